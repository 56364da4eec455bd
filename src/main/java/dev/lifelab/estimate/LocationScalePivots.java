package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.Quantity.Kind;
import dev.lifelab.internal.fit.FitResult;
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
 * Exact limits where ln T = μ + σZ, for a test that is complete or run by its failures. Given the sample's
 * configuration, the pivots (μ̂ − μ)/σ and σ̂/σ have a density that is the likelihood over σ (Fisher's conditional
 * inference, which Lawless applied to life tests). It is integrated once, on a grid, for all quantities.
 */
final class LocationScalePivots {
    /** The grid ends where the log density has fallen this far. */
    private static final double DEPTH = 22;

    private static final int NODES = 64;

    private final FitResult optimum;
    private final LifeData data;
    private final Lifetime standard;
    private final double[] top;
    /** ln t − μ̂ for each row. */
    private final double[] logs;

    private final List<Slice> slices = new ArrayList<>();
    private final double[] weights;
    private final FourierCdf logSpread;

    /** The distribution of (μ − μ̂)/σ at one σ, and the log of that σ's share. */
    private record Slice(double logSigma, double logMass, FourierCdf shift) {}

    LocationScalePivots(FitResult optimum, LifeData unsorted) {
        this.optimum = optimum;
        data = unsorted.sorted();
        top = optimum.point();
        standard = optimum.space().distribution(new double[2]);
        logs = new double[data.rows()];
        Arrays.setAll(logs, i -> Math.log(data.time(i)) - top[0]);
        double step = 0.22 * Math.min(0.6, Math.sqrt(optimum.summit().covariance(1, 1)));
        double highest = Double.NEGATIVE_INFINITY;
        for (int side : new int[] {1, -1}) {
            double[] mode = {0, 0};
            for (int j = side > 0 ? 0 : -1; ; j += side) {
                Slice slice = slice(top[1] + j * step, mode);
                highest = Math.max(highest, slice.logMass);
                if (!(slice.logMass > highest - DEPTH)) {
                    break;
                }
                slices.add(slice);
            }
        }
        slices.sort(Comparator.comparingDouble(Slice::logSigma));
        double peak = highest;
        weights = slices.stream()
                .mapToDouble(slice -> Math.exp(slice.logMass - peak))
                .toArray();
        logSpread = new FourierCdf(slices.get(0).logSigma, step, weights);
    }

    /** Whether the quantity is a function of a pivot: R(t), a quantile, or a parameter that is μ's or σ's alone. */
    static boolean serve(FitResult optimum, Quantity quantity) {
        return switch (quantity.kind) {
            case RELIABILITY, QUANTILE -> true;
            case SCALE, RATE, PARAMETER -> change(optimum, quantity, 0) == 0 || change(optimum, quantity, 1) == 0;
            default -> false;
        };
    }

    double limit(Quantity quantity, double p) {
        double sigma = Math.exp(top[1]);
        if (quantity.kind == Kind.RELIABILITY) {
            double y = Math.log(quantity.argument) - top[0];
            // R(t) is below its value at z just when the time at z is below t.
            double z = Roots.ofIncreasing(u -> p - below(y, u), y / sigma, 1);
            return standard.reliability(Math.exp(z));
        }
        if (quantity.kind == Kind.QUANTILE) {
            return Math.exp(logTime(Math.log(standard.quantile(quantity.argument)), p));
        }
        int axis = change(optimum, quantity, 1) == 0 ? 0 : 1;
        boolean rises = change(optimum, quantity, axis) > 0;
        double share = rises ? p : 1 - p;
        double[] x = top.clone();
        x[axis] = axis == 0 ? logTime(0, share) : Roots.ofIncreasing(s -> logSpread.cdf(s) - share, top[1], 0.1);
        double limit =
                FitResult.guarded(optimum.space()::distribution, quantity::of).applyAsDouble(x);
        // A scale can pass the range of a double when only two units failed.
        return Double.isNaN(limit) ? (p < 0.5 ? 0 : Double.POSITIVE_INFINITY) : limit;
    }

    /** The limit at p of μ + σz. */
    private double logTime(double z, double p) {
        double sigma = Math.exp(top[1]);
        return top[0] + sigma * Roots.ofIncreasing(w -> below(sigma * w, z) - p, z, 0.5);
    }

    /** The confidence that μ + σz is below μ̂ + y. */
    private double below(double y, double z) {
        double sum = 0;
        double total = 0;
        for (int j = 0; j < weights.length; j++) {
            Slice slice = slices.get(j);
            sum += weights[j] * slice.shift.cdf(y * Math.exp(-slice.logSigma) - z);
            total += weights[j];
        }
        return sum / total;
    }

    /** The slice at one σ. {@code modes} holds the last two slices' modes, from which the next is guessed. */
    private Slice slice(double logSigma, double[] modes) {
        double inverse = Math.exp(-logSigma);
        DoubleUnaryOperator height = shift -> {
            double sum = 0;
            for (int i = 0; i < logs.length; i++) {
                double z = logs[i] * inverse - shift;
                double t = Math.exp(z);
                sum += data.count(i) * (data.failed(i) ? standard.logDensity(t) + z : standard.logReliability(t));
            }
            return sum;
        };
        OptimizationResult mode =
                NewtonOptimizer.maximise(x -> height.applyAsDouble(x[0]), new double[] {2 * modes[1] - modes[0]});
        modes[0] = modes[1];
        modes[1] = mode.point()[0];
        double[] ends = {modes[1], modes[1]};
        for (int side = 0; side < 2; side++) {
            double step = (2 * side - 1) * Math.min(1, Math.sqrt(mode.covariance(0, 0)));
            for (ends[side] += 3 * step; height.applyAsDouble(ends[side]) > mode.value() - DEPTH; step *= 1.15) {
                ends[side] += step;
            }
        }
        double step = (ends[1] - ends[0]) / NODES;
        double[] values = new double[NODES];
        Arrays.setAll(values, i -> Math.exp(height.applyAsDouble(ends[0] + i * step) - mode.value()));
        return new Slice(
                logSigma,
                mode.value() + Math.log(step * Arrays.stream(values).sum()) - (data.failures() - 1) * logSigma,
                new FourierCdf(ends[0], step, values));
    }

    private static double change(FitResult optimum, Quantity quantity, int axis) {
        ToDoubleFunction<double[]> value = FitResult.guarded(optimum.space()::distribution, quantity::of);
        double[] moved = optimum.point();
        moved[axis] += 0.01;
        return value.applyAsDouble(moved) - value.applyAsDouble(optimum.point());
    }
}
