package dev.lifelab.distribution;

import dev.lifelab.internal.numeric.Bisection;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Range;
import java.util.function.DoubleUnaryOperator;

/**
 * A CDF or a reliability function that a user wrote, taken as it is: it may cancel, overflow or be wrong. A time's
 * coordinate v is that of the support's {@link Range}, which is ln t for most distributions. A side is −1 for the lower tail and 1 for the upper.
 */
record UserCdf(DoubleUnaryOperator formula, boolean isReliability, Range support) {
    /** A little further out, the exponential of a coordinate overflows. */
    static final double MAX_COORDINATE = 700;

    static final String DEFECTIVE = "; if some units never fail, say so with defective()";

    /** A coordinate near the median, and the distance in which the log odds change by about 1. */
    record Middle(double coordinate, double width) {}

    /** F(t) on the lower side, and R(t) on the upper. */
    double tail(int side, double t) {
        double p = formula.applyAsDouble(t);
        return isReliability == side > 0 ? p : 1 - p;
    }

    /** As {@link #tail} at a coordinate, and NaN where a double can no longer tell the time from an end of the support. */
    double tailAt(int side, double v) {
        double t = support.value(v);
        return Math.abs(v) <= MAX_COORDINATE && support.contains(t) ? tail(side, t) : Double.NaN;
    }

    /** The distance from a time to the nearer end of the support. */
    double distanceToEnd(double t) {
        return Math.min(t - support.lower(), support.upper() - t);
    }

    /**
     * Finds the middle of the distribution, wherever it is.
     *
     * @throws IllegalArgumentException if the curve does not pass through ½ in the right direction
     */
    Middle middle() {
        double near = support.lower() > 0 && Double.isInfinite(support.upper()) ? Math.log(support.lower()) : 0;
        double nearF = tailAt(-1, near);
        for (double jump = 1; Double.isNaN(nearF) && Math.abs(jump) < 2 * MAX_COORDINATE; jump *= -1.2) {
            near = jump;
            nearF = tailAt(-1, near);
        }
        int side = nearF < 0.5 ? 1 : -1;
        double far = near + side;
        double farF = tailAt(-1, far);
        // A formula that has overflowed has passed the middle.
        for (double step = 2; side * (farF - 0.5) < 0; step *= 2) {
            near = far;
            far += side * step;
            farF = tailAt(-1, far);
        }
        Bisection bracket = new Bisection(near, far)
                .narrow(
                        v -> side * (tailAt(-1, v) - 0.5) < 0,
                        60,
                        b -> isCentral(b.inside()) && isCentral(b.outside()));
        nearF = tailAt(-1, bracket.inside());
        farF = tailAt(-1, bracket.outside());
        if (!isCentral(bracket.inside()) || !isCentral(bracket.outside())) {
            throw fault(describe(bracket.inside())
                    + (Double.isNaN(farF)
                            ? " and does not pass through 0.5" + (side > 0 ? DEFECTIVE : "")
                            : " and jumps past 0.5 from there"));
        }
        double slope = Math.max(1e-3, 4 * Math.abs((farF - nearF) / (bracket.outside() - bracket.inside())));
        return new Middle(bracket.middle(), 1 / slope);
    }

    /** Whether F is from 0.2 to 0.8, where it is nearly linear in its log odds. */
    private boolean isCentral(double v) {
        return Math.abs(tailAt(-1, v) - 0.5) < 0.3;
    }

    /** The refusal of a curve that is not a distribution's. */
    IllegalArgumentException fault(String evidence) {
        if (support.lower() == 0 && isOnRealLine()) {
            return new IllegalArgumentException(
                    "it gives negative times the probability " + Digits.brief(tail(-1, 0))
                            + ", and distributions on the whole real line are not supported; truncate it at 0, or apply it to ln(t)");
        }
        return new IllegalArgumentException(
                (isReliability ? "its reliability must fall from 1 to 0" : "its CDF must rise from 0 to 1") + " over "
                        + support + ", but " + evidence);
    }

    private boolean isOnRealLine() {
        try {
            return tail(-1, 0) > 0 && tail(-1, 0) < 1 && tail(1, 1e100) < 1e-9 && Math.abs(tail(-1, -1e100)) < 1e-9;
        } catch (RuntimeException notForNegativeTimes) {
            return false;
        }
    }

    /** The formula's value at a coordinate, as "F(2) = 0.3". */
    String describe(double v) {
        double t = support.value(v);
        return (isReliability ? "R(" : "F(") + Digits.brief(t) + ") = " + Digits.brief(formula.applyAsDouble(t));
    }
}
