package dev.lifelab.internal.reader;

import java.util.List;
import java.util.Set;

/** What a status says happened to a unit. */
enum CensoringStatus {
    FAILED("failed"),
    SURVIVED("still running"),
    LEFT("failed before the time"),
    INTERVAL("failed within the interval"),
    UNKNOWN("not known");

    private static final Set<String> SIGNS = Set.of("+", "*", ">");

    private final String meaning;

    CensoringStatus(String meaning) {
        this.meaning = meaning;
    }

    /** What a code says by itself, as "failed" and "did not fail" do, and 1 does not. */
    static CensoringStatus of(String code) {
        List<String> words = Vocabulary.of(code);
        if (Vocabulary.is(words, Vocabulary.LEFT, Vocabulary.INTERVAL)) {
            return Vocabulary.is(words, Vocabulary.LEFT) ? LEFT : INTERVAL;
        }
        if (SIGNS.contains(code) || Vocabulary.is(words, Vocabulary.LETTER, Vocabulary.ANY_SURVIVAL)) {
            return SURVIVED;
        }
        CensoringStatus hint = hintedBy(words);
        List<String> rest =
                Vocabulary.without(words, Vocabulary.NOT, Vocabulary.FREE, Vocabulary.FAILED, Vocabulary.ANY_SURVIVAL);
        return code.equals("f")
                ? FAILED
                : Set.of("still", "did", "has", "yet", "noch", "aun", "sigue").containsAll(rest) ? hint : UNKNOWN;
    }

    /** What a longer text, such as "failed at the weld", seems to say. */
    static CensoringStatus hintedBy(List<String> words) {
        boolean failure = Vocabulary.has(words, Vocabulary.FAILED);
        if (failure == Vocabulary.has(words, Vocabulary.ANY_SURVIVAL)) {
            return failure && Vocabulary.negates(words, Vocabulary.FAILED) ? SURVIVED : UNKNOWN;
        }
        return failure != Vocabulary.negates(words, failure ? Vocabulary.FAILED : Vocabulary.ANY_SURVIVAL)
                ? FAILED
                : SURVIVED;
    }

    @Override
    public String toString() {
        return meaning;
    }
}
