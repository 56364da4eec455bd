package dev.lifelab.study;

import dev.lifelab.estimate.Interval;

import java.util.Arrays;
import dev.lifelab.numeric.Check;
import java.util.stream.IntStream;
import java.util.List;
import java.util.Optional;
import dev.lifelab.estimate.Quantity;

/**
 * What a measure asks of an estimator: one quantity (the study's own if empty), R at some times, or an interval (if the
 * level is not 0). Measures with equal probes share one call.
 */
record Probe(Optional<Quantity> quantity, List<Double> times, double level) {
    static final Probe DEFAULT = new Probe(Optional.empty(), List.of(), 0);

    static Probe curve(double... times) {
        Check.atLeast("the number of times", times.length, 1);
        return new Probe(Optional.empty(), Arrays.stream(times).map(t -> Check.nonNegative("t", t)).boxed().toList(), 0);
    }

    static Probe interval(double level) {
        return new Probe(Optional.empty(), List.of(), Check.fraction("level", level));
    }

    static void write(Interval interval, double[] out) {
        out[0] = interval.lower();
        out[1] = interval.upper();
    }

    boolean isCurve() {
        return !times.isEmpty();
    }

    /** The number of values in an answer. */
    int size() {
        return level > 0 ? 2 : Math.max(1, times.size());
    }

    /** The indices of the measures, in groups that share a probe. */
    static List<int[]> groups(List<Measure> measures) {
        return measures.stream().map(m -> m.probe).distinct()
                .map(probe -> IntStream.range(0, measures.size()).filter(m -> measures.get(m).probe.equals(probe)).toArray())
                .toList();
    }
}
