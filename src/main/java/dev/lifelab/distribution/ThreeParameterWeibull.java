package dev.lifelab.distribution;

import dev.lifelab.numeric.Check;
import java.util.List;
import java.util.Map;

/** R(t) = exp(−((t − threshold)/scale)<sup>shape</sup>) from the threshold on, before which nothing fails. */
public final class ThreeParameterWeibull extends Lifetime {
    private final double shape;
    private final double scale;
    private final double threshold;
    private final Weibull excess;

    private ThreeParameterWeibull(double shape, double scale, double threshold) {
        super(Origin.LIBRARY);
        excess = Weibull.of(shape, scale);
        this.shape = shape;
        this.scale = scale;
        this.threshold = Check.nonNegative("threshold", threshold);
    }

    /** A Weibull of this shape and scale that starts at {@code threshold}. */
    public static ThreeParameterWeibull of(double shape, double scale, double threshold) {
        return new ThreeParameterWeibull(shape, scale, threshold);
    }

    @Override
    public Map<String, Double> parameters() {
        return named(List.of("shape", "scale", "threshold"), shape, scale, threshold);
    }

    @Override
    protected double logDensityAt(double t) {
        return excess.logDensity(t - threshold);
    }

    @Override
    protected double logReliabilityAt(double t) {
        return excess.logReliability(t - threshold);
    }

    @Override
    protected double hazardAt(double t) {
        return excess.hazard(t - threshold);
    }

    @Override
    protected double timeAt(double h) {
        return threshold + excess.timeAt(h);
    }

    @Override
    protected double start() {
        return threshold;
    }

    @Override
    public double mean() {
        return threshold + excess.mean();
    }

    @Override
    public double variance() {
        return excess.variance();
    }

    @Override
    public double skewness() {
        return excess.skewness();
    }

    @Override
    public double kurtosis() {
        return excess.kurtosis();
    }
}
