package dev.lifelab.notebook;

import static dev.lifelab.internal.jupyter.HtmlText.escape;

import dev.lifelab.data.Sheet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sheets as HTML. It sets no colours, so a notebook's light or dark theme applies. */
final class HtmlWriter {
    /** A notebook shows at most this many rows. */
    static final int ROWS = 100;

    /** Keeps MathJax from reading a user's dollar signs as formulas. */
    private static final String OPEN = "<div class=\"tex2jax_ignore mathjax_ignore\" style=\"overflow-x:auto\">";

    private static final String CAUTION =
            "<div style=\"border-left:4px solid;margin:4px 0;padding-left:8px\"><b>Caution:</b> ";

    static final String LEFT = " style=\"text-align:left\"";

    /** With more columns of errors than this, a table is too wide for a notebook unless they go under their figures. */
    private static final int ERRORS_BESIDE = 5;

    private HtmlWriter() {}

    static String of(Sheet sheet) {
        StringBuilder html = new StringBuilder(OPEN);
        if (!sheet.title().isEmpty()) {
            html.append("<div style=\"margin-top:6px\"><b>")
                    .append(escape(sheet.title()))
                    .append("</b></div>");
        }
        List<Boolean> words =
                Markup.columns(sheet).mapToObj(c -> isWords(sheet, c)).toList();
        html.append("<table style=\"margin:4px 0;table-layout:auto\"><thead><tr>");
        Markup.columns(sheet)
                .forEach(c -> html.append(
                        cell("th", words.get(c), escape(sheet.columns().get(c)))));
        html.append("</tr></thead><tbody>");
        String small = errorColumns(sheet) > ERRORS_BESIDE ? "<br><small>" : "<small>";
        for (int r = 0; r < sheet.rowCount(); r++) {
            html.append("<tr>");
            for (int c = 0; c < words.size(); c++) {
                String text = escape(sheet.text(r, c));
                String shown = sheet.isBest(r, c) ? "<b><u>" + text + "</u></b>" : words.get(c) ? text : unbroken(text);
                String error = unbroken(sheet.errorText(r, c));
                html.append(cell("td", words.get(c), shown + (error.isEmpty() ? "" : small + error + "</small>")));
            }
            html.append("</tr>");
        }
        boolean marked = IntStream.range(0, sheet.rowCount())
                .anyMatch(r -> Markup.columns(sheet).anyMatch(c -> sheet.isBest(r, c)));
        String note = (marked ? sheet.noting("The best is underlined.") : sheet).note();
        html.append("</tbody></table>").append(note.isEmpty() ? "" : "<div><small>" + escape(note) + "</small></div>");
        sheet.cautions()
                .forEach(caution -> html.append(CAUTION).append(escape(caution)).append("</div>"));
        return html.append("</div>").toString();
    }

    static String of(Folded folded) {
        return folded.sheets().stream()
                .map(sheet -> "<details class=\"tex2jax_ignore mathjax_ignore\"><summary>" + escape(sheet.title())
                        + "</summary>" + of(sheet.titled("")) + "</details>")
                .collect(Collectors.joining());
    }

    static String page(String title, String body) {
        return """
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8"><meta name="color-scheme" content="light dark">
                <title>%s</title>
                <style>body{font:15px/1.5 sans-serif;max-width:70em;margin:2em auto;padding:0 1em}
                table{border-collapse:collapse}td,th{padding:.3em .7em;text-align:right;border-bottom:1px solid #8886}</style>
                </head><body>%s</body></html>
                """.formatted(escape(title), body);
    }

    private static String cell(String tag, boolean words, String content) {
        return "<" + tag + (words ? LEFT : "") + ">" + content + "</" + tag + ">";
    }

    private static String unbroken(String text) {
        return text.replace(' ', '\u00a0');
    }

    private static long errorColumns(Sheet sheet) {
        return Markup.columns(sheet)
                .filter(c -> IntStream.range(0, sheet.rowCount())
                        .anyMatch(r -> !sheet.errorText(r, c).isEmpty()))
                .count();
    }

    /** Figures, marked or not, line up on the right, and anything else on the left. */
    private static boolean isWords(Sheet sheet, int column) {
        return !sheet.isNumeric(column)
                && IntStream.range(0, sheet.rowCount())
                        .anyMatch(r -> !sheet.text(r, column).matches("[-+\\d.eE †‡∞]*"));
    }
}
