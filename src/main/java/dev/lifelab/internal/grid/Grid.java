package dev.lifelab.internal.grid;

import dev.lifelab.numeric.Workers;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Text, a workbook's sheet or a table as rows of typed cells. The rows are never held, but read afresh whenever they
 * are asked for, so a file of any allowed size fits in memory.
 */
public final class Grid {
    /** The most rows of data. */
    public static final int MAX_ROWS = 10_000_000;

    /** The largest file, and the largest workbook once unpacked. */
    public static final long MAX_BYTES = 512L << 20;

    /** So much of a title or a comment is searched for a legend. */
    public static final int LONGEST_NOTE = 500;

    static final int MAX_COLUMNS = 16_384;

    /** How many rows are looked at to find a delimiter or a header. */
    static final int HEAD = 500;

    private static final int HEAD_CELLS = 200_000;

    private final Step<Cursor> source;
    private final Layout layout;
    private final Map<String, String> steps;
    private final List<String> comments;

    /**
     * What the user has settled. An empty string leaves the matter to be found out.
     *
     * @param list whether the text has no columns, so that each entry is a row
     * @param listHeader the number of lines above a list
     */
    public record Hints(String delimiter, String decimal, String charset, String sheet, boolean list, int listHeader) {}

    /** How the source is divided into cells. */
    public enum Layout {
        /** A workbook or a table, which has cells of its own. */
        CELLS,
        /** A plain list, each entry of which is a row of one cell. */
        LIST,
        /** One cell on each line. */
        LINES,
        SPACES,
        COMMAS,
        SEMICOLONS,
        OTHER_DELIMITER
    }

    /** One reading of the rows, of which {@code next} gives null after the last. */
    record Cursor(Step<Row> next, Closeable resource) {}

    /** A step that reads a file. */
    interface Step<T> {
        T take() throws IOException;
    }

    Grid(Step<Cursor> source, Layout layout, Map<String, String> steps, List<String> comments) {
        this.comments = comments;
        this.source = source;
        this.layout = layout;
        this.steps = steps;
    }

    /** The grid of a file, whose kind is told from its content and not its name. */
    public static Grid read(Path file, Hints hints) {
        if (!Files.isRegularFile(file)) {
            throw new IllegalArgumentException("there is no file \"" + file + "\"; " + neighbours(file));
        }
        Map<String, String> steps =
                new LinkedHashMap<>(Map.of("file", file.getFileName().toString()));
        try (InputStream in = Files.newInputStream(file)) {
            checkBytes("the file's size", Files.size(file));
            String magic = HexFormat.of().formatHex(in.readNBytes(4));
            if (magic.equals("d0cf11e0")) {
                throw new IllegalArgumentException(
                        "the file is an old xls or a password-protected workbook; save it as CSV or plain xlsx");
            }
            return magic.equals("504b0304")
                    ? Workbook.grid(file, hints.sheet(), steps)
                    : TextGrid.of(CharsetSniffer.of(file, hints.charset(), steps), hints, steps);
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    /** The grid of typed or pasted text. */
    public static Grid parse(String text, Hints hints) {
        return attempt(() -> {
            CharsetSniffer.check(new StringReader(text));
            return TextGrid.of(() -> new StringReader(text), hints, new LinkedHashMap<>());
        });
    }

    /** The grid of a table. Its names are row 0, which leaves the other rows their own numbers. */
    public static Grid of(Table table) {
        return new Grid(cursor(table.rowCount() + 1, r -> row(table, r)), Layout.CELLS, Map.of(), List.of());
    }

    /** The same cells with each row as a column. */
    public Grid transposed() {
        List<Row> rows = head();
        try (Stream<Row> all = rows()) {
            if (all.count() > rows.size()) {
                throw new IllegalArgumentException("the table is too large to transpose; write one unit in each row");
            }
        }
        int width = rows.stream().mapToInt(Row::width).max().orElse(0);
        IntFunction<Row> column =
                c -> new Row(c + 1, rows.stream().map(row -> row.cell(c)).toList(), false);
        return new Grid(cursor(width, column), layout == Layout.SPACES ? Layout.CELLS : layout, steps, comments);
    }

    private static Step<Cursor> cursor(int count, IntFunction<Row> row) {
        return () -> {
            Iterator<Row> rows = IntStream.range(0, count).mapToObj(row).iterator();
            return new Cursor(() -> rows.hasNext() ? rows.next() : null, () -> {});
        };
    }

    /** The rows that are not blank, and every entry of a list. The stream must be closed. */
    public Stream<Row> rows() {
        Cursor cursor = attempt(source);
        return Stream.generate(() -> attempt(cursor.next()))
                .takeWhile(Objects::nonNull)
                .filter(row -> {
                    Workers.checkCancelled();
                    // An empty line is spacing, but an empty entry of a list is a missing value.
                    return layout == Layout.LIST || row.width() > 0;
                })
                .onClose(() -> attempt(() -> {
                    cursor.resource().close();
                    return cursor;
                }));
    }

    /** The first few hundred rows, or fewer if they are very large. */
    public List<Row> head() {
        List<Row> head = new ArrayList<>();
        try (Stream<Row> rows = rows()) {
            Iterator<Row> next = rows.iterator();
            for (long size = 0; head.size() < HEAD && size < HEAD_CELLS && next.hasNext(); ) {
                head.add(next.next());
                size += head.get(head.size() - 1).cells().stream()
                        .mapToLong(cell -> 1 + cell.text().length() / 100)
                        .sum();
            }
        }
        return head;
    }

    /** How the source is divided into cells. */
    public Layout layout() {
        return layout;
    }

    /** How the source is read: its encoding and delimiter, or its sheet. */
    public Map<String, String> steps() {
        return Collections.unmodifiableMap(steps);
    }

    /** The first few hundred comments on a sheet's cells, and any legends on sheets that hold only text. */
    public List<String> comments() {
        return comments;
    }

    /** The refusal of more than {@link #MAX_ROWS} rows. */
    public static IllegalArgumentException tooManyRows() {
        return new IllegalArgumentException(
                "the data are past the limit of 10 million rows; group equal rows with a count column");
    }

    /** What the nearest folder that exists holds, with names that start like the missing one first. */
    private static String neighbours(Path file) {
        Path missing = file.toAbsolutePath();
        while (missing.getParent() != null && !Files.isDirectory(missing.getParent())) {
            missing = missing.getParent();
        }
        Path folder = Files.isDirectory(missing) || missing.getParent() == null ? missing : missing.getParent();
        String start = Cell.start(String.valueOf(missing.getFileName()), 3);
        List<String> names = Stream.of(
                        Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                .filter(name -> !name.startsWith(".") && !name.endsWith(".ipynb"))
                .sorted(Comparator.comparing((String name) -> !name.regionMatches(true, 0, start, 0, start.length()))
                        .thenComparing(name -> name))
                .toList();
        return "the folder \"" + folder.getFileName() + "\" holds "
                + (names.isEmpty() ? "no data" : Cell.list(names, 20));
    }

    static void checkBytes(String what, long bytes) {
        if (bytes > MAX_BYTES) {
            throw new IllegalArgumentException(what + " is past the limit of " + (MAX_BYTES >> 20) + " MiB");
        }
    }

    private static Row row(Table table, int number) {
        List<Cell> cells = table.columns().stream()
                .map(column -> number == 0 ? Cell.word(Cell.Kind.TEXT, column.name()) : cell(column, number - 1))
                .toList();
        // A row of a table is never mere spacing.
        return new Row(number, cells.stream().allMatch(Cell::isEmpty) ? List.of(Cell.of("missing")) : cells, false);
    }

    private static Cell cell(Column<?> column, int row) {
        if (column.isMissing(row)) {
            return Cell.EMPTY;
        }
        return column instanceof NumericColumn<?> numbers
                ? CellFormat.GENERAL.cell(numbers.getDouble(row), 0)
                : Cell.of(column.getString(row));
    }

    private static <T> T attempt(Step<T> step) {
        try {
            return step.take();
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read the file: " + e.getMessage(), e);
        }
    }
}
