package dev.lifelab.internal.reader;

import static dev.lifelab.internal.reader.ReadDiagnostics.anyOf;
import static dev.lifelab.internal.reader.ReadDiagnostics.call;

import java.util.function.Predicate;

/** Finds the columns that count units: those of each row, or failures, survivors and units at risk. */
final class CountColumns {
    private static final ColumnRole[] SURVIVAL = {ColumnRole.SURVIVOR_COUNT, ColumnRole.AT_RISK, ColumnRole.REMAINING};

    private final ColumnRoles roles;
    private final ReaderOptions options;
    private final ReadDiagnostics log;

    CountColumns(SurveyedTable source, ColumnRoles roles) {
        this.roles = roles;
        options = source.options;
        log = source.log;
    }

    /** Counts of failures or of survivors, which make a status needless. */
    void findFailuresAndSurvivors() {
        ColumnProfile failures = roles.has(ColumnRole.FAILURE_COUNT)
                ? roles.get(ColumnRole.FAILURE_COUNT)
                : countColumn(c -> c.named(Vocabulary.FAILED) && !c.namesSurvivors());
        boolean beyondOne = failures != null && failures.max > 1;
        // Beside a flag of failure, a second flag is no count, and units at risk may only repeat the rows.
        ColumnProfile survivors = countColumn(c -> (c.max > 1 || beyondOne)
                && (c.namesSurvivors() || c.named(Vocabulary.REMOVED, Vocabulary.REMAINING, Vocabulary.UNDECIDED)));
        ColumnProfile atRisk = countColumn(
                c -> c.named(Vocabulary.AT_RISK) && c.min > 0 && c.missing == 0 && (c.max > c.rows || beyondOne));
        if (roles.first(c -> StatusParser.rank(c).isSure() && !c.equals(failures) && !c.equals(survivors)) != null) {
            return;
        }
        if (failures == null) {
            findRemovals(survivors);
            return;
        }
        if (failures.isFlag()
                && !failures.named(Vocabulary.SEVERAL)
                && survivors != null
                && survivors.min > 0
                && survivors.blanks == 0) {
            return;
        }
        boolean several = beyondOne
                && !failures.isIndex()
                && (failures.named(Vocabulary.SEVERAL) || (failures.max > 3 && failures.min == 0));
        if (!several && survivors == null && atRisk == null && !roles.has(SURVIVAL)) {
            return;
        }
        roles.give(ColumnRole.FAILURE_COUNT, failures);
        if (atRisk != null && !roles.has(SURVIVAL)) {
            roles.give(ColumnRole.AT_RISK, atRisk);
            log.caution(
                    atRisk
                            + " was read as a life table, in which units that drop out between two rows ran until the earlier time",
                    call("atRisk", atRisk));
        } else if (survivors != null && !roles.has(SURVIVAL)) {
            findSurvivors(failures, survivors);
        }
        boolean runningTotal =
                failures.rows > 2 && (failures.rising || (failures.neverFalling && failures.max - failures.min > 1));
        if (!options.names(ColumnRole.FAILURE_COUNT)
                && (!failures.isOnly(Vocabulary.FAILED, Vocabulary.SEVERAL, Vocabulary.COUNT)
                        || runningTotal
                        || !roles.has(SURVIVAL))) {
            log.caution(
                    failures
                            + " was read as the number of units that failed in each row, and not as a running total or a code"
                            + (roles.has(SURVIVAL) ? "" : "; no column counts survivors"),
                    call("failureCount", failures));
        }
    }

    /** The number of units that each row stands for. */
    void findCount() {
        Predicate<ColumnProfile> possible =
                c -> !c.namesTime() && Vocabulary.of(c.name).stream().noneMatch(word -> word.matches("[km]?hz|rpm"));
        Predicate<ColumnProfile> noIndex =
                c -> c.numbers > 0 && !(c.isConsecutive() && (c.min <= 1 || c.min >= ColumnProfile.LARGE_NUMBER));
        if (!roles.take(
                ColumnRole.COUNT,
                possible.and(c -> c.named(Vocabulary.COUNT) || (c.named(Vocabulary.COUNT_OR_INDEX) && noIndex.test(c))),
                "count",
                "")) {
            Predicate<ColumnProfile> whole = c -> c.named(Vocabulary.MORE_COUNT) && c.isWhole() && c.missing == 0;
            roles.give(ColumnRole.COUNT, roles.first(possible.and(noIndex).and(whole)));
        }
        ColumnProfile count = roles.get(ColumnRole.COUNT);
        if (count == null) {
            return;
        }
        boolean serial = count.named(Vocabulary.SERIAL)
                && count.rows > 1
                && count.isVaried()
                && (count.rising || count.min >= ColumnProfile.LARGE_NUMBER || count.max == count.rows);
        boolean fatigue =
                roles.has(ColumnRole.TIME) && roles.get(ColumnRole.TIME).words.contains("cycles");
        boolean rate = count.named(Vocabulary.FREQUENCY) && count.min > 1 && (count.min == count.max || fatigue);
        boolean atRisk = count.neverRising && count.isVaried() && count.named(Vocabulary.COUNT_OR_INDEX);
        boolean total = count.rows > 4
                && !roles.has(ColumnRole.LOWER)
                && roles.first(c -> StatusParser.rank(c).isSure()) == null
                && (count.rising || atRisk);
        if (serial || rate || total || !count.isOnly(Vocabulary.COUNT, Vocabulary.MORE_COUNT, Vocabulary.SEVERAL)) {
            log.caution(
                    count
                            + " was read as the number of units in each row, but could be a serial number, a running total or a measurement",
                    anyOf(count, "count", "ignoring"));
        }
    }

    /** Progressive censoring as papers print it: each failure beside the number of units removed then. */
    private void findRemovals(ColumnProfile removed) {
        if (removed == null || roles.has(ColumnRole.SURVIVOR_COUNT)) {
            return;
        }
        if (removed.named(Vocabulary.REMOVED)
                || (removed.max > 2
                        && (removed.min == 0 || removed.blanks > 0 || removed.named(Vocabulary.SURE_STATUS)))) {
            roles.give(ColumnRole.SURVIVOR_COUNT, removed);
            log.caution(
                    "Each row was read as a failure, and " + removed
                            + " as the number of working units that were removed at its time",
                    anyOf(removed, "survivorCount", "ignoring"));
        }
    }

    /** Survivors are either those that left at each time, or all that remain after it. */
    private void findSurvivors(ColumnProfile failures, ColumnProfile survivors) {
        boolean falling = survivors.neverRising && survivors.missing == 0 && survivors.max > survivors.min;
        boolean remaining = falling
                && survivors.named(Vocabulary.REMAINING)
                && survivors.max - survivors.min + failures.max >= failures.sum;
        boolean flagged = failures.isFlag() && !failures.named(Vocabulary.SEVERAL);
        roles.give(remaining ? ColumnRole.REMAINING : ColumnRole.SURVIVOR_COUNT, survivors);
        if (falling
                || flagged
                || roles.has(ColumnRole.LOWER)
                || (survivors.min > 0 && !survivors.named(Vocabulary.CENSORED, Vocabulary.REMOVED))) {
            log.caution(
                    survivors + " was read as the number of working units that "
                            + (remaining ? "remain after" : "left the test at")
                            + (roles.has(ColumnRole.LOWER) ? " the end of each interval" : " each time"),
                    anyOf(survivors, "survivorCount", "remaining", "ignoring"));
        }
    }

    private ColumnProfile countColumn(Predicate<ColumnProfile> test) {
        return roles.first(
                c -> c.isWhole() && !c.named(Vocabulary.TIME, Vocabulary.OTHER, Vocabulary.MODE) && test.test(c));
    }
}
