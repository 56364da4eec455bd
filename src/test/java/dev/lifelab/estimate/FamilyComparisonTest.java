package dev.lifelab.estimate;

import static dev.lifelab.estimate.KaplanMeierTest.RUNNING;
import static dev.lifelab.estimate.KaplanMeierTest.row;
import static dev.lifelab.estimate.KaplanMeierTest.rows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.Testing;
import dev.lifelab.data.LifeData;
import dev.lifelab.data.Sheet;
import dev.lifelab.model.Model;
import dev.lifelab.model.Models;
import java.util.List;
import org.junit.jupiter.api.Test;

class FamilyComparisonTest {
    @Test
    void aiccCannotChooseWhenItIsInfiniteForEveryRival() {
        for (LifeData data : List.of(LifeData.of(999, 1000, 1001), LifeData.of(3, 8), LifeData.parse("1, 2, 9+"))) {
            FamilyComparison comparison = FamilyComparison.of(data, 0, 1);
            Sheet sheet = comparison.sheet();
            assertThat(sheet.isBest(0, sheet.columns().indexOf("AICc"))).isFalse();
            assertThat(sheet.note()).contains("cannot choose");
            Testing.assertNoEstimate(comparison::best, "AICc cannot choose", "at least 4 units");
        }
        assertThat(FamilyComparison.of(LifeData.of(998, 999, 1000, 1001), 0, 1)
                        .best()
                        .model())
                .isNotEqualTo(Family.EXPONENTIAL);
    }

    @Test
    void anyModelsAreComparedAndTheReleasedCallsRefuseThemByName() {
        Model rayleigh = Model.named("Rayleigh", "scale").reliability((t, s) -> Math.exp(-t * t / (s * s)));
        FamilyComparison comparison = FamilyComparison.of(
                Testing.data("ball_bearings"), List.of(Family.WEIBULL, Models.HYPEREXPONENTIAL, rayleigh), 19, 1);
        assertThat(comparison.fits()).map(Fit::model).startsWith(rayleigh, Family.WEIBULL);
        FamilyComparison tied = FamilyComparison.of(LifeData.of(5, 5, 5, 5), Models.LOGLOGISTIC, Family.GAMMA);
        assertThat(tied.reasonsByModel()).containsOnlyKeys(Models.LOGLOGISTIC, Family.GAMMA);
        Testing.assertRefused(tied::reasons, "loglogistic", "reasonsByModel");
        Testing.assertNoEstimate(tied::best, "same time");
    }

    @Test
    void aTestThatCannotBeMadeLeavesANoteInPlaceOfItsPValue() {
        List<Family> weibull = List.of(Family.WEIBULL);
        LifeData few = LifeData.of(1, 1.01, 1.02).withSurvivors(97, 1000);
        assertThat(FamilyComparison.of(few, weibull).sheet().note()).contains("3 failures", "no power");
        LifeData ragged = rows(row(1, 3, 4, 0), row(2, 5, 4, 0), row(4, 6, 3, 0), row(5, RUNNING, 2, 0));
        assertThat(FamilyComparison.of(ragged, weibull).sheet().note()).contains("cannot be resampled");
    }
}
