package dev.lifelab.estimate;

import static dev.lifelab.Testing.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.Testing;
import dev.lifelab.data.LifeData;
import dev.lifelab.numeric.Special;
import org.junit.jupiter.api.Test;

class LogWaldTest {
    private static final double Z = Special.normalQuantile(0.95);
    private static final LifeData DATA = Testing.data("ball_bearings");

    @Test
    void anExponentialHasTheTextbookFactor() {
        Fit fit = Fit.of(Family.EXPONENTIAL, DATA);
        double factor = Math.exp(Z / Math.sqrt(23));
        assertClose(
                fit.upperBound(Quantity.SCALE, 0.95, IntervalMethod.LOG_WALD), fit.parameter("scale") * factor, 1e-7);
        assertClose(
                fit.lowerBound(Quantity.reliability(30), 0.95, IntervalMethod.LOG_WALD),
                Math.pow(fit.distribution().reliability(30), factor),
                1e-7);
        assertThat(fit.interval(Quantity.reliability(0), 0.9, IntervalMethod.LOG_WALD)
                        .lower())
                .isEqualTo(1);
    }

    @Test
    void aLognormalTakesThePlainScaleForMuAndTheStandardisedOneForR() {
        Fit fit = Fit.of(Family.LOGNORMAL, DATA);
        double mu = fit.parameter("mu");
        double sigma = fit.parameter("sigma");
        assertClose(
                fit.lowerBound(Quantity.parameter("mu"), 0.95, IntervalMethod.LOG_WALD),
                mu - Z * sigma / Math.sqrt(23),
                1e-7);
        double z = (Math.log(30) - mu) / sigma;
        Quantity r = Quantity.reliability(30);
        assertClose(
                fit.lowerBound(r, 0.95, IntervalMethod.LOG_WALD),
                Special.normalCdf(-z - Z * Math.sqrt((1 + z * z / 2) / 23)),
                1e-7);
        assertClose(
                Fit.of(Family.LOGNORMAL.holding("sigma", sigma), DATA).lowerBound(r, 0.95, IntervalMethod.LOG_WALD),
                Special.normalCdf(-z - Z / Math.sqrt(23)),
                1e-7);
    }

    @Test
    void aUsersQuantityThatChangesSignTakesThePlainScale() {
        Fit fit = Fit.of(Family.WEIBULL, DATA);
        Quantity excess = Quantity.named("excess", distribution -> Quantity.SHAPE.of(distribution) - 2);
        assertClose(
                fit.lowerBound(excess, 0.95, IntervalMethod.LOG_WALD),
                fit.lowerBound(excess, 0.95, IntervalMethod.WALD),
                1e-6);
    }
}
