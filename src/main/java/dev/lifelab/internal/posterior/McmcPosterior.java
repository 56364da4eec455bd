package dev.lifelab.internal.posterior;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.estimate.PosteriorExpectations;
import dev.lifelab.internal.fit.Estimand;
import dev.lifelab.numeric.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The integrals over a posterior as averages over draws from it. */
public final class McmcPosterior implements PosteriorExpectations {
    private static final int BATCHES = 5 * MetropolisHastings.COUNT;

    /** An average that rests on fewer draws than this, in effect, is refused. */
    private static final double FEWEST = 50;

    public final List<DensityPoint> points;

    /** Refuses an h for which E e<sup>h</sup> is infinite; null for a batch, whose whole has been checked. */
    private final Consumer<ToDoubleFunction<List<Lifetime>>> check;

    private McmcPosterior(List<DensityPoint> points, Consumer<ToDoubleFunction<List<Lifetime>>> check) {
        this.points = points;
        this.check = check;
    }

    public static McmcPosterior of(LogPosterior posterior, int length, long seed) {
        DensityPoint mode = posterior.at(
                IntegrabilityCheck.maximise(u -> posterior.at(u).log(), posterior.start(), posterior.firstSteps()));
        double[] steps = posterior.steps(mode.coordinates());
        IntegrabilityCheck.requireProper(posterior, mode, steps);
        posterior.checkFormulas(mode);
        return new McmcPosterior(
                MetropolisHastings.sample(posterior::at, mode, steps, length, seed),
                h -> IntegrabilityCheck.requireFinite(posterior, h, mode, mode, steps));
    }

    @Override
    public double mean(Estimand quantity) {
        double[] values = values(quantity::of);
        double unit = StatUtils.mean(Arrays.stream(values).map(Math::abs).toArray()) + Double.MIN_NORMAL;
        requireFinite(distributions -> Math.log(Math.abs(quantity.of(distributions)) / unit + 1e-9));
        return StatUtils.mean(values);
    }

    @Override
    public double logMean(ToDoubleFunction<List<Lifetime>> h, boolean bounded) {
        if (!bounded) {
            requireFinite(h);
        }
        double[] values = values(h);
        double top = StatUtils.max(values);
        if (Double.isInfinite(top)) {
            return top;
        }
        double[] weights = Arrays.stream(values).map(v -> Math.exp(v - top)).toArray();
        if (check != null && Math.pow(StatUtils.sum(weights), 2) < FEWEST * StatUtils.sumSq(weights)) {
            throw new ArithmeticException("the average over the draws did not converge: a few of them, far out in the"
                    + " posterior's tail, carry it; take a milder loss, or more draws");
        }
        return top
                + Math.log1p(StatUtils.mean(
                        Arrays.stream(values).map(v -> Math.expm1(v - top)).toArray()));
    }

    @Override
    public double minimiser(Estimand quantity, DoubleBinaryOperator cost) {
        Marginal marginal = marginal(quantity);
        requireFinite(marginal.logCost(quantity, cost));
        return marginal.minimiser(cost);
    }

    public Marginal marginal(Estimand quantity) {
        return Marginal.ofDraws(values(quantity::of));
    }

    /** The standard error of a figure, from its scatter between batches of consecutive draws. */
    public double error(ToDoubleFunction<McmcPosterior> figure) {
        int length = points.size() / BATCHES;
        double[] figures = IntStream.range(0, BATCHES)
                .mapToDouble(i ->
                        figure.applyAsDouble(new McmcPosterior(points.subList(i * length, (i + 1) * length), null)))
                .toArray();
        return Math.sqrt(StatUtils.variance(figures) / BATCHES);
    }

    public double[] values(ToDoubleFunction<List<Lifetime>> g) {
        double[] values = new double[points.size()];
        DensityPoint last = null;
        for (int i = 0; i < values.length; last = points.get(i++)) {
            Workers.checkCancelled();
            // A chain that refused its move repeats the point.
            values[i] = points.get(i).equals(last)
                    ? values[i - 1]
                    : g.applyAsDouble(points.get(i).distributions());
            if (Double.isNaN(values[i])) {
                throw new ArithmeticException("the quantity, or the loss, has no value at "
                        + points.get(i).distributions());
            }
        }
        return values;
    }

    private void requireFinite(ToDoubleFunction<List<Lifetime>> h) {
        if (check != null) {
            check.accept(h);
        }
    }
}
