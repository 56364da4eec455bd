package dev.lifelab.paper;

import dev.lifelab.data.Sheet;
import dev.lifelab.numeric.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Where the printed entries stand among simulated runs of the stated procedure, worked out when first needed. */
final class PredictiveRanks {
    private final List<PrintedCell> all;
    private final PaperTables.Rule stated;
    private Map<PrintedCell, Boolean> central = Map.of();

    PredictiveRanks(List<PrintedCell> all, PaperTables.Rule stated) {
        this.all = all;
        this.stated = stated;
    }

    /** An accepted slip ranks all its entries, even those that also happen to agree with the stated procedure. */
    Sheet sheet(List<PrintedCell> cells, List<Evidence> slips, List<String> columns) {
        Map<PrintedCell, Boolean> slipped = new HashMap<>();
        slips.stream()
                .filter(Evidence::counts)
                .flatMap(slip -> slip.trials().stream())
                .forEach(t -> t.rank().ifPresent(rank -> slipped.putIfAbsent(t.cell(), Runs.isCentral(rank))));
        central().forEach(slipped::putIfAbsent);
        List<String> heads = new ArrayList<>(columns);
        heads.addAll(List.of("entries", "as stated", "as stated, %", "with the hypotheses", "with the hypotheses, %"));
        return Sheet.of("Entries in the central 99% of simulated runs", heads)
                .exportedAs("entries", "cells")
                .exportedAs("with the hypotheses", "with the slips")
                .exportedAs("with the hypotheses, %", "with the slips, %")
                .rows(ConsistencyChecks.groups(cells, cell -> cell.texts(columns)), group -> {
                    List<Object> row = new ArrayList<>(group.get(0).texts(columns));
                    row.add(group.size());
                    for (Map<PrintedCell, Boolean> rule : List.of(central(), slipped)) {
                        int count = (int) group.stream().filter(rule::get).count();
                        row.addAll(List.of(count, Math.round(1000.0 * count / group.size()) / 10.0));
                    }
                    return row;
                })
                .noting(
                        "If the calculation is the right one, about 99% are. Entries of one run share their samples, so misses come in clusters.")
                .noting(
                        slips.stream().anyMatch(slip -> slip.counts() && !slip.ranked())
                                ? "A hypothesis that was given without runs is left out here."
                                : "");
    }

    private synchronized Map<PrintedCell, Boolean> central() {
        if (central.isEmpty()) {
            Function<PrintedCell, Runs> runs = stated.runs(all);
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
