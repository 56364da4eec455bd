package dev.lifelab.distribution;

import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Fast;
import dev.lifelab.numeric.Range;
import dev.lifelab.numeric.Special;
import java.util.function.DoubleUnaryOperator;

/** A distribution from lambdas. Where they cancel or overflow, its tails are continued from where they do not. */
final class LambdaDistribution extends FormulaDistribution {
    /** A probability nearer than this to 0 or 1 may be mostly rounding error. */
    private static final double SAFE = 1e-7;

    /** A larger gap between a logarithm that is used and that of the raw formula shows rounding error or a corner. */
    private static final double LARGEST_GAP = 1e-3;

    /** The exponent of an extrapolated tail errs by about 1e-4. A moment of an order within this share of it errs by over 0.2%. */
    private static final double LEAST_MARGIN = 0.05;

    /** A tail that is not yet a power law holds about 1% of a moment whose order is this share of its exponent. */
    private static final double LARGEST_ORDER = 0.65;

    private final UserCdf curve;
    /** The times that a trial distribution will be asked about; null for a checked distribution. */
    private final double[] span;

    /** 1 or −1 once {@link #skipsRoundingCheck} is known. Two threads would find the same. */
    private int skipsCheck;

    private volatile Tails tails;

    private record Tails(UserCdf.Middle middle, TailExtrapolation lower, TailExtrapolation upper) {}

    LambdaDistribution(Source source, double[] values, Range support, double[] span, boolean skipsCheck) {
        super(source, values, support);
        this.span = span;
        this.skipsCheck = skipsCheck ? 1 : 0;
        curve = new UserCdf(bound(source.curve()), source.isReliability(), support);
    }

    @Override
    UserCdf.Middle middle() {
        return tails().middle;
    }

    @Override
    double cdfAt(double t) {
        double p = skipsRoundingCheck() && support.contains(t) ? source.curve().at(t, values) : 0;
        return isSafe(p) ? (source.isReliability() ? 1 - p : p) : super.cdfAt(t);
    }

    @Override
    protected double logReliabilityAt(double t) {
        if (!support.contains(t)) {
            return t <= start() ? 0 : Double.NEGATIVE_INFINITY;
        }
        double p = skipsRoundingCheck() ? source.curve().at(t, values) : 0;
        return isSafe(p) ? logReliabilityOf(p) : logReliabilityAt(support.coordinate(t), t);
    }

    @Override
    protected double logDensityAt(double time) {
        if (time < start() || time > support.upper()) {
            return Double.NEGATIVE_INFINITY;
        }
        double t = inside(time);
        double printed =
                source.density() == null ? Double.NaN : source.density().at(t, values);
        boolean isUsable = printed > 1e-290 && printed < 1e290;
        if (skipsRoundingCheck() && (isUsable || source.density() == null)) {
            double density = isUsable ? printed : derivative(t, SAFE);
            if (density > 0) {
                return Fast.log(density);
            }
        }
        double v = support.coordinate(t);
        TailExtrapolation tail = tailHolding(v);
        if (isUsable
                && (tail == null
                        || TailExtrapolation.isSmooth(bound(source.density()), t, 1e-5 * curve.distanceToEnd(t)))) {
            return Math.log(printed);
        }
        if (tail == null) {
            double density = derivative(t, 0);
            return density > 0 ? Math.log(density) : Double.NEGATIVE_INFINITY;
        }
        double minusLog = tail.minusLogAt(v);
        return minusLog < Double.POSITIVE_INFINITY ? tail.logSlopeAt(v) - minusLog - support.logSlope(v) : -minusLog;
    }

    @Override
    protected double hazardAt(double t) {
        if (t >= support.upper()) {
            return Double.POSITIVE_INFINITY;
        }
        double v = support.coordinate(t);
        return t > start() && tails().upper.holds(v)
                ? Math.exp(tails().upper.logSlopeAt(v) - support.logSlope(v))
                : super.hazardAt(t);
    }

    @Override
    protected double timeAt(double h) {
        if (source.quantile() != null && h > SAFE && h < -Math.log(SAFE)) {
            double t = source.quantile().at(-Math.expm1(-h), values);
            if (support.contains(t) && (skipsRoundingCheck() || tailHolding(support.coordinate(t)) == null)) {
                return t;
            }
        }
        return super.timeAt(h);
    }

    @Override
    double logReliabilityAt(double v, double t) {
        TailExtrapolation tail = tailHolding(v);
        if (tail != null) {
            return tail.side() > 0 ? -tail.minusLogAt(v) : Special.log1mExp(tail.minusLogAt(v));
        }
        double p = source.curve().at(t, values);
        if (!(p >= 0 && p <= 1)) {
            throw new IllegalArgumentException(this + " is not a distribution: " + curve.describe(v));
        }
        return logReliabilityOf(p);
    }

    /** Compares the values in use with the raw formula's own, and with its central difference over a very short step. */
    @Override
    public boolean isDoubtfulAt(double t, boolean ofDensity) {
        double h = (t + 1e-6 * curve.distanceToEnd(t)) - t;
        if (!(h > 1e3 * Math.ulp(t))) {
            return false;
        }
        if (!ofDensity) {
            return !(Math.abs(logReliabilityAt(t) - Math.log(curve.tail(1, t))) < LARGEST_GAP);
        }
        double log = logDensityAt(t);
        DoubleUnaryOperator printed = bound(source.density());
        if (printed != null
                && TailExtrapolation.isSmooth(printed, t, h)
                && Math.abs(log - Math.log(printed.applyAsDouble(t))) < LARGEST_GAP) {
            return false;
        }
        double change = curve.formula().applyAsDouble(t + h) - curve.formula().applyAsDouble(t - h);
        return !(Math.abs(log - Math.log(Math.abs(change) / (2 * h))) < LARGEST_GAP);
    }

    /** A search may pass such moments, so only a checked distribution refuses them. */
    @Override
    void checkMoment(double order) {
        TailExtrapolation tail = span == null && Double.isInfinite(end()) ? tails().upper : null;
        // A formula that is good down to a tail of exp(−100) gives the exponent to many digits.
        if (tail != null
                && tail.minusLog() < 100
                && (tail.growth() == 0
                        ? Math.abs(order / tail.slope() - 1) < LEAST_MARGIN
                        : order / tail.slope() > LARGEST_ORDER)) {
            throw new ArithmeticException("the moment of order " + Digits.brief(order) + " of " + this
                    + " rests on a tail that the lambda loses to rounding error; give the formula to Model.parse");
        }
    }

    private double logReliabilityOf(double p) {
        if (source.isReliability()) {
            return Fast.log(p);
        }
        double rounded = 1 - p;
        // The second term restores what the subtraction rounded away.
        return p < 0.5 ? Fast.log(rounded) + ((1 - rounded) - p) / rounded : Fast.log(rounded);
    }

    /** The density by differences of the fourth order, or NaN if the formula is within {@code margin} of 0 or 1. */
    private double derivative(double t, double margin) {
        Formula formula = source.curve();
        double h = 2e-3 * curve.distanceToEnd(t);
        for (int i = 0; i < 8 && h > 1e-14 * t; i++) {
            double step = (t + h) - t;
            double after = formula.at(t + step, values);
            double before = formula.at(t - step, values);
            double middle = (after + before) / 2;
            double tail = Math.min(middle, 1 - middle);
            double change = Math.abs(after - before) / tail;
            if (tail < margin) {
                break;
            }
            if (change < 0.03) {
                double wide = formula.at(t + 2 * step, values) - formula.at(t - 2 * step, values);
                return (8 * (after - before) - wide) / (source.isReliability() ? -12 * step : 12 * step);
            }
            h *= change < 2 ? 0.02 / change : 0.01;
        }
        return Double.NaN;
    }

    /** The tail that a coordinate lies in, or null where the formula itself is good. */
    private TailExtrapolation tailHolding(double v) {
        Tails both = tails();
        return both.lower.holds(v) ? both.lower : both.upper.holds(v) ? both.upper : null;
    }

    private Tails tails() {
        if (tails == null) {
            TailExtrapolation.SmoothPoint smooth = TailExtrapolation.SmoothPoint.of(curve);
            if (span != null && smooth.step() == 0) {
                throw new IllegalArgumentException("the formula of " + this + " is mostly rounding error");
            }
            tails = new Tails(
                    smooth.middle(), TailExtrapolation.of(curve, smooth, -1), TailExtrapolation.of(curve, smooth, 1));
        }
        return tails;
    }

    /** Whether the formula is believed wherever it looks safe, which saves a search for its tails. */
    private boolean skipsRoundingCheck() {
        if (skipsCheck == 0) {
            skipsCheck = span != null && isSmoothAt(span[0]) && isSmoothAt(span[1]) ? 1 : -1;
        }
        return skipsCheck > 0;
    }

    private boolean isSmoothAt(double t) {
        return support.contains(t)
                && TailExtrapolation.isSmooth(
                        curve.formula(), t, 2e-6 * Math.min(curve.distanceToEnd(t), span[1] - span[0] + 1e-3 * t));
    }

    private static boolean isSafe(double p) {
        return p > SAFE && p < 1 - SAFE;
    }
}
