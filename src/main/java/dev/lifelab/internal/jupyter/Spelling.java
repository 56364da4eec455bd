package dev.lifelab.internal.jupyter;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the name that a misspelling was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** The first of the nearest names, if it differs in at most a third of the letters. */
    public static Optional<String> nearest(String typed, Stream<String> names) {
        return names.filter(name -> !name.equals(typed))
                .min(Comparator.comparingInt(name -> distance(typed, name)))
                .filter(name -> 3 * distance(typed, name) <= typed.length());
    }

    /** The fewest letters to insert, delete, replace or swap with a neighbour, whatever their case. */
    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[][] d = new int[a.length() + 1][];
        for (int i = 0; i <= a.length(); i++) {
            d[i] = IntStream.rangeClosed(i, i + b.length()).toArray();
            for (int j = 1; i > 0 && j <= b.length(); j++) {
                int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
