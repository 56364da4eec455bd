package dev.lifelab.study;

import dev.lifelab.numeric.Quadrature;
import dev.lifelab.numeric.Roots;
import dev.lifelab.numeric.Special;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * Two estimators compared on the same samples.
 *
 * @param excess how much worse the first is than the second; negative if it is better
 * @param standardError the Monte Carlo standard error of the excess, which is 0 for exact figures, and infinite if
 *     the estimator that is ahead gave no estimate for some sample for which the other gave one
 */
public record Comparison(String first, String second, double excess, double standardError) {
    /** Whether the excess is beyond 1.96 standard errors, with no allowance for making many comparisons. */
    public boolean isDistinguishable() {
        return Math.abs(excess) > 1.96 * standardError;
    }

    /** The finding in words. */
    public String verdict() {
        return verdict(1.96);
    }

    /** The finding, if it takes so many standard errors to tell two estimators apart. */
    String verdict(double limit) {
        if (Double.isNaN(excess)) {
            return "no estimate to compare";
        }
        return Math.abs(excess) > limit * standardError
                ? (excess < 0 ? first : second) + " is better"
                : "cannot be told apart";
    }

    /**
     * The limit that the largest difference among so many equal estimators passes in 5% of runs: Tukey's, from the range
     * of normal variables, widened as Student's t is for a short run.
     */
    static double limit(int estimators, long replications) {
        int k = Math.max(2, estimators);
        DoubleUnaryOperator rangeBelow = w -> Quadrature.integrate(
                x -> k
                        * Math.exp(-x * x / 2)
                        / Math.sqrt(2 * Math.PI)
                        * Math.pow(Special.normalCdf(x + w) - Special.normalCdf(x), k - 1.0),
                -9,
                -3,
                0,
                3,
                9);
        double z = Roots.between(w -> rangeBelow.applyAsDouble(w) - 0.95, 2, 12, 1e-6) / Math.sqrt(2);
        return replications > 10_000
                ? z
                : new TDistribution(null, replications - 1.0).inverseCumulativeProbability(Special.normalCdf(z));
    }

    @Override
    public String toString() {
        return first + " against " + second + ": " + new Figure(excess, standardError, 0, 0) + ", " + verdict();
    }
}
