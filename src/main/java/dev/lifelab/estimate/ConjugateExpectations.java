package dev.lifelab.estimate;

import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.estimate.PosteriorExpectations;
import dev.lifelab.internal.fit.Estimand;
import dev.lifelab.internal.fit.Estimand.Kind;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.GammaIntegral;
import dev.lifelab.numeric.Maximum;
import dev.lifelab.numeric.Roots;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The conjugate posterior's expectations: by its closed forms, or by quadrature for a hazard or a user's own quantity. */
record ConjugateExpectations(Posterior posterior) implements PosteriorExpectations {
    /** A power loss's estimate of a scale or a rate is a multiple of b or 1/b, so one solution serves every sample of a size. */
    private static final Map<List<Object>, Double> MULTIPLES = new ConcurrentHashMap<>();

    private static final int MOST_MULTIPLES = 10_000;
    /** Values of a quantity that differ by a smaller share are the same but for rounding error. */
    private static final double ROUNDING = 1e-10;

    @Override
    public double logMoment(Estimand q, double order) {
        return Posterior.hasClosedForms(q)
                ? posterior.logMoment(q, order)
                : PosteriorExpectations.super.logMoment(q, order);
    }

    @Override
    public double momentRatio(Estimand q, double r) {
        return Posterior.hasClosedForms(q)
                ? posterior.momentRatio(q, r)
                : PosteriorExpectations.super.momentRatio(q, r);
    }

    @Override
    public double logMeanExp(Estimand q, double c) {
        if (!Posterior.hasClosedForms(q)) {
            return PosteriorExpectations.super.logMeanExp(q, c);
        }
        posterior.needMoment(q, 0);
        boolean isRate = q.kind() == Kind.RATE;
        if (isRate ? posterior.b <= c : q.kind() != Kind.RELIABILITY && c > 0) {
            throw new NoEstimateException(
                    "LINEX loss with c = " + Digits.brief(-c) + " has an infinite expectation for the " + q
                            + (isRate ? "; it needs a total time above −c" : ", whatever n is; use a positive c"));
        }
        return isRate ? -posterior.a * Math.log1p(-c / posterior.b) : posterior.logMeanExp(q, c);
    }

    @Override
    public double powerMinimiser(Estimand q, int order) {
        if (!Posterior.hasClosedForms(q)) {
            return PosteriorExpectations.super.powerMinimiser(q, order);
        }
        posterior.needMoment(q, order - 1.0);
        if (q.kind() == Kind.RELIABILITY) {
            return stationaryPoint(posterior, q, order);
        }
        if (MULTIPLES.size() > MOST_MULTIPLES) {
            MULTIPLES.clear();
        }
        Estimand unit = (q.kind() == Kind.RATE ? Quantity.RATE : Quantity.SCALE).estimand();
        return q.ofGamma(posterior.shape, posterior.b)
                * MULTIPLES.computeIfAbsent(
                        List.of(posterior.a, unit, order),
                        key -> stationaryPoint(new Posterior(0, 1, posterior.a, 1, List.of()), unit, order));
    }

    /** Where the derivative of E|x − q|^order is zero. */
    private static double stationaryPoint(Posterior posterior, Estimand q, int order) {
        GammaIntegral integral = GammaIntegral.of(posterior.a);
        DoubleUnaryOperator derivative = u -> {
            double x = Math.exp(u);
            return posterior.expect(
                    integral,
                    q,
                    v -> Math.copySign(Math.pow(Math.abs(1 - v / x), order - 1.0), x - v),
                    posterior.b * posterior.rateAt(q, x));
        };
        return Math.exp(Roots.ofIncreasing(derivative, Math.log(posterior.momentRatio(q, 0)), 0.1));
    }

    @Override
    public double mean(Estimand quantity) {
        return posterior.expect(GammaIntegral.of(posterior.proper().a), quantity, value -> value);
    }

    @Override
    public double logMean(ToDoubleFunction<List<Lifetime>> h, boolean bounded) {
        posterior.proper();
        DoubleUnaryOperator at = z -> h.applyAsDouble(List.of(Gamma.of(posterior.shape, posterior.b / z)));
        double centre = at.applyAsDouble(posterior.a);
        double change = at.applyAsDouble(posterior.a * Math.exp(1 / Math.sqrt(1 + posterior.a))) - centre;
        if (Math.abs(change) < 1e-14 * Math.abs(centre)) {
            return centre;
        }
        return Math.abs(change) < 5
                ? centre
                        + Math.log1p(
                                GammaIntegral.of(posterior.a).expect(z -> Math.expm1(at.applyAsDouble(z) - centre)))
                : posterior.logMean(at);
    }

    @Override
    public double minimiser(Estimand q, DoubleBinaryOperator cost) {
        GammaIntegral integral = GammaIntegral.of(posterior.proper().a);
        if (!Posterior.hasClosedForms(q)) {
            double[] values = values(q);
            if (Arrays.stream(values).allMatch(value -> Math.abs(value - values[0]) <= ROUNDING * Math.abs(value))) {
                return values[0];
            }
        }
        // The search runs over u = ln(rate), on which every quantity stays within its range.
        DoubleUnaryOperator estimate = u -> q.ofGamma(posterior.shape, posterior.b / Math.exp(u));
        DoubleUnaryOperator gain = u -> {
            double x = estimate.applyAsDouble(u);
            return -posterior.expect(integral, q, v -> cost.applyAsDouble(x, v), Math.exp(u));
        };
        double spread = 1 / Math.sqrt(posterior.a);
        double start = IntStream.rangeClosed(-3, 3)
                .mapToObj(i -> Math.log(posterior.a) + i * spread)
                .map(u -> Map.entry(u, gain.applyAsDouble(u)))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        if (!Double.isFinite(gain.applyAsDouble(start))) {
            throw new NoEstimateException("the posterior mean of the loss is infinite for the " + q
                    + "; it needs a larger n, or a loss that grows more slowly");
        }
        double[] best = {Maximum.near(gain, start, spread)};
        ToDoubleFunction<double[]> f = u -> gain.applyAsDouble(u[0]);
        double[] units = {20 * spread};
        // One Newton step removes the search's own error, which exact risks would otherwise integrate as roughness.
        return estimate.applyAsDouble(
                best[0] + Maximum.inverseCurvature(f, best, units).operate(Maximum.gradient(f, best, units))[0]);
    }

    /** Whether the quantity rises with the rate. It refuses one that both rises and falls. */
    boolean rises(Estimand quantity) {
        double[] values = values(quantity);
        int[] signs = IntStream.range(1, values.length)
                .filter(i -> Math.abs(values[i] - values[i - 1]) > ROUNDING * Math.abs(values[i]))
                .map(i -> Double.compare(values[i], values[i - 1]))
                .distinct()
                .toArray();
        if (signs.length > 1) {
            throw new IllegalArgumentException("the " + quantity + " both rises and falls with the rate, so the"
                    + " conjugate posterior cannot give its quantiles or its density; Bayes.of(model) can");
        }
        return signs.length == 0 || signs[0] > 0;
    }

    /** A rate at which the quantity has this value; 0 if there is none that the posterior could notice. */
    double rateAt(Estimand quantity, double value) {
        double[] rates = rates();
        double[] values = values(quantity);
        return IntStream.range(1, rates.length)
                .filter(i -> (values[i - 1] < value) != (values[i] < value))
                .mapToDouble(i -> Math.exp(Roots.between(
                        u -> at(quantity, Math.exp(u)) - value,
                        Math.log(rates[i - 1]) - 1e-12,
                        Math.log(rates[i]) + 1e-12)))
                .findFirst()
                .orElse(0);
    }

    double density(Estimand quantity, double value) {
        int sign = rises(quantity) ? 1 : -1;
        double rate = rateAt(quantity, value);
        if (rate == 0) {
            return 0;
        }
        double slope = sign * (at(quantity, rate * (1 + 1e-5)) - at(quantity, rate * (1 - 1e-5))) / (2e-5 * rate);
        return posterior.lawOfRate().density(rate) / slope;
    }

    /** Ascending rates that span the posterior. */
    private double[] rates() {
        return Arrays.stream(GammaIntegral.of(posterior.a).grid())
                .map(z -> z / posterior.b)
                .toArray();
    }

    private double[] values(Estimand quantity) {
        return Arrays.stream(rates()).map(rate -> at(quantity, rate)).toArray();
    }

    private double at(Estimand quantity, double rate) {
        return quantity.ofGamma(posterior.shape, 1 / rate);
    }
}
