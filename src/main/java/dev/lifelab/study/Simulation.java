package dev.lifelab.study;

import dev.lifelab.numeric.Check;
import dev.lifelab.numeric.Workers;
import dev.lifelab.study.Outcome.Failure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The Monte Carlo engine. Replications are cut into blocks by their number alone, and the blocks' summaries are merged
 * in order, so the thread count changes nothing and memory does not grow.
 */
final class Simulation<X> {
    /** Each estimator takes this many samples at a time, or fewer if they are large. */
    private static final int CHUNK = 256;

    private static final int MOST_OBSERVATIONS = 1 << 16;
    private static final double[] ZEROS = new double[CHUNK];

    private final Setting<X> setting;
    private final List<Measure> measures;
    private final double[][] truths;
    private final int estimators;
    private final List<Call<X>> calls = new ArrayList<>();
    private final long seed;
    /** Each estimator's bias, for the measures that are variances. */
    private final double[][] biases;

    private final Summary total;

    /** One estimator's answer to one probe, and the measures that use it. */
    private static final class Call<X> {
        final int estimator;
        final int[] measures;
        final BiConsumer<List<X>, double[][]> answer;

        Call(int estimator, int[] measures, BiConsumer<List<X>, double[][]> answer) {
            this.estimator = estimator;
            this.measures = measures;
            this.answer = answer;
        }
    }

    /** Indexed as in {@link Outcome}; the tally of an estimator with itself holds its own scores. */
    private static final class Summary {
        final Tally[][][] tallies;
        final Failure[][] failures;

        Summary(int measures, int estimators) {
            tallies = new Tally[measures][estimators][];
            failures = new Failure[measures][estimators];
            for (Tally[][] triangle : tallies) {
                Arrays.setAll(
                        triangle, a -> Stream.generate(Tally::new).limit(a + 1L).toArray(Tally[]::new));
            }
        }

        void add(Summary later) {
            for (int m = 0; m < tallies.length; m++) {
                for (int a = 0; a < tallies[m].length; a++) {
                    failures[m][a] = failures[m][a] == null ? later.failures[m][a] : failures[m][a];
                    for (int b = 0; b <= a; b++) {
                        tallies[m][a][b].add(later.tallies[m][a][b]);
                    }
                }
            }
        }
    }

    private Simulation(Setting<X> setting, List<Measure> measures, long seed) {
        this.setting = setting;
        this.measures = measures;
        this.seed = seed;
        truths = setting.truths(measures);
        estimators = setting.estimators().size();
        for (int[] group : Probe.groups(measures)) {
            for (int e = 0; e < estimators; e++) {
                calls.add(new Call<>(e, group, setting.answer(e, measures.get(group[0]).probe)));
            }
        }
        biases = new double[measures.size()][estimators];
        total = new Summary(measures.size(), estimators);
    }

    static <X> List<Outcome> run(
            List<? extends Setting<X>> settings, List<Measure> measures, long replications, long seed, int threads) {
        if (replications < 2) {
            throw Check.refusal("replications", replications, "at least 2");
        }
        List<Simulation<X>> runs = settings.stream()
                .map(setting -> new Simulation<>(setting, measures, seed))
                .toList();
        List<Measure> centres = measures.stream()
                .filter(m -> m.kind == Measure.Kind.VARIANCE)
                .map(Measure::centre)
                .toList();
        if (!centres.isEmpty()) {
            List<Outcome> first = run(settings, centres, replications, seed, threads);
            for (int s = 0; s < runs.size(); s++) {
                for (int c = 0; c < centres.size(); c++) {
                    Figure[] bias = first.get(s).figures()[c];
                    Arrays.setAll(
                            runs.get(s)
                                    .biases[
                                    measures.stream()
                                            .map(Measure::name)
                                            .toList()
                                            .indexOf(centres.get(c).name())],
                            e -> bias[e].value());
                }
            }
        }
        long block = Math.max(8, Math.min(16 * CHUNK, replications / 32));
        long blocks = (replications + block - 1) / block;
        Workers.run(
                blocks * runs.size(),
                threads,
                task -> {
                    Simulation<X> run = runs.get((int) (task / blocks));
                    long from = task % blocks * block;
                    return Map.entry(run, run.summarise(from, Math.min(replications, from + block)));
                },
                done -> done.getKey().total.add(done.getValue()));
        return runs.stream().map(run -> run.outcome(replications)).toList();
    }

    private Summary summarise(long from, long to) {
        Summary summary = new Summary(measures.size(), estimators);
        int chunk = (int) Math.max(1, Math.min(Math.min(CHUNK, to - from), MOST_OBSERVATIONS / setting.observations()));
        double[][][] scores = new double[estimators][measures.size()][chunk];
        double[][] values =
                new double[measures.stream().mapToInt(m -> m.probe.size()).max().orElseThrow()][chunk];
        for (long start = from; start < to; start += chunk) {
            int count = (int) Math.min(chunk, to - start);
            List<X> samples = draw(start + 1, count);
            for (Call<X> call : calls) {
                if (samples.size() < count
                        || attempt(call, () -> samples, values, scores[call.estimator])
                                .isPresent()) {
                    oneByOne(call, start + 1, count, scores[call.estimator], summary.failures);
                }
            }
            for (int m = 0; m < measures.size(); m++) {
                for (int a = 0; a < estimators; a++) {
                    for (int b = 0; b <= a; b++) {
                        summary.tallies[m][a][b].add(scores[a][m], a == b ? ZEROS : scores[b][m], count);
                    }
                }
            }
        }
        return summary;
    }

    /** A chunk's samples, cut short if one of them cannot be drawn. */
    private List<X> draw(long first, int count) {
        List<X> samples = new ArrayList<>(count);
        try {
            for (int i = 0; i < count; i++) {
                Workers.checkCancelled();
                samples.add(setting.draw(seed, first + i));
            }
            return samples;
        } catch (IllegalArgumentException | ArithmeticException reportedWhenDrawnAlone) {
            return samples;
        }
    }

    /** Scores the samples, and returns what went wrong if not every score is finite. */
    private Optional<RuntimeException> attempt(
            Call<X> call, Supplier<List<X>> source, double[][] values, double[][] scores) {
        try {
            List<X> samples = source.get();
            call.answer.accept(samples, values);
            Optional<RuntimeException> fault = Optional.empty();
            for (int m : call.measures) {
                measures.get(m).score(values, samples.size(), truths[m], biases[m][call.estimator], scores[m]);
                for (int i = samples.size() - 1; i >= 0; i--) {
                    if (!Double.isFinite(scores[m][i])) {
                        fault = Optional.of(
                                new ArithmeticException("its " + measures.get(m) + " score is " + scores[m][i]));
                    }
                }
            }
            return fault;
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            Arrays.stream(call.measures).forEach(m -> scores[m][0] = Double.NaN);
            return Optional.of(e);
        }
    }

    /** Goes over a chunk that failed again, with the same samples, to find which of its replications did. */
    private void oneByOne(Call<X> call, long first, int count, double[][] scores, Failure[][] failures) {
        double[][] values = new double[measures.get(call.measures[0]).probe.size()][1];
        double[][] score = new double[measures.size()][1];
        for (int i = 0; i < count; i++) {
            Workers.checkCancelled();
            long replication = first + i;
            Optional<RuntimeException> fault =
                    attempt(call, () -> List.of(setting.draw(seed, replication)), values, score);
            for (int m : call.measures) {
                scores[m][i] = Double.isFinite(score[m][0]) ? score[m][0] : Double.NaN;
                if (Double.isNaN(scores[m][i]) && failures[m][call.estimator] == null) {
                    failures[m][call.estimator] = Failure.of(replication, fault.orElseThrow());
                }
            }
        }
    }

    private Outcome outcome(long replications) {
        Figure[][] figures = new Figure[measures.size()][estimators];
        for (int m = 0; m < figures.length; m++) {
            Measure measure = measures.get(m);
            for (int e = 0; e < estimators; e++) {
                Tally own = total.tallies[m][e][e];
                double value = own.count == 0 ? Double.NaN : own.mean + measure.offset(truths[m]);
                boolean variance = measure.kind == Measure.Kind.VARIANCE && own.count > 1;
                figures[m][e] = new Figure(value, own.standardError(), own.deviation(), replications - own.count)
                        .times(variance ? own.count / (own.count - 1.0) : 1);
            }
        }
        return new Outcome(
                setting,
                setting.labels(),
                measures,
                truths,
                figures,
                total.tallies,
                total.failures,
                replications,
                seed);
    }
}
