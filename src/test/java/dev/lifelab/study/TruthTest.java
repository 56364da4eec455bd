package dev.lifelab.study;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertNoEstimate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.distribution.Exponential;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.estimate.Estimator;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Loss;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.model.Model;
import dev.lifelab.model.Models;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TruthTest {
    /** Its parameter does not show its rate, and has the name of the sample size. */
    private static final class Secretive extends Lifetime {
        private final double rate;

        Secretive(double rate) {
            this.rate = rate;
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of("n", 1.0);
        }

        @Override
        protected double logDensityAt(double t) {
            return Math.log(rate) - rate * t;
        }

        @Override
        protected double logReliabilityAt(double t) {
            return -rate * t;
        }
    }

    private static Results meanOf(Lifetime... distributions) {
        return Study.of(distributions)
                .sampleSizes(5)
                .assumingShape(1)
                .compare(Estimators.MLE)
                .measure(Measure.mean().of(Quantity.MEAN_LIFE).as("mean"))
                .simulate(50, 1);
    }

    @Test
    void differentLawsAreNeverMergedAndNeverPrintAlike() {
        Results results = meanOf(new Secretive(1), new Secretive(2), new Secretive(1));
        assertThat(results.values("law")).containsExactly("Secretive", "Secretive #2");
        assertClose(
                results.where("law", "Secretive").value("MLE", "mean"),
                2 * results.where("law", "Secretive #2").value("MLE", "mean"),
                1e-9);
        assertThat(results.toString()).contains("n = 5", "Secretive(n 1)", "Secretive #2(n 1)");
        assertThat(results.values("parameter n")).containsExactly(1.0);
        Results close = meanOf(Gamma.of(2, 1), Gamma.of(2.0000001, 1));
        assertThat(close.pivot("shape").columns()).endsWith("shape = 2", "shape = 2.0000001");
        assertThat(close.table().doubleColumn("shape").asList()).containsExactly(2.0, 2.0000001);
        assertThat(meanOf(Weibull.of(2, 1), Weibull.of(2.0000001, 1), Exponential.ofMean(1))
                        .toString())
                .contains("Weibull(shape 2, scale 1)", "Weibull(shape 2.0000001, scale 1)");
    }

    @Test
    void anAssumedShapeChangesTheTruthOnlyForThoseWhoAssumeIt() {
        Results results = Study.of(Weibull.of(3, 2))
                .sampleSizes(200)
                .assumingShape(1)
                .compare(
                        Estimators.MLE,
                        Estimators.maximumLikelihood(Family.WEIBULL),
                        Estimators.maximumLikelihood(Family.EXPONENTIAL))
                .compare(Estimator.ofLaw("told", x -> Gamma.of(x.shape(), x.mean() / x.shape())))
                .measure(Measure.bias(), Measure.bias().of(Quantity.RATE))
                .simulate(400, 1);
        for (String estimator : results.estimators()) {
            assertThat(results.value(estimator, "bias")).as(estimator).isCloseTo(0, within(0.01));
            assertThat(results.value(estimator, "bias of rate")).as(estimator).isCloseTo(0, within(0.004));
        }
    }

    private static double biasOf(Quantity quantity, Estimator estimator, Lifetime distribution) {
        return Study.of(distribution)
                .sampleSizes(300)
                .compare(estimator)
                .measure(Measure.bias().of(quantity).as("bias"))
                .simulate(10, 1)
                .value(estimator.name(), "bias");
    }

    @Test
    void aParameterIsScoredOnlyAgainstOneThatMeansTheSame() {
        Estimator weibull = Estimators.maximumLikelihood(Family.WEIBULL);
        Estimator typed = Estimators.maximumLikelihood(
                Model.named("typed", "shape", "scale").reliability((t, k, s) -> Math.exp(-Math.pow(t / s, k))));
        assertNoEstimate(
                () -> biasOf(Quantity.SHAPE, Estimators.MOMENTS, Weibull.of(2, 1)),
                "shape of a fitted Gamma",
                "true Weibull");
        for (Estimator estimator : List.of(weibull, typed, Estimators.maximumLikelihood(Models.LOGLOGISTIC))) {
            assertNoEstimate(() -> biasOf(Quantity.SCALE, estimator, Gamma.of(2, 1)), "true Gamma");
        }
        for (Estimator estimator : List.of(weibull, typed)) {
            assertThat(biasOf(Quantity.SHAPE, estimator, Exponential.ofMean(2))).isCloseTo(0, within(0.1));
            assertThat(biasOf(Quantity.SHAPE, estimator, Weibull.of(0.8, 2))).isCloseTo(0, within(0.1));
        }
        assertThat(biasOf(
                        Quantity.RATE,
                        Estimators.maximumLikelihood(Models.TWO_PARAMETER_EXPONENTIAL),
                        Exponential.ofMean(2)))
                .isCloseTo(0, within(0.1));
    }

    @Test
    void everyMeasureTakesAnyQuantity() {
        Quantity spread = Quantity.named("sd", distribution -> Math.sqrt(distribution.variance()));
        for (Quantity quantity : List.of(spread, Quantity.MEDIAN, Quantity.hazard(1))) {
            Study study = Study.of(Gamma.of(2, 1.5))
                    .sampleSizes(8)
                    .compare(Estimators.MLE)
                    .measure(Stream.of(
                                    Measure.mean(),
                                    Measure.variance(),
                                    Measure.mape(),
                                    Measure.risk(Loss.entropy(1)),
                                    Measure.coverage(0.9),
                                    Measure.width(0.9))
                            .map(m -> m.of(quantity))
                            .toList());
            Results exact = study.exact();
            Results simulated = study.simulate(1000, 1);
            for (String measure : exact.measures()) {
                Figure figure = simulated.figure("MLE", measure);
                assertThat(figure.value())
                        .as(measure)
                        .isCloseTo(exact.value("MLE", measure), within(4 * figure.standardError()));
            }
        }
    }
}
