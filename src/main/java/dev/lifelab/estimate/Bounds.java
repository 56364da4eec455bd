package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.model.Likelihood;
import dev.lifelab.model.Optimum;
import dev.lifelab.model.Parameter;
import dev.lifelab.model.Tangent;
import dev.lifelab.numeric.Special;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;

/** Chooses how one fit's limits are made, and keeps the work that its quantities share. */
final class Bounds {
    static final String SAFE_SIDE = "allowing for one more failure";

    /** Past this many rows r* agrees with the pivots to many digits, and is far quicker. */
    private static final int MOST_ROWS_FOR_PIVOTS = 1000;

    private final Optimum optimum;
    private final LifeData data;
    private final Map<Object, Object> kept = new HashMap<>();

    Bounds(Optimum optimum, LifeData data) {
        this.optimum = optimum;
        this.data = data;
    }

    double standardError(Quantity quantity) {
        return optimum.isAtFirstFailure()
                ? new StandardDeviation()
                        .evaluate(calibrations().stream()
                                .mapToDouble(refit -> quantity.of(refit.law()))
                                .toArray())
                : profile(quantity).standardError();
    }

    Limits wald(Quantity quantity) {
        double error = standardError(quantity);
        return new Limits("Wald", p -> quantity.of(optimum.law()) + error * Special.normalQuantile(p));
    }

    Limits likelihoodRatio(Quantity quantity) {
        return beforeThreshold(quantity).orElseGet(profile(quantity)::limits);
    }

    Refits refits(int resamples, long seed) {
        return once(
                List.of(resamples, seed),
                () -> Refits.of(
                        optimum.law(),
                        data,
                        resamples,
                        seed,
                        drawn -> optimum.refit(drawn).law()));
    }

    Limits calibrated(Quantity quantity) {
        if (quantity.equals(Quantity.reliability(0))) {
            return new Limits("exact", p -> 1);
        }
        return beforeThreshold(quantity).orElseGet(() -> {
            Limits limits = asIfRunByFailures(quantity);
            return once("next failure", this::withNextFailure)
                    .map(next -> limits.allowingFor(next.asIfRunByFailures(quantity)))
                    .orElse(limits);
        });
    }

    /** A hazard of 0 before the fitted threshold has no slope to follow, and the true threshold may be earlier. */
    private Optional<Limits> beforeThreshold(Quantity quantity) {
        return quantity.kind == Quantity.Kind.HAZARD
                        && quantity.of(optimum.law()) == 0
                        && optimum.model().parameters().stream().anyMatch(Parameter::isThreshold)
                ? Optional.of(new Limits("none before the threshold", p -> p < 0.5 ? 0 : Double.POSITIVE_INFINITY))
                : Optional.empty();
    }

    private Limits asIfRunByFailures(Quantity quantity) {
        if (optimum.isAtFirstFailure()) {
            return profile(quantity).calibratedBy(calibrations());
        }
        String exact = Likelihood.stoppedAtFailure(data) && !data.isTruncated() ? "exact " : "";
        if (ChiSquare.applies(optimum, data)) {
            return new Limits(exact + "χ²", p -> ChiSquare.limit(optimum, data.failures(), quantity, p));
        }
        if (optimum.space().isLogLocationScale()
                && !data.hasIntervals()
                && !data.isTruncated()
                && data.failures() > 1
                && data.rows() <= MOST_ROWS_FOR_PIVOTS
                && Pivots.serve(optimum, quantity)) {
            Pivots pivots = once("pivots", () -> new Pivots(optimum, data));
            return new Limits(exact + "conditional pivots", p -> pivots.limit(quantity, p));
        }
        if (data.rows() > 50_000 && data.failures() > 10_000) {
            return profile(quantity).normalLimits();
        }
        Tangent tangent = once("tangent", () -> Tangent.of(optimum.space()::law, optimum.summit(), data));
        return new Profile(optimum, quantity, tangent).limits();
    }

    private Profile profile(Quantity quantity) {
        return new Profile(optimum, quantity, null);
    }

    private List<Optimum> calibrations() {
        return once("calibrations", () -> Refits.draw(optimum.law(), data, 999, 1, optimum::refit));
    }

    /** The bounds after one more failure; none if that is not called for, could not matter, or has no estimate. */
    private Optional<Bounds> withNextFailure() {
        LifeData next = data.failures() > 10_000 ? data : Limits.withNextFailure(data);
        try {
            return next.failures() == data.failures()
                    ? Optional.empty()
                    : Optional.of(new Bounds(Optimum.ofLikelihood(optimum.model(), next), next));
        } catch (NoEstimateException | ArithmeticException none) {
            return Optional.empty();
        }
    }

    @SuppressWarnings("unchecked") // Each key has one kind of work.
    private synchronized <T> T once(Object key, Supplier<T> work) {
        return (T) kept.computeIfAbsent(key, absent -> work.get());
    }
}
