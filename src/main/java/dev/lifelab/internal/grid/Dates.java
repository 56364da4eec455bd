package dev.lifelab.internal.grid;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates as people type them, with or without a time of day. */
public final class Dates {
    private static final String MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
    private static final String PART = "(\\d{1,4}|(?:" + MONTHS + ")[a-z]{0,6})";
    private static final Pattern DATE = Pattern.compile("(?i)" + PART + "[-/. ] ?" + PART + "[-/., ] ?(\\d{1,4})"
            + "(?:[ T](\\d\\d?):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))? ?([ap]m)?Z?)?");

    private Dates() {}

    static boolean isDate(String text) {
        boolean possible = text.length() >= 6
                && (Character.isDigit(text.charAt(0))
                        || MONTHS.contains(text.substring(0, 3).toLowerCase(Locale.ROOT)));
        // Mixed separators, as in 7.5-10, make a range of numbers.
        return possible && DATE.matcher(text).matches() && !text.matches("[\\d.,]*(-\\d+[.,]|[.,]\\d+-)[\\d.,]*");
    }

    /** The days from the start of 1970 to a cell's date, or NaN if it is no date when read in that order. */
    public static double days(Cell cell, boolean dayFirst) {
        Matcher date = DATE.matcher(cell.text());
        if (cell.kind() != Cell.Kind.DATE || !Double.isNaN(cell.byPoint()) || !date.matches()) {
            return cell.kind() == Cell.Kind.DATE ? cell.byPoint() : Double.NaN;
        }
        boolean yearFirst = date.group(1).matches("\\d{4}");
        boolean monthSecond = yearFirst || isName(date.group(2)) || (dayFirst && !isName(date.group(1)));
        int year = part(date.group(yearFirst ? 1 : 3));
        int month = part(date.group(monthSecond ? 2 : 1));
        int day = part(date.group(yearFirst ? 3 : monthSecond ? 1 : 2));
        try {
            // Two-digit years turn at 1930, as they do in spreadsheets.
            return LocalDate.of(year + (year < 30 ? 2000 : year < 100 ? 1900 : 0), month, day)
                            .toEpochDay()
                    + hours(date) / 24;
        } catch (DateTimeException noSuchDay) {
            return Double.NaN;
        }
    }

    private static double hours(Matcher date) {
        if (date.group(4) == null) {
            return 0;
        }
        int hour = part(date.group(4));
        return (date.group(7) == null ? hour : hour % 12 + (date.group(7).equalsIgnoreCase("pm") ? 12 : 0))
                + part(date.group(5)) / 60.0
                + (date.group(6) == null ? 0 : Double.parseDouble(date.group(6)) / 3600);
    }

    private static boolean isName(String part) {
        return Character.isLetter(part.charAt(0));
    }

    private static int part(String part) {
        return isName(part)
                ? MONTHS.indexOf(part.substring(0, 3).toLowerCase(Locale.ROOT)) / 4 + 1
                : Integer.parseInt(part);
    }
}
