package dev.lifelab.study;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertNoEstimate;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.distribution.Exponential;
import dev.lifelab.estimate.Estimator;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.estimate.Loss;
import dev.lifelab.estimate.Prior;
import dev.lifelab.estimate.Quantity;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FairnessTest {
    private static final Study TEN = Study.of(Exponential.ofMean(1)).sampleSizes(10);

    @Test
    void noEstimatorWinsBySkippingSamples() {
        Results results = TEN.stopAtTime(0.2)
                .compare(
                        Estimators.MLE,
                        Estimators.PITMAN,
                        Estimators.bayesI(1, 2).as("skips"))
                .compare(
                        Estimator.bayes(Prior.gammaOnRate(1, 1), Loss.squared()).as("answers"))
                .measure(Measure.imse(0.1, 0.2))
                .simulate(4000, 1);
        assertThat(results.best("IMSE")).isEqualTo("answers");
        assertThat(results.wins("skips", "IMSE")).isZero();
        assertThat(results.compare("skips", "MLE", "IMSE").verdict()).isNotEqualTo("skips is better");
        assertThat(List.of(results, results.ranking(), results.comparisons()))
                .allSatisfy(table -> assertThat(table.toString()).contains("unranked", "MLE, Pitman, skips"));
    }

    @Test
    void aLeadFromSkippingIsNoLead() {
        Estimator choosy = Estimator.named("choosy", x -> Math.abs(x.mean() - 1) < 0.2 ? 1 : Double.NaN);
        Results results =
                TEN.compare(choosy, Estimators.MLE).measure(Measure.mse()).simulate(500, 1);
        assertThat(results.value("choosy", "MSE")).isZero();
        assertThat(results.best("MSE")).isEqualTo("MLE");
        assertThat(results.compare("MLE", "choosy", "MSE").isDistinguishable()).isFalse();
        Estimator other = Estimator.named("other", x -> x.mean() > 1 ? 1 : Double.NaN);
        assertNoEstimate(
                () -> TEN.compare(choosy, other)
                        .measure(Measure.mse())
                        .simulate(500, 1)
                        .best("MSE"),
                "can be ranked");
    }

    @Test
    void estimatorsThatSkipTheSameSamplesAreRanked() {
        Results results = TEN.stopAtTime(0.2)
                .compare(Estimators.MLE, Estimators.PITMAN)
                .measure(Measure.mse())
                .simulate(2000, 1);
        assertThat(results.figure("MLE", "MSE").failures()).isPositive();
        assertThat(results.best("MSE")).isEqualTo("Pitman");
        assertThat(results.cautions()).isEmpty();
    }

    @Test
    void amongTenEqualEstimatorsOneRunInTwentyNamesABetterOne() {
        // Tukey's tables give 2.772 and 4.474 for the range.
        assertClose(Comparison.limit(2, 100_000), 1.96, 1e-4);
        assertClose(Comparison.limit(10, 100_000), 4.474 / Math.sqrt(2), 1e-4);
        Study study = TEN.threads(1)
                .compare(IntStream.range(0, 10)
                        .mapToObj(i -> Estimator.named("unit " + i, x -> 1 - Math.expm1(-x.values()[i])))
                        .toList())
                .measure(Measure.mse());
        assertThat(IntStream.range(0, 400)
                        .filter(seed -> study.simulate(200, seed)
                                .comparisons()
                                .toString()
                                .contains("is better"))
                        .count())
                .isBetween(10L, 32L);
    }

    @Test
    void aFigureThatAFewReplicationsCarryComesWithAWarning() {
        Study study =
                TEN.compare(Estimators.MLE).measure(Measure.mse().of(Quantity.RATE), Measure.mse(), Measure.bias());
        for (int seed = 0; seed < 10; seed++) {
            assertThat(study.sampleSizes(2, 30).simulate(10_000, seed).cautions())
                    .singleElement()
                    .asString()
                    .contains("MSE of rate for MLE at n = 2:", "may be infinite");
        }
        assertThat(TEN.sampleSizes(2)
                        .compare(Estimators.MLE)
                        .measure(Measure.variance().of(Quantity.RATE))
                        .simulate(1000, 1)
                        .toString())
                .contains("may be infinite");
    }
}
