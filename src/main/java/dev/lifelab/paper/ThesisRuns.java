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
 * Runs of the thesis's size, for any rule. Its 306 settings share a few dozen pairs of a power α and a size n, so each
 * pair's samples are drawn once, into a pool, and the settings combine them.
 */
final class ThesisRuns {
    /** Twenty runs' worth. */
    static final int POOL = 20 * PaperTables.REPLICATIONS;

    private static final int WHOLE_RUNS = 399;

    private ThesisRuns() {}

    /** One sample of a setting. {@code taken} is the size that a formula gets if n stands in place of m. */
    record Part(double alpha, int n, int taken, boolean stress) {}

    /** A system and its samples, with the stress's last. */
    record Setting(int s, int k, List<Part> parts) {
        static Setting of(PrintedCell cell) {
            double[] powers = both(cell, "alpha");
            double[] sizes = both(cell, "n");
            int s = cell.whole("s");
            List<Part> parts = IntStream.range(0, powers.length)
                    .mapToObj(
                            i -> new Part(powers[i], (int) sizes[i], (int) sizes[s > 1 ? 0 : i], i == sizes.length - 1))
                    .toList();
            return new Setting(s, cell.whole("k"), parts);
        }

        /** The thesis's closed forms. Unlike the library's they take any number, since a slip can give a negative power. */
        double reliability(double[] powers) {
            double strength = 0;
            for (int i = 0; i < powers.length - 1; i++) {
                strength += powers[i];
            }
            double ratio = powers[powers.length - 1] / strength;
            double product = s == 1 ? 1 / (1 + ratio) : 1;
            for (int j = k - s + 1; s > 1 && j <= k; j++) {
                product *= j / (j + ratio);
            }
            return product;
        }

        double truth() {
            return reliability(parts.stream().mapToDouble(Part::alpha).toArray());
        }

        private static double[] both(PrintedCell cell, String what) {
            return DoubleStream.concat(
                            Arrays.stream(cell.numbers("strength_" + what)),
                            DoubleStream.of(cell.number("stress_" + what)))
                    .toArray();
        }
    }

    /** Draws a pool from samples of one power and size. */
    interface Draw<T> {
        T of(double alpha, int n, RandomStream random);
    }

    /** Turns what each sample of a replication gave into powers, with a {@code memory} that lasts for the whole run. */
    interface Carry {
        void apply(Setting setting, double[] values, double[] memory);
    }

    /** Draws each pair's pool when it is first asked for, from a stream of its own. */
    static <T> Function<Part, T> pooled(Draw<T> draw) {
        Map<List<Number>, T> pools = new ConcurrentHashMap<>();
        return part -> pools.computeIfAbsent(List.of(part.alpha(), part.n()), key -> {
            long seed = RandomStream.derive(PaperTables.SEED, Double.doubleToLongBits(part.alpha()));
            return draw.of(part.alpha(), part.n(), RandomStream.of(RandomStream.derive(seed, part.n())));
        });
    }

    /** Pools of several statistics of a sample, as [statistic][sample]. */
    static Function<Part, double[][]> statistics(List<? extends ToDoubleFunction<Measurements>> statistics) {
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

    /** A rule whose replications are independent, with a pool of powers for each estimator's name and each sample. */
    static PaperTables.Rule independent(BiFunction<String, Part, double[]> powers) {
        return byMeasure(powers, (setting, pools) -> {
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
    static PaperTables.Rule dependent(Function<Part, double[]> terms, Carry carry) {
        return byMeasure((name, part) -> terms.apply(part), (setting, pools) -> {
            RandomStream random = RandomStream.of(PaperTables.SEED);
            double truth = setting.truth();
            double[] means = new double[WHOLE_RUNS];
            double[] errors = new double[WHOLE_RUNS];
            double[] drawn = new double[pools.length];
            for (int run = 0; run < WHOLE_RUNS; run++) {
                double[] memory = new double[pools.length];
                for (int i = 0; i < PaperTables.REPLICATIONS; i++) {
                    for (int p = 0; p < pools.length; p++) {
                        drawn[p] = pools[p][(int) (random.uniform() * pools[p].length)];
                    }
                    carry.apply(setting, drawn, memory);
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
            BiFunction<String, Part, double[]> pool, BiFunction<Setting, double[][], List<Runs>> simulation) {
        return cells -> {
            Function<PrintedCell, Object> column = cell -> List.of(cell.text("estimator"), Setting.of(cell));
            Function<PrintedCell, List<Runs>> both = PaperTables.bySetting(cells, column, cell -> {
                Setting setting = Setting.of(cell);
                Stream<double[]> pools = setting.parts().stream().map(part -> pool.apply(cell.text("estimator"), part));
                return simulation.apply(setting, pools.toArray(double[][]::new));
            });
            return cell -> both.apply(cell).get(cell.is("measure", "mean") ? 0 : 1);
        };
    }
}
