package dev.lifelab.notebook;

import dev.lifelab.data.Sheet;
import dev.lifelab.numeric.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Tables as CSV, Markdown and LaTeX, in all of which text stays text. */
final class Markup {
    private static final Pattern FORMULA = Pattern.compile("(?s)(?:[\\t\\r\\n]|\\s*[=+\\-@＝＋－＠]).*");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Map<Character, String> LATEX = latexTable();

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
        rows(sheet, escape, "**", "**").forEach(cells -> lines.add("| " + String.join(" | ", cells) + " |"));
        if (!sheet.note().isEmpty()) {
            lines.add("\n" + escape.apply(sheet.note()));
        }
        sheet.cautions().forEach(caution -> lines.add("\n**Caution:** " + escape.apply(caution)));
        return String.join("\n", lines) + "\n";
    }

    static String latex(Sheet sheet) {
        // The braces keep a row that starts with [ or * from being read as an argument of the line break before it.
        Function<List<String>, String> row =
                cells -> String.join(" & ", cells).replaceFirst("^\\s*[\\[*]", "{}$0") + " \\\\";
        long prose = columns(sheet).filter(c -> isProse(sheet, c)).count();
        String paragraph = "p{" + Digits.brief(0.6 / Math.max(1, prose)) + "\\linewidth}";
        List<String> lines = new ArrayList<>(List.of("\\begin{table}", "\\centering"));
        if (!sheet.title().isEmpty()) {
            lines.add("\\caption{" + latex(sheet.title()) + "}");
        }
        lines.add(columns(sheet)
                .mapToObj(c -> sheet.isNumeric(c) ? "r" : isProse(sheet, c) ? paragraph : "l")
                .collect(Collectors.joining("", "\\begin{tabular}{", "}")));
        lines.addAll(List.of(
                "\\hline", row.apply(sheet.columns().stream().map(Markup::latex).toList()), "\\hline"));
        rows(sheet, Markup::latex, "\\textbf{", "}").map(row).forEach(lines::add);
        lines.addAll(List.of("\\hline", "\\end{tabular}"));
        if (!sheet.note().isEmpty()) {
            lines.add("\\par\\smallskip{\\footnotesize " + latex(sheet.note()) + "}");
        }
        sheet.cautions()
                .forEach(c -> lines.add("\\par\\smallskip{\\footnotesize \\textbf{Caution:} " + latex(c) + "}"));
        return String.join("\n", lines) + "\n\\end{table}\n";
    }

    /** Whether a column has sentences that must wrap if the table is to stay on the page. */
    private static boolean isProse(Sheet sheet, int column) {
        return IntStream.range(0, sheet.rowCount())
                .anyMatch(r -> sheet.text(r, column).length() > 60);
    }

    private static String latex(String text) {
        return text.chars()
                .mapToObj(c -> Character.isISOControl(c) ? " " : LATEX.getOrDefault((char) c, String.valueOf((char) c)))
                .collect(Collectors.joining());
    }

    private static Stream<List<String>> rows(Sheet sheet, UnaryOperator<String> escape, String bold, String unbold) {
        return IntStream.range(0, sheet.rowCount())
                .mapToObj(r -> columns(sheet)
                        .mapToObj(c -> {
                            String text = escape.apply(sheet.text(r, c));
                            return (sheet.isBest(r, c) ? bold + text + unbold : text)
                                    + escape.apply(sheet.errorText(r, c));
                        })
                        .toList());
    }

    private static IntStream columns(Sheet sheet) {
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

    /** The special characters, and the symbols that Lifelab writes and pdfLaTeX does not know. */
    private static Map<Character, String> latexTable() {
        Map<Character, String> table = new HashMap<>();
        "#$%&_{}".chars().forEach(c -> table.put((char) c, "\\" + (char) c));
        for (String pair : List.of(
                "\\textbackslash",
                "~textasciitilde",
                "^textasciicircum",
                "<textless",
                ">textgreater",
                "|textbar",
                "†dag",
                "‡ddag")) {
            table.put(pair.charAt(0), "\\" + pair.substring(1) + "{}");
        }
        String symbols =
                "±\\pm ∞\\infty −- ≥\\ge ≤\\le →\\to ·\\cdot ×\\times √\\surd ²^2 ³^3 ⁴^4 ₀_0 ₁_1 ₂_2 ₃_3 α\\alpha β\\beta γ\\gamma δ\\delta"
                        + " η\\eta θ\\theta λ\\lambda μ\\mu ρ\\rho σ\\sigma τ\\tau χ\\chi ψ\\psi Γ\\Gamma Σ\\Sigma";
        Arrays.stream(symbols.split(" ", -1))
                .forEach(pair -> table.put(pair.charAt(0), "\\ensuremath{" + pair.substring(1) + "}"));
        return Map.copyOf(table);
    }
}
