package dev.lifelab.estimate;

import dev.lifelab.internal.interval.ConfidenceDistribution;
import dev.lifelab.numeric.Check;
import java.util.function.BiFunction;

/** A way to make a {@link Fit}'s intervals and bounds. Only the first holds its level in small samples. */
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

    /** The percentile bootstrap with 1,000 resamples and seed 1. */
    public static final IntervalMethod BOOTSTRAP = bootstrap(1000, 1);

    private final String name;
    private final BiFunction<IntervalSelector, Quantity, ConfidenceDistribution> rule;

    private IntervalMethod(String name, BiFunction<IntervalSelector, Quantity, ConfidenceDistribution> rule) {
        this.name = name;
        this.rule = rule;
    }

    /** The percentiles of refits to {@code resamples} samples, drawn from the fitted distribution under the data's own design. */
    public static IntervalMethod bootstrap(int resamples, long seed) {
        Check.atLeast("resamples", resamples, 20);
        return new IntervalMethod(
                "percentile bootstrap",
                (bounds, quantity) -> bounds.refits(resamples, seed).percentiles(quantity));
    }

    ConfidenceDistribution limits(IntervalSelector bounds, Quantity quantity) {
        return rule.apply(bounds, quantity);
    }

    @Override
    public String toString() {
        return name;
    }
}
