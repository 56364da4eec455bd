package dev.lifelab.paper;

import dev.lifelab.data.Sheet;
import dev.lifelab.data.Tabular;
import dev.lifelab.study.Results;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A paper's claims, the main one first, each judged by computation. Immutable. */
public record Conclusions(List<Claim> claims) implements Tabular {
    /** What the paper says, in our words, whether it {@code holds}, and the figures that decide. */
    public record Claim(String statement, boolean holds, String evidence) {}

    /** Copies the list. */
    public Conclusions {
        claims = List.copyOf(claims);
    }

    static Conclusions of(Claim... claims) {
        return new Conclusions(List.of(claims));
    }

    /** A claim that is made for all of so many cases, and is {@code trueIn} some. */
    static Claim always(String statement, long trueIn, long cases, String more) {
        return new Claim(
                statement,
                trueIn == cases,
                "true in " + trueIn + " of " + cases + " cases" + (more.isEmpty() ? "" : "; " + more));
    }

    /** The claim that each estimator's measure falls as n grows, when results have the same sizes for each distribution. */
    static Claim fallsWithN(String statement, Results results, String measure) {
        List<Results> settings = results.settings();
        int sizes = results.values("n").size();
        List<Boolean> falls = IntStream.range(1, settings.size())
                .filter(i -> i % sizes > 0)
                .boxed()
                .flatMap(i -> results.estimators().stream()
                        .map(e -> settings.get(i).value(e, measure)
                                < settings.get(i - 1).value(e, measure)))
                .toList();
        return always(statement, Collections.frequency(falls, true), falls.size(), "");
    }

    @Override
    public Sheet sheet() {
        return Sheet.of("Conclusions", "claim", "holds", "evidence")
                .rows(claims, c -> List.of(c.statement(), c.holds() ? "yes" : "no", c.evidence()));
    }

    @Override
    public String toString() {
        return sheet().toString();
    }
}
