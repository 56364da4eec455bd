package dev.lifelab.internal.grid;

import dev.lifelab.internal.grid.Cell.Kind;
import dev.lifelab.numeric.Digits;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A workbook's number format (ECMA-376, part 1, 18.8.30 and 31), which says what a stored number is and how it is shown. */
final class CellFormat {
    private static final Pattern TOKEN =
            Pattern.compile("(?is)\"([^\"]*)\"|\\\\(.)|[_*].|\\[(?:([hms])+|[^]]*)]|general|.");
    private static final Pattern DECIMALS = Pattern.compile("[#,]*0+(?:\\.(0{1,30}))?");

    private static final Pattern CONDITION = Pattern.compile("\\[([<>=]{1,2}) *(-?\\d+\\.?\\d*(?:[eE][-+]?\\d+)?)]");

    /** A format that shows days but no month or year is a duration below this, which as a date would be in 1927. */
    private static final double LONGEST_DAYS = 10_000;

    private static final Section PLAIN = new Section("#", "", "", null);

    static final CellFormat GENERAL = new CellFormat("General", 0);

    /** One part of a format: its code without the literal text, which stands before and after the digits, and its condition or null. */
    private record Section(String code, String before, String after, DoublePredicate condition) {}

    private final List<Section> sections = new ArrayList<>();
    private final int style;

    CellFormat(String format, int style) {
        this.style = style;
        StringBuilder code = new StringBuilder();
        StringBuilder before = new StringBuilder();
        StringBuilder after = new StringBuilder();
        DoublePredicate condition = null;
        for (Matcher token = TOKEN.matcher(Cell.start(format, 255) + ";"); token.find(); ) {
            String text = token.group();
            Matcher test = CONDITION.matcher(text);
            if (text.equals(";")) {
                sections.add(new Section(code.toString(), before.toString(), after.toString(), condition));
                condition = null;
                List.of(code, before, after).forEach(part -> part.setLength(0));
            } else if (test.matches()) {
                double limit = Double.parseDouble(test.group(2));
                condition = x -> test.group(1).contains(x < limit ? "<" : x > limit ? ">" : "=");
            } else if (token.group(1) != null || token.group(2) != null || "+<>≥≤ ".contains(text)) {
                boolean exponent = text.equals("+") && code.toString().endsWith("e");
                String literal = token.group(1) != null ? token.group(1) : text.substring(text.length() - 1);
                (exponent ? code : code.isEmpty() ? before : after).append(literal);
            } else if (token.group(3) != null) {
                code.append('[').append(token.group(3).toLowerCase(Locale.ROOT)).append(']');
            } else if (text.length() == 1 || text.equalsIgnoreCase("general")) {
                code.append(text.length() == 1 ? text.toLowerCase(Locale.ROOT) : "#");
            }
        }
    }

    /** The code of a format that a workbook does not spell out, as far as it matters here. Those from 27 on are East Asian and Thai dates. */
    static String builtIn(int id) {
        boolean date =
                (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
        return switch (id) {
            case 1, 3 -> "0";
            case 2, 4 -> "0.00";
            case 20, 21 -> "h:mm";
            case 45, 47 -> "mm:ss";
            case 46 -> "[h]:mm";
            default -> date ? "yyyy-mm-dd" : "General";
        };
    }

    /** The cell for a stored number, where {@code epoch} is the number that stands for the start of 1970. */
    Cell cell(double value, int epoch) {
        Section section = section(value);
        String code = section.code();
        if (!Double.isFinite(value)) {
            return Cell.word(Kind.ERROR, Double.toString(value));
        }
        if (code.isEmpty()
                && (section.condition() != null
                        ? !section.before().isBlank()
                        : section.before().chars().anyMatch(Character::isLetter))) {
            return Cell.of(section.before());
        }
        boolean clock = code.contains("h") || code.contains("s") || code.contains("[m]");
        boolean days = code.matches("d{1,2}([ :]*h.*| *)") && value < LONGEST_DAYS;
        if (!days && (code.contains("y") || code.contains("d") || (code.contains("m") && !clock))) {
            String text = Math.abs(value) < 3e6
                    ? LocalDate.ofEpochDay((long) Math.floor(value) - epoch).toString()
                    : "####";
            return new Cell(Kind.DATE, text, value - epoch, value - epoch, "", "", style);
        }
        if (clock || days) {
            // Durations are stored in days and shown in their leading unit, which only brackets or days make certain.
            int seconds = days ? 86_400 : code.contains("h") ? 3600 : code.contains("m") ? 60 : 1;
            String unit = days ? "d" : seconds == 3600 ? "h" : seconds == 60 ? "min" : "s";
            double amount = Math.rint(value * 86_400e6) / (seconds * 1e6);
            String text = Digits.brief(amount) + " " + unit;
            return new Cell(Kind.DURATION, text, amount, amount, days || code.contains("[") ? "" : "@", unit, style);
        }
        String text = (section.before() + digits(value, code) + section.after()).trim();
        String before = section.before().trim();
        return new Cell(Kind.NUMBER, text, value, value, before, section.after().trim(), style);
    }

    /** The first section whose condition holds. Without conditions they are for positive numbers, negative ones and 0. */
    private Section section(double value) {
        for (int i = 0; i < sections.size(); i++) {
            DoublePredicate condition = sections.get(i).condition();
            boolean bySign = i == 0 ? value > 0 || (value == 0 && sections.size() == 2) : value < 0;
            if (condition != null ? condition.test(value) : bySign || i == Math.min(2, sections.size() - 1)) {
                return sections.get(i);
            }
        }
        return PLAIN;
    }

    private static String digits(double value, String code) {
        Matcher decimals = DECIMALS.matcher(code);
        if (!decimals.matches()) {
            return Cell.plain(value);
        }
        int places = decimals.group(1) == null ? 0 : decimals.group(1).length();
        return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).toPlainString();
    }
}
