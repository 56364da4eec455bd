package dev.lifelab.distribution;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.numeric.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every distribution must satisfy: on a fixed list, and on seeded random parameters at any scale. */
class LifetimeContractTest {
    static Stream<Lifetime> distributions() {
        return Stream.of(
                Exponential.ofRate(2),
                Gamma.of(0.4, 3),
                Gamma.of(2, 1.5),
                Gamma.of(250.5, 1e4),
                Weibull.of(0.8, 1e-9),
                Weibull.of(40, 7),
                Lognormal.of(5, 0.3),
                ExponentiatedWeibull.of(0.5, 3, 1),
                ExponentiatedWeibull.of(80, 0.7, 20),
                GeneralisedGamma.of(1.7, 0.6, 5),
                TwoParameterExponential.ofRate(2, 0),
                Hyperexponential.ofRate(0.1, 0.2),
                Loglogistic.of(30, 4),
                GeneralisedExponential.of(2.5, 0.03),
                Lindley.of(0.4));
    }

    static Stream<Lifetime> manyLaws() {
        Random random = new Random(1);
        DoubleSupplier shape = () -> Math.exp(6 * random.nextDouble() - 1.5);
        return Stream.concat(
                distributions(),
                random.doubles(12, -25, 25)
                        .boxed()
                        .flatMap(log -> Stream.of(
                                Gamma.of(shape.getAsDouble(), Math.exp(log)),
                                Weibull.of(shape.getAsDouble(), Math.exp(log)),
                                Lognormal.of(log, 1 / shape.getAsDouble()),
                                ExponentiatedWeibull.of(shape.getAsDouble(), shape.getAsDouble(), Math.exp(log)),
                                GeneralisedGamma.of(shape.getAsDouble(), shape.getAsDouble(), Math.exp(log)))));
    }

    @ParameterizedTest
    @MethodSource("manyLaws")
    void functionsAgreeWithEachOtherInBothTails(Lifetime distribution) {
        for (double h : new double[] {1e-12, 1e-3, 0.7, 30, 2000}) {
            double t = distribution.timeAtCumulativeHazard(h);
            assertClose(distribution.cumulativeHazard(t), h, 1e-9);
            assertClose(distribution.cdf(t), -Math.expm1(-h), 1e-9);
            assertClose(distribution.hazard(t), Math.exp(distribution.logDensity(t) + h), 1e-8);
            assertClose(
                    distribution.hazard(t),
                    (distribution.cumulativeHazard(t * (1 + 1e-7)) - distribution.cumulativeHazard(t * (1 - 1e-7)))
                            / (2e-7 * t),
                    1e-5);
        }
        assertClose(distribution.reliability(distribution.quantile(0.3)), 0.7, 1e-10);
    }

    @ParameterizedTest
    @MethodSource("distributions")
    void momentsAreIntegralsOfTheDensity(Lifetime distribution) {
        double mean = distribution.mean();
        ToDoubleFunction<DoubleUnaryOperator> expect =
                g -> new IterativeLegendreGaussIntegrator(32, 1e-12, 1e-300, 4, 60)
                        .integrate(
                                1_000_000,
                                u -> g.applyAsDouble(Math.exp(u)) * distribution.density(Math.exp(u)) * Math.exp(u),
                                Math.log(distribution.quantile(1e-15)),
                                Math.log(distribution.timeAtCumulativeHazard(90)));
        double sd = Math.sqrt(distribution.variance());
        assertClose(mean, expect.applyAsDouble(t -> t), 1e-9);
        assertClose(distribution.moment(2.5), expect.applyAsDouble(t -> Math.pow(t, 2.5)), 1e-9);
        assertClose(sd * sd, expect.applyAsDouble(t -> Math.pow(t - mean, 2)), 1e-9);
        assertClose(distribution.skewness(), expect.applyAsDouble(t -> Math.pow((t - mean) / sd, 3)), 1e-9);
        assertClose(distribution.kurtosis(), expect.applyAsDouble(t -> Math.pow((t - mean) / sd, 4)), 1e-9);
    }

    @ParameterizedTest
    @MethodSource("distributions")
    void samplesFollowTheLawAndRepeat(Lifetime distribution) {
        double[] u = Arrays.stream(distribution.sample(5000, 1))
                .map(distribution::cdf)
                .sorted()
                .toArray();
        double distance = IntStream.range(0, u.length)
                .mapToDouble(i -> Math.abs(u[i] - (i + 0.5) / u.length))
                .max()
                .orElseThrow();
        assertThat(distance).as("Kolmogorov's statistic, at the 0.1% level").isLessThan(1.95 / Math.sqrt(u.length));
        assertThat(distribution.sample(5, 7))
                .isEqualTo(distribution.sample(5, 7))
                .isNotEqualTo(distribution.sample(5, 8));
        RandomStream random = RandomStream.of(7);
        assertThat(distribution.sample(300, 7))
                .isEqualTo(DoubleStream.generate(() -> distribution.sample(random))
                        .limit(300)
                        .toArray());
    }

    @ParameterizedTest
    @MethodSource("manyLaws")
    void edgesGiveLimitsAndNeverNaN(Lifetime distribution) {
        assertThat(List.of(
                        distribution.reliability(-1),
                        distribution.reliability(0),
                        distribution.cdf(Double.POSITIVE_INFINITY),
                        distribution.moment(0)))
                .containsOnly(1.0);
        assertThat(List.of(
                        distribution.density(-1),
                        distribution.cdf(0),
                        distribution.quantile(0),
                        distribution.hazard(-1)))
                .containsOnly(0.0);
        assertThat(distribution.quantile(1)).isInfinite();
        for (double t : new double[] {0, Double.MIN_VALUE, 1e-300, 1e300, Double.MAX_VALUE}) {
            assertThat(new double[] {distribution.density(t), distribution.hazard(t), distribution.logReliability(t)})
                    .as("at %s", t)
                    .doesNotContain(Double.NaN);
        }
        assertRefused(() -> distribution.reliability(Double.NaN), "t is NaN");
        assertRefused(() -> distribution.quantile(1.5), "p is 1.5");
    }
}
