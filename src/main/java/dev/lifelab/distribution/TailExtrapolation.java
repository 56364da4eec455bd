package dev.lifelab.distribution;

import dev.lifelab.internal.numeric.Bisection;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * One tail of a {@link UserCdf}, from the coordinate where its formula stops being good to about 1e-10. Beyond it
 * g = −ln(tail) is continued as g₀ + slope·(e<sup>growth·w</sup> − 1)/growth at a distance w. That is exact for a
 * power law and for a Weibull's tail, and close for the rest.
 */
record TailExtrapolation(int side, double coordinate, double minusLog, double slope, double growth) {
    /** The largest g of a formula that is rough everywhere, at a tail of 6e-6, and of any formula, clear of underflow. */
    private static final double ROUGH_LIMIT = 12;

    private static final double UNDERFLOW_LIMIT = 660;

    /** An irrational ratio of two steps, so that their rounding errors are unrelated. */
    private static final double GOLDEN = 2.618033988749895;

    /** The steps, in widths of the distribution, over which a formula good to about 1e-10 is smooth, and one good to 1e-8. */
    private static final double[] STEPS = {1e-7, 1e-5};

    /** A coordinate near the middle at which the formula is smooth over a step, or the middle and a step of 0 if there is none. */
    record SmoothPoint(UserCdf.Middle middle, double step) {
        static SmoothPoint of(UserCdf curve) {
            UserCdf.Middle middle = curve.middle();
            for (double step : STEPS) {
                for (double shift : new double[] {0, 0.7, -0.7}) {
                    double v = middle.coordinate() + shift * middle.width();
                    double h = step * Math.min(1, middle.width());
                    // A stricter test than the tails will face, so that they do not end at the first step.
                    if (isSmooth(u -> curve.tailAt(1, u), v, h / 20) && isSmooth(u -> curve.tailAt(1, u), v, -h / 31)) {
                        return new SmoothPoint(new UserCdf.Middle(v, middle.width()), h);
                    }
                }
            }
            return new SmoothPoint(middle, 0);
        }
    }

    static TailExtrapolation of(UserCdf curve, SmoothPoint start, int side) {
        UserCdf.Middle middle = start.middle();
        DoubleUnaryOperator minusLog = w -> -Math.log(curve.tailAt(side, middle.coordinate() + side * w));
        // A formula that is rough everywhere, such as a numerical integral, is trusted as far as it is large.
        DoublePredicate trusted = w -> start.step() == 0
                ? minusLog.applyAsDouble(w) < ROUGH_LIMIT
                : minusLog.applyAsDouble(w) < UNDERFLOW_LIMIT && isSmooth(minusLog, w, -start.step());
        double good = 0;
        // The scan continues past a rough point, which may be only a gap between two modes.
        for (double w = middle.width(); Double.isFinite(minusLog.applyAsDouble(w)); w *= 2) {
            good = trusted.test(w) ? w : good;
        }
        // Close enough when the bracket is a 64th of its first width, and the tail changes by less than e³ across it.
        double width = Math.max(good, middle.width() - good);
        good = new Bisection(good, good + width)
                .narrow(
                        trusted,
                        30,
                        b -> b.outside() - b.inside() < width / 63
                                && minusLog.applyAsDouble(b.outside()) < minusLog.applyAsDouble(b.inside()) + 3)
                .inside();
        double last = minusLog.applyAsDouble(good);
        double span = (good + middle.width()) / 4;
        for (int i = 0;
                i < 40 && !(minusLog.applyAsDouble(good - span) > (start.step() == 0 ? 0.8 : 0.96) * last);
                i++) {
            span /= 2;
        }
        double before = minusLog.applyAsDouble(good - span);
        double ratio = (last - before) / (before - minusLog.applyAsDouble(good - 2 * span));
        double growth = ratio > 1.0001 && ratio < 1e6 ? Math.log(ratio) / span : 0;
        double slope = (last - before) * (growth > 0 ? growth / (1 - 1 / ratio) : 1 / span);
        // A density that is finite at the end of the support must stay so, however near the end it is asked for.
        return new TailExtrapolation(
                side,
                middle.coordinate() + side * good,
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
        return side * (v - coordinate) > 0;
    }

    double minusLogAt(double v) {
        double w = side * (v - coordinate);
        return minusLog + slope * (growth == 0 ? w : Math.expm1(growth * w) / growth);
    }

    /** ln |dg/dv|. */
    double logSlopeAt(double v) {
        return Math.log(slope) + growth * side * (v - coordinate);
    }
}
