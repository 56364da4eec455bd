package dev.lifelab.bayes;

import static dev.lifelab.Testing.assertNoEstimate;
import static dev.lifelab.bayes.BayesTest.BEARINGS;
import static dev.lifelab.bayes.BayesTest.PRINTED;
import static dev.lifelab.bayes.BayesTest.SQUARED;
import static dev.lifelab.bayes.BayesTest.gammas;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lifelab.Testing;
import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lognormal;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Loss;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.model.Model;
import dev.lifelab.model.Models;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class IntegrabilityTest {
    private static Bayes vague(Model model) {
        Bayes bayes = Bayes.of(model);
        for (String name : model.parameterNames()) {
            bayes = bayes.prior(name, x -> 1 / x);
        }
        return bayes;
    }

    @Test
    void anImproperPosteriorIsNoEstimate() {
        assertNoEstimate(() -> vague(Family.EXPONENTIAL).update(LifeData.parse("100+, 200+")), "improper", "scale → ∞");
        assertNoEstimate(() -> vague(Family.WEIBULL).update(LifeData.of(3e-9)), "improper");
        assertNoEstimate(() -> vague(PRINTED).update(LifeData.of(5, 5, 5)), "improper");
        // The Lomax tends to the exponential along a ridge, which is level however far below the summit it lies.
        Model lomax = Model.named("Lomax", "shape", "scale").reliability((t, a, s) -> Math.exp(-a * Math.log1p(t / s)));
        assertNoEstimate(() -> vague(lomax).update(LifeData.of(lomax.at(1, 1).sample(60, 1))), "improper", "→ ∞");
        assertNoEstimate(() -> vague(Family.EXPONENTIATED_WEIBULL).update(BEARINGS), "improper");
    }

    @Test
    void aVaguePriorOverALevelLikelihoodIsNoEstimate() {
        // As b falls the Gompertz becomes the exponential, and this prior has half its weight below 1e-300.
        Model gompertz =
                Model.named("Gompertz", "a", "b").cdf((t, a, b) -> 1 - Math.exp(-a / b * (Math.exp(b * t) - 1)));
        assertNoEstimate(() -> gammas(gompertz, 0.001, 1000, 0.001, 1000).update(BEARINGS), "improper", "b → 0");
    }

    @Test
    void aLossThatExactlyCancelsThePriorIsLeftToTheLikelihood() {
        LifeData data = LifeData.of(3.9, 2.3, 1.2, 1.6, 5.1, 2.8, 2.1, 6.6);
        ModelPosterior posterior =
                gammas(Models.GENERALISED_EXPONENTIAL, 2, 1, 2, 1).update(data);
        Quantity alpha = Quantity.parameter("alpha");
        Testing.assertClose(posterior.estimate(alpha, Loss.linex(-1)), 5.638071, 1e-4);
        assertNoEstimate(() -> posterior.estimate(alpha, Loss.linex(-1.1)), "infinite");
    }

    @Test
    void anInfiniteExpectationIsNoEstimateHoweverFarOutItArises() {
        // The mean life holds Γ(1 + 1/shape), which outgrows any power as the shape falls.
        ModelPosterior weibull = gammas(Family.WEIBULL, 2, 1, 2, 40).update(BEARINGS);
        assertNoEstimate(() -> weibull.estimate(Quantity.MEAN_LIFE, SQUARED), "infinite", "shape → 0");
        assertNoEstimate(() -> weibull.estimate(Quantity.MEAN_LIFE, Loss.quartic()), "infinite");
        assertThat(weibull.summary(0.9, Quantity.MEAN_LIFE).toString()).contains("infinite");
        // 1/R(t) outgrows the likelihood only if t is past the longest time.
        assertNoEstimate(() -> weibull.estimate(Quantity.reliability(400), Loss.entropy(1)), "infinite");
        assertThat(weibull.estimate(Quantity.reliability(100), Loss.entropy(1))).isBetween(0.1, 0.3);
        assertNoEstimate(() -> vague(Family.WEIBULL).update(BEARINGS).estimate(Quantity.SCALE, SQUARED), "infinite");
    }

    @Test
    void linexIsFiniteJustWhileThePriorOutweighsIt() {
        ModelPosterior posterior = gammas(PRINTED, 2, 2, 1, 0.1).update(BEARINGS);
        Quantity alpha = Quantity.parameter("alpha");
        assertThat(posterior.estimate(alpha, Loss.linex(-0.45))).isBetween(posterior.estimate(alpha, SQUARED), 7.0);
        assertNoEstimate(() -> posterior.estimate(alpha, Loss.linex(-0.55)), "LINEX(-0.55)", "alpha → ∞");
    }

    @Test
    void aMomentExistsJustWhenTheConjugateFormulaSaysSo() {
        Bayes bayes = vague(Family.EXPONENTIAL);
        assertNoEstimate(() -> bayes.update(LifeData.of(4e9)).estimate(Quantity.SCALE, SQUARED), "infinite");
        assertThat(bayes.update(LifeData.of(4e9, 1e9)).estimate(Quantity.SCALE, SQUARED))
                .isBetween(4.9999e9, 5.0001e9);
        assertNoEstimate(
                () -> bayes.update(LifeData.of(4e9, 1e9)).estimate(Quantity.SCALE, Loss.linex(-1)), "infinite");
    }

    @Test
    void aFormulaThatOverflowsFarFromTheDataIsNotTakenForADivergence() {
        Model printed = Model.named("loglogistic", "shape", "scale")
                .cdf((t, k, s) -> Math.pow(t, k) / (Math.pow(s, k) + Math.pow(t, k)));
        LifeData data = LifeData.of(Models.LOGLOGISTIC.at(2, 0.5).sample(5, 6));
        Testing.assertClose(
                vague(printed).update(data).estimate(Quantity.SHAPE, SQUARED),
                vague(Models.LOGLOGISTIC).update(data).estimate(Quantity.SHAPE, SQUARED),
                2e-5);
        Quantity alpha = Quantity.parameter("alpha");
        Testing.assertClose(
                vague(PRINTED).update(BEARINGS).estimate(alpha, SQUARED),
                vague(Models.GENERALISED_EXPONENTIAL).update(BEARINGS).estimate(alpha, SQUARED),
                2e-5);
    }

    private static DoubleUnaryOperator twoExperts(double spread) {
        return s -> Lognormal.of(Math.log(60), spread).density(s)
                + Lognormal.of(Math.log(90), spread).density(s);
    }

    @Test
    void aSecondPeakIsIntegratedOrRefusedButNeverDropped() {
        Bayes bayes = Bayes.of(Family.EXPONENTIAL);
        DoubleUnaryOperator density =
                s -> twoExperts(0.06).applyAsDouble(s) * Math.pow(s, -23) * Math.exp(-BEARINGS.totalTime() / s);
        Testing.assertClose(
                bayes.prior("scale", twoExperts(0.06)).update(BEARINGS).estimate(Quantity.SCALE, SQUARED),
                BayesTest.mean(density, s -> s, 30, 60, 90, 180),
                2e-5);
        assertThatThrownBy(() -> bayes.prior("scale", twoExperts(0.03)).update(BEARINGS))
                .isInstanceOf(ArithmeticException.class)
                .hasMessageContaining("second peak");
    }
}
