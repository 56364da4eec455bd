package dev.lifelab.internal.grid;

/**
 * The evidence of a column's decimal mark, which is not known until all of it has been seen. A mark is given up at the
 * first cell that contradicts it.
 */
public final class DecimalMark {
    /** Plain numbers this large are near enough to 1,150 for its mark to be taken for thousands. */
    private static final double NEAR_THOUSAND = 100;

    private String onlyPoint = "";
    private String onlyComma = "";
    private String doubtfulComma = "";
    private String doubtfulPoint = "";
    private int doubtful;
    private boolean padded;
    private double largestPlain;
    private int size;

    /** Takes note of a cell, if it has a value. */
    public void add(Cell cell, long row) {
        double point = cell.byPoint();
        double comma = cell.byComma();
        if (!cell.hasValue()) {
            return;
        }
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
            padded |= Math.max(point, comma) % 10 == 0;
        }
    }

    /** Takes note of all that was seen in another column. */
    public void add(DecimalMark other) {
        onlyPoint = onlyPoint.isEmpty() ? other.onlyPoint : onlyPoint;
        onlyComma = onlyComma.isEmpty() ? other.onlyComma : onlyComma;
        doubtfulComma = doubtfulComma.isEmpty() ? other.doubtfulComma : doubtfulComma;
        doubtfulPoint = doubtfulPoint.isEmpty() ? other.doubtfulPoint : doubtfulPoint;
        doubtful += other.doubtful;
        padded |= other.padded;
        largestPlain = Math.max(largestPlain, other.largestPlain);
        size += other.size;
    }

    /** Whether some cell can be read with only one of the marks. */
    public boolean isCertain() {
        return !onlyPoint.isEmpty() || !onlyComma.isEmpty();
    }

    /** A cell like 1.155 among others like 850, whose point may mark thousands; or nothing. */
    public String oddPoint() {
        return !isCertain() && doubtfulComma.isEmpty() && largestPlain >= NEAR_THOUSAND ? doubtfulPoint : "";
    }

    /** The decimal mark: the {@code chosen} one if that is not empty, or what the cells and then the delimiter imply. */
    public char settle(String chosen, Grid.Layout layout) {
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
        if (isCertain()) {
            return onlyComma.isEmpty() ? '.' : ',';
        }
        return doubtful == 0 ? '.' : byContext(layout);
    }

    /** Every marked cell is like 1,234 or 1.234, so only the other cells and the delimiter can tell. */
    private char byContext(Grid.Layout layout) {
        // As in 450, 1,150, 2,070: decimals would be padded in every cell or in none, and nearer in size.
        boolean grouped = doubtful > 1 && largestPlain < 1000 && largestPlain >= (padded ? 1 : NEAR_THOUSAND);
        // Spreadsheets write semicolons because the comma is their decimal mark.
        boolean semicolons = layout == Grid.Layout.SEMICOLONS;
        if (doubtfulPoint.isEmpty() && (grouped || (semicolons && size > 1 && doubtful == size))) {
            return grouped ? '.' : ',';
        }
        if (doubtfulComma.isEmpty() && (semicolons ? grouped : layout == Grid.Layout.COMMAS || !(grouped && padded))) {
            return semicolons ? ',' : '.';
        }
        throw new AmbiguousInputException(
                (doubtfulComma.isEmpty() ? doubtfulPoint : doubtfulComma)
                        + " is ambiguous: its mark could be a decimal mark or a thousands separator",
                ".decimal(',') or .decimal('.')");
    }

    private static String first(String known, Cell cell, long row) {
        return known.isEmpty() ? cell.shown() + " in row " + row : known;
    }
}
