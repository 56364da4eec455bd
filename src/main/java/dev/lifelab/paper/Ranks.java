package dev.lifelab.paper;

import dev.lifelab.data.Sheet;
import dev.lifelab.numeric.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Where the printed cells stand among simulated runs of the stated procedure, worked out when first needed. */
final class Ranks {
    private final List<PrintedCell> all;
    private final Supplier<Function<PrintedCell, Runs>> source;
    private Map<PrintedCell, Boolean> central = Map.of();

    Ranks(List<PrintedCell> all, Supplier<Function<PrintedCell, Runs>> source) {
        this.all = all;
        this.source = source;
    }

    /** A slip that counts speaks for all its cells, even those that also happen to agree with the stated procedure. */
    Sheet sheet(List<PrintedCell> cells, List<Evidence> slips, List<String> columns) {
        Map<PrintedCell, Boolean> stated = central();
        Map<PrintedCell, Boolean> slipped = new HashMap<>();
        slips.stream()
                .filter(Evidence::counts)
                .flatMap(slip -> slip.trials().stream())
                .forEach(t -> t.rank().ifPresent(rank -> slipped.putIfAbsent(t.cell(), Runs.isCentral(rank))));
        stated.forEach(slipped::putIfAbsent);
        List<String> heads = new ArrayList<>(columns);
        heads.addAll(List.of("cells", "as stated", "as stated, %", "with the slips", "with the slips, %"));
        return Sheet.of("Cells in the central 99% of simulated runs", heads)
                .rows(Checks.groups(cells, cell -> cell.texts(columns)), group -> {
                    List<Object> row = new ArrayList<>(group.get(0).texts(columns));
                    row.add(group.size());
                    for (Map<PrintedCell, Boolean> rule : List.of(stated, slipped)) {
                        int count = (int) group.stream().filter(rule::get).count();
                        row.addAll(List.of(count, Math.round(1000.0 * count / group.size()) / 10.0));
                    }
                    return row;
                })
                .noting(
                        "Under a right rule about 99% are. Cells of one run share their samples, so misses come in clusters.")
                .noting(
                        slips.stream().anyMatch(slip -> slip.counts() && !slip.ranked())
                                ? "A slip that was given without runs is left out here."
                                : "");
    }

    private synchronized Map<PrintedCell, Boolean> central() {
        if (central.isEmpty()) {
            Function<PrintedCell, Runs> runs = source.get();
            Map<PrintedCell, Boolean> found = new HashMap<>();
            for (PrintedCell cell : all) {
                Workers.checkCancelled();
                found.put(cell, runs.apply(cell).central(cell));
            }
            central = found;
        }
        return central;
    }
}
