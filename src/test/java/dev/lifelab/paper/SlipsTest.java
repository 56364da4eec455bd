package dev.lifelab.paper;

import static dev.lifelab.Testing.assertClose;
import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.Testing;
import dev.lifelab.data.Sheet;
import dev.lifelab.distribution.Exponential;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.study.Figure;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Results;
import dev.lifelab.study.Study;
import dev.lifelab.study.SystemStudy;
import dev.lifelab.system.StressStrength;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class SlipsTest {
    @Test
    void theThesisRulesAgreeWithTheIndependentValues() {
        List<Evidence.Trial> trials = thesisTrials();
        for (Map<String, String> row : Testing.reference("stress-strength-slips")) {
            Evidence.Trial trial = trials.stream()
                    .filter(t -> Stream.of("table", "strength_n", "stress_n", "estimator")
                            .allMatch(c -> t.cell().is(c, row.get(c))))
                    .findFirst()
                    .orElseThrow();
            // Their error is that of one run. Each side's mean has a fraction of it, or our own error if that is more.
            double error = Math.max(
                    0.3 * Double.parseDouble(row.get("slip_se")),
                    trial.expected().standardError());
            assertThat(trial.expected().value())
                    .as("%s", row)
                    .isCloseTo(Double.parseDouble(row.get("slip_expected")), within(4 * error));
        }
    }

    @Test
    void thePooledRulesAgreeWithAStudyOfTheSlippedEstimators() {
        StressStrength system = StressStrength.outOf(2, 3);
        Results study = SystemStudy.of(system, Thesis.law(2), Thesis.law(4))
                .sampleSizes(List.of(100), 10)
                .compare(Thesis.slipped(system, new double[] {2}, 4))
                .measure(Measure.mean())
                .simulate(5000, 3);
        assertThat(thesisTrials().stream()
                        .filter(t ->
                                t.cell().is("table", "4-25") && t.cell().is("estimator", "MLE", "Sh1", "Sh2", "Th"))
                        .filter(t -> t.cell().is("strength_n", 100) && t.cell().is("stress_n", 10)))
                .hasSize(4)
                .allSatisfy(t -> {
                    Figure figure = study.figure(t.cell().text("estimator") + " slip", "mean");
                    assertThat(t.expected().value()).isCloseTo(figure.value(), within(5 * figure.standardError()));
                });
    }

    @Test
    void everySlipCountsIsCentralAndSaysHowItWasFound() {
        List<Audit> audits = Stream.of(Paper.values())
                .flatMap(p -> Reviews.of(p).audit().stream())
                .toList();
        assertThat(audits.stream()
                        .mapToInt(a -> a.count(Verdict.NOT_REPRODUCED))
                        .sum())
                .isLessThanOrEqualTo(650);
        assertThat(audits.stream().flatMap(a -> a.evidence().stream()))
                .hasSize(14)
                .allSatisfy(e -> {
                    assertThat(e.counts()).as(e.slip().name()).isTrue();
                    assertThat(e.central()).as(e.slip().name()).isGreaterThan((int) (0.94 * e.covered()));
                    assertThat(e.slip().origin()).startsWith("fitted to the tables");
                });
        assertThat(Reviews.audit(Paper.STRESS_STRENGTH)
                        .where("system", "single", "s-of-k")
                        .where("estimator", "RSS")
                        .findings())
                .filteredOn(f -> f.verdict() == Verdict.EXPLAINED)
                .isNotEmpty()
                .allMatch(f -> f.slip().contains("880,000"));
    }

    @Test
    void framesKeepTheirReleasedColumnNames() {
        Audit audit = Reviews.audit(Paper.EXPONENTIAL_BAYES);
        assertThat(audit.summary().columns()).contains("entries");
        assertThat(audit.summary().table().columnNames()).contains("cells");
        assertThat(audit.slips().table().columnNames()).contains("slip", "cells covered", "cells it fits", "counts");
        assertThat(audit.ranks().table().columnNames()).contains("cells", "with the slips", "with the slips, %");
        assertThat(audit.lowest().table().columnNames()).contains("as expected");
        assertThat(audit.referee().sheet().table().columnNames()).contains("cells examined");
        assertThat(audit.referee().details().table().columnNames()).contains("cell");
    }

    @ParameterizedTest
    @EnumSource(names = {"GAMMA_RELIABILITY", "EXPONENTIAL_BAYES", "STRESS_STRENGTH"})
    void theStatedMethodMissesMostEntriesOfEverySlip(Paper paper) {
        Table slips = Reviews.audit(paper).slips().table();
        assertThat(slips.intColumn("stated method fits")
                        .divide(slips.intColumn("cells covered"))
                        .max())
                .isLessThan(0.5);
    }

    @Test
    void aWrongRulePassesMostTolerancesButFailsTheRanks() {
        Evidence control = Thesis.control();
        assertThat(control.covered()).isEqualTo(192);
        assertThat(control.fitted()).isGreaterThan(160);
        assertThat(control.central()).isBetween(85, 110);
    }

    @Test
    void theExponentialRuleMissesOneCell() {
        assertThat(Reviews.audit(Paper.EXPONENTIAL_BAYES).evidence().get(0).trials())
                .filteredOn(t -> !t.fits())
                .singleElement()
                .satisfies(t -> {
                    assertThat(t.cell().text("printed")).isEqualTo("0.002653");
                    assertClose(t.expected().value(), 0.002547, 3e-4);
                });
    }

    @ParameterizedTest
    @ValueSource(ints = {1000, 53, 2})
    void ranksFollowTheKnownLawOfAMean(int replications) {
        // The mean of L exponentials is gamma.
        RandomStream random = RandomStream.of(5);
        Runs runs = Runs.of(
                DoubleStream.generate(random::exponential).limit(400_000).toArray(), replications);
        Gamma distribution = Gamma.of(replications, 1.0 / replications);
        for (double p : new double[] {0.1, 0.5, 0.9}) {
            assertThat(runs.rank(cell(Double.toString(distribution.quantile(p)))))
                    .isCloseTo(p, within(0.06));
        }
        assertThat(runs.central(cell(Double.toString(distribution.quantile(1e-4)))))
                .isFalse();
        assertThat(runs.central(cell(Double.toString(distribution.quantile(1 - 1e-4)))))
                .isFalse();
    }

    @Test
    void ranksRespectThePrintedDigits() {
        assertThat(Runs.constant(0.254).central(cell("0.25"))).isTrue();
        assertThat(Runs.constant(0.254).central(cell("0.250"))).isFalse();
        assertThat(Runs.constant(0.254).central(cell("0.256"))).isFalse();
        assertRefused(() -> Runs.of(new double[5000], 1000), "scores");
    }

    @Test
    void aUsersTableIsRankedAmongRunsOfItsStudy() {
        Study study = Study.of(Exponential.ofMean(1))
                .sampleSizes(10)
                .compare(Estimators.MLE)
                .measure(Measure.mean());
        // The standard error is 0.01, so all are within tolerance, and the last two are beyond the central 99%.
        Audit audit = Audit.of(
                Audit.parse("n,estimator,printed\n10,MLE,1.0100\n10,MLE,0.9850\n10,MLE,1.0360\n10,MLE,0.9640"),
                1000,
                study.exact());
        assertThat(audit.count(Verdict.REPRODUCED)).isEqualTo(4);
        assertRefused(audit::ranks, "rankedAmong");
        Sheet ranks = audit.rankedAmong(study::simulate).ranks();
        assertThat(ranks.text(0, ranks.columns().indexOf("as stated"))).isEqualTo("2");
    }

    @Test
    void aReadingGoesWithTheCellsThatRestOnIt() {
        Audit audit = Reviews.audit(Paper.GAMMA_PARAMETERS);
        assertThat(audit.where("table", 13).beside("estimator").note())
                .contains("true shape")
                .doesNotContain("captions");
        assertThat(audit.where("table", 1).where("estimator", "MM").readings()).isEmpty();
        Audit other = GammaParameters.audit(GammaParameters.Shape.MOMENTS, GammaParameters.Scales.AS_CENTRED);
        assertThat(other.count(Verdict.REPRODUCED)).isCloseTo(250, within(8));
        assertThat(other.sheet().note()).contains("moment estimate", "0.9");
    }

    private static List<Evidence.Trial> thesisTrials() {
        return Reviews.audit(Paper.STRESS_STRENGTH).evidence().stream()
                .flatMap(e -> e.trials().stream())
                .toList();
    }

    private static PrintedCell cell(String printed) {
        return PrintedCell.allOf(Audit.parse("printed\n" + printed)).get(0);
    }
}
