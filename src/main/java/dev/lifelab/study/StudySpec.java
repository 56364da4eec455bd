package dev.lifelab.study;

import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Workers;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** What {@link Study} and {@link SystemStudy} share: sizes {@code N}, estimators {@code E}, measures, and how they run. */
record StudySpec<N, E>(List<N> sizes, List<E> estimators, List<Measure> measures, int threads) {
    static <N, E> StudySpec<N, E> empty() {
        return new StudySpec<>(List.of(), List.of(), List.of(), Workers.cores());
    }

    static int size(int n) {
        return Check.atLeast("a sample size", n, 1);
    }

    StudySpec<N, E> sized(Stream<N> n) {
        return new StudySpec<>(n.distinct().toList(), estimators, measures, threads);
    }

    StudySpec<N, E> comparing(List<? extends E> more) {
        return new StudySpec<>(
                sizes, Stream.concat(estimators.stream(), more.stream()).toList(), measures, threads);
    }

    StudySpec<N, E> measuring(List<Measure> more) {
        return new StudySpec<>(
                sizes,
                estimators,
                Stream.concat(measures.stream(), more.stream()).toList(),
                threads);
    }

    StudySpec<N, E> on(int count) {
        return new StudySpec<>(sizes, estimators, measures, Check.atLeast("threads", count, 1));
    }

    <S> List<S> settings(Function<N, S> setting) {
        if (sizes.isEmpty()) {
            throw new IllegalArgumentException("the study has no sample size; give some with sampleSizes(…)");
        }
        return sizes.stream().map(setting).toList();
    }

    <X> Results simulate(List<? extends Scenario<X>> settings, long replications, long seed) {
        return new Results(Simulation.run(settings, measures, replications, seed, threads));
    }

    String describe(Function<E, String> name) {
        return sizes + ", " + estimators.stream().map(name).toList() + ", " + measures;
    }
}
