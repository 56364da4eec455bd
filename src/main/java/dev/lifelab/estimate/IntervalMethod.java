package dev.lifelab.estimate;

import dev.lifelab.internal.fit.Estimand;
import dev.lifelab.internal.interval.Bootstrap;
import dev.lifelab.internal.interval.ConfidenceDistribution;
import dev.lifelab.internal.interval.IntervalSelector;
import dev.lifelab.numeric.Check;
import java.util.function.BiFunction;

/** A way to make the intervals and bounds of a fit, to one sample or to a system. Only the first holds its level in small samples. */
public final class IntervalMethod {
    /**
     * The default: exact pivots where the model and the design have them, and otherwise the likelihood ratio corrected
     * to the third order. If the clock stopped the test, it errs on the safe side.
     */
    public static final IntervalMethod CALIBRATED = new IntervalMethod("calibrated", IntervalSelector::calibrated);

    /** The values at which twice the fall in the profile log likelihood is within the χ² quantile. */
    public static final IntervalMethod LIKELIHOOD_RATIO =
            new IntervalMethod("likelihood ratio", IntervalSelector::likelihoodRatio);

    /** The estimate plus or minus z standard errors, as papers print it. Its ends may leave the quantity's range. */
    public static final IntervalMethod WALD = new IntervalMethod("Wald", IntervalSelector::wald);

    /**
     * The Wald interval that engineers and most papers mean, whose ends stay in range. It is made on the log scale; on the
     * plain scale for a quantity that may be negative; and for a reliability on (ln t − μ)/σ if the model is the Weibull,
     * lognormal or loglogistic, and otherwise on ln(−ln R).
     */
    public static final IntervalMethod LOG_WALD = new IntervalMethod("log Wald", IntervalSelector::logWald);

    /** The percentile bootstrap with 1,000 resamples and seed 1. */
    public static final IntervalMethod BOOTSTRAP = bootstrap(Bootstrap.USUAL_RESAMPLES, 1);

    private final String name;
    private final BiFunction<IntervalSelector, Estimand, ConfidenceDistribution> rule;

    private IntervalMethod(String name, BiFunction<IntervalSelector, Estimand, ConfidenceDistribution> rule) {
        this.name = name;
        this.rule = rule;
    }

    /** The percentiles of refits to {@code resamples} samples, drawn from the fitted distribution under the data's own design. */
    public static IntervalMethod bootstrap(int resamples, long seed) {
        Check.atLeast("resamples", resamples, 20);
        return new IntervalMethod(
                "percentile bootstrap",
                (selector, estimand) ->
                        selector.bootstrap(resamples, seed).percentiles(refit -> estimand.of(refit.distributions())));
    }

    /** The limits by this method. Support, and not for use. */
    public ConfidenceDistribution limits(IntervalSelector selector, Estimand estimand) {
        return rule.apply(selector, estimand);
    }

    @Override
    public String toString() {
        return name;
    }
}
