package dev.lifelab.internal.numeric;

import static dev.lifelab.Testing.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class ImproperIntegralTest {
    private static double logIntegral(DoubleUnaryOperator log) {
        return ImproperIntegral.ofLog(log, u -> 1, 1e-11, ImproperIntegral.points(1, -100, 100))
                .log();
    }

    @Test
    void aSlowTailIsExtrapolatedBeyondTheRangeOfADouble() {
        // The integral of exp(a·u)/(1 + exp(u)) is π/sin(πa).
        for (double a : new double[] {1e-4, 0.5, 0.999}) {
            assertClose(
                    logIntegral(u -> 5000 + a * u - Math.log1p(Math.exp(u))) - 5000,
                    Math.log(Math.PI / Math.sin(Math.PI * a)),
                    1e-7);
        }
    }

    @Test
    void aRisingTailDivergesHoweverSmallItIs() {
        assertThat(logIntegral(u -> Math.max(-u * u, u - 900))).isInfinite();
    }

    @Test
    void aTailThatIsNotExponentialIsRefused() {
        assertThatThrownBy(() -> logIntegral(u -> -Math.log1p(u * u))).hasMessageContaining("too slowly");
    }

    @Test
    void bisectionFindsTheLastPointAtAnyOrderOfMagnitude() {
        assertClose(Bisection.lastPassing(x -> x >= 3e-200, 1e100, 1e-300), 3e-200, 1e-12);
        assertClose(Bisection.lastPassing(x -> x * x < 2, 0, -5), -Math.sqrt(2), 1e-15);
    }
}
