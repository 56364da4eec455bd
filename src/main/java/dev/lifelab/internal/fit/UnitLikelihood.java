package dev.lifelab.internal.fit;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.numeric.Special;

/** One unit's term in the log likelihood. */
public final class UnitLikelihood {
    private UnitLikelihood() {}

    /** The log likelihood of one unit with these ends. */
    public static double of(Lifetime distribution, double lower, double upper, double entry) {
        double term = lower == upper ? distribution.logDensity(lower) : distribution.logReliability(lower);
        if (lower < upper && upper < Double.POSITIVE_INFINITY && term > Double.NEGATIVE_INFINITY) {
            term += Special.log1mExp(Math.max(0, term - distribution.logReliability(upper)));
        }
        return entry > 0 && term > Double.NEGATIVE_INFINITY ? term - distribution.logReliability(entry) : term;
    }
}
