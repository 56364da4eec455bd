package dev.lifelab.internal.data;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.numeric.RandomStream;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;

/**
 * A way to run a life test. Studies and the bootstrap both draw through these.
 *
 * <p>The cumulative hazard of a life is a unit exponential. So is the hazard that all running units gather together between
 * one failure and the next, which is called a spacing here.
 */
@FunctionalInterface
public interface SamplingDesign {
    /** The data of one test. */
    LifeData draw(Lifetime distribution, RandomStream random);

    /** A design whose failures are drawn in order, from their spacings. */
    record Sequential(int failures, BiFunction<double[], DoubleUnaryOperator, LifeData> fromSpacings)
            implements SamplingDesign {
        @Override
        public LifeData draw(Lifetime distribution, RandomStream random) {
            return fromSpacings.apply(
                    random.gammas(1, failures), hazard -> representable(distribution.timeAtCumulativeHazard(hazard)));
        }
    }

    /** A test of n units that stops at a failure or at a time, whichever comes first, or with {@code later} last. */
    static SamplingDesign stopped(int n, int failure, double time, boolean later) {
        return (distribution, random) -> {
            double[] lives = distribution.sample(n, random);
            if (failure == n && time == Double.POSITIVE_INFINITY) {
                return LifeData.of(lives);
            }
            double[] sorted = lives.clone();
            Arrays.sort(sorted);
            double end = later ? Math.max(time, sorted[failure - 1]) : Math.min(time, sorted[failure - 1]);
            boolean[] failed = new boolean[n];
            for (int i = 0; i < n; i++) {
                failed[i] = lives[i] <= end;
                lives[i] = Math.min(lives[i], end);
            }
            return LifeData.of(lives, failed);
        };
    }

    /** A test of n units with {@code removals} at each failure in turn, which stops at the last failure or at the time {@code end}. */
    static Sequential progressive(int n, int failures, IntUnaryOperator removals, double end) {
        return new Sequential(failures, (spacings, timeAtHazard) -> {
            LifeDataBuilder rows = new LifeDataBuilder(2 * failures + 1);
            int running = n;
            double hazard = 0;
            double t = 0;
            for (int i = 0; i < failures; i++) {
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
        });
    }

    /** The first n upper records. Each is a unit that enters at the record before it. */
    static Sequential upperRecords(int n) {
        return new Sequential(n, (spacings, timeAtHazard) -> {
            LifeDataBuilder rows = new LifeDataBuilder(n);
            double hazard = 0;
            double entry = 0;
            for (double spacing : spacings) {
                hazard += spacing;
                double t = Math.max(Math.nextUp(entry), timeAtHazard.applyAsDouble(hazard));
                rows.add(t, t, 1, entry);
                entry = t;
            }
            return rows.data();
        });
    }

    /** A test of n units that are all inspected at these ascending times, and that stops at the last. */
    static SamplingDesign inspected(int n, double[] times) {
        return (distribution, random) -> {
            double[] hazards =
                    Arrays.stream(times).map(distribution::cumulativeHazard).toArray();
            int[] counts = new int[times.length + 1];
            for (int i = 0; i < n; i++) {
                int found = Arrays.binarySearch(hazards, random.exponential());
                counts[found < 0 ? -found - 1 : found]++;
            }
            LifeDataBuilder rows = new LifeDataBuilder(counts.length);
            for (int i = 0; i < counts.length; i++) {
                rows.add(
                        i == 0 ? 0 : times[i - 1],
                        i < times.length ? times[i] : Double.POSITIVE_INFINITY,
                        counts[i],
                        0);
            }
            return rows.data();
        };
    }

    /** n values, of which row i is the (i mod setSize + 1)-th smallest of a fresh set that is ranked without error. */
    static SamplingDesign rankedSets(int n, int setSize) {
        return (distribution, random) -> {
            double[] values = new double[n];
            for (int i = 0; i < n; i++) {
                double[] set = distribution.sample(setSize, random);
                Arrays.sort(set);
                values[i] = representable(set[i % setSize]);
            }
            return LifeData.of(values);
        };
    }

    /** A very skewed distribution can give a time that underflows or overflows, which life data refuse. */
    static double representable(double t) {
        return Math.max(Double.MIN_NORMAL, Math.min(t, 1e300));
    }
}
