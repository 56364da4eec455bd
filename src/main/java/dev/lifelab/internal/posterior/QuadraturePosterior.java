package dev.lifelab.internal.posterior;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.estimate.PosteriorExpectations;
import dev.lifelab.internal.fit.CompressedLikelihood;
import dev.lifelab.internal.fit.Estimand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The integrals over a posterior of one or two unknowns, by quadrature. All share one grid where they can. */
public final class QuadraturePosterior implements PosteriorExpectations {
    /** If the log of a factor changes by more than this across the mode, the product gets a grid of its own. */
    private static final double SMALL_CHANGE = 3;

    /** The log of the least share that a node may have: for quantiles, and for losses, which magnify the tails. */
    private static final double LEAST_FOR_QUANTILES = -27;

    private static final double LEAST_FOR_LOSSES = -120;

    /** The sizes of compressed data that are tried, and how much their log likelihood's error may vary over the posterior's bulk. */
    private static final int[] POINTS = {6, 9, 14};

    private static final double COMPRESSION_TOLERANCE = 6e-5;

    private final LogPosterior posterior;
    /** The grid for means, which may rest on compressed data. Whatever looks far into the tails takes {@link #whole}. */
    private final AdaptiveGrid grid;

    private AdaptiveGrid whole;
    private AdaptiveGrid crosswise;

    public QuadraturePosterior(LogPosterior posterior) {
        this.posterior = posterior;
        grid = compressed().orElseGet(this::whole);
        if (grid == whole && !isCompact(grid)) {
            IntegrabilityCheck.requireProper(posterior, grid.mode(), grid.steps());
        }
        posterior.checkFormulas(grid.mode());
    }

    public DensityPoint mode() {
        return grid.mode();
    }

    @Override
    public double mean(Estimand quantity) {
        DoubleSummaryStatistics near = near(quantity::of);
        if (near.getMin() > 0 && Math.log(near.getMax() / near.getMin()) > SMALL_CHANGE && isNeverNegative(quantity)) {
            return Math.exp(logMean(distributions -> Math.log(quantity.of(distributions)), false));
        }
        double unit = unit(near.getMin(), near.getMax());
        requireFinite(distributions -> Math.log(Math.abs(quantity.of(distributions)) / unit + 1e-9), grid);
        return unit * grid.expect(distributions -> quantity.of(distributions) / unit, 0);
    }

    @Override
    public double logMean(ToDoubleFunction<List<Lifetime>> h, boolean bounded) {
        DoubleSummaryStatistics near = near(h);
        if (near.getMax() - near.getMin() <= SMALL_CHANGE) {
            if (!bounded) {
                requireFinite(h, grid);
            }
            // Taken about a central value, so that a factor close to 1 keeps its digits.
            double centre = near.getAverage();
            double unit = unit(near.getMin() - centre, near.getMax() - centre);
            return centre
                    + Math.log1p(unit
                            * grid.expect(
                                    distributions -> Math.expm1(h.applyAsDouble(distributions) - centre) / unit,
                                    1 / unit));
        }
        Function<double[], DensityPoint> times = u -> posterior.at(u).times(h);
        AdaptiveGrid own = new AdaptiveGrid(times, grid.mode().coordinates(), grid.steps(), grid.along, false);
        if (!own.mode().exists()) {
            return near.getMax() == Double.NEGATIVE_INFINITY ? near.getMax() : Double.NaN;
        }
        if (!bounded) {
            requireFinite(h, own);
        }
        return own.logIntegral() - whole().logIntegral();
    }

    @Override
    public double minimiser(Estimand quantity, DoubleBinaryOperator cost) {
        Marginal marginal = MarginalBuilder.marginal(gridFor(quantity), quantity::of, LEAST_FOR_LOSSES);
        requireFinite(marginal.logCost(quantity, cost), grid);
        return marginal.minimiser(cost);
    }

    public Marginal marginal(Estimand quantity) {
        return MarginalBuilder.marginal(gridFor(quantity), quantity::of, LEAST_FOR_QUANTILES);
    }

    /** Where each row enters and leaves the densest part of the parameters' plane that has this probability. */
    public List<double[]> region(double level) {
        List<AdaptiveGrid.Row> rows = whole().rows(5, 3, Math.log(1e-5 * (1 - level)));
        ToDoubleFunction<DensityPoint> height = point -> point.log() - posterior.logJacobian(point.coordinates());
        double[][] nodes = rows.stream()
                .flatMap(row -> IntStream.range(0, row.points().size()).mapToObj(j ->
                        new double[] {height.applyAsDouble(row.points().get(j)), Math.exp(row.logShares()[j])}))
                .filter(node -> node[1] > 0)
                .sorted(Comparator.comparingDouble(node -> -node[0]))
                .toArray(double[][]::new);
        double wanted =
                level * Arrays.stream(nodes).mapToDouble(node -> node[1]).sum();
        double contour = 0;
        for (int i = 0; wanted > 0; wanted -= nodes[i++][1]) {
            contour = nodes[i][0];
        }
        List<double[]> outline = new ArrayList<>();
        for (AdaptiveGrid.Row row : rows) {
            DoubleSummaryStatistics span = new DoubleSummaryStatistics();
            for (int j = 0; j + 1 < row.points().size(); j++) {
                double here = height.applyAsDouble(row.points().get(j)) - contour;
                double next = height.applyAsDouble(row.points().get(j + 1)) - contour;
                if (here >= 0 || next >= 0) {
                    // The contour is crossed between the two nodes, or both are inside it.
                    double share = here >= 0 && next >= 0 ? 0.5 : Double.isInfinite(here) ? 1 : here / (here - next);
                    span.accept((1 - share)
                                    * posterior.values(row.points().get(j).coordinates())[1]
                            + share * posterior.values(row.points().get(j + 1).coordinates())[1]);
                }
            }
            if (span.getCount() > 0) {
                outline.add(new double[] {
                    posterior.values(row.points().get(0).coordinates())[0], span.getMin(), span.getMax()
                });
            }
        }
        return outline;
    }

    private AdaptiveGrid whole() {
        whole = whole == null ? gridOf(posterior::at) : whole;
        return whole;
    }

    /** A grid on the fewest points that give a compact posterior, and the true one's shape at its mode and two steps from it. */
    private Optional<AdaptiveGrid> compressed() {
        for (int i = 0; i < POINTS.length && posterior.isSmooth() && posterior.model.isSingleSample(); i++) {
            Optional<AdaptiveGrid> quick = CompressedLikelihood.of(
                            posterior.model.strata().get(0).data(), POINTS[i])
                    .map(data -> gridOf(u -> posterior.at(u, data)))
                    .filter(this::isCompact);
            if (quick.isEmpty()) {
                break;
            }
            double offset = error(quick.get().mode());
            if (quick.get().neighbours(2).stream()
                    .allMatch(point -> Math.abs(error(point) - offset) < COMPRESSION_TOLERANCE)) {
                return quick;
            }
        }
        return Optional.empty();
    }

    private double error(DensityPoint point) {
        return point.log() - posterior.at(point.coordinates()).log();
    }

    private AdaptiveGrid gridOf(Function<double[], DensityPoint> density) {
        return new AdaptiveGrid(
                density, posterior.start(), posterior.firstSteps(), posterior.dimension() - 1, posterior.isSmooth());
    }

    private boolean isCompact(AdaptiveGrid of) {
        return IntegrabilityCheck.hasInformativePrior(posterior, of.mode()) && of.isCompact();
    }

    /** The grid whose rows cut across the quantity's levels, for a sum over rows is smooth only then. */
    private AdaptiveGrid gridFor(Estimand quantity) {
        if (posterior.dimension() == 1 || steepness(whole(), quantity) > 0.5) {
            return whole();
        }
        crosswise = crosswise == null ? whole().crosswise() : crosswise;
        return steepness(crosswise, quantity) > steepness(whole(), quantity) ? crosswise : whole();
    }

    private static double steepness(AdaptiveGrid grid, Estimand quantity) {
        double[] values = grid.neighbours(1).stream()
                .mapToDouble(p -> p.value(quantity::of))
                .toArray();
        double along = Math.abs(values[1] - values[0]);
        return along > 0 ? along / Math.abs(values[3] - values[2]) : 0;
    }

    private void requireFinite(ToDoubleFunction<List<Lifetime>> h, AdaptiveGrid around) {
        IntegrabilityCheck.requireFinite(posterior, h, grid.mode(), around.mode(), around.steps());
    }

    private boolean isNeverNegative(Estimand quantity) {
        return grid.rows(0, 0, LEAST_FOR_QUANTILES).stream()
                .map(AdaptiveGrid.Row::points)
                .flatMap(List::stream)
                .noneMatch(point -> point.exists() && point.value(quantity::of) < 0);
    }

    /** The values of a function at the mode and a step from it. */
    private DoubleSummaryStatistics near(ToDoubleFunction<List<Lifetime>> g) {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        values.accept(g.applyAsDouble(grid.mode().distributions()));
        grid.neighbours(1).stream().filter(DensityPoint::exists).forEach(point -> values.accept(point.value(g)));
        return values;
    }

    private static double unit(double least, double most) {
        double size = Math.max(Math.abs(least), Math.abs(most));
        return size > 0 ? size : 1;
    }
}
