package dev.lifelab;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Fit;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.numeric.RandomStream;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A notebook's stop button only interrupts the thread, so the calls in a user's loop must notice that. */
class InterruptTest {
    @Test
    void dataFitsEstimatesAndDrawsEndAnInterruptedLoop() {
        LifeData data = LifeData.of(1, 2, 4);
        Weibull weibull = Weibull.of(2, 3);
        RandomStream random = RandomStream.of(1);
        List<Runnable> calls = List.of(
                () -> LifeData.of(1, 2),
                () -> Fit.of(Family.WEIBULL, data),
                () -> Fit.of(Family.EXPONENTIAL, data),
                () -> Estimators.MLE.estimate(data, Quantity.SCALE),
                () -> weibull.sample(2, random),
                () -> IntStream.range(0, 256).forEach(i -> weibull.sample(random)));
        Thread.currentThread().interrupt();
        try {
            calls.forEach(call -> assertThatThrownBy(call::run).isInstanceOf(CancellationException.class));
        } finally {
            Thread.interrupted();
        }
    }
}
