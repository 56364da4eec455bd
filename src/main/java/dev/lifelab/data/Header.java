package dev.lifelab.data;

import dev.lifelab.cells.Cell;
import dev.lifelab.cells.Cell.Kind;
import dev.lifelab.cells.Row;
import dev.lifelab.data.Options.Choice;
import dev.lifelab.numeric.Check;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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
    private static final Pattern UNDER_A_NAME = Pattern.compile("[-–/]|[(\\[].*[)\\]]|\\S/\\S|[^=]*+=.*|°.|%");

    static Header find(List<Row> head, Options options) {
        List<Row> rows =
                head.stream().filter(row -> row.width() > 0 && !isComment(row)).toList();
        int at = options.has(Choice.HEADER_ROW)
                ? chosen(rows, Long.parseLong(options.get(Choice.HEADER_ROW)))
                : best(rows);
        if (at < 0) {
            return new Header(0, 0, List.of(), List.of());
        }
        Row names = rows.get(at);
        Row last = at + 1 < rows.size() && isUnits(rows.get(at + 1), names) ? rows.get(at + 1) : names;
        return new Header(
                names.number(),
                last.number(),
                IntStream.range(0, names.cells().size())
                        .mapToObj(c ->
                                last.number() == names.number() || last.text(c).matches("[-–/]?")
                                        ? names.text(c)
                                        : names.text(c) + " (" + last.text(c).replaceAll("^[(\\[]|[)\\]]$", "") + ")")
                        .toList(),
                head.stream().filter(row -> row.number() < names.number()).toList());
    }

    boolean exists() {
        return !names.isEmpty();
    }

    /** Whether a row is a comment, or the fence around text that was pasted from Markdown. */
    static boolean isComment(Row row) {
        if (row.text(0).startsWith("```")) {
            return true;
        }
        return row.text(0).startsWith("# ")
                && row.cells().stream().skip(1).allMatch(cell -> cell.text().contains("="));
    }

    private static int chosen(List<Row> rows, long wanted) {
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
                        && (!cell.before().isEmpty() || cell.after().matches("[+*]") || Times.isUnit(cell.after())));
    }

    private static int score(List<Cell> cells) {
        // Names are short, so the words of a title's sentences do not count.
        List<List<String>> names = cells.stream()
                .map(cell -> Column.plain(cell.text()))
                .filter(name -> name.size() < 7)
                .toList();
        int time = names.stream().anyMatch(name -> Words.has(name, Words.TIME, Words.MORE_TIME)) ? 1 : 0;
        if (cells.size() == 1 || cells.get(0).text().matches("# (?!of ).*\\w \\w.*")) {
            return time;
        }
        return 3
                + time
                + (int) Stream.of(Words.SURE_STATUS, Words.COUNT)
                        .filter(role -> names.stream().anyMatch(name -> Words.has(name, role)))
                        .count();
    }

    private static boolean isUnits(Row row, Row names) {
        List<Cell> cells = row.filled();
        return (names.filled().size() > 1 || row.text(0).matches("[(\\[]\\D+[)\\]]"))
                && row.width() <= names.width()
                && cells.stream()
                        .anyMatch(
                                cell -> Times.isUnit(cell.text()) || cell.text().matches("[(\\[]\\D+[)\\]]"))
                && (cells.size() > 1 || row.number() == names.number() + 1)
                && cells.stream()
                        .allMatch(cell -> Times.isUnit(cell.text())
                                || UNDER_A_NAME.matcher(cell.text()).matches()
                                || (cell.text().length() == 1 && !cell.isNumber()))
                && (score(names.filled()) > 3
                        || score(cells) <= 3
                        || cells.stream().anyMatch(cell -> cell.text().length() < 4));
    }
}
