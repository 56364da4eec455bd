package dev.lifelab.distribution;

import dev.lifelab.numeric.Check;
import java.util.List;
import java.util.Map;

/**
 * R(t) = k·exp(−2kλt) + (1 − k)·exp(−2(1 − k)λt): a share k of long-lived units among short-lived ones, balanced so that
 * the mean is 1/λ. Its hazard falls.
 */
public final class Hyperexponential extends Lifetime {
    private final double share;
    private final double rate;
    private final double slow;
    private final double fast;

    private Hyperexponential(double share, double rate) {
        super(Origin.LIBRARY);
        if (!(share > 0 && share <= 0.5)) {
            throw Check.refusal("share", share, "above 0 and at most 0.5");
        }
        this.share = share;
        this.rate = Check.positive("rate", rate);
        slow = 2 * share * rate;
        fast = 2 * (1 - share) * rate;
    }

    /** The mixture with 0 &lt; k ≤ ½ and overall rate λ; k = ½ is the exponential. */
    public static Hyperexponential ofRate(double rate, double share) {
        return new Hyperexponential(share, rate);
    }

    @Override
    public Map<String, Double> parameters() {
        return named(List.of("rate", "share"), rate, share);
    }

    @Override
    protected double logDensityAt(double t) {
        return Math.log(hazardAt(t)) + logReliabilityAt(t);
    }

    @Override
    protected double logReliabilityAt(double t) {
        double change = (1 - share) * Math.expm1((slow - fast) * t);
        return -slow * t + (change > -0.5 ? Math.log1p(change) : Math.log(share + fastLeft(t)));
    }

    @Override
    protected double hazardAt(double t) {
        return (share * slow + fastLeft(t) * fast) / (share + fastLeft(t));
    }

    @Override
    protected double timeAt(double h) {
        return solveTime(h, h / rate, 1);
    }

    @Override
    protected double rawMoment(double order) {
        return share * Exponential.ofRate(slow).moment(order)
                + (1 - share) * Exponential.ofRate(fast).moment(order);
    }

    /** The surviving share of short-lived units, over exp(−slow·t). */
    private double fastLeft(double t) {
        return (1 - share) * Math.exp((slow - fast) * t);
    }
}
