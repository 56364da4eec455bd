package dev.lifelab.internal.posterior;

import dev.lifelab.distribution.Lifetime;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A point in the posterior's coordinates, the distributions there, and the log of a density there; −∞ where it has none. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record DensityPoint(double[] coordinates, List<Lifetime> distributions, double log) {
    /** Two logs above this size that cancel to one part in it leave nothing but rounding error. */
    private static final double HUGE = 1e11;

    /** Makes any log that is not finite −∞. */
    public DensityPoint {
        log = Double.isFinite(log) ? log : Double.NEGATIVE_INFINITY;
    }

    boolean exists() {
        return log > Double.NEGATIVE_INFINITY;
    }

    /** A function of the distributions; NaN where that cannot be computed, as happens far from the data. */
    double value(ToDoubleFunction<List<Lifetime>> g) {
        try {
            return distributions == null ? Double.NaN : g.applyAsDouble(distributions);
        } catch (ArithmeticException | IllegalArgumentException e) {
            return Double.NaN;
        }
    }

    /** The same point, with the density multiplied by e<sup>h</sup>. */
    DensityPoint times(ToDoubleFunction<List<Lifetime>> h) {
        if (!exists()) {
            return this;
        }
        double factor = value(h);
        // A factor can cancel a prior exactly, as LINEX(−b) does a gamma of rate b.
        boolean isLost = Math.abs(factor) > HUGE && Math.abs(log + factor) < Math.abs(factor) / HUGE;
        return new DensityPoint(coordinates, distributions, isLost ? Double.NaN : log + factor);
    }
}
