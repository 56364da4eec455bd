package dev.lifelab.distribution;

import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Special;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Stacy's distribution, in which (T/scale)<sup>power</sup> is a gamma of the given shape and unit scale. Power 1 gives the
 * gamma, and shape 1 the Weibull.
 */
public final class GeneralisedGamma extends Lifetime {
    /** Below this logarithm the gamma's CDF is a pure power, which is used because the variable may underflow. */
    private static final double SMALL = -40;

    private final double power;
    private final double scale;
    private final Gamma unit;

    private GeneralisedGamma(double power, double shape, double scale) {
        super(Origin.LIBRARY);
        this.power = Check.positive("power", power);
        this.scale = Check.positive("scale", scale);
        unit = Gamma.of(shape, 1);
    }

    /** The distribution with density ∝ t<sup>power·shape − 1</sup> exp(−(t/scale)<sup>power</sup>). */
    public static GeneralisedGamma of(double power, double shape, double scale) {
        return new GeneralisedGamma(power, shape, scale);
    }

    @Override
    public Map<String, Double> parameters() {
        return named(List.of("power", "shape", "scale"), power, unit.shape(), scale);
    }

    @Override
    protected double logDensityAt(double t) {
        if (t == 0) {
            return logDensityAtZero(power * unit.shape(), logRatio(power, scale) - LogGamma.value(unit.shape()));
        }
        double logX = power * logRatio(t, scale);
        return logRatio(power, t)
                + (logX < SMALL
                        ? unit.shape() * logX - LogGamma.value(unit.shape())
                        : logX + unit.logDensity(Math.exp(logX)));
    }

    @Override
    protected double logReliabilityAt(double t) {
        double logX = power * logRatio(t, scale);
        return logX < SMALL
                ? Special.log1mExp(LogGamma.value(unit.shape() + 1) - unit.shape() * logX)
                : unit.logReliability(Math.exp(logX));
    }

    @Override
    protected double hazardAt(double t) {
        double logX = power * logRatio(t, scale);
        return logX < SMALL
                ? super.hazardAt(t)
                : unit.hazard(Math.exp(Math.min(logX, 700))) * Math.exp(logX + logRatio(power, t));
    }

    @Override
    protected double timeAt(double h) {
        double logSmall = (Special.log1mExp(h) + LogGamma.value(unit.shape() + 1)) / unit.shape();
        return scale * Math.exp((logSmall < SMALL ? logSmall : Math.log(unit.timeAt(h))) / power);
    }

    @Override
    protected double rawMoment(double order) {
        return Math.pow(scale, order) * unit.moment(order / power);
    }
}
