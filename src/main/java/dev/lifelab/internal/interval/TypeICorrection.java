package dev.lifelab.internal.interval;

import dev.lifelab.data.LifeData;
import dev.lifelab.model.Likelihood;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * If a test was stopped at a time, the number of failures is discrete and no bound is exact. The next failure might have come
 * a moment later, so a bound allows for that. For the exponential this gives the usual 2r + 2 degrees of freedom.
 */
final class TypeICorrection {
    private TypeICorrection() {}

    /** Whether some unit was watched, and then censored at a time at which none failed. */
    static boolean applies(LifeData data) {
        return survivors(data).findAny().isPresent() && !Likelihood.stoppedAtFailure(data);
    }

    /** A unit that was censored as it entered had no time in which to fail. */
    private static IntStream survivors(LifeData data) {
        return IntStream.range(0, data.rows()).filter(i -> !data.failed(i) && data.lower(i) > data.entry(i));
    }

    /** The same test, had its longest survivor failed as it was stopped. */
    static LifeData of(LifeData data) {
        int longest = survivors(data)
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
