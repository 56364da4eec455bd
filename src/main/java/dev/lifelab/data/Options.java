package dev.lifelab.data;

import dev.lifelab.cells.Grid;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the user has settled for the reader, by option. */
record Options(Map<Choice, List<String>> values) {
    static final Options NONE = new Options(Map.of());

    /** The options. Those before {@code IGNORING} are also the roles that a column can have. */
    enum Choice {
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
        GROUP,
        IGNORING,
        POOLING,
        WHERE,
        ALL_FAILED,
        FAILED_WHEN,
        SURVIVOR_WHEN,
        CHOSEN_MODE,
        INSPECTED,
        UNIT,
        DAY_FIRST,
        AS_OF,
        DECIMAL,
        DELIMITER,
        CHARSET,
        SHEET,
        HIDDEN_ROWS,
        HEADER_ROW,
        LAST_ROW,
        LIST
    }

    Options with(Choice key, Object value) {
        return withAll(key, Stream.of(value.toString()));
    }

    /** These options with more values for one that takes several. */
    Options adding(Choice key, String... more) {
        return withAll(key, Stream.concat(all(key).stream(), Stream.of(more).map(String::strip)));
    }

    /** Whether any of these options was given. */
    boolean has(Choice... keys) {
        for (Choice key : keys) {
            if (values.containsKey(key)) {
                return true;
            }
        }
        return false;
    }

    /** The option's value, or the empty string. */
    String get(Choice key) {
        return all(key).isEmpty() ? "" : all(key).get(0);
    }

    List<String> all(Choice key) {
        return values.getOrDefault(key, List.of());
    }

    Grid.Hints hints() {
        return new Grid.Hints(
                get(Choice.DELIMITER), get(Choice.DECIMAL), get(Choice.CHARSET), get(Choice.SHEET), has(Choice.LIST));
    }

    private Options withAll(Choice key, Stream<String> given) {
        Map<Choice, List<String>> more = new HashMap<>(values);
        more.put(key, given.toList());
        return new Options(Map.copyOf(more));
    }
}
