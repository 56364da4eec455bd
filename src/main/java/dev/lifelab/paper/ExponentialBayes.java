package dev.lifelab.paper;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Exponential;
import dev.lifelab.estimate.Estimator;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.estimate.Loss;
import dev.lifelab.estimate.Prior;
import dev.lifelab.estimate.Sample;
import dev.lifelab.numeric.Digits;
import dev.lifelab.study.Figure;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Study;
import dev.lifelab.study.Sweep;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * Mohammed Jamel Ali and Hazim Mansoor Gorgees, "The Comparison Between the MLE and Standard Bayes Estimators of the
 * Reliability Function of Exponential Distribution" (2019). Its θ is a rate.
 */
public final class ExponentialBayes {
    /** The paper's four gamma priors on the rate. */
    public static final List<Prior> GAMMA_PRIORS = List.of(
            Prior.gammaOnRate(0.3, 1.2), Prior.gammaOnRate(0.3, 3), Prior.gammaOnRate(1, 1.2), Prior.gammaOnRate(1, 3));

    private static final List<String> SETTING = List.of("rate", "n", "estimator", "prior_shape", "prior_rate");

    private ExponentialBayes() {}

    /** The evaluation times 0.1, 0.2, …, 1. */
    public static double[] times() {
        return Sweep.linear(0.1, 1, 10);
    }

    /** The Bayes estimator under the loss truth<sup>r</sup> × error², named after its prior and r. */
    public static Estimator estimator(Prior prior, double r) {
        return Estimator.bayes(prior, Loss.weighted(r)).as(prior + ", r = " + Digits.brief(r));
    }

    /** The estimators with r = 0, 1 and 3 for each prior. */
    public static List<Estimator> estimators(List<Prior> priors) {
        return priors.stream()
                .flatMap(prior -> DoubleStream.of(0, 1, 3).mapToObj(r -> estimator(prior, r)))
                .toList();
    }

    /** The paper's sample sizes and IMSE at a true rate, with no estimators yet. */
    public static Study study(double rate) {
        return Study.of(Exponential.ofRate(rate)).sampleSizes(10, 50, 100, 200).measure(Measure.imse(times()));
    }

    /** The 128 printed cells of tables 1 to 4. */
    public static Table printed() {
        return Printed.table("exponential-bayes");
    }

    /** Every printed cell against its exact expected value. */
    public static Audit audit() {
        Function<PrintedCell, Figure> stated = exact(cell -> estimatorOf(cell), cell -> cell.whole("n"));
        Function<PrintedCell, Figure> slipped =
                exact(cell -> claimingSize(cell.whole("n"), estimatorOf(cell)), cell -> 10);
        return Audit.of(printed(), Printed.REPLICATIONS, stated)
                .withSlip(
                        "IMSE divided by 10",
                        cell -> cell.is("n", 10),
                        cell -> stated.apply(cell).times(0.1))
                .withSlip(
                        "T summed over 10 observations, and IMSE divided by n",
                        cell -> !cell.is("n", 10),
                        cell -> slipped.apply(cell).times(1 / cell.number("n")));
    }

    /** The claims of the paper's section 4, judged by exact risks. */
    public static Conclusions conclusions() {
        long low = thirdPowerWins(0.5);
        long high = thirdPowerWins(1.5);
        return Conclusions.of(
                new Conclusions.Claim(
                        "r = 3 is best in almost all cases",
                        low + high >= 12,
                        "true in " + (low + high) + " of 16 cases"),
                Conclusions.always("r = 3 is best at rate 0.5 (tables 1 and 3)", low, 8, ""),
                new Conclusions.Claim(
                        "r = 3 is best at rate 1.5 from n = 50 on (tables 2 and 4)",
                        high >= 6,
                        "r = 3 is best in " + high + " of the 8 cases at that rate"));
    }

    /** An estimator that is told that its sample's T came from {@code n} units, however many there were. */
    public static Estimator claimingSize(int n, Estimator estimator) {
        return Estimator.ofReliability(
                estimator.name(),
                (x, t) -> estimator.reliability(
                        Sample.exponential(
                                LifeData.of(new double[] {x.sum() / n}, new boolean[] {true}, new int[] {n})),
                        t));
    }

    private static long thirdPowerWins(double rate) {
        return Stream.of(
                        study(rate).compare(Estimators.MLE).compare(estimators(List.of(Prior.jeffreys()))),
                        study(rate).compare(estimators(GAMMA_PRIORS)))
                .flatMap(table -> table.exact().settings().stream())
                .filter(setting -> setting.best("IMSE").endsWith("r = 3"))
                .count();
    }

    private static Estimator estimatorOf(PrintedCell cell) {
        if (cell.is("estimator", "MLE")) {
            return Estimators.MLE;
        }
        return estimator(
                cell.is("prior_shape", "")
                        ? Prior.jeffreys()
                        : Prior.gammaOnRate(cell.number("prior_shape"), cell.number("prior_rate")),
                cell.number("r"));
    }

    private static Function<PrintedCell, Figure> exact(
            Function<PrintedCell, Estimator> estimator, ToIntFunction<PrintedCell> size) {
        return Printed.bySetting(
                        printed(),
                        SETTING,
                        cell -> study(cell.number("rate"))
                                .sampleSizes(size.applyAsInt(cell))
                                .compare(estimator.apply(cell).as("it"))
                                .exact())
                .andThen(results -> results.figure("it", "IMSE"));
    }
}
