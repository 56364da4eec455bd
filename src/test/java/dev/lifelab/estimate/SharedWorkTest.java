package dev.lifelab.estimate;

import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.data.LifeData;
import dev.lifelab.data.Sheet;
import dev.lifelab.distribution.Exponential;
import dev.lifelab.notebook.Charts;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Study;
import dev.lifelab.study.Sweep;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SharedWorkTest {
    @Test
    void aUsersSampleIsAnalysedOnceForAllQuantities() {
        AtomicInteger fits = new AtomicInteger();
        Estimator counted = Estimator.ofLaw("counted", x -> Exponential.ofMean(x.mean() + 0 * fits.incrementAndGet()));
        Charts.estimates(Sample.exponential(1, 2, 4), 5, List.of(counted)).chart();
        assertThat(fits).hasValue(1);
        Estimators.sideBySide(LifeData.of(1, 2, 4), List.of(counted), Quantity.SCALE, Quantity.MEDIAN);
        assertThat(fits).hasValue(2);
    }

    @Test
    void theConjugatePosteriorKeepsTheDatasCautions() {
        LifeData pooled = LifeData.parse("hours,event,Celsius\n500,Failed,80\n900,Censored,40\n700,Failed,80");
        Posterior posterior = Prior.jeffreys().update(Sample.exponential(pooled));
        assertThat(posterior.sheet().cautions()).isNotEmpty().isEqualTo(pooled.cautions());
        assertThat(Charts.posterior(posterior, Quantity.SCALE, 0.9).toString()).contains(pooled.cautions());
    }

    @Test
    void aFitIsShownEvenIfAnIntervalFails() {
        Fit fit = Fit.of(Family.WEIBULL, LifeData.of(3, 5, 9));
        Quantity onlyAtTheEstimate =
                Quantity.named("odd", distribution -> distribution.equals(fit.distribution()) ? 1 : Double.NaN);
        Sheet sheet = fit.summary(0.9, Quantity.SHAPE, onlyAtTheEstimate);
        assertThat(sheet.rowCount()).isEqualTo(2);
        assertThat(sheet.note()).contains("There is no interval for the odd");
    }

    @Test
    void aMistakeInAUsersDistanceIsNotTakenForOverflow() {
        Estimator mine =
                Method.minimising("mine", Family.WEIBULL, (fitted, data) -> Math.abs(fitted.mean() - data.values()[0]));
        assertRefused(
                () -> mine.estimate(LifeData.of(3, 5, 9).withSurvivors(2, 10), Quantity.SHAPE),
                "needs a complete sample");
    }

    @Test
    void theLeastSampleSizeSkipsThoseThatTheDesignRefuses() {
        assertThat(Sweep.smallestSampleSize(
                        0.3,
                        n -> Study.of(Exponential.ofMean(1))
                                .sampleSizes(n)
                                .stopAtFailure(4)
                                .compare(Estimators.MLE)
                                .measure(Measure.mse())
                                .exact()))
                .isEqualTo(4);
    }
}
