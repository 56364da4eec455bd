package dev.lifelab.study;

import java.util.Arrays;

/** The largest scores of a figure, which show whether a few replications carry it. Threads may add in any order. */
final class HeavyTailDiagnostic {
    private static final int MOST = 128;
    private static final int FEWEST = 10;

    /** Ascending, so that the first is the one to beat. */
    private final double[] largest;

    HeavyTailDiagnostic(long replications) {
        largest = new double
                [1 + (int) Math.min(MOST, Math.min(2 * Math.sqrt((double) replications), replications / 3.0))];
    }

    synchronized void add(double[] scores, int count) {
        for (int i = 0; i < count; i++) {
            double size = Math.abs(scores[i]);
            if (size > largest[0]) {
                int found = Arrays.binarySearch(largest, size);
                int place = found < 0 ? -found - 2 : found;
                System.arraycopy(largest, 1, largest, 0, place);
                largest[place] = size;
            }
        }
    }

    /**
     * Whether the scores, raised to this power, have so heavy a tail that their mean may be infinite. If P(score &gt; s)
     * falls as s<sup>−1/ξ</sup>, the mean is infinite from ξ = 1 on. Hill's estimate of ξ, from k scores, has a standard
     * error of ξ/√k, so the limit is set well below 1, and higher for a short run, in which light tails look heavier.
     */
    synchronized boolean isHeavy(int power) {
        double[] top = Arrays.stream(largest).filter(size -> size > 0).toArray();
        int k = top.length - 1;
        if (largest.length <= FEWEST || k < 0) {
            return false;
        }
        double hill =
                Arrays.stream(top).map(size -> power * Math.log(size / top[0])).sum() / k;
        double others = Arrays.stream(top, 0, k)
                .map(size -> Math.pow(size / top[k], power))
                .sum();
        return others < 1 || hill > 0.5 + 3 / Math.sqrt(k);
    }
}
