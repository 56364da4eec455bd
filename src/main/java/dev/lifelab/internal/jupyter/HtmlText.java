package dev.lifelab.internal.jupyter;

/** Text that stays text in a page. */
public final class HtmlText {
    private HtmlText() {}

    public static String escape(String text) {
        String safe = text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
        // Whichever classes a page's MathJax is set to skip, it finds no formula whose delimiters stand alone.
        return safe.replace("$", "<span>$</span>").replace("\\", "<span>\\</span>");
    }
}
