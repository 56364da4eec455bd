package dev.lifelab.internal.interval;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Exponential;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.internal.fit.Estimand;
import dev.lifelab.internal.fit.FitResult;
import dev.lifelab.internal.fit.Stratum;
import dev.lifelab.internal.model.WeibullModel;
import dev.lifelab.numeric.Fast;
import dev.lifelab.numeric.Quadrature;
import dev.lifelab.numeric.Roots;
import dev.lifelab.numeric.Workers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * The exact limits of a system's R when its strength and stress are Weibulls of one shape b, from samples that are complete or
 * were censored at failures. R then depends only on ρ, the strength's hazard over the stress's. This is the conditional method
 * of Lawless (2003), <i>Statistical Models and Methods for Lifetime Data</i>, for two samples.
 *
 * <p>Given b, a sample's hazard times S = Σ t^b is a gamma variable whose shape is its number of failures, n or m. So
 * ρ·S₁/S₂ is a ratio of gammas. That is averaged over u = ln(b/b̂), whose density is proportional to
 * b^(n + m − 2)·Π t^b/(S₁ⁿ·S₂ᵐ), with the product over the failures. {@link LocationScalePivots} cannot serve, since here
 * the locations integrate out in closed form and there are two of them.
 */
final class CommonShapePivot {
    /** In units of 1/√(n + m − 2). The density of u falls only exponentially on the left, and faster on the right. */
    private static final double[] BREAKS = {-36, -10, -3, 1, 4, 10};

    private final Logs strength;
    private final Logs stress;
    private final double shape;
    private final double degreesOfFreedom;
    private final Map<Double, Node> nodes = new HashMap<>();

    /** The logs of the density and of S₁/S₂ at one u. */
    private record Node(double logDensity, double logRatio) {}

    /** A sample's ln(t/longest), so that no power can overflow. */
    private static final class Logs {
        final LifeData data;
        final double longest;
        final double[] logs;
        final double overFailures;

        Logs(Stratum stratum) {
            data = stratum.data();
            longest = Math.log(data.longestTime());
            logs = IntStream.range(0, data.rows())
                    .mapToDouble(i -> Math.log(data.time(i)) - longest)
                    .toArray();
            overFailures = IntStream.range(0, logs.length)
                    .filter(data::failed)
                    .mapToDouble(i -> data.count(i) * logs[i])
                    .sum();
        }

        double logSum(double b) {
            double sum = 0;
            for (int i = 0; i < logs.length; i++) {
                sum += data.count(i) * Fast.exp(b * logs[i]);
            }
            return Math.log(sum);
        }
    }

    CommonShapePivot(FitResult fit) {
        strength = new Logs(fit.model().strata().get(0));
        stress = new Logs(fit.model().strata().get(1));
        shape = Quantity.SHAPE.of(fit.distribution());
        degreesOfFreedom = fit.model().failures() - 2.0;
    }

    /** With only two failures the density of u does not integrate. */
    static boolean applies(FitResult fit, Estimand estimand) {
        return estimand.kind() == Estimand.Kind.SYSTEM_RELIABILITY
                && fit.model().strata().size() == 2
                && fit.model().failures() > 2
                && WeibullModel.hasCommonShapeSolution(fit.model());
    }

    /** R falls as ρ rises, and raising every value to the power b makes both distributions exponential. */
    double limit(Estimand estimand, double p) {
        double whole = average(logRatio -> 1);
        int n = strength.data.failures();
        int m = stress.data.failures();
        DoubleUnaryOperator excess = logRho ->
                average(logRatio -> RegularizedBeta.value(1 / (1 + Math.exp(-logRho - logRatio)), n, m)) / whole
                        - (1 - p);
        double guess = Math.log((double) n / m) - at(0).logRatio;
        double logRho = Roots.ofIncreasing(excess, guess, 1 + Math.abs(guess) / Math.sqrt(degreesOfFreedom));
        return estimand.of(List.of(
                Exponential.ofRate(Math.exp(Math.max(-300, Math.min(300, logRho)))), Exponential.ofRate(1)));
    }

    /** The integral over u of the density times a function of ln(S₁/S₂). */
    private double average(DoubleUnaryOperator f) {
        Workers.checkCancelled();
        double atEstimate = at(0).logDensity;
        Quadrature.Integrand integrand = Quadrature.Integrand.of(u -> {
            double density = Math.exp(at(u).logDensity - atEstimate);
            return density < 1e-17 ? 0 : density * f.applyAsDouble(at(u).logRatio);
        });
        return Quadrature.integrate(
                1,
                integrand,
                1e-6,
                Arrays.stream(BREAKS).map(z -> z / Math.sqrt(degreesOfFreedom)).toArray())[0];
    }

    private Node at(double u) {
        return nodes.computeIfAbsent(u, key -> {
            double b = shape * Math.exp(u);
            double first = strength.logSum(b);
            double second = stress.logSum(b);
            double logDensity = degreesOfFreedom * u
                    + b * (strength.overFailures + stress.overFailures)
                    - strength.data.failures() * first
                    - stress.data.failures() * second;
            return new Node(logDensity, first - second + b * (strength.longest - stress.longest));
        });
    }
}
