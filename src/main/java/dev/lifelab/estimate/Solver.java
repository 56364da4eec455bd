package dev.lifelab.estimate;

import dev.lifelab.data.LifeData;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Maximum;
import dev.lifelab.numeric.Roots;
import dev.lifelab.numeric.Special;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Digamma;

/** Finds the coordinates of a family's maximum-likelihood law, or says why there is none. */
final class Solver {
    private static final int BINS = 1000;
    private static final double[] POWERS_BELOW = {0, -0.75, -1.5, -2.5, -3.5, -5, Family.LEAST_LOG_POWER};
    private static final double[] POWERS_ABOVE = {1, 2, 3.5, 5, 7.5, 10, Family.MOST_LOG_POWER};

    private Solver() {}

    static double[] solve(Family family, LifeData data) {
        double[] x = best(family, data);
        if (family == Family.EXPONENTIATED_WEIBULL) {
            if (x[2] <= Family.LEAST_LOG_POWER || x[2] >= Family.MOST_LOG_POWER) {
                throw new NoEstimateException(
                        "the exponentiated Weibull has no estimate for these data: the likelihood keeps rising as power → "
                                + (x[2] < 0 ? "0" : "∞") + "; fit a family with two parameters");
            }
            return polish(family, data, x);
        }
        return x;
    }

    /** The best coordinates, which for the exponentiated Weibull are rough and may lie on the edge of the search. */
    static double[] best(Family family, LifeData data) {
        checkEstimable(family, data);
        return switch (family) {
            case EXPONENTIAL -> new double[] {Math.log(data.totalTime() / data.failures())};
            case WEIBULL -> weibull(data);
            case GAMMA -> data.isComplete() ? completeGamma(data) : search(family, data);
            case LOGNORMAL -> data.isComplete() ? completeLognormal(data) : search(family, data);
            case EXPONENTIATED_WEIBULL -> scanPowers(binned(data), weibull(data));
        };
    }

    static void checkEstimable(Family family, LifeData data) {
        if (data.failures() == 0) {
            throw new NoEstimateException(
                    "no unit failed, so there is no estimate. If life is exponential, its mean is above "
                            + Digits.significant(Demonstration.meanLifeLowerBound(data, 0.95), 5)
                            + " with 95% confidence: see Demonstration.meanLifeLowerBound for that lower bound");
        }
        if (family != Family.EXPONENTIAL && !hasSpread(data)) {
            throw new NoEstimateException(
                    "the " + family + " has no estimate: every failure is at the same time, "
                            + Digits.brief(data.longestTime())
                            + ", and no unit outlasted it, so the likelihood rises without limit as the law narrows. The exponential can be fitted");
        }
    }

    /** Whether some failure comes before the longest time. */
    static boolean hasSpread(LifeData data) {
        double longest = data.longestTime();
        for (int i = 0; i < data.rows(); i++) {
            if (data.failed(i) && data.time(i) < longest) {
                return true;
            }
        }
        return false;
    }

    private static double[] completeGamma(LifeData data) {
        double mean = data.totalTime() / data.size();
        double sum = 0;
        for (int i = 0; i < data.rows(); i++) {
            double excess = (data.time(i) - mean) / mean;
            sum += data.count(i)
                    * Special.deviance(
                            excess, excess > -0.5 ? Math.log1p(excess) : Math.log(data.time(i)) - Math.log(mean));
        }
        // ln(mean / geometric mean), as a sum of positive terms that keeps its digits for a narrow sample.
        double gap = sum / data.size();
        double guess = (3 - gap + Math.sqrt((gap - 3) * (gap - 3) + 24 * gap)) / (12 * gap);
        double logShape = Roots.ofIncreasing(u -> gap - logMinusDigamma(Math.exp(u)), Math.log(guess), 0.02);
        return new double[] {Math.log(mean), -0.5 * logShape};
    }

    private static double logMinusDigamma(double p) {
        double r = 1 / (p * p);
        return p < 30
                ? Math.log(p) - Digamma.value(p)
                : 0.5 / p + r * (1.0 / 12 - r * (1.0 / 120 - r * (1.0 / 252 - r / 240)));
    }

    private static double[] completeLognormal(LifeData data) {
        double mu = average(data, Math::log);
        return new double[] {mu, 0.5 * Math.log(average(data, t -> Math.pow(Math.log(t) - mu, 2)))};
    }

    private static double average(LifeData data, DoubleUnaryOperator f) {
        return IntStream.range(0, data.rows())
                        .mapToDouble(i -> data.count(i) * f.applyAsDouble(data.time(i)))
                        .sum()
                / data.size();
    }

    private static double[] weibull(LifeData data) {
        return WeibullSolver.solve(List.of(data)).get(0);
    }

    private static double[] search(Family family, LifeData data) {
        double[] start = weibull(data);
        if (family == Family.GAMMA && start[1] > 0) {
            // Below shape 1, a gamma and a Weibull of the same shape start alike.
            start[1] /= 2;
        }
        return polish(
                family, data, Maximum.search(new Likelihood(family, binned(data)), start, family.units(start), 1e-8));
    }

    private static double[] polish(Family family, LifeData data, double[] start) {
        Likelihood likelihood = new Likelihood(family, data);
        try {
            return Maximum.polish(likelihood, start, family.units(start));
        } catch (ArithmeticException startTooRough) {
            double[] closer = Maximum.search(likelihood, start, family.units(start), 1e-11);
            return Maximum.polish(likelihood, closer, family.units(closer));
        }
    }

    /** The likelihood is a long ridge along the power, often with a lesser summit, so all of it is walked. */
    private static double[] scanPowers(LifeData data, double[] weibull) {
        Family family = Family.EXPONENTIATED_WEIBULL;
        Likelihood likelihood = new Likelihood(family, data);
        List<double[]> ridge = new ArrayList<>();
        List<double[]> edges = new ArrayList<>();
        for (double[] logPowers : List.of(POWERS_BELOW, POWERS_ABOVE)) {
            double[] x = {weibull[0] + Math.log(Math.log(2)) * Math.exp(weibull[1]), weibull[1] + 0.45};
            for (double logPower : logPowers) {
                ToDoubleFunction<double[]> slice = y -> likelihood.applyAsDouble(new double[] {y[0], y[1], logPower});
                // A small power ends the law abruptly, perhaps before the longest time: widen it until all fits.
                while (x[1] < 7
                        && slice.applyAsDouble(new double[] {x[0], x[1] + 0.2}) > slice.applyAsDouble(x) - 1e-9) {
                    x[1] += 0.2;
                }
                x = Maximum.search(slice, x, family.units(x), 1e-8);
                ridge.add(new double[] {x[0], x[1], logPower});
            }
            edges.add(ridge.get(ridge.size() - 1));
        }
        double[] top = Collections.max(ridge, Comparator.comparingDouble(likelihood));
        double[] summit = Maximum.search(likelihood, top, family.units(top), 1e-9);
        double[] edge = Collections.max(edges, Comparator.comparingDouble(likelihood));
        return likelihood.applyAsDouble(summit) > likelihood.applyAsDouble(edge) + 1e-5 ? summit : edge;
    }

    /** A large sample grouped on a fine grid of ln t, on which a start is found cheaply. */
    private static LifeData binned(LifeData data) {
        if (data.rows() <= 4 * BINS) {
            return data;
        }
        double[] logs = IntStream.range(0, data.rows())
                .mapToDouble(i -> Math.log(data.time(i)))
                .toArray();
        double least = Arrays.stream(logs).min().orElseThrow();
        double range = Math.log(data.longestTime()) - least;
        double[] sums = new double[2 * BINS + 2];
        int[] counts = new int[sums.length];
        for (int i = 0; i < logs.length; i++) {
            int bin = 2 * (int) ((logs[i] - least) / range * BINS) + (data.failed(i) ? 0 : 1);
            sums[bin] += data.count(i) * logs[i];
            counts[bin] += data.count(i);
        }
        int[] used =
                IntStream.range(0, sums.length).filter(bin -> counts[bin] > 0).toArray();
        boolean[] failed = new boolean[used.length];
        IntStream.range(0, used.length).forEach(i -> failed[i] = used[i] % 2 == 0);
        return LifeData.of(
                Arrays.stream(used)
                        .mapToDouble(bin -> Math.exp(sums[bin] / counts[bin]))
                        .toArray(),
                failed,
                Arrays.stream(used).map(bin -> counts[bin]).toArray());
    }
}
