package dev.lifelab.internal.fit;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.internal.optim.IdentifiabilityCheck;
import dev.lifelab.internal.optim.IdentifiabilityCheck.Kind;
import dev.lifelab.internal.optim.IdentifiabilityCheck.Verdict;
import dev.lifelab.internal.optim.NewtonOptimizer;
import dev.lifelab.internal.optim.OptimizationResult;
import dev.lifelab.internal.optim.Vectors;
import dev.lifelab.model.Parameter;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the highest maximum of an objective over a model's parameters, or says why there is none.
 *
 * <ol>
 *   <li>If the model has a quick start, one run of Newton's method from it is enough when it ends at a well determined maximum.
 *   <li>Otherwise Newton's method runs from the model's starts in turn, until enough runs agree on the highest value.
 *   <li>{@link IdentifiabilityCheck} then tells whether the best run ended at a maximum or on a ridge. A model with a
 *       threshold has a rule of its own, since its likelihood may be unbounded.
 * </ol>
 */
final class MultiStartSearch {
    /** Two runs whose values differ by less than this have found the same maximum. */
    private static final double SAME_VALUE = 1e-3;
    /** Added to a converged run's value, so that it is preferred to one that stalled beside it. */
    private static final double CONVERGENCE_BONUS = 1e-6;
    /** Variances that add up to more than this, in coordinates, suggest a ridge, so that one run is not enough. */
    private static final double LARGE_VARIANCE = 1e3;
    /** A change in the objective, as a threshold nears the first failure, that shows it to be unbounded there. */
    private static final double UNBOUNDED_CHANGE = 0.01;
    /** A threshold with a larger coordinate is below e⁻⁹ of the first failure, and is taken to be heading for 0. */
    private static final double THRESHOLD_AT_ZERO = 3;

    private final JointModel model;
    private final Objective objective;
    private final Parameterisation coordinates;
    /** The same coordinates if they are of this kind, and otherwise null. Only these can have thresholds. */
    private final RangeParameterisation ranged;

    private final int[] thresholds;
    private final ToDoubleFunction<List<Lifetime>> sum;
    private final ToDoubleFunction<double[]> f;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Run(double[] start, OptimizationResult result) {}

    MultiStartSearch(JointModel model, Objective objective) {
        this.model = model;
        this.objective = objective;
        coordinates = model.parameterisation();
        ranged = coordinates instanceof RangeParameterisation byRanges ? byRanges : null;
        thresholds = ranged == null ? new int[0] : ranged.thresholds;
        sum = objective.of(model);
        f = coordinates.function(sum);
    }

    ToDoubleFunction<double[]> function() {
        return f;
    }

    /** The maximum. That of a likelihood is refined, since its Hessian gives standard errors. */
    OptimizationResult maximum() {
        // The refinement needs only to start near the maximum.
        OptimizationResult found =
                fromQuickStart(objective.isLikelihood() ? 0.03 : 1e-3).orElseGet(this::fromAllStarts);
        return objective.isLikelihood() ? NewtonOptimizer.refine(f, found) : found;
    }

    /** The highest point that any run reached, whether or not it is a maximum; with a threshold, the local maximum. */
    OptimizationResult highest() {
        return thresholds.length > 0 ? fromAllStarts() : runs().get(0).result;
    }

    /** A result's point, with a threshold that is within a hundredth of a standard error of the first failure put there. */
    double[] point(OptimizationResult result) {
        double[] x = result.point();
        for (int t : thresholds) {
            x[t] = x[t] * x[t] < 1e-4 * result.covariance(t, t) ? 0 : x[t];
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

    private OptimizationResult fromAllStarts() {
        List<Run> runs = runs();
        if (thresholds.length > 0) {
            return localMaximum(runs);
        }
        Run best = runs.get(0);
        Verdict verdict = coordinates.edge(best.result.point()).isPresent()
                ? new Verdict(Kind.RISING, best.result, best.start, best.result.point())
                : IdentifiabilityCheck.examine(f, best.start, best.result);
        Optional<String> edge = coordinates.edge(verdict.result().point());
        if (edge.isEmpty() && verdict.kind() == Kind.MAXIMUM) {
            return verdict.result();
        }
        throw refusal(best.start, edge.map(e -> "keeps rising as " + e).orElseGet(() -> describe(verdict)));
    }

    /** The runs, highest first. */
    private List<Run> runs() {
        List<double[]> starts = coordinates.starts();
        List<Run> runs = new ArrayList<>();
        for (double[] start : starts) {
            OptimizationResult result = NewtonOptimizer.maximise(f, start);
            if (Double.isFinite(result.value())) {
                runs.add(new Run(start, result));
            }
            double top =
                    runs.stream().mapToDouble(run -> run.result.value()).max().orElse(0);
            long agreeing = runs.stream()
                    .filter(run -> run.result.value() > top - SAME_VALUE)
                    .count();
            if (agreeing >= runsThatMustAgree(result)) {
                break;
            }
        }
        if (runs.isEmpty()) {
            throw refusal(starts.get(0), "is zero or undefined at every value that was tried");
        }
        runs.sort(Comparator.comparingDouble(
                run -> -(run.result.value() + (run.result.isMaximum() ? CONVERGENCE_BONUS : 0))));
        return runs;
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

    /**
     * With a density that is infinite at its threshold, the likelihood is unbounded as that nears the first failure. So the
     * highest of the true local maxima is taken, however low it is.
     */
    private OptimizationResult localMaximum(List<Run> runs) {
        Run other = null;
        for (Run run : runs) {
            double[] x = point(run.result);
            int[] atFirstFailure =
                    Arrays.stream(thresholds).filter(t -> x[t] * x[t] < 1e-10).toArray();
            if (run.result.isMaximum()
                    && isDetermined(run.result, atFirstFailure)
                    && Arrays.stream(atFirstFailure).allMatch(t -> isBoundedAtFirstFailure(x, t))) {
                return run.result;
            }
            if (other == null
                    && atFirstFailure.length == 0
                    && Arrays.stream(thresholds).noneMatch(t -> risesNearer(run, t))) {
                other = run;
            }
        }
        if (other == null) {
            double[] x = runs.get(0).result.point();
            int t = Arrays.stream(thresholds)
                    .boxed()
                    .min(Comparator.comparingDouble(i -> Math.abs(x[i])))
                    .orElseThrow();
            throw refusal(
                    runs.get(0).start,
                    "rises without limit as " + ranged.parameters.list().get(t).name() + " → the first failure, "
                            + Digits.brief(ranged.firstFailure(t)) + ", and has no maximum before it");
        }
        double[] end = other.result.point();
        boolean isRising = Arrays.stream(thresholds).anyMatch(t -> Math.abs(end[t]) > THRESHOLD_AT_ZERO - 0.5)
                || Vectors.distance(other.start, end) > IdentifiabilityCheck.LONG_MOVE;
        Kind kind = isRising ? Kind.RISING : Kind.NOT_CONVERGED;
        throw refusal(other.start, describe(new Verdict(kind, other.result, other.start, end)));
    }

    /** Whether the objective is the same with the threshold at the first failure as with it 1e-11 of that earlier. */
    private boolean isBoundedAtFirstFailure(double[] x, int threshold) {
        double[] moved = x.clone();
        moved[threshold] = 0;
        double there = f.applyAsDouble(moved);
        moved[threshold] = ranged.atGap(threshold, 1e-11 * ranged.firstFailure(threshold));
        return Math.abs(there - f.applyAsDouble(moved)) < UNBOUNDED_CHANGE;
    }

    /** Whether the objective is higher with the threshold a hundred times as near to the first failure. */
    private boolean risesNearer(Run run, int threshold) {
        double[] nearer = point(run.result);
        nearer[threshold] /= 10;
        return f.applyAsDouble(nearer) > run.result.value() + UNBOUNDED_CHANGE;
    }

    /** Whether no coordinate, apart from some, has a standard error above 20 + |x|, as rounding error on a ridge would give. */
    private boolean isDetermined(OptimizationResult result, int[] except) {
        double[] x = result.point();
        return Arrays.stream(thresholds).allMatch(t -> Math.abs(x[t]) < THRESHOLD_AT_ZERO)
                && IntStream.range(0, x.length)
                        .filter(i -> Arrays.binarySearch(except, i) < 0)
                        .noneMatch(i -> Math.sqrt(result.covariance(i, i)) > 20 + Math.abs(x[i]));
    }

    /** Names the parameters that moved most along the ridge: by a factor of 20, or 40% as far as any did. */
    private String describe(Verdict verdict) {
        if (verdict.kind() == Kind.NOT_CONVERGED) {
            return "has no smooth maximum: the search did not converge near "
                    + coordinates.distributions(verdict.result().point()).stream()
                            .map(Lifetime::toString)
                            .collect(Collectors.joining(" and "));
        }
        JointParameters parameters = new JointParameters(model);
        double[] from = parameters.values(distributionsAt(verdict.from(), verdict));
        double[] to = parameters.values(distributionsAt(verdict.to(), verdict));
        List<Parameter> list = parameters.list();
        double[] moves = new double[from.length];
        Arrays.setAll(
                moves,
                i -> list.get(i).range().coordinate(to[i]) - list.get(i).range().coordinate(from[i]));
        List<String> moved = new ArrayList<>();
        for (int i = 0; i < moves.length; i++) {
            Range range = list.get(i).range();
            if (Math.abs(moves[i]) >= Math.min(3, 0.4 * Vectors.maxNorm(moves))) {
                String end = Digits.brief(moves[i] > 0 ? range.upper() : range.lower())
                        .replace("Infinity", "∞");
                moved.add(list.get(i).name() + (verdict.kind() == Kind.FLAT ? "" : " → " + end));
            }
        }
        return (verdict.kind() == Kind.FLAT ? "is flat, so the data do not determine " : "keeps rising as ")
                + String.join(" and ", moved);
    }

    /** The distributions at a point; or at the best one, if the profile ended where they overflow. */
    private List<Lifetime> distributionsAt(double[] x, Verdict verdict) {
        try {
            return coordinates.distributions(x);
        } catch (IllegalArgumentException overflow) {
            return coordinates.distributions(verdict.result().point());
        }
    }

    private NoEstimateException refusal(double[] start, String cause) {
        // A misprint is the likelier cause, and the more useful one to hear of.
        validated(start);
        return new NoEstimateException("the " + model + " has no estimate for these data: the " + objective.name() + " "
                + cause + (start.length > 1 ? "; a model with fewer parameters may have one" : ""));
    }
}
