package dev.lifelab.data;

import static dev.lifelab.data.Log.anyOf;
import static dev.lifelab.data.Log.call;

import java.util.function.Predicate;

/** Finds the columns that count units: those of each row, or failures, survivors and units at risk. */
final class Tallies {
    private static final Role[] SURVIVAL = {Role.SURVIVOR_COUNT, Role.AT_RISK, Role.REMAINING};

    private final Layout layout;
    private final Options options;
    private final Log log;

    Tallies(Source source, Layout layout) {
        this.layout = layout;
        options = source.options;
        log = source.log;
    }

    /** Counts of failures or of survivors, which make a status needless. */
    void findFailuresAndSurvivors() {
        Column failures = layout.has(Role.FAILURE_COUNT)
                ? layout.get(Role.FAILURE_COUNT)
                : tally(c -> c.named(Words.FAILED) && !c.namesSurvivors());
        boolean beyondOne = failures != null && failures.max > 1;
        // Beside a flag of failure, a second flag is no count, and units at risk may only repeat the rows.
        Column survivors = tally(c -> (c.max > 1 || beyondOne)
                && (c.namesSurvivors() || c.named(Words.REMOVED, Words.REMAINING, Words.UNDECIDED)));
        Column atRisk =
                tally(c -> c.named(Words.AT_RISK) && c.min > 0 && c.missing == 0 && (c.max > c.rows || beyondOne));
        if (layout.first(c -> Statuses.rank(c).isSure() && !c.equals(failures) && !c.equals(survivors)) != null) {
            return;
        }
        if (failures == null) {
            findRemovals(survivors);
            return;
        }
        if (failures.isFlag()
                && !failures.named(Words.SEVERAL)
                && survivors != null
                && survivors.min > 0
                && survivors.blanks == 0) {
            return;
        }
        boolean several = beyondOne
                && !failures.isIndex()
                && (failures.named(Words.SEVERAL) || (failures.max > 3 && failures.min == 0));
        if (!several && survivors == null && atRisk == null && !layout.has(SURVIVAL)) {
            return;
        }
        layout.give(Role.FAILURE_COUNT, failures);
        if (atRisk != null && !layout.has(SURVIVAL)) {
            layout.give(Role.AT_RISK, atRisk);
            log.doubt(
                    atRisk
                            + " was read as a life table, in which units that drop out between two rows ran until the earlier time",
                    call("atRisk", atRisk));
        } else if (survivors != null && !layout.has(SURVIVAL)) {
            findSurvivors(failures, survivors);
        }
        boolean runningTotal =
                failures.rows > 2 && (failures.rising || (failures.neverFalling && failures.max - failures.min > 1));
        if (!options.names(Role.FAILURE_COUNT)
                && (!failures.isOnly(Words.FAILED, Words.SEVERAL, Words.COUNT)
                        || runningTotal
                        || !layout.has(SURVIVAL))) {
            log.doubt(
                    failures
                            + " was read as the number of units that failed in each row, and not as a running total or a code"
                            + (layout.has(SURVIVAL) ? "" : "; no column counts survivors"),
                    call("failureCount", failures));
        }
    }

    /** The number of units that each row stands for. */
    void findCount() {
        Predicate<Column> possible =
                c -> !c.namesTime() && Words.of(c.name).stream().noneMatch(word -> word.matches("[km]?hz|rpm"));
        Predicate<Column> noIndex = c -> c.numbers > 0 && !(c.isConsecutive() && (c.min <= 1 || c.min >= 100));
        if (!layout.take(
                Role.COUNT,
                possible.and(c -> c.named(Words.COUNT) || (c.named(Words.COUNT_OR_INDEX) && noIndex.test(c))),
                ".count(name)")) {
            Predicate<Column> whole = c -> c.named(Words.MORE_COUNT) && c.isWhole() && c.missing == 0;
            layout.give(Role.COUNT, layout.first(possible.and(noIndex).and(whole)));
        }
        Column count = layout.get(Role.COUNT);
        if (count == null) {
            return;
        }
        boolean serial = count.named(Words.SERIAL)
                && count.rows > 1
                && count.isVaried()
                && (count.rising || count.min >= 100 || count.max == count.rows);
        boolean fatigue = layout.has(Role.TIME) && layout.get(Role.TIME).words.contains("cycles");
        boolean rate = count.named(Words.FREQUENCY) && count.min > 1 && (count.min == count.max || fatigue);
        boolean atRisk = count.neverRising && count.isVaried() && count.named(Words.COUNT_OR_INDEX);
        boolean total = count.rows > 4
                && !layout.has(Role.LOWER)
                && layout.first(c -> Statuses.rank(c).isSure()) == null
                && (count.rising || atRisk);
        if (serial || rate || total || !count.isOnly(Words.COUNT, Words.MORE_COUNT, Words.SEVERAL)) {
            log.doubt(
                    count
                            + " was read as the number of units in each row, but could be a serial number, a running total or a measurement",
                    anyOf(count, "count", "ignoring"));
        }
    }

    /** Progressive censoring as papers print it: each failure beside the number of units removed then. */
    private void findRemovals(Column removed) {
        if (removed == null || layout.has(Role.SURVIVOR_COUNT)) {
            return;
        }
        if (removed.named(Words.REMOVED)
                || (removed.max > 2 && (removed.min == 0 || removed.blanks > 0 || removed.named(Words.SURE_STATUS)))) {
            layout.give(Role.SURVIVOR_COUNT, removed);
            log.doubt(
                    "Each row was read as a failure, and " + removed
                            + " as the number of working units that were removed at its time",
                    anyOf(removed, "survivorCount", "ignoring"));
        }
    }

    /** Survivors are either those that left at each time, or all that remain after it. */
    private void findSurvivors(Column failures, Column survivors) {
        boolean falling = survivors.neverRising && survivors.missing == 0 && survivors.max > survivors.min;
        boolean remaining = falling
                && survivors.named(Words.REMAINING)
                && survivors.max - survivors.min + failures.max >= failures.sum;
        boolean flagged = failures.isFlag() && !failures.named(Words.SEVERAL);
        layout.give(remaining ? Role.REMAINING : Role.SURVIVOR_COUNT, survivors);
        if (falling
                || flagged
                || layout.has(Role.LOWER)
                || (survivors.min > 0 && !survivors.named(Words.CENSORED, Words.REMOVED))) {
            log.doubt(
                    survivors + " was read as the number of working units that "
                            + (remaining ? "remain after" : "left the test at")
                            + (layout.has(Role.LOWER) ? " the end of each interval" : " each time"),
                    anyOf(survivors, "survivorCount", "remaining", "ignoring"));
        }
    }

    private Column tally(Predicate<Column> test) {
        return layout.first(c -> c.isWhole() && !c.named(Words.TIME, Words.OTHER, Words.MODE) && test.test(c));
    }
}
