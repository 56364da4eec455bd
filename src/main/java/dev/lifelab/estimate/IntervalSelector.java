package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.internal.fit.FitResult;
import dev.lifelab.internal.interval.CanonicalParameter;
import dev.lifelab.internal.interval.ConfidenceDistribution;
import dev.lifelab.model.Likelihood;
import dev.lifelab.model.Parameter;
import dev.lifelab.numeric.Special;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;

/** Chooses how one fit's limits are made, and keeps the work that its quantities share. */
final class IntervalSelector {

    /** Past this many rows r* agrees with the pivots to many digits, and is far quicker. */
    private static final int MOST_ROWS_FOR_PIVOTS = 1000;

    private final FitResult optimum;
    private final LifeData data;
    private final Map<Object, Object> kept = new HashMap<>();

    IntervalSelector(FitResult optimum, LifeData data) {
        this.optimum = optimum;
        this.data = data;
    }

    double standardError(Quantity quantity) {
        return optimum.isAtFirstFailure()
                ? new StandardDeviation()
                        .evaluate(calibrations().stream()
                                .mapToDouble(refit -> quantity.of(refit.distribution()))
                                .toArray())
                : profile(quantity).standardError();
    }

    ConfidenceDistribution wald(Quantity quantity) {
        double error = standardError(quantity);
        return new ConfidenceDistribution(
                "Wald", p -> quantity.of(optimum.distribution()) + error * Special.normalQuantile(p));
    }

    ConfidenceDistribution likelihoodRatio(Quantity quantity) {
        return beforeThreshold(quantity).orElseGet(profile(quantity)::limits);
    }

    Refits refits(int resamples, long seed) {
        return once(
                List.of(resamples, seed),
                () -> Refits.of(
                        optimum.distribution(),
                        data,
                        resamples,
                        seed,
                        drawn -> optimum.refit(drawn).distribution()));
    }

    ConfidenceDistribution calibrated(Quantity quantity) {
        if (quantity.equals(Quantity.reliability(0))) {
            return new ConfidenceDistribution("exact", p -> 1);
        }
        return beforeThreshold(quantity).orElseGet(() -> {
            ConfidenceDistribution limits = asIfRunByFailures(quantity);
            return once("next failure", this::withNextFailure)
                    .map(next -> limits.allowingFor(next.asIfRunByFailures(quantity)))
                    .orElse(limits);
        });
    }

    /** A hazard of 0 before the fitted threshold has no slope to follow, and the true threshold may be earlier. */
    private Optional<ConfidenceDistribution> beforeThreshold(Quantity quantity) {
        return quantity.kind == Quantity.Kind.HAZARD
                        && quantity.of(optimum.distribution()) == 0
                        && optimum.model().parameters().stream().anyMatch(Parameter::isThreshold)
                ? Optional.of(new ConfidenceDistribution(
                        "none before the threshold", p -> p < 0.5 ? 0 : Double.POSITIVE_INFINITY))
                : Optional.empty();
    }

    private ConfidenceDistribution asIfRunByFailures(Quantity quantity) {
        if (optimum.isAtFirstFailure()) {
            return profile(quantity).calibratedBy(calibrations());
        }
        String exact = Likelihood.stoppedAtFailure(data) && !data.isTruncated() ? "exact " : "";
        if (ChiSquarePivot.applies(optimum, data)) {
            return new ConfidenceDistribution(
                    exact + "χ²", p -> ChiSquarePivot.limit(optimum, data.failures(), quantity, p));
        }
        if (optimum.space().isLogLocationScale()
                && !data.hasIntervals()
                && !data.isTruncated()
                && data.failures() > 1
                && data.rows() <= MOST_ROWS_FOR_PIVOTS
                && LocationScalePivots.serve(optimum, quantity)) {
            LocationScalePivots pivots = once("pivots", () -> new LocationScalePivots(optimum, data));
            return new ConfidenceDistribution(exact + "conditional pivots", p -> pivots.limit(quantity, p));
        }
        if (data.rows() > 50_000 && data.failures() > 10_000) {
            return profile(quantity).normalLimits();
        }
        CanonicalParameter tangent =
                once("tangent", () -> CanonicalParameter.of(optimum.space()::distribution, optimum.summit(), data));
        return new ProfileLikelihoodInterval(optimum, quantity, tangent).limits();
    }

    private ProfileLikelihoodInterval profile(Quantity quantity) {
        return new ProfileLikelihoodInterval(optimum, quantity, null);
    }

    private List<FitResult> calibrations() {
        return once("calibrations", () -> Refits.draw(optimum.distribution(), data, 999, 1, optimum::refit));
    }

    /** The bounds after one more failure; none if that is not called for, could not matter, or has no estimate. */
    private Optional<IntervalSelector> withNextFailure() {
        LifeData next = data.failures() > 10_000 ? data : ConfidenceDistribution.withNextFailure(data);
        try {
            return next.failures() == data.failures()
                    ? Optional.empty()
                    : Optional.of(new IntervalSelector(FitResult.ofLikelihood(optimum.model(), next), next));
        } catch (NoEstimateException | ArithmeticException none) {
            return Optional.empty();
        }
    }

    @SuppressWarnings("unchecked") // Each key has one kind of work.
    private synchronized <T> T once(Object key, Supplier<T> work) {
        return (T) kept.computeIfAbsent(key, absent -> work.get());
    }
}
