package dev.lifelab.study;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Exponential;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Lognormal;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.estimate.Estimator;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.estimate.Sample;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TestDesignTest {
    static List<Lifetime> distributions() {
        return List.of(Exponential.ofMean(3), Weibull.of(0.7, 1e6), Lognormal.of(-2, 0.4));
    }

    private static void assertMean(Study study, ToDoubleFunction<LifeData> statistic, double expected) {
        Figure mean = study.compare(Estimator.ofAnalysis("it", x -> q -> statistic.applyAsDouble(x.data())))
                .measure(Measure.mean().of(Quantity.MEAN_LIFE).as("mean"))
                .simulate(8000, 1)
                .figure("it", "mean");
        assertThat(mean.failures()).isZero();
        assertThat(mean.value()).isCloseTo(expected, within(4 * mean.standardError() + 1e-9));
    }

    @ParameterizedTest
    @MethodSource("distributions")
    void progressiveFailuresAreExponentialOrderStatisticsInHazard(Lifetime distribution) {
        Study study = Study.of(distribution).progressive(3, 0, 0, 2);
        assertMean(study, d -> distribution.cumulativeHazard(d.time(0)), 1.0 / 9);
        assertMean(study, d -> distribution.cumulativeHazard(d.longestTime()), 1.0 / 9 + 1.0 / 5 + 1.0 / 4 + 1.0 / 3);
        Sample sample = study.sample(1, 1);
        assertThat(sample.data().table().intColumn("count").asList()).containsExactly(1, 3, 1, 1, 1, 2);
        assertThat(Sample.exponential(sample.data()).stoppedAtFailure()).isTrue();
        // With every removal at the end, a clock as well makes it the ordinary hybrid test.
        double p = 0.3;
        Study hybrid = Study.of(distribution).progressive(0, 4).stopAtTime(distribution.quantile(p));
        assertMean(hybrid, LifeData::failures, 2 - 2 * Math.pow(1 - p, 6) - 6 * p * Math.pow(1 - p, 5));
        assertMean(hybrid, LifeData::size, 6);
    }

    @ParameterizedTest
    @MethodSource("distributions")
    void aHybridTestThatStopsLastHasAtLeastItsFailuresAndItsTime(Lifetime distribution) {
        double end = distribution.quantile(0.4);
        Study study = Study.of(distribution).sampleSizes(10).stopAtLater(end, 4);
        BinomialDistribution byThen = new BinomialDistribution(null, 10, 0.4);
        assertMean(
                study,
                LifeData::failures,
                IntStream.rangeClosed(0, 10)
                        .mapToDouble(k -> Math.max(k, 4) * byThen.probability(k))
                        .sum());
        assertMean(study, d -> d.longestTime() > end ? 1 : 0, byThen.cumulativeProbability(3));
    }

    @ParameterizedTest
    @MethodSource("distributions")
    void inspectionsCountFailuresInTheirIntervals(Lifetime distribution) {
        double[] at = {0, distribution.quantile(0.1), distribution.quantile(0.5), distribution.quantile(0.7)};
        double[] expected = {1, 4, 2, 3};
        Study study = Study.of(distribution).sampleSizes(10).inspectedAt(at[1], at[2], at[3]);
        for (int i = 0; i < at.length; i++) {
            double lower = at[i];
            double upper = i < 3 ? at[i + 1] : Double.POSITIVE_INFINITY;
            assertMean(
                    study,
                    d -> IntStream.range(0, d.rows())
                            .filter(r -> d.lower(r) == lower && d.upper(r) == upper)
                            .map(d::count)
                            .sum(),
                    expected[i]);
        }
        assertThat(study.assumingShape(1)
                        .compare(Estimators.MLE)
                        .measure(Measure.imse(1))
                        .simulate(10, 1)
                        .toString())
                .contains("No estimate from MLE", "interval");
    }

    @ParameterizedTest
    @MethodSource("distributions")
    void theHazardOfTheNthRecordIsGamma(Lifetime distribution) {
        Study study = Study.of(distribution).sampleSizes(5).upperRecords();
        assertMean(study, d -> distribution.cumulativeHazard(d.time(1)), 2);
        assertMean(study, d -> Math.pow(distribution.cumulativeHazard(d.time(4)), 2), 5 * 6);
        assertMean(study, d -> d.entry(0) + d.entry(3) - d.time(2), 0);
    }

    @Test
    void exponentialRecordsAndProgressiveTestsHaveExactRisks() {
        Study study =
                Study.of(Exponential.ofMean(2)).compare(Estimators.MLE).measure(Measure.mse(), Measure.coverage(0.9));
        for (Study five :
                List.of(study.progressive(4, 0, 0, 0, 1), study.upperRecords().sampleSizes(5))) {
            assertClose(five.exact().value("MLE", "MSE"), 4.0 / 5, 1e-9);
            assertClose(five.exact().value("MLE", "90% coverage"), 0.9, 1e-7);
            assertClose(five.sample(1, 1).data().totalTime(), five.sample(1, 1).sum(), 1e-14);
        }
        assertThat(study.progressive(4, 0, 0, 0, 1).exact().toString()).contains("n = 10, removals (4, 0*3, 1)");
    }

    @Test
    void estimatorsThatUseTotalTimeHonourEntryAgesAndRefuseIntervals() {
        LifeData late =
                LifeData.ofIntervals(new double[] {5, 9}, new double[] {5, 9}, new int[] {1, 2}, new double[] {0, 4});
        assertClose(Estimators.MLE.estimate(late, Quantity.SCALE), 5, 1e-14);
        assertRefused(() -> Estimators.MLE.scale(Sample.gamma(2, late)), "truncated");
        assertRefused(() -> Sample.exponential(late).mean(), "complete");
        Sample inspected =
                Study.of(Gamma.of(1, 1)).sampleSizes(9).inspectedAt(1, 2).sample(1, 1);
        assertRefused(() -> Estimators.PITMAN.estimate(inspected.data(), Quantity.SCALE), "interval");
        assertThat(Sample.exponential(inspected.data()).toString()).contains("n = 9");
    }

    @Test
    void designsThatContradictEachOtherAreRefused() {
        Study study = Study.of(Weibull.of(2, 1));
        assertRefused(() -> study.progressive(1, -1), "removals is -1");
        assertRefused(() -> study.progressive(1, 1).sampleSizes(5).sample(1, 1), "sample size is 5", "4");
        assertRefused(() -> study.stopAtFailure(3).progressive(1, 1), "stopped at failure 3", "removals (1*2)");
        assertRefused(() -> study.upperRecords().stopAtTime(1), "records");
        assertRefused(() -> study.inspectedAt(2, 1), "increasing");
    }
}
