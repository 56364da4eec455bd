package dev.lifelab.internal.interval;

import dev.lifelab.internal.optim.NewtonOptimizer;
import dev.lifelab.internal.optim.OptimizationResult;
import dev.lifelab.numeric.Special;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The signed root r of the likelihood ratio for any quantity ψ, or Barndorff-Nielsen's r* = r + ln(q/r)/r, which is
 * normal to the third order. The root is positive below the estimate.
 *
 * <p>The profile is traced by a spring that pulls ψ toward a target. Wherever the point comes to rest, it has the
 * highest likelihood of all with its ψ, so ψ is never inverted and needs no coordinate of its own.
 */
public final class SignedRootStatistic {
    /** Past this distance from its estimate, ψ is taken to be unbounded. It is meant to be a logarithm or the like. */
    private static final double FAR = 650;
    /** The spring's stiffness beside that of the profile. */
    private static final double STIFFNESS = 16;
    /** A correction past this size means that the expansion behind r* has broken down. */
    private static final double MOST_CORRECTION = 2;

    private final ToDoubleFunction<double[]> likelihood;
    private final OptimizationResult top;
    private final ToDoubleFunction<double[]> psi;
    private final UnaryOperator<double[]> canonical;
    private final List<double[]> otherStarts;
    private final double estimate;
    private final double error;

    /** A point of the profile. */
    private record Rest(double target, OptimizationResult summit, double value, double root) {}

    private SignedRootStatistic(
            ToDoubleFunction<double[]> likelihood,
            OptimizationResult top,
            ToDoubleFunction<double[]> psi,
            UnaryOperator<double[]> canonical,
            List<double[]> otherStarts,
            double error) {
        this.likelihood = likelihood;
        this.top = top;
        this.psi = psi;
        this.canonical = canonical;
        this.otherStarts = otherStarts;
        this.error = error;
        estimate = psi.applyAsDouble(top.point);
    }

    /** The plain root. Both functions may be NaN where they are not defined; ψ is best on an unbounded scale. */
    public static SignedRootStatistic of(
            ToDoubleFunction<double[]> likelihood, OptimizationResult top, ToDoubleFunction<double[]> psi) {
        return new SignedRootStatistic(likelihood, top, psi, null, List.of(), top.standardError(psi));
    }

    /** The root r*, from Fraser, Reid and Wu's local canonical parameter φ. */
    public SignedRootStatistic corrected(UnaryOperator<double[]> phi) {
        return new SignedRootStatistic(likelihood, top, psi, phi, otherStarts, error);
    }

    /** The same root, with each end tried from these points too, in case the profile has a higher branch. */
    public SignedRootStatistic alsoFrom(List<double[]> starts) {
        return new SignedRootStatistic(likelihood, top, psi, canonical, List.copyOf(starts), error);
    }

    /** The same root, for a ψ whose uncertainty the delta method does not give. */
    public SignedRootStatistic withError(double roughError) {
        return new SignedRootStatistic(likelihood, top, psi, canonical, otherStarts, roughError);
    }

    /**
     * The ψ at which the root is {@code z}: for z = 1.645, a 95% lower bound. It is infinite if the data set no bound.
     *
     * @throws ArithmeticException if the profile cannot be traced
     */
    public double at(double z) {
        if (!(error > 0 && error < Double.POSITIVE_INFINITY)) {
            if (error == 0) {
                return estimate;
            }
            throw new ArithmeticException("the profile likelihood did not converge: the quantity has no slope");
        }
        double side = z > 0 ? -1 : 1;
        Rest inside = new Rest(estimate, top, estimate, 0);
        if (canonical != null) {
            // The correction is 0/0 at the estimate, so r* is bridged across it.
            double gap = 0.15 * Math.min(error, 4);
            double stiffness = STIFFNESS / (error * error);
            inside = rest(estimate + side * gap, stiffness, top);
            if (!isInside(inside, z, side)) {
                Rest across = rest(estimate - side * gap, stiffness, top);
                if (isInside(across, z, side)) {
                    return between(across, inside, z);
                }
                inside = across;
                side = -side;
            }
        }
        return trace(inside, z, side);
    }

    /** The plain root at one value of ψ. */
    public double rootAt(double value) {
        double stiffness = 100 * STIFFNESS / (error * error);
        Rest rest = new Rest(value, top, value, 0);
        for (int i = 0; i < 3 && (i == 0 || Math.abs(value - rest.value) > 2e-3 * error); i++) {
            rest = rest(rest.target + value - rest.value, stiffness, rest.summit);
        }
        // The spring's pull is the profile's slope, which carries the root over the last small gap.
        double gap = Math.abs(value - rest.value) > 2e-3 * error ? 0 : value - rest.value;
        double square = rest.root * rest.root + 2 * stiffness * (rest.target - rest.value) * gap;
        return Math.copySign(Math.sqrt(Math.max(0, square)), rest.root);
    }

    private double trace(Rest from, double z, double side) {
        Rest inside = from;
        double step = Math.min(error * Math.max(0.3, Math.abs(z - inside.root)), Math.max(1.5, error / 4));
        double pull = 0;
        for (int i = 0, stuck = 0; i < 80 && stuck < 4 && Math.abs(inside.value - estimate) < FAR + 10 * error; i++) {
            double distance = Math.abs(inside.value - estimate);
            double stiffness = STIFFNESS / Math.pow(Math.max(error, distance), 2);
            Rest next = rest(inside.value + pull / stiffness + side * step, stiffness, inside.summit);
            if (!isInside(next, z, side)) {
                Rest end = narrow(inside, inside.value + pull / stiffness, next, z, side, stiffness);
                next = higherBranch(end, stiffness);
                if (!isInside(next, z, side)) {
                    return end.value;
                }
                step /= 3;
            }
            if (distance > 3 * error
                    && Math.abs(next.value - inside.value) > Math.max(1, error)
                    && isSamePoint(next.summit, inside.summit)) {
                // ψ has a pole here, as a mean has where the tail grows too heavy.
                break;
            }
            pull = stiffness * (next.target - next.value);
            step *= 1.5;
            stuck = Math.abs(next.value - inside.value) + Math.abs(next.root - inside.root) < 1e-7 ? stuck + 1 : 0;
            inside = next;
        }
        // As far as ψ can be pulled, the likelihood never fell enough.
        return side * Double.POSITIVE_INFINITY;
    }

    /** Closes in on the end by false position, in the Illinois form. */
    private Rest narrow(Rest in, double inTarget, Rest out, double z, double side, double stiffness) {
        Rest[] ends = {new Rest(inTarget, in.summit, in.value, in.root), out};
        double[] misses = {in.root - z, out.root - z};
        int last = -1;
        for (int i = 0; i < 40; i++) {
            double share = Double.isFinite(misses[1]) ? misses[0] / (misses[0] - misses[1]) : 0.5;
            Rest next = rest(
                    ends[0].target + share * (ends[1].target - ends[0].target),
                    stiffness,
                    ends[share > 0.5 && ends[1].summit.isMaximum() ? 1 : 0].summit);
            int which = isInside(next, z, side) ? 0 : 1;
            misses[1 - which] /= which == last ? 2 : 1;
            last = which;
            ends[which] = next;
            misses[which] = next.root - z;
            if (Math.abs(next.root - z) < 1e-5) {
                return new Rest(next.target, next.summit, between(ends[0], ends[1], z), z);
            }
            if (Math.abs(ends[1].target - ends[0].target) < 1e-6 * error) {
                break;
            }
        }
        // The root jumps here, unless a long step fell off the ridge. The outer side of a true jump is the safe one.
        Rest onward = rest(ends[1].target, stiffness, ends[0].summit);
        if (onward.summit.value() > ends[1].summit.value() + 1e-4) {
            return onward;
        }
        return Double.isFinite(ends[1].root) ? ends[1] : ends[0];
    }

    private Rest higherBranch(Rest end, double stiffness) {
        Rest best = end;
        for (double[] start : otherStarts) {
            OptimizationResult other = NewtonOptimizer.maximise(spring(end.target, stiffness), start);
            if (other.value() > best.summit.value() + 1e-4) {
                best = rest(end.target, stiffness, other);
            }
        }
        return best;
    }

    private Rest rest(double target, double stiffness, OptimizationResult from) {
        ToDoubleFunction<double[]> pulled = spring(target, stiffness);
        OptimizationResult summit = NewtonOptimizer.maximise(pulled, from.point, from);
        double value = psi.applyAsDouble(summit.point);
        double fall = top.value() - likelihood.applyAsDouble(summit.point);
        if (Double.isNaN(value + fall)) {
            return new Rest(target, from, target, Math.copySign(Double.POSITIVE_INFINITY, estimate - target));
        }
        double root = Math.copySign(Math.sqrt(2 * Math.max(0, fall)), estimate - value);
        if (canonical != null && summit.isMaximum()) {
            root = Math.signum(root) * modified(Math.abs(root), q(NewtonOptimizer.refine(pulled, summit)));
        }
        return new Rest(target, summit, value, root);
    }

    /**
     * r* from |r| and |q|. Lugannani and Rice's tail area is the same to the third order, and nearer with four failures.
     * With more than one nuisance parameter the correction can be large, and the logarithm is then the steadier.
     */
    private double modified(double r, double q) {
        double correction = Math.log(q / r) / r;
        if (!(Math.abs(correction) < MOST_CORRECTION)) {
            return r;
        }
        double tail = Special.normalCdf(-r) + Math.exp(-r * r / 2 - Special.LOG_ROOT_TWO_PI) * (1 / q - 1 / r);
        return top.point.length < 3 && tail > 0 && tail < 1 ? -Special.normalQuantile(tail) : r + correction;
    }

    private ToDoubleFunction<double[]> spring(double target, double stiffness) {
        return x -> {
            double stretch = psi.applyAsDouble(x) - target;
            return likelihood.applyAsDouble(x) - 0.5 * stiffness * stretch * stretch;
        };
    }

    /**
     * |q|. Across the pull the spring's bend is that of the constrained likelihood, so along a summit's own axes both
     * informations have determinant 1, and only φ's Jacobians remain.
     */
    private double q(OptimizationResult there) {
        LUDecomposition here = jacobian(there);
        if (!here.getSolver().isNonSingular()) {
            return Double.NaN;
        }
        ArrayRealVector shift = new ArrayRealVector(
                NewtonOptimizer.moved(canonical.apply(top.point), canonical.apply(there.point), -1));
        ArrayRealVector direction = new ArrayRealVector(there.slopes(psi));
        return Math.abs(here.getDeterminant()
                * here.getSolver().solve(shift).dotProduct(direction)
                / (direction.getNorm() * jacobian(top).getDeterminant()));
    }

    private LUDecomposition jacobian(OptimizationResult at) {
        double h = 3e-3;
        double[][] columns = IntStream.range(0, at.point.length)
                .mapToObj(i ->
                        NewtonOptimizer.moved(canonical.apply(at.along(i, h)), canonical.apply(at.along(i, -h)), -1))
                .map(change -> Arrays.stream(change).map(c -> c / (2 * h)).toArray())
                .toArray(double[][]::new);
        return new LUDecomposition(MatrixUtils.createRealMatrix(columns).transpose(), 1e-100);
    }

    private static boolean isSamePoint(OptimizationResult a, OptimizationResult b) {
        return IntStream.range(0, a.point.length).allMatch(i -> Math.abs(a.point[i] - b.point[i]) < 1e-3);
    }

    private static boolean isInside(Rest rest, double z, double side) {
        return side * (rest.root - z) > 0;
    }

    private static double between(Rest a, Rest b, double z) {
        return Double.isFinite(b.root) ? a.value + (b.value - a.value) * (z - a.root) / (b.root - a.root) : a.value;
    }
}
