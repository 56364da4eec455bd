package dev.lifelab.estimate;

import static dev.lifelab.Testing.assertClose;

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
}
