package dev.lifelab.study;

import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.distribution.Exponential;
import dev.lifelab.distribution.Lognormal;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.numeric.Special;
import dev.lifelab.system.Normal;
import dev.lifelab.system.StressStrength;
import dev.lifelab.system.SystemEstimator;
import dev.lifelab.system.SystemModel;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SystemStudyTest {
    private static final SystemStudy NORMAL = SystemStudy.of(StressStrength.single(), Normal.of(1, 3), Normal.of(-4, 4))
            .sampleSizes(6);

    @Test
    void normalSamplesAgreeWithTheirTruth() {
        SystemEstimator counting = SystemEstimator.named("count", d -> {
            double[] stresses = d.stress().values();
            return Arrays.stream(d.strengths().get(0).values())
                            .map(x -> Arrays.stream(stresses).filter(y -> y < x).count())
                            .sum()
                    / 36;
        });
        Results results =
                NORMAL.compare(counting).measure(Measure.mean(), Measure.bias()).simulate(5000, 1);
        double error = results.figure("count", "bias").standardError();
        assertThat(results.value("count", "mean")).isCloseTo(Special.normalCdf(1), within(4 * error));
        assertThat(results.value("count", "bias")).isCloseTo(0, within(4 * error));
    }

    @Test
    void eachKindOfSampleFollowsItsOwnDesign() {
        // With five failures in each and equal distributions, the ratio of total times is beta(5, 5).
        SystemEstimator ratio = SystemEstimator.named(
                "ratio",
                d -> 1
                        / (1
                                + Estimators.MLE.estimate(d.stress().lifeData(), Quantity.SCALE)
                                        / Estimators.MLE.estimate(
                                                d.strengths().get(0).lifeData(), Quantity.SCALE)));
        SystemStudy study = SystemStudy.of(StressStrength.single(), Exponential.ofMean(2), Exponential.ofMean(2))
                .strengthTest(TestDesign.complete().stopAtFailure(5))
                .stressTest(TestDesign.complete().progressive(3, 0, 0, 0, 0))
                .sampleSizes(new int[] {20}, new int[] {8});
        Results results = study.compare(ratio).measure(Measure.mse()).simulate(5000, 1);
        assertThat(results.value("ratio", "MSE"))
                .isCloseTo(1.0 / 44, within(4 * results.figure("ratio", "MSE").standardError()));
        assertThat(results.toString()).contains("strength stopped at failure = 5", "stress removals (3, 0*4)");
        assertRefused(() -> study.rankedSets(2).sample(1, 1), "ranked sets");
        assertRefused(() -> study.sampleSizes(20).sample(1, 1), "sample size is 20", "8");
        assertRefused(
                () -> NORMAL.stressTest(TestDesign.complete().stopAtTime(1)).sample(1, 1), "normal distributions");
    }

    @Test
    void anyTwoModelsAreFittedToCensoredSamples() {
        Results results = SystemStudy.of(StressStrength.single(), Weibull.of(3, 2), Lognormal.of(0, 0.4))
                .sampleSizes(150)
                .strengthTest(TestDesign.complete().stopAtTime(2))
                .compare(SystemModel.of(Family.WEIBULL, Family.LOGNORMAL).as("fit"))
                .measure(Measure.bias())
                .simulate(100, 1);
        assertThat(results.figure("fit", "bias").failures()).isZero();
        assertThat(results.value("fit", "bias")).isCloseTo(0, within(0.01));
    }
}
