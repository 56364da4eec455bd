package dev.lifelab.data;

import dev.lifelab.data.Options.Choice;
import dev.lifelab.numeric.Check;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns rows into life data, in one pass, refusing any row that it cannot read. */
final class Records {
    private static final Pattern SUMMARY = Pattern.compile("(?i)((grand |sub)?totals?|sum|mean|average):?");
    private static final String PLUS = "a plus";

    private final Layout layout;
    private final Options options;
    private final Numbers times = new Numbers();
    private final IntStream.Builder counts = IntStream.builder();
    private final List<String> statuses = new ArrayList<>();
    private final Map<String, Long> codes = new LinkedHashMap<>();
    private final Map<String, Long> codesWithPlus = new LinkedHashMap<>();
    private final Map<String, String> shared = new HashMap<>();
    private int comments;
    private int withoutUnits;

    private Records(Layout layout, Options options) {
        this.layout = layout;
        this.options = options;
    }

    static LifeData read(Stream<Row> source, Options options, Map<String, String> reading) {
        long last = options.has(Choice.LAST_ROW) ? Long.parseLong(options.get(Choice.LAST_ROW)) : Long.MAX_VALUE;
        boolean list = reading.containsKey("layout");
        Iterator<Row> rows = source.iterator();
        List<Row> head = new ArrayList<>();
        while (head.size() < LifeDataReader.HEAD && rows.hasNext()) {
            Row row = rows.next();
            if ((list || row.width() > 0) && row.number() <= last) {
                head.add(row);
            }
        }
        List<Row> filled =
                head.stream().filter(row -> row.width() > 0 && !isComment(row)).toList();
        Records records = new Records(new Layout(filled, list ? options.with(Choice.HEADER_ROW, 0) : options), options);
        Consumer<Row> take = row -> {
            // An empty line is spacing, but an empty entry of a list is a missing time.
            if (row.number() > records.layout.headerRow && row.number() <= last && (list || row.width() > 0)) {
                records.add(row);
            }
        };
        head.forEach(take);
        rows.forEachRemaining(take);
        if (options.has(Choice.LAST_ROW)) {
            reading.put("last row", Long.toString(last));
        }
        return records.finish(reading);
    }

    private static boolean isComment(Row row) {
        return row.cell(0) instanceof String text && text.startsWith("# ") && row.width() == 1;
    }

    private void add(Row row) {
        if (isComment(row)) {
            comments++;
            return;
        }
        checkShape(row);
        int count = layout.count == Layout.NONE ? 1 : count(row);
        if (count == 0) {
            withoutUnits++;
            return;
        }
        Object cell = row.cell(layout.time);
        Object time = Numbers.withoutPlus(cell);
        if (!times.add(time, row.number())) {
            throw Check.refusal("the time in row " + row.number(), shown(row, layout.time), "a positive number");
        }
        boolean plus = !time.equals(cell);
        String code =
                layout.status == Layout.NONE ? "" : shared.computeIfAbsent(row.text(layout.status), Statuses::code);
        if (!code.isEmpty()) {
            codes.putIfAbsent(code, row.number());
            if (plus) {
                codesWithPlus.putIfAbsent(code, row.number());
            }
        } else if (layout.status != Layout.NONE && !plus) {
            throw Check.refusal(
                    "the status in row " + row.number(), "empty", "given, in " + layout.quoted(layout.status));
        }
        statuses.add(plus ? PLUS : code);
        counts.add(count);
    }

    private void checkShape(Row row) {
        if (statuses.size() == LifeDataReader.MAX_ROWS) {
            throw LifeDataReader.tooManyRows();
        }
        if (row.width() > layout.names.size()) {
            throw new IllegalArgumentException(
                    "row " + row.number() + " has " + row.width() + " cells but there are only " + layout.names.size()
                            + " columns; quote any number that holds the delimiter, or name every column");
        }
        if (row.cell(0) instanceof String text
                && text.length() > 2
                && text.charAt(0) > '9'
                && SUMMARY.matcher(text).matches()) {
            throw Options.ambiguous(
                    "row " + row.number() + " is labelled \"" + text + "\", so it is no unit's time",
                    ".lastRow(" + (row.number() - 1) + ")");
        }
    }

    // A whole number settles its own mark: 1,200 and 1.200 units can only be twelve hundred.
    private int count(Row row) {
        double[] readings = ".,"
                .chars()
                .filter(mark -> !options.has(Choice.DECIMAL)
                        || options.get(Choice.DECIMAL).charAt(0) == mark)
                .mapToDouble(mark -> Numbers.parse(row.cell(layout.count), (char) mark))
                .filter(x -> x >= 0 && x <= Integer.MAX_VALUE && x == Math.rint(x))
                .distinct()
                .toArray();
        if (readings.length > 1) {
            throw Options.ambiguous(
                    "the count " + shown(row, layout.count) + " in row " + row.number() + " is ambiguous",
                    ".decimal(',') or .decimal('.')");
        }
        if (readings.length == 0) {
            throw Check.refusal(
                    "the count in row " + row.number(), shown(row, layout.count), "a whole number of units");
        }
        return (int) readings[0];
    }

    private static String shown(Row row, int column) {
        String text = row.text(column);
        return text.isEmpty() ? "empty" : "\"" + (text.length() > 60 ? text.substring(0, 60) + "…" : text) + "\"";
    }

    private LifeData finish(Map<String, String> reading) {
        char mark = times.mark(options.get(Choice.DECIMAL), reading.getOrDefault("delimiter", ""));
        Map<String, Boolean> meanings = layout.status == Layout.NONE
                ? Map.of()
                : Statuses.meanings(codes, layout.quoted(layout.status), layout.sense, options);
        codesWithPlus.forEach((code, row) -> {
            if (meanings.get(code)) {
                throw new IllegalArgumentException(
                        "row " + row + " marks a survivor with a plus, but its status \"" + code + "\" is a failure");
            }
        });
        boolean[] failed = new boolean[statuses.size()];
        for (int i = 0; i < failed.length; i++) {
            failed[i] = meanings.getOrDefault(statuses.get(i), statuses.get(i).isEmpty());
        }
        reading.put("decimal mark", mark == '.' ? "point" : "comma");
        describe(meanings, reading);
        double[] lower = times.values(mark);
        double[] upper = new double[lower.length];
        java.util.Arrays.setAll(upper, i -> failed[i] ? lower[i] : Double.POSITIVE_INFINITY);
        return LifeData.ofIntervals(
                lower, upper, counts.build().toArray(), new double[lower.length], new Reading(reading, List.of()));
    }

    private void describe(Map<String, Boolean> meanings, Map<String, String> reading) {
        if (layout.headerRow > 0) {
            reading.put(
                    "header",
                    "row " + layout.headerRow
                            + (layout.headerRow > 1 ? "; the rows above it were taken as a title" : ""));
        }
        reading.put("time from", layout.quoted(layout.time));
        reading.put(
                "status from",
                layout.status == Layout.NONE
                        ? "no column: a time is a failure unless it ends in +"
                        : meanings.entrySet().stream()
                                .limit(12)
                                .map(code -> code.getKey() + (code.getValue() ? " = failed" : " = still running"))
                                .collect(Collectors.joining(", ", layout.quoted(layout.status) + ": ", "")));
        if (layout.count != Layout.NONE) {
            reading.put("count from", layout.quoted(layout.count));
        }
        String unused = IntStream.range(0, layout.names.size())
                .filter(c -> c != layout.time && c != layout.status && c != layout.count)
                .mapToObj(layout::quoted)
                .collect(Collectors.joining(", "));
        if (!unused.isEmpty()) {
            reading.put("columns not used", unused);
        }
        if (comments + withoutUnits > 0) {
            reading.put("rows without units", comments + " comments, " + withoutUnits + " with a count of 0");
        }
    }
}
