package dev.lifelab.internal.reader;

import dev.lifelab.internal.grid.Cell;
import dev.lifelab.internal.grid.Cell.Kind;
import dev.lifelab.internal.grid.Dates;
import dev.lifelab.internal.grid.DecimalMark;
import dev.lifelab.internal.grid.Row;
import dev.lifelab.numeric.Check;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A column's name, and what one pass over all its cells has shown of its contents. */
final class ColumnProfile {
    private static final Set<String> MISSING = Set.of(
            "|na|n/a|n.a.|nan|null|<na>|missing|unknown|tbd|?|.|-|--|–|—|k.a.|unbekannt|desconocido|s/d|n/d|غير معروف"
                    .split("\\|"));
    private static final int LONGEST_MISSING = "desconocido".length();
    private static final int LONGEST_CODE = 200;

    /** Whole numbers from here on are likelier to be serial numbers or times than counts of units. */
    static final int LARGE_NUMBER = 100;

    /** The distinct cells that are kept, of one column and of all together, which bounds the memory. */
    private static final int MOST_DISTINCT = 2000;

    private static final int MOST_DISTINCT_IN_ALL = 200_000;

    final int index;
    final String name;
    final List<String> words;
    final DecimalMark marks = new DecimalMark();

    /** The first few distinct cells, each with the first row that has it. */
    private final Map<String, Map.Entry<Cell, Long>> distinct = new LinkedHashMap<>();

    private final int mostDistinct;
    private final boolean unique;

    int rows;
    int blanks;

    /** Blanks, errors and words such as NA. */
    int missing;

    /** Numbers, durations and ranges, with or without marks. */
    int values;

    /** Numbers that have no unit beside them. */
    int numbers;

    int wholes;
    int dates;
    int sentences;
    int atMax;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    double sum;
    double last;
    boolean rising = true;
    boolean neverRising = true;
    boolean neverFalling = true;
    boolean dayFirst = true;
    boolean monthFirst = true;
    boolean orderMatters;
    boolean stylesDiffer;
    private int style = -1;
    double earliest = Double.POSITIVE_INFINITY;

    /** {@code unique} says whether no other column has the name, and {@code columns} how many share the memory. */
    ColumnProfile(int index, String name, boolean unique, int columns) {
        this.index = index;
        this.name = name.isEmpty() ? "column " + (index + 1) : name;
        this.unique = unique;
        words = plain(name);
        mostDistinct = Math.max(20, Math.min(MOST_DISTINCT, MOST_DISTINCT_IN_ALL / columns));
    }

    /** The words of a name, without digits or a unit in brackets. */
    static List<String> plain(String name) {
        String start = Cell.start(name, LONGEST_CODE);
        return Vocabulary.of(
                start.replaceAll("\\([^)]*\\)|\\[[^]]*]|\\d", " ").replaceAll("(?i)\\bno(?=\\.| of )|#", " number "));
    }

    static boolean isMissing(Cell cell) {
        return cell.kind() == Kind.ERROR
                || (!cell.hasValue()
                        && cell.text().length() <= LONGEST_MISSING
                        && MISSING.contains(cell.text().toLowerCase(Locale.ROOT)));
    }

    /** Whether a cell was left open on purpose, which an error was not. */
    static boolean isBlank(Cell cell) {
        return isMissing(cell) && cell.kind() != Kind.ERROR;
    }

    /** The one form in which codes are compared. */
    static String code(Cell cell) {
        return cell.code().toLowerCase(Locale.ROOT);
    }

    static String code(String text) {
        return code(Cell.of(text));
    }

    Cell in(Row row) {
        return row.cell(index);
    }

    /** The refusal of this column's cell in a row, which holds {@code what} and must be as {@code allowed}. */
    IllegalArgumentException refusal(Row row, String what, String allowed) {
        return Check.refusal(what + " in row " + row.number(), in(row).shown(), allowed + ", in " + this);
    }

    void add(Row row) {
        Cell cell = in(row);
        rows++;
        if (isMissing(cell)) {
            missing++;
            blanks += cell.isEmpty() ? 1 : 0;
            return;
        }
        if (distinct.size() < mostDistinct && !distinct.containsKey(cell.text())) {
            Cell kept = cell.text().length() > LONGEST_CODE ? Cell.of(Cell.start(cell.text(), LONGEST_CODE)) : cell;
            distinct.putIfAbsent(kept.text(), Map.entry(kept, row.number()));
        }
        if (cell.hasValue()) {
            marks.add(cell, row.number());
            addValue(cell);
        } else if (cell.kind() == Kind.DATE) {
            double byDay = Dates.days(cell, true);
            double byMonth = Dates.days(cell, false);
            dates++;
            dayFirst &= !Double.isNaN(byDay) || Double.isNaN(byMonth);
            monthFirst &= !Double.isNaN(byMonth) || Double.isNaN(byDay);
            orderMatters |= Double.compare(byDay, byMonth) != 0;
            earliest = Math.min(earliest, !Double.isNaN(byDay) ? byDay : Double.isNaN(byMonth) ? earliest : byMonth);
        } else {
            List<Cell> ends = TimeParser.range(cell);
            ends.forEach(end -> marks.add(end, row.number()));
            values += ends.isEmpty() ? 0 : 1;
        }
        boolean threeWords = cell.text().indexOf(' ') != cell.text().lastIndexOf(' ');
        sentences += threeWords && cell.kind() != Kind.DATE && !cell.isNumber() ? 1 : 0;
    }

    private void addValue(Cell cell) {
        double x = Double.isNaN(cell.byPoint()) ? cell.byComma() : cell.byPoint();
        rising &= values == 0 || x > last;
        neverRising &= values == 0 || x <= last;
        neverFalling &= values == 0 || x >= last;
        stylesDiffer |= style >= 0 && cell.style() >= 0 && cell.style() != style;
        style = Math.max(style, cell.style());
        values++;
        numbers +=
                cell.isNumber() || (cell.kind() == Kind.MARKED && cell.after().equals("+")) ? 1 : 0;
        wholes +=
                cell.isNumber() && x >= 0 && (x == Math.rint(x) || cell.byComma() == Math.rint(cell.byComma())) ? 1 : 0;
        atMax = x > max ? 1 : x == max ? atMax + 1 : atMax;
        min = Math.min(min, x);
        max = Math.max(max, x);
        sum += x;
        last = x;
    }

    /** Whether the name has an entry of any of the lists. */
    boolean named(Vocabulary... lists) {
        return Vocabulary.has(words, lists);
    }

    /** Whether the name, with anything in brackets, has no word that matters but entries of these lists. */
    boolean isOnly(Vocabulary... lists) {
        List<String> all = Vocabulary.of(name).stream()
                .filter(word -> !Character.isDigit(word.charAt(0)))
                .toList();
        return Vocabulary.without(Vocabulary.without(all, lists), Vocabulary.FILLER)
                        .isEmpty()
                && !Vocabulary.negates(words, lists);
    }

    /** Whether the name, without anything in brackets, is made up of entries of these lists. */
    boolean isMadeOf(Vocabulary... lists) {
        return Vocabulary.without(words, lists).isEmpty();
    }

    boolean namesTime() {
        return named(Vocabulary.ANY_TIME);
    }

    boolean namesSurvivors() {
        return named(Vocabulary.ANY_SURVIVAL) || Vocabulary.negates(words, Vocabulary.FAILED);
    }

    boolean namesStatus() {
        return named(Vocabulary.ANY_STATUS);
    }

    /** The first few distinct codes that are not missing, each with its first row. */
    Map<String, Long> codes() {
        Map<String, Long> codes = new LinkedHashMap<>();
        distinct.values().forEach(seen -> codes.putIfAbsent(code(seen.getKey()), seen.getValue()));
        return codes;
    }

    /** The first few distinct cells that are not missing. */
    List<Cell> cells() {
        return distinct.values().stream().map(Map.Entry::getKey).toList();
    }

    List<String> texts() {
        return List.copyOf(distinct.keySet());
    }

    int filled() {
        return rows - missing;
    }

    /** Whether hardly any value occurs twice. */
    boolean isVaried() {
        return distinct.size() == mostDistinct || 4L * distinct.size() > 3L * filled();
    }

    /** Whether some value occurs twice, as far as the first few distinct ones can show. */
    boolean hasRepeats() {
        return distinct.size() < Math.min(mostDistinct, filled());
    }

    /** Whether every cell that is filled is a whole number. */
    boolean isWhole() {
        return wholes > 0 && wholes == filled();
    }

    boolean isFlag() {
        return isWhole() && max <= 1;
    }

    boolean isDates() {
        return 2 * dates > filled();
    }

    /** Whether the cells number the rows, from wherever they start. */
    boolean isConsecutive() {
        return isWhole() && missing == 0 && rows > 2 && rising && max - min == rows - 1;
    }

    /** Whether the values rise, and have the sum that equal steps would give. */
    boolean isEvenlySpaced() {
        return rows > 3 && rising && 2 * sum == rows * (min + max);
    }

    /** Whether the cells are 1, 2, 3 and so on. */
    boolean isIndex() {
        return isConsecutive() && min == 1;
    }

    /** Whether the column only tells units apart: by its name, or by labels or numbers that run on or are all alike. */
    boolean isSerial() {
        if (namesTime()
                || named(Vocabulary.GROUP, Vocabulary.MODE, Vocabulary.COUNT, Vocabulary.ENTRY, Vocabulary.AT_RISK)
                || !isVaried()
                || filled() == 0) {
            return false;
        }
        boolean numbered = words.size() > 1 && words.get(words.size() - 1).matches("number|no|nr|num");
        if (isIndex() && named(Vocabulary.FAILED)) {
            return numbered || rows > 4;
        }
        if (named(Vocabulary.SERIAL)
                || numbered
                || (isConsecutive() && (min <= 1 || min >= LARGE_NUMBER || rows > 5))) {
            return !namesStatus() || named(Vocabulary.OTHER);
        }
        boolean labels = numbers == 0
                && dates == 0
                && cells().stream()
                        .allMatch(cell -> cell.text().matches("\\S{1,3}|\\S* ?\\S*\\d\\S*")
                                && !TimeParser.isUnit(cell.after())
                                && cell.kind() != Kind.DURATION);
        boolean alike = isWhole()
                && rows > 2
                && ((min >= 1000 && max < 1.2 * min) || cells().get(0).text().matches("0\\d+"));
        return missing == 0 && !namesStatus() && (labels || alike);
    }

    /** What an option calls the column. */
    String reference() {
        return unique && name.length() <= 60 ? name : "column " + (index + 1);
    }

    @Override
    public String toString() {
        return Cell.quoted(name);
    }
}
