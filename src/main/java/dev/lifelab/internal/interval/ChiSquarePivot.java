package dev.lifelab.internal.interval;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.fit.Estimand;
import dev.lifelab.internal.fit.FitResult;
import dev.lifelab.internal.fit.Parameterisation;
import dev.lifelab.numeric.Roots;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The exact limits of a model whose one unknown multiplies the hazard, such as the exponential or a Weibull of known shape. Up
 * to the rth failure, the units' total cumulative hazard is gamma with shape r, or half a χ² with 2r degrees of freedom. See
 * Lawless (2003), <i>Statistical Models and Methods for Lifetime Data</i>.
 */
public final class ChiSquarePivot {
    /** Ratios of hazards that differ by less than this are equal but for rounding error. */
    private static final double PROPORTIONAL = 1e-8;

    /** An extreme between two of so many steps is missed by about a ten-thousandth of the interval's width. */
    private static final int STEPS_FOR_ANY_FUNCTION = 100;

    private ChiSquarePivot() {}

    /** Whether a change in the unknown multiplies H by one factor at an early, a middle and a late time. */
    static boolean applies(FitResult fit) {
        if (!fit.model().isSingleSample()
                || fit.point().length > 1
                || fit.model().strata().get(0).data().hasIntervals()) {
            return false;
        }
        double[] moved = {fit.point()[0] + 0.1};
        DoubleUnaryOperator ratio = h -> fit.function(
                        all -> all.get(0).cumulativeHazard(fit.distribution().timeAtCumulativeHazard(h)) / h)
                .applyAsDouble(moved);
        double middle = ratio.applyAsDouble(0.7);
        return Math.abs(ratio.applyAsDouble(0.02) - middle) + Math.abs(ratio.applyAsDouble(4) - middle) < PROPORTIONAL;
    }

    static double limit(FitResult fit, Estimand estimand, double p) {
        // At the estimate the total is r. All hazards move in proportion, so one unit with H = 1 can stand for the
        // sample.
        LifeData unit = LifeData.of(fit.distribution().timeAtCumulativeHazard(1));
        double failures = (double) fit.model().failures();
        Gamma pivot = Gamma.of(failures, 1 / failures);
        DoubleUnaryOperator value = q ->
                estimand.of(withTotalHazard(fit.model().parameterisation(), fit.point()[0], unit, pivot.quantile(q)));
        // The estimand may rise or fall with the hazard. A user's may do both, so its extreme between the ends is
        // taken.
        int steps = estimand.kind() == Estimand.Kind.NAMED ? STEPS_FOR_ANY_FUNCTION : 1;
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> value.applyAsDouble(p + (1 - 2 * p) * i / steps))
                .reduce(p < 0.5 ? Math::min : Math::max)
                .orElseThrow();
    }

    /** The distribution of a one-parameter model under which the units' cumulative hazards add up to {@code total}. */
    public static List<Lifetime> withTotalHazard(
            Parameterisation coordinates, double near, LifeData data, double total) {
        ToDoubleFunction<double[]> f = coordinates.function(all -> {
            double sum = 0;
            for (int i = 0; i < data.rows(); i++) {
                sum += data.count(i)
                        * (all.get(0).cumulativeHazard(data.lower(i))
                                - all.get(0).cumulativeHazard(data.entry(i)));
            }
            return Math.log(sum / total);
        });
        DoubleUnaryOperator excess = x -> f.applyAsDouble(new double[] {x});
        double sign = Math.signum(excess.applyAsDouble(near + 1e-3) - excess.applyAsDouble(near));
        return coordinates.distributions(
                new double[] {Roots.ofIncreasing(x -> sign * excess.applyAsDouble(x), near, 0.25)});
    }
}
