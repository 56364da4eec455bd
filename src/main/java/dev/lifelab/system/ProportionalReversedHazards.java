package dev.lifelab.system;

import dev.lifelab.distribution.Exponential;
import dev.lifelab.distribution.ExponentiatedWeibull;
import java.util.Arrays;

/**
 * Closed forms for distributions G<sup>α</sup>. Each U = −ln G(X) is exponential with rate α, and a component holds if its U is
 * below the stress's. The least of independent exponentials is each one with a chance in proportion to its rate, and since they
 * have no memory the same is then true of the rest. The system holds if s components come before the stress.
 */
final class ProportionalReversedHazards {
    private static final int MOST_STATES = 1_000_000;

    private ProportionalReversedHazards() {}

    /** The chances of success and of failure. */
    static double[] chances(int s, int k, double[] powers, double stress) {
        if (s == 1) {
            double sum = 0;
            for (double power : powers) {
                sum += power;
            }
            double total = sum * k / powers.length;
            return new double[] {total / (total + stress), stress / (total + stress)};
        }
        if (powers.length == 1) {
            double alive = 1;
            double failed = 0;
            for (int j = k; j > k - s; j--) {
                failed += alive * stress / (j * powers[0] + stress);
                alive *= j * powers[0] / (j * powers[0] + stress);
            }
            return new double[] {alive, Math.min(1, failed)};
        }
        double[] kinds = Arrays.stream(powers).distinct().toArray();
        int[] counts = Arrays.stream(kinds)
                .mapToInt(kind ->
                        (int) Arrays.stream(powers).filter(p -> p == kind).count())
                .toArray();
        double states = Arrays.stream(counts).mapToDouble(c -> c + 1.0).reduce(1, (a, b) -> a * b);
        if (states > MOST_STATES) {
            return Interference.chances(
                    s,
                    k,
                    Arrays.stream(powers)
                            .mapToObj(p -> ExponentiatedWeibull.of(p / stress, 1, 1))
                            .toList(),
                    Exponential.ofMean(1),
                    Interference.TOLERANCE,
                    panel -> {});
        }
        return byKind(s, kinds, counts, stress, new double[(int) states]);
    }

    /** A state says how many components of each kind have come first, as the digits of its index. */
    private static double[] byKind(int s, double[] kinds, int[] counts, double stress, double[] chanceOfState) {
        double[] chances = new double[2];
        double[] rates = new double[kinds.length];
        chanceOfState[0] = 1;
        for (int state = 0; state < chanceOfState.length; state++) {
            int holding = 0;
            double total = stress;
            for (int i = 0, rest = state; i < kinds.length; rest /= counts[i++] + 1) {
                holding += rest % (counts[i] + 1);
                rates[i] = (counts[i] - rest % (counts[i] + 1)) * kinds[i];
                total += rates[i];
            }
            if (holding >= s) {
                chances[0] = Math.min(1, chances[0] + chanceOfState[state]);
                continue;
            }
            chances[1] = Math.min(1, chances[1] + chanceOfState[state] * stress / total);
            for (int i = 0, digit = 1; i < kinds.length; digit *= counts[i++] + 1) {
                if (rates[i] > 0) {
                    chanceOfState[state + digit] += chanceOfState[state] * rates[i] / total;
                }
            }
        }
        return chances;
    }
}
