package dev.lifelab.paper;

import static dev.lifelab.paper.ThesisRuns.dependent;
import static dev.lifelab.paper.ThesisRuns.independent;
import static dev.lifelab.paper.ThesisSums.Cdf.DEFINED;
import static dev.lifelab.paper.ThesisSums.Cdf.MISBRACKETED;
import static dev.lifelab.paper.ThesisSums.Cdf.WITHOUT_SHAPE;
import static dev.lifelab.paper.ThesisSums.leastSquares;
import static dev.lifelab.paper.ThesisSums.rankedSet;
import static dev.lifelab.paper.ThesisSums.step;

import dev.lifelab.paper.ThesisRuns.SampleSpec;
import dev.lifelab.system.Measurements;
import dev.lifelab.system.PowerEstimator;
import dev.lifelab.system.StressStrength;
import dev.lifelab.system.SystemEstimator;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Rules that fit the thesis's printed columns. They are hypotheses, not knowledge of its program. */
final class ThesisSlips {
    private static final String SUFFIX = " slip";

    /** It is part of the name, so that it goes wherever the slip does. */
    private static final String SEARCHED = " (from a search of some 880,000 variants)";

    private static final String SEARCH = "fitted to the tables by one search of some 880,000 variants, for two columns";

    private static final String[] SHRINKAGE = {"Sh1", "Sh2", "Th"};

    private ThesisSlips() {}

    /** An estimate of α from a sample's S and mean, and from the {@link #series} at the true α. */
    private interface Formula {
        double alpha(double logSum, double mean, SampleSpec sample, double series);
    }

    static Audit tryAll(Audit audit) {
        return tryRankedSets(tryLeastSquares(tryShrinkage(audit)));
    }

    /** A wrong rule on purpose: the single step on the unsorted sample, with G right throughout. */
    static Evidence control(List<PrintedCell> cells) {
        Slip slip = new Slip(
                "RSS takes one step from the true α on the unsorted sample, with G as defined",
                "chosen to be wrong, to show what each test lets through",
                column("single", "RSS"));
        return Evidence.of(
                slip,
                cells,
                PaperTables.REPLICATIONS,
                step(DEFINED, DEFINED, DEFINED).runs(slip.among(cells)));
    }

    static List<SystemEstimator> estimators(StressStrength system, double[] strengthAlphas, double stressAlpha) {
        if (system.components() == 1) {
            return List.of(SystemEstimator.plugIn(
                    "Sh1" + SUFFIX, List.of(PowerEstimator.guess(strengthAlphas[0])), PowerEstimator.MLE));
        }
        double[] truths = DoubleStream.concat(Arrays.stream(strengthAlphas), DoubleStream.of(stressAlpha))
                .toArray();
        return Stream.of("MLE", "Sh1", "Sh2", "Th")
                .map(name -> estimator(name, formula(name, system.needed() == 1), truths))
                .toList();
    }

    private static Audit tryShrinkage(Audit audit) {
        Function<SampleSpec, double[][]> pools =
                ThesisRuns.statistics(List.of(Measurements::logSum, Measurements::mean));
        PaperTables.Rule parallel = independent((name, sample) -> alphas(pools, sample, formula(name, true)));
        PaperTables.Rule outOfK = independent((name, sample) -> alphas(pools, sample, formula(name, false)));
        Formula halfKnown = (logSum, mean, p, series) -> p.stress() ? p.n() / logSum : p.alpha();
        Formula nearTruth =
                (logSum, mean, p, series) -> (1 - thompson(p.n(), (p.n() - 1) / logSum / p.alpha() - 1)) * p.alpha();
        Slip both = Slip.fitted("moment step from the true α, and n in place of m", column("s-of-k", SHRINKAGE))
                .noting("three forms of the variance in Th's weight were tried");
        Slip sh1 = Slip.fitted("true strength α with the stress's MLE", column("single", "Sh1"));
        Slip th = Slip.fitted("Th is (1 − w) times the true α", 4, column("single", "Th"))
                .noting("weak evidence, as the printed MSEs have one digit");
        return audit.trying(
                        Slip.fitted(
                                "moment step from the true α, with its series stopped at ⌊α − 1⌋",
                                column("parallel", SHRINKAGE)),
                        parallel)
                .trying(Slip.fitted("n in place of m", column("s-of-k", "MLE")), outOfK)
                .trying(both, outOfK)
                .trying(sh1, independent((name, sample) -> alphas(pools, sample, halfKnown)))
                .trying(th, independent((name, sample) -> alphas(pools, sample, nearTruth)));
    }

    private static Audit tryLeastSquares(Audit audit) {
        Function<SampleSpec, double[]> whole = leastSquares(ThesisRuns.POOL, false);
        Function<SampleSpec, double[]> last = leastSquares(ThesisRuns.POOL, true);
        // These terms have no finite mean, and a run is ruled by its largest, so the pool must be deep.
        PaperTables.Rule neverReset =
                dependent(leastSquares(10 * ThesisRuns.POOL, false), (setting, values, totals) -> {
                    for (int p = 0; p < values.length; p++) {
                        totals[p] += values[p];
                        values[p] = totals[p];
                    }
                });
        return audit.trying(
                        ofLs("divides inside the sum", "single"), independent((name, sample) -> whole.apply(sample)))
                .trying(
                        ofLs("keeps only the last term of the sum", "parallel"),
                        independent((name, sample) -> last.apply(sample)))
                .trying(ofLs("divides inside a sum that is never reset", "s-of-k"), neverReset);
    }

    private static Slip ofLs(String rule, String system) {
        return Slip.fitted("LS " + rule + ", on the unsorted sample", 16, column(system, "LS"))
                .noting("those were tried for the three LS columns together");
    }

    private static Audit tryRankedSets(Audit audit) {
        String start = "RSS steps once from the true α on the unsorted sample, with ";
        Slip single = new Slip(start + "no θ in 1 − G^α" + SEARCHED, SEARCH, column("single", "RSS"));
        Slip outOfK = new Slip(start + "exp(−x)^θ for exp(−x^θ)" + SEARCHED, SEARCH, column("s-of-k", "RSS"));
        Slip parallel = Slip.fitted(
                        start + "one sum that is never reset and no θ in its first ln G", 12, column("parallel", "RSS"))
                .noting("two other forms of the inner term fit as well");
        PaperTables.Rule oneSum = dependent(rankedSet(WITHOUT_SHAPE, DEFINED, DEFINED), (setting, values, total) -> {
            for (int p = 0; p < values.length; p++) {
                total[0] += values[p];
                values[p] = setting.samples().get(p).n() / total[0];
            }
        });
        return audit.trying(single, step(DEFINED, WITHOUT_SHAPE, DEFINED))
                .trying(outOfK, step(MISBRACKETED, MISBRACKETED, MISBRACKETED))
                .trying(parallel, oneSum);
    }

    private static double[] alphas(Function<SampleSpec, double[][]> pools, SampleSpec sample, Formula formula) {
        double[][] pool = pools.apply(sample);
        double series = series(sample.alpha());
        double[] alphas = new double[ThesisRuns.POOL];
        Arrays.setAll(alphas, i -> formula.alpha(pool[0][i], pool[1][i], sample, series));
        return alphas;
    }

    private static Predicate<PrintedCell> column(String system, String... estimators) {
        return cell -> cell.is("system", system) && cell.is("estimator", (Object[]) estimators);
    }

    /** μ(α)/α by the series 2-4-a stopped at ⌊α − 1⌋, which is right only for a whole α. */
    private static double series(double alpha) {
        double sum = 0;
        double term = 1;
        for (int i = 0; i <= alpha - 1; i++) {
            sum += term * Math.pow(i + 1.0, -4.0 / 3);
            term *= -(alpha - 1 - i) / (i + 1);
        }
        return sum * Thesis.BASELINE.mean();
    }

    private static double thompson(double n, double miss) {
        return 0.01 * miss * miss / (miss * miss + 1 / (n - 2));
    }

    /**
     * The formula for a column of the parallel or the s-out-of-k tables. The variance in Th's weight takes the true α in the
     * first, where the unbiased estimate fits as well, and the unbiased estimate in the second, where it fits better.
     */
    private static Formula formula(String estimator, boolean parallel) {
        if (estimator.equals("MLE")) {
            return (logSum, mean, sample, series) -> sample.sizeUsed() / logSum;
        }
        return (logSum, mean, sample, series) -> {
            double unbiased = (sample.sizeUsed() - 1) / logSum;
            double moments = mean / series;
            double w = switch (estimator) {
                case "Sh1" -> Math.exp(-sample.n());
                case "Sh2" -> 0.3;
                default -> thompson(sample.n(), (unbiased - moments) / (parallel ? sample.alpha() : unbiased));
            };
            return w * unbiased + (1 - w) * moments;
        };
    }

    private static SystemEstimator estimator(String name, Formula formula, double[] truths) {
        double[] series = Arrays.stream(truths).map(ThesisSlips::series).toArray();
        return SystemEstimator.named(name + SUFFIX, data -> {
            int last = data.strengths().size();
            double[] alphas = new double[last + 1];
            Arrays.setAll(alphas, i -> {
                Measurements x = i < last ? data.strengths().get(i) : data.stress();
                boolean swapped = i == last && data.system().needed() > 1;
                int sizeUsed = swapped ? data.strengths().get(0).size() : x.size();
                return formula.alpha(
                        x.logSum(), x.mean(), new SampleSpec(truths[i], x.size(), sizeUsed, i == last), series[i]);
            });
            return data.system().reliabilityOfPowers(Arrays.copyOf(alphas, last), alphas[last]);
        });
    }
}
