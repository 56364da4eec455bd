package dev.lifelab.data;

import static dev.lifelab.data.Log.anyOf;
import static dev.lifelab.data.Log.call;

import dev.lifelab.cells.Ambiguity;
import dev.lifelab.cells.Cell;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What 1 and true mean in a status column, by its name and by any legend in it, in a title or in a comment. */
final class Legend {
    private static final String CODE = "(?<![\\p{L}\\d.])(\\d|\\p{L}{1,5})(?![\\p{L}\\d])";
    private static final String MEANING = "(\\p{L}{2}[\\p{L} -]{0,40})";
    private static final String MEANS = " ?(?:=|:|-|\\bmeans\\b|\\bif\\b|\\bfor\\b) ?";
    private static final List<Pattern> FORMS = List.of(
            Pattern.compile(CODE + MEANS + "(?=" + MEANING + ")"),
            Pattern.compile("(?=" + MEANING + MEANS + CODE + ")(?<!\\p{L})"),
            Pattern.compile("(?<![\\d/.])([01]) (?=" + MEANING + ")"));

    private final Source source;
    private final Column column;
    private final Set<String> codes;
    private final Map<String, Outcome> given = new HashMap<>();
    private String note = "";

    Legend(Source source, Column column, Set<String> codes) {
        this.source = source;
        this.column = column;
        this.codes = codes;
        read(column.name);
        List<String> notes = new ArrayList<>(source.notes);
        // A legend may also stand beside the table, or head another column.
        List<Column> others = source.columns.stream()
                .filter(c -> c.numbers == 0 && !c.equals(column))
                .limit(50)
                .toList();
        for (Column other : others) {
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
            List<String> words = Words.of(line);
            boolean coded = words.contains("0") || words.contains("1");
            boolean legend = line.contains("=") || (words.contains("0") && words.contains("1"));
            boolean related =
                    words.stream().anyMatch(column.words::contains) || Words.has(words, Words.FAILED, Words.CENSORED);
            if ((legend && read(line)) || (note.isEmpty() && coded && (legend || related))) {
                note = line;
            }
        }
    }

    /** The meaning of a code that is no yes or no: the word's own, unless a legend gives another. */
    Outcome meaning(String code, Outcome word) {
        return given.getOrDefault(code, word);
    }

    /** The meaning of a yes or a no. */
    Outcome meaning(boolean truth) {
        return truth == yesIsFailure() ? Outcome.FAILED : Outcome.SURVIVED;
    }

    private boolean yesIsFailure() {
        List<Boolean> byLegend = given.entrySet().stream()
                .filter(e -> Statuses.truth(e.getKey(), codes) != null)
                .map(e -> Statuses.truth(e.getKey(), codes) == (e.getValue() == Outcome.FAILED))
                .distinct()
                .toList();
        if (source.options.namesStatus()) {
            return source.options.names(Role.STATUS);
        }
        Outcome named = Outcome.hintedBy(column.words);
        boolean plain = column.named(Words.STATUS) && !column.named(Words.FAILED) && !column.namesSurvivors();
        boolean open = column.named(Words.UNDECIDED)
                || (column.named(Words.STATUS) && named == Outcome.SURVIVED)
                || (named == Outcome.UNKNOWN && !plain);
        boolean bare = !source.header.exists() && source.columns.size() == 2;
        if (byLegend.size() != 1 && open && !bare) {
            throw new Ambiguity(
                    column + " looks like a status, but does not say whether 1 or true means failed or censored",
                    call("status", column) + ", " + call("censored", column) + ", " + call("ignoring", column)
                            + " or .allFailed()");
        }
        boolean failure = byLegend.size() == 1 ? byLegend.get(0) : named != Outcome.SURVIVED;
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
                ? column.isOnly(Words.FAILED, Words.STATUS, Words.SEVERAL)
                : column.isOnly(Words.CENSORED, Words.RUNNING, Words.GOOD);
        if (bare || !understood) {
            return bare ? "though no name says so" : "but its name may say otherwise";
        }
        Words opposite = failure ? Words.CENSORED : Words.FAILED;
        boolean headedTwice = source.header.above().stream()
                .filter(row -> row.number() == source.header.number() - 1 && row.width() > 1)
                .anyMatch(row -> Words.has(row.text(column.index), opposite, Words.UNDECIDED, Words.NOT));
        if (headedTwice || !note.isEmpty()) {
            return "but " + (headedTwice ? "the row above its name" : "\"" + note + "\"") + " may say otherwise";
        }
        // "Status" leaves the sense to convention, which any explanation in words that we cannot read may overrule.
        boolean explained = source.notes.stream().anyMatch(line -> line.matches("[^:=]*[:=] ?(\\p{L}+ ){2,}.*"));
        boolean byConvention = column.named(Words.STATUS) && !column.named(Words.FAILED);
        return byConvention && (explained || !column.named(Words.SURE_STATUS)) ? "though its name does not say so" : "";
    }

    private boolean read(String text) {
        String lower = Cell.start(text, 500).toLowerCase(Locale.ROOT);
        for (int form = 0; form < FORMS.size(); form++) {
            boolean found = false;
            for (Matcher pair = FORMS.get(form).matcher(lower); pair.find(); ) {
                String code = pair.group(form == 1 ? 2 : 1);
                Outcome outcome = Outcome.hintedBy(Words.of(pair.group(form == 1 ? 1 : 2)));
                if ((codes.contains(code) || code.matches("[01]")) && outcome != Outcome.UNKNOWN) {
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
