package dev.lifelab.study;

import static dev.lifelab.Testing.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.distribution.Exponential;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.estimate.Quantity;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TruthTest {
    /** Its parameter does not show its rate, and has the name of the sample size. */
    private static final class Secretive extends Lifetime {
        private final double rate;

        Secretive(double rate) {
            this.rate = rate;
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of("n", 1.0);
        }

        @Override
        protected double logDensityAt(double t) {
            return Math.log(rate) - rate * t;
        }

        @Override
        protected double logReliabilityAt(double t) {
            return -rate * t;
        }
    }

    private static Results meanOf(Lifetime... laws) {
        return Study.of(laws)
                .sampleSizes(5)
                .assumingShape(1)
                .compare(Estimators.MLE)
                .measure(Measure.mean().of(Quantity.MEAN_LIFE).as("mean"))
                .simulate(50, 1);
    }

    @Test
    void differentLawsAreNeverMergedAndNeverPrintAlike() {
        Results results = meanOf(new Secretive(1), new Secretive(2), new Secretive(1));
        assertThat(results.values("law")).containsExactly("Secretive", "Secretive #2");
        assertClose(
                results.where("law", "Secretive").value("MLE", "mean"),
                2 * results.where("law", "Secretive #2").value("MLE", "mean"),
                1e-9);
        assertThat(results.toString()).contains("n = 5", "Secretive(n 1)", "Secretive #2(n 1)");
        assertThat(results.values("parameter n")).containsExactly(1.0);
        Results close = meanOf(Gamma.of(2, 1), Gamma.of(2.0000001, 1));
        assertThat(close.pivot("shape").columns()).endsWith("shape = 2", "shape = 2.0000001");
        assertThat(close.table().doubleColumn("shape").asList()).containsExactly(2.0, 2.0000001);
        assertThat(meanOf(Weibull.of(2, 1), Weibull.of(2.0000001, 1), Exponential.ofMean(1))
                        .toString())
                .contains("Weibull(shape 2, scale 1)", "Weibull(shape 2.0000001, scale 1)");
    }
}
