package dev.lifelab.bayes;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.estimate.Quantity.parameter;
import static dev.lifelab.estimate.Quantity.reliability;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Loss;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.internal.fit.Parameterisation;
import dev.lifelab.model.Likelihood;
import dev.lifelab.model.Model;
import dev.lifelab.model.Models;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Posterior means rest on condensed data where they can. A plain grid over the whole likelihood must agree. */
class CompressedMeansTest {
    static Stream<Model> models() {
        return Stream.of(
                BayesTest.PRINTED,
                Family.WEIBULL,
                Family.GAMMA,
                Models.LOGLOGISTIC,
                Model.named("Burr", "c", "k").cdf((t, c, k) -> 1 - pow(1 + pow(t, c), -k)),
                Model.named("Chen", "b", "l").cdf((t, b, l) -> 1 - exp(l * (1 - exp(pow(t, b))))),
                // No polynomial in ln t follows this density over its jump.
                Model.named("two rates", "early", "late")
                        .cdf((t, a, b) -> 1 - exp(-a * Math.min(t, 0.4) - b * Math.max(0, t - 0.4)))
                        .density((t, a, b) ->
                                (t < 0.4 ? a : b) * exp(-a * Math.min(t, 0.4) - b * Math.max(0, t - 0.4))));
    }

    @ParameterizedTest
    @MethodSource("models")
    void agreeWithAPlainGrid(Model model) {
        Lifetime truth = model.at(1.5, 0.8);
        for (int seed = 0; seed < 4; seed++) {
            double[] lives = truth.sample(seed % 4 < 2 ? 20 : 60, seed);
            double stop = truth.quantile(seed % 2 == 0 ? 1 - 1e-9 : 0.7);
            double[] failed = Arrays.stream(lives).filter(t -> t < stop).toArray();
            LifeData data = failed.length == lives.length
                    ? LifeData.of(failed)
                    : LifeData.of(failed).withSurvivors(lives.length - failed.length, stop);
            ModelPosterior posterior = BayesTest.gammas(model, 3, 0.5, 3, 0.5).update(data);
            List<Quantity> quantities = List.of(
                    parameter(model.parameterNames().get(0)),
                    parameter(model.parameterNames().get(1)),
                    reliability(truth.quantile(0.9)));
            double[] means = onGrid(model, data, quantities);
            for (int q = 0; q < means.length; q++) {
                assertClose(posterior.estimate(quantities.get(q), Loss.squared()), means[q], 3e-5);
            }
        }
    }

    @Test
    void aLargeSampleCostsFewCallsOfTheDensity() {
        AtomicInteger calls = new AtomicInteger();
        Model counted = Model.named("counted", "alpha", "lambda")
                .cdf((t, a, l) -> pow(1 - exp(-l * t), a))
                .density((t, a, l) -> {
                    calls.incrementAndGet();
                    return a * l * exp(-l * t) * pow(1 - exp(-l * t), a - 1);
                });
        LifeData data = LifeData.of(BayesTest.PRINTED.at(2, 0.5).sample(2000, 1));
        BayesTest.gammas(counted, 2, 1, 2, 0.25).update(data).estimate(parameter("alpha"), Loss.squared());
        // A mesh of a hundred whole likelihoods would take 200,000.
        assertThat(calls.get()).isLessThan(60_000);
    }

    private static double[] onGrid(Model model, LifeData data, List<Quantity> quantities) {
        Model.Trials trials = model.trials(data);
        // In the grid's far corners a typed formula is lost to rounding, and this is NaN.
        var likelihood = Parameterisation.orNaN(x -> Likelihood.of(trials.distribution(x), data));
        Gamma prior = Gamma.of(3, 0.5);
        double[] sums = new double[quantities.size()];
        double total = 0;
        double unit = Likelihood.of(model.at(1.5, 0.8), data);
        for (double u = -4.5; u < 2.6; u += 0.05) {
            for (double v = -4.5; v < 2.6; v += 0.05) {
                double[] values = {exp(u), exp(v)};
                Lifetime distribution = trials.distribution(values);
                double weight = exp(likelihood.applyAsDouble(values)
                        - unit
                        + prior.logDensity(exp(u))
                        + prior.logDensity(exp(v))
                        + u
                        + v);
                for (int q = 0; q < sums.length && weight > 1e-12; q++) {
                    sums[q] += weight * quantities.get(q).of(distribution);
                }
                total += weight > 1e-12 ? weight : 0;
            }
        }
        double whole = total;
        return Arrays.stream(sums).map(sum -> sum / whole).toArray();
    }
}
