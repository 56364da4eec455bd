package dev.lifelab.internal.posterior;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.internal.estimate.PosteriorExpectations;
import dev.lifelab.internal.fit.Estimand;
import dev.lifelab.internal.optim.Derivatives;
import dev.lifelab.internal.optim.NewtonOptimizer;
import dev.lifelab.internal.optim.OptimizationResult;
import dev.lifelab.internal.optim.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Two large-sample approximations to a posterior mean. Both depend on the parameterisation, so both are taken in the model's own
 * parameters, as papers take them.
 */
public abstract class Approximations implements PosteriorExpectations {
    /** What is approximated. */
    public final LogPosterior posterior;

    private Approximations(LogPosterior posterior) {
        this.posterior = posterior;
    }

    @Override
    public double minimiser(Estimand quantity, DoubleBinaryOperator cost) {
        throw new IllegalArgumentException(this + " approximates posterior means, so it serves the squared, weighted,"
                + " LINEX and entropy losses only; the posterior itself takes any loss");
    }

    /** A second refinement takes the Hessian at the very maximum, since Laplace's method divides two nearly equal ones. */
    private OptimizationResult maximum(ToDoubleFunction<double[]> f, double[] start, String what) {
        OptimizationResult result =
                NewtonOptimizer.refine(f, NewtonOptimizer.refine(f, NewtonOptimizer.maximise(f, start)));
        if (!result.isMaximum()) {
            throw new NoEstimateException(
                    this + " needs " + what + " to have a smooth peak inside the parameters' ranges");
        }
        return result;
    }

    /**
     * Lindley's expansion about the maximum-likelihood estimate. Along axes on which the information is the identity, with ρ the
     * log prior and ℓ the log likelihood, E g ≈ g + ½ Σ gᵢᵢ + Σ gᵢ(ρᵢ + ½ Σⱼ ℓᵢⱼⱼ), where subscripts are derivatives.
     * See Lindley (1980), <i>Approximate Bayesian methods</i>.
     */
    public static final class Lindley extends Approximations {
        /** The step of the differences, in standard errors. Third derivatives need a long one. */
        private static final double STEP = 0.02;

        private final double[] estimate;
        private final double[][] axes;
        /** ρᵢ + ½ Σⱼ ℓᵢⱼⱼ. */
        private final double[] shift;

        /** It refuses, with the cause, data that have no maximum-likelihood estimate. */
        public Lindley(LogPosterior posterior) {
            super(posterior);
            OptimizationResult maximum = super.maximum(
                    u -> posterior.logLikelihood(posterior.values(u)), posterior.maximumLikelihood(), "the likelihood");
            estimate = posterior.values(maximum.point());
            axes = maximum.axes();
            for (double[] axis : axes) {
                Arrays.setAll(axis, i -> axis[i] * posterior.derivative(i, maximum.point()[i]));
            }
            shift = Vectors.moved(
                    derivatives(posterior::logPrior, estimate).gradient(),
                    derivatives(x -> laplacian(derivatives(posterior::logLikelihood, x)), estimate)
                            .gradient(),
                    0.5);
            if (!Double.isFinite(StatUtils.sum(shift))) {
                throw new NoEstimateException(
                        this + " needs a prior that is positive around the maximum-likelihood estimate");
            }
        }

        @Override
        public double mean(Estimand quantity) {
            return quantity.of(posterior.distributions(estimate)) + correction(quantity::of, 0);
        }

        @Override
        public double logMean(ToDoubleFunction<List<Lifetime>> h, boolean bounded) {
            double correction = correction(h, 1);
            if (correction <= -1) {
                throw new NoEstimateException(this + " to the mean of a positive function is negative for these data");
            }
            return h.applyAsDouble(posterior.distributions(estimate)) + Math.log1p(correction);
        }

        /** What is added to g at the estimate; with {@code square} 1, the share that is added to e<sup>g</sup>. */
        private double correction(ToDoubleFunction<List<Lifetime>> g, int square) {
            Derivatives derivatives = derivatives(x -> g.applyAsDouble(posterior.distributions(x)), estimate);
            double sum = laplacian(derivatives) / 2;
            for (int i = 0; i < estimate.length; i++) {
                sum += derivatives.gradient()[i]
                        * (shift[i] + square * derivatives.gradient()[i] / 2);
            }
            return sum;
        }

        private Derivatives derivatives(ToDoubleFunction<double[]> f, double[] x) {
            return Derivatives.of(f, x, f.applyAsDouble(x), axes, STEP, false);
        }

        private static double laplacian(Derivatives derivatives) {
            double[][] matrix = derivatives.negativeHessian();
            return -IntStream.range(0, matrix.length)
                    .mapToDouble(i -> matrix[i][i])
                    .sum();
        }

        @Override
        public String toString() {
            return "Lindley's approximation";
        }
    }

    /**
     * The ratio of two Laplace approximations, ∫ eᴸ ≈ e^L(mode)·√det(2πΣ), each about its own integrand's mode. See Tierney and
     * Kadane (1986), <i>Accurate approximations for posterior moments and marginal densities</i>.
     */
    public static final class TierneyKadane extends Approximations {
        /** An h that changes less over a standard deviation would be lost to rounding. The ratio is linear in it, so it is magnified. */
        private static final double LEAST_CHANGE = 1e-4;

        private final OptimizationResult mode;

        /** It refuses a posterior with no smooth mode. */
        public TierneyKadane(LogPosterior posterior) {
            super(posterior);
            mode = super.maximum(
                    u -> posterior.at(u).log() - posterior.logJacobian(u), posterior.start(), "the posterior");
        }

        @Override
        public double mean(Estimand quantity) {
            if (!(quantity.of(posterior.at(mode.point()).distributions()) > 0)) {
                throw new NoEstimateException(this + " is for positive quantities, which the " + quantity + " is not");
            }
            return Math.exp(logMean(quantity::logOf, false));
        }

        @Override
        public double logMean(ToDoubleFunction<List<Lifetime>> h, boolean bounded) {
            double centre = h.applyAsDouble(posterior.at(mode.point()).distributions());
            double change = IntStream.range(0, posterior.dimension())
                    .mapToDouble(i ->
                            10 * Math.abs(posterior.at(mode.along(i, 0.1)).value(h) - centre))
                    .reduce(0, Math::max);
            if (change == 0) {
                return centre;
            }
            double gain = change < LEAST_CHANGE ? LEAST_CHANGE / change : 1;
            ToDoubleFunction<List<Lifetime>> factor = all -> gain * (h.applyAsDouble(all) - centre);
            OptimizationResult other = super.maximum(
                    u -> posterior.at(u).times(factor).log() - posterior.logJacobian(u), mode.point(), "its integrand");
            return centre + (laplace(other, factor) - laplace(mode, all -> 0)) / gain;
        }

        /** At a mode, Σ in the parameters is Σ in the coordinates but for the Jacobian, which the density holds. */
        private double laplace(OptimizationResult at, ToDoubleFunction<List<Lifetime>> h) {
            double[][] axes = at.axes();
            return posterior.at(at.point()).times(h).log()
                    + IntStream.range(0, axes.length)
                            .mapToDouble(i -> Math.log(axes[i][i]))
                            .sum();
        }

        @Override
        public String toString() {
            return "Tierney and Kadane's approximation";
        }
    }
}
