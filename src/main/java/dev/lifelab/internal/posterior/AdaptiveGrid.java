package dev.lifelab.internal.posterior;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.numeric.Fast;
import dev.lifelab.numeric.Workers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/**
 * Quadrature over a density of one or two coordinates, by the trapezoid rule. For a smooth density that dies away, its error falls
 * exponentially as the step shrinks; see Trefethen and Weideman (2014), <i>The exponentially convergent trapezoidal rule</i>.
 *
 * <ol>
 *   <li>Each row is a {@link QuadratureAxis}, centred on the mode along it and spaced by its own standard deviation. So a curved or
 *       widening posterior costs little more than a normal one, which takes about a hundred evaluations.
 *   <li>The rows themselves are the nodes of a second axis, and ∫∫ is the sum over rows of the sums along them.
 *   <li>Each sum runs outward until its terms are negligible. Its step is then halved until the sum settles, unless the terms
 *       are so nearly normal that the first step is known to be enough.
 * </ol>
 */
final class AdaptiveGrid {
    /** A sum ends at terms below this share of the whole. */
    private static final double NEGLIGIBLE = 1e-6;

    /** How far a sum may move when its step is halved. The finer sum is far closer than that. */
    private static final double TOLERANCE = 1e-5;

    /** A density has all but vanished when its log has fallen this far, to 2e-5. A normal one does so within five steps. */
    private static final double VANISHED = 11;

    private static final int MOST_NODES = 1_000_000;

    /** The coordinate that varies along each row. */
    final int along;

    private final Function<double[], DensityPoint> density;
    private final int dimension;
    private final boolean smooth;
    /** The rows that later ones take their first guess from. It stops growing, so that no answer depends on another. */
    private final TreeMap<Double, QuadratureAxis<DensityPoint>> knownRows = new TreeMap<>();

    private final QuadratureAxis<QuadratureAxis<DensityPoint>> across;
    private final QuadratureAxis<DensityPoint> central;
    /** The log of roughly the whole integral, by which every term is divided. */
    private final double logUnit;

    private boolean isBuilt;
    private int evaluations;

    /** Equally spaced nodes of a row: where they are, and the log of the share of the whole that each stands for. */
    @SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
    record Row(List<DensityPoint> points, double[] logShares) {}

    /** A {@code smooth} density has no corners, so that a nearly normal run of terms needs no finer step to confirm it. */
    AdaptiveGrid(Function<double[], DensityPoint> density, double[] start, double[] steps, int along, boolean smooth) {
        this.density = density;
        this.along = along;
        this.smooth = smooth;
        dimension = start.length;
        DoubleFunction<QuadratureAxis<DensityPoint>> row = x -> row(x, start[along], steps[along]);
        across = dimension == 1
                ? null
                : new QuadratureAxis<>(row, line -> line.peak, start[1 - along], steps[1 - along]);
        central = across == null ? row.apply(0) : across.top();
        // A normal curve's area is 2.4 times its height times this spread.
        logUnit = central.peak + Math.log(2.4 * central.spread * (across == null ? 1 : 2.4 * across.spread));
        if (across != null) {
            across.findBoundaries(across.peak + Math.log(20 * NEGLIGIBLE));
        }
        isBuilt = true;
    }

    /**
     * The same density with its rows at right angles to these, running along the ridge: the second coordinate becomes
     * the distance from the ridge in its own widths. Beside a boundary of the support, which that would bend, the axes are only exchanged.
     */
    AdaptiveGrid crosswise() {
        double[] places = nodesAbove(this::logMass, 0.5, -25).stream()
                .mapToDouble(z -> z)
                .filter(z -> !across.node(z).isEmpty())
                .toArray();
        Arrays.stream(places).forEach(z -> findBoundaries(across.node(z), across.width(z)));
        if (across.hasBoundary()
                || Arrays.stream(places)
                        .anyMatch(z -> Math.abs(z) < 3 && across.node(z).hasBoundary())) {
            return new AdaptiveGrid(density, mode().coordinates(), steps(), 0, smooth);
        }
        DoubleUnaryOperator ridge = spline(places, row -> row.mode);
        DoubleUnaryOperator logWidth = spline(places, row -> Math.log(row.spread));
        Function<double[], DensityPoint> straightened = u -> {
            double log = logWidth.applyAsDouble(u[0]);
            DensityPoint point = density.apply(new double[] {u[0], ridge.applyAsDouble(u[0]) + Math.exp(log) * u[1]});
            return new DensityPoint(point.coordinates(), point.distributions(), point.log() + log);
        };
        return new AdaptiveGrid(straightened, new double[] {across.mode, 0}, new double[] {across.spread, 1}, 0, false);
    }

    /** A smooth curve through one feature of some rows, continued in a straight line. */
    private DoubleUnaryOperator spline(double[] places, ToDoubleFunction<QuadratureAxis<DensityPoint>> feature) {
        double[] x = Arrays.stream(places).map(across::position).toArray();
        double[] y = Arrays.stream(places)
                .map(z -> feature.applyAsDouble(across.node(z)))
                .toArray();
        PolynomialSplineFunction curve = new SplineInterpolator().interpolate(x, y);
        PolynomialSplineFunction slope = curve.polynomialSplineDerivative();
        return u -> {
            double inside = Math.max(x[0], Math.min(x[x.length - 1], u));
            return curve.value(inside) + (u == inside ? 0 : (u - inside) * slope.value(inside));
        };
    }

    private double logMass(double z) {
        return across.node(z).peak + Math.log(across.node(z).spread * across.width(z));
    }

    DensityPoint mode() {
        return central.top();
    }

    /** About a standard deviation in each coordinate. */
    double[] steps() {
        double[] steps = new double[dimension];
        steps[dimension - 1 - along] = across == null ? 0 : across.spread;
        steps[along] = central.spread;
        return steps;
    }

    /** The nodes so many steps to either side of the mode: first along its row, and then along the ridge. */
    List<DensityPoint> neighbours(int steps) {
        findBoundaries(central, across == null ? 1 : across.width(0));
        return across == null
                ? List.of(central.node(-steps), central.node(steps))
                : List.of(
                        central.node(-steps),
                        central.node(steps),
                        across.node(-steps).top(),
                        across.node(steps).top());
    }

    /** Whether the density has all but vanished within a few steps of the mode, and without meeting a boundary of the support. */
    boolean isCompact() {
        neighbours(1);
        return isCompact(central, DensityPoint::log) && (across == null || isCompact(across, line -> line.peak));
    }

    /** The log of the integral. */
    double logIntegral() {
        return logUnit + Math.log(sums(distributions -> 0, 1)[0]);
    }

    /** The mean of a {@code g} of order one. Its shape is judged on g + {@code offset}, which is best kept positive. */
    double expect(ToDoubleFunction<List<Lifetime>> g, double offset) {
        double[] sums = sums(g, offset);
        return sums[1] / sums[0];
    }

    /** The nodes that carry more than e<sup>floor</sup>, after so many halvings between the rows and within them. */
    List<Row> rows(int between, int within, double floor) {
        List<Row> rows = new ArrayList<>();
        if (across == null) {
            rows.add(nodes(central, 1, within, floor));
            return rows;
        }
        double step = Math.scalb(1.0, -between);
        for (double z : nodesAbove(this::logMass, step, floor)) {
            if (!across.node(z).isEmpty()) {
                rows.add(nodes(across.node(z), across.width(z), within, floor));
            }
        }
        return rows;
    }

    private Row nodes(QuadratureAxis<DensityPoint> line, double weight, int level, double floor) {
        findBoundaries(line, weight);
        DoubleFunction<Double> log = z -> line.node(z).log() + Math.log(weight * line.width(z));
        List<Double> places = nodesAbove(log, Math.scalb(1.0, -level), floor);
        return new Row(
                places.stream().map(line::node).toList(),
                places.stream().mapToDouble(z -> log.apply(z) - logUnit).toArray());
    }

    /** Multiples of a step, out to the first whole number on each side at which a log term is below the floor. */
    private List<Double> nodesAbove(DoubleFunction<Double> log, double step, double floor) {
        int[] ends = {-1, 1};
        for (int side = 0; side < 2; side++) {
            while (log.apply(ends[side]) - logUnit > floor) {
                ends[side] += 2 * side - 1;
            }
        }
        List<Double> places = new ArrayList<>();
        for (int i = 0; ends[0] + i * step <= ends[1]; i++) {
            places.add(ends[0] + i * step);
        }
        return places;
    }

    private static <T> boolean isCompact(QuadratureAxis<T> line, ToDoubleFunction<T> height) {
        double floor = height.applyAsDouble(line.top()) - VANISHED;
        for (int sign = -1; sign <= 1; sign += 2) {
            for (int z = 1; height.applyAsDouble(line.node(sign * z)) > floor; z++) {
                if (z == 8) {
                    return false;
                }
            }
        }
        return !line.hasBoundary() && line.spread < 2;
    }

    private QuadratureAxis<DensityPoint> row(double x, double firstGuess, double firstStep) {
        Workers.checkCancelled();
        double guess = firstGuess;
        double step = firstStep;
        Map.Entry<Double, QuadratureAxis<DensityPoint>> near = knownRows.floorEntry(x);
        Map.Entry<Double, QuadratureAxis<DensityPoint>> other = knownRows.higherEntry(x);
        if (near == null && other != null) {
            near = other;
            other = knownRows.higherEntry(near.getKey());
        } else if (near != null && other == null) {
            other = knownRows.lowerEntry(near.getKey());
        }
        if (near != null) {
            double share = other == null ? 0 : (x - near.getKey()) / (other.getKey() - near.getKey());
            QuadratureAxis<DensityPoint> from = near.getValue();
            QuadratureAxis<DensityPoint> to = other == null ? from : other.getValue();
            guess = from.mode + Math.max(-20, share) * (to.mode - from.mode);
            step = from.spread * Math.pow(to.spread / from.spread, Math.max(-1, share));
        }
        QuadratureAxis<DensityPoint> row =
                new QuadratureAxis<>(y -> at(x, y), DensityPoint::log, guess, Math.max(1e-9, step));
        if (!isBuilt && !row.isEmpty()) {
            knownRows.put(x, row);
        }
        return row;
    }

    private DensityPoint at(double x, double y) {
        if (++evaluations > MOST_NODES) {
            throw tooRough();
        }
        Workers.checkCancelled();
        return density.apply(
                dimension == 1 ? new double[] {y} : along == 1 ? new double[] {x, y} : new double[] {y, x});
    }

    private void findBoundaries(QuadratureAxis<DensityPoint> line, double weight) {
        line.findBoundaries(logUnit + Math.log(10 * NEGLIGIBLE / (weight * line.spread)));
    }

    /** The integrals of the density and of g times it, over the same nodes so that their errors cancel. */
    private double[] sums(ToDoubleFunction<List<Lifetime>> g, double offset) {
        return across == null
                ? sums(central, 1, g, offset)
                : trapezoid(z -> sums(across.node(z), across.width(z), g, offset), offset, 2 * TOLERANCE);
    }

    private double[] sums(
            QuadratureAxis<DensityPoint> line, double weight, ToDoubleFunction<List<Lifetime>> g, double offset) {
        if (line.isEmpty()) {
            return new double[2];
        }
        findBoundaries(line, weight);
        DoubleFunction<double[]> term = z -> {
            DensityPoint point = line.node(z);
            double mass = Fast.exp(point.log() - logUnit) * weight * line.width(z);
            double product = mass > 0 ? mass * point.value(g) : 0;
            if (!Double.isFinite(product) && mass > NEGLIGIBLE * NEGLIGIBLE) {
                throw new ArithmeticException(
                        "the posterior mean cannot be taken: it has no value at " + point.distributions());
            }
            return new double[] {mass, Double.isFinite(product) ? product : 0};
        };
        return trapezoid(term, offset, TOLERANCE);
    }

    private double[] trapezoid(DoubleFunction<double[]> term, double offset, double tolerance) {
        Deque<double[]> summed = new ArrayDeque<>();
        summed.add(term.apply(0));
        int first = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
            double before = size(summed.getLast());
            for (int z = sign; ; z += sign) {
                double[] next = term.apply(z);
                first = Math.min(first, z);
                if (sign < 0) {
                    summed.addFirst(next);
                } else {
                    summed.addLast(next);
                }
                // What is left, if the terms go on falling by the same ratio.
                if (size(next) == 0
                        || (size(next) < 20 * NEGLIGIBLE
                                && size(next) * size(next) < NEGLIGIBLE / 4 * (before - size(next)))) {
                    break;
                }
                before = size(next);
            }
        }
        double[][] terms = summed.toArray(double[][]::new);
        double[] sum = new double[2];
        for (double[] each : terms) {
            sum[0] += each[0];
            sum[1] += each[1];
        }
        if (size(sum) < tolerance
                || (smooth && isNearlyNormal(terms, 1, 0, size(sum)) && isNearlyNormal(terms, offset, 1, size(sum)))) {
            return sum;
        }
        for (double step = 0.5; step > 1e-4; step /= 2) {
            double[] change = {-sum[0] / 2, -sum[1] / 2};
            for (int i = 0; (2 * i + 1) * step < terms.length - 1; i++) {
                double[] between = term.apply(first + (2 * i + 1) * step);
                change[0] += step * between[0];
                change[1] += step * between[1];
            }
            sum[0] += change[0];
            sum[1] += change[1];
            if (size(change) < tolerance * Math.max(1, size(sum) / 2)) {
                return sum;
            }
        }
        throw tooRough();
    }

    /** Whether a mix of the two kinds of term has the second differences of a normal curve, wherever it matters to the whole. */
    private static boolean isNearlyNormal(double[][] terms, double ofMass, double ofProduct, double sum) {
        double[] mix = new double[terms.length];
        for (int i = 0; i < mix.length; i++) {
            mix[i] = ofMass * terms[i][0] + ofProduct * terms[i][1];
        }
        for (int i = 1; i < mix.length - 1; i++) {
            double ratio = mix[i - 1] * mix[i + 1] / (mix[i] * mix[i]);
            // The main terms of a normal curve have a ratio near exp(−1.1); a flatter one suggests a second mode.
            double most = size(terms[i]) > 0.05 * sum ? 0.75 : 1;
            if (size(terms[i]) > 10 * TOLERANCE && !(ratio > leastRatio(size(terms[i])) && ratio < most)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Where the logs have a second difference −s, so that the ratio is e⁻ˢ, the rule loses about exp(−2π²/s) of the terms. That is
     * 3e-5, 1e-3 and 2e-2 at these three ratios, which keeps the loss from terms of each size near the tolerance or below it.
     */
    private static double leastRatio(double size) {
        return size > 0.02 ? 0.15 : size > 2e-3 ? 0.06 : 0.005;
    }

    private static double size(double[] term) {
        return Math.abs(term[0]) + Math.abs(term[1]);
    }

    static ArithmeticException tooRough() {
        return new ArithmeticException("the quadrature of the posterior did not converge, because a prior, the"
                + " likelihood or the quantity is too rough; Bayes.bySampling() draws from it instead");
    }
}
