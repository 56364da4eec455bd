package dev.lifelab.distribution;

import dev.lifelab.numeric.Digits;
import java.util.function.DoubleUnaryOperator;

/** Looks for the faults of a misprinted distribution, by stepping from its middle to each end. */
final class DistributionValidator {
    /** A formula whose limit is this near to 1 has reached it, but for rounding error. */
    static final double LIMIT_ROUNDING = 1e-13;

    /** A tail this small has reached its end. */
    private static final double SMALL = 1e-6;

    /** A tail may rise by this much through rounding error alone. */
    private static final double ROUNDING = 1e-7;

    /** A printed density or quantile may differ by this share: more than a numerical derivative errs, less than a misprint. */
    private static final double AGREEMENT = 1e-4;

    private final UserCdf curve;
    private final DoubleUnaryOperator density;
    private final DoubleUnaryOperator quantile;
    /** One disagreement may be rounding error that looked smooth by chance. */
    private int faults;

    private double widest;
    private String widestFault;

    private DistributionValidator(UserCdf curve, DoubleUnaryOperator density, DoubleUnaryOperator quantile) {
        this.curve = curve;
        this.density = density;
        this.quantile = quantile;
    }

    /** Throws an {@link IllegalArgumentException} that shows the plainest fault. The last two functions may be null. */
    static void check(Lifetime distribution, UserCdf curve, DoubleUnaryOperator density, DoubleUnaryOperator quantile) {
        try {
            UserCdf.Middle middle = curve.middle();
            DistributionValidator search = new DistributionValidator(curve, density, quantile);
            search.scan(middle, 1);
            search.scan(middle, -1);
            if (search.faults > 1) {
                throw new IllegalArgumentException(search.widestFault);
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(distribution + " is not a distribution: " + e.getMessage(), e);
        }
    }

    private void scan(UserCdf.Middle middle, int side) {
        double v = middle.coordinate();
        double tail = curve.tailAt(side, v);
        double fall = 0;
        double step = middle.width();
        for (int i = 0; i < 200 && !(tail < SMALL); i++) {
            double next = curve.tailAt(side, v + side * step);
            if (Double.isNaN(next)) {
                if (fall > 1e-3
                        && (!curve.support().contains(curve.support().value(v + side * step))
                                || Math.abs(v + side * step) > UserCdf.MAX_COORDINATE
                                || tail < 1e-3)) {
                    // The tail was still falling at the end of the range of a double.
                    return;
                }
                if (step < 1e-9 * middle.width()) {
                    break;
                }
                step /= 4;
                continue;
            }
            if (next > tail + ROUNDING || next < -ROUNDING) {
                throw curve.fault(curve.describe(v) + " and " + curve.describe(v + side * step));
            }
            v += side * step;
            if (next > 1e-3) {
                compare(side, curve.support().value(v), middle.width());
            }
            fall = Math.log(tail / Math.max(next, SMALL / 2));
            // Long steps would reach times where a correct formula is all rounding error.
            step *= Math.min(2, 4 / Math.max(fall, 1));
            tail = next;
        }
        if (!(tail < SMALL)) {
            throw curve.fault("it gets no further than " + curve.describe(v) + (side > 0 ? UserCdf.DEFECTIVE : ""));
        }
    }

    private void compare(int side, double t, double width) {
        if (density == null && quantile == null) {
            return;
        }
        double h = 2e-4 * Math.min(1, width) * curve.distanceToEnd(t);
        double slope = side * (curve.tail(side, t - h) - curve.tail(side, t + h)) / (2 * h);
        double wider = side * (curve.tail(side, t - Math.E * h) - curve.tail(side, t + Math.E * h)) / (2 * Math.E * h);
        if (!(Math.abs(wider / slope - 1) < AGREEMENT / 10)) {
            // A kink, a gap or rounding error: there is no derivative to compare with.
            return;
        }
        double printed = density == null ? slope : density.applyAsDouble(t);
        if (isWidestFault(printed / slope - 1)) {
            widestFault = "its density must be the derivative of its CDF, but at t = " + Digits.brief(t)
                    + " the density is " + Digits.brief(printed) + " and the derivative is " + Digits.brief(slope);
        }
        double p = curve.tail(-1, t);
        double time = quantile == null ? t : quantile.applyAsDouble(p);
        if (isWidestFault((time - t) * slope / Math.min(p, 1 - p))) {
            widestFault = "its quantile function must invert its CDF, but F(" + Digits.brief(t) + ") = "
                    + Digits.brief(p) + " and the quantile of that is " + Digits.brief(time);
        }
    }

    /** Counts a relative gap if it is a fault, and says whether it is the widest so far. */
    private boolean isWidestFault(double gap) {
        double size = Double.isNaN(gap) ? Double.POSITIVE_INFINITY : Math.abs(gap);
        faults += size < AGREEMENT ? 0 : 1;
        boolean isWidest = size >= AGREEMENT && size > widest;
        widest = Math.max(widest, size);
        return isWidest;
    }
}
