package dev.lifelab.internal.data;

import dev.lifelab.data.LifeData;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;

/** Life data in the making, row by row. */
public final class LifeDataBuilder {
    private final double[] lower;
    private final double[] upper;
    private final int[] counts;
    private final double[] entry;
    private int size;

    /** Makes room for so many rows. */
    public LifeDataBuilder(int most) {
        lower = new double[most];
        upper = new double[most];
        counts = new int[most];
        entry = new double[most];
    }

    /**
     * A test of n units with {@code removals} at each failure in turn, which stops at the last failure or at the time
     * {@code end}. The cumulative hazard of a life is a unit exponential, so the hazard that the running units gather
     * together between one failure and the next is one too. These are the {@code spacings}.
     */
    public static LifeData progressive(
            int n, double[] spacings, IntUnaryOperator removals, DoubleUnaryOperator timeAtHazard, double end) {
        LifeDataBuilder rows = new LifeDataBuilder(2 * spacings.length + 1);
        int running = n;
        double hazard = 0;
        double t = 0;
        for (int i = 0; i < spacings.length; i++) {
            hazard += spacings[i] / running;
            t = timeAtHazard.applyAsDouble(hazard);
            if (t > end) {
                break;
            }
            rows.add(t, t, 1, 0);
            rows.add(t, Double.POSITIVE_INFINITY, removals.applyAsInt(i), 0);
            running -= 1 + removals.applyAsInt(i);
        }
        rows.add(Math.min(t, end), Double.POSITIVE_INFINITY, running, 0);
        return rows.data();
    }

    /** Adds a row as {@link LifeData#ofIntervals} reads it, unless it has no units. */
    public void add(double from, double to, int count, double entryAge) {
        if (count > 0) {
            lower[size] = from;
            upper[size] = to;
            counts[size] = count;
            entry[size++] = entryAge;
        }
    }

    /** The rows so far. */
    public LifeData data() {
        return LifeData.ofIntervals(
                Arrays.copyOf(lower, size),
                Arrays.copyOf(upper, size),
                Arrays.copyOf(counts, size),
                Arrays.copyOf(entry, size));
    }
}
