package dev.lifelab.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the reader's tests share: a short notation for data, and the promise that every caution can be cleared. */
final class Readings {
    private static final Pattern ROW =
            Pattern.compile("(?:([\\d.]+)>)?(\\d+(?:\\.\\d+)?)(?:\\.\\.([\\d.]+))?(\\+)?(?:\\*(\\d+))?");
    private static final Pattern CALL = Pattern.compile("\\.(\\w+)\\(((?:\"(?:[^\"\\\\]|\\\\.)*+\"|[^\")])*+)\\)");
    private static final Pattern ARGUMENT = Pattern.compile("\"((?:[^\"\\\\]|\\\\.)*+)\"|'(.)'|(\\d+)|(true|false)");

    private Readings() {}

    /** Sorted data from rows such as 35, 120+ (a survivor), 0..100 (an interval), 20&gt;33 (an entry) and 35*3 (a count). */
    static LifeData rows(String text) {
        List<Matcher> rows = Arrays.stream(text.split(" ")).map(ROW::matcher).toList();
        assertThat(rows).allMatch(Matcher::matches);
        return LifeData.ofIntervals(
                        rows.stream()
                                .mapToDouble(row -> Double.parseDouble(row.group(2)))
                                .toArray(),
                        rows.stream()
                                .mapToDouble(row -> row.group(4) != null
                                        ? Double.POSITIVE_INFINITY
                                        : Double.parseDouble(row.group(row.group(3) == null ? 2 : 3)))
                                .toArray(),
                        rows.stream()
                                .mapToInt(row -> row.group(5) == null ? 1 : Integer.parseInt(row.group(5)))
                                .toArray(),
                        rows.stream()
                                .mapToDouble(row -> row.group(1) == null ? 0 : Double.parseDouble(row.group(1)))
                                .toArray())
                .sorted();
    }

    /** A reader with options written as they are in a message, such as {@code .time("a").lastRow(3)}. */
    static LifeDataReader reader(String options) {
        LifeDataReader reader = LifeData.reader();
        for (Matcher call = CALL.matcher(options); call.find(); ) {
            List<Object> arguments = new ArrayList<>();
            for (Matcher x = ARGUMENT.matcher(call.group(2)); x.find(); ) {
                arguments.add(
                        x.group(1) != null
                                ? x.group(1).replace("\\n", "\n").replaceAll("\\\\(.)", "$1")
                                : x.group(2) != null
                                        ? (Object) x.group(2).charAt(0)
                                        : x.group(3) != null
                                                ? (Object) Integer.valueOf(x.group(3))
                                                : (Object) Boolean.valueOf(x.group(4)));
            }
            Method method = Arrays.stream(LifeDataReader.class.getMethods())
                    .filter(m -> m.getName().equals(call.group(1)))
                    .findFirst()
                    .orElseThrow();
            try {
                reader = (LifeDataReader) method.invoke(
                        reader,
                        method.isVarArgs() ? new Object[] {arguments.toArray(String[]::new)} : arguments.toArray());
            } catch (IllegalAccessException | InvocationTargetException e) {
                throw new AssertionError(options, e);
            }
        }
        return reader;
    }

    /** Each option that a caution spells out clears that caution, or shows by a refusal that it was the wrong one. */
    static void assertCleared(Function<LifeDataReader, LifeData> read) {
        for (String caution : read.apply(LifeData.reader()).cautions()) {
            int cleared = 0;
            for (String option : caution.substring(caution.lastIndexOf("LifeData.reader()") + 17)
                    .split("(?<=\\)) or (?=\\.)", -1)) {
                if (!option.contains("(the ") && !option.startsWith(".splitBy")) {
                    try {
                        assertThat(read.apply(reader(option)).cautions())
                                .as(option)
                                .doesNotContain(caution);
                        cleared++;
                    } catch (IllegalArgumentException refusal) {
                        assertThat(refusal).hasMessageMatching("(?s).+");
                    }
                }
            }
            assertThat(cleared).as(caution).isPositive();
        }
    }

    /** Holds a reading to its outcome: read (right), quiet (and no caution), refuse, or either (right, refused or cautioned). */
    static void assertOutcome(String outcome, String rows, Function<LifeDataReader, LifeData> read) {
        LifeData data;
        try {
            data = read.apply(LifeData.reader());
        } catch (IllegalArgumentException refusal) {
            assertThat(outcome).as(refusal.getMessage()).isIn("refuse", "either");
            return;
        }
        assertThat(outcome).isNotEqualTo("refuse");
        if (!outcome.equals("either") || data.cautions().isEmpty()) {
            assertThat(data.sorted().table().print())
                    .as(data.toString())
                    .isEqualTo(rows(rows).table().print());
        }
        if (outcome.equals("quiet")) {
            assertThat(data.cautions()).isEmpty();
        }
        assertCleared(read);
    }
}
