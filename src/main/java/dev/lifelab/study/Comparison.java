package dev.lifelab.study;

/**
 * Two estimators compared on the same samples.
 *
 * @param excess how much worse the first is than the second; negative if it is better
 * @param standardError the Monte Carlo standard error of the excess, which is 0 for exact figures
 */
public record Comparison(String first, String second, double excess, double standardError) {
    /** Whether the excess is beyond 1.96 standard errors, with no allowance for making many comparisons. */
    public boolean isDistinguishable() {
        return Math.abs(excess) > 1.96 * standardError;
    }

    /** The finding in words. */
    public String verdict() {
        if (Double.isNaN(excess)) {
            return "no estimate to compare";
        }
        return isDistinguishable() ? (excess < 0 ? first : second) + " is better" : "cannot be told apart";
    }

    @Override
    public String toString() {
        return first + " against " + second + ": " + new Figure(excess, standardError, 0, 0) + ", " + verdict();
    }
}
