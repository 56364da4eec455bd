package dev.lifelab.internal.posterior;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.numeric.Fast;
import dev.lifelab.numeric.Special;
import dev.lifelab.numeric.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Turns a grid into the distribution of a quantity. Counting whole nodes on either side of a level would converge slowly, so
 * along each row cubics through the quantity and the log density say where the level is crossed, and with what mass.
 */
final class MarginalBuilder {
    /** How far a normal score may move when a step is halved. The finer table is over ten times closer. */
    private static final double TOLERANCE = 3e-4;

    private static final double GAUSS_NODE = Math.sqrt(0.15);

    private final AdaptiveGrid grid;
    private final ToDoubleFunction<List<Lifetime>> quantity;
    private final double floor;
    private final IdentityHashMap<DensityPoint, Double> values = new IdentityHashMap<>();
    private final boolean logarithmic;
    private final double[] edges;

    private MarginalBuilder(AdaptiveGrid grid, ToDoubleFunction<List<Lifetime>> quantity, double floor, int within) {
        this.grid = grid;
        this.quantity = quantity;
        this.floor = floor;
        List<AdaptiveGrid.Row> rows = grid.rows(1, within, floor);
        logarithmic = rows.stream().flatMap(row -> row.points().stream()).noneMatch(point -> value(point) < 0);
        edges = edges(rows);
    }

    /** The distribution of a quantity, from the nodes whose share is above e<sup>floor</sup>. */
    static Marginal marginal(AdaptiveGrid grid, ToDoubleFunction<List<Lifetime>> quantity, double floor) {
        int between = 1;
        int within = grid.steps().length == 1 ? 4 : 1;
        MarginalBuilder builder = new MarginalBuilder(grid, quantity, floor, within);
        while (true) {
            double[] scores = builder.scores(between, within);
            double acrossRows = gap(scores, builder.scores(between - 1, within));
            double alongRows = gap(scores, builder.scores(between, within - 1));
            boolean finest = builder.values.size() > 150_000;
            if (Math.max(acrossRows, alongRows) < (finest ? 10 : 1) * TOLERANCE) {
                return new Marginal(builder.logarithmic, scores, builder.edges);
            }
            if (finest) {
                throw AdaptiveGrid.tooRough();
            }
            between += acrossRows > alongRows ? 1 : 0;
            within += acrossRows > alongRows ? 0 : 1;
        }
    }

    private static double gap(double[] fine, double[] coarse) {
        return IntStream.range(0, fine.length)
                .filter(k -> Math.abs(fine[k]) < 3)
                .mapToDouble(k -> Math.abs(fine[k] - coarse[k]))
                .max()
                .orElse(0);
    }

    /** Levels about a twentieth of a normal score apart, and wider in the tails, as the nodes themselves place them. */
    private double[] edges(List<AdaptiveGrid.Row> rows) {
        double[][] nodes = rows.stream()
                .flatMap(row -> {
                    double[] levels = levels(row);
                    return IntStream.range(0, levels.length)
                            .mapToObj(j -> new double[] {levels[j], Math.exp(row.logShares()[j])});
                })
                .filter(node -> !Double.isNaN(node[0]))
                .sorted(Comparator.comparingDouble(node -> node[0]))
                .toArray(double[][]::new);
        double[] scores =
                scores(Arrays.stream(nodes).mapToDouble(node -> node[1]).toArray());
        DoubleStream.Builder kept = DoubleStream.builder();
        double level = 0;
        double last = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < nodes.length; i++) {
            double gaps = (scores[i] - last) / (Math.abs(scores[i]) < 3.5 ? 0.05 : 0.25);
            if (gaps > 1) {
                // Few nodes leave wide gaps, which are filled evenly.
                int parts = Double.isFinite(gaps) ? (int) Math.min(20, gaps) : 1;
                for (int k = parts - 1; k >= 0; k--) {
                    kept.add(nodes[i][0] - (nodes[i][0] - level) * k / parts);
                }
                last = scores[i];
                level = nodes[i][0];
            }
        }
        return kept.build().sorted().distinct().toArray();
    }

    /** The normal score of the mass up to each edge. */
    private double[] scores(int between, int within) {
        double[] bins = new double[edges.length];
        for (AdaptiveGrid.Row row : grid.rows(between, within, floor)) {
            Workers.checkCancelled();
            double[] levels = levels(row);
            for (int j = 0; j + 1 < levels.length; j++) {
                if (Double.isFinite(levels[j] + levels[j + 1])) {
                    share(Cubic.of(levels, j), Cubic.of(row.logShares(), j), bins);
                }
            }
        }
        return scores(bins);
    }

    /** Shares the mass between two neighbouring nodes among the bins that the quantity passes through. */
    private void share(Cubic level, Cubic log, double[] bins) {
        int last = bin(level.end());
        double from = 0;
        for (int k = bin(level.start()); k != last; k += Integer.signum(last - k)) {
            double to = Math.max(from, level.crossing(edges[last > k ? k : k - 1]));
            bins[k] += log.integralOfExp(from, to);
            from = to;
        }
        bins[last] += log.integralOfExp(from, 1);
    }

    private int bin(double level) {
        int found = Arrays.binarySearch(edges, level);
        return Math.min(edges.length - 1, found >= 0 ? found : -found - 1);
    }

    /** Each tail is summed from its own end, so that both keep their digits. */
    private static double[] scores(double[] masses) {
        double[] above = new double[masses.length];
        for (int k = masses.length - 2; k >= 0; k--) {
            above[k] = above[k + 1] + masses[k + 1];
        }
        double[] scores = new double[masses.length];
        double below = 0;
        for (int k = 0; k < scores.length; k++) {
            below += masses[k];
            scores[k] = (below < above[k] ? 1 : -1)
                    * Special.normalQuantile(Math.min(below, above[k]) / (below + above[k]));
        }
        return scores;
    }

    private double[] levels(AdaptiveGrid.Row row) {
        double[] levels = new double[row.logShares().length];
        for (int j = 0; j < levels.length; j++) {
            levels[j] = Marginal.level(value(row.points().get(j)), logarithmic);
            if (Double.isNaN(levels[j]) && row.logShares()[j] > -14) {
                throw new ArithmeticException(
                        "the quantity has no value at " + row.points().get(j).distributions());
            }
        }
        return levels;
    }

    private double value(DensityPoint point) {
        return values.computeIfAbsent(point, at -> at.exists() ? at.value(quantity) : Double.NaN);
    }

    /** The cubic through four nodes, between the middle two; a straight line where a neighbour is missing or wild. */
    private record Cubic(double start, double end, double curvatureAtStart, double curvatureAtEnd) {
        static Cubic of(double[] y, int j) {
            double first = j == 0 ? Double.NaN : y[j - 1] - 2 * y[j] + y[j + 1];
            double second = j + 2 == y.length ? Double.NaN : y[j] - 2 * y[j + 1] + y[j + 2];
            return Math.abs(first) + Math.abs(second) < 2 + 4 * Math.abs(y[j + 1] - y[j])
                    ? new Cubic(y[j], y[j + 1], first, second)
                    : new Cubic(y[j], y[j + 1], 0, 0);
        }

        double at(double s) {
            return start
                    + s * (end - start)
                    - s * (1 - s) * ((2 - s) * curvatureAtStart + (1 + s) * curvatureAtEnd) / 6;
        }

        /** Where it has a value that lies between its ends, by false position. */
        double crossing(double value) {
            double[] place = {0, 1};
            double[] miss = {start - value, end - value};
            double s = 0;
            for (int i = 0; i < 5 && miss[0] != miss[1]; i++) {
                s = place[0] + (place[1] - place[0]) * miss[0] / (miss[0] - miss[1]);
                double now = at(s) - value;
                int side = (now > 0) == (start > value) ? 0 : 1;
                place[side] = s;
                miss[side] = now;
            }
            return s;
        }

        double integralOfExp(double from, double to) {
            double middle = (from + to) / 2;
            double offset = GAUSS_NODE * (to - from);
            return (to - from)
                    * (8 * Fast.exp(at(middle)) + 5 * (Fast.exp(at(middle - offset)) + Fast.exp(at(middle + offset))))
                    / 18;
        }
    }
}
