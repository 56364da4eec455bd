package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.numeric.Workers;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The censored log likelihood of a family, as a function of its coordinates. */
record Likelihood(Family family, LifeData data) implements ToDoubleFunction<double[]> {
    private static final int CHUNK = 20_000;

    /** Σ ln f over the failures and Σ ln R over the survivors. */
    static double of(Lifetime law, LifeData data) {
        Workers.checkCancelled();
        if (data.rows() <= CHUNK) {
            return sum(law, data, 0);
        }
        // Fixed chunks, added in order, give the same sum on any number of threads.
        return Arrays.stream(IntStream.rangeClosed(0, data.rows() / CHUNK)
                        .parallel()
                        .mapToDouble(c -> sum(law, data, c * CHUNK))
                        .toArray())
                .sum();
    }

    @Override
    public double applyAsDouble(double[] x) {
        try {
            return of(family.law(x), data);
        } catch (IllegalArgumentException parameterOverflowed) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    private static double sum(Lifetime law, LifeData data, int from) {
        double sum = 0;
        double lost = 0;
        for (int i = from; i < Math.min(data.rows(), from + CHUNK); i++) {
            // Kahan's summation, because differences of this sum stand in for derivatives.
            double term =
                    data.count(i) * (data.failed(i) ? law.logDensity(data.time(i)) : law.logReliability(data.time(i)))
                            - lost;
            double next = sum + term;
            lost = Double.isFinite(next) ? next - sum - term : 0;
            sum = next;
        }
        return sum;
    }
}
