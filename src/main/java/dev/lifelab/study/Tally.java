package dev.lifelab.study;

/** Running moments that merge without loss, by the formula of Chan, Golub and LeVeque. */
final class Tally {
    long count;
    double mean;
    private double squares;

    /** Adds the differences of the first {@code n} scores, skipping any that is NaN because an estimator failed. */
    void add(double[] scores, double[] minus, int n) {
        int first = 0;
        while (first < n && Double.isNaN(scores[first] - minus[first])) {
            first++;
        }
        if (first == n) {
            return;
        }
        double shift = scores[first] - minus[first];
        double sum = 0;
        double sumOfSquares = 0;
        int used = 0;
        for (int i = first; i < n; i++) {
            double d = scores[i] - minus[i] - shift;
            if (!Double.isNaN(d)) {
                sum += d;
                sumOfSquares += d * d;
                used++;
            }
        }
        merge(used, shift + sum / used, Math.max(0, sumOfSquares - sum * sum / used));
    }

    void add(Tally other) {
        if (other.count > 0) {
            merge(other.count, other.mean, other.squares);
        }
    }

    /** The standard deviation of one score; unknown, and so infinite, from fewer than two. */
    double deviation() {
        return count < 2 || !Double.isFinite(squares) ? Double.POSITIVE_INFINITY : Math.sqrt(squares / (count - 1));
    }

    double standardError() {
        return deviation() / Math.sqrt((double) count);
    }

    private void merge(long otherCount, double otherMean, double otherSquares) {
        double gap = otherMean - mean;
        double share = (double) otherCount / (count + otherCount);
        squares += otherSquares + gap * share * count * gap;
        mean += gap * share;
        count += otherCount;
    }
}
