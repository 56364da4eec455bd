package dev.lifelab.data;

import dev.lifelab.data.Options.Choice;
import dev.lifelab.data.Statuses.Sense;
import dev.lifelab.numeric.Check;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the header among a source's first rows, and the columns that hold the time, the status and the count. */
final class Layout {
    static final int NONE = -1;

    private static final Pattern TIME = words(
            "times?|life|lives|lifetimes?|ttf|tbf|futime|duration|age|hours?|hrs?|days?|weeks?|months?|years?"
                    + "|minutes?|seconds?|(kilo)?cycles?|km|miles|mileage|distance|revolutions|strengths?|zeit|dauer|temps|tiempo|^(t|h|min)$");
    private static final Pattern STATUS = words(
            "status|state|failed|failures?|fail|event|outcome|observed|delta|dead|died|death|uncensored|not censored|f s|f or s");
    private static final Pattern CENSORED =
            words("(?<!not )censored|suspended|suspension|survived|survivor|running|alive");
    /** Software disagrees on which way these count. */
    private static final Pattern UNDECIDED = words("cens|censor|censoring");

    private static final Pattern COUNT =
            words("counts?|qty|quantity|freq|frequency|anzahl|(number|no|num|n) (of )?(units|items)|number in state");
    private static final Pattern COUNT_OR_INDEX = words("^(n|number|num|units)$");
    private static final Pattern OTHER =
            words("date|id|mode|cause|stamp|serial|index|temperature|notes?|comments?|^(no|unit|row|item|obs)$");
    private static final Pattern REVERSED = Pattern.compile("(?i)0\\s*[=:]\\s*fail|1\\s*[=:]\\s*(cens|susp|surv)");
    private static final Pattern BAD_VALUE =
            Pattern.compile("(?i)[-+<>~.]?\\s*\\d\\S*( \\S+)?|n/?a|nan|null|-?inf(inity)?|[-?]|#\\S+");

    final long headerRow;
    final List<String> names;
    final int time;
    final int status;
    final int count;
    final Sense sense;

    private final boolean headed;
    private final List<Row> body;
    private final Options options;

    Layout(List<Row> head, Options options) {
        this.options = options;
        Optional<Row> header = header(head, options);
        headed = header.isPresent();
        headerRow = header.map(Row::number).orElse(0L);
        body = head.stream().filter(row -> row.number() > headerRow).toList();
        if (body.isEmpty()) {
            throw new IllegalArgumentException("the data are empty: no row holds a time");
        }
        int width = header.map(row -> row.cells().size())
                .orElse(body.stream().mapToInt(Row::width).max().orElseThrow());
        names = IntStream.range(0, width)
                .mapToObj(c -> header.map(row -> row.text(c))
                        .filter(name -> !name.isEmpty())
                        .orElse("column " + (c + 1)))
                .toList();
        count = options.has(Choice.COUNT) ? named(Choice.COUNT) : findCount();
        time = options.has(Choice.TIME) ? named(Choice.TIME) : findTime();
        status = findStatus();
        sense = status == NONE ? Sense.FAILED : findSense();
        if (status == NONE && options.has(Choice.FAILED_WHEN)) {
            throw Options.ambiguous(
                    "failedWhen needs a status column, and none of " + names + " is known to be one", ".status(name)");
        }
    }

    /** The row that names the columns: the most header-like one above the data. */
    static Optional<Row> header(List<Row> head, Options options) {
        if (options.has(Choice.HEADER_ROW)) {
            long wanted = Long.parseLong(options.get(Choice.HEADER_ROW));
            Optional<Row> row = head.stream().filter(r -> r.number() == wanted).findFirst();
            if (row.isEmpty() && wanted > 0) {
                throw Check.refusal("headerRow", wanted, "a filled row near the top, or 0 for none");
            }
            return row;
        }
        Row best = null;
        int bestScore = -1;
        boolean dataSince = false;
        for (Row row : head) {
            List<Object> cells = row.filled();
            if (isValue(cells.get(0))) {
                break;
            }
            if (cells.stream().anyMatch(Numbers::isNumber)) {
                dataSince = true;
                continue;
            }
            int score = cells.size() > 1 ? 3 : 0;
            for (Pattern role : List.of(TIME, STATUS, CENSORED, COUNT)) {
                score += cells.stream().anyMatch(cell -> is(role, cell.toString()))
                                && (cells.size() > 1 || role.equals(TIME))
                        ? 1
                        : 0;
            }
            if (score > bestScore || (score == bestScore && !dataSince)) {
                best = row;
                bestScore = score;
                dataSince = false;
            }
        }
        return Optional.ofNullable(best);
    }

    static boolean namesTime(String name) {
        return is(TIME, name);
    }

    String quoted(int column) {
        return "\"" + names.get(column) + "\"";
    }

    // A mistyped or missing first value must be reported, not taken for a header.
    private static boolean isValue(Object cell) {
        return Numbers.isNumber(cell) || BAD_VALUE.matcher(cell.toString()).matches();
    }

    private int findCount() {
        return only(
                "count",
                ".count(name)",
                c -> !is(TIME, names.get(c))
                        && !isChosen(c)
                        && (is(COUNT, names.get(c))
                                || (is(COUNT_OR_INDEX, names.get(c)) && !isIndex(c) && isNumeric(c))));
    }

    private int findTime() {
        IntPredicate free = c -> c != count && !isChosen(c) && !is(OTHER, names.get(c));
        int found = only("time", ".time(name)", c -> free.test(c) && is(TIME, names.get(c)) && isNumeric(c));
        if (found == NONE) {
            found = only("time", ".time(name)", c -> free.test(c) && is(TIME, names.get(c)));
        }
        if (found == NONE) {
            long filled = IntStream.range(0, names.size())
                    .filter(c -> codes(c).findAny().isPresent())
                    .count();
            found = only(
                    "time",
                    ".time(name)" + (headed ? "" : " or .asList()"),
                    c -> filled == 1
                            ? codes(c).findAny().isPresent()
                            : free.test(c)
                                    && isNumeric(c)
                                    && !looksLikeStatus(c)
                                    && !namesStatus(c)
                                    && !(headed && isIndex(c)));
        }
        if (found == NONE) {
            throw Options.ambiguous("none of the columns " + names + " is known to hold the times", ".time(name)");
        }
        return found;
    }

    private int findStatus() {
        if (options.has(Choice.ALL_FAILED)) {
            return NONE;
        }
        if (options.has(Choice.STATUS) || options.has(Choice.CENSORED)) {
            return named(options.has(Choice.STATUS) ? Choice.STATUS : Choice.CENSORED);
        }
        IntPredicate free = c -> c != time && c != count && !is(OTHER, names.get(c));
        List<IntPredicate> tries = List.of(
                c -> namesStatus(c) && looksLikeStatus(c),
                c -> namesStatus(c) && !is(TIME, names.get(c)),
                // A status under a name that we do not know must not be passed over.
                c -> looksLikeStatus(c) && !isIndex(c));
        return tries.stream()
                .mapToInt(test -> only("status", ".status(name), .censored(name) or .allFailed()", free.and(test)))
                .filter(c -> c != NONE)
                .findFirst()
                .orElse(NONE);
    }

    private Sense findSense() {
        String name = names.get(status);
        if (options.has(Choice.STATUS) || options.has(Choice.CENSORED)) {
            return options.has(Choice.STATUS) ? Sense.FAILED : Sense.CENSORED;
        }
        if (REVERSED.matcher(name).find() || (is(CENSORED, name) && !is(STATUS, name))) {
            return Sense.CENSORED;
        }
        boolean plain = is(STATUS, name) && !is(CENSORED, name) && !is(UNDECIDED, name);
        return plain || (!headed && names.size() == 2) ? Sense.FAILED : Sense.UNKNOWN;
    }

    private int only(String role, String option, IntPredicate test) {
        int[] found = IntStream.range(0, names.size()).filter(test).toArray();
        if (found.length > 1) {
            throw Options.ambiguous(
                    "the " + role + " column is ambiguous: it could be "
                            + Arrays.stream(found).mapToObj(this::quoted).collect(Collectors.joining(" or ")),
                    option);
        }
        return found.length == 0 ? NONE : found[0];
    }

    private int named(Choice key) {
        String wanted = options.get(key).strip();
        int found = only(wanted, ".time(\"column 1\") and the like, by position", c -> answersTo(c, wanted));
        if (found == NONE) {
            found = only(wanted, ".time(full name)", c -> plain(names.get(c)).equals(plain(wanted)));
        }
        if (found == NONE) {
            throw Check.refusal(
                    "the " + key.name().toLowerCase(Locale.ROOT) + " column", "\"" + wanted + "\"", "one of " + names);
        }
        return found;
    }

    private boolean answersTo(int column, String name) {
        return names.get(column).equalsIgnoreCase(name) || name.equalsIgnoreCase("column " + (column + 1));
    }

    private boolean isChosen(int column) {
        return Stream.of(Choice.TIME, Choice.STATUS, Choice.CENSORED)
                .anyMatch(key -> options.has(key) && named(key) == column);
    }

    private boolean namesStatus(int column) {
        return Stream.of(STATUS, CENSORED, UNDECIDED).anyMatch(role -> is(role, names.get(column)));
    }

    private Stream<String> codes(int column) {
        return body.stream().map(row -> Statuses.code(row.text(column))).filter(code -> !code.isEmpty());
    }

    private boolean looksLikeStatus(int column) {
        return codes(column).findAny().isPresent()
                && codes(column).allMatch(code -> Statuses.isCode(code) || code.equals("2"));
    }

    private boolean isNumeric(int column) {
        return body.stream().anyMatch(row -> Numbers.isNumber(row.cell(column)));
    }

    private boolean isIndex(int column) {
        return body.size() > 2
                && IntStream.of(0, 1)
                        .anyMatch(first -> IntStream.range(0, body.size())
                                .allMatch(i -> body.get(i).text(column).equals(Integer.toString(first + i))));
    }

    private static boolean is(Pattern role, String name) {
        return role.matcher(plain(name)).find();
    }

    /** The name's words in lower case, without a unit in brackets. */
    private static String plain(String name) {
        return name.replaceAll("\\([^)]*\\)|\\[[^]]*]", " ")
                .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}]+", " ")
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    private static Pattern words(String alternatives) {
        return Pattern.compile("\\b(?:" + alternatives + ")\\b");
    }
}
