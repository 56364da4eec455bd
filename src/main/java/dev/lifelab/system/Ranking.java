package dev.lifelab.system;

import java.util.Comparator;
import java.util.stream.IntStream;

/** How a sample's values, taken in ascending order, ranked within their sets. */
final class Ranking {
    final int setSize;
    /** How many of its set ranked above each value. */
    final double[] higher;
    /** Whether the values are independent draws from one law. */
    final boolean simple;

    private Ranking(int setSize, double[] higher, boolean simple) {
        this.setSize = setSize;
        this.higher = higher;
        this.simple = simple;
    }

    /** A simple sample, which counts as one set. */
    static Ranking simple(int n) {
        return new Ranking(n, IntStream.range(0, n).mapToDouble(i -> n - 1 - i).toArray(), true);
    }

    /** Values in the order of collection: ranks 1, …, {@code setSize}, then the next cycle. */
    static Ranking inCycles(int setSize, double[] values) {
        double[] higher = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToDouble(i -> setSize - 1 - i % setSize)
                .toArray();
        return new Ranking(setSize, higher, setSize == 1);
    }
}
