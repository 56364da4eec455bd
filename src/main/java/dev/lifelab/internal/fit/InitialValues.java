package dev.lifelab.internal.fit;

import dev.lifelab.data.LifeData;
import dev.lifelab.internal.optim.NewtonOptimizer;
import dev.lifelab.internal.optim.OptimizationResult;
import dev.lifelab.internal.optim.Vectors;
import dev.lifelab.numeric.Fast;
import dev.lifelab.numeric.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Starting points for a model about which nothing is known. A parameter may be a pure number, a time or a rate, so a
 * few values of each kind are tried. One parameter at a time is then solved to put the distribution through the data's middle,
 * which covers those of any other dimension, and the results are ranked by how near they pass to two more landmarks.
 */
final class InitialValues {
    private static final double[] SIZES = {0, 1.1, -1.1, 2.3};
    /** The miss of a candidate that is worth improving. */
    private static final double NEAR = 2;

    private final RangeParameterisation space;
    private final double[][] marks;
    private final double[][] choices;
    private final double[] x;
    private final double[] values;
    private final List<Candidate> found = new ArrayList<>();
    /** The miss at which the enumeration stops. */
    private double enough;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Candidate(double[] x, double miss) {}

    private InitialValues(RangeParameterisation space, LifeData data) {
        this.space = space;
        marks = CoarseData.landmarks(data);
        x = new double[space.ranges.length];
        values = new double[x.length];
        choices = new double[x.length][];
        Arrays.setAll(choices, this::choices);
    }

    static List<double[]> of(RangeParameterisation space, LifeData data) {
        InitialValues starts = new InitialValues(space, data);
        for (int solved = 0; solved < starts.x.length; solved++) {
            if (solved != space.threshold || starts.x.length == 1) {
                starts.enumerate(solved == space.threshold ? -1 : solved, 0);
            }
        }
        if (starts.found.isEmpty()) {
            starts.enumerate(-1, 0);
        }
        return starts.distinct();
    }

    /** The distribution that best shares the units among the landmarks, sought from the first candidate that passes near them. */
    static Optional<double[]> quick(RangeParameterisation space, LifeData data) {
        InitialValues starts = new InitialValues(space, data);
        starts.enough = NEAR;
        for (int solved = starts.x.length - 1; solved >= 0; solved--) {
            starts.enumerate(solved, 0);
        }
        if (!starts.hasEnough()) {
            return Optional.empty();
        }
        OptimizationResult best =
                NewtonOptimizer.maximiseRoughly(x -> data.size() * starts.groupedLikelihood(x), starts.x, 0.5);
        return best.isMaximum() ? Optional.of(best.point()) : Optional.empty();
    }

    /** Per unit, if all that was known of each was which landmarks it passed. */
    private double groupedLikelihood(double[] place) {
        for (int i = 0; i < place.length; i++) {
            set(i, place[i]);
        }
        double sum = 0;
        double share = 0;
        double p = 0;
        for (int mark = 0; mark <= marks.length; mark++) {
            double nextShare = mark < marks.length ? marks[mark][1] : 1;
            double next = mark < marks.length ? cdf(mark) : 1;
            sum += (nextShare - share) * Fast.log(next - p);
            share = nextShare;
            p = next;
        }
        return sum;
    }

    private boolean hasEnough() {
        return !found.isEmpty() && found.get(found.size() - 1).miss < enough;
    }

    private double[] choices(int parameter) {
        Range range = space.ranges[parameter];
        double middle = marks[1][0];
        if (parameter == space.threshold) {
            double spread = Math.max(marks[2][0] - marks[0][0], 1e-3 * middle);
            return Arrays.stream(new double[] {0.01, 0.1, 0.5, 3})
                    .map(share -> space.atGap(1 / (1 / (share * spread) + 1 / (0.9 * range.upper()))))
                    .toArray();
        }
        if (range.equals(Range.REAL)) {
            return Arrays.stream(new double[] {
                        0.1, -0.5, 1, Math.log(middle), middle, 0.3 / middle, -0.1 / middle, 0.1 * middle
                    })
                    .map(range::coordinate)
                    .toArray();
        }
        if (Double.isFinite(range.upper() - range.lower())) {
            return new double[] {0.1, -1.7, 1.7};
        }
        double log = Math.log(middle);
        double[] places = Arrays.copyOf(SIZES, Math.abs(log) < 0.5 ? 4 : 10);
        for (int i = 4; i < places.length; i++) {
            places[i] = (i < 7 ? log : -log) + SIZES[i % 3];
        }
        return places;
    }

    private void enumerate(int solved, int parameter) {
        if (parameter == x.length) {
            if (solved < 0 || solve(solved)) {
                double miss = miss(0) + miss(2);
                found.add(new Candidate(x.clone(), miss < 1e9 ? miss : 1e9));
            }
        } else if (parameter == solved) {
            enumerate(solved, parameter + 1);
        } else {
            for (int i = 0; i < choices[parameter].length && !hasEnough(); i++) {
                set(parameter, choices[parameter][i]);
                enumerate(solved, parameter + 1);
            }
        }
    }

    /** Moves one parameter until the distribution passes near the middle landmark, if it can. */
    private boolean solve(int parameter) {
        double[] near = {0, 0};
        double[] excess = new double[2];
        Arrays.fill(excess, excess(parameter, 0.01));
        for (double distance = 1; distance < 700; distance *= 2) {
            for (int side = 0; side < 2; side++) {
                double far = side == 0 ? distance : -distance;
                double there = excess(parameter, far);
                // Where the formula starts or stops overflowing, the crossing may lie hidden just before.
                if ((there * excess[side] <= 0 || Double.isNaN(there) != Double.isNaN(excess[side]))
                        && (Double.isNaN(excess[side])
                                ? bisect(parameter, far, there, near[side])
                                : bisect(parameter, near[side], excess[side], far))) {
                    return true;
                }
                near[side] = far;
                excess[side] = there;
            }
        }
        return false;
    }

    private boolean bisect(int parameter, double from, double excess, double to) {
        double near = from;
        double far = to;
        for (int i = 0; i < 24; i++) {
            double between = (near + far) / 2;
            double there = excess(parameter, between);
            if (Math.abs(there) < 0.15 * marks[1][1] * (1 - marks[1][1])) {
                return true;
            }
            near = there * excess > 0 ? between : near;
            far = there * excess > 0 ? far : between;
        }
        return false;
    }

    private double excess(int parameter, double place) {
        set(parameter, place);
        return cdf(1) - marks[1][1];
    }

    /** The squared distance from a landmark, in log odds. */
    private double miss(int mark) {
        double p = Math.min(1 - 1e-15, cdf(mark));
        double share = marks[mark][1];
        double distance = Fast.log(p * (1 - share) / ((1 - p) * share));
        return distance * distance;
    }

    private double cdf(int mark) {
        try {
            return space.trials.cdf(values, marks[mark][0]);
        } catch (IllegalArgumentException | ArithmeticException overflow) {
            return Double.NaN;
        }
    }

    private void set(int parameter, double place) {
        x[parameter] = place;
        values[parameter] = space.value(parameter, place);
    }

    /** Whether the distribution can be read there. A pure number that was guessed to be a time can drown a formula in rounding. */
    private boolean isSound(double[] candidate) {
        return Double.isFinite(
                FitResult.guarded(space::distribution, distribution -> distribution.logReliability(marks[1][0]))
                        .applyAsDouble(candidate));
    }

    /** The best candidates, without near copies; with a threshold, the best two at each of its values. */
    private List<double[]> distinct() {
        found.sort(Comparator.comparingDouble(Candidate::miss));
        List<double[]> kept = new ArrayList<>();
        int t = space.threshold;
        for (int i = 0; i < found.size() && kept.size() < (t < 0 ? 3 * x.length : 8); i++) {
            double[] next = found.get(i).x;
            int alike = 0;
            boolean isCopy = false;
            for (double[] other : kept) {
                if (t < 0 || other[t] == next[t]) {
                    alike++;
                    isCopy |= Vectors.distance(next, other) < 0.8;
                }
            }
            if (!isCopy && (t < 0 || alike < (x.length < 4 ? 1 : 2)) && (isSound(next) || i == found.size() - 1)) {
                kept.add(next);
            }
        }
        return kept;
    }
}
