package dev.lifelab.internal.numeric;

import static dev.lifelab.Testing.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class PiecewiseChebyshevTest {
    @Test
    void itFollowsSmoothSteepAndBrokenFunctionsAtEveryScale() {
        for (DoubleUnaryOperator f : List.<DoubleUnaryOperator>of(
                Math::cbrt, x -> Math.exp(-x), x -> Math.pow(x, 20), x -> Math.abs(x - 1.3), x -> x < 0.7 ? 1 : 2)) {
            PiecewiseChebyshev table = new PiecewiseChebyshev(f);
            new Random(1)
                    .doubles(20_000, -3, 3)
                    .map(u -> Math.exp(u * u * u))
                    .forEach(x -> assertClose(table.at(x), f.applyAsDouble(x), 1e-12));
        }
    }

    @Test
    void aSmoothFunctionIsCalledOnlyToMakeThePieces() {
        AtomicInteger calls = new AtomicInteger();
        PiecewiseChebyshev table = new PiecewiseChebyshev(x -> {
            calls.incrementAndGet();
            return Math.cbrt(x);
        });
        new Random(1).doubles(10_000, 1, 2).forEach(table::at);
        assertThat(calls).hasValueLessThan(250);
    }
}
