package dev.lifelab.system;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertNoEstimate;
import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.Testing;
import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Interval;
import dev.lifelab.estimate.IntervalMethod;
import dev.lifelab.estimate.Method;
import dev.lifelab.model.Model;
import dev.lifelab.model.Models;
import dev.lifelab.numeric.Maximum;
import dev.lifelab.numeric.Special;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What stress and strength gain from the joint model: every interval, every method and ranked sets. */
class JointInferenceTest {
    private static final StressStrength SINGLE = StressStrength.single();
    private static final SystemModel EXPONENTIALS = SystemModel.of(Family.EXPONENTIAL, Family.EXPONENTIAL);
    private static final SystemModel SEPARATE = SystemModel.of(Family.WEIBULL, Family.WEIBULL);
    private static final SystemModel COMMON = SEPARATE.sharing("shape");
    private static final double[] X = {.42, .95, 1.21, 1.62, 2.40, .55, .81, 1.43, 1.71, 2.05};
    private static final double[] Y = {.31, .52, .88, 1.10, 1.71, .22, .67, .74, 1.25, 1.38};
    private static final SystemData SIMPLE = SystemData.of(SINGLE, X, Y);
    private static final SystemData RANKED =
            new SystemData(SINGLE, List.of(Measurements.ofRankedSets(5, X)), Measurements.ofRankedSets(5, Y));

    @Test
    void aFitNearOneShowsTheBoundOnItsChanceOfFailure() {
        double[] stresses = {22, -8, 35, 14, 3, 41, 18, -2, 27, 11};
        double[] strengths = {161, 174, 158, 169, 180, 166, 172, 163};
        SystemFit fit = SystemModel.normal().fit(SystemData.signed(StressStrength.single(), strengths, stresses));
        String shown = fit.toString().replaceFirst("(?s).*at most (\\S+).*", "$1");
        assertThat(Double.parseDouble(shown) / (1 - fit.lowerBound(0.975))).isBetween(0.99, 1.01);
    }

    @Test
    void waldIntervalsOfExponentialsHaveTheirClosedForms() {
        SystemFit fit = EXPONENTIALS.fit(SIMPLE);
        double r = fit.reliability();
        double error = r * (1 - r) * Math.sqrt(0.2);
        double z = Special.normalQuantile(0.95);
        assertClose(fit.standardError(), error, 1e-5);
        assertClose(fit.interval(0.9, IntervalMethod.WALD).upper(), r + z * error, 1e-5);
        assertClose(
                fit.lowerBound(0.95, IntervalMethod.LOG_WALD),
                Math.pow(r, Math.exp(z * error / (-r * Math.log(r)))),
                1e-5);
    }

    @Test
    void theBootstrapOfCensoredExponentialsIsTheFDistribution() {
        LifeData strengths = LifeData.of(4, 9, 12, 20, 23, 31).withSurvivors(6, 31);
        SystemFit fit =
                EXPONENTIALS.fit(SystemData.of(SINGLE, strengths, LifeData.of(Y).scaledBy(20)));
        double odds = fit.reliability() / fit.failureProbability();
        Interval interval = fit.interval(0.8, IntervalMethod.bootstrap(8000, 1));
        assertClose(
                interval.lower() / (1 - interval.lower()),
                odds * Special.gammaRatioQuantile(6, 10, 0.1) * 10 / 6,
                0.03);
        assertClose(
                interval.upper() / (1 - interval.upper()),
                odds * Special.gammaRatioQuantile(6, 10, 0.9) * 10 / 6,
                0.03);
    }

    @Test
    void everyIntervalMethodServesEveryKindOfModelAndSample() {
        Model late = Models.TWO_PARAMETER_EXPONENTIAL;
        SystemData censored =
                SystemData.of(StressStrength.outOf(2, 3), LifeData.of(X).withSurvivors(3, 2.5), LifeData.of(Y));
        for (SystemModel model : List.of(
                COMMON,
                SystemModel.normal(),
                SystemModel.of(late, Family.LOGNORMAL),
                SystemModel.of(Family.GAMMA, Family.GAMMA).sharing("scale"))) {
            for (SystemData data : List.of(censored, RANKED)) {
                SystemFit fit = model.fit(data);
                for (IntervalMethod method : List.of(
                        IntervalMethod.LIKELIHOOD_RATIO,
                        IntervalMethod.WALD,
                        IntervalMethod.LOG_WALD,
                        IntervalMethod.bootstrap(99, 1))) {
                    Interval interval = fit.interval(0.9, method);
                    assertThat(fit.reliability())
                            .as("%s by %s", model, method)
                            .isStrictlyBetween(interval.lower(), interval.upper());
                    assertThat(interval.width()).isBetween(0.08, 0.5);
                }
            }
        }
    }

    @Test
    void rankedSetsHaveTheLikelihoodOfOrderStatistics() {
        SystemFit fit = COMMON.fit(RANKED);
        // From a separate maximisation of that likelihood.
        assertClose(fit.reliability(), 0.72094, 1e-5);
        double[] ways = {5, 20, 30, 20, 5};
        double sum = 0;
        for (int i = 0; i < 20; i++) {
            Lifetime fitted = fit.laws().get(i / 10);
            double t = i < 10 ? X[i] : Y[i - 10];
            sum += Math.log(ways[i % 5]
                    * fitted.density(t)
                    * Math.pow(fitted.cdf(t), i % 5)
                    * Math.pow(fitted.reliability(t), 4 - i % 5));
        }
        assertClose(fit.logLikelihood(), sum, 1e-12);
        assertThat(fit.interval(0.9).width())
                .isLessThan(0.75 * COMMON.interval(SIMPLE, 0.9).width());
        assertRefused(() -> COMMON.by(Method.SPACINGS).estimate(RANKED), "ranked sets");
    }

    @Test
    void aRankedSetFitAgreesWithTheThesissScoreEquation() {
        Model powers = Family.EXPONENTIATED_WEIBULL.holding("shape", 2).holding("scale", 1);
        assertClose(
                SystemModel.of(powers, powers).estimate(RANKED),
                PowerEstimator.RANKED_SET.estimate(RANKED.withBaseline(Weibull.of(2, 1))),
                1e-8);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aMethodFitsSeparateSamplesAsItFitsEachAlone(Method method) {
        assertClose(
                SystemModel.of(Family.GAMMA, Family.WEIBULL).by(method).estimate(SIMPLE),
                SINGLE.reliability(
                        method.fit(Family.GAMMA, LifeData.of(X)), method.fit(Family.WEIBULL, LifeData.of(Y))),
                1e-9);
        // Samples that differ only in scale agree on the shape, so sharing it changes nothing.
        SystemData scaled = SystemData.of(SINGLE, LifeData.of(X).scaledBy(1.7), LifeData.of(X));
        assertClose(COMMON.by(method).estimate(scaled), SEPARATE.by(method).estimate(scaled), 1e-5);
    }

    @Test
    void aSharedShapeMaximisesTheSumOfTheLogSpacings() {
        ToDoubleFunction<double[]> sum =
                p -> logSpacings(Weibull.of(p[0], p[1]), X) + logSpacings(Weibull.of(p[0], p[2]), Y);
        double[] best = Maximum.search(sum, new double[] {2, 1.4, 1}, new double[] {1, 1, 1}, 1e-13);
        SystemEstimator estimator = COMMON.by(Method.SPACINGS);
        assertClose(estimator.estimate(SIMPLE), 1 / (1 + Math.pow(best[2] / best[1], best[0])), 1e-5);
        assertThat(estimator.interval(SIMPLE, 0.9).contains(estimator.estimate(SIMPLE)))
                .isTrue();
        assertRefused(() -> SystemModel.normal().by(Method.MOMENTS), "normal");
    }

    @Test
    void resamplesWithNoEstimateAreCounted() {
        Model shifted = Model.named("shifted", "k", "s", "g")
                .threshold("g")
                .reliability((t, k, s, g) -> Math.exp(-Math.pow((t - g) / s, k)));
        SystemData data = SystemData.of(SINGLE, Testing.data("ball_bearings"), Testing.data("aircondit9"));
        assertThat(SystemModel.of(shifted, Family.EXPONENTIAL)
                        .bootstrap(99, 1)
                        .interval(data, 0.9)
                        .method())
                .matches("parametric bootstrap, without \\d+ of 99 resamples that had no estimate");
    }

    @Test
    void eachSampleOfAStudyIsResampledWithItsOwnRandomNumbers() {
        // The resampled odds over the estimated odds depend on the random numbers alone.
        List<Double> ratios = Stream.of(X, Y)
                .map(x -> EXPONENTIALS.fit(SystemData.of(SINGLE, x, Y)))
                .map(fit ->
                        (1 / fit.lowerBound(0.9, IntervalMethod.bootstrap(99, 1)) - 1) / (1 / fit.reliability() - 1))
                .toList();
        assertThat(Math.abs(ratios.get(0) / ratios.get(1) - 1)).isGreaterThan(1e-3);
    }

    @Test
    void twoFailuresAreTooFewForThePivotAndTakeTheModifiedRoot() {
        Interval interval = COMMON.interval(
                SystemData.of(SINGLE, LifeData.parse("400, 450+, 450+"), LifeData.parse("300, 320+")), 0.95);
        assertThat(interval.method()).contains("r*");
        assertThat(interval.lower()).isStrictlyBetween(0.0, 0.5);
    }

    @Test
    void aRisingRidgeUnderSharedParametersIsRefusedByName() {
        Model lomax = Model.named("Lomax", "a", "s").cdf((t, a, s) -> -Math.expm1(-a * Math.log1p(t / s)));
        assertNoEstimate(
                () -> SystemModel.of(lomax, lomax).sharing("a").fit(SIMPLE), "keeps rising", "a → ∞", "stress.s → ∞");
    }

    private static double logSpacings(Lifetime distribution, double[] sample) {
        double[] p = DoubleStream.concat(
                        DoubleStream.of(0, 1), Arrays.stream(sample).map(distribution::cdf))
                .sorted()
                .toArray();
        return IntStream.range(1, p.length)
                .mapToDouble(i -> Math.log(p[i] - p[i - 1]))
                .sum();
    }
}
