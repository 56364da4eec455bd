import dev.lifelab.data.LifeData;
import dev.lifelab.data.Sheet;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Fit;
import dev.lifelab.notebook.Export;
import dev.lifelab.paper.GammaReliability;
import dev.lifelab.paper.Thesis;
import dev.lifelab.study.Measure;
import dev.lifelab.study.Results;
import dev.lifelab.study.Study;
import dev.lifelab.study.SystemStudy;
import dev.lifelab.system.StressStrength;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** Times each workload through the public API, then its peers, and checks that their answers agree. */
public final class Benchmark {
    private static final Study GAMMA = GammaReliability.study(4);
    private static final int[] SIZES = {10, 30, 50, 100};
    private static final int FITS = 2000;
    /** Stops a Weibull(1.5, 100) test with about a quarter of its units running. */
    private static final double STOP = 124;

    private final String python;
    private final Path weibullData;
    private final Map<String, double[]> peers = new HashMap<>();
    private Sheet times = Sheet.of("Seconds", "workload", "peer", "seconds", "peer_seconds");

    private Benchmark(String python, Path weibullData) {
        this.python = python;
        this.weibullData = weibullData;
    }

    public static void main(String[] arguments) throws IOException {
        if (arguments[0].equals("heap")) {
            long start = System.nanoTime();
            Results results = GAMMA.sampleSizes(30).simulate(100_000_000, 1);
            System.out.println("1e8 replications in a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MB took "
                    + (System.nanoTime() - start) / 1_000_000_000 + " s. MLE's IMSE: " + results.figure("MLE", "IMSE")
                    + ", exactly " + GAMMA.sampleSizes(30).exact().figure("MLE", "IMSE"));
            return;
        }
        Benchmark benchmark = new Benchmark(arguments[0], Files.createTempFile("lifelab", ".txt"));
        benchmark.weibullData.toFile().deleteOnExit();
        benchmark.run();
        Export.save(benchmark.times, arguments[1] + "/benchmark.csv");
        Table table = benchmark.times.table();
        System.out.println(Sheet.of(table.addColumns(table.doubleColumn("peer_seconds")
                .divide(table.doubleColumn("seconds"))
                .setName("times as fast"))));
        Sheet scaling = Sheet.of("Scaling of the sufficient workload", "replications", "seconds")
                .rows(List.of(30_000, 300_000, 3_000_000), n -> List.of(n, median(() -> GAMMA.simulate(n, 1), 2)));
        Export.save(scaling, arguments[1] + "/benchmark-scaling.csv");
        System.out.println(scaling);
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        System.out.print(output(
                java,
                "-Xmx256m",
                "-Dfile.encoding=UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                "src/bench/Benchmark.java",
                "heap"));
    }

    private void run() throws IOException {
        double[][] lives = IntStream.range(0, FITS)
                .mapToObj(i -> Weibull.of(1.5, 100).sample(50, i))
                .toArray(double[][]::new);
        Files.write(
                weibullData,
                Arrays.stream(lives)
                        .map(row -> Arrays.stream(row)
                                .mapToObj(t -> Double.toString(t > STOP ? -STOP : t))
                                .collect(Collectors.joining(" ")))
                        .toList());
        double[] noise = tolerances(GAMMA.simulate(100_000, 1));
        compare(
                "samples",
                () -> GAMMA.drawingEveryObservation().simulate(100_000, 1),
                Benchmark::values,
                new Peer("numpy", "samples", noise),
                new Peer("numba", "numba", noise));
        compare(
                "sufficient",
                () -> GAMMA.simulate(100_000, 1),
                Benchmark::values,
                new Peer("numpy", "samples", noise),
                new Peer("numpy-same-method", "sufficient", noise));
        compare(
                "exact",
                GAMMA::exact,
                Benchmark::values,
                new Peer("numpy", "samples", noise),
                new Peer("numpy-same-method", "exact", relative(values(GAMMA.exact()), 1e-7)));
        SystemStudy table = SystemStudy.of(StressStrength.single(), Thesis.law(2), Thesis.law(4))
                .sampleSizes(SIZES, SIZES)
                .compare(Thesis.ESTIMATORS)
                .measure(Measure.mse());
        compare(
                "stress-strength",
                () -> table.simulate(10_000, 1),
                Benchmark::values,
                new Peer("numpy", "stress-strength", tolerances(table.simulate(10_000, 1))));
        Supplier<double[]> fits = () -> Arrays.stream(lives)
                .parallel()
                .map(Benchmark::fit)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        // The peers' optimisers stop at about four digits.
        double[] digits = relative(Arrays.copyOf(fits.get(), 40), 1e-3);
        compare(
                "weibull-fit",
                fits,
                answers -> answers,
                new Peer("scipy", "scipy", digits),
                new Peer("lifelines", "lifelines", digits));
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Peer(String name, String job, double[] tolerances) {}

    private <T> void compare(String workload, Supplier<T> work, Function<T, double[]> answers, Peer... rivals) {
        System.out.println("Timing " + workload);
        double seconds = median(work, 10);
        double[] ours = answers.apply(work.get());
        for (Peer peer : rivals) {
            double[] theirs = peers.computeIfAbsent(
                    peer.job(),
                    job -> output(python, "src/bench/peers.py", job, weibullData.toString())
                            .lines()
                            .mapToDouble(Double::parseDouble)
                            .toArray());
            for (int i = 0; i < peer.tolerances().length; i++) {
                if (!(Math.abs(ours[i] - theirs[i + 1]) <= peer.tolerances()[i])) {
                    throw new IllegalStateException(workload + ": answer " + i + " is " + ours[i] + ", but "
                            + peer.name() + " has " + theirs[i + 1]);
                }
            }
            times = times.row(workload, peer.name(), seconds, theirs[0]);
        }
    }

    private static double[] fit(double[] lives) {
        double[] observed = new double[lives.length];
        boolean[] failed = new boolean[lives.length];
        for (int i = 0; i < lives.length; i++) {
            failed[i] = lives[i] <= STOP;
            observed[i] = Math.min(lives[i], STOP);
        }
        Fit fit = Fit.of(Family.WEIBULL, LifeData.of(observed, failed));
        return new double[] {fit.parameter("shape"), fit.parameter("scale")};
    }

    /** After a warm-up, the median of at least five runs that last at least five seconds. The peers keep the same rule. */
    private static double median(Supplier<?> work, int warmUpSeconds) {
        for (long start = System.nanoTime(); System.nanoTime() - start < warmUpSeconds * 1_000_000_000L; ) {
            Objects.requireNonNull(work.get());
        }
        List<Double> seconds = new ArrayList<>();
        for (long first = System.nanoTime(); seconds.size() < 5 || System.nanoTime() - first < 5e9; ) {
            long start = System.nanoTime();
            Objects.requireNonNull(work.get());
            seconds.add((System.nanoTime() - start) / 1e9);
        }
        return seconds.stream().sorted().toList().get(seconds.size() / 2);
    }

    private static double[] values(Results results) {
        return results.table().doubleColumn("value").asDoubleArray();
    }

    /** Five standard errors of the difference between two independent runs. */
    private static double[] tolerances(Results results) {
        return relative(results.table().doubleColumn("se").asDoubleArray(), 5 * Math.sqrt(2));
    }

    private static double[] relative(double[] values, double factor) {
        return Arrays.stream(values).map(x -> x * factor).toArray();
    }

    private static String output(String... command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(String.join(" ", command) + " failed");
            }
            return text;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
