package dev.lifelab.paper;

import dev.lifelab.data.Sheet;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.estimate.Estimator;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.study.Figure;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Results;
import dev.lifelab.study.Study;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * The paper on estimating a gamma's two parameters in IJCSNS 15(10), October 2015, whose title and authors are missing
 * from our copy.
 */
public final class GammaParameters {
    private static final int MOMENT_REPLICATIONS = 100_000;

    private static final int MOMENT_SHAPE_REPLICATIONS = 10_000;
    private static final String UNBOUNDED =
            "BayesI's divisor can come near zero in a rare sample, so its figures and Mix's describe typical runs, not expectations.";
    private static final List<String> SETTING = List.of("shape", "scale", "n", "c", "r", "k", "weight");

    private GammaParameters() {}

    /** The shape that ML, the Bayes estimators and the mixture are given. */
    enum Shape {
        /** The true one, which comes nearest the printed errors. */
        TRUE,
        /** The moment estimate, as the paper's introduction says. */
        MOMENTS
    }

    /** The true scale in tables 7 to 12 and 19 to 24. */
    enum Scales {
        /** 1, as their captions say. */
        AS_CAPTIONED,
        /** What their means centre on: 0.9 in tables 7 to 10 and 19 to 22, and 1.5 in the rest. */
        AS_CENTRED;

        private double of(PrintedCell cell) {
            int table = (cell.whole("table") - 1) % 12 + 1;
            return this == AS_CAPTIONED || table < 7 ? cell.number("scale") : table < 11 ? 0.9 : 1.5;
        }
    }

    /** ML, BayesI, BayesII and Mix with the shape known, for the paper's constants c, r and k and its weight on ML. */
    public static List<Estimator> knownShape(double c, double r, double k, double weight) {
        return List.of(
                Estimators.MLE.as("ML"),
                Estimators.bayesI(c, r),
                Estimators.bayesII(r, k),
                Estimators.mixture(weight, c, r));
    }

    /** MM, and the other four with its estimate of the shape, as the paper's introduction describes. */
    public static List<Estimator> momentShape(double c, double r, double k, double weight) {
        return afterMoments(knownShape(c, r, k, weight), Shape.MOMENTS);
    }

    /** A distribution at the paper's sample sizes, with no estimators or measures yet. */
    public static Study study(Gamma distribution) {
        return Study.of(distribution).sampleSizes(10, 25, 35, 50, 75);
    }

    /** The 600 printed entries of tables 1 to 24. */
    public static Table printed() {
        return PaperTables.table("gamma-parameters");
    }

    /** Every printed entry against its expected value, with the true shape and the scales as captioned. */
    public static Audit audit() {
        return audit(Shape.TRUE, Scales.AS_CAPTIONED);
    }

    /**
     * The audit under one reading of the paper. With the true shape it is exact, but for 100,000 replications of MM; with
     * the moment estimate it rests on 10,000 replications.
     */
    static Audit audit(Shape shape, Scales scales) {
        Procedure stated = new Procedure(
                SETTING,
                cell -> setting(cell, scales).compare(afterMoments(knownShape(cell), shape)),
                GammaParameters::figure);
        Audit audit = shape == Shape.TRUE
                ? withTrueShape(scales).ranked(stated::runs)
                : stated.audit(printed(), study -> study.simulate(MOMENT_SHAPE_REPLICATIONS, PaperTables.SEED));
        PaperLayout layout = new PaperLayout(
                "gamma-parameters",
                cell -> PaperLayout.labelled("n", cell.text("n"), "estimator", cell.text("estimator")),
                cell -> cell.text("estimator"));
        return audit.laidOut(layout)
                .checkedBy(audit.referee()
                        .truth(scales::of)
                        .mixture("Mix", "ML", "BayesI")
                        .floor(
                                cell -> !cell.is("estimator", "BayesII"),
                                cell -> Floor.ofScale(
                                        Gamma.of(cell.number("shape"), scales.of(cell)), cell.whole("n"))))
                .withReading(
                        shape == Shape.TRUE
                                ? "Our reading: all but MM are given the true shape, which comes nearest the printed errors; the paper's introduction names the moment estimate."
                                : "Our reading: all are given the moment estimate of the shape, as the paper's introduction says. "
                                        + UNBOUNDED,
                        cell -> !cell.is("estimator", "MM"))
                .withReading(
                        scales == Scales.AS_CAPTIONED
                                ? "We take θ = 1 from the captions of tables 7–12 and 19–24, though the means in the first six centre on 0.9 or 1.5."
                                : "We read θ as 0.9 in tables 7–10 and 19–22 and as 1.5 in 11–12 and 23–24, though their captions say 1.",
                        cell -> cell.is("scale", 1))
                .withReading(
                        "We give Mix the weight in each caption, 0.3 or 0.5, and its conflicts with ML and BayesI rest on that; the optimal weight that the paper derives would exceed 1.",
                        cell -> cell.is("estimator", "Mix"));
    }

    /** The verdicts and the conflicts under each reading of the shape and of the captions. */
    public static Sheet readings() {
        Sheet sheet = Sheet.of(
                        "Four readings of the paper",
                        "shape",
                        "scales",
                        "means reproduced",
                        "MSEs reproduced",
                        "entries in conflict",
                        "Mix has the lowest MSE")
                .exportedAs("entries in conflict", "cells in conflict");
        for (Shape shape : Shape.values()) {
            for (Scales scales : Scales.values()) {
                Audit audit = audit(shape, scales);
                Audit errors = audit.where("measure", "mse_scale");
                sheet = sheet.row(
                        shape == Shape.TRUE ? "true" : "moment estimate",
                        scales == Scales.AS_CAPTIONED ? "as captioned" : "0.9 and 1.5 for 1",
                        audit.where("measure", "mean_scale").count(Verdict.REPRODUCED),
                        errors.count(Verdict.REPRODUCED),
                        audit.referee().cellsInConflict(),
                        errors.expectedWins("Mix"));
            }
        }
        return sheet.noting(
                        "There are 300 means and 300 MSEs, in 60 settings. The first row is the reading of our audit.")
                .noting("With the moment estimate, " + UNBOUNDED);
    }

    /** The paper's closing claims, judged by the expected values of its {@link #audit()}, and so under our reading. */
    public static Conclusions conclusions(Audit audit) {
        Audit errors = audit.where("measure", "mse_scale");
        Audit small = errors.where("n", 10, 25);
        int ahead = small.where("estimator", "MM", "BayesII").expectedWins("MM");
        int smallCases = small.where("estimator", "MM").findings().size();
        List<PrintedCell> mixes = errors.where("estimator", "Mix").cells();
        String reading = "this rests on our reading of the shape and the captions";
        return Conclusions.of(
                Conclusions.always(
                        "Mix, with the weight in the captions, has the lowest MSE",
                        errors.expectedWins("Mix"),
                        mixes.size(),
                        "ML is lowest in " + errors.expectedWins("ML") + " and BayesII in "
                                + errors.expectedWins("BayesII") + "; " + reading),
                Conclusions.always("MM has a lower MSE than BayesII at n = 10 and 25", ahead, smallCases, reading),
                Conclusions.always(
                        "With the weight that the paper derives, the mixture has a lower MSE than ML and BayesI",
                        mixes.stream()
                                .filter(GammaParameters::optimalWeightWins)
                                .count(),
                        mixes.size(),
                        "this takes the shape as known"));
    }

    private static boolean optimalWeightWins(PrintedCell cell) {
        Estimator optimal = Estimators.optimalMixture(cell.number("c"), cell.number("r"));
        return setting(cell, Scales.AS_CAPTIONED)
                .compare(Estimators.MLE, Estimators.bayesI(cell.number("c"), cell.number("r")), optimal)
                .exact()
                .best("mse_scale")
                .equals(optimal.name());
    }

    private static Audit withTrueShape(Scales scales) {
        List<PrintedCell> cells = PrintedCell.allOf(printed());
        // MM has no constants, so tables of one scale share its simulation.
        Function<PrintedCell, Results> moments = PaperTables.bySetting(
                cells,
                cell -> List.of(cell.text("shape"), scales.of(cell), cell.text("n")),
                cell -> setting(cell, scales)
                        .compare(Estimators.MOMENTS)
                        .simulate(MOMENT_REPLICATIONS, PaperTables.SEED));
        Function<PrintedCell, Results> known = PaperTables.bySetting(
                cells,
                SETTING,
                cell -> setting(cell, scales).compare(knownShape(cell)).exact());
        return Audit.of(
                cells,
                PaperTables.REPLICATIONS,
                cell -> figure(cell, (cell.is("estimator", "MM") ? moments : known).apply(cell)));
    }

    private static List<Estimator> knownShape(PrintedCell cell) {
        return knownShape(cell.number("c"), cell.number("r"), cell.number("k"), cell.number("weight"));
    }

    /** MM, and then these estimators with the shape that they are given. */
    private static List<Estimator> afterMoments(List<Estimator> others, Shape shape) {
        Stream<Estimator> given =
                others.stream().map(e -> shape == Shape.TRUE ? e : e.withShapeFrom(Estimators.MOMENTS));
        return Stream.concat(Stream.of(Estimators.MOMENTS), given).toList();
    }

    private static Figure figure(PrintedCell cell, Results results) {
        return results.figure(cell.text("estimator"), cell.text("measure"));
    }

    private static Study setting(PrintedCell cell, Scales scales) {
        return study(Gamma.of(cell.number("shape"), scales.of(cell)))
                .sampleSizes(cell.whole("n"))
                .measure(Measure.mean().as("mean_scale"), Measure.mse().as("mse_scale"));
    }
}
