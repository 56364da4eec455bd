package dev.lifelab.distribution;

import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.numeric.Roots;
import dev.lifelab.numeric.Special;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.gamma.Erfcx;

/** ln T is normal with mean μ and standard deviation σ &gt; 0. */
public final class Lognormal extends Lifetime {
    private final double mu;
    private final double sigma;
    private final double logConstant;

    private Lognormal(double mu, double sigma) {
        super(Origin.LIBRARY);
        this.mu = Check.finite("mu", mu);
        this.sigma = Check.positive("sigma", sigma);
        logConstant = -Math.log(sigma) - Special.LOG_ROOT_TWO_PI;
    }

    /** The lognormal with median e<sup>μ</sup>. */
    public static Lognormal of(double mu, double sigma) {
        return new Lognormal(mu, sigma);
    }

    @Override
    public Map<String, Double> parameters() {
        return named(List.of("mu", "sigma"), mu, sigma);
    }

    @Override
    protected double logDensityAt(double t) {
        if (t == 0) {
            return Double.NEGATIVE_INFINITY;
        }
        double log = Math.log(t);
        double z = (log - mu) / sigma;
        return -0.5 * z * z - log + logConstant;
    }

    @Override
    protected double logReliabilityAt(double t) {
        return Special.logNormalTail((Math.log(t) - mu) / sigma);
    }

    @Override
    protected double hazardAt(double t) {
        double z = (Math.log(t) - mu) / sigma;
        return z > 0 ? Math.sqrt(2 / Math.PI) / Erfcx.value(z / Math.sqrt(2)) / sigma / t : super.hazardAt(t);
    }

    @Override
    protected double timeAt(double h) {
        double z;
        if (h > 700) {
            z = Roots.ofIncreasing(x -> -Special.logNormalTail(x) - h, Math.sqrt(2 * h), 1);
        } else {
            z = h < 0.5 ? Special.normalQuantile(-Math.expm1(-h)) : -Special.normalQuantile(Math.exp(-h));
        }
        return Math.exp(mu + sigma * z);
    }

    @Override
    protected double rawMoment(double order) {
        return Math.exp(order * (mu + 0.5 * order * sigma * sigma));
    }

    @Override
    public double variance() {
        return Math.exp(2 * (mu + sigma * sigma) + Special.log1mExp(sigma * sigma));
    }

    @Override
    public double skewness() {
        double excess = Math.expm1(sigma * sigma);
        return (excess + 3) * Math.sqrt(excess);
    }

    @Override
    public double kurtosis() {
        double w = Math.exp(sigma * sigma);
        return w * w * (w * (w + 2) + 3) - 3;
    }

    @Override
    public double sample(RandomStream random) {
        return Math.exp(mu + sigma * random.normal());
    }
}
