package dev.lifelab.estimate;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.fit.Estimand.Kind;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.GammaIntegral;
import dev.lifelab.numeric.Maximum;
import dev.lifelab.numeric.Roots;
import dev.lifelab.numeric.Special;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The cost of reporting an estimate when the truth is something else. With a posterior it gives a Bayes estimate. */
public final class Loss {
    private static final Loss SQUARED = weightedBy("squared", 0);

    private final String name;
    private final DoubleBinaryOperator cost;
    /** The Bayes estimate from the conjugate posterior, and from any other. */
    private final ToDoubleBiFunction<Posterior, Quantity> rule;

    private final ToDoubleBiFunction<Belief, Quantity> generalRule;

    /** What a loss asks of a posterior. It is support for the {@code bayes} package, and not for use. */
    public interface Belief {
        /** The posterior mean of a quantity. */
        double mean(Quantity quantity);

        /** ln E e<sup>h</sup>, for a function h of the distribution; if h is known to be {@code bounded} above, that is finite. */
        double logMean(ToDoubleFunction<Lifetime> h, boolean bounded);

        /** The estimate of a quantity whose mean cost, a function of (estimate, truth), is least. */
        double minimiser(Quantity quantity, DoubleBinaryOperator cost);
    }

    private Loss(
            String name,
            DoubleBinaryOperator cost,
            ToDoubleBiFunction<Posterior, Quantity> rule,
            ToDoubleBiFunction<Belief, Quantity> generalRule) {
        this.name = name;
        this.cost = cost;
        this.rule = rule;
        this.generalRule = generalRule;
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
                (posterior, q) -> posterior.momentRatio(q, r),
                (belief, q) -> r == 0 && q.kind != Kind.RELIABILITY
                        ? belief.mean(q)
                        : Math.exp(logMoment(belief, q, r + 1) - finiteOrNaN(logMoment(belief, q, r))));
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
                (posterior, q) -> {
                    posterior.needMoment(q, 0);
                    if (q.kind == Kind.RATE ? posterior.b + c <= 0 : q.kind != Kind.RELIABILITY && c < 0) {
                        throw new NoEstimateException(
                                "LINEX loss with c = " + Digits.brief(c) + " has an infinite expectation for the " + q
                                        + (q.kind == Kind.RATE
                                                ? "; it needs a total time above −c"
                                                : ", whatever n is; use a positive c"));
                    }
                    if (q.kind == Kind.RATE) {
                        return posterior.a * Math.log1p(c / posterior.b) / c;
                    }
                    return -posterior.logMeanExp(q, -c) / c;
                },
                (belief, q) ->
                        -belief.logMean(distribution -> -c * q.of(distribution), q.kind == Kind.RELIABILITY) / c);
    }

    /** General entropy: u<sup>c</sup> − c ln u − 1 with u = estimate/truth; a positive c makes overestimates the dearer. */
    public static Loss entropy(double c) {
        nonZero("c", c);
        return new Loss(
                "entropy(" + Digits.brief(c) + ")",
                (x, truth) -> excess(c * Math.log(x / truth)),
                (posterior, q) -> Math.exp(-posterior.logMoment(q, -c) / c),
                (belief, q) -> Math.exp(-finiteOrNaN(logMoment(belief, q, -c)) / c));
    }

    /** Any function of (estimate, truth). Its posterior mean is minimised numerically, to about seven digits. */
    public static Loss of(String name, DoubleBinaryOperator cost) {
        Objects.requireNonNull(cost, "cost");
        return new Loss(
                Check.text("name", name),
                cost,
                (posterior, q) -> minimise(posterior.proper(), q, name, cost),
                (belief, q) -> belief.minimiser(q, cost));
    }

    /** The loss of an estimate. */
    public double of(double estimate, double truth) {
        return cost.applyAsDouble(estimate, truth);
    }

    @Override
    public String toString() {
        return name;
    }

    /** The estimate that minimises the mean of this loss. It is support for the {@code bayes} package, and not for use. */
    public double estimate(Belief belief, Quantity quantity) {
        return finite(generalRule.applyAsDouble(belief, quantity), quantity);
    }

    double bayesEstimate(Posterior posterior, Quantity quantity) {
        if (quantity.kind == Kind.RELIABILITY && quantity.argument == 0) {
            return 1;
        }
        return Posterior.hasClosedForms(quantity)
                ? finite(rule.applyAsDouble(posterior, quantity), quantity)
                : estimate(new NumericalConjugatePosterior(posterior.proper()), quantity);
    }

    /** ln E q<sup>order</sup>. A reliability gives its own log, since it underflows where its powers still matter. */
    private static double logMoment(Belief belief, Quantity q, double order) {
        return order == 0
                ? 0
                : belief.logMean(
                        distribution -> order
                                * (q.kind == Kind.RELIABILITY
                                        ? distribution.logReliability(q.argument)
                                        : Math.log(q.of(distribution))),
                        q.kind == Kind.RELIABILITY && order > 0);
    }

    /** An infinite moment must not pass for an estimate of zero. */
    private static double finiteOrNaN(double log) {
        return Double.isFinite(log) ? log : Double.NaN;
    }

    private double finite(double estimate, Quantity quantity) {
        if (!Double.isFinite(estimate)) {
            throw new NoEstimateException("the posterior mean of " + name + " loss for the " + quantity
                    + " is infinite, or past the range of a double");
        }
        return estimate;
    }

    private static Loss power(String name, int order) {
        // Such an estimate of a scale or a rate is a multiple of b or 1/b, so one solution serves every sample of a
        // size.
        Map<List<Object>, Double> multiples = new ConcurrentHashMap<>();
        DoubleBinaryOperator cost = (x, truth) -> Math.pow(Math.abs(x - truth), order);
        return new Loss(
                name,
                cost,
                (posterior, q) -> {
                    posterior.needMoment(q, order - 1.0);
                    if (q.kind == Kind.RELIABILITY) {
                        return balance(posterior, q, order);
                    }
                    if (multiples.size() > 10_000) {
                        multiples.clear();
                    }
                    Quantity unit = q.kind == Kind.RATE ? q : Quantity.SCALE;
                    return q.ofGamma(posterior.shape, posterior.b)
                            * multiples.computeIfAbsent(
                                    List.of(posterior.a, unit),
                                    key -> balance(new Posterior(0, 1, posterior.a, 1), unit, order));
                },
                (belief, q) -> belief.minimiser(q, cost));
    }

    /** Where the slope of E|x − q|^order is zero. */
    private static double balance(Posterior posterior, Quantity q, int order) {
        GammaIntegral integral = GammaIntegral.of(posterior.a);
        DoubleUnaryOperator slope = u -> {
            double x = Math.exp(u);
            return posterior.expect(
                    integral,
                    q,
                    v -> Math.copySign(Math.pow(Math.abs(1 - v / x), order - 1.0), x - v),
                    posterior.b * posterior.rateAt(q, x));
        };
        return Math.exp(Roots.ofIncreasing(slope, Math.log(posterior.momentRatio(q, 0)), 0.1));
    }

    static double minimise(Posterior posterior, Quantity q, String name, DoubleBinaryOperator cost) {
        GammaIntegral integral = GammaIntegral.of(posterior.a);
        // The search runs over u = ln(rate), on which every quantity stays within its range.
        DoubleUnaryOperator estimate = u -> q.ofGamma(posterior.shape, posterior.b / Math.exp(u));
        DoubleUnaryOperator gain = u -> {
            double x = estimate.applyAsDouble(u);
            return -posterior.expect(integral, q, v -> cost.applyAsDouble(x, v), Math.exp(u));
        };
        double spread = 1 / Math.sqrt(posterior.a);
        double start = IntStream.rangeClosed(-3, 3)
                .mapToObj(i -> Math.log(posterior.a) + i * spread)
                .map(u -> Map.entry(u, gain.applyAsDouble(u)))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        if (!Double.isFinite(gain.applyAsDouble(start))) {
            throw new NoEstimateException("the posterior mean of the loss \"" + name + "\" is infinite for the " + q
                    + "; it needs a larger n, or a loss that grows more slowly");
        }
        double[] best = {Maximum.near(gain, start, spread)};
        ToDoubleFunction<double[]> f = u -> gain.applyAsDouble(u[0]);
        double[] units = {20 * spread};
        // One Newton step removes the search's jitter, which exact risks would otherwise integrate as roughness.
        return estimate.applyAsDouble(
                best[0] + Maximum.inverseCurvature(f, best, units).operate(Maximum.gradient(f, best, units))[0]);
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
