package dev.lifelab.data;

import static dev.lifelab.data.Log.call;

import dev.lifelab.cells.Ambiguity;
import dev.lifelab.data.Options.Choice;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Gives the columns their roles, from options, names and contents, and states what it had to assume. */
final class Layout {
    private final Source source;
    private final Options options;
    private final Log log;
    private final Map<Choice, Column> roles = new EnumMap<>(Choice.class);
    private final Set<Column> ignored = new HashSet<>();

    /** Whether each time is an inspection, at which the failures since the one before were found. */
    boolean inspected;

    Layout(Source source) {
        this.source = source;
        options = source.options;
        log = source.log;
        for (Choice role : EnumSet.range(Choice.TIME, Choice.GROUP)) {
            if (options.has(role) && !(role == Choice.STATUS && options.has(Choice.ALL_FAILED))) {
                roles.put(role, source.column(label(role), options.get(role)));
            }
        }
        Optional.ofNullable(roles.remove(Choice.CENSORED))
                .filter(c -> !options.has(Choice.ALL_FAILED))
                .ifPresent(c -> roles.putIfAbsent(Choice.STATUS, c));
        options.all(Choice.IGNORING).forEach(name -> ignored.add(source.column("ignored", name)));
        if (!has(Choice.TIME, Choice.LOWER, Choice.START) && !findEnds() && !findLists()) {
            findTime();
        }
        boolean statusChosen = options.has(
                Choice.STATUS,
                Choice.CENSORED,
                Choice.ALL_FAILED,
                Choice.FAILED_WHEN,
                Choice.SURVIVOR_WHEN,
                Choice.MODE);
        if (!statusChosen && !has(Choice.SURVIVOR_TIMES)) {
            new Tallies(source, this).findFailuresAndSurvivors();
        }
        if (!has(Choice.COUNT, Choice.FAILURE_COUNT, Choice.SURVIVOR_TIMES)) {
            new Tallies(source, this).findCount();
        }
        findEntry();
        if (!has(Choice.STATUS, Choice.FAILURE_COUNT, Choice.SURVIVOR_COUNT, Choice.SURVIVOR_TIMES)
                && !options.has(Choice.ALL_FAILED)) {
            findStatus();
        }
        settleEnds();
        findUnitsAndInspections();
        roles.forEach((role, column) -> log.step(label(role) + " from", column.toString()));
    }

    /** The column that has a role, or null. */
    Column get(Choice role) {
        return roles.get(role);
    }

    void give(Choice role, Column column) {
        roles.put(role, column);
    }

    /** Whether any of these roles has a column. */
    boolean has(Choice... any) {
        for (Choice role : any) {
            if (roles.containsKey(role)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a column or an option tells survivors from failures. */
    boolean knowsSurvivors() {
        return has(Choice.STATUS, Choice.FAILURE_COUNT, Choice.SURVIVOR_TIMES, Choice.SURVIVOR_COUNT)
                || options.has(Choice.ALL_FAILED);
    }

    /** The columns with no role, but for those that the user has set aside. */
    List<Column> spare() {
        return free(column -> true);
    }

    /** Two columns that hold the ends of intervals, where no other is named as the time. */
    private boolean findEnds() {
        Optional<Column> lower = first(c -> isEnd(c, Words.LOWER, Words.START));
        Optional<Column> upper = first(c -> isEnd(c, Words.UPPER, Words.END) && !lower.equals(Optional.of(c)));
        if (lower.isEmpty()
                || upper.isEmpty()
                || lower.get().values + upper.get().values == 0
                || (lower.get().max == 0 && !lower.get().named(Words.LOWER) && upper.get().values == upper.get().rows)
                || first(c -> isTime(c)
                                && c.namesTime()
                                && !c.named(Words.WEAK_TIME, Words.ENTRY)
                                && !c.equals(lower.get())
                                && !c.equals(upper.get()))
                        .isPresent()) {
            return false;
        }
        roles.put(Choice.LOWER, lower.get());
        roles.put(Choice.UPPER, upper.get());
        return true;
    }

    private static boolean isEnd(Column c, Words bound, Words limit) {
        return c.named(bound, limit)
                && !c.isDates()
                && Words.without(
                                c.words,
                                bound,
                                limit,
                                Words.TIME,
                                Words.MORE_TIME,
                                Words.FILLER,
                                Words.INSPECTION,
                                Words.UNDECIDED)
                        .isEmpty();
    }

    /** A start and an end beside a plain status are a spell under observation, and otherwise an interval. */
    private void settleEnds() {
        Column lower = get(Choice.LOWER);
        Column upper = get(Choice.UPPER);
        if (lower == null
                || options.has(Choice.LOWER)
                || lower.named(Words.LOWER)
                || upper.values < upper.rows
                || has(Choice.FAILURE_COUNT)
                || (has(Choice.STATUS) && Statuses.namesIntervals(get(Choice.STATUS)))) {
            return;
        }
        boolean spell = has(Choice.STATUS)
                && !has(Choice.COUNT, Choice.ENTRY)
                && lower.values == lower.rows
                && isBelow(lower, upper);
        log.doubt(
                lower + " and " + upper + " were read as "
                        + (spell
                                ? "the ages at which a unit entered and left observation"
                                : "the ends of an interval in which units failed")
                        + ", but could also be " + (spell ? "the ends of an interval" : "ages at entry and exit")
                        + ", or readings whose difference is the life",
                call("entry", lower) + call("time", upper),
                call("interval", lower, upper),
                call("between", lower, upper));
        if (spell) {
            roles.put(Choice.ENTRY, roles.remove(Choice.LOWER));
            roles.put(Choice.TIME, roles.remove(Choice.UPPER));
        }
    }

    /** Failures in one column and survivors in another, where no third could hold the times. */
    private boolean findLists() {
        Optional<Column> failures = first(c -> c.named(Words.FAILED) && !c.namesSurvivors() && isList(c));
        Optional<Column> survivors =
                first(c -> (c.namesSurvivors() || c.named(Words.UNDECIDED)) && isList(c) && !c.named(Words.COUNT));
        if (failures.isEmpty()
                || survivors.isEmpty()
                || has(Choice.STATUS)
                || options.has(Choice.ALL_FAILED)
                || free(c -> (isTime(c) && !c.isSerial()) || Statuses.rank(c).isSure())
                                .size()
                        > 2
                || (!survivors.get().namesTime()
                        && failures.get().namesTime()
                        && survivors.get().max < failures.get().max / 10)) {
            return false;
        }
        roles.put(Choice.TIME, failures.get());
        roles.put(Choice.SURVIVOR_TIMES, survivors.get());
        if (failures.get().namesTime() != survivors.get().namesTime()
                || (failures.get().blanks + survivors.get().blanks == 0
                        && !failures.get().words.contains("times"))) {
            log.doubt(
                    survivors.get() + " was read as a second list of times, of units that did not fail",
                    call("time", failures.get()) + call("survivorTimes", survivors.get()),
                    call("ignoring", survivors.get()));
        }
        return true;
    }

    private static boolean isList(Column c) {
        return c.values == c.filled() && c.values > 0 && c.min > 0 && !(c.isWhole() && c.max <= 2);
    }

    private static boolean isTime(Column c) {
        return c.values > 0 && !c.named(Words.OTHER);
    }

    private static boolean isYear(Column c) {
        return c.named(Words.WEAK_TIME) && c.min >= 1900 && c.max <= 2100;
    }

    private void findTime() {
        Predicate<Column> unnamed = c -> isTime(c)
                && c.numbers > 0
                && !(c.isWhole() && c.max <= 2)
                && !c.named(Words.SURE_STATUS, Words.COUNT)
                && !(source.header.exists() && c.isConsecutive() && c.min <= 1);
        Predicate<Column> plain = unnamed.and(c -> !c.named(
                        Words.COUNT_OR_INDEX,
                        Words.MORE_COUNT,
                        Words.SERIAL,
                        Words.GROUP,
                        Words.MONEY,
                        Words.ENTRY,
                        Words.REMOVED,
                        Words.AT_RISK,
                        Words.FAILED,
                        Words.CENSORED)
                && !isYear(c));
        int filled = free(c -> c.blanks < c.rows).size();
        List<Column> dates = free(Column::isDates);
        List<Predicate<Column>> tries = List.of(
                // By name: a plain time, then an age, which may be a covariate, then other words and marked numbers.

                c -> isTime(c) && c.numbers > 0 && c.named(Words.TIME) && !c.named(Words.WEAK_TIME, Words.ENTRY),
                c -> isTime(c) && c.numbers > 0 && c.named(Words.TIME) && !c.named(Words.ENTRY) && !isYear(c),
                c -> isTime(c) && c.namesTime() && !c.isFlag() && !c.named(Words.ENTRY) && !isYear(c),
                // A time by name alone is taken so that its cells are refused by their rows.
                c -> dates.size() < 2 && c.named(Words.TIME) && !c.named(Words.OTHER) && !isYear(c),
                // By contents: the only column, or the only numbers that nothing else explains.
                c -> filled == 1 && c.blanks < c.rows,
                plain,
                // Fatigue tests call the cycles to failure N.
                c -> dates.size() < 2
                        && unnamed.test(c)
                        && c.named(Words.COUNT_OR_INDEX)
                        && c.min >= 100
                        && c.isVaried()
                        && !c.isConsecutive(),
                c -> (dates.size() < 2 || !c.named(Words.MONEY)) && unnamed.test(c) && !c.named(Words.COUNT_OR_INDEX),
                c -> dates.size() < 2
                        && isTime(c)
                        && c.values == c.rows
                        && (c.numbers < c.rows || c.named(Words.TIME)));
        for (Predicate<Column> test : tries) {
            if (take(Choice.TIME, test, ".time(name)" + (source.header.exists() ? "" : " or .asList()"))) {
                Column time = get(Choice.TIME);
                if (isYear(time)
                        || (!time.namesTime()
                                && (dates.size() > 1 || time.named(Words.MONEY, Words.SERIAL, Words.ENTRY)))) {
                    log.doubt(
                            time + " was read as the time, though its name does not say so"
                                    + (dates.size() > 1 ? " and the life could lie between the dates in " + dates : ""),
                            call("time", time)
                                    + (dates.size() > 1 ? " or " + call("between", dates.get(0), dates.get(1)) : ""));
                }
                return;
            }
        }
        if (dates.size() != 2) {
            throw new Ambiguity(
                    "none of the columns " + source.names() + " is known to hold the times"
                            + (dates.isEmpty() ? "" : ", and a date is no lifetime"),
                    dates.size() > 2 ? ".between(start, end)" : ".time(name)");
        }
        List<Column> ordered = dates.get(0).missing > 0 || dates.get(0).named(Words.FAILED, Words.END, Words.REMOVED)
                ? dates.stream()
                        .sorted(Comparator.comparingDouble(c -> c.earliest))
                        .toList()
                : dates;
        roles.put(Choice.START, ordered.get(0));
        roles.put(Choice.END, ordered.get(1));
    }

    private void findStatus() {
        boolean coded = options.has(Choice.FAILED_WHEN, Choice.SURVIVOR_WHEN);
        List<String> codes = options.all(options.has(Choice.FAILED_WHEN) ? Choice.FAILED_WHEN : Choice.SURVIVOR_WHEN);
        // A column that the user splits by may also be the status.
        source.columns.stream()
                .filter(c -> !ignored.contains(c)
                        && (!roles.containsValue(c) || (c.equals(get(Choice.GROUP)) && c.named(Words.SURE_STATUS))))
                .filter(c -> Statuses.rank(c) != Statuses.Rank.NONE || (coded && Statuses.holds(c, codes)))
                .min(Comparator.comparing((Column c) -> coded && !Statuses.holds(c, codes))
                        .thenComparing(Statuses::rank)
                        .thenComparing(c -> !c.named(Words.SURE_STATUS)))
                .or(() -> Optional.ofNullable(get(Choice.MODE)))
                .ifPresent(c -> roles.put(Choice.STATUS, c));
        if (!has(Choice.STATUS) && options.has(Choice.FAILED_WHEN)) {
            throw new Ambiguity(
                    "failedWhen needs a status column, and none of " + source.names() + " is known to be one",
                    ".status(name)");
        }
    }

    private void findEntry() {
        Column time = has(Choice.TIME) ? get(Choice.TIME) : get(Choice.UPPER);
        if (time == null || has(Choice.ENTRY, Choice.SURVIVOR_TIMES)) {
            return;
        }
        first(c -> c.named(Words.ENTRY)
                        && !c.named(Words.OTHER, Words.SERIAL)
                        && c.values > 0
                        && c.values + c.blanks == c.rows
                        && (has(Choice.LOWER) || (!c.isConsecutive() && !c.isFlag() && isBelow(c, time))))
                .ifPresent(entry -> {
                    roles.put(Choice.ENTRY, entry);
                    if (time.named(Words.FROM_ENTRY)
                            || (!has(Choice.LOWER)
                                    && !Words.without(
                                                    entry.words,
                                                    Words.ENTRY,
                                                    Words.TIME,
                                                    Words.MORE_TIME,
                                                    Words.LOWER,
                                                    Words.FILLER)
                                            .isEmpty())) {
                        log.doubt(
                                entry + " was read as the age at entry, and " + time
                                        + " as an age and not as the time since entry",
                                call("entry", entry),
                                call("ignoring", entry));
                    }
                });
    }

    /** Whether every row has less in one column than in another. */
    private boolean isBelow(Column first, Column second) {
        boolean[] below = {true};
        source.forEach(row -> below[0] &= row.cell(first.index).isEmpty()
                || ".,"
                        .chars()
                        .anyMatch(mark -> row.cell(first.index).value((char) mark)
                                < row.cell(second.index).value((char) mark)));
        return below[0];
    }

    private void findUnitsAndInspections() {
        Column time = get(Choice.TIME);
        first(c -> time != null
                        && c.index == time.index + 1
                        && c.filled() > 0
                        && c.cells().stream().allMatch(cell -> Times.seconds(cell.text()) > 0))
                .ifPresent(c -> roles.put(Choice.UNIT_COLUMN, c));
        inspected = options.get(Choice.INSPECTED).equals("true");
        if (time != null && time.named(Words.INSPECTION) && !options.has(Choice.INSPECTED)) {
            inspected = has(Choice.FAILURE_COUNT) && time.rising;
            log.doubt(
                    "The failures beside " + time + " were read as having happened "
                            + (inspected ? "since the inspection before" : "at exactly those times"),
                    ".inspected(true)",
                    ".inspected(false)");
        }
    }

    /** Gives a role to the one free column that passes a test, if there is one. */
    boolean take(Choice role, Predicate<Column> test, String option) {
        List<Column> found = free(test);
        if (found.size() > 1) {
            throw new Ambiguity(
                    "the " + label(role) + " column is ambiguous: it could be "
                            + found.stream()
                                    .limit(20)
                                    .map(c -> "\"" + c.reference() + "\"")
                                    .collect(Collectors.joining(" or ")),
                    option);
        }
        found.forEach(column -> roles.put(role, column));
        return !found.isEmpty();
    }

    Optional<Column> first(Predicate<Column> test) {
        return free(test).stream().findFirst();
    }

    private List<Column> free(Predicate<Column> test) {
        return source.columns.stream()
                .filter(c -> !roles.containsValue(c) && !ignored.contains(c) && test.test(c))
                .toList();
    }

    private static String label(Choice role) {
        return role.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
