package dev.lifelab.internal.fit;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertNoEstimate;
import static dev.lifelab.Testing.assertRefused;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.Testing;
import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Fit;
import dev.lifelab.estimate.Method;
import dev.lifelab.model.Likelihood;
import dev.lifelab.model.Model;
import dev.lifelab.model.Models;
import dev.lifelab.numeric.Special;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FitResultTest {
    private static final double[] UNITS = {1e-9, 1, 1e9};
    private static final Model POWERED =
            Model.named("typed", "power", "shape", "scale").cdf((t, a, k, s) -> pow(1 - exp(-pow(t / s, k)), a));
    private static final Model SHIFTED =
            Model.named("shifted", "k", "s", "g").threshold("g").cdf((t, k, s, g) -> 1 - exp(-pow((t - g) / s, k)));

    static List<Map<String, String>> field() {
        return Testing.reference("field-fits");
    }

    @ParameterizedTest
    @MethodSource("field")
    void intervalAndTruncatedDataMatchTheReference(Map<String, String> row) {
        String family = row.get("family");
        Fit fit = Fit.of(
                family.equals("loglogistic") ? Models.LOGLOGISTIC : Family.valueOf(family.toUpperCase(Locale.ROOT)),
                LifeData.read("src/test/resources/field/" + row.get("dataset") + ".csv"));
        assertClose(
                row.get("parameter").equals("loglik") ? fit.logLikelihood() : fit.parameter(row.get("parameter")),
                Double.parseDouble(row.get("value")),
                1e-8);
    }

    static Stream<Arguments> distributions() {
        return Stream.of(
                distribution(
                        Model.named("Gompertz", "a", "b").cdf((t, a, b) -> 1 - exp(-a / b * (exp(b * t) - 1))),
                        0.1,
                        0.8),
                distribution(Model.named("small power", "a", "l").cdf((t, a, l) -> pow(1 - exp(-l * t), a)), 0.1, 0.5),
                distribution(Model.named("Fréchet", "a", "l").cdf((t, a, l) -> exp(-l * pow(t, -a))), 3, 2),
                distribution(Model.named("narrow", "k", "s").cdf((t, k, s) -> 1 - exp(-pow(t / s, k))), 200, 2),
                distribution(
                        Model.named("lognormal", "m", "s")
                                .real("m")
                                .cdf((t, m, s) -> Special.normalCdf((log(t) - m) / s)),
                        -1,
                        0.5),
                distribution(
                        Model.named("modified Weibull", "a", "b", "l")
                                .cdf((t, a, b, l) -> 1 - exp(-a * pow(t, b) * exp(l * t))),
                        0.3,
                        0.6,
                        0.4),
                distribution(Model.named("Pareto", "a", "k").threshold("k").cdf((t, a, k) -> 1 - pow(k / t, a)), 2, 3),
                distribution(SHIFTED, 2, 1, 3),
                distribution(Models.GENERALISED_GAMMA, 1.5, 2, 3),
                distribution(Models.HYPEREXPONENTIAL, 1, 0.15),
                distribution(Family.GAMMA.holding("shape", 2), 3));
    }

    private static Arguments distribution(Model model, double... values) {
        return Arguments.of(model, model.at(values));
    }

    @ParameterizedTest
    @MethodSource("distributions")
    void aFitBeatsTheTruthAndIsTheSameInAnyUnit(Model model, Lifetime truth) {
        LifeData data = LifeData.of(truth.sample(80, 2)).withSurvivors(3, truth.quantile(0.6));
        Fit plain = Fit.of(model, data);
        assertThat(plain.logLikelihood() - Likelihood.of(truth, data)).isBetween(0.0, 7.0);
        for (double unit : UNITS) {
            assertClose(
                    Fit.of(model, data.scaledBy(unit))
                            .distribution()
                            .cdf(unit * plain.distribution().quantile(0.2)),
                    0.2,
                    1e-5);
        }
    }

    @Test
    void aFitAtItsThresholdKeepsItsDigitsThoughTheDensityThereIsExtrapolated() {
        Model pareto = Model.named("Pareto", "a", "k").threshold("k").cdf((t, a, k) -> 1 - pow(k / t, a));
        for (int seed = 1; seed <= 12; seed++) {
            double[] times = pareto.at(2, 3).sample(80, seed);
            double first = Arrays.stream(times).min().orElseThrow();
            double exact = 80 / Arrays.stream(times).map(t -> log(t / first)).sum();
            assertClose(Fit.of(pareto, LifeData.of(times)).parameter("a"), exact, 1e-5);
        }
    }

    @Test
    void theQuickClimbAgreesWithTheBuiltInWhateverTheOrderTheUnitAndTheMethod() {
        Model typed = Model.named("typed", "scale", "shape").cdf((t, s, k) -> 1 - exp(-pow(t / s, k)));
        for (int seed = 0; seed < 60; seed++) {
            Lifetime truth = Family.WEIBULL.at(pow(3, seed % 4 - 1), pow(1000, seed % 5 - 2));
            LifeData data = LifeData.of(truth.sample(8 + seed, seed));
            for (Method method : List.of(Method.MAXIMUM_LIKELIHOOD, Method.SPACINGS, Method.ANDERSON_DARLING)) {
                assertClose(
                        method.fit(typed, data).parameters().get("shape"),
                        method.fit(Family.WEIBULL, data).parameters().get("shape"),
                        1e-6);
            }
        }
    }

    @Test
    void aTypedModelOfThreeParametersAgreesWithTheBuiltIn() {
        LifeData bearings = Testing.data("ball_bearings");
        Fit typed = Fit.of(POWERED, bearings);
        Fit.of(Family.EXPONENTIATED_WEIBULL, bearings)
                .distribution()
                .parameters()
                .forEach((name, value) -> assertClose(typed.parameter(name), value, 1e-5));
        assertNoEstimate(() -> Fit.of(POWERED, Testing.data("aarset")), "keeps rising", "power → 0");
        assertNoEstimate(() -> Fit.of(POWERED, Testing.data("genfan")), "keeps rising", "power → ∞");
        assertRefused(typed::family, "typed", "model()");
    }

    @Test
    void roundingErrorOnARisingRidgeIsNeverTakenForAPeak() {
        Model lomax = Model.named("Lomax", "a", "s").cdf((t, a, s) -> 1 - pow(1 + t / s, -a));
        for (int seed = 0; seed < 12; seed++) {
            for (double unit : UNITS) {
                LifeData rising = LifeData.of(Weibull.of(1.8, unit).sample(20, seed));
                assertNoEstimate(() -> Fit.of(lomax, rising), "keeps rising", "a → ∞");
            }
        }
    }

    @Test
    void aFlatLikelihoodNamesWhatIsUndetermined() {
        Model product = Model.named("product", "a", "b").cdf((t, a, b) -> 1 - exp(-a * b * t));
        assertNoEstimate(() -> Fit.of(product, Testing.data("aircondit9")), "flat", "a and b");
        LifeData seenOnce = LifeData.ofIntervals(
                new double[] {0, 5}, new double[] {5, Double.POSITIVE_INFINITY}, new int[] {3, 7}, new double[2]);
        assertNoEstimate(() -> Fit.of(Family.WEIBULL, seenOnce), "flat");
        assertClose(Fit.of(Family.EXPONENTIAL, seenOnce).distribution().cdf(5), 0.3, 1e-9);
    }

    @Test
    void aThresholdMayRestAtTheFirstFailureOrBeforeIt() {
        LifeData data = Testing.data("ball_bearings");
        double first = Arrays.stream(data.values()).min().orElseThrow();
        Model typed =
                Model.named("late", "rate", "threshold").threshold("threshold").cdf((t, r, g) -> 1 - exp(-r * (t - g)));
        for (Model model : List.of(typed, Models.TWO_PARAMETER_EXPONENTIAL)) {
            Fit fit = Fit.of(model, data);
            assertThat(fit.parameter("threshold")).isEqualTo(first);
            assertClose(1 / fit.parameter("rate"), data.totalTime() / data.size() - first, 1e-5);
        }
        assertThat(Fit.of(SHIFTED, data).toString()).contains("local maximum");
        LifeData steep = LifeData.of(SHIFTED.at(0.5, 1, 3).sample(30, 1));
        assertNoEstimate(() -> Fit.of(SHIFTED, steep), "without limit", "first failure");
    }

    @Test
    void aHeldShapeLeavesTheWeibullAClosedForm() {
        LifeData fans = Testing.data("genfan");
        double squares = 0;
        for (int i = 0; i < fans.rows(); i++) {
            squares += fans.count(i) * pow(fans.time(i), 2);
        }
        Fit fit = Fit.of(Family.WEIBULL.holding("shape", 2), fans);
        assertClose(fit.parameter("scale"), Math.sqrt(squares / fans.failures()), 1e-9);
        assertThat(fit.interval("shape", 0.9).width()).isZero();
        assertClose(fit.aic(), 2 - 2 * fit.logLikelihood(), 1e-15);
    }
}
