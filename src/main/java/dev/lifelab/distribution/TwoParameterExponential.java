package dev.lifelab.distribution;

import dev.lifelab.numeric.Check;
import java.util.List;
import java.util.Map;

/** R(t) = exp(−rate·(t − threshold)) from the threshold on, before which nothing fails. */
public final class TwoParameterExponential extends Lifetime {
    private final double rate;
    private final double threshold;

    private TwoParameterExponential(double rate, double threshold) {
        super(Origin.LIBRARY);
        this.rate = Check.positive("rate", rate);
        this.threshold = Check.nonNegative("threshold", threshold);
    }

    /** An exponential of this rate that starts at {@code threshold}. */
    public static TwoParameterExponential ofRate(double rate, double threshold) {
        return new TwoParameterExponential(rate, threshold);
    }

    @Override
    public Map<String, Double> parameters() {
        return named(List.of("rate", "threshold"), rate, threshold);
    }

    @Override
    protected double logDensityAt(double t) {
        return Math.log(hazardAt(t)) + logReliabilityAt(t);
    }

    @Override
    protected double logReliabilityAt(double t) {
        return rate * Math.min(0, threshold - t);
    }

    @Override
    protected double hazardAt(double t) {
        return t < threshold ? 0 : rate;
    }

    @Override
    protected double timeAt(double h) {
        return threshold + h / rate;
    }

    @Override
    protected double start() {
        return threshold;
    }

    @Override
    public double mean() {
        return threshold + 1 / rate;
    }

    @Override
    public double variance() {
        return 1 / rate / rate;
    }

    @Override
    public double skewness() {
        return 2;
    }

    @Override
    public double kurtosis() {
        return 9;
    }
}
