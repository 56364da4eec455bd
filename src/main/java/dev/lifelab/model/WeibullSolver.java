package dev.lifelab.model;

import dev.lifelab.data.LifeData;
import java.util.ArrayList;
import java.util.List;

/** Maximum likelihood for Weibull samples of one shape. Each scale has a closed form, which leaves one rising equation. */
final class WeibullSolver {
    private final LifeData data;
    private final double longest;
    /** ln(t/longest), so that no power can overflow. */
    private final double[] logs;

    private double failureLogs;
    private double failureSquares;
    private double sum;
    private double mean;
    private double variance;

    private WeibullSolver(LifeData data) {
        this.data = data;
        longest = data.longestTime();
        logs = new double[data.rows()];
        for (int i = 0; i < logs.length; i++) {
            double ratio = data.time(i) / longest;
            logs[i] = ratio > 1e-300 ? Math.log(ratio) : Math.log(data.time(i)) - Math.log(longest);
            if (data.failed(i)) {
                failureLogs += data.count(i) * logs[i];
                failureSquares += data.count(i) * logs[i] * logs[i];
            }
        }
    }

    /** The coordinates of each sample's law. Every sample has a failure, and one has a failure before its longest time. */
    static List<double[]> solve(List<LifeData> samples) {
        List<WeibullSolver> groups = new ArrayList<>();
        double failures = 0;
        double logs = 0;
        double squares = 0;
        for (LifeData data : samples) {
            WeibullSolver group = new WeibullSolver(data);
            groups.add(group);
            failures += data.failures();
            logs += group.failureLogs;
            squares += group.failureSquares - group.failureLogs * group.failureLogs / data.failures();
        }
        double low = -failures / logs;
        double high = Double.POSITIVE_INFINITY;
        double shape = Math.min(10 * low, Math.max(low, 1.2 / Math.sqrt(Math.max(0, squares) / failures)));
        for (int iteration = 0; iteration < 200; iteration++) {
            double score = -failures / shape - logs;
            double slope = failures / (shape * shape);
            for (WeibullSolver group : groups) {
                group.weigh(shape);
                score += group.data.failures() * group.mean;
                slope += group.data.failures() * group.variance;
            }
            double step = -score / slope;
            if (Math.abs(step) < 1e-8 * shape) {
                List<double[]> laws = new ArrayList<>();
                for (WeibullSolver group : groups) {
                    double logSum = Math.log(group.sum / group.data.failures()) + step * group.mean;
                    laws.add(new double[] {Math.log(group.longest) + logSum / (shape + step), -Math.log(shape + step)});
                }
                return laws;
            }
            low = score < 0 ? shape : low;
            high = score > 0 ? shape : high;
            shape = shape + step > low && shape + step < high
                    ? shape + step
                    : Math.sqrt(low * Math.min(high, 4 * shape));
        }
        throw new ArithmeticException("the Weibull shape did not converge");
    }

    /** The sum of t^shape, and the mean and variance of ln t under those weights. */
    private void weigh(double shape) {
        double total = 0;
        double first = 0;
        double second = 0;
        for (int i = 0; i < logs.length; i++) {
            double weight = data.count(i) * Math.exp(shape * logs[i]);
            total += weight;
            first += weight * logs[i];
            second += weight * logs[i] * logs[i];
        }
        sum = total;
        mean = first / total;
        variance = Math.max(0, second / total - mean * mean);
    }
}
