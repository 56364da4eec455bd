package dev.lifelab.system;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Exponential;
import dev.lifelab.internal.interval.ConfidenceDistribution;
import dev.lifelab.model.Likelihood;
import dev.lifelab.numeric.Fast;
import dev.lifelab.numeric.Quadrature;
import dev.lifelab.numeric.Roots;
import dev.lifelab.numeric.Workers;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * The exact limits of ρ, the ratio of the hazards of two Weibulls of one shape b, by Lawless's conditional method. Given
 * b, each sample's hazard times its S = Σ t^b is a gamma variable, so ρ has a scaled F distribution. That is averaged over the
 * distribution of the shape's pivot. It holds for samples that are complete or were censored at failures.
 */
final class CommonShapePivot {
    private final Logs strength;
    private final Logs stress;
    private final double shape;
    private final double spread;
    /** The logarithms of the weight and of S(strength)/S(stress), at each u = ln(b/estimate) met so far. */
    private final Map<Double, double[]> known = new HashMap<>();

    /** A sample's ln(t/longest), so that no power can overflow. */
    private static final class Logs {
        final LifeData data;
        final double longest;
        final double[] logs;
        final double failureLogs;

        Logs(LifeData data) {
            this.data = data;
            longest = Math.log(data.longestTime());
            logs = IntStream.range(0, data.rows())
                    .mapToDouble(i -> Math.log(data.time(i)) - longest)
                    .toArray();
            failureLogs = IntStream.range(0, logs.length)
                    .filter(data::failed)
                    .mapToDouble(i -> data.count(i) * logs[i])
                    .sum();
        }

        double logSum(double b) {
            double sum = 0;
            for (int i = 0; i < logs.length; i++) {
                sum += data.count(i) * Fast.exp(b * logs[i]);
            }
            return Math.log(sum);
        }
    }

    /** The samples have exact times, and three failures or more between them; {@code shape} is their estimate. */
    CommonShapePivot(LifeData strength, LifeData stress, double shape) {
        this.strength = new Logs(strength);
        this.stress = new Logs(stress);
        this.shape = shape;
        spread = 1 / Math.sqrt(strength.failures() + stress.failures() - 2.0);
    }

    /** The limits of a system's R, which falls as ρ rises. */
    ConfidenceDistribution limits(StressStrength system) {
        boolean isExact = Likelihood.stoppedAtFailure(strength.data) && Likelihood.stoppedAtFailure(stress.data);
        return new ConfidenceDistribution((isExact ? "exact " : "") + "conditional pivots", p -> {
            double ratio = Math.exp(Math.max(-300, Math.min(300, limit(1 - p))));
            return system.reliability(Exponential.ofRate(ratio), Exponential.ofRate(1));
        });
    }

    /** The upper limit of ln ρ at a level; ρ is the strength's hazard over the stress's. */
    private double limit(double level) {
        double whole = average(logRatio -> 1);
        int n = strength.data.failures();
        int m = stress.data.failures();
        DoubleUnaryOperator excess = logRho -> average(logRatio -> betaOfOdds(logRho + logRatio, n, m)) / whole - level;
        double guess = Math.log((double) n / m) - at(0)[1];
        return Roots.ofIncreasing(excess, guess, 1 + spread * Math.abs(guess));
    }

    private double average(DoubleUnaryOperator f) {
        Workers.checkCancelled();
        double peak = at(0)[0];
        return Quadrature.integrate(
                1,
                Quadrature.Integrand.of(u -> {
                    double[] here = at(u);
                    return here[0] < peak - 40 ? 0 : Math.exp(here[0] - peak) * f.applyAsDouble(here[1]);
                }),
                1e-6,
                DoubleStream.of(-36, -10, -3, 1, 4, 10).map(z -> z * spread).toArray())[0];
    }

    private double[] at(double u) {
        return known.computeIfAbsent(u, key -> {
            double b = shape * Math.exp(u);
            double x = strength.logSum(b);
            double y = stress.logSum(b);
            double logWeight = u / (spread * spread)
                    + b * (strength.failureLogs + stress.failureLogs)
                    - strength.data.failures() * x
                    - stress.data.failures() * y;
            return new double[] {logWeight, x - y + b * (strength.longest - stress.longest)};
        });
    }

    /** P(ln(X/Y) ≤ w), for unit gammas X and Y of shapes n and m. */
    private static double betaOfOdds(double w, int n, int m) {
        return RegularizedBeta.value(1 / (1 + Math.exp(-w)), n, m);
    }
}
