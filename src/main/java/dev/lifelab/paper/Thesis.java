package dev.lifelab.paper;

import dev.lifelab.distribution.ExponentiatedWeibull;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.study.Figure;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Results;
import dev.lifelab.study.SystemStudy;
import dev.lifelab.system.Measurements;
import dev.lifelab.system.PowerEstimator;
import dev.lifelab.system.StressStrength;
import dev.lifelab.system.SystemEstimator;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import tech.tablesaw.api.Table;

/**
 * Fatima Hadi Sail, "On Reliability Estimation of Stress-Strength Model", MSc thesis, University of Baghdad (2017),
 * supervised by Abbas Najim Salman.
 */
public final class Thesis {
    /** G(x) = 1 − exp(−x³), from which every CDF in the thesis is formed as G<sup>α</sup>. */
    public static final Weibull BASELINE = Weibull.of(3, 1);

    /** MLE, Sh1, Sh2, Th, LS and RSS, as the thesis states them. */
    public static final List<PowerEstimator> ESTIMATORS = List.of(
            PowerEstimator.MLE,
            PowerEstimator.SH1,
            PowerEstimator.SH2,
            PowerEstimator.THOMPSON,
            PowerEstimator.LEAST_SQUARES,
            PowerEstimator.RANKED_SET);

    /** Ten times the thesis's, so that our own error adds only 5% to the tolerance. */
    private static final int REPLICATIONS = 10_000;

    private Thesis() {}

    /** The distribution G<sup>α</sup>. */
    public static ExponentiatedWeibull law(double alpha) {
        return ExponentiatedWeibull.of(alpha, 3, 1);
    }

    /** The 3,978 printed entries of tables 4-1 to 4-36. */
    public static Table printed() {
        return PaperTables.table("stress-strength");
    }

    /**
     * What the thesis says of each of its 306 rows of MSEs, which are named by "table", "strength_n" and "stress_n". "best"
     * is the table's own last column. "ranking" is the first, second and third in sections 5-2 to 5-4, as we read their
     * cases; it is empty in the four rows that no case covers.
     */
    public static Table rankings() {
        return PaperTables.table("stress-strength-rankings").setName("The thesis's rankings");
    }

    /**
     * MLE, Sh1, Sh2 and Th as the printed tables suggest that they were computed, each named with " slip". They use the
     * true shape parameters, so they are not estimators that data could give.
     */
    public static List<SystemEstimator> slipped(StressStrength system, double[] strengthPowers, double stressPower) {
        return ThesisSlips.estimators(system, strengthPowers, stressPower);
    }

    /** Every printed entry against its expected value, from 10,000 replications of each of the 306 settings. */
    public static Audit audit() {
        List<PrintedCell> cells = PrintedCell.allOf(printed());
        Function<PrintedCell, Results> results = PaperTables.bySetting(
                cells, ThesisRuns.Setting::of, cell -> study(cell).simulate(REPLICATIONS, PaperTables.SEED));
        Audit stated = Audit.of(
                cells,
                PaperTables.REPLICATIONS,
                cell -> cell.is("estimator", "true")
                        ? Figure.constant(truth(cell))
                        : results.apply(cell).figure(cell.text("estimator"), cell.text("measure")));
        return ThesisSlips.tryAll(stated)
                .laidOut(layout())
                .ranked(Thesis::statedRuns)
                .checkedBy(stated.referee()
                        .truth(Thesis::truth)
                        .floor(
                                cell -> !cell.is("system", "parallel") && cell.is("estimator", "MLE", "LS", "RSS"),
                                Thesis::floor)
                        .sizes("strength_n", "stress_n"))
                .withReading(
                        "Our reading: the appendix's formula for RSS is garbled in our copy, so we take RSS to solve eq. 3-74. Its expected values and its minimum risk rest on that, and our hypotheses for it start from our repair of that formula.",
                        cell -> cell.is("estimator", "RSS"));
    }

    /**
     * A rule for the single-component RSS column that is wrong on purpose. It shows how many entries a wrong rule can get
     * past the tolerance where scores are heavy-tailed, and how few into the central 99%.
     */
    public static Evidence control() {
        return ThesisSlips.control(PrintedCell.allOf(printed()));
    }

    /** The recommendations of the thesis's section 5-5, and its formulas for R, judged by the expected values of its {@link #audit}. */
    public static Conclusions conclusions(Audit audit) {
        Audit errors = audit.where("measure", "mse");
        Audit truths = audit.where("estimator", "true");
        Audit parallel = errors.where("system", "parallel");
        return Conclusions.of(
                best("A shrinkage estimator has the lowest MSE", errors, "Sh1", "Sh2", "Th"),
                best("Sh2 is best for one component", errors.where("system", "single"), "Sh2"),
                best("Sh1 is best for parallel systems", parallel, "Sh1"),
                best("Sh1 is best for s-out-of-k systems", errors.where("system", "s-of-k"), "Sh1"),
                best(
                        "RSS, as we read it, is best for s-out-of-k systems at n = m = 30",
                        errors.where("system", "s-of-k").where("strength_n", 30).where("stress_n", 30),
                        "RSS"),
                best(
                        "RSS, as we read it, is best for parallel systems at n = m = 10, 30 and 50",
                        parallel.where(cell -> cell.is("stress_n", 10, 30, 50)
                                && Arrays.stream(cell.numbers("strength_n"))
                                        .allMatch(n -> n == cell.number("stress_n"))),
                        "RSS"),
                Conclusions.always(
                        "Its formulas give the true reliabilities that it prints",
                        truths.count(Verdict.REPRODUCED),
                        truths.findings().size(),
                        ""));
    }

    private static PaperLayout layout() {
        List<String> row = List.of("table", "strength_n", "stress_n");
        Map<List<String>, String> best = rankings().stream()
                .collect(Collectors.toMap(r -> row.stream().map(r::getString).toList(), r -> r.getString("best")));
        Function<PrintedCell, String> estimator = cell -> !cell.is("estimator", "true")
                ? cell.text("estimator")
                : Map.of("single", "R", "parallel", "Rₖ", "s-of-k", "R(s,k)").get(cell.text("system"));
        return new PaperLayout(
                "stress-strength",
                cell -> PaperLayout.labelled(
                        cell.is("system", "parallel") ? "(n₁, n₂, n₃, m)" : "(n, m)",
                        "(" + cell.text("strength_n").replace(" ", ", ") + ", " + cell.text("stress_n") + ")",
                        "estimator",
                        estimator.apply(cell),
                        PaperLayout.BEST,
                        best.getOrDefault(cell.texts(row), "")),
                cell -> (cell.is("estimator", "true") ? "true R" : cell.text("estimator")) + " (" + cell.text("system")
                        + ")");
    }

    private static Conclusions.Claim best(String statement, Audit errors, String... names) {
        long printed = AuditSheets.winners(errors.findings(), f -> f.cell().printed()).stream()
                .filter(List.of(names)::contains)
                .count();
        return Conclusions.always(
                statement,
                Arrays.stream(names).mapToInt(errors::expectedWins).sum(),
                errors.where("estimator", "MLE").findings().size(),
                "the MLE is lowest in " + errors.expectedWins("MLE") + "; in the printed tables it is true in "
                        + printed);
    }

    private static Function<PrintedCell, Runs> statedRuns(List<PrintedCell> cells) {
        List<String> names = ESTIMATORS.stream().map(PowerEstimator::name).toList();
        Function<ThesisRuns.SampleSpec, double[][]> pools = ThesisRuns.statistics(ESTIMATORS.stream()
                .<ToDoubleFunction<Measurements>>map(e -> e::power)
                .toList());
        Function<PrintedCell, Runs> runs = ThesisRuns.independent(
                        (name, part) -> pools.apply(part)[names.indexOf(name)])
                .runs(cells.stream()
                        .filter(cell -> !cell.is("estimator", "true"))
                        .toList());
        return cell -> cell.is("estimator", "true") ? Runs.constant(truth(cell)) : runs.apply(cell);
    }

    private static SystemStudy study(PrintedCell cell) {
        List<Integer> sizes =
                Arrays.stream(cell.numbers("strength_n")).mapToObj(n -> (int) n).toList();
        return SystemStudy.of(system(cell), strengths(cell), law(cell.number("stress_alpha")))
                .sampleSizes(sizes, cell.whole("stress_n"))
                .compare(ESTIMATORS)
                .measure(Measure.mean(), Measure.mse());
    }

    private static Floor floor(PrintedCell cell) {
        double strength = cell.number("strength_alpha");
        double stress = cell.number("stress_alpha");
        return Floor.ofSystem(system(cell), strength, stress, cell.whole("strength_n"), cell.whole("stress_n"));
    }

    private static double truth(PrintedCell cell) {
        return system(cell).reliability(strengths(cell), law(cell.number("stress_alpha")));
    }

    private static StressStrength system(PrintedCell cell) {
        return StressStrength.outOf(cell.whole("s"), cell.whole("k"));
    }

    private static List<ExponentiatedWeibull> strengths(PrintedCell cell) {
        return Arrays.stream(cell.numbers("strength_alpha"))
                .mapToObj(Thesis::law)
                .toList();
    }
}
