package dev.lifelab.internal.fit;

import dev.lifelab.distribution.Lifetime;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.numeric.Range;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The methods of moments and of L-moments. The equations are put as those of a location, a spread and ratios, which
 * have the same roots as the raw ones and do not cancel, and their squared errors are driven to zero.
 */
public final class MomentMatching {
    /** A smaller sum of squared errors is what a search leaves on a curved ridge: under a thousandth of a standard error. */
    private static final double MATCHED = 1e-7;
    /** The rounding error in that sum, for each observation. */
    private static final double ROUNDING = 1e-11;

    /** A double-exponential rule in the cumulative hazard, whose 50 quantiles serve every moment of a trial distribution. */
    private static final double[] HAZARDS = new double[50];

    private static final double[] WEIGHTS = new double[HAZARDS.length];

    static {
        for (int j = 0; j < HAZARDS.length; j++) {
            double s = -3.4 + 0.2 * j;
            HAZARDS[j] = Math.exp(s - Math.exp(-s));
            WEIGHTS[j] = 0.2 * (1 + Math.exp(-s)) * HAZARDS[j] * Math.exp(-HAZARDS[j]);
        }
    }

    private final int count;
    private final boolean linear;
    private final double unit;
    private final int size;
    private final double[] targets;

    /** E g(T/unit, F(T)). */
    private interface Expectation extends ToDoubleFunction<DoubleBinaryOperator> {}

    private MomentMatching(Stratum stratum, boolean linear) {
        double[] times = stratum.data().values();
        Arrays.sort(times);
        count = stratum.model().parameterCount();
        this.linear = linear;
        size = times.length;
        unit = Arrays.stream(times).average().orElseThrow();
        targets = linear
                ? lMoments(r -> IntStream.range(0, size)
                                .mapToDouble(i -> rankWeight(i, r) * times[i] / unit)
                                .sum()
                        / size)
                : moments(g -> Arrays.stream(times)
                                .map(t -> g.applyAsDouble(t / unit, 0))
                                .sum()
                        / size);
    }

    /**
     * The distributions that match the moments, or with {@code linear} the L-moments. Shared parameters leave more equations
     * than unknowns, and the sum of their squared errors is then made least.
     */
    public static List<Lifetime> fit(JointModel model, boolean linear) {
        List<Stratum> strata = model.strata();
        if (model.isSeparable()) {
            return model.each(i -> FitResult.naming(
                    strata.get(i),
                    () -> fit(JointModel.of(strata.get(i)), linear).get(0)));
        }
        String moments = linear ? "L-moments" : "moments";
        for (Stratum stratum : strata) {
            if (stratum.data().size() < stratum.model().parameterCount()) {
                throw new NoEstimateException("a match of the " + moments + " of the " + stratum.model() + " needs n ≥ "
                        + stratum.model().parameterCount());
            }
        }
        Objective quick = objective("match of the " + moments, linear, false);
        Objective exact = objective("match of the " + moments, linear, true);
        List<Lifetime> fitted = FitResult.of(model, quick).distributions();
        double byRule = quick.of(model).applyAsDouble(fitted);
        double byQuadrature = exact.of(model).applyAsDouble(fitted);
        double rounding = ROUNDING * model.failures();
        boolean isSolvable = strata.size() == 1;
        // The quick rule is not good enough for a distribution with a heavy tail, or a gap.
        if (isSolvable
                ? byRule > -MATCHED - rounding && !(byQuadrature > 10 * byRule - rounding)
                : !(Math.abs(byQuadrature - byRule) < MATCHED + rounding)) {
            fitted = FitResult.of(model, exact).distributions();
            byQuadrature = exact.of(model).applyAsDouble(fitted);
        }
        if (isSolvable && !(byQuadrature > -MATCHED - rounding)) {
            throw new NoEstimateException(
                    "the " + model + " has no estimate for these data: none of its distributions has their " + moments
                            + "; the nearest is " + fitted.get(0));
        }
        return fitted;
    }

    private static Objective objective(String name, boolean linear, boolean exactly) {
        return new Objective(name, stratum -> {
            MomentMatching matching = new MomentMatching(stratum, linear);
            return trial -> matching.match(trial, exactly ? matching::byQuadrature : matching::byRule);
        });
    }

    private double match(Lifetime distribution, Function<Lifetime, Expectation> way) {
        Expectation mean = way.apply(distribution);
        double[] values = linear ? lMoments(r -> mean.applyAsDouble((t, p) -> t * Math.pow(p, r))) : moments(mean);
        double sum = 0;
        for (int i = 0; i < count; i++) {
            double miss = (values[i] - targets[i]) / (i == 0 && count > 1 ? Math.min(1, Math.exp(targets[1])) : 1);
            sum -= 0.5 * size * miss * miss;
        }
        return sum;
    }

    /** ln of the mean and of the standard deviation, then measures of the skewness and the kurtosis. */
    private double[] moments(Expectation of) {
        double mean = of.applyAsDouble((t, p) -> t);
        double[] central = new double[5];
        for (int r = 2; r <= count; r++) {
            int order = r;
            central[r] = of.applyAsDouble((t, p) -> Math.pow(t - mean, order));
        }
        double skewness = central[3] / Math.pow(central[2], 1.5);
        return new double[] {
            Math.log(mean),
            Math.log(central[2]) / 2,
            Range.REAL.coordinate(skewness / 2),
            Math.log(central[4] / (central[2] * central[2]))
        };
    }

    /** ln of the first two L-moments, then the L-skewness and L-kurtosis, from the moments E[T·F(T)ʳ]. */
    private double[] lMoments(IntToDoubleFunction weighted) {
        double[] b = new double[4];
        Arrays.setAll(b, r -> r < count ? weighted.applyAsDouble(r) : 0);
        double spread = 2 * b[1] - b[0];
        return new double[] {
            Math.log(b[0]),
            Math.log(spread),
            3 * (6 * b[2] - 6 * b[1] + b[0]) / spread,
            3 * (20 * b[3] - 30 * b[2] + 12 * b[1] - b[0]) / spread
        };
    }

    /** The unbiased estimate of Fʳ at the value with i values below it. */
    private double rankWeight(int i, int r) {
        return r == 0 ? 1 : rankWeight(i, r - 1) * (i - r + 1) / (size - r);
    }

    private Expectation byRule(Lifetime distribution) {
        // The cap keeps an infinite moment finite, so that the search can find its way back.
        double[] times = Arrays.stream(HAZARDS)
                .map(h -> Math.min(1e60, distribution.timeAtCumulativeHazard(h) / unit))
                .toArray();
        return g -> IntStream.range(0, times.length)
                .mapToDouble(j -> WEIGHTS[j] * g.applyAsDouble(times[j], linear ? -Math.expm1(-HAZARDS[j]) : 0))
                .sum();
    }

    private Expectation byQuadrature(Lifetime distribution) {
        return g -> distribution.expect(t -> g.applyAsDouble(t / unit, linear ? distribution.cdf(t) : 0));
    }
}
