package dev.lifelab.internal.fit;

import dev.lifelab.data.LifeData;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Rough forms of life data, on which a start is found cheaply. */
public final class CoarseData {
    private static final int BINS = 1000;

    /** A sample of more rows than this is searched in a rough form first. */
    static final int MOST_ROWS = 4 * BINS;

    private CoarseData() {}

    /** Whether the data are exact failures and survivors, all watched from new. */
    public static boolean isPlain(LifeData data) {
        return !data.hasIntervals() && !data.isTruncated();
    }

    /** The data with each interval's middle for its failure time, and with no entry ages. */
    public static LifeData plain(LifeData data) {
        if (isPlain(data)) {
            return data;
        }
        // A survivor that was never watched tells nothing, and has no time.
        int[] rows = IntStream.range(0, data.rows())
                .filter(i -> data.failed(i) || data.lower(i) > 0)
                .toArray();
        boolean[] failed = new boolean[rows.length];
        double[] times = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            failed[i] = data.failed(rows[i]);
            times[i] = failed[i] ? data.lower(rows[i]) / 2 + data.upper(rows[i]) / 2 : data.lower(rows[i]);
        }
        return LifeData.of(times, failed, Arrays.stream(rows).map(data::count).toArray());
    }

    /** An early, a middle and a late failure time, each with the share that has failed by then. */
    static double[][] landmarks(LifeData data) {
        LifeData sorted = plain(data).sorted();
        double[] shares = {0.12, 0.5, 0.88};
        double[][] marks = new double[shares.length][];
        double atRisk = sorted.size();
        double surviving = 1;
        double failures = 0;
        for (int i = 0, next = 0; next < marks.length; atRisk -= sorted.count(i++)) {
            if (sorted.failed(i)) {
                double drop = surviving * sorted.count(i) / atRisk;
                failures += sorted.count(i);
                for (; next < marks.length && failures >= shares[next] * sorted.failures(); next++) {
                    marks[next] = new double[] {sorted.time(i), 1 - surviving + drop / 2};
                }
                surviving -= drop;
            }
        }
        return marks;
    }

    /** A large plain sample grouped on a fine grid of ln t; any other as it is. */
    public static LifeData binned(LifeData data) {
        if (data.rows() <= MOST_ROWS || !isPlain(data)) {
            return data;
        }
        double[] logs = IntStream.range(0, data.rows())
                .mapToDouble(i -> Math.log(data.time(i)))
                .toArray();
        double least = Arrays.stream(logs).min().orElseThrow();
        double range = Math.log(data.longestTime()) - least;
        double[] sums = new double[2 * BINS + 2];
        int[] counts = new int[sums.length];
        for (int i = 0; i < logs.length; i++) {
            int bin = 2 * (int) ((logs[i] - least) / range * BINS) + (data.failed(i) ? 0 : 1);
            sums[bin] += data.count(i) * logs[i];
            counts[bin] += data.count(i);
        }
        int[] used =
                IntStream.range(0, sums.length).filter(bin -> counts[bin] > 0).toArray();
        boolean[] failed = new boolean[used.length];
        IntStream.range(0, used.length).forEach(i -> failed[i] = used[i] % 2 == 0);
        return LifeData.of(
                Arrays.stream(used)
                        .mapToDouble(bin -> Math.exp(sums[bin] / counts[bin]))
                        .toArray(),
                failed,
                Arrays.stream(used).map(bin -> counts[bin]).toArray());
    }
}
