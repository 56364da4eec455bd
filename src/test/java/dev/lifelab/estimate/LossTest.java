package dev.lifelab.estimate;

import static dev.lifelab.Testing.assertClose;

import dev.lifelab.Testing;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LossTest {
    @Test
    void linexHoldsInLargeUnits() {
        Posterior posterior = Prior.jeffreys().update(Sample.exponential(1200, 2900, 3400, 800, 5000));
        assertClose(posterior.estimate(Quantity.SCALE, Loss.linex(1)), 211.838487753, 1e-10);
    }

    /** With a posterior shape of 3/2 the Bessel function is elementary: E exp(−cθ) = (1 + s) exp(−s), s = 2√(bc). */
    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 1, 149, 151, 1e5, 1e9, 1e15, 1e25})
    void linexMatchesItsClosedFormInEveryUnit(double total) {
        double s = 2 * Math.sqrt(total);
        Posterior posterior = Prior.jeffreys().update(Sample.gamma(1.5, total));
        assertClose(posterior.estimate(Quantity.SCALE, Loss.linex(1)), s - Math.log1p(s), 1e-9);
    }

    /** For shape 2, R = (1 + λt) exp(−λt), whose square has a closed mean. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 5, 1e4, 1e12})
    void powersOfReliabilityHoldFarOutInTime(double t) {
        double y = t / (7 + 2 * t);
        double mean = Math.pow(7 / (7 + 2 * t), 4) * (1 + 8 * y + 20 * y * y);
        Posterior posterior = Prior.jeffreys().update(Sample.gamma(2, 3, 4));
        assertClose(posterior.estimate(Quantity.reliability(t), Loss.entropy(-2)), Math.sqrt(mean), 1e-9);
    }

    /** So small a c leaves the posterior mean, (T/(T + 1))². */
    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e-4, 1, 1e5, 1e9, 1e14})
    void linexOfAReliabilityHoldsNearBothEnds(double total) {
        Posterior posterior = Prior.jeffreys().update(Sample.exponential(total / 2, total / 2));
        assertClose(
                posterior.estimate(Quantity.reliability(1), Loss.linex(1e-9)), Math.pow(total / (total + 1), 2), 1e-8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e4})
    void aHazardOrANamedQuantityAgreesWithItsClosedFormTwin(double unit) {
        Posterior posterior = Prior.gammaOnRate(3, unit).update(Sample.exponential(unit, 2 * unit, 4 * unit, 5 * unit));
        Quantity[][] twins = {
            {Quantity.hazard(unit), Quantity.RATE},
            {Quantity.named("life", distribution -> distribution.mean()), Quantity.SCALE}
        };
        for (Quantity[] pair : twins) {
            for (Loss loss :
                    List.of(Loss.squared(), Loss.weighted(1), Loss.linex(1), Loss.entropy(2), Loss.quartic())) {
                assertClose(posterior.estimate(pair[0], loss), posterior.estimate(pair[1], loss), 1e-6);
            }
            double decile = posterior.quantile(pair[1], 0.1);
            assertClose(posterior.quantile(pair[0], 0.1), decile, 1e-10);
            assertClose(posterior.density(pair[0], decile), posterior.density(pair[1], decile), 1e-6);
        }
        Testing.assertNoEstimate(() -> posterior.estimate(twins[1][0], Loss.linex(-1)), "infinite");
        Testing.assertNoEstimate(() -> posterior.estimate(twins[0][0], Loss.entropy(7)), "infinite");
        Testing.assertRefused(
                () -> posterior.interval(Quantity.named("f", distribution -> distribution.density(2 * unit)), 0.9),
                "rises and falls");
    }
}
