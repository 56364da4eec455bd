package dev.lifelab.estimate;

import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.numeric.GammaIntegral;
import dev.lifelab.numeric.Roots;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The conjugate posterior's answers for a hazard or a user's own quantity, which have no closed forms. */
record NumericalConjugatePosterior(Posterior posterior) implements Loss.Belief {
    @Override
    public double mean(Quantity quantity) {
        return posterior.expect(quantity, value -> value);
    }

    @Override
    public double logMean(ToDoubleFunction<Lifetime> h, boolean bounded) {
        DoubleUnaryOperator at = z -> h.applyAsDouble(Gamma.of(posterior.shape, posterior.b / z));
        double centre = at.applyAsDouble(posterior.a);
        double change = at.applyAsDouble(posterior.a * Math.exp(1 / Math.sqrt(1 + posterior.a))) - centre;
        if (Math.abs(change) < 1e-14 * Math.abs(centre)) {
            return centre;
        }
        return Math.abs(change) < 5
                ? centre
                        + Math.log1p(
                                GammaIntegral.of(posterior.a).expect(z -> Math.expm1(at.applyAsDouble(z) - centre)))
                : posterior.logMean(at);
    }

    @Override
    public double minimiser(Quantity quantity, DoubleBinaryOperator cost) {
        double[] values = values(quantity);
        return Arrays.stream(values).allMatch(value -> Math.abs(value - values[0]) <= 1e-10 * Math.abs(value))
                ? values[0]
                : Loss.minimise(posterior, quantity, "given", cost);
    }

    /** Whether the quantity rises with the rate. It refuses one that both rises and falls. */
    boolean rises(Quantity quantity) {
        double[] values = values(quantity);
        int[] signs = IntStream.range(1, values.length)
                .filter(i -> Math.abs(values[i] - values[i - 1]) > 1e-10 * Math.abs(values[i]))
                .map(i -> Double.compare(values[i], values[i - 1]))
                .distinct()
                .toArray();
        if (signs.length > 1) {
            throw new IllegalArgumentException("the " + quantity + " both rises and falls with the rate, so the"
                    + " conjugate posterior cannot give its quantiles or its density; Bayes.of(model) can");
        }
        return signs.length == 0 || signs[0] > 0;
    }

    /** A rate at which the quantity has this value; 0 if there is none that the posterior could notice. */
    double rateAt(Quantity quantity, double value) {
        double[] rates = rates();
        double[] values = values(quantity);
        return IntStream.range(1, rates.length)
                .filter(i -> (values[i - 1] < value) != (values[i] < value))
                .mapToDouble(i -> Math.exp(Roots.between(
                        u -> at(quantity, Math.exp(u)) - value,
                        Math.log(rates[i - 1]) - 1e-12,
                        Math.log(rates[i]) + 1e-12)))
                .findFirst()
                .orElse(0);
    }

    double density(Quantity quantity, double value) {
        int sign = rises(quantity) ? 1 : -1;
        double rate = rateAt(quantity, value);
        if (rate == 0) {
            return 0;
        }
        double slope = sign * (at(quantity, rate * (1 + 1e-5)) - at(quantity, rate * (1 - 1e-5))) / (2e-5 * rate);
        return posterior.lawOfRate().density(rate) / slope;
    }

    /** Ascending rates that span the posterior. */
    private double[] rates() {
        return Arrays.stream(GammaIntegral.of(posterior.a).grid())
                .map(z -> z / posterior.b)
                .toArray();
    }

    private double[] values(Quantity quantity) {
        return Arrays.stream(rates()).map(rate -> at(quantity, rate)).toArray();
    }

    private double at(Quantity quantity, double rate) {
        return quantity.ofGamma(posterior.shape, 1 / rate);
    }
}
