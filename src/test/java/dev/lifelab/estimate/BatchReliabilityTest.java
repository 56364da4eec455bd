package dev.lifelab.estimate;

import static dev.lifelab.Testing.assertClose;

import dev.lifelab.distribution.Gamma;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchReliabilityTest {
    /** A step in the size or the shape makes the samples differ in it. The times reach past the range of the fast loops. */
    @ParameterizedTest
    @CsvSource({"1,3,0,0", "2,30,0,0", "5,10,0,0", "16,400,0,0", "17,10,0,0", "0.5,10,0,0", "2,10,1,0", "1,10,0,1"})
    void manyCurvesAtOnceAgreeWithTheIncompleteGammaAndBeta(double shape, int n, int sizeStep, int shapeStep) {
        List<Sample> samples = IntStream.range(0, 40)
                .mapToObj(i -> Sample.gamma(
                        shape + i % 2 * shapeStep, Gamma.of(shape, 1).sample(n + i * sizeStep, i)))
                .toList();
        double[] times =
                IntStream.range(0, 60).mapToDouble(j -> Math.pow(j / 22.0, 4)).toArray();
        double[][] plugIn = new double[times.length][samples.size()];
        double[][] mean = new double[times.length][samples.size()];
        Estimators.MLE.reliability(samples, times, plugIn);
        Estimators.STANDARD_BAYES.reliability(samples, times, mean);
        for (int i = 0; i < samples.size(); i++) {
            Sample x = samples.get(i);
            for (int j = 0; j < times.length; j++) {
                double t = times[j];
                assertClose(plugIn[j][i], RegularizedGamma.Q.value(x.shape(), t * x.totalShape() / x.sum()), 1e-12);
                assertClose(
                        mean[j][i], RegularizedBeta.complement(t / (x.sum() + t), x.shape(), x.totalShape()), 1e-11);
            }
        }
    }
}
