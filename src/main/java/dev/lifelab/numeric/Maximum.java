package dev.lifelab.numeric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.linear.ArrayRealVector;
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

/**
 * Maxima of smooth functions of a few variables. Each variable has a {@code unit}, a change in it that matters, so
 * that nothing depends on its scale. A search that does not converge throws an {@link ArithmeticException}.
 */
public final class Maximum {
    private static final double STEP = 2e-4;

    private Maximum() {}

    /** The nearest maximum of a function of one variable, uphill from {@code start}. */
    public static double near(DoubleUnaryOperator f, double start, double unit) {
        DoubleUnaryOperator g = u -> finite(f.applyAsDouble(start + unit * u));
        double middle = 0;
        double height = g.applyAsDouble(0);
        double step = g.applyAsDouble(0.25) > height ? 0.25 : -0.25;
        double behind = -step;
        for (double next = g.applyAsDouble(step); next > height; next = g.applyAsDouble(middle + step)) {
            if (Math.abs(step) > 1e15) {
                throw new ArithmeticException("the search did not converge: the function keeps rising");
            }
            behind = middle;
            middle += step;
            height = next;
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

    /** A search without derivatives, which copes with a poor start; it stops when f gains less than {@code gain}. */
    public static double[] search(ToDoubleFunction<double[]> f, double[] start, double[] units, double gain) {
        if (start.length < 2) {
            return start.length == 0
                    ? start
                    : new double[] {near(x -> f.applyAsDouble(new double[] {x}), start[0], units[0])};
        }
        double[] best = start;
        try {
            // A simplex can collapse short of the top, so a second and smaller one starts from its result.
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
        double[] x = start;
        for (int iteration = 0; iteration < 50; iteration++) {
            double[] slope = gradient(f, x, units);
            double[] move = inverseCurvature(f, x, units).operate(slope);
            double gain = new ArrayRealVector(slope).dotProduct(new ArrayRealVector(move));
            if (gain < 1e-7) {
                return shift(x, move, 1);
            }
            double here = f.applyAsDouble(x);
            double share = 1;
            while (share > 1e-6 && !(f.applyAsDouble(shift(x, move, share)) >= here - 1e-13 * Math.abs(here))) {
                share /= 2;
            }
            x = shift(x, move, share);
        }
        throw new ArithmeticException("Newton's method did not converge");
    }

    /** The gradient, by central differences of the fourth order. */
    public static double[] gradient(ToDoubleFunction<double[]> f, double[] x, double[] units) {
        double[] slope = new double[x.length];
        Arrays.setAll(
                slope,
                i -> (8 * (at(f, x, units, i, 1, i, 0) - at(f, x, units, i, -1, i, 0))
                                - (at(f, x, units, i, 2, i, 0) - at(f, x, units, i, -2, i, 0)))
                        / (12 * STEP * units[i]));
        return slope;
    }

    /** The inverse of minus the Hessian at a maximum: the covariance, if f is a log likelihood. */
    public static RealMatrix inverseCurvature(ToDoubleFunction<double[]> f, double[] x, double[] units) {
        double here = f.applyAsDouble(x);
        double[][] curve = new double[x.length][x.length];
        for (int i = 0; i < x.length; i++) {
            for (int j = i; j >= 0; j--) {
                int second = i == j ? 0 : 1;
                double along = 2 * here - at(f, x, units, i, 1, j, second) - at(f, x, units, i, -1, j, -second);
                curve[i][j] = i == j ? along : 0.5 * (along - curve[i][i] - curve[j][j]);
                curve[j][i] = curve[i][j];
                if (!Double.isFinite(along)) {
                    throw new ArithmeticException(
                            "the search did not converge: it ended where the function is not finite");
                }
            }
        }
        RealMatrix steps = MatrixUtils.createRealDiagonalMatrix(
                Arrays.stream(units).map(u -> STEP * u).toArray());
        try {
            return steps.multiply(new CholeskyDecomposition(MatrixUtils.createRealMatrix(curve), 1e-12, 0)
                            .getSolver()
                            .getInverse())
                    .multiply(steps);
        } catch (MathIllegalArgumentException e) {
            throw new ArithmeticException("the search did not converge: it ended on a ridge, not at a maximum");
        }
    }

    private static double at(
            ToDoubleFunction<double[]> f, double[] x, double[] units, int i, int iSteps, int j, int jSteps) {
        double[] moved = x.clone();
        moved[i] += iSteps * STEP * units[i];
        moved[j] += jSteps * STEP * units[j];
        return f.applyAsDouble(moved);
    }

    private static double[] shift(double[] x, double[] move, double share) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> x[i] + share * move[i])
                .toArray();
    }

    // The optimisers subtract values, which would turn an infinity into NaN.
    private static double finite(double value) {
        return value > -1e200 ? value : -1e200;
    }
}
