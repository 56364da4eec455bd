package dev.lifelab.paper;

import dev.lifelab.distribution.Exponential;
import dev.lifelab.estimate.Estimator;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Results;
import dev.lifelab.study.Study;
import dev.lifelab.study.Sweep;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;

/**
 * "محاكاة خمسة طرائق لتقدير معلمة ودالة معولية التوزيع الأسي", a simulation of five methods for the exponential's mean and
 * reliability. Our copy has its equations but no authors, prose or tables, so there is nothing to audit.
 */
public final class FiveMethods {
    /** ML, Bayes, Mixture, the cubic as printed and the quartic; and the absolute cubic beside them. */
    public static final List<Estimator> ESTIMATORS = List.of(
            Estimators.MLE.as("ML"),
            Estimators.STANDARD_BAYES.as("Bayes"),
            Estimators.MIXTURE,
            Estimators.CUBIC_AS_PRINTED,
            Estimators.ABSOLUTE_CUBIC,
            Estimators.QUARTIC);

    private FiveMethods() {}

    /** The times 0.1, 0.2, …, 1: our choice, since the paper's are lost. */
    public static double[] times() {
        return Sweep.linear(0.1, 1, 10);
    }

    /** The paper's means and sample sizes with {@link #ESTIMATORS}, and no measures yet. */
    public static Study study() {
        return design().compare(ESTIMATORS);
    }

    /**
     * The paper's own conclusions are lost, so these are what its mixing weight implies, and a finding of ours, judged by exact risks among
     * its own five estimators. Only the MSE decides: the ranking by IMSE depends on the times, which are lost too.
     */
    public static Conclusions conclusions() {
        Results exact = design().compare(ESTIMATORS.stream()
                        .filter(e -> !e.name().equals(Estimators.ABSOLUTE_CUBIC.name()))
                        .toList())
                .measure(
                        Measure.mse(),
                        Measure.imse(times()).as("long"),
                        Measure.imse(Sweep.linear(0.1, 0.5, 5)).as("middle"),
                        Measure.imse(Sweep.linear(0.01, 0.1, 10)).as("short"))
                .exact();
        int cases = exact.settings().size();
        BiFunction<String, String, Long> beats = (first, second) -> exact.settings().stream()
                .filter(s -> s.value(first, "MSE") < s.value(second, "MSE"))
                .count();
        return Conclusions.of(
                Conclusions.always(
                        "Implied by its choice of weight: the mixture has a lower MSE than ML",
                        beats.apply("Mixture", "ML"),
                        cases,
                        ""),
                Conclusions.always(
                        "Implied by its choice of weight: the mixture has a lower MSE than Bayes",
                        beats.apply("Mixture", "Bayes"),
                        cases,
                        ""),
                Conclusions.always(
                        "Our own finding: ML has the lowest MSE of the mean life",
                        exact.wins("ML", "MSE"),
                        cases,
                        "for R(t) the answer depends on the lost times: the quartic estimator has the lowest IMSE in "
                                + exact.wins("Quartic", "long") + " cases at t = 0.1 to 1, in "
                                + exact.wins("Quartic", "middle") + " at 0.1 to 0.5, and in "
                                + exact.wins("Quartic", "short") + " at 0.01 to 0.1"));
    }

    private static Study design() {
        return Study.of(DoubleStream.of(0.3, 0.7, 1.1, 1.5)
                        .mapToObj(Exponential::ofMean)
                        .toList())
                .sampleSizes(10, 25, 50);
    }
}
