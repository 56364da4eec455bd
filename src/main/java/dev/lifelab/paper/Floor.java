package dev.lifelab.paper;

import dev.lifelab.distribution.Exponential;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Maximum;
import dev.lifelab.system.StressStrength;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The minimum risk, or least MSE, of a scale-equivariant estimator: one whose estimate doubles when every observation does.
 * Given the ratios of the observations, such an estimate is a multiple c of the sufficient statistic, so none beats the
 * best c, even one that is told the true shape. An estimator with an informative prior is not equivariant.
 */
public final class Floor {
    /** The grid ends where the log density has fallen by this much, beyond which a double's sum cannot change. */
    private static final double LOG_DENSITY_RANGE = 45;

    /** The largest λ times the minimum risk, at which exp(−λ·loss) still spans several steps of the grid. */
    private static final double LARGEST_LAMBDA = 20;

    /** The first λ times the minimum risk, per unit of relative shortfall. The best λ is some five times larger. */
    private static final double FIRST_LAMBDA = 0.1;

    /** The ratio of successive values of λ. Any λ gives a valid bound, and this grid loses under 1% of the exponent. */
    private static final double LAMBDA_RATIO = 1.15;

    /** A grid over the logarithm of the statistic, about its mode, and the chance of each point. */
    private final double[] logs;

    private final double[] chances;
    private final double spread;
    /** The squared error as a function of ln c plus the statistic's logarithm. */
    private final DoubleUnaryOperator loss;

    private final double least;

    private Floor(DoubleUnaryOperator logDensity, double spread, DoubleUnaryOperator loss) {
        this.spread = Math.min(1, spread);
        this.loss = loss;
        logs = DoubleStream.of(-1, 1)
                .map(side -> side * this.spread / 8)
                .flatMap(step -> DoubleStream.iterate(
                        step / 2, w -> logDensity.applyAsDouble(w) > -LOG_DENSITY_RANGE, w -> w + step))
                .toArray();
        double[] densities = Arrays.stream(logs).map(logDensity).map(Math::exp).toArray();
        double total = Arrays.stream(densities).sum();
        chances = Arrays.stream(densities).map(h -> h / total).toArray();
        least = -highest(error -> -error);
    }

    /** For the scale of an exponential, gamma or Weibull {@code distribution}, from n units. For a gamma it is θ²/(np + 1). */
    public static Floor ofScale(Lifetime distribution, int n) {
        double scale = scaleOf(distribution);
        return of(distribution, n, ratio -> square(scale * (ratio - 1)));
    }

    /** For the rate, 1/scale, of such a distribution. */
    public static Floor ofRate(Lifetime distribution, int n) {
        double scale = scaleOf(distribution);
        return of(distribution, n, ratio -> square((1 / ratio - 1) / scale));
    }

    /** For the MSE of R(t), averaged over {@code times}, when an equivariant scale is plugged into the true shape's R. */
    public static Floor ofReliability(Lifetime distribution, int n, double... times) {
        Check.atLeast("the number of times", times.length, 1);
        double[] at = Arrays.stream(times).map(t -> Check.positive("a time", t)).toArray();
        double[] truths = Arrays.stream(at).map(distribution::reliability).toArray();
        return of(distribution, n, ratio -> {
            double sum = 0;
            for (int i = 0; i < at.length; i++) {
                sum += square(distribution.reliability(at[i] / ratio) - truths[i]);
            }
            return sum / at.length;
        });
    }

    /**
     * For the R of a system of identical components, from n strengths and m stresses whose CDFs are G<sup>α</sup>, with these
     * shape parameters α and a known G. Each estimate of α must halve when every −ln G of its sample doubles, as those of maximum likelihood
     * and least squares do, and R must follow by plugging them in.
     */
    public static Floor ofSystem(StressStrength system, double strengthPower, double stressPower, int n, int m) {
        double[] strength = {strengthPower};
        double truth = system.reliabilityOfPowers(strength, stressPower);
        double fraction = Check.atLeast("n", n, 1) / ((double) n + Check.atLeast("m", m, 1));
        return new Floor(
                w -> n * w - ((double) n + m) * Math.log1p(fraction * Math.expm1(w)),
                Math.sqrt(1.0 / n + 1.0 / m),
                w -> square(system.reliabilityOfPowers(strength, stressPower * Math.exp(w)) - truth));
    }

    /** The least MSE in expectation. A single run may fall below it by luck. */
    public double value() {
        return least;
    }

    /**
     * An upper bound on the chance that a run of L {@code replications} shows an MSE as low as M. It is Chernoff's: the
     * least, over a grid of λ, of (exp(λM) · max over c of E exp(−λ·loss))<sup>L</sup>.
     */
    public double chance(double mse, int replications) {
        Check.atLeast("replications", replications, 1);
        if (Check.nonNegative("mse", mse) >= least) {
            return 1;
        }
        // The exponent is convex in λ, so it falls until its minimum.
        double best = 0;
        for (double scaled = FIRST_LAMBDA * (1 - mse / least); scaled < LARGEST_LAMBDA; scaled *= LAMBDA_RATIO) {
            double lambda = scaled / least;
            double exponent = lambda * mse + Math.log(highest(error -> Math.exp(-lambda * error)));
            if (exponent >= best) {
                break;
            }
            best = exponent;
        }
        return Math.exp(replications * best);
    }

    @Override
    public String toString() {
        return "A minimum risk of " + Digits.brief(least);
    }

    /** {@code loss} takes the ratio of the estimated scale to the true one. */
    private static Floor of(Lifetime distribution, int n, DoubleUnaryOperator loss) {
        scaleOf(distribution);
        double k = Check.atLeast("n", n, 1) * (distribution instanceof Gamma gamma ? gamma.shape() : 1);
        double power =
                distribution instanceof Weibull ? 1 / distribution.parameters().get("shape") : 1;
        return new Floor(w -> k * (w - Math.expm1(w)), 1 / Math.sqrt(k), w -> loss.applyAsDouble(Math.exp(power * w)));
    }

    private static double scaleOf(Lifetime distribution) {
        if (distribution instanceof Gamma || distribution instanceof Weibull) {
            return distribution.parameters().get("scale");
        }
        if (distribution instanceof Exponential) {
            return distribution.mean();
        }
        throw Check.refusal(
                "the distribution", distribution, "exponential, gamma or Weibull, for its minimum risk to be known");
    }

    /** The maximum over c of E f(loss). The density is log-concave and the loss has one minimum, so there is one maximum. */
    private double highest(DoubleUnaryOperator f) {
        DoubleUnaryOperator mean = shift -> {
            double sum = 0;
            for (int i = 0; i < logs.length; i++) {
                sum += chances[i] * f.applyAsDouble(loss.applyAsDouble(shift + logs[i]));
            }
            return sum;
        };
        return mean.applyAsDouble(Maximum.near(mean, 0, spread));
    }

    private static double square(double x) {
        return x * x;
    }
}
