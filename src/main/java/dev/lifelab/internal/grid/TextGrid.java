package dev.lifelab.internal.grid;

import dev.lifelab.internal.grid.Grid.Cursor;
import dev.lifelab.internal.grid.Grid.Hints;
import dev.lifelab.internal.grid.Grid.Layout;
import dev.lifelab.internal.grid.Grid.Step;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Splits text into rows, finding its delimiter from its start. */
final class TextGrid {
    /** Stands for "no delimiter": one cell a line. */
    private static final char SINGLE = '\0';

    /** Stands for two spaces or more, which leaves names of several words whole. */
    private static final char GAPS = '\1';

    private static final int SAMPLE = 1 << 18;
    private static final int LONGEST_ROW = 4_000_000;
    private static final Pattern DECLARED = Pattern.compile("(?i)\ufeff?(?:\"?sep=(.)\"?(?=\\R))?");
    private static final Pattern R_VECTOR = Pattern.compile("\\s*+(?:[\\w.]++\\h*+(?:<-|=)\\h*+)?c\\(");
    private static final Pattern SPACES = Pattern.compile("(?<![ \t<>])[ \t]++(?![(\\[]|\\+(?!\\d))");
    private static final Pattern WIDE_SPACES = Pattern.compile("\\h{2,}+");
    private static final Map<Character, String> NAMES =
            Map.of(SINGLE, "none", GAPS, "spaces", ' ', "spaces", ',', "comma", ';', "semicolon", '\t', "tab");

    private TextGrid() {}

    static Grid of(Step<Reader> source, Hints hints, Map<String, String> steps) throws IOException {
        String start = start(source);
        Matcher declared = DECLARED.matcher(start);
        int afterDeclaration = declared.lookingAt() ? declared.end() : 0;
        Matcher header = Pattern.compile("(?:.*+\\R){" + hints.listHeader() + "}")
                .matcher(start)
                .region(afterDeclaration, start.length());
        int afterHeader = header.lookingAt() ? header.end() : afterDeclaration;
        Matcher vector = R_VECTOR.matcher(start).region(afterHeader, start.length());
        boolean isVector = vector.lookingAt();
        int skipped = isVector ? vector.end() : afterHeader;
        String chosen =
                hints.delimiter().isEmpty() && declared.group(1) != null ? declared.group(1) : hints.delimiter();
        int lastLine = start.lastIndexOf('\n');
        String sample =
                start.substring(skipped, start.length() >= SAMPLE && lastLine > SAMPLE / 2 ? lastLine : start.length());
        Step<Text> open = () -> {
            Text text = new Text(source.take());
            text.skip(skipped);
            return text;
        };
        List<String> lines = sample.lines()
                .map(String::trim)
                .filter(line -> !line.isBlank())
                .limit(2)
                .toList();
        if (hints.list()
                || isVector
                || (lines.size() == 1 && !Character.isLetter(lines.get(0).charAt(0)))) {
            steps.put("layout", "a plain list, whose entries count as rows");
            Pattern between = between(sample, isVector ? "," : chosen, hints);
            return new Grid(() -> list(open.take(), between), Layout.LIST, steps, List.of());
        }
        char delimiter = chosen.isEmpty() ? delimiter(sample, hints) : chosen.charAt(0);
        int aligned = delimiter == '\t' ? alignedWidth(head(sample, '\t')) : 0;
        String name = NAMES.getOrDefault(delimiter, String.valueOf(delimiter));
        steps.put("delimiter", aligned > 0 ? "tabs, which align the columns" : name);
        boolean rowNames = hasRowNames(sample, delimiter);
        Layout layout = switch (delimiter) {
            case SINGLE -> Layout.LINES;
            case GAPS, ' ' -> Layout.SPACES;
            case ',' -> Layout.COMMAS;
            case ';' -> Layout.SEMICOLONS;
            default -> Layout.OTHER_DELIMITER;
        };
        return new Grid(() -> rows(open.take().withRowNames(rowNames), delimiter, aligned), layout, steps, List.of());
    }

    /** R quotes or aligns a name before each row, and gives these names no heading. */
    private static boolean hasRowNames(String sample, char delimiter) {
        List<Row> head = sample.matches("(?s)(\"[^\\n]*+\\n\"|  ).*") ? head(sample, delimiter) : List.of();
        return head.size() > 1
                && head.stream()
                        .skip(1)
                        .allMatch(row -> row.width() == head.get(0).width() + 1);
    }

    private static String start(Step<Reader> source) throws IOException {
        StringBuilder start = new StringBuilder();
        char[] buffer = new char[1 << 12];
        try (Reader text = new Text(source.take())) {
            for (int n = 0; n >= 0 && start.length() < SAMPLE; n = text.read(buffer)) {
                start.append(buffer, 0, n);
            }
        }
        return start.toString();
    }

    /** What separates the entries of a list. */
    private static Pattern between(String sample, String chosen, Hints hints) {
        String entries = sample.replaceAll("(?<=\\d) \\+(?!\\d)|(?<=[<>]) |[\\[\\]{}]", "")
                .trim();
        boolean lone = entries.matches("\\d+,\\d+") && !hints.list();
        String between;
        if (!chosen.isEmpty()) {
            between = Pattern.quote(String.valueOf(latin(chosen.charAt(0))));
        } else if (entries.contains(";") || entries.contains("\t")) {
            between = "[;\t]";
        } else if (Pattern.compile(",\\h").matcher(entries).find()) {
            between = ",(?!\\d)";
        } else if (lone && hints.decimal().isEmpty()) {
            throw new AmbiguousInputException(
                    "\"" + entries
                            + "\" in row 1 is ambiguous: its comma could be a decimal mark, a thousands separator or a delimiter",
                    ".decimal(','), .decimal('.') or .asList()");
        } else {
            between = lone || entries.contains(" ") || hints.decimal().equals(",")
                    ? "(?<![\\h<>])\\h++(?!\\+(?!\\d))"
                    : ",";
        }
        return Pattern.compile("[,;]?\\s++and\\s++|(?:" + between + "\\h{0,99}+)?\\R\\s*+|" + between);
    }

    private static Cursor list(Text text, Pattern between) {
        Scanner entries = new Scanner(text).useDelimiter(between);
        Step<Row> next = () -> {
            // Blanks and brackets at either end are only layout, but a blank between entries is a missing one.
            boolean first = text.rows == 0;
            boolean blank = false;
            while (entries.hasNext("[\\s\u001a]*+[]})]?\\s*+") || (first && entries.hasNext("\\s*+[\\[{]\\s*+"))) {
                entries.next();
                blank = !first;
                text.unread = 0;
            }
            if (entries.ioException() != null) {
                throw entries.ioException();
            }
            if (!entries.hasNext()) {
                return null;
            }
            String entry = blank ? "" : entries.next().trim();
            entry = first ? entry.replaceFirst("^[\\[{]", "") : entry;
            // The last entry may close a bracket or a sentence.
            String bare = entry.contains("(") ? entry : entry.replaceFirst("[]}).]{1,2};?$", "");
            return text.row(List.of(bare.equals(entry) || entries.hasNext() ? entry : bare), 0);
        };
        return new Cursor(next, text);
    }

    private static char delimiter(String sample, Hints hints) {
        for (char candidate : new char[] {'\t', ';', '|'}) {
            if (sample.indexOf(candidate) >= 0 && splits(head(sample, candidate))) {
                return candidate;
            }
        }
        List<Cell> lines = head(sample, SINGLE).stream().map(row -> row.cell(0)).toList();
        int first = (int) lines.stream()
                .takeWhile(line -> !line.text().matches("[-+<>.]?\\d.*"))
                .count();
        String above = first == 0 ? "" : lines.get(first - 1).text();
        List<Cell> body = lines.subList(first, lines.size());
        List<Row> spaced = head(sample, ' ');
        boolean evenlySpaced = isEven(spaced, Math.max(0, first - 1));
        if (splits(head(sample, ','))) {
            // Lines such as 12,1 and 15,0 are a time and a status, if there are too many for that to be chance.
            boolean statuses = first == 0
                    && hints.decimal().isEmpty()
                    && body.stream().allMatch(line -> line.text().matches("[\\d.]+,[012]"));
            boolean few = body.size() < 5
                    || body.stream().noneMatch(line -> line.text().endsWith("1"));
            if (statuses && few && body.stream().allMatch(Cell::isNumber)) {
                String cause = body.get(0).shown() + " is ambiguous: it could be one number or a time and a status";
                throw new AmbiguousInputException(cause, ".decimal(',') or .delimiter(',')");
            }
            if (statuses || above.contains(",")) {
                return ',';
            }
            // Under a single name, or none, a line such as 12,5 is one number.
            if (body.stream().anyMatch(line -> line.hasValue() && line.text().matches(".*\\d,\\d.*"))) {
                return SINGLE;
            }
            boolean withinNumbers = body.stream().noneMatch(line -> line.text().matches(".*(\\D,|,\\D).*"));
            return first > 0 && evenlySpaced && withinNumbers ? ' ' : ',';
        }
        if (isEven(head(sample, GAPS), Math.max(0, Math.min(first - 1, lines.size() / 2)))) {
            return GAPS;
        }
        if (!body.isEmpty() && body.stream().allMatch(Cell::hasValue)) {
            // Lines such as "35 h" and "1 340" are one cell, unless they are "35 F" and "80 S" under two names.
            boolean varied = body.stream().map(Cell::after).distinct().count() > 1;
            return varied && evenlySpaced ? ' ' : SINGLE;
        }
        return splits(spaced) && (body.stream().noneMatch(Cell::isNumber) || evenlySpaced) ? ' ' : SINGLE;
    }

    /** Whether most of the later rows, which are past any title and before any footnote, have the delimiter. */
    private static boolean splits(List<Row> head) {
        int end = head.size();
        while (end > 0
                && head.get(end - 1).cells().size() == 1
                && head.get(end - 1).text(0).matches("# .*|[^<>=]++=.*")) {
            end--;
        }
        List<Row> later = head.subList(end / 2, end);
        return 2 * later.stream().filter(row -> row.cells().size() > 1).count() > later.size();
    }

    /** Whether the rows from one of them on all have the same several cells. */
    private static boolean isEven(List<Row> head, int from) {
        List<Row> rest = head.subList(Math.min(from, head.size()), head.size());
        return rest.size() > 1 && rest.get(0).width() > 1 && isConstant(rest, Row::width);
    }

    private static boolean isConstant(List<Row> rows, ToIntFunction<Row> size) {
        return rows.stream().mapToInt(size).distinct().count() == 1;
    }

    /** The number of cells in each row, if that is constant while the tabs between them are not; otherwise 0. */
    private static int alignedWidth(List<Row> head) {
        List<Row> rows = head.stream().dropWhile(row -> row.filled().size() < 2).toList();
        boolean aligned = isConstant(rows, row -> row.filled().size()) && !isConstant(rows, Row::width);
        return aligned ? rows.get(0).filled().size() : 0;
    }

    private static List<Row> head(String sample, char delimiter) {
        List<Row> head = new ArrayList<>();
        try {
            Step<Row> rows =
                    rows(new Text(new StringReader(sample)), delimiter, 0).next();
            for (Row row = rows.take(); row != null && head.size() < Grid.HEAD; row = rows.take()) {
                if (row.width() > 0) {
                    head.add(row);
                }
            }
            return head;
        } catch (IOException | IllegalArgumentException reportedWhenTheRowsAreRead) {
            return head;
        }
    }

    private static Cursor rows(Text text, char delimiter, int aligned) throws IOException {
        if (delimiter == SINGLE || delimiter == GAPS || delimiter == ' ') {
            BufferedReader lines = new BufferedReader(text);
            Step<Row> next = () -> {
                String line = lines.readLine();
                if (line == null) {
                    return null;
                }
                String[] cells = delimiter == SINGLE
                        ? new String[] {line}
                        : (delimiter == GAPS ? WIDE_SPACES : SPACES).split(line.trim());
                return text.row(Arrays.stream(cells).map(TextGrid::unquoted).toList(), 0);
            };
            return new Cursor(next, text);
        }
        Iterator<CSVRecord> records = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(latin(delimiter))
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(delimiter != '\t')
                .setTrailingData(true)
                .get()
                .parse(text)
                .iterator();
        Step<Row> next = () -> {
            try {
                return records.hasNext()
                        ? text.row(withoutStrayQuotes(records.next().toList(), delimiter, text.rows + 1), aligned)
                        : null;
            } catch (UncheckedIOException e) {
                throw new IllegalArgumentException(
                        "a quotation mark is not closed: " + e.getCause().getMessage(), e);
            }
        };
        return new Cursor(next, text);
    }

    /** Two stray quotation marks, such as ditto marks, make one cell of all the rows between them. */
    private static List<String> withoutStrayQuotes(List<String> cells, char delimiter, long row) {
        for (String cell : cells) {
            if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
                List<String> parts = List.of(cell.split("\\R|" + Pattern.quote(String.valueOf(delimiter)), -1));
                if (cell.chars().filter(c -> c == delimiter).count() >= Math.max(1, cells.size() - 1)
                        && parts.stream()
                                .anyMatch(part -> Cell.of(part).hasValue()
                                        && !Cell.of(part).after().contains(" "))) {
                    throw new IllegalArgumentException(
                            "a quotation mark in row " + row
                                    + " makes one cell of lines that look like rows; remove the mark, or the line break, from the file");
                }
            }
        }
        return cells;
    }

    private static char latin(char separator) {
        return separator == '،' ? ',' : separator == '؛' ? ';' : separator;
    }

    private static String unquoted(String cell) {
        String text = cell.trim();
        return text.startsWith("\"") && text.indexOf('"', 1) == text.length() - 1
                ? text.substring(1, text.length() - 1)
                : text;
    }

    /** Text that numbers its rows, and stops one that would fill the memory. Arabic separators become Latin ones. */
    private static final class Text extends FilterReader {
        private long rows;
        private long unread;
        private boolean rowNames;

        Text(Reader source) {
            super(source);
        }

        Text withRowNames(boolean present) {
            rowNames = present;
            return this;
        }

        Row row(List<String> texts, int aligned) {
            unread = 0;
            if (++rows > Grid.MAX_ROWS + Grid.HEAD) {
                throw Grid.tooManyRows();
            }
            List<Cell> cells = new ArrayList<>(texts.size());
            texts.subList(rowNames && rows > 1 ? 1 : 0, texts.size()).forEach(text -> cells.add(Cell.of(text)));
            Row row = new Row(rows, cells, false);
            return aligned > 0 && row.filled().size() == aligned ? new Row(rows, row.filled(), false) : row;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int n = super.read(buffer, offset, length);
            for (int i = offset; i < offset + n; i++) {
                buffer[i] = latin(buffer[i]);
            }
            if ((unread += n) > LONGEST_ROW) {
                throw new IllegalArgumentException("row " + (rows + 1)
                        + " is past the limit of 4 million characters; a quotation mark may not be closed");
            }
            return n;
        }
    }
}
