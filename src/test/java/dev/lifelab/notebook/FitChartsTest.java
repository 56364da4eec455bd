package dev.lifelab.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.Testing;
import dev.lifelab.bayes.Bayes;
import dev.lifelab.bayes.ModelPosterior;
import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Fit;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.model.Models;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class FitChartsTest {
    private static final LifeData BEARINGS = Testing.data("ball_bearings");

    @Test
    void theBandFromAFewIntervalsIsTheIntervalEverywhereAndSuitsALogAxis() {
        Fit fit = Fit.of(Family.WEIBULL, BEARINGS);
        Plot plot = FitCharts.reliability(fit).logX();
        Plot.Series band = plot.series.get(0);
        for (int i = 1; i < band.x().length / 2; i += 20) {
            assertThat(band.y()[i])
                    .isCloseTo(fit.reliabilityInterval(band.x()[i], 0.95).lower(), within(2e-3));
        }
        plot.chart()
                .getSeriesMap()
                .values()
                .forEach(series -> assertThat(
                                Arrays.stream(series.getXData()).min().orElseThrow())
                        .isGreaterThan(1));
    }

    @Test
    void anyModelAndAnyDesignIsDrawnWithItsCautions() {
        LifeData field = LifeData.ofIntervals(
                new double[] {1, 2, 3, 4},
                new double[] {2, 3, 4, Double.POSITIVE_INFINITY},
                new int[] {5, 9, 7, 6},
                new double[] {1, 1, 2, 1});
        Fit fit = Fit.of(Models.LOGLOGISTIC, field);
        for (Plot plot :
                List.of(FitCharts.kaplanMeier(field), FitCharts.reliability(fit), FitCharts.probabilityPaper(fit))) {
            assertThat(plot.chart().getSeriesMap().values())
                    .anyMatch(series -> series.getLabel().equals("Turnbull"));
            assertThat(plot.toString()).contains("No unit was watched before the age of 1");
        }
    }

    @Test
    void aMarginalIsShadedOverItsLevelAndRegionsAreNested() {
        ModelPosterior posterior = Bayes.of(Family.WEIBULL)
                .prior("shape", Gamma.of(2, 1))
                .uniform("scale", 10, 300)
                .update(BEARINGS);
        assertThat(area(PosteriorCharts.marginal(posterior, Quantity.reliability(50), 0.9)
                        .series
                        .get(0)))
                .isCloseTo(0.9, within(1e-3));
        assertThat(PosteriorCharts.joint(posterior, "scale", "shape").series.stream()
                        .filter(series -> series.style() == Plot.Style.BAND)
                        .map(series -> -area(series)))
                .hasSize(3)
                .isSorted();
        Testing.assertRefused(() -> PosteriorCharts.joint(posterior, "scale", "mu"), "mu", "shape");
    }

    /** The area of an outline, by the shoelace formula. */
    private static double area(Plot.Series outline) {
        double sum = 0;
        for (int i = 0, n = outline.x().length; i < n; i++) {
            sum += outline.x()[i] * outline.y()[(i + 1) % n] - outline.x()[(i + 1) % n] * outline.y()[i];
        }
        return Math.abs(sum) / 2;
    }
}
