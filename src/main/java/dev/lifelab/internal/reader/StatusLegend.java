package dev.lifelab.internal.reader;

import static dev.lifelab.internal.reader.ReadDiagnostics.anyOf;

import dev.lifelab.internal.grid.AmbiguousInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What 1 and true mean in a status column, by its name and by a legend such as "0 = failed" in it or in a note. */
final class StatusLegend {
    private static final String CODE = "(?<![\\p{L}\\d.])(?<code>\\d|\\p{L}{1,5})(?![\\p{L}\\d])";
    private static final String MEANING = "(?<meaning>\\p{L}{2}[\\p{L} -]{0,40})";
    private static final String MEANS = " ?(?:=|:|-|\\bmeans\\b|\\bif\\b|\\bfor\\b) ?";

    /** As in "0 = failed", "failed = 0" and "0 failed". */
    private static final List<Pattern> FORMS = List.of(
            Pattern.compile(CODE + MEANS + "(?=" + MEANING + ")"),
            Pattern.compile("(?=" + MEANING + MEANS + CODE + ")(?<!\\p{L})"),
            Pattern.compile("(?<![\\d/.])(?<code>[01]) (?=" + MEANING + ")"));

    private final SurveyedTable source;
    private final ColumnProfile column;
    private final Set<String> codes;
    private final Map<String, CensoringStatus> given = new HashMap<>();

    /** The note that holds the legend, or that may hold one which was not understood. */
    private String note = "";

    StatusLegend(SurveyedTable source, ColumnProfile column, Set<String> codes) {
        this.source = source;
        this.column = column;
        this.codes = codes;
        for (String line : read(column.name) ? List.<String>of() : source.notes) {
            List<String> words = Vocabulary.of(line);
            boolean legend = line.contains("=") || (words.contains("0") && words.contains("1"));
            boolean related = legend
                    || words.stream().anyMatch(column.words::contains)
                    || Vocabulary.has(words, Vocabulary.FAILED, Vocabulary.CENSORED);
            if ((legend && read(line)) || (note.isEmpty() && related && (words.contains("0") || words.contains("1")))) {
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
        boolean yesIsFailure =
                source.options.namesStatus() ? source.options.names(ColumnRole.STATUS) : inferYesIsFailure();
        return truth == yesIsFailure ? CensoringStatus.FAILED : CensoringStatus.SURVIVED;
    }

    private boolean inferYesIsFailure() {
        List<Boolean> byLegend = given.entrySet().stream()
                .filter(e -> StatusParser.truth(e.getKey(), codes) != null)
                .map(e -> StatusParser.truth(e.getKey(), codes) == (e.getValue() == CensoringStatus.FAILED))
                .distinct()
                .toList();
        CensoringStatus named = CensoringStatus.hintedBy(column.words);
        // A name such as "status" leaves the sense to the convention that 1 is a failure.
        boolean byConvention = column.named(Vocabulary.STATUS) && !column.named(Vocabulary.FAILED);
        boolean unknown = column.named(Vocabulary.UNDECIDED)
                || (column.named(Vocabulary.STATUS) && named == CensoringStatus.SURVIVED)
                || (named == CensoringStatus.UNKNOWN && !(byConvention && !column.namesSurvivors()));
        if (byLegend.size() != 1 && unknown && (source.header.exists() || source.columns.size() != 2)) {
            throw new AmbiguousInputException(
                    column + " looks like a status, but does not say whether 1 or true means failed or censored",
                    anyOf(column, "status", "censored", "ignoring") + " or .allFailed()");
        }
        boolean failure = byLegend.size() == 1 ? byLegend.get(0) : named != CensoringStatus.SURVIVED;
        if (byLegend.size() == 1 ? !note.isEmpty() && !failure : !note.isEmpty() || !isCertain(failure, byConvention)) {
            source.log.caution(
                    "In " + column + ", 1 or yes was read as " + (failure ? "a failure; " : "a survivor; ")
                            + "check that against " + (note.isEmpty() ? "its name and any title" : "\"" + note + "\""),
                    anyOf(column, "status", "censored"));
        }
        return failure;
    }

    /** Any word that is not understood could be a negation or a legend, in whatever language. */
    private boolean isCertain(boolean failure, boolean byConvention) {
        boolean understood = failure
                ? column.isOnly(Vocabulary.FAILED, Vocabulary.STATUS, Vocabulary.SEVERAL)
                : column.isOnly(Vocabulary.ANY_SURVIVAL);
        Vocabulary opposite = failure ? Vocabulary.CENSORED : Vocabulary.FAILED;
        boolean opposed = source.header.above().stream()
                .anyMatch(row -> row.width() > 1
                        && Vocabulary.has(row.text(column.index), opposite, Vocabulary.UNDECIDED, Vocabulary.NOT));
        boolean explained = source.notes.stream().anyMatch(line -> line.matches("[^:=]*[:=] ?(\\p{L}+ ){2,}.*"));
        return understood && !opposed && !(byConvention && (explained || !column.named(Vocabulary.SURE_STATUS)));
    }

    /** Reads the legend in a text, in the first form that fits, and says whether there is one. */
    private boolean read(String text) {
        boolean found = false;
        for (int form = 0; form < FORMS.size() && !found; form++) {
            for (Matcher pair =
                            FORMS.get(form).matcher(SurveyedTable.asNote(text).toLowerCase(Locale.ROOT));
                    pair.find(); ) {
                String code = pair.group("code");
                CensoringStatus status = CensoringStatus.hintedBy(Vocabulary.of(pair.group("meaning")));
                if ((codes.contains(code) || code.matches("[01]")) && status != CensoringStatus.UNKNOWN) {
                    given.putIfAbsent(code, status);
                    found = true;
                }
            }
        }
        return found;
    }
}
