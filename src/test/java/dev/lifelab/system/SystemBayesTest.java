package dev.lifelab.system;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertNoEstimate;
import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Exponential;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Loss;
import dev.lifelab.model.Models;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.numeric.Special;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Results;
import dev.lifelab.study.SystemStudy;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SystemBayesTest {
    private static final StressStrength SINGLE = StressStrength.single();
    private static final double[] X = {2.1, 3.4, 0.9, 5.2, 1.7, 4.0};
    private static final double[] Y = {0.4, 1.1, 0.7, 2.3, 0.2};
    private static final SystemData DATA = SystemData.of(SINGLE, X, Y);
    private static final SystemBayes JEFFREYS = SystemModel.of(Family.EXPONENTIAL, Family.EXPONENTIAL)
            .bayes()
            .prior("strength.scale", x -> 1 / x)
            .prior("stress.scale", x -> 1 / x);

    @Test
    void lindleysMatchASeparateDoubleIntegral() {
        SystemBayes bayes = SystemModel.of(Models.LINDLEY, Models.LINDLEY)
                .bayes()
                .prior("strength.theta", Gamma.of(2, 0.5))
                .prior("stress.theta", Gamma.of(2, 1));
        SystemPosterior posterior = bayes.update(DATA);
        assertClose(posterior.estimate(Loss.squared()), 0.772777, 1e-5);
        assertClose(posterior.failureProbability(), 1 - 0.772777, 1e-4);
        assertThat(posterior.estimate(Loss.linex(3))).isLessThan(posterior.estimate(Loss.squared()));
        assertThat(posterior.toString()).contains("quadrature", "chance of failure");
    }

    @Test
    void jeffreysPriorsOnExponentialsGiveTheExactFInterval() {
        LifeData censored = LifeData.of(X).withSurvivors(3, 6);
        SystemPosterior posterior = JEFFREYS.update(SystemData.of(SINGLE, censored, LifeData.of(Y)));
        for (double p : new double[] {0.025, 0.5, 0.975}) {
            double odds = censored.totalTime() / 4.7 * Special.gammaRatioQuantile(5, 6, p);
            assertClose(posterior.quantile(p), odds / (1 + odds), 2e-4);
        }
    }

    @Test
    void chainsForASharedShapeGiveLawlesssConditionalBound() {
        // With the priors 1/shape and 1/scale, the credible interval is the exact confidence interval.
        SystemModel model = SystemModel.of(Family.WEIBULL, Family.WEIBULL).sharing("shape");
        SystemPosterior posterior = model.bayes()
                .prior("shape", x -> 1 / x)
                .prior("strength.scale", x -> 1 / x)
                .prior("stress.scale", x -> 1 / x)
                .draws(4000)
                .update(DATA);
        assertThat(posterior.isSampled()).isTrue();
        assertThat(posterior.interval(0.8).lower())
                .isCloseTo(model.interval(DATA, 0.8).lower(), within(0.01));
        assertThat(posterior.interval(0.8).upper())
                .isCloseTo(model.interval(DATA, 0.8).upper(), within(0.005));
    }

    @Test
    void normalPriorsAreOnTheScaleOfTheData() {
        // Priors that all but fix the parameters leave R at their values.
        SystemPosterior posterior = SystemModel.normal()
                .sharing("sigma")
                .bayes()
                .uniform("strength.mu", 2.99, 3.01)
                .uniform("stress.mu", -1.01, -0.99)
                .prior("sigma", Gamma.of(1e6, 2e-6))
                .draws(500)
                .update(DATA);
        assertClose(posterior.estimate(Loss.squared()), Special.normalCdf(4 / Math.sqrt(8)), 1e-3);
    }

    @Test
    void differentComponentsEachTakeTheStrengthsPrior() {
        SystemData data = SystemData.of(StressStrength.series(2), List.of(X, X), Y);
        SystemPosterior posterior = JEFFREYS.draws(2000).update(data);
        RandomStream random = RandomStream.of(5);
        double mean = DoubleStream.generate(() -> 1 / (1 + random.gamma(12) / 17.3 / (random.gamma(5) / 4.7)))
                .limit(200_000)
                .average()
                .orElseThrow();
        assertThat(posterior.estimate(Loss.squared()))
                .isCloseTo(mean, within(4 * posterior.monteCarloError(Loss.squared())));
    }

    @Test
    void aStudyMeasuresTheEstimatorAndItsInterval() {
        Results results = SystemStudy.of(SINGLE, Exponential.ofMean(3), Exponential.ofMean(1))
                .sampleSizes(5)
                .compare(JEFFREYS.estimator(Loss.squared()).as("general"))
                .measure(Measure.mse(), Measure.coverage(0.9))
                .simulate(60, 1);
        assertThat(results.figure("general", "MSE").failures()).isZero();
        assertThat(results.value("general", "90% coverage")).isCloseTo(0.9, within(0.12));
    }

    @Test
    void faultsAreNamed() {
        SystemBayes bayes =
                SystemModel.of(Family.WEIBULL, Family.WEIBULL).sharing("shape").bayes();
        assertRefused(() -> bayes.prior("strength.shape", Gamma.of(1, 1)), "[shape, strength.scale, stress.scale]");
        assertRefused(
                () -> bayes.prior("shape", Gamma.of(1, 1)).update(DATA), "no prior for strength.scale or stress.scale");
        LifeData unbroken = LifeData.of(new double[] {9}, new boolean[] {false}, new int[] {5});
        assertNoEstimate(
                () -> JEFFREYS.update(SystemData.of(SINGLE, unbroken, LifeData.of(Y))),
                "improper",
                "strength.scale → ∞");
    }
}
