package dev.lifelab.internal.optim;

import dev.lifelab.numeric.Workers;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * The profile of a function along one coordinate, on one side of an origin: at each distance, the maximum over the other
 * coordinates. Each search starts from a straight line through the two nearest points before it. For one thread.
 */
public final class ProfilePath {
    private final ToDoubleFunction<double[]> f;
    private final int axis;
    /** The move of every coordinate that is expected at first, for a distance of 1. */
    private final double[] direction;

    private final Search search;
    private final TreeMap<Double, Point> points = new TreeMap<>();

    /** A point of the profile. Its value is −∞ where the function is undefined. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Point(double[] x, double value) {
        /** Whether the function is defined here. */
        public boolean exists() {
            return value > Double.NEGATIVE_INFINITY;
        }
    }

    /** A way to maximise over the other coordinates. */
    @FunctionalInterface
    public interface Search {
        /** The best point that it finds from {@code start}. */
        Point from(ToDoubleFunction<double[]> f, double[] start);

        /** Whether the function can be trusted at a point that was found, given in all its coordinates. */
        default boolean accepts(double[] x) {
            return true;
        }
    }

    /** The path that leaves {@code origin} in a {@code direction} whose component on the {@code axis} is 1 or −1. */
    public ProfilePath(ToDoubleFunction<double[]> f, Point origin, int axis, double[] direction, Search search) {
        this.f = f;
        this.axis = axis;
        this.direction = direction;
        this.search = search;
        points.put(0.0, origin);
    }

    /** The usual {@link Search}. */
    public static Point byNewton(ToDoubleFunction<double[]> f, double[] start) {
        OptimizationResult result = NewtonOptimizer.maximise(f, start);
        return new Point(result.point(), result.value());
    }

    /** The point at a distance of 0 or more. */
    public Point at(double distance) {
        if (!points.containsKey(distance)) {
            Workers.checkCancelled();
            double[] start = start(distance);
            Point best = search.from(
                    others -> f.applyAsDouble(Vectors.inserted(others, axis, start[axis])),
                    Vectors.without(start, axis));
            double[] x = Vectors.inserted(best.x, axis, start[axis]);
            points.put(
                    distance,
                    new Point(
                            x,
                            Double.isFinite(best.value) && search.accepts(x) ? best.value : Double.NEGATIVE_INFINITY));
        }
        return points.get(distance);
    }

    /** The points found so far, outward from the origin. */
    public List<Point> points() {
        return List.copyOf(points.values());
    }

    /** The extrapolated point; or, if that is lower, the last point with only the profiled coordinate moved. */
    private double[] start(double distance) {
        double last = definedBefore(distance);
        double[] near = points.get(last).x;
        double[] extrapolated;
        if (last == 0) {
            extrapolated = Vectors.moved(near, direction, distance);
        } else {
            double earlier = definedBefore(last);
            double[] change = Vectors.moved(near, points.get(earlier).x, -1);
            extrapolated = Vectors.moved(near, change, (distance - last) / (last - earlier));
        }
        extrapolated[axis] = points.get(0.0).x[axis] + direction[axis] * distance;
        double[] unmoved = near.clone();
        unmoved[axis] = extrapolated[axis];
        double there = f.applyAsDouble(extrapolated);
        return Double.isNaN(there) || there < f.applyAsDouble(unmoved) ? unmoved : extrapolated;
    }

    private double definedBefore(double distance) {
        double before = points.lowerKey(distance);
        return before == 0 || points.get(before).exists() ? before : definedBefore(before);
    }
}
