package dev.lifelab.estimate;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.estimate.KaplanMeierTest.RUNNING;
import static dev.lifelab.estimate.KaplanMeierTest.row;
import static dev.lifelab.estimate.KaplanMeierTest.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.Testing;
import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Exponential;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.internal.interval.InferredDesign;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Quadrature;
import dev.lifelab.numeric.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GoodnessOfFitTest {
    private static final Lifetime LAW = Weibull.of(2, 1000);

    @Test
    void theStatisticsAreTheTextbookOnesForCompleteData() {
        double[] t = {300, 450, 450, 800, 1100, 1900};
        int n = t.length;
        double ks = 0;
        double cvm = 1.0 / (12 * n);
        double ad = -n;
        for (int i = 0; i < n; i++) {
            double u = LAW.cdf(t[i]);
            ks = Math.max(ks, Math.max(u - (double) i / n, (i + 1.0) / n - u));
            cvm += Math.pow(u - (i + 0.5) / n, 2);
            ad -= (2 * i + 1) * (Math.log(u) + LAW.logReliability(t[n - 1 - i])) / n;
        }
        assertClose(GoodnessOfFit.kolmogorovSmirnov(LAW, LifeData.of(t)), ks, 1e-12);
        assertClose(GoodnessOfFit.cramerVonMises(LAW, LifeData.of(t)), cvm, 1e-12);
        assertClose(GoodnessOfFit.andersonDarling(LAW, LifeData.of(t).sorted()), ad, 1e-12);
    }

    @Test
    void withSurvivorsTheStatisticsStopAtTheLongestTime() {
        LifeData data = LifeData.parse("300, 500+, 800, 1200+");
        KaplanMeier curve = KaplanMeier.of(data);
        double integral = Quadrature.integrate(
                t -> Math.pow(curve.reliability(t) - LAW.reliability(t), 2) * LAW.hazard(t) / LAW.cdf(t),
                1e-6,
                300,
                800,
                1200);
        assertClose(GoodnessOfFit.andersonDarling(LAW, data), 4 * integral, 1e-8);
        Testing.assertRefused(() -> GoodnessOfFit.cramerVonMises(LAW, rows(row(1, 2, 1, 0))), "interval-censored");
    }

    @Test
    void roundingIsNoMisfit() {
        List<DoubleUnaryOperator> roundings = List.of(
                t -> Math.max(200, 200 * Math.rint(t / 200)),
                t -> (200 * Math.floor(t / 200) + 100) / 3.6,
                t -> Double.parseDouble(Digits.significant(t, 1)));
        for (DoubleUnaryOperator rounding : roundings) {
            double[] times = IntStream.range(0, 100)
                    .mapToDouble(i -> LAW.quantile((i + 0.5) / 100))
                    .map(rounding)
                    .toArray();
            assertThat(Fit.of(Family.WEIBULL, LifeData.of(times)).goodnessOfFit(199, 1))
                    .isGreaterThan(0.1);
            assertThat(Fit.of(Family.EXPONENTIAL, LifeData.of(times)).goodnessOfFit(199, 1))
                    .isLessThan(0.01);
        }
    }

    @Test
    void aFewFailuresGiveTheTestNoPower() {
        Fit fit = Fit.of(Family.WEIBULL, LifeData.of(1, 1.01, 1.02).withSurvivors(97, 1000));
        Testing.assertNoEstimate(() -> fit.goodnessOfFit(199, 1), "3 failures", "no power");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theTestHoldsItsLevelAndHasPowerWithLateEntry(boolean inspected) {
        double[] rejected = new double[2];
        for (int seed = 0; seed < 100; seed++) {
            for (int shape = 1; shape <= 2; shape++) {
                RandomStream random = RandomStream.of(seed);
                Lifetime distribution = Weibull.of(shape, 6);
                double[][] units = new double[60][];
                for (int i = 0; i < units.length; i++) {
                    int entry = random.index(5);
                    double life = distribution.timeAtCumulativeHazard(
                            distribution.cumulativeHazard(entry) + random.exponential());
                    units[i] = life > entry + 4
                            ? row(entry + 4, RUNNING, 1, entry)
                            : row(inspected ? Math.floor(life) : life, inspected ? Math.ceil(life) : life, 1, entry);
                }
                rejected[shape - 1] +=
                        Fit.of(Family.EXPONENTIAL, rows(units)).goodnessOfFit(19, seed) <= 0.2 ? 0.01 : 0;
            }
        }
        assertThat(rejected[0]).isCloseTo(0.2, within(0.11));
        assertThat(rejected[1]).isGreaterThan(0.7);
    }

    @Test
    void resamplesFollowTheDesign() {
        Lifetime unit = Exponential.ofMean(1);
        // Two of six are withdrawn at the first failure, and the last two at the second.
        LifeData progressive = LifeData.parse("1, 1+, 1+, 2, 2+, 2+");
        assertThat(mean(progressive, unit, LifeData::longestTime)).isCloseTo(1.0 / 6 + 1.0 / 3, within(0.02));
        assertThat(mean(progressive, unit, LifeData::failures)).isEqualTo(2);
        LifeData records = rows(row(5, 5, 1, 0), row(6, 6, 1, 5), row(9, 9, 1, 6));
        assertThat(mean(records, unit, LifeData::longestTime)).isCloseTo(3, within(0.1));
        LifeData late = rows(row(8, RUNNING, 10, 7), row(7.5, 7.5, 1, 7));
        assertThat(mean(late, unit, LifeData::failures)).isCloseTo(11 * unit.cdf(1), within(0.1));
        LifeData inspected = rows(row(0, 1, 3, 0), row(1, 2, 3, 0), row(2, RUNNING, 4, 0));
        assertThat(mean(
                        inspected,
                        unit,
                        d -> Arrays.stream(KaplanMeier.of(d).times()).allMatch(t -> t == 1 || t == 2)
                                ? d.failures()
                                : -99))
                .isCloseTo(10 * unit.cdf(2), within(0.1));
        LifeData once = rows(row(0, 1, 3, 0), row(1, RUNNING, 2, 0), row(0, 2, 4, 0), row(2, RUNNING, 1, 0));
        assertThat(mean(once, unit, LifeData::failures)).isCloseTo(5 * unit.cdf(1) + 5 * unit.cdf(2), within(0.1));
        Testing.assertRefused(() -> InferredDesign.of(rows(row(1, 3, 1, 0), row(2, 4, 1, 0))), "inspected");
    }

    private static double mean(LifeData data, Lifetime distribution, ToDoubleFunction<LifeData> summary) {
        InferredDesign design = InferredDesign.of(data);
        RandomStream random = RandomStream.of(1);
        return IntStream.range(0, 3000)
                .mapToDouble(i -> summary.applyAsDouble(design.draw(distribution, random)))
                .average()
                .orElseThrow();
    }
}
