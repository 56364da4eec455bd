package dev.lifelab.internal.model;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.ExponentiatedWeibull;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.fit.CoarseData;
import dev.lifelab.internal.fit.FitResult;
import dev.lifelab.internal.fit.Parameterisation;
import dev.lifelab.internal.optim.NewtonOptimizer;
import dev.lifelab.internal.optim.OptimizationResult;
import dev.lifelab.model.Likelihood;
import dev.lifelab.numeric.Special;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The exponentiated Weibull, in coordinates that mean much the same at any power: the log of the median, the log of the
 * quartiles' distance in ln t, and an angle whose sine spans ln(power) from −7 to 14, about 0.001 to a million.
 */
final class ExponentiatedWeibullModel extends BuiltInModel {
    private static final double MIDDLE = 3.5;
    private static final double HALF = 10.5;
    private static final double[][] LOG_POWERS = {{0, -0.75, -1.5, -2.5, -3.5, -5, -7}, {1, 2, 3.5, 5, 7.5, 10, 14}};

    ExponentiatedWeibullModel() {
        super(
                "exponentiated Weibull",
                Parameters.positive("power", "shape", "scale"),
                v -> ExponentiatedWeibull.of(v[0], v[1], v[2]));
    }

    @Override
    public Parameterisation space(LifeData data) {
        return new Parameterisation() {
            @Override
            public Lifetime distribution(double[] x) {
                return distributionAt(x);
            }

            @Override
            public List<double[]> starts() {
                return ridge(CoarseData.binned(data));
            }

            @Override
            public Optional<String> edge(double[] x) {
                double sine = Math.sin(x[2]);
                return Math.abs(sine) < 1 - 1e-5 ? Optional.empty() : Optional.of(sine < 0 ? "power → 0" : "power → ∞");
            }
        };
    }

    private static Lifetime distributionAt(double[] x) {
        double power = Math.exp(MIDDLE + HALF * Math.sin(x[2]));
        double shape = (logQuantile(0.75, power) - logQuantile(0.25, power)) / Math.exp(x[1]);
        return ExponentiatedWeibull.of(power, shape, Math.exp(x[0] - logQuantile(0.5, power) / shape));
    }

    /** The likelihood is a long ridge along the power, often with a lesser summit: its highest point, and its ends. */
    private static List<double[]> ridge(LifeData data) {
        ToDoubleFunction<double[]> likelihood = FitResult.guarded(
                ExponentiatedWeibullModel::distributionAt, distribution -> Likelihood.of(distribution, data));
        double[] weibull = WeibullModel.guess(data);
        List<double[]> ridge = new ArrayList<>();
        List<double[]> ends = new ArrayList<>();
        for (double[] logPowers : LOG_POWERS) {
            double[] x = {weibull[0] + Math.log(Math.log(2)) * Math.exp(weibull[1]), weibull[1] + 0.45};
            for (double logPower : logPowers) {
                double angle = Math.asin((logPower - MIDDLE) / HALF);
                ToDoubleFunction<double[]> slice = y -> likelihood.applyAsDouble(new double[] {y[0], y[1], angle});
                // A small power ends the distribution abruptly, perhaps before the longest time: widen it until all
                // fits.
                while (x[1] < 7 && !(slice.applyAsDouble(new double[] {x[0], x[1] + 0.2}) < slice.applyAsDouble(x))) {
                    x[1] += 0.2;
                }
                OptimizationResult top = NewtonOptimizer.maximise(slice, x);
                x = top.point();
                ridge.add(new double[] {x[0], x[1], angle, top.value()});
            }
            ends.add(ridge.get(ridge.size() - 1));
        }
        ends.add(0, Collections.max(ridge, Comparator.comparingDouble(point -> point[3])));
        return ends.stream().distinct().map(point -> Arrays.copyOf(point, 3)).toList();
    }

    /** ln of the p-quantile at shape and scale 1, which for a small power is past the range of a double. */
    private static double logQuantile(double p, double power) {
        double logBaseline = Math.log(p) / power;
        return logBaseline < -40 ? logBaseline : Math.log(-Special.log1mExp(-logBaseline));
    }
}
