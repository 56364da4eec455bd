package dev.lifelab.paper;

import dev.lifelab.data.Sheet;
import dev.lifelab.data.Tabular;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.numeric.Check;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * Checks on a table of means, biases and MSEs that need no guess at the program behind it. Each statement about the
 * study, such as the {@link #truth}, returns a new referee that can check more.
 *
 * <p>The table has one row for each entry, with the columns "estimator", "measure" and "printed". Each number is allowed one unit
 * of its last digit, either way. Entries that differ only in "measure" and "table" are taken to come from one run.
 */
public final class Referee implements Tabular {
    /** A report quotes at most so many of a check's flags. */
    private static final int EXAMPLES = 6;

    private final List<PrintedCell> cells;
    private final int replications;
    /** Each check's result, by its name. */
    private final Map<String, Checked> checks;

    /**
     * An entry that a check found fault with. A {@code conflict} is impossible, or has a chance under one in a million in a
     * run of the paper's size; anything else is a remark.
     */
    public record Flag(PrintedCell cell, String check, boolean conflict, String reason) {
        @Override
        public String toString() {
            return cell.text("printed") + " (" + cell.place() + "): " + reason + ".";
        }
    }

    /** The entries that a check could examine, and its flags. */
    record Checked(String name, List<PrintedCell> examined, List<Flag> flags) {
        Checked about(Predicate<PrintedCell> kept) {
            List<Flag> fewer = flags.stream().filter(f -> kept.test(f.cell())).toList();
            return new Checked(name, examined.stream().filter(kept).toList(), fewer);
        }

        Checked and(Checked more) {
            return new Checked(name, both(examined, more.examined), both(flags, more.flags));
        }
    }

    private Referee(List<PrintedCell> cells, int replications, Map<String, Checked> checks) {
        this.cells = cells;
        this.replications = Check.atLeast("replications", replications, 1);
        this.checks = checks;
    }

    /**
     * Starts on a table that was printed from so many {@code replications}. It checks each MSE against its bias, or its
     * mean if an estimator is named "true", and remarks on errors that do not fall as the column "n" grows.
     */
    public static Referee of(Table printed, int replications) {
        List<PrintedCell> cells = PrintedCell.allOf(printed);
        cells.get(0).texts(List.of("estimator", "measure"));
        return of(cells, replications);
    }

    static Referee of(List<PrintedCell> cells, int replications) {
        Referee referee = new Referee(cells, replications, Map.of());
        List<String> columns = cells.get(0).columns();
        if (!columns.containsAll(List.of("estimator", "measure"))) {
            return referee;
        }
        referee = referee.with(ConsistencyChecks.squaredBias(cells, ConsistencyChecks.printedTruth(cells)));
        return columns.contains("n") ? referee.with(ConsistencyChecks.fallsWithSize(cells, List.of("n"))) : referee;
    }

    /** States the true value of what every mean estimates, so that each MSE can be checked against its mean. */
    public Referee truth(double value) {
        Stream<MeasureName> means =
                cells.stream().map(PrintedCell::reported).filter(r -> r.kind() == MeasureName.Kind.MEAN);
        if (means.map(MeasureName::quantity).distinct().count() > 1) {
            throw new IllegalArgumentException(
                    "the table has means of several quantities; give each its truth with truth(cell -> …)");
        }
        return truth(cell -> value);
    }

    /** States the true value for each printed mean, as in {@code truth(cell -> cell.number("scale"))}. */
    public Referee truth(ToDoubleFunction<PrintedCell> value) {
        return with(needing(
                "a mean or a bias with an MSE of the same run",
                ConsistencyChecks.squaredBias(cells, ConsistencyChecks.statedTruth(value))));
    }

    /** States that in every replication one estimate is a weighted average of two others, with a fixed weight from 0 to 1. */
    public Referee mixture(String mixed, String first, String second) {
        return mixture(mixed, first, second, cell -> true);
    }

    /** The same, in some entries only: a mixture of scales, say, is no mixture of reliabilities. */
    public Referee mixture(String mixed, String first, String second, Predicate<PrintedCell> where) {
        Checked checked = ConsistencyChecks.mixture(of(List.of(mixed, first, second), where), mixed, first, second);
        return with(needing("a mean or a bias of all three estimators in one setting", checked));
    }

    /** States that these estimators of the scale of this {@code distribution} are scale-equivariant, at the sizes in column "n". */
    public Referee equivariant(Lifetime distribution, String... estimators) {
        List<PrintedCell> own = of(List.of(estimators), cell -> cell.reported().isSquaredError());
        if (own.stream().map(c -> c.reported().quantity()).distinct().count() > 1
                || own.stream().anyMatch(c -> !c.reported().mayBeOfScale())) {
            throw Check.refusal(
                    "the list of errors",
                    PrintedCell.values(own, "measure"),
                    "about the scale alone; otherwise use floor(cells, cell -> Floor…)");
        }
        return floor(Set.copyOf(own)::contains, cell -> Floor.ofScale(distribution, cell.whole("n")));
    }

    /** States the {@link Floor} of each MSE, RMSE or IMSE among the entries {@code where} the estimator is equivariant. */
    public Referee floor(Predicate<PrintedCell> where, Function<PrintedCell, Floor> floor) {
        Checked added = needing(
                "an MSE among the entries chosen",
                ConsistencyChecks.floor(cells.stream().filter(where).toList(), floor, replications));
        Checked earlier = checks.getOrDefault(added.name(), added);
        Set<PrintedCell> again = Set.copyOf(added.examined());
        return with(earlier.about(cell -> !again.contains(cell)).and(added));
    }

    /** Names the columns that hold sample sizes, in place of "n". An entry may list several sizes, with spaces between. */
    public Referee sizes(String... columns) {
        return with(needing("an error at two sample sizes", ConsistencyChecks.fallsWithSize(cells, List.of(columns))));
    }

    /** The table's entries, in its order. */
    public List<PrintedCell> cells() {
        return cells;
    }

    /** The conflicts, in the table's order. A check on a pair of entries flags both, and two checks may flag one entry. */
    public List<Flag> conflicts() {
        return flags(true);
    }

    /** What is unusual but can happen, in the table's order. */
    public List<Flag> remarks() {
        return flags(false);
    }

    /** The number of entries that are in at least one conflict. */
    public int cellsInConflict() {
        return (int) conflicts().stream().map(Flag::cell).distinct().count();
    }

    /** Every conflict and then every remark, each with its entry and its reason. */
    public Sheet details() {
        List<Flag> all = both(conflicts(), remarks());
        return Sheet.of("Conflicts and remarks", "kind", "entry", "printed", "reason")
                .exportedAs("entry", "cell")
                .rows(
                        all,
                        f -> List.of(
                                f.conflict() ? "conflict" : "remark",
                                f.cell().place(),
                                f.cell().text("printed"),
                                f.reason()))
                .noting(all.isEmpty() ? "There are none." : "");
    }

    /** A short report in sentences, which {@code Export.save} writes as Markdown, LaTeX or HTML. */
    public Sheet report() {
        String size = "It has " + cells.size() + " printed numbers, from runs of " + replications + " replications.";
        Sheet report = Sheet.of("Referee's report", "point", "finding").row("The table", size);
        for (Checked check : applied()) {
            List<Flag> flags = check.flags();
            String found = flags.isEmpty()
                    ? "None is flagged."
                    : flags.size() + (flags.get(0).conflict() ? " in conflict." : " unusual, though not impossible.");
            String examined = "Entries examined: " + check.examined().size() + ". ";
            report = report.row(check.name(), examined + found)
                    .rows(flags.subList(0, Math.min(EXAMPLES, flags.size())), f -> List.of("", f.toString()));
            report = flags.size() > EXAMPLES ? report.row("", "And " + (flags.size() - EXAMPLES) + " more.") : report;
        }
        return report.noting(sheet().note());
    }

    /** For each check, the entries that it could examine and those that it flagged. */
    @Override
    public Sheet sheet() {
        List<Checked> run = applied();
        long unseen = cells.size()
                - run.stream().flatMap(c -> c.examined().stream()).distinct().count();
        return Sheet.of("A referee's checks", "check", "entries examined", "conflicts", "remarks")
                .exportedAs("entries examined", "cells examined")
                .rows(run, c -> {
                    int conflicts =
                            (int) c.flags().stream().filter(Flag::conflict).count();
                    return List.of(
                            c.name(), c.examined().size(), conflicts, c.flags().size() - conflicts);
                })
                .noting("Entries in conflict: " + cellsInConflict() + " of " + cells.size() + ".")
                .noting(unseen == 0 ? "" : "Entries that no check could examine: " + unseen + ".")
                .noting("A conflict is impossible, or has a chance under one in a million in a run of " + replications
                        + " replications, if the table and the study are as stated. A remark is only unusual.");
    }

    @Override
    public String toString() {
        return sheet().toString();
    }

    /** The same findings, as far as they touch these entries. */
    Referee about(List<PrintedCell> kept) {
        Set<PrintedCell> set = Set.copyOf(kept);
        Map<String, Checked> fewer = new LinkedHashMap<>(checks);
        fewer.replaceAll((name, check) -> check.about(set::contains));
        return new Referee(kept, replications, fewer);
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private List<Checked> applied() {
        return checks.values().stream()
                .filter(c -> !c.examined().isEmpty())
                .sorted(Comparator.comparing(c -> c.name().equals(ConsistencyChecks.NO_FALL)))
                .toList();
    }

    private List<PrintedCell> of(List<String> estimators, Predicate<PrintedCell> where) {
        List<String> known = PrintedCell.values(cells, "estimator");
        if (!known.containsAll(estimators)) {
            throw Check.refusal("the list of estimators", estimators, "among " + known);
        }
        return cells.stream()
                .filter(cell -> estimators.contains(cell.text("estimator")) && where.test(cell))
                .toList();
    }

    /** A check that was asked for and found nothing to examine must not pass for a clean result. */
    private Checked needing(String needed, Checked checked) {
        if (checked.examined().isEmpty()) {
            throw new IllegalArgumentException("the check for \"" + checked.name() + "\" needs " + needed
                    + ", but finds none; the table's measures are "
                    + PrintedCell.values(cells, "measure"));
        }
        return checked;
    }

    private Referee with(Checked checked) {
        Map<String, Checked> more = new LinkedHashMap<>(checks);
        more.put(checked.name(), checked);
        return new Referee(cells, replications, more);
    }

    private List<Flag> flags(boolean conflict) {
        return checks.values().stream()
                .flatMap(c -> c.flags().stream())
                .filter(f -> f.conflict() == conflict)
                .sorted(Comparator.comparingInt(f -> f.cell().row()))
                .toList();
    }
}
