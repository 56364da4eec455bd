package dev.lifelab.internal.optim;

import dev.lifelab.numeric.Workers;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;

/**
 * Maximises a function on the scale of a log likelihood by Newton's method, with derivatives by differences. The function
 * may be NaN or −∞ where it is undefined.
 *
 * <p>With the gradient g and the negative Hessian H, Newton's step is H⁻¹g. The differences are taken along axes that are
 * kept uncorrelated and one standard error long, so neither the unit of time nor a strong correlation costs digits. Each
 * iteration has four steps.
 *
 * <ol>
 *   <li>Take g and H along the present axes.
 *   <li>Whiten: transform the axes so that H is the identity along them. The step is then g itself.
 *   <li>Stop if the axes hardly changed and the squared Newton decrement gᵀH⁻¹g, which is twice the expected gain, is small.
 *   <li>Otherwise take the step, and shorten it until the function rises.
 * </ol>
 *
 * <p>This is Newton's method with a modified Cholesky factorisation and a backtracking line search; see Nocedal and Wright
 * (2006), <i>Numerical Optimization</i>. Distances below are in standard errors, unless they are said to be in coordinates.
 */
public final class NewtonOptimizer {
    /** The first axes' length in coordinates: about the standard error of a log parameter from 25 observations. */
    private static final double FIRST_AXIS = 0.2;
    /** A direction with a longer standard error, in coordinates, counts as flat: e⁵⁰⁰ nearly overflows. */
    private static final double LONGEST_AXIS = 500;
    /** A smaller pivot counts as 0, so that no axis grows more than a thousandfold in one iteration. */
    private static final double LEAST_PIVOT = 1e-6;
    /** The usual step of the differences. It leaves the Hessian some six digits. */
    private static final double FINE_STEP = 1e-3;
    /** The step far from the maximum, and for a function with so much rounding error that the fine step fails. */
    private static final double COARSE_STEP = 0.03;
    /** The squared decrement at which the search stops. The last step then ends about this near to the maximum. */
    private static final double CONVERGED = 1e-7;
    /** The same with the coarse step, whose own error in the gradient would keep the stricter test from passing. */
    private static final double ROUGHLY_CONVERGED = 1e-5;
    /** Two estimates of a whitened Hessian, whose entries are near 0 or 1, agree if they differ by less than this. */
    private static final double NEGLIGIBLE_ERROR = 1e-4;
    /** Derivatives are trusted only if they were taken along axes whose variances were right within this factor. */
    private static final double MOST_RESCALING = 4;
    /** A last gain above this means that the maximum is still several standard errors away. */
    private static final double LARGE_GAIN = 2;
    /** A gain below this is rounding error, and the iteration counts as idle. */
    private static final double LEAST_GAIN = 1e-9;
    /** Idle iterations in a row after which the coarse step is used, and after which the search gives up. */
    private static final int IDLE_BEFORE_COARSE = 3;

    private static final int MOST_IDLE = 9;
    private static final int MOST_ITERATIONS = 400;
    /** A search that gains less than this in so many iterations is following a ridge that has no maximum near. */
    private static final double SLOW_GAIN = 1e-4;

    private static final int SLOW_ITERATIONS = 25;

    private final ToDoubleFunction<double[]> f;
    private final int size;
    private final double[][] axes;
    private double[] x;
    private double value;
    private double[] gradient;
    private double[][] negativeHessian;
    /** The most that one coordinate may move in a step. It doubles after a full step, and halves after a shortened one. */
    private double stepLimit = 2;

    private NewtonOptimizer(ToDoubleFunction<double[]> function, double[] start, double[][] knownAxes) {
        f = point -> {
            double y = function.applyAsDouble(point);
            return Double.isFinite(y) ? y : Double.NEGATIVE_INFINITY;
        };
        size = start.length;
        x = start.clone();
        value = f.applyAsDouble(x);
        axes = new double[size][];
        for (int i = 0; i < size; i++) {
            axes[i] = knownAxes == null ? new double[size] : knownAxes[i].clone();
            axes[i][i] += knownAxes == null ? FIRST_AXIS : 0;
        }
    }

    /** Searches from {@code start}. It does not throw if it fails: see {@link OptimizationResult#isMaximum}. */
    public static OptimizationResult maximise(ToDoubleFunction<double[]> f, double[] start) {
        return new NewtonOptimizer(f, start, null).run(CONVERGED);
    }

    /** The same, in fewer iterations if the Hessian is much as it was at {@code like}. */
    public static OptimizationResult maximise(ToDoubleFunction<double[]> f, double[] start, OptimizationResult like) {
        return new NewtonOptimizer(f, start, like.isMaximum() ? like.axes : null).run(CONVERGED);
    }

    /** Searches only until the next step is shorter than {@code distance}, and takes that step without a check. */
    public static OptimizationResult maximiseRoughly(ToDoubleFunction<double[]> f, double[] start, double distance) {
        return new NewtonOptimizer(f, start, null).run(distance * distance);
    }

    /**
     * A maximum with its point good to about 1e-9 and its covariance to 1e-6, by one more step with derivatives of the
     * fourth order. A function with much rounding error gets long differences, which are good to about 1e-5.
     */
    public static OptimizationResult refine(ToDoubleFunction<double[]> f, OptimizationResult maximum) {
        return maximum.isMaximum() ? refine(f, maximum, 2) : maximum;
    }

    private static OptimizationResult refine(ToDoubleFunction<double[]> f, OptimizationResult maximum, int repeats) {
        NewtonOptimizer best = new NewtonOptimizer(f, maximum.point, maximum.axes);
        double usualStep = 4 * best.fineStep();
        double error = best.extrapolate(usualStep);
        boolean isHard = error > NEGLIGIBLE_ERROR;
        // Rounding error needs a longer step, and a sharply curved ridge a shorter one. Keep whichever does best.
        for (double step : new double[] {3 * COARSE_STEP, usualStep / 10, usualStep / 100}) {
            if (error > NEGLIGIBLE_ERROR) {
                NewtonOptimizer other = new NewtonOptimizer(f, maximum.point, maximum.axes);
                double otherError = other.extrapolate(step);
                best = otherError < error ? other : best;
                error = otherError < error ? otherError : error;
            }
        }
        // If two step sizes give the same Hessian, it may differ tenfold from the search's own; otherwise by a tenth.
        double mostRescaling = error < 10 * NEGLIGIBLE_ERROR ? 10 : 1.1;
        boolean isBetter =
                Double.isFinite(error) && best.whiten() < mostRescaling && best.squaredDecrement() < ROUGHLY_CONVERGED;
        if (!isBetter) {
            return maximum;
        }
        // On a curved ridge even the last step changes the Hessian, so that is taken again.
        return isHard && repeats > 0 ? refine(f, best.lastStep(), repeats - 1) : best.lastStep();
    }

    private OptimizationResult run(double tolerance) {
        int idle = 0;
        boolean isNoisy = false;
        double gain = 0;
        double earlier = Double.NEGATIVE_INFINITY;
        for (int iteration = 1;
                iteration < MOST_ITERATIONS && idle < MOST_IDLE && Double.isFinite(value);
                iteration++) {
            Workers.checkCancelled();
            if (iteration % SLOW_ITERATIONS == 0) {
                if (value < earlier + SLOW_GAIN) {
                    break;
                }
                earlier = value;
            }
            isNoisy |= idle >= IDLE_BEFORE_COARSE;
            boolean isFar = gain > LARGE_GAIN;
            if (!differentiate(isNoisy || isFar ? COARSE_STEP : fineStep(), idle > 0)) {
                continue;
            }
            boolean axesAreSettled = whiten() < MOST_RESCALING;
            if (axesAreSettled && !isFar && squaredDecrement() < Math.max(tolerance, isNoisy ? ROUGHLY_CONVERGED : 0)) {
                if (fallsAlongEachAxis()) {
                    return lastStep();
                }
                isNoisy = true;
            }
            double before = value;
            lineSearch();
            gain = value - before;
            idle = gain > LEAST_GAIN + 1e-15 * Math.abs(value) ? 0 : idle + 1;
        }
        return new OptimizationResult(x, value, axes, false);
    }

    /** The rounding error of a second difference is about ε|f|/h², so the step grows with √|f|. */
    private double fineStep() {
        return Math.min(COARSE_STEP / 2, Math.max(FINE_STEP, 1e-6 * Math.sqrt(Math.abs(value))));
    }

    /** Sets the derivatives; or, if an axis leads to where the function is undefined, shortens it and returns false. */
    private boolean differentiate(double h, boolean central) {
        Derivatives derivatives = Derivatives.of(f, x, value, axes, h, central);
        gradient = derivatives.gradient();
        negativeHessian = derivatives.negativeHessian();
        for (int i = 0; i < size; i++) {
            if (!Double.isFinite(Vectors.maxNorm(negativeHessian[i]))) {
                // If only a mixed derivative failed, any earlier axis may be the cause.
                for (int j = Double.isFinite(negativeHessian[i][i]) ? 0 : i; j <= i; j++) {
                    rescale(j, 0.1);
                }
                return false;
            }
        }
        return true;
    }

    /** Sets the derivatives by Richardson's extrapolation from the steps h and 2h, and returns the Hessian's error, or NaN. */
    private double extrapolate(double h) {
        if (!differentiate(2 * h, true)) {
            return Double.NaN;
        }
        Derivatives coarse = new Derivatives(gradient, negativeHessian);
        double error = differentiate(h, true) ? 0 : Double.NaN;
        for (int i = 0; i < size; i++) {
            gradient[i] += (gradient[i] - coarse.gradient()[i]) / 3;
            for (int j = 0; j <= i; j++) {
                double difference = negativeHessian[i][j] - coarse.negativeHessian()[i][j];
                error = Math.max(error, Math.abs(difference));
                negativeHessian[i][j] += difference / 3;
            }
        }
        return error;
    }

    /**
     * Applies the eliminations of Cholesky's factorisation to the axes and the gradient. A negative pivot is replaced by its
     * absolute value, so that the step still leads uphill.
     *
     * @return the greatest factor by which a pivot differed from 1; infinite if H is not positive definite
     */
    private double whiten() {
        double rescaling = 1;
        for (int i = 0; i < size; i++) {
            double pivot = negativeHessian[i][i];
            double relativeLength = Vectors.maxNorm(axes[i]) / LONGEST_AXIS;
            double least = Math.max(LEAST_PIVOT, relativeLength * relativeLength);
            for (int j = i + 1; j < size && pivot > least; j++) {
                double multiplier = negativeHessian[j][i] / pivot;
                axes[j] = Vectors.moved(axes[j], axes[i], -multiplier);
                gradient[j] -= multiplier * gradient[i];
                for (int k = i + 1; k <= j; k++) {
                    negativeHessian[j][k] -= multiplier * negativeHessian[k][i];
                }
            }
            rescaling = pivot > least ? Math.max(rescaling, Math.max(pivot, 1 / pivot)) : Double.POSITIVE_INFINITY;
            rescale(i, 1 / Math.sqrt(Math.max(least, Math.abs(pivot))));
            if (pivot < -least) {
                // At a saddle point the gradient is 0, so move at least half an axis.
                gradient[i] = Math.copySign(Math.max(0.5, Math.abs(gradient[i])), gradient[i]);
            }
        }
        return rescaling;
    }

    /** Rounding error can imitate a maximum over the differences' short step, but not over half a standard error. */
    private boolean fallsAlongEachAxis() {
        // A quadratic falls by 0.125 there. A sixth of that, on one side, allows for skewness.
        DoublePredicate hasFallen = y -> y < value - 0.02 && y > Double.NEGATIVE_INFINITY;
        for (double[] axis : axes) {
            if (!hasFallen.test(f.applyAsDouble(Vectors.moved(x, axis, 0.5)))
                    && !hasFallen.test(f.applyAsDouble(Vectors.moved(x, axis, -0.5)))) {
                return false;
            }
        }
        return true;
    }

    /** Moves along Newton's step, which is cut to a third until the function rises. It stays put if ten cuts fail. */
    private void lineSearch() {
        double[] step = newtonStep();
        double first = Math.min(1, stepLimit / Vectors.maxNorm(step));
        for (double length = first; length > 1e-5 * first; length /= 3) {
            double[] next = Vectors.moved(x, step, length);
            double there = f.applyAsDouble(next);
            if (there > value) {
                stepLimit = length < first ? Math.max(0.5, stepLimit / 2) : first < 1 ? 2 * stepLimit : stepLimit;
                while (length >= 1 && length < 64 && looksExponential(there - value)) {
                    double[] further = Vectors.moved(x, step, 2 * length);
                    double beyond = f.applyAsDouble(further);
                    if (!(beyond > there)) {
                        break;
                    }
                    length *= 2;
                    next = further;
                    there = beyond;
                }
                x = next;
                value = there;
                return;
            }
        }
    }

    /**
     * On −eˣ every Newton step is of length 1, however far the maximum is, so doubling the step saves many. A full step gains
     * 1 − 1/e = 0.63 of the squared decrement there, against 0.5 on a quadratic; 0.58 lies between the two.
     */
    private boolean looksExponential(double gain) {
        return gain > 0.58 * squaredDecrement() && gain > 3;
    }

    private OptimizationResult lastStep() {
        return new OptimizationResult(Vectors.moved(x, newtonStep(), 1), value + squaredDecrement() / 2, axes, true);
    }

    private double[] newtonStep() {
        double[] step = new double[size];
        for (int i = 0; i < size; i++) {
            step = Vectors.moved(step, axes[i], gradient[i]);
        }
        return step;
    }

    private double squaredDecrement() {
        double sum = 0;
        for (double component : gradient) {
            sum += component * component;
        }
        return sum;
    }

    private void rescale(int axis, double factor) {
        gradient[axis] *= factor;
        for (int i = 0; i < size; i++) {
            axes[axis][i] *= factor;
        }
    }
}
