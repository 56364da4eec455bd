package dev.lifelab.estimate;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.Testing;
import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.model.Likelihood;
import dev.lifelab.study.Study;
import dev.lifelab.study.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Trigamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {
    private static final LifeData SIX = LifeData.of(1.2, 2.9, 3.4, 5.1, 8.7, 13);

    static List<Map<String, String>> reference() {
        return Testing.reference("fits");
    }

    @ParameterizedTest
    @MethodSource("reference")
    void matchesTheReferenceFits(Map<String, String> row) {
        Fit fit = Fit.of(Family.valueOf(row.get("family").toUpperCase(Locale.ROOT)), Testing.data(row.get("dataset")));
        assertClose(
                row.get("parameter").equals("loglik") ? fit.logLikelihood() : fit.parameter(row.get("parameter")),
                Double.parseDouble(row.get("value")),
                1e-7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e3, 1e9})
    void nothingDependsOnTheUnitOfTime(double unit) {
        assertClose(Fit.of(Family.WEIBULL, SIX.scaledBy(unit)).parameter("shape"), 1.48319, 4e-6);
        assertClose(Fit.of(Family.GAMMA, SIX.scaledBy(unit)).parameter("shape"), 1.989, 3e-4);
        LifeData data = Testing.data("ball_bearings").withSurvivors(3, 90);
        for (Family family : Family.values()) {
            Fit plain = Fit.of(family, data);
            Fit scaled = Fit.of(family, data.scaledBy(unit));
            assertClose(
                    scaled.distribution().quantile(0.1),
                    unit * plain.distribution().quantile(0.1),
                    1e-7);
            assertClose(
                    scaled.reliabilityInterval(50 * unit, 0.9).lower(),
                    plain.reliabilityInterval(50, 0.9).lower(),
                    1e-6);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 0.5, 40, 1e4, 1e8})
    void theGammaShapeIsAccurateOverItsWholeRange(double shape) {
        // Two times in the ratio e^(2d) have ln(mean/geometric mean) = ln cosh d; the tiny shape needs more.
        double gap = shape > 100 ? 1 / (2 * shape) + 1 / (12 * shape * shape) : Math.log(shape) - Digamma.value(shape);
        double d = shape > 1e-3 ? Math.log1p(Math.expm1(gap) + Math.sqrt(Math.expm1(2 * gap))) : 0;
        double spread = (gap + Math.log(4)) * 4 / 3;
        LifeData data = d > 0
                ? LifeData.of(7 * Math.exp(-d), 7 * Math.exp(d))
                : LifeData.of(
                        Math.exp(-spread / 2), Math.exp(-spread / 2), Math.exp(-spread / 2), Math.exp(spread / 2));
        assertClose(Fit.of(Family.GAMMA, data).parameter("shape"), shape, 1e-9);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "EXPONENTIAL")
    void degenerateDataHaveNoEstimateAndSayWhy(Family family) {
        Testing.assertNoEstimate(() -> Fit.of(family, LifeData.parse("100+, 200+, 300+, 400")), "no unit outlasted");
        Testing.assertNoEstimate(() -> Fit.of(family, LifeData.of(5, 5, 5, 5)), "same time");
    }

    @Test
    void aLikelihoodWithNoSummitHasNoEstimate() {
        Testing.assertNoEstimate(() -> Fit.of(Family.EXPONENTIATED_WEIBULL, Testing.data("aarset")), "power → 0");
        Testing.assertNoEstimate(() -> Fit.of(Family.EXPONENTIATED_WEIBULL, Testing.data("genfan")), "power → ∞");
        FamilyComparison comparison = FamilyComparison.of(LifeData.of(5, 5, 5, 5), 19, 1);
        assertThat(comparison.best().family()).isEqualTo(Family.EXPONENTIAL);
        assertThat(comparison.reasons()).hasSize(4);
    }

    @Test
    void withNoFailuresABoundIsOffered() {
        LifeData data = LifeData.parse("100+, 200+, 300+");
        assertClose(Demonstration.meanLifeLowerBound(data, 0.95), 600 / -Math.log(0.05), 1e-12);
        Testing.assertNoEstimate(() -> Fit.of(Family.EXPONENTIAL, data), "no unit failed", "200.28", "lower bound");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "EXPONENTIATED_WEIBULL")
    void heavyCensoringKeepsIntervalsInRange(Family family) {
        Fit fit = Fit.of(family, LifeData.of(30, 55).withSurvivors(200, 60));
        for (double t : new double[] {1e-300, 1, 400, 1e6, 1e300}) {
            Interval interval = fit.reliabilityInterval(t, 0.95);
            assertThat(new double[] {0, interval.lower(), fit.distribution().reliability(t), interval.upper(), 1})
                    .isSorted();
        }
        assertThat(List.of(
                        fit.reliabilityInterval(0, 0.95).lower(),
                        fit.reliabilityInterval(0, 0.95).upper()))
                .containsOnly(1.0);
        assertClose(Fit.of(Family.WEIBULL, fit.data()).distribution().reliability(400), 0.2716, 2e-4);
    }

    @Test
    void profileEndsAreTheExtremesOfTheLikelihoodRegion() {
        LifeData data = Testing.data("genfan");
        Fit fit = Fit.of(Family.WEIBULL, data);
        List<Lifetime> region = new ArrayList<>();
        for (double shape : Sweep.logarithmic(0.5, 2, 160)) {
            for (double scale : Sweep.logarithmic(1e4, 2e5, 300)) {
                if (2 * (fit.logLikelihood() - Likelihood.of(Weibull.of(shape, scale), data)) <= 3.841459) {
                    region.add(Weibull.of(shape, scale));
                }
            }
        }
        for (Quantity q : List.of(
                Quantity.SHAPE,
                Quantity.SCALE,
                Quantity.RATE,
                Quantity.MEAN_LIFE,
                Quantity.quantile(0.1),
                Quantity.reliability(8000))) {
            DoubleSummaryStatistics range = region.stream().mapToDouble(q::of).summaryStatistics();
            Interval plain = fit.interval(q, 0.95, IntervalMethod.LIKELIHOOD_RATIO);
            assertClose(plain.lower(), range.getMin(), 0.012);
            assertClose(plain.upper(), range.getMax(), 0.012);
        }
        assertThat(fit.lowerBound(Quantity.SHAPE, 0.975))
                .isEqualTo(fit.interval("shape", 0.95).lower());
    }

    @ParameterizedTest
    @EnumSource
    void theIntervalsOfRAndOfAQuantileAreOneStatement(Family family) {
        for (LifeData data : List.of(
                Testing.data("ball_bearings"), Testing.data("ball_bearings").withSurvivors(3, 90))) {
            Fit fit = Fit.of(family, data);
            assertClose(
                    fit.reliabilityInterval(
                                    fit.interval(Quantity.quantile(0.1), 0.9).lower(), 0.9)
                            .lower(),
                    0.9,
                    1e-6);
        }
    }

    @Test
    void standardErrorsAndExactIntervalsMatchTheory() {
        assertClose(Fit.of(Family.EXPONENTIAL, SIX).standardError("scale"), 34.3 / 6 / Math.sqrt(6), 1e-6);
        Fit gamma = Fit.of(Family.GAMMA, SIX);
        double p = gamma.parameter("shape");
        assertClose(gamma.standardError("shape"), Math.sqrt(p / (6 * (p * Trigamma.value(p) - 1))), 1e-6);
        Fit lognormal = Fit.of(Family.LOGNORMAL, SIX);
        double reach =
                new TDistribution(5).inverseCumulativeProbability(0.975) * lognormal.parameter("sigma") / Math.sqrt(5);
        assertClose(lognormal.interval("mu", 0.95).upper(), lognormal.parameter("mu") + reach, 1e-8);
        // The tabulated one-sided tolerance factor for n = 6, 90% content and 95% confidence is 3.006.
        assertClose(
                Math.log(lognormal.lowerBound(Quantity.quantile(0.1), 0.95)),
                lognormal.parameter("mu") - 3.006 * lognormal.parameter("sigma") * Math.sqrt(1.2),
                1e-3);
        assertThat(Fit.of(Family.EXPONENTIAL, SIX.withSurvivors(4, 13))
                        .interval("scale", 0.9)
                        .method())
                .contains("exact");
        assertThat(Fit.of(Family.EXPONENTIAL, SIX.withSurvivors(4, 14))
                        .interval("scale", 0.9)
                        .method())
                .contains("one more failure");
        assertRefused(() -> gamma.parameter("mu"), "mu", "[shape, scale]");
        assertRefused(() -> gamma.interval("shape", 95), "level is 95");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "EXPONENTIAL")
    void aLargeCensoredSampleRecoversItsLaw(Family family) {
        Lifetime distribution = family.at(Arrays.copyOf(new double[] {3, 1.5, 20}, family.parameterCount()));
        Fit fit = Fit.of(
                family,
                Study.of(distribution)
                        .sampleSizes(60_000)
                        .stopAtTime(distribution.quantile(0.8))
                        .sample(1, 1)
                        .data());
        distribution
                .parameters()
                .forEach((name, value) -> assertThat(fit.interval(name, 0.9999).contains(value))
                        .as(name)
                        .isTrue());
    }

    @Test
    void theTestOfFitHoldsItsLevelUnderCensoringAndRejectsABathtub() {
        Study tests = Study.of(Weibull.of(2, 1)).sampleSizes(25).stopAtTime(1.1);
        double rejected = IntStream.rangeClosed(1, 300)
                        .filter(i -> Fit.of(Family.WEIBULL, tests.sample(i, 1).data())
                                        .goodnessOfFit(39, i)
                                <= 0.2)
                        .count()
                / 300.0;
        assertThat(rejected).isCloseTo(0.2, within(4 * Math.sqrt(0.2 * 0.8 / 300)));
        assertThat(Fit.of(Family.WEIBULL, Testing.data("aarset")).goodnessOfFit(199, 1))
                .isLessThan(0.01);
    }

    @Test
    void kaplanMeierMatchesAHandCalculation() {
        KaplanMeier estimate = KaplanMeier.of(LifeData.parse("1, 2+, 3, 3+, 4, 5+"));
        assertClose(estimate.reliability(3), 5.0 / 6 * 3 / 4, 1e-15);
        double factor = Math.exp(1.959964 * Math.sqrt(1.0 / 30 + 1.0 / 12) / -Math.log(0.625));
        assertClose(estimate.interval(3.5, 0.95).lower(), Math.pow(0.625, factor), 1e-6);
        assertClose(estimate.interval(0.5, 0.95).lower(), Math.pow(0.025, 1.0 / 6), 1e-12);
        Testing.assertNoEstimate(() -> estimate.reliability(6), "longest time");
    }

    @Test
    void demonstrationPlansMeetTheBinomialBound() {
        assertThat(Demonstration.of(0.9, 0.9).units()).isEqualTo(22);
        Demonstration plan = Demonstration.of(0.95, 0.9).allowing(2);
        int n = (int) plan.units();
        assertThat(0.1)
                .isBetween(
                        new BinomialDistribution(n, 0.05).cumulativeProbability(2),
                        new BinomialDistribution(n - 1, 0.05).cumulativeProbability(2));
        double hours = plan.timePerUnit(20, 1000, 2);
        assertClose(
                new BinomialDistribution(20, 1 - Math.pow(0.95, hours * hours / 1e6)).cumulativeProbability(2),
                0.1,
                1e-9);
        assertThat(plan.units(1000, hours, 2)).isEqualTo(20);
        assertClose(Demonstration.of(0.9, 0.9).totalTime(100), 100 * Math.log(0.1) / Math.log(0.9), 1e-12);
    }
}
