package dev.lifelab.paper;

import dev.lifelab.distribution.Gamma;
import dev.lifelab.estimate.Estimator;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.estimate.Sample;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import dev.lifelab.study.Figure;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Results;
import dev.lifelab.study.Study;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * Kurdistan I. M. and Esra Moayad A., "Comparing Between Some Methods for Estimating Reliability Function of Gamma
 * Distribution" (accepted 2017). The shape is known.
 */
public final class GammaReliability {
    /** MLE, SB, Pitman, MixI and MixII. */
    public static final List<Estimator> ESTIMATORS =
            List.of(Estimators.MLE, Estimators.STANDARD_BAYES, Estimators.PITMAN, Estimators.MIX_I, Estimators.MIX_II);

    /** The first time and the step of each model's ten times (table 2), in hundredths. */
    private static final int[][] TIMES = {{10, 5}, {10, 20}, {20, 10}, {40, 30}, {30, 20}, {130, 50}};

    private static final List<String> SETTING = List.of("shape", "scale", "n");

    /** A relative difference of a fifth of the standard error of one of the paper's IMSEs, which is about 5%. */
    private static final double NEARLY_EQUAL = 0.01;

    private GammaReliability() {}

    /** The distribution of model 1 to 6 (table 1). */
    public static Gamma law(int model) {
        if (model < 1 || model > TIMES.length) {
            throw Check.refusal("model", model, "from 1 to 6");
        }
        int shape = (model + 1) / 2;
        return Gamma.of(shape, model % 2 == 1 ? 0.5 : 1.5);
    }

    /** A model's ten evaluation times (table 2). */
    public static double[] times(int model) {
        int[] grid = TIMES[model(law(model)) - 1];
        return IntStream.range(0, 10)
                .mapToDouble(i -> (grid[0] + i * grid[1]) / 100.0)
                .toArray();
    }

    /** A model at the paper's sample sizes with its estimators, measured by IMSE and IMAPE. */
    public static Study study(int model) {
        return design(law(model)).measure(Measure.imse(times(model)), Measure.imape(times(model)));
    }

    /** All six models, each run by {@code engine}, such as {@code Study::exact}. */
    public static Results results(Function<Study, Results> engine) {
        return Results.of(IntStream.rangeClosed(1, 6)
                .mapToObj(model -> engine.apply(study(model)).labelled("model", model))
                .toList());
    }

    /** The 1,798 printed entries of tables 3 to 11. */
    public static Table printed() {
        return PaperTables.table("gamma-reliability");
    }

    /** Every printed entry against its exact expected value. */
    public static Audit audit() {
        Audit stated = procedure(t -> t).audit(printed(), Study::exact);
        Slip fed = Slip.fitted(
                        "SB takes the ten evaluation times as its sample",
                        cell -> cell.is("estimator", "SB") && !cell.is("table", 3))
                .noting("the paper itself reports that SB's errors do not change with n");
        Slip shift = Slip.fitted(
                "the time 1.3 is computed at 1.2",
                cell -> cell.is("table", 8) && cell.is("t", 1.3) && !cell.is("estimator", "SB"));
        Predicate<PrintedCell> scales = cell -> cell.is("measure", "mean_scale");
        return stated.laidOut(new PaperLayout("gamma-reliability", GammaReliability::labels, GammaReliability::column))
                .withSlip(fed, cell -> Runs.constant(bayesOnTheTimes(cell)))
                .trying(shift, procedure(GammaReliability::shifted)::exactRuns)
                .checkedBy(stated.referee()
                        .mixture("MixI", "MLE", "Pitman", scales)
                        .mixture("MixII", "SB", "Pitman", scales)
                        .floor(
                                cell -> !cell.is("estimator", "SB"),
                                cell -> Floor.ofReliability(
                                        distributionOf(cell), cell.whole("n"), timesOf(cell, t -> t))));
    }

    /** The claims of the paper's sections 6.3 and 7, judged by exact risks. */
    public static Conclusions conclusions() {
        Results exact = results(Study::exact);
        ToLongFunction<String> wins = name -> exact.wins(name, "IMSE") + (long) exact.wins(name, "IMAPE");
        double gap = exact.settings().stream()
                .mapToDouble(s -> Math.abs(s.value("MixII", "IMSE") / s.value("MLE", "IMSE") - 1))
                .max()
                .orElseThrow();
        double lead = exact.settings().stream()
                .mapToDouble(s -> 1 - s.value("SB", "IMSE") / s.value("MLE", "IMSE"))
                .max()
                .orElseThrow();
        return Conclusions.of(
                Conclusions.always(
                        "MLE or MixII has the lowest IMSE and IMAPE, at the paper's times",
                        wins.applyAsLong("MLE") + wins.applyAsLong("MixII"),
                        2L * exact.settings().size(),
                        "SB is lowest in " + wins.applyAsLong("SB") + ", though its IMSE is at most "
                                + Digits.significant(100 * lead, 2) + "% below the MLE's"),
                Conclusions.fallsWithN("IMSE falls as n grows", exact, "IMSE"),
                Conclusions.fallsWithN("IMAPE falls as n grows", exact, "IMAPE"),
                new Conclusions.Claim(
                        "MLE and MixII are nearly equal",
                        gap < NEARLY_EQUAL,
                        "their IMSEs differ by at most " + Digits.significant(100 * gap, 2) + "%"));
    }

    private static Map<String, String> labels(PrintedCell cell) {
        // The tables for one model name it in their captions.
        String model = cell.is("t", "") ? String.valueOf(model(distributionOf(cell))) : "";
        return PaperLayout.labelled(
                "Model", model, "n", cell.text("n"), "tᵢ", cell.text("t"), "estimator", estimator(cell));
    }

    private static String column(PrintedCell cell) {
        String quantity = cell.is("measure", "mean_scale") ? "θ" : "R(t)";
        return cell.is("estimator", "true") ? "Real " + quantity : cell.text("estimator") + " of " + quantity;
    }

    private static String estimator(PrintedCell cell) {
        return cell.is("estimator", "true") ? "Real" : cell.text("estimator");
    }

    private static Study design(Gamma distribution) {
        return Study.of(distribution).sampleSizes(30, 50, 75, 100).compare(ESTIMATORS);
    }

    private static int model(Gamma distribution) {
        return 2 * (int) distribution.shape() - (distribution.scale() < 1 ? 1 : 0);
    }

    private static Gamma distributionOf(PrintedCell cell) {
        return Gamma.of(cell.number("shape"), cell.number("scale"));
    }

    private static double[] timesOf(PrintedCell cell, DoubleUnaryOperator timeUsed) {
        return Arrays.stream(times(model(distributionOf(cell)))).map(timeUsed).toArray();
    }

    /** The paper's procedure, where {@code timeUsed} gives the time at which each printed time was computed. */
    private static Procedure procedure(DoubleUnaryOperator timeUsed) {
        return new Procedure(
                SETTING,
                cell -> setting(cell, timesOf(cell, timeUsed)),
                (cell, results) -> figure(cell, results, timeUsed));
    }

    private static Study setting(PrintedCell cell, double[] times) {
        return design(distributionOf(cell))
                .sampleSizes(cell.whole("n"))
                .measure(Measure.mean().as("mean_scale"), Measure.imse(times), Measure.imape(times))
                .measure(Arrays.stream(times).mapToObj(GammaReliability::meanAt).toList());
    }

    private static Measure meanAt(double t) {
        return Measure.mean().of(Quantity.reliability(t)).as("R at " + t);
    }

    private static Figure figure(PrintedCell cell, Results results, DoubleUnaryOperator timeUsed) {
        if (cell.is("t", "")) {
            return results.figure(cell.text("estimator"), cell.text("measure"));
        }
        double t = timeUsed.applyAsDouble(cell.number("t"));
        return cell.is("estimator", "true")
                ? Figure.constant(distributionOf(cell).reliability(t))
                : results.figure(cell.text("estimator"), "R at " + t);
    }

    /** With the times as its sample SB is not random, so its risks are plain averages of its errors. */
    private static double bayesOnTheTimes(PrintedCell cell) {
        Gamma distribution = distributionOf(cell);
        DoubleUnaryOperator timeUsed = model(distribution) == 5 ? GammaReliability::shifted : t -> t;
        double[] times = timesOf(cell, timeUsed);
        DoubleUnaryOperator bayes =
                t -> Estimators.STANDARD_BAYES.reliability(Sample.gamma(distribution.shape(), times), t);
        if (cell.is("measure", "mean_reliability")) {
            return bayes.applyAsDouble(timeUsed.applyAsDouble(cell.number("t")));
        }
        return Arrays.stream(times)
                .map(t -> {
                    double error = bayes.applyAsDouble(t) - distribution.reliability(t);
                    return cell.is("measure", "imse") ? error * error : Math.abs(error) / distribution.reliability(t);
                })
                .average()
                .orElseThrow();
    }

    /** Model 5's column for the time 1.3 seems to have been computed at 1.2. */
    private static double shifted(double t) {
        return t == 1.3 ? 1.2 : t;
    }
}
