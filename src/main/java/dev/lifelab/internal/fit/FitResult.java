package dev.lifelab.internal.fit;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.internal.optim.NewtonOptimizer;
import dev.lifelab.internal.optim.OptimizationResult;
import dev.lifelab.internal.optim.Vectors;
import dev.lifelab.model.Likelihood;
import dev.lifelab.model.Model;
import dev.lifelab.numeric.Digits;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The distribution of a model that does best by some objective. Immutable. */
public final class FitResult {
    private static final String LIKELIHOOD = "likelihood";

    private final Model model;
    private final Parameterisation space;
    private final ToDoubleFunction<double[]> objective;
    private final double[] point;
    private final Lifetime distribution;
    private final OptimizationResult reached;
    private volatile OptimizationResult refined;
    private volatile List<double[]> otherStarts;

    private FitResult(
            Model model,
            Parameterisation space,
            ToDoubleFunction<double[]> objective,
            double[] point,
            OptimizationResult reached,
            boolean check) {
        this.model = model;
        this.space = space;
        this.objective = objective;
        this.point = point;
        this.reached = reached;
        distribution = check ? checked(model, space, point) : space.distribution(point);
    }

    /**
     * The distribution of maximum likelihood.
     *
     * @throws NoEstimateException if there is none, with the cause
     */
    public static FitResult ofLikelihood(Model model, LifeData data) {
        Parameterisation space = estimable(model, data);
        ToDoubleFunction<double[]> f = likelihood(space, data);
        Optional<double[]> solution = space.solution();
        if (solution.isPresent()) {
            return new FitResult(model, space, f, solution.get(), null, false);
        }
        LifeData rough = MultiStartSearch.hasThreshold(space) ? data : CoarseData.binned(data);
        // The refinement needs only to start near the peak.
        OptimizationResult summit = MultiStartSearch.plainPeak(
                        space, distribution -> Likelihood.of(distribution, rough), 0.03)
                .orElseGet(() -> new MultiStartSearch(model, space, LIKELIHOOD, likelihood(space, rough)).peak());
        if (rough.rows() < data.rows()) {
            summit = NewtonOptimizer.maximise(f, summit.point(), summit);
            if (!summit.isMaximum()) {
                summit = new MultiStartSearch(model, space, LIKELIHOOD, f).peak();
            }
        }
        summit = NewtonOptimizer.refine(f, summit);
        FitResult optimum = new FitResult(model, space, f, MultiStartSearch.snapped(space, summit), summit, true);
        optimum.refined = summit;
        return optimum;
    }

    /**
     * The distribution that maximises an objective, which should vary about as much as a log likelihood does.
     *
     * @param name what the objective is called in a message, such as "product of spacings"
     * @throws NoEstimateException if there is none, with the cause
     */
    public static FitResult of(Model model, LifeData data, String name, ToDoubleFunction<Lifetime> objective) {
        Parameterisation space = estimable(model, data);
        ToDoubleFunction<double[]> f = guarded(space::distribution, objective);
        OptimizationResult summit = MultiStartSearch.plainPeak(space, objective, 1e-3)
                .orElseGet(() -> new MultiStartSearch(model, space, name, f).peak());
        return new FitResult(model, space, f, MultiStartSearch.snapped(space, summit), summit, true);
    }

    /** The likeliest distribution that was found, even if the likelihood was still rising toward an edge there. */
    public static Lifetime bestDistribution(Model model, LifeData data) {
        Parameterisation space = estimable(model, data);
        return space.distribution(space.solution()
                .orElseGet(() -> new MultiStartSearch(model, space, LIKELIHOOD, likelihood(space, data))
                        .highest()
                        .point()));
    }

    /** A function of a distribution as a function of coordinates, which is NaN wherever the distribution overflows. */
    public static ToDoubleFunction<double[]> guarded(
            Function<double[], Lifetime> distributions, ToDoubleFunction<Lifetime> f) {
        return x -> {
            try {
                return f.applyAsDouble(distributions.apply(x));
            } catch (IllegalArgumentException | ArithmeticException overflow) {
                return Double.NaN;
            }
        };
    }

    /** The maximum of the likelihood for data much like these, such as a resample; its search starts from this one. */
    public FitResult refit(LifeData similar) {
        Parameterisation other = estimable(model, similar);
        ToDoubleFunction<double[]> f = likelihood(other, similar);
        Optional<double[]> solution = other.solution();
        if (solution.isPresent()) {
            return new FitResult(model, other, f, solution.get(), null, false);
        }
        OptimizationResult near = NewtonOptimizer.maximise(f, point, summit());
        return near.isMaximum()
                        && Vectors.distance(point, near.point()) < 4
                        && other.edge(near.point()).isEmpty()
                ? new FitResult(model, other, f, MultiStartSearch.snapped(other, near), near, false)
                : ofLikelihood(model, similar);
    }

    /** The model. */
    public Model model() {
        return model;
    }

    /** The best distribution. */
    public Lifetime distribution() {
        return distribution;
    }

    /** The coordinates that were searched. */
    public Parameterisation space() {
        return space;
    }

    /** The best point in those coordinates. */
    public double[] point() {
        return point.clone();
    }

    /** Other points from which to look for a second branch of a profile; none if the model is too simple to have one. */
    public List<double[]> otherStarts() {
        if (otherStarts == null) {
            otherStarts = point.length < 3 || MultiStartSearch.hasThreshold(space) ? List.of() : space.starts();
        }
        return otherStarts;
    }

    /** The objective as a function of the coordinates. */
    public ToDoubleFunction<double[]> objective() {
        return objective;
    }

    /** The peak in those coordinates, with its curvature. */
    public OptimizationResult summit() {
        if (refined == null) {
            OptimizationResult peak = reached == null ? NewtonOptimizer.maximise(objective, point) : reached;
            if (!peak.isMaximum()) {
                throw new ArithmeticException("the curvature at the " + model + "'s maximum did not converge");
            }
            refined = NewtonOptimizer.refine(objective, peak);
        }
        return refined;
    }

    /** Whether the model has a threshold, and it was estimated to be the first failure. */
    public boolean isAtFirstFailure() {
        return space instanceof RangeParameterisation ranged && ranged.threshold >= 0 && point[ranged.threshold] == 0;
    }

    /** What a reader must know of this estimate; usually nothing. */
    public String note() {
        if (!MultiStartSearch.hasThreshold(space)) {
            return "";
        }
        return isAtFirstFailure()
                ? "The likelihood is highest with the threshold at the first failure."
                : "This is a local maximum. With the threshold next to the first failure, the likelihood may be higher or unbounded.";
    }

    /** The distribution at a point by way of the model's own checks, so that a misprinted formula is never fitted in silence. */
    static Lifetime checked(Model model, Parameterisation space, double[] x) {
        Lifetime distribution = space.distribution(x);
        if (!(space instanceof RangeParameterisation)) {
            return distribution;
        }
        Map<String, Double> named = distribution.parameters();
        double[] values = new double[x.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = named.get(model.parameters().get(i).name());
        }
        return model.at(values);
    }

    private static ToDoubleFunction<double[]> likelihood(Parameterisation space, LifeData data) {
        Optional<CompressedLikelihood> sufficient = space.sufficient();
        return guarded(
                space::distribution,
                sufficient.isPresent()
                        ? sufficient.get()::logLikelihood
                        : distribution -> Likelihood.of(distribution, data));
    }

    private static Parameterisation estimable(Model model, LifeData data) {
        if (data.failures() == 0) {
            throw new NoEstimateException("no unit failed, so there is no estimate");
        }
        Parameterisation space = model.space(data);
        if (model.parameterCount() > 1) {
            checkSpread(model, data);
        }
        return space;
    }

    /** Refuses data that every unit could have given by failing at one and the same time. */
    public static void checkSpread(Model model, LifeData data) {
        if (!hasSpread(data)) {
            throw new NoEstimateException("the " + model + " has no estimate: "
                    + (data.hasIntervals()
                            ? "every unit could have failed at the same time, so the likelihood is flat or keeps rising"
                            : "every failure is at the same time, " + Digits.brief(data.longestTime())
                                    + ", and no unit outlasted it, so the likelihood rises without limit")
                    + " as the distribution narrows. The exponential can be fitted");
        }
    }

    public static boolean hasSpread(LifeData data) {
        double latest = 0;
        double earliest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < data.rows() && latest <= earliest; i++) {
            latest = Math.max(latest, data.lower(i));
            earliest = Math.min(earliest, data.upper(i));
        }
        return latest > earliest;
    }
}
