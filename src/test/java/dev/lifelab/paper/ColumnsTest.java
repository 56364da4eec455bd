package dev.lifelab.paper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.data.Sheet;
import dev.lifelab.notebook.Folded;
import dev.lifelab.study.Figure;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Verdicts on whole columns, and the layout of a printed table beside its recomputation. */
class ColumnsTest {
    @ParameterizedTest
    @CsvSource({"40,2,reproduced", "40,3,not reproduced", "5,1,reproduced", "4,1,not reproduced", "8,2,not reproduced"})
    void aColumnMayMissOneEntryInTwentyOrHaveOneMisprint(int entries, int misses, String verdict) {
        Audit audit = againstOne("A,mean,1.00\n".repeat(entries - misses) + "A,mean,2.00\n".repeat(misses));
        assertThat(column(audit.columns(), "verdict")).containsExactly(verdict);
        assertThat(audit.countWithColumns(Verdict.REPRODUCED))
                .isEqualTo(verdict.equals("reproduced") ? entries - misses : 0);
    }

    @Test
    void aMeanIsJudgedWithItsMseEvenInAViewOfTheMeans() {
        Audit audit = againstOne("A,mean,1.00\nA,MSE,1.00\nB,mean,1.00\nB,MSE,0.10\n");
        Audit means = audit.where("measure", "mean");
        assertThat(means.count(Verdict.REPRODUCED)).isEqualTo(2);
        assertThat(column(means.columns(), "verdict")).containsExactly("reproduced", "not reproduced");

        Audit explained = audit.withSlip(
                "a tenth",
                cell -> cell.is("estimator", "B") && cell.is("measure", "MSE"),
                cell -> Figure.constant(0.1));
        assertThat(explained.where("measure", "mean").countWithColumns(Verdict.EXPLAINED))
                .isEqualTo(1);
        Sheet table = explained.beside("estimator");
        assertThat(column(table, "source"))
                .containsExactly("printed", "stated method", "printed", "stated method", "hypothesis");
        assertThat(column(table, "B")).containsExactly("1.00", "1.0000", "† 0.10", "1.0000", "0.10000");
        assertThat(column(table, "lowest")).containsExactly("", "", "B", "A, B", "");
    }

    @Test
    void aSlipThatExplainsNothingIsNotReported() {
        Audit audit = againstOne("A,mean,1.00\nA,MSE,1.00\n")
                .withSlip("fits as well", cell -> true, cell -> Figure.constant(1))
                .withSlip("does not fit", cell -> true, cell -> Figure.constant(2));
        assertThat(audit.report() + "\n" + audit.beside("estimator")).doesNotContain("fits as well", "does not fit");
        assertThat(column(audit.beside("estimator"), "source")).doesNotContain("hypothesis");
        assertThat(column(audit.slips(), "stated method fits")).containsExactly("2", "2");
    }

    @ParameterizedTest
    @CsvSource({
        "GAMMA_RELIABILITY,11,10,1,1490",
        "EXPONENTIAL_BAYES,7,0,7,0",
        "GAMMA_PARAMETERS,5,0,0,0",
        // The 306 true values, and the MLE's 192 entries for one component and 228 for parallel systems.
        "STRESS_STRENGTH,21,5,15,726"
    })
    void eachPapersColumns(Paper paper, int columns, int reproduced, int explained, int entries) {
        Audit audit = Reviews.audit(paper);
        List<String> verdicts = column(audit.columns(), "verdict");
        assertThat(verdicts).hasSize(columns);
        assertThat(verdicts).filteredOn("reproduced"::equals).hasSize(reproduced);
        assertThat(verdicts).filteredOn("explained"::equals).hasSize(explained);
        assertThat(audit.countWithColumns(Verdict.REPRODUCED)).isEqualTo(entries);
    }

    @ParameterizedTest
    @EnumSource(names = "EXPONENTIAL_FIVE_METHODS", mode = EnumSource.Mode.EXCLUDE)
    void everyEntryIsShownOnceUnderItsCaption(Paper paper) {
        Audit audit = Reviews.audit(paper);
        for (String across : List.of("estimator", paper == Paper.STRESS_STRENGTH ? "stress_n" : "n")) {
            List<Sheet> sheets = Folded.tables(audit, across).sheets();
            for (int i = 0; i < sheets.size(); i++) {
                Sheet sheet = sheets.get(i);
                String table = audit.values("table").get(i);
                List<String> shown = sheet.columns().stream()
                        .dropWhile(heading -> !heading.equals("source"))
                        .filter(heading -> !List.of("source", "Best", "lowest").contains(heading))
                        .flatMap(heading -> printedRows(sheet, heading).stream())
                        .filter(text -> !text.isEmpty())
                        .map(text -> text.replaceFirst("^[†‡] ", ""))
                        .toList();
                assertThat(shown)
                        .containsExactlyInAnyOrderElementsOf(audit.where("table", table).findings().stream()
                                .map(f -> f.cell().text("printed"))
                                .toList());
                if (across.equals("estimator")) {
                    assertThat(sheet.title()).startsWith("Table " + table + ": ");
                }
            }
        }
    }

    @Test
    void theThesisNamesTheLowestPrintedMseInAllRowsButOne() {
        Audit errors = Reviews.audit(Paper.STRESS_STRENGTH).where("measure", "mse");
        Table rankings = Thesis.rankings();
        assertThat(rankings.rowCount()).isEqualTo(306);
        assertThat(rankings.stream()
                        .filter(row -> !row.getString("best").equals(lowestPrinted(errors, row)))
                        .map(row -> row.getString("table") + " " + row.getString("strength_n")))
                .containsExactly("4-16 100 30 50");

        Sheet row = errors.where("table", "4-16")
                .where("strength_n", "100 30 50")
                .where("stress_n", 100)
                .beside("estimator");
        assertThat(row.title()).contains("α₄ = 5", "Rₖ = 0.642857");
        assertThat(printedRows(row, "(n₁, n₂, n₃, m)")).containsExactly("(100, 30, 50, 100)");
        assertThat(printedRows(row, "Best")).containsExactly("Sh1");
        assertThat(printedRows(row, "lowest")).containsExactly("RSS");
    }

    private static String lowestPrinted(Audit errors, Row row) {
        return errors.cells().stream()
                .filter(cell -> List.of("table", "strength_n", "stress_n").stream()
                        .allMatch(key -> cell.text(key).equals(row.getString(key))))
                .min(Comparator.comparingDouble(PrintedCell::printed))
                .orElseThrow()
                .text("estimator");
    }

    private static Audit againstOne(String rows) {
        return Audit.of(Audit.parse("estimator,measure,printed\n" + rows), 1000, cell -> Figure.constant(1));
    }

    private static List<String> printedRows(Sheet sheet, String heading) {
        List<String> sources = column(sheet, "source");
        List<String> texts = column(sheet, heading);
        return IntStream.range(0, texts.size())
                .filter(r -> sources.get(r).equals("printed"))
                .mapToObj(texts::get)
                .toList();
    }

    private static List<String> column(Sheet sheet, String heading) {
        return IntStream.range(0, sheet.rowCount())
                .mapToObj(r -> sheet.text(r, sheet.columns().indexOf(heading)))
                .toList();
    }
}
