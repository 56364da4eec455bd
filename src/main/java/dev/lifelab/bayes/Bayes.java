package dev.lifelab.bayes;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.Estimator;
import dev.lifelab.estimate.Interval;
import dev.lifelab.estimate.Loss;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.estimate.Sample;
import dev.lifelab.internal.posterior.Approximations;
import dev.lifelab.internal.posterior.LogPosterior;
import dev.lifelab.internal.posterior.ParameterPrior;
import dev.lifelab.model.Model;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Range;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** A model with an independent prior on each parameter, which data of any design turn into a posterior. Immutable. */
@SuppressWarnings("UnnecessaryLambda") // A method reference would be a new object at each use.
public final class Bayes {
    private final Model model;
    private final Map<String, ParameterPrior> priors;
    private final boolean sampled;
    private final int draws;
    private final long seed;

    // A study remembers each of these by its identity, so estimators for several losses share one analysis.
    private final Function<Sample, ModelPosterior> posterior = x -> update(x.data());
    private final Function<Sample, Approximations> lindley = x -> new Approximations.Lindley(target(x.data()));
    private final Function<Sample, Approximations> laplace = x -> new Approximations.TierneyKadane(target(x.data()));

    private record Exact(ModelPosterior posterior, Loss loss) implements Estimator.Analysis {
        @Override
        public double estimate(Quantity quantity) {
            return posterior.estimate(quantity, loss);
        }

        @Override
        public Interval interval(Quantity quantity, double level) {
            return posterior.interval(quantity, level);
        }

        @Override
        public Optional<Lifetime> lawIfAny() {
            return Optional.of(posterior.someDistribution());
        }
    }

    private record Approximate(Approximations belief, Loss loss) implements Estimator.Analysis {
        @Override
        public double estimate(Quantity quantity) {
            return loss.estimate(belief, quantity);
        }

        @Override
        public Optional<Lifetime> lawIfAny() {
            return Optional.of(belief.target.prior(belief.target.start()).distribution());
        }
    }

    private Bayes(Model model, Map<String, ParameterPrior> priors, boolean sampled, int draws, long seed) {
        this.model = model;
        this.priors = priors;
        this.sampled = sampled;
        this.draws = draws;
        this.seed = seed;
    }

    /** Begins with a model, each of whose parameters then needs a prior. */
    public static Bayes of(Model model) {
        return new Bayes(model, Map.of(), model.parameterCount() > 2, 10_000, 1);
    }

    /** Gives a parameter a distribution as its prior, such as {@code Gamma.of(shape, scale)}. */
    public Bayes prior(String parameter, Lifetime distribution) {
        return with(
                new ParameterPrior(parameter, Range.POSITIVE, distribution::logDensity, distribution.quantile(0.5)));
    }

    /** Gives a parameter a prior density, up to a constant factor. It may be improper, as {@code x -> 1 / x} is. */
    public Bayes prior(String parameter, DoubleUnaryOperator density) {
        Objects.requireNonNull(density, "density");
        DoubleUnaryOperator log = x -> {
            double height = density.applyAsDouble(x);
            if (height < 0) {
                throw Check.refusal(
                        "the prior density at " + parameter + " = " + Digits.brief(x), height, "zero or more");
            }
            return Math.log(height);
        };
        return with(new ParameterPrior(parameter, range(parameter), log, Double.NaN).scanned());
    }

    /** Gives a parameter the uniform prior between two finite numbers. */
    public Bayes uniform(String parameter, double from, double to) {
        Range range = new Range(Check.finite("from", from), Check.finite("to", to));
        return with(new ParameterPrior(parameter, range, x -> 0, from / 2 + to / 2));
    }

    /** Samples the posterior even if it has only one or two unknowns. With more it is always sampled. */
    public Bayes bySampling() {
        return new Bayes(model, priors, true, draws, seed);
    }

    /** Sets the number of draws that each of the four chains keeps, which is otherwise 10,000. */
    public Bayes draws(int perChain) {
        return new Bayes(model, priors, sampled, Check.atLeast("the number of draws", perChain, 100), seed);
    }

    /** Sets the chains' seed, which is otherwise 1. */
    public Bayes seed(long value) {
        return new Bayes(model, priors, sampled, draws, value);
    }

    /**
     * The posterior, given data.
     *
     * @throws NoEstimateException if it is improper, with the cause
     */
    public ModelPosterior update(LifeData data) {
        return new ModelPosterior(target(data), sampled ? draws : 0, seed);
    }

    /** The Bayes estimator under a loss, with the equal-tailed credible interval, for data or for a study. */
    public Estimator estimator(Loss loss) {
        return estimator("Bayes, " + loss, x -> new Exact(x.once(posterior), loss));
    }

    /** The estimator that takes Lindley's approximation in place of the posterior's integrals. */
    public Estimator lindley(Loss loss) {
        return estimator("Lindley, " + loss, x -> new Approximate(x.once(lindley), loss));
    }

    /** The estimator that takes Tierney and Kadane's approximation in place of the posterior's integrals. */
    public Estimator tierneyKadane(Loss loss) {
        return estimator("Tierney–Kadane, " + loss, x -> new Approximate(x.once(laplace), loss));
    }

    @Override
    public String toString() {
        return "Bayes for the " + model
                + (missing().isEmpty() ? "" : ", with no prior yet for " + String.join(" or ", missing()));
    }

    private Estimator estimator(String name, Function<Sample, Estimator.Analysis> analysis) {
        checkPriors();
        return Estimator.ofAnalysis(name, analysis);
    }

    private LogPosterior target(LifeData data) {
        checkPriors();
        return new LogPosterior(model, priors, data);
    }

    private Range range(String parameter) {
        int index = model.parameterNames().indexOf(Check.text("the parameter", parameter));
        if (index < 0) {
            throw Check.refusal(
                    "the parameter", "\"" + parameter + "\"", "one of " + model.parameterNames() + " for the " + model);
        }
        return model.parameters().get(index).range();
    }

    private Bayes with(ParameterPrior unknown) {
        Map<String, ParameterPrior> more = new HashMap<>(priors);
        more.put(unknown.name(), unknown.within(range(unknown.name())));
        return new Bayes(model, Map.copyOf(more), sampled, draws, seed);
    }

    private List<String> missing() {
        return model.parameterNames().stream()
                .filter(name -> !priors.containsKey(name))
                .toList();
    }

    private void checkPriors() {
        if (!missing().isEmpty()) {
            throw new IllegalArgumentException("the " + model + " has no prior for " + String.join(" or ", missing())
                    + "; give one with prior, or fix the parameter with holding");
        }
    }
}
