package dev.lifelab.bayes;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.bayes.BayesTest.SQUARED;
import static dev.lifelab.bayes.BayesTest.gammas;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.Testing;
import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Loss;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.model.Model;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ApproximationsTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void bothMatchTheirClosedFormsForAnExponentialRate(double unit) {
        Model model = Model.named("exponential", "rate")
                .reliability((t, r) -> Math.exp(-r * t))
                .density((t, r) -> r * Math.exp(-r * t));
        // Five failures in a time of 20, and a gamma prior of shape 3 and rate 2.
        ModelPosterior posterior =
                gammas(model, 3, 0.5 / unit).update(LifeData.of(1, 2, 4, 5, 8).scaledBy(unit));
        double top = 5.0 / 20;
        assertClose(
                posterior.lindley(Quantity.RATE, SQUARED) * unit, top + top * top / 5 * (2 / top - 2) + top / 5, 1e-4);
        assertClose(
                posterior.tierneyKadane(Quantity.RATE, SQUARED) * unit,
                Math.pow(8, 8.5) / Math.pow(7, 7.5) / Math.E / 22,
                1e-5);
        assertClose(posterior.tierneyKadane(Quantity.RATE, Loss.linex(1)), 8 * Math.log1p(1 / (22 * unit)), 1e-4);
    }

    @Test
    void withTwoUnknownsTheirErrorFallsAsTheSquareOfTheSampleSize() {
        for (int n : new int[] {25, 250}) {
            ModelPosterior posterior = gammas(Family.WEIBULL, 2, 1, 3, 2)
                    .update(LifeData.of(Weibull.of(1.5, 4).sample(n, 1)));
            for (Quantity q : List.of(Quantity.SHAPE, Quantity.SCALE, Quantity.reliability(2))) {
                for (Loss loss : List.of(SQUARED, Loss.linex(0.5), Loss.entropy(1))) {
                    assertClose(posterior.lindley(q, loss), posterior.estimate(q, loss), 5.0 / n / n);
                    assertClose(posterior.tierneyKadane(q, loss), posterior.estimate(q, loss), 5.0 / n / n);
                }
            }
        }
    }

    @Test
    void theyServeAsEstimatorsAndRefuseWhatTheyCannotDo() {
        Bayes bayes = gammas(Family.WEIBULL, 2, 1, 2, 40);
        ModelPosterior posterior = bayes.update(BayesTest.BEARINGS);
        assertThat(List.of(bayes.estimator(SQUARED), bayes.lindley(SQUARED), bayes.tierneyKadane(SQUARED)))
                .map(estimator -> estimator.estimate(BayesTest.BEARINGS, Quantity.SHAPE))
                .containsExactly(
                        posterior.estimate(Quantity.SHAPE, SQUARED),
                        posterior.lindley(Quantity.SHAPE, SQUARED),
                        posterior.tierneyKadane(Quantity.SHAPE, SQUARED));
        Testing.assertRefused(() -> posterior.lindley(Quantity.SHAPE, Loss.quartic()), "Lindley", "posterior means");
        Testing.assertNoEstimate(
                () -> bayes.update(LifeData.parse("50+, 60+")).lindley(Quantity.SHAPE, SQUARED), "no unit failed");
    }
}
