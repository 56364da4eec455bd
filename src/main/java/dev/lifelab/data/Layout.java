package dev.lifelab.data;

import static dev.lifelab.data.Log.anyOf;
import static dev.lifelab.data.Log.call;

import dev.lifelab.cells.Ambiguity;
import dev.lifelab.cells.Cell;
import dev.lifelab.cells.Row;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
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
    private final Map<Role, Column> roles = new EnumMap<>(Role.class);
    private final Set<Column> ignored = new HashSet<>();

    /** Whether each time is an inspection, at which the failures since the one before were found. */
    boolean inspected;

    Layout(Source source) {
        this.source = source;
        options = source.options;
        log = source.log;
        for (Role role : Role.values()) {
            if (options.names(role) && !(role == Role.STATUS && options.allFailed)) {
                roles.put(role, source.column(role.toString(), options.columns.get(role)));
            }
        }
        Optional.ofNullable(roles.remove(Role.CENSORED))
                .filter(c -> !options.allFailed)
                .ifPresent(c -> roles.putIfAbsent(Role.STATUS, c));
        options.ignoring.forEach(name -> ignored.add(source.column("ignored", name)));
        if (!has(Role.TIME, Role.LOWER, Role.START) && !findEnds() && !findLists()) {
            findTime();
        }
        boolean statusChosen = options.namesStatus() || options.givesCodes() || options.allFailed || has(Role.MODE);
        Tallies tallies = new Tallies(source, this);
        if (!statusChosen && !has(Role.SURVIVOR_TIMES)) {
            tallies.findFailuresAndSurvivors();
        }
        if (!has(Role.COUNT, Role.FAILURE_COUNT, Role.SURVIVOR_TIMES)) {
            tallies.findCount();
        }
        findEntry();
        if (!knowsSurvivors()) {
            findStatus();
        }
        settleEnds();
        findUnitsAndInspections();
        if (has(Role.SURVIVOR_TIMES) && !has(Role.TIME)) {
            throw new Ambiguity("a list of survivors' times needs a list of failure times beside it", ".time(name)");
        }
        roles.forEach((role, column) -> log.step(role + " from", column.toString()));
    }

    /** The column that has a role, or null. */
    Column get(Role role) {
        return roles.get(role);
    }

    /** A row's cell in the column that has a role. */
    Cell cell(Role role, Row row) {
        return get(role).in(row);
    }

    /** Gives a role to a column, if there is one. */
    void give(Role role, Column column) {
        if (column != null) {
            roles.put(role, column);
        }
    }

    /** Whether any of these roles has a column. */
    boolean has(Role... any) {
        for (Role role : any) {
            if (roles.containsKey(role)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a column or an option tells survivors from failures. */
    boolean knowsSurvivors() {
        return has(Role.STATUS, Role.FAILURE_COUNT, Role.SURVIVOR_TIMES, Role.SURVIVOR_COUNT) || options.allFailed;
    }

    /** The columns with no role, but for those that the user has set aside. */
    List<Column> spare() {
        return free(column -> true);
    }

    /** Two columns that hold the ends of intervals, where no other is named as the time. */
    private boolean findEnds() {
        Column lower = first(c -> isEnd(c, Words.LOWER, Words.START));
        Column upper = first(c -> isEnd(c, Words.UPPER, Words.END) && !c.equals(lower));
        Column time = first(c -> isTime(c)
                && c.namesTime()
                && !c.named(Words.WEAK_TIME, Words.ENTRY)
                && !c.equals(lower)
                && !c.equals(upper));
        if (lower == null || upper == null || time != null || lower.values + upper.values == 0) {
            return false;
        }
        // If every unit starts at 0, the end is simply its time.
        if (lower.max == 0 && !lower.named(Words.LOWER) && upper.values == upper.rows) {
            return false;
        }
        give(Role.LOWER, lower);
        give(Role.UPPER, upper);
        return true;
    }

    private static boolean isEnd(Column c, Words bound, Words limit) {
        return c.named(bound, limit)
                && !c.isDates()
                && c.isMadeOf(
                        bound, limit, Words.TIME, Words.MORE_TIME, Words.FILLER, Words.INSPECTION, Words.UNDECIDED);
    }

    /** A start and an end beside a plain status are a spell under observation, and otherwise an interval. */
    private void settleEnds() {
        Column lower = get(Role.LOWER);
        Column upper = get(Role.UPPER);
        if (lower == null
                || options.names(Role.LOWER)
                || lower.named(Words.LOWER)
                || upper.values < upper.rows
                || has(Role.FAILURE_COUNT)
                || (has(Role.STATUS) && Statuses.namesIntervals(get(Role.STATUS)))) {
            return;
        }
        boolean spell =
                has(Role.STATUS) && !has(Role.COUNT, Role.ENTRY) && lower.values == lower.rows && isBelow(lower, upper);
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
            roles.put(Role.ENTRY, roles.remove(Role.LOWER));
            roles.put(Role.TIME, roles.remove(Role.UPPER));
        }
    }

    /** Failures in one column and survivors in another, where no third could hold the times. */
    private boolean findLists() {
        Column failures = first(c -> c.named(Words.FAILED) && !c.namesSurvivors() && isList(c));
        Column survivors =
                first(c -> (c.namesSurvivors() || c.named(Words.UNDECIDED)) && isList(c) && !c.named(Words.COUNT));
        if (failures == null || survivors == null || has(Role.STATUS) || options.allFailed) {
            return false;
        }
        List<Column> rivals =
                free(c -> (isTime(c) && !c.isSerial()) || Statuses.rank(c).isSure());
        boolean counts = failures.namesTime() && !survivors.namesTime() && survivors.max < failures.max / 10;
        if (rivals.size() > 2 || counts) {
            return false;
        }
        give(Role.TIME, failures);
        give(Role.SURVIVOR_TIMES, survivors);
        boolean paired = failures.blanks + survivors.blanks == 0 && !failures.words.contains("times");
        if (paired || failures.namesTime() != survivors.namesTime()) {
            log.doubt(
                    survivors + " was read as a second list of times, of units that did not fail",
                    call("time", failures) + call("survivorTimes", survivors),
                    call("ignoring", survivors));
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

    /** The first test that some column passes decides. If none does, the life may lie between two dates. */
    private void findTime() {
        Predicate<Column> unnamed = c -> isTime(c)
                && c.numbers > 0
                && !(c.isWhole() && c.max <= 2)
                && !c.named(Words.SURE_STATUS, Words.COUNT)
                && !(source.header.exists() && c.isConsecutive() && c.min <= 1);
        Predicate<Column> plain = unnamed.and(c -> !isYear(c)
                && !c.named(Words.COUNT_OR_INDEX, Words.MORE_COUNT, Words.SERIAL, Words.GROUP, Words.MONEY)
                && !c.named(Words.ENTRY, Words.REMOVED, Words.AT_RISK, Words.FAILED, Words.CENSORED));
        int filled = free(c -> c.blanks < c.rows).size();
        List<Column> dates = free(Column::isDates);
        boolean dated = dates.size() > 1;
        List<Predicate<Column>> tries = List.of(
                // By name: a plain time, then an age, which may be a covariate, then other words and marked numbers.
                c -> isTime(c) && c.numbers > 0 && c.named(Words.TIME) && !c.named(Words.WEAK_TIME, Words.ENTRY),
                c -> isTime(c) && c.numbers > 0 && c.named(Words.TIME) && !c.named(Words.ENTRY) && !isYear(c),
                c -> isTime(c) && c.namesTime() && !c.isFlag() && !c.named(Words.ENTRY) && !isYear(c),
                // A time by name alone is taken so that its cells are refused by their rows.
                c -> !dated && c.named(Words.TIME) && !c.named(Words.OTHER) && !isYear(c),
                // By contents: the only column, or the only numbers that nothing else explains.
                c -> filled == 1 && c.blanks < c.rows,
                plain,
                // Fatigue tests call the cycles to failure N.
                c -> !dated
                        && unnamed.test(c)
                        && c.named(Words.COUNT_OR_INDEX)
                        && c.min >= 100
                        && c.isVaried()
                        && !c.isConsecutive(),
                c -> (!dated || !c.named(Words.MONEY)) && unnamed.test(c) && !c.named(Words.COUNT_OR_INDEX),
                c -> !dated && isTime(c) && c.values == c.rows && (c.numbers < c.rows || c.named(Words.TIME)));
        for (Predicate<Column> test : tries) {
            if (take(Role.TIME, test, ".time(name)" + (source.header.exists() ? "" : " or .asList()"))) {
                doubtTime(get(Role.TIME), dates);
                return;
            }
        }
        if (dates.size() != 2) {
            throw new Ambiguity(
                    "none of the columns " + source.names() + " is known to hold the times"
                            + (dates.isEmpty() ? "" : ", and a date is no lifetime"),
                    dates.size() > 2 ? ".between(start, end)" : ".time(name)");
        }
        Column left = dates.get(0);
        boolean mayBeEnd = left.missing > 0 || left.named(Words.FAILED, Words.END, Words.REMOVED);
        int start = mayBeEnd && dates.get(1).earliest < left.earliest ? 1 : 0;
        give(Role.START, dates.get(start));
        give(Role.END, dates.get(1 - start));
    }

    private void doubtTime(Column time, List<Column> dates) {
        String doubt = time + " was read as the time, though its name does not say so";
        if (dates.size() > 1 && (isYear(time) || !time.namesTime())) {
            String between = call("between", dates.get(0), dates.get(1));
            log.doubt(doubt + " and the life could lie between the dates in " + dates, call("time", time), between);
        } else if (isYear(time) || (!time.namesTime() && time.named(Words.MONEY, Words.SERIAL, Words.ENTRY))) {
            log.doubt(doubt, call("time", time));
        }
    }

    private void findStatus() {
        boolean coded = options.givesCodes();
        List<String> codes = options.failedWhen.isEmpty() ? options.survivorWhen : options.failedWhen;
        // A column that the user splits by may also be the status.
        source.columns.stream()
                .filter(c -> !ignored.contains(c)
                        && (!roles.containsValue(c) || (c.equals(get(Role.GROUP)) && c.named(Words.SURE_STATUS))))
                .filter(c -> Statuses.rank(c) != Statuses.Rank.NONE || (coded && Statuses.holds(c, codes)))
                .min(Comparator.comparing((Column c) -> coded && !Statuses.holds(c, codes))
                        .thenComparing(Statuses::rank)
                        .thenComparing(c -> !c.named(Words.SURE_STATUS)))
                .or(() -> Optional.ofNullable(get(Role.MODE)))
                .ifPresent(c -> roles.put(Role.STATUS, c));
        if (!has(Role.STATUS) && !options.failedWhen.isEmpty()) {
            throw new Ambiguity(
                    "failedWhen needs a status column, and none of " + source.names() + " is known to be one",
                    ".status(name)");
        }
    }

    private void findEntry() {
        Column time = has(Role.TIME) ? get(Role.TIME) : get(Role.UPPER);
        if (time == null || has(Role.ENTRY, Role.SURVIVOR_TIMES)) {
            return;
        }
        Column entry = first(c -> c.named(Words.ENTRY)
                && !c.named(Words.OTHER, Words.SERIAL)
                && c.values > 0
                && c.values + c.blanks == c.rows
                && (has(Role.LOWER) || (!c.isConsecutive() && !c.isFlag() && isBelow(c, time))));
        if (entry == null) {
            return;
        }
        give(Role.ENTRY, entry);
        boolean plain = entry.isMadeOf(Words.ENTRY, Words.TIME, Words.MORE_TIME, Words.LOWER, Words.FILLER);
        if (time.named(Words.FROM_ENTRY) || !(plain || has(Role.LOWER))) {
            log.doubt(
                    entry + " was read as the age at entry, and " + time + " as an age and not as the time since entry",
                    anyOf(entry, "entry", "ignoring"));
        }
    }

    /** Whether every row has less in one column than in another. */
    private boolean isBelow(Column first, Column second) {
        boolean[] below = {true};
        source.forEach(row -> {
            Cell a = first.in(row);
            Cell b = second.in(row);
            below[0] &= a.isEmpty() || a.byPoint() < b.byPoint() || a.byComma() < b.byComma();
        });
        return below[0];
    }

    private void findUnitsAndInspections() {
        Column time = get(Role.TIME);
        Column units = first(c -> time != null
                && c.index == time.index + 1
                && c.filled() > 0
                && c.cells().stream().allMatch(cell -> Times.seconds(cell.text()) > 0));
        give(Role.UNIT_COLUMN, units);
        inspected = options.inspected.orElse(false);
        if (time != null && time.named(Words.INSPECTION) && options.inspected.isEmpty()) {
            inspected = has(Role.FAILURE_COUNT) && time.rising;
            log.doubt(
                    "The failures beside " + time + " were read as having happened "
                            + (inspected ? "since the inspection before" : "at exactly those times"),
                    ".inspected(true)",
                    ".inspected(false)");
        }
    }

    /** Gives a role to the one free column that passes a test, if there is one. */
    boolean take(Role role, Predicate<Column> test, String option) {
        List<Column> found = free(test);
        if (found.size() > 1) {
            String names = found.stream()
                    .limit(20)
                    .map(c -> "\"" + c.reference() + "\"")
                    .collect(Collectors.joining(" or "));
            throw new Ambiguity("the " + role + " column is ambiguous: it could be " + names, option);
        }
        found.forEach(column -> roles.put(role, column));
        return !found.isEmpty();
    }

    /** The first free column that passes a test, or null. */
    Column first(Predicate<Column> test) {
        return free(test).stream().findFirst().orElse(null);
    }

    private List<Column> free(Predicate<Column> test) {
        return source.columns.stream()
                .filter(c -> !roles.containsValue(c) && !ignored.contains(c) && test.test(c))
                .toList();
    }
}
