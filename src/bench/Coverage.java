import static java.lang.Math.exp;
import static java.lang.Math.pow;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Fit;
import dev.lifelab.estimate.Interval;
import dev.lifelab.estimate.IntervalMethod;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.model.Model;
import dev.lifelab.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Measures how often one-sided 95% bounds hold, and prints the manual's table. Its arguments are the replications, and
 * perhaps a regular expression that picks rows by their model and design.
 */
public final class Coverage {
    private static final Model TYPED = Model.named("typed generalised exponential", "alpha", "lambda")
            .cdf((t, a, l) -> pow(1 - exp(-l * t), a))
            .density((t, a, l) -> a * l * exp(-l * t) * pow(1 - exp(-l * t), a - 1));

    private Coverage() {}

    private record Row(Model model, Lifetime distribution, String design, Study study) {
        String label() {
            return model + " " + distribution.toString().replaceFirst(".*\\(", "(") + " | " + design;
        }
    }

    public static void main(String[] arguments) {
        int replications = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 2000;
        String filter = ".*(" + (arguments.length > 1 ? arguments[1] : "") + ").*";
        System.out.println(
                "| Model | Design | First parameter | Second | B1 | B10 | R(t) | Mean | B10, plain ratio | No estimate |");
        System.out.println("|---|---|" + "--:|".repeat(8));
        List<Row> rows = rows();
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).label().matches(filter)) {
                System.out.println(measure(rows.get(i), replications, i + 1));
            }
        }
    }

    private static List<Row> rows() {
        return List.of(
                toFailure(Family.WEIBULL, 4, 4, 2, 100),
                toFailure(Family.WEIBULL, 4, 20, 0.7, 100),
                toFailure(Family.LOGNORMAL, 4, 4, 3, 1.5),
                toFailure(Family.LOGNORMAL, 4, 20, 3, 0.5),
                toFailure(Family.GAMMA, 4, 4, 0.5, 10),
                toFailure(Family.GAMMA, 4, 4, 6, 10),
                toFailure(Family.GAMMA, 4, 20, 0.5, 10),
                toFailure(Family.GAMMA, 4, 20, 6, 10),
                toFailure(Family.GAMMA, 7, 35, 1.7, 10),
                toFailure(TYPED, 5, 12, 2, 0.5),
                row(Family.WEIBULL, "progressive, 6 of 24", s -> s.progressive(new int[] {9, 0, 3, 0, 0, 6}), 1.3, 5),
                row(Family.WEIBULL, "5 upper records", s -> s.sampleSizes(5).upperRecords(), 1.3, 5),
                toTime(Family.EXPONENTIAL, 20, 0.2, 10),
                toTime(Family.WEIBULL, 30, 0.2, 2, 100),
                toTime(Family.GAMMA, 12, 0.5, 3, 10),
                row(
                        Family.WEIBULL,
                        "25 units, 4 inspections",
                        s -> s.sampleSizes(25).inspectedAt(25, 50, 75, 100),
                        2,
                        100));
    }

    private static Row toFailure(Model model, int failures, int units, double... values) {
        return row(
                model,
                failures == units ? "all " + units + " fail" : failures + " of " + units + " fail",
                s -> failures == units
                        ? s.sampleSizes(units)
                        : s.sampleSizes(units).stopAtFailure(failures),
                values);
    }

    private static Row toTime(Model model, int units, double share, double... values) {
        double end = model.at(values).quantile(share);
        return row(
                model,
                units + " units, stopped at B" + Math.round(100 * share),
                s -> s.sampleSizes(units).stopAtTime(end),
                values);
    }

    private static Row row(Model model, String design, UnaryOperator<Study> test, double... values) {
        Lifetime distribution = model.at(values);
        return new Row(model, distribution, design, test.apply(Study.of(distribution)));
    }

    private static String measure(Row row, int replications, long seed) {
        List<String> names = row.model.parameterNames();
        List<Quantity> quantities = List.of(
                Quantity.parameter(names.get(0)),
                Quantity.parameter(names.get(names.size() - 1)),
                Quantity.quantile(0.01),
                Quantity.quantile(0.1),
                Quantity.reliability(row.distribution.quantile(0.3)),
                Quantity.MEAN_LIFE,
                Quantity.quantile(0.1));
        List<List<Interval>> intervals = IntStream.rangeClosed(1, replications)
                .parallel()
                .mapToObj(i -> intervals(row.model, row.study.sample(i, seed).data(), quantities))
                .filter(Objects::nonNull)
                .toList();
        StringBuilder line = new StringBuilder("| " + row.label());
        for (int j = 0; j < quantities.size(); j++) {
            double truth = quantities.get(j).of(row.distribution);
            int column = j;
            line.append(String.format(
                    Locale.ROOT,
                    " | %.1f / %.1f",
                    100.0
                            * intervals.stream()
                                    .filter(all -> all.get(column).lower() <= truth)
                                    .count()
                            / intervals.size(),
                    100.0
                            * intervals.stream()
                                    .filter(all -> all.get(column).upper() >= truth)
                                    .count()
                            / intervals.size()));
        }
        return line + " | " + (replications - intervals.size()) + " |";
    }

    /** The 90% intervals, whose ends are the 95% bounds; the last is by the plain likelihood ratio. Null with no fit. */
    private static List<Interval> intervals(Model model, LifeData data, List<Quantity> quantities) {
        try {
            Fit fit = Fit.of(model, data);
            List<Interval> all = new ArrayList<>();
            for (Quantity quantity : quantities) {
                boolean isLast = all.size() == quantities.size() - 1;
                all.add(fit.interval(
                        quantity, 0.9, isLast ? IntervalMethod.LIKELIHOOD_RATIO : IntervalMethod.CALIBRATED));
            }
            return all;
        } catch (NoEstimateException none) {
            return null;
        }
    }
}
