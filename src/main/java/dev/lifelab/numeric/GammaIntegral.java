package dev.lifelab.numeric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Expectations over a gamma variable of unit scale: every exact risk and every posterior loss is one of these. The
 * integral runs over u = ln(z/shape), out to where the density is e<sup>−600</sup>, and one that diverges comes back
 * infinite.
 */
public final class GammaIntegral {
    /** How far the log density has fallen at each panel's end. */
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
            double reach = Math.sqrt(2 * drop);
            DoubleUnaryOperator fall = u -> Special.deviance(Math.expm1(u), u) - drop;
            breaks[DROPS.length + 1 + i] =
                    Roots.between(fall, 0, Math.log(2 + 2 * drop) + reach, 1e-3 * Math.min(1, reach));
            breaks[DROPS.length - 1 - i] =
                    Math.max(LOWEST, Roots.between(fall, -2 - drop, 0, 1e-3 * Math.min(1, reach)));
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
        double[] sums = Quadrature.integrate(count, weighted, tolerance, points);
        addTail(weighted, low, -0.01 * low, sums);
        addTail(weighted, high, -0.01 * high, sums);
        return sums;
    }

    /** Ascending values of Z that cover all but a negligible part of its distribution, for finding kinks. */
    public double[] grid() {
        double[] grid = new double[2 * breaks.length - 5];
        Arrays.setAll(grid, i -> shape * Math.exp(0.5 * (breaks[1 + i / 2] + breaks[1 + (i + 1) / 2])));
        return grid;
    }

    private static void addTail(Quadrature.Integrand f, double edge, double inward, double[] sums) {
        double[][] y = new double[sums.length][3];
        f.at(new double[] {edge, edge + inward, edge + 2 * inward}, y);
        for (int c = 0; c < sums.length; c++) {
            if (!Double.isFinite(sums[c]) || Math.abs(y[c][0]) <= 1e-17 * Math.abs(sums[c])) {
                continue;
            }
            double decay = Math.log(y[c][1] / y[c][0]) / Math.abs(inward);
            if (!(decay > 1e-9)) {
                sums[c] = Math.copySign(Double.POSITIVE_INFINITY, y[c][0]);
                continue;
            }
            double tail = y[c][0] / decay;
            sums[c] += tail;
            if (!(Math.abs(tail - y[c][0] * Math.abs(inward) / Math.log(y[c][2] / y[c][1]))
                    <= 1e-8 * (Math.abs(sums[c]) + Math.abs(tail)))) {
                throw new ArithmeticException("the integral did not converge: its tail falls too slowly");
            }
        }
    }
}
