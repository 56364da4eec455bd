package dev.lifelab.internal.model;

import dev.lifelab.data.LifeData;
import dev.lifelab.numeric.Fast;
import java.util.ArrayList;
import java.util.List;

/**
 * Maximum likelihood for Weibull samples of one shape b. With r failures in a sample, its scale is (Σ t^b/r)^(1/b). That
 * leaves one equation: the mean of ln t under the weights t^b, less its mean over the failures, equals 1/b. See Lawless
 * (2003), <i>Statistical Models and Methods for Lifetime Data</i>.
 *
 * <p>
 * A pass over the data gives four cumulants of ln t, and so the equation's Taylor series: two passes are usually enough.
 */
final class WeibullSolver {
    private final LifeData data;
    private final double logLongest;
    /** ln(t/longest), so that no power can overflow. */
    private final double[] logs;

    private final double[] weights;
    private final double failureLogs;
    private final double failureSquares;
    /** ln Σ t^shape and its first four derivatives in the shape. */
    private final double[] cumulants = new double[5];

    private WeibullSolver(LifeData data) {
        this.data = data;
        logs = new double[data.rows()];
        weights = new double[logs.length];
        double longest = 0;
        for (int i = 0; i < logs.length; i++) {
            longest = data.lower(i) > longest ? data.lower(i) : longest;
        }
        logLongest = Fast.log(longest);
        double inverse = 1 / longest;
        // Loops that do one thing each keep their values in registers.
        for (int i = 0; i < logs.length; i++) {
            double ratio = data.lower(i) * inverse;
            logs[i] = ratio > 1e-300 && ratio < 2 ? Fast.log(ratio) : Math.log(data.lower(i)) - logLongest;
        }
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < logs.length; i++) {
            double term = data.failed(i) ? data.count(i) * logs[i] : 0;
            sum += term;
            squares += term * logs[i];
        }
        failureLogs = sum;
        failureSquares = squares;
    }

    /** The coordinates of each sample's distribution. Every sample has a failure, and one has a failure before its longest time. */
    static List<double[]> solve(List<LifeData> samples) {
        WeibullSolver[] groups = new WeibullSolver[samples.size()];
        double failures = 0;
        double logs = 0;
        double squares = 0;
        for (int i = 0; i < groups.length; i++) {
            WeibullSolver group = new WeibullSolver(samples.get(i));
            groups[i] = group;
            failures += group.data.failures();
            logs += group.failureLogs;
            squares += group.failureSquares - group.failureLogs * group.failureLogs / group.data.failures();
        }
        // The weighted mean of ln(t/longest) is at most 0, which bounds b below. The start is near the moment estimate,
        // π/√6 over the standard deviation of ln t.
        double low = -failures / logs;
        double high = Double.POSITIVE_INFINITY;
        double shape = Math.min(10 * low, Math.max(low, 1.26 / Math.sqrt(Math.max(0, squares) / failures)));
        for (int iteration = 0; iteration < 200; iteration++) {
            double[] series = new double[5];
            for (WeibullSolver group : groups) {
                group.weigh(shape);
                for (int j = 1; j < series.length; j++) {
                    series[j] += group.data.failures() / failures * group.cumulants[j];
                }
            }
            series[1] -= logs / failures;
            double step = root(series, shape);
            // The series' error is of the fourth order in the step, so about 1e-12 here.
            if (Math.abs(step) < 1e-3 * shape && step * step * series[2] < 2e-6) {
                List<double[]> distributions = new ArrayList<>(groups.length);
                for (WeibullSolver group : groups) {
                    distributions.add(new double[] {group.logScale(shape, step), -Fast.log(shape + step)});
                }
                return distributions;
            }
            low = series[1] < 1 / shape ? shape : low;
            high = series[1] > 1 / shape ? shape : high;
            shape = shape + step > low && shape + step < high
                    ? shape + step
                    : Math.sqrt(low * Math.min(high, 4 * shape));
        }
        throw new ArithmeticException("the Weibull shape did not converge");
    }

    /** The step at which the series equals 1/(shape + step). A long step is Newton's, since the series fails far out. */
    private static double root(double[] k, double shape) {
        double step = 0;
        for (int i = 0; i < 3 && Math.abs(step) < 0.3 * shape && step * step * k[2] < 0.2; i++) {
            double inverse = 1 / (shape + step);
            step -= (k[1] + step * (k[2] + step * (k[3] / 2 + step * k[4] / 6)) - inverse)
                    / (k[2] + step * (k[3] + step * k[4] / 2) + inverse * inverse);
        }
        return step;
    }

    private double logScale(double shape, double step) {
        double[] k = cumulants;
        double logSum = k[0] + step * (k[1] + step * (k[2] / 2 + step * (k[3] / 6 + step * k[4] / 24)));
        return logLongest + logSum / (shape + step);
    }

    /** The cumulants of ln t under the weights t^shape, whose sum is taken per failure. */
    private void weigh(double shape) {
        for (int i = 0; i < logs.length; i++) {
            weights[i] = Fast.exp(shape * logs[i]);
        }
        for (int i = 0; i < logs.length && logs.length < data.size(); i++) {
            weights[i] *= data.count(i);
        }
        double total = 0;
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int i = 0; i < logs.length; i++) {
            double y = logs[i];
            double weight = weights[i];
            double square = weight * y * y;
            total += weight;
            first += weight * y;
            second += square;
            third += square * y;
            fourth += square * (y * y);
        }
        double mean = first / total;
        double variance = Math.max(0, second / total - mean * mean);
        cumulants[0] = Fast.log(total / data.failures());
        cumulants[1] = mean;
        cumulants[2] = variance;
        cumulants[3] = third / total - mean * (3 * variance + mean * mean);
        cumulants[4] = fourth / total
                - 3 * variance * variance
                - mean * (4 * cumulants[3] + mean * (6 * variance + mean * mean));
    }
}
