package dev.lifelab.internal.formula;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertRefused;
import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.Testing;
import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.GeneralisedExponential;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Loglogistic;
import dev.lifelab.distribution.Lognormal;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.estimate.Fit;
import dev.lifelab.model.Formulas;
import dev.lifelab.model.Model;
import dev.lifelab.numeric.Special;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParsedFormulaTest {
    private static Formulas model(String formula, String names) {
        return Model.parse("model", formula, names.split(" "));
    }

    @Test
    void publishedFormulasKeepTheirDigitsAtExtremePoints() {
        List<Map<String, String>> misses = new ArrayList<>();
        for (Map<String, String> row : Testing.reference("formulas")) {
            Formulas model = model(row.get("formula"), row.get("parameters").replaceAll("=\\S+", ""));
            for (String name : model.parameterNames()) {
                model = model.real(name);
            }
            Lifetime distribution = model.at(
                    Arrays.stream(row.get("parameters").replaceAll("\\w+=", "").split(" "))
                            .mapToDouble(Double::parseDouble)
                            .toArray());
            double t = Double.parseDouble(row.get("t"));
            double worst = Map.of(
                            "lnF", log(distribution.cdf(t)),
                            "lnR", distribution.logReliability(t),
                            "lnf", distribution.logDensity(t))
                    .entrySet()
                    .stream()
                    .mapToDouble(got -> Math.abs(got.getValue() - Double.parseDouble(row.get(got.getKey())))
                            / Math.max(1, Math.abs(got.getValue()) / 1000))
                    .max()
                    .orElseThrow();
            assertThat(worst).as(row.toString()).isLessThan(1e-5);
            if (worst > 1e-9) {
                misses.add(row);
            }
        }
        assertThat(misses).hasSizeLessThanOrEqualTo(1);
    }

    static Stream<List<Lifetime>> builtInEquivalents() {
        return Stream.of(
                List.of(model("H(t) = (t/s)^k", "k s").at(300, 5), Weibull.of(300, 5)),
                List.of(model("S(x) = e^-(x/s)^k", "k s").at(0.3, 1e9), Weibull.of(0.3, 1e9)),
                List.of(model("F(t) = t^b/(s^b + t^b)", "b s").at(25, 1e9), Loglogistic.of(25, 1e9)),
                List.of(model("F(t) = (1 + tanh(b ln(t/s)/2))/2", "b s").at(5, 2), Loglogistic.of(5, 2)),
                List.of(model("F(t) = Pgam(k, t/s)", "k s").at(0.4, 3), Gamma.of(0.4, 3)),
                List.of(model("F(t) = Pgam(k, t/s)", "k s").at(900, 3), Gamma.of(900, 3)),
                List.of(model("F(t) = Phi((ln(t) - m)/s)", "m s").at(2, 0.1), Lognormal.of(2, 0.1)),
                List.of(
                        model("F(t) = 1/2 + erf((log(t) - m)/(s sqrt(2)))/2", "m s")
                                .at(2, 1),
                        Lognormal.of(2, 1)),
                List.of(model("F(t) = Ibeta(1 - exp(-l t), a, 1)", "a l").at(7, 2), GeneralisedExponential.of(7, 2)),
                List.of(model("F(t) = Ibeta(1 - exp(-t^k), 1, b)", "k b").at(2, 0.01), Weibull.of(2, 10)));
    }

    @ParameterizedTest
    @MethodSource("builtInEquivalents")
    void aFormulaEqualsTheBuiltInDistributionFarIntoBothTails(List<Lifetime> pair) {
        Lifetime parsed = pair.get(0);
        Lifetime exact = pair.get(1);
        for (double h : new double[] {1e-40, 1e-8, 0.01, 0.7, 10, 60, 2000}) {
            double t = exact.timeAtCumulativeHazard(h);
            assertClose(parsed.timeAtCumulativeHazard(h), t, 1e-9);
            assertClose(parsed.cumulativeHazard(t), h, 1e-9);
            assertClose(parsed.hazard(t), exact.hazard(t), 1e-8);
            assertThat(parsed.logDensity(t)).isCloseTo(exact.logDensity(t), within(1e-8));
        }
        assertClose(parsed.mean(), exact.mean(), 1e-9);
        assertClose(parsed.variance(), exact.variance(), 1e-8);
        assertClose(
                parsed.sample(1, 4)[0],
                exact.timeAtCumulativeHazard(Weibull.of(1, 1).sample(1, 4)[0]),
                1e-9);
    }

    @Test
    void trigonometricAndTruncatedFormulasKeepTheirTails() {
        assertClose(
                model("F(t) = sin(π/2 (1 - exp(-l t)))", "l").at(1).logReliability(500),
                log(PI * PI / 8) - 1000,
                1e-12);
        assertClose(model("R(t) = cos(pi/2 (1 - exp(-l t)))", "l").at(1).cdf(1e-30), PI * PI / 8 * 1e-60, 1e-12);
        assertClose(model("F(t) = tan(pi/4 (1 - exp(-l t)))", "l").at(1).reliability(99), PI / 2 * exp(-99), 1e-12);
        assertClose(model("F(t) = 2/pi arctan(t/s)", "s").at(1).reliability(1e40), 2 / PI * 1e-40, 1e-12);
        assertClose(
                model("F(t) = 2/pi asin(1 - exp(-l t))", "l").at(1).reliability(200),
                Math.sqrt(8) / PI * exp(-100),
                1e-12);
        Lifetime truncated =
                model("F(t) = (Phi((t - m)/s) - Phi(-m/s))/Phi(m/s)", "m s").at(1, 1);
        assertClose(truncated.cdf(1e-50), 1e-50 * exp(-0.5 - Special.LOG_ROOT_TWO_PI) / Special.normalCdf(1), 1e-12);
    }

    @Test
    void aTailWhoseTermsCancelIsIntegratedFromTheDensity() {
        assertClose(model("F(t) = 1 - exp(-l t) - l t exp(-l t)", "l").at(1).cdf(1e-30), 0.5e-60, 1e-8);
    }

    @Test
    void aValueWhoseDigitsAreLostIsRefused() {
        // The hazard is cosh t + cos t − 2, whose terms in t² cancel.
        Lifetime distribution = model("H(t) = l (sinh(t) + sin(t) - 2 t)", "l").at(1);
        assertClose(distribution.hazard(0.1), 1e-4 / 12, 1e-6);
        assertThatThrownBy(() -> distribution.logDensity(1e-30))
                .isInstanceOf(ArithmeticException.class)
                .hasMessageContaining("loses its digits");
    }

    @Test
    void momentsOfAHeavyTailAreRight() {
        Formulas lomax = model("F(t) = 1 - (1 + t)^-a", "a");
        assertThat(List.of(lomax.at(1).mean(), lomax.at(2).variance())).containsOnly(Double.POSITIVE_INFINITY);
        assertClose(lomax.at(1.001).mean(), 1000, 1e-7);
        double a = 4.2;
        assertClose(lomax.at(a).kurtosis(), 3 + 6 * (a * a * a + a * a - 6 * a - 2) / (a * (a - 3) * (a - 4)), 1e-8);
    }

    @Test
    void aCornerIsExact() {
        Formulas step = model("H(t) = r if(t <= 1, t, 1 + f (t - 1))", "r f");
        Fit fit = Fit.of(step, LifeData.of(.2, .45, .7, .999, 1.001, 1.1, 1.2, 1.33, 1.5, 1.9));
        // Each rate is its failures over its time on test.
        assertClose(fit.distribution().hazard(1), 4 / 8.349, 1e-6);
        assertClose(fit.distribution().hazard(Math.nextUp(1.0)), 6 / 2.031, 1e-6);
        assertThat(model("H(t) = t + max(0, t - 2)^b", "b").at(0.1).hazard(1)).isEqualTo(1);
    }

    @Test
    void supportsThresholdsAndMisprintsWorkAsForLambdas() {
        assertClose(model("F(x) = 1 - (1 - x)^b", "b").support(0, 1).at(0.5).mean(), 2.0 / 3, 1e-7);
        Lifetime late = model("R(t) = exp(-(t - g)/s)", "s g").threshold("g").at(2, 30);
        assertThat(late.cdf(29) + late.density(29)).isZero();
        assertClose(late.mean(), 32, 1e-9);
        assertRefused(() -> model("F(t) = exp(-l t)", "l").at(1), "rise from 0 to 1");
        assertRefused(() -> model("F(t) = 1 - exp(-l t); f(t) = exp(-l t)", "l").at(2), "derivative");
        assertRefused(() -> model("H(t) = if(t < 2, t, l t)", "l").at(1.01), "must meet", "t = 2");
        assertRefused(() -> model("F(t) = exp(-exp(-(t - m)/s))", "m s").at(1, 1), "whole real line");
        assertRefused(() -> model("F(t) = p (1 - exp(-t))", "p").at(0.3), "defective()");
    }

    @Test
    void inADefectiveDistributionSomeUnitsNeverFail() {
        for (Formulas model : List.of(
                model("F(t) = p (1 - exp(-t/s))", "p s"),
                Model.named("lambda", "p", "s").reliability((t, p, s) -> 1 - p + p * exp(-t / s)))) {
            Lifetime distribution = model.defective().at(0.2, 5);
            assertClose(distribution.quantile(0.1), 5 * log(2), 1e-9);
            assertClose(distribution.density(5), 0.04 / Math.E, 1e-7);
            assertClose(distribution.reliability(1e9), 0.8, 1e-12);
            assertThat(List.of(distribution.quantile(0.21), distribution.mean(), distribution.variance()))
                    .containsOnly(Double.POSITIVE_INFINITY);
            assertClose(
                    (double) Arrays.stream(distribution.sample(4000, 1))
                            .filter(Double::isFinite)
                            .count(),
                    800,
                    0.1);
            assertRefused(() -> model.defective().at(1.2, 5), "not a distribution");
        }
    }

    @Test
    void aColumnOfTimesGivesTheSameAsEachAlone() {
        Evaluator evaluator =
                ParsedFormula.of("F(t) = (1 - exp(-l t))^a", List.of("a", "l")).logDensity(new double[] {0.5, 2});
        double[] times =
                IntStream.range(0, 300).mapToDouble(i -> exp(i / 10.0 - 20)).toArray();
        assertThat(evaluator.at(times))
                .containsExactly(Arrays.stream(times).map(evaluator::at).toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"sin", "tan", "arcsin", "arctan", "sinh", "tanh", "erf", "sqrt", "abs", "-arccos", "-cos", "cosh"
            })
    void eachFunctionHasItsDerivative(String function) {
        ParsedFormula formula = ParsedFormula.of("F(t) = " + function + "(a t)", List.of("a"));
        Evaluator curve = formula.curve(new double[] {0.7});
        assertClose(
                exp(formula.logDensity(new double[] {0.7}).at(1)),
                (curve.at(1 + 1e-5) - curve.at(1 - 1e-5)) / 2e-5,
                1e-8);
    }
}
