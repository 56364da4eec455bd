package dev.lifelab.internal.fit;

import dev.lifelab.internal.optim.NewtonOptimizer;
import dev.lifelab.internal.optim.OptimizationResult;
import dev.lifelab.internal.optim.Vectors;
import dev.lifelab.numeric.Fast;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.numeric.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Starting points for a model of one sample about which nothing is known, by matching three quantiles of the data.
 *
 * <ol>
 *   <li>A parameter may be a pure number, a time or a rate, so a few values of each kind are tried, in every combination.
 *   <li>In each combination, one parameter is solved so that the distribution has the data's middle quantile. That covers a
 *       parameter of any other dimension. Each parameter takes this part in turn.
 *   <li>The candidates are ranked by their misfit at an early and a late quantile.
 * </ol>
 *
 * <p>With four parameters or more there are too many combinations, and a fixed random sample of them is tried.
 */
final class InitialValues {
    /** The logarithms of the values that are tried for a pure number: 1, 3, 1/3 and 10. */
    private static final double[] LOG_VALUES = {0, 1.1, -1.1, 2.3};
    /** A misfit of 1 in log odds at each outer quantile, from which Newton's method nearly always converges. */
    private static final double SMALL_MISFIT = 2;
    /** Stands for a misfit that is infinite or undefined, so that the candidates can be sorted. */
    private static final double WORST_MISFIT = 1e9;
    /** The middle quantile is matched within this much, in log odds. */
    private static final double MIDDLE_TOLERANCE = 0.15;
    /** Two starts that are nearer than this in every coordinate would lead to the same maximum. */
    private static final double SAME_START = 0.8;
    /** Below this F at the middle failure, the mean life is more than ten times the times that are otherwise tried. */
    private static final double FEW_FAILED = 0.03;
    /** The combinations that are sampled for each solved parameter. */
    private static final int SAMPLES = 400;
    /** The coordinate of a distant start: 30 or 1/30 for a positive parameter, and 3% from an end for a bounded one. */
    private static final double DISTANT = 3.4;
    /** The combinations that are sampled for each distant start, for each of the other parameters. */
    private static final int DISTANT_SAMPLES = 25;
    /** A parameter has no effect if a tenth more of it changes the log likelihood by less than this. */
    private static final double LEAST_EFFECT = 1e-3;

    private final RangeParameterisation coordinates;
    /** The threshold's index, or −1. */
    private final int threshold;

    private final List<CoarseData.Quantile> quantiles;
    private final double[][] choices;
    private final double[] x;
    private final double[] values;
    private final List<Candidate> found = new ArrayList<>();
    /** The enumeration stops at the first candidate whose misfit is below this. */
    private final double acceptableMisfit;

    private final RandomStream random = RandomStream.of(1);
    /** The index of the quantile that is matched. */
    private int matched = 1;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Candidate(double[] x, double misfit) {}

    private InitialValues(RangeParameterisation coordinates, double acceptableMisfit) {
        this.coordinates = coordinates;
        this.acceptableMisfit = acceptableMisfit;
        threshold = coordinates.thresholds.length > 0 ? coordinates.thresholds[0] : -1;
        quantiles = CoarseData.quantiles(coordinates.model.strata().get(0).data());
        x = new double[coordinates.parameters.list().size()];
        values = new double[x.length];
        choices = new double[x.length][];
        Arrays.setAll(choices, this::choices);
    }

    static List<double[]> of(RangeParameterisation coordinates) {
        InitialValues starts = new InitialValues(coordinates, 0);
        for (int solved = 0; solved < starts.x.length; solved++) {
            if (solved != starts.threshold) {
                starts.enumerate(solved, 0);
            }
        }
        if (starts.found.isEmpty()) {
            starts.enumerate(-1, 0);
        }
        return starts.distinct();
    }

    /**
     * For each parameter held at 30, 4 and 1/30, the likeliest candidate that matches the middle quantile; and at 30, the
     * likeliest that matches the last failure. A steep wear-out term has its maximum near the latter.
     */
    static List<double[]> distant(RangeParameterisation coordinates) {
        InitialValues starts = new InitialValues(coordinates, 0);
        List<double[]> kept = new ArrayList<>();
        for (int held = 0; held < starts.x.length; held++) {
            starts.matched = 1;
            for (double coordinate : new double[] {DISTANT, DISTANT / 2.5, -DISTANT}) {
                starts.likeliest(held, coordinate).ifPresent(kept::add);
            }
            starts.matched = 3;
            starts.likeliest(held, DISTANT).ifPresent(kept::add);
        }
        return kept;
    }

    private Optional<double[]> likeliest(int held, double coordinate) {
        ToDoubleFunction<double[]> f = coordinates.function(coordinates.model::logLikelihood);
        double[] best = null;
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < DISTANT_SAMPLES * (x.length - 1) && (i == 0 || x.length > 2); i++) {
            chooseAtRandom();
            set(held, coordinate);
            double value = solve((held + 1 + i % (x.length - 1)) % x.length) ? f.applyAsDouble(x) : Double.NaN;
            // A candidate in which the held parameter has no effect would lead back to the simpler model.
            if (value > highest
                    && !(Math.abs(f.applyAsDouble(Vectors.with(x, held, coordinate + 0.1)) - value) < LEAST_EFFECT)) {
                highest = value;
                best = x.clone();
            }
        }
        return Optional.ofNullable(best);
    }

    private void chooseAtRandom() {
        for (int i = 0; i < x.length; i++) {
            set(i, choices[i][(int) (random.uniform() * choices[i].length)]);
        }
    }

    /** The maximum of the likelihood of the data grouped at the three quantiles, sought from the first good candidate. */
    static Optional<double[]> quick(RangeParameterisation coordinates) {
        InitialValues starts = new InitialValues(coordinates, SMALL_MISFIT);
        for (int solved = starts.x.length - 1; solved >= 0; solved--) {
            starts.enumerate(solved, 0);
        }
        if (!starts.hasAcceptable()) {
            return Optional.empty();
        }
        int units = coordinates.model.strata().get(0).data().size();
        OptimizationResult best =
                NewtonOptimizer.maximiseRoughly(x -> units * starts.groupedLogLikelihood(x), starts.x, 0.5);
        return best.isMaximum() ? Optional.of(best.point()) : Optional.empty();
    }

    /** For one unit, if all that was known of it was between which quantiles it failed. */
    private double groupedLogLikelihood(double[] point) {
        for (int i = 0; i < point.length; i++) {
            set(i, point[i]);
        }
        double sum = 0;
        double observed = 0;
        double expected = 0;
        for (int i = 0; i <= 3; i++) {
            double nextObserved = i < 3 ? quantiles.get(i).p() : 1;
            double nextExpected = i < 3 ? cdf(i) : 1;
            sum += (nextObserved - observed) * Fast.log(nextExpected - expected);
            observed = nextObserved;
            expected = nextExpected;
        }
        return sum;
    }

    private boolean hasAcceptable() {
        return !found.isEmpty() && found.get(found.size() - 1).misfit < acceptableMisfit;
    }

    /** The coordinates that are tried for a parameter. */
    private double[] choices(int parameter) {
        Range range = coordinates.parameters.range(parameter);
        double middle = quantiles.get(1).time();
        if (coordinates.isThreshold(parameter)) {
            // Gaps before the first failure, as multiples of the data's spread, and at most 0.9 of the way to 0.
            double spread = Math.max(quantiles.get(2).time() - quantiles.get(0).time(), 1e-3 * middle);
            return DoubleStream.of(0.01, 0.1, 0.5, 3)
                    .map(multiple ->
                            coordinates.atGap(parameter, 1 / (1 / (multiple * spread) + 1 / (0.9 * range.upper()))))
                    .toArray();
        }
        if (range.equals(Range.REAL)) {
            return DoubleStream.of(0.1, -0.5, 1, Math.log(middle), middle, 0.3 / middle, -0.1 / middle, 0.1 * middle)
                    .map(range::coordinate)
                    .toArray();
        }
        if (Double.isFinite(range.upper() - range.lower())) {
            // Near the middle of the range, which is often a singular point, and 15% from each end.
            return new double[] {0.1, -1.7, 1.7};
        }
        // Pure numbers, and then times and rates, unless the data's unit makes those the same.
        double log = Math.log(middle);
        double[] logs = Arrays.copyOf(LOG_VALUES, Math.abs(log) < 0.5 ? 4 : 10);
        for (int i = 4; i < logs.length; i++) {
            logs[i] = (i < 7 ? log : -log) + LOG_VALUES[i % 3];
        }
        // Where few units have failed, a time or a rate may be that of the mean life, far beyond the failures.
        double mean = log - Math.log(quantiles.get(1).p());
        return quantiles.get(1).p() > FEW_FAILED
                ? logs
                : DoubleStream.concat(Arrays.stream(logs), DoubleStream.of(mean, mean + 1.1, -mean, -mean - 1.1))
                        .toArray();
    }

    /** Tries every combination of choices from this parameter on, and solves for one of them, unless that is −1. */
    private void enumerate(int solved, int parameter) {
        if (parameter == 0 && x.length > 3) {
            for (int i = 0; i < SAMPLES; i++) {
                chooseAtRandom();
                enumerate(solved, x.length);
            }
        } else if (parameter == x.length) {
            if (solved < 0 || solve(solved)) {
                double misfit = misfit(0) + misfit(2);
                found.add(new Candidate(x.clone(), misfit < WORST_MISFIT ? misfit : WORST_MISFIT));
            }
        } else if (parameter == solved) {
            enumerate(solved, parameter + 1);
        } else {
            for (int i = 0; i < choices[parameter].length && !hasAcceptable(); i++) {
                set(parameter, choices[parameter][i]);
                enumerate(solved, parameter + 1);
            }
        }
    }

    /** Matches a quantile by one parameter, if it can. The CDF need not be monotone or defined, so both ways are tried. */
    private boolean solve(int parameter) {
        double[] near = {0, 0};
        double[] excess = new double[2];
        Arrays.fill(excess, excess(parameter, 0.01));
        for (double distance = 1; distance < Math.log(Double.MAX_VALUE); distance *= 2) {
            for (int side = 0; side < 2; side++) {
                double far = side == 0 ? distance : -distance;
                double there = excess(parameter, far);
                // Where the formula starts or stops overflowing, the crossing may lie just before.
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

    /** It stops at the first point that is near enough, and so takes few steps. */
    private boolean bisect(int parameter, double from, double excess, double to) {
        double p = quantiles.get(matched).p();
        double near = from;
        double far = to;
        for (int i = 0; i < 24; i++) {
            double between = (near + far) / 2;
            double there = excess(parameter, between);
            if (Math.abs(there) < MIDDLE_TOLERANCE * p * (1 - p)) {
                return true;
            }
            near = there * excess > 0 ? between : near;
            far = there * excess > 0 ? far : between;
        }
        return false;
    }

    private double excess(int parameter, double coordinate) {
        set(parameter, coordinate);
        return cdf(matched) - quantiles.get(matched).p();
    }

    /** The squared difference, in log odds, between the model's and the data's CDF at a quantile. */
    private double misfit(int quantile) {
        double p = Math.min(1 - 1e-15, cdf(quantile));
        double observed = quantiles.get(quantile).p();
        double difference = Fast.log(p * (1 - observed) / ((1 - p) * observed));
        return difference * difference;
    }

    private double cdf(int quantile) {
        try {
            return coordinates.parameters.cdf(values, quantiles.get(quantile).time());
        } catch (IllegalArgumentException | ArithmeticException overflow) {
            return Double.NaN;
        }
    }

    private void set(int parameter, double coordinate) {
        x[parameter] = coordinate;
        values[parameter] = coordinates.value(parameter, coordinate);
    }

    /** Whether the formula keeps its digits there. It may not, if a pure number was given the value of a time. */
    private boolean isUsable(double[] candidate) {
        double middle = quantiles.get(1).time();
        return Double.isFinite(
                coordinates.function(all -> all.get(0).logReliability(middle)).applyAsDouble(candidate));
    }

    /** The best candidates, three for each parameter, without near copies; with a threshold, the best at each of its values. */
    private List<double[]> distinct() {
        found.sort(Comparator.comparingDouble(Candidate::misfit));
        List<double[]> kept = new ArrayList<>();
        int perThreshold = x.length < 4 ? 1 : 2;
        int most = threshold < 0 ? 3 * x.length : perThreshold * choices[threshold].length;
        for (int i = 0; i < found.size() && kept.size() < most; i++) {
            double[] next = found.get(i).x;
            List<double[]> alike = kept.stream()
                    .filter(other -> threshold < 0 || other[threshold] == next[threshold])
                    .toList();
            if (alike.stream().allMatch(other -> Vectors.distance(next, other) >= SAME_START)
                    && (threshold < 0 || alike.size() < perThreshold)
                    && (isUsable(next) || i == found.size() - 1)) {
                kept.add(next);
            }
        }
        return kept;
    }
}
