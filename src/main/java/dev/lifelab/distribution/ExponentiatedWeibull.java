package dev.lifelab.distribution;

import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Special;
import java.util.List;
import java.util.Map;

/** F(t) = (1 − exp(−(t/scale)<sup>shape</sup>))<sup>power</sup>: a Weibull CDF raised to a positive power. */
public final class ExponentiatedWeibull extends Lifetime {
    /** e<sup>−TAIL</sup> is nothing beside 1. */
    private static final double TAIL = 40;

    private final double power;
    private final double shape;
    private final double scale;
    private final double logPower;

    private ExponentiatedWeibull(double power, double shape, double scale) {
        super(Origin.LIBRARY);
        this.power = Check.positive("power", power);
        this.shape = Check.positive("shape", shape);
        this.scale = Check.positive("scale", scale);
        logPower = Math.log(power);
    }

    /** The distribution of the longest of {@code power} Weibull lives, for a power that need not be whole. */
    public static ExponentiatedWeibull of(double power, double shape, double scale) {
        return new ExponentiatedWeibull(power, shape, scale);
    }

    /** The exponent on the Weibull CDF. */
    public double power() {
        return power;
    }

    /** The Weibull whose CDF is raised to the power. */
    public Weibull baseline() {
        return Weibull.of(shape, scale);
    }

    @Override
    public Map<String, Double> parameters() {
        return named(List.of("power", "shape", "scale"), power, shape, scale);
    }

    @Override
    protected double logDensityAt(double t) {
        if (t == 0) {
            return logDensityAtZero(power * shape, -Math.log(scale));
        }
        double logZ = shape * logRatio(t, scale);
        double z = Math.exp(logZ);
        double logG = logBaseline(logZ, z);
        return logPower + logRatio(shape, t) + (logZ - logG) - z + power * logG;
    }

    @Override
    protected double logReliabilityAt(double t) {
        double logZ = shape * logRatio(t, scale);
        double z = Math.exp(logZ);
        return inFarTail(z) ? logPower - z : Special.log1mExp(-power * logBaseline(logZ, z));
    }

    @Override
    protected double hazardAt(double t) {
        return inFarTail(Math.pow(t / scale, shape)) ? baseline().hazard(t) : super.hazardAt(t);
    }

    @Override
    protected double timeAt(double h) {
        double logZ;
        if (inFarTail(h + logPower)) {
            logZ = Math.log(h + logPower);
        } else {
            double logG = Special.log1mExp(h) / power;
            logZ = logG < -TAIL ? logG : Math.log(-Special.log1mExp(-logG));
        }
        return scale * Math.exp(logZ / shape);
    }

    private boolean inFarTail(double z) {
        return z > TAIL + Math.max(0, logPower);
    }

    private static double logBaseline(double logZ, double z) {
        return logZ < -TAIL ? logZ : Special.log1mExp(z);
    }
}
