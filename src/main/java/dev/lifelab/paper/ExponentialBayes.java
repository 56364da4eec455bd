package dev.lifelab.paper;

import static dev.lifelab.paper.Conclusions.always;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Exponential;
import dev.lifelab.estimate.Estimator;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.estimate.Loss;
import dev.lifelab.estimate.Prior;
import dev.lifelab.estimate.Sample;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.GammaIntegral;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.study.Figure;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Results;
import dev.lifelab.study.Study;
import dev.lifelab.study.Sweep;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.stat.StatUtils;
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

    private static final String ONLY = "the entry's estimator";
    private static final int LIFETIMES_SUMMED = 10;

    /** The paper's "almost all cases" is read generously, as three in four. */
    private static final double ALMOST_ALL = 0.75;

    /** The relative error of the integrals, far below the last of the four digits that are printed. */
    private static final double INTEGRAL_ERROR = 1e-7;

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

    /** The 128 printed entries of tables 1 to 4. */
    public static Table printed() {
        return PaperTables.table("exponential-bayes");
    }

    /** Every printed entry against its exact expected value. */
    public static Audit audit() {
        Procedure stated =
                new Procedure(SETTING, ExponentialBayes::setting, (cell, results) -> results.figure(ONLY, "IMSE"));
        Audit audit = stated.audit(printed(), Study::exact);
        Slip slip =
                Slip.fitted("T sums ten lifetimes, the times are n points, and the IMSE is divided by n", c -> true);
        Function<PrintedCell, Floor> floor =
                cell -> Floor.ofReliability(Exponential.ofRate(cell.number("rate")), cell.whole("n"), times());
        return audit.laidOut(
                        new PaperLayout("exponential-bayes", ExponentialBayes::labels, cell -> cell.text("estimator")))
                .trying(slip, cells -> PaperTables.bySetting(cells, SETTING, ExponentialBayes::slipped))
                .checkedBy(audit.referee().floor(cell -> cell.is("estimator", "MLE"), floor));
    }

    /** The claims of the paper's section 4, judged by exact risks. */
    public static Conclusions conclusions() {
        List<Results> low = comparisons(0.5);
        List<Results> high = comparisons(1.5);
        List<Results> large = high.stream()
                .filter(setting -> !setting.values("n").equals(List.of(10)))
                .toList();
        long wins = wins(3, low) + wins(3, high);
        int cases = low.size() + high.size();
        String best = large.stream()
                .map(s -> s.best("IMSE").replaceFirst(".*, ", ""))
                .distinct()
                .collect(Collectors.joining(" or "));
        long small = wins(1, List.of(high.get(0))) + wins(0, List.of(high.get(high.size() / 2)));
        return Conclusions.of(
                new Conclusions.Claim(
                        "The loss with r = 3 gives the lowest IMSE in almost all cases",
                        wins >= ALMOST_ALL * cases,
                        "true in " + wins + " of " + cases + " cases"),
                always("r = 3 is best at rate 0.5 (tables 1 and 3)", wins(3, low), low.size(), ""),
                always(
                        "r = 3 is best at rate 1.5 from n = 50 on (tables 2 and 4)",
                        wins(3, large),
                        large.size(),
                        "the best there has " + best),
                always(
                        "At rate 1.5 and n = 10, r = 1 is best under Jeffreys' prior and r = 0 under a gamma prior",
                        small,
                        2,
                        ""));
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

    /** Each sample size under Jeffreys' prior, and then each under the gamma priors. */
    private static List<Results> comparisons(double rate) {
        return Stream.of(
                        study(rate).compare(Estimators.MLE).compare(estimators(List.of(Prior.jeffreys()))),
                        study(rate).compare(estimators(GAMMA_PRIORS)))
                .flatMap(table -> table.exact().settings().stream())
                .toList();
    }

    private static Map<String, String> labels(PrintedCell cell) {
        return PaperLayout.labelled(
                "estimator",
                cell.text("estimator"),
                "r",
                cell.text("r"),
                "α",
                cell.text("prior_shape"),
                "β",
                cell.text("prior_rate"),
                "n",
                cell.text("n"));
    }

    private static long wins(int r, List<Results> settings) {
        return settings.stream()
                .filter(s -> s.best("IMSE").endsWith("r = " + r))
                .count();
    }

    private static Study setting(PrintedCell cell) {
        return study(cell.number("rate"))
                .sampleSizes(cell.whole("n"))
                .compare(estimatorOf(cell).as(ONLY));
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

    /** Under the slip a replication's score is a smooth function of T, so a spline through a few values stands for it. */
    private static Runs slipped(PrintedCell cell) {
        int n = cell.whole("n");
        Exponential distribution = Exponential.ofRate(cell.number("rate"));
        Estimator estimator = claimingSize(n, estimatorOf(cell));
        double[] times = Sweep.linear(0.1, 1, n);
        DoubleUnaryOperator score = z -> {
            Sample sample = Sample.exponential(z * distribution.mean());
            return Arrays.stream(times)
                            .map(t -> Math.pow(estimator.reliability(sample, t) - distribution.reliability(t), 2))
                            .average()
                            .orElseThrow()
                    / n;
        };
        double[] draws = RandomStream.of(PaperTables.SEED).gammas(LIFETIMES_SUMMED, 50 * PaperTables.REPLICATIONS);
        double[] nodes = Sweep.logarithmic(0.99 * StatUtils.min(draws), 1.01 * StatUtils.max(draws), 80);
        UnivariateFunction spline = new SplineInterpolator()
                .interpolate(nodes, Arrays.stream(nodes).map(score).toArray());
        double[] moments = GammaIntegral.of(LIFETIMES_SUMMED)
                .expect(
                        2,
                        (z, out) -> {
                            Arrays.setAll(out[0], i -> score.applyAsDouble(z[i]));
                            Arrays.setAll(out[1], i -> out[0][i] * out[0][i]);
                        },
                        INTEGRAL_ERROR);
        return Runs.of(Arrays.stream(draws).map(spline::value).toArray(), PaperTables.REPLICATIONS)
                .expecting(new Figure(moments[0], 0, Math.sqrt(moments[1] - moments[0] * moments[0]), 0));
    }
}
