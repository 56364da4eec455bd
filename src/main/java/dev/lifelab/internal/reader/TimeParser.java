package dev.lifelab.internal.reader;

import static dev.lifelab.internal.reader.ReadDiagnostics.call;

import dev.lifelab.internal.grid.AmbiguousInputException;
import dev.lifelab.internal.grid.Cell;
import dev.lifelab.internal.grid.Cell.Kind;
import dev.lifelab.internal.grid.Dates;
import dev.lifelab.internal.grid.DecimalMark;
import dev.lifelab.internal.grid.Grid;
import dev.lifelab.internal.grid.Row;
import dev.lifelab.numeric.Check;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads cells as times in one unit, whether they are numbers, marked numbers, durations, ranges or dates. */
public final class TimeParser {
    static final double NEVER = Double.POSITIVE_INFINITY;

    private static final double DAY = 86_400;
    private static final Map<Vocabulary, Double> SECONDS = Map.ofEntries(
            Map.entry(Vocabulary.SECONDS, 1.0),
            Map.entry(Vocabulary.MINUTES, 60.0),
            Map.entry(Vocabulary.HOURS, 3600.0),
            Map.entry(Vocabulary.DAYS, DAY),
            Map.entry(Vocabulary.WEEKS, 7 * DAY),
            Map.entry(Vocabulary.MONTHS, 30.4375 * DAY),
            Map.entry(Vocabulary.YEARS, 365.25 * DAY));
    private static final Pattern RANGE = Pattern.compile(
            "[(\\[]?(\\d[\\d.,]*?) ?(?:[-–—;]|\\.\\.|to|bis|, |(?<=^[(\\[][\\d.]{1,20}),) ?(\\d[\\d.,]*+)[)\\]]?");
    private static final Pattern OPEN_START = Pattern.compile("(?i)[*<]|-(∞|inf|infinity)");
    private static final Pattern OPEN_END = Pattern.compile("(?i)[*∞>]|\\+?inf(inity)?");

    /** The ages between which a unit failed. They are equal for an exact time, and the second is infinite for a survivor. */
    record Span(double lower, double upper) {}

    /** What is written after a number. */
    private record Suffix(String unit, double seconds, boolean survivor) {
        static Suffix ofUnit(String unit) {
            return new Suffix(unit, TimeParser.seconds(unit), false);
        }
    }

    final char mark;
    private final boolean markKnown;
    private final SurveyedTable source;
    private final ReaderOptions options;
    private final ColumnRoles roles;
    private final Map<String, Suffix> suffixes = new HashMap<>();
    private final boolean unitNamed;
    private double unit;
    private String firstUnit = "";
    private double firstSeconds;
    private String firstWithUnit = "";
    private String firstBare = "";

    TimeParser(SurveyedTable source, ColumnRoles roles) {
        this.source = source;
        this.roles = roles;
        options = source.options;
        List<ColumnProfile> columns = EnumSet.range(ColumnRole.TIME, ColumnRole.SURVIVOR_TIMES).stream()
                .map(roles::get)
                .filter(Objects::nonNull)
                .toList();
        DecimalMark marks = new DecimalMark();
        columns.forEach(column -> marks.add(column.marks));
        mark = marks.settle(options.decimal, source.grid.layout());
        markKnown = !options.decimal.isEmpty() || marks.isCertain() || source.grid.layout() == Grid.Layout.COMMAS;
        source.log.step("decimal mark", mark == '.' ? "point" : "comma");
        if (!markKnown && mark == '.' && !marks.oddPoint().isEmpty()) {
            source.log.caution(
                    "In " + columns.get(0) + ", the point of " + marks.oddPoint()
                            + " was read as a decimal mark, but could mark thousands",
                    ".decimal('.')",
                    ".decimal(',')");
        }
        double heading =
                roles.has(ColumnRole.START) ? 0 : longestUnit(list -> Vocabulary.has(columns.get(0).name, list));
        unit = options.unit.map(TimeParser::seconds).orElse(heading);
        unitNamed = unit > 0;
    }

    /** The length of a unit of time in seconds, or 0 if the text is none. */
    static double seconds(String text) {
        List<String> words = Vocabulary.of(text);
        return longestUnit(list -> Vocabulary.is(words, list));
    }

    private static double longestUnit(Predicate<Vocabulary> named) {
        return SECONDS.keySet().stream()
                .filter(named)
                .mapToDouble(SECONDS::get)
                .max()
                .orElse(0);
    }

    public static boolean isUnit(String text) {
        return seconds(text) > 0 || Vocabulary.is(text, Vocabulary.OTHER_UNIT);
    }

    /** The two ends of a cell such as 100-200 or (100, 200], or none. */
    static List<Cell> range(Cell cell) {
        if (cell.kind() != Kind.TEXT
                || cell.text().length() > 60
                || Character.isLetter(cell.text().charAt(0))) {
            return List.of();
        }
        Matcher ends = RANGE.matcher(cell.text());
        return ends.matches() ? List.of(Cell.of(ends.group(1)), Cell.of(ends.group(2))) : List.of();
    }

    /** Whether a count with two readings, such as 1.000, may be read with the times' decimal mark. */
    boolean isMarkKnown() {
        return markKnown;
    }

    /** A cell that stands by itself: 35 is exact, 120+ and &gt;120 are survivors, and &lt;35 and 100-200 are intervals. */
    Span span(Row row, ColumnProfile column) {
        Cell cell = column.in(row);
        List<Cell> ends = range(cell);
        if (!ends.isEmpty() && ends.get(0).value(mark) < ends.get(1).value(mark)) {
            double lower = inUnit(row, column, ends.get(0).value(mark));
            return new Span(lower, inUnit(row, column, ends.get(1).value(mark)));
        }
        double time = value(row, column, false);
        if (cell.before().startsWith("<") || cell.before().startsWith("≤")) {
            return new Span(0, time);
        }
        boolean survivor = cell.before().startsWith(">")
                || cell.before().startsWith("≥")
                || suffix(cell, column).survivor();
        if (cell.text().startsWith("+") && !roles.has(ColumnRole.STATUS)) {
            survivor |= options.survivorWhen.contains("+");
            if (options.survivorWhen.isEmpty() && !options.allFailed) {
                source.log.caution(
                        "In " + column + ", the plus before " + cell.shown()
                                + " was read as a sign, but could mark a survivor",
                        call("survivorWhen", "+"),
                        ".allFailed()");
            }
        }
        return new Span(time, survivor ? NEVER : time);
    }

    /** One end of an interval, or an entry age, which may be 0 or be left {@code open}. */
    double end(Row row, ColumnProfile column, double open) {
        Cell cell = column.in(row);
        Pattern sign = open == 0 ? OPEN_START : OPEN_END;
        if (!cell.hasValue()
                && (ColumnProfile.isBlank(cell) || sign.matcher(cell.text()).matches())) {
            return open;
        }
        if (!cell.isNumber()
                && (suffix(cell, column).survivor() || cell.before().matches("[<>≤≥].*"))) {
            throw column.refusal(row, "the time", "a plain number");
        }
        return value(row, column, true);
    }

    /** The life between a row's start and its end. A unit with no end is still running on the date of the data. */
    Span between(Row row) {
        ColumnProfile start = roles.get(ColumnRole.START);
        ColumnProfile end = roles.get(ColumnRole.END);
        Cell last = end.in(row);
        boolean running = ColumnProfile.isBlank(last) && start.isDates();
        if (running && options.asOf.isEmpty()) {
            throw new AmbiguousInputException(
                    "row " + row.number() + " has no date in " + end + ", so its age is not known",
                    ".asOf(\"yyyy-mm-dd\"), the day on which it was still running");
        }
        double life;
        if (start.isDates()) {
            double days = (running ? Dates.days(Cell.of(options.asOf.orElseThrow()), true) : date(row, end))
                    - date(row, start);
            unit = unit > 0 ? unit : DAY;
            life = Math.rint(days * DAY * 1000) / (unit * 1000);
            source.log.step("unit", options.unit.orElse("days"));
        } else {
            life = value(row, end, true) - value(row, start, true);
        }
        if (!(life > 0)) {
            throw new IllegalArgumentException("in row " + row.number() + ", " + end + " is not after " + start);
        }
        return new Span(life, running ? NEVER : life);
    }

    private double date(Row row, ColumnProfile column) {
        ColumnProfile start = roles.get(ColumnRole.START);
        ColumnProfile end = roles.get(ColumnRole.END);
        boolean dayFirst = start.dayFirst && end.dayFirst;
        if (options.dayFirst.isEmpty()
                && dayFirst == (start.monthFirst && end.monthFirst)
                && (start.orderMatters || end.orderMatters)) {
            throw new AmbiguousInputException(
                    "the dates in " + start + " and " + end + " are ambiguous: the day or the month could come first",
                    ".dayFirst(true) or .dayFirst(false)");
        }
        double days = Dates.days(column.in(row), options.dayFirst.orElse(dayFirst));
        if (Double.isNaN(days)) {
            throw Check.refusal(
                    column + " in row " + row.number(), column.in(row).shown(), "a date");
        }
        return days;
    }

    private double value(Row row, ColumnProfile column, boolean zeroAllowed) {
        Cell cell = column.in(row);
        double value = cell.hasValue() ? cell.value(mark) : Double.NaN;
        if (!(value < NEVER && (value > 0 || (zeroAllowed && value == 0)))) {
            throw Check.refusal(
                    "the time in row " + row.number(),
                    cell.shown() + (cell.kind() == Kind.DATE ? ", a date" : ""),
                    "a positive number, in " + column);
        }
        return inUnit(row, column, value);
    }

    /** A value of a row's cell in the unit of the data. The first cells with a unit and without one are noted. */
    private double inUnit(Row row, ColumnProfile column, double value) {
        Cell cell = column.in(row);
        Suffix suffix = roles.has(ColumnRole.UNIT_COLUMN) && cell.after().isEmpty()
                ? suffixes.computeIfAbsent(
                        roles.cell(ColumnRole.UNIT_COLUMN, row).text(), Suffix::ofUnit)
                : suffix(cell, column);
        if (cell.kind() == Kind.DURATION) {
            return duration(cell, column, value, suffix.seconds());
        }
        if (suffix.unit().isEmpty() || (cell.isNumber() && !isUnit(suffix.unit()))) {
            firstBare = firstBare.isEmpty() && value > 0 ? cell.shown() + " in row " + row.number() : firstBare;
        } else if (firstUnit.isEmpty()) {
            firstUnit = suffix.unit();
            firstSeconds = suffix.seconds();
            firstWithUnit = cell.shown() + " in row " + row.number();
        } else if (!suffix.unit().equals(firstUnit) && (suffix.seconds() == 0 || firstSeconds == 0)) {
            throw new IllegalArgumentException("in " + column + ", " + firstWithUnit + " and " + cell.shown()
                    + " in row " + row.number() + " are not in one unit");
        }
        return converted(value, suffix.seconds());
    }

    /** In 35:30 the first number is in the column's unit, which is the same arithmetic for hours and for minutes. */
    private double duration(Cell cell, ColumnProfile column, double value, double seconds) {
        boolean elapsed = cell.style() >= 0 ? cell.before().isEmpty() : seconds > 0 && column.max > 24;
        boolean settled = unitNamed && (unit == 3600 || (unit == 60 && seconds != 3600));
        if (!elapsed && !settled && options.unit.isEmpty()) {
            source.log.caution(
                    "In " + column + ", " + cell.shown() + " was read as "
                            + (seconds == 60 ? "minutes and seconds" : "hours and minutes")
                            + " of life, and not as a time of day or in another unit",
                    call("unit", "hours"),
                    call("unit", "minutes"));
        }
        return converted(value, seconds > 0 ? seconds : unit == 60 || unit == 1 ? 60 : 3600);
    }

    private double converted(double value, double seconds) {
        if (seconds > 0 && unit == 0) {
            unit = seconds;
        }
        return seconds == 0 || seconds == unit ? value : value * seconds / unit;
    }

    /** Checks, once all rows are read, that cells with a unit and cells without one can stand together. */
    void finish() {
        if (unit > 0 && (!firstUnit.isEmpty() || firstBare.isEmpty()) && !roles.has(ColumnRole.START)) {
            SECONDS.forEach((list, seconds) -> {
                if (seconds == unit) {
                    source.log.step("unit", list.name().toLowerCase(Locale.ROOT));
                }
            });
        }
        if (firstUnit.isEmpty() || firstBare.isEmpty() || (options.unit.isPresent() && isUnit(firstUnit))) {
            return;
        }
        ColumnProfile column = roles.has(ColumnRole.TIME)
                ? roles.get(ColumnRole.TIME)
                : roles.get(roles.has(ColumnRole.LOWER) ? ColumnRole.LOWER : ColumnRole.START);
        if (!isUnit(firstUnit) || firstUnit.equals("s")) {
            throw new AmbiguousInputException(
                    "the time " + firstWithUnit + " has a mark or a unit that " + firstBare + " lacks, in " + column,
                    call("survivorWhen", firstUnit)
                            + (isUnit(firstUnit) ? " or .unit(name)" : " if it marks a survivor"));
        }
        if (!unitNamed && !Vocabulary.of(column.name).containsAll(Vocabulary.of(firstUnit))) {
            source.log.caution(
                    "In " + column + ", " + firstBare + " has no unit, and was read in that of " + firstWithUnit,
                    call("unit", firstUnit));
        }
    }

    /** What the text after a number says: a unit, a word or a sign for a survivor, or both. */
    private Suffix suffix(Cell cell, ColumnProfile column) {
        if (suffixes.size() > 10_000) {
            throw new IllegalArgumentException("the times in " + column + " have too many kinds of text beside them");
        }
        return suffixes.computeIfAbsent(cell.after(), after -> {
            String text = after.replaceAll("[+*()\\[\\]]", " ").strip().toLowerCase(Locale.ROOT);
            String[] parts = text.split(" +", 2);
            boolean hasUnit = isUnit(parts[0]) && !options.survivorWhen.contains(parts[0]);
            String rest = !hasUnit ? text : parts.length > 1 ? parts[1] : "";
            boolean failure = CensoringStatus.of(rest) == CensoringStatus.FAILED
                    && !roles.has(ColumnRole.STATUS)
                    && options.survivorWhen.stream().noneMatch(rest::equalsIgnoreCase);
            String word = failure ? "" : rest;
            String sign = word.isEmpty() && after.contains("*") ? "*" : word;
            boolean chosen = options.survivorWhen.stream().anyMatch(sign::equalsIgnoreCase) && !sign.isEmpty();
            boolean survivor = chosen || (!options.allFailed && CensoringStatus.of(sign) == CensoringStatus.SURVIVED);
            if (survivor && !chosen && sign.length() < 3) {
                source.log.caution(
                        "In " + column + ", the mark of " + cell.shown() + " was taken to mean a survivor",
                        call("survivorWhen", sign),
                        ".allFailed()");
            }
            String name = survivor || word.isEmpty() ? (hasUnit ? parts[0] : "") : text;
            return new Suffix(name, seconds(name), survivor || after.contains("+"));
        });
    }
}
