package dev.lifelab.internal.posterior;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.Loss;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.numeric.Maximum;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Two large-sample approximations to a posterior mean. Both depend on how the model is parameterised, so both are taken
 * in its own parameters, as papers take them.
 */
public abstract class Approximations implements Loss.Belief {
    /** In these units of a standard deviation {@link Maximum} takes its differences a two-hundredth of one apart. */
    private static final double UNITS = 25;

    public final LogPosterior target;

    private Approximations(LogPosterior target) {
        this.target = target;
    }

    @Override
    public double minimiser(Quantity quantity, DoubleBinaryOperator cost) {
        throw new IllegalArgumentException(this + " approximates posterior means, so it serves the squared, weighted,"
                + " LINEX and entropy losses only; the posterior itself takes any loss");
    }

    /** The top of a function of the coordinates, and the Cholesky factor of the inverse of its curvature there. */
    @SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
    private record Peak(double[] at, RealMatrix root) {}

    private Peak peak(ToDoubleFunction<double[]> f, double[] start, String what) {
        try {
            double[] rough = Maximum.search(f, start, target.firstSteps(), 1e-4);
            double[] units =
                    Arrays.stream(target.steps(rough)).map(step -> UNITS * step).toArray();
            double[] top = Maximum.polish(f, Maximum.polish(f, rough, units), units);
            return new Peak(top, new CholeskyDecomposition(Maximum.inverseCurvature(f, top, units), 1e-6, 0).getL());
        } catch (ArithmeticException e) {
            throw new NoEstimateException(
                    this + " needs " + what + " to have a smooth peak inside the parameters' ranges");
        }
    }

    /** Lindley's expansion about the maximum-likelihood estimate, to the third derivatives of the log likelihood. */
    public static final class Lindley extends Approximations {
        /** The step of the differences, in standard deviations. */
        private static final double STEP = 0.02;

        private final double[] top;
        /** Directions in the parameters along which the information matrix is the identity. */
        private final double[][] axes;
        /** How far, along each, the prior's slope and the likelihood's skew move the mean from the top. */
        private final double[] shift;

        public Lindley(LogPosterior target) {
            super(target);
            // Refuses, with the cause, data that have no maximum-likelihood estimate.
            Peak peak = super.peak(
                    u -> target.logLikelihood(target.values(u)), target.maximumLikelihood(), "the likelihood");
            top = target.values(peak.at());
            axes = peak.root().transpose().getData();
            for (double[] axis : axes) {
                Arrays.setAll(axis, i -> axis[i] * target.slope(i, peak.at()[i]));
            }
            shift = new double[top.length];
            Arrays.setAll(
                    shift,
                    i -> slope(target::logPrior, top, i) + slope(x -> bend(target::logLikelihood, x), top, i) / 2);
            if (!Double.isFinite(StatUtils.sum(shift))) {
                throw new NoEstimateException(
                        this + " needs a prior that is positive around the maximum-likelihood estimate");
            }
        }

        @Override
        public double mean(Quantity quantity) {
            ToDoubleFunction<double[]> f = x -> quantity.of(target.distribution(x));
            return f.applyAsDouble(top) + correction(f, 0);
        }

        @Override
        public double logMean(ToDoubleFunction<Lifetime> h, boolean bounded) {
            ToDoubleFunction<double[]> f = x -> h.applyAsDouble(target.distribution(x));
            double correction = correction(f, 1);
            if (correction <= -1) {
                throw new NoEstimateException(this + " to the mean of a positive function is negative for these data");
            }
            return f.applyAsDouble(top) + Math.log1p(correction);
        }

        /** What is added to f at the top; with {@code square} 1, the share that is added to e<sup>f</sup>. */
        private double correction(ToDoubleFunction<double[]> f, int square) {
            double sum = bend(f, top) / 2;
            for (int i = 0; i < top.length; i++) {
                double slope = slope(f, top, i);
                sum += slope * (shift[i] + square * slope / 2);
            }
            return sum;
        }

        private double slope(ToDoubleFunction<double[]> f, double[] x, int axis) {
            return (moved(f, x, axis, STEP) - moved(f, x, axis, -STEP)) / (2 * STEP);
        }

        /** The sum of the second derivatives. */
        private double bend(ToDoubleFunction<double[]> f, double[] x) {
            double sum = -2 * x.length * f.applyAsDouble(x);
            for (int axis = 0; axis < x.length; axis++) {
                sum += moved(f, x, axis, STEP) + moved(f, x, axis, -STEP);
            }
            return sum / (STEP * STEP);
        }

        private double moved(ToDoubleFunction<double[]> f, double[] x, int axis, double distance) {
            double[] moved = new double[x.length];
            Arrays.setAll(moved, i -> x[i] + distance * axes[axis][i]);
            return f.applyAsDouble(moved);
        }

        @Override
        public String toString() {
            return "Lindley's approximation";
        }
    }

    /** Tierney and Kadane's ratio of two Laplace approximations, each about its own integrand's peak. */
    public static final class TierneyKadane extends Approximations {
        private final Peak mode;

        public TierneyKadane(LogPosterior target) {
            super(target);
            mode = super.peak(u -> target.at(u).log() - target.logJacobian(u), target.start(), "the posterior");
        }

        @Override
        public double mean(Quantity quantity) {
            if (!(quantity.of(target.at(mode.at()).distribution()) > 0)) {
                throw new NoEstimateException(this + " is for positive quantities, which the " + quantity + " is not");
            }
            return Math.exp(logMean(distribution -> Math.log(quantity.of(distribution)), false));
        }

        @Override
        public double logMean(ToDoubleFunction<Lifetime> h, boolean bounded) {
            double centre = h.applyAsDouble(target.at(mode.at()).distribution());
            double change = 0;
            for (double[] axis : mode.root().transpose().getData()) {
                Arrays.setAll(axis, i -> mode.at()[i] + axis[i] / 10);
                change = Math.max(change, 10 * Math.abs(target.at(axis).value(h) - centre));
            }
            // The ratio is linear in a faint h, which rounding would swamp, so that is magnified.
            double gain = change > 0 && change < 1e-4 ? 1e-4 / change : 1;
            ToDoubleFunction<Lifetime> tilt = distribution -> gain * (h.applyAsDouble(distribution) - centre);
            Peak peak = super.peak(
                    u -> target.at(u).tilted(tilt).log() - target.logJacobian(u), mode.at(), "its integrand");
            return change == 0 ? centre : centre + (laplace(peak, tilt) - laplace(mode, distribution -> 0)) / gain;
        }

        /** At a peak the curvature in the parameters is that in the coordinates but for the Jacobian, which is in the density. */
        private double laplace(Peak peak, ToDoubleFunction<Lifetime> h) {
            double log = target.at(peak.at()).tilted(h).log();
            for (int i = 0; i < peak.at().length; i++) {
                log += Math.log(peak.root().getEntry(i, i));
            }
            return log;
        }

        @Override
        public String toString() {
            return "Tierney and Kadane's approximation";
        }
    }
}
