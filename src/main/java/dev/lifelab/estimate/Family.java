package dev.lifelab.estimate;

import dev.lifelab.distribution.Exponential;
import dev.lifelab.distribution.ExponentiatedWeibull;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Lognormal;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.numeric.Special;
import java.util.Arrays;

/** The laws that can be fitted by maximum likelihood. */
public enum Family {
    /** Parameter "scale", the mean. */
    EXPONENTIAL("exponential", 1),
    /** Parameters "shape" and "scale". */
    GAMMA("gamma", 2),
    /** Parameters "shape" and "scale". */
    WEIBULL("Weibull", 2),
    /** Parameters "mu" and "sigma". */
    LOGNORMAL("lognormal", 2),
    /** Parameters "power", "shape" and "scale". */
    EXPONENTIATED_WEIBULL("exponentiated Weibull", 3);

    /** The range of ln(power) that is searched: about 0.001 to a million. */
    static final double LEAST_LOG_POWER = -7;

    static final double MOST_LOG_POWER = 14;

    private final String label;
    private final int parameterCount;

    Family(String label, int parameterCount) {
        this.label = label;
        this.parameterCount = parameterCount;
    }

    /** The number of parameters. */
    public int parameterCount() {
        return parameterCount;
    }

    @Override
    public String toString() {
        return label;
    }

    /**
     * The law at unconstrained coordinates: the log of a typical time, then the log of a measure of the spread of ln T,
     * then ln(power). A change of unit only shifts the first, and the first two mean much the same at any power.
     */
    Lifetime law(double... x) {
        return switch (this) {
            case EXPONENTIAL -> Exponential.ofMean(Math.exp(x[0]));
            case GAMMA -> Gamma.of(Math.exp(-2 * x[1]), Math.exp(x[0] + 2 * x[1]));
            case WEIBULL -> Weibull.of(Math.exp(-x[1]), Math.exp(x[0]));
            case LOGNORMAL -> Lognormal.of(x[0], Math.exp(x[1]));
            case EXPONENTIATED_WEIBULL -> {
                double power = Math.exp(Math.max(LEAST_LOG_POWER, Math.min(MOST_LOG_POWER, x[2])));
                double shape = (logQuantile(0.75, power) - logQuantile(0.25, power)) / Math.exp(x[1]);
                yield ExponentiatedWeibull.of(power, shape, Math.exp(x[0] - logQuantile(0.5, power) / shape));
            }
        };
    }

    /** A change in each coordinate that matters. */
    double[] units(double[] x) {
        return Arrays.copyOf(new double[] {x.length > 1 ? Math.exp(x[1]) : 1, 1, 1}, x.length);
    }

    /** ln of the p-quantile at shape and scale 1, which for a small power is past the range of a double. */
    private static double logQuantile(double p, double power) {
        double logBaseline = Math.log(p) / power;
        return logBaseline < -40 ? logBaseline : Math.log(-Special.log1mExp(-logBaseline));
    }
}
