package dev.lifelab.distribution;

import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Special;
import java.util.List;
import java.util.Map;

/** R(t) = 1/(1 + (t/scale)<sup>shape</sup>). Its moments are infinite from the order {@code shape} on. */
public final class Loglogistic extends Lifetime {
    private final double shape;
    private final double scale;

    private Loglogistic(double shape, double scale) {
        super(Origin.LIBRARY);
        this.shape = Check.positive("shape", shape);
        this.scale = Check.positive("scale", scale);
    }

    /** The loglogistic whose median is {@code scale}. */
    public static Loglogistic of(double shape, double scale) {
        return new Loglogistic(shape, scale);
    }

    @Override
    public Map<String, Double> parameters() {
        return named(List.of("shape", "scale"), shape, scale);
    }

    @Override
    protected double logDensityAt(double t) {
        return t == 0
                ? logDensityAtZero(shape, -Math.log(scale))
                : logRatio(shape, scale) + (shape - 1) * logRatio(t, scale) + 2 * logReliabilityAt(t);
    }

    @Override
    protected double logReliabilityAt(double t) {
        double logOdds = shape * logRatio(t, scale);
        return -Math.max(0, logOdds) - Math.log1p(Math.exp(-Math.abs(logOdds)));
    }

    @Override
    protected double timeAt(double h) {
        return scale * Math.exp((h + Special.log1mExp(h)) / shape);
    }

    @Override
    protected double rawMoment(double order) {
        double angle = Math.PI * order / shape;
        return order < shape ? Math.pow(scale, order) * angle / Math.sin(angle) : Double.POSITIVE_INFINITY;
    }
}
