package dev.lifelab.study;

import dev.lifelab.numeric.Digits;

/**
 * One number of a study.
 *
 * @param value the measure; infinite for an infinite risk, and NaN only if no replication gave an estimate
 * @param standardError the Monte Carlo standard error, which is 0 for an exact figure
 * @param deviation the standard deviation of one replication's score, from which any run's standard error follows
 * @param failures the replications that gave no estimate, which the value leaves out
 */
public record Figure(double value, double standardError, double deviation, long failures) {
    /** A value that involves no sampling. */
    public static Figure constant(double value) {
        return new Figure(value, 0, 0, 0);
    }

    /** The figure of a score multiplied by {@code factor}. */
    public Figure times(double factor) {
        return new Figure(value * factor, standardError * Math.abs(factor), deviation * Math.abs(factor), failures);
    }

    @Override
    public String toString() {
        return Digits.significant(value, 6)
                + (standardError > 0 ? " ± " + Digits.significant(standardError, 2) : "")
                + (failures > 0 ? " (" + failures + " failed)" : "");
    }
}
