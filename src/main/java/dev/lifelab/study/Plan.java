package dev.lifelab.study;

import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Workers;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** What {@link Study} and {@link SystemStudy} share: sizes {@code N}, estimators {@code E}, measures, and how they run. */
record Plan<N, E>(List<N> sizes, List<E> estimators, List<Measure> measures, int threads) {
    static <N, E> Plan<N, E> empty() {
        return new Plan<>(List.of(), List.of(), List.of(), Workers.cores());
    }

    static int size(int n) {
        return Check.atLeast("a sample size", n, 1);
    }

    Plan<N, E> sized(Stream<N> n) {
        return new Plan<>(n.distinct().toList(), estimators, measures, threads);
    }

    Plan<N, E> comparing(List<? extends E> more) {
        return new Plan<>(
                sizes, Stream.concat(estimators.stream(), more.stream()).toList(), measures, threads);
    }

    Plan<N, E> measuring(List<Measure> more) {
        return new Plan<>(
                sizes,
                estimators,
                Stream.concat(measures.stream(), more.stream()).toList(),
                threads);
    }

    Plan<N, E> on(int count) {
        return new Plan<>(sizes, estimators, measures, Check.atLeast("threads", count, 1));
    }

    <S> List<S> settings(Function<N, S> setting) {
        if (sizes.isEmpty()) {
            throw new IllegalArgumentException("the study has no sample size; give some with sampleSizes(…)");
        }
        return sizes.stream().map(setting).toList();
    }

    <X> Results simulate(List<? extends Setting<X>> settings, long replications, long seed) {
        return new Results(Simulation.run(settings, measures, replications, seed, threads));
    }

    String describe(Function<E, String> name) {
        return sizes + ", " + estimators.stream().map(name).toList() + ", " + measures;
    }
}
