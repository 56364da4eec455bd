package dev.lifelab.estimate;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.Testing;
import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Exponential;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.numeric.Quadrature;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EstimatorTest {
    private static final double[] TIMES = {1.2, 2.9, 3.4, 5.1, 8.7, 13};
    private static final double T = 34.3;
    private static final Sample GAMMA = Sample.gamma(2.5, TIMES);
    private static final Sample EXPONENTIAL = Sample.exponential(TIMES);

    @Test
    void thePapersFormulasHold() {
        double k = 15;
        Map<Estimator, Double> scales = Map.of(
                Estimators.MLE,
                T / k,
                Estimators.STANDARD_BAYES,
                T / (k - 1),
                Estimators.PITMAN,
                T / (k + 1),
                Estimators.MIX_I,
                2 * T / (2 * k + 1),
                Estimators.MIX_II,
                (k + 2) * T / ((k + 1) * (k + 1)),
                Estimators.bayesI(2, 3),
                T / (2 + k - 3 - 2),
                Estimators.bayesII(3, 4),
                (4 + T) / (3 + k - 1),
                Estimators.mixture(0.3, 1, 3),
                0.3 * T / k + 0.7 * T / (k - 4),
                Estimators.optimalMixture(1, 3),
                T / (k + 1));
        scales.forEach((estimator, scale) -> {
            assertClose(estimator.scale(GAMMA), scale, 1e-13);
            if (estimator != Estimators.STANDARD_BAYES) {
                assertClose(
                        estimator.reliability(GAMMA, 4), Gamma.of(2.5, scale).reliability(4), 1e-12);
            }
        });
        assertClose(Estimators.STANDARD_BAYES.reliability(EXPONENTIAL, 4), Math.pow(T / (T + 4), 6), 1e-13);
        assertClose(
                Estimators.CUBIC_AS_PRINTED.scale(EXPONENTIAL), T * (-1.0 / 5 + Math.sqrt(1.0 / 25 + 1.0 / 20)), 1e-13);
        double p = (12.0 + 36 - 216) / (144 - 6 + 1 - 432);
        assertClose(Estimators.MIXTURE.scale(EXPONENTIAL), p * T / 6 + (1 - p) * T / 5, 1e-13);
        Estimator weighted = Estimator.bayes(Prior.gammaOnRate(0.3, 1.2), Loss.weighted(3));
        assertClose(weighted.rate(EXPONENTIAL), 9.3 / (T + 1.2), 1e-13);
        assertClose(weighted.reliability(EXPONENTIAL, 2), Math.pow((T + 7.2) / (T + 9.2), 6.3), 1e-13);
    }

    @ParameterizedTest
    @CsvSource({"10,1.30661", "25,1.10316", "50,1.04900"})
    void theQuarticIsAKnownMultipleOfTheMean(int n, double multiple) {
        Sample x = Sample.exponential(Exponential.ofMean(1e-9).sample(n, 1));
        assertClose(Estimators.QUARTIC.scale(x), multiple * x.mean(), 5e-6);
    }

    static Stream<Loss> losses() {
        return Stream.of(
                Loss.squared(),
                Loss.weighted(1),
                Loss.weighted(-2),
                Loss.weighted(0.5),
                Loss.absoluteCubic(),
                Loss.quartic(),
                Loss.linex(0.7),
                Loss.entropy(1.5),
                Loss.entropy(-1));
    }

    @ParameterizedTest
    @MethodSource("losses")
    void everyClosedFormMinimisesThePosteriorLoss(Loss loss) {
        for (Prior prior : List.of(
                Prior.jeffreys(),
                Prior.powerOnScale(2),
                Prior.gammaOnRate(0.3, 1.2),
                Prior.inverseGammaOnScale(3, 4))) {
            for (Sample x : List.of(EXPONENTIAL, GAMMA, Sample.gamma(3, TIMES))) {
                for (Quantity q : List.of(
                        Quantity.SCALE,
                        Quantity.RATE,
                        Quantity.reliability(4),
                        Quantity.quantile(0.1),
                        Quantity.MEAN_LIFE)) {
                    assertClose(
                            prior.update(x).estimate(q, loss),
                            prior.update(x).estimate(q, Loss.of("copy", loss::of)),
                            1e-6);
                }
            }
        }
    }

    @Test
    void lossesWithCornersAndJumpsAreMinimisedToo() {
        Posterior posterior = Prior.jeffreys().update(GAMMA);
        Loss pinball = Loss.of("pinball", (x, truth) -> x > truth ? 9 * (x - truth) : truth - x);
        assertClose(posterior.estimate(Quantity.SCALE, pinball), posterior.quantile(Quantity.SCALE, 0.1), 1e-6);
        double x = posterior.estimate(Quantity.RATE, Loss.of("miss", (e, truth) -> Math.abs(e - truth) > 0.05 ? 1 : 0));
        assertClose(posterior.density(Quantity.RATE, x - 0.05), posterior.density(Quantity.RATE, x + 0.05), 1e-5);
    }

    @Test
    void intervalsAndDensitiesAgreeWithTheChiSquare() {
        ChiSquaredDistribution pivot = new ChiSquaredDistribution(30);
        Interval interval = Estimators.MLE.interval(GAMMA, Quantity.SCALE, 0.9);
        assertClose(interval.lower(), 2 * T / pivot.inverseCumulativeProbability(0.95), 1e-8);
        Posterior posterior = Prior.gammaOnRate(1, 2).update(GAMMA);
        for (Quantity q : List.of(Quantity.SCALE, Quantity.RATE, Quantity.reliability(4))) {
            Interval credible = posterior.interval(q, 0.9);
            assertClose(
                    Quadrature.integrate(v -> posterior.density(q, v), credible.lower(), credible.upper()), 0.9, 1e-9);
        }
    }

    @Test
    void aMissingMomentNamesTheSampleSizeNeeded() {
        Testing.assertNoEstimate(() -> Estimators.QUARTIC.scale(Sample.exponential(1, 2, 3)), "n ≥ 4", "has 3");
        Testing.assertNoEstimate(() -> Estimators.STANDARD_BAYES.scale(Sample.gamma(0.3, 1, 2)), "n ≥ 4");
        Testing.assertNoEstimate(() -> Estimators.bayesI(1, 3).scale(Sample.gamma(2, 1, 2)), "n ≥ 3");
        Testing.assertNoEstimate(
                () -> Estimator.bayes(Prior.jeffreys(), Loss.linex(-1)).scale(GAMMA), "whatever n");
        Testing.assertNoEstimate(
                () -> Estimator.bayes(Prior.jeffreys(), Loss.of("square", Loss.squared()::of))
                        .scale(Sample.exponential(1, 2)),
                "larger n");
        Testing.assertNoEstimate(() -> Estimator.named("mine", x -> Double.NaN).scale(GAMMA), "NaN");
        Testing.assertNoEstimate(
                () -> Estimators.QUARTIC.scale(Sample.exponential(LifeData.parse("5+, 6+"))), "n ≥ 4", "has 0");
        assertThat(Estimators.QUARTIC.scale(Sample.exponential(1, 2, 3, 4))).isPositive();
    }

    @Test
    void censoringIsAcceptedOnlyWhereTotalTimeIsSufficient() {
        LifeData data = LifeData.parse("10, 20, 30+, 40+");
        assertThat(Estimators.MLE.scale(Sample.exponential(data))).isEqualTo(50);
        assertRefused(() -> Estimators.MLE.scale(Sample.gamma(2, data)), "censored", "shape is 1");
        assertThat(Estimators.sideBySide(
                                Sample.exponential(data),
                                List.of(Estimators.PITMAN, Estimators.MOMENTS),
                                Quantity.SCALE)
                        .toString())
                .contains("33.333", "MM: this method needs a complete sample");
    }

    @Test
    void momentsGiveBothParametersAndCanLendTheShape() {
        double variance = new org.apache.commons.math3.stat.descriptive.moment.Variance().evaluate(TIMES);
        double shape = T * T / 36 / variance;
        assertClose(Estimators.MOMENTS.estimate(GAMMA, Quantity.SHAPE), shape, 1e-13);
        assertClose(Estimators.PITMAN.withShapeFrom(Estimators.MOMENTS).scale(GAMMA), T / (6 * shape + 1), 1e-13);
        assertRefused(() -> Estimators.MLE.estimate(GAMMA, Quantity.SHAPE), "takes the shape as known");
    }

    @Test
    void anAnalysisAnswersEveryQuantityAndIntervalOfLifeData() {
        LifeData data = LifeData.parse("12, 30, 55, 71, 120+");
        Fit fit = Fit.of(Family.WEIBULL, data);
        Estimator estimator = Estimator.ofAnalysis("fit", x -> {
            Fit found = Fit.of(Family.WEIBULL, x.data());
            return Estimator.Analysis.of(found::estimate, found::interval);
        });
        Quantity b10 = Quantity.quantile(0.1);
        assertThat(estimator.estimate(data, b10)).isEqualTo(fit.estimate(b10));
        assertThat(estimator.interval(data, b10, 0.9)).isEqualTo(fit.interval(b10, 0.9));
        assertThat(Estimators.MLE.estimate(data, Quantity.SCALE)).isEqualTo(288.0 / 4);
    }
}
