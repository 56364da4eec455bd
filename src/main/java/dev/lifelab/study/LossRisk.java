package dev.lifelab.study;

import dev.lifelab.estimate.Loss;
import dev.lifelab.estimate.NoEstimateException;
import dev.lifelab.internal.numeric.Bisection;
import dev.lifelab.internal.numeric.ImproperIntegral;
import dev.lifelab.internal.numeric.ImproperIntegral.SignedLog;
import dev.lifelab.numeric.Special;
import dev.lifelab.numeric.Workers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;

/**
 * The exact risk under any loss. A loss may grow exponentially, so that sums far too rare for a double to hold their
 * chance decide the risk, or make it infinite. The integrand is therefore taken in logarithms, far into both tails of
 * u = ln(T/mean).
 */
final class LossRisk {
    /** The largest u, at which T is 1e10 times its mean. */
    private static final double HIGHEST = 23;
    /** ln(ln x at the edge / ln x just inside it) is about 0.001 for an estimate that underflows, and above this if it reaches 0. */
    private static final double STEEPEST_UNDERFLOW = 0.002;
    /** In logarithms: an estimator may have no estimate for sums as rare as this. */
    private static final double RARE = -600;

    private final double shape;
    private final DoubleUnaryOperator estimate;
    private final DoubleUnaryOperator logOfUnderflow;
    private final Loss loss;
    private final double truth;
    private final LossExtrapolation extrapolation;
    private final double logPeak;
    private final NavigableSet<Double> grid = new TreeSet<>();
    /** The two moments use mostly the same points, and a Bayes estimate may itself be an integral. */
    private final Map<Double, SignedLog> seen = new HashMap<>();

    /** The two functions take T in units of the scale, which is gamma of this shape. */
    LossRisk(double shape, DoubleUnaryOperator estimate, DoubleUnaryOperator logOfUnderflow, Loss loss, double truth) {
        this.shape = shape;
        this.estimate = estimate;
        this.logOfUnderflow = logOfUnderflow;
        this.loss = loss;
        this.truth = truth;
        extrapolation = new LossExtrapolation(loss, truth);
        logPeak = Special.logGammaPeak(shape);
        grid.add(0.0);
        // Down to where the density, which falls as exp(shape·u), is below exp(−100), but clear of underflow.
        extendGrid(-Math.min(600, 100 / Math.min(1, shape)));
        extendGrid(HIGHEST);
    }

    /** The mean of the loss to this power, split at the sums that are {@code kinks}. */
    double moment(int power, double tolerance, double[] kinks) {
        DoubleUnaryOperator log = u -> power * known(u).log() + logDensity(u);
        double[] points = grid.stream().mapToDouble(u -> u).toArray();
        double last = grid.last();
        boolean overflows = Arrays.stream(points).map(log).anyMatch(y -> Math.exp(y) == Double.POSITIVE_INFINITY);
        if (overflows) {
            return Double.POSITIVE_INFINITY;
        }
        // The gamma density falls ever faster as T grows, so an integrand that still rises short of HIGHEST may yet
        // turn.
        if (last < HIGHEST && ImproperIntegral.diverges(log, last)) {
            throw outOfRange();
        }
        double[] breaks = Arrays.stream(kinks).map(z -> Math.log(z / shape)).toArray();
        return ImproperIntegral.ofLog(log, u -> Math.pow(known(u).sign(), power), tolerance, points, breaks)
                .value();
    }

    /** Goes outward in widening steps, to the limit or to the last sum whose loss can be found. */
    private void extendGrid(double limit) {
        double u = 0;
        for (int i = 1; u != limit; i++) {
            double next = Math.copySign(
                    Math.min(Math.abs(limit), Math.sinh(0.75 * i) / Math.sqrt(Math.max(1, shape))), limit);
            if (Double.isNaN(estimateAt(next))) {
                return;
            }
            if (Double.isNaN(seen.computeIfAbsent(next, this::score).log())) {
                double edge = Bisection.lastPassing(v -> !Double.isNaN(score(v).log()), u, next);
                grid.add(edge);
                if (reachesZero(edge)) {
                    seen.put(edge, new SignedLog(1, Double.POSITIVE_INFINITY));
                }
                return;
            }
            grid.add(next);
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
        return x > 1e10 * LossExtrapolation.TINY
                || Math.log(x) / Math.log(estimateAt(edge - outward)) > 1 + STEEPEST_UNDERFLOW;
    }

    private SignedLog known(double u) {
        SignedLog score = seen.computeIfAbsent(u, this::score);
        if (Double.isNaN(score.log())) {
            throw outOfRange();
        }
        return score;
    }

    /** The loss, whose logarithm is NaN if it cannot be found. */
    private SignedLog score(double u) {
        double x = estimateAt(u);
        boolean underflow = x >= 0 && x < LossExtrapolation.TINY && !Double.isFinite(loss.of(0, truth));
        double value = underflow ? Double.POSITIVE_INFINITY : loss.of(x, truth);
        if (Double.isNaN(value) && logDensity(u) > RARE) {
            throw new ArithmeticException("its " + loss + " loss is NaN for some samples");
        }
        if (value != Double.POSITIVE_INFINITY) {
            return new SignedLog(Math.signum(value), Double.isNaN(x) ? x : Math.log(Math.abs(value)));
        }
        double logX = underflow ? logOfUnderflow.applyAsDouble(shape * Math.exp(u)) : Math.log(x);
        if (logX == Double.NEGATIVE_INFINITY) {
            return new SignedLog(1, u == 0 ? value : Double.NaN);
        }
        return new SignedLog(1, extrapolation.beyond(x, logX));
    }

    private double estimateAt(double u) {
        Workers.checkCancelled();
        try {
            return estimate.applyAsDouble(shape * Math.exp(u));
        } catch (IllegalArgumentException | ArithmeticException | NoEstimateException e) {
            if (logDensity(u) > (e instanceof ArithmeticException ? -ImproperIntegral.NEGLIGIBLE : RARE)) {
                throw e;
            }
            return Double.NaN;
        }
    }

    private double logDensity(double u) {
        return logPeak - shape * Special.deviance(Math.expm1(u), u);
    }

    private ArithmeticException outOfRange() {
        return new ArithmeticException("its " + loss
                + " risk rests on samples for which the loss or the estimate is past the range of a double");
    }
}
