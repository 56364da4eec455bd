package dev.lifelab.internal.fit;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.internal.fit.RangeParameterisation.Reflection;
import dev.lifelab.internal.numeric.Bisection;
import dev.lifelab.internal.optim.IdentifiabilityCheck;
import dev.lifelab.internal.optim.IdentifiabilityCheck.Kind;
import dev.lifelab.internal.optim.IdentifiabilityCheck.Verdict;
import dev.lifelab.internal.optim.NewtonOptimizer;
import dev.lifelab.internal.optim.OptimizationResult;
import dev.lifelab.internal.optim.ProfilePath;
import dev.lifelab.internal.optim.Vectors;
import dev.lifelab.numeric.Digits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the highest maximum of an objective over a model's parameters, or says why there is none.
 *
 * <ol>
 *   <li>If the model has a quick start, one run of Newton's method from it is enough when it ends at a well determined maximum.
 *   <li>Otherwise Newton's method runs from the model's starts in turn, until enough runs agree on the highest value. With
 *       three parameters or more, or with no maximum so far, it also runs from distant starts.
 *   <li>If the objective is as high at a closed end of a range, the search goes on in coordinates that reach that end.
 *   <li>{@link IdentifiabilityCheck} then tells whether the best run ended at a maximum or on a ridge.
 *   <li>A likelihood is unbounded if the density can grow without limit at one failure, as it can at a threshold or in a
 *       steep term of a mixture. Such runs are set aside, and the highest local maximum is taken, with a note.
 * </ol>
 */
final class MultiStartSearch {
    /** Two runs whose values differ by less than this have found the same maximum. */
    private static final double SAME_VALUE = 1e-3;
    /** Added to a converged run's value, so that it is preferred to one that stalled beside it. */
    private static final double CONVERGENCE_BONUS = 1e-6;
    /** Variances that add up to more than this, in coordinates, suggest a ridge, so that one run is not enough. */
    private static final double LARGE_VARIANCE = 1e3;
    /** t·f(t) at one failure that is this many times its median, in logarithms, is a density growing without limit: 300. */
    private static final double SPIKE = 5.7;
    /** A log likelihood this much lower moves a 95% bound by about a twentieth of its distance from the estimate. */
    private static final double NEARLY_AS_HIGH = 0.2;

    private static final String UNBOUNDED =
            "This is a local maximum. The likelihood rises without limit as the density grows at one failure.";

    private final JointModel model;
    private final Objective objective;
    private final Parameterisation coordinates;
    /** The same coordinates if they are of this kind, and otherwise null. Only these can have thresholds. */
    private final RangeParameterisation ranged;

    private final int[] thresholds;
    private final ToDoubleFunction<List<Lifetime>> sum;
    private final ToDoubleFunction<double[]> f;
    private final Refusal refusal;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Run(double[] start, OptimizationResult result) {}

    /** A maximum in the coordinates of a search. If it is known to be only a local one, the note says why. */
    record Maximum(MultiStartSearch search, OptimizationResult result, String note) {}

    MultiStartSearch(JointModel model, Objective objective) {
        this.model = model;
        this.objective = objective;
        coordinates = model.parameterisation();
        ranged = coordinates instanceof RangeParameterisation byRanges ? byRanges : null;
        thresholds = ranged == null ? new int[0] : ranged.thresholds;
        sum = objective.of(model);
        f = coordinates.function(sum);
        refusal = new Refusal(model, objective, f);
    }

    JointModel model() {
        return model;
    }

    ToDoubleFunction<double[]> function() {
        return f;
    }

    /** The maximum. That of a likelihood is refined, since its Hessian gives standard errors. */
    Maximum maximum() {
        // The refinement needs only to start near the maximum.
        Maximum found = fromQuickStart(objective.isLikelihood() ? 0.03 : 1e-3)
                .map(result -> new Maximum(this, result, ""))
                .orElseGet(() -> among(runs(coordinates.starts(), true)));
        return objective.isLikelihood()
                ? new Maximum(found.search, NewtonOptimizer.refine(found.search.f, found.result), found.note)
                : found;
    }

    /** The highest point that a run from the usual starts reached, whether or not it is a maximum. */
    OptimizationResult highest() {
        List<Run> runs = runs(coordinates.starts(), false);
        return thresholds.length > 0 ? new ThresholdMaximum(this, ranged, f, refusal).among(runs) : runs.get(0).result;
    }

    /** A result's point, with a parameter that is within a hundredth of a standard error of an allowed end put there. */
    double[] point(OptimizationResult result) {
        double[] x = result.point();
        for (int i = 0; ranged != null && i < x.length; i++) {
            double end = ranged.nearestEnd(i, x[i]);
            x[i] = Math.pow(x[i] - end, 2) < 1e-4 * Math.min(1, result.covariance(i, i)) ? end : x[i];
        }
        return x;
    }

    /** The distributions at a point by way of the models' own checks, so that a misprinted formula is never fitted in silence. */
    List<Lifetime> validated(double[] x) {
        return ranged == null ? coordinates.distributions(x) : ranged.parameters.validated(ranged.values(x));
    }

    /** It skips a typed formula's check of rounding error, and so confirms the value that it reaches with that check. */
    private Optional<OptimizationResult> fromQuickStart(double accuracy) {
        ToDoubleFunction<double[]> quick =
                Parameterisation.orNaN(x -> sum.applyAsDouble(ranged.parameters.unchecked(ranged.values(x))));
        // The value was predicted from a quadratic, whose error is the cube of the last step.
        return coordinates
                .quickStart()
                .map(start -> NewtonOptimizer.maximiseRoughly(quick, start, accuracy))
                .filter(result -> IdentifiabilityCheck.isWellDetermined(result)
                        && Math.abs(f.applyAsDouble(result.point()) - result.value()) < 1e-7 + Math.pow(accuracy, 3));
    }

    private Maximum among(List<Run> runs) {
        Run best = runs.stream()
                .filter(run -> !hasSpike(run.result.point()))
                .findFirst()
                .orElse(runs.get(0));
        Optional<Maximum> atEnd = atClosedEnd(best, runs);
        if (atEnd.isPresent() || thresholds.length > 0) {
            return atEnd.orElseGet(
                    () -> new Maximum(this, new ThresholdMaximum(this, ranged, f, refusal).among(runs), ""));
        }
        Optional<double[]> spike = Optional.empty();
        for (Run run : runs) {
            double[] x = run.result.point();
            Verdict verdict = coordinates.edge(x).isPresent() || hasSpike(x)
                    ? new Verdict(Kind.RISING, run.result, run.start, x)
                    : IdentifiabilityCheck.examine(f, run.start, run.result);
            double[] end = verdict.result().point();
            Optional<String> edge = coordinates.edge(end);
            if (edge.isEmpty() && verdict.kind() == Kind.MAXIMUM && !hasSpike(end)) {
                return new Maximum(this, verdict.result(), spike.isPresent() ? UNBOUNDED : "");
            }
            if (hasSpike(end)) {
                spike = spike.or(() -> Optional.of(end));
                if (!hasSpike(x) && IdentifiabilityCheck.isLocalMaximum(f, run.result)) {
                    return new Maximum(this, run.result, UNBOUNDED);
                }
            } else if (spike.isEmpty()) {
                Optional<Maximum> local = edge.isPresent() ? Optional.empty() : nearlyAsHigh(runs, verdict.result());
                if (local.isPresent()) {
                    return local.get();
                }
                checkFormula(runs);
                throw edge.isPresent() ? refusal.of("keeps rising as " + edge.get(), end) : refusal.of(verdict);
            } else {
                break;
            }
        }
        checkFormula(runs);
        throw refusal.of("rises without limit as the density grows at one failure", spike.orElseThrow());
    }

    /**
     * A true local maximum that the data can hardly tell from the top of a ridge, which is what a paper would report; or any,
     * if the ridge may be a lambda's rounding error.
     */
    private Optional<Maximum> nearlyAsHigh(List<Run> runs, OptimizationResult ridge) {
        double top = ridge.value();
        String note = "This is a local maximum. Toward a limit of the parameters, the log likelihood rises to "
                + Digits.brief(top) + "." + (isDoubtful(ridge) ? " " + JointModel.ROUNDING_WARNING + "." : "");
        double least = isDoubtful(ridge) ? Double.NEGATIVE_INFINITY : top - NEARLY_AS_HIGH;
        return runs.stream()
                .map(Run::result)
                .filter(result ->
                        objective.isLikelihood() && result.value() > least && result.value() < top - SAME_VALUE)
                .filter(result -> IdentifiabilityCheck.isLocalMaximum(f, result)
                        && !hasSpike(result.point())
                        && !isDoubtful(result))
                .findFirst()
                .map(result -> new Maximum(this, result, note));
    }

    private boolean isDoubtful(OptimizationResult result) {
        return model.hasLambda() && model.hasRoundingErrorAt(result.point());
    }

    /** Whether the density of a single sample is growing without limit at one failure. */
    private boolean hasSpike(double[] x) {
        LifeData data = model.strata().get(0).data();
        if (!objective.isLikelihood() || !model.isSingleSample() || x.length < 3) {
            return false;
        }
        return coordinates
                        .function(all -> {
                            double[] logs = IntStream.range(0, data.rows())
                                    .filter(data::isExact)
                                    .mapToDouble(i -> all.get(0).logDensity(data.lower(i)) + Math.log(data.lower(i)))
                                    .sorted()
                                    .toArray();
                            return logs.length < 3 ? 0 : logs[logs.length - 1] - logs[logs.length / 2];
                        })
                        .applyAsDouble(x)
                > SPIKE;
    }

    /** The maximum in coordinates that reach the closed end at which the objective is highest, if it is no lower there. */
    private Optional<Maximum> atClosedEnd(Run best, List<Run> runs) {
        ProfilePath.Point highest = new ProfilePath.Point(null, best.result.value() - CONVERGENCE_BONUS);
        int parameter = -1;
        for (int i = 0; ranged != null && i < 2 * best.start.length; i++) {
            int index = i / 2;
            double end = i % 2 == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            if (!ranged.parameters.isClosed(index)
                    || model.reflections.containsKey(index)
                    || Double.isInfinite(ranged.value(index, end))) {
                continue;
            }
            for (double[] start : List.of(best.result.point(), best.start, runs.get(runs.size() - 1).start)) {
                OptimizationResult others = NewtonOptimizer.maximise(
                        x -> f.applyAsDouble(Vectors.inserted(x, index, end)), Vectors.without(start, index));
                if (others.value() > highest.value()) {
                    highest = new ProfilePath.Point(Vectors.inserted(others.point(), index, end), others.value());
                    parameter = index;
                }
            }
        }
        return parameter < 0 ? Optional.empty() : Optional.of(from(highest, parameter));
    }

    /** The centre of the reflection is where the objective has fallen by ½, so that x has a standard error near 1. */
    private Maximum from(ProfilePath.Point end, int parameter) {
        int side = (int) Math.signum(end.x()[parameter]);
        double far = side * Math.log(Double.MAX_VALUE);
        double centre = new Bisection(far, -far)
                .narrow(y -> f.applyAsDouble(Vectors.with(end.x(), parameter, y)) > end.value() - 0.5, 14)
                .inside();
        // A bounded range may have no such fall, and its middle serves.
        boolean isBounded = Double.isFinite(ranged.value(parameter, -side * Double.POSITIVE_INFINITY));
        Reflection reflection = new Reflection(side, isBounded && side * centre < 0 ? 0 : centre);
        MultiStartSearch search = new MultiStartSearch(model.reflecting(parameter, reflection), objective);
        return search.among(search.runs(List.of(Vectors.with(end.x(), parameter, 0)), false));
    }

    /** The runs, highest first. Those from the user's own starts are always made. */
    private List<Run> runs(List<double[]> starts, boolean mayGoFar) {
        List<Run> runs = new ArrayList<>();
        int given = ranged == null ? 0 : ranged.given().size();
        for (int i = 0; i < starts.size(); i++) {
            OptimizationResult result = run(starts.get(i), starts.get(i), runs);
            double top = runs.isEmpty() ? 0 : runs.get(0).result.value();
            long agreeing = runs.stream()
                    .filter(run -> run.result.value() > top - SAME_VALUE)
                    .count();
            if (i >= given && agreeing >= runsThatMustAgree(result)) {
                break;
            }
        }
        if (mayGoFar
                && (runs.isEmpty()
                        || starts.get(0).length > 2
                        || !runs.get(0).result.isMaximum())) {
            // The direction of a ridge is judged from an ordinary start, since a distant one may already lie far along
            // it.
            coordinates.distantStarts().forEach(start -> run(start, starts.get(0), runs));
        }
        if (runs.isEmpty()) {
            validated(starts.get(0));
            throw new NoEstimateException(refusal.message("is zero or undefined at every value that was tried")
                    + (model.hasLambda() ? ". " + JointModel.ROUNDING_WARNING : ""));
        }
        return runs;
    }

    /** Makes a run, and puts it in its place among the others. */
    private OptimizationResult run(double[] start, double[] reference, List<Run> runs) {
        OptimizationResult result = NewtonOptimizer.maximise(f, start);
        if (Double.isFinite(result.value())) {
            runs.add(new Run(reference, result));
            runs.sort(Comparator.comparingDouble(
                    run -> -(run.result.value() + (run.result.isMaximum() ? CONVERGENCE_BONUS : 0))));
        }
        return result;
    }

    /** A misprint is the more useful cause to hear of, but only a formula that fails from every start has one. */
    void checkFormula(List<Run> runs) {
        IllegalArgumentException fault = null;
        // Values near 1 are tried too, since a fit to few failures may have a tail too long for a double.
        double[] ordinary = IntStream.range(0, runs.get(0).start.length)
                .mapToDouble(i -> 0.3 + 0.1 * i)
                .toArray();
        for (double[] x : Stream.concat(runs.stream().map(Run::start), Stream.of(ordinary))
                .toList()) {
            try {
                validated(x);
                return;
            } catch (IllegalArgumentException e) {
                fault = fault == null ? e : fault;
            }
        }
        throw fault;
    }

    /** More parameters bring more maxima. With a threshold or several strata, each start may have one of its own. */
    private int runsThatMustAgree(OptimizationResult last) {
        int size = last.point().length;
        if (thresholds.length > 0 || model.strata().size() > 1) {
            return Integer.MAX_VALUE;
        }
        // This counts only with one or two parameters, so these are all the variances.
        boolean isClear =
                last.isMaximum() && last.covariance(0, 0) + last.covariance(size - 1, size - 1) < LARGE_VARIANCE;
        return size > 2 ? size + 1 : isClear ? 1 : 3;
    }
}
