package dev.lifelab.paper;

import dev.lifelab.data.Sheet;
import dev.lifelab.data.Tabular;
import dev.lifelab.internal.grid.AmbiguousInputException;
import dev.lifelab.internal.grid.Grid;
import dev.lifelab.internal.grid.Row;
import dev.lifelab.numeric.Check;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * A table as it stands in a paper, with estimators across and settings down, which {@link #table} turns into the one row
 * an entry that a {@link Referee} and an {@link Audit} take. Every printed digit is kept, and what is ambiguous is refused
 * with its row and column. Each option returns a new table.
 */
public final class WideTable implements Tabular {
    private static final int MOST_ROWS = 10_000;

    final List<Row> rows;
    /** Whether spaces part the cells, which then have an order but no place. */
    final boolean spaced;
    // What the user has settled; what is empty is left to be found out. Set only on a fresh copy, before it is
    // returned.
    List<String> measures = List.of();
    List<String> settings = List.of();
    String across = "";
    boolean ignoreBrackets;

    private WideTable(List<Row> rows, boolean spaced) {
        this.rows = rows;
        this.spaced = spaced;
    }

    /** A table that is pasted as LaTeX, as Markdown, or as text with tabs, commas, semicolons or spaces between its cells. */
    public static WideTable parse(String text) {
        if (LatexTableParser.isLatex(Check.text("the table", text))) {
            return of(LatexTableParser.of(text).stream(), false);
        }
        // A caption's own commas and spaces would mislead the search for the delimiter.
        String plain = text.replaceAll("(?im)^\\h*table\\W{0,2}\\d.*", "");
        return of(hints -> Grid.parse(plain, hints), "");
    }

    /** A table in a CSV, text or .tex file, or in an xlsx workbook, whose numbers have the digits that their format shows. */
    public static WideTable read(String file) {
        try {
            return file.endsWith(".tex") ? parse(Files.readString(Path.of(file))) : read(file, "");
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + file + " as UTF-8 text: " + e, e);
        }
    }

    /** A table on one sheet of an xlsx workbook. */
    public static WideTable read(String file, String sheet) {
        try {
            return of(hints -> Grid.read(Path.of(file), hints), sheet);
        } catch (AmbiguousInputException severalSheets) {
            throw severalSheets.settledBy("WideTable.read(file, sheet)");
        }
    }

    /** Says what the numbers are, such as "MSE", when the table does not. */
    public WideTable measure(String name) {
        return with(copy -> copy.measures = List.of(Check.text("name", name)));
    }

    /** Says what the two numbers of a cell such as 0.1012 (0.0031) are, such as "bias" and "MSE". */
    public WideTable measures(String plain, String inBrackets) {
        return with(copy -> copy.measures = List.of(Check.text("plain", plain), Check.text("inBrackets", inBrackets)));
    }

    /** Leaves out the numbers in brackets or after ±, as when they are standard errors. */
    public WideTable ignoringBrackets() {
        return with(copy -> copy.ignoreBrackets = true);
    }

    /** Names the columns that hold settings. By default they are the first, and those next to it that are named like one. */
    public WideTable settings(String... columns) {
        return with(copy -> copy.settings = List.of(columns));
    }

    /** Says what the headings are values of, such as "n", when the estimators go down. */
    public WideTable across(String column) {
        return with(copy -> copy.across = Check.text("column", column));
    }

    /** One row for each printed number: its settings, "estimator", "measure" and "printed", all as text. */
    @Override
    public Table table() {
        return new WideTableParser(this).table();
    }

    @Override
    public Sheet sheet() {
        return Sheet.of(table());
    }

    @Override
    public String toString() {
        return sheet().toString();
    }

    private WideTable with(Consumer<WideTable> change) {
        WideTable copy = new WideTable(rows, spaced);
        copy.measures = measures;
        copy.settings = settings;
        copy.across = across;
        copy.ignoreBrackets = ignoreBrackets;
        change.accept(copy);
        return copy;
    }

    /** A wide table has several columns, so if no delimiter shows, its rows are uneven and parted by spaces. */
    private static WideTable of(Function<Grid.Hints, Grid> source, String sheet) {
        // Only a plain list needs the decimal mark, and that is refused later as no table.
        Grid grid = source.apply(new Grid.Hints("", ".", "", sheet, false, 0));
        boolean whole = grid.layout() == Grid.Layout.LINES;
        return of(
                (whole ? source.apply(new Grid.Hints(" ", "", "", sheet, false, 0)) : grid).rows(),
                whole || grid.layout() == Grid.Layout.SPACES);
    }

    private static WideTable of(Stream<Row> source, boolean spaced) {
        try (source) {
            List<Row> rows = source.limit(MOST_ROWS + 1).toList();
            if (rows.size() > MOST_ROWS) {
                throw new IllegalArgumentException("the table is past the limit of 10,000 rows");
            }
            return new WideTable(rows, spaced);
        }
    }
}
