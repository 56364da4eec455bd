package dev.lifelab.estimate;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.Quantity.Kind;
import dev.lifelab.internal.fit.FitResult;
import dev.lifelab.internal.interval.CanonicalParameter;
import dev.lifelab.internal.interval.ConfidenceDistribution;
import dev.lifelab.internal.interval.SignedRootStatistic;
import dev.lifelab.model.Parameter;
import dev.lifelab.numeric.Range;
import dev.lifelab.numeric.Roots;
import dev.lifelab.numeric.Special;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** The limits of one quantity that come from its profile likelihood, which is traced on an unbounded, rising scale ψ. */
final class ProfileLikelihoodInterval {
    /** R(t) is 1 to the last digit below this ln H(t), and 0 above the next. */
    private static final double LEAST_LOG_HAZARD = -37;

    private static final double MOST_LOG_HAZARD = 6.6;

    /** A tail smaller than this may be beyond the reach of a typed formula. */
    private static final double FAR_TAIL = 1e-6;

    private final FitResult optimum;
    private final Quantity quantity;
    /** What corrects the root to r*; null for the plain root. */
    private final CanonicalParameter tangent;

    private final double estimate;

    /** ψ as a function of the distribution, and the quantity as a function of ψ. */
    private record Scale(ToDoubleFunction<Lifetime> psi, DoubleUnaryOperator value) {}

    ProfileLikelihoodInterval(FitResult optimum, Quantity quantity, CanonicalParameter tangent) {
        this.optimum = optimum;
        this.quantity = quantity;
        this.tangent = tangent;
        estimate = quantity.of(optimum.distribution());
    }

    /** By the delta method, on a scale on which the quantity is nearly linear. */
    double standardError() {
        if (quantity.kind == Kind.RELIABILITY) {
            double hazard = optimum.distribution().cumulativeHazard(quantity.argument);
            return hazard == 0 || estimate == 0 ? 0 : estimate * hazard * errorOf(scale().psi);
        }
        double relative = estimate > 0 ? errorOf(distribution -> Math.log(quantity.of(distribution))) : Double.NaN;
        double error = relative < 10 ? estimate * relative : errorOf(quantity::of);
        if (Double.isNaN(error)) {
            throw new ArithmeticException("the standard error of the " + quantity + " did not converge");
        }
        return error;
    }

    /** With very many failures the profile is a parabola in ψ, and this saves tracing it. */
    ConfidenceDistribution normalLimits() {
        Scale scale = scale();
        double psi = scale.psi.applyAsDouble(optimum.distribution());
        double error = Double.isFinite(psi) ? errorOf(scale.psi) : 0;
        return new ConfidenceDistribution(
                "normal approximation", p -> scale.value.applyAsDouble(psi + error * Special.normalQuantile(p)));
    }

    /** Limits by the signed root of the likelihood ratio. */
    ConfidenceDistribution limits() {
        return new ConfidenceDistribution(
                tangent == null ? "likelihood ratio" : "modified likelihood ratio r*",
                p -> limit(-Special.normalQuantile(p)));
    }

    /** Limits for a fit that is not regular: the root's distribution is taken from refits to resamples, not from the normal. */
    ConfidenceDistribution calibratedBy(List<FitResult> refits) {
        Map<Double, ConfidenceDistribution> known = new ConcurrentHashMap<>();
        return new ConfidenceDistribution("likelihood ratio, calibrated by " + refits.size() + " resamples", p -> {
            // A bound on R(t) is one on a quantile, and the root's distribution depends on which, so it takes a second
            // pass.
            boolean isReliability = quantity.kind == Kind.RELIABILITY;
            double limit = estimate;
            for (int pass = isReliability ? 0 : 1; pass < 2; pass++) {
                double hazard = isReliability ? Math.min(30, Math.max(1e-6, -Math.log(limit))) : 0;
                ConfidenceDistribution roots =
                        known.computeIfAbsent(hazard, h -> (isReliability ? ofTimeAt(h) : this).roots(refits));
                limit = limit(roots.at(1 - p));
            }
            return limit;
        });
    }

    /** The percentiles of each refit's root at the value that it was drawn from. */
    private ConfidenceDistribution roots(List<FitResult> refits) {
        Scale scale = scale();
        double truth = scale.psi.applyAsDouble(optimum.distribution());
        double error = roughError(scale.psi);
        List<Double> roots = Refits.inBlocks(
                refits.size(), i -> root(refits.get(i), scale).withError(error).rootAt(truth));
        return ConfidenceDistribution.percentiles(
                "resampled roots", roots.stream().mapToDouble(root -> root).toArray());
    }

    /** The value at which the root is z. */
    private double limit(double z) {
        if (isLostInTail()) {
            // R falls with time, so a bound at the last time at which the formula is good holds further out too.
            boolean isEarly = estimate > 0.5;
            double time =
                    optimum.distribution().timeAtCumulativeHazard(isEarly ? 10 * FAR_TAIL : -Math.log(10 * FAR_TAIL));
            return isEarly == z > 0
                    ? new ProfileLikelihoodInterval(optimum, Quantity.reliability(time), tangent).limit(z)
                    : isEarly ? 1 : 0;
        }
        if (quantity.kind == Kind.RELIABILITY
                && (optimum.isAtFirstFailure()
                        || !(Math.abs(scale().psi.applyAsDouble(optimum.distribution())) < 30))) {
            return byQuantiles(z);
        }
        double limit = limit(scale(), z);
        // A user's quantity that is positive at the estimate need not stay so.
        return quantity.kind == Kind.NAMED && limit < 1e-6 * estimate ? Math.min(limit, limit(centred(), z)) : limit;
    }

    private double limit(Scale scale, double z) {
        SignedRootStatistic root = root(optimum, scale);
        root = optimum.isAtFirstFailure() ? root.withError(roughError(scale.psi)) : root;
        root = tangent == null ? root : root.corrected(tangent);
        return scale.value.applyAsDouble(root.alsoFrom(optimum.otherStarts()).at(z));
    }

    /** Whether R(t) lies where a typed formula has cancelled, and its continuation jumps as the parameters move. */
    private boolean isLostInTail() {
        if (quantity.kind != Kind.RELIABILITY
                || Math.min(estimate, 1 - estimate) > FAR_TAIL
                || optimum.isAtFirstFailure()) {
            return false;
        }
        ToDoubleFunction<double[]> psi = at(optimum, scale().psi);
        double here = psi.applyAsDouble(optimum.summit().point());
        double slope = 0;
        double bend = 0;
        for (int i = 0; i < optimum.point().length; i++) {
            for (double step : new double[] {1e-3, 3e-3}) {
                double ahead = psi.applyAsDouble(optimum.summit().along(i, step)) - here;
                double behind = psi.applyAsDouble(optimum.summit().along(i, -step)) - here;
                slope += Math.abs(ahead - behind);
                bend += Math.abs(ahead + behind);
            }
        }
        return bend > 0.01 * slope;
    }

    /** Where R(t) has no slope to follow, as before a threshold: the R whose time has t for its own limit. */
    private double byQuantiles(double z) {
        DoubleUnaryOperator excess = logHazard -> {
            ProfileLikelihoodInterval time = ofTimeAt(Math.exp(logHazard));
            return time.limit(new Scale(distribution -> Math.log(time.quantity.of(distribution)), psi -> psi), z)
                    - Math.log(quantity.argument);
        };
        double last = optimum.isAtFirstFailure() ? -18 : LEAST_LOG_HAZARD;
        DoubleUnaryOperator clamped = logHazard -> Math.max(last, Math.min(MOST_LOG_HAZARD, logHazard));
        // The search goes outward from the estimate, since a time next to the threshold has no upper limit to trace.
        double near = clamped.applyAsDouble(Math.log(optimum.distribution().cumulativeHazard(quantity.argument)));
        double side = excess.applyAsDouble(near) >= 0 ? -1 : 1;
        for (double step = 0.5; near != (side < 0 ? last : MOST_LOG_HAZARD); step *= 2) {
            double far = clamped.applyAsDouble(near + side * step);
            if (side * excess.applyAsDouble(far) >= 0) {
                return Math.exp(-Math.exp(Roots.between(excess, near, far, 1e-6)));
            }
            near = far;
        }
        return side < 0 ? 1 : 0;
    }

    private Scale scale() {
        if (quantity.kind == Kind.RELIABILITY) {
            return new Scale(
                    distribution -> -Math.log(distribution.cumulativeHazard(quantity.argument)),
                    psi -> Math.exp(-Math.exp(-psi)));
        }
        Range range = estimate > 0 ? Range.POSITIVE : Range.REAL;
        for (Parameter parameter : optimum.model().parameters()) {
            range = quantity.equals(Quantity.parameter(parameter.name())) ? parameter.range() : range;
        }
        Range chosen = range;
        return range.equals(Range.REAL)
                ? centred()
                : new Scale(distribution -> chosen.coordinate(quantity.of(distribution)), range::value);
    }

    /** A scale for a quantity of either sign: linear within a standard error of the estimate, logarithmic beyond. */
    private Scale centred() {
        double error = roughError(quantity::of);
        double unit = error > 0 ? 2 * error : 1;
        return new Scale(
                distribution -> Range.REAL.coordinate((quantity.of(distribution) - estimate) / unit),
                psi -> estimate + unit * Range.REAL.value(psi));
    }

    private double errorOf(ToDoubleFunction<Lifetime> psi) {
        return optimum.summit().standardError(at(optimum, psi));
    }

    /** How far ψ moves over a standard error. Unlike a slope, it sees a threshold that sits on its fold. */
    private double roughError(ToDoubleFunction<Lifetime> psi) {
        if (!optimum.isAtFirstFailure()) {
            return errorOf(psi);
        }
        double here = psi.applyAsDouble(optimum.distribution());
        double[] moves = new double[optimum.point().length];
        Arrays.setAll(
                moves, i -> at(optimum, psi).applyAsDouble(optimum.summit().along(i, 1.4)) - here);
        return Arrays.stream(moves).filter(Double::isFinite).reduce(0, Math::hypot);
    }

    private static ToDoubleFunction<double[]> at(FitResult optimum, ToDoubleFunction<Lifetime> psi) {
        return FitResult.guarded(optimum.space()::distribution, psi);
    }

    private static SignedRootStatistic root(FitResult optimum, Scale scale) {
        return SignedRootStatistic.of(optimum.objective(), optimum.summit(), at(optimum, scale.psi));
    }

    private ProfileLikelihoodInterval ofTimeAt(double hazard) {
        return new ProfileLikelihoodInterval(
                optimum, Quantity.named("time", distribution -> distribution.timeAtCumulativeHazard(hazard)), tangent);
    }
}
