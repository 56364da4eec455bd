package dev.lifelab.paper;

import dev.lifelab.data.Sheet;
import dev.lifelab.data.Tabular;
import dev.lifelab.numeric.Check;
import dev.lifelab.study.Figure;
import dev.lifelab.study.Results;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Printed cells judged against the expected values of the stated procedure. Immutable.
 *
 * <p>The printed table has one row for each cell, with the number in a column "printed". Keep that column as text: its
 * last digit sets part of the tolerance.
 */
public final class Audit implements Tabular {
    private static final double LEAST_FIT = 0.95;

    private final List<Finding> findings;
    private final int replications;
    private final Sheet slips;

    private Audit(List<Finding> findings, int replications, Sheet slips) {
        this.findings = findings;
        this.replications = replications;
        this.slips = slips;
    }

    /** Judges cells that were printed from so many {@code replications}, given each one's expected figure. */
    public static Audit of(Table printed, int replications, Function<PrintedCell, Figure> expected) {
        Check.atLeast("replications", replications, 1);
        for (String added : List.of("expected", "expected_se", "verdict", "slip")) {
            if (printed.containsColumn(added)) {
                throw new IllegalArgumentException(
                        "the printed table has a column \"" + added + "\", which the audit adds; rename it");
            }
        }
        return new Audit(
                PrintedCell.allOf(printed).stream()
                        .map(cell -> {
                            Figure figure = expected.apply(cell);
                            return new Finding(
                                    cell,
                                    figure,
                                    cell.fits(figure, replications) ? Verdict.REPRODUCED : Verdict.NOT_REPRODUCED,
                                    "");
                        })
                        .toList(),
                replications,
                Sheet.of("Slips tried", "slip", "cells covered", "cells it fits", "counts"));
    }

    /**
     * Judges cells against a study's results, matched on "estimator", on "measure" if there are several, and on every
     * column, such as "n", that the settings have too.
     */
    public static Audit of(Table printed, int replications, Results results) {
        List<String> shared = results.settingColumns().stream()
                .filter(printed.columnNames()::contains)
                .toList();
        return of(printed, replications, cell -> {
            Results setting = results;
            for (String column : shared) {
                setting = setting.where(
                        column,
                        PrintedCell.isNumber(cell.text(column)) ? (Object) cell.number(column) : cell.text(column));
            }
            boolean named =
                    results.measures().size() > 1 || printed.columnNames().contains("measure");
            return setting.figure(
                    cell.text("estimator"),
                    named ? cell.text("measure") : results.measures().get(0));
        });
    }

    /** A printed table from comma-separated text with a header, every digit kept as typed. */
    public static Table parse(String csv) {
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().setTrim(true).get();
        try (CSVParser parser = CSVParser.parse(csv.replace("\ufeff", ""), format)) {
            Table table = Table.create("Printed cells");
            parser.getHeaderNames().forEach(name -> table.addColumns(StringColumn.create(name)));
            for (CSVRecord row : parser) {
                if (!row.isConsistent()) {
                    throw Check.refusal(
                            "the number of cells in row " + row.getRecordNumber(),
                            row.size(),
                            table.columnCount() + ", as in the header");
                }
                IntStream.range(0, row.size())
                        .forEach(c -> table.stringColumn(c).append(row.get(c)));
            }
            return table;
        } catch (IOException | UncheckedIOException e) {
            throw new IllegalArgumentException("the printed table is not valid CSV: " + e.getMessage(), e);
        }
    }

    /**
     * Tries a slip: a rule under which the cells that it {@code covers} would have other expected figures. It explains
     * cells only if it fits at least 95% of all those that it covers.
     */
    public Audit withSlip(String name, Predicate<PrintedCell> covers, Function<PrintedCell, Figure> expected) {
        List<PrintedCell> covered =
                findings.stream().map(Finding::cell).filter(covers).toList();
        Check.atLeast("the number of cells that \"" + Check.text("name", name) + "\" covers", covered.size(), 1);
        Set<PrintedCell> fitted = covered.stream()
                .filter(cell -> cell.fits(expected.apply(cell), replications))
                .collect(Collectors.toSet());
        boolean counts = fitted.size() >= LEAST_FIT * covered.size();
        return new Audit(
                findings.stream()
                        .map(f -> counts && f.verdict() == Verdict.NOT_REPRODUCED && fitted.contains(f.cell())
                                ? new Finding(f.cell(), f.expected(), Verdict.EXPLAINED, name)
                                : f)
                        .toList(),
                replications,
                slips.row(name, covered.size(), fitted.size(), counts ? "yes" : "no"));
    }

    /** The cells in which a column has any of these values. */
    public Audit where(String column, Object... values) {
        List<Finding> kept =
                findings.stream().filter(f -> f.cell().is(column, values)).toList();
        if (kept.isEmpty()) {
            throw Check.refusal(column, Arrays.toString(values), "among " + values(column));
        }
        return new Audit(kept, replications, slips);
    }

    /** A column's distinct values, in order. */
    public List<String> values(String column) {
        return findings.stream().map(f -> f.cell().text(column)).distinct().toList();
    }

    /** Every cell's judgement, in the printed table's order. */
    public List<Finding> findings() {
        return findings;
    }

    /** The number of cells with a verdict. */
    public int count(Verdict verdict) {
        return AuditSheets.count(findings, verdict);
    }

    /** The verdicts counted for each combination of some columns, such as "table" and "estimator". */
    public Sheet summary(String... columns) {
        return AuditSheets.summary(findings, List.of(columns), replications);
    }

    /** The slips that were tried on the whole table, and how well each fits. */
    public Sheet slips() {
        return slips;
    }

    /** Printed rows above their expected ones, with one column for each value of {@code across}. */
    public Sheet beside(String across) {
        return AuditSheets.beside(findings, across);
    }

    /** For each estimator, the rows in which its printed figure is the lowest, and those in which its expected one is. */
    public Sheet lowest() {
        List<String> printed = AuditSheets.winners(findings, f -> f.cell().printed());
        List<String> expected = AuditSheets.winners(findings, f -> f.expected().value());
        return Sheet.of("Lowest of each row, in " + printed.size() + " rows", "estimator", "as printed", "as expected")
                .rows(
                        values("estimator"),
                        name -> List.of(
                                name, Collections.frequency(printed, name), Collections.frequency(expected, name)))
                .noting("A tie goes to the first column.");
    }

    /** The number of rows in which this estimator's expected figure is the lowest. */
    public int expectedWins(String estimator) {
        return Collections.frequency(
                AuditSheets.winners(findings, f -> f.expected().value()), estimator);
    }

    @Override
    public Sheet sheet() {
        return summary();
    }

    /** The printed table's rows and columns, then expected, expected_se, verdict and slip. */
    @Override
    public Table table() {
        Table table = Table.create("Audit");
        findings.get(0)
                .cell()
                .columns()
                .forEach(c -> table.addColumns(StringColumn.create(
                        c, findings.stream().map(f -> f.cell().text(c)))));
        return table.addColumns(
                DoubleColumn.create(
                        "expected",
                        findings.stream().mapToDouble(f -> f.expected().value())),
                DoubleColumn.create(
                        "expected_se",
                        findings.stream().mapToDouble(f -> f.expected().standardError())),
                StringColumn.create(
                        "verdict", findings.stream().map(f -> f.verdict().toString())),
                StringColumn.create("slip", findings.stream().map(Finding::slip)));
    }

    @Override
    public String toString() {
        return sheet().toString();
    }
}
