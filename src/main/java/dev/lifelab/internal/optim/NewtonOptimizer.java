package dev.lifelab.internal.optim;

import dev.lifelab.numeric.Workers;
import java.util.function.ToDoubleFunction;

/**
 * The optimiser: Newton's method for a function on the scale of a log likelihood. It takes its differences along axes
 * that it keeps uncorrelated and one standard error long, so a narrow ridge or an odd unit costs it no digits. The
 * function may be NaN or −∞ where it is not defined.
 */
public final class NewtonOptimizer {
    /** A direction whose standard error is longer than this counts as flat. */
    private static final double LONGEST_AXIS = 500;

    private static final double FINE = 1e-3;
    /** The step for a function with so much rounding error that the fine one fails. */
    private static final double COARSE = 0.03;

    /** The squared length of a last step, after which the peak is within about 1e-7 standard errors. */
    private static final double CONVERGED = 1e-7;

    private final ToDoubleFunction<double[]> f;
    private final int size;
    private final double[][] axes;
    private double[] x;
    private double height;
    private double[] slope;
    /** Minus the second derivatives along the axes. */
    private double[][] bend;
    /** The longest move that a coordinate may make in one step. */
    private double reach = 2;

    private NewtonOptimizer(ToDoubleFunction<double[]> f, double[] start, double[][] knownAxes) {
        this.f = f;
        size = start.length;
        x = start.clone();
        height = value(x);
        axes = new double[size][];
        for (int i = 0; i < size; i++) {
            axes[i] = knownAxes == null ? new double[size] : knownAxes[i].clone();
            axes[i][i] += knownAxes == null ? 0.2 : 0;
        }
    }

    /** Climbs from {@code start}. It does not throw if it fails: see {@link OptimizationResult#isPeak}. */
    public static OptimizationResult maximise(ToDoubleFunction<double[]> f, double[] start) {
        return new NewtonOptimizer(f, start, null).run(CONVERGED);
    }

    /** Climbs only until the next step is below {@code distance} standard errors, and takes that step unseen. */
    public static OptimizationResult maximiseRoughly(ToDoubleFunction<double[]> f, double[] start, double distance) {
        return new NewtonOptimizer(f, start, null).run(distance * distance);
    }

    /** Climbs from {@code start}, in fewer steps if the function is shaped much as it was at {@code like}. */
    public static OptimizationResult maximise(ToDoubleFunction<double[]> f, double[] start, OptimizationResult like) {
        return new NewtonOptimizer(f, start, like.isMaximum() ? like.axes : null).run(CONVERGED);
    }

    /**
     * A peak with its place and its axes made good to about 1e-9 and 1e-6, by differences of the fourth order. Where
     * rounding error shows in short differences, long ones are taken, which are good to about 1e-5.
     */
    public static OptimizationResult refine(ToDoubleFunction<double[]> f, OptimizationResult peak) {
        if (!peak.isMaximum()) {
            return peak;
        }
        NewtonOptimizer ascent = new NewtonOptimizer(f, peak.point, peak.axes);
        double doubt = ascent.extrapolate(4 * ascent.fineStep());
        if (doubt > 1e-4) {
            NewtonOptimizer wide = new NewtonOptimizer(f, peak.point, peak.axes);
            double wideDoubt = wide.extrapolate(3 * COARSE);
            // Rounding error shrinks with a longer step, while the effect of a true curve grows.
            ascent = wideDoubt < doubt ? wide : ascent;
            doubt = wideDoubt < doubt ? wideDoubt : doubt;
        }
        // Bends that agree with each other may overrule those of the climb.
        boolean isSound = Double.isFinite(doubt) && ascent.straighten() < (doubt < 1e-3 ? 10 : 1.1);
        return isSound && ascent.promise() < 1e-5 ? ascent.lastStep() : peak;
    }

    /** Sets the slope and the bend from steps of h and 2h, and gives the most by which their bends differ, or NaN. */
    private double extrapolate(double h) {
        if (!differentiate(2 * h, true)) {
            return Double.NaN;
        }
        double[] wideSlope = slope;
        double[][] wideBend = bend;
        double doubt = differentiate(h, true) ? 0 : Double.NaN;
        for (int i = 0; i < size; i++) {
            slope[i] += (slope[i] - wideSlope[i]) / 3;
            for (int j = 0; j <= i; j++) {
                doubt = Math.max(doubt, Math.abs(bend[i][j] - wideBend[i][j]));
                bend[i][j] += (bend[i][j] - wideBend[i][j]) / 3;
            }
        }
        return doubt;
    }

    public static double[] moved(double[] from, double[] direction, double distance) {
        double[] to = new double[from.length];
        for (int i = 0; i < to.length; i++) {
            to[i] = from[i] + distance * direction[i];
        }
        return to;
    }

    private OptimizationResult run(double tolerance) {
        int idle = 0;
        boolean isNoisy = false;
        double gain = 0;
        double earlier = Double.NEGATIVE_INFINITY;
        for (int iteration = 1; iteration < 400 && idle < 9 && Double.isFinite(height); iteration++) {
            Workers.checkCancelled();
            if (iteration % 25 == 0) {
                if (height < earlier + 1e-4) {
                    // It is creeping along a ridge.
                    break;
                }
                earlier = height;
            }
            isNoisy |= idle > 2;
            boolean isFar = gain > 2;
            if (!differentiate(isNoisy || isFar ? COARSE : fineStep(), idle > 0)) {
                continue;
            }
            if (straighten() < 4 && !isFar && promise() < Math.max(tolerance, isNoisy ? 1e-5 : 0)) {
                if (fallsAlongEachAxis()) {
                    return lastStep();
                }
                isNoisy = true;
            }
            double before = height;
            advance();
            gain = height - before;
            idle = gain > 1e-9 + 1e-15 * Math.abs(height) ? 0 : idle + 1;
        }
        return new OptimizationResult(x, height, axes, false);
    }

    /** Whether the bends are real. Rounding error can look like a peak up close, but not from half an axis away. */
    private boolean fallsAlongEachAxis() {
        for (double[] axis : axes) {
            if (!isFall(value(moved(x, axis, 0.5))) && !isFall(value(moved(x, axis, -0.5)))) {
                return false;
            }
        }
        return true;
    }

    private boolean isFall(double there) {
        return there < height - 0.02 && there > Double.NEGATIVE_INFINITY;
    }

    private double fineStep() {
        return Math.min(COARSE / 2, Math.max(FINE, 1e-6 * Math.sqrt(Math.abs(height))));
    }

    /** Sets the slope and the bend, or shortens an axis that leads to where the function is not defined. */
    private boolean differentiate(double h, boolean bothSides) {
        slope = new double[size];
        bend = new double[size][size];
        double[] rise = new double[size];
        for (int i = 0; i < size; i++) {
            double[] ahead = moved(x, axes[i], h);
            double[] behind = moved(x, axes[i], -h);
            rise[i] = value(ahead) - height;
            double back = value(behind) - height;
            slope[i] = (rise[i] - back) / (2 * h);
            bend[i][i] = -(rise[i] + back) / (h * h);
            double sum = bend[i][i];
            for (int j = 0; j < i; j++) {
                double corner = value(moved(ahead, axes[j], h)) - height;
                bend[i][j] = bothSides
                        ? -((corner + value(moved(behind, axes[j], -h)) - height) / (h * h) + bend[i][i] + bend[j][j])
                                / 2
                        : (rise[i] + rise[j] - corner) / (h * h);
                sum += bend[i][j];
            }
            if (!Double.isFinite(sum)) {
                for (int j = Double.isFinite(bend[i][i]) ? 0 : i; j <= i; j++) {
                    stretch(j, 0.1);
                }
                return false;
            }
        }
        return true;
    }

    /**
     * Makes the axes uncorrelated and of unit bend, as Cholesky's method would.
     *
     * @return the greatest factor by which a bend was off; infinite if the function is flat or bends up along an axis
     */
    private double straighten() {
        double mismatch = 1;
        for (int i = 0; i < size; i++) {
            double pivot = bend[i][i];
            double span = longest(axes[i]) / LONGEST_AXIS;
            double least = Math.max(1e-6, span * span);
            for (int j = i + 1; j < size && pivot > least; j++) {
                double share = bend[j][i] / pivot;
                axes[j] = moved(axes[j], axes[i], -share);
                slope[j] -= share * slope[i];
                for (int k = i + 1; k <= j; k++) {
                    bend[j][k] -= share * bend[k][i];
                }
            }
            mismatch = pivot > least ? Math.max(mismatch, Math.max(pivot, 1 / pivot)) : Double.POSITIVE_INFINITY;
            stretch(i, 1 / Math.sqrt(Math.max(least, Math.abs(pivot))));
            if (pivot < -least) {
                // At a saddle the slope alone would never lead away.
                slope[i] = Math.copySign(Math.max(0.5, Math.abs(slope[i])), slope[i]);
            }
        }
        return mismatch;
    }

    /** Newton's step, shortened until it gains. */
    private void advance() {
        double[] step = newtonStep();
        double first = Math.min(1, reach / longest(step));
        for (double share = first; share > 1e-5 * first; share /= 3) {
            double[] next = moved(x, step, share);
            double there = value(next);
            if (there > height) {
                reach = share < first ? Math.max(0.5, reach / 2) : first < 1 ? 2 * reach : reach;
                // Far down an exponential wall Newton's method takes steps of one unit; doubling them saves many.
                while (share >= 1 && there - height > 0.58 * promise() && there - height > 3 && share < 64) {
                    double[] further = moved(x, step, 2 * share);
                    double beyond = value(further);
                    if (!(beyond > there)) {
                        break;
                    }
                    share *= 2;
                    next = further;
                    there = beyond;
                }
                x = next;
                height = there;
                return;
            }
        }
    }

    private OptimizationResult lastStep() {
        return new OptimizationResult(moved(x, newtonStep(), 1), height + promise() / 2, axes, true);
    }

    private double[] newtonStep() {
        double[] step = new double[size];
        for (int i = 0; i < size; i++) {
            step = moved(step, axes[i], slope[i]);
        }
        return step;
    }

    /** Twice the gain that Newton's step expects. */
    private double promise() {
        double sum = 0;
        for (double s : slope) {
            sum += s * s;
        }
        return sum;
    }

    private void stretch(int axis, double factor) {
        slope[axis] *= factor;
        for (int i = 0; i < size; i++) {
            axes[axis][i] *= factor;
        }
    }

    private double value(double[] point) {
        double value = f.applyAsDouble(point);
        return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }

    private static double longest(double[] move) {
        double longest = 0;
        for (double part : move) {
            longest = Math.max(longest, Math.abs(part));
        }
        return longest;
    }
}
