package dev.lifelab.data;

import static dev.lifelab.data.Log.call;

import dev.lifelab.cells.Cell;
import dev.lifelab.cells.Cell.Kind;
import dev.lifelab.cells.Row;
import dev.lifelab.data.Options.Choice;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Watches whatever the layout leaves over, and raises a doubt where it could change the meaning of the data. */
final class Spares {
    private static final int FEW = 8;
    private static final Pattern SWALLOWED_ROW =
            Pattern.compile("(?m)[\\r\\n](?:[^\\r\\n]{0,200}[,;\\t|])? ?\\d[\\d.]*+\\+? ?[,;\\t|]");

    private final Source source;
    private final Options options;
    private final Layout layout;
    private final Log log;
    private final List<Spare> spares;
    private final Set<Integer> looks = new HashSet<>();
    private long units;
    private boolean survivors;

    /** What a spare column has held beside failures and beside survivors. */
    private final class Spare {
        final Column column;
        final boolean remark;
        final boolean serial;
        final Set<String> ofFailures = new LinkedHashSet<>();
        final Set<String> ofSurvivors = new LinkedHashSet<>();
        boolean varies;
        boolean onlyAtLongest = true;
        String contrary = "";
        long swallowing;

        Spare(Column column) {
            this.column = column;
            remark = column.named(Words.REMARK)
                    || (3 * column.sentences > column.filled()
                            && column.isVaried()
                            && !column.named(Words.MODE, Words.GROUP));
            serial = isSerial(column);
        }

        void see(Row row, Row first, boolean failed) {
            Cell cell = row.cell(column.index);
            String text = cell.text();
            Set<String> seen = failed ? ofFailures : ofSurvivors;
            boolean repeat = seen.size() < FEW
                    ? !seen.add(text.substring(0, Math.min(200, text.length())))
                    : seen.contains(text);
            varies |= !text.equals(first.text(column.index));
            onlyAtLongest &= cell.isEmpty()
                    || (layout.has(Choice.TIME)
                            && row.cell(layout.get(Choice.TIME).index).byPoint() == layout.get(Choice.TIME).max);
            if (repeat || (cell.kind() != Kind.TEXT && cell.kind() != Kind.MARKED)) {
                return;
            }
            if (swallowing == 0
                    && (text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0)
                    && SWALLOWED_ROW.matcher(text).find()) {
                swallowing = row.number();
            }
            if (contrary.isEmpty()
                    && text.length() > 1
                    && !(serial && text.indexOf(' ') < 0 && !text.chars().allMatch(Character::isLetter))
                    && contradicts(text, failed)) {
                contrary = column + " says " + cell.shown() + " in row " + row.number() + ", which was read as a "
                        + (failed ? "failure" : "survivor");
            }
        }

        /** Beside a status a remark is trusted to be only a remark, unless it speaks of censoring. */
        private boolean contradicts(String text, boolean failed) {
            List<String> words = Words.of(text);
            if (!knowsSurvivors()) {
                return failed
                        && (Words.has(
                                words,
                                Words.CENSORED,
                                Words.RUNNING,
                                Words.GOOD,
                                Words.REMOVED,
                                Words.NOT,
                                Words.INSPECTION));
            }
            if (remark) {
                return failed && (Words.has(words, Words.CENSORED) || Words.negates(words, Words.FAILED));
            }
            return !Words.is(words, Words.LETTER)
                    && Outcome.of(text) == (failed ? Outcome.SURVIVED : Outcome.FAILED)
                    && !(column.named(Words.MODE) && Words.is(words, Words.GOOD));
        }
    }

    Spares(Source source, Layout layout) {
        this.source = source;
        this.layout = layout;
        options = source.options;
        log = source.log;
        spares = layout.spare().stream()
                .filter(column -> column.blanks < column.rows)
                .map(Spare::new)
                .toList();
        options.all(Choice.POOLING).forEach(name -> source.column("pooled", name));
    }

    /** Whether a column only tells the units apart: by its name, or by numbers that run on or are all of one length. */
    static boolean isSerial(Column c) {
        if (c.namesTime()
                || c.named(Words.GROUP, Words.MODE, Words.COUNT, Words.ENTRY, Words.AT_RISK)
                || !c.isVaried()
                || c.filled() == 0) {
            return false;
        }
        if (c.named(Words.SERIAL) || c.isConsecutive()) {
            return !c.named(Words.SEVERAL) || !c.namesStatus();
        }
        return c.missing == 0
                && !c.namesStatus()
                && (c.values == 0
                        || (c.isWhole()
                                && c.rows > 2
                                && ((c.min >= 1000 && c.max < 1.2 * c.min)
                                        || c.cells().get(0).text().matches("0\\d+"))));
    }

    static boolean isPooled(Source source, Column column) {
        return source.options.all(Choice.POOLING).stream()
                .anyMatch(name -> source.column("pooled", name).equals(column));
    }

    void see(Row row, Row first, boolean failed, int count) {
        units += count;
        survivors |= !failed;
        if (layout.has(Choice.TIME) && looks.size() < FEW) {
            looks.add(row.cell(layout.get(Choice.TIME).index).look());
        }
        for (Spare spare : spares) {
            spare.see(row, first, failed);
        }
    }

    void finish() {
        if (!layout.has(
                Choice.STATUS, Choice.FAILURE_COUNT, Choice.SURVIVOR_TIMES, Choice.SURVIVOR_COUNT, Choice.LOWER)) {
            log.step("status from", "no column: a time is a failure unless it is marked, as in 120+");
        }
        if (!spares.isEmpty()) {
            log.step(
                    "columns not used",
                    spares.stream()
                            .limit(50)
                            .map(spare -> spare.column.toString())
                            .collect(Collectors.joining(", ")));
        }
        spares.stream()
                .filter(spare -> !isPooled(source, spare.column) || !spare.contrary.isEmpty())
                .forEach(this::judge);
        if (layout.has(Choice.TIME)) {
            judgeRows(layout.get(Choice.TIME));
        }
        if (!knowsSurvivors() && !survivors && !layout.has(Choice.LOWER)) {
            judgeAllFailed(layout.get(layout.has(Choice.TIME) ? Choice.TIME : Choice.END));
        }
    }

    private boolean knowsSurvivors() {
        return layout.has(Choice.STATUS, Choice.FAILURE_COUNT, Choice.SURVIVOR_TIMES, Choice.SURVIVOR_COUNT)
                || options.has(Choice.ALL_FAILED);
    }

    private void judge(Spare spare) {
        Column c = spare.column;
        String ignoring = call("ignoring", c);
        boolean open = !knowsSurvivors() && !survivors;
        boolean echo = knowsSurvivors()
                && spare.ofFailures.size() <= 1
                && (spare.ofSurvivors.size() <= 1 || c.named(Words.MODE))
                && c.named(
                        Words.SURE_STATUS,
                        Words.RESULT,
                        Words.STATUS,
                        Words.MODE,
                        Words.FAILED,
                        Words.CENSORED,
                        Words.UNDECIDED)
                && c.max <= 2;
        if (spare.swallowing > 0) {
            log.doubt(
                    "The cell of " + c + " in row " + spare.swallowing
                            + " runs over lines that look like rows, which were not read; a quotation mark in it may be a stray one, to be removed from the file",
                    ignoring);
        } else if (!spare.contrary.isEmpty()) {
            log.doubt(
                    spare.contrary,
                    knowsSurvivors()
                            ? ignoring
                            : call("status", c) + ".survivorWhen(the words for a survivor) or " + ignoring);
        } else if (spare.remark) {
            if (open
                    && spare.varies
                    && (spare.onlyAtLongest
                            || (c.codes().size() <= 2 && c.filled() > c.codes().size()))) {
                log.doubt(
                        "Every unit was read as a failure, but " + c + " singles some out with "
                                + Statuses.few(c.codes().keySet()),
                        call("status", c) + ".survivorWhen(the words for a survivor)",
                        ignoring);
            }
        } else if (c.named(Words.MODE) && !echo && spare.ofFailures.size() > 1) {
            log.doubt(
                    "The failures of all modes in " + c + " (" + Statuses.few(spare.ofFailures) + ") were pooled"
                            + (open ? ", and none was taken for a survivor" : ""),
                    call("pooling", c),
                    call(
                            "failureMode",
                            c,
                            c.cells().isEmpty() ? "" : c.cells().get(0).text()));
        } else if (echo || spare.serial || c.named(Words.MONEY) || (c.isDates() && (c.missing == 0 || !open))) {
            return;
        } else if (c.values > 0
                && 2 * c.values >= c.filled()
                && (c.namesTime()
                        || (spare.varies && c.isVaried() && !c.named(Words.GROUP) && !(c.isWhole() && c.max < 100)))) {
            log.doubt(
                    c
                            + " was not used, but could be the time, an age at entry, the end of an interval, a count or a stress",
                    call("time", c),
                    ignoring);
        } else if (c.isWhole()
                && !c.named(Words.GROUP)
                && !layout.has(Choice.COUNT)
                && c.max > 2
                && c.max < 1e6
                && (spare.varies
                        || c.words.isEmpty()
                        || c.name.matches("(?i)w|wt|weights?|.*\\b(n|size|number|units)\\b.*"))) {
            log.doubt(
                    c
                            + " was not used, but its whole numbers could be counts of units, or mark groups that were pooled",
                    call("count", c),
                    call("splitBy", c),
                    ignoring);
        } else if (open
                && !c.named(Words.GROUP)
                && (c.namesStatus()
                        || (spare.varies && (c.missing > 0 || c.codes().size() <= 3)))) {
            log.doubt(
                    "Every unit was read as a failure, but " + c + " (" + Statuses.few(spare.ofFailures)
                            + ") could say which survived, or mark groups that were pooled",
                    call("status", c) + ".failedWhen(the code of a failure)",
                    call("splitBy", c),
                    ignoring);
        } else if (spare.varies
                && (!c.isVaried()
                        || c.values > 0
                        || c.named(Words.GROUP)
                        || c.namesStatus()
                        || (c.missing > 0
                                && c.cells().stream()
                                        .allMatch(cell -> cell.text().length() < 3)))) {
            log.doubt(
                    "Units that differ in " + c + " (" + Statuses.few(c.codes().keySet())
                            + ") were pooled as one population",
                    call("splitBy", c),
                    call("pooling", c));
        }
    }

    /** Rows that were taken for a title or a header and may be data, or the other way round. */
    private void judgeRows(Column time) {
        Header header = source.header;
        if (header.number() > 0 && !options.has(Choice.HEADER_ROW)) {
            boolean numbered = time.name.matches("\\D?\\d[\\d.,]+\\D?|[^\\p{L}]*\\d.*")
                    && header.names().size() == 1;
            boolean dataAbove = header.above().stream()
                    .anyMatch(row -> row.cell(time.index).isNumber()
                            && row.width() >= header.names().size() - 1);
            if (!time.namesTime() && (numbered || dataAbove || Column.isMissing(Cell.of(time.name)))) {
                log.doubt(
                        "Row " + header.number() + " was read as the header, with the times under " + time
                                + ", but it or the rows above it could be data",
                        call("headerRow", header.number()),
                        ".headerRow(0)");
            }
            source.notes.stream()
                    .filter(this::countsMoreUnits)
                    .findFirst()
                    .ifPresent(note -> log.doubt(
                            "\"" + note + "\" may speak of more units than are listed under " + time
                                    + "; withSurvivors adds those that did not fail",
                            call("headerRow", header.number())));
        }
        double others = time.sum - time.last;
        boolean summary = Math.abs(time.last - others) < 1e-9 * others
                || (time.values > 5
                        && Math.abs(time.last * (time.values - 1) - others) < 1e-4 * others
                        && time.max > 1.5 * time.min);
        if (summary
                && time.values > 3
                && !options.has(Choice.LAST_ROW)
                && !layout.has(Choice.STATUS, Choice.COUNT, Choice.FAILURE_COUNT)
                && !source.grid.isList()) {
            log.doubt(
                    "The last value in " + time
                            + " was read as a unit's time, but it is the sum or the mean of the others",
                    call("lastRow", source.lastRead - 1),
                    call("lastRow", source.lastRead));
        }
        boolean joined = source.grid.delimiter().equals("none")
                && time.rows > 1
                && !options.has(Choice.DECIMAL, Choice.DELIMITER);
        for (char between : new char[] {',', ' '}) {
            boolean pairs = time.cells().stream()
                    .allMatch(cell -> cell.isNumber() && cell.text().indexOf(between) > 0);
            if (joined && pairs && (header.number() == 0 || (between == ' ' && time.words.size() == 2))) {
                log.doubt(
                        "Each line of " + time + ", such as "
                                + time.cells().get(0).shown() + ", was read as one number, but could be two",
                        ".decimal(',')",
                        ".delimiter('" + between + "')");
            }
        }
    }

    private boolean countsMoreUnits(String note) {
        List<String> words = Words.of(note);
        for (int i = 0;
                i < words.size()
                        && !layout.has(Choice.SURVIVOR_COUNT, Choice.SURVIVOR_TIMES, Choice.FAILURE_COUNT)
                        && !options.has(Choice.WHERE);
                i++) {
            if (words.get(i).matches("\\d{1,9}")
                    && Long.parseLong(words.get(i)) > units
                    && Words.has(words.subList(Math.max(0, i - 2), Math.min(words.size(), i + 2)), Words.SAMPLE)) {
                return true;
            }
        }
        return false;
    }

    /** Signs of survivors in data that have no status and no mark. */
    private void judgeAllFailed(Column time) {
        looks.remove(-1);
        String sign = "";
        if (time.named(Words.CENSORED, Words.UNDECIDED) || (time.isDates() && !time.named(Words.FAILED))) {
            sign = "the name " + time + " does not say that they failed";
        } else if (source.notes.stream()
                .map(Words::of)
                .anyMatch(words -> Words.has(words, Words.CENSORED, Words.UNDECIDED, Words.RUNNING)
                        || Words.negates(words, Words.FAILED))) {
            sign = "a title or a comment beside " + time + " speaks of survivors";
        } else if (looks.size() > 1) {
            sign = "some cells of " + time + " are set off by their font or colour";
        } else if ((time.atMax >= 3
                        && 5 * time.atMax >= time.values
                        && time.atMax < time.values
                        && !layout.has(Choice.COUNT))
                || Double.toString(time.max).matches("9{4,}\\.0")) {
            sign = "the longest time in " + time + " looks like the end of a test, at which units were still running";
        }
        if (!sign.isEmpty()) {
            log.doubt(
                    "Every unit was read as a failure, but " + sign
                            + "; a plus, as in 120+, or a status column would mark survivors",
                    ".allFailed()");
        }
    }
}
