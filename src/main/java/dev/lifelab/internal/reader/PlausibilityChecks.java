package dev.lifelab.internal.reader;

import static dev.lifelab.internal.reader.ReadDiagnostics.call;

import dev.lifelab.internal.grid.Cell;
import dev.lifelab.internal.grid.Grid.Layout;
import java.util.List;

/** Raises cautions from titles, and from patterns in the times, that suggest another reading. */
final class PlausibilityChecks {
    /** Spreadsheets count days from 1900, so these are the years 1987 to 2050. */
    private static final double FIRST_DAY_NUMBER = 32_000;

    private static final double LAST_DAY_NUMBER = 55_000;

    /** A mean that was typed into a table is rounded, to this relative error or less. */
    private static final double MEAN_ROUNDING = 1e-3;

    private final SurveyedTable source;
    private final ReaderOptions options;
    private final ColumnRoles roles;
    private final ColumnProfile time;

    PlausibilityChecks(SurveyedTable source, ColumnRoles roles) {
        this.source = source;
        this.roles = roles;
        options = source.options;
        time = roles.get(roles.has(ColumnRole.TIME) ? ColumnRole.TIME : ColumnRole.END);
    }

    /** Raises the cautions for data of so many units. {@code noStatus} says that nothing has marked a survivor. */
    void check(long units, boolean noStatus) {
        if (roles.has(ColumnRole.TIME)) {
            checkTimes();
            if (source.header.number() > 0 && options.headerRow.isEmpty()) {
                checkHeader(units);
            }
        }
        String sign = noStatus ? signOfSurvivors() : "";
        if (!sign.isEmpty()) {
            source.log.caution(
                    "Every unit was read as a failure, but " + sign
                            + "; a status column, or a plus as in 120+, would mark survivors",
                    ".allFailed()");
        }
    }

    /** Rows that were taken for a title or a header, and may be data or speak of more. */
    private void checkHeader(long units) {
        Header header = source.header;
        String confirm = call("headerRow", header.number());
        boolean mistyped = time.name.matches("\\D?\\d[\\d.,]+\\D?|[^\\p{L}]*\\d.*")
                && header.names().size() == 1;
        boolean dataAbove = header.above().stream()
                .anyMatch(row ->
                        time.in(row).isNumber() && row.width() >= header.names().size() - 1);
        if (!time.namesTime() && (mistyped || dataAbove || ColumnProfile.isMissing(Cell.of(time.name)))) {
            source.log.caution(
                    "Row " + header.number() + " was read as the header, with the times under " + time
                            + ", but it or the rows above it could be data",
                    confirm,
                    ".headerRow(0)");
        }
        if (roles.has(ColumnRole.SURVIVOR_COUNT, ColumnRole.SURVIVOR_TIMES, ColumnRole.FAILURE_COUNT)
                || !options.where.isEmpty()) {
            return;
        }
        for (String note : source.notes) {
            List<String> words = Vocabulary.of(note);
            for (int i = 0; i < words.size(); i++) {
                List<String> around = words.subList(Math.max(0, i - 2), Math.min(words.size(), i + 2));
                if (Cell.of(words.get(i)).number('.') > units && Vocabulary.has(around, Vocabulary.SAMPLE)) {
                    source.log.caution(
                            "\"" + note + "\" may speak of more units than are listed under " + time
                                    + "; withSurvivors adds those that did not fail",
                            confirm);
                }
            }
        }
    }

    /** Numbers in the column of times that may be something else. */
    private void checkTimes() {
        long last = source.last.number();
        if (endsInSummary() && options.lastRow.isEmpty()) {
            source.log.caution(
                    "The last value in " + time
                            + " was read as a unit's time, but it is the sum or the mean of the others",
                    call("lastRow", last - 1),
                    call("lastRow", last));
        }
        // Export.save wrote these names, so the times were lifetimes whatever they look like.
        boolean dates = time.rows > 1
                && !source.names().equals(List.of("time", "failed", "count"))
                && ((time.min > FIRST_DAY_NUMBER && time.max < LAST_DAY_NUMBER && !time.namesTime())
                        || time.texts().stream().allMatch(text -> text.matches("(19|20)\\d\\d[01]\\d[0-3]\\d")));
        if (!options.names(ColumnRole.TIME)
                && (dates || (time.numbers > 0 && Vocabulary.has(time.name, Vocabulary.RECODED)))) {
            String sign =
                    dates ? "its numbers look like dates" : "its name suggests a logarithm, a clock or a running total";
            source.log.caution(time + " was read as plain lifetimes, but " + sign, call("time", time));
        }
        if (source.grid.layout() != Layout.LINES || time.rows < 2 || !options.decimal.isEmpty()) {
            return;
        }
        // A block of numbers may end in a short line. A heading mostly shows that a comma is decimal.
        List<String> texts = time.texts();
        boolean flags = texts.stream().allMatch(text -> text.matches(".*,[012]"));
        for (char gap : (!source.header.exists() || (flags && !time.namesTime()) ? " ," : " ").toCharArray()) {
            if (texts.stream()
                    .limit(Math.max(2, texts.size() - 1))
                    .allMatch(text -> text.matches("\\D*\\d+" + gap + "\\d.*"))) {
                String header = source.header.exists() ? call("headerRow", source.header.last()) : "";
                String columns = ".delimiter('" + gap + "').time(\"column ";
                source.log.caution(
                        "Each line of " + time + ", such as " + Cell.quoted(texts.get(0))
                                + ", was read as one number, but could be several",
                        columns + "2\") or " + columns + "1\") or " + header + ".asList()",
                        call("decimal", time.marks.settle("", Layout.LINES)));
            }
        }
    }

    /** Coincidences are common, so a row that has a status must also have a label that is a word. */
    private boolean endsInSummary() {
        double others = time.sum - time.last;
        boolean labelled = source.last.text(0).matches("[\\p{L} .:]{3,}")
                && source.columns.get(0).isVaried();
        boolean bare = !roles.has(ColumnRole.STATUS, ColumnRole.COUNT, ColumnRole.FAILURE_COUNT)
                && source.grid.layout() != Layout.LIST;
        boolean sum = Math.abs(time.last - others) < Math.ulp((float) others);
        // Without a label, or among values that are all close, a match must be closer to mean anything.
        boolean mean = Math.abs(time.last * (time.values - 1) - others) < MEAN_ROUNDING * others / (labelled ? 1 : 10)
                && time.max > 1.5 * time.min;
        return time.values > 3 && (labelled ? sum || mean : bare && (sum || (mean && time.values > 5)));
    }

    private String signOfSurvivors() {
        if (time.named(Vocabulary.CENSORED, Vocabulary.UNDECIDED)
                || (time.isDates() && !time.named(Vocabulary.FAILED))) {
            return "the name " + time + " does not say that they failed";
        }
        if (source.notes.stream()
                .map(Vocabulary::of)
                .anyMatch(words -> Vocabulary.has(words, Vocabulary.CENSORED, Vocabulary.UNDECIDED, Vocabulary.RUNNING)
                        || Vocabulary.negates(words, Vocabulary.FAILED))) {
            return "a title or a comment beside " + time + " speaks of survivors";
        }
        // A blank column of survivors says that there are none, but a blank status says nothing.
        ColumnProfile blank = roles.first(c -> c.blanks == c.rows
                && c.namesStatus()
                && !c.namesSurvivors()
                && !c.named(Vocabulary.MODE, Vocabulary.REMARK));
        if (blank != null) {
            return blank + ", which could say so, is empty";
        }
        if (time.stylesDiffer || source.afterGap > 0) {
            return "some cells of " + time + " are set off by "
                    + (time.stylesDiffer ? "their font or colour" : "a blank above row " + source.afterGap);
        }
        if (source.grid.layout() == Layout.LIST
                && time.rows > 3
                && source.grid.head().stream()
                        .allMatch(row -> (time.in(row).byPoint() <= 2) == (row.number() % 2 == 0))) {
            return "every second entry of " + time + " looks like a status or a count";
        }
        // Three units, and a fifth of all, seldom fail at the same longest time.
        boolean tied = time.atMax >= 3
                && 5 * time.atMax >= time.values
                && time.atMax < time.values
                && !roles.has(ColumnRole.COUNT);
        return tied || Double.toString(time.max).matches("9{4,}\\.0")
                ? "the longest time in " + time + " looks like the end of a test"
                : "";
    }
}
