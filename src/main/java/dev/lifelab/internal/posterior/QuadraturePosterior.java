package dev.lifelab.internal.posterior;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.Loss;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.internal.fit.CompressedLikelihood;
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

/** The integrals over a posterior of one or two unknowns, by quadrature. All share one mesh where they can. */
public final class QuadraturePosterior implements Loss.Belief {
    /** If the log of a factor changes by more than this across the summit, the product gets a mesh of its own. */
    private static final double MILD = 3;

    /** The log of the least share that a node may have: for quantiles, and for losses, which magnify the tails. */
    private static final double SHALLOW = -27;

    private static final double DEEP = -120;

    /** The sizes of condensed data that are tried, and how far their log likelihood may stray over the posterior's bulk. */
    private static final int[] POINTS = {6, 9, 14};

    private static final double STRAY = 6e-5;

    private final LogPosterior target;
    /** The mesh for means, which may rest on condensed data. Whatever looks far into the tails takes {@link #whole}. */
    private final AdaptiveGrid mesh;

    private AdaptiveGrid whole;
    private AdaptiveGrid crosswise;

    public QuadraturePosterior(LogPosterior target) {
        this.target = target;
        mesh = condensed().orElseGet(this::whole);
        if (mesh == whole && !isCompact(mesh)) {
            IntegrabilityCheck.requireProper(target, mesh.summit(), mesh.steps());
        }
        target.checkFormulas(mesh.summit());
    }

    public DensityPoint summit() {
        return mesh.summit();
    }

    @Override
    public double mean(Quantity quantity) {
        DoubleSummaryStatistics near = near(quantity::of);
        if (near.getMin() > 0 && Math.log(near.getMax() / near.getMin()) > MILD && isNeverNegative(quantity)) {
            return Math.exp(logMean(distribution -> Math.log(quantity.of(distribution)), false));
        }
        double unit = unit(near.getMin(), near.getMax());
        requireFinite(distribution -> Math.log(Math.abs(quantity.of(distribution)) / unit + 1e-9), mesh);
        return unit * mesh.expect(distribution -> quantity.of(distribution) / unit, 0);
    }

    @Override
    public double logMean(ToDoubleFunction<Lifetime> h, boolean bounded) {
        DoubleSummaryStatistics near = near(h);
        if (near.getMax() - near.getMin() <= MILD) {
            if (!bounded) {
                requireFinite(h, mesh);
            }
            // Taken about a central value, so that a factor close to 1 keeps its digits.
            double centre = near.getAverage();
            double unit = unit(near.getMin() - centre, near.getMax() - centre);
            return centre
                    + Math.log1p(unit
                            * mesh.expect(
                                    distribution -> Math.expm1(h.applyAsDouble(distribution) - centre) / unit,
                                    1 / unit));
        }
        Function<double[], DensityPoint> tilted = u -> target.at(u).tilted(h);
        AdaptiveGrid own = new AdaptiveGrid(tilted, mesh.summit().coordinates(), mesh.steps(), mesh.along, false);
        if (!own.summit().exists()) {
            return near.getMax() == Double.NEGATIVE_INFINITY ? near.getMax() : Double.NaN;
        }
        if (!bounded) {
            requireFinite(h, own);
        }
        return own.logIntegral() - whole().logIntegral();
    }

    @Override
    public double minimiser(Quantity quantity, DoubleBinaryOperator cost) {
        Marginal marginal = MarginalBuilder.marginal(meshFor(quantity), quantity::of, DEEP);
        requireFinite(marginal.logCost(quantity, cost), mesh);
        return marginal.minimiser(cost);
    }

    public Marginal marginal(Quantity quantity) {
        return MarginalBuilder.marginal(meshFor(quantity), quantity::of, SHALLOW);
    }

    /** Where each row enters and leaves the densest part of the parameters' plane that has this probability. */
    public List<double[]> region(double level) {
        List<AdaptiveGrid.Row> rows = whole().rows(5, 3, Math.log(1e-5 * (1 - level)));
        ToDoubleFunction<DensityPoint> height = point -> point.log() - target.logJacobian(point.coordinates());
        double[][] nodes = rows.stream()
                .flatMap(row -> IntStream.range(0, row.points().size()).mapToObj(j ->
                        new double[] {height.applyAsDouble(row.points().get(j)), Math.exp(row.logShares()[j])}))
                .filter(node -> node[1] > 0)
                .sorted(Comparator.comparingDouble(node -> -node[0]))
                .toArray(double[][]::new);
        double wanted =
                level * Arrays.stream(nodes).mapToDouble(node -> node[1]).sum();
        double rim = 0;
        for (int i = 0; wanted > 0; wanted -= nodes[i++][1]) {
            rim = nodes[i][0];
        }
        List<double[]> outline = new ArrayList<>();
        for (AdaptiveGrid.Row row : rows) {
            DoubleSummaryStatistics span = new DoubleSummaryStatistics();
            for (int j = 0; j + 1 < row.points().size(); j++) {
                double here = height.applyAsDouble(row.points().get(j)) - rim;
                double next = height.applyAsDouble(row.points().get(j + 1)) - rim;
                if (here >= 0 || next >= 0) {
                    // The rim is crossed between the two nodes, or both are inside it.
                    double share = here >= 0 && next >= 0 ? 0.5 : Double.isInfinite(here) ? 1 : here / (here - next);
                    span.accept((1 - share) * target.values(row.points().get(j).coordinates())[1]
                            + share * target.values(row.points().get(j + 1).coordinates())[1]);
                }
            }
            if (span.getCount() > 0) {
                outline.add(
                        new double[] {target.values(row.points().get(0).coordinates())[0], span.getMin(), span.getMax()
                        });
            }
        }
        return outline;
    }

    private AdaptiveGrid whole() {
        whole = whole == null ? meshOf(target::at) : whole;
        return whole;
    }

    /** A mesh on the fewest points that give a compact posterior, and the true one's shape at its summit and its flanks. */
    private Optional<AdaptiveGrid> condensed() {
        for (int i = 0; i < POINTS.length && target.isSmooth(); i++) {
            Optional<AdaptiveGrid> quick = CompressedLikelihood.of(target.data, POINTS[i])
                    .map(few -> meshOf(u -> target.at(u, few)))
                    .filter(this::isCompact);
            if (quick.isEmpty()) {
                break;
            }
            double offset = error(quick.get().summit());
            if (quick.get().compass(2).stream().allMatch(point -> Math.abs(error(point) - offset) < STRAY)) {
                return quick;
            }
        }
        return Optional.empty();
    }

    private double error(DensityPoint point) {
        return point.log() - target.at(point.coordinates()).log();
    }

    private AdaptiveGrid meshOf(Function<double[], DensityPoint> density) {
        return new AdaptiveGrid(
                density, target.start(), target.firstSteps(), target.dimension() - 1, target.isSmooth());
    }

    private boolean isCompact(AdaptiveGrid of) {
        return IntegrabilityCheck.hasFirmPrior(target, of.summit()) && of.isCompact();
    }

    /** The mesh whose rows cut across the quantity's levels, for a sum over rows is smooth only then. */
    private AdaptiveGrid meshFor(Quantity quantity) {
        if (target.dimension() == 1 || steepness(whole(), quantity) > 0.5) {
            return whole();
        }
        crosswise = crosswise == null ? whole().crosswise() : crosswise;
        return steepness(crosswise, quantity) > steepness(whole(), quantity) ? crosswise : whole();
    }

    private static double steepness(AdaptiveGrid mesh, Quantity quantity) {
        double[] values =
                mesh.compass(1).stream().mapToDouble(p -> p.value(quantity::of)).toArray();
        double along = Math.abs(values[1] - values[0]);
        return along > 0 ? along / Math.abs(values[3] - values[2]) : 0;
    }

    private void requireFinite(ToDoubleFunction<Lifetime> h, AdaptiveGrid around) {
        IntegrabilityCheck.requireFinite(target, h, mesh.summit(), around.summit(), around.steps());
    }

    private boolean isNeverNegative(Quantity quantity) {
        return mesh.rows(0, 0, SHALLOW).stream()
                .map(AdaptiveGrid.Row::points)
                .flatMap(List::stream)
                .noneMatch(point -> point.exists() && point.value(quantity::of) < 0);
    }

    /** The values of a function at the summit and a step from it. */
    private DoubleSummaryStatistics near(ToDoubleFunction<Lifetime> g) {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        values.accept(g.applyAsDouble(mesh.summit().distribution()));
        mesh.compass(1).stream().filter(DensityPoint::exists).forEach(point -> values.accept(point.value(g)));
        return values;
    }

    private static double unit(double least, double most) {
        double size = Math.max(Math.abs(least), Math.abs(most));
        return size > 0 ? size : 1;
    }
}
