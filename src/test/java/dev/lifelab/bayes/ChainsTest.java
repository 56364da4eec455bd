package dev.lifelab.bayes;

import static dev.lifelab.bayes.BayesTest.BEARINGS;
import static dev.lifelab.bayes.BayesTest.SQUARED;
import static dev.lifelab.bayes.BayesTest.gammas;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.distribution.Gamma;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Loss;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.internal.posterior.DensityPoint;
import dev.lifelab.internal.posterior.MetropolisHastings;
import dev.lifelab.model.Model;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class ChainsTest {
    private static final Bayes WEIBULL = gammas(Family.WEIBULL, 2, 1, 2, 40);

    @Test
    void fourUnknownsMatchQuadratureWhereTwoAreIdle() {
        Model padded = Model.named("padded", "shape", "scale", "a", "b")
                .reliability((t, k, s, a, b) -> Math.exp(-Math.pow(t / s, k)))
                .density((t, k, s, a, b) -> k / t * Math.pow(t / s, k) * Math.exp(-Math.pow(t / s, k)));
        ModelPosterior sampled =
                gammas(padded, 2, 1, 2, 40, 3, 5, 0.5, 1).draws(5000).update(BEARINGS);
        ModelPosterior exact = WEIBULL.update(BEARINGS);
        assertThat(sampled.isSampled() && sampled.chainsAgree()).isTrue();
        for (Loss loss : List.of(SQUARED, Loss.linex(1), Loss.quartic())) {
            assertThat(sampled.estimate(Quantity.SHAPE, loss))
                    .isCloseTo(
                            exact.estimate(Quantity.SHAPE, loss),
                            within(4 * sampled.monteCarloError(Quantity.SHAPE, loss)));
        }
        Quantity idle = Quantity.parameter("a");
        assertThat(sampled.quantile(idle, 0.9))
                .isCloseTo(Gamma.of(3, 5).quantile(0.9), within(4 * sampled.monteCarloError(idle, 0.9)));
        assertThat(sampled.toString()).contains("seed 1", "The chains agree");
    }

    @Test
    void theMonteCarloErrorIsTheScatterBetweenSeeds() {
        double exact = WEIBULL.update(BEARINGS).estimate(Quantity.SCALE, SQUARED);
        Bayes sampled = WEIBULL.bySampling().draws(1000);
        double[] scores = IntStream.range(0, 25)
                .mapToObj(seed -> sampled.seed(seed).update(BEARINGS))
                .mapToDouble(
                        p -> (p.estimate(Quantity.SCALE, SQUARED) - exact) / p.monteCarloError(Quantity.SCALE, SQUARED))
                .toArray();
        assertThat(StatUtils.sumSq(scores) / scores.length).isBetween(0.4, 2.2);
        assertThat(sampled.update(BEARINGS).draws(Quantity.SCALE))
                .isEqualTo(sampled.update(BEARINGS).draws(Quantity.SCALE));
    }

    @Test
    void chainsThatSawDifferentLawsDisagree() {
        List<DensityPoint> draws = IntStream.range(0, 4000)
                .mapToObj(i -> new DensityPoint(new double[] {Math.sin(i), Math.sin(i) + (i < 1000 ? 1 : 0)}, null, 0))
                .toList();
        assertThat(MetropolisHastings.splitRHat(draws, 0)).isLessThan(1.01);
        assertThat(MetropolisHastings.splitRHat(draws, 1)).isGreaterThan(1.1);
    }

    @Test
    void anAverageThatAFewDrawsCarryIsRefused() {
        ModelPosterior sampled = WEIBULL.bySampling().draws(1000).update(BEARINGS);
        assertThatThrownBy(() -> sampled.estimate(Quantity.SCALE, Loss.linex(5)))
                .isInstanceOf(ArithmeticException.class)
                .hasMessageContaining("a few of them");
    }
}
