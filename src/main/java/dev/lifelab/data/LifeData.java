package dev.lifelab.data;

import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * The outcome of a life test: rows of a time, whether the units failed then or were still running (right-censored), and
 * how many units there were. Immutable.
 */
public final class LifeData implements Tabular {
    private final double[] times;
    private final boolean[] failed;
    private final int[] counts;
    private final Map<String, String> reading;
    private final int size;
    private final int failures;
    private final double totalTime;

    /** Takes the arrays over. {@code reading} says how they were read. */
    LifeData(double[] times, boolean[] failed, int[] counts, Map<String, String> reading) {
        if (failed.length != times.length || counts.length != times.length) {
            throw new IllegalArgumentException("there are " + times.length + " times, " + failed.length
                    + " statuses and " + counts.length + " counts, but each time needs one of each");
        }
        long units = 0;
        long failedUnits = 0;
        double total = 0;
        for (int i = 0; i < times.length; i++) {
            if (!(times[i] > 0 && times[i] < Double.POSITIVE_INFINITY)) {
                throw Check.refusal("the time in row " + (i + 1), times[i], "positive and finite");
            }
            if (counts[i] < 1) {
                throw Check.refusal("the count in row " + (i + 1), counts[i], "at least 1");
            }
            units += counts[i];
            failedUnits += failed[i] ? counts[i] : 0;
            total += counts[i] * times[i];
        }
        if (units == 0 || units > Integer.MAX_VALUE) {
            throw Check.refusal(
                    "the number of units",
                    units == 0 ? "0 (the sample is empty)" : units,
                    "from 1 to " + Integer.MAX_VALUE);
        }
        this.times = times;
        this.failed = failed;
        this.counts = counts;
        this.reading = reading;
        size = (int) units;
        failures = (int) failedUnits;
        totalTime = total;
    }

    /** A complete sample: every unit failed. */
    public static LifeData of(double... failureTimes) {
        boolean[] failed = new boolean[failureTimes.length];
        Arrays.fill(failed, true);
        return of(failureTimes, failed);
    }

    /** One unit a row, which {@code failed} at its time or was still running. */
    public static LifeData of(double[] times, boolean[] failed) {
        int[] counts = new int[times.length];
        Arrays.fill(counts, 1);
        return of(times, failed, counts);
    }

    /** Rows that each stand for several units. */
    public static LifeData of(double[] times, boolean[] failed, int[] counts) {
        return new LifeData(times.clone(), failed.clone(), counts.clone(), Map.of());
    }

    /** The data in a Tablesaw table, whose columns are recognised as a file's are. */
    public static LifeData of(Table table) {
        return reader().read(table);
    }

    /** Reads a CSV, TSV, plain-list or xlsx file; see {@link LifeDataReader}. */
    public static LifeData read(Path file) {
        return reader().read(file);
    }

    /** Reads a CSV, TSV, plain-list or xlsx file; see {@link LifeDataReader}. */
    public static LifeData read(String file) {
        return reader().read(file);
    }

    /** Reads typed or pasted text, such as {@code "12, 30, 55, 120+"}, where a plus marks a survivor. */
    public static LifeData parse(String text) {
        return reader().parse(text);
    }

    /** A reader whose options settle what a file leaves ambiguous. */
    public static LifeDataReader reader() {
        return new LifeDataReader(Options.NONE);
    }

    /** These data with {@code count} more units, still running at {@code time}. */
    public LifeData withSurvivors(int count, double time) {
        double[] moreTimes = Arrays.copyOf(times, rows() + 1);
        int[] moreCounts = Arrays.copyOf(counts, rows() + 1);
        moreTimes[rows()] = time;
        moreCounts[rows()] = count;
        return new LifeData(moreTimes, Arrays.copyOf(failed, rows() + 1), moreCounts, Map.of());
    }

    /** The same data in another unit: every time multiplied by {@code factor}. */
    public LifeData scaledBy(double factor) {
        Check.positive("factor", factor);
        return new LifeData(Arrays.stream(times).map(t -> t * factor).toArray(), failed, counts, Map.of());
    }

    /** The same units in order of time, with equal rows merged and failures ahead of survivors of the same time. */
    public LifeData sorted() {
        // A positive double's bits sort as it does, and leave one bit free for the status.
        long[] keys = new long[rows()];
        Arrays.setAll(keys, i -> (Double.doubleToLongBits(times[i]) << 1 | (failed[i] ? 0 : 1)) ^ Long.MIN_VALUE);
        long[] distinct = keys.clone();
        Arrays.sort(distinct);
        int length = 0;
        for (long key : distinct) {
            if (length == 0 || key != distinct[length - 1]) {
                distinct[length++] = key;
            }
        }
        double[] newTimes = new double[length];
        boolean[] newFailed = new boolean[length];
        int[] newCounts = new int[length];
        for (int i = 0; i < keys.length; i++) {
            int at = Arrays.binarySearch(distinct, 0, length, keys[i]);
            newTimes[at] = times[i];
            newFailed[at] = failed[i];
            newCounts[at] += counts[i];
        }
        return new LifeData(newTimes, newFailed, newCounts, reading);
    }

    /** The number of units. */
    public int size() {
        return size;
    }

    /** The number of units that failed. */
    public int failures() {
        return failures;
    }

    /** The total time on test, of failures and survivors alike. */
    public double totalTime() {
        return totalTime;
    }

    /** Whether every unit failed. */
    public boolean isComplete() {
        return failures == size;
    }

    /** The number of rows, which is less than {@link #size} if some stand for several units. */
    public int rows() {
        return times.length;
    }

    /** The time of a row, counted from 0. */
    public double time(int row) {
        return times[row];
    }

    /** Whether the units of a row failed. */
    public boolean failed(int row) {
        return failed[row];
    }

    /** The number of units in a row. */
    public int count(int row) {
        return counts[row];
    }

    /** The longest time of any unit. */
    public double longestTime() {
        return Arrays.stream(times).max().orElseThrow();
    }

    /**
     * Each unit's time to failure, in the order of the rows.
     *
     * @throws IllegalArgumentException if any unit is censored
     */
    public double[] values() {
        if (!isComplete()) {
            throw new IllegalArgumentException("this method needs a complete sample, but " + (size - failures) + " of "
                    + size + " units are censored; Fit.of handles censoring");
        }
        double[] values = new double[size];
        for (int row = 0, at = 0; row < rows(); at += counts[row++]) {
            Arrays.fill(values, at, at + counts[row], times[row]);
        }
        return values;
    }

    /** A summary, which says how the data were read. */
    @Override
    public Sheet sheet() {
        return Sheet.of("Life data", "item", "value")
                .row("units", size)
                .row("failures", failures)
                .row("still running", size - failures)
                .row(
                        "times",
                        Digits.brief(Arrays.stream(times).min().orElseThrow()) + " to " + Digits.brief(longestTime()))
                .row("total time on test", Digits.brief(totalTime))
                .rows(reading.entrySet(), item -> List.of(item.getKey(), item.getValue()));
    }

    /** The rows, as columns time, failed (1 or 0) and count. */
    @Override
    public Table table() {
        return Table.create(
                "Life data",
                DoubleColumn.create("time", times.clone()),
                IntColumn.create("failed", IntStream.range(0, rows()).map(i -> failed[i] ? 1 : 0)),
                IntColumn.create("count", counts.clone()));
    }

    /** Data are equal if their rows are, however they were read. */
    @Override
    public boolean equals(Object other) {
        return other instanceof LifeData data
                && Arrays.equals(times, data.times)
                && Arrays.equals(failed, data.failed)
                && Arrays.equals(counts, data.counts);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(times);
    }

    @Override
    public String toString() {
        return sheet().toString();
    }
}
