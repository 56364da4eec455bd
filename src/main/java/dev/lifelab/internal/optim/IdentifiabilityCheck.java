package dev.lifelab.internal.optim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells a true peak from a ridge that is level or rises for ever, by walking the profile of the least certain
 * coordinate. Newton's method alone cannot: far along such a ridge its steps gain nothing, as they do at a peak.
 */
public final class IdentifiabilityCheck {
    /** A difference in height that is more than rounding error. */
    private static final double REAL = 1e-3;

    private final ToDoubleFunction<double[]> f;
    private final OptimizationResult summit;
    private final int axis;
    private final double error;

    /** What kind of place a search ended at. */
    public enum Kind {
        PEAK,
        RISING,
        LEVEL,
        LOST
    }

    /** The highest point found. Unless it is a peak, the ridge runs from {@code from} to {@code to}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Verdict(Kind kind, OptimizationResult summit, double[] from, double[] to) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Point(double[] x, double height) {}

    private IdentifiabilityCheck(ToDoubleFunction<double[]> f, OptimizationResult summit) {
        this.f = f;
        this.summit = summit;
        int widest = 0;
        for (int i = 1; i < summit.point().length; i++) {
            widest = summit.covariance(i, i) > summit.covariance(widest, widest) ? i : widest;
        }
        axis = widest;
        error = Math.sqrt(summit.covariance(axis, axis));
    }

    /** Examines the end of a climb from {@code start}, and climbs on if the ridge leads higher. */
    public static Verdict examine(ToDoubleFunction<double[]> f, double[] start, OptimizationResult reached) {
        OptimizationResult summit = reached;
        for (int attempt = 0; attempt < 4; attempt++) {
            double[] here = summit.point();
            if (isSharpPeak(summit)) {
                return new Verdict(Kind.PEAK, summit, here, here);
            }
            IdentifiabilityCheck ridge = new IdentifiabilityCheck(f, summit);
            boolean isMaximum = ridge.isTruePeak();
            double reach = 20 + (isMaximum ? 0 : Math.abs(here[ridge.axis] - start[ridge.axis]));
            List<Point> down = ridge.walk(-1, reach);
            List<Point> up = ridge.walk(1, reach);
            Point best = Stream.concat(down.stream(), up.stream())
                    .max(Comparator.comparingDouble(Point::height))
                    .orElseThrow();
            if (best.height > summit.value() + REAL) {
                summit = NewtonOptimizer.maximise(f, best.x);
                continue;
            }
            if (isMaximum) {
                return new Verdict(Kind.PEAK, summit, here, here);
            }
            Optional<Point> low = ridge.firstFall(down);
            Optional<Point> high = ridge.firstFall(up);
            if (low.isEmpty() && high.isEmpty()) {
                return new Verdict(Kind.LEVEL, summit, here, up.get(up.size() - 1).x);
            }
            if (low.isEmpty() || high.isEmpty()) {
                return new Verdict(Kind.RISING, summit, low.or(() -> high).orElseThrow().x, here);
            }
            break;
        }
        // Overflow or rounding error ended the walk, so only the way that the climb came tells anything.
        return new Verdict(
                distance(start, summit.point()) > 4 ? Kind.RISING : Kind.LOST, summit, start, summit.point());
    }

    /** Whether a summit is a peak whose every standard error is too short for a ridge. */
    public static boolean isSharpPeak(OptimizationResult summit) {
        for (int i = summit.point().length - 1; i >= 0; i--) {
            if (!(summit.covariance(i, i) < 1.2 * 1.2)) {
                return false;
            }
        }
        return summit.isMaximum();
    }

    /** The greatest difference in any coordinate. */
    public static double distance(double[] a, double[] b) {
        double distance = 0;
        for (int i = 0; i < a.length; i++) {
            distance = Math.max(distance, Math.abs(a[i] - b[i]));
        }
        return distance;
    }

    /** Whether the profile falls on both sides as the curvature says it should, which rounding error does not mimic. */
    private boolean isTruePeak() {
        double step = Math.min(0.3 * error, 0.4);
        double height = f.applyAsDouble(summit.point());
        return summit.isMaximum()
                && DoubleStream.of(-step, step, -2 * step, 2 * step)
                        .map(move -> (height - rest(first(move)).height) / (0.5 * move * move / (error * error)))
                        .allMatch(ratio -> ratio > 0.25 && ratio < 4);
    }

    private Optional<Point> firstFall(List<Point> path) {
        return path.stream()
                .filter(point -> point.height < summit.value() - 10 * REAL)
                .findFirst();
    }

    /** The profile in one direction, until it has clearly fallen or has settled. */
    private List<Point> walk(int side, double reach) {
        Point last = new Point(summit.point(), summit.value());
        List<Point> path = new ArrayList<>(List.of(last));
        double step = Math.min(2, Math.max(0.5, 0.7 * error));
        double[] guess = first(side * step);
        for (double gone = step; gone < reach; gone += step) {
            Point next = rest(guess);
            path.add(next);
            boolean hasSettled =
                    Math.abs(next.height - summit.value()) > 3 * REAL && Math.abs(next.height - last.height) < REAL / 3;
            if (!(next.height > summit.value() - 1) || hasSettled) {
                break;
            }
            double growth = Math.min(1.6, 3 / step);
            step *= growth;
            for (int i = 0; i < guess.length; i++) {
                guess[i] = next.x[i] + growth * (next.x[i] - last.x[i]);
            }
            last = next;
        }
        return path;
    }

    /** The point this far along the ridge, as the curvature predicts it. */
    private double[] first(double step) {
        double[] guess = summit.point();
        for (int i = 0; i < guess.length; i++) {
            guess[i] += step * summit.covariance(i, axis) / (error * error);
        }
        return guess;
    }

    /** The highest point with the same value of the walked coordinate. */
    private Point rest(double[] guess) {
        double held = guess[axis];
        OptimizationResult rest = NewtonOptimizer.maximise(
                free -> f.applyAsDouble(Vectors.inserted(free, axis, held)),
                IntStream.range(0, guess.length)
                        .filter(i -> i != axis)
                        .mapToDouble(i -> guess[i])
                        .toArray());
        return new Point(Vectors.inserted(rest.point(), axis, held), rest.value());
    }
}
