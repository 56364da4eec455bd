package dev.lifelab.system;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertNoEstimate;
import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Lognormal;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Fit;
import dev.lifelab.estimate.Interval;
import dev.lifelab.model.Model;
import dev.lifelab.model.Models;
import dev.lifelab.numeric.Quadrature;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.numeric.Special;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Results;
import dev.lifelab.study.SystemStudy;
import dev.lifelab.study.TestDesign;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.FDistribution;
import org.junit.jupiter.api.Test;

class SystemModelTest {
    private static final StressStrength SINGLE = StressStrength.single();
    private static final SystemModel SEPARATE = SystemModel.of(Family.WEIBULL, Family.WEIBULL);
    private static final SystemModel COMMON = SEPARATE.sharing("shape");
    private static final SystemModel EXPONENTIALS = SystemModel.of(Family.EXPONENTIAL, Family.EXPONENTIAL);
    private static final double[] STRENGTHS = {412, 455, 398, 471, 440};
    private static final double[] STRESSES = {310, 335, 302, 288, 324};
    private static final SystemData BOLTS = SystemData.of(SINGLE, STRENGTHS, STRESSES);

    @Test
    void fiveAndFiveMeasurementsBoundTheChanceOfFailureAtAboutFourPerCent() {
        // Simulated unconditional pivots give 0.043 to 0.044; the conditional bound differs a little on each sample.
        assertClose(1 - SystemEstimators.COMMON_SHAPE_WEIBULL.lowerBound(BOLTS, 0.95), 0.044, 0.06);
        assertThat(COMMON.interval(BOLTS, 0.9).method()).isEqualTo("exact conditional pivots");
        assertClose(1 - COMMON.likelihoodRatio().lowerBound(BOLTS, 0.95), 0.0165860, 1e-4);
    }

    @Test
    void aTypedWeibullOfOneShapeReachesTheExactBoundByTheGeneralRoute() {
        Model typed = Model.named("typed", "shape", "life").reliability((t, b, s) -> Math.exp(-Math.pow(t / s, b)));
        SystemData data = SystemData.of(
                StressStrength.outOf(2, 3),
                Weibull.of(3, 2).sample(15, 1),
                Weibull.of(3, 1).sample(12, 2));
        SystemFit general =
                SystemModel.of(typed, Family.WEIBULL).sharing("shape").fit(data);
        assertClose(general.reliability(), COMMON.estimate(data), 1e-6);
        assertClose(1 - general.lowerBound(0.95), 1 - COMMON.lowerBound(data, 0.95), 0.02);
        assertClose(1 - general.upperBound(0.95), 1 - COMMON.upperBound(data, 0.95), 0.02);
    }

    @Test
    void exponentialsMatchTheFLawAndAllowForOneMoreFailureWhenStoppedAtATime() {
        LifeData stresses = LifeData.of(1, 2, 3, 0.5, 3.5);
        LifeData byFailure = LifeData.of(4, 9, 12, 20).withSurvivors(6, 20);
        LifeData byTime = LifeData.of(4, 9, 12, 20).withSurvivors(6, 25);
        for (LifeData strengths : List.of(byFailure, byTime)) {
            int r = strengths.equals(byTime) ? 5 : 4;
            double ratio =
                    r / strengths.totalTime() / 0.5 * new FDistribution(2 * r, 10).inverseCumulativeProbability(0.95);
            Interval interval = EXPONENTIALS.interval(SystemData.of(SINGLE, strengths, stresses), 0.9);
            assertClose(1 - interval.lower(), ratio / (1 + ratio), 0.005);
            assertThat(interval.method().contains("one more failure")).isEqualTo(r == 5);
        }
    }

    @Test
    void normalsOfOneSpreadMatchTheNoncentralT() {
        double[] x = {3.1, 4.4, 2.2, 5.0, 3.7, 2.9, 4.1};
        double[] y = {-1.2, 0.4, 1.1, -0.3, 0.9, -2.0};
        SystemFit fit = SystemModel.normal().sharing("sigma").fit(SystemData.signed(SINGLE, x, y));
        Normal strength = fit.normals().get(0);
        Normal stress = fit.normals().get(1);
        assertClose(strength.mean(), Arrays.stream(x).average().orElseThrow(), 1e-7);
        assertClose(
                fit.logLikelihood(),
                Arrays.stream(x).map(strength::density).map(Math::log).sum()
                        + Arrays.stream(y).map(stress::density).map(Math::log).sum(),
                1e-10);
        double limit = Math.sqrt(2) * Special.normalQuantile(fit.lowerBound(0.95));
        double observed = (strength.mean() - stress.mean()) / stress.standardDeviation();
        ChiSquaredDistribution squares = new ChiSquaredDistribution(11);
        double tail = Quadrature.integrate(
                w -> squares.density(w)
                        * Special.normalCdf((limit - observed * Math.sqrt(w / 13)) / Math.sqrt(1 / 7.0 + 1 / 6.0)),
                1e-9,
                10,
                100);
        assertThat(tail).isCloseTo(0.05, within(0.004));
        assertRefused(fit::laws, "normals()");
    }

    @Test
    void boundsDoNotDependOnTheUnitNorNormalOnesOnTheOrigin() {
        for (SystemModel model : List.of(COMMON, SEPARATE, SystemModel.of(Family.LOGNORMAL, Family.GAMMA))) {
            for (double unit : new double[] {1e-9, 1e12}) {
                SystemData scaled = SystemData.of(
                        SINGLE,
                        LifeData.of(STRENGTHS).scaledBy(unit),
                        LifeData.of(STRESSES).scaledBy(unit));
                assertClose(1 - model.lowerBound(scaled, 0.95), 1 - model.lowerBound(BOLTS, 0.95), 1e-3);
            }
        }
        SystemData shifted = SystemData.signed(
                SINGLE,
                Arrays.stream(STRENGTHS).map(v -> v - 1e6).toArray(),
                Arrays.stream(STRESSES).map(v -> v - 1e6).toArray());
        assertClose(
                SystemModel.normal().lowerBound(shifted, 0.95),
                SystemModel.normal().lowerBound(BOLTS, 0.95),
                1e-6);
    }

    @Test
    void swappingStrengthAndStressMirrorsTheInterval() {
        for (SystemModel model : List.of(COMMON, SEPARATE, SystemModel.normal())) {
            Interval mirrored = model.interval(SystemData.of(SINGLE, STRESSES, STRENGTHS), 0.9);
            assertClose(mirrored.upper(), 1 - model.lowerBound(BOLTS, 0.95), 1e-3);
        }
    }

    @Test
    void theFixedNodesFollowTheAdaptiveIntegralAlongARandomWalk() {
        RandomStream random = RandomStream.of(1);
        for (StressStrength system : List.of(SINGLE, StressStrength.outOf(2, 3), StressStrength.standby(3))) {
            int kinds = system.components();
            ToDoubleFunction<List<Lifetime>> logOdds = system.logOdds(kinds, true);
            double[] p = {1, 1, 2, 0};
            for (int step = 0; step < 60; step++) {
                Arrays.setAll(p, i -> p[i] + 0.1 * random.normal());
                List<Lifetime> distributions = List.of(
                                Gamma.of(9, 0.4), Lognormal.of(p[1], 0.3),
                                Weibull.of(Math.exp(p[0]), Math.exp(p[1])), Weibull.of(Math.exp(p[2]), Math.exp(p[3])))
                        .subList(3 - kinds, 4);
                double odds = system.reliability(distributions.subList(0, kinds), distributions.get(kinds))
                        / system.failureProbability(distributions.subList(0, kinds), distributions.get(kinds));
                assertThat(logOdds.applyAsDouble(distributions)).isCloseTo(Math.log(odds), within(1e-5));
            }
        }
    }

    @Test
    void eachSideCoversInSmallSamples() {
        int runs = 400;
        Results separate = SystemStudy.of(StressStrength.series(2), Weibull.of(5, 4), Weibull.of(3, 1))
                .sampleSizes(6)
                .compare(SEPARATE.as("it"))
                .measure(Measure.lowerCoverage(0.95), Measure.upperCoverage(0.95))
                .simulate(runs, 1);
        Results censored = SystemStudy.of(SINGLE, Weibull.of(3, 6), Weibull.of(3, 1))
                .sampleSizes(List.of(20), 3)
                .strengthTest(TestDesign.complete().stopAtFailure(4))
                .compare(COMMON.as("it"))
                .measure(Measure.lowerCoverage(0.95), Measure.upperCoverage(0.95))
                .simulate(runs, 1);
        for (Results results : List.of(separate, censored)) {
            for (String side : List.of("95% lower bound's coverage", "95% upper bound's coverage")) {
                assertThat(results.figure("it", side).failures()).isZero();
                assertThat(results.value("it", side)).isCloseTo(0.95, within(3 * Math.sqrt(0.95 * 0.05 / runs)));
            }
        }
    }

    @Test
    void narrowInspectionsGiveTheAnswerOfExactValues() {
        LifeData inspected = LifeData.ofIntervals(
                Arrays.stream(STRENGTHS).map(v -> v - 0.05).toArray(),
                Arrays.stream(STRENGTHS).map(v -> v + 0.05).toArray(),
                new int[] {1, 1, 1, 1, 1},
                new double[5]);
        SystemData data = SystemData.of(SINGLE, inspected, LifeData.of(STRESSES));
        for (SystemModel model : List.of(COMMON, SEPARATE, SystemModel.normal())) {
            assertClose(model.fit(data).failureProbability(), model.fit(BOLTS).failureProbability(), 1e-3);
            assertClose(1 - model.lowerBound(data, 0.95), 1 - model.lowerBound(BOLTS, 0.95), 0.06);
        }
    }

    @Test
    void sharingEveryParameterPoolsTheSamples() {
        SystemFit fit = SystemModel.of(Family.GAMMA, Family.GAMMA)
                .sharing("shape", "scale")
                .fit(BOLTS);
        LifeData pooled = LifeData.of(412, 455, 398, 471, 440, 310, 335, 302, 288, 324);
        assertClose(fit.logLikelihood(), Fit.of(Family.GAMMA, pooled).logLikelihood(), 1e-9);
        assertClose(fit.reliability(), 0.5, 1e-8);
    }

    @Test
    void aThresholdIsEstimatedAndTakesTheBootstrap() {
        Model late = Models.TWO_PARAMETER_EXPONENTIAL;
        SystemFit fit = SystemModel.of(late, late).sharing("rate").fit(BOLTS);
        // The rate is 10 over the 186 + 119 by which the values pass their own least.
        assertClose(fit.failureProbability(), 0.5 * Math.exp(-(398 - 288) / 30.5), 1e-6);
        Interval interval = fit.interval(0.9);
        assertThat(interval.method()).isEqualTo("parametric bootstrap");
        assertThat(interval.contains(fit.reliability())).isTrue();
    }

    @Test
    void samplesThatAreFarApartAreBoundedOrSayWhyNot() {
        SystemData apart =
                SystemData.of(SINGLE, new double[] {500, 505, 495, 502, 497}, new double[] {200, 205, 195, 199});
        assertThat(SystemModel.normal().lowerBound(apart, 0.95)).isEqualTo(1);
        assertThat(SEPARATE.lowerBound(apart, 0.95)).isGreaterThan(1 - 1e-9);
        assertNoEstimate(() -> SystemModel.of(Family.GAMMA, Family.GAMMA).interval(apart, 0.9), "so far apart");
    }

    @Test
    void theProfileIsFollowedAlongItsHighestBranch() {
        // R falls if either distribution widens. A long step lands on the strength's branch here, and the stress's is
        // the
        // higher.
        SystemData data = SystemData.of(
                SINGLE, Weibull.of(4, 3).sample(3, 33), Weibull.of(4, 1).sample(3, 1032));
        // The value is from a separate program, which traced r* in short steps on the adaptive integral.
        assertClose(SEPARATE.lowerBound(data, 0.95), 1 / (1 + Math.exp(-2.317)), 1e-4);
    }

    @Test
    void doubtsAboutAFileShowUnderTheResults() {
        LifeData pooled = LifeData.parse("hours,event,Celsius\n500,Failed,80\n900,Censored,40\n700,Failed,80");
        SystemData data = SystemData.of(SINGLE, pooled, LifeData.of(STRESSES));
        assertThat(data.cautions()).isNotEmpty().allMatch(caution -> caution.startsWith("In the strength sample"));
        assertThat(COMMON.fit(data).sheet().cautions()).isEqualTo(data.cautions());
        assertThat(SystemEstimators.sideBySide(data, 0.9, COMMON).cautions()).isEqualTo(data.cautions());
    }

    @Test
    void faultsAreNamed() {
        assertRefused(() -> SystemModel.of(Family.WEIBULL, Family.LOGNORMAL).sharing("shape"), "shape", "both models");
        SystemData unbroken = SystemData.of(
                SINGLE, LifeData.of(new double[] {500}, new boolean[] {false}, new int[] {9}), LifeData.of(STRESSES));
        assertNoEstimate(() -> SEPARATE.estimate(unbroken), "strength sample", "no unit failed");
        assertNoEstimate(() -> COMMON.estimate(unbroken), "strength sample", "no unit failed");
        assertNoEstimate(
                () -> SystemModel.normal().estimate(SystemData.signed(SINGLE, STRENGTHS, new double[] {-1, -1})),
                "stress sample",
                "no spread");
    }
}
