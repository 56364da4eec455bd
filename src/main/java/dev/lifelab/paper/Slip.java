package dev.lifelab.paper;

import dev.lifelab.numeric.Check;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * A departure from a paper's stated method that may account for whole columns. It is a hypothesis, and the more rules
 * were tried before one fitted, the less its fit proves; so each slip says how it was found.
 *
 * @param name what the rule does, in a few words
 * @param origin how it was found
 * @param covers the entries to which it applies
 */
public record Slip(String name, String origin, Predicate<PrintedCell> covers) {
    /** Checks that nothing is blank. */
    public Slip {
        Check.text("name", name);
        Check.text("origin", origin);
        Objects.requireNonNull(covers, "covers");
    }

    /** A slip that can be read in the paper, at a {@code place} such as "eq. 19". */
    public static Slip fromText(String name, String place, Predicate<PrintedCell> covers) {
        return new Slip(name, "read from the paper's text: " + Check.text("place", place), covers);
    }

    /** A slip that was fitted to the printed tables, as the best of so many {@code rulesTried}. */
    public static Slip fitted(String name, int rulesTried, Predicate<PrintedCell> covers) {
        return new Slip(
                name, "fitted to the tables; rules tried: " + Check.atLeast("rulesTried", rulesTried, 1), covers);
    }

    /** A slip that was fitted to the printed tables, with no record of how many rules were tried. */
    static Slip fitted(String name, Predicate<PrintedCell> covers) {
        return new Slip(name, "fitted to the tables; rules tried: not recorded", covers);
    }

    /** The same slip, with more said about its origin. */
    Slip noting(String more) {
        return new Slip(name, origin + "; " + more, covers);
    }

    @Override
    public String toString() {
        return name + " (" + origin + ")";
    }

    List<PrintedCell> among(List<PrintedCell> cells) {
        return cells.stream().filter(covers).toList();
    }
}
