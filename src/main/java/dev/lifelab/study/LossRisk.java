package dev.lifelab.study;

import dev.lifelab.estimate.Loss;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.numeric.Quadrature;
import dev.lifelab.numeric.Special;
import dev.lifelab.numeric.Workers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The exact risk under any loss. A loss may grow exponentially, so that sums far too rare for a double to hold their
 * chance decide the risk, or make it infinite. The integrand is therefore surveyed in logarithms, far into both tails of
 * u = ln(T/mean), before the part that matters is integrated.
 */
final class LossRisk {
    private static final double HIGHEST = 23;
    /** In logarithms: an integrand this far below its peak adds nothing. */
    private static final double NEGLIGIBLE = 50;
    /** In logarithms: an estimator may have no estimate for sums as rare as this. */
    private static final double RARE = -600;

    private final double shape;
    private final DoubleUnaryOperator estimate;
    private final DoubleUnaryOperator logOfUnderflow;
    private final Loss loss;
    private final double truth;
    private final LossExtrapolation logLoss;
    private final double logPeak;
    private final double lowest;
    private final Map<Double, Score> survey = new TreeMap<>();
    /** The two moments use mostly the same points, and a Bayes estimate may itself be an integral. */
    private final Map<Double, Score> seen = new HashMap<>();

    /** A loss as its sign and the logarithm of its size, which is NaN if it is out of reach. */
    private record Score(double sign, double log) {}

    /** The two functions take T in units of the scale, which is gamma of this shape. */
    LossRisk(double shape, DoubleUnaryOperator estimate, DoubleUnaryOperator logOfUnderflow, Loss loss, double truth) {
        this.shape = shape;
        this.estimate = estimate;
        this.logOfUnderflow = logOfUnderflow;
        this.loss = loss;
        this.truth = truth;
        logLoss = new LossExtrapolation(loss, truth);
        logPeak = Special.logGammaPeak(shape);
        lowest = -Math.min(600, 100 / Math.min(1, shape));
        survey.put(0.0, known(0));
        survey(lowest);
        survey(HIGHEST);
    }

    /** The mean of the loss to this power, split at the sums that are {@code kinks}. */
    double moment(int power, double tolerance, double[] kinks) {
        DoubleUnaryOperator height = u -> power * survey.get(u).log + logDensity(u);
        double[] points = survey.keySet().stream().mapToDouble(u -> u).toArray();
        double[] heights = Arrays.stream(points).map(height).toArray();
        double top = Arrays.stream(heights).max().orElseThrow();
        if (top > 720) {
            return Double.POSITIVE_INFINITY;
        }
        double unit = Double.isFinite(top) ? top : 0;
        int first = 0;
        int last = points.length - 1;
        while (heights[first + 1] < top - NEGLIGIBLE && heights[first] < top - NEGLIGIBLE) {
            first++;
        }
        while (heights[last - 1] < top - NEGLIGIBLE && heights[last] < top - NEGLIGIBLE) {
            last--;
        }
        double from = points[first];
        double to = points[last];
        double[] breaks = DoubleStream.concat(
                        Arrays.stream(points, first, last + 1),
                        Arrays.stream(kinks).map(z -> Math.log(z / shape)).filter(u -> u > from && u < to))
                .toArray();
        DoubleUnaryOperator integrand = u -> {
            Score score = known(u);
            return Math.pow(score.sign, power) * Math.exp(power * score.log + logDensity(u) - unit);
        };
        double sum = 0;
        double doubt = 0;
        for (double edge : new double[] {points[0], points[points.length - 1]}) {
            // Past the survey the integrand is taken to go on as a power of T.
            double step = edge == lowest ? 1 : -Math.signum(edge) * Math.min(0.01, Math.abs(edge) / 4);
            double[] h = DoubleStream.of(edge, edge + step, edge + 2 * step)
                    .map(u -> power * known(u).log + logDensity(u))
                    .toArray();
            double fall = (h[1] - h[0]) / Math.abs(step);
            if (fall <= 1e-9) {
                if (edge > 0 && edge < HIGHEST) {
                    throw outOfReach();
                }
                return Math.pow(survey.get(edge).sign, power) * Double.POSITIVE_INFINITY;
            }
            if (h[0] > unit - NEGLIGIBLE) {
                double tail = integrand.applyAsDouble(edge) / fall;
                sum += tail;
                doubt += Math.abs(tail * (1 - fall * Math.abs(step) / (h[2] - h[1]))) / Math.abs(step * fall);
            }
        }
        sum += Quadrature.integrate(1, Quadrature.Integrand.of(integrand), tolerance, breaks)[0];
        if (doubt > 1e-7 * Math.abs(sum)) {
            throw outOfReach();
        }
        return Math.signum(sum) * Math.exp(Math.log(Math.abs(sum)) + unit);
    }

    /** Goes outward in widening steps, to the limit or to the last sum whose loss can be found. */
    private void survey(double limit) {
        double u = 0;
        for (int i = 1; u != limit; i++) {
            double next = Math.copySign(
                    Math.min(Math.abs(limit), Math.sinh(0.75 * i) / Math.sqrt(Math.max(1, shape))), limit);
            if (Double.isNaN(estimateAt(next))) {
                return;
            }
            Score score = score(next);
            if (Double.isNaN(score.log)) {
                double edge = Math.log(LossExtrapolation.lastPassing(
                        z -> !Double.isNaN(score(Math.log(z)).log), Math.exp(u), Math.exp(next)));
                survey.put(edge, reachesZero(edge) ? new Score(1, Double.POSITIVE_INFINITY) : known(edge));
                return;
            }
            survey.put(next, score);
            u = next;
        }
    }

    /** Whether an estimate that vanishes past this edge is truly zero there, as an unbiased one may be, or underflows. */
    private boolean reachesZero(double edge) {
        double outward = Math.copySign(1e-3, edge);
        if (Double.isNaN(estimateAt(edge + outward)) || estimateAt(edge + outward) >= LossExtrapolation.TINY) {
            return false;
        }
        // An estimate such as exp(−t/scale) has a logarithm that grows as 1/T; one that reaches zero is far steeper.
        double x = estimateAt(edge);
        return x > 1e10 * LossExtrapolation.TINY || Math.log(x) / Math.log(estimateAt(edge - outward)) > 1.002;
    }

    private Score known(double u) {
        Score score = seen.computeIfAbsent(u, this::score);
        if (Double.isNaN(score.log)) {
            throw outOfReach();
        }
        return score;
    }

    private Score score(double u) {
        double x = estimateAt(u);
        boolean underflow = x >= 0 && x < LossExtrapolation.TINY && !Double.isFinite(loss.of(0, truth));
        double value = underflow ? Double.POSITIVE_INFINITY : loss.of(x, truth);
        if (Double.isNaN(value) && logDensity(u) > RARE) {
            throw new ArithmeticException("its " + loss + " loss is NaN for some samples");
        }
        if (value != Double.POSITIVE_INFINITY) {
            return new Score(Math.signum(value), Double.isNaN(x) ? x : Math.log(Math.abs(value)));
        }
        double logX = underflow ? logOfUnderflow.applyAsDouble(shape * Math.exp(u)) : Math.log(x);
        if (logX == Double.NEGATIVE_INFINITY) {
            return new Score(1, u == 0 ? value : Double.NaN);
        }
        return new Score(1, logLoss.beyond(x, logX));
    }

    private double estimateAt(double u) {
        Workers.checkCancelled();
        try {
            return estimate.applyAsDouble(shape * Math.exp(u));
        } catch (IllegalArgumentException | ArithmeticException | NoEstimateException e) {
            if (logDensity(u) > (e instanceof ArithmeticException ? -NEGLIGIBLE : RARE)) {
                throw e;
            }
            return Double.NaN;
        }
    }

    private double logDensity(double u) {
        return logPeak - shape * Special.deviance(Math.expm1(u), u);
    }

    private ArithmeticException outOfReach() {
        return new ArithmeticException("its " + loss
                + " risk rests on samples for which the loss or the estimate is past the range of a double");
    }
}
