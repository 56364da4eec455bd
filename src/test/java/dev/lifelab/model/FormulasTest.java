package dev.lifelab.model;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertRefused;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.GeneralisedExponential;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Loglogistic;
import dev.lifelab.distribution.TwoParameterExponential;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.estimate.Fit;
import dev.lifelab.numeric.Special;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Beta;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FormulasTest {
    private static final Formulas GE =
            Model.named("generalised exponential", "alpha", "lambda").cdf((t, a, l) -> pow(1 - exp(-l * t), a));
    private static final Model LOGLOGISTIC =
            Model.named("overflowing", "b", "s").cdf((t, b, s) -> pow(t, b) / (pow(s, b) + pow(t, b)));

    /** Typed distributions, each with the built-in distribution that it should equal. */
    static Stream<List<Lifetime>> twins() {
        Model weibull = Model.named("Weibull", "k", "s").reliability((t, k, s) -> exp(-pow(t / s, k)));
        return Stream.of(
                List.of(GE.at(2, 0.5), GeneralisedExponential.of(2, 0.5)),
                List.of(GE.at(0.1, 1e9), GeneralisedExponential.of(0.1, 1e9)),
                List.of(
                        GE.quantile((p, a, l) -> -log(1 - pow(p, 1 / a)) / l).at(0.2, 1e-9),
                        GeneralisedExponential.of(0.2, 1e-9)),
                List.of(LOGLOGISTIC.at(25, 1e9), Loglogistic.of(25, 1e9)),
                List.of(LOGLOGISTIC.at(2.2, 1e-9), Loglogistic.of(2.2, 1e-9)),
                List.of(weibull.at(0.3, 5), Weibull.of(0.3, 5)),
                List.of(weibull.at(300, 5), Weibull.of(300, 5)));
    }

    @ParameterizedTest
    @MethodSource("twins")
    void aFormulaThatCancelsOrOverflowsIsRightInBothTails(List<Lifetime> pair) {
        Lifetime typed = pair.get(0);
        Lifetime exact = pair.get(1);
        for (double h : new double[] {1e-20, 1e-8, 0.01, 0.7, 10, 25, 60}) {
            double t = exact.timeAtCumulativeHazard(h);
            double tolerance = h > 1e-3 && h < 20 ? 1e-5 : 2e-2;
            assertClose(typed.timeAtCumulativeHazard(h), t, tolerance);
            assertClose(typed.cumulativeHazard(t), h, tolerance);
            assertClose(typed.hazard(t), exact.hazard(t), tolerance);
        }
        assertClose(typed.mean(), exact.mean(), 1e-7);
        assertClose(typed.variance(), exact.variance(), 1e-4);
        for (double t : new double[] {0, Double.MIN_VALUE, 1e-300, 1e300, Double.MAX_VALUE}) {
            assertThat(new double[] {typed.density(t), typed.hazard(t), typed.cdf(t)})
                    .doesNotContain(Double.NaN);
        }
    }

    @Test
    void aMomentThatDoesNotExistIsInfinite() {
        assertThat(List.of(
                        LOGLOGISTIC.at(0.8, 1).mean(),
                        LOGLOGISTIC.at(1.9, 1).variance(),
                        LOGLOGISTIC.at(3.5, 1).kurtosis()))
                .containsOnly(Double.POSITIVE_INFINITY);
    }

    @Test
    void aLawKeepsToItsSupport() {
        Model unit = Model.named("Kumaraswamy", "a", "b").support(0, 1).cdf((x, a, b) -> 1 - pow(1 - pow(x, a), b));
        Lifetime distribution = unit.at(2, 0.2);
        assertClose(distribution.mean(), 0.2 * Beta.value(1.5, 0.2), 1e-7);
        assertThat(List.of(
                        distribution.cdf(1),
                        distribution.cdf(7),
                        distribution.quantile(1),
                        1 - distribution.density(7)))
                .containsOnly(1.0);
        assertRefused(() -> Fit.of(unit, LifeData.of(0.2, 0.5, 1.5)), "(0, 1)", "row 3", "1.5");
        Lifetime late = Model.named("late", "s", "g")
                .threshold("g")
                .cdf((t, s, g) -> 1 - exp(-(t - g) / s))
                .at(2, 30);
        assertThat(List.of(late.cdf(29), late.density(29), late.quantile(0) - 30))
                .containsOnly(0.0);
        assertClose(late.density(30), 0.5, 1e-5);
        assertClose(late.mean(), TwoParameterExponential.ofRate(0.5, 30).mean(), 1e-9);
    }

    @Test
    void aMisprintIsShown() {
        Formulas model = Model.named("misprint", "l");
        assertRefused(() -> model.cdf((t, l) -> exp(-l * t)).at(1), "misprint(l 1)", "rise from 0 to 1", "F(");
        assertRefused(() -> model.cdf((t, l) -> 0.9 * (1 - exp(-l * t))).at(1), "no further", "0.9");
        assertRefused(() -> model.cdf((t, l) -> 1 - exp(-l * t) / 1.05).at(1), "no further", "0.047619");
        assertRefused(() -> model.cdf((t, l) -> 1.01 * (1 - exp(-l * t))).at(1), "rise from 0 to 1", "= 1.0");
        assertRefused(() -> model.reliability((t, l) -> (1 + l * t) * exp(-t)).at(2), "fall from 1 to 0", "R(");
        Formulas right = model.cdf((t, l) -> 1 - exp(-l * t));
        assertRefused(() -> right.density((t, l) -> exp(-l * t)).at(2), "derivative", "at t = ");
        assertRefused(() -> right.quantile((p, l) -> -log(p) / l).at(2), "invert");
        for (Model wrong : List.of(
                right.density((t, l) -> exp(-l * t)),
                right.density((t, l) -> 2 * l * exp(-l * t)),
                model.cdf((t, l) -> exp(-l * t)))) {
            assertRefused(() -> Fit.of(wrong, LifeData.of(3, 5, 9)), "is not a distribution");
        }
    }

    @Test
    void badDefinitionsNameTheirFault() {
        assertRefused(() -> Model.named("m", "a", "b", "c", "d", "e"), "from 1 to 4");
        assertRefused(() -> Model.named("m", "a", "a"), "twice");
        assertRefused(() -> Model.named("m", "a", "b").cdf((t, a) -> t), "[a, b]");
        assertRefused(() -> Model.named("m", "a").at(1), "cdf or reliability");
        assertRefused(() -> GE.real("beta"), "beta", "[alpha, lambda]");
        assertRefused(() -> GE.at(1), "[alpha, lambda]", "1 was given");
        assertRefused(() -> GE.at(-1, 1), "alpha is -1");
        assertRefused(() -> GE.between("alpha", 1, 2).at(3, 1), "alpha is 3", "(1, 2)");
        assertRefused(() -> GE.holding("alpha", 2).holding("lambda", 1), "nothing to estimate");
    }

    @Test
    void aLawPrintsItsModelAndEqualsOnlyItsOwnKind() {
        Model other = Model.named("other", "alpha", "lambda").cdf((t, a, l) -> 1 - exp(-l * pow(t, a)));
        assertThat(GE.at(2, 0.5))
                .hasToString("generalised exponential(alpha 2, lambda 0.5)")
                .isEqualTo(GE.holding("alpha", 2).at(0.5))
                .isNotEqualTo(other.at(2, 0.5));
        assertThat(GE.at(1, 1)).isNotEqualTo(other.at(1, 1));
        assertThat(handWritten(t -> -t, t -> -t)).isNotEqualTo(handWritten(t -> log(2) - 2 * t, t -> -2 * t));
    }

    @Test
    void aUsersClassIsCheckedToo() {
        assertRefused(() -> handWritten(t -> log(2) - t, t -> -t).mean(), "derivative");
        Lifetime normal =
                handWritten(t -> -0.5 * pow(t - 1, 2) - Special.LOG_ROOT_TWO_PI, t -> Special.logNormalTail(t - 1));
        assertRefused(() -> normal.sample(3, 1), "rise from 0 to 1", "0.158655");
    }

    private static Lifetime handWritten(DoubleUnaryOperator logDensity, DoubleUnaryOperator logReliability) {
        return new Lifetime() {
            @Override
            public Map<String, Double> parameters() {
                return Map.of("scale", 1.0);
            }

            @Override
            protected double logDensityAt(double t) {
                return logDensity.applyAsDouble(t);
            }

            @Override
            protected double logReliabilityAt(double t) {
                return logReliability.applyAsDouble(t);
            }
        };
    }

    @Test
    void drawsWithoutAQuantileFunctionAreThoseOfTheClosedForm() {
        for (double shape : new double[] {0.3, 1, 40}) {
            double[] exact = Weibull.of(shape, 1e5).sample(3000, 1);
            double[] drawn = Model.named("typed", "k", "s")
                    .cdf((t, k, s) -> 1 - exp(-pow(t / s, k)))
                    .at(shape, 1e5)
                    .sample(3000, 1);
            for (int i = 0; i < exact.length; i++) {
                assertClose(drawn[i], exact[i], 1e-9);
            }
        }
    }
}
