package dev.lifelab.study;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.Estimator;
import dev.lifelab.estimate.Sample;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A comparison of lifetime estimators: laws × sample sizes × estimators × measures. Each method returns a new study, and
 * either engine runs it.
 *
 * <pre>{@code
 * Study.of(Gamma.of(2, 1.5)).sampleSizes(10, 30).compare(MLE, PITMAN).measure(mse()).exact()
 * }</pre>
 */
public final class Study {
    private final List<Lifetime> laws;
    // Set only on a fresh copy, before it is returned.
    private List<Integer> sizes = List.of();
    private List<Estimator> estimators = List.of();
    private List<Measure> measures = List.of();
    private Censoring censoring = Censoring.NONE;
    private double assumedShape;
    private boolean everyObservation;
    private int threads = Workers.cores();

    private Study(List<Lifetime> laws) {
        Check.atLeast("the number of laws", laws.size(), 1);
        this.laws = laws;
    }

    /** A study of samples from each of these laws. */
    public static Study of(Lifetime... laws) {
        return of(List.of(laws));
    }

    /** A study of samples from each of these laws. */
    public static Study of(List<? extends Lifetime> laws) {
        return new Study(List.copyOf(laws));
    }

    /** Uses these sample sizes. */
    public Study sampleSizes(int... n) {
        return with(copy -> copy.sizes = Arrays.stream(n)
                .map(size -> Check.atLeast("a sample size", size, 1))
                .distinct()
                .boxed()
                .toList());
    }

    /** Adds estimators. */
    public Study compare(Estimator... more) {
        return compare(List.of(more));
    }

    /** Adds estimators. */
    public Study compare(List<Estimator> more) {
        return with(copy -> copy.estimators =
                Stream.concat(estimators.stream(), more.stream()).toList());
    }

    /** Adds measures. */
    public Study measure(Measure... more) {
        return measure(List.of(more));
    }

    /** Adds measures. */
    public Study measure(List<Measure> more) {
        return with(copy ->
                copy.measures = Stream.concat(measures.stream(), more.stream()).toList());
    }

    /**
     * Tells the estimators that the data are gamma of this shape (1 for the exponential), whatever the law is. The true
     * scale is then that of the gamma with the law's mean. By default they are told a gamma law's own shape.
     */
    public Study assumingShape(double shape) {
        return with(copy -> copy.assumedShape = Check.positive("shape", shape));
    }

    /** Stops each test at this time (type I censoring). */
    public Study stopAtTime(double time) {
        return with(copy -> copy.censoring =
                new Censoring(Check.positive("time", time), censoring.failures(), censoring.shareCensored()));
    }

    /** Stops each test at this failure (type II censoring). */
    public Study stopAtFailure(int failure) {
        return with(copy -> copy.censoring = new Censoring(censoring.time(), Check.atLeast("failure", failure, 1), 0));
    }

    /** Stops each test at the failure that leaves the nearest to this share of its units running, after at least one. */
    public Study censoringShare(double share) {
        return with(copy -> copy.censoring = new Censoring(censoring.time(), 0, Check.probability("share", share)));
    }

    /** Draws every observation even if no estimator asks for it. No figure changes; this is for timing. */
    public Study drawingEveryObservation() {
        return with(copy -> copy.everyObservation = true);
    }

    /** Uses this many threads in place of all cores. No figure changes. */
    public Study threads(int count) {
        return with(copy -> copy.threads = Check.atLeast("threads", count, 1));
    }

    /**
     * Computes each figure by quadrature over T, to a relative 1e-7 or better. An infinite risk is reported as infinite.
     *
     * @throws IllegalArgumentException if T has no gamma law, or an estimator needs more than T
     */
    public Results exact() {
        return new Results(ExactRisk.run(settings(), measures, threads));
    }

    /** Computes each figure from so many samples, which are the same for every estimator and for the same seed. */
    public Results simulate(long replications, long seed) {
        return new Results(Simulation.run(settings(), measures, replications, seed, threads));
    }

    /** The sample of one replication, counted from 1, of a study with one law and one sample size. */
    public Sample sample(long replication, long seed) {
        return Results.only(settings()).draw(seed, replication);
    }

    @Override
    public String toString() {
        return "Study of " + laws + ", n = " + sizes + ", "
                + estimators.stream().map(Estimator::name).toList() + ", " + measures
                + "; run it with exact() or simulate(replications, seed)";
    }

    private List<LifeSetting> settings() {
        if (sizes.isEmpty()) {
            throw new IllegalArgumentException("the study has no sample size; give some with sampleSizes(…)");
        }
        return laws.stream()
                .distinct()
                .flatMap(law -> sizes.stream()
                        .map(n -> new LifeSetting(law, n, censoring, assumedShape, estimators, everyObservation)))
                .toList();
    }

    private Study with(Consumer<Study> change) {
        Study copy = new Study(laws);
        copy.sizes = sizes;
        copy.estimators = estimators;
        copy.measures = measures;
        copy.censoring = censoring;
        copy.assumedShape = assumedShape;
        copy.everyObservation = everyObservation;
        copy.threads = threads;
        change.accept(copy);
        return copy;
    }
}
