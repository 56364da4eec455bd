package dev.lifelab.paper;

import dev.lifelab.data.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The layouts of an audit. */
final class AuditSheets {
    private static final Pattern ERROR_MEASURE = Pattern.compile("(?i).*(mse|mape|risk|variance).*");
    private static final Map<Verdict, String> MARKS =
            Map.of(Verdict.REPRODUCED, "", Verdict.EXPLAINED, "† ", Verdict.NOT_REPRODUCED, "‡ ");

    private AuditSheets() {}

    static int count(List<Finding> findings, Verdict verdict) {
        return (int) findings.stream().filter(f -> f.verdict() == verdict).count();
    }

    static Sheet summary(List<Finding> findings, List<String> columns, int replications) {
        List<String> heads = new ArrayList<>(columns);
        heads.add("cells");
        Arrays.stream(Verdict.values()).forEach(v -> heads.add(v.toString()));
        long unjudged = findings.stream()
                .filter(f -> !Double.isFinite(f.expected().value() + f.cell().tolerance(f.expected(), replications)))
                .count();
        long partial =
                findings.stream().filter(f -> f.expected().failures() > 0).count();
        return Sheet.of("Verdicts", heads)
                .rows(groups(findings, columns), group -> {
                    List<Object> row = new ArrayList<>(group.get(0).cell().texts(columns));
                    row.add(group.size());
                    Arrays.stream(Verdict.values()).forEach(v -> row.add(count(group, v)));
                    return row;
                })
                .noting(counted(
                        unjudged, "cells have no finite expected value or tolerance, so they cannot be reproduced."))
                .noting(counted(partial, "expected values leave out replications that gave no estimate."));
    }

    static Sheet slips(List<Evidence> tried) {
        return Sheet.of(
                        "Slips tried",
                        "slip",
                        "cells covered",
                        "cells it fits",
                        "counts",
                        "in the central 99%",
                        "how it was found",
                        "where")
                .rows(
                        tried,
                        e -> List.of(
                                e.slip().name(),
                                e.covered(),
                                e.fitted(),
                                e.counts() ? "yes" : "no",
                                e.ranked() ? e.central() : "",
                                e.slip().origin(),
                                where(e)))
                .noting("A slip counts if 95% of its cells are within tolerance. Under a right rule about 99% also lie"
                        + " in the central 99% of simulated runs. A slip is a hypothesis, not knowledge of a program.");
    }

    static Sheet report(Sheet checks, List<Finding> findings, List<Evidence> tried) {
        List<String> by = findings.get(0).cell().columns().contains("estimator") ? List.of("estimator") : List.of();
        Sheet report = checks;
        for (List<Finding> group : groups(findings, by)) {
            String verdicts = Arrays.stream(Verdict.values())
                    .map(v -> count(group, v) + " " + v)
                    .collect(Collectors.joining(", "));
            String estimator = String.join("", group.get(0).cell().texts(by));
            report = report.row("Recomputed " + estimator, "Of " + group.size() + " cells: " + verdicts + ".");
        }
        for (Evidence e : tried) {
            String ranks = e.ranked() ? ", with " + e.central() + " in the central 99% of simulated runs." : ".";
            report = report.row(
                    e.counts() ? "A hypothesis that fits" : "A hypothesis that fails",
                    e.slip() + " fits " + e.fitted() + " of the " + e.covered() + " cells that it covers" + ranks);
        }
        return report.noting(
                "A cell is reproduced if it is within four standard errors and one last digit of what the stated"
                        + " method gives, and explained if it is so only under a hypothesis that fits.");
    }

    static Sheet beside(List<Finding> findings, String across, Referee referee) {
        List<String> others = otherColumns(findings, across);
        List<String> varying = others.stream()
                .filter(c -> groups(findings, List.of(c)).size() > 1)
                .toList();
        List<String> heads =
                findings.stream().map(f -> f.cell().text(across)).distinct().toList();
        List<String> columns = new ArrayList<>(varying);
        columns.add("source");
        heads.forEach(head -> columns.add(PrintedCell.isNumber(head) ? across + " = " + head : head));
        List<List<Object>> rows = new ArrayList<>();
        for (List<Finding> group : groups(findings, varying)) {
            PrintedCell first = group.get(0).cell();
            boolean ranked = across.equals("estimator")
                    && others.contains("measure")
                    && ERROR_MEASURE.matcher(first.text("measure")).matches();
            double least =
                    group.stream().mapToDouble(f -> f.expected().value()).min().orElseThrow();
            List<Object> printed = new ArrayList<>(first.texts(varying));
            List<Object> expected = new ArrayList<>(Collections.nCopies(varying.size(), ""));
            printed.add("printed");
            expected.add("expected");
            for (String head : heads) {
                Optional<Finding> found =
                        group.stream().filter(f -> f.cell().is(across, head)).findFirst();
                printed.add(found.map(f -> MARKS.get(f.verdict()) + f.cell().text("printed"))
                        .orElse(""));
                expected.add(found.map(Finding::expected)
                        .<Object>map(x -> new Sheet.Entry(x.value(), x.standardError(), ranked && x.value() == least))
                        .orElse(""));
            }
            rows.add(printed);
            rows.add(expected);
        }
        PrintedCell any = findings.get(0).cell();
        String title = others.stream()
                .filter(c -> !varying.contains(c) && !any.text(c).isEmpty())
                .map(c -> c + " " + any.text(c))
                .collect(Collectors.joining(", "));
        return Sheet.of(title, columns)
                .rows(rows, row -> row)
                .noting("† explained by a slip; ‡ not reproduced.")
                .noting(referee.conflicts().isEmpty() ? "" : "Cells in conflict: " + referee.cellsInConflict() + ".");
    }

    /** The estimator with the lowest figure in each row. */
    static List<String> winners(List<Finding> findings, ToDoubleFunction<Finding> figure) {
        return groups(findings, otherColumns(findings, "estimator")).stream()
                .map(row -> Collections.min(row, Comparator.comparingDouble(figure))
                        .cell()
                        .text("estimator"))
                .toList();
    }

    private static String counted(long count, String sentence) {
        return count == 0 ? "" : count + " " + sentence;
    }

    /** The estimators that a slip covers, and the first and the last of its tables. */
    private static String where(Evidence evidence) {
        List<PrintedCell> cells =
                evidence.trials().stream().map(Evidence.Trial::cell).toList();
        Function<String, List<String>> values =
                c -> cells.get(0).columns().contains(c) ? PrintedCell.values(cells, c) : List.of();
        List<String> tables = values.apply("table");
        String span = tables.size() < 2
                ? tables.stream().map(t -> " in table " + t).collect(Collectors.joining())
                : " in tables " + tables.get(0) + " to " + tables.get(tables.size() - 1);
        return (String.join(", ", values.apply("estimator")) + span).strip();
    }

    private static List<String> otherColumns(List<Finding> findings, String across) {
        return findings.get(0).cell().columns().stream()
                .filter(c -> !c.equals(across) && !c.equals("printed"))
                .toList();
    }

    private static Collection<List<Finding>> groups(List<Finding> findings, List<String> columns) {
        return ConsistencyChecks.groups(findings, f -> f.cell().texts(columns));
    }
}
