package dev.lifelab.internal.optim;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;

/** Arithmetic on points. No method changes its arguments. */
public final class Vectors {
    private Vectors() {}

    /** x + a·direction. */
    public static double[] moved(double[] x, double[] direction, double a) {
        double[] sum = new double[x.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = x[i] + a * direction[i];
        }
        return sum;
    }

    /** The values with one more put in at an index. */
    public static double[] inserted(double[] values, int index, double value) {
        double[] all = new double[values.length + 1];
        System.arraycopy(values, 0, all, 0, index);
        System.arraycopy(values, index, all, index + 1, values.length - index);
        all[index] = value;
        return all;
    }

    /** The values without the one at an index. */
    public static double[] without(double[] values, int index) {
        double[] others = Arrays.copyOf(values, values.length - 1);
        System.arraycopy(values, index + 1, others, index, others.length - index);
        return others;
    }

    /** Axes along the coordinates, one a row, with these lengths. */
    public static double[][] diagonal(double[] lengths) {
        double[][] axes = new double[lengths.length][lengths.length];
        for (int i = 0; i < lengths.length; i++) {
            axes[i][i] = lengths[i];
        }
        return axes;
    }

    /** The point with one coordinate replaced. */
    public static double[] with(double[] x, int index, double value) {
        double[] changed = x.clone();
        changed[index] = value;
        return changed;
    }

    /** Whether f passes a test after a step up or down in any one coordinate. */
    public static boolean anyNear(ToDoubleFunction<double[]> f, double[] x, double step, DoublePredicate test) {
        for (int i = 0; i < 2 * x.length; i++) {
            if (test.test(f.applyAsDouble(with(x, i / 2, x[i / 2] + (i % 2 == 0 ? step : -step))))) {
                return true;
            }
        }
        return false;
    }

    /** The greatest absolute value. */
    public static double maxNorm(double[] x) {
        double norm = 0;
        for (double part : x) {
            norm = Math.max(norm, Math.abs(part));
        }
        return norm;
    }

    /** The greatest difference in any coordinate. */
    public static double distance(double[] a, double[] b) {
        return maxNorm(moved(a, b, -1));
    }
}
