package dev.lifelab.internal.optim;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * The gradient and the negative Hessian of u ↦ f(x + Σ uᵢ·axisᵢ) at u = 0, by differences with the step h. Only the lower
 * triangle of the matrix is set. An entry is not finite if f is undefined at a point that it needs.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Derivatives(double[] gradient, double[][] negativeHessian) {
    /**
     * The gradient and the diagonal are central differences, with an error of order h². So are the mixed derivatives if
     * {@code central}; otherwise they take one evaluation in place of two, and have an error of order h.
     */
    public static Derivatives of(
            ToDoubleFunction<double[]> f, double[] x, double atX, double[][] axes, double h, boolean central) {
        int size = axes.length;
        double[] gradient = new double[size];
        double[][] matrix = new double[size][size];
        double[] forward = new double[size];
        for (int i = 0; i < size; i++) {
            double[] ahead = Vectors.moved(x, axes[i], h);
            double[] behind = Vectors.moved(x, axes[i], -h);
            forward[i] = f.applyAsDouble(ahead) - atX;
            double backward = f.applyAsDouble(behind) - atX;
            gradient[i] = (forward[i] - backward) / (2 * h);
            matrix[i][i] = -(forward[i] + backward) / (h * h);
            for (int j = 0; j < i; j++) {
                double corner = f.applyAsDouble(Vectors.moved(ahead, axes[j], h)) - atX;
                if (central) {
                    double corners = corner + f.applyAsDouble(Vectors.moved(behind, axes[j], -h)) - atX;
                    matrix[i][j] = -(corners / (h * h) + matrix[i][i] + matrix[j][j]) / 2;
                } else {
                    matrix[i][j] = (forward[i] + forward[j] - corner) / (h * h);
                }
            }
        }
        return new Derivatives(gradient, matrix);
    }

    /** The gradient alone, by the five-point formula, whose error is of order h⁴. */
    public static double[] gradient(ToDoubleFunction<double[]> f, double[] x, double[][] axes, double h) {
        double[] gradient = new double[axes.length];
        for (int i = 0; i < gradient.length; i++) {
            double[] axis = axes[i];
            DoubleUnaryOperator difference =
                    d -> f.applyAsDouble(Vectors.moved(x, axis, d)) - f.applyAsDouble(Vectors.moved(x, axis, -d));
            gradient[i] = (8 * difference.applyAsDouble(h) - difference.applyAsDouble(2 * h)) / (12 * h);
        }
        return gradient;
    }
}
