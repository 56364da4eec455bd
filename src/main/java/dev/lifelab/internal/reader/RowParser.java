package dev.lifelab.internal.reader;

import static dev.lifelab.internal.reader.ReadDiagnostics.call;
import static dev.lifelab.internal.reader.TimeParser.NEVER;

import dev.lifelab.internal.grid.AmbiguousInputException;
import dev.lifelab.internal.grid.Cell;
import dev.lifelab.internal.grid.Grid;
import dev.lifelab.internal.grid.Row;
import dev.lifelab.internal.reader.TimeParser.Span;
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
public final class RowParser {
    private static final int MOST_GROUPS = 10_000;

    private final SurveyedTable source;
    private final ReaderOptions options;
    private final ColumnRoles layout;
    private final TimeParser times;
    private final StatusParser statuses;
    private final PlausibilityChecks leftovers;
    private final String mode;
    private final Map<String, Group> groups = new LinkedHashMap<>();
    private int rows;
    private int withoutUnits;
    private boolean modeFound;

    /** One population's rows, as {@code LifeData.ofIntervals} takes them. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Columns(double[] lower, double[] upper, int[] counts, double[] entry, ReadReport report) {}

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

        Optional<Columns> data(ReadReport reading) {
            double[] lowers = lower.build().toArray();
            double[] uppers = upper.build().toArray();
            double[] entries = entry.build().toArray();
            int[] units = counts.build().toArray();
            return units.length == 0
                    ? Optional.empty()
                    : Optional.of(new Columns(lowers, uppers, units, entries, reading));
        }
    }

    public RowParser(SurveyedTable source) {
        this.source = source;
        options = source.options;
        layout = new ColumnRoles(source);
        times = new TimeParser(source, layout);
        statuses = layout.has(ColumnRole.STATUS) ? new StatusParser(source, layout) : null;
        leftovers = new PlausibilityChecks(source, layout);
        mode = ColumnProfile.code(options.mode);
        if (layout.has(ColumnRole.AT_RISK, ColumnRole.REMAINING) && !layout.has(ColumnRole.FAILURE_COUNT)) {
            throw new AmbiguousInputException("a life table needs a count of failures", ".failureCount(name)");
        }
    }

    /** The data by the value of the column that they are split by, or else under the empty string. */
    public Map<String, Columns> read() {
        Predicate<Row> wanted = wanted();
        source.forEach(row -> {
            if (wanted.test(row)) {
                add(row, group(row));
            }
        });
        if (layout.has(ColumnRole.SURVIVOR_TIMES)) {
            ColumnProfile column = layout.get(ColumnRole.SURVIVOR_TIMES);
            source.forEach(row -> {
                if (wanted.test(row) && !ColumnProfile.isBlank(column.in(row))) {
                    emit(group(row), times.end(row, column, Double.NaN), NEVER, 1, 0, row);
                }
            });
        }
        groups.values().forEach(group -> emit(group, group.time, NEVER, group.working, 0, group.first));
        ColumnProfile modes = layout.get(ColumnRole.MODE);
        if (modes != null && !modeFound && !modes.codes().containsKey(mode)) {
            String known = StatusParser.few(modes.codes().keySet());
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
        if (layout.has(ColumnRole.MODE)) {
            source.log.step("failure mode", mode + "; units that failed otherwise count as survivors");
        }
        if (withoutUnits > 0) {
            source.log.step("rows without units", withoutUnits + " with a count of 0");
        }
        Map<String, Columns> data = new LinkedHashMap<>();
        for (Group group : groups.values()) {
            String name = layout.has(ColumnRole.GROUP)
                    ? layout.cell(ColumnRole.GROUP, group.first).text()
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
            ColumnProfile column = source.column("where", pair.get(0));
            String value = ColumnProfile.code(pair.get(1));
            source.log.step("rows with " + column, pair.get(1));
            tests.add(row -> ColumnProfile.code(column.in(row)).equals(value));
        }
        return row -> tests.stream().allMatch(test -> test.test(row));
    }

    private Group group(Row row) {
        String key = "";
        if (layout.has(ColumnRole.GROUP)) {
            Cell cell = layout.cell(ColumnRole.GROUP, row);
            if (cell.isEmpty() || groups.size() > MOST_GROUPS) {
                throw layout.get(ColumnRole.GROUP).refusal(row, "the group", "given, and one of at most 10,000");
            }
            key = ColumnProfile.code(cell);
        }
        return groups.computeIfAbsent(key, unused -> new Group(row));
    }

    private void add(Row row, Group group) {
        if (layout.has(ColumnRole.SURVIVOR_TIMES) && ColumnProfile.isBlank(layout.cell(ColumnRole.TIME, row))) {
            leftovers.see(row, group.first, false, 0);
            return;
        }
        int units = count(row, layout.has(ColumnRole.FAILURE_COUNT) ? ColumnRole.FAILURE_COUNT : ColumnRole.COUNT, 1);
        int removed = count(row, ColumnRole.SURVIVOR_COUNT, 0);
        boolean lifeTable = layout.has(ColumnRole.AT_RISK, ColumnRole.REMAINING);
        // In a table that goes by time, a row without units still marks a time, unless that is 0.
        boolean ordered = lifeTable || layout.inspected;
        boolean atStart =
                layout.has(ColumnRole.TIME) && layout.cell(ColumnRole.TIME, row).value(times.mark) == 0;
        if (units == 0 && removed == 0 && (!ordered || atStart)) {
            withoutUnits++;
            return;
        }
        Span span = decided(row, span(row));
        double end = span.upper() < NEVER ? span.upper() : span.lower();
        double entry = layout.has(ColumnRole.ENTRY) ? times.end(row, layout.get(ColumnRole.ENTRY), 0) : 0;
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
        if (failed && layout.has(ColumnRole.MODE) && !isChosenMode(row)) {
            // All that is known of the chosen mode is that it had not struck when the unit was last seen working.
            emit(group, span.lower(), NEVER, span.lower() > entry ? units : 0, entry, row);
        } else {
            emit(group, span.lower(), span.upper(), units, entry, row);
        }
        emit(group, end, NEVER, lifeTable ? 0 : removed, entry, row);
    }

    /** The units that a life table has lost since its last row, other than by failure, left at that row's time. */
    private void dropOut(Row row, Group group, int failures) {
        long atRisk = layout.has(ColumnRole.AT_RISK)
                ? count(row, ColumnRole.AT_RISK, 0)
                : (long) count(row, ColumnRole.REMAINING, 0) + failures;
        if (atRisk < failures || (group.time > 0 && atRisk > group.working)) {
            throw new IllegalArgumentException("the life table does not add up in row " + row.number() + ": " + atRisk
                    + " units are at risk and " + failures + " fail, after " + group.working + " were left");
        }
        emit(group, group.time, NEVER, group.working - atRisk, 0, row);
        group.working = atRisk - failures;
    }

    private Span span(Row row) {
        if (layout.has(ColumnRole.LOWER)) {
            return new Span(
                    times.end(row, layout.get(ColumnRole.LOWER), 0),
                    times.end(row, layout.get(ColumnRole.UPPER), NEVER));
        }
        return layout.has(ColumnRole.START) ? times.between(row) : times.span(row, layout.get(ColumnRole.TIME));
    }

    /** What a row's times mean in the light of its status. */
    private Span decided(Row row, Span span) {
        boolean open = span.upper() == NEVER;
        CensoringStatus outcome = statuses == null ? CensoringStatus.UNKNOWN : statuses.of(row, open);
        double end = open ? span.lower() : span.upper();
        boolean twoTimes = span.lower() > 0 && span.lower() < end;
        if (outcome == CensoringStatus.SURVIVED && twoTimes && !options.names(ColumnRole.LOWER)) {
            if (!layout.has(ColumnRole.LOWER)) {
                throw layout.get(ColumnRole.TIME).refusal(row, "the time of the survivors", "one number");
            }
            ColumnProfile upper = layout.get(ColumnRole.UPPER);
            source.log.doubt(
                    "The survivors in row " + row.number()
                            + " have two times, and were taken to have run until that in " + upper,
                    call("interval", layout.get(ColumnRole.LOWER), upper));
        }
        if (outcome == CensoringStatus.SURVIVED || outcome == CensoringStatus.LEFT) {
            return outcome == CensoringStatus.LEFT ? new Span(0, end) : new Span(end, NEVER);
        }
        if (outcome == CensoringStatus.UNKNOWN
                || (!open
                        && (outcome == CensoringStatus.FAILED || span.lower() < end || layout.has(ColumnRole.LOWER)))) {
            return span;
        }
        Cell status = layout.cell(ColumnRole.STATUS, row);
        if (layout.has(ColumnRole.LOWER) && ColumnProfile.code(status).equals("exact")) {
            return new Span(end, end);
        }
        throw open
                ? new IllegalArgumentException("row " + row.number() + " marks a survivor with "
                        + (layout.has(ColumnRole.TIME) ? "a plus or the like" : "an open end") + ", but its status "
                        + status.shown() + " is a failure")
                : new AmbiguousInputException(
                        "the status in row " + row.number() + " is " + status.shown()
                                + ", but the row has only one time",
                        ".interval(lower, upper)");
    }

    private boolean isChosenMode(Row row) {
        Cell cell = layout.cell(ColumnRole.MODE, row);
        if (ColumnProfile.isMissing(cell) && !ColumnProfile.code(cell).equals(mode)) {
            throw layout.get(ColumnRole.MODE).refusal(row, "the failure mode", "given");
        }
        modeFound |= ColumnProfile.code(cell).equals(mode);
        return ColumnProfile.code(cell).equals(mode);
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
                    "before the unit failed or was last seen, in " + layout.get(ColumnRole.ENTRY));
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
    private int count(Row row, ColumnRole role, int otherwise) {
        if (!layout.has(role)) {
            return otherwise;
        }
        Cell cell = layout.cell(role, row);
        if ((role == ColumnRole.FAILURE_COUNT || role == ColumnRole.SURVIVOR_COUNT)
                && cell.text().matches("[-–—]?")) {
            return 0;
        }
        double byMark = cell.number(times.mark);
        double other = options.decimal.isEmpty() ? cell.number(times.mark == '.' ? ',' : '.') : Double.NaN;
        if (isCount(byMark) && isCount(other) && byMark != other && !times.isMarkKnown()) {
            throw new AmbiguousInputException(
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
