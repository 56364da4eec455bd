package dev.lifelab.internal.posterior;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * Nodes along one coordinate, centred on the summit of a log density and about a standard deviation apart. Node z lies
 * at {@link #position}, which stretches in the tails and squeezes toward any wall at which the density ends, so the
 * trapezoid rule in z converges geometrically. Each node is made once, whatever is integrated over it.
 */
final class QuadratureAxis<T> {
    /** The second difference of the log density that a step should span. */
    private static final double BEND = 1.1;

    private static final double STRETCH = 2e-4;
    private static final int NEAR = 9;

    private final DoubleFunction<T> make;
    private final ToDoubleFunction<T> height;
    private final Map<Double, T> nodes = new HashMap<>(32);
    /** The nodes at whole z up to {@link #NEAR}, which every integral reads. They do not move once the walls are known. */
    private final List<T> near = new ArrayList<>(Collections.nCopies(2 * NEAR + 1, null));

    private final double[] walls = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    private boolean surveyed;
    private double centre;
    private double step;

    /** The place and height of the summit, and the step that would suit it, from the parabola through three nodes. */
    double summit;

    double peak = Double.NEGATIVE_INFINITY;
    double spread;

    QuadratureAxis(DoubleFunction<T> make, ToDoubleFunction<T> height, double guess, double firstStep) {
        this.make = make;
        this.height = height;
        centre = guess;
        step = firstStep;
        for (double reach = step; !exists(centre) && Math.abs(reach) < 1500; reach *= reach > 0 ? -1 : -2) {
            centre = guess + reach;
        }
        summit = guess;
        spread = step;
        if (exists(centre)) {
            climb();
        }
    }

    boolean isEmpty() {
        return peak == Double.NEGATIVE_INFINITY;
    }

    /** The node at the summit. */
    T top() {
        return at(centre);
    }

    T node(double z) {
        int index = (int) z + NEAR;
        if (!surveyed || index - NEAR != z || index < 0 || index > 2 * NEAR) {
            return at(position(z));
        }
        if (near.get(index) == null) {
            near.set(index, at(position(z)));
        }
        return near.get(index);
    }

    double position(double z) {
        double x = unwalled(z);
        return hasWall() ? x + overshoot(walls[0] - x) - overshoot(x - walls[1]) : x;
    }

    /** The derivative of the position, which is a node's weight. */
    double width(double z) {
        double x = unwalled(z);
        double squeeze = hasWall()
                ? -Math.expm1((walls[0] - walls[1]) / step)
                        / ((1 + Math.exp((walls[0] - x) / step)) * (1 + Math.exp((x - walls[1]) / step)))
                : 1;
        return squeeze * step * (1 + STRETCH * (5 * z * z * z * z - 1));
    }

    boolean hasWall() {
        return Double.isFinite(walls[0]) || Double.isFinite(walls[1]);
    }

    /** Looks, once, for places where the density ends while its log is still above {@code floor}. */
    void findWalls(double floor) {
        for (int side = 0; side < 2 && !surveyed && !isEmpty(); side++) {
            int sign = 2 * side - 1;
            int z = 0;
            while (heightAt(unwalled(z + sign)) > floor) {
                z += sign;
            }
            double inside = unwalled(z);
            double outside = unwalled(z + sign);
            for (int i = 0; i < 32 && !exists(outside) && heightAt(inside) > floor; i++) {
                double middle = (inside + outside) / 2;
                inside = exists(middle) ? middle : inside;
                outside = exists(middle) ? outside : middle;
            }
            walls[side] = !exists(outside) && heightAt(inside) > floor ? inside : walls[side];
        }
        surveyed = true;
    }

    /** Moves to the summit by Newton's steps where they gain and by doubling elsewhere, and fits the step to it. */
    private void climb() {
        boolean widened = false;
        for (int round = 0, uphill = 0; ; round++) {
            double middle = heightAt(centre);
            double left = middle - heightAt(centre - step);
            double right = middle - heightAt(centre + step);
            boolean atWall = Double.isInfinite(left + right);
            double bend = atWall ? 2 * Math.min(left, right) : left + right;
            double offset = atWall || !(bend > 0) ? 0 : (left - right) / (2 * bend);
            double fitted = step * Math.max(0.1, Math.min(4, Math.sqrt(BEND / Math.abs(bend))));
            boolean bracketed = left >= 0 && right >= 0;
            double slack = round < 8 ? 1.25 : 6;
            boolean boxedIn = widened && Double.isInfinite(bend);
            if ((bracketed && bend < BEND * slack && bend > BEND / slack) || boxedIn || round == 120 || step < 1e-13) {
                summit = centre + (bracketed ? offset * step : 0);
                peak = middle + (bracketed && bend < 6 * BEND ? bend * offset * offset / 2 : 0);
                spread = boxedIn ? step / 4 : fitted;
                return;
            }
            widened = bend < BEND;
            uphill = bracketed ? 0 : uphill + 1;
            double newton = centre + Math.max(-8, Math.min(8, offset)) * step;
            if (uphill < 3 && offset != 0 && middle - heightAt(newton) < Math.min(0, Math.min(left, right))) {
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

    private double unwalled(double z) {
        return centre + step * z * (1 + STRETCH * (z * z * z * z - 1));
    }

    /** A smooth max(0, distance). */
    private double overshoot(double distance) {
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

    private double heightAt(double x) {
        return height.applyAsDouble(at(x));
    }

    private boolean exists(double x) {
        return heightAt(x) > Double.NEGATIVE_INFINITY;
    }
}
