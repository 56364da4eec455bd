package dev.lifelab.paper;

import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import dev.lifelab.study.Figure;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** One entry of a printed table, with the columns that say where it stands. The number is in the column "printed". */
public final class PrintedCell {
    /** A normal error passes this limit once in 16,000 times, and the largest paper has about 4,000 entries. */
    private static final double STANDARD_ERRORS = 4;

    private final int row;
    private final Map<String, String> columns;
    private final BigDecimal printed;
    private final MeasureName reported;

    private PrintedCell(int row, Map<String, String> columns) {
        this.row = row;
        this.columns = columns;
        printed = decimal("printed");
        reported =
                MeasureName.of(columns.getOrDefault("measure", "")).orElse(new MeasureName(MeasureName.Kind.OTHER, ""));
    }

    /** The names of its columns. */
    public List<String> columns() {
        return List.copyOf(columns.keySet());
    }

    /** A column's text. */
    public String text(String column) {
        String text = columns.get(column);
        if (text == null) {
            throw Check.refusal("the column", "\"" + column + "\"", "one of " + columns.keySet());
        }
        return text;
    }

    /** A column's number. */
    public double number(String column) {
        return decimal(column).doubleValue();
    }

    /** Whether a column holds any of these values, as text or as numbers. */
    public boolean is(String column, Object... values) {
        String text = text(column);
        return Arrays.stream(values)
                .anyMatch(value -> text.equals(value.toString())
                        || (value instanceof Number number
                                && isNumber(text)
                                && number(column) == number.doubleValue()));
    }

    /** The printed number. */
    public double printed() {
        return printed.doubleValue();
    }

    /** Four standard errors, of a run of so many replications and of ours together, and one unit of the last digit. */
    public double tolerance(Figure expected, int replications) {
        return STANDARD_ERRORS * Math.hypot(expected.deviation() / Math.sqrt(replications), expected.standardError())
                + unit();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof PrintedCell cell && row == cell.row && columns.equals(cell.columns);
    }

    @Override
    public int hashCode() {
        return row;
    }

    @Override
    public String toString() {
        return "row " + row + " " + columns;
    }

    static List<PrintedCell> allOf(Table table) {
        Check.atLeast("the number of printed entries", table.rowCount(), 1);
        List<PrintedCell> cells = new ArrayList<>();
        for (int r = 0; r < table.rowCount(); r++) {
            Map<String, String> columns = new LinkedHashMap<>();
            for (Column<?> c : table.columns()) {
                columns.put(c.name(), c.isMissing(r) ? "" : text(c, r));
            }
            cells.add(new PrintedCell(r + 1, columns));
        }
        return List.copyOf(cells);
    }

    /** The distinct texts that some entries have in a column, in order. */
    static List<String> values(List<PrintedCell> cells, String column) {
        return cells.stream().map(cell -> cell.text(column)).distinct().toList();
    }

    static boolean isNumber(String text) {
        return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,4})?");
    }

    int row() {
        return row;
    }

    /** One unit of the last printed digit. */
    double unit() {
        return printed.ulp().doubleValue();
    }

    /** Where it stands, such as "n 10, estimator MLE". */
    String place() {
        return columns.keySet().stream()
                .filter(c -> !c.equals("printed") && !text(c).isEmpty())
                .map(c -> c.equals("estimator") || c.equals("measure") ? text(c) : c + " " + text(c))
                .collect(Collectors.joining(", "));
    }

    /** The texts that say where it stands, but for these columns. */
    List<String> apartFrom(List<String> ignored) {
        return columns.keySet().stream()
                .filter(c -> !c.equals("printed") && !ignored.contains(c))
                .map(this::text)
                .toList();
    }

    /** The numbers that a column lists, with spaces between. */
    double[] numbers(String column) {
        return Arrays.stream(text(column).split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** What its "measure" says, which is read once because the checks ask often. */
    MeasureName reported() {
        return reported;
    }

    List<String> texts(List<String> names) {
        return names.stream().map(this::text).toList();
    }

    int whole(String column) {
        double value = number(column);
        if (value != (int) value) {
            throw Check.refusal("\"" + column + "\" in row " + row, value, "a whole number");
        }
        return (int) value;
    }

    /** Without a finite tolerance there is no test to pass. */
    boolean fits(Figure expected, int replications) {
        double tolerance = tolerance(expected, replications);
        return Double.isFinite(tolerance) && Math.abs(printed() - expected.value()) <= tolerance;
    }

    private static String text(Column<?> column, int row) {
        return column instanceof DoubleColumn x
                ? Digits.exact(x.getDouble(row))
                : column.getString(row).strip();
    }

    private BigDecimal decimal(String column) {
        if (!isNumber(text(column))) {
            throw Check.refusal("\"" + column + "\" in row " + row, "\"" + text(column) + "\"", "a number");
        }
        return new BigDecimal(text(column));
    }
}
