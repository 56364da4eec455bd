package dev.lifelab.system;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.Interval;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.numeric.Special;
import dev.lifelab.numeric.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Bias-corrected percentile intervals. Their ends are estimates of R, so they cannot leave [0, 1]. */
record Bootstrap(int resamples, long seed) {
    Bootstrap {
        Check.atLeast("resamples", resamples, 99);
    }

    /** Draws from the {@code laws} fitted to the data, and refits. */
    Interval parametric(
            SystemData data, List<Lifetime> laws, Function<SystemData, List<Lifetime>> refit, double level) {
        return interval(
                data,
                x -> x.reliability(refit.apply(x)),
                (i, random) -> Math.max(Double.MIN_NORMAL, laws.get(i).sample(random)),
                level,
                "parametric bootstrap");
    }

    /** Draws each sample again from itself. */
    Interval resampling(SystemData data, ToDoubleFunction<SystemData> estimator, double level) {
        List<Measurements> samples = data.samples();
        return interval(
                data,
                estimator,
                (i, random) ->
                        samples.get(i).ascending()[random.index(samples.get(i).size())],
                level,
                "bootstrap");
    }

    static double quantile(double[] sorted, double p) {
        double place = Math.max(0, Math.min(sorted.length - 1.0, p * (sorted.length + 1) - 1));
        int below = (int) place;
        return sorted[below] + (place - below) * (sorted[(int) Math.ceil(place)] - sorted[below]);
    }

    private Interval interval(
            SystemData data,
            ToDoubleFunction<SystemData> estimator,
            ToDoubleBiFunction<Integer, RandomStream> draw,
            double level,
            String method) {
        int[] sizes = data.samples().stream()
                .mapToInt(x -> x.simple("the bootstrap").ascending().length)
                .toArray();
        DoubleStream.Builder all = DoubleStream.builder();
        Workers.run(
                resamples,
                Workers.cores(),
                b -> {
                    RandomStream random = RandomStream.of(RandomStream.derive(seed, b));
                    List<Measurements> drawn = new ArrayList<>();
                    for (int size : sizes) {
                        double[] values = new double[size];
                        Arrays.setAll(values, j -> draw.applyAsDouble(drawn.size(), random));
                        drawn.add(Measurements.signed(values));
                    }
                    return estimator.applyAsDouble(data.replacing(drawn));
                },
                all::add);
        double[] sorted = all.build().sorted().toArray();
        if (sorted[0] == sorted[resamples - 1]) {
            throw new NoEstimateException(
                    "every resample gives R = " + Digits.brief(sorted[0])
                            + ", as when the samples do not overlap, so the bootstrap cannot bound R; use the interval of a fitted model");
        }
        double estimate = estimator.applyAsDouble(data);
        double below = Arrays.stream(sorted)
                .map(r -> r < estimate ? 1 : r == estimate ? 0.5 : 0)
                .sum();
        double bias = Special.normalQuantile((below + 0.5) / (resamples + 1));
        double z = Special.normalQuantile((1 + level) / 2);
        return new Interval(
                quantile(sorted, Special.normalCdf(2 * bias - z)),
                quantile(sorted, Special.normalCdf(2 * bias + z)),
                level,
                method);
    }
}
