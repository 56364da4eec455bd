package dev.lifelab.estimate;

import dev.lifelab.data.Sheet;
import dev.lifelab.data.Tabular;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;

/** A two-sided interval at a confidence or credibility {@code level}, and the {@code method} that gave it. */
public record Interval(double lower, double upper, double level, String method) implements Tabular {
    /** Checks the level and that the ends are in order. */
    public Interval {
        Check.fraction("level", level);
        if (!(lower <= upper)) {
            throw Check.refusal("the lower end", lower, "at most the upper end, " + upper);
        }
    }

    /** The interval between two ends, given in either order. */
    public static Interval between(double a, double b, double level, String method) {
        return new Interval(Math.min(a, b), Math.max(a, b), level, method);
    }

    /** The two-sided level at which each end is a one-sided bound of this {@code level}. */
    public static double twoSided(double level) {
        if (!(level > 0.5 && level < 1)) {
            throw Check.refusal("level", level, "above 0.5 and below 1, such as 0.95");
        }
        return 2 * level - 1;
    }

    /** The distance between the ends. */
    public double width() {
        return upper - lower;
    }

    /** Whether {@code value} lies between the ends or on one. */
    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }

    @Override
    public Sheet sheet() {
        return Sheet.of("", "lower", "upper", "level", "method").row(lower, upper, level, method);
    }

    @Override
    public String toString() {
        return "[" + Digits.brief(lower) + ", " + Digits.brief(upper) + "] (" + Digits.brief(100 * level) + "%, "
                + method + ")";
    }
}
