package dev.lifelab.system;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.numeric.Quadrature;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** A system's chances under any laws: given the stress the components are independent, and the stress is integrated out. */
final class Interference {
    /** Breaks in v = ln H(stress), whose density exp(v − e^v) is the same for every law. */
    private static final double[] BREAKS = {-700, -40, -12, -3, 0, 2, 4, 6.6};

    private static final double[] STRENGTH_HAZARDS = {0.7, 1e-10, 1e-3, 25};

    private Interference() {}

    /** The chances of success and of failure. */
    static double[] chances(int s, int k, List<? extends Lifetime> strengths, Lifetime stress) {
        Set<Lifetime> kinds = new LinkedHashSet<>(strengths);
        List<? extends Lifetime> laws = kinds.size() == 1 ? List.copyOf(kinds) : strengths;
        // A narrow strength is a step on the stress's scale, so its place is given to the quadrature.
        DoubleStream steps = kinds.stream()
                .flatMapToDouble(law -> Arrays.stream(STRENGTH_HAZARDS)
                        .limit(kinds.size() > 8 ? 1 : 4)
                        .map(law::timeAtCumulativeHazard))
                .map(t -> Math.log(stress.cumulativeHazard(t)))
                .filter(v -> v > BREAKS[0] && v < BREAKS[BREAKS.length - 1]);
        double[] holds = new double[laws.size()];
        double[] breaks = new double[laws.size()];
        double[] chances = Quadrature.integrate(
                2,
                (v, out) -> {
                    for (int j = 0; j < v.length; j++) {
                        double h = Math.exp(v[j]);
                        double y = stress.timeAtCumulativeHazard(h);
                        for (int i = 0; i < holds.length; i++) {
                            double log = laws.get(i).logReliability(y);
                            holds[i] = Math.exp(log);
                            breaks[i] = log < -0.01 ? 1 - holds[i] : 0 - Math.expm1(log);
                        }
                        double[] given = givenStress(s, k, holds, breaks);
                        double density = Math.exp(v[j] - h);
                        out[0][j] = given[0] * density;
                        out[1][j] = given[1] * density;
                    }
                },
                1e-10,
                DoubleStream.concat(Arrays.stream(BREAKS), steps).toArray());
        double unresolved = kinds.stream()
                .mapToDouble(law -> law.cdf(Double.MIN_VALUE) * stress.cdf(Double.MIN_VALUE)
                        + law.reliability(Double.MAX_VALUE) * stress.reliability(Double.MAX_VALUE))
                .max()
                .orElseThrow();
        if (!(k * unresolved <= 1e-9)) {
            throw new IllegalArgumentException(
                    "the strength and the stress are both so skewed that they overlap outside the range of a double");
        }
        return new double[] {Math.min(1, chances[0]), Math.min(1, chances[1])};
    }

    /** The chances that at least s of k hold and that fewer do, given each one's chances, or one for all. */
    static double[] givenStress(int s, int k, double[] holds, double[] breaks) {
        if (k == 1) {
            return new double[] {holds[0], breaks[0]};
        }
        if (holds.length == 1 && k > 16) {
            return new double[] {
                RegularizedBeta.value(holds[0], s, k - s + 1.0), RegularizedBeta.value(breaks[0], k - s + 1.0, s)
            };
        }
        // exactly[j] is the chance that j have held so far; the last entry collects s or more.
        double[] exactly = new double[s + 1];
        exactly[0] = 1;
        for (int i = 0; i < k; i++) {
            int kind = i % holds.length;
            for (int j = Math.min(i, s - 1); j >= 0; j--) {
                exactly[j + 1] += exactly[j] * holds[kind];
                exactly[j] *= breaks[kind];
            }
        }
        double fewer = 0;
        for (int j = 0; j < s; j++) {
            fewer += exactly[j];
        }
        return new double[] {exactly[s], fewer};
    }
}
