package dev.lifelab.model;

import java.util.List;
import java.util.stream.Collectors;

/** A model's equations. A notebook shows them typeset, {@code Export.save} writes them as LaTeX, and they print as text. */
public final class Equations {
    private final List<String> text;
    private final List<String> latex;

    Equations(List<String> text, List<String> latex) {
        this.text = text;
        this.latex = latex;
    }

    /** The equations as displayed mathematics, in LaTeX that needs no package. */
    public String latex() {
        return latex.stream().map(line -> "\\[ " + line + " \\]\n").collect(Collectors.joining());
    }

    @Override
    public String toString() {
        return String.join("\n", text);
    }
}
