package dev.lifelab.estimate;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.Quantity.Kind;
import dev.lifelab.numeric.Maximum;
import dev.lifelab.numeric.Roots;
import dev.lifelab.numeric.Special;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The likelihood-ratio interval for one quantity. The quantity is put on an unbounded scale ψ, and takes the place of
 * one coordinate while the likelihood is maximised over the others.
 */
final class Profile {
    private static final double LIMIT = 700;

    private final Likelihood likelihood;
    private final Family family;
    private final double[] top;
    private final Quantity quantity;
    /** The coordinate that ψ replaces. */
    private final int pinned;

    private final boolean isLog;

    Profile(Likelihood likelihood, double[] top, Quantity quantity) {
        this.likelihood = likelihood;
        this.top = top;
        this.quantity = quantity;
        family = likelihood.family();
        isLog = quantity.toString().equals("mu");
        pinned = quantity.kind != Kind.PARAMETER || isLog
                ? 0
                : quantity.toString().equals("power") ? 2 : 1;
    }

    /** The standard error of the quantity, by the delta method. */
    double standardError(RealMatrix covariance) {
        double psi = psi(top);
        double slope = quantity.kind == Kind.RELIABILITY ? Math.exp(psi - Math.exp(psi)) : isLog ? 1 : Math.exp(psi);
        return slope * errorOfPsi(covariance);
    }

    /** With very many failures the profile is a parabola in ψ, and this saves tracing it. */
    Interval normalInterval(RealMatrix covariance, double level) {
        double reach = Special.normalQuantile(0.5 + level / 2) * errorOfPsi(covariance);
        return Interval.between(value(psi(top) - reach), value(psi(top) + reach), level, "normal approximation");
    }

    Interval interval(RealMatrix covariance, double level) {
        double z = Special.normalQuantile(0.5 + level / 2);
        double error = errorOfPsi(covariance);
        double step = error > 0 ? Math.min(z * error, 2) / 2 : 1;
        return Interval.between(value(end(z, -step)), value(end(z, step)), level, "likelihood ratio");
    }

    /** Walks out from the top, each maximisation starting from the last, until the deviance passes z². */
    private double end(double z, double firstStep) {
        double peak = likelihood.applyAsDouble(top);
        double limit = pinned == 2
                ? (firstStep < 0 ? Family.LEAST_LOG_POWER : Family.MOST_LOG_POWER)
                : Math.copySign(LIMIT, firstStep);
        double inside = psi(top);
        double[] from = top;
        DoubleUnaryOperator excess = height -> Math.sqrt(2 * Math.max(0, peak - Math.max(height, -1e200))) - z;
        if (Math.abs(inside) == LIMIT && excess.applyAsDouble(height(inside, maximise(inside, from))) > 0) {
            return inside;
        }
        for (double step = firstStep; inside != limit; step *= 1.5) {
            double next = step < 0 ? Math.max(limit, inside + step) : Math.min(limit, inside + step);
            double[] there = maximise(next, from);
            if (excess.applyAsDouble(height(next, there)) > 0) {
                double[] start = from;
                return Roots.between(
                        psi -> excess.applyAsDouble(height(psi, maximise(psi, start))),
                        inside,
                        next,
                        1e-8 * Math.abs(firstStep));
            }
            inside = next;
            from = there;
        }
        return firstStep * Double.POSITIVE_INFINITY;
    }

    private double[] maximise(double psi, double[] start) {
        return withPinned(Maximum.search(
                free -> height(psi, withPinned(free)),
                withoutPinned(start),
                withoutPinned(family.units(start)),
                1e-10));
    }

    private double height(double psi, double[] others) {
        double[] x = others.clone();
        x[pinned] = 0;
        try {
            if (quantity.kind == Kind.RELIABILITY) {
                x[0] = Math.log(quantity.argument) - Math.log(family.law(x).timeAtCumulativeHazard(Math.exp(psi)));
            } else {
                // Every other ψ is linear in its coordinate.
                double atZero = psi(x);
                x[pinned] = 1;
                x[pinned] = (psi - atZero) / (pinned == 0 ? (quantity.kind == Kind.RATE ? -1 : 1) : psi(x) - atZero);
            }
        } catch (IllegalArgumentException | ArithmeticException parameterOverflowed) {
            return Double.NEGATIVE_INFINITY;
        }
        return likelihood.applyAsDouble(x);
    }

    private double psi(double[] x) {
        Lifetime law = family.law(x);
        if (quantity.kind == Kind.RELIABILITY) {
            return Math.max(-LIMIT, Math.min(LIMIT, Math.log(law.cumulativeHazard(quantity.argument))));
        }
        return isLog ? quantity.of(law) : Math.log(quantity.of(law));
    }

    private double value(double psi) {
        return quantity.kind == Kind.RELIABILITY ? Math.exp(-Math.exp(psi)) : isLog ? psi : Math.exp(psi);
    }

    private double errorOfPsi(RealMatrix covariance) {
        double[] slope = Maximum.gradient(this::psi, top, family.units(top));
        return Math.sqrt(new ArrayRealVector(slope).dotProduct(new ArrayRealVector(covariance.operate(slope))));
    }

    private double[] withoutPinned(double[] x) {
        return IntStream.range(0, x.length)
                .filter(i -> i != pinned)
                .mapToDouble(i -> x[i])
                .toArray();
    }

    private double[] withPinned(double[] free) {
        return IntStream.rangeClosed(0, free.length)
                .mapToDouble(i -> i == pinned ? top[i] : free[i < pinned ? i : i - 1])
                .toArray();
    }
}
