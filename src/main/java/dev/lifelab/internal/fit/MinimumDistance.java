package dev.lifelab.internal.fit;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.numeric.Fast;
import dev.lifelab.numeric.Special;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** How near a distribution is to sorted times. Each is higher for a nearer distribution, and scaled to vary as a log likelihood does. */
public final class MinimumDistance {
    /** A gap in F, or a tail, that is smaller than this is worked out in logarithms. */
    private static final double SMALL = 1e-5;

    private MinimumDistance() {}

    public static double spacings(Lifetime distribution, double[] times) {
        double sum = distribution.logReliability(times[times.length - 1]);
        double before = 0;
        for (int i = 0; i < times.length; i++) {
            double p = distribution.cdf(times[i]);
            if (i > 0 && times[i] - times[i - 1] < 1e-9 * times[i]) {
                sum += distribution.logDensity(times[i]);
            } else if (p - before > SMALL * p) {
                sum += Fast.log(p - before);
            } else {
                double left = i == 0 ? 0 : distribution.logReliability(times[i - 1]);
                double fall = left - distribution.logReliability(times[i]);
                // The difference of two near values has lost its digits, where the density has not.
                sum += fall > -SMALL * left || i == 0
                        ? left + Special.log1mExp(fall)
                        : distribution.logDensity((times[i] + times[i - 1]) / 2) + Math.log(times[i] - times[i - 1]);
            }
            before = p;
        }
        return sum;
    }

    /** −Σ weight·(Fᵢ − position)², where both are functions of the rank i. */
    public static ToDoubleFunction<Lifetime> squares(
            double[] times, IntToDoubleFunction position, IntToDoubleFunction weight) {
        double[] positions = new double[times.length];
        double[] weights = new double[times.length];
        Arrays.setAll(positions, i -> position.applyAsDouble(i + 1));
        Arrays.setAll(weights, i -> weight.applyAsDouble(i + 1));
        return distribution -> {
            double sum = 0;
            for (int i = 0; i < times.length; i++) {
                double miss = distribution.cdf(times[i]) - positions[i];
                sum -= weights[i] * miss * miss;
            }
            return sum;
        };
    }

    public static double andersonDarling(Lifetime distribution, double[] times, boolean bothTails) {
        int n = times.length;
        double sum = 0;
        for (int i = 0; i < n; i++) {
            double p = distribution.cdf(times[i]);
            double logReliability = p < 1 - SMALL ? Fast.log(1 - p) : distribution.logReliability(times[i]);
            sum += (2.0 * (n - i) - 1) * logReliability + (bothTails ? (2.0 * i + 1) * Fast.log(p) : 2 * p * n);
        }
        return (bothTails ? 1 : 2) * sum / n;
    }

    public static ToDoubleFunction<Lifetime> percentiles(double[] times) {
        int n = times.length;
        double spread = times[n - 1] > times[0] ? (times[n - 1] - times[0]) / 4 : times[0];
        return distribution -> {
            double sum = 0;
            for (int i = 0; i < n; i++) {
                double miss = (times[i] - distribution.quantile((i + 1.0) / (n + 1))) / spread;
                sum -= miss * miss;
            }
            return sum;
        };
    }
}
