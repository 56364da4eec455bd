package dev.lifelab.distribution;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.Testing;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DistributionsTest {
    static List<Map<String, String>> reference() {
        return Testing.reference("distributions");
    }

    @ParameterizedTest
    @MethodSource("reference")
    void matchesHighPrecisionValues(Map<String, String> row) {
        Lifetime distribution = Testing.distribution(row.get("family"), row.get("parameters"));
        double x = Double.parseDouble(row.get("argument"));
        double value = switch (row.get("function")) {
            case "quantile" -> distribution.quantile(x);
            case "density" -> distribution.density(x);
            case "reliability" -> distribution.reliability(x);
            case "logReliability" -> distribution.logReliability(x);
            case "hazard" -> distribution.hazard(x);
            case "mean" -> distribution.mean();
            default -> distribution.variance();
        };
        assertClose(value, Double.parseDouble(row.get("value")), 1e-9);
    }

    @Test
    void specialCasesCoincide() {
        Map<Lifetime, Lifetime> pairs = Map.of(
                GeneralisedGamma.of(1, 2.5, 3),
                Gamma.of(2.5, 3),
                GeneralisedGamma.of(1.7, 1, 3),
                Weibull.of(1.7, 3),
                ExponentiatedWeibull.of(1, 0.6, 3),
                Weibull.of(0.6, 3),
                Gamma.of(1, 4),
                Exponential.ofRate(0.25),
                Hyperexponential.ofRate(2, 0.5),
                Exponential.ofMean(0.5));
        pairs.forEach((general, special) -> {
            for (double t : new double[] {0, 1e-30, 0.5, 20, 1e14}) {
                assertClose(general.hazard(t), special.hazard(t), 1e-10);
                assertClose(general.logReliability(t), special.logReliability(t), 1e-10);
            }
            assertClose(general.kurtosis(), special.kurtosis(), 1e-10);
        });
    }

    @Test
    void aNarrowWeibullKeepsItsVariance() {
        assertClose(Weibull.of(1e6, 1).variance(), Math.PI * Math.PI / 6e12, 1e-5);
        assertClose(Weibull.of(1e6, 1).skewness(), -1.1395470994, 1e-5);
    }

    @Test
    void theThresholdShiftsTheLaw() {
        Lifetime distribution = TwoParameterExponential.ofRate(2, 3);
        assertThat(List.of(
                        distribution.reliability(3),
                        distribution.density(2.9),
                        distribution.quantile(0),
                        distribution.mean()))
                .containsExactly(1.0, 0.0, 3.0, 3.5);
        assertClose(distribution.moment(2), 0.25 + 3.5 * 3.5, 1e-10);
    }

    @Test
    void theMomentGeneratingFunctionIsAnExpectation() {
        Gamma distribution = Gamma.of(2.5, 2);
        assertClose(distribution.momentGeneratingFunction(0.2), distribution.expect(t -> Math.exp(0.2 * t)), 1e-9);
        assertThat(distribution.momentGeneratingFunction(0.5)).isInfinite();
    }

    @Test
    void lawsAreValuesAndBadParametersAreNamed() {
        assertThat(Gamma.of(2, 3))
                .isEqualTo(Gamma.of(2, 3))
                .isNotEqualTo(Weibull.of(2, 3))
                .hasToString("Gamma(shape 2, scale 3)");
        assertRefused(() -> Gamma.of(-1, 1), "shape is -1", "positive");
        assertRefused(() -> Weibull.of(1, Double.NaN), "scale is NaN");
        assertRefused(() -> Exponential.ofRate(0), "rate is 0");
        assertRefused(() -> Lognormal.of(0, Double.POSITIVE_INFINITY), "sigma");
        assertRefused(() -> Hyperexponential.ofRate(1, 0.6), "share is 0.6");
    }

    @Test
    void aThreeParameterWeibullOfShapeOneIsTheTwoParameterExponential() {
        Lifetime weibull = ThreeParameterWeibull.of(1, 4, 30);
        Lifetime exponential = TwoParameterExponential.ofRate(0.25, 30);
        for (double t : new double[] {29, 30, 31, 900}) {
            assertClose(weibull.density(t), exponential.density(t), 1e-12);
            assertClose(weibull.cdf(t), exponential.cdf(t), 1e-12);
            assertClose(weibull.hazard(t), exponential.hazard(t), 1e-12);
        }
        assertClose(weibull.quantile(0.3), exponential.quantile(0.3), 1e-12);
        assertClose(weibull.moment(2), 34 * 34 + weibull.variance(), 1e-9);
    }
}
