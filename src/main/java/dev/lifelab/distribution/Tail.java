package dev.lifelab.distribution;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * One tail of a {@link Curve}, from the place where its formula stops being good to about 1e-8. Beyond it the depth
 * g = −ln(tail) is continued as depth + slope·(e<sup>growth·w</sup> − 1)/growth at a distance w. That is exact for a
 * power law and for a Weibull's tail, and close for the rest.
 */
record Tail(int side, double place, double depth, double slope, double growth) {
    private static final double GOLDEN = 2.618033988749895;

    static Tail of(Curve curve, Curve.Middle middle, int side) {
        DoubleUnaryOperator depth = w -> -Math.log(curve.tailAt(side, middle.place() + side * w));
        double h = 1e-5 * middle.width();
        // A formula that is rough everywhere, such as a numerical integral, is trusted as far as it is large.
        boolean rough = !isSmooth(depth, 0, h) && !isSmooth(depth, middle.width(), h);
        DoublePredicate trusted =
                w -> rough ? depth.applyAsDouble(w) < 12 : depth.applyAsDouble(w) < 660 && isSmooth(depth, w, -h);
        double good = 0;
        // The walk goes on past a rough place, which may be only a gap between two modes.
        for (double w = middle.width(); Double.isFinite(depth.applyAsDouble(w)); w *= 2) {
            good = trusted.test(w) ? w : good;
        }
        double bad = Math.max(2 * good, middle.width());
        for (int i = 0; i < 30 && (i < 4 || !(depth.applyAsDouble(bad) < depth.applyAsDouble(good) + 3)); i++) {
            double between = (good + bad) / 2;
            if (trusted.test(between)) {
                good = between;
            } else {
                bad = between;
            }
        }
        double last = depth.applyAsDouble(good);
        double span = (good + middle.width()) / 4;
        for (int i = 0; i < 40 && !(depth.applyAsDouble(good - span) > 0.8 * last); i++) {
            span /= 2;
        }
        double before = depth.applyAsDouble(good - span);
        double ratio = (last - before) / (before - depth.applyAsDouble(good - 2 * span));
        double growth = ratio > 1.001 && ratio < 1e6 ? Math.log(ratio) / span : 0;
        double slope = (last - before) * (growth > 0 ? growth / (1 - 1 / ratio) : 1 / span);
        // A density that is finite at the end of the support must stay so, however near the end it is asked for.
        return new Tail(
                side,
                middle.place() + side * good,
                last,
                growth == 0 && Math.abs(slope - 1) < 1e-4 ? 1 : Math.max(slope, 1e-9),
                growth);
    }

    /** Whether two short differences of unrelated lengths give one slope, as they do not in rounding error. */
    static boolean isSmooth(DoubleUnaryOperator f, double x, double h) {
        double here = f.applyAsDouble(x);
        return Math.abs(GOLDEN * (f.applyAsDouble(x + h) - here) / (f.applyAsDouble(x + GOLDEN * h) - here) - 1) < 1e-3;
    }

    boolean holds(double v) {
        return side * (v - place) > 0;
    }

    double depthAt(double v) {
        double w = side * (v - place);
        return depth + slope * (growth == 0 ? w : Math.expm1(growth * w) / growth);
    }

    /** ln |dg/dv|. */
    double logSlopeAt(double v) {
        return Math.log(slope) + growth * side * (v - place);
    }
}
