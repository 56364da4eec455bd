package dev.lifelab.numeric;

import dev.lifelab.internal.optim.Derivatives;
import dev.lifelab.internal.optim.NewtonOptimizer;
import dev.lifelab.internal.optim.OptimizationResult;
import dev.lifelab.internal.optim.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.util.MathArrays;

/**
 * Maxima of smooth functions of a few variables. Each variable has a {@code unit}, a change in it that matters, so
 * that nothing depends on its scale. A search that does not converge throws an {@link ArithmeticException}.
 */
public final class Maximum {
    /** The step of the differences, in units: about the fourth root of a double's precision, which suits a Hessian. */
    private static final double STEP = 2e-4;

    private Maximum() {}

    /** The nearest maximum of a function of one variable, uphill from {@code start}. */
    public static double near(DoubleUnaryOperator f, double start, double unit) {
        DoubleUnaryOperator g = u -> finite(f.applyAsDouble(start + unit * u));
        double middle = 0;
        double best = g.applyAsDouble(0);
        double step = g.applyAsDouble(0.25) > best ? 0.25 : -0.25;
        double behind = -step;
        for (double next = g.applyAsDouble(step); next > best; next = g.applyAsDouble(middle + step)) {
            if (Math.abs(step) > 1e15) {
                throw new ArithmeticException("the search did not converge: the function keeps rising");
            }
            behind = middle;
            middle += step;
            best = next;
            step *= 2;
        }
        SearchInterval bracket =
                new SearchInterval(Math.min(behind, middle + step), Math.max(behind, middle + step), middle);
        try {
            return start
                    + unit
                            * new BrentOptimizer(1e-12, 1e-7)
                                    .optimize(
                                            new MaxEval(1000),
                                            new UnivariateObjectiveFunction(g::applyAsDouble),
                                            GoalType.MAXIMIZE,
                                            bracket)
                                    .getPoint();
        } catch (TooManyEvaluationsException e) {
            throw new ArithmeticException("the search for a maximum did not converge");
        }
    }

    /** Nelder and Mead's search, which needs no derivatives and so copes with corners; it stops when f gains less than {@code gain}. */
    public static double[] search(ToDoubleFunction<double[]> f, double[] start, double[] units, double gain) {
        if (start.length < 2) {
            return start.length == 0
                    ? start
                    : new double[] {near(x -> f.applyAsDouble(new double[] {x}), start[0], units[0])};
        }
        double[] best = start;
        try {
            // A simplex can collapse short of the maximum, so a second and smaller one starts from its result.
            for (double size : new double[] {0.3, -0.01}) {
                best = new SimplexOptimizer(1e-14, gain)
                        .optimize(
                                new MaxEval(50_000),
                                new ObjectiveFunction(x -> finite(f.applyAsDouble(x))),
                                GoalType.MAXIMIZE,
                                new InitialGuess(best),
                                new NelderMeadSimplex(
                                        Arrays.stream(units).map(u -> size * u).toArray()))
                        .getPoint();
            }
        } catch (TooManyEvaluationsException e) {
            throw new ArithmeticException("the search for a maximum did not converge");
        }
        return best;
    }

    /** Newton's method from a good start, which also confirms that the point is a maximum. */
    public static double[] polish(ToDoubleFunction<double[]> f, double[] start, double[] units) {
        UnaryOperator<double[]> point = u -> MathArrays.ebeAdd(start, MathArrays.ebeMultiply(u, units));
        // The optimiser expects the scale of a log likelihood, so a function that varies less is magnified.
        double[][] curvature = negativeHessian(f, start, units);
        double scale = IntStream.range(0, start.length)
                .mapToDouble(i -> Math.abs(curvature[i][i]))
                .filter(size -> size > 0)
                .reduce(1, Math::min);
        ToDoubleFunction<double[]> g = u -> f.applyAsDouble(point.apply(u)) / scale;
        OptimizationResult result = NewtonOptimizer.refine(g, NewtonOptimizer.maximise(g, new double[start.length]));
        if (!result.isMaximum()) {
            throw new ArithmeticException("Newton's method did not converge");
        }
        return point.apply(result.point());
    }

    /** The gradient, by central differences of the fourth order. */
    public static double[] gradient(ToDoubleFunction<double[]> f, double[] x, double[] units) {
        return MathArrays.ebeDivide(Derivatives.gradient(f, x, Vectors.diagonal(units), STEP), units);
    }

    /** The inverse of minus the Hessian at a maximum: the covariance, if f is a log likelihood. */
    public static RealMatrix inverseCurvature(ToDoubleFunction<double[]> f, double[] x, double[] units) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(negativeHessian(f, x, units));
        if (!Double.isFinite(matrix.getFrobeniusNorm())) {
            throw new ArithmeticException("the search did not converge: it ended where the function is not finite");
        }
        RealMatrix scale = MatrixUtils.createRealDiagonalMatrix(units);
        try {
            return scale.multiply(
                            new CholeskyDecomposition(matrix, 0, 0).getSolver().getInverse())
                    .multiply(scale);
        } catch (MathIllegalArgumentException e) {
            throw new ArithmeticException("the search did not converge: it ended on a ridge, not at a maximum");
        }
    }

    private static double[][] negativeHessian(ToDoubleFunction<double[]> f, double[] x, double[] units) {
        double[][] matrix = Derivatives.of(f, x, f.applyAsDouble(x), Vectors.diagonal(units), STEP, true)
                .negativeHessian();
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < i; j++) {
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    // The optimisers subtract values, which would turn an infinity into NaN.
    private static double finite(double value) {
        return value > -1e200 ? value : -1e200;
    }
}
