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

/** What every law must satisfy: on a fixed list, and on seeded random parameters at any scale. */
class LifetimeContractTest {
    static Stream<Lifetime> laws() {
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
                laws(),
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
    void functionsAgreeWithEachOtherInBothTails(Lifetime law) {
        for (double h : new double[] {1e-12, 1e-3, 0.7, 30, 2000}) {
            double t = law.timeAtCumulativeHazard(h);
            assertClose(law.cumulativeHazard(t), h, 1e-9);
            assertClose(law.cdf(t), -Math.expm1(-h), 1e-9);
            assertClose(law.hazard(t), Math.exp(law.logDensity(t) + h), 1e-8);
            assertClose(
                    law.hazard(t),
                    (law.cumulativeHazard(t * (1 + 1e-7)) - law.cumulativeHazard(t * (1 - 1e-7))) / (2e-7 * t),
                    1e-5);
        }
        assertClose(law.reliability(law.quantile(0.3)), 0.7, 1e-10);
    }

    @ParameterizedTest
    @MethodSource("laws")
    void momentsAreIntegralsOfTheDensity(Lifetime law) {
        double mean = law.mean();
        ToDoubleFunction<DoubleUnaryOperator> expect =
                g -> new IterativeLegendreGaussIntegrator(32, 1e-12, 1e-300, 4, 60)
                        .integrate(
                                1_000_000,
                                u -> g.applyAsDouble(Math.exp(u)) * law.density(Math.exp(u)) * Math.exp(u),
                                Math.log(law.quantile(1e-15)),
                                Math.log(law.timeAtCumulativeHazard(90)));
        double sd = Math.sqrt(law.variance());
        assertClose(mean, expect.applyAsDouble(t -> t), 1e-9);
        assertClose(law.moment(2.5), expect.applyAsDouble(t -> Math.pow(t, 2.5)), 1e-9);
        assertClose(sd * sd, expect.applyAsDouble(t -> Math.pow(t - mean, 2)), 1e-9);
        assertClose(law.skewness(), expect.applyAsDouble(t -> Math.pow((t - mean) / sd, 3)), 1e-9);
        assertClose(law.kurtosis(), expect.applyAsDouble(t -> Math.pow((t - mean) / sd, 4)), 1e-9);
    }

    @ParameterizedTest
    @MethodSource("laws")
    void samplesFollowTheLawAndRepeat(Lifetime law) {
        double[] u = Arrays.stream(law.sample(5000, 1)).map(law::cdf).sorted().toArray();
        double distance = IntStream.range(0, u.length)
                .mapToDouble(i -> Math.abs(u[i] - (i + 0.5) / u.length))
                .max()
                .orElseThrow();
        assertThat(distance).as("Kolmogorov's statistic, at the 0.1% level").isLessThan(1.95 / Math.sqrt(u.length));
        assertThat(law.sample(5, 7)).isEqualTo(law.sample(5, 7)).isNotEqualTo(law.sample(5, 8));
        RandomStream random = RandomStream.of(7);
        assertThat(law.sample(300, 7))
                .isEqualTo(DoubleStream.generate(() -> law.sample(random))
                        .limit(300)
                        .toArray());
    }

    @ParameterizedTest
    @MethodSource("manyLaws")
    void edgesGiveLimitsAndNeverNaN(Lifetime law) {
        assertThat(List.of(law.reliability(-1), law.reliability(0), law.cdf(Double.POSITIVE_INFINITY), law.moment(0)))
                .containsOnly(1.0);
        assertThat(List.of(law.density(-1), law.cdf(0), law.quantile(0), law.hazard(-1)))
                .containsOnly(0.0);
        assertThat(law.quantile(1)).isInfinite();
        for (double t : new double[] {0, Double.MIN_VALUE, 1e-300, 1e300, Double.MAX_VALUE}) {
            assertThat(new double[] {law.density(t), law.hazard(t), law.logReliability(t)})
                    .as("at %s", t)
                    .doesNotContain(Double.NaN);
        }
        assertRefused(() -> law.reliability(Double.NaN), "t is NaN");
        assertRefused(() -> law.quantile(1.5), "p is 1.5");
    }
}
