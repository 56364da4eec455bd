package dev.lifelab.study;

import dev.lifelab.estimate.Loss;
import dev.lifelab.internal.numeric.Bisection;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * The logarithm of a loss where the loss overflows or the estimate underflows. A loss is known only by its values, so it is
 * continued by whichever of a few forms of growth it follows as it leaves the range of a double.
 */
final class LossExtrapolation {
    /** An estimate below this is about to underflow, and a loss above its reciprocal to overflow. */
    static final double TINY = 1e-300;

    /** A form of growth is accepted if it predicts the logarithm of the loss at a third point to this accuracy. */
    private static final double AGREEMENT = 1e-7;

    private final Loss loss;
    private final double truth;
    /** The continuations below the truth and above it, found when first needed. */
    private final DoubleBinaryOperator[] beyond = new DoubleBinaryOperator[2];

    LossExtrapolation(Loss loss, double truth) {
        this.loss = loss;
        this.truth = truth;
    }

    /** ln of the loss at an estimate x, whose own logarithm is given; NaN if it follows no known form of growth. */
    double beyond(double x, double logX) {
        int side = x < truth ? 0 : 1;
        if (beyond[side] == null) {
            beyond[side] = continuation(x >= 0 ? Math.max(x, TINY) : x);
        }
        return beyond[side].applyAsDouble(x, logX);
    }

    private DoubleBinaryOperator continuation(double far) {
        double edge = Bisection.lastPassing(x -> loss.of(x, truth) < 1 / TINY, truth, far);
        double top = loss.of(edge, truth);
        if (edge != far && top < 1e299) {
            // It does not grow out of range, but jumps to infinity.
            return (x, logX) -> Double.POSITIVE_INFINITY;
        }
        // Three points far out: two to draw a line through, and one to test it.
        double[] at = new double[3];
        for (int i = 0; i < 3; i++) {
            double level = top > 1e100 ? Math.pow(top, 1 - i / 4.0) : top * (1 - i / 4.0);
            at[i] = Bisection.lastPassing(x -> loss.of(x, truth) <= level, truth, edge);
        }
        DoubleBinaryOperator logRatio = (x, logX) -> logX - Math.log(truth);
        DoubleUnaryOperator same = DoubleUnaryOperator.identity();
        for (DoubleBinaryOperator line : List.of(
                line(at, (x, logX) -> x, Math::log, same), // As LINEX grows.
                line(at, logRatio, Math::log, same), // As a power of the estimate.
                line(at, logRatio, same, Math::log), // As entropy, and then the squared error of the logarithm.
                line(at, (x, logX) -> Math.pow(logRatio.applyAsDouble(x, logX), 2), same, Math::log))) {
            double expected = Math.log(loss.of(at[2], truth));
            if (Math.abs(line.applyAsDouble(at[2], Math.log(at[2])) - expected) < AGREEMENT) {
                return line;
            }
        }
        return (x, logX) -> Double.NaN;
    }

    /** The straight line through two points, on axes {@code across} the estimate and {@code up} the loss. */
    private DoubleBinaryOperator line(
            double[] at, DoubleBinaryOperator across, DoubleUnaryOperator up, DoubleUnaryOperator toLog) {
        double from = across.applyAsDouble(at[0], Math.log(at[0]));
        double intercept = up.applyAsDouble(loss.of(at[0], truth));
        double slope = (up.applyAsDouble(loss.of(at[1], truth)) - intercept)
                / (across.applyAsDouble(at[1], Math.log(at[1])) - from);
        return (x, logX) -> toLog.applyAsDouble(intercept + slope * (across.applyAsDouble(x, logX) - from));
    }
}
