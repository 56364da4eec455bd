package dev.lifelab.internal.reader;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gathers the steps and the doubts of one reading. */
final class ReadDiagnostics {
    /** More would not be read, and come to light as these are settled. */
    private static final int MOST_DOUBTS = 20;

    private final Map<String, String> steps;
    private final Map<String, String> doubts = new LinkedHashMap<>();

    ReadDiagnostics(Map<String, String> steps) {
        this.steps = new LinkedHashMap<>(steps);
    }

    /** An option as it is typed in Java, with columns and text as string literals. */
    static String call(String option, Object... arguments) {
        return Stream.of(arguments)
                .map(x -> x instanceof ColumnProfile column
                        ? literal(column.reference())
                        : x instanceof String text ? literal(text) : x.toString())
                .collect(Collectors.joining(", ", "." + option + "(", ")"));
    }

    /** Several options that each take this column. */
    static String anyOf(ColumnProfile column, String... options) {
        return Stream.of(options).map(option -> call(option, column)).collect(Collectors.joining(" or "));
    }

    void step(String what, String how) {
        steps.put(what, how);
    }

    /** Notes a doubt, unless an earlier one is settled by the same options. Any one of them clears it. */
    void doubt(String doubt, String... options) {
        if (doubts.size() < MOST_DOUBTS) {
            doubts.putIfAbsent(String.join(" or ", options), doubt);
        }
    }

    ReadReport reading() {
        List<String> cautions = new ArrayList<>();
        doubts.forEach((options, doubt) -> cautions.add(doubt + ". Settle it with LifeData.reader()" + options));
        return new ReadReport(new LinkedHashMap<>(steps), List.copyOf(cautions));
    }

    private static String literal(String text) {
        return "\"" + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + "\"";
    }
}
