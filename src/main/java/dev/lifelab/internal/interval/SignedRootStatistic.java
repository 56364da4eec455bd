package dev.lifelab.internal.interval;

import dev.lifelab.internal.optim.NewtonOptimizer;
import dev.lifelab.internal.optim.OptimizationResult;
import dev.lifelab.internal.optim.Vectors;
import dev.lifelab.numeric.Special;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The signed root of the likelihood ratio for any smooth function ψ of the parameters, r = sign(ψ̂ − ψ)·√(2(ℓ̂ − ℓₚ(ψ))), where
 * ℓₚ is the profile log likelihood. A bound is the ψ at which the root equals a normal quantile.
 *
 * <p>The modified root r* = r + ln(q/r)/r is normal to the third order. Its q is that of Fraser, Reid and Wu (1999), <i>A
 * simple general formula for tail probabilities for frequentist and Bayesian inference</i>.
 *
 * <p>The profile is found by a quadratic penalty: ℓ(θ) − w(ψ(θ) − target)²/2 is maximised. That maximum misses the target,
 * but it has the highest likelihood of all θ with its own ψ, so it lies exactly on the profile. Hence ψ need not be one of
 * the coordinates, as a {@code ProfilePath} would require. The target moves outward in growing steps until the root passes
 * the quantile, and false position then finds the crossing.
 */
public final class SignedRootStatistic {
    /** Past this distance from its estimate, ψ is taken to be unbounded. It is a logarithm, and e⁶⁵⁰ nearly overflows. */
    private static final double UNBOUNDED = 650;
    /** The penalty's weight, in units of the profile's curvature. A point then goes 16/17 of the way to its target. */
    private static final double PENALTY = 16;
    /** A larger correction to r means that the expansion behind r* has broken down, and r is used. */
    private static final double MOST_CORRECTION = 2;
    /** The correction is 0/0 at the estimate, so r* is interpolated within this many standard errors of it. */
    private static final double SINGULAR_ZONE = 0.15;
    /** The root is solved to this accuracy, which puts a bound within as many standard errors. */
    private static final double ROOT_TOLERANCE = 1e-5;
    /** A root that misses by less than this, as the noise in r* can make it, still gives a bound. */
    private static final double NEAR_ROOT = 1e-3;
    /** A penalised maximum that is higher by more than this is another branch of the profile, and not rounding error. */
    private static final double HIGHER = 1e-4;
    /** A profile is level if, at its last slope, the bound would be further than this in ψ: a factor of 20,000. */
    private static final double LEVEL = 10;

    private final ToDoubleFunction<double[]> logLikelihood;
    private final OptimizationResult maximum;
    private final ToDoubleFunction<double[]> psi;
    /** The canonical parameter φ(θ); null for the plain root. */
    private final UnaryOperator<double[]> canonical;

    private final List<double[]> otherStarts;
    private final double estimate;
    private final double error;

    /** The penalised maximum for a target, with its ψ and its root. */
    private record ProfilePoint(double target, OptimizationResult result, double psi, double root) {
        ProfilePoint withTarget(double other) {
            return new ProfilePoint(other, result, psi, root);
        }

        /** Whether this point lies between the estimate and the bound at z, which is on this side of it. */
        boolean isInside(double z, double side) {
            return side * (root - z) > 0;
        }
    }

    /**
     * A bound with the last point of the profile. A finite one has converged if that point is a true maximum with the wanted
     * root, and an infinite one if the profile had levelled off.
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Bound(double psi, double[] point, boolean hasConverged) {}

    private SignedRootStatistic(
            ToDoubleFunction<double[]> logLikelihood,
            OptimizationResult maximum,
            ToDoubleFunction<double[]> psi,
            UnaryOperator<double[]> canonical,
            List<double[]> otherStarts,
            double error) {
        this.logLikelihood = logLikelihood;
        this.maximum = maximum;
        this.psi = psi;
        this.canonical = canonical;
        this.otherStarts = otherStarts;
        this.error = error;
        estimate = psi.applyAsDouble(maximum.point());
    }

    /** The plain root. Both functions may be NaN where they are undefined; ψ is best on an unbounded scale. */
    public static SignedRootStatistic of(
            ToDoubleFunction<double[]> logLikelihood, OptimizationResult maximum, ToDoubleFunction<double[]> psi) {
        return new SignedRootStatistic(logLikelihood, maximum, psi, null, List.of(), maximum.standardError(psi));
    }

    /** The root r*, from the {@link CanonicalParameter} φ. */
    public SignedRootStatistic corrected(UnaryOperator<double[]> phi) {
        return new SignedRootStatistic(logLikelihood, maximum, psi, phi, otherStarts, error);
    }

    /** The same root, with each bound sought from these points too, in case the profile has a higher branch. */
    public SignedRootStatistic alsoFrom(List<double[]> starts) {
        return new SignedRootStatistic(logLikelihood, maximum, psi, canonical, List.copyOf(starts), error);
    }

    /** The same root, for a ψ whose uncertainty the delta method does not give. It sets only the lengths of the steps. */
    public SignedRootStatistic withError(double roughError) {
        return new SignedRootStatistic(logLikelihood, maximum, psi, canonical, otherStarts, roughError);
    }

    /**
     * The ψ at which the root is {@code z}: for z = 1.645, a 95% lower bound. It is infinite if the data set no bound. The
     * profile is not followed past a point that is not trusted.
     *
     * @throws ArithmeticException if the profile cannot be followed
     */
    public Bound at(double z, Predicate<double[]> isTrusted) {
        if (error == 0) {
            return new Bound(estimate, maximum.point(), true);
        }
        if (!Double.isFinite(error)) {
            throw new ArithmeticException("the profile likelihood did not converge: the quantity has no gradient");
        }
        double side = z > 0 ? -1 : 1;
        if (canonical == null) {
            return searchOutward(new ProfilePoint(estimate, maximum, estimate, 0), z, side, isTrusted);
        }
        // The correction can be larger than z, and the bound then lies on the other side of the estimate.
        double gap = SINGULAR_ZONE * Math.min(error, 4);
        double weight = PENALTY / (error * error);
        ProfilePoint near = profile(estimate + side * gap, weight, maximum);
        if (near.isInside(z, side)) {
            return searchOutward(near, z, side, isTrusted);
        }
        ProfilePoint across = profile(estimate - side * gap, weight, maximum);
        return across.isInside(z, side)
                ? new Bound(interpolate(across, near, z), maximum.point(), true)
                : searchOutward(across, z, -side, isTrusted);
    }

    /** The plain root at one value of ψ. */
    public double rootAt(double value) {
        double weight = 100 * PENALTY / (error * error);
        double smallMiss = 2e-3 * error;
        ProfilePoint point = new ProfilePoint(value, maximum, value, 0);
        for (int i = 0; i < 3 && (i == 0 || Math.abs(value - point.psi) > smallMiss); i++) {
            point = profile(point.target + value - point.psi, weight, point.result);
        }
        // At a penalised maximum the profile's derivative is w(ψ − target), which carries r² over a small miss.
        double miss = Math.abs(value - point.psi) > smallMiss ? 0 : value - point.psi;
        double square = point.root * point.root + 2 * weight * (point.target - point.psi) * miss;
        return Math.copySign(Math.sqrt(Math.max(0, square)), point.root);
    }

    private Bound searchOutward(ProfilePoint from, double z, double side, Predicate<double[]> isTrusted) {
        ProfilePoint inside = from;
        // The first step aims at the Wald bound, unless that is so far that the search might leave the profile.
        double step = Math.min(error * Math.max(0.3, Math.abs(z - inside.root)), Math.max(1.5, error / 4));
        double multiplier = 0;
        ProfilePoint earlier = from;
        for (int i = 0, stalls = 0;
                i < 80 && stalls < 4 && Math.abs(inside.psi - estimate) < UNBOUNDED + 10 * error;
                i++) {
            double distance = Math.abs(inside.psi - estimate);
            // Far from the estimate the profile is flatter, so the weight falls with the distance.
            double weight = PENALTY / Math.pow(Math.max(error, distance), 2);
            // The Lagrange multiplier gives the target that would reproduce the last point under the new weight.
            double lastTarget = inside.psi + multiplier / weight;
            ProfilePoint next = profile(lastTarget + side * step, weight, inside.result);
            if (!next.isInside(z, side)) {
                ProfilePoint bound = falsePosition(inside.withTarget(lastTarget), next, z, side, weight);
                next = highestBranch(bound, weight);
                if (!next.isInside(z, side)) {
                    return new Bound(
                            bound.psi,
                            bound.result.point(),
                            bound.result.isMaximum()
                                    && Math.abs(bound.root - z) < NEAR_ROOT
                                    && isTrusted.test(bound.result.point()));
                }
                step /= 3;
            }
            if (distance > 3 * error && isPole(inside, next)) {
                return new Bound(side * Double.POSITIVE_INFINITY, inside.result.point(), true);
            }
            if (!isTrusted.test(next.result.point())) {
                break;
            }
            earlier = Math.abs(next.psi - inside.psi) > 0.05 * Math.min(1, error) ? inside : earlier;
            multiplier = weight * (next.target - next.psi);
            step *= 1.5;
            stalls = Math.abs(next.psi - inside.psi) + Math.abs(next.root - inside.root) < 1e-7 ? stalls + 1 : 0;
            inside = next;
        }
        // As far as ψ can be moved, the likelihood never fell enough.
        double[] last = inside.result.point();
        // The plain root is compared, since a point that has not converged has no r*.
        double root = plainRoot(last);
        boolean wasFalling = (Math.abs(z) - root) * Math.abs(inside.psi - earlier.psi)
                <= LEVEL * (root - plainRoot(earlier.result.point()));
        return new Bound(side * Double.POSITIVE_INFINITY, last, !wasFalling);
    }

    private double plainRoot(double[] x) {
        return Math.sqrt(2 * Math.max(0, maximum.value() - logLikelihood.applyAsDouble(x)));
    }

    /** Whether ψ changed much while θ stayed put, as a mean does where the tail grows too heavy for it to exist. */
    private boolean isPole(ProfilePoint a, ProfilePoint b) {
        return Math.abs(a.psi - b.psi) > Math.max(1, error)
                && Vectors.distance(a.result.point(), b.result.point()) < 1e-3;
    }

    /** The Illinois form of false position, in the target. A library's solver could not start each search from the last. */
    private ProfilePoint falsePosition(
            ProfilePoint inside, ProfilePoint outside, double z, double side, double weight) {
        ProfilePoint[] ends = {inside, outside};
        double[] residuals = {inside.root - z, outside.root - z};
        int lastMoved = -1;
        for (int i = 0; i < 40; i++) {
            double fraction = Double.isFinite(residuals[1]) ? residuals[0] / (residuals[0] - residuals[1]) : 0.5;
            ProfilePoint next = profile(
                    ends[0].target + fraction * (ends[1].target - ends[0].target),
                    weight,
                    ends[fraction > 0.5 && ends[1].result.isMaximum() ? 1 : 0].result);
            int moved = next.isInside(z, side) ? 0 : 1;
            residuals[1 - moved] /= moved == lastMoved ? 2 : 1;
            lastMoved = moved;
            ends[moved] = next;
            residuals[moved] = next.root - z;
            if (Math.abs(next.root - z) < ROOT_TOLERANCE) {
                return new ProfilePoint(next.target, next.result, interpolate(ends[0], ends[1], z), z);
            }
            if (Math.abs(ends[1].target - ends[0].target) < ROOT_TOLERANCE / 10 * error) {
                break;
            }
        }
        // Either a long step found a lower branch, or the root truly jumps here. The outer side of a jump is the safe
        // one.
        ProfilePoint retried = profile(ends[1].target, weight, ends[0].result);
        if (retried.result.value() > ends[1].result.value() + HIGHER) {
            return retried;
        }
        return Double.isFinite(ends[1].root) ? ends[1] : ends[0];
    }

    private ProfilePoint highestBranch(ProfilePoint bound, double weight) {
        ProfilePoint best = bound;
        for (double[] start : otherStarts) {
            OptimizationResult other = NewtonOptimizer.maximise(penalised(bound.target, weight), start);
            if (other.value() > best.result.value() + HIGHER) {
                best = profile(bound.target, weight, other);
            }
        }
        return best;
    }

    private ProfilePoint profile(double target, double weight, OptimizationResult from) {
        ToDoubleFunction<double[]> f = penalised(target, weight);
        OptimizationResult result = NewtonOptimizer.maximise(f, from.point(), from);
        double value = psi.applyAsDouble(result.point());
        double fall = maximum.value() - logLikelihood.applyAsDouble(result.point());
        if (Double.isNaN(value + fall)) {
            return new ProfilePoint(target, from, target, Math.copySign(Double.POSITIVE_INFINITY, estimate - target));
        }
        double root = Math.copySign(Math.sqrt(2 * Math.max(0, fall)), estimate - value);
        if (canonical != null && result.isMaximum()) {
            root = Math.signum(root) * modified(Math.abs(root), q(NewtonOptimizer.refine(f, result)));
        }
        return new ProfilePoint(target, result, value, root);
    }

    private ToDoubleFunction<double[]> penalised(double target, double weight) {
        return x -> {
            double miss = psi.applyAsDouble(x) - target;
            return logLikelihood.applyAsDouble(x) - 0.5 * weight * miss * miss;
        };
    }

    /**
     * r* from |r| and |q|. With one or two parameters it is taken from the tail area Φ(−r) + ϕ(r)(1/q − 1/r) of Lugannani and
     * Rice (1980), <i>Saddle point approximation for the distribution of the sum of independent random variables</i>. That
     * is the same to the third order, and covers better with four failures. With more parameters the correction can be so
     * large that the area leaves (0, 1).
     */
    private double modified(double r, double q) {
        double correction = Math.log(q / r) / r;
        if (!(Math.abs(correction) < MOST_CORRECTION)) {
            return r;
        }
        double tail = Special.normalCdf(-r) + Math.exp(-r * r / 2 - Special.LOG_ROOT_TWO_PI) * (1 / q - 1 / r);
        return maximum.point().length < 3 && tail > 0 && tail < 1 ? -Special.normalQuantile(tail) : r + correction;
    }

    /**
     * |q| = |χ(θ̂) − χ(θ_ψ)|·√(|j_φφ(θ̂)|/|j_λλ(θ_ψ)|), where χ is the component of φ along the gradient of ψ, and the
     * informations j, in full and for the nuisance parameters λ, are measured in φ. Along each maximum's own whitened axes
     * both have determinant 1, since the penalty adds curvature only across the constraint. With J the Jacobians of φ along those axes, that leaves |det J_ψ|·|∇ψᵀ J_ψ⁻¹ (φ(θ̂) − φ(θ_ψ))|/(‖∇ψ‖·|det Ĵ|).
     */
    private double q(OptimizationResult constrained) {
        LUDecomposition jacobian = jacobian(constrained);
        if (!jacobian.getSolver().isNonSingular()) {
            return Double.NaN;
        }
        ArrayRealVector shift = new ArrayRealVector(
                Vectors.moved(canonical.apply(maximum.point()), canonical.apply(constrained.point()), -1));
        ArrayRealVector gradient = new ArrayRealVector(constrained.gradient(psi));
        return Math.abs(jacobian.getDeterminant()
                * jacobian.getSolver().solve(shift).dotProduct(gradient)
                / (gradient.getNorm() * jacobian(maximum).getDeterminant()));
    }

    private LUDecomposition jacobian(OptimizationResult at) {
        double h = CanonicalParameter.STEP;
        double[][] columns = IntStream.range(0, at.point().length)
                .mapToObj(i -> Vectors.moved(canonical.apply(at.along(i, h)), canonical.apply(at.along(i, -h)), -1))
                .map(change -> Arrays.stream(change).map(c -> c / (2 * h)).toArray())
                .toArray(double[][]::new);
        return new LUDecomposition(MatrixUtils.createRealMatrix(columns).transpose(), 1e-100);
    }

    private static double interpolate(ProfilePoint a, ProfilePoint b, double z) {
        return Double.isFinite(b.root) ? a.psi + (b.psi - a.psi) * (z - a.root) / (b.root - a.root) : a.psi;
    }
}
