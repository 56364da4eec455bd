package dev.lifelab.internal.interval;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.internal.fit.FitResult;
import dev.lifelab.internal.fit.Parameterisation;
import dev.lifelab.internal.fit.Stratum;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * The local canonical parameter that r* needs: φ(θ) = Σ ∂ℓᵢ(θ; tᵢ)/∂tᵢ · Vᵢ, the derivative of the log likelihood with respect
 * to the data. Vᵢ = ∂tᵢ/∂θ, at the estimate, is how time i must move with the parameters to keep its pivot fixed. See Fraser,
 * Reid and Wu (1999), <i>A simple general formula for tail probabilities for frequentist and Bayesian inference</i>.
 *
 * <p>The pivot is the unit exponential H(t) − H(entry). An entry age is set by the design, so it stays fixed. Upper records
 * are the exception: each enters at the record before it, which moves, so their pivots are the H(t).
 */
final class CanonicalParameter implements UnaryOperator<double[]> {
    /** The step of the central differences, in standard errors. It is longer than a gradient's, since they are nested. */
    static final double STEP = 3e-3;

    private final FitResult fit;
    /** For each axis, stratum and row, the changes in the logs of the lower end, the upper end and the entry age. */
    private final double[][][][] ancillaryDirections;

    CanonicalParameter(FitResult fit) {
        this.fit = fit;
        Parameterisation coordinates = fit.model().parameterisation();
        List<Lifetime> fitted = coordinates.distributions(fit.maximum().point());
        ancillaryDirections = new double[fit.point().length][fitted.size()][][];
        for (int axis = 0; axis < ancillaryDirections.length; axis++) {
            List<Lifetime> ahead = coordinates.distributions(fit.maximum().along(axis, STEP));
            List<Lifetime> behind = coordinates.distributions(fit.maximum().along(axis, -STEP));
            for (int s = 0; s < fitted.size(); s++) {
                ancillaryDirections[axis][s] = ancillaryDirections(
                        fit.model().strata().get(s).data(), fitted.get(s), ahead.get(s), behind.get(s));
            }
        }
    }

    /** φ at a point; NaN where a distribution overflows. */
    @Override
    public double[] apply(double[] x) {
        return Arrays.stream(ancillaryDirections)
                .mapToDouble(move -> fit.function(all -> derivative(all, move)).applyAsDouble(x))
                .toArray();
    }

    private double derivative(List<Lifetime> distributions, double[][][] move) {
        double sum = 0;
        for (int s = 0; s < move.length; s++) {
            Stratum stratum = fit.model().strata().get(s);
            for (int row = 0; row < move[s].length; row++) {
                sum += stratum.data().count(row)
                        * (moved(stratum, distributions.get(s), row, move[s][row], 1)
                                - moved(stratum, distributions.get(s), row, move[s][row], -1));
            }
        }
        return sum / (2 * STEP);
    }

    private static double moved(Stratum stratum, Lifetime distribution, int row, double[] move, int sign) {
        LifeData data = stratum.data();
        return stratum.logLikelihood(
                distribution,
                row,
                data.lower(row) * Math.exp(sign * move[0]),
                data.upper(row) * Math.exp(sign * move[1]),
                data.entry(row) * Math.exp(sign * move[2]));
    }

    private static double[][] ancillaryDirections(LifeData data, Lifetime fitted, Lifetime ahead, Lifetime behind) {
        boolean areRecords = InferredDesign.areUpperRecords(data);
        DoubleUnaryOperator changeInHazard = t -> (ahead.cumulativeHazard(t) - behind.cumulativeHazard(t)) / 2;
        double[][] ancillaryDirections = new double[data.rows()][];
        for (int row = 0; row < ancillaryDirections.length; row++) {
            double atEntry = areRecords ? 0 : changeInHazard.applyAsDouble(data.entry(row));
            // The pivot stays fixed if t·h(t)·Δ ln t cancels its change.
            DoubleUnaryOperator move = t -> {
                double change = t > 0 && Double.isFinite(t)
                        ? (atEntry - changeInHazard.applyAsDouble(t)) / (t * fitted.hazard(t))
                        : 0;
                return Double.isFinite(change) ? change : 0;
            };
            double lower = move.applyAsDouble(data.lower(row));
            ancillaryDirections[row] = new double[] {
                lower,
                data.isExact(row) ? lower : move.applyAsDouble(data.upper(row)),
                areRecords ? move.applyAsDouble(data.entry(row)) : 0
            };
        }
        return ancillaryDirections;
    }
}
