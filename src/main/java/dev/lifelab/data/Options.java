package dev.lifelab.data;

import java.util.HashMap;
import java.util.Map;

/** What the user has settled for the reader, by option. */
record Options(Map<Choice, String> values) {
    static final Options NONE = new Options(Map.of());

    enum Choice {
        TIME,
        STATUS,
        CENSORED,
        ALL_FAILED,
        COUNT,
        FAILED_WHEN,
        DECIMAL,
        DELIMITER,
        CHARSET,
        SHEET,
        HEADER_ROW,
        LAST_ROW,
        LIST
    }

    Options with(Choice key, Object value) {
        Map<Choice, String> more = new HashMap<>(values);
        more.put(key, value.toString());
        return new Options(Map.copyOf(more));
    }

    boolean has(Choice key) {
        return values.containsKey(key);
    }

    /** The option's value, or the empty string. */
    String get(Choice key) {
        return values.getOrDefault(key, "");
    }

    /** The refusal of something ambiguous, which names the {@code option} that settles it. */
    static IllegalArgumentException ambiguous(String cause, String option) {
        return new IllegalArgumentException(cause + ". Settle it with LifeData.reader()" + option);
    }
}
