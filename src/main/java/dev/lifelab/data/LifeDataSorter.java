package dev.lifelab.data;

import dev.lifelab.internal.reader.ReadReport;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Sorts life data, and merges equal rows. */
final class LifeDataSorter {
    private LifeDataSorter() {}

    /** For data with no intervals and no entry ages, which may have millions of rows. */
    static LifeData byTime(LifeData data, ReadReport reading) {
        // A positive double's bits sort as it does, and leave one bit free for the status.
        long[] keys = new long[data.rows()];
        Arrays.setAll(
                keys, i -> (Double.doubleToLongBits(data.lower(i)) << 1 | (data.failed(i) ? 0 : 1)) ^ Long.MIN_VALUE);
        long[] distinct = keys.clone();
        Arrays.sort(distinct);
        int length = 0;
        for (long key : distinct) {
            if (length == 0 || key != distinct[length - 1]) {
                distinct[length++] = key;
            }
        }
        double[] times = new double[length];
        boolean[] failed = new boolean[length];
        int[] counts = new int[length];
        for (int i = 0; i < keys.length; i++) {
            int at = Arrays.binarySearch(distinct, 0, length, keys[i]);
            times[at] = data.lower(i);
            failed[at] = data.failed(i);
            counts[at] += data.count(i);
        }
        return LifeData.checked(times, failed, counts, null, null, reading);
    }

    static LifeData byAllColumns(LifeData data, ReadReport reading) {
        Map<Integer, Integer> merged = new TreeMap<>(Comparator.<Integer>comparingDouble(data::lower)
                .thenComparingDouble(data::upper)
                .thenComparingDouble(data::entry));
        IntStream.range(0, data.rows()).forEach(i -> merged.merge(i, data.count(i), Integer::sum));
        return LifeData.ofIntervals(
                merged.keySet().stream().mapToDouble(data::lower).toArray(),
                merged.keySet().stream().mapToDouble(data::upper).toArray(),
                merged.values().stream().mapToInt(count -> count).toArray(),
                merged.keySet().stream().mapToDouble(data::entry).toArray(),
                reading);
    }
}
