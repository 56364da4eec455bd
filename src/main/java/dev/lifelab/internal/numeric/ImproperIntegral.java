package dev.lifelab.internal.numeric;

import dev.lifelab.numeric.Quadrature;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Integrals over the whole real line that may converge slowly or diverge. The caller chooses a variable u that is 0 in the
 * bulk of the integrand, and in which a power law is an exponential, such as a logarithm.
 *
 * <ol>
 *   <li>Between the outermost points, {@link Quadrature} integrates.
 *   <li>Beyond each of them the integrand is continued as y·e<sup>−d·w</sup> at a distance w, where y is its last value
 *       and d the slope of its logarithm there. That tail adds y/d, and is infinite unless d is positive.
 *   <li>A second slope, taken further in, shows how fast d changes. That gives the tail's relative error, |d′|/d².
 * </ol>
 */
public final class ImproperIntegral {
    /** In logarithms: a value this far below the largest, e<sup>−50</sup> of it, adds nothing to a double. */
    public static final double NEGLIGIBLE = 50;

    /** A slope below this is the rounding error of a level integrand, whose integral diverges. */
    private static final double LEAST_DECAY = 1e-9;

    /** The largest error of an extrapolated tail, relative to the integral; {@link Quadrature} accepts the same. */
    private static final double TAIL_TOLERANCE = 1e-7;

    /** The slopes are taken over this share of the distance from 0: short enough to be local, and far above rounding. */
    private static final double STEP = 0.01;

    private ImproperIntegral() {}

    /** A number as its sign and the logarithm of its size. */
    public record SignedLog(double sign, double log) {
        public double value() {
            return sign * Math.exp(log);
        }
    }

    /**
     * The integrals of {@code count} functions whose values fit a double.
     *
     * @throws ArithmeticException if a tail matters and is not exponential
     */
    public static double[] of(int count, Quadrature.Integrand f, double tolerance, double... points) {
        double[] sums = Quadrature.integrate(count, f, tolerance, points);
        double[][] y = new double[count][3];
        for (double end : ends(points)) {
            f.at(probes(end), y);
            for (int c = 0; c < count; c++) {
                if (Double.isFinite(sums[c]) && Math.abs(y[c][0]) > Math.ulp(sums[c]) / 16) {
                    double[] logs =
                            Arrays.stream(y[c]).map(Math::abs).map(Math::log).toArray();
                    sums[c] = withTail(sums[c], Math.signum(y[c][0]), logs, end);
                }
            }
        }
        return sums;
    }

    /**
     * The integral of sign(u)·e<sup>log(u)</sup>, which may be far outside the range of a double. The integrand is
     * divided by its largest value at the ascending {@code points}, and integrated only where it is not negligible. A tail
     * that rises makes the integral infinite, however small it is at the last point.
     *
     * @throws ArithmeticException if a tail matters and is not exponential
     */
    public static SignedLog ofLog(
            DoubleUnaryOperator log, DoubleUnaryOperator sign, double tolerance, double[] points, double... kinks) {
        double[] logs = Arrays.stream(points).map(log).toArray();
        double top = Arrays.stream(logs).max().orElseThrow();
        if (top == Double.POSITIVE_INFINITY) {
            return new SignedLog(1, top);
        }
        for (double end : ends(points)) {
            if (diverges(log, end)) {
                return new SignedLog(sign.applyAsDouble(end), Double.POSITIVE_INFINITY);
            }
        }
        int first = 0;
        int last = points.length - 1;
        while (logs[first] < top - NEGLIGIBLE && logs[first + 1] < top - NEGLIGIBLE) {
            first++;
        }
        while (logs[last] < top - NEGLIGIBLE && logs[last - 1] < top - NEGLIGIBLE) {
            last--;
        }
        double from = points[first];
        double to = points[last];
        double unit = Double.isFinite(top) ? top : 0;
        double sum = Quadrature.integrate(
                1,
                Quadrature.Integrand.of(u -> Math.exp(log.applyAsDouble(u) - unit) * sign.applyAsDouble(u)),
                tolerance,
                DoubleStream.concat(Arrays.stream(points), Arrays.stream(kinks))
                        .filter(u -> u >= from && u <= to)
                        .toArray())[0];
        for (double end : ends(points)) {
            double[] tail =
                    Arrays.stream(probes(end)).map(log).map(y -> y - unit).toArray();
            sum = tail[0] > -NEGLIGIBLE ? withTail(sum, sign.applyAsDouble(end), tail, end) : sum;
        }
        return new SignedLog(Math.signum(sum), Math.log(Math.abs(sum)) + unit);
    }

    /** Whether an integrand with this logarithm has stopped falling at the last point on one side. */
    public static boolean diverges(DoubleUnaryOperator log, double end) {
        double[] u = probes(end);
        return (log.applyAsDouble(u[1]) - log.applyAsDouble(end)) / Math.abs(STEP * end) <= LEAST_DECAY;
    }

    /** Ascending points for {@link #ofLog}: 0, ±step, ±4·step, ±16·step and so on, and the two limits. */
    public static double[] points(double step, double lowest, double highest) {
        return DoubleStream.concat(
                        DoubleStream.of(lowest, 0, highest),
                        DoubleStream.iterate(step, u -> u < Math.max(-lowest, highest), u -> 4 * u)
                                .flatMap(u -> DoubleStream.of(-u, u))
                                .filter(u -> u > lowest && u < highest))
                .sorted()
                .toArray();
    }

    private static double withTail(double sum, double sign, double[] logs, double end) {
        double step = Math.abs(STEP * end);
        double decay = (logs[1] - logs[0]) / step;
        if (!(decay > LEAST_DECAY)) {
            return sign * Double.POSITIVE_INFINITY;
        }
        double tail = Math.exp(logs[0]) / decay;
        double error = tail * Math.abs((logs[2] - logs[1]) / step - decay) / (step * decay * decay);
        if (!(error <= TAIL_TOLERANCE * (Math.abs(sum) + tail))) {
            throw new ArithmeticException("the integral did not converge: its tail falls too slowly");
        }
        return sum + sign * tail;
    }

    private static double[] probes(double end) {
        return new double[] {end, end * (1 - STEP), end * (1 - 2 * STEP)};
    }

    private static double[] ends(double[] points) {
        return new double[] {
            Arrays.stream(points).min().orElseThrow(),
            Arrays.stream(points).max().orElseThrow()
        };
    }
}
