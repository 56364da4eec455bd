package dev.lifelab.internal.optim;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Where a {@link NewtonOptimizer} ended, with the inverse of the negative Hessian there. Immutable. */
public final class OptimizationResult {
    /** In standard errors. The five-point formula then keeps about ten digits. */
    private static final double GRADIENT_STEP = 1e-3;

    final double[] point;
    /** A square root of the covariance, one axis a row. Near a maximum, a move of u along them lowers f by |u|²/2. */
    final double[][] axes;

    private final double value;
    private final boolean isMaximum;

    OptimizationResult(double[] point, double value, double[][] axes, boolean isMaximum) {
        this.point = point;
        this.value = value;
        this.axes = axes;
        this.isMaximum = isMaximum;
    }

    /** The coordinates. */
    public double[] point() {
        return point.clone();
    }

    /** The function's value. */
    public double value() {
        return value;
    }

    /** Whether the search converged to a point from which the function falls in every direction. */
    public boolean isMaximum() {
        return isMaximum;
    }

    /** A copy of the axes. They are triangular: axis i moves only the coordinates up to i. */
    public double[][] axes() {
        return Arrays.stream(axes).map(double[]::clone).toArray(double[][]::new);
    }

    /** The point {@code distance} standard errors along one of the axes, which are uncorrelated. */
    public double[] along(int axis, double distance) {
        return Vectors.moved(point, axes[axis], distance);
    }

    /** The derivatives of {@code g} along the axes. */
    public double[] gradient(ToDoubleFunction<double[]> g) {
        return Derivatives.gradient(g, point, axes, GRADIENT_STEP);
    }

    /** The standard error of {@code g} by the delta method, if the function is a log likelihood. */
    public double standardError(ToDoubleFunction<double[]> g) {
        return Arrays.stream(gradient(g)).reduce(0, Math::hypot);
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
