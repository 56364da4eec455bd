package dev.lifelab.internal.fit;

import dev.lifelab.internal.fit.MultiStartSearch.Run;
import dev.lifelab.internal.optim.IdentifiabilityCheck;
import dev.lifelab.internal.optim.IdentifiabilityCheck.Kind;
import dev.lifelab.internal.optim.IdentifiabilityCheck.Verdict;
import dev.lifelab.internal.optim.OptimizationResult;
import dev.lifelab.internal.optim.Vectors;
import dev.lifelab.numeric.Digits;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * With a density that is infinite at its threshold, the likelihood is unbounded as that nears the first failure. So the
 * highest of the true local maxima is taken, however low it is.
 */
record ThresholdMaximum(
        MultiStartSearch search, RangeParameterisation ranged, ToDoubleFunction<double[]> f, Refusal refusal) {
    /** A change in the objective, as a threshold nears the first failure, that shows it to be unbounded there. */
    private static final double UNBOUNDED_CHANGE = 0.01;

    OptimizationResult among(List<Run> runs) {
        Run other = null;
        for (Run run : runs) {
            double[] x = search.point(run.result());
            int[] atFirstFailure = Arrays.stream(ranged.thresholds)
                    .filter(t -> gap(x, t) < 1e-10)
                    .toArray();
            if (run.result().isMaximum()
                    && isDetermined(run.result(), atFirstFailure)
                    && Arrays.stream(atFirstFailure).allMatch(t -> isBoundedAtFirstFailure(x, t))) {
                return run.result();
            }
            if (other == null
                    && atFirstFailure.length == 0
                    && Arrays.stream(ranged.thresholds).noneMatch(t -> risesNearer(run, t))) {
                other = run;
            }
        }
        search.checkFormula(runs);
        if (other == null) {
            double[] x = runs.get(0).result().point();
            int t = Arrays.stream(ranged.thresholds)
                    .boxed()
                    .min(Comparator.comparingDouble(i -> gap(x, i)))
                    .orElseThrow();
            throw refusal.of(
                    "rises without limit as " + ranged.parameters.list().get(t).name() + " → the first failure, "
                            + Digits.brief(ranged.firstFailure(t)) + ", and has no maximum before it",
                    x);
        }
        double[] end = other.result().point();
        boolean isRising = Vectors.distance(other.start(), end) > IdentifiabilityCheck.LONG_MOVE;
        Kind kind = isRising ? Kind.RISING : Kind.NOT_CONVERGED;
        throw refusal.of(new Verdict(kind, other.result(), other.start(), end));
    }

    /** How far a threshold lies before the first failure, as a share of that. */
    private double gap(double[] x, int threshold) {
        return 1 - ranged.value(threshold, x[threshold]) / ranged.firstFailure(threshold);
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
        double[] nearer = search.point(run.result());
        nearer[threshold] = ranged.atGap(threshold, gap(nearer, threshold) * ranged.firstFailure(threshold) / 100);
        return f.applyAsDouble(nearer) > run.result().value() + UNBOUNDED_CHANGE;
    }

    /** Whether no coordinate, apart from some, has a standard error above 20 + |x|, as rounding error on a ridge would give. */
    private boolean isDetermined(OptimizationResult result, int[] except) {
        double[] x = result.point();
        return IntStream.range(0, x.length)
                .filter(i -> Arrays.binarySearch(except, i) < 0)
                .noneMatch(i -> Math.sqrt(result.covariance(i, i)) > 20 + Math.abs(x[i]));
    }
}
