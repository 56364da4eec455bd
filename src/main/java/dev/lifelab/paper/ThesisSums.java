package dev.lifelab.paper;

import dev.lifelab.paper.ThesisRuns.SampleSpec;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The sums in the rules that fit the thesis's LS and RSS columns. In all of them the sample is not sorted, G is 1 −
 * exp(−x³) and P is j/(n + 1) for the j-th value drawn.
 */
final class ThesisSums {
    /** Equally likely values of x at which a costly term is tabulated. */
    private static final int STEPS = 1 << 13;

    /** In so many steps at either end a term can be huge, and is computed afresh. */
    private static final int ENDS = STEPS / 64;

    private ThesisSums() {}

    /** A reading of G(x). */
    enum Cdf {
        /** As the thesis defines it. */
        DEFINED,
        /** With its shape θ = 3 left out. */
        WITHOUT_SHAPE,
        /** With exp(−x)³ for exp(−x³). */
        MISBRACKETED;

        double at(double x) {
            return -Math.expm1(this == DEFINED ? -x * x * x : this == WITHOUT_SHAPE ? -x : -3 * x);
        }
    }

    /** Pools of Σ (ln P / ln G), or of its last term alone. Under the true distribution −ln G is exponential, with rate α. */
    static Function<SampleSpec, double[]> leastSquares(int size, boolean lastAlone) {
        return ThesisRuns.pooled((alpha, n, random) -> {
            double[] weights = IntStream.rangeClosed(lastAlone ? n : 1, n)
                    .mapToDouble(j -> -alpha * Math.log(j / (n + 1.0)))
                    .toArray();
            double[] pool = new double[size];
            for (int i = 0; i < size; i++) {
                for (double weight : weights) {
                    pool[i] += weight / random.exponential();
                }
            }
            return pool;
        });
    }

    /**
     * Pools of the appendix's D = Σ [(n − j)·G<sup>α</sup>·ln G/(1 − G<sup>α</sup>) − j·ln G] at the true α, with a
     * reading of G for its {@code first} logarithm, for its {@code divisor} and for the {@code rest}.
     */
    static Function<SampleSpec, double[]> rankedSet(Cdf first, Cdf divisor, Cdf rest) {
        DoubleBinaryOperator fraction = (x, alpha) ->
                Math.pow(rest.at(x), alpha) * Math.log(first.at(x)) / -Math.expm1(alpha * Math.log(divisor.at(x)));
        return ThesisRuns.pooled((alpha, n, random) -> {
            double[] xs = new double[STEPS];
            Arrays.setAll(xs, i -> quantile((i + 0.5) / STEPS, alpha));
            double[] fractions =
                    Arrays.stream(xs).map(x -> fraction.applyAsDouble(x, alpha)).toArray();
            double[] logs = Arrays.stream(xs).map(x -> Math.log(rest.at(x))).toArray();
            double[] pool = new double[ThesisRuns.POOL];
            for (int i = 0; i < pool.length; i++) {
                for (int j = 1; j <= n; j++) {
                    double u = random.uniform();
                    int step = (int) (u * STEPS);
                    if (step < ENDS || step >= STEPS - ENDS) {
                        double x = quantile(u, alpha);
                        pool[i] += (n - j) * fraction.applyAsDouble(x, alpha) - j * Math.log(rest.at(x));
                    } else {
                        pool[i] += (n - j) * fractions[step] - j * logs[step];
                    }
                }
            }
            return pool;
        });
    }

    /** The rule that takes the appendix's single step, n/D, with these readings of G in D. */
    static PaperTables.Rule step(Cdf first, Cdf divisor, Cdf rest) {
        Function<SampleSpec, double[]> sums = rankedSet(first, divisor, rest);
        return ThesisRuns.independent((name, sample) ->
                Arrays.stream(sums.apply(sample)).map(d -> sample.n() / d).toArray());
    }

    private static double quantile(double p, double alpha) {
        return Math.cbrt(-Math.log1p(-Math.pow(p, 1 / alpha)));
    }
}
