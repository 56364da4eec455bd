package dev.lifelab.internal.posterior;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * Nodes along one coordinate, centred on the mode of a log density and about a standard deviation apart. Node z lies
 * at {@link #position}, whose steps lengthen in the tails and shorten toward any boundary of the support at which the density ends, so the
 * trapezoid rule in z converges geometrically. Each node is made once, whatever is integrated over it.
 */
final class QuadratureAxis<T> {
    /** The second difference of the log density that a step should span. The rule's error is then about exp(−2π²/1.1) = 2e-8. */
    private static final double SECOND_DIFFERENCE = 1.1;

    /** Node z lies at z·(1 + STRETCH·(z⁴ − 1)) steps: evenly over a normal curve, and ever wider in a long tail. */
    private static final double STRETCH = 2e-4;

    private static final int NEAR = 9;

    private final DoubleFunction<T> make;
    private final ToDoubleFunction<T> logDensity;
    private final Map<Double, T> nodes = new HashMap<>(32);
    /** The nodes at whole z up to {@link #NEAR}, which every integral reads. They do not move once the boundaries of the support are known. */
    private final List<T> near = new ArrayList<>(Collections.nCopies(2 * NEAR + 1, null));

    private final double[] boundaries = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    private boolean boundariesAreKnown;
    private double centre;
    private double step;

    /** The place and height of the mode, and the step that would suit it, from the parabola through three nodes. */
    double mode;

    double peak = Double.NEGATIVE_INFINITY;
    double spread;

    QuadratureAxis(DoubleFunction<T> make, ToDoubleFunction<T> logDensity, double guess, double firstStep) {
        this.make = make;
        this.logDensity = logDensity;
        centre = guess;
        step = firstStep;
        for (double distance = step; !exists(centre) && Math.abs(distance) < 1500; distance *= distance > 0 ? -1 : -2) {
            centre = guess + distance;
        }
        mode = guess;
        spread = step;
        if (exists(centre)) {
            findMode();
        }
    }

    boolean isEmpty() {
        return peak == Double.NEGATIVE_INFINITY;
    }

    /** The node at the mode. */
    T top() {
        return at(centre);
    }

    T node(double z) {
        int index = (int) z + NEAR;
        if (!boundariesAreKnown || index - NEAR != z || index < 0 || index > 2 * NEAR) {
            return at(position(z));
        }
        if (near.get(index) == null) {
            near.set(index, at(position(z)));
        }
        return near.get(index);
    }

    double position(double z) {
        double x = unbounded(z);
        return hasBoundary() ? x + softplus(boundaries[0] - x) - softplus(x - boundaries[1]) : x;
    }

    /** The derivative of the position, which is a node's weight. */
    double width(double z) {
        double x = unbounded(z);
        double shortening = hasBoundary()
                ? -Math.expm1((boundaries[0] - boundaries[1]) / step)
                        / ((1 + Math.exp((boundaries[0] - x) / step)) * (1 + Math.exp((x - boundaries[1]) / step)))
                : 1;
        return shortening * step * (1 + STRETCH * (5 * z * z * z * z - 1));
    }

    boolean hasBoundary() {
        return Double.isFinite(boundaries[0]) || Double.isFinite(boundaries[1]);
    }

    /** Looks, once, for places where the density ends while its log is still above {@code floor}. */
    void findBoundaries(double floor) {
        for (int side = 0; side < 2 && !boundariesAreKnown && !isEmpty(); side++) {
            int sign = 2 * side - 1;
            int z = 0;
            while (logDensityAt(unbounded(z + sign)) > floor) {
                z += sign;
            }
            double inside = unbounded(z);
            double outside = unbounded(z + sign);
            for (int i = 0; i < 32 && !exists(outside) && logDensityAt(inside) > floor; i++) {
                double middle = (inside + outside) / 2;
                inside = exists(middle) ? middle : inside;
                outside = exists(middle) ? outside : middle;
            }
            boundaries[side] = !exists(outside) && logDensityAt(inside) > floor ? inside : boundaries[side];
        }
        boundariesAreKnown = true;
    }

    /** Moves to the mode by Newton's steps where they gain and by doubling elsewhere, and fits the step to it. */
    private void findMode() {
        boolean widened = false;
        for (int round = 0, uphill = 0; ; round++) {
            double middle = logDensityAt(centre);
            double left = middle - logDensityAt(centre - step);
            double right = middle - logDensityAt(centre + step);
            boolean atBoundary = Double.isInfinite(left + right);
            double secondDifference = atBoundary ? 2 * Math.min(left, right) : left + right;
            double offset = atBoundary || !(secondDifference > 0) ? 0 : (left - right) / (2 * secondDifference);
            double fitted =
                    step * Math.max(0.1, Math.min(4, Math.sqrt(SECOND_DIFFERENCE / Math.abs(secondDifference))));
            boolean bracketed = left >= 0 && right >= 0;
            double tolerance = round < 8 ? 1.25 : 6;
            boolean isBetweenBoundaries = widened && Double.isInfinite(secondDifference);
            if ((bracketed
                            && secondDifference < SECOND_DIFFERENCE * tolerance
                            && secondDifference > SECOND_DIFFERENCE / tolerance)
                    || isBetweenBoundaries
                    || round == 120
                    || step < 1e-13) {
                mode = centre + (bracketed ? offset * step : 0);
                peak = middle
                        + (bracketed && secondDifference < 6 * SECOND_DIFFERENCE
                                ? secondDifference * offset * offset / 2
                                : 0);
                spread = isBetweenBoundaries ? step / 4 : fitted;
                return;
            }
            widened = secondDifference < SECOND_DIFFERENCE;
            uphill = bracketed ? 0 : uphill + 1;
            double newton = centre + Math.max(-8, Math.min(8, offset)) * step;
            if (uphill < 3 && offset != 0 && middle - logDensityAt(newton) < Math.min(0, Math.min(left, right))) {
                centre = newton;
                step = fitted;
            } else if (bracketed) {
                step = fitted;
            } else {
                centre += left < right ? -step : step;
                step *= 2;
            }
            step = Math.min(step, 200);
        }
    }

    private double unbounded(double z) {
        return centre + step * z * (1 + STRETCH * (z * z * z * z - 1));
    }

    /** A smooth max(0, distance). */
    private double softplus(double distance) {
        return distance < -40 * step
                ? 0
                : Math.max(0, distance) + step * Math.log1p(Math.exp(-Math.abs(distance) / step));
    }

    private T at(double x) {
        T node = nodes.get(x);
        if (node == null) {
            node = make.apply(x);
            nodes.put(x, node);
        }
        return node;
    }

    private double logDensityAt(double x) {
        return logDensity.applyAsDouble(at(x));
    }

    private boolean exists(double x) {
        return logDensityAt(x) > Double.NEGATIVE_INFINITY;
    }
}
