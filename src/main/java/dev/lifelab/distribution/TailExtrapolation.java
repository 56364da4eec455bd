package dev.lifelab.distribution;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * One tail of a {@link UserCdf}, from the place where its formula stops being good to about 1e-10. Beyond it the depth
 * g = −ln(tail) is continued as depth + slope·(e<sup>growth·w</sup> − 1)/growth at a distance w. That is exact for a
 * power law and for a Weibull's tail, and close for the rest.
 */
record TailExtrapolation(int side, double place, double depth, double slope, double growth) {
    private static final double GOLDEN = 2.618033988749895;

    /** The steps, in widths of the distribution, over which a formula good to about 1e-10 is smooth, and one good to 1e-8. */
    private static final double[] STEPS = {1e-7, 1e-5};

    /** A place near the middle at which the formula is smooth over a step, or the middle and a step of 0 if there is none. */
    record Anchor(UserCdf.Middle middle, double step) {
        static Anchor of(UserCdf curve) {
            UserCdf.Middle middle = curve.middle();
            for (double step : STEPS) {
                for (double shift : new double[] {0, 0.7, -0.7}) {
                    double v = middle.place() + shift * middle.width();
                    double h = step * Math.min(1, middle.width());
                    // A stricter test than the tails will face, so that they do not end at the first step.
                    if (isSmooth(u -> curve.tailAt(1, u), v, h / 20) && isSmooth(u -> curve.tailAt(1, u), v, -h / 31)) {
                        return new Anchor(new UserCdf.Middle(v, middle.width()), h);
                    }
                }
            }
            return new Anchor(middle, 0);
        }
    }

    static TailExtrapolation of(UserCdf curve, Anchor anchor, int side) {
        UserCdf.Middle middle = anchor.middle();
        DoubleUnaryOperator depth = w -> -Math.log(curve.tailAt(side, middle.place() + side * w));
        // A formula that is rough everywhere, such as a numerical integral, is trusted as far as it is large.
        DoublePredicate trusted = w -> anchor.step() == 0
                ? depth.applyAsDouble(w) < 12
                : depth.applyAsDouble(w) < 660 && isSmooth(depth, w, -anchor.step());
        double good = 0;
        // The walk goes on past a rough place, which may be only a gap between two modes.
        for (double w = middle.width(); Double.isFinite(depth.applyAsDouble(w)); w *= 2) {
            good = trusted.test(w) ? w : good;
        }
        double bad = Math.max(2 * good, middle.width());
        for (int i = 0; i < 30 && (i < 6 || !(depth.applyAsDouble(bad) < depth.applyAsDouble(good) + 3)); i++) {
            double between = (good + bad) / 2;
            if (trusted.test(between)) {
                good = between;
            } else {
                bad = between;
            }
        }
        double last = depth.applyAsDouble(good);
        double span = (good + middle.width()) / 4;
        for (int i = 0; i < 40 && !(depth.applyAsDouble(good - span) > (anchor.step() == 0 ? 0.8 : 0.96) * last); i++) {
            span /= 2;
        }
        double before = depth.applyAsDouble(good - span);
        double ratio = (last - before) / (before - depth.applyAsDouble(good - 2 * span));
        double growth = ratio > 1.0001 && ratio < 1e6 ? Math.log(ratio) / span : 0;
        double slope = (last - before) * (growth > 0 ? growth / (1 - 1 / ratio) : 1 / span);
        // A density that is finite at the end of the support must stay so, however near the end it is asked for.
        return new TailExtrapolation(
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
