package dev.lifelab.data;

import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * A column of numbers whose decimal mark is not known until all of it has been seen. Each cell is read both ways, and
 * a way is given up at the first cell that contradicts it.
 */
final class Numbers {
    private static final Pattern POINT = pattern("\\.", ",");
    private static final Pattern COMMA = pattern(",", "\\.");

    private final DoubleStream.Builder byPoint = DoubleStream.builder();
    private final DoubleStream.Builder byComma = DoubleStream.builder();
    private String onlyPoint = "";
    private String onlyComma = "";
    private String doubtfulComma = "";
    private String doubtfulPoint = "";
    private int doubtful;
    private boolean padded;
    private double largestPlain;
    private int size;

    /** The cell's value if {@code mark} is the decimal mark, or NaN. */
    static double parse(Object cell, char mark) {
        if (cell instanceof Double x) {
            return x;
        }
        String text = cell.toString();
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

    /** The cell without the plus that marks a survivor. */
    static Object withoutPlus(Object cell) {
        return cell instanceof String text && text.endsWith("+")
                ? text.substring(0, text.length() - 1).strip()
                : cell;
    }

    static boolean isNumber(Object cell) {
        return !Double.isNaN(parse(withoutPlus(cell), '.')) || !Double.isNaN(parse(withoutPlus(cell), ','));
    }

    /** Adds a cell, and says whether it is a positive number when read either way. */
    boolean add(Object cell, long row) {
        double point = parse(cell, '.');
        double comma = parse(cell, ',');
        byPoint.add(point);
        byComma.add(comma);
        size++;
        if (Double.isNaN(point)) {
            onlyComma = first(onlyComma, cell, row);
        } else if (Double.isNaN(comma)) {
            onlyPoint = first(onlyPoint, cell, row);
        } else if (point == comma) {
            largestPlain = Math.max(largestPlain, point);
        } else {
            doubtfulComma = point > comma ? first(doubtfulComma, cell, row) : doubtfulComma;
            doubtfulPoint = point < comma ? first(doubtfulPoint, cell, row) : doubtfulPoint;
            doubtful++;
            padded |= cell.toString().endsWith("0");
        }
        double value = Double.isNaN(point) ? comma : point;
        return value > 0 && value < Double.POSITIVE_INFINITY;
    }

    /** The decimal mark: the {@code chosen} one, or what the cells and then the file's delimiter imply. */
    char mark(String chosen, String delimiter) {
        if (!chosen.isEmpty()) {
            String contrary = chosen.equals(".") ? onlyComma : onlyPoint;
            if (!contrary.isEmpty()) {
                throw new IllegalArgumentException(
                        contrary + " is not a number with the decimal mark '" + chosen + "'");
            }
            return chosen.charAt(0);
        }
        if (!onlyPoint.isEmpty() && !onlyComma.isEmpty()) {
            throw new IllegalArgumentException(
                    onlyPoint + " has a decimal point but " + onlyComma + " a decimal comma; use one of them");
        }
        if (!onlyPoint.isEmpty() || !onlyComma.isEmpty()) {
            return onlyComma.isEmpty() ? '.' : ',';
        }
        return doubtful == 0 ? '.' : markByContext(delimiter);
    }

    /** Every marked cell is like 1,234 or 1.234, so only the other cells and the delimiter can tell. */
    private char markByContext(String delimiter) {
        // As in 450, 1,150, 2,070: decimals would be padded in every cell or in none, and nearer in size.
        boolean grouped = doubtful > 1 && largestPlain < 1000 && largestPlain >= (padded ? 1 : 100);
        // Spreadsheets write semicolons because the comma is their decimal mark.
        boolean semicolons = delimiter.equals("semicolon");
        if (doubtfulPoint.isEmpty() && (grouped || (semicolons && size > 1 && doubtful == size))) {
            return grouped ? '.' : ',';
        }
        if (doubtfulComma.isEmpty() && (semicolons ? grouped : delimiter.equals("comma") || !(grouped && padded))) {
            return semicolons ? ',' : '.';
        }
        throw Options.ambiguous(
                (doubtfulComma.isEmpty() ? doubtfulPoint : doubtfulComma)
                        + " is ambiguous: its mark could be a decimal mark or a thousands separator",
                ".decimal(',') or .decimal('.')");
    }

    double[] values(char mark) {
        return (mark == '.' ? byPoint : byComma).build().toArray();
    }

    private static String first(String known, Object cell, long row) {
        return known.isEmpty() ? "\"" + cell + "\" in row " + row : known;
    }

    private static Pattern pattern(String mark, String thousands) {
        String group = "[ '’" + thousands + "]";
        String whole = "(?:\\d++|[1-9]\\d{0,2}(?:" + group + "\\d{3}){1,6}|[1-9]\\d?(?:" + group + "\\d\\d){1,6}"
                + group + "\\d{3})";
        return Pattern.compile("[+-]?(?:" + whole + "(?:" + mark + "\\d*+)?|" + mark + "\\d++)(?:[eE][+-]?\\d++)?");
    }
}
