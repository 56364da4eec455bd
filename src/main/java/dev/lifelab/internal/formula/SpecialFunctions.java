package dev.lifelab.internal.formula;

import static dev.lifelab.internal.formula.ExtendedDouble.ROUNDOFF;

import dev.lifelab.numeric.Special;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * The normal, gamma and beta CDFs of a {@link SplitNumber}. Each gives its smaller tail to a small relative error: the
 * lower as it is, and the upper as an increment to a base of 1.
 */
final class SpecialFunctions {
    /** The relative error allowed for a special function of Commons Numbers: about a hundred roundings. */
    static final double ACCURACY = 1e-14;

    /** A tail below this is near underflow, and is taken from its series in logarithms. */
    private static final double TINY = 1e-280;

    /** Over an increment this short on the density's own scale, Simpson's rule is exact to rounding. */
    private static final double SHORT = 1e-3;

    private static final int MAX_TERMS = 10_000;

    private SpecialFunctions() {}

    static SplitNumber normalCdf(SplitNumber x) {
        double generic = Double.isNaN(x.generic()) ? Double.NaN : Special.normalCdf(x.generic());
        double z = x.total().value();
        double error = x.total().absoluteError();
        if (x.base() != null && x.increment().bound() * (1 + Math.abs(z)) < SHORT) {
            // A truncated normal subtracts Φ(A) from Φ(A + D).
            double a = x.base().total().value();
            double d = x.increment().value();
            double mean = (1 + 4 * Math.exp(-d * (a / 2 + d / 8)) + Math.exp(-d * (a + d / 2))) / 6;
            ExtendedDouble density = ExtendedDouble.within(
                            Math.log(mean) - a * a / 2 - Special.LOG_ROOT_TWO_PI,
                            Math.abs(a) * (error + ROUNDOFF * Math.abs(a)) + ACCURACY)
                    .exp();
            return SplitNumber.of(normalCdf(x.base()), x.increment().times(density), generic);
        }
        if (x.total().bound() < 0.5) {
            ExtendedDouble rise = x.total()
                    .nearIdentity(y -> Math.sqrt(Math.PI / 2) * Erf.value(y / Math.sqrt(2)))
                    .times(ExtendedDouble.of(1 / Math.sqrt(2 * Math.PI), 4 * ROUNDOFF));
            return SplitNumber.of(SplitNumber.literal(ExtendedDouble.exact(0.5)), rise, generic);
        }
        double log = Special.logNormalTail(Math.abs(z));
        ExtendedDouble tail = log == Double.NEGATIVE_INFINITY
                ? ExtendedDouble.ZERO
                : ExtendedDouble.within(log, (1 + Math.abs(z) + error) * error + 4 * ROUNDOFF * Math.abs(log))
                        .exp();
        return fromTail(tail, z > 0, generic);
    }

    static SplitNumber logGamma(SplitNumber x) {
        double a = x.total().value();
        double log = logGamma(a);
        double error = logGammaError(a, x.total().absoluteError(), log);
        return SplitNumber.whole(
                x.total().isLost() ? ExtendedDouble.UNKNOWN : ExtendedDouble.within(log, error), logGamma(x.generic()));
    }

    /** ln Γ(a), for a positive a. */
    static double logGamma(double a) {
        return a > 0 ? LogGamma.value(a) : Double.NaN;
    }

    /** The digamma function is smaller in size than 1/a + |ln a|. */
    static double logGammaError(double a, double error, double log) {
        return error * (1 / a + Math.abs(Math.log(a))) + 4 * ROUNDOFF * (1 + Math.abs(log));
    }

    /** P(a, x). With k = x<sup>a</sup>e<sup>−x</sup>/Γ(a), it is (k/a)·Σ x<sup>j</sup>/((a + 1)…(a + j)). */
    static SplitNumber gammaCdf(SplitNumber shape, SplitNumber argument) {
        double a = shape.total().value();
        ExtendedDouble wide = argument.total();
        double x = wide.value();
        if (wide.isLost() || shape.total().isLost() || !(a > 0 && wide.mantissa() >= 0)) {
            return undefined(shape, argument);
        }
        double generic = RegularizedGamma.P.value(Math.abs(shape.generic()), Math.abs(argument.generic()));
        if (wide.isZero() || x == Double.POSITIVE_INFINITY) {
            return fromTail(ExtendedDouble.ZERO, x > 0, generic);
        }
        ExtendedDouble k = shape.total()
                .times(wide.log())
                .plus(wide.negate())
                .plus(logGamma(shape).total().negate())
                .exp();
        double lower = x < TINY ? 0 : RegularizedGamma.P.value(a, x);
        boolean isUpper = lower > 0.5;
        double tail = isUpper ? RegularizedGamma.Q.value(a, x) : lower;
        if (tail > TINY) {
            return fromTail(withErrorOf(tail, k, wide.error(), shape.total().error() * a), isUpper, generic);
        }
        ExtendedDouble factor = isUpper
                ? ExtendedDouble.of(1 / x / Special.gammaTailHazard(a, x), ACCURACY)
                : series(a, j -> x / (a + j));
        return fromTail(k.times(factor), isUpper, generic);
    }

    /**
     * I<sub>x</sub>(a, b). With k = x<sup>a</sup>(1 − x)<sup>b</sup>/B(a, b), it is (k/a)·Σ x<sup>j</sup>·(a + b)…(a + b +
     * j − 1)/((a + 1)…(a + j)). It is also 1 − I<sub>1−x</sub>(b, a).
     */
    static SplitNumber betaCdf(SplitNumber argument, SplitNumber first, SplitNumber second) {
        SplitNumber one = SplitNumber.ONE.asBase();
        SplitNumber rest = one.minus(argument);
        ExtendedDouble wide = argument.total();
        double x = wide.value();
        if (x > 0.5 && rest.total().value() < x) {
            return one.minus(betaCdf(rest, second, first));
        }
        double a = first.total().value();
        double b = second.total().value();
        if (wide.isLost() || !(a > 0 && b > 0 && wide.mantissa() >= 0)) {
            return undefined(argument, first, second);
        }
        double generic =
                RegularizedBeta.value(argument.generic(), Math.abs(first.generic()), Math.abs(second.generic()));
        if (wide.isZero()) {
            return SplitNumber.whole(wide, generic);
        }
        double logBeta = LogBeta.value(a, b);
        double shapeError = first.total().error() * a + second.total().error() * b;
        ExtendedDouble k = first.total()
                .times(wide.log())
                .plus(second.total().times(rest.log().total()))
                .plus(ExtendedDouble.within(-logBeta, ACCURACY * (1 + Math.abs(logBeta)) + shapeError))
                .exp();
        double lower = x < TINY ? 0 : RegularizedBeta.value(x, a, b);
        boolean isUpper = lower > 0.5;
        double tail = isUpper ? RegularizedBeta.complement(x, a, b) : lower;
        if (tail > TINY) {
            return fromTail(withErrorOf(tail, k, 2 * wide.error(), shapeError), isUpper, generic);
        }
        double p = isUpper ? b : a;
        double y = isUpper ? 1 - x : x;
        return fromTail(k.times(series(p, j -> y * (a + b + j - 1) / (p + j))), isUpper, generic);
    }

    /** A tail changes by about k for a unit change of ln x. Its logarithm changes with a shape about as that of a tail does. */
    private static ExtendedDouble withErrorOf(double tail, ExtendedDouble k, double argumentError, double shapeError) {
        double slope = k.sizeOver(ExtendedDouble.exact(tail));
        return ExtendedDouble.of(tail, slope * argumentError + (ACCURACY + shapeError) * (1 - Math.log(tail)));
    }

    /** (1 + r₁ + r₁r₂ + …)/a. */
    private static ExtendedDouble series(double a, IntToDoubleFunction ratio) {
        double sum = 1;
        double term = 1;
        for (int j = 1; j < MAX_TERMS; j++) {
            term *= ratio.applyAsDouble(j);
            sum += term;
            if (term < ROUNDOFF * sum) {
                return ExtendedDouble.of(sum / a, j * ACCURACY);
            }
        }
        return ExtendedDouble.UNKNOWN;
    }

    private static SplitNumber fromTail(ExtendedDouble tail, boolean isUpper, double generic) {
        return isUpper ? SplitNumber.of(SplitNumber.ONE, tail.negate(), generic) : SplitNumber.whole(tail, generic);
    }

    private static SplitNumber undefined(SplitNumber... arguments) {
        boolean isLost = Arrays.stream(arguments).anyMatch(x -> x.total().isLost());
        return SplitNumber.whole(isLost ? ExtendedDouble.UNKNOWN : ExtendedDouble.exact(Double.NaN), Double.NaN);
    }
}
