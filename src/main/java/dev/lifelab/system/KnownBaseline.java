package dev.lifelab.system;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.estimate.Interval;
import dev.lifelab.estimate.Prior;
import dev.lifelab.estimate.Sample;
import dev.lifelab.internal.interval.ConfidenceDistribution;
import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Quadrature;
import dev.lifelab.numeric.RandomStream;
import dev.lifelab.numeric.Special;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.Trigamma;

/** Inference for R when every distribution is a power of a known baseline, so that each sample's S is a gamma variable. */
final class KnownBaseline {
    private static final int DRAWS = 20_000;

    private KnownBaseline() {}

    /** The estimated ratio of powers over the true one has an F distribution, and R falls as that ratio rises. */
    static Interval exactInterval(SystemData data, double level) {
        String method = "the exact F interval";
        return ratioInterval(
                data,
                posterior(Prior.jeffreys(), data.strength(method)),
                posterior(Prior.jeffreys(), data.stress().simple(method)),
                level,
                "exact F");
    }

    /** P(first strength > first stress | both sums), as a sum of positive terms where the usual one alternates. */
    static double umvue(SystemData data) {
        if (data.system().components() > 1) {
            throw Check.refusal("the system", data.system(), "a single component for the UMVUE");
        }
        Measurements x = data.strength("the UMVUE");
        Measurements y = data.stress().simple("the UMVUE");
        double ratio = y.logSum() / x.logSum();
        return ratio <= 1 ? 1 - outlasts(x.size(), y.size(), ratio) : outlasts(y.size(), x.size(), 1 / ratio);
    }

    static double posteriorMean(SystemData data, Prior strengthPrior, Prior stressPrior) {
        if (data.strengths().size() > 1) {
            return Arrays.stream(draws(data, strengthPrior, stressPrior))
                    .average()
                    .orElseThrow();
        }
        Gamma x = posterior(strengthPrior, data.strengths().get(0));
        Gamma y = posterior(stressPrior, data.stress());
        double a = x.shape();
        double b = y.shape();
        double logBeta = LogBeta.value(a, b);
        double spread = Math.sqrt(Trigamma.value(a) + Trigamma.value(b));
        // w is the logarithm of a ratio of unit gammas.
        return Math.min(
                1,
                Quadrature.integrate(
                        w -> data.system().reliabilityOfRatio(Math.exp(Math.min(w, 300)) * y.scale() / x.scale())
                                * Math.exp((w < 0 ? b * w : -a * w)
                                        - (a + b) * Math.log1p(Math.exp(-Math.abs(w)))
                                        - logBeta),
                        DoubleStream.of(-60, -20, -8, -3, 0, 3, 8, 20, 60)
                                .map(z -> Math.log(b / a) + z * spread)
                                .toArray()));
    }

    static Interval credibleInterval(SystemData data, Prior strengthPrior, Prior stressPrior, double level) {
        if (data.strengths().size() == 1) {
            return ratioInterval(
                    data,
                    posterior(strengthPrior, data.strengths().get(0)),
                    posterior(stressPrior, data.stress()),
                    level,
                    "credible");
        }
        return ConfidenceDistribution.percentiles(
                        "credible, from " + DRAWS + " draws", draws(data, strengthPrior, stressPrior))
                .interval(level);
    }

    private static Interval ratioInterval(SystemData data, Gamma x, Gamma y, double level, String method) {
        DoubleUnaryOperator ratio = p -> Special.gammaRatioQuantile(y.shape(), x.shape(), p) * y.scale() / x.scale();
        return new ConfidenceDistribution(method, p -> data.system().reliabilityOfRatio(ratio.applyAsDouble(1 - p)))
                .interval(level);
    }

    private static Gamma posterior(Prior prior, Measurements sample) {
        // The MLE refuses a sample that is far off the baseline's scale. Only n and S matter here.
        double mean = 1 / PowerEstimator.MLE.power(sample.simple("the posterior"));
        return prior.update(Sample.exponential(
                        LifeData.of(new double[] {mean}, new boolean[] {true}, new int[] {sample.size()})))
                .lawOfRate();
    }

    private static double[] draws(SystemData data, Prior strengthPrior, Prior stressPrior) {
        List<Gamma> strengths =
                data.strengths().stream().map(x -> posterior(strengthPrior, x)).toList();
        Gamma stress = posterior(stressPrior, data.stress());
        RandomStream random = RandomStream.of(1);
        double[] powers = new double[strengths.size()];
        double[] draws = new double[DRAWS];
        for (int i = 0; i < DRAWS; i++) {
            Arrays.setAll(powers, j -> strengths.get(j).sample(random));
            draws[i] = data.system().reliabilityOfPowers(powers, stress.sample(random));
        }
        return draws;
    }

    /** E(1 − qB)^(n−1) for B ~ Beta(1, m − 1), which is E[(m − 1)/(m − 1 + J)] for J ~ Binomial(n − 1, q). */
    private static double outlasts(int n, int m, double q) {
        if (n == 1 || q == 0) {
            return 1;
        }
        double sum = Math.pow(1 - q, n - 1.0);
        for (int j = 1; j < n; j++) {
            sum += RegularizedBeta.derivative(q, j + 1.0, (double) n - j) / n * (m - 1) / (m - 1.0 + j);
        }
        return Math.min(1, sum);
    }
}
