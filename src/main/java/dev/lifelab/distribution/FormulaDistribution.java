package dev.lifelab.distribution;

import dev.lifelab.internal.numeric.ImproperIntegral;
import dev.lifelab.internal.numeric.PiecewiseChebyshev;
import dev.lifelab.numeric.Fast;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.numeric.Range;
import dev.lifelab.numeric.Roots;
import dev.lifelab.numeric.Special;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * A distribution from formulas as a paper prints them. Where they cancel or overflow, its tails are continued from where they
 * do not. Support, and not for use: {@code Model.named} makes these.
 */
public final class FormulaDistribution extends Lifetime {
    /** A probability nearer than this to 0 or 1 may be mostly rounding error. */
    private static final double SAFE = 1e-7;

    private final Source source;
    private final double[] values;
    private final UserCdf curve;
    /** The times that a trial distribution will be asked about; null for a checked distribution. */
    private final double[] span;

    /** 1 or −1 once {@link #skipsRoundingCheck} is known. Two threads would find the same. */
    private int skipsCheck;

    private volatile Tails tails;
    private volatile PiecewiseChebyshev inverse;

    /** A function of a time, or of a probability, and of the parameters. */
    @FunctionalInterface
    public interface Formula {
        /** The value at {@code t}. */
        double at(double t, double[] parameters);
    }

    /** A model's formulas, of which the density and the quantile function may be null. It prints as its name. */
    public record Source(
            String name,
            List<String> parameters,
            Formula curve,
            boolean isReliability,
            Formula density,
            Formula quantile) {
        @Override
        public String toString() {
            return name;
        }
    }

    private record Tails(UserCdf.Middle middle, TailExtrapolation lower, TailExtrapolation upper) {}

    private FormulaDistribution(Source source, double[] values, Range support, double[] span) {
        super(Origin.LIBRARY);
        this.source = source;
        this.values = values;
        this.span = span;
        curve = new UserCdf(bound(source.curve()), source.isReliability(), support);
    }

    /**
     * The distribution at these values.
     *
     * @throws IllegalArgumentException if the formulas are not those of one distribution, showing where
     */
    public static Lifetime of(Source source, double[] values, Range support) {
        FormulaDistribution distribution = new FormulaDistribution(source, values.clone(), support, null);
        DistributionValidator.check(
                distribution,
                distribution.curve,
                distribution.bound(source.density()),
                distribution.bound(source.quantile()));
        return distribution;
    }

    /**
     * An unchecked distribution for a search to try. The {@code span} is the least and the greatest time that it will be asked
     * about. It refuses to be read if its formula is mostly rounding error, which a search would mistake for a maximum.
     */
    public static Lifetime trial(Source source, double[] values, Range support, double[] span) {
        return new FormulaDistribution(source, values, support, span);
    }

    /**
     * A {@link #trial} that does not look for rounding error, which is quicker. What is found with these must be confirmed
     * with a guarded one.
     */
    public static Lifetime unguarded(Source source, double[] values, Range support, double[] span) {
        FormulaDistribution distribution = new FormulaDistribution(source, values, support, span);
        distribution.skipsCheck = 1;
        return distribution;
    }

    @Override
    public Map<String, Double> parameters() {
        return named(source.parameters(), values);
    }

    @Override
    Object kind() {
        return source;
    }

    @Override
    protected double start() {
        return curve.support().lower();
    }

    @Override
    double end() {
        return curve.support().upper();
    }

    @Override
    double cdfAt(double t) {
        double p = skipsRoundingCheck() && curve.support().contains(t)
                ? source.curve().at(t, values)
                : 0;
        return isSafe(p) ? (source.isReliability() ? 1 - p : p) : super.cdfAt(t);
    }

    @Override
    protected double logReliabilityAt(double t) {
        if (!curve.support().contains(t)) {
            return t <= start() ? 0 : Double.NEGATIVE_INFINITY;
        }
        double p = skipsRoundingCheck() ? source.curve().at(t, values) : 0;
        return isSafe(p)
                ? logReliabilityOf(p)
                : logReliabilityAt(curve.support().coordinate(t), t);
    }

    @Override
    protected double logDensityAt(double time) {
        if (time < start() || time > end()) {
            return Double.NEGATIVE_INFINITY;
        }
        double t = time == start() ? Math.nextUp(time) : time == end() ? Math.nextDown(time) : time;
        double printed =
                source.density() == null ? Double.NaN : source.density().at(t, values);
        boolean isUsable = printed > 1e-290 && printed < 1e290;
        if (skipsRoundingCheck() && (isUsable || source.density() == null)) {
            double density = isUsable ? printed : derivative(t, SAFE);
            if (density > 0) {
                return Fast.log(density);
            }
        }
        double v = curve.support().coordinate(t);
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
        return minusLog < Double.POSITIVE_INFINITY
                ? tail.logSlopeAt(v) - minusLog - curve.support().logSlope(v)
                : -minusLog;
    }

    @Override
    protected double hazardAt(double t) {
        if (t >= end()) {
            return Double.POSITIVE_INFINITY;
        }
        double v = curve.support().coordinate(t);
        return t > start() && tails().upper.holds(v)
                ? Math.exp(tails().upper.logSlopeAt(v) - curve.support().logSlope(v))
                : super.hazardAt(t);
    }

    @Override
    protected double timeAt(double h) {
        if (source.quantile() != null && h > SAFE && h < -Math.log(SAFE)) {
            double t = source.quantile().at(-Math.expm1(-h), values);
            if (curve.support().contains(t)
                    && (skipsRoundingCheck() || tailHolding(curve.support().coordinate(t)) == null)) {
                return t;
            }
        }
        UserCdf.Middle middle = tails().middle;
        double target = Math.log(h);
        double guess = middle.coordinate() + middle.width() * (h < 0.7 ? 1.2 : 1.4) * (target + 0.37);
        double v = Roots.ofIncreasing(
                u -> Fast.log(-logReliabilityAt(u, curve.support().value(u))) - target, guess, 0.3 * middle.width());
        return inside(curve.support().value(v));
    }

    /** A draw that rounded onto an end of the support would have no density. */
    private double inside(double t) {
        return t == Double.POSITIVE_INFINITY ? t : Math.max(Math.nextUp(start()), Math.min(Math.nextDown(end()), t));
    }

    /** Without a quantile function each draw is a search for a root, so those of a long run are interpolated. */
    @Override
    public double sample(RandomStream random) {
        if (source.quantile() != null) {
            return super.sample(random);
        }
        if (inverse == null) {
            inverse = new PiecewiseChebyshev(this::timeAtCumulativeHazard);
        }
        return inside(inverse.at(random.exponential()));
    }

    /** E T<sup>k</sup> = start<sup>k</sup> + ∫ k·t<sup>k−1</sup>R(t) dt, which needs no quantiles. */
    @Override
    protected double rawMoment(double order) {
        Range support = curve.support();
        UserCdf.Middle middle = tails().middle;
        DoubleUnaryOperator log = u -> {
            double v = middle.coordinate() + u;
            double t = support.value(v);
            return logReliabilityAt(v, t) + (order - 1) * Fast.log(t) + support.logSlope(v);
        };
        double[] points = ImproperIntegral.points(
                Math.min(1, middle.width()),
                -UserCdf.MAX_COORDINATE - middle.coordinate(),
                UserCdf.MAX_COORDINATE - middle.coordinate());
        return Math.pow(start(), order)
                + order * ImproperIntegral.ofLog(log, u -> 1, 1e-9, points).value();
    }

    private double logReliabilityAt(double v, double t) {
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
        return curve.support().contains(t)
                && TailExtrapolation.isSmooth(
                        curve.formula(), t, 2e-6 * Math.min(curve.distanceToEnd(t), span[1] - span[0] + 1e-3 * t));
    }

    private DoubleUnaryOperator bound(Formula formula) {
        return formula == null ? null : t -> formula.at(t, values);
    }

    private static boolean isSafe(double p) {
        return p > SAFE && p < 1 - SAFE;
    }
}
