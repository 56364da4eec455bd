package dev.lifelab.paper;

import java.util.Locale;

/** How a printed entry stands to the expected value of the procedure that its paper states. */
public enum Verdict {
    /** Within tolerance of the expected value. */
    REPRODUCED,
    /** Not that, but within tolerance once a named slip is applied. */
    EXPLAINED,
    /** Neither. */
    NOT_REPRODUCED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
