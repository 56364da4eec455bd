package dev.lifelab.paper;

import dev.lifelab.study.Figure;
import dev.lifelab.study.Results;
import dev.lifelab.study.Study;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import tech.tablesaw.api.Table;

/**
 * What a paper says that it did, from which come both an entry's expected figure and its simulated runs.
 *
 * @param setting the columns in which the entries of one study agree
 * @param study the study that an entry calls for
 * @param figure finds an entry in the results of its study
 */
record Procedure(
        List<String> setting, Function<PrintedCell, Study> study, BiFunction<PrintedCell, Results, Figure> figure) {
    /** The audit of a table, whose studies are run by {@code engine}, such as {@code Study::exact}. */
    Audit audit(Table printed, Function<Study, Results> engine) {
        List<PrintedCell> cells = PrintedCell.allOf(printed);
        return Audit.of(cells, PaperTables.REPLICATIONS, expected(cells, engine))
                .ranked(this::runs);
    }

    private Function<PrintedCell, Figure> expected(List<PrintedCell> cells, Function<Study, Results> engine) {
        Function<PrintedCell, Results> results = PaperTables.bySetting(cells, setting, study.andThen(engine));
        return cell -> figure.apply(cell, results.apply(cell));
    }

    Function<PrintedCell, Runs> runs(List<PrintedCell> cells) {
        return PaperTables.simulated(
                cells, PaperTables.REPLICATIONS, setting, cell -> study.apply(cell)::simulate, figure);
    }

    /** The same runs, with exact expected values in place of their own means. */
    Function<PrintedCell, Runs> exactRuns(List<PrintedCell> cells) {
        Function<PrintedCell, Figure> exact = expected(cells, Study::exact);
        Function<PrintedCell, Runs> runs = runs(cells);
        return cell -> runs.apply(cell).expecting(exact.apply(cell));
    }
}
