package dev.lifelab.study;

import dev.lifelab.internal.data.SamplingDesign;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * How a simulated test is run, which decides what is seen of the units' lives. Start from {@link #complete}; each method
 * returns a new design. {@link Study} has the same methods, and {@link SystemStudy} takes a design for each kind of sample.
 */
public final class TestDesign {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private final double time;
    private final Scheme scheme;

    /** The part of a design that is not its clock. */
    private sealed interface Scheme {}

    /** Units run until a number of them (or all but a share, if that is 0) has failed, or until the time. */
    private record Stopped(int failure, double share, boolean later) implements Scheme {}

    private record Progressive(List<Integer> removals) implements Scheme {}

    private record Inspected(List<Double> times) implements Scheme {}

    private record Records() implements Scheme {}

    private TestDesign(double time, Scheme scheme) {
        this.time = time;
        this.scheme = scheme;
        if (time < NEVER && (scheme instanceof Inspected || scheme instanceof Records)) {
            throw new IllegalArgumentException("inspections and records cannot be combined with a time to stop at");
        }
    }

    /** Every unit is watched until it fails. */
    public static TestDesign complete() {
        return new TestDesign(NEVER, new Stopped(0, 0, false));
    }

    /** Stops at this time (type I censoring), or at the failure that is also asked for, if that comes first. */
    public TestDesign stopAtTime(double end) {
        return new TestDesign(Check.positive("time", end), scheme);
    }

    /** Stops at this failure (type II censoring), or at the time that is also asked for, if that comes first. */
    public TestDesign stopAtFailure(int failure) {
        return with(new Stopped(Check.atLeast("failure", failure, 1), 0, false));
    }

    /** Stops at the failure that leaves the nearest to this share of the units running, after at least one. */
    public TestDesign censoringShare(double share) {
        return with(new Stopped(0, Check.probability("share", share), false));
    }

    /** Stops at this time or at this failure, whichever comes last (type II hybrid censoring). */
    public TestDesign stopAtLater(double end, int failure) {
        return with(new Stopped(Check.atLeast("failure", failure, 1), 0, true)).stopAtTime(end);
    }

    /** Withdraws {@code removals[i]} running units at random at each failure in turn (progressive type II censoring). */
    public TestDesign progressive(int... removals) {
        Check.atLeast("the number of failures", removals.length, 1);
        Arrays.stream(removals).forEach(count -> Check.atLeast("a number of removals", count, 0));
        long units = removals.length + Arrays.stream(removals).asLongStream().sum();
        if (units > Integer.MAX_VALUE) {
            throw Check.refusal("the number of units", units, "at most " + Integer.MAX_VALUE);
        }
        return with(new Progressive(Arrays.stream(removals).boxed().toList()));
    }

    /** Looks at the units only at these times, and stops at the last, so that each failure is known as an interval. */
    public TestDesign inspectedAt(double... times) {
        Check.atLeast("the number of inspections", times.length, 1);
        for (int i = 0; i < times.length; i++) {
            if (Check.positive("an inspection time", times[i]) <= (i == 0 ? 0 : times[i - 1])) {
                throw Check.refusal("the list of inspection times", Arrays.toString(times), "increasing");
            }
        }
        return with(new Inspected(Arrays.stream(times).boxed().toList()));
    }

    /** Keeps the first n lives that exceed all before them. Each is a row that enters at the record before. */
    public TestDesign upperRecords() {
        return with(new Records());
    }

    @Override
    public String toString() {
        return isComplete()
                ? "complete"
                : labels(0).entrySet().stream()
                        .map(label -> label.getKey() + " "
                                + (label.getValue() instanceof Double x ? Digits.exact(x) : label.getValue()))
                        .collect(Collectors.joining(", "));
    }

    boolean isComplete() {
        return time == NEVER && isUnset();
    }

    private boolean isUnset() {
        return scheme instanceof Stopped stop && stop.failure == 0 && stop.share == 0;
    }

    /** Whether a test of n units yields their n lives. */
    boolean isComplete(int n) {
        return scheme instanceof Records ? n == 1 : endsAtFailure() && lastFailure(n) == n;
    }

    /** Whether every test has the same number of exact failures, and ends at the last of them. */
    boolean endsAtFailure() {
        return time == NEVER && !(scheme instanceof Inspected);
    }

    /** Whether the test ends even if no unit ever fails. */
    boolean alwaysEnds() {
        return !endsAtFailure() && !(scheme instanceof Stopped stop && stop.later);
    }

    /** The number of units, if the design sets it, and otherwise 0. */
    int size() {
        return scheme instanceof Progressive p
                ? p.removals.stream().mapToInt(count -> count + 1).sum()
                : 0;
    }

    /** The failure at which a test of n units stops, unless the clock decides. */
    int lastFailure(int n) {
        if (scheme instanceof Progressive p) {
            if (n != size()) {
                throw Check.refusal(
                        "the sample size", n, size() + ", the failures and removals of the progressive test");
            }
            return p.removals.size();
        }
        if (!(scheme instanceof Stopped stop)) {
            return n;
        }
        if (stop.failure > n) {
            throw Check.refusal("the number of failures to stop at", stop.failure, "at most the sample size, " + n);
        }
        return stop.failure > 0 ? stop.failure : (int) Math.max(1, Math.round(n * (1 - stop.share)));
    }

    /** What tells this design from others in a table, for n units; an n of 0 stands for any. */
    Map<String, Object> labels(int n) {
        Map<String, Object> labels = new LinkedHashMap<>();
        if (scheme instanceof Stopped stop) {
            if (n == 0 && stop.share > 0) {
                labels.put("share censored", stop.share);
            } else if (n == 0 ? stop.failure > 0 : lastFailure(n) < n || stop.later) {
                labels.put("stopped at failure", n == 0 ? stop.failure : lastFailure(n));
            }
        } else if (scheme instanceof Progressive p) {
            labels.put("removals", inRuns(p.removals));
        } else if (scheme instanceof Inspected inspected) {
            labels.put(
                    "inspected at",
                    inspected.times.stream().map(Digits::exact).collect(Collectors.joining(", ", "(", ")")));
        } else {
            labels.put("records", "upper");
        }
        if (time < NEVER) {
            labels.put("stopped at time", time);
        }
        if (scheme instanceof Stopped stop && stop.later) {
            labels.put("whichever is", "later");
        }
        return labels;
    }

    /** A way to run tests of n units. */
    SamplingDesign sampling(int n) {
        if (scheme instanceof Inspected inspected) {
            return SamplingDesign.inspected(
                    n, inspected.times.stream().mapToDouble(t -> t).toArray());
        }
        return scheme instanceof Stopped stop
                ? SamplingDesign.stopped(n, lastFailure(n), time, stop.later)
                : sequential(n);
    }

    /** The same tests with their failures drawn in order, for a design that {@link #endsAtFailure} or is progressive. */
    SamplingDesign.Sequential sequential(int n) {
        return scheme instanceof Records
                ? SamplingDesign.upperRecords(n)
                : SamplingDesign.progressive(
                        n, lastFailure(n), i -> scheme instanceof Progressive p ? p.removals.get(i) : 0, time);
    }

    private TestDesign with(Scheme next) {
        if (next.getClass() != scheme.getClass() && !isUnset()) {
            throw new IllegalArgumentException(
                    "one test cannot follow both designs: " + this + "; and " + new TestDesign(NEVER, next));
        }
        return new TestDesign(time, next);
    }

    /** As papers write a scheme: (5, 0*3) is 5, 0, 0, 0. */
    private static String inRuns(List<Integer> counts) {
        List<String> runs = new ArrayList<>();
        for (int from = 0, to = 1; to <= counts.size(); to++) {
            if (to == counts.size() || !counts.get(to).equals(counts.get(from))) {
                runs.add(counts.get(from) + (to - from > 1 ? "*" + (to - from) : ""));
                from = to;
            }
        }
        return "(" + String.join(", ", runs) + ")";
    }
}
