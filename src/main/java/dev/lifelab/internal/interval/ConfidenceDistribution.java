package dev.lifelab.internal.interval;

import dev.lifelab.data.LifeData;
import dev.lifelab.estimate.Interval;
import dev.lifelab.model.Likelihood;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * One quantity's confidence limits by one method: the limit at p lies above the truth with chance p.
 */
public record ConfidenceDistribution(String method, DoubleUnaryOperator limits) {
    public static final String SAFE_SIDE = "allowing for one more failure";

    /** The limits whose value at p is the (B + 1)p-th of B values, by interpolation. */
    public static ConfidenceDistribution percentiles(String method, double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return new ConfidenceDistribution(method, p -> {
            double place = Math.max(0, Math.min(sorted.length - 1.0, (sorted.length + 1) * p - 1));
            double below = sorted[(int) place];
            double above = sorted[(int) Math.ceil(place)];
            return Double.isFinite(above - below) ? below + place % 1 * (above - below) : p < 0.5 ? below : above;
        });
    }

    /**
     * The data with one more failure if the clock stopped their test, and otherwise as they are. That failure might have
     * come a moment later. Allowing for it gives the exponential's bound 2r + 2 degrees of freedom, and serves any model.
     */
    public static LifeData withNextFailure(LifeData data) {
        return data.failures() == data.size() || Likelihood.stoppedAtFailure(data) ? data : TypeICorrection.of(data);
    }

    /** The wider, on each side, of these limits and those that the data give {@link #withNextFailure}. */
    public ConfidenceDistribution allowingFor(ConfidenceDistribution next) {
        return new ConfidenceDistribution(
                method.endsWith(SAFE_SIDE) ? method : method + ", " + SAFE_SIDE,
                p -> p < 0.5 ? Math.min(at(p), next.at(p)) : Math.max(at(p), next.at(p)));
    }

    /** The limit at p. */
    public double at(double p) {
        double limit = limits.applyAsDouble(p);
        if (Double.isNaN(limit)) {
            throw new ArithmeticException("the bound by " + method + " did not converge");
        }
        return limit;
    }

    /** The interval with equal tails. */
    public Interval interval(double level) {
        return Interval.between(at((1 - level) / 2), at((1 + level) / 2), level, method);
    }
}
