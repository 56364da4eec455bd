package dev.lifelab.notebook;

import dev.lifelab.data.Sheet;
import dev.lifelab.numeric.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Tables as CSV and Markdown, in both of which text stays text. */
final class Markup {
    private static final Pattern FORMULA = Pattern.compile("(?s)(?:[\\t\\r\\n]|\\s*[=+\\-@＝＋－＠]).*");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private Markup() {}

    static String csv(Table table) {
        StringBuilder out = new StringBuilder(line(table.columnNames().stream().map(Markup::defused)));
        for (int r = 0; r < table.rowCount(); r++) {
            int row = r;
            out.append(line(table.columns().stream()
                    .map(c -> c.isMissing(row)
                            ? ""
                            : c instanceof DoubleColumn numbers
                                    ? Digits.exact(numbers.getDouble(row))
                                    : defused(c.getUnformattedString(row)))));
        }
        return out.toString();
    }

    static String markdown(Sheet sheet) {
        UnaryOperator<String> escape =
                text -> text.replaceAll("[\\\\`*_\\[\\]<>|&#~$!@:]", "\\\\$0").replaceAll("\\R", " ");
        List<String> lines = new ArrayList<>();
        if (!sheet.title().isBlank()) {
            lines.add("**" + escape.apply(sheet.title().strip()) + "**\n");
        }
        lines.add(sheet.columns().stream().map(escape).collect(Collectors.joining(" | ", "| ", " |")));
        lines.add(columns(sheet)
                .mapToObj(c -> sheet.isNumeric(c) ? "--:" : ":--")
                .collect(Collectors.joining("|", "|", "|")));
        for (int r = 0; r < sheet.rowCount(); r++) {
            lines.add("| " + String.join(" | ", row(sheet, r, escape, "**", "**")) + " |");
        }
        if (!sheet.note().isEmpty()) {
            lines.add("\n" + escape.apply(sheet.note()));
        }
        sheet.cautions().forEach(caution -> lines.add("\n**Caution:** " + escape.apply(caution)));
        return String.join("\n", lines) + "\n";
    }

    /** One row's cells, escaped, with the best between {@code bold} and {@code unbold}. */
    static List<String> row(Sheet sheet, int r, UnaryOperator<String> escape, String bold, String unbold) {
        return columns(sheet)
                .mapToObj(c -> {
                    String text = escape.apply(sheet.text(r, c));
                    return (sheet.isBest(r, c) ? bold + text + unbold : text) + escape.apply(sheet.errorText(r, c));
                })
                .toList();
    }

    static IntStream columns(Sheet sheet) {
        return IntStream.range(0, sheet.columns().size());
    }

    private static String line(Stream<String> cells) {
        return CSVFormat.DEFAULT.format(cells.toArray()) + "\n";
    }

    /** A leading apostrophe makes a spreadsheet take the cell as text, also after a delimiter that it might split at. */
    private static String defused(String text) {
        if (NUMBER.matcher(text).matches()) {
            return text;
        }
        return (FORMULA.matcher(text).matches() ? "'" : "") + text.replaceAll("(?<=[;\\t])(?=\\s*[=+\\-@])", "'");
    }
}
