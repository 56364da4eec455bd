package dev.lifelab.distribution;

import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Quadrature;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.numeric.Roots;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/**
 * The law of a positive time to failure. Instances are immutable values.
 *
 * <p>A new law supplies its parameters, its log density and its log reliability; all else follows from those. A log
 * reliability with a small relative error serves both tails, since F = −expm1(ln R).
 */
public abstract class Lifetime {
    /** For subclasses. */
    protected Lifetime() {}

    /** The parameters by name, in the order of the factory's arguments. */
    public abstract Map<String, Double> parameters();

    /** ln f(t), for finite t ≥ 0. */
    protected abstract double logDensityAt(double t);

    /** ln R(t), for finite t &gt; 0. */
    protected abstract double logReliabilityAt(double t);

    /** h(t), for finite t ≥ 0. Override it where the difference of two large logarithms would cancel. */
    protected double hazardAt(double t) {
        return Math.exp(logDensityAt(t) - logReliability(t));
    }

    /** The t at which H(t) = {@code h}, for finite h &gt; 0. */
    protected double timeAt(double h) {
        return solveTime(h, 1, 1);
    }

    /** E T<sup>order</sup>, for an order above zero. */
    protected double rawMoment(double order) {
        double median = quantile(0.5);
        return Math.pow(median, order) * expect(t -> Math.pow(t / median, order));
    }

    /** The natural logarithm of the density. */
    public final double logDensity(double t) {
        return time(t) < 0 || t == Double.POSITIVE_INFINITY ? Double.NEGATIVE_INFINITY : logDensityAt(t);
    }

    /** The density f(t). */
    public final double density(double t) {
        return Math.exp(logDensity(t));
    }

    /** ln R(t), which is finite even where R(t) underflows. */
    public final double logReliability(double t) {
        if (time(t) <= 0) {
            return 0;
        }
        return t == Double.POSITIVE_INFINITY ? Double.NEGATIVE_INFINITY : logReliabilityAt(t);
    }

    /** R(t) = P(T &gt; t). */
    public final double reliability(double t) {
        return Math.exp(logReliability(t));
    }

    /** F(t) = P(T ≤ t). */
    public final double cdf(double t) {
        return 0 - Math.expm1(logReliability(t));
    }

    /** H(t) = −ln R(t). */
    public final double cumulativeHazard(double t) {
        return 0 - logReliability(t);
    }

    /** h(t) = f(t)/R(t), for finite t. */
    public final double hazard(double t) {
        return Check.finite("t", t) < 0 ? 0 : hazardAt(t);
    }

    /** The time by which a share {@code p} has failed. */
    public final double quantile(double p) {
        return timeAtCumulativeHazard(-Math.log1p(-Check.probability("p", p)));
    }

    /** The time at which R(t) = e<sup>−h</sup>: a quantile that keeps its digits in both tails. */
    public final double timeAtCumulativeHazard(double h) {
        if (h == Double.POSITIVE_INFINITY) {
            return h;
        }
        return Check.nonNegative("cumulative hazard", h) == 0 ? start() : timeAt(h);
    }

    /** The least possible lifetime. */
    protected double start() {
        return 0;
    }

    /** The raw moment E T<sup>order</sup>, for any real order of zero or more. */
    public final double moment(double order) {
        return Check.nonNegative("order", order) == 0 ? 1 : rawMoment(order);
    }

    /** The mean life. */
    public double mean() {
        return moment(1);
    }

    /** The variance. */
    public double variance() {
        double mean = mean();
        return mean * (mean * centralMoment(2));
    }

    /** The third central moment over the cubed standard deviation. */
    public double skewness() {
        return centralMoment(3) / Math.pow(centralMoment(2), 1.5);
    }

    /** The fourth central moment over the squared variance: 3 for a normal law, not the excess over it. */
    public double kurtosis() {
        return centralMoment(4) / Math.pow(centralMoment(2), 2);
    }

    /** E g(T) by quadrature, for a g that grows no faster than a power. */
    public final double expect(DoubleUnaryOperator g) {
        // H(T) is a unit exponential whatever the law, so ln H(T) has one fixed and well-behaved density.
        return Quadrature.integrate(
                v -> {
                    double h = Math.exp(v);
                    return g.applyAsDouble(timeAt(h)) * Math.exp(v - h);
                },
                -50,
                -25,
                -12,
                -6,
                -3,
                -1,
                1,
                2.5,
                4,
                5,
                6.5);
    }

    /** One draw. */
    public double sample(RandomStream random) {
        return timeAtCumulativeHazard(random.exponential());
    }

    /** {@code n} draws, the same for the same seed. */
    public final double[] sample(int n, long seed) {
        RandomStream random = RandomStream.of(seed);
        double[] values = new double[Check.atLeast("n", n, 0)];
        Arrays.setAll(values, i -> sample(random));
        return values;
    }

    @Override
    public final boolean equals(Object other) {
        return other instanceof Lifetime law
                && getClass().isInstance(law)
                && law.getClass().isInstance(this)
                && parameters().equals(law.parameters());
    }

    @Override
    public final int hashCode() {
        return parameters().hashCode();
    }

    @Override
    public final String toString() {
        return parameters().entrySet().stream()
                .map(p -> p.getKey() + " " + Digits.brief(p.getValue()))
                .collect(Collectors.joining(", ", getClass().getSimpleName() + "(", ")"));
    }

    /** Solves H(t) = h in ln(t/guess), which is {@code step} or so from the root. */
    final double solveTime(double h, double guess, double step) {
        double target = Math.log(h);
        return guess
                * Math.exp(Roots.ofIncreasing(u -> Math.log(cumulativeHazard(guess * Math.exp(u))) - target, 0, step));
    }

    /** ln(t/scale), also where the ratio itself would overflow or underflow. */
    static double logRatio(double t, double scale) {
        double ratio = t / scale;
        if (ratio > 0.99 && ratio < 1.01) {
            // A narrow law multiplies this logarithm by a large shape, and with it the ratio's rounding.
            return Math.log1p((t - scale) / scale);
        }
        return ratio > 1e-300 && ratio < 1e300 ? Math.log(ratio) : Math.log(t) - Math.log(scale);
    }

    /** ln f(0), for a density that starts as exp(logConstant)·t<sup>exponent − 1</sup>. */
    static double logDensityAtZero(double exponent, double logConstant) {
        return exponent == 1 ? logConstant : (1 - exponent) * Double.POSITIVE_INFINITY;
    }

    static Map<String, Double> named(List<String> names, double... values) {
        Map<String, Double> parameters = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            parameters.put(names.get(i), values[i]);
        }
        return Collections.unmodifiableMap(parameters);
    }

    // Central moments of T/mean by quadrature: from raw moments they would cancel for a narrow law.
    private double centralMoment(int order) {
        double mean = mean();
        return expect(t -> Math.pow((t - mean) / mean, order));
    }

    private static double time(double t) {
        if (Double.isNaN(t)) {
            throw Check.refusal("t", t, "a number");
        }
        return t;
    }
}
