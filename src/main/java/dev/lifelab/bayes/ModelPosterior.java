package dev.lifelab.bayes;

import dev.lifelab.data.LifeData;
import dev.lifelab.data.Sheet;
import dev.lifelab.data.Tabular;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.Interval;
import dev.lifelab.estimate.Loss;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.internal.posterior.Approximations;
import dev.lifelab.internal.posterior.LogPosterior;
import dev.lifelab.internal.posterior.Marginal;
import dev.lifelab.internal.posterior.McmcPosterior;
import dev.lifelab.internal.posterior.MetropolisHastings;
import dev.lifelab.internal.posterior.QuadraturePosterior;
import dev.lifelab.model.Model;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The belief about a model's parameters after some data, from {@link Bayes#update}. With one or two unknowns its figures
 * come from quadrature and are good to a relative 1e-4; with more they come from seeded Markov chains.
 */
public final class ModelPosterior implements Tabular {
    /** The R-hat up to which chains agree, and that past which their draws are not used. */
    private static final double AGREED = 1.01;

    private static final double USABLE = 1.1;

    private final LogPosterior target;
    /** One of these two is null. */
    private final QuadraturePosterior integrals;

    private final McmcPosterior draws;
    private final String method;
    private final double rHat;
    private final Map<Quantity, Marginal> marginals = new HashMap<>();

    /** By quadrature if the {@code length} of each chain is 0. */
    ModelPosterior(LogPosterior target, int length, long seed) {
        this.target = target;
        integrals = length == 0 ? new QuadraturePosterior(target) : null;
        draws = length == 0 ? null : McmcPosterior.of(target, length, seed);
        method =
                length == 0 ? "quadrature" : MetropolisHastings.COUNT + " chains of " + length + " draws, seed " + seed;
        rHat = IntStream.range(0, length == 0 ? 0 : target.dimension())
                .mapToDouble(axis -> MetropolisHastings.disagreement(draws.points, axis))
                .max()
                .orElse(1);
    }

    /** The model. */
    public Model model() {
        return target.model;
    }

    /** The data. */
    public LifeData data() {
        return target.data;
    }

    /**
     * The estimate that minimises the expected loss.
     *
     * @throws NoEstimateException if that expectation is infinite, with the cause
     */
    public synchronized double estimate(Quantity quantity, Loss loss) {
        try {
            return loss.estimate(draws == null ? integrals : usable(), known(quantity));
        } catch (NoEstimateException e) {
            throw new NoEstimateException("the expected " + loss + " loss for the " + quantity
                    + " is infinite or undefined: " + e.getMessage()
                    + ". The posterior median, quantile(quantity, 0.5), always exists");
        }
    }

    /** The value that the quantity stays below with posterior probability {@code p}. */
    public double quantile(Quantity quantity, double p) {
        return marginal(quantity).quantile(Check.fraction("p", p));
    }

    /** The posterior probability that the quantity is at most {@code value}. */
    public double probabilityBelow(Quantity quantity, double value) {
        return marginal(quantity).probability(Check.finite("value", value));
    }

    /** The posterior density of the quantity at {@code value}, to about three digits by quadrature. */
    public double density(Quantity quantity, double value) {
        return marginal(quantity).density(Check.finite("value", value));
    }

    /** The equal-tailed credible interval. */
    public Interval interval(Quantity quantity, double level) {
        double tail = (1 - Check.fraction("level", level)) / 2;
        return new Interval(quantile(quantity, tail), quantile(quantity, 1 - tail), level, "credible");
    }

    /** The shortest credible interval, which for a posterior with one peak is that of highest density. */
    public Interval shortestInterval(Quantity quantity, double level) {
        double[] ends = marginal(quantity).shortest(Check.fraction("level", level));
        return new Interval(ends[0], ends[1], level, "shortest credible");
    }

    /** Lindley's approximation to {@link #estimate}. It gives a number even where the true expectation is infinite. */
    public double lindley(Quantity quantity, Loss loss) {
        return loss.estimate(new Approximations.Lindley(target), quantity);
    }

    /** Tierney and Kadane's approximation to {@link #estimate}, of which the same is true. */
    public double tierneyKadane(Quantity quantity, Loss loss) {
        return loss.estimate(new Approximations.TierneyKadane(target), quantity);
    }

    /** Whether the figures come from Markov chains, and not from quadrature. */
    public boolean isSampled() {
        return draws != null;
    }

    /** The Monte Carlo standard error of {@link #estimate}, by batch means; 0 for quadrature. */
    public double monteCarloError(Quantity quantity, Loss loss) {
        estimate(quantity, loss);
        return error(batch -> loss.estimate(batch, quantity));
    }

    /** The Monte Carlo standard error of {@link #quantile}, and so of an interval's end; 0 for quadrature. */
    public double monteCarloError(Quantity quantity, double p) {
        quantile(quantity, p);
        return error(batch -> batch.marginal(quantity).quantile(p));
    }

    /** The greatest split R-hat of any parameter, which is near 1 if the chains agree; 1 for quadrature. */
    public double rHat() {
        return rHat;
    }

    /** Whether {@link #rHat} is at most 1.01. Past 1.1 the posterior gives no figures at all. */
    public boolean chainsAgree() {
        return rHat <= AGREED;
    }

    /** The quantity at each draw, one chain after another. It refuses a posterior that was not sampled. */
    public double[] draws(Quantity quantity) {
        if (draws == null) {
            throw new IllegalArgumentException(
                    "this posterior is by quadrature and has no draws; see Bayes.bySampling()");
        }
        return draws.values(quantity::of);
    }

    /**
     * The outline of the smallest region of two unknowns that has this probability: rows of a value of the first, and
     * the least and the greatest of the second there. It is good enough to draw.
     */
    public synchronized List<double[]> region(double level) {
        if (draws != null || target.dimension() != 2) {
            throw new IllegalArgumentException("a region needs a posterior of two unknowns, by quadrature");
        }
        return integrals.region(Check.fraction("level", level));
    }

    /** The posterior mean, median and equal-tailed interval of some quantities. */
    public Sheet summary(double level, Quantity... quantities) {
        double tail = (1 - Check.fraction("level", level)) / 2;
        Sheet sheet = Sheet.of(
                        "Posterior of the " + model() + " from " + data().size() + " units, " + data().failures()
                                + " of them failed",
                        "quantity",
                        "mean",
                        Digits.brief(100 * tail) + "%",
                        "median",
                        Digits.brief(100 * (1 - tail)) + "%")
                .rows(
                        rHat <= USABLE ? List.of(quantities) : List.of(),
                        q -> List.of(q, mean(q), entry(q, tail), entry(q, 0.5), entry(q, 1 - tail)))
                .noting("By " + method + ".");
        if (draws != null) {
            sheet = sheet.noting(agreement() + ". The errors are Monte Carlo standard errors.");
        }
        return sheet.cautioning(data().cautions());
    }

    @Override
    public Sheet sheet() {
        return summary(
                0.95, model().parameterNames().stream().map(Quantity::parameter).toArray(Quantity[]::new));
    }

    @Override
    public String toString() {
        return sheet().toString();
    }

    /** A distribution of the model that fits the data well. */
    Lifetime someDistribution() {
        return draws == null
                ? integrals.summit().distribution()
                : draws.points.get(0).distribution();
    }

    private Object mean(Quantity quantity) {
        try {
            double mean = estimate(quantity, Loss.squared());
            return new Sheet.Entry(mean, error(batch -> batch.mean(quantity)), false);
        } catch (NoEstimateException e) {
            return "infinite";
        } catch (ArithmeticException e) {
            return "did not converge";
        }
    }

    private Sheet.Entry entry(Quantity quantity, double p) {
        return new Sheet.Entry(quantile(quantity, p), monteCarloError(quantity, p), false);
    }

    private double error(ToDoubleFunction<McmcPosterior> figure) {
        return draws == null ? 0 : draws.error(figure);
    }

    private synchronized Marginal marginal(Quantity quantity) {
        return marginals.computeIfAbsent(
                known(quantity), q -> draws == null ? integrals.marginal(q) : usable().marginal(q));
    }

    /** Refuses a quantity that the model's distributions do not have. */
    private Quantity known(Quantity quantity) {
        quantity.of(someDistribution());
        return quantity;
    }

    private McmcPosterior usable() {
        if (!(rHat <= USABLE)) {
            throw new ArithmeticException("the sampling did not converge. " + agreement());
        }
        return draws;
    }

    private String agreement() {
        String figure = " (R-hat " + Digits.significant(rHat, 4) + ")";
        return chainsAgree()
                ? "The chains agree" + figure
                : "The chains do not agree" + figure + ": take more draws, or firmer priors";
    }
}
