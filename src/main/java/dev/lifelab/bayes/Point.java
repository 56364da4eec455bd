package dev.lifelab.bayes;

import dev.lifelab.distribution.Lifetime;
import java.util.function.ToDoubleFunction;

/** A place in the space of the unknowns, the law there, and the log of a density there; −∞ where it has none. */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
record Point(double[] coordinates, Lifetime law, double log) {
    Point {
        log = Double.isFinite(log) ? log : Double.NEGATIVE_INFINITY;
    }

    boolean exists() {
        return log > Double.NEGATIVE_INFINITY;
    }

    /** A function of the law; NaN where that cannot be computed, as happens far from the data. */
    double value(ToDoubleFunction<Lifetime> g) {
        try {
            return law == null ? Double.NaN : g.applyAsDouble(law);
        } catch (ArithmeticException | IllegalArgumentException e) {
            return Double.NaN;
        }
    }

    /** The same place, with the density multiplied by e<sup>h</sup>. */
    Point tilted(ToDoubleFunction<Lifetime> h) {
        return exists() ? new Point(coordinates, law, log + value(h)) : this;
    }
}
