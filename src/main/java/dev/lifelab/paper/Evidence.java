package dev.lifelab.paper;

import dev.lifelab.data.Sheet;
import dev.lifelab.data.Tabular;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Workers;
import dev.lifelab.study.Figure;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** How well a slip fits the entries that it covers: by the tolerance, and by their ranks among simulated runs. */
public record Evidence(Slip slip, List<Trial> trials) implements Tabular {
    /** A right rule should fit every entry; one in twenty may miss, to allow for misprints. */
    static final double LEAST_FIT = 0.95;

    /** One entry under the slip. It has a {@code rank} if the slip was given as {@link Runs}. */
    public record Trial(PrintedCell cell, Figure expected, boolean fits, OptionalDouble rank) {}

    /** Copies the list, which must not be empty. */
    public Evidence {
        Check.atLeast("the number of entries that \"" + slip.name() + "\" covers", trials.size(), 1);
        trials = List.copyOf(trials);
    }

    static Evidence of(Slip slip, List<PrintedCell> cells, Function<PrintedCell, Trial> trial) {
        return new Evidence(slip, slip.among(cells).stream().map(trial).toList());
    }

    static Evidence of(Slip slip, List<PrintedCell> cells, int replications, Function<PrintedCell, Runs> rule) {
        return of(slip, cells, cell -> {
            Workers.checkCancelled();
            Runs runs = rule.apply(cell);
            boolean fits = cell.fits(runs.figure(), replications);
            return new Trial(cell, runs.figure(), fits, OptionalDouble.of(runs.rank(cell)));
        });
    }

    /** The number of entries that the slip covers. */
    public int covered() {
        return trials.size();
    }

    /** The number of them that are within tolerance under it. */
    public int fitted() {
        return (int) trials.stream().filter(Trial::fits).count();
    }

    /** The number of them that were ranked and lie in the central 99% of its runs. Under a right rule nearly all do. */
    public int central() {
        return (int) trials.stream()
                .filter(t -> t.rank().stream().anyMatch(Runs::isCentral))
                .count();
    }

    /** Whether it is accepted: it fits 95% of its entries, and so may explain them. */
    public boolean counts() {
        return fitted() >= LEAST_FIT * covered();
    }

    /** The entries that it fits, if it is accepted. */
    Set<PrintedCell> explained() {
        return counts() ? trials.stream().filter(Trial::fits).map(Trial::cell).collect(Collectors.toSet()) : Set.of();
    }

    boolean ranked() {
        return trials.stream().allMatch(t -> t.rank().isPresent());
    }

    @Override
    public Sheet sheet() {
        return AuditSheets.slips(List.of(this), e -> "");
    }

    @Override
    public String toString() {
        return sheet().toString();
    }
}
