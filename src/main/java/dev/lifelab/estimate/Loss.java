package dev.lifelab.estimate;

import dev.lifelab.internal.estimate.PosteriorExpectations;
import dev.lifelab.internal.fit.Estimand;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Special;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleBiFunction;

/** The cost of reporting an estimate when the truth is something else. With a posterior it gives a Bayes estimate. */
public final class Loss {
    private static final Loss SQUARED = weightedBy("squared", 0);

    private final String name;
    private final DoubleBinaryOperator cost;
    /** The Bayes estimate. */
    private final ToDoubleBiFunction<PosteriorExpectations, Estimand> rule;

    private Loss(String name, DoubleBinaryOperator cost, ToDoubleBiFunction<PosteriorExpectations, Estimand> rule) {
        this.name = name;
        this.cost = cost;
        this.rule = rule;
    }

    /** (estimate − truth)², which the posterior mean minimises. */
    public static Loss squared() {
        return SQUARED;
    }

    /** truth<sup>r</sup> (estimate − truth)², for any real r. */
    public static Loss weighted(double r) {
        return Check.finite("r", r) == 0 ? SQUARED : weightedBy("weighted(" + Digits.brief(r) + ")", r);
    }

    private static Loss weightedBy(String name, double r) {
        return new Loss(
                name,
                (x, truth) -> Math.pow(truth, r) * (x - truth) * (x - truth),
                (posterior, q) -> posterior.momentRatio(q, r));
    }

    /** |estimate − truth|³. */
    public static Loss absoluteCubic() {
        return power("absolute cubic", 3);
    }

    /** (estimate − truth)⁴. */
    public static Loss quartic() {
        return power("quartic", 4);
    }

    /** e<sup>cd</sup> − cd − 1 with d = estimate − truth; a positive c makes overestimates the dearer. */
    public static Loss linex(double c) {
        nonZero("c", c);
        return new Loss(
                "LINEX(" + Digits.brief(c) + ")",
                (x, truth) -> excess(c * (x - truth)),
                (posterior, q) -> -posterior.logMeanExp(q, -c) / c);
    }

    /** General entropy: u<sup>c</sup> − c ln u − 1 with u = estimate/truth; a positive c makes overestimates the dearer. */
    public static Loss entropy(double c) {
        nonZero("c", c);
        return new Loss(
                "entropy(" + Digits.brief(c) + ")",
                (x, truth) -> excess(c * Math.log(x / truth)),
                (posterior, q) -> Math.exp(-posterior.logMoment(q, -c) / c));
    }

    /** Any function of (estimate, truth). Its posterior mean is minimised numerically, to about seven digits. */
    public static Loss of(String name, DoubleBinaryOperator cost) {
        Objects.requireNonNull(cost, "cost");
        return new Loss(Check.text("name", name), cost, (posterior, q) -> posterior.minimiser(q, cost));
    }

    /** The loss of an estimate. */
    public double of(double estimate, double truth) {
        return cost.applyAsDouble(estimate, truth);
    }

    @Override
    public String toString() {
        return name;
    }

    /** The estimate that minimises the posterior mean of this loss. Support, and not for use. */
    public double estimate(PosteriorExpectations posterior, Estimand estimand) {
        double estimate = rule.applyAsDouble(posterior, estimand);
        if (!Double.isFinite(estimate)) {
            throw new NoEstimateException("the posterior mean of " + name + " loss for the " + estimand
                    + " is infinite, or past the range of a double");
        }
        return estimate;
    }

    private static Loss power(String name, int order) {
        return new Loss(
                name,
                (x, truth) -> Math.pow(Math.abs(x - truth), order),
                (posterior, q) -> posterior.powerMinimiser(q, order));
    }

    private static double excess(double x) {
        return Special.deviance(Math.expm1(x), x);
    }

    private static void nonZero(String name, double value) {
        if (Check.finite(name, value) == 0) {
            throw Check.refusal(name, value, "other than zero");
        }
    }
}
