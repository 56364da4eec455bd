package dev.lifelab.internal.reader;

import dev.lifelab.internal.grid.AmbiguousInputException;
import dev.lifelab.internal.grid.Cell;
import dev.lifelab.internal.grid.Grid;
import dev.lifelab.internal.grid.Row;
import dev.lifelab.numeric.Check;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Accounts for every row of a grid as a title, the header, a comment or data, and surveys the columns of the data. */
public final class SurveyedTable {
    private static final int MOST_NOTES = 500;

    final Grid grid;
    final ReaderOptions options;
    final ReadDiagnostics log;
    final Header header;
    final List<ColumnProfile> columns;

    /** Titles and comments, which may hold a legend. */
    final List<String> notes = new ArrayList<>();

    /** The last row of data, and the first after a blank one unless they all are. */
    Row last;

    long afterGap;

    private final List<ColumnProfile> pooled;
    private final long lastRow;
    private long hidden;
    private long firstHidden;
    private long firstShort;
    private int comments;
    private int gaps;

    /** Surveys a grid. */
    public SurveyedTable(Grid cells, ReaderOptions options) {
        grid = options.transposed ? cells.transposed() : cells;
        this.options = options;
        log = new ReadDiagnostics(grid.steps());
        lastRow = options.lastRow.orElse(Integer.MAX_VALUE);
        List<Row> top = grid.head();
        List<Row> head = top.stream().filter(row -> row.number() <= lastRow).toList();
        header = Header.find(head, grid.layout() == Grid.Layout.LIST ? Optional.of(0) : options.headerRow);
        // In text, a cell beyond the header's may be half of a number that was split at its comma.
        boolean bounded = header.number() > 0 && grid.layout() != Grid.Layout.CELLS && !options.delimiter.equals(" ");
        int width = head.stream()
                .filter(row -> !bounded && row.number() > header.last() && !Header.isComment(row))
                .mapToInt(Row::width)
                .reduce(Math.max(1, header.names().size()), Math::max);
        Map<String, Integer> uses = new HashMap<>();
        header.names().forEach(name -> uses.merge(name.toLowerCase(Locale.ROOT), 1, Integer::sum));
        columns = IntStream.range(0, width)
                .mapToObj(c -> {
                    String name = c < header.names().size() ? header.names().get(c) : "";
                    return new ColumnProfile(c, name, uses.getOrDefault(name.toLowerCase(Locale.ROOT), 1) == 1, width);
                })
                .toList();
        pooled = Stream.concat(options.pooling.stream(), options.where.stream().map(pair -> pair.get(0)))
                .map(name -> column("grouping", name))
                .toList();
        header.above().forEach(this::note);
        top.stream()
                .filter(row -> row.number() > lastRow && row.text(0).contains("="))
                .forEach(this::note);
        notes.addAll(grid.comments());
        underHeader(this::survey);
        if (last == null) {
            throw new IllegalArgumentException("the data are empty: no row holds a time");
        }
        // A legend may also stand beside the table, or head an empty column.
        columns.stream()
                .filter(c -> c.numbers == 0)
                .flatMap(c -> c.filled() == 0 ? Stream.of(c.name) : c.texts().stream())
                .filter(text -> text.matches(".*=.*|[01] .*"))
                .limit(MOST_NOTES)
                .forEach(text -> notes.add(asNote(text)));
        afterGap = gaps > 1 && gaps >= columns.get(0).rows - 1 ? 0 : afterGap;
        describe();
    }

    /** Goes through the rows of data once more. */
    void forEach(Consumer<Row> action) {
        underHeader(row -> {
            if (!Header.isComment(row) && !isLeftOut(row)) {
                action.accept(row);
            }
        });
    }

    /** The column that an option names, by its heading, by its heading without the unit, or as "column 2". */
    ColumnProfile column(String what, String name) {
        String wanted = Cell.of(name).text();
        List<ColumnProfile> found = columns.stream()
                .filter(c -> c.name.equalsIgnoreCase(wanted) || wanted.equalsIgnoreCase("column " + (c.index + 1)))
                .toList();
        List<String> words = ColumnProfile.plain(wanted);
        if (found.isEmpty() && !words.isEmpty()) {
            found = columns.stream().filter(c -> c.words.equals(words)).toList();
        }
        if (found.isEmpty()) {
            throw Check.refusal("the " + what + " column", "\"" + wanted + "\"", "one of " + names());
        }
        if (found.size() > 1) {
            throw new AmbiguousInputException(
                    "the " + what + " column is ambiguous: it could be any of " + found,
                    ".time(\"column 1\") and the like, by position");
        }
        return found.get(0);
    }

    /** Whether the user has said how the groups in a column are to be taken. */
    boolean isPooled(ColumnProfile column) {
        return pooled.contains(column);
    }

    List<String> names() {
        return columns.stream()
                .limit(Cell.MOST_NAMES)
                .map(column -> column.name)
                .toList();
    }

    private void underHeader(Consumer<Row> action) {
        try (Stream<Row> rows = grid.rows()) {
            rows.takeWhile(row -> row.number() <= lastRow)
                    .filter(row -> row.number() > header.last())
                    .forEach(action);
        }
    }

    private boolean isLeftOut(Row row) {
        return row.hidden() && !options.hiddenRows.orElse(true);
    }

    static String asNote(String text) {
        return Cell.start(text, Grid.LONGEST_NOTE);
    }

    private void note(Row row) {
        if (notes.size() < MOST_NOTES) {
            String text = row.filled().stream().map(Cell::text).collect(Collectors.joining(", "));
            notes.add(asNote(text));
        }
    }

    private void survey(Row row) {
        if (Header.isComment(row)) {
            comments++;
            note(row);
            return;
        }
        firstHidden = row.hidden() && hidden++ == 0 ? row.number() : firstHidden;
        if (isLeftOut(row)) {
            return;
        }
        if (columns.get(0).rows == Grid.MAX_ROWS) {
            throw Grid.tooManyRows();
        }
        if ((long) columns.get(0).rows * columns.size() > Grid.MAX_BYTES) {
            throw new IllegalArgumentException("the data are past the limit of 536 million cells, blank ones included");
        }
        if (row.width() > columns.size()) {
            throw new IllegalArgumentException(
                    "row " + row.number() + " has " + row.width() + " cells but there are only " + columns.size()
                            + " columns; quote any number that holds the delimiter, or name every column");
        }
        String first = row.text(0);
        if (!row.cell(0).hasValue() && Vocabulary.is(first, Vocabulary.SUMMARY)) {
            throw new AmbiguousInputException(
                    "row " + row.number() + " is labelled \"" + first + "\", so it is no unit's time",
                    ReadDiagnostics.call("lastRow", row.number() - 1));
        }
        firstShort = firstShort == 0 && row.width() < columns.size() ? row.number() : firstShort;
        // In a single column a blank under the header may be a missing time, as may any other.
        long before =
                last != null ? last.number() : header.exists() && columns.size() == 1 ? header.last() : row.number();
        boolean gap = row.number() > before + 1 && comments == 0 && hidden == 0;
        afterGap = afterGap == 0 && gap ? row.number() : afterGap;
        gaps += gap ? 1 : 0;
        last = row;
        columns.forEach(column -> column.add(row));
    }

    private void describe() {
        if (header.number() > 0) {
            log.step(
                    "header",
                    "row " + header.number()
                            + (header.last() > header.number() ? ", with units in row " + header.last() : "")
                            + (header.number() > 1 ? "; the rows above it were taken as a title" : ""));
        }
        options.lastRow.ifPresent(row -> log.step("last row", row.toString()));
        if (comments > 0) {
            log.step("comment lines", Integer.toString(comments));
        }
        if (hidden > 0) {
            log.step("hidden rows", hidden + (options.hiddenRows.orElse(true) ? ", read" : ", left out"));
            if (options.hiddenRows.isEmpty()) {
                log.caution(
                        "Row " + firstHidden + " is hidden or filtered out. All hidden rows (" + hidden + ") were read",
                        ".hiddenRows(true)",
                        ".hiddenRows(false)");
            }
        }
        if (firstShort > 0
                && grid.layout() == Grid.Layout.SPACES
                && columns.size() > 2
                && options.delimiter.isEmpty()) {
            log.caution(
                    "Row " + firstShort
                            + " has too few cells, and spaces do not show which is missing; it was taken to be "
                            + columns.get(columns.size() - 1),
                    ".delimiter(' ')");
        }
    }
}
