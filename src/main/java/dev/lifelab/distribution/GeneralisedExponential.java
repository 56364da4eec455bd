package dev.lifelab.distribution;

import dev.lifelab.numeric.Check;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.gamma.Digamma;

/** F(t) = (1 − e<sup>−λt</sup>)<sup>α</sup>: an exponentiated Weibull of shape 1. */
public final class GeneralisedExponential extends Lifetime {
    private final double alpha;
    private final double lambda;
    private final ExponentiatedWeibull distribution;

    private GeneralisedExponential(double alpha, double lambda) {
        super(Origin.LIBRARY);
        this.alpha = Check.positive("alpha", alpha);
        this.lambda = Check.positive("lambda", lambda);
        distribution = ExponentiatedWeibull.of(alpha, 1, 1 / lambda);
    }

    /** The distribution of the longest of α exponential lives of rate λ, for an α that need not be whole. */
    public static GeneralisedExponential of(double alpha, double lambda) {
        return new GeneralisedExponential(alpha, lambda);
    }

    @Override
    public Map<String, Double> parameters() {
        return named(List.of("alpha", "lambda"), alpha, lambda);
    }

    @Override
    protected double logDensityAt(double t) {
        return distribution.logDensityAt(t);
    }

    @Override
    protected double logReliabilityAt(double t) {
        return distribution.logReliabilityAt(t);
    }

    @Override
    protected double hazardAt(double t) {
        return distribution.hazardAt(t);
    }

    @Override
    protected double timeAt(double h) {
        return distribution.timeAt(h);
    }

    @Override
    public double mean() {
        return (Digamma.value(alpha + 1) - Digamma.value(1)) / lambda;
    }
}
