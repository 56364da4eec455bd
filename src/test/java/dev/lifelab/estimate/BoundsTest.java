package dev.lifelab.estimate;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertNoEstimate;
import static dev.lifelab.estimate.Quantity.MEAN_LIFE;
import static dev.lifelab.estimate.Quantity.SHAPE;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.Testing;
import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.model.Model;
import dev.lifelab.model.Models;
import dev.lifelab.numeric.Quadrature;
import dev.lifelab.study.Study;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;

class BoundsTest {
    private static final Quantity B10 = Quantity.quantile(0.1);
    private static final LifeData THREE = LifeData.of(800, 1000, 1200);

    @Test
    void theWeibullBoundSolvesLawlesssIntegral() {
        Fit fit = Fit.of(Family.WEIBULL, THREE);
        double bound = fit.lowerBound(B10, 0.95);
        // With the scale integrated out in closed form, one integral over the shape k remains.
        DoubleUnaryOperator weight = k -> k * pow(0.96, k) / pow(pow(0.8, k) + 1 + pow(1.2, k), 3);
        DoubleUnaryOperator below = k -> RegularizedGamma.Q.value(
                3,
                -log(0.9)
                        * Arrays.stream(THREE.values())
                                .map(t -> pow(t / bound, k))
                                .sum());
        assertClose(
                Quadrature.integrate(k -> weight.applyAsDouble(k) * below.applyAsDouble(k), 0, 3, 80)
                        / Quadrature.integrate(weight, 0, 3, 80),
                0.05,
                1e-6);
        assertClose(bound, 171, 0.04);
        assertClose(fit.lowerBound(B10, 0.95, IntervalMethod.LIKELIHOOD_RATIO), 438, 1e-3);
    }

    @Test
    void theCorrectedRatioHoldsItsLevelWithFourFailuresOfTwenty() {
        Lifetime distribution = Gamma.of(2, 3);
        Study tests = Study.of(distribution).sampleSizes(20).stopAtFailure(4);
        int runs = 600;
        List<Fit> fits = IntStream.rangeClosed(1, runs)
                .mapToObj(i -> Fit.of(Family.GAMMA, tests.sample(i, 1).data()))
                .toList();
        assertThat(fits.stream().filter(fit -> fit.lowerBound(SHAPE, 0.95) <= 2).count() / (double) runs)
                .isCloseTo(0.95, within(3 * Math.sqrt(0.05 * 0.95 / runs)));
        assertThat(fits.stream()
                                .filter(fit -> fit.lowerBound(SHAPE, 0.95, IntervalMethod.LIKELIHOOD_RATIO) <= 2)
                                .count()
                        / (double) runs)
                .isLessThan(0.9);
    }

    @Test
    void aTypedWeibullComesNearTheExactPivots() {
        Model typed = Model.named("typed", "shape", "scale").cdf((t, k, s) -> 1 - exp(-pow(t / s, k)));
        LifeData data =
                LifeData.of(17.88, 28.92, 33, 41.52, 42.12, 45.6, 48.4, 51.84).withSurvivors(15, 51.84);
        for (Quantity q : List.of(SHAPE, B10, Quantity.reliability(60))) {
            Interval exact = Fit.of(Family.WEIBULL, data).interval(q, 0.9);
            Interval near = Fit.of(typed, data).interval(q, 0.9);
            assertThat(List.of(exact.method(), near.method()))
                    .containsExactly("exact conditional pivots", "modified likelihood ratio r*");
            assertClose(near.lower(), exact.lower(), 0.02);
            assertClose(near.upper(), exact.upper(), 0.02);
        }
    }

    @Test
    void afterATestStoppedByTheClockTheExponentialsThreeBoundsAgree() {
        LifeData data = LifeData.of(500).withSurvivors(9, 1000);
        double expected = 2 * 9500 / new ChiSquaredDistribution(4).inverseCumulativeProbability(0.9);
        assertClose(Fit.of(Family.EXPONENTIAL, data).lowerBound(MEAN_LIFE, 0.9), expected, 1e-8);
        assertClose(Estimators.MLE.interval(data, MEAN_LIFE, 0.8).lower(), expected, 1e-8);
        assertClose(Demonstration.meanLifeLowerBound(data, 0.9), expected, 1e-8);
        assertClose(Fit.of(Family.EXPONENTIAL, data).upperBound(MEAN_LIFE, 0.9), 9500 / -log(0.9), 1e-8);
    }

    @Test
    void aHeldShapeHasABoundWithOrWithoutFailures() {
        Model held = Family.WEIBULL.holding("shape", 2);
        LifeData passed = LifeData.parse("100+, 200+, 200+");
        assertClose(
                Demonstration.boundWithNoFailures(held, passed, Quantity.SCALE, 0.95),
                300 / Math.sqrt(-log(0.05)),
                1e-10);
        assertNoEstimate(() -> Fit.of(Family.WEIBULL.holding("scale", 1e3), passed), "no unit failed");
        assertNoEstimate(() -> Fit.of(held, passed), "no unit failed", "173.3", "lower bound");
        assertClose(
                Fit.of(held, LifeData.parse("100, 200+, 200+")).lowerBound(Quantity.SCALE, 0.95),
                300 / Math.sqrt(new ChiSquaredDistribution(4).inverseCumulativeProbability(0.95) / 2),
                1e-8);
    }

    @Test
    void aThresholdAtTheFirstFailureComesNearItsFPivot() {
        double[] times = {31, 34, 35, 42, 47, 55, 61, 90};
        double mean = Arrays.stream(times).average().orElseThrow();
        Fit fit = Fit.of(Models.TWO_PARAMETER_EXPONENTIAL, LifeData.of(times));
        assertClose(
                31 - fit.lowerBound(Quantity.parameter("threshold"), 0.95),
                (mean - 31) / 7 * new FDistribution(2, 14).inverseCumulativeProbability(0.95),
                0.12);
        assertThat(fit.standardError("threshold")).isBetween(1.5, 3.0);
        // The estimate of R(28) is 1, but the threshold may well lie before 28.
        assertThat(fit.lowerBound(Quantity.reliability(28), 0.95)).isBetween(0.6, 0.95);
        assertThat(fit.upperBound(Quantity.hazard(28), 0.95)).isGreaterThan(fit.parameter("rate"));
    }

    @Test
    void aThresholdAtTheFirstFailureBoundsTheReliabilityOnBothSides() {
        Fit fit = Fit.of(Models.TWO_PARAMETER_EXPONENTIAL, LifeData.of(31, 34, 35, 42, 47, 55, 61, 90));
        Interval interval = fit.interval(Quantity.reliability(50), 0.9);
        // Exactly, H(50) is distributed as G·19/147 + E/8, for G gamma of shape 7 and E exponential.
        DoubleUnaryOperator below =
                h -> Quadrature.integrate(e -> exp(-e) * Gamma.of(7, 19.0 / 147).cdf(h - e / 8), 0, 8 * h);
        assertThat(below.applyAsDouble(-log(interval.upper()))).isBetween(0.03, 0.07);
        assertThat(below.applyAsDouble(-log(interval.lower()))).isBetween(0.93, 0.97);
        assertThat(fit.upperBound(Quantity.reliability(50), 0.95, IntervalMethod.LIKELIHOOD_RATIO))
                .isBetween(0.5, 0.6);
    }

    @Test
    void aBoundWhereAFormulaHasCancelledErrsOnTheSafeSide() {
        LifeData bearings = Testing.data("ball_bearings");
        Fit printed =
                Fit.of(Model.named("Chen", "l", "b").cdf((t, l, b) -> 1 - exp(l * (1 - exp(pow(t, b))))), bearings);
        Fit careful = Fit.of(
                Model.named("Chen", "l", "b").cdf((t, l, b) -> -Math.expm1(-l * Math.expm1(pow(t, b)))), bearings);
        for (double p : new double[] {1e-10, 1e-9, 1e-8, 1e-7}) {
            Quantity early = Quantity.reliability(careful.distribution().quantile(p));
            assertThat(1 - printed.lowerBound(early, 0.95))
                    .isBetween(0.99 * (1 - careful.lowerBound(early, 0.95)), 1e-4);
        }
    }

    @Test
    void aMeanThatMayBeInfiniteHasNoUpperBound() {
        Fit fit = Fit.of(Models.LOGLOGISTIC, LifeData.of(10, 25, 31, 90));
        assertThat(fit.lowerBound(SHAPE, 0.975)).isLessThan(1);
        assertThat(fit.upperBound(MEAN_LIFE, 0.975)).isInfinite();
    }

    @Test
    void theProfileFindsASummitAtTheEdgeOfARange() {
        LifeData data = LifeData.of(
                844.232369,
                1319.32119,
                879.843733,
                1223.4971,
                964.312265,
                868.759701,
                711.33429,
                1028.43791,
                647.154861,
                918.624747);
        assertThat(Fit.of(Family.EXPONENTIATED_WEIBULL, data)
                        .interval(B10, 0.95, IntervalMethod.LIKELIHOOD_RATIO)
                        .lower())
                .isBetween(410.0, 412.6);
    }

    @Test
    void anyQuantityHasTheBoundsOfTheSameThingUnderAnotherName() {
        Fit fit = Fit.of(Family.GAMMA, Testing.data("aircondit9"));
        Interval shape = fit.interval(SHAPE, 0.9);
        Interval centred = fit.interval(
                Quantity.named(
                        "shape less a half",
                        distribution -> distribution.parameters().get("shape") - 0.5),
                0.9);
        assertClose(centred.lower(), shape.lower() - 0.5, 1e-4);
        assertClose(centred.upper(), shape.upper() - 0.5, 1e-4);
        Fit constant = Fit.of(Family.EXPONENTIAL, THREE);
        assertClose(constant.upperBound(Quantity.hazard(5), 0.9), constant.upperBound(Quantity.RATE, 0.9), 1e-12);
    }

    @Test
    void waldAndTheBootstrapAreWhatTheirNamesSay() {
        LifeData data = Testing.data("aircondit9");
        Fit fit = Fit.of(Family.EXPONENTIAL, data);
        double mean = data.totalTime() / 12;
        assertClose(
                fit.interval(MEAN_LIFE, 0.95, IntervalMethod.WALD).lower(),
                mean * (1 - 1.959964 / Math.sqrt(12)),
                1e-6);
        IntervalMethod bootstrap = IntervalMethod.bootstrap(4000, 3);
        Interval percentiles = fit.interval(MEAN_LIFE, 0.9, bootstrap);
        assertClose(percentiles.upper(), Gamma.of(12, mean / 12).quantile(0.95), 0.03);
        assertClose(
                Fit.of(Family.EXPONENTIAL, data.scaledBy(1e-7))
                        .interval(MEAN_LIFE, 0.9, bootstrap)
                        .upper(),
                1e-7 * percentiles.upper(),
                1e-12);
        assertThat(Fit.of(Family.EXPONENTIAL, LifeData.of(5, 8).withSurvivors(20, 10))
                        .interval(MEAN_LIFE, 0.9, bootstrap)
                        .method())
                .contains("had no estimate");
    }

    @Test
    void theMedianIsShownWithKaplanAndMeiers() {
        String shown = Fit.of(Family.WEIBULL, Testing.data("ball_bearings"))
                .summary(0.95, Quantity.MEDIAN)
                .toString();
        assertThat(shown).containsPattern("Kaplan–Meier median +67.8");
        assertThat(Fit.of(Family.WEIBULL, Testing.data("genfan"))
                        .summary(0.95, Quantity.MEDIAN)
                        .note())
                .contains("no Kaplan–Meier median");
    }

    @Test
    void aQuantityThatRisesAndFallsHasItsExtremeInsideTheInterval() {
        Fit fit = Fit.of(Family.EXPONENTIAL, LifeData.of(new double[] {91}, new boolean[] {true}, new int[] {10}));
        Interval interval = fit.interval(Quantity.named("between", d -> d.reliability(50) - d.reliability(150)), 0.95);
        // x − x³ is greatest at x = 1/√3.
        assertClose(interval.upper(), 2 / Math.sqrt(27), 1e-4);
    }

    @Test
    void aSurvivorThatWasNeverWatchedChangesNoBound() {
        double[] times = {10, 20, 30, 40};
        LifeData data = LifeData.ofIntervals(
                times, new double[] {10, 20, 30, Double.POSITIVE_INFINITY}, new int[] {1, 1, 1, 1}, new double[] {
                    0, 0, 0, 40
                });
        assertClose(
                Fit.of(Family.GAMMA, data).lowerBound(Quantity.MEDIAN, 0.9),
                Fit.of(Family.GAMMA, LifeData.of(10, 20, 30)).lowerBound(Quantity.MEDIAN, 0.9),
                1e-4);
    }
}
