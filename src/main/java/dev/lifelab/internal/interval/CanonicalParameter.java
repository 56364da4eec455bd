package dev.lifelab.internal.interval;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.fit.FitResult;
import dev.lifelab.internal.fit.UnitLikelihood;
import dev.lifelab.internal.optim.OptimizationResult;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Fraser, Reid and Wu's local canonical parameter φ, which r* needs: the derivative of the log likelihood as every
 * time in the data moves with the parameters so as to keep its value of F.
 */
public final class CanonicalParameter implements UnaryOperator<double[]> {
    static final double STEP = 3e-3;

    private final Function<double[], Lifetime> distributions;
    private final LifeData data;
    /** For each axis and row, the moves of the lower end, the upper end and the entry age. */
    private final double[][][] moves;

    private CanonicalParameter(Function<double[], Lifetime> distributions, LifeData data, double[][][] moves) {
        this.distributions = distributions;
        this.data = data;
        this.moves = moves;
    }

    /** φ for data that follow {@code distributions}, whose likelihood is highest at {@code top}. Several samples' φ add up. */
    public static CanonicalParameter of(
            Function<double[], Lifetime> distributions, OptimizationResult top, LifeData data) {
        Lifetime fitted = distributions.apply(top.point());
        double[][][] moves = new double[top.point().length][data.rows()][];
        for (int axis = 0; axis < moves.length; axis++) {
            Lifetime ahead = distributions.apply(top.along(axis, STEP));
            Lifetime behind = distributions.apply(top.along(axis, -STEP));
            for (int i = 0; i < data.rows(); i++) {
                double lower = move(fitted, ahead, behind, data.lower(i));
                moves[axis][i] = new double[] {
                    lower,
                    data.isExact(i) ? lower : move(fitted, ahead, behind, data.upper(i)),
                    move(fitted, ahead, behind, data.entry(i))
                };
            }
        }
        return new CanonicalParameter(distributions, data, moves);
    }

    /** φ at a point; NaN where the distribution overflows. */
    @Override
    public double[] apply(double[] x) {
        double[] phi = new double[moves.length];
        for (int axis = 0; axis < phi.length; axis++) {
            int along = axis;
            phi[axis] = FitResult.guarded(distributions, distribution -> difference(distribution, moves[along]))
                    .applyAsDouble(x);
        }
        return phi;
    }

    private double difference(Lifetime distribution, double[][] by) {
        double sum = 0;
        for (int i = 0; i < data.rows(); i++) {
            sum += data.count(i) * (moved(distribution, i, by[i], 1) - moved(distribution, i, by[i], -1));
        }
        return sum / (2 * STEP);
    }

    private double moved(Lifetime distribution, int i, double[] by, int sign) {
        return UnitLikelihood.of(
                distribution,
                data.lower(i) * Math.exp(sign * by[0]),
                data.upper(i) * Math.exp(sign * by[1]),
                data.entry(i) * Math.exp(sign * by[2]));
    }

    /** The change in ln t that keeps R(t) as it was. */
    private static double move(Lifetime fitted, Lifetime ahead, Lifetime behind, double t) {
        if (t == 0 || t == Double.POSITIVE_INFINITY) {
            return 0;
        }
        double move = (ahead.logReliability(t) - behind.logReliability(t)) / (2 * t * fitted.hazard(t));
        return Double.isFinite(move) ? move : 0;
    }
}
