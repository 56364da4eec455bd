package dev.lifelab.internal.posterior;

import dev.lifelab.numeric.RandomStream;
import dev.lifelab.numeric.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * Metropolis–Hastings chains from scattered starts. A proposal y replaces x with chance min(1, π(y)q(x|y)/(π(x)q(y|x))). The
 * chains alternate between a random walk, which copes with any shape, and an independent draw from a t distribution, which
 * crosses a nearly normal posterior in one step. Such a cycle keeps the posterior; see Tierney (1994), <i>Markov chains for
 * exploring posterior distributions</i>. Both proposals are fitted to the draws of a warm-up that is then thrown away.
 */
public final class MetropolisHastings {
    public static final int COUNT = 4;

    private static final int[] WARM_UP = {200, 200, 400, 400, 800, 1600};
    /** The t proposal's tails must be heavier than the posterior's, or a chain sticks in them. */
    private static final double DEGREES_OF_FREEDOM = 4;

    private final Function<double[], DensityPoint> density;
    private final int dimension;
    private double[] centre;
    /** The Cholesky factor of the proposals' covariance, and its inverse. */
    private RealMatrix cholesky;

    private RealMatrix inverseCholesky;

    private MetropolisHastings(Function<double[], DensityPoint> density, DensityPoint mode, double[] steps) {
        this.density = density;
        dimension = steps.length;
        centre = mode.coordinates();
        cholesky = MatrixUtils.createRealDiagonalMatrix(steps);
        inverseCholesky = MatrixUtils.inverse(cholesky, 0);
    }

    /** The draws of each chain in turn, {@code length} from each. */
    static List<DensityPoint> sample(
            Function<double[], DensityPoint> density, DensityPoint mode, double[] steps, int length, long seed) {
        MetropolisHastings chains = new MetropolisHastings(density, mode, steps);
        RandomStream random = RandomStream.of(seed);
        DensityPoint[] states = new DensityPoint[COUNT];
        for (int i = 0; i < COUNT; i++) {
            DensityPoint scattered = density.apply(chains.around(chains.centre, 2, random));
            states[i] = scattered.exists() ? scattered : mode;
        }
        for (int stage = 0; stage < WARM_UP.length; stage++) {
            chains.adapt(chains.run(states, WARM_UP[stage], RandomStream.derive(seed, stage)));
        }
        return chains.run(states, length, RandomStream.derive(seed, WARM_UP.length));
    }

    /** The split R-hat of the ranks of one coordinate: about 1 if each half of each chain saw the same distribution. */
    public static double splitRHat(List<DensityPoint> draws, int axis) {
        double[] ranks = new NaturalRanking()
                .rank(draws.stream().mapToDouble(p -> p.coordinates()[axis]).toArray());
        int half = ranks.length / (2 * COUNT);
        double within = IntStream.range(0, 2 * COUNT)
                .mapToDouble(i -> StatUtils.variance(ranks, i * half, half))
                .average()
                .orElseThrow();
        double between = StatUtils.variance(IntStream.range(0, 2 * COUNT)
                .mapToDouble(i -> StatUtils.mean(ranks, i * half, half))
                .toArray());
        return within > 0 ? Math.sqrt(1 - 1.0 / half + between / within) : Double.POSITIVE_INFINITY;
    }

    /** Moves each chain on from its state, with a stream of its own, so that the number of threads changes nothing. */
    private List<DensityPoint> run(DensityPoint[] states, int length, long seed) {
        List<DensityPoint> draws = new ArrayList<>();
        Workers.run(
                COUNT,
                Workers.cores(),
                chain -> {
                    RandomStream random = RandomStream.of(RandomStream.derive(seed, chain));
                    List<DensityPoint> path = new ArrayList<>();
                    DensityPoint here = states[(int) chain];
                    while (path.size() < length) {
                        Workers.checkCancelled();
                        here = path.size() % 2 == 0 ? randomWalkStep(here, random) : independenceStep(here, random);
                        path.add(here);
                    }
                    return path;
                },
                draws::addAll);
        Arrays.setAll(states, chain -> draws.get((chain + 1) * length - 1));
        return draws;
    }

    private DensityPoint randomWalkStep(DensityPoint here, RandomStream random) {
        // Steps of many lengths, since a curved posterior is narrower in places than its covariance says.
        double length = 3 / Math.sqrt(dimension) * Math.exp(-0.8 * random.exponential());
        DensityPoint there = density.apply(around(here.coordinates(), length, random));
        return there.log() - here.log() > -random.exponential() ? there : here;
    }

    private DensityPoint independenceStep(DensityPoint here, RandomStream random) {
        DensityPoint there = density.apply(
                around(centre, Math.sqrt(DEGREES_OF_FREEDOM / 2 / random.gamma(DEGREES_OF_FREEDOM / 2)), random));
        return there.log() - logProposal(there) - here.log() + logProposal(here) > -random.exponential() ? there : here;
    }

    private double logProposal(DensityPoint point) {
        double[] offset = new double[dimension];
        Arrays.setAll(offset, i -> point.coordinates()[i] - centre[i]);
        return -(DEGREES_OF_FREEDOM + dimension)
                / 2
                * Math.log1p(StatUtils.sumSq(inverseCholesky.operate(offset)) / DEGREES_OF_FREEDOM);
    }

    private double[] around(double[] place, double length, RandomStream random) {
        double[] normals = new double[dimension];
        Arrays.setAll(normals, i -> length * random.normal());
        double[] moved = cholesky.operate(normals);
        Arrays.setAll(moved, i -> place[i] + moved[i]);
        return moved;
    }

    private void adapt(List<DensityPoint> draws) {
        double[][] rows = draws.stream().map(DensityPoint::coordinates).toArray(double[][]::new);
        centre = IntStream.range(0, dimension)
                .mapToDouble(i ->
                        Arrays.stream(rows).mapToDouble(row -> row[i]).average().orElseThrow())
                .toArray();
        // A little of the old covariance keeps the new one positive, should the chains have stuck.
        RealMatrix covariance = new Covariance(rows)
                .getCovarianceMatrix()
                .add(cholesky.multiply(cholesky.transpose()).scalarMultiply(0.01));
        cholesky = new CholeskyDecomposition(covariance, 1e-6, 0).getL();
        inverseCholesky = MatrixUtils.inverse(cholesky, 0);
    }
}
