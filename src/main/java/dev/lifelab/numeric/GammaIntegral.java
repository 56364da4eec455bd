package dev.lifelab.numeric;

import dev.lifelab.internal.numeric.ImproperIntegral;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Expectations over a gamma variable Z of unit scale and shape a: every exact risk and every posterior loss is one of
 * these. With u = ln(z/a), E f(Z) = ∫ f(a·e<sup>u</sup>)·exp(c − a(e<sup>u</sup> − 1 − u)) du, where c is the log density
 * at u = 0. An integral that diverges comes back infinite.
 */
public final class GammaIntegral {
    /** How far the log density has fallen at each panel's end: at 3, 6 and 9.5 standard deviations, and near underflow. */
    private static final double[] DROPS = {4.5, 18, 45, 600};

    /** Below this, fourth powers of 1/z would overflow; the tail beyond is a power law, and is extrapolated. */
    private static final double LOWEST = -100;

    private final double shape;
    private final double logPeak;
    private final double[] breaks = new double[2 * DROPS.length + 1];

    private GammaIntegral(double shape) {
        this.shape = shape;
        logPeak = Special.logGammaPeak(shape);
        for (int i = 0; i < DROPS.length; i++) {
            double drop = DROPS[i] / shape;
            double normalDistance = Math.sqrt(2 * drop);
            DoubleUnaryOperator fall = u -> Special.deviance(Math.expm1(u), u) - drop;
            breaks[DROPS.length + 1 + i] =
                    Roots.between(fall, 0, Math.log(2 + 2 * drop) + normalDistance, 1e-3 * Math.min(1, normalDistance));
            breaks[DROPS.length - 1 - i] =
                    Math.max(LOWEST, Roots.between(fall, -2 - drop, 0, 1e-3 * Math.min(1, normalDistance)));
        }
    }

    /** Expectations over the gamma of this shape. */
    public static GammaIntegral of(double shape) {
        return new GammaIntegral(Check.positive("shape", shape));
    }

    /** E f(Z), split at any {@code kinks} of f. */
    public double expect(DoubleUnaryOperator f, double... kinks) {
        double value = expect(1, Quadrature.Integrand.of(f), 1e-11, kinks)[0];
        if (Double.isNaN(value)) {
            throw new ArithmeticException("the expectation does not exist: its integrand is NaN somewhere");
        }
        return value;
    }

    /** The expectations of {@code count} functions of Z, each to a relative {@code tolerance}. */
    public double[] expect(int count, Quadrature.Integrand f, double tolerance, double... kinks) {
        Quadrature.Integrand weighted = (u, out) -> {
            double[] z = new double[u.length];
            double[] densities = new double[u.length];
            for (int i = 0; i < u.length; i++) {
                double ratio = Math.exp(u[i]);
                z[i] = shape * ratio;
                densities[i] = Math.exp(logPeak - shape * Special.deviance(ratio - 1, u[i]));
            }
            f.at(z, out);
            for (double[] values : out) {
                for (int i = 0; i < u.length; i++) {
                    values[i] *= densities[i];
                }
            }
        };
        double low = breaks[0];
        double high = breaks[breaks.length - 1];
        double[] points = Arrays.copyOf(breaks, breaks.length + kinks.length);
        for (int i = 0; i < kinks.length; i++) {
            points[breaks.length + i] = Math.max(low, Math.min(high, Math.log(kinks[i] / shape)));
        }
        return ImproperIntegral.of(count, weighted, tolerance, points);
    }

    /** Ascending values of Z that cover all but a negligible part of its distribution, for finding kinks. */
    public double[] grid() {
        double[] grid = new double[2 * breaks.length - 5];
        Arrays.setAll(grid, i -> shape * Math.exp(0.5 * (breaks[1 + i / 2] + breaks[1 + (i + 1) / 2])));
        return grid;
    }
}
