package dev.lifelab.paper;

import dev.lifelab.distribution.ExponentiatedWeibull;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.study.Figure;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Results;
import dev.lifelab.study.SystemStudy;
import dev.lifelab.system.PowerEstimator;
import dev.lifelab.system.StressStrength;
import dev.lifelab.system.SystemEstimator;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import tech.tablesaw.api.Table;

/**
 * Fatima Hadi Sail, "On Reliability Estimation of Stress-Strength Model", MSc thesis, University of Baghdad (2017),
 * supervised by Abbas Najim Salman.
 */
public final class Thesis {
    /** G(x) = 1 − exp(−x³), of which every law in the thesis is a power. */
    public static final Weibull BASELINE = Weibull.of(3, 1);

    /** MLE, Sh1, Sh2, Th, LS and RSS, as the thesis states them. */
    public static final List<PowerEstimator> ESTIMATORS = List.of(
            PowerEstimator.MLE,
            PowerEstimator.SH1,
            PowerEstimator.SH2,
            PowerEstimator.THOMPSON,
            PowerEstimator.LEAST_SQUARES,
            PowerEstimator.RANKED_SET);

    private static final int REPLICATIONS = 10_000;
    private static final List<String> SETTING =
            List.of("system", "s", "k", "strength_alpha", "stress_alpha", "strength_n", "stress_n");

    private Thesis() {}

    /** The law G<sup>α</sup>. */
    public static ExponentiatedWeibull law(double alpha) {
        return ExponentiatedWeibull.of(alpha, 3, 1);
    }

    /** The 3,978 printed cells of tables 4-1 to 4-36. */
    public static Table printed() {
        return Printed.table("stress-strength");
    }

    /**
     * MLE, Sh1, Sh2 and Th as the printed tables suggest that they were computed, each named with " slip". They use the
     * true powers, so they are not estimators that data could give.
     */
    public static List<SystemEstimator> slipped(StressStrength system, double[] strengthPowers, double stressPower) {
        return ThesisSlips.estimators(system, strengthPowers, stressPower);
    }

    /** Every printed cell against its expected value, from 10,000 replications of each of the 306 settings. */
    public static Audit audit() {
        Function<PrintedCell, Results> results = Printed.bySetting(
                printed(),
                SETTING,
                cell -> SystemStudy.of(system(cell), strengths(cell), law(cell.number("stress_alpha")))
                        .sampleSizes(
                                Arrays.stream(numbers(cell, "strength_n"))
                                        .mapToObj(n -> (int) n)
                                        .toList(),
                                cell.whole("stress_n"))
                        .compare(ESTIMATORS)
                        .compare(slipped(system(cell), numbers(cell, "strength_alpha"), cell.number("stress_alpha")))
                        .measure(Measure.mean(), Measure.mse())
                        .simulate(REPLICATIONS, Printed.SEED));
        Function<PrintedCell, Figure> slip =
                cell -> results.apply(cell).figure(cell.text("estimator") + ThesisSlips.SUFFIX, cell.text("measure"));
        return Audit.of(
                        printed(),
                        Printed.REPLICATIONS,
                        cell -> cell.is("estimator", "true")
                                ? Figure.constant(
                                        system(cell).reliability(strengths(cell), law(cell.number("stress_alpha"))))
                                : results.apply(cell).figure(cell.text("estimator"), cell.text("measure")))
                .withSlip(
                        "moment step from the true α",
                        cell -> cell.is("system", "parallel") && cell.is("estimator", "Sh1", "Sh2", "Th"),
                        slip)
                .withSlip("n in place of m", cell -> cell.is("system", "s-of-k") && cell.is("estimator", "MLE"), slip)
                .withSlip(
                        "moment step from the true α, and n in place of m",
                        cell -> cell.is("system", "s-of-k") && cell.is("estimator", "Sh1", "Sh2", "Th"),
                        slip)
                .withSlip(
                        "true strength α with the stress's MLE",
                        cell -> cell.is("system", "single") && cell.is("estimator", "Sh1"),
                        slip);
    }

    /** The recommendations of the thesis's section 5-5, judged by the expected values of its {@link #audit}. */
    public static Conclusions conclusions(Audit audit) {
        Audit errors = audit.where("measure", "mse");
        return Conclusions.of(
                best("A shrinkage estimator is best", errors, "Sh1", "Sh2", "Th"),
                best("Sh2 is best for one component", errors.where("system", "single"), "Sh2"),
                best("Sh1 is best for parallel systems", errors.where("system", "parallel"), "Sh1"),
                best("Sh1 is best for s-out-of-k systems", errors.where("system", "s-of-k"), "Sh1"),
                best(
                        "RSS is best for s-out-of-k at n = m = 30",
                        errors.where("system", "s-of-k").where("strength_n", 30).where("stress_n", 30),
                        "RSS"));
    }

    private static Conclusions.Claim best(String statement, Audit errors, String... names) {
        return Conclusions.always(
                statement,
                Arrays.stream(names).mapToInt(errors::expectedWins).sum(),
                errors.where("estimator", "MLE").findings().size(),
                "MLE is best in " + errors.expectedWins("MLE"));
    }

    private static StressStrength system(PrintedCell cell) {
        return StressStrength.outOf(cell.whole("s"), cell.whole("k"));
    }

    private static List<ExponentiatedWeibull> strengths(PrintedCell cell) {
        return Arrays.stream(numbers(cell, "strength_alpha"))
                .mapToObj(Thesis::law)
                .toList();
    }

    private static double[] numbers(PrintedCell cell, String column) {
        return Arrays.stream(cell.text(column).split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
