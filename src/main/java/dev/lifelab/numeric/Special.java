package dev.lifelab.numeric;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Special functions in log space, accurate where the plain ones underflow or cancel. */
public final class Special {
    /** ln √(2π). */
    public static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    private static final double ROOT_TWO = Math.sqrt(2);

    private Special() {}

    /** ln(1 − e<sup>−x</sup>) for x ≥ 0. */
    public static double log1mExp(double x) {
        if (x < 1.0 / 64) {
            double tail = 1.0 / 24 - x * (1.0 / 120 - x * (1.0 / 720 - x / 5040));
            return Fast.log(x * (1 - x * (1.0 / 2 - x * (1.0 / 6 - x * tail))));
        }
        double small = Fast.exp(-x);
        double rounded = 1 - small;
        // The second term restores what the subtraction rounded away.
        return Fast.log(rounded) + ((1 - rounded) - small);
    }

    /** r − 1 − ln r, the gamma's deviance, given both r − 1 and ln r; it does not cancel near r = 1. */
    public static double deviance(double excess, double logRatio) {
        if (Math.abs(logRatio) > 0.1) {
            return excess - logRatio;
        }
        double sum = 0;
        for (int j = 12; j >= 2; j--) {
            sum = (sum + 1) * logRatio / j;
        }
        return sum * logRatio;
    }

    /** ln(a<sup>a</sup> e<sup>−a</sup> / Γ(a)): the log density of ln X at ln a, for X gamma of shape a. */
    public static double logGammaPeak(double a) {
        if (a < 30) {
            return a * Math.log(a) - a - LogGamma.value(a);
        }
        double r = 1 / (a * a);
        return 0.5 * Math.log(a) - LOG_ROOT_TWO_PI - (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r / 1680))) / a;
    }

    /** The regularised upper incomplete gamma function Q(a, x). */
    public static double gammaQ(double a, double x) {
        if (isSmallWhole(a) && x < 700) {
            double sum = 1;
            for (int j = (int) a - 1; j > 0; j--) {
                sum = 1 + sum * x * (1.0 / j);
            }
            return Math.min(1, sum * Fast.exp(-x));
        }
        return x == Double.POSITIVE_INFINITY ? 0 : RegularizedGamma.Q.value(a, x);
    }

    /** Whether a gamma of this shape has its tail worked out as a finite sum. */
    public static boolean isSmallWhole(double a) {
        return a <= 16 && a == (int) a;
    }

    /** The hazard of the unit gamma at x, by Legendre's continued fraction; for x well above a. */
    public static double gammaTailHazard(double a, double x) {
        double tail = 0;
        for (int j = 40; j >= 1; j--) {
            tail = j * (a - j) / (x - a + 2 * j + 1 + tail);
        }
        return (x - a + 1 + tail) / x;
    }

    /** P(Z ≤ z) for the standard normal. */
    public static double normalCdf(double z) {
        return 0.5 * Erfc.value(-z / ROOT_TWO);
    }

    /** ln P(Z &gt; z) for the standard normal. */
    public static double logNormalTail(double z) {
        return z < 0 ? Math.log1p(-normalCdf(z)) : Math.log(0.5 * Erfcx.value(z / ROOT_TWO)) - 0.5 * z * z;
    }

    /** The p-quantile of the standard normal. */
    public static double normalQuantile(double p) {
        return -ROOT_TWO * InverseErfc.value(2 * p);
    }

    /** The p-quantile of X/Y, for independent unit gammas X and Y of shapes a and b: a scaled F quantile. */
    public static double gammaRatioQuantile(double a, double b, double p) {
        return Math.exp(Roots.ofIncreasing(
                u -> u < 0
                        ? RegularizedBeta.value(1 / (1 + Math.exp(-u)), a, b) - p
                        : RegularizedBeta.complement(1 / (1 + Math.exp(u)), b, a) - p,
                Math.log(a / b),
                Math.sqrt(1 / a + 1 / b)));
    }
}
