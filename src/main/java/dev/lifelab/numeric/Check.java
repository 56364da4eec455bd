package dev.lifelab.numeric;

import java.math.BigDecimal;

/** Argument checks whose messages name the parameter, its value and what is allowed. None admits NaN. */
public final class Check {
    private Check() {}

    /** Returns {@code value} if it is finite and above zero. */
    public static double positive(String name, double value) {
        if (value > 0 && value < Double.POSITIVE_INFINITY) {
            return value;
        }
        throw refusal(name, value, "positive and finite");
    }

    /** Returns {@code value} if it is finite and not below zero. */
    public static double nonNegative(String name, double value) {
        if (value >= 0 && value < Double.POSITIVE_INFINITY) {
            return value;
        }
        throw refusal(name, value, "zero or more, and finite");
    }

    /** Returns {@code value} if it is finite. */
    public static double finite(String name, double value) {
        if (Double.isFinite(value)) {
            return value;
        }
        throw refusal(name, value, "a finite number");
    }

    /** Returns {@code value} if it lies in [0, 1]. */
    public static double probability(String name, double value) {
        if (value >= 0 && value <= 1) {
            return value;
        }
        throw refusal(name, value, "from 0 to 1" + asPercentage(value, ""));
    }

    /** Returns {@code value} if it lies in (0, 1). */
    public static double fraction(String name, double value) {
        if (value > 0 && value < 1) {
            return value;
        }
        throw refusal(name, value, "above 0 and below 1" + asPercentage(value, ", such as 0.95"));
    }

    /** Returns {@code value} if it is at least {@code least}. */
    public static int atLeast(String name, int value, int least) {
        if (value >= least) {
            return value;
        }
        throw refusal(name, value, "at least " + least);
    }

    /** Returns {@code value} if it is not null or blank. */
    public static String text(String name, String value) {
        if (value != null && !value.isBlank()) {
            return value;
        }
        throw refusal(name, value == null ? "null" : "blank", "some text");
    }

    /** Advice for a value that looks like a percentage, as in quantile(10) for the B10 life. */
    private static String asPercentage(double value, String otherwise) {
        String share = value >= 1 && value < 100
                ? BigDecimal.valueOf(value)
                        .movePointLeft(2)
                        .stripTrailingZeros()
                        .toPlainString()
                : "";
        return share.isEmpty() ? otherwise : "; for " + Digits.exact(value) + "%, write " + share;
    }

    /** The exception for a parameter that is not what is {@code allowed}. */
    public static IllegalArgumentException refusal(String name, Object value, String allowed) {
        String shown = value instanceof Double number ? Digits.exact(number) : String.valueOf(value);
        return new IllegalArgumentException(name + " is " + shown + ", but must be " + allowed);
    }
}
