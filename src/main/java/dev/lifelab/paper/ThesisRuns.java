package dev.lifelab.paper;

import dev.lifelab.numeric.RandomStream;
import dev.lifelab.system.Baseline;
import dev.lifelab.system.Measurements;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs of the thesis's size, for any rule. Its 306 settings share a few dozen pairs of a shape parameter α and a size n, so each
 * pair's samples are drawn once, into a pool, and the settings combine them. A {@link Procedure} would draw them again for
 * each setting and each rule, and its studies refuse the negative α that some slips give.
 */
final class ThesisRuns {
    /** Twenty runs' worth. */
    static final int POOL = 20 * PaperTables.REPLICATIONS;

    /** With 399 runs, each tail beyond the central 99% is exactly two of the 400 ranks. */
    private static final int WHOLE_RUNS = 399;

    private ThesisRuns() {}

    /** One sample of a setting. {@code sizeUsed} is the size that a formula gets if n stands in place of m. */
    record SampleSpec(double alpha, int n, int sizeUsed, boolean stress) {}

    /** A system and its samples, with the stress's last. */
    record Setting(int s, int k, List<SampleSpec> samples) {
        static Setting of(PrintedCell cell) {
            double[] alphas = both(cell, "alpha");
            double[] sizes = both(cell, "n");
            int s = cell.whole("s");
            List<SampleSpec> samples = IntStream.range(0, alphas.length)
                    .mapToObj(i -> new SampleSpec(
                            alphas[i], (int) sizes[i], (int) sizes[s > 1 ? 0 : i], i == sizes.length - 1))
                    .toList();
            return new Setting(s, cell.whole("k"), samples);
        }

        /** The thesis's closed forms. Unlike the library's they take any number, since a slip can give a negative α. */
        double reliability(double[] alphas) {
            double strength = 0;
            for (int i = 0; i < alphas.length - 1; i++) {
                strength += alphas[i];
            }
            double ratio = alphas[alphas.length - 1] / strength;
            double product = s == 1 ? 1 / (1 + ratio) : 1;
            for (int j = k - s + 1; s > 1 && j <= k; j++) {
                product *= j / (j + ratio);
            }
            return product;
        }

        double truth() {
            return reliability(samples.stream().mapToDouble(SampleSpec::alpha).toArray());
        }

        private static double[] both(PrintedCell cell, String what) {
            return DoubleStream.concat(
                            Arrays.stream(cell.numbers("strength_" + what)),
                            DoubleStream.of(cell.number("stress_" + what)))
                    .toArray();
        }
    }

    /** Draws a pool from samples of one α and size. */
    interface Draw<T> {
        T of(double alpha, int n, RandomStream random);
    }

    /** Turns what each sample of a replication gave into estimates of α, with {@code totals} that last for the whole run. */
    interface Accumulator {
        void apply(Setting setting, double[] values, double[] totals);
    }

    /** Draws each pair's pool when it is first asked for, from a stream of its own. */
    static <T> Function<SampleSpec, T> pooled(Draw<T> draw) {
        Map<List<Number>, T> pools = new ConcurrentHashMap<>();
        return sample -> pools.computeIfAbsent(List.of(sample.alpha(), sample.n()), key -> {
            long seed = RandomStream.derive(PaperTables.SEED, Double.doubleToLongBits(sample.alpha()));
            return draw.of(sample.alpha(), sample.n(), RandomStream.of(RandomStream.derive(seed, sample.n())));
        });
    }

    /** Pools of several statistics of a sample, as [statistic][sample]. */
    static Function<SampleSpec, double[][]> statistics(List<? extends ToDoubleFunction<Measurements>> statistics) {
        Optional<Baseline> baseline = Optional.of(Baseline.of(Thesis.BASELINE));
        return pooled((alpha, n, random) -> {
            Function<RandomStream, Measurements> sampler = Measurements.sampler(Thesis.law(alpha), baseline, n, 1);
            double[][] pool = new double[statistics.size()][POOL];
            for (int i = 0; i < POOL; i++) {
                Measurements sample = sampler.apply(random);
                for (int c = 0; c < pool.length; c++) {
                    pool[c][i] = statistics.get(c).applyAsDouble(sample);
                }
            }
            return pool;
        });
    }

    /** A rule whose replications are independent, with a pool of estimates of α for each estimator's name and each sample. */
    static PaperTables.Rule independent(BiFunction<String, SampleSpec, double[]> alphas) {
        return byMeasure(alphas, (setting, pools) -> {
            double[] estimates = new double[POOL];
            double[] drawn = new double[pools.length];
            for (int i = 0; i < POOL; i++) {
                for (int p = 0; p < pools.length; p++) {
                    // Two samples of one replication may share a pool, but never a place in it.
                    drawn[p] = pools[p][(i + p * POOL / 4) % POOL];
                }
                estimates[i] = setting.reliability(drawn);
            }
            double truth = setting.truth();
            double[] errors = new double[POOL];
            Arrays.setAll(errors, i -> (estimates[i] - truth) * (estimates[i] - truth));
            return List.of(Runs.of(estimates, PaperTables.REPLICATIONS), Runs.of(errors, PaperTables.REPLICATIONS));
        });
    }

    /** A rule whose replications depend on those before them, so that each run must be made whole. */
    static PaperTables.Rule dependent(Function<SampleSpec, double[]> terms, Accumulator accumulator) {
        return byMeasure((name, sample) -> terms.apply(sample), (setting, pools) -> {
            RandomStream random = RandomStream.of(PaperTables.SEED);
            double truth = setting.truth();
            double[] means = new double[WHOLE_RUNS];
            double[] errors = new double[WHOLE_RUNS];
            double[] drawn = new double[pools.length];
            for (int run = 0; run < WHOLE_RUNS; run++) {
                double[] totals = new double[pools.length];
                for (int i = 0; i < PaperTables.REPLICATIONS; i++) {
                    for (int p = 0; p < pools.length; p++) {
                        drawn[p] = pools[p][(int) (random.uniform() * pools[p].length)];
                    }
                    accumulator.apply(setting, drawn, totals);
                    double estimate = setting.reliability(drawn);
                    means[run] += estimate / PaperTables.REPLICATIONS;
                    errors[run] += (estimate - truth) * (estimate - truth) / PaperTables.REPLICATIONS;
                }
            }
            return List.of(
                    Runs.ofWhole(means, PaperTables.REPLICATIONS), Runs.ofWhole(errors, PaperTables.REPLICATIONS));
        });
    }

    /** {@code simulation} turns the pools of a setting's samples into the runs of its mean, and then those of its MSE. */
    private static PaperTables.Rule byMeasure(
            BiFunction<String, SampleSpec, double[]> pool, BiFunction<Setting, double[][], List<Runs>> simulation) {
        return cells -> {
            Function<PrintedCell, Object> column = cell -> List.of(cell.text("estimator"), Setting.of(cell));
            Function<PrintedCell, List<Runs>> both = PaperTables.bySetting(cells, column, cell -> {
                Setting setting = Setting.of(cell);
                Stream<double[]> pools =
                        setting.samples().stream().map(sample -> pool.apply(cell.text("estimator"), sample));
                return simulation.apply(setting, pools.toArray(double[][]::new));
            });
            return cell -> both.apply(cell).get(cell.is("measure", "mean") ? 0 : 1);
        };
    }
}
