package dev.lifelab.estimate;

import java.util.function.DoubleUnaryOperator;

/** One quantity's confidence limits by one method: the limit at p lies above the truth with chance p. */
record Limits(String method, DoubleUnaryOperator limits) {
    double at(double p) {
        double limit = limits.applyAsDouble(p);
        if (Double.isNaN(limit)) {
            throw new ArithmeticException("the bound by " + method + " did not converge");
        }
        return limit;
    }

    Interval interval(double level) {
        return Interval.between(at((1 - level) / 2), at((1 + level) / 2), level, method);
    }

    /** The wider of these limits and others, on each side. */
    Limits widenedBy(Limits others, String why) {
        return new Limits(
                method + ", " + why, p -> p < 0.5 ? Math.min(at(p), others.at(p)) : Math.max(at(p), others.at(p)));
    }
}
