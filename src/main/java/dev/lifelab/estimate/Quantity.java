package dev.lifelab.estimate;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.fit.Estimand;
import dev.lifelab.internal.fit.Estimand.Kind;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** What is estimated. Every estimate and interval names one, so a scale is never taken for a rate. */
public final class Quantity {
    /** The scale θ, in units of time: the mean of an exponential. */
    public static final Quantity SCALE = new Quantity(Kind.SCALE, "scale", 0);

    /** The rate 1/θ, in failures per unit of time. */
    public static final Quantity RATE = new Quantity(Kind.RATE, "rate", 0);

    /** The mean life. */
    public static final Quantity MEAN_LIFE = new Quantity(Kind.MEAN, "mean life", 0);

    /** The shape. */
    public static final Quantity SHAPE = new Quantity(Kind.PARAMETER, "shape", 0);

    /** The median life, which is the quantile of ½. */
    public static final Quantity MEDIAN = quantile(0.5);

    final Kind kind;
    /** The time of a reliability or a hazard, or the probability of a quantile. */
    final double argument;

    private final Estimand estimand;
    private final String name;

    private final ToDoubleFunction<Lifetime> rule;

    private Quantity(Kind kind, String name, double argument) {
        this(kind, name, argument, null);
    }

    private Quantity(Kind kind, String name, double argument, ToDoubleFunction<Lifetime> rule) {
        this.rule = rule;
        this.kind = kind;
        this.name = name;
        this.argument = argument;
        estimand = Estimand.of(kind, this, argument, this::of);
    }

    /** R(t), the chance of surviving to time {@code t}. */
    public static Quantity reliability(double t) {
        return new Quantity(Kind.RELIABILITY, "R", Check.nonNegative("t", t));
    }

    /** The time by which a share {@code p} has failed; 0.1 gives the B10 life. */
    public static Quantity quantile(double p) {
        return new Quantity(Kind.QUANTILE, "B", Check.fraction("p", p));
    }

    /** h(t), the rate at which units of age {@code t} fail. */
    public static Quantity hazard(double t) {
        return new Quantity(Kind.HAZARD, "h", Check.nonNegative("t", t));
    }

    /** Any smooth function of a distribution, such as its coefficient of variation, under a name of your own. */
    public static Quantity named(String name, ToDoubleFunction<Lifetime> rule) {
        return new Quantity(Kind.NAMED, Check.text("name", name), 0, Objects.requireNonNull(rule, "rule"));
    }

    /** A parameter, by the name that its distribution or its model gives it. */
    public static Quantity parameter(String name) {
        return switch (Check.text("parameter", name)) {
            case "scale" -> SCALE;
            case "rate" -> RATE;
            default -> new Quantity(Kind.PARAMETER, name, 0);
        };
    }

    /** The value of this quantity for a distribution. */
    public double of(Lifetime distribution) {
        return switch (kind) {
            case SCALE, PARAMETER -> parameterOf(distribution, name);
            case RATE ->
                distribution.parameters().containsKey(name)
                        ? parameterOf(distribution, name)
                        : 1 / parameterOf(distribution, "scale");
            case MEAN -> distribution.mean();
            case QUANTILE -> distribution.quantile(argument);
            case RELIABILITY -> distribution.reliability(argument);
            case HAZARD -> distribution.hazard(argument);
            default -> rule.applyAsDouble(distribution);
        };
    }

    /** This quantity as a function of a joint model's distributions. Support, and not for use. */
    public Estimand estimand() {
        return estimand;
    }

    /** The limit for an exponential distribution as its rate falls to zero. */
    double withoutFailures() {
        return switch (kind) {
            case SCALE, MEAN, QUANTILE -> Double.POSITIVE_INFINITY;
            case RATE, HAZARD -> 0;
            default -> estimand.ofGamma(1, 1e300);
        };
    }

    private static double parameterOf(Lifetime distribution, String name) {
        Double value = distribution.parameters().get(name);
        if (value == null) {
            throw Check.refusal(
                    "the parameter",
                    "\"" + name + "\"",
                    "one of " + distribution.parameters().keySet() + " for " + distribution);
        }
        return value;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Quantity q
                && kind == q.kind
                && name.equals(q.name)
                && argument == q.argument
                && Objects.equals(rule, q.rule);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, argument + 0.0);
    }

    @Override
    public String toString() {
        return switch (kind) {
            case RELIABILITY, HAZARD -> name + "(" + Digits.exact(argument) + ")";
            case QUANTILE -> "B" + Digits.brief(100 * argument);
            default -> name;
        };
    }
}
