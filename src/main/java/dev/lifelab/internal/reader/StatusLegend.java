package dev.lifelab.internal.reader;

import static dev.lifelab.internal.reader.ReadDiagnostics.anyOf;
import static dev.lifelab.internal.reader.ReadDiagnostics.call;

import dev.lifelab.internal.grid.AmbiguousInputException;
import dev.lifelab.internal.grid.Cell;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What 1 and true mean in a status column, by its name and by any legend in it, in a title or in a comment. */
final class StatusLegend {
    private static final String CODE = "(?<![\\p{L}\\d.])(\\d|\\p{L}{1,5})(?![\\p{L}\\d])";
    private static final String MEANING = "(\\p{L}{2}[\\p{L} -]{0,40})";
    private static final String MEANS = " ?(?:=|:|-|\\bmeans\\b|\\bif\\b|\\bfor\\b) ?";
    private static final List<Pattern> FORMS = List.of(
            Pattern.compile(CODE + MEANS + "(?=" + MEANING + ")"),
            Pattern.compile("(?=" + MEANING + MEANS + CODE + ")(?<!\\p{L})"),
            Pattern.compile("(?<![\\d/.])([01]) (?=" + MEANING + ")"));

    private final SurveyedTable source;
    private final ColumnProfile column;
    private final Set<String> codes;
    private final Map<String, CensoringStatus> given = new HashMap<>();
    private String note = "";

    StatusLegend(SurveyedTable source, ColumnProfile column, Set<String> codes) {
        this.source = source;
        this.column = column;
        this.codes = codes;
        read(column.name);
        List<String> notes = new ArrayList<>(source.notes);
        // A legend may also stand beside the table, or head another column.
        List<ColumnProfile> others = source.columns.stream()
                .filter(c -> c.numbers == 0 && !c.equals(column))
                .limit(50)
                .toList();
        for (ColumnProfile other : others) {
            other.cells().stream()
                    .limit(5)
                    .map(Cell::text)
                    .filter(text -> text.matches(".*=.*|[01] .*"))
                    .forEach(notes::add);
            if (other.filled() == 0) {
                notes.add(other.name);
            }
        }
        for (String line : given.isEmpty() ? notes : List.<String>of()) {
            List<String> words = Vocabulary.of(line);
            boolean coded = words.contains("0") || words.contains("1");
            boolean legend = line.contains("=") || (words.contains("0") && words.contains("1"));
            boolean related = words.stream().anyMatch(column.words::contains)
                    || Vocabulary.has(words, Vocabulary.FAILED, Vocabulary.CENSORED);
            if ((legend && read(line)) || (note.isEmpty() && coded && (legend || related))) {
                note = line;
            }
        }
    }

    /** The meaning of a code that is no yes or no: the word's own, unless a legend gives another. */
    CensoringStatus meaning(String code, CensoringStatus word) {
        return given.getOrDefault(code, word);
    }

    /** The meaning of a yes or a no. */
    CensoringStatus meaning(boolean truth) {
        return truth == yesIsFailure() ? CensoringStatus.FAILED : CensoringStatus.SURVIVED;
    }

    private boolean yesIsFailure() {
        List<Boolean> byLegend = given.entrySet().stream()
                .filter(e -> StatusParser.truth(e.getKey(), codes) != null)
                .map(e -> StatusParser.truth(e.getKey(), codes) == (e.getValue() == CensoringStatus.FAILED))
                .distinct()
                .toList();
        if (source.options.namesStatus()) {
            return source.options.names(ColumnRole.STATUS);
        }
        CensoringStatus named = CensoringStatus.hintedBy(column.words);
        boolean plain = column.named(Vocabulary.STATUS) && !column.named(Vocabulary.FAILED) && !column.namesSurvivors();
        boolean open = column.named(Vocabulary.UNDECIDED)
                || (column.named(Vocabulary.STATUS) && named == CensoringStatus.SURVIVED)
                || (named == CensoringStatus.UNKNOWN && !plain);
        boolean bare = !source.header.exists() && source.columns.size() == 2;
        if (byLegend.size() != 1 && open && !bare) {
            throw new AmbiguousInputException(
                    column + " looks like a status, but does not say whether 1 or true means failed or censored",
                    call("status", column) + ", " + call("censored", column) + ", " + call("ignoring", column)
                            + " or .allFailed()");
        }
        boolean failure = byLegend.size() == 1 ? byLegend.get(0) : named != CensoringStatus.SURVIVED;
        String why = byLegend.size() == 1
                ? (note.isEmpty() || failure ? "" : "as \"" + note + "\" seems to say")
                : doubt(failure, bare);
        if (!why.isEmpty()) {
            source.log.doubt(
                    "In " + column + ", 1 or yes was read as " + (failure ? "a failure, " : "a survivor, ") + why,
                    anyOf(column, "status", "censored"));
        }
        return failure;
    }

    /** Any word that is not understood could be a negation or a legend, in whatever language. */
    private String doubt(boolean failure, boolean bare) {
        boolean understood = failure
                ? column.isOnly(Vocabulary.FAILED, Vocabulary.STATUS, Vocabulary.SEVERAL)
                : column.isOnly(Vocabulary.CENSORED, Vocabulary.RUNNING, Vocabulary.GOOD);
        if (bare || !understood) {
            return bare ? "though no name says so" : "but its name may say otherwise";
        }
        Vocabulary opposite = failure ? Vocabulary.CENSORED : Vocabulary.FAILED;
        boolean headedTwice = source.header.above().stream()
                .filter(row -> row.number() == source.header.number() - 1 && row.width() > 1)
                .anyMatch(
                        row -> Vocabulary.has(row.text(column.index), opposite, Vocabulary.UNDECIDED, Vocabulary.NOT));
        if (headedTwice || !note.isEmpty()) {
            return "but " + (headedTwice ? "the row above its name" : "\"" + note + "\"") + " may say otherwise";
        }
        // "Status" leaves the sense to convention, which any explanation in words that we cannot read may overrule.
        boolean explained = source.notes.stream().anyMatch(line -> line.matches("[^:=]*[:=] ?(\\p{L}+ ){2,}.*"));
        boolean byConvention = column.named(Vocabulary.STATUS) && !column.named(Vocabulary.FAILED);
        return byConvention && (explained || !column.named(Vocabulary.SURE_STATUS))
                ? "though its name does not say so"
                : "";
    }

    private boolean read(String text) {
        String lower = Cell.start(text, 500).toLowerCase(Locale.ROOT);
        for (int form = 0; form < FORMS.size(); form++) {
            boolean found = false;
            for (Matcher pair = FORMS.get(form).matcher(lower); pair.find(); ) {
                String code = pair.group(form == 1 ? 2 : 1);
                CensoringStatus outcome = CensoringStatus.hintedBy(Vocabulary.of(pair.group(form == 1 ? 1 : 2)));
                if ((codes.contains(code) || code.matches("[01]")) && outcome != CensoringStatus.UNKNOWN) {
                    given.putIfAbsent(code, outcome);
                    found = true;
                }
            }
            if (found) {
                return true;
            }
        }
        return false;
    }
}
