package dev.lifelab.study;

import static dev.lifelab.Testing.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.distribution.Exponential;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.estimate.Estimator;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.estimate.Loss;
import dev.lifelab.estimate.Prior;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.numeric.GammaIntegral;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactRiskTest {
    private static final Quantity R1 = Quantity.reliability(1);

    private static double exact(int n, Estimator estimator, Measure measure) {
        return Study.of(Exponential.ofMean(1))
                .sampleSizes(n)
                .compare(estimator)
                .measure(measure)
                .exact()
                .value(estimator.name(), measure.name());
    }

    private static double risk(int n, Estimator estimator, Loss loss, Quantity quantity) {
        return exact(n, estimator, Measure.risk(loss).of(quantity));
    }

    @ParameterizedTest
    @CsvSource({"5,1,1", "2,1,1", "2,30,0.5", "3,200,1", "30,5,2", "1000,1,1"})
    void anEntropyRiskIsFiniteThoughTheEstimateUnderflows(int n, double t, double c) {
        double expected = GammaIntegral.of(n).expect(z -> Math.exp(c * t * (1 - n / z)) - c * t * (1 - n / z) - 1);
        assertClose(risk(n, Estimators.MLE, Loss.entropy(c), Quantity.reliability(t)), expected, 1e-7);
    }

    @Test
    void usersLossesAndEstimatorsAreFollowedPastTheRangeOfADouble() {
        assertClose(risk(5, Estimators.MLE, Loss.entropy(1), R1), 0.1679172218, 1e-9);
        Loss squaredLog = Loss.of("squared log", (x, truth) -> Math.pow(Math.log(x / truth), 2));
        assertClose(risk(3, Estimators.MLE, squaredLog, R1), 2.5, 1e-7);
        assertClose(
                risk(5, Estimator.ofReliability("typed", (x, t) -> Math.exp(-t / x.mean())), Loss.entropy(1), R1),
                0.1679172218,
                1e-7);
        Loss linex = Loss.of("typed", (x, truth) -> Math.exp(4.99 * (x - truth)) - 4.99 * (x - truth) - 1);
        assertClose(risk(5, Estimators.MLE, linex, Quantity.SCALE), 2.127e11, 1e-3);
        Estimator unbiased =
                Estimator.ofReliability("UMVUE", (x, t) -> Math.pow(Math.max(0, 1 - t / x.sum()), x.size() - 1.0));
        for (int n : new int[] {5, 30, 200}) {
            assertThat(risk(n, unbiased, Loss.entropy(1), R1))
                    .as("it may be 0, n = %d", n)
                    .isInfinite();
        }
    }

    @ParameterizedTest
    @CsvSource({"5,4.99", "5,1", "5,-3", "200,150", "1,0.999", "5,5", "200,201", "100000,2"})
    void aLinexRiskOfTheScaleIsItsClosedForm(int n, double c) {
        double expected = c < n ? Math.expm1(-c - n * Math.log1p(-c / n)) : Double.POSITIVE_INFINITY;
        assertClose(risk(n, Estimators.MLE, Loss.linex(c), Quantity.SCALE), expected, 1e-7);
    }

    @Test
    void aRiskThatOnlyTheRarestSamplesMakeInfiniteIsInfinite() {
        for (int n : new int[] {3, 200, 100_000}) {
            assertThat(risk(n, Estimators.MLE, Loss.linex(1), Quantity.RATE)).isInfinite();
            assertThat(risk(n, Estimators.MLE, Loss.linex(0.001), Quantity.RATE))
                    .isInfinite();
            assertThat(risk(n, Estimators.MLE, Loss.entropy(-0.5), R1)).isInfinite();
            assertThat(risk(n, Estimators.MLE, Loss.linex(-1), Quantity.RATE)).isBetween(0.0, 1.0);
            assertThat(risk(n, Estimators.STANDARD_BAYES, Loss.entropy(-0.5), R1))
                    .isBetween(0.0, 1.0);
        }
        assertThat(risk(200, Estimators.MLE, Loss.entropy(-200), Quantity.SCALE))
                .isInfinite();
        assertThat(risk(1, Estimators.MLE, Loss.entropy(1), R1)).isInfinite();
        // A proper prior bounds the estimate of the rate, though its loss overflows.
        assertClose(
                risk(1000, Estimator.bayes(Prior.gammaOnRate(0.5, 0.5), Loss.squared()), Loss.linex(1), Quantity.RATE),
                0.0005,
                0.02);
    }

    @ParameterizedTest
    @CsvSource({"0.05,1e-9", "0.7,1", "40,1e9"})
    void anEntropyRiskOfTheScaleHasNoUnit(double shape, double scale) {
        Results results = Study.of(Gamma.of(shape, scale))
                .sampleSizes(1)
                .compare(Estimators.MLE)
                .measure(
                        Measure.risk(Loss.entropy(1)).as("entropy"),
                        Measure.risk(Loss.squared()).as("squared"),
                        Measure.mse())
                .exact();
        assertClose(results.value("MLE", "entropy"), Math.log(shape) - Digamma.value(shape), 1e-7);
        assertClose(results.value("MLE", "squared"), scale * scale / shape, 1e-8);
        assertClose(
                results.figure("MLE", "squared").deviation(),
                results.figure("MLE", "MSE").deviation(),
                1e-7);
    }

    @ParameterizedTest
    @CsvSource({"10,0.6,0.02", "10,1.7,0.002", "3,0.31,0.01", "200,1.05,0.0005"})
    void aNarrowWindowIsFound(int n, double guess, double share) {
        Estimator pretest =
                Estimator.named("pretest", x -> Math.abs(x.mean() - guess) < share * guess ? guess : x.mean());
        DoubleUnaryOperator chance = k -> RegularizedGamma.P.value(k, n * guess * (1 + share))
                - RegularizedGamma.P.value(k, n * guess * (1 - share));
        double inside =
                (n + 1.0) / n * chance.applyAsDouble(n + 2) - 2 * chance.applyAsDouble(n + 1) + chance.applyAsDouble(n);
        assertClose(
                exact(n, pretest, Measure.mse()),
                1.0 / n - inside + (guess - 1) * (guess - 1) * chance.applyAsDouble(n),
                1e-7);
        Estimator inWindow = Estimator.named("in", x -> Math.abs(x.mean() - guess) < share * guess ? 2 : 1);
        assertClose(exact(n, inWindow, Measure.bias()), chance.applyAsDouble(n), 1e-7);
        assertClose(exact(n, Estimators.MLE, Measure.coverage(share)), share, 1e-6);
    }
}
