package dev.lifelab.system;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.ExponentiatedWeibull;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Fit;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.internal.optim.NewtonOptimizer;
import dev.lifelab.numeric.Special;
import java.util.Arrays;
import java.util.List;

/** The thesis's model with its Weibull baseline unknown. A fit gives one distribution for each strength sample, then the stress's. */
final class UnknownBaseline {
    private static final double LEAST_POWER = 1e-3;
    private static final double MOST_POWER = 1e6;

    private UnknownBaseline() {}

    /** Exponentiated Weibulls of one shape and scale, or the reason that there are none. */
    static List<Lifetime> joint(SystemData data) {
        List<Lifetime> distributions = jointWithinLimits(data);
        for (Lifetime distribution : distributions) {
            double power = Baseline.powerOf(distribution);
            if (power < 2 * LEAST_POWER || power > MOST_POWER / 2) {
                throw new NoEstimateException(
                        "the joint exponentiated Weibull fit has no estimate: the likelihood keeps rising as a power → "
                                + (power < 1 ? "0" : "∞") + "; use the Weibull fits");
            }
        }
        return distributions;
    }

    /** Given the baseline each power is n/S, which leaves a search over two numbers. */
    static List<Lifetime> jointWithinLimits(SystemData data) {
        double[] pooled = data.samples().stream()
                .flatMapToDouble(x -> Arrays.stream(x.ascending()))
                .toArray();
        Lifetime start = Fit.of(Family.WEIBULL, LifeData.of(pooled)).distribution();
        double shape = Quantity.SHAPE.of(start);
        double scale = Quantity.SCALE.of(start);
        List<double[]> logs = data.samples().stream()
                .map(x -> Arrays.stream(x.ascending())
                        .map(t -> shape * Math.log(t / scale))
                        .toArray())
                .toList();
        double[] best = NewtonOptimizer.maximise(
                        p -> logs.stream()
                                .mapToDouble(sample -> profile(sample, p[0], p[1]))
                                .sum(),
                        new double[2])
                .point();
        double jointShape = shape * Math.exp(best[1]);
        double jointScale = scale * Math.exp(-best[0] / jointShape);
        return logs.stream()
                .<Lifetime>map(sample -> ExponentiatedWeibull.of(
                        power(sample.length, clockSum(sample, best[0], best[1])), jointShape, jointScale))
                .toList();
    }

    /** The log likelihood at the best power, when ln H(x) = shift + exp(logSlope)·sample. */
    private static double profile(double[] sample, double shift, double logSlope) {
        double slope = Math.exp(logSlope);
        double minusLogCdfs = clockSum(sample, shift, logSlope);
        double power = power(sample.length, minusLogCdfs);
        double sum = sample.length * (Math.log(power) + logSlope) + (1 - power) * minusLogCdfs;
        for (double v : sample) {
            sum += shift + slope * v - Math.exp(shift + slope * v);
        }
        return sum;
    }

    private static double power(int n, double minusLogCdfs) {
        return Math.max(LEAST_POWER, Math.min(MOST_POWER, n / minusLogCdfs));
    }

    private static double clockSum(double[] sample, double shift, double logSlope) {
        double slope = Math.exp(logSlope);
        double sum = 0;
        for (double v : sample) {
            double logHazard = shift + slope * v;
            sum -= logHazard < -40 ? logHazard : Special.log1mExp(Math.exp(logHazard));
        }
        return sum;
    }
}
