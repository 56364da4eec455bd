package dev.lifelab.internal.interval;

import dev.lifelab.data.LifeData;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What a bound allows for when the clock stopped a test. */
public final class TypeICorrection {
    private TypeICorrection() {}

    /** The same test, had its longest survivor failed as it was stopped. The data have a survivor. */
    public static LifeData of(LifeData data) {
        int longest = IntStream.range(0, data.rows())
                .filter(i -> !data.failed(i))
                .reduce((a, b) -> data.lower(b) > data.lower(a) ? b : a)
                .orElseThrow();
        int[] rows = IntStream.concat(
                        IntStream.of(longest),
                        IntStream.range(0, data.rows()).filter(i -> i != longest || data.count(i) > 1))
                .toArray();
        double[] upper = Arrays.stream(rows).mapToDouble(data::upper).toArray();
        int[] counts = Arrays.stream(rows)
                .map(i -> data.count(i) - (i == longest ? 1 : 0))
                .toArray();
        upper[0] = data.lower(longest);
        counts[0] = 1;
        return LifeData.ofIntervals(
                Arrays.stream(rows).mapToDouble(data::lower).toArray(),
                upper,
                counts,
                Arrays.stream(rows).mapToDouble(data::entry).toArray());
    }
}
