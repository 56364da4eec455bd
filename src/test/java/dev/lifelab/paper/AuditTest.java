package dev.lifelab.paper;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.Testing;
import dev.lifelab.distribution.Exponential;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.notebook.Export;
import dev.lifelab.study.Figure;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Results;
import dev.lifelab.study.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuditTest {
    private static final Results EXACT = Study.of(Exponential.ofMean(1))
            .sampleSizes(10, 20)
            .compare(Estimators.MLE)
            .measure(Measure.mean())
            .exact();

    @ParameterizedTest
    @CsvSource({
        "GAMMA_RELIABILITY,1490,308,0,0",
        "EXPONENTIAL_BAYES,4,123,1,0",
        "GAMMA_PARAMETERS,96,0,504,3",
        "STRESS_STRENGTH,1555,2320,103,15"
    })
    void eachPaperAgreesWithTheIndependentAudit(
            Paper paper, int reproduced, int explained, int unexplained, int movedBySimulation, @TempDir Path folder) {
        Paper.Review review = Reviews.of(paper);
        Audit audit = review.audit().orElseThrow();
        assertThat(review.conclusions().claims().get(0).holds()).isFalse();
        assertThat(audit.count(Verdict.REPRODUCED)).isCloseTo(reproduced, within(movedBySimulation));
        assertThat(audit.count(Verdict.EXPLAINED)).isCloseTo(explained, within(movedBySimulation));
        assertThat(audit.count(Verdict.NOT_REPRODUCED)).isCloseTo(unexplained, within(movedBySimulation));

        Path file = Export.save(audit, folder.resolve("audit.csv").toString());
        List<Map<String, String>> ours = Testing.rows(file);
        List<Map<String, String>> published =
                Testing.rows(Path.of("src/main/resources/dev/lifelab/paper", paper + ".csv"));
        List<String> columns = List.copyOf(published.get(0).keySet());
        Function<Map<String, String>, List<String>> key =
                row -> columns.stream().map(row::get).toList();
        assertThat(ours.stream().map(key).toList())
                .isEqualTo(published.stream().map(key).toList());
        assertThat(List.copyOf(ours.get(0).keySet()))
                .startsWith(columns.toArray(String[]::new))
                .endsWith("expected", "expected_se", "verdict", "slip", "conflict");

        List<List<String>> keys = ours.stream().map(key).toList();
        for (Map<String, String> row : Testing.reference(paper.toString())) {
            Finding finding = audit.findings().get(keys.indexOf(key.apply(row)));
            double expected = Double.parseDouble(row.get("expected"));
            double noise = Math.hypot(
                    Double.parseDouble(row.get("expected_se")),
                    finding.expected().standardError());
            assertThat(finding.expected().value())
                    .as("%s", row)
                    .isCloseTo(expected, within(4 * noise + 1e-7 * expected));
            // Only a cell within simulation noise of the tolerance may have another verdict.
            double margin = Math.abs(finding.cell().printed() - expected)
                    - finding.cell().tolerance(finding.expected(), 1000);
            if (Math.abs(margin) > 4 * noise) {
                // The reference knows fewer slips, so what it leaves unexplained may be explained here.
                assertThat(finding.verdict().toString())
                        .as("%s", row)
                        .isIn(row.get("verdict"), row.get("verdict").replace("not reproduced", "explained"));
            }
        }
    }

    @Test
    void theToleranceIsFourStandardErrorsAndOneDigit() {
        // At n = 10 and 1,000 replications the mean has standard error 0.01.
        Audit audit = Audit.of(
                Audit.parse("n,estimator,printed\n10,MLE,1.0400\n10,MLE,1.0402\n10,MLE,1.1\n10,MLE,1.10\n10,MLE,0.9E0"),
                1000,
                EXACT);
        assertThat(audit.findings())
                .extracting(f -> f.verdict() == Verdict.REPRODUCED)
                .containsExactly(true, false, true, false, true);
    }

    @ParameterizedTest
    @CsvSource({"19,19", "18,0"})
    void aSlipCountsOnlyIfItFitsNineteenInTwenty(int doubled, int explained) {
        Audit audit = Audit.of(
                        Audit.parse("n,estimator,printed\n" + "20,MLE,2.000\n".repeat(doubled)
                                + "20,MLE,7.000\n".repeat(20 - doubled)),
                        1000,
                        EXACT)
                .withSlip("doubled", cell -> true, cell -> Figure.constant(2));
        assertThat(audit.count(Verdict.EXPLAINED)).isEqualTo(explained);
        assertThat(audit.table().stringColumn("slip").countOccurrences("doubled"))
                .isEqualTo(explained);
    }

    @Test
    void anInfiniteToleranceReproducesNothing() {
        Audit audit =
                Audit.of(Audit.parse("printed\n1.0"), 1000, cell -> new Figure(1, 0, Double.POSITIVE_INFINITY, 0));
        assertThat(audit.count(Verdict.REPRODUCED)).isZero();
        assertThat(audit.sheet().note()).contains("no finite");
    }

    @Test
    void aBadTableIsExplained() {
        assertRefused(() -> Audit.of(Audit.parse("n,estimator,printed\n10,MLE,one"), 1000, EXACT), "row 1", "one");
        assertRefused(() -> Audit.of(Audit.parse("n,estimator,value\n10,MLE,1"), 1000, EXACT), "printed");
        assertRefused(() -> Audit.of(Audit.parse("n,estimator,printed\n11,MLE,1"), 1000, EXACT), "n is 11");
        assertRefused(() -> Audit.parse("n,printed\n1,2,3"), "row 1");
    }

    @Test
    void theFiveMethodsHaveTheirClosedFormRisks() {
        Results exact = FiveMethods.study()
                .measure(Measure.mse())
                .exact()
                .where("scale", 0.7)
                .where("n", 25);
        DoubleUnaryOperator risk = c -> 0.49 * (25 * c * c + Math.pow(25 * c - 1, 2));
        assertClose(exact.value("Bayes", "MSE"), risk.applyAsDouble(1.0 / 24), 1e-9);
        assertClose(exact.value("Quartic", "MSE"), risk.applyAsDouble(1.10316 / 25), 1e-4);
        assertThat(FiveMethods.conclusions().claims().get(2).evidence()).contains("in 0 cases", "in 5 at", "in 12 at");
        assertThat(Paper.EXPONENTIAL_FIVE_METHODS.review().conclusions().claims())
                .extracting(Conclusions.Claim::holds)
                .containsExactly(false, true, true);
    }
}
