package dev.lifelab.system;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.Testing;
import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Exponential;
import dev.lifelab.distribution.ExponentiatedWeibull;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Lognormal;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.numeric.Special;
import dev.lifelab.paper.Thesis;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class StressStrengthTest {
    static List<Map<String, String>> reference() {
        return Testing.reference("systems");
    }

    static Stream<StressStrength> systems() {
        return Stream.of(
                StressStrength.parallel(4),
                StressStrength.series(4),
                StressStrength.outOf(2, 4),
                StressStrength.outOf(3, 4),
                StressStrength.standby(4));
    }

    @ParameterizedTest
    @MethodSource("reference")
    void matchesHighPrecisionValues(Map<String, String> row) {
        StressStrength system = StressStrength.outOf(Integer.parseInt(row.get("s")), Integer.parseInt(row.get("k")));
        assertClose(
                system.reliability(
                        Testing.distribution(row.get("strength_family"), row.get("strength_parameters")),
                        Testing.distribution(row.get("stress_family"), row.get("stress_parameters"))),
                Double.parseDouble(row.get("reliability")),
                1e-10);
    }

    @ParameterizedTest
    @MethodSource("systems")
    void formulasAgreeWithBuildingTheSystem(StressStrength system) {
        Lifetime stress = Thesis.law(2);
        for (List<? extends Lifetime> strengths : List.of(
                List.of(Thesis.law(3)),
                List.of(Thesis.law(1), Thesis.law(1), Thesis.law(5), Thesis.law(2.5)),
                List.of(Gamma.of(9, 0.15)),
                List.of(Gamma.of(9, 0.15), Lognormal.of(0.2, 0.4), Weibull.of(30, 1.2), Exponential.ofMean(2)))) {
            double r = system.reliability(strengths, stress);
            assertClose(r + system.failureProbability(strengths, stress), 1, 1e-10);
            assertThat(system.simulate(strengths, stress, 50_000, 1))
                    .isCloseTo(r, within(4 * Math.sqrt(r * (1 - r) / 50_000)));
        }
    }

    @ParameterizedTest
    @CsvSource({"1,1,1e12", "2,3,1e6", "150,300,1", "299,300,0.01", "5,400,3", "3,5,1e-4"})
    void quadratureMatchesTheClosedFormInBothTails(int s, int k, double power) {
        for (List<ExponentiatedWeibull> distributions : List.of(
                List.of(ExponentiatedWeibull.of(power, 3, 1e9)),
                IntStream.range(0, k)
                        .mapToObj(i -> ExponentiatedWeibull.of(power * (1 + i % 2), 3, 1e9))
                        .toList())) {
            double[] chances =
                    Interference.chances(s, k, distributions, Weibull.of(3, 1e9), Interference.TOLERANCE, panel -> {});
            assertClose(chances[0], StressStrength.outOf(s, k).reliability(distributions, Weibull.of(3, 1e9)), 1e-8);
            assertClose(
                    chances[1], StressStrength.outOf(s, k).failureProbability(distributions, Weibull.of(3, 1e9)), 1e-8);
        }
    }

    @ParameterizedTest
    @CsvSource({"7,0.6,0.8", "0.001,1e-4,1e-4", "1,1e-6,3", "1,3,1e-6", "-20,2,2", "20,1,0.01"})
    void narrowAndSkewedLognormalsMatchTheNormalFormula(double gap, double strengthSigma, double stressSigma) {
        double z = gap / Math.hypot(strengthSigma, stressSigma);
        Lifetime strength = Lognormal.of(gap - 20, strengthSigma);
        assertClose(
                StressStrength.single().failureProbability(strength, Lognormal.of(-20, stressSigma)),
                Special.normalCdf(-z),
                1e-8);
        assertClose(
                StressStrength.single().reliability(strength, Lognormal.of(-20, stressSigma)),
                Special.normalCdf(z),
                1e-8);
    }

    @ParameterizedTest
    @CsvSource({"50,4,35,3", "-2,1,-3,5", "1e9,1,999999994,0.5", "0,1e-6,1,1", "7,1000,0,1", "30,1,0,1"})
    void normalLawsGiveTheTextbookFormula(double strength, double strengthSd, double stress, double stressSd) {
        double z = (strength - stress) / Math.hypot(strengthSd, stressSd);
        Normal x = Normal.of(strength, strengthSd);
        Normal y = Normal.of(stress, stressSd);
        assertClose(StressStrength.single().reliability(x, y), Special.normalCdf(z), 1e-8);
        assertClose(StressStrength.single().failureProbability(x, y), Special.normalCdf(-z), 1e-8);
        // Sheppard's formula for two normals of mean zero that are both positive.
        double correlation = 1 / (1 + Math.pow(strengthSd / stressSd, 2));
        assertClose(
                StressStrength.series(2).reliability(Normal.of(stress, strengthSd), y),
                0.25 + Math.asin(correlation) / (2 * Math.PI),
                1e-8);
    }

    @Test
    void aUsersFormulaMayOverflowInItsTails() {
        class Typed extends Lifetime {
            final double id;
            final DoubleUnaryOperator formula;

            Typed(double id, DoubleUnaryOperator formula) {
                this.id = id;
                this.formula = formula;
            }

            @Override
            public Map<String, Double> parameters() {
                return Map.of("id", id);
            }

            @Override
            protected double logDensityAt(double t) {
                return Math.log((formula.applyAsDouble(t * (1 - 1e-5)) - formula.applyAsDouble(t * (1 + 1e-5)))
                                / (2e-5 * t))
                        + formula.applyAsDouble(t);
            }

            @Override
            protected double logReliabilityAt(double t) {
                return formula.applyAsDouble(t);
            }
        }
        StressStrength single = StressStrength.single();
        List<DoubleFunction<Lifetime>> lindleys = List.of(
                a -> new Typed(a, t -> Math.log1p(a * t / (1 + a)) - a * t),
                a -> new Typed(a, t -> Math.log((1 + a + a * t) / (1 + a) * Math.exp(-a * t))));
        lindleys.forEach(distribution ->
                assertClose(single.reliability(distribution.apply(1), distribution.apply(2)), 58.0 / 81, 1e-8));
        // Logistic in ln t, with a tail so heavy that the other formula is asked for its value at 1e300.
        Lifetime heavy = new Typed(1, t -> -Math.log1p(t));
        Lifetime typedGamma = new Typed(2, t -> Math.log1p(t + t * t / 2) - t + 0 * (t * t));
        assertClose(single.reliability(typedGamma, heavy), single.reliability(Gamma.of(3, 1), heavy), 1e-8);
        Lifetime holed = new Typed(3, t -> t > 2 && t < 2.5 ? Double.NaN : -t);
        assertThatThrownBy(() -> single.reliability(holed, Gamma.of(3, 1)))
                .isInstanceOfAny(IllegalArgumentException.class, ArithmeticException.class);
    }

    @Test
    void estimatorsThatNeedExactPositiveValuesRefuseOthersByName() {
        LifeData whole = LifeData.of(1, 2, 3);
        double[] ends = {2, 5};
        int[] ones = {1, 1};
        Map.of(
                        "is censored", LifeData.of(2, 3).withSurvivors(2, 4),
                        "interval-censored", LifeData.ofIntervals(new double[] {1, 4}, ends, ones, new double[2]),
                        "truncated", LifeData.ofIntervals(ends, ends, ones, new double[] {1, 0}))
                .forEach((kind, strengths) -> {
                    SystemData data = SystemData.of(StressStrength.single(), strengths, whole);
                    assertRefused(() -> data.withBaseline(Thesis.BASELINE), kind);
                    assertRefused(() -> SystemEstimators.NONPARAMETRIC.estimate(data), kind);
                });
        SystemData signed = SystemData.signed(StressStrength.single(), new double[] {-1, 3}, new double[] {-2, 0});
        assertClose(SystemEstimators.NONPARAMETRIC.estimate(signed), 0.75, 1e-15);
        assertRefused(() -> SystemEstimators.SEPARATE_WEIBULLS.estimate(signed), "least value is -1");
        assertRefused(() -> signed.withBaseline(Thesis.BASELINE), "least value is -1");
    }

    @Test
    void skewedGammasMatchTheBetaFormula() {
        assertClose(
                StressStrength.single().failureProbability(Gamma.of(0.05, 3), Gamma.of(0.02, 1)),
                RegularizedBeta.value(0.25, 0.05, 0.02),
                1e-8);
        assertRefused(() -> StressStrength.single().reliability(Gamma.of(0.001, 3), Gamma.of(0.001, 1)), "skewed");
    }

    @Test
    void badInputIsNamed() {
        assertRefused(() -> StressStrength.outOf(4, 3), "s is 4", "k = 3");
        assertRefused(
                () -> StressStrength.parallel(3).reliability(List.of(Thesis.law(1), Thesis.law(2)), Thesis.law(1)),
                "strength distributions is 2",
                "k = 3");
        assertRefused(
                () -> SystemData.of(StressStrength.single(), new double[0], new double[] {1}),
                "strength sample is empty");
        assertRefused(
                () -> SystemData.of(StressStrength.single(), new double[] {1}, new double[] {1, -2}),
                "value 2 of the stress sample is -2");
        assertRefused(
                () -> SystemData.of(
                        StressStrength.series(3), List.of(new double[] {1}, new double[] {1}), new double[] {1}),
                "strength samples is 2");
        assertRefused(() -> PowerEstimator.MLE.power(Measurements.of(1, 2)), "baseline");
    }
}
