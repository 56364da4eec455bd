package dev.lifelab.data;

import dev.lifelab.data.Options.Choice;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Decodes a text file and splits it into rows, finding its encoding and its delimiter. */
final class TextRows {
    /** Stands for "no delimiter": one cell a line. */
    private static final char SINGLE = '\0';

    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?(?=\\R)");
    private static final Pattern COMMA_IN_NUMBER = Pattern.compile("[\\d. ]+(,\\d{3})*,\\d+(\\.\\d+)?\\+?");

    private TextRows() {}

    static String decode(byte[] bytes, Options options, Map<String, String> reading) {
        Charset charset = options.has(Choice.CHARSET) ? Charset.forName(options.get(Choice.CHARSET)) : guess(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            reading.put("encoding", charset.name());
        } catch (CharacterCodingException e) {
            if (options.has(Choice.CHARSET) || !charset.equals(StandardCharsets.UTF_8)) {
                throw new IllegalArgumentException("the file is not valid " + charset.name() + " text", e);
            }
            // Digits are the same in every Windows code page, so the choice touches only names.
            text = new String(bytes, Charset.forName("windows-1252"));
            reading.put("encoding", "a Windows code page, taken as windows-1252");
        }
        if (text.indexOf(SINGLE) >= 0) {
            throw new IllegalArgumentException("the file is not text; save it as CSV or xlsx");
        }
        return text;
    }

    static Stream<Row> split(String whole, Options options, Map<String, String> reading) {
        String text = whole.substring(
                whole.startsWith("\ufeff") ? 1 : 0, whole.length() - (whole.endsWith("\u001a") ? 1 : 0));
        if (text.lines()
                        .limit(LifeDataReader.MAX_ROWS + LifeDataReader.HEAD + 1L)
                        .count()
                > LifeDataReader.MAX_ROWS + LifeDataReader.HEAD) {
            throw LifeDataReader.tooManyRows();
        }
        Matcher declared = DECLARED.matcher(text);
        String chosen = options.get(Choice.DELIMITER);
        if (declared.lookingAt()) {
            chosen = chosen.isEmpty() ? declared.group(1) : chosen;
            text = text.substring(declared.end());
        }
        List<String> lines =
                text.lines().filter(line -> !line.isBlank()).limit(2).toList();
        if (options.has(Choice.LIST)
                || (lines.size() == 1
                        && !Character.isLetter(lines.get(0).strip().charAt(0)))) {
            reading.put("layout", "a plain list, whose entries count as rows");
            return list(text, chosen, options);
        }
        char delimiter = chosen.isEmpty() ? delimiter(text, options) : chosen.charAt(0);
        reading.put(
                "delimiter",
                switch (delimiter) {
                    case SINGLE -> "none";
                    case ',' -> "comma";
                    case ';' -> "semicolon";
                    case '\t' -> "tab";
                    case ' ' -> "spaces";
                    default -> String.valueOf(delimiter);
                });
        return rows(text, delimiter);
    }

    private static Charset guess(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (start.matches("fffe.*|..00.*")) {
            return StandardCharsets.UTF_16LE;
        }
        return start.matches("feff.*|00.*") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    private static Stream<Row> list(String text, String chosen, Options options) {
        String entries = text.strip()
                .replaceAll("^[\\[{]|[]}]$", "")
                .replaceAll("(?<=\\d) \\+(?!\\d)", "+")
                .strip();
        String between;
        if (!chosen.isEmpty()) {
            between = Pattern.quote(chosen);
        } else if (entries.contains(";") || entries.contains("\t")) {
            between = "[;\t]";
        } else if (Pattern.compile(",\\h").matcher(entries).find()) {
            between = ",(?!\\d)";
        } else if (entries.contains(" ") || options.get(Choice.DECIMAL).equals(",")) {
            between = "\\h+";
        } else if (entries.matches("\\d+,\\d+") && !options.has(Choice.LIST)) {
            if (!options.has(Choice.DECIMAL)) {
                throw Options.ambiguous(
                        "\"" + entries
                                + "\" in row 1 is ambiguous: its comma could be a decimal mark, a thousands separator or a delimiter",
                        ".decimal(','), .decimal('.') or .asList()");
            }
            between = "\\h+";
        } else {
            between = ",";
        }
        AtomicLong number = new AtomicLong();
        return Pattern.compile("(?:" + between + ")?(?:\\h*\\R)+\\h*|" + between)
                .splitAsStream(entries)
                .map(entry -> new Row(number.incrementAndGet(), List.of(Row.clean(entry))));
    }

    private static char delimiter(String text, Options options) {
        for (char candidate : new char[] {'\t', ';', '|'}) {
            if (splits(text, candidate)) {
                return candidate;
            }
        }
        List<Row> lines = head(text, SINGLE);
        Optional<Row> header = Layout.header(lines, options);
        List<String> body = lines.stream()
                .filter(row -> row.number() > header.map(Row::number).orElse(0L))
                .map(row -> row.text(0))
                .toList();
        if (!splits(text, ',')) {
            return splits(text, ' ') && body.stream().noneMatch(Numbers::isNumber) ? ' ' : SINGLE;
        }
        if (Layout.header(head(text, ','), options)
                        .filter(row -> row.cells().size() > 1)
                        .isPresent()
                || body.stream()
                        .filter(line -> line.contains(","))
                        .noneMatch(line -> COMMA_IN_NUMBER.matcher(line).matches() && Numbers.isNumber(line))) {
            return ',';
        }
        // Lines such as 12,1 under no header of two names: one number, or a time and a status?
        if (options.has(Choice.DECIMAL)
                || header.filter(row ->
                                Layout.namesTime(row.text(0)) && row.text(0).length() < 12)
                        .isPresent()
                || !body.stream().allMatch(line -> line.matches("[\\d.]+,[012]"))) {
            return SINGLE;
        }
        if (body.stream().anyMatch(line -> !Numbers.isNumber(line))
                || (body.size() >= 5 && body.stream().anyMatch(line -> line.endsWith("1")))) {
            return ',';
        }
        throw Options.ambiguous(
                "\"" + body.get(0) + "\" is ambiguous: it could be one number or a time and a status",
                ".decimal(',') or .delimiter(',')");
    }

    /** Whether most of the later lines, which are past any title, have the delimiter. */
    private static boolean splits(String text, char delimiter) {
        List<Row> head = head(text, delimiter);
        List<Row> later = head.subList(head.size() / 2, head.size());
        return 2 * later.stream().filter(row -> row.cells().size() > 1).count() > later.size();
    }

    private static List<Row> head(String text, char delimiter) {
        List<Row> head = new ArrayList<>();
        try {
            rows(text, delimiter)
                    .filter(row -> row.width() > 0)
                    .limit(LifeDataReader.HEAD)
                    .forEach(head::add);
            return head;
        } catch (UncheckedIOException reportedWhenTheRowsAreRead) {
            return head;
        }
    }

    private static Stream<Row> rows(String text, char delimiter) {
        if (delimiter == SINGLE || delimiter == ' ') {
            AtomicLong number = new AtomicLong();
            return text.lines()
                    .map(Row::clean)
                    .map(line -> new Row(
                            number.incrementAndGet(),
                            (delimiter == SINGLE ? Stream.of(line) : Arrays.stream(line.split("\\s+(?![(\\[+])")))
                                    .<Object>map(cell ->
                                            cell.matches("\"[^\"]*\"") ? cell.substring(1, cell.length() - 1) : cell)
                                    .toList()));
        }
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(delimiter != '\t')
                .setTrailingData(true)
                .get();
        try {
            return CSVParser.parse(text, format).stream()
                    .map(record -> new Row(
                            record.getRecordNumber(),
                            record.stream().<Object>map(Row::clean).toList()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
