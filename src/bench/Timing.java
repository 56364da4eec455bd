import dev.lifelab.data.Sheet;
import dev.lifelab.study.Results;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** Times our side of a workload, runs its peers, checks that the answers agree, and keeps the table. */
final class Timing {
    private final String python;
    private final Path scratch;
    private final List<String> wanted;
    private final Map<String, double[]> peers = new HashMap<>();
    private Sheet times = Sheet.of("Seconds", "workload", "peer", "seconds", "peer_seconds");

    Timing(String python, Path scratch, List<String> wanted) {
        this.python = python;
        this.scratch = scratch;
        this.wanted = wanted;
    }

    Sheet times() {
        return times;
    }

    /** The command for a new JVM with this one's options and class path. */
    static String[] java(String... arguments) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(arguments));
        return command.toArray(String[]::new);
    }

    /** A peer's name in the table, its job in peers.py, and how near its answers must be to ours. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Peer(String name, String job, double[] ours, double[] tolerances) {
        /** Within five standard errors of the difference between two independent runs. */
        static Peer simulating(String name, String job, Results results) {
            Table table = results.table();
            return new Peer(
                    name,
                    job,
                    table.doubleColumn("value").asDoubleArray(),
                    table.doubleColumn("se").multiply(5 * Math.sqrt(2)).asDoubleArray());
        }

        static Peer within(double relative, String name, String job, double[] ours) {
            return new Peer(
                    name,
                    job,
                    ours,
                    Arrays.stream(ours).map(x -> relative * Math.abs(x)).toArray());
        }
    }

    boolean wants(String workload) {
        return wanted.isEmpty() || wanted.contains(workload);
    }

    void simulate(String workload, Supplier<Results> work) {
        if (wants(workload)) {
            compare(workload, work, Peer.simulating("numpy", workload, work.get()));
        }
    }

    void compare(String workload, Supplier<?> work, Peer... rivals) {
        if (wants(workload)) {
            System.out.println("Timing " + workload);
            double seconds = median(work, 10);
            for (Peer peer : rivals) {
                record(
                        workload,
                        seconds,
                        peer,
                        peers.computeIfAbsent(
                                peer.job, job -> numbers(python, "src/bench/peers.py", job, scratch.toString())));
            }
        }
    }

    /** {@code theirs} is the peer's time and then its answers. */
    private void record(String workload, double seconds, Peer peer, double[] theirs) {
        for (int i = 0; i < peer.ours.length; i++) {
            if (!(Math.abs(peer.ours[i] - theirs[i + 1]) <= peer.tolerances[i])) {
                throw new IllegalStateException(workload + ": answer " + i + " is " + peer.ours[i] + ", but "
                        + peer.name + " has " + theirs[i + 1]);
            }
        }
        times = times.row(workload, peer.name, seconds, theirs[0]);
    }

    /** Each side's time is the median of five processes. */
    void firstCell(Peer numpy) {
        double[] ours = medianRun(java("FirstCell"));
        double[] theirs = medianRun(python, "src/bench/peers.py", "first-cell", scratch.toString());
        record(
                "first-cell",
                ours[0],
                new Peer("numpy", "", Arrays.copyOfRange(ours, 1, ours.length), numpy.tolerances),
                theirs);
    }

    /** Writes samples where the peers can read them, one a line. */
    List<double[]> share(String name, Stream<double[]> samples) throws IOException {
        List<double[]> all = samples.toList();
        Files.write(
                scratch.resolve(name + ".txt"),
                all.stream()
                        .map(row ->
                                Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(" ")))
                        .toList());
        return all;
    }

    /** After a warm-up, the median of at least five runs that last at least five seconds. The peers keep the same rule. */
    static double median(Supplier<?> work, int warmUpSeconds) {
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

    private static double[] medianRun(String... command) {
        return Stream.generate(() -> numbers(command))
                .limit(5)
                .sorted((a, b) -> Double.compare(a[0], b[0]))
                .toList()
                .get(2);
    }

    private static double[] numbers(String... command) {
        return output(command).lines().mapToDouble(Double::parseDouble).toArray();
    }

    static String output(String... command) {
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
