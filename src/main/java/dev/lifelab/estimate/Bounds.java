package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.model.Likelihood;
import dev.lifelab.model.NextFailure;
import dev.lifelab.model.Optimum;
import dev.lifelab.model.Parameter;
import dev.lifelab.numeric.Special;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Chooses how one fit's limits are made, and keeps the work that its quantities share. */
final class Bounds {
    static final String SAFE_SIDE = "allowing for one more failure";

    /** Past this many rows r* agrees with the pivots to many digits, and is far quicker. */
    private static final int MOST_ROWS_FOR_PIVOTS = 1000;

    private static final int CALIBRATIONS = 999;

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
        return beforeThreshold(quantity).orElseGet(() -> profile(quantity).limits("likelihood ratio", null));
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
        return beforeThreshold(quantity).orElseGet(() -> onTheSafeSide(quantity));
    }

    private Limits onTheSafeSide(Quantity quantity) {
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

    /** A hazard of 0 before the fitted threshold has no slope to follow, and the true threshold may be earlier. */
    private Optional<Limits> beforeThreshold(Quantity quantity) {
        return quantity.kind == Quantity.Kind.HAZARD
                        && quantity.of(optimum.law()) == 0
                        && optimum.model().parameters().stream().anyMatch(Parameter::isThreshold)
                ? Optional.of(new Limits("none before the threshold", p -> p < 0.5 ? 0 : Double.POSITIVE_INFINITY))
                : Optional.empty();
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
            LifeData next = NextFailure.of(data);
            try {
                withNextFailure = new Bounds(Optimum.ofLikelihood(optimum.model(), next), next);
            } catch (NoEstimateException | ArithmeticException none) {
                return Optional.empty();
            }
        }
        return Optional.of(withNextFailure);
    }
}
