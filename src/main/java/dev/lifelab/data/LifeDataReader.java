package dev.lifelab.data;

import dev.lifelab.data.Options.Choice;
import dev.lifelab.numeric.Check;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/**
 * Reads life data as people save it. The encoding, delimiter, decimal mark, header and columns are recognised, and the
 * data's summary says how. What is ambiguous is refused with the option that settles it, and a bad row is refused by
 * its number. Each option returns a new reader. A column is named by its heading, or as "column 2".
 *
 * <p>The limits are 10 million rows and 512 MiB, for a file and for an unpacked workbook.
 */
public final class LifeDataReader {
    static final int MAX_ROWS = 10_000_000;
    static final long MAX_BYTES = 512L << 20;
    /** How many rows are looked at to find the layout. */
    static final int HEAD = 500;

    private final Options options;

    LifeDataReader(Options options) {
        this.options = options;
    }

    /** Names the column of times. */
    public LifeDataReader time(String column) {
        return with(Choice.TIME, Check.text("column", column));
    }

    /** Names the status column, in which 1 or true is a failure. */
    public LifeDataReader status(String column) {
        return with(Choice.STATUS, Check.text("column", column));
    }

    /** Names a column in which 1 or true is a survivor. */
    public LifeDataReader censored(String column) {
        return with(Choice.CENSORED, Check.text("column", column));
    }

    /** Says that no column is a status: every time without a plus is a failure. */
    public LifeDataReader allFailed() {
        return with(Choice.ALL_FAILED, true);
    }

    /** Names the column that says how many units a row stands for. */
    public LifeDataReader count(String column) {
        return with(Choice.COUNT, Check.text("column", column));
    }

    /** Gives the status of a failure; every other status is a survivor. */
    public LifeDataReader failedWhen(String code) {
        return with(Choice.FAILED_WHEN, Check.text("code", code).strip());
    }

    /** Gives the decimal mark, '.' or ','; the other then separates thousands. */
    public LifeDataReader decimal(char mark) {
        if (mark != '.' && mark != ',') {
            throw Check.refusal("the decimal mark", "'" + mark + "'", "'.' or ','");
        }
        return with(Choice.DECIMAL, mark);
    }

    /** Gives the character between columns. */
    public LifeDataReader delimiter(char delimiter) {
        return with(Choice.DELIMITER, delimiter);
    }

    /** Gives the encoding, such as "windows-1251". */
    public LifeDataReader charset(String name) {
        if (!Charset.isSupported(name)) {
            throw Check.refusal("charset", name, "an encoding such as UTF-8 or windows-1251");
        }
        return with(Choice.CHARSET, name);
    }

    /** Names the sheet of a workbook. */
    public LifeDataReader sheet(String name) {
        return with(Choice.SHEET, Check.text("sheet", name));
    }

    /** Gives the header's row, counted from 1, or 0 if there is none. */
    public LifeDataReader headerRow(int row) {
        return with(Choice.HEADER_ROW, Check.atLeast("headerRow", row, 0));
    }

    /** Gives the last row of data, counted from 1, to leave out totals and footnotes. */
    public LifeDataReader lastRow(int row) {
        return with(Choice.LAST_ROW, Check.atLeast("lastRow", row, 1));
    }

    /** Says that the text has no columns: every entry on every line is a time. */
    public LifeDataReader asList() {
        return with(Choice.LIST, true);
    }

    /** Reads a file. */
    public LifeData read(String file) {
        return read(Path.of(file));
    }

    /** Reads a file, whose kind is told from its content and not its name. */
    public LifeData read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new IllegalArgumentException("there is no file " + file.toAbsolutePath());
        }
        Map<String, String> reading =
                new LinkedHashMap<>(Map.of("file", file.getFileName().toString()));
        try (InputStream in = Files.newInputStream(file)) {
            checkBytes("the file's size", Files.size(file));
            String magic = HexFormat.of().formatHex(in.readNBytes(4));
            if (magic.equals("504b0304")) {
                return WorkbookRows.read(file, options, reading, rows -> Records.read(rows, options, reading));
            }
            if (magic.equals("d0cf11e0")) {
                throw new IllegalArgumentException(
                        "the file is an old xls or a password-protected workbook; save it as CSV or plain xlsx");
            }
            return parse(TextRows.decode(Files.readAllBytes(file), options, reading), reading);
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    /** Reads a Tablesaw table; messages count its rows from 1. */
    public LifeData read(Table table) {
        // Numbered 0, the header leaves the rows their own numbers.
        Stream<Row> rows = IntStream.range(0, table.rowCount())
                .mapToObj(r -> new Row(
                        r + 1L,
                        table.columns().stream()
                                .<Object>map(c -> c.isMissing(r)
                                        ? "missing"
                                        : c instanceof NumericColumn<?> n
                                                ? (Object) n.getDouble(r)
                                                : Row.clean(c.getString(r)))
                                .toList()));
        return Records.read(
                Stream.concat(Stream.of(new Row(0, List.copyOf(table.columnNames()))), rows),
                options.with(Choice.HEADER_ROW, 0),
                new LinkedHashMap<>());
    }

    /** Reads typed or pasted text. */
    public LifeData parse(String text) {
        return parse(text, new LinkedHashMap<>());
    }

    private LifeData parse(String text, Map<String, String> reading) {
        try {
            return Records.read(TextRows.split(text, options, reading), options, reading);
        } catch (UncheckedIOException e) {
            throw new IllegalArgumentException(
                    "a quotation mark is not closed: " + e.getCause().getMessage(), e);
        }
    }

    static void checkBytes(String what, long bytes) {
        if (bytes > MAX_BYTES) {
            throw new IllegalArgumentException(what + " is past the limit of " + (MAX_BYTES >> 20) + " MiB");
        }
    }

    static IllegalArgumentException tooManyRows() {
        return new IllegalArgumentException(
                "the data are past the limit of 10 million rows; group equal times with a count column");
    }

    private LifeDataReader with(Choice key, Object value) {
        return new LifeDataReader(options.with(key, value));
    }
}
