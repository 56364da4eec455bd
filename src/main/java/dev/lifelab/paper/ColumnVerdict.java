package dev.lifelab.paper;

import java.util.List;

/** The verdict on all of one estimator's entries for one quantity, its means and errors together. */
record ColumnVerdict(String name, List<Finding> findings) {
    /** From this many entries on, a single miss is more likely a misprint than another calculation. */
    private static final int ENTRIES_FOR_ONE_MISS = 5;

    /** The best verdict that nearly all the entries reach. */
    Verdict verdict() {
        int reproduced = AuditSheets.count(findings, Verdict.REPRODUCED);
        if (isNearlyAll(reproduced)) {
            return Verdict.REPRODUCED;
        }
        return isNearlyAll(reproduced + AuditSheets.count(findings, Verdict.EXPLAINED))
                ? Verdict.EXPLAINED
                : Verdict.NOT_REPRODUCED;
    }

    private boolean isNearlyAll(int count) {
        int all = findings.size();
        return count >= Evidence.LEAST_FIT * all || (all >= ENTRIES_FOR_ONE_MISS && count == all - 1);
    }
}
