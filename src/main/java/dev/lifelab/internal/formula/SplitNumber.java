package dev.lifelab.internal.formula;

import static dev.lifelab.internal.formula.ExtendedDouble.ROUNDOFF;

/**
 * A number held as a base A and an increment D, so that 1 − (1 − e<sup>−x</sup>) keeps the digits of e<sup>−x</sup>. This
 * does for a whole formula what expm1 and log1p do for one step.
 *
 * <pre>
 *            base       increment
 * sum        A₁ + A₂    D₁ + D₂
 * product    A₁A₂       A₁D₂ + D₁(A₂ + D₂)
 * 1/x        1/A        −D/(A(A + D))
 * ln x       ln A       log1p(D/A)
 * exp x      exp A      exp(A)·expm1(D), for a small D
 * </pre>
 *
 * <p>The time is an increment, and whatever does not depend on it is a base. A base is split in its turn, with the numbers
 * of the formula as its base and the parameters as increments, so that 1 − (1 − a) keeps the digits of a. Once |D| exceeds
 * |A|/2 the split has no use, and the whole value becomes the increment.
 *
 * <p>Bases that cancel by algebra, as in (1 + q) − q − 1, must give exactly 0 and not rounding error. So each constant
 * carries its value at fixed, unrelated values of the parameters. It is taken as 0 if it cancels both there and here.
 *
 * @param base null for 0
 * @param total A + D
 * @param generic the value at the fixed parameters; NaN if it depends on the time or is not known
 */
record SplitNumber(SplitNumber base, ExtendedDouble increment, ExtendedDouble total, double generic) {
    static final SplitNumber ZERO = whole(ExtendedDouble.ZERO, 0);
    static final SplitNumber ONE = literal(ExtendedDouble.ONE);

    /** A generic value this small beside its terms is rounding error: a few hundred roundings. */
    private static final double CANCELLED = 1e-13;

    /** Up to this, |expm1(D)| stays below ½, so that exp keeps its base. */
    private static final double SMALL_EXPONENT = 0.4;

    static SplitNumber whole(ExtendedDouble x, double generic) {
        return new SplitNumber(null, x, x, generic);
    }

    static SplitNumber literal(ExtendedDouble x) {
        return whole(x, x.value()).asBase();
    }

    /** The generic values are from 0.3 to 0.95, where little overflows, and have no simple relation to each other. */
    static SplitNumber parameter(double value, int index) {
        return whole(ExtendedDouble.exact(value), 0.3 + 0.65 * (StrictMath.log(3 + 2.1 * index) * 7 % 1));
    }

    static SplitNumber of(SplitNumber base, ExtendedDouble increment, double generic) {
        if (base == null || base.total.isZero()) {
            return whole(increment, generic);
        }
        ExtendedDouble total = base.total.plus(increment);
        return increment.sizeOver(base.total) <= 0.5 && !base.total.isLost()
                ? new SplitNumber(base, increment, total, generic)
                : whole(total, generic);
    }

    /** This constant as the base of a value that may depend on the time. */
    SplitNumber asBase() {
        return total.isZero() && generic != 0 ? whole(total, generic) : of(this, ExtendedDouble.ZERO, generic);
    }

    SplitNumber negate() {
        return new SplitNumber(base == null ? null : base.negate(), increment.negate(), total.negate(), -generic);
    }

    SplitNumber plus(SplitNumber y) {
        SplitNumber bases = base == null ? y.base : y.base == null ? base : base.plus(y.base);
        return of(bases, increment.plus(y.increment), generic + y.generic).orZero(Math.abs(generic));
    }

    SplitNumber minus(SplitNumber y) {
        return plus(y.negate());
    }

    SplitNumber times(SplitNumber y) {
        if (base == null || y.base == null) {
            return whole(total.times(y.total), generic * y.generic);
        }
        return of(
                base.times(y.base), base.total.times(y.increment).plus(increment.times(y.total)), generic * y.generic);
    }

    SplitNumber reciprocal() {
        if (base == null) {
            return whole(total.reciprocal(), 1 / generic);
        }
        return of(
                base.reciprocal(),
                increment.negate().times(base.total.times(total).reciprocal()),
                1 / generic);
    }

    SplitNumber log() {
        double log = Math.log(Math.abs(generic));
        if (base == null) {
            return whole(total.log(), log).orZero(1);
        }
        return of(base.log(), increment.times(base.total.reciprocal()).nearIdentity(Math::log1p), log)
                .orZero(1);
    }

    SplitNumber exp() {
        double exp = Math.exp(generic);
        if (!(increment.bound() <= SMALL_EXPONENT)) {
            return whole(total.exp(), exp);
        }
        SplitNumber power = base == null ? ONE : base.exp();
        return increment.isZero()
                ? of(power, increment, exp)
                : of(power, power.total.times(increment.nearIdentity(Math::expm1)), exp);
    }

    /** By the addition formulas, with cos D = 1 − 2 sin²(D/2), so that sin(π/2 − x) keeps the digits of x. */
    SplitNumber sinOrCos(boolean isSin) {
        double at = isSin ? Math.sin(generic) : Math.cos(generic);
        if (base == null && !(increment.bound() <= 1)) {
            double y = isSin ? Math.sin(total.value()) : Math.cos(total.value());
            double error = total.absoluteError();
            // The slope is √(1 − y²), and the second derivative at most 1.
            return whole(ExtendedDouble.within(y, error * (Math.sqrt(1 - y * y) + error) + ROUNDOFF * Math.abs(y)), at)
                    .orZero(1);
        }
        ExtendedDouble half = increment.times(ExtendedDouble.exact(0.5)).nearIdentity(Math::sin);
        SplitNumber cos = of(ONE, half.times(half).times(ExtendedDouble.exact(-2)), Double.NaN);
        SplitNumber sin = whole(increment.nearIdentity(Math::sin), Double.NaN);
        SplitNumber sum = base == null
                ? (isSin ? sin : cos)
                : base.sinOrCos(isSin)
                        .asBase()
                        .times(cos)
                        .plus(base.sinOrCos(!isSin).times(isSin ? sin : sin.negate()));
        return sum.withGeneric(at);
    }

    /** arctan(A + D) = arctan A + arctan(D/(1 + A(A + D))), and arctan x = ±π/2 − arctan(1/x) for a large x. */
    SplitNumber arctan() {
        double at = Math.atan(generic);
        if (Math.abs(total.value()) > 2) {
            ExtendedDouble quarterTurn = ExtendedDouble.of(Math.copySign(Math.PI / 2, total.value()), ROUNDOFF);
            return literal(quarterTurn).asBase().minus(reciprocal().arctan()).withGeneric(at);
        }
        if (base == null) {
            return whole(total.nearIdentity(Math::atan), at);
        }
        ExtendedDouble divisor = ExtendedDouble.ONE.plus(base.total.times(total));
        return of(base.arctan(), increment.times(divisor.reciprocal()).nearIdentity(Math::atan), at);
    }

    SplitNumber withGeneric(double value) {
        return new SplitNumber(base, increment, total, value);
    }

    private SplitNumber orZero(double scale) {
        return total.isLost() && Double.isFinite(total.mantissa()) && Math.abs(generic) < CANCELLED * scale
                ? ZERO
                : this;
    }
}
