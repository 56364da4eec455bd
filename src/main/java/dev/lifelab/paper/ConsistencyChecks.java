package dev.lifelab.paper;

import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Workers;
import dev.lifelab.paper.MeasureName.Kind;
import dev.lifelab.paper.Referee.Checked;
import dev.lifelab.paper.Referee.Flag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The arithmetic of a {@link Referee}'s checks. Rounding is always taken in the authors' favour. */
final class ConsistencyChecks {
    static final String NO_FALL = "error does not fall as the sample grows";

    /** So small that even a paper of thousands of entries is wrongly accused less than once in a hundred times. */
    private static final double NEGLIGIBLE_CHANCE = 1e-6;

    /** An error has not fallen if, whatever the rounding, it keeps this fraction of its size. */
    private static final double UNCHANGED = 0.99;

    private ConsistencyChecks() {}

    /** The values for which a printed number may stand. */
    record Span(double low, double high) {
        static Span of(PrintedCell cell) {
            // A few more ulps keep the rounding of doubles from deciding a borderline case.
            double unit = cell.unit() + 4 * Math.ulp(cell.printed());
            return new Span(cell.printed() - unit, cell.printed() + unit);
        }

        double distanceTo(Span other) {
            return Math.max(0, Math.max(low - other.high, other.low - high));
        }
    }

    static Function<PrintedCell, Optional<Span>> statedTruth(ToDoubleFunction<PrintedCell> value) {
        return cell -> Optional.of(Check.finite("the truth", value.applyAsDouble(cell)))
                .map(truth -> new Span(truth, truth));
    }

    /** The truth as it is printed beside a mean, under the estimator "true". */
    static Function<PrintedCell, Optional<Span>> printedTruth(List<PrintedCell> cells) {
        Map<PrintedCell, Span> truths = new HashMap<>();
        for (List<PrintedCell> row : groups(cells, cell -> cell.apartFrom(List.of("estimator")))) {
            only(row, ConsistencyChecks::isTruth)
                    .ifPresent(truth -> row.forEach(cell -> truths.put(cell, Span.of(truth))));
        }
        return cell -> Optional.ofNullable(truths.get(cell));
    }

    /** In any run, the mean of the squared errors is at least the square of their mean. */
    static Checked squaredBias(List<PrintedCell> cells, Function<PrintedCell, Optional<Span>> truth) {
        String name = "MSE below the squared bias";
        Set<PrintedCell> examined = new LinkedHashSet<>();
        Map<PrintedCell, Flag> flags = new LinkedHashMap<>();
        for (List<PrintedCell> run : runs(cells)) {
            for (PrintedCell error :
                    run.stream().filter(c -> is(c, Kind.MSE, Kind.RMSE)).toList()) {
                for (PrintedCell centre : run) {
                    Optional<Span> unbiased = is(centre, Kind.MEAN)
                            ? truth.apply(centre)
                            : Optional.of(new Span(0, 0)).filter(zero -> is(centre, Kind.BIAS, Kind.ABSOLUTE_BIAS));
                    if (unbiased.isEmpty()) {
                        continue;
                    }
                    examined.addAll(List.of(centre, error));
                    double bias = Span.of(centre).distanceTo(unbiased.get());
                    if (highestMse(error) < bias * bias) {
                        String reason = "the " + describe(centre) + " needs an MSE of at least "
                                + Digits.significant(bias * bias, 3) + ", but the run has the " + describe(error);
                        Stream.of(centre, error).forEach(c -> flags.putIfAbsent(c, new Flag(c, name, true, reason)));
                    }
                }
            }
        }
        return new Checked(name, List.copyOf(examined), List.copyOf(flags.values()));
    }

    /** With a fixed weight, the mean of a weighted average is the same average of the means. */
    static Checked mixture(List<PrintedCell> cells, String mixed, String first, String second) {
        String name = mixed + " outside " + first + " and " + second;
        List<PrintedCell> examined = new ArrayList<>();
        List<Flag> flags = new ArrayList<>();
        List<PrintedCell> means =
                cells.stream().filter(c -> is(c, Kind.MEAN, Kind.BIAS)).toList();
        for (List<PrintedCell> row : groups(means, cell -> cell.apartFrom(List.of("estimator")))) {
            List<PrintedCell> three = Stream.of(mixed, first, second)
                    .flatMap(estimator -> only(row, c -> c.is("estimator", estimator)).stream())
                    .toList();
            if (three.size() == 3) {
                Span a = Span.of(three.get(1));
                Span b = Span.of(three.get(2));
                Span between = new Span(Math.min(a.low(), b.low()), Math.max(a.high(), b.high()));
                examined.add(three.get(0));
                if (Span.of(three.get(0)).distanceTo(between) > 0) {
                    String reason = "it must lie between " + first + "'s "
                            + three.get(1).text("printed") + " and " + second + "'s "
                            + three.get(2).text("printed");
                    flags.add(new Flag(three.get(0), name, true, reason));
                }
            }
        }
        return new Checked(name, examined, flags);
    }

    static Checked floor(List<PrintedCell> cells, Function<PrintedCell, Floor> floorOf, int replications) {
        String name = "MSE below the minimum risk (floor) of equivariant estimators";
        List<PrintedCell> errors =
                cells.stream().filter(c -> c.reported().isSquaredError()).toList();
        List<Flag> flags = new ArrayList<>();
        for (PrintedCell cell : errors) {
            Workers.checkCancelled();
            Floor floor = floorOf.apply(cell);
            double chance = highestMse(cell) < 0 ? 0 : floor.chance(highestMse(cell), replications);
            if (chance < NEGLIGIBLE_CHANCE) {
                String reason = "no estimator that rescales with the data, as this one does, has an expected MSE below "
                        + Digits.significant(floor.value(), 3)
                        + ", and the chance of a run this low is under 1e"
                        + (int) Math.max(-12, Math.ceil(Math.log10(chance)));
                flags.add(new Flag(cell, name, true, reason));
            }
        }
        return new Checked(name, errors, flags);
    }

    /** Nothing forbids an error to grow with the sample, so this makes only remarks. */
    static Checked fallsWithSize(List<PrintedCell> cells, List<String> columns) {
        Set<PrintedCell> examined = new LinkedHashSet<>();
        Map<PrintedCell, Flag> flags = new LinkedHashMap<>();
        List<PrintedCell> errors =
                cells.stream().filter(c -> c.reported().isError()).toList();
        for (List<PrintedCell> series : groups(errors, cell -> cell.apartFrom(columns))) {
            List<double[]> sizes = series.stream().map(c -> sizes(c, columns)).toList();
            for (int i = 0; i < series.size(); i++) {
                for (int j = 0; j < series.size(); j++) {
                    if (exceeds(sizes.get(i), sizes.get(j))) {
                        PrintedCell larger = series.get(i);
                        PrintedCell smaller = series.get(j);
                        examined.addAll(List.of(smaller, larger));
                        if (Span.of(larger).low()
                                >= UNCHANGED * Span.of(smaller).high()) {
                            String reason = "it has not fallen, or hardly, from the " + smaller.text("printed")
                                    + " at " + String.join(", ", columns) + " = "
                                    + String.join(", ", smaller.texts(columns));
                            flags.put(larger, new Flag(larger, NO_FALL, false, reason));
                        }
                    }
                }
            }
        }
        return new Checked(NO_FALL, List.copyOf(examined), List.copyOf(flags.values()));
    }

    /**
     * The entries of each run, one of each kind. Where two tables repeat a setting, only entries of one table are paired, and
     * where one table repeats it, none are.
     */
    private static List<List<PrintedCell>> runs(List<PrintedCell> cells) {
        Predicate<List<PrintedCell>> plain =
                run -> run.stream().map(c -> c.reported().kind()).distinct().count() == run.size();
        return groups(
                        cells.stream()
                                .filter(c -> !isTruth(c) && !is(c, Kind.SCALED, Kind.OTHER, Kind.ERROR))
                                .toList(),
                        cell -> List.of(
                                cell.apartFrom(List.of("measure", "table")),
                                cell.reported().quantity()))
                .stream()
                .flatMap(run -> plain.test(run)
                        ? Stream.of(run)
                        : groups(run, cell -> cell.apartFrom(List.of("measure"))).stream()
                                .filter(plain))
                .toList();
    }

    private static double[] sizes(PrintedCell cell, List<String> columns) {
        String[] words = String.join(" ", cell.texts(columns))
                .replaceAll("[(),]", " ")
                .strip()
                .split("\\s+", -1);
        return Arrays.stream(words).allMatch(PrintedCell::isNumber)
                ? Arrays.stream(words).mapToDouble(Double::parseDouble).toArray()
                : new double[0];
    }

    private static boolean exceeds(double[] more, double[] fewer) {
        return more.length == fewer.length
                && !Arrays.equals(more, fewer)
                && IntStream.range(0, more.length).allMatch(i -> more[i] >= fewer[i]);
    }

    private static double highestMse(PrintedCell cell) {
        double high = Span.of(cell).high();
        return is(cell, Kind.RMSE) ? high * Math.abs(high) : high;
    }

    private static boolean is(PrintedCell cell, Kind... kinds) {
        return List.of(kinds).contains(cell.reported().kind());
    }

    private static boolean isTruth(PrintedCell cell) {
        return cell.text("estimator").equalsIgnoreCase("true");
    }

    private static String describe(PrintedCell cell) {
        return cell.text("measure") + " " + cell.text("printed");
    }

    private static Optional<PrintedCell> only(List<PrintedCell> cells, Predicate<PrintedCell> wanted) {
        List<PrintedCell> found = cells.stream().filter(wanted).toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    static <T> Collection<List<T>> groups(List<T> items, Function<T, ?> key) {
        return items.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
