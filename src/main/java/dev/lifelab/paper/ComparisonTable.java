package dev.lifelab.paper;

import dev.lifelab.data.Sheet;
import dev.lifelab.study.Figure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** A printed table, with each row above what the stated method gives and what a hypothesis gives. */
final class ComparisonTable {
    private static final Map<Verdict, String> MARKS =
            Map.of(Verdict.REPRODUCED, "", Verdict.EXPLAINED, "† ", Verdict.NOT_REPRODUCED, "‡ ");

    private final List<Finding> findings;
    private final String across;
    private final List<Evidence> hypotheses;
    private final Map<PrintedCell, Map<String, String>> labels = new HashMap<>();
    private final Map<PrintedCell, Figure> underHypothesis = new HashMap<>();
    private final String title;
    /** The labels that stand to the left of the entries. */
    private final List<String> stub;

    private final List<String> headings;
    private final boolean hasBest;
    private final boolean hasLowest;

    /** It follows the {@code paper}'s layout if the entries are of one table and that layout has {@code across}. */
    ComparisonTable(List<Finding> findings, String across, Optional<PaperLayout> paper, List<Evidence> hypotheses) {
        this.findings = findings;
        this.across = across;
        this.hypotheses = hypotheses;
        List<PrintedCell> cells = findings.stream().map(Finding::cell).toList();
        PrintedCell first = cells.get(0);
        Optional<PaperLayout> layout =
                paper.filter(p -> PrintedCell.values(cells, "table").size() == 1
                        && p.labels().apply(first).containsKey(across));
        if (layout.isPresent()) {
            cells.forEach(cell -> labels.put(cell, layout.get().labels().apply(cell)));
            title = layout.get().caption(first.text("table"));
        } else {
            Map<Boolean, List<String>> varies = first.columns().stream()
                    .filter(c -> !c.equals(across) && !c.equals("printed"))
                    .collect(Collectors.partitioningBy(
                            c -> PrintedCell.values(cells, c).size() > 1));
            for (PrintedCell cell : cells) {
                labels.put(cell, new LinkedHashMap<>(Map.of(across, cell.text(across))));
                varies.get(true).forEach(c -> labels.get(cell).put(c, cell.text(c)));
            }
            title = varies.get(false).stream()
                    .filter(c -> !first.text(c).isEmpty())
                    .map(c -> c + " " + first.text(c))
                    .collect(Collectors.joining(", "));
        }
        List<String> used = labels.get(first).keySet().stream()
                .filter(key -> labels.values().stream()
                        .anyMatch(label -> !label.get(key).isEmpty()))
                .toList();
        hasBest = layout.isPresent() && used.contains(PaperLayout.BEST);
        hasLowest = across.equals("estimator")
                && cells.stream().anyMatch(c -> c.reported().isError());
        stub = used.stream()
                .filter(key -> !key.equals(across) && !(hasBest && key.equals(PaperLayout.BEST)))
                .toList();
        headings = findings.stream().map(f -> label(f, across)).distinct().toList();
        hypotheses.forEach(e -> e.trials().forEach(t -> underHypothesis.putIfAbsent(t.cell(), t.expected())));
    }

    Sheet sheet(List<ColumnVerdict> verdicts) {
        List<String> columns = new ArrayList<>(stub);
        columns.add("source");
        headings.forEach(h -> columns.add(PrintedCell.isNumber(h) ? across + " = " + h : h));
        columns.addAll(hasBest ? List.of(PaperLayout.BEST) : List.of());
        columns.addAll(hasLowest ? List.of("lowest") : List.of());
        List<List<Object>> rows = new ArrayList<>();
        for (List<Finding> group : ConsistencyChecks.groups(findings, this::stubOf)) {
            List<Finding> lowest = lowest(group, f -> f.expected().value());
            Function<Finding, Object> printed =
                    f -> MARKS.get(f.verdict()) + f.cell().text("printed");
            rows.add(row(
                    group, true, "printed", printed, lowest(group, f -> f.cell().printed())));
            rows.add(row(group, false, "stated method", f -> entry(f.expected(), lowest.contains(f)), lowest));
            List<Finding> covered = group.stream()
                    .filter(f -> underHypothesis.containsKey(f.cell()))
                    .toList();
            if (!covered.isEmpty()) {
                rows.add(
                        row(covered, false, "hypothesis", f -> entry(underHypothesis.get(f.cell()), false), List.of()));
            }
        }
        Sheet sheet = Sheet.of(title, columns)
                .rows(rows, row -> row)
                .noting(AuditSheets.count(findings, Verdict.EXPLAINED) > 0 ? "† fits only the hypothesis." : "")
                .noting(AuditSheets.count(findings, Verdict.NOT_REPRODUCED) > 0 ? "‡ is not reproduced." : "");
        for (Evidence hypothesis : hypotheses) {
            sheet = sheet.noting("Hypothesis for " + AuditSheets.estimators(hypothesis) + ": "
                    + hypothesis.slip().name() + ".");
        }
        for (List<ColumnVerdict> alike : ConsistencyChecks.groups(verdicts, ColumnVerdict::verdict)) {
            String names = alike.stream().map(ColumnVerdict::name).collect(Collectors.joining(", "));
            sheet = sheet.noting("Columns " + alike.get(0).verdict() + ": " + names + ".");
        }
        return sheet;
    }

    /** Only a {@code labelled} row repeats the paper's own labels. */
    private List<Object> row(
            List<Finding> group,
            boolean labelled,
            String source,
            Function<Finding, Object> entry,
            List<Finding> lowest) {
        List<Object> row = new ArrayList<>(labelled ? stubOf(group.get(0)) : Collections.nCopies(stub.size(), ""));
        row.add(source);
        for (String heading : headings) {
            row.add(group.stream()
                    .filter(f -> label(f, across).equals(heading))
                    .findFirst()
                    .map(entry)
                    .orElse(""));
        }
        if (hasBest) {
            row.add(labelled ? label(group.get(0), PaperLayout.BEST) : "");
        }
        if (hasLowest) {
            row.add(lowest.stream().map(f -> label(f, across)).collect(Collectors.joining(", ")));
        }
        return row;
    }

    /** The entries that tie for the least figure, in a row of errors. */
    private List<Finding> lowest(List<Finding> group, ToDoubleFunction<Finding> figure) {
        double least = group.stream().mapToDouble(figure).min().orElseThrow();
        return group.stream()
                .filter(f -> hasLowest && f.cell().reported().isError() && figure.applyAsDouble(f) == least)
                .toList();
    }

    private List<String> stubOf(Finding finding) {
        return stub.stream().map(key -> label(finding, key)).toList();
    }

    private String label(Finding finding, String key) {
        return labels.get(finding.cell()).get(key);
    }

    private static Sheet.Entry entry(Figure figure, boolean best) {
        return new Sheet.Entry(figure.value(), figure.standardError(), best);
    }
}
