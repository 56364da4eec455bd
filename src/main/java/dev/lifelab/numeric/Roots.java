package dev.lifelab.numeric;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.NoBracketingException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;

/**
 * Roots of functions of one variable of order one, such as a logarithm, to nearly the last digit. The solver is that of
 * Brent (1973), "Algorithms for Minimization without Derivatives", chapter 4, from Commons Math.
 */
public final class Roots {
    private Roots() {}

    /** The root between two points at which {@code f} has opposite signs. */
    public static double between(DoubleUnaryOperator f, double a, double b) {
        return between(f, a, b, 1e-15);
    }

    /** As {@link #between(DoubleUnaryOperator, double, double)}, to a given absolute accuracy. */
    public static double between(DoubleUnaryOperator f, double a, double b, double accuracy) {
        // The solver multiplies values to compare signs, so keep them clear of overflow and underflow.
        double size = Math.min(Math.abs(value(f, a)), 1) + Double.MIN_NORMAL;
        try {
            return new BrentSolver(4e-16, accuracy, 0)
                    .solve(
                            500,
                            x -> Math.max(-1e100, Math.min(1e100, value(f, x) / size)),
                            Math.min(a, b),
                            Math.max(a, b));
        } catch (TooManyEvaluationsException e) {
            throw new ArithmeticException("the root search did not converge in 500 steps");
        } catch (NoBracketingException e) {
            throw new ArithmeticException("the root search did not converge: the function has one sign at both ends");
        }
    }

    /**
     * The root of an increasing function, sought from {@code guess} in steps that double.
     *
     * @throws ArithmeticException if the function never changes sign
     */
    public static double ofIncreasing(DoubleUnaryOperator f, double guess, double step) {
        double sign = Math.signum(value(f, guess));
        if (sign == 0) {
            return guess;
        }
        double near = guess;
        for (int i = 0; i < 100; i++) {
            double far = guess - sign * Math.scalb(step, i);
            if (sign * value(f, far) <= 0) {
                return between(f, near, far);
            }
            near = far;
        }
        throw new ArithmeticException("the root search did not converge: the function never changes sign");
    }

    private static double value(DoubleUnaryOperator f, double x) {
        double y = f.applyAsDouble(x);
        if (Double.isNaN(y)) {
            throw new ArithmeticException("the root search did not converge: the function is NaN at " + x);
        }
        return y;
    }
}
