package dev.lifelab.distribution;

import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Special;
import java.util.Map;

/** R(t) = (1 + θt/(1 + θ))·e<sup>−θt</sup>. It has no scale, so a fit of it depends on the unit of time. */
public final class Lindley extends Lifetime {
    private final double theta;

    private Lindley(double theta) {
        super(Origin.LIBRARY);
        this.theta = Check.positive("theta", theta);
    }

    /** The mixture of an exponential and a gamma of shape 2, both of rate θ, in the proportion θ to 1. */
    public static Lindley of(double theta) {
        return new Lindley(theta);
    }

    @Override
    public Map<String, Double> parameters() {
        return Map.of("theta", theta);
    }

    @Override
    protected double logDensityAt(double t) {
        return 2 * Math.log(theta) - Math.log1p(theta) + Math.log1p(t) - theta * t;
    }

    @Override
    protected double logReliabilityAt(double t) {
        // Two terms of one sign, where the printed form cancels near zero.
        double x = t * (theta / (1 + theta));
        return -theta * x - Special.deviance(x, Math.log1p(x));
    }

    @Override
    protected double hazardAt(double t) {
        return theta / (1 + 1 / (theta * (1 + t)));
    }

    @Override
    protected double timeAt(double h) {
        return solveTime(h, (1 + h) / theta, 1);
    }

    @Override
    protected double rawMoment(double order) {
        return Exponential.ofRate(theta).moment(order) * (1 + order / (1 + theta));
    }
}
