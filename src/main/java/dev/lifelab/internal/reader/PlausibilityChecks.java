package dev.lifelab.internal.reader;

import static dev.lifelab.internal.reader.ReadDiagnostics.call;

import dev.lifelab.internal.grid.Cell;
import dev.lifelab.internal.grid.Grid;
import dev.lifelab.internal.grid.Row;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Raises doubts from what the layout does not explain: spare columns, titles, and patterns in the times themselves. */
final class PlausibilityChecks {
    private final SurveyedTable source;
    private final ReaderOptions options;
    private final ColumnRoles layout;
    private final ReadDiagnostics log;
    private final List<UnusedColumnCheck> spares;
    private final ColumnProfile time;
    private final Set<Integer> looks = new HashSet<>();
    private long units;
    private boolean survivors;
    private boolean alternating = true;

    PlausibilityChecks(SurveyedTable source, ColumnRoles layout) {
        this.source = source;
        this.layout = layout;
        options = source.options;
        log = source.log;
        time = layout.get(ColumnRole.TIME);
        spares = layout.spare().stream()
                .filter(c -> c.blanks < c.rows)
                .map(c -> new UnusedColumnCheck(source, layout, c))
                .toList();
    }

    /** Takes note of a row, and of how it was read. {@code first} is the first row of its group. */
    void see(Row row, Row first, boolean failed, int count) {
        units += count;
        survivors |= !failed;
        if (time != null) {
            Cell cell = time.in(row);
            alternating &= (cell.byPoint() <= 2) == (row.number() % 2 == 0);
            if (cell.look() >= 0 && looks.size() < 2) {
                looks.add(cell.look());
            }
        }
        for (UnusedColumnCheck spare : spares) {
            spare.see(row, first, failed);
        }
    }

    void finish() {
        boolean open = !layout.knowsSurvivors() && !survivors && !layout.has(ColumnRole.LOWER);
        if (!layout.knowsSurvivors() && !layout.has(ColumnRole.LOWER)) {
            log.step("status from", "no column: a time is a failure unless it is marked, as in 120+");
        }
        if (!spares.isEmpty()) {
            Stream<String> names = spares.stream().limit(50).map(spare -> spare.column.toString());
            log.step("columns not used", names.collect(Collectors.joining(", ")));
        }
        spares.forEach(spare -> spare.judge(open));
        if (time != null) {
            judgeHeader();
            judgeTimes();
        }
        String sign = open ? signOfSurvivors(time == null ? layout.get(ColumnRole.END) : time) : "";
        if (!sign.isEmpty()) {
            log.doubt(
                    "Every unit was read as a failure, but " + sign
                            + "; a status column, or a plus as in 120+, would mark survivors",
                    ".allFailed()");
        }
    }

    /** Rows that were taken for a title or a header, and may be data or speak of more. */
    private void judgeHeader() {
        HeaderDetector header = source.header;
        if (header.number() == 0 || options.headerRow.isPresent()) {
            return;
        }
        boolean mistyped = time.name.matches("\\D?\\d[\\d.,]+\\D?|[^\\p{L}]*\\d.*")
                && header.names().size() == 1;
        boolean dataAbove = header.above().stream()
                .anyMatch(row ->
                        time.in(row).isNumber() && row.width() >= header.names().size() - 1);
        if (!time.namesTime() && (mistyped || dataAbove || ColumnProfile.isMissing(Cell.of(time.name)))) {
            log.doubt(
                    "Row " + header.number() + " was read as the header, with the times under " + time
                            + ", but it or the rows above it could be data",
                    call("headerRow", header.number()),
                    ".headerRow(0)");
        }
        if (!layout.has(ColumnRole.SURVIVOR_COUNT, ColumnRole.SURVIVOR_TIMES, ColumnRole.FAILURE_COUNT)
                && options.where.isEmpty()) {
            source.notes.stream()
                    .filter(this::countsMoreUnits)
                    .findFirst()
                    .ifPresent(note -> log.doubt(
                            "\"" + note + "\" may speak of more units than are listed under " + time
                                    + "; withSurvivors adds those that did not fail",
                            call("headerRow", header.number())));
        }
    }

    private boolean countsMoreUnits(String note) {
        List<String> words = Vocabulary.of(note);
        for (int i = 0; i < words.size(); i++) {
            List<String> around = words.subList(Math.max(0, i - 2), Math.min(words.size(), i + 2));
            if (words.get(i).matches("[0-9]{1,9}")
                    && Long.parseLong(words.get(i)) > units
                    && Vocabulary.has(around, Vocabulary.SAMPLE)) {
                return true;
            }
        }
        return false;
    }

    /** Numbers in the column of times that may be something else. */
    private void judgeTimes() {
        if (endsInSummary() && options.lastRow.isEmpty()) {
            long last = source.last.number();
            log.doubt(
                    "The last value in " + time
                            + " was read as a unit's time, but it is the sum or the mean of the others",
                    call("lastRow", last - 1),
                    call("lastRow", last));
        }
        // Export.save wrote these names, so the times were lifetimes whatever they look like.
        boolean dates = time.rows > 1
                && !source.names().equals(List.of("time", "failed", "count"))
                && ((time.min > 32_000 && time.max < 55_000 && !time.namesTime() && time.max < 1.1 * time.min)
                        || (time.min > 19_500_000 && time.max < 20_601_232 && time.isWhole()));
        boolean recoded = time.numbers > 0 && Vocabulary.has(time.name, Vocabulary.RECODED);
        if (!options.names(ColumnRole.TIME) && (dates || recoded)) {
            String sign =
                    dates ? "its numbers look like dates" : "its name suggests a logarithm, a clock or a running total";
            log.doubt(time + " was read as plain lifetimes, but " + sign, call("time", time));
        }
        boolean joined = source.grid.layout() == Grid.Layout.LINES
                && time.rows > 1
                && options.decimal.isEmpty()
                && options.delimiter.isEmpty();
        for (char between : new char[] {',', ' '}) {
            boolean pairs = time.cells().stream()
                    .allMatch(cell -> cell.isNumber() && cell.text().indexOf(between) > 0);
            if (joined && pairs && (source.header.number() == 0 || (between == ' ' && time.words.size() == 2))) {
                log.doubt(
                        "Each line of " + time + ", such as "
                                + time.cells().get(0).shown() + ", was read as one number, but could be two",
                        ".decimal(',')",
                        ".delimiter('" + between + "')");
            }
        }
    }

    /** Coincidences are common, so a row that has a status must also have a label that is a word. */
    private boolean endsInSummary() {
        double others = time.sum - time.last;
        boolean labelled = source.last.text(0).matches("[\\p{L} .:]{3,}")
                && source.columns.get(0).isVaried();
        boolean sum = Math.abs(time.last - others) < 1e-9 * others;
        boolean mean = Math.abs(time.last * (time.values - 1) - others) < (labelled ? 1e-3 : 1e-4) * others
                && time.max > 1.5 * time.min;
        boolean bare = !layout.has(ColumnRole.STATUS, ColumnRole.COUNT, ColumnRole.FAILURE_COUNT)
                && source.grid.layout() != Grid.Layout.LIST;
        return time.values > 3 && (labelled ? sum || mean : bare && (sum || (mean && time.values > 5)));
    }

    private String signOfSurvivors(ColumnProfile end) {
        if (end.named(Vocabulary.CENSORED, Vocabulary.UNDECIDED) || (end.isDates() && !end.named(Vocabulary.FAILED))) {
            return "the name " + end + " does not say that they failed";
        }
        if (source.notes.stream()
                .map(Vocabulary::of)
                .anyMatch(words -> Vocabulary.has(words, Vocabulary.CENSORED, Vocabulary.UNDECIDED, Vocabulary.RUNNING)
                        || Vocabulary.negates(words, Vocabulary.FAILED))) {
            return "a title or a comment beside " + end + " speaks of survivors";
        }
        // A blank column of survivors says that there are none, but a blank status says nothing.
        ColumnProfile blank = layout.first(c -> c.blanks == c.rows
                && c.namesStatus()
                && !c.namesSurvivors()
                && !c.named(Vocabulary.MODE, Vocabulary.REMARK));
        if (blank != null) {
            return blank + ", which could say so, is empty";
        }
        if (looks.size() > 1 || source.afterGap > 0) {
            return "some cells of " + end + " are set off by "
                    + (looks.size() > 1 ? "their font or colour" : "a blank above row " + source.afterGap);
        }
        if (source.grid.layout() == Grid.Layout.LIST && alternating && end.rows > 3) {
            return "every second entry of " + end + " looks like a status or a count";
        }
        boolean tied = end.atMax >= 3
                && 5 * end.atMax >= end.values
                && end.atMax < end.values
                && !layout.has(ColumnRole.COUNT);
        return tied || Double.toString(end.max).matches("9{4,}\\.0")
                ? "the longest time in " + end + " looks like the end of a test"
                : "";
    }
}
