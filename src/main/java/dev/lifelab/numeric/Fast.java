package dev.lifelab.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * exp and log by table, for the simulations' inner loops. The JDK's are calls that the compiler cannot inline or
 * overlap, and take several times as long. These are within a relative 1e-15 of them, and the same on every machine.
 */
public final class Fast {
    /** The largest argument of {@link #expm1InRange}. */
    public static final double VECTOR_RANGE = 16;

    private static final int BITS = 9;
    private static final int SIZE = 1 << BITS;
    /** ln 2 in two parts, the first short enough that its whole multiples are exact. */
    private static final double LN2_HIGH = 0x1.62e42feep-1;

    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
    /** Adding this rounds a double to a whole number, which is then its low bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final long LOG_START = Double.doubleToLongBits(0.75);
    private static final int DROPPED = 52 - BITS;

    private static final long[] POWERS = IntStream.range(0, SIZE)
            .mapToLong(i -> Double.doubleToLongBits(StrictMath.pow(2, (double) i / SIZE)) - ((long) i << DROPPED))
            .toArray();
    /** Centres from 0.75 to 1.5, one of which is 1, so that the logarithm keeps its digits there. */
    private static final double[] CENTRES = IntStream.range(0, SIZE)
            .mapToDouble(i -> Double.longBitsToDouble(LOG_START + ((long) i << DROPPED)))
            .toArray();

    private static final double[] INVERSES =
            Arrays.stream(CENTRES).map(c -> 1 / c).toArray();
    private static final double[] LOGS =
            Arrays.stream(CENTRES).map(StrictMath::log).toArray();

    private Fast() {}

    /** e<sup>x</sup>. */
    public static double exp(double x) {
        if (!(Math.abs(x) < 700)) {
            return StrictMath.exp(x);
        }
        double shifted = x * (SIZE / 0.6931471805599453) + ROUNDER;
        long steps = Double.doubleToRawLongBits(shifted);
        double whole = shifted - ROUNDER;
        double r = x - whole * (LN2_HIGH / SIZE) - whole * (LN2_LOW / SIZE);
        double power = Double.longBitsToDouble(POWERS[(int) steps & (SIZE - 1)] + (steps << DROPPED));
        double square = r * r;
        return power + power * (r + square * (0.5 + r * (1.0 / 6) + square * (1.0 / 24)));
    }

    /**
     * Replaces each x, from 0 to {@link #VECTOR_RANGE}, with e<sup>x</sup> − 1 to a relative 1e-14. A Padé fraction at
     * x/64 is doubled six times: with no table and no branch, the compiler can use vector instructions.
     */
    public static void expm1InRange(double[] x) {
        for (int i = 0; i < x.length; i++) {
            double r = x[i] * (1.0 / 64);
            double s = r * r;
            double odd = r * (1 + s * (1.0 / 36 + s * (1.0 / 15120)));
            x[i] = odd / (1 + s * (1.0 / 9 + s * (1.0 / 1008)) - 0.5 * odd);
        }
        for (int i = 0; i < x.length; i++) {
            x[i] = doubled(doubled(doubled(doubled(doubled(doubled(x[i]))))));
        }
    }

    private static double doubled(double expm1) {
        return expm1 * (2 + expm1);
    }

    /** ln x. */
    public static double log(double x) {
        if (!(x > 1e-300 && x < 1e300)) {
            return StrictMath.log(x);
        }
        long bits = Double.doubleToRawLongBits(x);
        long offset = bits - LOG_START + (1L << (DROPPED - 1));
        int exponent = (int) (offset >> 52);
        int i = (int) (offset >> DROPPED) & (SIZE - 1);
        double r = (Double.longBitsToDouble(bits - ((long) exponent << 52)) - CENTRES[i]) * INVERSES[i];
        double square = r * r;
        return (exponent * 0.6931471805599453 + LOGS[i])
                + (r + square * (r * (1.0 / 3) - 0.5 + square * (r * 0.2 - 0.25)));
    }
}
