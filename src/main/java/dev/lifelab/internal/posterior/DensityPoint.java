package dev.lifelab.internal.posterior;

import dev.lifelab.distribution.Lifetime;
import java.util.function.ToDoubleFunction;

/** A place in the space of the unknowns, the distribution there, and the log of a density there; −∞ where it has none. */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
public record DensityPoint(double[] coordinates, Lifetime distribution, double log) {
    public DensityPoint {
        log = Double.isFinite(log) ? log : Double.NEGATIVE_INFINITY;
    }

    boolean exists() {
        return log > Double.NEGATIVE_INFINITY;
    }

    /** A function of the distribution; NaN where that cannot be computed, as happens far from the data. */
    double value(ToDoubleFunction<Lifetime> g) {
        try {
            return distribution == null ? Double.NaN : g.applyAsDouble(distribution);
        } catch (ArithmeticException | IllegalArgumentException e) {
            return Double.NaN;
        }
    }

    /** The same place, with the density multiplied by e<sup>h</sup>. */
    DensityPoint tilted(ToDoubleFunction<Lifetime> h) {
        if (!exists()) {
            return this;
        }
        double factor = value(h);
        // A factor can cancel a prior exactly, as LINEX(−b) does a gamma of rate b. Far out, only rounding is then
        // left.
        boolean isLost = Math.abs(factor) > 1e11 && Math.abs(log + factor) < 1e-11 * Math.abs(factor);
        return new DensityPoint(coordinates, distribution, isLost ? Double.NaN : log + factor);
    }
}
