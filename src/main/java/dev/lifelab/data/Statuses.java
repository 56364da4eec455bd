package dev.lifelab.data;

import dev.lifelab.numeric.Check;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** What the codes of a status column mean. That depends on the whole column: F is false beside T, a failure beside S. */
final class Statuses {
    private static final Pattern FAILED = Pattern.compile(
            "f|fail|failed|failure|dead|died|death|event|broken?|observed|exact|uncensored|not censored");
    private static final Pattern RUNNING = Pattern.compile(
            "s|c|rc|cens|(right[ -_]?)?censored|susp|suspended|suspension"
                    + "|survived|survivor|surviving|(still )?(running|working)|alive|ok|run[ -]?out|not failed|unfailed|\\+");
    private static final Pattern TRUE = Pattern.compile("1|true|t|yes|y|wahr|vrai|verdadero|ja|oui");
    private static final Pattern FALSE = Pattern.compile("0|false|no|n|falsch|faux|falso|nein|non");
    private static final Pattern WHOLE = Pattern.compile("\\d[.,]0+");

    /** What 1 and true mean in a column. */
    enum Sense {
        FAILED,
        CENSORED,
        UNKNOWN
    }

    private Statuses() {}

    /** The code in the one form in which codes are compared. */
    static String code(String text) {
        return text.length() > 2 && WHOLE.matcher(text).matches()
                ? text.substring(0, 1)
                : text.toLowerCase(Locale.ROOT);
    }

    /** Whether the code says by itself what happened, as "failed" does and 1 does not. */
    static boolean isWord(String code) {
        return FAILED.matcher(code).matches() || RUNNING.matcher(code).matches();
    }

    static boolean isCode(String code) {
        return isWord(code)
                || TRUE.matcher(code).matches()
                || FALSE.matcher(code).matches();
    }

    /** For each code, given with the first row that has it, whether it means a failure. */
    static Map<String, Boolean> meanings(Map<String, Long> codes, String column, Sense sense, Options options) {
        String chosen = code(options.get(Options.Choice.FAILED_WHEN));
        if (!chosen.isEmpty() && !codes.containsKey(chosen) && codes.size() > 1) {
            throw Check.refusal("failedWhen", chosen, "one of the codes in " + column + ": " + codes.keySet());
        }
        if (chosen.isEmpty() && codes.containsKey("2") && Set.of("1", "2").containsAll(codes.keySet())) {
            throw Options.ambiguous(
                    "the status in " + column + " is coded 1/2, which is ambiguous: either could mean failed",
                    ".failedWhen(\"2\") or .failedWhen(\"1\")");
        }
        Map<String, Boolean> meanings = new TreeMap<>();
        codes.forEach((code, row) -> {
            boolean isFalse = FALSE.matcher(code).matches() || (code.equals("f") && codes.containsKey("t"));
            if (!chosen.isEmpty()) {
                meanings.put(code, code.equals(chosen));
            } else if (isFalse || TRUE.matcher(code).matches()) {
                if (sense == Sense.UNKNOWN) {
                    throw Options.ambiguous(
                            column
                                    + " looks like a status, but does not say whether 1 or true means failed or censored",
                            ".status(" + column + "), .censored(" + column + ") or .allFailed()");
                }
                meanings.put(code, isFalse == (sense == Sense.CENSORED));
            } else if (isWord(code)) {
                meanings.put(code, FAILED.matcher(code).matches());
            } else {
                throw Options.ambiguous(
                        "the status in row " + row + " is \"" + code
                                + "\", but must be 1/0, true/false, F/S or a word such as failed or censored",
                        ".failedWhen(the code of a failure) or .status(another column)");
            }
        });
        return meanings;
    }
}
