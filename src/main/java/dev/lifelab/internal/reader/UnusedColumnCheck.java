package dev.lifelab.internal.reader;

import static dev.lifelab.internal.reader.ReadDiagnostics.anyOf;
import static dev.lifelab.internal.reader.ReadDiagnostics.call;

import dev.lifelab.internal.grid.Cell;
import dev.lifelab.internal.grid.Cell.Kind;
import dev.lifelab.internal.grid.Row;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Watches a column that has no role, and raises a doubt if it could change the meaning of the data. */
final class UnusedColumnCheck {
    private static final int FEW = 8;
    private static final Pattern SWALLOWED_ROW =
            Pattern.compile("[\\r\\n](?:[^\\r\\n]{0,200}[,;\\t|])? ?\\d[\\d.]*+\\+? ?[,;\\t|]");

    final ColumnProfile column;

    private final ColumnRoles layout;
    private final ReadDiagnostics log;
    private final boolean pooled;
    private final boolean remark;
    private final boolean serial;
    private final Set<String> ofFailures = new LinkedHashSet<>();
    private final Set<String> ofSurvivors = new LinkedHashSet<>();
    private boolean varies;
    private boolean onlyAtLongest = true;
    private String contrary = "";
    private long swallowing;

    UnusedColumnCheck(SurveyedTable source, ColumnRoles layout, ColumnProfile column) {
        this.layout = layout;
        this.column = column;
        log = source.log;
        pooled = source.isPooled(column);
        remark = column.named(Vocabulary.REMARK)
                || (3 * column.sentences > column.filled()
                        && column.isVaried()
                        && !column.named(Vocabulary.MODE, Vocabulary.GROUP));
        serial = column.isSerial();
    }

    /** Takes note of a row, and of how it was read. {@code first} is the first row of its group. */
    void see(Row row, Row first, boolean failed) {
        Cell cell = column.in(row);
        String text = cell.text();
        Set<String> seen = failed ? ofFailures : ofSurvivors;
        boolean repeat = seen.size() < FEW ? !seen.add(Cell.start(text, 200)) : seen.contains(text);
        ColumnProfile time = layout.get(ColumnRole.TIME);
        varies = varies
                || (!text.equals(first.text(column.index))
                        && !cell.code().equals(column.in(first).code()));
        onlyAtLongest &= cell.isEmpty() || (time != null && time.in(row).byPoint() == time.max);
        if (repeat || (cell.kind() != Kind.TEXT && cell.kind() != Kind.MARKED)) {
            return;
        }
        if (swallowing == 0
                && (text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0)
                && SWALLOWED_ROW.matcher(text).find()) {
            swallowing = row.number();
        }
        boolean label = text.length() == 1
                || (serial
                        && text.indexOf(' ') < 0
                        && (text.length() < 4 || !text.chars().allMatch(Character::isLetter)));
        if (contrary.isEmpty() && !label && contradicts(text, failed)) {
            contrary = column + " says " + cell.shown() + " in row " + row.number() + ", which was read as a "
                    + (failed ? "failure" : "survivor");
        }
    }

    /** Raises the most serious doubt, if any. {@code open} says that nothing else has told survivors from failures. */
    void judge(boolean open) {
        ColumnProfile c = column;
        String ignoring = call("ignoring", c);
        String asStatus = call("status", c)
                + (c.blanks > 0 && (c.isDates() || c.named(Vocabulary.MONEY))
                        ? call("survivorWhen", "") + call("pooling", c)
                        : ".survivorWhen(the codes of survivors)");
        boolean ofFailure = c.named(Vocabulary.FAILED, Vocabulary.MODE) && !c.namesSurvivors();
        if (swallowing > 0) {
            log.doubt(
                    "The cell of " + c + " in row " + swallowing
                            + " runs over lines that look like rows, which were not read; if a quotation mark in it is a stray one, remove it from the file",
                    ignoring);
        } else if (!contrary.isEmpty()) {
            log.doubt(contrary, layout.knowsSurvivors() ? ignoring : asStatus + " or " + ignoring);
        } else if (ofFailure && ofFailures.equals(Set.of("")) && !ofSurvivors.isEmpty()) {
            log.doubt(
                    c
                            + " is filled only for units that were read as survivors, so the status may be the wrong way round",
                    ignoring);
        } else if (pooled
                || isEcho()
                || (isStaff() && !(open && c.missing > 0))
                || (c.named(Vocabulary.MONEY) && !(open && (c.missing > 0 || c.min == 0)))) {
            return;
        } else if (open && mayMarkSurvivors()) {
            log.doubt(
                    "Every unit was read as a failure, but " + c + " (" + StatusParser.few(ofFailures)
                            + ") could say which survived, or mark groups or modes that were pooled",
                    asStatus,
                    anyOf(c, "splitBy", "ignoring"));
        } else if (!remark && !c.isDates()) {
            judgeValues(ignoring);
        }
    }

    private void judgeValues(String ignoring) {
        ColumnProfile c = column;
        boolean stress = c.named(Vocabulary.GROUP);
        boolean count = c.isWhole()
                && c.max > 1
                && !stress
                && !layout.has(ColumnRole.COUNT, ColumnRole.FAILURE_COUNT)
                && !c.name.contains("(");
        boolean signs =
                c.missing > 0 && c.cells().stream().allMatch(cell -> cell.text().length() < 3);
        if (c.named(Vocabulary.MODE)) {
            if (ofFailures.size() > 1) {
                String mode = c.cells().isEmpty() ? "" : c.cells().get(0).text();
                log.doubt(
                        "The failures of all modes in " + c + " (" + StatusParser.few(ofFailures) + ") were pooled",
                        call("pooling", c),
                        call("failureMode", c, mode));
            }
        } else if (serial && !mayCountGroups()) {
            if (c.hasRepeats() && !layout.has(ColumnRole.GROUP)) {
                log.doubt(c + " names some unit more than once, but each row was read as another unit", ignoring);
            }
        } else if (c.values > 0
                && 2 * c.values >= c.filled()
                && (c.namesTime() || (varies && c.isVaried() && !stress && !(count && c.max < 100)))) {
            log.doubt(
                    c
                            + " was not used, but could be the time, an age at entry, the end of an interval, a count or a stress",
                    anyOf(c, "time", "ignoring"));
        } else if (count) {
            log.doubt(
                    c
                            + " was not used, but its whole numbers could be counts of units, or mark groups that were pooled",
                    anyOf(c, "count", "splitBy", "ignoring"));
        } else if (varies && (!c.isVaried() || c.values > 0 || stress || c.namesStatus() || signs)) {
            log.doubt(
                    "Units that differ in " + c + " ("
                            + StatusParser.few(
                                    c.cells().stream().map(Cell::text).toList())
                            + ") were pooled as one population",
                    anyOf(c, "splitBy", "pooling"));
        }
    }

    /** Evenly spaced times are those of a grouped table, so small numbers beside them may be counts by any name. */
    private boolean mayCountGroups() {
        ColumnProfile time = layout.get(ColumnRole.TIME);
        return time != null
                && time.rows > 3
                && time.rising
                && 2 * time.sum == time.rows * (time.min + time.max)
                && !layout.has(ColumnRole.COUNT, ColumnRole.FAILURE_COUNT)
                && column.isWhole()
                && column.max < 100
                && column.max - column.min >= column.rows;
    }

    /** Whether the column names who did the work. An "operator" may also be a sign such as &gt;. */
    private boolean isStaff() {
        return column.isOnly(Vocabulary.PERSON, Vocabulary.SERIAL)
                && column.named(Vocabulary.PERSON)
                && column.cells().stream()
                        .allMatch(cell -> cell.text().length() > 1
                                && !Vocabulary.of(cell.text()).isEmpty());
    }

    /** Whether the column only says again what the status says. */
    private boolean isEcho() {
        return layout.knowsSurvivors()
                && ofFailures.size() <= 1
                && ofSurvivors.size() <= 1
                && column.namesStatus()
                && column.max <= 2;
    }

    private boolean mayMarkSurvivors() {
        ColumnProfile c = column;
        if (c.named(Vocabulary.REMARK)) {
            return varies && (onlyAtLongest || (c.cells().size() <= 2 && c.hasRepeats()));
        }
        boolean words = c.values == 0 && !c.isDates();
        boolean twoValues = c.cells().size() == 2 && c.hasRepeats();
        boolean byName = c.namesStatus() && !c.isDates() && !c.named(Vocabulary.MODE);
        boolean byContents = varies && (words || remark || twoValues || c.missing > 0 || c.named(Vocabulary.MONEY));
        return !serial && !c.named(Vocabulary.GROUP) && (byName || byContents);
    }

    /** Beside a status a remark is trusted to be only a remark, unless it speaks of censoring or is itself a status. */
    private boolean contradicts(String text, boolean failed) {
        if (!failed && (remark || !layout.knowsSurvivors())) {
            return layout.knowsSurvivors() && text.length() < 16 && CensoringStatus.of(text) == CensoringStatus.FAILED;
        }
        List<String> words = Vocabulary.of(text);
        if (!layout.knowsSurvivors() || remark) {
            return Vocabulary.has(words, Vocabulary.CENSORED)
                    || Vocabulary.negates(words, Vocabulary.FAILED)
                    || (words.size() < 5
                            && Vocabulary.has(words, Vocabulary.RUNNING)
                            && CensoringStatus.of(text) == CensoringStatus.SURVIVED)
                    || (!layout.knowsSurvivors()
                            && Vocabulary.has(
                                    words, Vocabulary.RUNNING, Vocabulary.GOOD, Vocabulary.REMOVED, Vocabulary.NOT));
        }
        boolean weak = Vocabulary.is(words, Vocabulary.LETTER)
                || (column.named(Vocabulary.MODE) && Vocabulary.is(words, Vocabulary.GOOD));
        return !weak && CensoringStatus.of(text) == (failed ? CensoringStatus.SURVIVED : CensoringStatus.FAILED);
    }
}
