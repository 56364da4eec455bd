package dev.lifelab.data;

import dev.lifelab.numeric.Digits;
import java.text.Normalizer;
import java.util.List;

/** A row of a source, numbered as its user sees it. A cell is a stripped String or, if it was typed, a Double. */
record Row(long number, List<Object> cells) {
    Object cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    String text(int column) {
        return cell(column) instanceof Double x ? Digits.exact(x) : cell(column).toString();
    }

    List<Object> filled() {
        return cells.stream().filter(cell -> !"".equals(cell)).toList();
    }

    /** The number of cells up to the last that is filled. */
    int width() {
        int width = cells.size();
        while (width > 0 && "".equals(cells.get(width - 1))) {
            width--;
        }
        return width;
    }

    /** Without the invisible characters that copying and pasting leaves. */
    static String clean(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > '~') {
                return Normalizer.normalize(text, Normalizer.Form.NFKC)
                        .replaceAll("[\\u200b\\u200e\\u200f\\ufeff]", "")
                        .replaceAll("\\h", " ")
                        .strip();
            }
        }
        return text.strip();
    }
}
