package dev.lifelab.notebook;

import dev.lifelab.data.Sheet;
import dev.lifelab.numeric.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A sheet as LaTeX that needs no package. Sentences wrap to the page's width, and a long table goes on over its pages. */
final class LatexWriter {
    /** The page of the standard article, in letters and lines, less a margin for wide letters and for the caption. */
    private static final int LINE = 68;

    private static final int PAGE = 40;

    /** The letters' worth of space that goes with each column. */
    private static final double GAP = 2.4;

    /** A cell of more letters than this is a phrase, which may wrap. */
    private static final int PHRASE = 20;

    private static final Map<Character, String> ESCAPES = escapes();

    private final Sheet sheet;
    /** The letters in each column's longest entry. */
    private final int[] natural;
    /** The letters that each column is given. */
    private final int[] widths;

    private LatexWriter(Sheet sheet) {
        this.sheet = sheet;
        natural = columns()
                .map(c -> longest(Stream.concat(Stream.of(sheet.columns().get(c)), cells(c))))
                .toArray();
        widths = columns().anyMatch(this::hasPhrases) ? fitted() : natural;
    }

    static String of(Sheet sheet) {
        LatexWriter latex = new LatexWriter(sheet);
        List<String> notes = new ArrayList<>(sheet.note().isEmpty() ? List.of() : List.of(escape(sheet.note())));
        sheet.cautions().forEach(caution -> notes.add("\\textbf{Caution:} " + escape(caution)));
        int room = Math.max(PAGE / 2, PAGE - String.join("", notes).length() / LINE - notes.size());
        // LaTeX does not break a table, and would lose its last rows off the foot of the page.
        StringBuilder out = new StringBuilder();
        int from = 0;
        for (int r = 0, lines = 0; r < sheet.rowCount(); r++) {
            lines += latex.height(r);
            if (lines > room && r > from) {
                out.append(latex.table(from, r, List.of())).append("\\clearpage\n");
                from = r;
                lines = latex.height(r);
            }
        }
        return out + latex.table(from, sheet.rowCount(), notes);
    }

    private String table(int from, int to, List<String> notes) {
        List<String> lines = new ArrayList<>(List.of("\\begin{table}", "\\centering"));
        if (!sheet.title().isEmpty()) {
            String caption = from == 0 ? "\\caption{%s}" : "\\addtocounter{table}{-1}\\caption[]{%s (continued)}";
            lines.add(caption.formatted(escape(sheet.title())));
        }
        lines.add(columns().mapToObj(this::format).collect(Collectors.joining("", "\\begin{tabular}{", "}")));
        lines.addAll(List.of(
                "\\hline", row(sheet.columns().stream().map(LatexWriter::escape).toList()), "\\hline"));
        for (int r = from; r < to; r++) {
            lines.add(row(Markup.row(sheet, r, LatexWriter::escape, "\\textbf{", "}")));
        }
        lines.addAll(List.of("\\hline", "\\end{tabular}"));
        notes.forEach(note -> lines.add("\\par\\smallskip{\\footnotesize " + note + "}"));
        return String.join("\n", lines) + "\n\\end{table}\n";
    }

    private String format(int column) {
        if (wraps(column)) {
            return "p{" + Digits.brief(Math.floor(100.0 * widths[column] / LINE) / 100) + "\\linewidth}";
        }
        return sheet.isNumeric(column) ? "r" : "l";
    }

    private String row(List<String> cells) {
        String row = columns()
                .mapToObj(
                        c -> (!wraps(c) ? "" : sheet.isNumeric(c) ? "\\raggedleft " : "\\raggedright ") + cells.get(c))
                .collect(Collectors.joining(" & "));
        // The braces keep a row that starts with [ or * from being read as an argument of the line break before it.
        // In a ragged cell, two backslashes would end only the cell's line.
        return row.replaceFirst("^\\s*[\\[*]", "{}$0")
                + (columns().anyMatch(this::wraps) ? " \\tabularnewline" : " \\\\");
    }

    /** Each column gets the least that it needs, and the rest of the line is shared out by how much more it could use. */
    private int[] fitted() {
        int[] least = columns()
                .map(c -> longest(Stream.concat(
                        words(sheet.columns().get(c)),
                        hasPhrases(c) ? cells(c).flatMap(LatexWriter::words) : cells(c))))
                .toArray();
        double spare =
                Math.max(0, LINE - GAP * least.length - IntStream.of(least).sum());
        double[] wants = columns().mapToDouble(c -> natural[c] - least[c]).toArray();
        double share = Math.min(1, spare / Math.max(1, Arrays.stream(wants).sum()));
        return columns().map(c -> least[c] + (int) (share * wants[c])).toArray();
    }

    /** The lines that a row takes, allowing for the half word that a ragged line leaves empty. */
    private int height(int row) {
        return columns()
                .filter(c -> sheet.text(row, c).length() > widths[c])
                .map(c -> (int) Math.ceil(sheet.text(row, c).length() / Math.max(1.0, widths[c] - 2)))
                .reduce(1, Math::max);
    }

    private boolean wraps(int column) {
        return widths[column] < natural[column];
    }

    private boolean hasPhrases(int column) {
        return !sheet.isNumeric(column) && longest(cells(column)) > PHRASE;
    }

    private IntStream columns() {
        return Markup.columns(sheet);
    }

    private Stream<String> cells(int column) {
        return IntStream.range(0, sheet.rowCount()).mapToObj(r -> sheet.text(r, column) + sheet.errorText(r, column));
    }

    private static Stream<String> words(String text) {
        return Stream.of(text.split(" ", -1));
    }

    private static int longest(Stream<String> texts) {
        return texts.mapToInt(String::length).max().orElse(0);
    }

    private static String escape(String text) {
        return text.chars()
                .mapToObj(
                        c -> Character.isISOControl(c) ? " " : ESCAPES.getOrDefault((char) c, String.valueOf((char) c)))
                .collect(Collectors.joining());
    }

    /** The special characters, and the symbols of the field that pdfLaTeX does not know. */
    private static Map<Character, String> escapes() {
        String text = "\\textbackslash ~textasciitilde ^textasciicircum <textless >textgreater |textbar †dag ‡ddag";
        String mathematics = """
                ±\\pm ∞\\infty −- ≥\\ge ≤\\le ≈\\approx ≠\\ne →\\to ·\\cdot ×\\times √\\surd ✓\\surd
                α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ζ\\zeta η\\eta θ\\theta κ\\kappa λ\\lambda μ\\mu ν\\nu
                ξ\\xi π\\pi ρ\\rho σ\\sigma τ\\tau φ\\varphi χ\\chi ψ\\psi ω\\omega Γ\\Gamma Δ\\Delta Σ\\Sigma Φ\\Phi
                ᵢ_i ₙ_n ₊_+ ₋_- ⁻^-""";
        Map<Character, String> table = new HashMap<>();
        "#$%&_{}".chars().forEach(c -> table.put((char) c, "\\" + (char) c));
        words(text).forEach(pair -> table.put(pair.charAt(0), "\\" + pair.substring(1) + "{}"));
        Stream.concat(
                        words(mathematics.replace('\n', ' ')),
                        IntStream.range(0, 10)
                                .boxed()
                                .flatMap(i -> Stream.of("⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(i) + "^" + i, (char) ('₀' + i) + "_" + i)))
                .forEach(pair -> table.put(pair.charAt(0), "\\ensuremath{" + pair.substring(1) + "}"));
        return Map.copyOf(table);
    }
}
