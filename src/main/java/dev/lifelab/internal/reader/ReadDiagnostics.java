package dev.lifelab.internal.reader;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gathers the steps and the cautions of one reading. */
final class ReadDiagnostics {
    /** More options than this in one message would not be read. */
    static final int MOST_OPTIONS = 5;

    private final Map<String, String> steps;
    private final Map<String, String> cautions = new LinkedHashMap<>();

    ReadDiagnostics(Map<String, String> steps) {
        this.steps = new LinkedHashMap<>(steps);
    }

    /** An option as it is typed in Java, with columns and text as string literals. */
    static String call(String option, Object... arguments) {
        return Stream.of(arguments)
                .map(x -> x instanceof ColumnProfile column
                        ? literal(column.reference())
                        : x instanceof String text
                                ? literal(text)
                                : x instanceof Character ? "'" + x + "'" : x.toString())
                .collect(Collectors.joining(", ", "." + option + "(", ")"));
    }

    /** Several options that each take this column. */
    static String anyOf(ColumnProfile column, String... options) {
        return Stream.of(options).map(option -> call(option, column)).collect(Collectors.joining(" or "));
    }

    void step(String what, String how) {
        steps.put(what, how);
    }

    /** Notes a caution, unless an earlier one is settled by the same options. Any one of them clears it. */
    void caution(String caution, String... options) {
        cautions.putIfAbsent(String.join(" or ", options), caution);
    }

    ReadReport report() {
        List<String> texts = cautions.entrySet().stream()
                .map(e -> e.getValue() + ". Settle it with LifeData.reader()" + e.getKey())
                .toList();
        return new ReadReport(new LinkedHashMap<>(steps), texts);
    }

    private static String literal(String text) {
        return "\"" + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + "\"";
    }
}
