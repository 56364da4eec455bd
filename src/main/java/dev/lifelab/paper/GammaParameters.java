package dev.lifelab.paper;

import dev.lifelab.distribution.Gamma;
import dev.lifelab.estimate.Estimator;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Results;
import dev.lifelab.study.Study;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * The paper on estimating a gamma's two parameters in IJCSNS 15(10), October 2015, whose title and authors are missing
 * from our copy.
 */
public final class GammaParameters {
    private static final int MOMENT_REPLICATIONS = 100_000;

    private GammaParameters() {}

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
        return Stream.concat(
                        Stream.of(Estimators.MOMENTS),
                        knownShape(c, r, k, weight).stream().map(e -> e.withShapeFrom(Estimators.MOMENTS)))
                .toList();
    }

    /** A law at the paper's sample sizes, with no estimators or measures yet. */
    public static Study study(Gamma law) {
        return Study.of(law).sampleSizes(10, 25, 35, 50, 75);
    }

    /** The 600 printed cells of tables 1 to 24. */
    public static Table printed() {
        return Printed.table("gamma-parameters");
    }

    /** Every printed cell against its expected value: from 100,000 replications for MM, and exact at the true shape for the rest. */
    public static Audit audit() {
        Function<PrintedCell, Results> moments = Printed.bySetting(
                printed(),
                List.of("shape", "scale", "n"),
                cell -> setting(cell).compare(Estimators.MOMENTS).simulate(MOMENT_REPLICATIONS, Printed.SEED));
        Function<PrintedCell, Results> known = Printed.bySetting(
                printed(),
                List.of("shape", "scale", "n", "c", "r", "k", "weight"),
                cell -> setting(cell)
                        .compare(
                                knownShape(cell.number("c"), cell.number("r"), cell.number("k"), cell.number("weight")))
                        .exact());
        return Audit.of(
                printed(),
                Printed.REPLICATIONS,
                cell -> (cell.is("estimator", "MM") ? moments : known)
                        .apply(cell)
                        .figure(cell.text("estimator"), cell.text("measure")));
    }

    /** The paper's closing claims, judged by the expected values of its {@link #audit}. */
    public static Conclusions conclusions(Audit audit) {
        Audit errors = audit.where("measure", "mse_scale");
        List<Finding> moments = errors.where("estimator", "MM").findings();
        List<Finding> bayes = errors.where("estimator", "BayesII").findings();
        long ahead = IntStream.range(0, moments.size())
                .filter(i -> moments.get(i).expected().value()
                        < bayes.get(i).expected().value())
                .count();
        return Conclusions.of(
                Conclusions.always(
                        "Mix has the lowest MSE",
                        errors.expectedWins("Mix"),
                        moments.size(),
                        "ML is best in " + errors.expectedWins("ML") + " and BayesII in "
                                + errors.expectedWins("BayesII")),
                Conclusions.always("MM is better than BayesII", ahead, moments.size(), ""));
    }

    private static Study setting(PrintedCell cell) {
        return study(Gamma.of(cell.number("shape"), cell.number("scale")))
                .sampleSizes(cell.whole("n"))
                .measure(Measure.mean().as("mean_scale"), Measure.mse().as("mse_scale"));
    }
}
