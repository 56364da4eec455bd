package dev.lifelab.distribution;

import dev.lifelab.numeric.Check;
import java.util.Map;

/** R(t) = exp(−t/mean). Its one parameter is called "scale" and is the mean, never the rate. */
public final class Exponential extends Lifetime {
    private final double mean;

    private Exponential(double mean) {
        super(Origin.LIBRARY);
        this.mean = Check.positive("mean", mean);
    }

    /** The exponential with this mean life. */
    public static Exponential ofMean(double mean) {
        return new Exponential(mean);
    }

    /** The exponential with this many failures per unit of time. */
    public static Exponential ofRate(double rate) {
        return new Exponential(1 / Check.positive("rate", rate));
    }

    /** The constant hazard, 1/mean. */
    public double rate() {
        return 1 / mean;
    }

    @Override
    public Map<String, Double> parameters() {
        return Map.of("scale", mean);
    }

    @Override
    protected double logDensityAt(double t) {
        return -t / mean - Math.log(mean);
    }

    @Override
    protected double logReliabilityAt(double t) {
        return -t / mean;
    }

    @Override
    protected double hazardAt(double t) {
        return rate();
    }

    @Override
    protected double timeAt(double h) {
        return mean * h;
    }

    @Override
    protected double rawMoment(double order) {
        return Gamma.of(1, mean).moment(order);
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double variance() {
        return mean * mean;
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
