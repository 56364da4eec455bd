package dev.lifelab.data;

import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** An immutable table for reading: a title, rows of text and numbers, standard errors, marks and a note. */
public final class Sheet implements Tabular {
    private static final int PRINTED_ROWS = 60;

    private final String title;
    private final List<String> columns;
    private final List<String> names;
    private final List<List<Object>> rows;
    private final String note;
    private final List<String> cautions;
    private final boolean[] numeric;
    private final boolean[] brief;

    private Sheet(
            String title,
            List<String> columns,
            List<String> names,
            List<List<Object>> rows,
            String note,
            List<String> cautions) {
        this.title = Objects.requireNonNull(title, "title");
        this.columns = columns;
        this.names = names;
        this.rows = rows;
        this.note = note;
        this.cautions = cautions;
        numeric = new boolean[columns.size()];
        brief = new boolean[columns.size()];
        for (int i = 0; i < numeric.length; i++) {
            numeric[i] = cells(i).allMatch(c -> c instanceof Number || c instanceof Entry);
            // Settings such as 0.5 are shown as they were typed, computed columns to a common length.
            brief[i] = cells(i).allMatch(c ->
                    !(c instanceof Double x) || Double.valueOf(Digits.brief(x)).equals(x));
        }
    }

    /** A figure with its standard {@code error} (0 for none), marked if it is the {@code best} of its row. */
    public record Entry(double value, double error, boolean best) {}

    /** A sheet with these columns and no rows yet. */
    public static Sheet of(String title, String... columns) {
        return of(title, List.of(columns));
    }

    /** A sheet with these columns and no rows yet. */
    public static Sheet of(String title, List<String> columns) {
        return new Sheet(title, List.copyOf(columns), List.copyOf(columns), List.of(), "", List.of());
    }

    /** The contents of a Tablesaw table. */
    public static Sheet of(Table table) {
        return of(Objects.toString(table.name(), ""), table.columnNames())
                .rows(
                        IntStream.range(0, table.rowCount()).boxed().toList(),
                        r -> table.columns().stream()
                                .map(c -> c.isMissing(r) ? "" : c.get(r))
                                .toList());
    }

    /** This sheet with one more row. An empty string leaves a cell blank. */
    public Sheet row(Object... cells) {
        return rows(List.of(Arrays.asList(cells)), row -> row);
    }

    /** This sheet with one more row for each item. */
    public <T> Sheet rows(Collection<T> items, Function<? super T, ? extends List<?>> cells) {
        List<List<Object>> all = new ArrayList<>(rows);
        for (T item : items) {
            List<?> row = cells.apply(item);
            if (row.size() != columns.size()) {
                throw Check.refusal("the row", row, columns.size() + " cells long, for " + columns);
            }
            all.add(row.stream().<Object>map(c -> c == null ? "" : c).toList());
        }
        return new Sheet(title, columns, names, Collections.unmodifiableList(all), note, cautions);
    }

    /** This sheet under another title. */
    public Sheet titled(String text) {
        return new Sheet(text, columns, names, rows, note, cautions);
    }

    /** This sheet with the column of a {@code heading} under another {@code name} in {@link #table} and in CSV. */
    public Sheet exportedAs(String heading, String name) {
        if (!columns.contains(heading)) {
            throw Check.refusal("the heading", heading, "one of " + columns);
        }
        List<String> renamed = new ArrayList<>(names);
        renamed.set(columns.lastIndexOf(heading), Check.text("name", name));
        return new Sheet(title, columns, renamed, rows, note, cautions);
    }

    /** This sheet with a sentence added to the note below it. */
    public Sheet noting(String text) {
        return new Sheet(title, columns, names, rows, (note + " " + text).strip(), cautions);
    }

    /** This sheet with doubts about its data, such as {@link LifeData#cautions}, shown under it in every form but CSV. */
    public Sheet cautioning(List<String> doubts) {
        return new Sheet(
                title,
                columns,
                names,
                rows,
                note,
                Stream.concat(cautions.stream(), doubts.stream()).distinct().toList());
    }

    /** The doubts about the data behind this sheet. */
    public List<String> cautions() {
        return cautions;
    }

    /** At most the first {@code count} rows, with a note if any were cut. */
    public Sheet first(int count) {
        return rows.size() <= Check.atLeast("count", count, 0)
                ? this
                : new Sheet(title, columns, names, rows.subList(0, count), note, cautions)
                        .noting(cutNote(count, rows.size()));
    }

    /** The note for a table of {@code total} rows that shows only {@code shown}. */
    public static String cutNote(int shown, int total) {
        return "Showing the first " + shown + " of " + total + " rows.";
    }

    /** The title, which may be empty. */
    public String title() {
        return title;
    }

    /** The note, which may be empty. */
    public String note() {
        return note;
    }

    /** The column headings. */
    public List<String> columns() {
        return columns;
    }

    /** The number of rows. */
    public int rowCount() {
        return rows.size();
    }

    /** Whether a column holds only numbers and blanks. */
    public boolean isNumeric(int column) {
        return numeric[column];
    }

    /** Whether a cell is marked as the best of its row. */
    public boolean isBest(int row, int column) {
        return rows.get(row).get(column) instanceof Entry entry && entry.best();
    }

    /** A cell as it is shown, without its standard error. */
    public String text(int row, int column) {
        Object cell = rows.get(row).get(column);
        if (cell instanceof Entry || cell instanceof Double) {
            double x = value(cell);
            String text = cell instanceof Double && brief[column]
                    ? Digits.brief(x)
                    : Digits.significant(x, digits(x, error(cell)));
            return text.replace("Infinity", "∞");
        }
        return cell.toString();
    }

    /** A cell's standard error as it is shown after the figure, or nothing. */
    public String errorText(int row, int column) {
        double error = error(rows.get(row).get(column));
        return error > 0 ? " ± " + Digits.significant(error, 2).replace("Infinity", "∞") : "";
    }

    @Override
    public Sheet sheet() {
        return this;
    }

    /** {@inheritDoc} Standard errors get a column of their own, ending in " se". */
    @Override
    public Table table() {
        Table table = Table.create(title);
        for (int i = 0; i < columns.size(); i++) {
            int c = i;
            List<Object> cells = rows.stream().map(row -> row.get(c)).toList();
            String name = freeName(table, names.get(c));
            boolean rounded = cells.stream().anyMatch(Sheet::isBeyondDouble);
            if (rounded && cells.stream().allMatch(x -> x instanceof Long whole && whole > Long.MIN_VALUE)) {
                table.addColumns(LongColumn.create(name, cells.stream().mapToLong(x -> (Long) x)));
            } else if (!numeric[c] || rounded) {
                table.addColumns(StringColumn.create(
                        name,
                        cells.stream()
                                .map(x -> x instanceof Double || x instanceof Entry
                                        ? Digits.exact(value(x))
                                        : x.toString())
                                .toList()));
            } else if (cells.stream().allMatch(x -> x instanceof Integer whole && whole > Integer.MIN_VALUE)) {
                table.addColumns(IntColumn.create(name, cells.stream().mapToInt(x -> (Integer) x)));
            } else {
                table.addColumns(DoubleColumn.create(name, cells.stream().mapToDouble(Sheet::value)));
                if (cells.stream().anyMatch(x -> error(x) > 0)) {
                    table.addColumns(DoubleColumn.create(
                            freeName(table, name + " se"), cells.stream().mapToDouble(Sheet::error)));
                }
            }
        }
        return table;
    }

    /** Aligned plain text, in which a star marks the best of a row. */
    @Override
    public String toString() {
        Sheet shown = first(PRINTED_ROWS);
        List<StringBuilder> lines =
                Stream.generate(StringBuilder::new).limit(shown.rowCount() + 1L).toList();
        for (int c = 0; c < columns.size(); c++) {
            List<String> cells = new ArrayList<>(List.of(columns.get(c)));
            for (int r = 0; r < shown.rowCount(); r++) {
                cells.add((isBest(r, c) ? "*" : "") + text(r, c) + errorText(r, c));
            }
            int width = cells.stream().mapToInt(String::length).max().orElseThrow();
            for (int r = 0; r < cells.size(); r++) {
                String pad = " ".repeat(width - cells.get(r).length());
                lines.get(r)
                        .append(numeric[c] ? pad + cells.get(r) : cells.get(r) + pad)
                        .append("  ");
            }
        }
        String body =
                lines.stream().map(line -> line.toString().stripTrailing()).collect(Collectors.joining("\n"));
        return Stream.concat(
                        Stream.of(title, body, shown.note), cautions.stream().map(c -> "Caution: " + c))
                .filter(s -> !s.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    /** Five, or fewer if they would run past the two digits of the error; and all those before the point. */
    private static int digits(double value, double error) {
        double place = Math.floor(Math.log10(Math.abs(value)));
        double wanted = error > 0 && Double.isFinite(error) ? place - Math.floor(Math.log10(error)) + 2 : 5;
        return (int) Math.max(place < 9 ? Math.max(2, place + 1) : 2, Math.min(5, wanted));
    }

    private Stream<Object> cells(int column) {
        return rows.stream().map(row -> row.get(column)).filter(cell -> !"".equals(cell));
    }

    // Tablesaw refuses two names that differ only in case, such as t and T.
    private static String freeName(Table table, String name) {
        return table.containsColumn(name) ? freeName(table, name + "'") : name;
    }

    private static double value(Object cell) {
        if (cell instanceof Entry entry) {
            return entry.value();
        }
        if (cell instanceof Float single) {
            return Double.parseDouble(single.toString()); // Widening would turn 0.1 into 0.10000000149011612.
        }
        return cell instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    private static boolean isBeyondDouble(Object cell) {
        return (cell instanceof Long || cell instanceof BigInteger || cell instanceof BigDecimal)
                && (Double.isInfinite(value(cell))
                        || new BigDecimal(Digits.exact(value(cell))).compareTo(new BigDecimal(cell.toString())) != 0);
    }

    private static double error(Object cell) {
        return cell instanceof Entry entry ? entry.error() : 0;
    }
}
