package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.fit.FitResult;
import dev.lifelab.internal.fit.Parameterisation;
import dev.lifelab.numeric.Roots;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * The exact limits of a model whose one unknown multiplies the hazard, such as the exponential or a Weibull of known
 * shape. Up to the rth failure, the units' total cumulative hazard is gamma with shape r, or half a χ².
 */
final class ChiSquarePivot {
    private ChiSquarePivot() {}

    static boolean applies(FitResult optimum, LifeData data) {
        if (optimum.model().parameterCount() > 1 || data.hasIntervals()) {
            return false;
        }
        double[] moved = {optimum.point()[0] + 0.1};
        DoubleUnaryOperator ratio = h -> FitResult.guarded(
                        optimum.space()::distribution,
                        distribution -> distribution.cumulativeHazard(
                                        optimum.distribution().timeAtCumulativeHazard(h))
                                / h)
                .applyAsDouble(moved);
        double middle = ratio.applyAsDouble(0.7);
        return Math.abs(ratio.applyAsDouble(0.02) - middle) + Math.abs(ratio.applyAsDouble(4) - middle) < 1e-8;
    }

    static double limit(FitResult optimum, int failures, Quantity quantity, double p) {
        // At the estimate the total is r. All hazards move in proportion, so one unit can stand for the sample.
        LifeData unit = LifeData.of(optimum.distribution().timeAtCumulativeHazard(1));
        Gamma pivot = Gamma.of(failures, 1.0 / failures);
        DoubleUnaryOperator value =
                share -> quantity.of(withTotalHazard(optimum.space(), optimum.point()[0], unit, pivot.quantile(share)));
        // The quantity may rise or fall with the hazard, and a user's own may do both.
        double a = value.applyAsDouble(p);
        double b = value.applyAsDouble(1 - p);
        return p < 0.5 ? Math.min(a, b) : Math.max(a, b);
    }

    /** The distribution of a one-parameter space under which the units' cumulative hazards add up to {@code total}. */
    static Lifetime withTotalHazard(Parameterisation space, double near, LifeData data, double total) {
        ToDoubleFunction<double[]> excess = FitResult.guarded(space::distribution, distribution -> {
            double sum = 0;
            for (int i = 0; i < data.rows(); i++) {
                sum += data.count(i)
                        * (distribution.cumulativeHazard(data.lower(i)) - distribution.cumulativeHazard(data.entry(i)));
            }
            return Math.log(sum / total);
        });
        double sign = Math.signum(
                excess.applyAsDouble(new double[] {near + 1e-3}) - excess.applyAsDouble(new double[] {near}));
        return space.distribution(new double[] {
            Roots.ofIncreasing(x -> sign * excess.applyAsDouble(new double[] {x}), near, 0.25)
        });
    }
}
