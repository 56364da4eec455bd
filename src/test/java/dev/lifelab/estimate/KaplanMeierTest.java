package dev.lifelab.estimate;

import static dev.lifelab.Testing.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.Testing;
import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.numeric.RandomStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KaplanMeierTest {
    static final double RUNNING = Double.POSITIVE_INFINITY;

    /** Rows of lower end, upper end, count and entry age. */
    static LifeData rows(double[]... rows) {
        return LifeData.ofIntervals(
                Arrays.stream(rows).mapToDouble(r -> r[0]).toArray(),
                Arrays.stream(rows).mapToDouble(r -> r[1]).toArray(),
                Arrays.stream(rows).mapToInt(r -> (int) r[2]).toArray(),
                Arrays.stream(rows).mapToDouble(r -> r[3]).toArray());
    }

    static double[] row(double lower, double upper, int count, double entry) {
        return new double[] {lower, upper, count, entry};
    }

    @Test
    void beforeAnyFailureTheBoundCountsTheUnitsThatGotSoFar() {
        LifeData none = rows(row(1000, RUNNING, 100, 0));
        assertClose(KaplanMeier.of(none).interval(500, 0.95).lower(), 0.963783, 1e-6);
        KaplanMeier late = KaplanMeier.of(rows(row(1000, RUNNING, 98, 0), row(2000, 2000, 2, 0)));
        assertClose(late.interval(1000, 0.95).lower(), 0.963783, 1e-6);
        assertClose(late.interval(1500, 0.95).lower(), Math.sqrt(0.025), 1e-12);
    }

    @Test
    void timesThatDifferByRoundingAreOne() {
        assertThat(KaplanMeier.of(LifeData.of(100, 300, 700, 900).scaledBy(0.001))
                        .reliability(0.7))
                .isEqualTo(0.25);
        KaplanMeier tied = KaplanMeier.of(LifeData.of(0.1 + 0.2).withSurvivors(3, 0.3));
        assertThat(tied.reliability(0.1 + 0.2)).isEqualTo(0.75);
        assertThat(tied.reliability(0.2999999)).isEqualTo(1);
    }

    @Test
    void aUnitIsAtRiskOnlyAfterItsEntry() {
        KaplanMeier curve =
                KaplanMeier.of(rows(row(2, 2, 1, 0), row(5, RUNNING, 1, 0), row(4, 4, 1, 2), row(6, RUNNING, 2, 3)));
        assertClose(curve.reliability(2), 0.5, 1e-15);
        assertClose(curve.reliability(4), 0.5 * 0.75, 1e-15);
        assertThat(curve.cautions()).isEmpty();
        KaplanMeier gap = KaplanMeier.of(rows(row(2, 2, 1, 1), row(5, 5, 1, 3), row(6, RUNNING, 9, 3)));
        assertThat(gap.sheet().toString()).contains("before the age of 1", "at risk after the age of 2");
    }

    @Test
    void theMedianIsTheSampleMedianAndItsIntervalHoldsItsLevel() {
        assertThat(KaplanMeier.of(Testing.data("ball_bearings")).median()).isEqualTo(67.8);
        assertThat(KaplanMeier.of(LifeData.of(1, 2, 4, 8)).median()).isEqualTo(3);
        KaplanMeier fans = KaplanMeier.of(Testing.data("genfan"));
        Testing.assertNoEstimate(fans::median, "never falls to 0.5");
        assertThat(fans.medianInterval(0.95).upper()).isInfinite();
        Weibull distribution = Weibull.of(2, 1);
        long covered = IntStream.range(0, 1000)
                .filter(seed -> KaplanMeier.of(LifeData.of(distribution.sample(40, seed)))
                        .medianInterval(0.9)
                        .contains(distribution.quantile(0.5)))
                .count();
        assertThat(covered).isBetween(870L, 940L);
    }

    @Test
    void turnbullOnStaggeredInspectionsIsTheLifeTableWithGreenwoodsBand() {
        KaplanMeier curve = KaplanMeier.of(rows(
                row(0, 1, 4, 0),
                row(1, RUNNING, 96, 0),
                row(1, 2, 5, 0),
                row(2, RUNNING, 45, 0),
                row(2, 3, 2, 1),
                row(3, RUNNING, 48, 1)));
        KaplanMeier exact = KaplanMeier.of(rows(
                row(1, 1, 4, 0),
                row(1, RUNNING, 96, 0),
                row(2, 2, 5, 0),
                row(2, RUNNING, 45, 0),
                row(3, 3, 2, 1),
                row(3, RUNNING, 48, 1)));
        for (double t = 1; t <= 3; t++) {
            assertClose(curve.reliability(t), exact.reliability(t), 1e-10);
            assertClose(curve.interval(t, 0.9).lower(), exact.interval(t, 0.9).lower(), 1e-9);
        }
        assertClose(curve.reliability(0.25), 1 - 0.25 * 4 / 150, 1e-10);
    }

    @Test
    void turnbullOnOverlappingIntervalsMeetsTheConditionsForAMaximum() {
        RandomStream random = RandomStream.of(3);
        double[][] rows = new double[400][];
        for (int i = 0; i < rows.length; i++) {
            double life = random.exponential();
            double first = 2 * random.uniform();
            double second = first + random.uniform();
            rows[i] = i % 10 == 0
                    ? row(life, life, 1, 0)
                    : life < first
                            ? row(0, first, 1, 0)
                            : life < second ? row(first, second, 1, 0) : row(second, RUNNING, 1, 0);
        }
        KaplanMeier curve = KaplanMeier.of(rows(rows));
        // Moving probability to any time must not raise the likelihood, and where it lies already the slope is nil.
        for (double[] at : rows) {
            double t = at[1] == RUNNING ? at[0] : at[1];
            double slope = Arrays.stream(rows)
                    .filter(r -> (r[0] < t || r[0] == r[1]) && r[0] <= t && t <= r[1])
                    .mapToDouble(r -> 1
                            / (curve.reliability(r[0] == r[1] ? r[0] * (1 - 1e-9) : r[0])
                                    - (r[1] == RUNNING ? 0 : curve.reliability(r[1]))))
                    .sum();
            assertThat(slope).isLessThan(400.001);
            if (Arrays.binarySearch(curve.times(), t) >= 0) {
                assertThat(slope).isCloseTo(400, within(0.001));
            }
        }
    }
}
