package dev.lifelab.study;

import dev.lifelab.estimate.Sample;
import dev.lifelab.numeric.GammaIntegral;
import dev.lifelab.numeric.Roots;
import dev.lifelab.numeric.Workers;
import dev.lifelab.study.Outcome.Failure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** The exact engine. T is a gamma variable, so the mean of any score that depends on T alone is one integral. */
final class ExactRisk {
    private static final double TOLERANCE = 1e-8;

    private final LifeSetting setting;
    private final List<Measure> measures;
    private final GammaIntegral integral;
    private final double[][][] truths;
    private final Figure[][] figures;
    private final Failure[][] failures;

    private ExactRisk(LifeSetting setting, List<Measure> measures) {
        this.setting = setting;
        this.measures = measures;
        truths = setting.truths(measures);
        integral = GammaIntegral.of(setting.shapeOfSum());
        figures = new Figure[measures.size()][setting.estimators().size()];
        failures = new Failure[measures.size()][setting.estimators().size()];
    }

    static List<Outcome> run(List<LifeSetting> settings, List<Measure> measures, int threads) {
        List<ExactRisk> runs = settings.stream()
                .map(setting -> new ExactRisk(setting, measures))
                .toList();
        int estimators = settings.get(0).estimators().size();
        List<int[]> groups = Probe.groups(measures);
        Workers.run(
                (long) runs.size() * estimators,
                threads,
                task -> {
                    groups.forEach(group -> runs.get((int) (task / estimators)).fill((int) (task % estimators), group));
                    return task;
                },
                done -> {});
        return runs.stream()
                .map(run -> new Outcome(
                        run.setting,
                        run.setting.labels(),
                        measures,
                        run.truths,
                        run.figures,
                        new Tally[0][][],
                        run.failures,
                        new boolean[measures.size()][estimators],
                        0,
                        0))
                .toList();
    }

    private void fill(int estimator, int[] group) {
        Probe probe = measures.get(group[0]).probe;
        BiConsumer<List<Sample>, double[][]> answer = setting.answer(estimator, probe);
        // The estimates from several sums, as [which][sum].
        Function<double[], double[][]> at = sums -> {
            List<Sample> samples = new ArrayList<>(sums.length);
            for (double z : sums) {
                samples.add(setting.withSum(z));
            }
            double[][] values = new double[probe.size()][sums.length];
            Workers.checkCancelled();
            answer.accept(samples, values);
            return values;
        };
        try {
            integrate(at, estimator, group);
        } catch (LifeSetting.WholeSampleNeeded e) {
            throw new IllegalArgumentException(
                    setting.estimators().get(estimator)
                            + " needs the whole sample and not just its sum, so it has no exact risk; use simulate(replications, seed)",
                    e);
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            for (int m : group) {
                fail(m, estimator, e);
            }
        }
    }

    private void integrate(Function<double[], double[][]> at, int estimator, int[] group) {
        double[] truth = truths[group[0]][estimator];
        double bias = has(group, Measure.Kind.VARIANCE)
                ? integral.expect(z -> at.apply(new double[] {z})[0][0] - truth[0])
                : 0;
        double[] moments = integral.expect(
                2 * group.length,
                (z, out) -> {
                    double[][] values = at.apply(z);
                    for (int m = 0; m < group.length; m++) {
                        double[] scores = out[2 * m];
                        measures.get(group[m]).score(values, z.length, truth, scores);
                        for (int i = 0; i < z.length; i++) {
                            if (measures.get(group[m]).kind == Measure.Kind.VARIANCE) {
                                scores[i] = (scores[i] - bias) * (scores[i] - bias);
                            }
                            out[2 * m + 1][i] = scores[i] * scores[i];
                        }
                    }
                },
                TOLERANCE,
                has(group, Measure.Kind.RELATIVE) ? kinks(at, truth) : new double[0]);
        for (int i = 0; i < group.length; i++) {
            double mean = moments[2 * i];
            double deviation = Double.isFinite(moments[2 * i + 1])
                    ? Math.sqrt(Math.max(0, moments[2 * i + 1] - mean * mean))
                    : Double.POSITIVE_INFINITY;
            Measure measure = measures.get(group[i]);
            // An unbiased estimator's errors cancel to rounding, which is no bias.
            boolean cancelled = (measure.kind == Measure.Kind.BIAS || measure.kind == Measure.Kind.MEAN)
                    && Math.abs(mean) < 1e-12 * Math.min(deviation, Math.abs(truth[0]));
            figures[group[i]][estimator] = new Figure((cancelled ? 0 : mean) + measure.offset(truth), 0, deviation, 0);
            if (Double.isNaN(mean)) {
                fail(group[i], estimator, new ArithmeticException("its " + measure + " score is NaN for some samples"));
            }
        }
    }

    /** The sums at which an estimate crosses its truth, where an absolute error has a corner. */
    private double[] kinks(Function<double[], double[][]> at, double[] truth) {
        double[] grid = integral.grid();
        double[][] values = at.apply(grid);
        DoubleStream.Builder kinks = DoubleStream.builder();
        double[][] atLastKink = new double[truth.length][1];
        for (int i = 0; i < truth.length; i++) {
            int t = i;
            // A plug-in estimator is right at every time at once, so one root usually serves all.
            if (Math.abs(atLastKink[t][0] - truth[t]) < 1e-9 * Math.abs(truth[t])) {
                continue;
            }
            for (int g = 1; g < grid.length; g++) {
                if ((values[t][g - 1] < truth[t]) != (values[t][g] < truth[t])) {
                    double kink = Roots.between(
                            z -> at.apply(new double[] {z})[t][0] / truth[t] - 1,
                            grid[g - 1],
                            grid[g],
                            1e-11 * grid[g - 1]);
                    kinks.add(kink);
                    atLastKink = at.apply(new double[] {kink});
                }
            }
        }
        return kinks.build().toArray();
    }

    private boolean has(int[] group, Measure.Kind kind) {
        return Arrays.stream(group).anyMatch(m -> measures.get(m).kind == kind);
    }

    private void fail(int m, int estimator, RuntimeException cause) {
        figures[m][estimator] = Figure.constant(Double.NaN);
        failures[m][estimator] = Failure.of(0, cause);
    }
}
