package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.model.Likelihood;
import dev.lifelab.model.Optimum;
import dev.lifelab.numeric.Special;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Chooses how one fit's limits are made, and keeps the work that its quantities share. */
final class Bounds {
    static final String SAFE_SIDE = "allowing for one more failure";

    /** Past this many rows r* agrees with the pivots to many digits, and is far quicker. */
    private static final int MOST_ROWS_FOR_PIVOTS = 1000;

    private static final int CALIBRATIONS = 1999;

    private final Optimum optimum;
    private final LifeData data;
    private final Map<List<Long>, Refits> refits = new ConcurrentHashMap<>();
    private Pivots pivots;
    private Bounds withNextFailure;
    private List<Optimum> calibrations;

    Bounds(Optimum optimum, LifeData data) {
        this.optimum = optimum;
        this.data = data;
    }

    double standardError(Quantity quantity) {
        return optimum.isAtFirstFailure()
                ? Refits.of(calibrations().stream().map(Optimum::law).toList(), CALIBRATIONS)
                        .standardError(quantity)
                : new Profile(optimum, quantity).standardError();
    }

    Limits wald(Quantity quantity) {
        double error = standardError(quantity);
        return new Limits("Wald", p -> quantity.of(optimum.law()) + error * Special.normalQuantile(p));
    }

    Limits likelihoodRatio(Quantity quantity) {
        return profile(quantity).limits("likelihood ratio", null);
    }

    Refits refits(int resamples, long seed) {
        return refits.computeIfAbsent(
                List.of((long) resamples, seed),
                key -> Refits.of(
                        Refits.draw(
                                optimum.law(),
                                data,
                                resamples,
                                seed,
                                drawn -> optimum.refit(drawn).law()),
                        resamples));
    }

    Limits calibrated(Quantity quantity) {
        if (quantity.equals(Quantity.reliability(0))) {
            return new Limits("exact", p -> 1);
        }
        boolean isRunByFailures = Likelihood.stoppedAtFailure(data);
        Limits limits = asIfRunByFailures(quantity, isRunByFailures && !data.isTruncated() ? "exact " : "");
        if (isRunByFailures || data.failures() == data.size() || data.failures() > 10_000) {
            return limits;
        }
        // When the clock stops a test, the next failure might have come a moment later. Allowing for it is what gives
        // the exponential's bound 2r + 2 degrees of freedom, and it serves any model.
        return withNextFailure()
                .map(next -> limits.widenedBy(next.asIfRunByFailures(quantity, ""), SAFE_SIDE))
                .orElse(limits);
    }

    private Limits asIfRunByFailures(Quantity quantity, String exact) {
        if (optimum.isAtFirstFailure()) {
            return profile(quantity).calibratedBy(calibrations());
        }
        if (ChiSquare.applies(optimum, data)) {
            return new Limits(exact + "χ²", p -> ChiSquare.limit(optimum, data, quantity, p));
        }
        if (optimum.space().isLogLocationScale()
                && !data.hasIntervals()
                && !data.isTruncated()
                && data.failures() > 1
                && data.rows() <= MOST_ROWS_FOR_PIVOTS
                && Pivots.serve(optimum, quantity)) {
            return new Limits(exact + "conditional pivots", p -> pivots().limit(quantity, p));
        }
        return data.rows() > 50_000 && data.failures() > 10_000
                ? profile(quantity).normalLimits()
                : profile(quantity).limits("modified likelihood ratio r*", data);
    }

    private Profile profile(Quantity quantity) {
        return new Profile(optimum, quantity);
    }

    private synchronized Pivots pivots() {
        if (pivots == null) {
            pivots = new Pivots(optimum, data);
        }
        return pivots;
    }

    private synchronized List<Optimum> calibrations() {
        if (calibrations == null) {
            calibrations = Refits.draw(optimum.law(), data, CALIBRATIONS, 1, optimum::refit);
        }
        return calibrations;
    }

    /** The same test, had the longest survivor failed as it was stopped; empty if there would then be no estimate. */
    private synchronized Optional<Bounds> withNextFailure() {
        if (withNextFailure == null) {
            LifeData next = failLongestSurvivor();
            try {
                withNextFailure = new Bounds(Optimum.ofLikelihood(optimum.model(), next), next);
            } catch (NoEstimateException | ArithmeticException none) {
                return Optional.empty();
            }
        }
        return Optional.of(withNextFailure);
    }

    private LifeData failLongestSurvivor() {
        int longest = IntStream.range(0, data.rows())
                .filter(i -> !data.failed(i))
                .reduce((a, b) -> data.lower(b) > data.lower(a) ? b : a)
                .orElseThrow();
        int[] rows = IntStream.concat(
                        IntStream.of(longest),
                        IntStream.range(0, data.rows()).filter(i -> i != longest || data.count(i) > 1))
                .toArray();
        double[] upper = Arrays.stream(rows).mapToDouble(data::upper).toArray();
        int[] counts = Arrays.stream(rows)
                .map(i -> data.count(i) - (i == longest ? 1 : 0))
                .toArray();
        upper[0] = data.lower(longest);
        counts[0] = 1;
        return LifeData.ofIntervals(
                Arrays.stream(rows).mapToDouble(data::lower).toArray(),
                upper,
                counts,
                Arrays.stream(rows).mapToDouble(data::entry).toArray());
    }
}
