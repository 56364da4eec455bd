package dev.lifelab.internal.reader;

import static dev.lifelab.internal.reader.ReadDiagnostics.anyOf;
import static dev.lifelab.internal.reader.ReadDiagnostics.call;
import static java.util.stream.Collectors.joining;

import dev.lifelab.internal.grid.Cell;
import dev.lifelab.internal.grid.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Checks the columns that have no role. One caution lists all that could change the meaning of the data. */
final class UnusedColumns {
    /** Enough distinct texts to tell a column of one or two codes from any other. */
    private static final int MOST_TEXTS = 8;

    /** Text among serial numbers that is no label such as K-4 or OK. */
    private static final Pattern WORDS = Pattern.compile(".* .*|\\p{L}{4,}");

    private final SurveyedTable source;
    private final ColumnRoles roles;
    private final ColumnProfile time;
    private final List<Unused> columns;

    UnusedColumns(SurveyedTable source, ColumnRoles roles) {
        this.source = source;
        this.roles = roles;
        time = roles.get(ColumnRole.TIME);
        columns = roles.unused(c -> c.blanks < c.rows).stream().map(Unused::new).toList();
        if (!columns.isEmpty()) {
            List<String> names = columns.stream().map(unused -> unused.c.name).toList();
            source.log.step("columns not used", Cell.list(names, Cell.MOST_NAMES));
        }
    }

    /** Takes note of a row, and of how it was read. {@code first} is the first row of its group. */
    void add(Row row, Row first, boolean failed) {
        columns.forEach(column -> column.add(row, first, failed));
    }

    /** Raises the caution. {@code noStatus} says that nothing has told survivors from failures. */
    void check(boolean noStatus) {
        List<ColumnProfile> listed = new ArrayList<>();
        Set<String> options = new LinkedHashSet<>();
        String evidence = "";
        for (Unused unused : columns) {
            String against = unused.evidence(options);
            if (!against.isEmpty() || (!source.isPooled(unused.c) && unused.couldMatter(noStatus))) {
                listed.add(unused.c);
                evidence = evidence.isEmpty() ? against : evidence;
            }
        }
        if (listed.isEmpty()) {
            return;
        }
        ColumnProfile upper = roles.first(c -> c.named(Vocabulary.UPPER));
        ColumnProfile lower = roles.first(c -> c.named(Vocabulary.LOWER));
        if (lower != null && upper != null) {
            options.add(call("interval", lower, upper));
        }
        listed.forEach(c -> options.addAll(optionsFor(c, noStatus)));
        String advice = options.stream()
                .limit(ReadDiagnostics.MOST_OPTIONS)
                .map(o -> o + " or ")
                .collect(joining());
        List<ColumnProfile> shown = listed.subList(0, Math.min(listed.size(), Cell.MOST_NAMES));
        String texts = shown.stream()
                .map(c -> c + " (" + Cell.list(c.texts(), 3) + ")")
                .collect(joining(", "));
        String could = noStatus ? "say which units survived (all were read as failures), hold" : "hold";
        String list = "Columns that were not used could " + could
                + " the time or a count, or mark groups that were pooled: " + texts;
        source.log.caution(evidence + list, advice + call("ignoring", shown.toArray()));
    }

    /** The options that would give a column a role that suits it. */
    private List<String> optionsFor(ColumnProfile c, boolean noStatus) {
        if (c.named(Vocabulary.MODE, Vocabulary.GROUP) && c.filled() > 0) {
            return List.of(
                    c.named(Vocabulary.MODE) ? call("failureMode", c, c.texts().get(0)) : call("splitBy", c),
                    call("pooling", c));
        }
        List<String> options = new ArrayList<>();
        boolean numbers = 2 * c.numbers > c.filled();
        boolean codes = c.hasRepeats() && c.texts().size() <= MOST_TEXTS;
        if (noStatus && (!numbers || codes || c.missing > 0)) {
            // A missing date or cost of repair marks a survivor; other codes only the user knows.
            boolean byBlank = c.blanks > 0 && (c.isDates() || c.named(Vocabulary.MONEY));
            String blank = call("survivorWhen", "") + call("pooling", c);
            options.add(call("status", c) + (byBlank ? blank : ".survivorWhen(the codes of survivors)"));
        }
        if (numbers && time != null && c.named(Vocabulary.END, Vocabulary.REMOVED)) {
            options.add(call("between", time, c));
        } else if (numbers && (c.namesTime() || (time != null && !time.namesTime()))) {
            options.add(call("time", c));
        }
        if (couldCount(c)) {
            options.add(call("count", c));
        }
        if (codes && c.missing == 0) {
            options.add(anyOf(c, "splitBy", "pooling"));
        }
        return options;
    }

    /** A unit in brackets shows a measurement. */
    private boolean couldCount(ColumnProfile c) {
        boolean other = c.named(Vocabulary.GROUP, Vocabulary.MODE, Vocabulary.ANY_TIME) || c.name.contains("(");
        return c.isWhole() && c.max > 1 && !other && !roles.has(ColumnRole.COUNT, ColumnRole.FAILURE_COUNT);
    }

    /** One column, and what stands in it beside failures and beside survivors. */
    private final class Unused {
        final ColumnProfile c;
        final boolean serial;
        final Set<String> ofFailures = new HashSet<>();
        final Set<String> ofSurvivors = new HashSet<>();
        boolean varies;
        boolean onlyAtLongest = true;
        String contradiction = "";

        Unused(ColumnProfile column) {
            c = column;
            serial = c.isSerial();
        }

        void add(Row row, Row first, boolean failed) {
            Cell cell = c.in(row);
            Set<String> seen = failed ? ofFailures : ofSurvivors;
            boolean repeat = seen.size() < MOST_TEXTS ? !seen.add(cell.text()) : seen.contains(cell.text());
            varies = varies
                    || (!cell.text().equals(first.text(c.index))
                            && !cell.code().equals(c.in(first).code()));
            onlyAtLongest &= cell.isEmpty() || (time != null && time.in(row).byPoint() == time.max);
            boolean words = cell.kind() == Cell.Kind.TEXT || cell.kind() == Cell.Kind.MARKED;
            boolean label = cell.text().length() == 1
                    || (serial && !WORDS.matcher(cell.text()).matches());
            if (words && !label && !repeat && contradiction.isEmpty() && contradicts(cell.text(), failed)) {
                contradiction = c + " says " + cell.shown() + " in row " + row.number() + ", which was read as a "
                        + (failed ? "failure. " : "survivor. ");
            }
        }

        /** Beside a status, a text counts only if it is a status itself or speaks of censoring. */
        boolean contradicts(String text, boolean failed) {
            List<String> words = Vocabulary.of(text);
            if (!failed) {
                return roles.knowsSurvivors() && Vocabulary.is(words, Vocabulary.FAILED);
            }
            boolean censored =
                    Vocabulary.has(words, Vocabulary.CENSORED) || Vocabulary.negates(words, Vocabulary.FAILED);
            return censored
                    || (roles.knowsSurvivors()
                            ? Vocabulary.has(words, Vocabulary.RUNNING)
                                    && CensoringStatus.of(text) == CensoringStatus.SURVIVED
                            : Vocabulary.has(words, Vocabulary.ANY_SURVIVAL, Vocabulary.REMOVED, Vocabulary.NOT));
        }

        /** A sentence on how the column speaks against the reading, or nothing. It may add an option. */
        String evidence(Set<String> options) {
            boolean ofFailure = c.named(Vocabulary.FAILED, Vocabulary.MODE) && !c.namesSurvivors();
            if (ofFailure && roles.has(ColumnRole.STATUS) && ofFailures.equals(Set.of("")) && !ofSurvivors.isEmpty()) {
                options.add(anyOf(roles.get(ColumnRole.STATUS), "censored", "status"));
                return c + " is filled only for survivors, so the status may be the wrong way round. ";
            }
            boolean repeats = serial && c.hasRepeats() && !roles.has(ColumnRole.GROUP) && !source.isPooled(c);
            return repeats
                    ? c + " names some unit more than once, but each row is read as another unit. "
                    : contradiction;
        }

        /** Serial numbers, remarks, dates, costs, people and constants only describe the units, but for these cases. */
        boolean couldMatter(boolean noStatus) {
            if (serial) {
                // Evenly spaced times are those of a grouped table, so numbers with gaps may be its counts.
                boolean gaps = c.max - c.min >= c.rows && c.max < ColumnProfile.LARGE_NUMBER;
                return time != null && time.isEvenlySpaced() && couldCount(c) && gaps;
            }
            // An "operator" may also be a sign such as >.
            boolean people = c.named(Vocabulary.PERSON) && c.texts().stream().allMatch(text -> text.length() > 1);
            if (people || c.isDates() || c.named(Vocabulary.MONEY)) {
                return noStatus && varies && (c.missing > 0 || c.min == 0);
            }
            if (c.named(Vocabulary.REMARK)) {
                return noStatus && varies && (onlyAtLongest || (c.texts().size() <= 2 && c.hasRepeats()));
            }
            if (!varies) {
                return couldCount(c)
                        || (c.values > 0 && c.namesTime())
                        || (noStatus && c.namesStatus() && !c.named(Vocabulary.MODE));
            }
            boolean repeatsStatus = ofFailures.size() <= 1
                    && (c.named(Vocabulary.MODE) || (ofSurvivors.size() <= 1 && c.namesStatus() && c.max <= 2));
            boolean freeText =
                    c.values == 0 && c.isVaried() && c.texts().stream().anyMatch(text -> text.length() > 2);
            boolean named = c.named(Vocabulary.GROUP, Vocabulary.MODE) || c.namesStatus();
            return noStatus || (!repeatsStatus && (named || !freeText));
        }
    }
}
