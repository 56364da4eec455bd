package dev.lifelab.estimate;

import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;

/** A conjugate prior for a gamma distribution of known shape: density ∝ λ<sup>a−1</sup> e<sup>−bλ</sup> on the rate λ = 1/θ. */
public final class Prior {
    final double a;
    final double b;
    private final String name;

    private Prior(String name, double a, double b) {
        this.name = name;
        this.a = a;
        this.b = b;
    }

    /** Density ∝ 1/θ, which is also ∝ 1/λ. */
    public static Prior jeffreys() {
        return new Prior("Jeffreys", 0, 0);
    }

    /** Density ∝ θ<sup>−c</sup> on the scale; c = 1 is Jeffreys'. */
    public static Prior powerOnScale(double c) {
        return new Prior("scale^" + Digits.brief(0 - Check.finite("c", c)), c - 1, 0);
    }

    /** A gamma on the rate, with mean {@code shape / rate}: worth {@code shape} failures in a time of {@code rate}. */
    public static Prior gammaOnRate(double shape, double rate) {
        return new Prior(
                "gamma(" + pair(shape, rate) + ")", Check.positive("shape", shape), Check.positive("rate", rate));
    }

    /** An inverse gamma on the scale, with density ∝ θ<sup>−shape−1</sup> e<sup>−scale/θ</sup>. */
    public static Prior inverseGammaOnScale(double shape, double scale) {
        return new Prior(
                "inverse gamma(" + pair(shape, scale) + ")",
                Check.positive("shape", shape),
                Check.positive("scale", scale));
    }

    /** The posterior, given a sample. */
    public Posterior update(Sample x) {
        return formalUpdate(x).proper();
    }

    /** Not yet checked, so that a loss which asks more of the sample than the prior does can name the n that it needs. */
    Posterior formalUpdate(Sample x) {
        return new Posterior(a, x.shape(), a + x.totalShape(), b + x.sum(), x.cautions());
    }

    private static String pair(double first, double second) {
        return Digits.brief(first) + ", " + Digits.brief(second);
    }

    @Override
    public String toString() {
        return name;
    }
}
