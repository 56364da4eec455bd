package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.numeric.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;

/** The laws fitted to the resamples of a parametric bootstrap, of which {@code missing} had no estimate. */
record Refits(List<Lifetime> laws, int missing) {
    private static final int BLOCK = 50;

    static Refits of(List<Lifetime> laws, int resamples) {
        return new Refits(laws, resamples - laws.size());
    }

    /** What {@code fit} makes of each resample that has an estimate; they are drawn under the data's own design. */
    static <T> List<T> draw(Lifetime law, LifeData data, int resamples, long seed, Function<LifeData, T> fit) {
        Resampler design = Resampler.of(data);
        // The data's shape, free of their unit, joins the seed. Otherwise every sample of a study would share one set
        // of random numbers, and its error would not average out.
        double shape = 0;
        for (int i = 0; i < data.rows(); i++) {
            shape += data.count(i) * (data.lower(i) / data.longestTime());
        }
        long key = RandomStream.derive(seed, Math.round(shape * 4093 * Math.PI));
        List<T> fits = inBlocks(resamples, i -> {
            try {
                return fit.apply(design.draw(law, RandomStream.of(RandomStream.derive(key, i))));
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
        Workers.run(
                (count + BLOCK - 1L) / BLOCK,
                Workers.cores(),
                block -> {
                    List<T> some = new ArrayList<>();
                    for (long i = block * BLOCK; i < Math.min(count, (block + 1) * BLOCK); i++) {
                        Workers.checkCancelled();
                        some.add(task.apply((int) i));
                    }
                    return some;
                },
                results::addAll);
        results.removeIf(Objects::isNull);
        return results;
    }

    /** The (B + 1)p-th of B sorted values, by interpolation. */
    static double percentile(double[] sorted, double p) {
        double place = Math.max(0, Math.min(sorted.length - 1.0, (sorted.length + 1) * p - 1));
        double below = sorted[(int) place];
        double above = sorted[(int) Math.ceil(place)];
        return Double.isFinite(above - below) ? below + place % 1 * (above - below) : p < 0.5 ? below : above;
    }

    Limits percentiles(Quantity quantity) {
        double[] values = values(quantity);
        Arrays.sort(values);
        return new Limits(
                "percentile bootstrap"
                        + (missing == 0
                                ? ""
                                : ", without " + missing + " of " + (missing + laws.size())
                                        + " resamples that had no estimate"),
                p -> percentile(values, p));
    }

    double standardError(Quantity quantity) {
        return new StandardDeviation().evaluate(values(quantity));
    }

    private double[] values(Quantity quantity) {
        return laws.stream().mapToDouble(quantity::of).toArray();
    }
}
