package dev.lifelab.bayes;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.Loss;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.numeric.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The integrals over a posterior as averages over draws from it. */
final class Draws implements Loss.Belief {
    private static final int BATCHES = 5 * Chains.COUNT;

    /** An average that rests on fewer draws than this, in effect, is refused. */
    private static final double FEWEST = 50;

    final List<Point> points;

    /** Refuses an h for which E e<sup>h</sup> is infinite; null for a batch, whose whole has been checked. */
    private final Consumer<ToDoubleFunction<Lifetime>> check;

    private Draws(List<Point> points, Consumer<ToDoubleFunction<Lifetime>> check) {
        this.points = points;
        this.check = check;
    }

    static Draws of(Target target, int length, long seed) {
        Point summit = Tails.climb(target::at, target.start(), target.firstSteps());
        double[] steps = target.steps(summit.coordinates());
        Tails.requireProper(target, summit, steps);
        target.checkFormulas(summit);
        return new Draws(
                Chains.sample(target::at, summit, steps, length, seed),
                h -> Tails.requireFinite(target, h, summit, summit, steps));
    }

    @Override
    public double mean(Quantity quantity) {
        double[] values = values(quantity::of);
        double unit = StatUtils.mean(Arrays.stream(values).map(Math::abs).toArray()) + Double.MIN_NORMAL;
        requireFinite(law -> Math.log(Math.abs(quantity.of(law)) / unit + 1e-9));
        return StatUtils.mean(values);
    }

    @Override
    public double logMean(ToDoubleFunction<Lifetime> h, boolean bounded) {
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
    public double minimiser(Quantity quantity, DoubleBinaryOperator cost) {
        Marginal marginal = marginal(quantity);
        requireFinite(marginal.logCost(quantity, cost));
        return marginal.minimiser(cost);
    }

    Marginal marginal(Quantity quantity) {
        return Marginal.ofDraws(values(quantity::of));
    }

    /** The standard error of a figure, from its scatter between batches of consecutive draws. */
    double error(ToDoubleFunction<Draws> figure) {
        int length = points.size() / BATCHES;
        double[] figures = IntStream.range(0, BATCHES)
                .mapToDouble(i -> figure.applyAsDouble(new Draws(points.subList(i * length, (i + 1) * length), null)))
                .toArray();
        return Math.sqrt(StatUtils.variance(figures) / BATCHES);
    }

    double[] values(ToDoubleFunction<Lifetime> g) {
        double[] values = new double[points.size()];
        Point last = null;
        for (int i = 0; i < values.length; last = points.get(i++)) {
            Workers.checkCancelled();
            // A chain that refused its move repeats the point.
            values[i] = points.get(i).equals(last)
                    ? values[i - 1]
                    : g.applyAsDouble(points.get(i).law());
            if (Double.isNaN(values[i])) {
                throw new ArithmeticException("the quantity, or the loss, has no value at "
                        + points.get(i).law());
            }
        }
        return values;
    }

    private void requireFinite(ToDoubleFunction<Lifetime> h) {
        if (check != null) {
            check.accept(h);
        }
    }
}
