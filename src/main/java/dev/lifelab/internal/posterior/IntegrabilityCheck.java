package dev.lifelab.internal.posterior;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.numeric.Maximum;
import dev.lifelab.numeric.Workers;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Decides whether an integral is finite, by following its integrand's ridge toward one end of one unknown's range as far
 * as doubles go. A grid or a chain cannot tell: an integrand can fall to e<sup>−100</sup> and then rise for ever.
 */
final class IntegrabilityCheck {
    /** A fall in the log after which the ridge is followed no further. */
    private static final double DEEPEST = 1e5;

    /** The log of the share of an integral that may be lost past the range of a double. */
    private static final double SPARE = Math.log(1e-4);

    private final LogPosterior target;
    /** The log of the factor by which the posterior is multiplied. */
    private final ToDoubleFunction<Lifetime> h;

    private final DensityPoint summit;
    private final double[] steps;
    private final int axis;
    private final int sign;
    /** The highest point found at each distance from the summit. */
    private final TreeMap<Double, DensityPoint> ridge = new TreeMap<>();

    private IntegrabilityCheck(
            LogPosterior target, ToDoubleFunction<Lifetime> h, DensityPoint summit, double[] steps, int direction) {
        this.target = target;
        this.h = h;
        this.summit = summit;
        this.steps = steps;
        axis = direction / 2;
        sign = direction % 2 == 0 ? -1 : 1;
        ridge.put(0.0, summit);
    }

    /** Whether the prior is proper, and not so vague that a level likelihood could put weight far from the data. */
    static boolean hasFirmPrior(LogPosterior target, DensityPoint mode) {
        double floor = target.prior(mode.coordinates()).log() + SPARE;
        return target.hasProperPrior()
                && target.farPoints().stream()
                        .allMatch(far -> far.log() < floor
                                || MathArrays.distanceInf(far.coordinates(), mode.coordinates()) < 20);
    }

    /** Refuses a posterior that does not integrate to one. */
    static void requireProper(LogPosterior target, DensityPoint summit, double[] steps) {
        check(
                target,
                distribution -> 0,
                summit,
                steps,
                !target.hasProperPrior(),
                "the posterior is improper, or so nearly so that no double can hold its range, and needs more failures"
                        + " or a firmer prior: its density does not die away");
    }

    /** Refuses an h for which the posterior mean of e<sup>h</sup> is infinite. The product peaks near {@code centre}. */
    static void requireFinite(
            LogPosterior target, ToDoubleFunction<Lifetime> h, DensityPoint mode, DensityPoint centre, double[] steps) {
        // The likelihood is costly, and not needed if the factor is bounded or a proper prior alone outweighs it.
        double atMode = mode.value(h);
        double floor = atMode + target.prior(mode.coordinates()).log() + SPARE;
        boolean tame = target.farPoints().stream().allMatch(far -> {
            double there = far.value(h);
            return there <= Math.max(0, atMode + 3) || (target.hasProperPrior() && there + far.log() < floor);
        });
        if (!tame) {
            Function<double[], DensityPoint> tilted = u -> target.at(u).tilted(h);
            DensityPoint summit =
                    steps.length > 2 ? climb(tilted, centre.coordinates(), steps) : tilted.apply(centre.coordinates());
            check(target, h, summit.exists() ? summit : mode, steps, true, "its integrand does not die away");
        }
    }

    /** A level ridge far below the summit counts only if it {@code mayBeLevel}, which under a proper prior it cannot be. */
    private static void check(
            LogPosterior target,
            ToDoubleFunction<Lifetime> h,
            DensityPoint summit,
            double[] steps,
            boolean mayBeLevel,
            String fault) {
        String secondPeak = null;
        IntegrabilityCheck worst = null;
        for (int direction = 0; direction < 2 * steps.length; direction++) {
            IntegrabilityCheck tail = new IntegrabilityCheck(target, h, summit, steps, direction);
            if (tail.diverges(mayBeLevel) && (worst == null || tail.reach() > worst.reach())) {
                worst = tail;
            }
            secondPeak = tail.hasSecondPeak() ? target.edge(tail.axis, tail.sign) : secondPeak;
        }
        if (worst != null) {
            throw new NoEstimateException(fault + " as " + target.edge(worst.axis, worst.sign));
        }
        if (secondPeak != null) {
            throw new ArithmeticException("the integral over the posterior did not converge: it has a second peak, far"
                    + " from the first, as " + secondPeak
                    + ". A steep loss may have no finite mean; if a prior is a mixture, take its parts one at a time");
        }
    }

    private boolean diverges(boolean mayBeLevel) {
        boolean blurred = summit.log() > 1e15 || Arrays.stream(steps).anyMatch(step -> step < 1e-11);
        if (blurred && sign * (summit.coordinates()[axis] - target.start()[axis]) > 10) {
            return true; // The search for the summit itself ran off this way, until rounding stopped it.
        }
        double inside = 0;
        double outside = Math.min(4 * steps[axis], 4);
        for (; at(outside).exists(); outside *= 2.5) {
            if (isLostWhileLevel(inside, outside)) {
                return true;
            }
            inside = outside;
            if (Math.abs(height(inside)) > DEEPEST) {
                return height(inside) > 0;
            }
        }
        for (int i = 0; i < 8; i++) {
            double middle = (inside + outside) / 2;
            if (at(middle).exists() && isLostWhileLevel(inside, middle)) {
                return true;
            }
            inside = at(middle).exists() ? middle : inside;
            outside = at(middle).exists() ? outside : middle;
        }
        double[] beyond = at(inside).coordinates().clone();
        beyond[axis] += sign * (outside - inside);
        if (target.endsBetween(at(inside).coordinates(), beyond, axis)) {
            return false;
        }
        return height(inside) + Math.log(Math.max(1, inside / steps[axis])) > SPARE
                || isLevelAndMatters(inside)
                || rises(inside, 0.05, 0.5)
                || (mayBeLevel && inside > 10 && rises(0.8 * inside, 0.25, -0.1));
    }

    /**
     * Whether a level ridge that matters runs into a formula's rounding error. The lower point that is then found
     * beside its course must not pass for its fall.
     */
    private boolean isLostWhileLevel(double inside, double outside) {
        if (height(outside) > height(inside) - 1 || !isLevelAndMatters(inside)) {
            return false;
        }
        double[] near = at(inside).coordinates();
        double[] far = at(0.8 * inside).coordinates();
        return IntStream.rangeClosed(1, 7)
                .mapToObj(k -> MathArrays.ebeAdd(near, MathArrays.scale(k, MathArrays.ebeSubtract(near, far))))
                .takeWhile(onward ->
                        target.prior(onward).log() > target.prior(near).log() - 3)
                .anyMatch(onward -> !target.at(onward).exists());
    }

    /** Whether the ridge falls so slowly here that, if it went on so, the rest of it would matter. */
    private boolean isLevelAndMatters(double distance) {
        if (distance < 4 || height(distance) < 2 * SPARE) {
            return false;
        }
        double fall = (height(0.8 * distance) - height(distance)) / (0.2 * distance);
        return Math.abs(fall) < 0.25 && height(distance) - Math.log(2.5 * steps[axis] * Math.max(1e-3, fall)) > SPARE;
    }

    /** How far from the start the ridge was followed. Of several that diverge, the longest best names the cause. */
    private double reach() {
        return ridge.values().stream()
                .filter(DensityPoint::exists)
                .mapToDouble(point -> sign * (point.coordinates()[axis] - target.start()[axis]))
                .max()
                .orElse(0);
    }

    /** Whether the ridge gains at least so much over each of the last two stretches before {@code end}. */
    private boolean rises(double end, double share, double gain) {
        double middle = height(end * (1 - share));
        double first = height(end * (1 - 2 * share));
        return height(end) > middle + gain && middle > first + gain && Double.isFinite(first);
    }

    /** Whether the ridge climbs back to a height that matters, from a valley that would end a walk or stop a chain. */
    private boolean hasSecondPeak() {
        target.turns(axis)
                .map(turn -> sign * (turn - summit.coordinates()[axis]))
                .filter(d -> d > 0)
                .forEach(this::at);
        double valley = 0;
        for (DensityPoint point : ridge.values()) {
            double height = point.log() - summit.log();
            if (valley < -10 && height > Math.max(SPARE, valley + 3)) {
                return true;
            }
            valley = Math.min(valley, height);
        }
        return false;
    }

    private double height(double distance) {
        return at(distance).log() - summit.log();
    }

    private DensityPoint at(double distance) {
        if (!ridge.containsKey(distance)) {
            DensityPoint found = search(distance);
            ridge.put(
                    distance,
                    found.exists() && isSound(found) ? found : new DensityPoint(found.coordinates(), null, Double.NaN));
        }
        return ridge.get(distance);
    }

    /** The highest point at a distance, sought from where the last two points before it lead. */
    private DensityPoint search(double distance) {
        Workers.checkCancelled();
        var known = ridge.headMap(distance, false).descendingMap().entrySet().stream()
                .filter(entry -> entry.getValue().exists())
                .limit(2)
                .toList();
        double[] level = known.get(0).getValue().coordinates().clone();
        level[axis] = summit.coordinates()[axis] + sign * distance;
        DensityPoint ahead = target.at(level);
        double factor = ahead.exists() ? ahead.value(h) : 0;
        // Where the factor overflows the ridge ends; sliding along that wall would look like a fall.
        if (level.length == 1 || Math.abs(level[axis]) > LogPosterior.REACH || factor == Double.POSITIVE_INFINITY) {
            return ahead.tilted(h);
        }
        double[] onward = level.clone();
        if (known.size() == 2) {
            Map.Entry<Double, DensityPoint> older = known.get(1);
            double share = (distance - older.getKey()) / (known.get(0).getKey() - older.getKey());
            Arrays.setAll(
                    onward,
                    i -> i == axis
                            ? level[i]
                            : level[i]
                                    + (share - 1) * (level[i] - older.getValue().coordinates()[i]));
        }
        double[] start = integrand(onward).log() >= ahead.log() + factor || Double.isNaN(factor) ? onward : level;
        Function<double[], DensityPoint> section = others -> {
            double[] u = start.clone();
            Arrays.setAll(u, i -> i == axis ? start[i] : others[i < axis ? i : i - 1]);
            return integrand(u);
        };
        if (start.length == 2) {
            QuadratureAxis<DensityPoint> line = new QuadratureAxis<>(
                    y -> section.apply(new double[] {y}), DensityPoint::log, start[1 - axis], steps[1 - axis]);
            return line.isEmpty()
                    ? integrand(start)
                    : new DensityPoint(line.top().coordinates(), null, line.peak);
        }
        return climb(section, without(start), without(steps));
    }

    private DensityPoint integrand(double[] coordinates) {
        return target.at(coordinates).tilted(h);
    }

    /** Whether the posterior is smooth just before a point. Far from the data a printed formula decays into noise. */
    private boolean isSound(DensityPoint point) {
        if (MathArrays.distanceInf(point.coordinates(), target.start()) < 3) {
            return true; // So near, roughness is the density's own, as at the foot of a triangular prior.
        }
        double[] logs = new double[4];
        for (int i = 0; i < logs.length; i++) {
            double[] moved = point.coordinates().clone();
            moved[axis] -= sign * i * 1e-3 * Math.min(1, steps[axis]);
            logs[i] = target.at(moved).log();
        }
        double fall = Math.max(0, target.at(summit.coordinates()).log() - logs[0]);
        return Math.abs(logs[0] - 3 * logs[1] + 3 * logs[2] - logs[3]) < 0.05 + 0.02 * fall;
    }

    /** The top of a density of several coordinates, or the start if the search finds none. */
    static DensityPoint climb(Function<double[], DensityPoint> density, double[] start, double[] steps) {
        try {
            double[] units = Arrays.stream(steps).map(step -> 3 * step).toArray();
            return density.apply(Maximum.search(u -> density.apply(u).log(), start, units, 1e-3));
        } catch (ArithmeticException e) {
            return density.apply(start);
        }
    }

    private double[] without(double[] all) {
        double[] others = new double[all.length - 1];
        Arrays.setAll(others, i -> all[i < axis ? i : i + 1]);
        return others;
    }
}
