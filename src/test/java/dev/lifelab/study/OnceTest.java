package dev.lifelab.study;

import static dev.lifelab.Testing.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.distribution.Exponential;
import dev.lifelab.estimate.Estimator;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.estimate.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class OnceTest {
    private static final int REPLICATIONS = 3000;
    private static final Study STUDY = Study.of(Exponential.ofMean(1)).sampleSizes(5);

    private final AtomicInteger calls = new AtomicInteger();

    private double counted(Sample x) {
        calls.incrementAndGet();
        if (x.mean() > 2) {
            throw new NoEstimateException("too long");
        }
        return x.mean();
    }

    @Test
    void aSampleIsAnalysedOnceWhateverIsAskedAndEvenIfThatFails() {
        Function<Sample, Estimator.Analysis> analysis = x -> {
            counted(x);
            return Estimator.Analysis.of(
                    q -> Estimators.MLE.estimate(x, q), (q, level) -> Estimators.MLE.interval(x, q, level));
        };
        Estimator ofLaw = Estimator.ofLaw("law", x -> Exponential.ofMean(counted(x)));
        Estimator named = Estimator.named("scale", this::counted);
        for (List<Estimator> estimators : List.of(
                List.of(Estimator.ofAnalysis("one", analysis), Estimator.ofAnalysis("shares it", analysis)),
                List.of(ofLaw, ofLaw.plugIn().as("plugged in")),
                List.of(named),
                List.of(named.withShapeFrom(Estimator.ofAnalysis("shape", x -> q -> 2))))) {
            calls.set(0);
            Results results = STUDY.compare(estimators)
                    .measure(Measure.mse(), Measure.variance(), Measure.bias().of(Quantity.RATE), Measure.imse(1, 2))
                    .measure(Measure.coverage(0.9), Measure.width(0.95).of(Quantity.MEAN_LIFE))
                    .simulate(REPLICATIONS, 1);
            assertThat(calls).hasValue(REPLICATIONS);
            assertThat(results.figure(estimators.get(0).name(), "IMSE").failures())
                    .isBetween(50L, 130L);
        }
    }

    @Test
    void aVarianceFromOnePassIsThatFromTwo() {
        Estimator far = Estimator.named("far", x -> 1e5 + Math.sqrt(x.mean()));
        Results results =
                STUDY.compare(Estimators.MLE, far).measure(Measure.variance()).simulate(REPLICATIONS, 1);
        double[] first = squaredDeviations(Estimators.MLE);
        double[] second = squaredDeviations(far);
        assertClose(results.value("far", "variance"), StatUtils.sum(second) / (REPLICATIONS - 1), 1e-9);
        double[] differences = IntStream.range(0, REPLICATIONS)
                .mapToDouble(i -> first[i] - second[i])
                .toArray();
        assertClose(
                results.compare("MLE", "far", "variance").standardError(),
                Math.sqrt(StatUtils.variance(differences) / REPLICATIONS),
                1e-8);
    }

    @Test
    void eachSideOfAnExactIntervalHoldsItsLevel() {
        Results exact = STUDY.compare(Estimators.MLE)
                .measure(Measure.lowerCoverage(0.95), Measure.upperCoverage(0.8))
                .exact();
        assertClose(exact.value("MLE", "95% lower bound's coverage"), 0.95, 1e-7);
        assertClose(exact.value("MLE", "80% upper bound's coverage"), 0.8, 1e-7);
    }

    private static double[] squaredDeviations(Estimator estimator) {
        double[] estimates = IntStream.rangeClosed(1, REPLICATIONS)
                .mapToDouble(i -> estimator.scale(STUDY.sample(i, 1)))
                .toArray();
        double mean = StatUtils.mean(estimates);
        return Arrays.stream(estimates).map(x -> (x - mean) * (x - mean)).toArray();
    }
}
