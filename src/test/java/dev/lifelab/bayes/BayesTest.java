package dev.lifelab.bayes;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.estimate.Quantity.parameter;
import static dev.lifelab.estimate.Quantity.reliability;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.Testing;
import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Exponential;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.Lognormal;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Interval;
import dev.lifelab.estimate.Loss;
import dev.lifelab.estimate.Posterior;
import dev.lifelab.estimate.Prior;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.estimate.Sample;
import dev.lifelab.model.Model;
import dev.lifelab.model.Models;
import dev.lifelab.numeric.Quadrature;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BayesTest {
    static final Model PRINTED =
            Model.named("generalised exponential", "alpha", "lambda").cdf((t, a, l) -> pow(1 - exp(-l * t), a));
    static final LifeData BEARINGS = Testing.data("ball_bearings");
    static final Loss SQUARED = Loss.squared();

    /** Gamma priors, as a shape and a scale for each parameter in turn. */
    static Bayes gammas(Model model, double... pairs) {
        Bayes bayes = Bayes.of(model);
        for (int i = 0; i < model.parameterCount(); i++) {
            bayes = bayes.prior(model.parameterNames().get(i), Gamma.of(pairs[2 * i], pairs[2 * i + 1]));
        }
        return bayes;
    }

    /** The mean of g under a density known up to a factor, by another rule of quadrature. */
    static double mean(DoubleUnaryOperator density, DoubleUnaryOperator g, double... breaks) {
        return Quadrature.integrate(x -> density.applyAsDouble(x) * g.applyAsDouble(x), breaks)
                / Quadrature.integrate(density, breaks);
    }

    @Test
    void matchesTheReferencePosteriors() {
        Map<String, Model> models =
                Map.of("generalised-exponential", PRINTED, "weibull", Family.WEIBULL, "lindley", Models.LINDLEY);
        Map<String, ModelPosterior> posteriors = new HashMap<>();
        for (Map<String, String> row : Testing.reference("posteriors")) {
            double[] pairs = Arrays.stream(row.get("priors").split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            ModelPosterior posterior = posteriors.computeIfAbsent(
                    row.get("law"),
                    distribution -> gammas(models.get(distribution), pairs).update(Testing.data(row.get("data"))));
            String name = row.get("quantity");
            Quantity q = name.startsWith("R(")
                    ? reliability(Double.parseDouble(name.substring(2, name.length() - 1)))
                    : parameter(name);
            double value = switch (row.get("summary")) {
                case "squared" -> posterior.estimate(q, SQUARED);
                case "linex 1" -> posterior.estimate(q, Loss.linex(1));
                case "entropy 1" -> posterior.estimate(q, Loss.entropy(1));
                case "lower 95" -> posterior.interval(q, 0.95).lower();
                default -> posterior.interval(q, 0.95).upper();
            };
            assertClose(value, Double.parseDouble(row.get("value")), 2e-5);
        }
    }

    @ParameterizedTest
    @CsvSource({"1e-9, 6", "1, 7", "1e9, 6", "3, 2000"})
    void agreesWithTheConjugatePosteriorUnderEveryLoss(double unit, int n) {
        double[] times = Exponential.ofMean(unit).sample(n, 1);
        Posterior conjugate = Prior.jeffreys().update(Sample.exponential(times));
        ModelPosterior general =
                Bayes.of(Family.EXPONENTIAL).prior("scale", s -> 1 / s).update(LifeData.of(times));
        Loss pinball = Loss.of("pinball", (x, truth) -> x > truth ? 9 * (x - truth) : truth - x);
        for (Quantity q : List.of(Quantity.SCALE, Quantity.RATE, reliability(unit))) {
            for (Loss loss : List.of(
                    SQUARED,
                    Loss.weighted(-1.5),
                    Loss.linex(1),
                    Loss.entropy(0.5),
                    Loss.absoluteCubic(),
                    Loss.quartic())) {
                assertClose(general.estimate(q, loss), conjugate.estimate(q, loss), 3e-5);
            }
            double decile = conjugate.quantile(q, 0.1);
            assertClose(general.estimate(q, pinball), decile, 3e-5);
            assertClose(general.probabilityBelow(q, decile), 0.1, 3e-5);
            Interval shortest = general.shortestInterval(q, 0.9);
            assertClose(conjugate.density(q, shortest.lower()), conjugate.density(q, shortest.upper()), 1e-3);
            assertClose(general.density(q, decile), conjugate.density(q, decile), 1e-3);
        }
    }

    @ParameterizedTest
    @CsvSource({"1e-9, 3", "2, 5", "1e9, 40"})
    void theLognormalsPosteriorIsStudents(double unit, int n) {
        double[] times = Lognormal.of(log(unit), 0.4).sample(n, 2);
        double[] logs = Arrays.stream(times).map(Math::log).toArray();
        double centre = StatUtils.mean(logs);
        double error = Math.sqrt(StatUtils.variance(logs) / n);
        TDistribution student = new TDistribution(n - 1);
        ModelPosterior posterior = Bayes.of(Family.LOGNORMAL)
                .prior("mu", m -> 1)
                .prior("sigma", s -> 1 / s)
                .update(LifeData.of(times));
        assertClose(posterior.estimate(parameter("mu"), SQUARED), centre, 3e-5);
        assertClose(
                posterior.quantile(Quantity.MEDIAN, 0.95),
                exp(centre + error * student.inverseCumulativeProbability(0.95)),
                3e-5);
        assertClose(
                posterior.estimate(reliability(unit), SQUARED),
                student.cumulativeProbability((centre - log(unit)) / error / Math.sqrt(n + 1)),
                3e-5);
    }

    @Test
    void aThresholdStaysBelowTheFirstFailure() {
        ModelPosterior posterior = Bayes.of(Models.TWO_PARAMETER_EXPONENTIAL)
                .prior("rate", r -> 1 / r)
                .prior("threshold", g -> 1)
                .update(BEARINGS);
        DoubleUnaryOperator exposure = g -> BEARINGS.totalTime() - 23 * g;
        DoubleUnaryOperator density = g -> pow(exposure.applyAsDouble(g), -23);
        assertClose(posterior.estimate(parameter("threshold"), SQUARED), mean(density, g -> g, 0, 17.88), 2e-5);
        assertClose(
                posterior.estimate(Quantity.RATE, SQUARED),
                mean(density, g -> 23 / exposure.applyAsDouble(g), 0, 17.88),
                2e-5);
        assertClose(posterior.shortestInterval(parameter("threshold"), 0.9).upper(), 17.88, 1e-6);
        assertThat(posterior.interval(reliability(16), 0.95).upper()).isEqualTo(1);
    }

    @Test
    void priorsMayHaveEdgesAndCorners() {
        LifeData data = LifeData.ofIntervals(
                new double[] {0, 2, 4},
                new double[] {1, 3, Double.POSITIVE_INFINITY},
                new int[] {2, 1, 3},
                new double[] {0, 0, 1});
        DoubleUnaryOperator likelihood = s -> pow(1 - exp(-1 / s), 2) * (exp(-2 / s) - exp(-3 / s)) * exp(-9 / s);
        DoubleUnaryOperator triangle = s -> Math.max(0, 2 - Math.abs(s - 4));
        Bayes bayes = Bayes.of(Family.EXPONENTIAL);
        assertClose(
                bayes.prior("scale", triangle).update(data).estimate(Quantity.SCALE, SQUARED),
                mean(s -> triangle.applyAsDouble(s) * likelihood.applyAsDouble(s), s -> s, 2, 4, 6),
                3e-5);
        for (Bayes flat :
                List.of(bayes.uniform("scale", 20, 21), bayes.prior("scale", s -> s > 20 && s < 21 ? 1 : 0))) {
            assertClose(flat.update(data).estimate(Quantity.SCALE, SQUARED), mean(likelihood, s -> s, 20, 21), 1e-6);
        }
    }

    @Test
    void aWellBehavedPosteriorIsAccurateFromFewEvaluations() {
        AtomicInteger calls = new AtomicInteger();
        Model counted = Model.named("counted", "alpha", "lambda")
                .cdf((t, a, l) -> pow(1 - exp(-l * t), a))
                .density((t, a, l) -> {
                    calls.incrementAndGet();
                    return a * l * exp(-l * t) * pow(1 - exp(-l * t), a - 1);
                });
        int samples = 20;
        for (int seed = 0; seed < samples; seed++) {
            double[] times = PRINTED.at(2, 0.5).sample(30, seed);
            // Given lambda, alpha is gamma with shape 32 and this rate.
            DoubleUnaryOperator rate =
                    l -> 1 - Arrays.stream(times).map(t -> log(1 - exp(-l * t))).sum();
            DoubleUnaryOperator density = l -> exp(31 * log(l)
                    - l * (4 + StatUtils.sum(times))
                    + rate.applyAsDouble(l)
                    - 32 * log(rate.applyAsDouble(l)));
            ModelPosterior posterior = gammas(counted, 2, 1, 2, 0.25).update(LifeData.of(times));
            assertClose(
                    posterior.estimate(parameter("alpha"), SQUARED),
                    mean(density, l -> 32 / rate.applyAsDouble(l), 0.01, 1, 3),
                    2e-5);
            assertClose(
                    posterior.estimate(reliability(1), SQUARED),
                    mean(density, l -> 1 - pow(1 - log(1 - exp(-l)) / rate.applyAsDouble(l), -32), 0.01, 1, 3),
                    2e-5);
        }
        assertThat(calls.get() / 30 / samples).isLessThan(130);
    }

    @Test
    void aRegionHoldsItsProbability() {
        Bayes bayes = gammas(Family.WEIBULL, 2, 1, 2, 40);
        double[][] rows = bayes.update(BEARINGS).region(0.8).toArray(double[][]::new);
        double[] shapes = Arrays.stream(rows).mapToDouble(row -> row[0]).toArray();
        ModelPosterior sampled = bayes.bySampling().draws(5000).update(BEARINGS);
        double[] shape = sampled.draws(Quantity.SHAPE);
        double[] scale = sampled.draws(Quantity.SCALE);
        double inside = 0;
        for (int i = 0; i < shape.length; i++) {
            int row = -Arrays.binarySearch(shapes, shape[i]) - 1;
            inside += row > 0 && row < rows.length && scale[i] > rows[row][1] && scale[i] < rows[row][2] ? 1 : 0;
        }
        assertThat(inside / shape.length).isCloseTo(0.8, within(0.02));
    }

    @Test
    void badInputIsRefusedByName() {
        Bayes bayes = Bayes.of(Family.WEIBULL).prior("shape", Gamma.of(2, 1));
        Testing.assertRefused(() -> bayes.update(BEARINGS), "no prior for scale");
        Testing.assertRefused(() -> bayes.prior("beta", x -> 1), "beta", "shape");
        Testing.assertRefused(() -> bayes.prior("scale", x -> -1).update(BEARINGS), "prior density", "zero or more");
        Testing.assertRefused(() -> bayes.prior("scale", x -> 0).update(BEARINGS), "scale", "zero at every value");
        Testing.assertRefused(() -> bayes.uniform("scale", -2, -1).update(BEARINGS), "scale", "(0, ∞)");
        Testing.assertRefused(
                () -> bayes.uniform("scale", 1, 200).update(BEARINGS).interval(parameter("mu"), 0.9), "mu");
        Model misprinted =
                Model.named("misprinted", "rate").cdf((t, r) -> 1 - exp(-r * t)).density((t, r) -> exp(-r * t));
        Testing.assertRefused(() -> gammas(misprinted, 2, 1).update(BEARINGS), "density");
    }
}
