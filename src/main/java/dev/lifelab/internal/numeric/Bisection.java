package dev.lifelab.internal.numeric;

import java.util.function.DoublePredicate;
import java.util.function.Predicate;

/**
 * A bracket around the point at which a test stops holding: it holds at {@code inside} and fails at {@code outside}, which
 * may be the lower of the two. Each step tests the midpoint and keeps the half whose ends still differ. Use {@code Roots}
 * where there is a continuous function and not only a test.
 */
public record Bisection(double inside, double outside) {
    /** The bracket after so many halvings. */
    public Bisection narrow(DoublePredicate test, int steps) {
        return narrow(test, steps, bracket -> false);
    }

    /** The first bracket that is narrow enough, or else the one after so many halvings. */
    public Bisection narrow(DoublePredicate test, int steps, Predicate<Bisection> isNarrowEnough) {
        Bisection bracket = this;
        for (int i = 0; i < steps && !isNarrowEnough.test(bracket); i++) {
            double middle = bracket.middle();
            bracket =
                    test.test(middle) ? new Bisection(middle, bracket.outside) : new Bisection(bracket.inside, middle);
        }
        return bracket;
    }

    public double middle() {
        return (inside + outside) / 2;
    }

    /**
     * The last point from {@code inside} to {@code outside} that passes the test, to a relative 1e-13 at any order of
     * magnitude: between positive ends it is the logarithm that is bisected.
     */
    public static double lastPassing(DoublePredicate test, double inside, double outside) {
        if (test.test(outside)) {
            return outside;
        }
        if (inside > 0 && outside > 0) {
            Bisection logs = new Bisection(Math.log(inside), Math.log(outside));
            double last = logs.narrow(u -> test.test(Math.exp(u)), Double.SIZE).inside;
            return last == logs.inside ? inside : Math.exp(last);
        }
        return new Bisection(inside, outside).narrow(test, Double.SIZE).inside;
    }
}
