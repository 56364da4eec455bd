package dev.lifelab.numeric;

import org.apache.commons.math3.util.FastMath;

/**
 * An open range of values, with a smooth rising map onto the whole real line: a logarithm above one end, a logit
 * between two, and asinh for all the reals.
 */
public record Range(double lower, double upper) {
    /** The numbers above zero. */
    public static final Range POSITIVE = new Range(0, Double.POSITIVE_INFINITY);

    /** All the real numbers. */
    public static final Range REAL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Checks that the ends are in order. */
    public Range {
        if (!(lower < upper)) {
            throw Check.refusal("the lower end of the range", lower, "below its upper end, " + Digits.exact(upper));
        }
    }

    /** Whether {@code value} lies strictly between the ends. */
    public boolean contains(double value) {
        return value > lower && value < upper;
    }

    /** The place of a value on the real line. */
    public double coordinate(double value) {
        if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
            return FastMath.asinh(value);
        }
        return (Double.isInfinite(lower) ? 0 : Math.log(value - lower))
                - (Double.isInfinite(upper) ? 0 : Math.log(upper - value));
    }

    /** The value at a place on the real line. */
    public double value(double coordinate) {
        if (Double.isInfinite(upper)) {
            return Double.isInfinite(lower) ? Math.sinh(coordinate) : lower + Math.exp(coordinate);
        }
        if (Double.isInfinite(lower)) {
            return upper - Math.exp(-coordinate);
        }
        double part = (upper - lower) / (1 + Math.exp(Math.abs(coordinate)));
        return coordinate < 0 ? lower + part : upper - part;
    }

    /** ln of the derivative of {@link #value}. */
    public double logSlope(double coordinate) {
        double size = Math.abs(coordinate);
        if (Double.isInfinite(upper)) {
            return Double.isInfinite(lower) ? size + Math.log((1 + Math.exp(-2 * size)) / 2) : coordinate;
        }
        return Double.isInfinite(lower)
                ? -coordinate
                : Math.log(upper - lower) - size - 2 * Math.log1p(Math.exp(-size));
    }

    @Override
    public String toString() {
        return ("(" + Digits.brief(lower) + ", " + Digits.brief(upper) + ")").replace("Infinity", "∞");
    }
}
