package dev.lifelab.internal.grid;

import dev.lifelab.numeric.Digits;
import java.text.Normalizer;
import java.util.Collection;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A typed cell that keeps its text as printed. A number's decimal mark is a matter for its whole column (see {@link
 * DecimalMark}), so the cell holds both readings.
 *
 * @param byPoint the value if the decimal mark is a point, or NaN. A duration is in its leading unit, so that 35:30 is
 *     35.5, and a workbook's date is in days from 1970.
 * @param byComma the value if the decimal mark is a comma, or NaN
 * @param before what is printed before the number, such as "&gt;"; or "@" for a workbook's time of day
 * @param after what is printed after it, such as "+" or "km", or a duration's leading unit if that is certain
 * @param style differs between cells of a workbook that differ in font or fill, and is negative for a cell of text files
 */
public record Cell(Kind kind, String text, double byPoint, double byComma, String before, String after, int style) {
    /** The cell with nothing in it. */
    public static final Cell EMPTY = word(Kind.EMPTY, "");

    /** The most columns that a message names. */
    public static final int MOST_NAMES = 50;

    /** No number or date is longer, so a longer text is not matched against their patterns. */
    private static final int LONGEST_TYPED = 400;

    private static final int LONGEST_SHOWN = 60;
    private static final Pattern POINT = pattern("\\.", ",");
    private static final Pattern COMMA = pattern(",", "\\.");
    private static final Pattern MARKED =
            Pattern.compile("([<>≤≥]=?)? ?([-+]?[.,]?\\d(?:[\\d.,'’]| (?=\\d))*+(?:[eE][-+]?\\d++)?) ?(\\D*)");
    private static final Pattern DURATION =
            Pattern.compile("([<>≤≥]=?)? ?(\\d{1,9}):([0-5]\\d)(?::([0-5]\\d))?(?:[.,](\\d+))? ?([+*]?)");
    private static final Pattern SMALL_DIGIT = Pattern.compile("(?<=\\d)(?=[¹²³⁰⁴-⁹₀-₉])");
    private static final Pattern ERROR = Pattern.compile("#[\\p{Lu}/0_]{2,}[!?]|#N/?[AVD]|#{3,}");

    /** What a cell holds. */
    public enum Kind {
        EMPTY,
        NUMBER,
        /** Text that is a number with a sign or a unit beside it, such as 120+, &gt;120 or 35 h. */
        MARKED,
        DURATION,
        DATE,
        TEXT,
        /** A spreadsheet's error, or a formula with no stored value. */
        ERROR
    }

    /** The cell that a piece of text stands for. The digits of any script become 0 to 9. */
    public static Cell of(String printed) {
        String text = clean(printed);
        if (text.indexOf('٫') >= 0) { // The Arabic decimal mark is never a thousands separator.
            Cell cell = of(text.replace('٫', '.'));
            return new Cell(cell.kind, cell.text, cell.byPoint, cell.byPoint, cell.before, cell.after, -1);
        }
        if (text.isEmpty()) {
            return EMPTY;
        }
        if (text.length() > LONGEST_TYPED) {
            return word(Kind.TEXT, text);
        }
        boolean word = Character.isLetter(text.charAt(0));
        Cell cell = word ? word(Kind.TEXT, text) : number(Kind.NUMBER, text, text, "", "");
        if (!cell.isNumber() && Dates.isDate(text)) {
            return word(Kind.DATE, text);
        }
        return word || cell.isNumber() ? cell : marked(text);
    }

    static Cell word(Kind kind, String text) {
        return new Cell(kind, text, Double.NaN, Double.NaN, "", "", -1);
    }

    /** Whether there is nothing in the cell. */
    public boolean isEmpty() {
        return kind == Kind.EMPTY;
    }

    /** Whether the cell is a plain number under one decimal mark or the other. */
    public boolean isNumber() {
        return kind == Kind.NUMBER;
    }

    /** Whether the cell is a number, with or without marks, or a duration. */
    public boolean hasValue() {
        return kind != Kind.DATE && !(Double.isNaN(byPoint) && Double.isNaN(byComma));
    }

    /** The text, but for a number that has only one reading its shortest form, so that 1.0 and 1 are one code. */
    public String code() {
        return isNumber() && (byPoint == byComma || Double.isNaN(byComma)) ? plain(byPoint) : text;
    }

    static String plain(double value) {
        return value == (int) value ? Integer.toString((int) value) : Digits.exact(value);
    }

    /** The plain number in the cell if {@code mark} is the decimal mark, or NaN. */
    public double number(char mark) {
        return isNumber() ? value(mark) : Double.NaN;
    }

    /** The value of the cell, whatever is printed beside it, if {@code mark} is the decimal mark; or NaN. */
    public double value(char mark) {
        return mark == '.' ? byPoint : byComma;
    }

    /** The cell as a message shows it. */
    public String shown() {
        return isEmpty() ? "empty" : quoted(text);
    }

    /** A text as a message shows it. */
    public static String quoted(String text) {
        return "\"" + start(text, LONGEST_SHOWN) + (text.length() > LONGEST_SHOWN ? "…" : "") + "\"";
    }

    /** The first few of some texts, as a message shows them. */
    public static String list(Collection<String> texts, int most) {
        return texts.stream()
                .limit(most)
                .map(Cell::quoted)
                .collect(Collectors.joining(", ", "", texts.size() > most ? " and more" : ""));
    }

    /** At most so many characters of a text, so that a huge cell costs no more than a long one. */
    public static String start(String text, int length) {
        return text.substring(0, Math.min(length, text.length()));
    }

    private static Cell marked(String text) {
        Matcher parts = DURATION.matcher(text);
        if (parts.matches()) {
            boolean seconds = parts.group(4) != null;
            double last = Double.parseDouble(parts.group(seconds ? 4 : 3) + "." + orEmpty(parts.group(5)));
            double sixtieths = seconds ? Double.parseDouble(parts.group(3)) + last / 60 : last;
            double value = Double.parseDouble(parts.group(2)) + sixtieths / 60;
            String after = (seconds ? "h" : "") + parts.group(6);
            return new Cell(Kind.DURATION, text, value, value, orEmpty(parts.group(1)), after, -1);
        }
        parts = MARKED.matcher(text);
        return parts.matches()
                ? number(Kind.MARKED, text, parts.group(2), orEmpty(parts.group(1)), parts.group(3))
                : word(ERROR.matcher(text).matches() ? Kind.ERROR : Kind.TEXT, text);
    }

    private static Cell number(Kind kind, String text, String digits, String before, String after) {
        // Most cells are digits with at most a point. They need a pattern only if the point could mark thousands.
        int dot = digits.indexOf('.');
        boolean plain = dot != 0
                && dot == digits.lastIndexOf('.')
                && digits.chars().allMatch(c -> c == '.' || (c >= '0' && c <= '9'));
        double point = plain ? Double.parseDouble(digits) : parse(digits, '.');
        double comma = plain && dot < 0 ? point : plain && digits.length() - dot != 4 ? Double.NaN : parse(digits, ',');
        return Double.isNaN(point) && Double.isNaN(comma)
                ? word(Kind.TEXT, text)
                : new Cell(kind, text, point, comma, before, after, -1);
    }

    private static double parse(String text, char mark) {
        if (!(mark == '.' ? POINT : COMMA).matcher(text).matches()) {
            return Double.NaN;
        }
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == mark || " '’.,".indexOf(c) < 0) {
                plain.append(c == mark ? '.' : c);
            }
        }
        return Double.parseDouble(plain.toString());
    }

    /** Without the invisible characters that copying and pasting leaves. */
    private static String clean(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            // Accented Latin letters and curly quotes, which fill many a remark, need no cleaning.
            if (c > '~' && !(c >= 'À' && c <= 'ÿ') && !(c >= '‘' && c <= '„')) {
                return normal(text);
            }
        }
        return text.trim();
    }

    private static String normal(String text) {
        // Normalising alone would turn a footnote or a power into one more digit.
        String normal = Normalizer.isNormalized(text, Normalizer.Form.NFKC)
                ? text
                : Normalizer.normalize(SMALL_DIGIT.matcher(text).replaceAll("^"), Normalizer.Form.NFKC);
        StringBuilder clean = new StringBuilder(normal.length());
        for (int i = 0; i < normal.length(); i++) {
            char c = normal.charAt(i);
            int type = Character.getType(c);
            if (type == Character.DECIMAL_DIGIT_NUMBER) {
                clean.append(Character.digit(c, 10));
            } else if (type != Character.FORMAT) {
                clean.append(type == Character.SPACE_SEPARATOR ? ' ' : c == '−' ? '-' : c == '٬' ? '\'' : c);
            }
        }
        return clean.toString().trim();
    }

    private static String orEmpty(String group) {
        return group == null ? "" : group;
    }

    private static Pattern pattern(String mark, String thousands) {
        String group = "[ '’" + thousands + "]";
        String whole = "(?:\\d++|[1-9]\\d{0,2}(?:" + group + "\\d{3}){1,6}|[1-9]\\d?(?:" + group + "\\d\\d){1,6}"
                + group + "\\d{3})";
        return Pattern.compile("[+-]?(?:" + whole + "(?:" + mark + "\\d*+)?|" + mark + "\\d++)(?:[eE][+-]?\\d++)?");
    }
}
