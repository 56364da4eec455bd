package dev.lifelab.distribution;

import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Fast;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.numeric.Special;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.gamma.GammaRatio;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** f(t) = t<sup>p−1</sup> e<sup>−t/θ</sup> / (Γ(p) θ<sup>p</sup>), for any real shape p &gt; 0 and scale θ &gt; 0. */
public final class Gamma extends Lifetime {
    private final double shape;
    private final double scale;
    /** Worked out when first needed, since most fitted distributions are asked only for their parameters; 0 until then. */
    private volatile double logPeak;

    private Gamma(double shape, double scale) {
        super(Origin.LIBRARY);
        this.shape = Check.positive("shape", shape);
        this.scale = Check.positive("scale", scale);
    }

    /** The gamma with mean shape × scale. */
    public static Gamma of(double shape, double scale) {
        return new Gamma(shape, scale);
    }

    /** The shape p. */
    public double shape() {
        return shape;
    }

    /** The scale θ. */
    public double scale() {
        return scale;
    }

    /** E e<sup>sT</sup> = (1 − θs)<sup>−p</sup>, which is infinite from s = 1/θ on. */
    public double momentGeneratingFunction(double s) {
        return Check.finite("s", s) * scale >= 1 ? Double.POSITIVE_INFINITY : Math.exp(-shape * Math.log1p(-s * scale));
    }

    @Override
    public Map<String, Double> parameters() {
        return named(List.of("shape", "scale"), shape, scale);
    }

    @Override
    protected double logDensityAt(double t) {
        if (t == 0) {
            return logDensityAtZero(shape, -Math.log(scale));
        }
        // Written about the mean, where a large shape would otherwise cancel.
        double logRatio = logRatio(t, mean());
        return logPeak() - shape * Special.deviance(t / mean() - 1, logRatio) - Fast.log(t);
    }

    @Override
    protected double logReliabilityAt(double t) {
        double x = t / scale;
        if (x < 1e-300) {
            return Special.log1mExp(LogGamma.value(shape + 1) - shape * logRatio(t, scale));
        }
        if (x == Double.POSITIVE_INFINITY) {
            return -x;
        }
        if (inFarTail(x)) {
            return logDensityAt(t) - Math.log(hazardAt(t));
        }
        double q = Special.gammaQ(shape, x);
        return q < 0.99 ? Math.log(q) : Math.log1p(-RegularizedGamma.P.value(shape, x));
    }

    @Override
    protected double hazardAt(double t) {
        double x = Math.min(t / scale, 1e300);
        return inFarTail(x) ? Special.gammaTailHazard(shape, x) / scale : super.hazardAt(t);
    }

    @Override
    protected double timeAt(double h) {
        // Near zero F(t) = (t/θ)^p / Γ(p + 1), with a relative error below t/θ.
        double logSmall = (Special.log1mExp(h) + LogGamma.value(shape + 1)) / shape;
        return logSmall < -40 ? Math.exp(logSmall + Math.log(scale)) : solveTime(h, mean(), 1 / Math.sqrt(1 + shape));
    }

    @Override
    protected double rawMoment(double order) {
        double ratio = GammaRatio.delta(shape, order);
        double logRatio = ratio > 1e-300 ? -Math.log(ratio) : LogGamma.value(shape + order) - LogGamma.value(shape);
        return Math.exp(order * Math.log(scale) + logRatio);
    }

    @Override
    public double mean() {
        return shape * scale;
    }

    @Override
    public double variance() {
        return shape * scale * scale;
    }

    @Override
    public double skewness() {
        return 2 / Math.sqrt(shape);
    }

    @Override
    public double kurtosis() {
        return 3 + 6 / shape;
    }

    @Override
    public double sample(RandomStream random) {
        return scale * random.gamma(shape);
    }

    private double logPeak() {
        if (logPeak == 0) {
            logPeak = Special.logGammaPeak(shape);
        }
        return logPeak;
    }

    private boolean inFarTail(double x) {
        return x > shape + 10 * Math.sqrt(shape) + 50;
    }
}
