package dev.lifelab.internal.posterior;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.internal.optim.ProfilePath;
import dev.lifelab.internal.optim.ProfilePath.Point;
import dev.lifelab.internal.optim.Vectors;
import dev.lifelab.numeric.Maximum;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Decides whether the integral of the posterior times e<sup>h</sup> is finite; with h = 0, whether the posterior is proper. A grid or a chain cannot tell: an integrand can
 * fall to e<sup>−100</sup> and then rise for ever.
 *
 * <p>By Laplace's method, a tail's mass is governed by the profile of the log integrand. So for each unknown and each end of its
 * range, the profile is followed in growing steps until it has plainly fallen or risen, or until the density cannot be computed.
 * That last point is found by bisection. Unless the density truly ends there, the integral is taken as infinite if what lies
 * beyond could matter: if the profile is still high, or flat, or rising. Heights below are logs, relative to the mode, and
 * distances are in coordinates.
 */
final class IntegrabilityCheck implements ProfilePath.Search {
    /** The log of the share of an integral that may be lost past the range of a double. It is the quadrature's accuracy. */
    private static final double NEGLIGIBLE = Math.log(1e-4);
    /** A height of this size, of either sign, settles the question. */
    private static final double DECISIVE = 1e5;
    /** A profile is flat if it falls by less than this over a distance of 1. The density is then within x^¼ of 1/x. */
    private static final double FLAT_SLOPE = 0.25;
    /** Within this distance a flat profile is the posterior's own bulk, and not a tail. */
    private static final double TAIL_START = 4;
    /** A quadrature stops, and a chain does not cross, where the height is below this. */
    private static final double DEEP_MINIMUM = -10;

    private final LogPosterior posterior;
    private final DensityPoint mode;
    private final double[] steps;
    private final int axis;
    private final int sign;
    private final ProfilePath path;

    private IntegrabilityCheck(
            LogPosterior posterior,
            ToDoubleFunction<List<Lifetime>> h,
            DensityPoint mode,
            double[] steps,
            int direction) {
        this.posterior = posterior;
        this.mode = mode;
        this.steps = steps;
        axis = direction / 2;
        sign = direction % 2 == 0 ? -1 : 1;
        ToDoubleFunction<double[]> logIntegrand = x -> {
            DensityPoint point = posterior.at(x);
            return point.exists() && point.value(h) == Double.POSITIVE_INFINITY
                    ? Double.POSITIVE_INFINITY
                    : point.times(h).log();
        };
        double[] unit = Vectors.inserted(new double[steps.length - 1], axis, sign);
        path = new ProfilePath(logIntegrand, new Point(mode.coordinates(), mode.log()), axis, unit, this);
    }

    /** Whether the prior is proper, and not so vague that a flat likelihood could put weight more than 20 from the mode. */
    static boolean hasInformativePrior(LogPosterior posterior, DensityPoint mode) {
        double floor = posterior.prior(mode.coordinates()).log() + NEGLIGIBLE;
        return posterior.hasProperPrior()
                && posterior.farPoints().stream()
                        .allMatch(far ->
                                far.log() < floor || Vectors.distance(far.coordinates(), mode.coordinates()) < 20);
    }

    /** Refuses a posterior that does not integrate to one. */
    static void requireProper(LogPosterior posterior, DensityPoint mode, double[] steps) {
        check(
                posterior,
                all -> 0,
                mode,
                steps,
                !posterior.hasProperPrior(),
                posterior.hasProperPrior() && posterior.model.hasLambda()
                        ? "the posterior is improper in double precision, perhaps only through the lambda's rounding error,"
                                + " which Model.parse avoids: its density does not die away"
                        : "the posterior is improper, or so nearly so that no double can hold its range, and needs more"
                                + " failures or a firmer prior: its density does not die away");
    }

    /** Refuses an h for which the posterior mean of e<sup>h</sup> is infinite. The product is greatest near {@code centre}. */
    static void requireFinite(
            LogPosterior posterior,
            ToDoubleFunction<List<Lifetime>> h,
            DensityPoint mode,
            DensityPoint centre,
            double[] steps) {
        // The likelihood is costly, and not needed if the factor is bounded or a proper prior alone outweighs it.
        double atMode = mode.value(h);
        double floor = atMode + posterior.prior(mode.coordinates()).log() + NEGLIGIBLE;
        boolean isPlainlyFinite = posterior.farPoints().stream().allMatch(far -> {
            double there = far.value(h);
            return there <= Math.max(0, atMode + 3) || (posterior.hasProperPrior() && there + far.log() < floor);
        });
        if (!isPlainlyFinite) {
            ToDoubleFunction<double[]> f = u -> posterior.at(u).times(h).log();
            DensityPoint top = posterior
                    .at(steps.length > 2 ? maximise(f, centre.coordinates(), steps) : centre.coordinates())
                    .times(h);
            check(posterior, h, top.exists() ? top : mode, steps, true, "its integrand does not die away");
        }
    }

    /**
     * The maximum of a log density, or the start if none is found. A prior may have corners, and may end abruptly, where Newton's
     * method would stall, so this is Nelder and Mead's search.
     */
    static double[] maximise(ToDoubleFunction<double[]> f, double[] start, double[] steps) {
        try {
            return Maximum.search(f, start, MathArrays.scale(3, steps), 1e-3);
        } catch (ArithmeticException e) {
            return start;
        }
    }

    @Override
    public Point from(ToDoubleFunction<double[]> f, double[] start) {
        double atStart = f.applyAsDouble(start);
        // Where e^h overflows the profile ends. A search would find lower points beside it, which would look like a
        // fall.
        if (start.length == 0 || atStart == Double.POSITIVE_INFINITY) {
            return new Point(start, atStart);
        }
        ToDoubleFunction<double[]> finite = x -> new DensityPoint(x, null, f.applyAsDouble(x)).log();
        if (start.length > 1) {
            double[] best = maximise(finite, start, Vectors.without(steps, axis));
            return new Point(best, f.applyAsDouble(best));
        }
        // The grid's own search also finds the support, if the start lies outside it.
        QuadratureAxis<double[]> line = new QuadratureAxis<>(y -> new double[] {y}, finite, start[0], steps[1 - axis]);
        return line.isEmpty() ? new Point(start, atStart) : new Point(line.top(), line.peak);
    }

    /** Whether the posterior's third difference is small just before a point. Far from the data a typed formula becomes noise. */
    @Override
    public boolean accepts(double[] x) {
        if (Vectors.distance(x, posterior.start()) < 3) {
            return true; // So near, roughness is the density's own, as at the foot of a triangular prior.
        }
        double[] logs = new double[4];
        for (int i = 0; i < logs.length; i++) {
            double[] moved = x.clone();
            moved[axis] -= sign * i * 1e-3 * Math.min(1, steps[axis]);
            logs[i] = posterior.at(moved).log();
        }
        // The lower the point, the less its error matters.
        double fall = Math.max(0, posterior.at(mode.coordinates()).log() - logs[0]);
        return Math.abs(logs[0] - 3 * logs[1] + 3 * logs[2] - logs[3]) < 0.05 + 0.02 * fall;
    }

    /** A flat profile far below the mode counts only if it {@code mayBeFlat} for ever, which under a proper prior it cannot be. */
    private static void check(
            LogPosterior posterior,
            ToDoubleFunction<List<Lifetime>> h,
            DensityPoint mode,
            double[] steps,
            boolean mayBeFlat,
            String fault) {
        String secondMode = null;
        IntegrabilityCheck worst = null;
        for (int direction = 0; direction < 2 * steps.length; direction++) {
            IntegrabilityCheck tail = new IntegrabilityCheck(posterior, h, mode, steps, direction);
            if (tail.diverges(mayBeFlat) && (worst == null || tail.excessMove() > worst.excessMove())) {
                worst = tail;
            }
            secondMode = tail.hasSecondMode() ? posterior.edge(tail.axis, tail.sign) : secondMode;
        }
        if (worst != null) {
            throw new NoEstimateException(fault + " as " + posterior.edge(worst.axis, worst.sign));
        }
        if (secondMode != null) {
            throw new ArithmeticException("the integral over the posterior did not converge: it has a second peak, far"
                    + " from the first, as " + secondMode
                    + ". A steep loss may have no finite mean; if a prior is a mixture, take its parts one at a time");
        }
    }

    private boolean diverges(boolean mayBeFlat) {
        boolean modeIsLostToRounding = mode.log() > 1e15 || Arrays.stream(steps).anyMatch(step -> step < 1e-11);
        if (modeIsLostToRounding && sign * (mode.coordinates()[axis] - posterior.start()[axis]) > 10) {
            return true; // The search for the mode itself went this way until rounding error stopped it.
        }
        double inside = 0;
        double outside = Math.min(4 * steps[axis], TAIL_START);
        for (; path.at(outside).exists(); outside *= 2.5) {
            if (fallsByRoundingError(inside, outside)) {
                return true;
            }
            inside = outside;
            if (Math.abs(height(inside)) > DECISIVE) {
                return height(inside) > 0;
            }
        }
        for (int i = 0; i < 8; i++) {
            double middle = (inside + outside) / 2;
            if (!path.at(middle).exists()) {
                outside = middle;
            } else if (fallsByRoundingError(inside, middle)) {
                return true;
            } else {
                inside = middle;
            }
        }
        double[] beyond = path.at(inside).x().clone();
        beyond[axis] += sign * (outside - inside);
        if (posterior.endsBetween(path.at(inside).x(), beyond, axis)) {
            return false;
        }
        // As much again at this height would not be negligible.
        boolean isStillHigh = height(inside) + Math.log(Math.max(1, inside / steps[axis])) > NEGLIGIBLE;
        return isStillHigh || isFlatAndMatters(inside) || isRisingAtEnd(inside) || (mayBeFlat && isFlatForLong(inside));
    }

    /** Whether the profile gains more than rounding error could, 0.5, over each of its last two twentieths. */
    private boolean isRisingAtEnd(double end) {
        return gains(end, 0.05, 0.5);
    }

    /** Whether a long profile loses under 0.1 in each of two fifths of it. Its last fifth is left out, as it may be noise. */
    private boolean isFlatForLong(double end) {
        return end > 10 && gains(0.8 * end, 0.25, -0.1);
    }

    /** Whether the profile gains at least so much over each of the last two stretches before {@code end}. */
    private boolean gains(double end, double share, double gain) {
        double middle = height(end * (1 - share));
        double first = height(end * (1 - 2 * share));
        return height(end) > middle + gain && middle > first + gain && Double.isFinite(first);
    }

    /**
     * Whether a flat profile that matters seems to fall only because the formula cannot be computed further along its line. The
     * search then finds a lower point beside that line.
     */
    private boolean fallsByRoundingError(double inside, double outside) {
        if (height(outside) > height(inside) - 1 || !isFlatAndMatters(inside)) {
            return false;
        }
        double[] near = path.at(inside).x();
        double[] step = Vectors.moved(near, path.at(0.8 * inside).x(), -1);
        // Seven fifths more of the distance reach the next point. Where the prior itself falls, the fall is real.
        return IntStream.rangeClosed(1, 7)
                .mapToObj(k -> Vectors.moved(near, step, k))
                .takeWhile(onward ->
                        posterior.prior(onward).log() > posterior.prior(near).log() - 3)
                .anyMatch(onward -> !posterior.at(onward).exists());
    }

    /** Whether the profile is flat here, and the tail's mass, e^height/slope, is not negligible beside the mode's, √(2π)·σ. */
    private boolean isFlatAndMatters(double distance) {
        if (distance < TAIL_START || height(distance) < 2 * NEGLIGIBLE) {
            return false;
        }
        double slope = (height(0.8 * distance) - height(distance)) / (0.2 * distance);
        return Math.abs(slope) < FLAT_SLOPE
                && height(distance) - Math.log(2.5 * steps[axis] * Math.max(1e-3, slope)) > NEGLIGIBLE;
    }

    /** How much further this unknown moved than any other. Of several that diverge, the greatest best names the cause. */
    private double excessMove() {
        double[] end = path.points().stream()
                .filter(Point::exists)
                .reduce((a, b) -> b)
                .map(Point::x)
                .orElse(mode.coordinates());
        double[] move = Vectors.moved(end, posterior.start(), -1);
        return sign * move[axis] - Vectors.maxNorm(Vectors.without(move, axis));
    }

    /** Whether the profile comes back to a height that matters, by 3 or more, after a minimum that a grid or a chain would not cross. */
    private boolean hasSecondMode() {
        posterior
                .extrema(axis)
                .map(x -> sign * (x - mode.coordinates()[axis]))
                .filter(d -> d > 0)
                .forEach(path::at);
        double lowest = 0;
        for (Point point : path.points()) {
            double height = point.value() - mode.log();
            if (lowest < DEEP_MINIMUM && height > Math.max(NEGLIGIBLE, lowest + 3)) {
                return true;
            }
            lowest = Math.min(lowest, height);
        }
        return false;
    }

    private double height(double distance) {
        return path.at(distance).value() - mode.log();
    }
}
