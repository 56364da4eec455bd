package dev.lifelab.system;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.internal.interval.ConfidenceDistribution;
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

    /** Draws from the {@code distributions} fitted to the data, and refits. */
    ConfidenceDistribution parametric(
            SystemData data, List<Lifetime> distributions, Function<SystemData, List<Lifetime>> refit) {
        return limits(
                "parametric bootstrap",
                data,
                x -> x.reliability(refit.apply(x)),
                (i, random) -> Math.max(Double.MIN_NORMAL, distributions.get(i).sample(random)));
    }

    /** Draws each sample again from itself. */
    ConfidenceDistribution resampling(SystemData data, ToDoubleFunction<SystemData> estimator) {
        List<double[]> samples = data.samples().stream()
                .map(x -> x.simple("the bootstrap").ascending())
                .toList();
        return limits("bootstrap", data, estimator, (i, random) -> samples.get(i)[random.index(samples.get(i).length)]);
    }

    private ConfidenceDistribution limits(
            String method,
            SystemData data,
            ToDoubleFunction<SystemData> estimator,
            ToDoubleBiFunction<Integer, RandomStream> draw) {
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
        ConfidenceDistribution plain = ConfidenceDistribution.percentiles(method, sorted);
        return new ConfidenceDistribution(
                method, p -> plain.at(Special.normalCdf(2 * bias + Special.normalQuantile(p))));
    }
}
