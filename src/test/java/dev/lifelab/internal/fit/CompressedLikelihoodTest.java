package dev.lifelab.internal.fit;

import static dev.lifelab.Testing.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.internal.numeric.DiscreteGaussQuadrature;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CompressedLikelihoodTest {
    @Test
    void gaussRuleKeepsTheMomentsBelowTwiceItsSize() {
        double[] points = Gamma.of(2, 1).sample(200, 1);
        double[] masses = Gamma.of(1, 1).sample(200, 2);
        DiscreteGaussQuadrature rule = DiscreteGaussQuadrature.of(points, masses, 5);
        assertThat(rule.nodes()).hasSize(5);
        for (int degree = 0; degree < 10; degree++) {
            assertClose(moment(points, masses, degree), moment(rule.nodes(), rule.weights(), degree), 1e-11);
        }
    }

    @Test
    void gaussRuleOfFewDistinctPointsIsThosePoints() {
        DiscreteGaussQuadrature rule =
                DiscreteGaussQuadrature.of(new double[] {1, 4, 1, 4, 1, 2, 2}, new double[] {1, 1, 1, 1, 1, 2, 2}, 6);
        assertThat(Arrays.stream(rule.nodes()).mapToLong(x -> Math.round(1e9 * x)))
                .containsExactlyInAnyOrder(1_000_000_000L, 2_000_000_000L, 4_000_000_000L);
        assertThat(DiscreteGaussQuadrature.of(new double[] {3, 3, 3}, new double[] {1, 1, 1}, 2)
                        .weights())
                .containsExactly(3);
    }

    @Test
    void smallSamplesAndIntervalsAreLeftWhole() {
        assertThat(CompressedLikelihood.of(LifeData.of(1, 2, 3, 4, 5), 3)).isEmpty();
        assertThat(CompressedLikelihood.of(LifeData.parse("lower,upper\n1,2\n2,3\n3,5\n4,6\n5,9"), 2))
                .isEmpty();
    }

    private static double moment(double[] points, double[] masses, int degree) {
        return IntStream.range(0, points.length)
                .mapToDouble(i -> masses[i] * Math.pow(points[i], degree))
                .sum();
    }
}
