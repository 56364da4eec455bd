package dev.lifelab.data;

import static dev.lifelab.data.Log.call;
import static dev.lifelab.data.Times.NEVER;

import dev.lifelab.cells.Ambiguity;
import dev.lifelab.cells.Cell;
import dev.lifelab.cells.Grid;
import dev.lifelab.cells.Row;
import dev.lifelab.data.Times.Span;
import dev.lifelab.numeric.Check;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns the rows of a source into life data, one set for each group, and refuses any row that it cannot read. */
final class Records {
    private static final int MOST_GROUPS = 10_000;

    private final Source source;
    private final Options options;
    private final Layout layout;
    private final Times times;
    private final Statuses statuses;
    private final Leftovers leftovers;
    private final String mode;
    private final Map<String, Group> groups = new LinkedHashMap<>();
    private int rows;
    private int withoutUnits;
    private boolean modeFound;

    /** The rows of one population. */
    private static final class Group {
        final Row first;
        final DoubleStream.Builder lower = DoubleStream.builder();
        final DoubleStream.Builder upper = DoubleStream.builder();
        final DoubleStream.Builder entry = DoubleStream.builder();
        final IntStream.Builder counts = IntStream.builder();

        /** The last row's time, and in a life table the units that were working after it. */
        double time;

        long working;

        /** The last time before {@code time}. */
        double inspection;

        Group(Row first) {
            this.first = first;
        }

        Optional<LifeData> data(Reading reading) {
            double[] lowers = lower.build().toArray();
            double[] uppers = upper.build().toArray();
            double[] entries = entry.build().toArray();
            int[] units = counts.build().toArray();
            return units.length == 0
                    ? Optional.empty()
                    : Optional.of(LifeData.ofIntervals(lowers, uppers, units, entries, reading));
        }
    }

    Records(Source source) {
        this.source = source;
        options = source.options;
        layout = new Layout(source);
        times = new Times(source, layout);
        statuses = layout.has(Role.STATUS) ? new Statuses(source, layout) : null;
        leftovers = new Leftovers(source, layout);
        mode = Column.code(options.mode);
        if (layout.has(Role.AT_RISK, Role.REMAINING) && !layout.has(Role.FAILURE_COUNT)) {
            throw new Ambiguity("a life table needs a count of failures", ".failureCount(name)");
        }
    }

    /** The data by the value of the column that they are split by, or else under the empty string. */
    Map<String, LifeData> read() {
        Predicate<Row> wanted = wanted();
        source.forEach(row -> {
            if (wanted.test(row)) {
                add(row, group(row));
            }
        });
        if (layout.has(Role.SURVIVOR_TIMES)) {
            Column column = layout.get(Role.SURVIVOR_TIMES);
            source.forEach(row -> {
                if (wanted.test(row) && !Column.isBlank(column.in(row))) {
                    emit(group(row), times.end(row, column, Double.NaN), NEVER, 1, 0, row);
                }
            });
        }
        groups.values().forEach(group -> emit(group, group.time, NEVER, group.working, 0, group.first));
        Column modes = layout.get(Role.MODE);
        if (modes != null && !modeFound && !modes.codes().containsKey(mode)) {
            String known = Statuses.few(modes.codes().keySet());
            throw Check.refusal("the failure mode", "\"" + mode + "\"", "one of those in " + modes + ": " + known);
        }
        if (rows == 0) {
            String filters = options.where.stream()
                    .map(pair -> call("where", pair.toArray()))
                    .collect(Collectors.joining());
            throw new IllegalArgumentException(
                    "the data are empty: no row " + (filters.isEmpty() ? "holds a unit" : "is left by " + filters));
        }
        times.finish();
        leftovers.finish();
        if (layout.has(Role.MODE)) {
            source.log.step("failure mode", mode + "; units that failed otherwise count as survivors");
        }
        if (withoutUnits > 0) {
            source.log.step("rows without units", withoutUnits + " with a count of 0");
        }
        Map<String, LifeData> data = new LinkedHashMap<>();
        for (Group group : groups.values()) {
            String name = layout.has(Role.GROUP)
                    ? layout.cell(Role.GROUP, group.first).text()
                    : "";
            if (!name.isEmpty()) {
                source.log.step("group", name);
            }
            group.data(source.log.reading()).ifPresent(life -> data.put(name, life));
        }
        return data;
    }

    private Predicate<Row> wanted() {
        List<Predicate<Row>> tests = new ArrayList<>();
        for (List<String> pair : options.where) {
            Column column = source.column("where", pair.get(0));
            String value = Column.code(pair.get(1));
            source.log.step("rows with " + column, pair.get(1));
            tests.add(row -> Column.code(column.in(row)).equals(value));
        }
        return row -> tests.stream().allMatch(test -> test.test(row));
    }

    private Group group(Row row) {
        String key = "";
        if (layout.has(Role.GROUP)) {
            Cell cell = layout.cell(Role.GROUP, row);
            if (cell.isEmpty() || groups.size() > MOST_GROUPS) {
                throw layout.get(Role.GROUP).refusal(row, "the group", "given, and one of at most 10,000");
            }
            key = Column.code(cell);
        }
        return groups.computeIfAbsent(key, unused -> new Group(row));
    }

    private void add(Row row, Group group) {
        if (layout.has(Role.SURVIVOR_TIMES) && Column.isBlank(layout.cell(Role.TIME, row))) {
            leftovers.see(row, group.first, false, 0);
            return;
        }
        int units = count(row, layout.has(Role.FAILURE_COUNT) ? Role.FAILURE_COUNT : Role.COUNT, 1);
        int removed = count(row, Role.SURVIVOR_COUNT, 0);
        boolean lifeTable = layout.has(Role.AT_RISK, Role.REMAINING);
        // In a table that goes by time, a row without units still marks a time, unless that is 0.
        boolean ordered = lifeTable || layout.inspected;
        boolean atStart = layout.has(Role.TIME) && layout.cell(Role.TIME, row).value(times.mark) == 0;
        if (units == 0 && removed == 0 && (!ordered || atStart)) {
            withoutUnits++;
            return;
        }
        Span span = decided(row, span(row));
        double end = span.upper() < NEVER ? span.upper() : span.lower();
        double entry = layout.has(Role.ENTRY) ? times.end(row, layout.get(Role.ENTRY), 0) : 0;
        if (ordered && end < group.time) {
            throw new IllegalArgumentException("row " + row.number()
                    + " is out of order, but a table of inspections or of units at risk must go by time");
        }
        if (lifeTable) {
            dropOut(row, group, units);
        }
        group.inspection = end > group.time ? group.time : group.inspection;
        group.time = end;
        if (layout.inspected && span.lower() == span.upper()) {
            span = new Span(group.inspection, end);
        }
        boolean failed = span.upper() < NEVER;
        leftovers.see(row, group.first, failed, units);
        if (failed && layout.has(Role.MODE) && !isChosenMode(row)) {
            // All that is known of the chosen mode is that it had not struck when the unit was last seen working.
            emit(group, span.lower(), NEVER, span.lower() > entry ? units : 0, entry, row);
        } else {
            emit(group, span.lower(), span.upper(), units, entry, row);
        }
        emit(group, end, NEVER, lifeTable ? 0 : removed, entry, row);
    }

    /** The units that a life table has lost since its last row, other than by failure, left at that row's time. */
    private void dropOut(Row row, Group group, int failures) {
        long atRisk = layout.has(Role.AT_RISK)
                ? count(row, Role.AT_RISK, 0)
                : (long) count(row, Role.REMAINING, 0) + failures;
        if (atRisk < failures || (group.time > 0 && atRisk > group.working)) {
            throw new IllegalArgumentException("the life table does not add up in row " + row.number() + ": " + atRisk
                    + " units are at risk and " + failures + " fail, after " + group.working + " were left");
        }
        emit(group, group.time, NEVER, group.working - atRisk, 0, row);
        group.working = atRisk - failures;
    }

    private Span span(Row row) {
        if (layout.has(Role.LOWER)) {
            return new Span(times.end(row, layout.get(Role.LOWER), 0), times.end(row, layout.get(Role.UPPER), NEVER));
        }
        return layout.has(Role.START) ? times.between(row) : times.span(row, layout.get(Role.TIME));
    }

    /** What a row's times mean in the light of its status. */
    private Span decided(Row row, Span span) {
        boolean open = span.upper() == NEVER;
        Outcome outcome = statuses == null ? Outcome.UNKNOWN : statuses.of(row, open);
        double end = open ? span.lower() : span.upper();
        boolean twoTimes = span.lower() > 0 && span.lower() < end;
        if (outcome == Outcome.SURVIVED && twoTimes && !options.names(Role.LOWER)) {
            if (!layout.has(Role.LOWER)) {
                throw layout.get(Role.TIME).refusal(row, "the time of the survivors", "one number");
            }
            Column upper = layout.get(Role.UPPER);
            source.log.doubt(
                    "The survivors in row " + row.number()
                            + " have two times, and were taken to have run until that in " + upper,
                    call("interval", layout.get(Role.LOWER), upper));
        }
        if (outcome == Outcome.SURVIVED || outcome == Outcome.LEFT) {
            return outcome == Outcome.LEFT ? new Span(0, end) : new Span(end, NEVER);
        }
        if (outcome == Outcome.UNKNOWN
                || (!open && (outcome == Outcome.FAILED || span.lower() < end || layout.has(Role.LOWER)))) {
            return span;
        }
        Cell status = layout.cell(Role.STATUS, row);
        if (layout.has(Role.LOWER) && Column.code(status).equals("exact")) {
            return new Span(end, end);
        }
        throw open
                ? new IllegalArgumentException("row " + row.number() + " marks a survivor with "
                        + (layout.has(Role.TIME) ? "a plus or the like" : "an open end") + ", but its status "
                        + status.shown() + " is a failure")
                : new Ambiguity(
                        "the status in row " + row.number() + " is " + status.shown()
                                + ", but the row has only one time",
                        ".interval(lower, upper)");
    }

    private boolean isChosenMode(Row row) {
        Cell cell = layout.cell(Role.MODE, row);
        if (Column.isMissing(cell) && !Column.code(cell).equals(mode)) {
            throw layout.get(Role.MODE).refusal(row, "the failure mode", "given");
        }
        modeFound |= Column.code(cell).equals(mode);
        return Column.code(cell).equals(mode);
    }

    private void emit(Group group, double lower, double upper, long count, double entry, Row row) {
        if (count <= 0) {
            return;
        }
        if (!(lower <= upper && (lower > 0 || (upper > 0 && upper < NEVER)))) {
            throw new IllegalArgumentException(
                    "row " + row.number() + " must have a positive time, and no upper end below its lower end");
        }
        if (entry > 0 && (entry >= upper || (entry > lower && lower > 0))) {
            throw Check.refusal(
                    "the entry age in row " + row.number(),
                    entry,
                    "before the unit failed or was last seen, in " + layout.get(Role.ENTRY));
        }
        if (++rows > Grid.MAX_ROWS) {
            throw Grid.tooManyRows();
        }
        group.lower.add(lower);
        group.upper.add(upper);
        group.entry.add(entry);
        group.counts.add((int) Math.min(count, Integer.MAX_VALUE));
    }

    // A whole number mostly settles its own mark: 1,200 and 1.200 units can only be twelve hundred.
    private int count(Row row, Role role, int otherwise) {
        if (!layout.has(role)) {
            return otherwise;
        }
        Cell cell = layout.cell(role, row);
        if ((role == Role.FAILURE_COUNT || role == Role.SURVIVOR_COUNT)
                && cell.text().matches("[-–—]?")) {
            return 0;
        }
        double byMark = cell.number(times.mark);
        double other = options.decimal.isEmpty() ? cell.number(times.mark == '.' ? ',' : '.') : Double.NaN;
        if (isCount(byMark) && isCount(other) && byMark != other && !times.isMarkKnown()) {
            throw new Ambiguity(
                    "the count " + cell.shown() + " in row " + row.number() + " is ambiguous",
                    ".decimal(',') or .decimal('.')");
        }
        if (!isCount(byMark) && !isCount(other)) {
            throw layout.get(role).refusal(row, "the count", "a whole number of units");
        }
        return (int) (isCount(byMark) ? byMark : other);
    }

    private static boolean isCount(double x) {
        return x >= 0 && x <= Integer.MAX_VALUE && x == Math.rint(x);
    }
}
