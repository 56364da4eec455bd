package dev.lifelab.system;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.Testing;
import dev.lifelab.distribution.ExponentiatedWeibull;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Lognormal;
import dev.lifelab.estimate.Interval;
import dev.lifelab.estimate.Prior;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.numeric.Maximum;
import dev.lifelab.numeric.Roots;
import dev.lifelab.paper.Thesis;
import dev.lifelab.study.Figure;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Results;
import dev.lifelab.study.SystemStudy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SystemInferenceTest {
    private static final StressStrength SINGLE = StressStrength.single();
    private static final SystemData FIBRES =
            SystemData.of(SINGLE, Testing.data("carbon_10mm"), Testing.data("carbon_20mm"));
    private static final SystemData KNOWN = SystemData.of(
                    SINGLE, Thesis.law(2).sample(9, 1), Thesis.law(4).sample(14, 2))
            .withBaseline(Thesis.BASELINE);
    private static final SystemEstimator BAYES = SystemEstimators.bayes(Prior.jeffreys(), Prior.jeffreys());

    @Test
    void eachEstimatorOfThePowerSolvesItsOwnEquation() {
        Measurements x = KNOWN.stress();
        double[] logs = Arrays.stream(x.values())
                .map(v -> Math.log(1 - Math.exp(-v * v * v)))
                .toArray();
        double unbiased = -13 / Arrays.stream(logs).sum();
        assertClose(PowerEstimator.UNBIASED.power(x), unbiased, 1e-12);
        double start = PowerEstimator.MEDIAN.power(x);
        assertClose(Thesis.law(start).quantile(0.5), x.median(), 1e-12);
        double step = start * x.mean() / Thesis.law(start).mean();
        assertClose(PowerEstimator.MOMENT_STEP.power(x), step, 1e-10);
        assertClose(Thesis.law(PowerEstimator.MOMENT_ROOT.power(x)).mean(), x.mean(), 1e-10);
        assertClose(PowerEstimator.SH2.power(x), 0.3 * unbiased + 0.7 * step, 1e-10);
        double d = unbiased - step;
        assertClose(
                PowerEstimator.THOMPSON.power(x), step + 0.01 * d * d * d / (d * d + unbiased * unbiased / 12), 1e-10);
        assertClose(
                PowerEstimator.LEAST_SQUARES.power(x),
                Maximum.near(
                        a -> -IntStream.range(0, 14)
                                .mapToDouble(i -> Math.pow(a * logs[i] - Math.log((i + 1) / 15.0), 2))
                                .sum(),
                        4,
                        1),
                1e-6);
        double root = Roots.between(
                a -> 14 / a
                        + IntStream.range(0, 14)
                                .mapToDouble(i -> logs[i] * (i + 1 - (13 - i) / Math.expm1(-a * logs[i])))
                                .sum(),
                0.1,
                50);
        assertClose(PowerEstimator.RANKED_SET.power(x), root, 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"1,1", "2,1", "10,1", "300,1", "12,3", "40,8"})
    void theRankedSetEstimateIsTheRootOfItsScoreEvenForTheWrongLaw(int n, int setSize) {
        for (int seed = 0; seed < 40; seed++) {
            double[] values = (seed % 2 == 0 ? Thesis.law(3) : Lognormal.of(-1, 0.6)).sample(n, seed);
            if (setSize == 1) {
                Arrays.sort(values);
            }
            int set = setSize == 1 ? n : setSize;
            double root = Roots.between(
                    a -> n / a
                            - IntStream.range(0, n)
                                    .mapToDouble(i -> {
                                        double u = -Math.log(Thesis.BASELINE.cdf(values[i]));
                                        return u * (i % set + 1)
                                                - (set - 1 - i % set) * (u == 0 ? 1 / a : u / Math.expm1(a * u));
                                    })
                                    .sum(),
                    1e-3,
                    1e6);
            Measurements x = (setSize == 1 ? Measurements.of(values) : Measurements.ofRankedSets(setSize, values))
                    .withBaseline(Baseline.of(Thesis.BASELINE));
            assertClose(PowerEstimator.RANKED_SET.power(x), root, 2e-9);
        }
    }

    @Test
    void theFIntervalIsExactAndIsJeffreysCredibleInterval() {
        double ratio = PowerEstimator.MLE.power(KNOWN.stress())
                / PowerEstimator.MLE.power(KNOWN.strengths().get(0));
        Interval interval = PowerEstimator.MLE.interval(KNOWN, 0.9);
        assertClose(
                interval.lower(), 1 / (1 + ratio * new FDistribution(28, 18).inverseCumulativeProbability(0.95)), 1e-8);
        assertClose(BAYES.interval(KNOWN, 0.9).upper(), interval.upper(), 1e-12);
        assertClose(PowerEstimator.MLE.lowerBound(KNOWN, 0.95), interval.lower(), 1e-12);
    }

    @Test
    void bayesByQuadratureAgreesWithBayesByDrawing() {
        // A second component of no strength leaves R as it is, but takes the sampling route.
        SystemData padded = SystemData.of(
                        StressStrength.parallel(2),
                        List.of(KNOWN.strengths().get(0).values(), new double[] {1e-90, 1e-90}),
                        KNOWN.stress().values())
                .withBaseline(Thesis.BASELINE);
        assertClose(BAYES.estimate(padded), BAYES.estimate(KNOWN), 0.01);
        assertClose(
                BAYES.interval(padded, 0.9).lower(), BAYES.interval(KNOWN, 0.9).lower(), 0.02);
    }

    @ParameterizedTest
    @CsvSource({"1,1", "1,4", "3,7", "200,150"})
    void theUmvueIsUnbiased(int n, int m) {
        Figure bias = SystemStudy.of(SINGLE, Thesis.law(2), Thesis.law(4))
                .sampleSizes(List.of(n), m)
                .compare(SystemEstimators.UMVUE)
                .measure(Measure.bias())
                .simulate(n > 9 ? 2000 : 100_000, 1)
                .figure("UMVUE", "bias");
        assertThat(bias.failures()).isZero();
        assertThat(bias.value()).isCloseTo(0, within(4 * bias.standardError()));
    }

    @Test
    void theFibresGiveTheReferenceValuesInAnyUnit() {
        SystemData pascals = SystemData.of(
                SINGLE,
                Testing.data("carbon_10mm").scaledBy(1e9),
                Testing.data("carbon_20mm").scaledBy(1e9));
        Map.of(
                        SystemEstimators.COMMON_SHAPE_WEIBULL,
                        0.771507,
                        SystemEstimators.separateWeibulls(199, 1),
                        0.757553,
                        SystemEstimators.nonparametric(199, 1),
                        0.770186)
                .forEach((estimator, r) -> {
                    assertClose(estimator.estimate(FIBRES), r, 1e-6);
                    assertThat(estimator.interval(FIBRES, 0.95).contains(r)).isTrue();
                    assertClose(
                            estimator.interval(pascals, 0.95).lower(),
                            estimator.interval(FIBRES, 0.95).lower(),
                            1e-6);
                });
    }

    @Test
    void theJointFitIsAMaximumOfTheFullLikelihood() {
        List<Lifetime> distributions = SystemEstimators.jointLaws(FIBRES);
        ToDoubleFunction<double[]> likelihood = p -> IntStream.range(0, 2)
                .mapToDouble(i -> Arrays.stream(FIBRES.samples().get(i).values())
                        .map(ExponentiatedWeibull.of(p[i], p[2], p[3])::logDensity)
                        .sum())
                .sum();
        double[] found = {
            Baseline.powerOf(distributions.get(0)),
            Baseline.powerOf(distributions.get(1)),
            Quantity.SHAPE.of(distributions.get(0)),
            Quantity.SCALE.of(distributions.get(0))
        };
        assertClose(Maximum.polish(likelihood, found, found)[0], found[0], 1e-4);
        assertThat(SystemEstimators.jointFit(99, 1).interval(FIBRES, 0.9).contains(found[0] / (found[0] + found[1])))
                .isTrue();
    }

    @Test
    void intervalsCoverAtAboutTheirLevel() {
        Results results = SystemStudy.of(StressStrength.outOf(2, 3), Thesis.law(1), Thesis.law(1))
                .sampleSizes(30)
                .compare(
                        PowerEstimator.MLE,
                        SystemEstimators.COMMON_SHAPE_WEIBULL,
                        SystemEstimators.nonparametric(199, 1))
                .measure(Measure.coverage(0.9))
                .simulate(500, 1);
        results.estimators()
                .forEach(name -> assertThat(results.value(name, "90% coverage"))
                        .as(name)
                        .isCloseTo(0.9, within(4 * Math.sqrt(0.09 / 500))));
    }

    @Test
    void samplesThatDoNotOverlapAreBoundedOnlyByAModel() {
        SystemData apart = SystemData.of(SINGLE, new double[] {10, 11, 12, 14}, new double[] {1, 2, 3, 4});
        Testing.assertNoEstimate(() -> SystemEstimators.NONPARAMETRIC.interval(apart, 0.95), "do not overlap");
        assertThat(SystemEstimators.COMMON_SHAPE_WEIBULL.lowerBound(apart, 0.95))
                .isStrictlyBetween(0.5, 1.0);
        assertThat(SystemEstimators.sideBySide(apart, 0.95, SystemEstimators.NONPARAMETRIC, PowerEstimator.MLE)
                        .note())
                .contains("do not overlap", "baseline");
    }

    @Test
    void rankedSetsGainWhatTheirInformationPredicts() {
        SystemStudy study = SystemStudy.of(SINGLE, Thesis.law(2), Thesis.law(4))
                .sampleSizes(60)
                .compare(PowerEstimator.MLE, PowerEstimator.RANKED_SET)
                .measure(Measure.mse());
        // For an exponential scale, sets of m carry 1 + 0.4041(m − 1) times the information (Stokes, 1995).
        assertClose(
                study.simulate(8000, 1).value("MLE", "MSE")
                        / study.rankedSets(4).simulate(8000, 1).value("RSS", "MSE"),
                1 + 3 * 0.4041,
                0.09);
        assertRefused(() -> study.rankedSets(7).simulate(10, 1), "60", "set size, 7");
    }
}
