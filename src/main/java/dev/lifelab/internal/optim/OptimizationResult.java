package dev.lifelab.internal.optim;

import java.util.function.ToDoubleFunction;

/** Where an {@link NewtonOptimizer} ended, and the shape of the function there. Immutable. */
public final class OptimizationResult {
    public final double[] point;
    /** One axis a row. Near a peak, a move of u along them lowers the function by |u|²/2. */
    final double[][] axes;

    private final double height;
    private final boolean isMaximum;

    OptimizationResult(double[] point, double height, double[][] axes, boolean isMaximum) {
        this.point = point;
        this.height = height;
        this.axes = axes;
        this.isMaximum = isMaximum;
    }

    /** The coordinates. */
    public double[] point() {
        return point.clone();
    }

    /** The function's value. */
    public double value() {
        return height;
    }

    /** Whether the ascent converged to a point from which the function falls in every direction. */
    public boolean isMaximum() {
        return isMaximum;
    }

    /** The point {@code distance} standard errors along one of the axes, which are uncorrelated. */
    public double[] along(int axis, double distance) {
        return NewtonOptimizer.moved(point, axes[axis], distance);
    }

    /** The derivatives of {@code g} along the axes. */
    public double[] slopes(ToDoubleFunction<double[]> g) {
        double h = 1e-3;
        double[] slopes = new double[point.length];
        for (int i = 0; i < slopes.length; i++) {
            double near = g.applyAsDouble(along(i, h)) - g.applyAsDouble(along(i, -h));
            double far = g.applyAsDouble(along(i, 2 * h)) - g.applyAsDouble(along(i, -2 * h));
            slopes[i] = (8 * near - far) / (12 * h);
        }
        return slopes;
    }

    /** The standard error of {@code g} by the delta method, if the function is a log likelihood. */
    public double standardError(ToDoubleFunction<double[]> g) {
        double error = 0;
        for (double slope : slopes(g)) {
            error = Math.hypot(error, slope);
        }
        return error;
    }

    /** The covariance of two coordinates, if the function is a log likelihood. */
    public double covariance(int i, int j) {
        double sum = 0;
        for (double[] axis : axes) {
            sum += axis[i] * axis[j];
        }
        return sum;
    }
}
