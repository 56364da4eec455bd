package dev.lifelab.paper;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.distribution.Exponential;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.Lognormal;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.study.Figure;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Results;
import dev.lifelab.study.Study;
import dev.lifelab.system.StressStrength;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefereeTest {
    @ParameterizedTest
    @CsvSource({
        "bias,0.20,MSE,0.036,0",
        "bias,0.200,MSE,0.036,2",
        "Bias,-0.200,mean squared error,3.5E-2,2",
        "bias,0.200,MSE,0.03,0",
        "mean,2.200,mse,0.035,2",
        "Average estimate,1.900,MSE,0.035,0",
        "abs bias,0.200,RMSE,0.190,2",
        "bias,0.200,RMSE,0.199,0",
        "bias of shape,0.200,MSE of scale,0.001,0",
        "Bias(a),0.200,MSE of a,0.001,2",
        "bias of R(10),0.200,MSE of R(10),0.001,2",
        "bias × 100,0.200,MSE,0.001,0",
        "relative bias,0.200,MSE,0.001,0",
        "mean length,2.900,MSE,0.001,0"
    })
    void anMseIsAtLeastTheSquaredBias(String centre, String first, String error, String second, int conflicts) {
        Referee referee = referee("10,A," + centre + "," + first, "10,A," + error + "," + second);
        boolean mean = centre.equals("mean") || centre.startsWith("Average");
        assertThat((mean ? referee.truth(2) : referee).conflicts()).hasSize(conflicts);
    }

    @Test
    void aPrintedTruthKeepsItsOwnRounding() {
        assertThat(referee("10,true,mean,0.33", "10,A,mean,0.3333", "10,A,MSE,1E-9")
                        .conflicts())
                .isEmpty();
        assertThat(referee("10,true,mean,0.3300", "10,A,mean,0.3333", "10,A,MSE,1E-9")
                        .conflicts())
                .hasSize(2);
    }

    @Test
    void repeatedSettingsAreNotPairedAcrossTables() {
        Referee referee = Referee.of(
                Audit.parse(
                        "table,estimator,measure,printed\n1,A,bias,0.500\n1,A,MSE,0.300\n2,A,bias,0.100\n2,A,MSE,0.020"),
                1000);
        assertThat(referee.conflicts()).isEmpty();
        assertThat(referee.sheet().text(0, 1)).isEqualTo("4");
    }

    @ParameterizedTest
    @CsvSource({"1.50,0", "2.02,0", "2.03,1", "0.97,1", "0.9,0"})
    void aMixtureLiesBetweenItsParts(String mixed, int conflicts) {
        assertThat(referee("10,A,mean,2.00", "10,B,mean,1.00", "10,M,mean," + mixed)
                        .mixture("M", "A", "B")
                        .conflicts())
                .hasSize(conflicts);
    }

    @Test
    void anErrorThatDoesNotFallIsOnlyARemark() {
        Referee referee = referee(
                "50,A,MSE,0.120",
                "10,A,MSE,0.100",
                "10,B,MSE,0.01",
                "50,B,MSE,0.01",
                "10,C,MSE,0.31572",
                "50,C,MSE,0.31572");
        assertThat(referee.conflicts()).isEmpty();
        assertThat(referee.remarks()).extracting(f -> f.cell().place()).containsExactly("n 50, A, MSE", "n 50, C, MSE");
    }

    @Test
    void floorsHaveTheirClosedForms() {
        assertClose(Floor.ofScale(Gamma.of(3, 0.5), 10).value(), 0.25 / 31, 1e-8);
        assertClose(Floor.ofScale(Gamma.of(0.2, 1e6), 1).value(), 1e12 / 1.2, 1e-7);
        assertClose(Floor.ofScale(Exponential.ofMean(1e-6), 100_000).value(), 1e-12 / 100_001, 1e-7);
        assertClose(Floor.ofRate(Exponential.ofRate(2), 20).value(), 4.0 / 19, 1e-8);
        // The best c·√T leaves 1 − (E√T)²/E T, and E√T is Γ(2.5)/Γ(2) at n = 2.
        assertClose(Floor.ofScale(Weibull.of(2, 1), 2).value(), 1 - 9 * Math.PI / 32, 1e-8);
        // Large samples, by the delta method.
        assertClose(
                Floor.ofSystem(StressStrength.single(), 1, 3, 4000, 2000).value(),
                Math.pow(3.0 / 16, 2) * 3 / 4000,
                2e-3);
        assertClose(Floor.ofReliability(Exponential.ofMean(1), 5000, 2).value(), 4 * Math.exp(-4) / 5000, 2e-3);
        assertRefused(() -> Floor.ofScale(Lognormal.of(0, 1), 10), "distribution");
    }

    @Test
    void theChanceBoundsHowOftenTheBestEstimatorDipsSoLow() {
        int replications = 20;
        double low = 0.4 / 11;
        RandomStream random = RandomStream.of(2);
        double share = IntStream.range(0, 50_000)
                        .filter(run -> IntStream.range(0, replications)
                                        .mapToDouble(i -> Math.pow(random.gamma(10) / 11 - 1, 2))
                                        .sum()
                                < low * replications)
                        .count()
                / 50_000.0;
        assertThat(Floor.ofScale(Exponential.ofMean(1), 10).chance(low, replications))
                .isBetween(share, 20 * share);
    }

    @ParameterizedTest
    @CsvSource({"2,1,HALF_UP", "10,8,HALF_UP", "100,2,DOWN", "1000,4,HALF_UP"})
    void correctSimulatedTablesRaiseNoConflict(int replications, int decimals, RoundingMode rounding) {
        Gamma distribution = Gamma.of(1.7, 0.6);
        Study study = Study.of(distribution)
                .sampleSizes(3, 40)
                .compare(Estimators.MLE, Estimators.PITMAN, Estimators.MIX_I, Estimators.CUBIC_AS_PRINTED)
                .measure(Measure.mean(), Measure.bias(), Measure.mse());
        for (int seed = 0; seed < 25; seed++) {
            StringBuilder csv = new StringBuilder("n,estimator,measure,printed");
            for (Results setting : study.simulate(replications, seed).settings()) {
                for (String estimator : setting.estimators()) {
                    for (String measure : setting.measures()) {
                        BigDecimal value = BigDecimal.valueOf(setting.value(estimator, measure));
                        csv.append("\n" + setting.values("n").get(0) + "," + estimator + "," + measure + ",")
                                .append(value.setScale(decimals, rounding));
                    }
                }
            }
            assertThat(Referee.of(Audit.parse(csv.toString()), replications)
                            .truth(0.6)
                            .mixture("MixI", "MLE", "Pitman")
                            .equivariant(distribution, "MLE", "Pitman", "MixI", "Cubic as printed")
                            .conflicts())
                    .isEmpty();
        }
    }

    @Test
    void theFloorWeighsTheSizeOfTheRun() {
        var table = Audit.parse("n,estimator,measure,printed\n10,A,MSE,0.0600");
        assertThat(Referee.of(table, 1000)
                        .equivariant(Exponential.ofMean(1), "A")
                        .conflicts())
                .hasSize(1);
        assertThat(Referee.of(table, 100)
                        .equivariant(Exponential.ofMean(1), "A")
                        .conflicts())
                .isEmpty();
    }

    @Test
    void aStatementThatChecksNothingIsRefused() {
        assertRefused(() -> referee("10,A,score,1").truth(1), "finds none", "score");
        assertRefused(() -> referee("10,A,MSE,1").equivariant(Exponential.ofMean(1), "B"), "[B]", "[A]");
        assertRefused(() -> referee("10,A,MSE of rate,1").equivariant(Exponential.ofMean(1), "A"), "scale alone");
        assertRefused(() -> referee("10,A,mean of a,1", "10,A,mean of b,1").truth(1), "several quantities");
        assertRefused(() -> Referee.of(Audit.parse("estimator,printed\nA,1"), 1000), "measure");
    }

    @ParameterizedTest
    @CsvSource({
        "GAMMA_RELIABILITY,0,0,0",
        "EXPONENTIAL_BAYES,0,0,2",
        "GAMMA_PARAMETERS,274,46,154",
        "STRESS_STRENGTH,8,0,28"
    })
    void eachPapersConflictsAreInItsLastColumn(Paper paper, int bias, int mixture, int floor) {
        var column = Reviews.audit(paper).table().stringColumn("conflict");
        assertThat(column.containsString("squared bias").size()).isEqualTo(bias);
        assertThat(column.containsString("outside").size()).isEqualTo(mixture);
        assertThat(column.containsString("floor").size()).isEqualTo(floor);
        assertThat(column.size() - column.countMissing())
                .isEqualTo(Reviews.audit(paper).referee().cellsInConflict());
    }

    @Test
    void theReportQuotesItsEvidence() {
        var table = Audit.parse("n,estimator,measure,printed\n10,A,bias,0.300\n10,A,MSE,0.050");
        Audit audit = Audit.of(table, 1000, cell -> Figure.constant(0.3))
                .withSlip("a sixth", cell -> cell.is("measure", "MSE"), cell -> Figure.constant(0.05));
        assertThat(audit.report().toString())
                .contains(
                        "2 in conflict",
                        "at least 0.0894",
                        "1 reproduced, 1 explained",
                        "a sixth (not stated) fits 1 of the 1",
                        "The stated method fits 0");
        assertRefused(() -> audit.checkedBy(referee("20,A,MSE,1")), "another table");
    }

    private static Referee referee(String... rows) {
        return Referee.of(Audit.parse("n,estimator,measure,printed\n" + String.join("\n", rows)), 1000);
    }
}
