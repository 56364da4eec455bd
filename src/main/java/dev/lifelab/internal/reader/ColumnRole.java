package dev.lifelab.internal.reader;

import dev.lifelab.data.LifeDataReader;
import java.util.Locale;

/** What a column can be for. Most are also options of {@link LifeDataReader}, which explains them. Those up to {@code SURVIVOR_TIMES} hold times. */
public enum ColumnRole {
    TIME,
    LOWER,
    UPPER,
    START,
    END,
    ENTRY,
    SURVIVOR_TIMES,
    STATUS,
    CENSORED,
    MODE,
    COUNT,
    FAILURE_COUNT,
    SURVIVOR_COUNT,
    AT_RISK,
    REMAINING,
    UNIT_COLUMN,
    GROUP;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
