package dev.lifelab.numeric;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, the same in every locale. */
public final class Digits {
    private Digits() {}

    /** The shortest text that reads back as {@code x}: 2, not 2.0. */
    public static String exact(double x) {
        if (!Double.isFinite(x)) {
            return Double.toString(x);
        }
        // Double.toString picks different digits on different JDKs, so search for the shortest.
        for (int digits = 15; ; digits++) {
            BigDecimal rounded = new BigDecimal(x).round(new MathContext(digits));
            if (rounded.doubleValue() == x) {
                return text(rounded.stripTrailingZeros());
            }
        }
    }

    /** {@code x} to six significant digits, without trailing zeros. */
    public static String brief(double x) {
        return Double.isFinite(x)
                ? text(new BigDecimal(x).round(new MathContext(6)).stripTrailingZeros())
                : Double.toString(x);
    }

    /** {@code x} to exactly so many significant digits, so that the figures of a column line up. */
    public static String significant(double x, int digits) {
        if (x == 0 || !Double.isFinite(x)) {
            return brief(x);
        }
        BigDecimal rounded = new BigDecimal(x).round(new MathContext(digits));
        return text(rounded.setScale(rounded.scale() + digits - rounded.precision()));
    }

    private static String text(BigDecimal x) {
        int exponent = x.precision() - x.scale() - 1;
        return exponent >= -6 && exponent < 9
                ? x.toPlainString()
                : x.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
