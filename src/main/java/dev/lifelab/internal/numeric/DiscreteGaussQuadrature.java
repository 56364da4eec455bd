package dev.lifelab.internal.numeric;

import java.util.Arrays;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * Gauss's rule for some weighted points: m nodes among them, with positive weights, that give the same sum for every
 * polynomial of degree below 2m. Stieltjes's recurrence gives the tridiagonal Jacobi matrix of the points' orthonormal
 * polynomials. Its eigenvalues are the nodes, and the squared first components of its eigenvectors are the weights: Golub
 * and Welsch (1969), "Calculation of Gauss quadrature rules".
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record DiscreteGaussQuadrature(double[] nodes, double[] weights) {
    /** A polynomial's norm below this share of the points' spread is rounding error: no distinct points remain. */
    private static final double LEAST_NORM = 1e-7;

    /** The rule of at most {@code size} nodes. */
    public static DiscreteGaussQuadrature of(double[] points, double[] masses, int size) {
        double total = 0;
        double mean = 0;
        for (int i = 0; i < points.length; i++) {
            total += masses[i];
            mean += masses[i] * points[i];
        }
        mean /= total;
        // The latest two orthonormal polynomials at each point, times the root of its share.
        double[] last = new double[points.length];
        double[] present = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            present[i] = Math.sqrt(masses[i] / total);
        }
        double[] diagonal = new double[size];
        double[] offDiagonal = new double[size];
        int m = 0;
        for (double norm = 0; m < size; ) {
            for (int i = 0; i < points.length; i++) {
                diagonal[m] += (points[i] - mean) * present[i] * present[i];
            }
            double squares = 0;
            for (int i = 0; i < points.length; i++) {
                last[i] = (points[i] - mean - diagonal[m]) * present[i] - norm * last[i];
                squares += last[i] * last[i];
            }
            norm = Math.sqrt(squares);
            offDiagonal[m++] = norm;
            if (norm <= LEAST_NORM * offDiagonal[0] + 1e-14 * Math.abs(mean)) {
                break;
            }
            double[] next = last;
            last = present;
            present = next;
            for (int i = 0; i < points.length; i++) {
                present[i] *= 1 / norm;
            }
        }
        EigenDecomposition eigen =
                new EigenDecomposition(Arrays.copyOf(diagonal, m), Arrays.copyOf(offDiagonal, m - 1));
        double[] nodes = eigen.getRealEigenvalues();
        double[] weights = eigen.getV().getRow(0);
        for (int j = 0; j < m; j++) {
            nodes[j] += mean;
            weights[j] *= total * weights[j];
        }
        return new DiscreteGaussQuadrature(nodes, weights);
    }
}
