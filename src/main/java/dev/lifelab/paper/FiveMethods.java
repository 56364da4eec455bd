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
    /** ML, Bayes, Mixture, the cubic as printed and the quartic; and the sound cubic beside them. */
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
        return Study.of(DoubleStream.of(0.3, 0.7, 1.1, 1.5)
                        .mapToObj(Exponential::ofMean)
                        .toList())
                .sampleSizes(10, 25, 50)
                .compare(ESTIMATORS);
    }

    /** The paper's own conclusions are lost, so these are the claims that its derivations imply, judged by exact risks. */
    public static Conclusions conclusions() {
        Results exact = study().measure(Measure.mse(), Measure.imse(times())).exact();
        int cases = exact.settings().size();
        BiFunction<String, String, Long> beats = (first, second) -> exact.settings().stream()
                .filter(s -> s.value(first, "MSE") < s.value(second, "MSE"))
                .count();
        return Conclusions.of(
                Conclusions.always(
                        "Implied (the paper's own conclusions are lost): the proposed quartic method is best",
                        exact.wins("Quartic", "MSE") + (long) exact.wins("Quartic", "IMSE"),
                        2L * cases,
                        "by MSE it is best in " + exact.wins("Quartic", "MSE") + " and by IMSE in "
                                + exact.wins("Quartic", "IMSE")),
                Conclusions.always(
                        "Implied: the mixture has a lower MSE than ML", beats.apply("Mixture", "ML"), cases, ""),
                Conclusions.always(
                        "Implied: the mixture has a lower MSE than Bayes", beats.apply("Mixture", "Bayes"), cases, ""));
    }
}
