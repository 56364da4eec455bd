package dev.lifelab.internal.interval;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.fit.Estimand;
import dev.lifelab.internal.fit.Estimand.Kind;
import dev.lifelab.internal.fit.FitResult;
import dev.lifelab.internal.fit.Stratum;
import dev.lifelab.internal.numeric.FourierCdf;
import dev.lifelab.internal.optim.NewtonOptimizer;
import dev.lifelab.internal.optim.OptimizationResult;
import dev.lifelab.numeric.Roots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Exact limits where ln T = μ + σZ, for a test that is complete or run by its failures. Given the standardised residuals, the
 * pivots (μ̂ − μ)/σ and σ̂/σ have a known distribution. In terms of μ and σ its density is L(μ, σ)/σ, the likelihood over σ.
 * This is the conditional method of Lawless (2003), <i>Statistical Models and Methods for Lifetime Data</i>.
 *
 * <ol>
 *   <li>At equally spaced ln σ, the density of u = (μ − μ̂)/σ is tabulated, and its integral is that σ's weight.
 *   <li>The confidence that μ + σz is below a value is the weighted mean of those tables' CDFs.
 *   <li>That is solved for the value, to bound a quantile, or for z, to bound R(t).
 * </ol>
 */
final class LocationScalePivots {
    /** Past this many rows r* agrees with the pivots to many digits, and is far quicker. */
    private static final int MOST_ROWS = 1000;
    /** The grid ends where the log density has fallen this far, to 3e-10 of its greatest. */
    private static final double DEPTH = 22;
    /** The spacing of ln σ in standard errors, and the nodes in u. The trapezoid rule then gives about eight digits. */
    private static final double SPACING = 0.22;

    private static final int NODES = 64;

    private final FitResult fit;
    private final LifeData data;
    private final Lifetime standard;
    /** μ̂ and ln σ̂. */
    private final double[] estimate;
    /** ln t − μ̂ for each row. */
    private final double[] logs;

    private final List<Slice> slices = new ArrayList<>();
    private final double[] weights;
    private final FourierCdf logSigma;

    /** The distribution of u at one σ, and the log of that σ's weight. */
    private record Slice(double logSigma, double logWeight, FourierCdf location) {}

    LocationScalePivots(FitResult fit) {
        this.fit = fit;
        data = fit.model().strata().get(0).data().sorted();
        estimate = fit.point();
        standard = fit.model().parameterisation().standardDistribution().orElseThrow();
        logs = new double[data.rows()];
        Arrays.setAll(logs, i -> Math.log(data.time(i)) - estimate[0]);
        // With few failures the density is far from normal, so the spacing is capped.
        double step = SPACING * Math.min(0.6, Math.sqrt(fit.maximum().covariance(1, 1)));
        double highest = Double.NEGATIVE_INFINITY;
        for (int side : new int[] {1, -1}) {
            double[] modes = {0, 0};
            for (int j = side > 0 ? 0 : -1; ; j += side) {
                Slice slice = slice(estimate[1] + j * step, modes);
                highest = Math.max(highest, slice.logWeight);
                if (!(slice.logWeight > highest - DEPTH)) {
                    break;
                }
                slices.add(slice);
            }
        }
        slices.sort(Comparator.comparingDouble(Slice::logSigma));
        double greatest = highest;
        weights = slices.stream()
                .mapToDouble(slice -> Math.exp(slice.logWeight - greatest))
                .toArray();
        logSigma = new FourierCdf(slices.get(0).logSigma, step, weights);
    }

    /** Whether the data suit the pivots, and the estimand is R(t), a quantile, or a parameter that is μ's or σ's alone. */
    static boolean apply(FitResult fit, Estimand estimand) {
        Stratum stratum = fit.model().strata().get(0);
        return fit.model().parameterisation().standardDistribution().isPresent()
                && stratum.isRightCensoredOnly()
                && stratum.data().failures() > 1
                && stratum.data().rows() <= MOST_ROWS
                && (estimand.kind() == Kind.RELIABILITY
                        || estimand.kind() == Kind.QUANTILE
                        || (estimand.isParameter()
                                && (change(fit, estimand, 0) == 0 || change(fit, estimand, 1) == 0)));
    }

    double limit(Estimand estimand, double p) {
        if (estimand.kind() == Kind.RELIABILITY) {
            double y = Math.log(estimand.argument()) - estimate[0];
            // R(t) is below its value at z just when the time at z is below t.
            double z = Roots.ofIncreasing(u -> p - confidenceBelow(y, u), y / Math.exp(estimate[1]), 1);
            return standard.reliability(Math.exp(z));
        }
        if (estimand.kind() == Kind.QUANTILE) {
            return Math.exp(logTime(Math.log(standard.quantile(estimand.argument())), p));
        }
        int axis = change(fit, estimand, 1) == 0 ? 0 : 1;
        double level = change(fit, estimand, axis) > 0 ? p : 1 - p;
        double[] x = estimate.clone();
        x[axis] = axis == 0 ? logTime(0, level) : Roots.ofIncreasing(s -> logSigma.cdf(s) - level, estimate[1], 0.1);
        double limit = fit.function(estimand::of).applyAsDouble(x);
        // A scale can pass the range of a double when only two units failed.
        return Double.isNaN(limit) ? (p < 0.5 ? 0 : Double.POSITIVE_INFINITY) : limit;
    }

    /** The limit at p of μ + σz. */
    private double logTime(double z, double p) {
        double sigma = Math.exp(estimate[1]);
        return estimate[0] + sigma * Roots.ofIncreasing(w -> confidenceBelow(sigma * w, z) - p, z, 0.5);
    }

    /** The confidence that μ + σz is below μ̂ + y. */
    private double confidenceBelow(double y, double z) {
        double sum = 0;
        double total = 0;
        for (int j = 0; j < weights.length; j++) {
            Slice slice = slices.get(j);
            sum += weights[j] * slice.location.cdf(y * Math.exp(-slice.logSigma) - z);
            total += weights[j];
        }
        return sum / total;
    }

    /** The slice at one σ. {@code modes} holds the last two slices' modes, from which the next is extrapolated. */
    private Slice slice(double at, double[] modes) {
        double inverse = Math.exp(-at);
        DoubleUnaryOperator logDensity = u -> {
            double sum = 0;
            for (int i = 0; i < logs.length; i++) {
                double z = logs[i] * inverse - u;
                double t = Math.exp(z);
                sum += data.count(i) * (data.failed(i) ? standard.logDensity(t) + z : standard.logReliability(t));
            }
            return sum;
        };
        OptimizationResult mode =
                NewtonOptimizer.maximise(x -> logDensity.applyAsDouble(x[0]), new double[] {2 * modes[1] - modes[0]});
        modes[0] = modes[1];
        modes[1] = mode.point()[0];
        double[] ends = {modes[1], modes[1]};
        for (int side = 0; side < 2; side++) {
            double step = (2 * side - 1) * Math.min(1, Math.sqrt(mode.covariance(0, 0)));
            for (ends[side] += 3 * step; logDensity.applyAsDouble(ends[side]) > mode.value() - DEPTH; step *= 1.15) {
                ends[side] += step;
            }
        }
        double step = (ends[1] - ends[0]) / NODES;
        double[] values = new double[NODES];
        Arrays.setAll(values, i -> Math.exp(logDensity.applyAsDouble(ends[0] + i * step) - mode.value()));
        // Each failure's density has a factor 1/σ, and dμ = σ du.
        double logWeight = mode.value() + Math.log(step * Arrays.stream(values).sum()) - (data.failures() - 1) * at;
        return new Slice(at, logWeight, new FourierCdf(ends[0], step, values));
    }

    /** The change in the estimand when μ or ln σ rises a little. */
    private static double change(FitResult fit, Estimand estimand, int axis) {
        ToDoubleFunction<double[]> value = fit.function(estimand::of);
        double[] moved = fit.point();
        moved[axis] += 0.01;
        return value.applyAsDouble(moved) - value.applyAsDouble(fit.point());
    }
}
