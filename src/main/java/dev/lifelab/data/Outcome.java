package dev.lifelab.data;

import java.util.List;
import java.util.Set;

/** What a status says happened to a unit. */
enum Outcome {
    FAILED("failed"),
    SURVIVED("still running"),
    LEFT("failed before the time"),
    INTERVAL("failed within the interval"),
    UNKNOWN("not known");

    private static final Words[] SURVIVAL = {Words.CENSORED, Words.RUNNING, Words.GOOD};
    private static final Set<String> SIGNS = Set.of("+", "*", ">");

    private final String meaning;

    Outcome(String meaning) {
        this.meaning = meaning;
    }

    /** What a code says by itself, as "failed" and "did not fail" do, and 1 does not. */
    static Outcome of(String code) {
        List<String> words = Words.of(code);
        if (Words.is(words, Words.LEFT, Words.INTERVAL)) {
            return Words.is(words, Words.LEFT) ? LEFT : INTERVAL;
        }
        if (SIGNS.contains(code) || Words.is(words, Words.LETTER) || Words.is(words, SURVIVAL)) {
            return SURVIVED;
        }
        Outcome hint = hintedBy(words);
        List<String> rest =
                Words.without(words, Words.NOT, Words.FREE, Words.FAILED, Words.CENSORED, Words.RUNNING, Words.GOOD);
        return code.equals("f")
                ? FAILED
                : Set.of("still", "did", "has", "yet", "noch", "aun", "sigue").containsAll(rest) ? hint : UNKNOWN;
    }

    /** What a longer text, such as "failed at the weld", seems to say. */
    static Outcome hintedBy(List<String> words) {
        boolean failure = Words.has(words, Words.FAILED);
        if (failure == Words.has(words, SURVIVAL)) {
            return failure && Words.negates(words, Words.FAILED) ? SURVIVED : UNKNOWN;
        }
        return failure != (failure ? Words.negates(words, Words.FAILED) : Words.negates(words, SURVIVAL))
                ? FAILED
                : SURVIVED;
    }

    @Override
    public String toString() {
        return meaning;
    }
}
