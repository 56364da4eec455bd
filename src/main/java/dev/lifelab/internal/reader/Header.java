package dev.lifelab.internal.reader;

import dev.lifelab.internal.grid.Cell;
import dev.lifelab.internal.grid.Cell.Kind;
import dev.lifelab.internal.grid.Row;
import dev.lifelab.numeric.Check;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The row that names the columns.
 *
 * @param number its number, or 0 if there is none
 * @param last the last row before the data, which may be a row of units
 * @param names the names with their units, or none
 * @param above the rows above it
 */
record Header(long number, long last, List<String> names, List<Row> above) {
    private static final Pattern BAD_VALUE = Pattern.compile(
            "(?i:[-+<>~.]?\\s*+\\d\\S*+( \\S+)?|n/?a|nan|null|-?inf(inity)?|[-?]|#\\S+)|[lIoO]++\\d[\\dlIoO.,]*+");

    /** The score of a row of several texts. Each kind of name that is recognised in it adds 1. */
    private static final int SEVERAL_CELLS = 3;

    private static final int MOST_WORDS_IN_NAME = 6;
    private static final String BRACKETED = "[(\\[]\\D+[)\\]]";
    private static final Pattern UNDER_A_NAME = Pattern.compile("[-–/]|[(\\[].*[)\\]]|\\S/\\S|[^=]*+=.*|°.|%");

    /** The header among the first rows: the {@code chosen} one, or else the likeliest. */
    static Header find(List<Row> head, Optional<Integer> chosen) {
        List<Row> rows =
                head.stream().filter(row -> row.width() > 0 && !isComment(row)).toList();
        int at = chosen.isPresent() ? indexOf(rows, chosen.get()) : best(rows);
        if (at < 0) {
            return new Header(0, 0, List.of(), List.of());
        }
        Row names = rows.get(at);
        Row last = at + 1 < rows.size() && isUnits(rows.get(at + 1), names) ? rows.get(at + 1) : names;
        List<String> full = new ArrayList<>();
        for (int c = 0; c < names.cells().size(); c++) {
            String unit = last.equals(names) ? "" : last.text(c);
            full.add(names.text(c)
                    + (unit.matches("[-–/]?") ? "" : " (" + unit.replaceAll("^[(\\[]|[)\\]]$", "") + ")"));
        }
        List<Row> above =
                head.stream().filter(row -> row.number() < names.number()).toList();
        return new Header(names.number(), last.number(), full, above);
    }

    boolean exists() {
        return !names.isEmpty();
    }

    /** Whether a row is a comment, or a fence or a table's rule in Markdown. */
    static boolean isComment(Row row) {
        boolean rule = row.text(1).contains("-")
                && row.filled().stream().allMatch(cell -> cell.text().matches("[-:]{3,}"));
        return rule
                || row.text(0).startsWith("```")
                || (row.text(0).startsWith("# ")
                        && row.cells().stream()
                                .skip(1)
                                .allMatch(cell -> cell.text().contains("=")));
    }

    private static int indexOf(List<Row> rows, long wanted) {
        int at = rows.stream().map(Row::number).toList().indexOf(wanted);
        if (at < 0 && wanted > 0) {
            throw Check.refusal("headerRow", wanted, "a filled row near the top, or 0 for none");
        }
        return at;
    }

    /** The most header-like row above the data. */
    private static int best(List<Row> rows) {
        int best = -1;
        int bestScore = -1;
        boolean dataSince = false;
        for (int at = 0; at < rows.size(); at++) {
            List<Cell> cells = rows.get(at).filled();
            if (best >= 0 && best == at - 1 && isUnits(rows.get(at), rows.get(best))) {
                continue;
            }
            // A mistyped or missing first value must be reported, not taken for a header.
            if (isValue(cells.get(0)) || BAD_VALUE.matcher(cells.get(0).text()).matches()) {
                boolean datedTitle = cells.size() == 1 && cells.get(0).kind() == Kind.DATE && best < 0;
                if (!datedTitle) {
                    break;
                }
            } else if (cells.stream().anyMatch(Header::isValue)
                    || cells.stream().filter(cell -> cell.kind() == Kind.DATE).count() > 1) {
                dataSince = true;
            } else if (score(cells) > bestScore || (score(cells) == bestScore && !dataSince)) {
                best = at;
                bestScore = score(cells);
                dataSince = false;
            }
        }
        return best;
    }

    private static boolean isValue(Cell cell) {
        return cell.isNumber()
                || cell.kind() == Kind.DURATION
                || cell.kind() == Kind.ERROR
                || (cell.hasValue()
                        && (!cell.before().isEmpty()
                                || cell.after().matches("[+*]")
                                || TimeParser.isUnit(cell.after())));
    }

    private static int score(List<Cell> cells) {
        // Names are short, so the words of a title's sentences do not count.
        List<List<String>> names = cells.stream()
                .map(cell -> ColumnProfile.plain(cell.text()))
                .filter(name -> name.size() <= MOST_WORDS_IN_NAME)
                .toList();
        int time = names.stream().anyMatch(name -> Vocabulary.has(name, Vocabulary.ANY_TIME)) ? 1 : 0;
        if (cells.size() == 1 || cells.get(0).text().matches("# (?!of ).*\\w \\w.*")) {
            return time;
        }
        return SEVERAL_CELLS
                + time
                + (int) Stream.of(Vocabulary.SURE_STATUS, Vocabulary.COUNT)
                        .filter(role -> names.stream().anyMatch(name -> Vocabulary.has(name, role)))
                        .count();
    }

    private static boolean isUnits(Row row, Row names) {
        List<String> texts = row.filled().stream().map(Cell::text).toList();
        boolean placed = (names.filled().size() > 1 || row.text(0).matches(BRACKETED))
                && (texts.size() > 1 || row.number() == names.number() + 1)
                && row.width() <= names.width();
        boolean noHeader = score(names.filled()) > SEVERAL_CELLS
                || score(row.filled()) <= SEVERAL_CELLS
                || texts.stream().anyMatch(t -> t.length() < 4);
        return placed
                && noHeader
                && texts.stream().anyMatch(t -> TimeParser.isUnit(t) || t.matches(BRACKETED))
                && row.filled().stream().allMatch(Header::mayStandUnderName);
    }

    private static boolean mayStandUnderName(Cell cell) {
        String text = cell.text();
        return TimeParser.isUnit(text)
                || UNDER_A_NAME.matcher(text).matches()
                || (text.length() == 1 && !cell.isNumber());
    }
}
