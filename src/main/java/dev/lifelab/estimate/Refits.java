package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.interval.ConfidenceDistribution;
import dev.lifelab.internal.interval.InferredDesign;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.numeric.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;

/** The distributions fitted to the resamples of a parametric bootstrap, without those that had no estimate. */
record Refits(List<Lifetime> distributions, int resamples) {
    static Refits of(Lifetime distribution, LifeData data, int resamples, long seed, Function<LifeData, Lifetime> fit) {
        return new Refits(draw(distribution, data, resamples, seed, fit), resamples);
    }

    /** What {@code fit} makes of each resample that has an estimate; they are drawn under the data's own design. */
    static <T> List<T> draw(Lifetime distribution, LifeData data, int resamples, long seed, Function<LifeData, T> fit) {
        InferredDesign design = InferredDesign.of(data);
        // The data's shape, free of their unit, joins the seed. Otherwise every sample of a study would share one set
        // of random numbers, and its error would not average out.
        double shape = 0;
        for (int i = 0; i < data.rows(); i++) {
            shape += data.count(i) * (data.lower(i) / data.longestTime());
        }
        long key = RandomStream.derive(seed, Math.round(shape * 4093 * Math.PI));
        List<T> fits = inBlocks(resamples, i -> {
            try {
                return fit.apply(design.draw(distribution, RandomStream.of(RandomStream.derive(key, i))));
            } catch (NoEstimateException | ArithmeticException none) {
                // It is counted as missing, and never drawn again.
                return null;
            }
        });
        if (2 * fits.size() < resamples) {
            throw new NoEstimateException("only " + fits.size() + " of " + resamples + " resamples have an estimate");
        }
        return fits;
    }

    /** The results of so many short tasks, in order and without the nulls. The cores share them. */
    static <T> List<T> inBlocks(int count, IntFunction<T> task) {
        List<T> results = new ArrayList<>();
        int length = Math.max(1, count / (8 * Workers.cores()));
        Workers.run(
                (count + length - 1L) / length,
                Workers.cores(),
                block -> {
                    List<T> some = new ArrayList<>();
                    for (long i = block * length; i < Math.min(count, (block + 1) * length); i++) {
                        Workers.checkCancelled();
                        some.add(task.apply((int) i));
                    }
                    return some;
                },
                results::addAll);
        results.removeIf(Objects::isNull);
        return results;
    }

    ConfidenceDistribution percentiles(Quantity quantity) {
        int missing = resamples - distributions.size();
        String without = ", without " + missing + " of " + resamples + " resamples that had no estimate";
        return ConfidenceDistribution.percentiles(
                "percentile bootstrap" + (missing == 0 ? "" : without),
                distributions.stream().mapToDouble(quantity::of).toArray());
    }
}
