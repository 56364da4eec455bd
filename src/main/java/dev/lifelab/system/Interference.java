package dev.lifelab.system;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Fast;
import dev.lifelab.numeric.Quadrature;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** A system's chances under any distributions: given the stress the components are independent, and the stress is integrated out. */
final class Interference {
    /** The usual relative tolerance of the quadrature, which leaves R good to 1e-8. */
    static final double TOLERANCE = 1e-10;
    /** Breaks in v = ln H(stress), whose density exp(v − e^v) is the same for every distribution. */
    private static final double[] BREAKS = {-700, -40, -12, -3, 0, 2, 4, 6.6};

    private static final double[] STRENGTH_HAZARDS = {0.7, 1e-10, 1e-3, 25};

    private Interference() {}

    /** The chances of success and of failure to a given tolerance, showing {@code watcher} the values of v in each panel that it tries. */
    static double[] chances(
            int s,
            int k,
            List<? extends Lifetime> strengths,
            Lifetime stress,
            double tolerance,
            Consumer<double[]> watcher) {
        Set<Lifetime> kinds = new LinkedHashSet<>(strengths);
        List<? extends Lifetime> distributions = kinds.size() == 1 ? List.copyOf(kinds) : strengths;
        // A narrow strength is a step on the stress's scale, so its place is given to the quadrature.
        DoubleStream steps = kinds.stream()
                .flatMapToDouble(distribution -> Arrays.stream(STRENGTH_HAZARDS)
                        .limit(kinds.size() > 8 ? 1 : 4)
                        .map(distribution::timeAtCumulativeHazard))
                .map(t -> Math.log(-logReliability(stress, t)))
                .filter(v -> v > BREAKS[0] && v < BREAKS[BREAKS.length - 1]);
        double[] chances = Quadrature.integrate(
                2,
                (v, out) -> {
                    watcher.accept(v);
                    for (int j = 0; j < v.length; j++) {
                        double h = Math.exp(v[j]);
                        double[] given = givenStress(s, k, distributions, stress.timeAtCumulativeHazard(h));
                        double density = Math.exp(v[j] - h);
                        out[0][j] = given[0] * density;
                        out[1][j] = given[1] * density;
                    }
                },
                tolerance,
                DoubleStream.concat(Arrays.stream(BREAKS), steps).toArray());
        double unresolved = kinds.stream()
                .mapToDouble(distribution -> Math.expm1(logReliability(distribution, Double.MIN_VALUE))
                                * Math.expm1(logReliability(stress, Double.MIN_VALUE))
                        + Math.exp(logReliability(distribution, Double.MAX_VALUE)
                                + logReliability(stress, Double.MAX_VALUE)))
                .max()
                .orElseThrow();
        if (!(k * unresolved <= 1e-9)) {
            throw new IllegalArgumentException(
                    "the strength and the stress are both so skewed that they overlap outside the range of a double");
        }
        return new double[] {Math.min(1, chances[0]), Math.min(1, chances[1])};
    }

    /** The chances of success and of failure under the stress y. */
    static double[] givenStress(int s, int k, List<? extends Lifetime> strengths, double y) {
        double[] holds = new double[strengths.size()];
        double[] breaks = new double[holds.length];
        for (int i = 0; i < holds.length; i++) {
            split(-logReliability(strengths.get(i), y), i, holds, breaks);
        }
        return givenStress(s, k, holds, breaks);
    }

    /** Sets component i's chances from its cumulative hazard h. The series is exact to a double, and quicker than expm1. */
    static void split(double h, int i, double[] holds, double[] breaks) {
        if (h < 0.01) {
            breaks[i] = h * (1 - h * (1.0 / 2 - h * (1.0 / 6 - h * (1.0 / 24 - h * (1.0 / 120 - h * (1.0 / 720))))));
            holds[i] = 1 - breaks[i];
        } else {
            holds[i] = Fast.exp(-h);
            breaks[i] = 1 - holds[i];
        }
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

    /** ln R(t). A user's formula may overflow into NaN far out in a tail, where its value is plain without it. */
    static double logReliability(Lifetime distribution, double t) {
        double log = distribution.logReliability(t);
        if (!Double.isNaN(log)) {
            return Math.min(0, log);
        }
        boolean late = t > distribution.quantile(0.5);
        if (late ? t > distribution.timeAtCumulativeHazard(30) : t < distribution.timeAtCumulativeHazard(1e-13)) {
            return late ? Double.NEGATIVE_INFINITY : 0;
        }
        throw new IllegalArgumentException("the reliability of " + distribution + " is NaN at " + Digits.brief(t));
    }
}
