package dev.lifelab.internal.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A formula's text as numbers, names and symbols, with a cursor. The last token is empty and marks the end. */
final class Tokens {
    /** The lower-case Greek letters in the order of Unicode, from α to ω, as LaTeX spells them. */
    static final List<String> GREEK =
            List.of(("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi "
                            + "o pi rho varsigma sigma tau upsilon phi chi psi omega")
                    .split(" "));

    /** A Greek letter is a name by itself, so that λt is a product. */
    static final Pattern NAME =
            Pattern.compile("[A-Za-z][A-Za-z0-9_₀-₉]*|[α-ωΓΔΘΛΞΠΣΦΨΩµϕϑϵ](?:_[A-Za-z0-9]+|[0-9₀-₉]+)?");

    private static final Pattern NUMBER = Pattern.compile("(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+]?[0-9]+)?");
    private static final Pattern TOKEN =
            Pattern.compile("[\\s\\h]*+(" + NUMBER + "|" + NAME + "|<=|>=|\\*\\*|.|\\z)", Pattern.DOTALL);
    /** Symbols as they arrive when copied from a paper or a program. */
    private static final Map<String, String> SYNONYMS =
            Map.of("−", "-", "–", "-", "×", "*", "·", "*", "⋅", "*", "∗", "*", "**", "^", "≤", "<=", "≥", ">=");

    /** A message shows this many characters on each side of a mistake. */
    private static final int CONTEXT = 40;

    private final String text;
    private final List<String> tokens = new ArrayList<>();
    private final List<Integer> offsets = new ArrayList<>();
    /** The index of the next token. */
    int cursor;

    Tokens(String text) {
        this.text = text;
        Matcher matcher = TOKEN.matcher(text);
        while (!tokens.contains("") && matcher.find()) {
            tokens.add(SYNONYMS.getOrDefault(matcher.group(1), matcher.group(1)));
            offsets.add(matcher.start(1));
        }
    }

    static boolean isName(String token) {
        return NAME.matcher(token).matches();
    }

    static boolean isNumber(String token) {
        return NUMBER.matcher(token).matches();
    }

    /** A name in ASCII, so that λ₁ and lambda1 are the same. Capital Greek letters stay. */
    static String spelled(String name) {
        StringBuilder ascii = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char written = name.charAt(i);
            int variant = "µϕϑϵ".indexOf(written);
            char c = variant < 0 ? written : "μφθε".charAt(variant);
            ascii.append(c >= 'α' && c <= 'ω' ? GREEK.get(c - 'α') : c >= '₀' && c <= '₉' ? "" + (c - '₀') : "" + c);
        }
        return ascii.toString();
    }

    String peek(int ahead) {
        return tokens.get(Math.min(cursor + ahead, tokens.size() - 1));
    }

    String next() {
        String token = peek(0);
        cursor++;
        return token;
    }

    /** Passes the next token if it is this one. */
    boolean skip(String token) {
        boolean isNext = peek(0).equals(token);
        cursor += isNext ? 1 : 0;
        return isNext;
    }

    /** The next token, for a message. */
    String quoted() {
        return peek(0).isEmpty() ? "the end" : "\"" + peek(0) + "\"";
    }

    /** The refusal of the next token. */
    IllegalArgumentException mistake(String cause) {
        return mistake(cursor, cause);
    }

    /** The refusal of a token, with a line of the text and a mark under the place. */
    IllegalArgumentException mistake(int index, String cause) {
        int at = offsets.get(Math.min(index, offsets.size() - 1));
        int from = Math.max(0, at - CONTEXT);
        String line =
                text.substring(from, Math.min(text.length(), at + CONTEXT)).replaceAll("[\\s\\p{Cc}]", " ");
        return new IllegalArgumentException("the formula has a mistake at character " + (at + 1) + ": " + cause + "\n  "
                + line + "\n  " + " ".repeat(at - from) + "^");
    }
}
