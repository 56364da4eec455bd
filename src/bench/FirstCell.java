import dev.lifelab.distribution.Gamma;
import dev.lifelab.estimate.Estimators;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Results;
import dev.lifelab.study.Study;

/** The samples workload as a new JVM's first call. Prints its seconds, and then its answers. */
public final class FirstCell {
    private FirstCell() {}

    public static void main(String[] arguments) {
        double[] t = {0.4, 0.7, 1.0, 1.3, 1.6, 1.9, 2.2, 2.5, 2.8, 3.1};
        long start = System.nanoTime();
        Results results = Study.of(Gamma.of(2, 1.5))
                .sampleSizes(30, 50, 75, 100)
                .compare(
                        Estimators.MLE,
                        Estimators.STANDARD_BAYES,
                        Estimators.PITMAN,
                        Estimators.MIX_I,
                        Estimators.MIX_II)
                .measure(Measure.imse(t), Measure.imape(t))
                .drawingEveryObservation()
                .simulate(100_000, 1);
        System.out.println((System.nanoTime() - start) / 1e9);
        results.table().doubleColumn("value").forEach(System.out::println);
    }
}
