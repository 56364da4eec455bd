package dev.lifelab.internal.optim;

import static dev.lifelab.Testing.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lifelab.internal.interval.SignedRootStatistic;
import dev.lifelab.numeric.Roots;
import dev.lifelab.numeric.Special;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;

class NewtonOptimizerTest {
    private static final double[] SAMPLE = {1.3, -0.4, 2.9, 0.8, 1.7, 0.2, 3.4, 1.1};
    private static final double N = SAMPLE.length;
    private static final double MEAN = Arrays.stream(SAMPLE).sum() / N;
    private static final double SQUARES =
            Arrays.stream(SAMPLE).map(y -> (y - MEAN) * (y - MEAN)).sum();
    /** A normal sample's log likelihood in μ and ln σ. */
    private static final ToDoubleFunction<double[]> NORMAL =
            x -> -N * x[1] - (SQUARES + N * Math.pow(MEAN - x[0], 2)) / (2 * Math.exp(2 * x[1]));

    private static final OptimizationResult TOP =
            NewtonOptimizer.refine(NORMAL, NewtonOptimizer.maximise(NORMAL, new double[] {40, -3}));

    @Test
    void findsAPeakAndItsCurvatureFromFarAway() {
        assertClose(TOP.point()[0], MEAN, 1e-9);
        assertClose(TOP.standardError(x -> x[0]), Math.sqrt(SQUARES) / N, 1e-7);
        assertClose(TOP.covariance(1, 1), 1 / (2 * N), 1e-7);
    }

    @Test
    void followsACurvedRidgeInAnyUnit() {
        for (double unit : new double[] {1e-9, 1, 100}) {
            OptimizationResult top = NewtonOptimizer.maximise(
                    x -> -100 * Math.pow(x[1] - Math.pow(x[0] / unit, 2), 2) - Math.pow(1 - x[0] / unit, 2),
                    new double[] {-1.2 * unit, 1});
            assertThat(top.isMaximum()).isTrue();
            assertClose(top.point()[0], unit, 1e-3);
        }
    }

    @Test
    void leavesASaddleAndDoesNotCallASlopeAPeak() {
        assertClose(
                Math.abs(NewtonOptimizer.maximise(x -> x[0] * x[0] - Math.pow(x[0], 4) / 2, new double[1])
                        .point()[0]),
                1,
                1e-5);
        assertThat(NewtonOptimizer.maximise(x -> -Math.exp(-x[0]), new double[1])
                        .isMaximum())
                .isFalse();
        assertThat(NewtonOptimizer.maximise(x -> Double.NaN, new double[1]).isMaximum())
                .isFalse();
    }

    @Test
    void thePlainRootIsTheNormalMeansClosedForm() {
        double reach = Math.sqrt(SQUARES / N * Math.expm1(1.96 * 1.96 / N));
        SignedRootStatistic root = SignedRootStatistic.of(NORMAL, TOP, x -> x[0]);
        assertClose(root.at(1.96, point -> true).psi(), MEAN - reach, 1e-7);
        assertClose(root.at(-1.96, point -> true).psi(), MEAN + reach, 1e-7);
        assertClose(root.rootAt(MEAN - reach), 1.96, 1e-5);
    }

    @Test
    void theCorrectedRootComesNearStudentsT() {
        SignedRootStatistic root = SignedRootStatistic.of(NORMAL, TOP, x -> x[0])
                .corrected(x -> new double[] {x[0] * Math.exp(-2 * x[1]), Math.exp(-2 * x[1])});
        for (double p : new double[] {0.53, 0.8, 0.95, 0.99}) {
            double t =
                    (MEAN - root.at(Special.normalQuantile(p), point -> true).psi()) / Math.sqrt(SQUARES / (N - 1) / N);
            assertClose(1 - new TDistribution(N - 1).cumulativeProbability(t), 1 - p, 0.05);
        }
    }

    @Test
    void aLikelihoodThatLevelsOffSetsNoBound() {
        ToDoubleFunction<double[]> bump = x -> Math.exp(-x[0] * x[0]);
        assertThat(SignedRootStatistic.of(bump, NewtonOptimizer.maximise(bump, new double[] {0.3}), x -> x[0])
                        .at(1.96, point -> true)
                        .psi())
                .isInfinite();
    }

    @Test
    void aRootSearchThatFailsSaysSo() {
        assertThatThrownBy(() -> Roots.between(x -> x < 1e-200 ? -1 : 1, -1e300, 1e300, 0))
                .isInstanceOf(ArithmeticException.class);
        assertThatThrownBy(() -> Roots.between(x -> 1 + x * x, -1, 1)).isInstanceOf(ArithmeticException.class);
    }
}
