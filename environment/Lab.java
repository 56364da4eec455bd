import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Sets Lifelab up and runs it. All that it makes is in .lab and target, apart from Maven's and pip's own caches. */
public final class Lab {
    private static final String USAGE = """
            Usage: java environment/Lab.java [verb]
              (no verb)             open JupyterLab on the notebooks; options such as --no-browser go to it
              run [name] [--save]   execute the notebooks, or one by its name or path, into target/report;
                                    --save also stores the fresh outputs in the notebook
              run solutions[/name]  execute the solutions to the exercises, into target/report/solutions
              test                  run every check
              bench [workload...]   run the benchmarks, or some, beside their peers
              coverage              measure how often the confidence bounds hold""";

    private static final boolean WINDOWS = System.getProperty("os.name").startsWith("Windows");
    private static final Path JAVA_HOME = Path.of(System.getProperty("java.home"));
    private static final String JAVA = JAVA_HOME.resolve("bin").resolve("java").toString();
    private static final String CLASS_PATH =
            ".lab" + File.separator + "lib" + File.separator + "*" + File.pathSeparator + "target/benchmark";

    /** The subfolder of the notebooks that holds the solutions to their exercises. A lecturer may remove it. */
    private static final String SOLUTIONS = "solutions/";

    private final Path root;
    private final Path lab;

    /** A failure that one line explains. */
    private static final class Stop extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Stop(String message) {
            super(message);
        }
    }

    private interface Step {
        void run() throws IOException, InterruptedException;
    }

    private Lab(Path root) {
        this.root = root;
        lab = root.resolve(".lab");
    }

    public static void main(String[] arguments) throws InterruptedException {
        Runtime.getRuntime().addShutdownHook(new Thread(Lab::stopChildren));
        try {
            new Lab(findRoot()).dispatch(List.of(arguments));
        } catch (Stop | IOException e) {
            System.err.println("Lifelab: " + (e instanceof Stop ? e.getMessage() : e));
            System.exit(1);
        }
    }

    private void dispatch(List<String> arguments) throws IOException, InterruptedException {
        String verb = arguments.isEmpty() ? "" : arguments.get(0);
        List<String> rest = arguments.stream().skip(1).toList();
        if (List.of("help", "--help", "-h").contains(verb)) {
            System.out.println(USAGE);
        } else if (verb.isEmpty() || verb.startsWith("--")) {
            open(arguments);
        } else if (verb.equals("run")) {
            run(rest);
        } else if (arguments.equals(List.of("test"))) {
            test();
        } else if (verb.equals("bench")) {
            bench(rest);
        } else if (verb.equals("coverage")) {
            java("the coverage study", join(List.of("src/bench/Coverage.java"), rest));
        } else {
            throw new Stop("cannot do \"" + String.join(" ", arguments) + "\".\n" + USAGE);
        }
    }

    /** The server's other settings are in jupyter_server_config.py. */
    private void open(List<String> options) throws IOException, InterruptedException {
        setUp();
        execute("JupyterLab", join(List.of(python("venv"), "-m", "jupyterlab", "--ip=127.0.0.1"), options));
    }

    private void run(List<String> arguments) throws IOException, InterruptedException {
        List<String> picked = new ArrayList<>();
        for (String wanted : arguments) {
            picked.addAll(wanted.equals("--save") ? List.of() : pick(wanted));
        }
        setUp();
        String mode = arguments.contains("--save") ? "save" : "run";
        report(mode, picked.isEmpty() ? notebooks("") : picked, picked.isEmpty());
    }

    private void test() throws IOException, InterruptedException {
        setUp();
        environment("checks", "requirements-checks.txt");
        String checks = python("checks");
        execute("ruff", List.of(checks, "-m", "ruff", "check", "--no-cache", "environment", "src"));
        execute("ruff format", List.of(checks, "-m", "ruff", "format", "--no-cache", "--check", "environment", "src"));
        execute("mypy", List.of(checks, "-m", "mypy", "--config-file=environment/mypy.ini", "environment", "src"));
        // Classes that another build left would escape the compiler's checks.
        delete(root.resolve("target/classes"));
        maven("-Pchecks", "-Dlifelab.python=" + python("venv"), "verify");
        List<String> lessons = new ArrayList<>();
        for (String name : join(notebooks(""), notebooks(SOLUTIONS))) {
            // A notebook of the project's own names itself in its metadata. A user's, or a renamed copy, does not.
            String text = Files.readString(root.resolve("notebooks/" + name + ".ipynb"), StandardCharsets.ISO_8859_1);
            lessons.addAll(text.contains("\"lesson\": \"" + name + "\"") ? List.of(name) : List.of());
        }
        report("check", lessons, true);
        execute("the browser test", List.of(checks, "src/test/python/browser.py", JAVA));
        System.out.println("Every check passed.");
    }

    private void bench(List<String> workloads) throws IOException, InterruptedException {
        build();
        environment("peers", "requirements-peers.txt");
        List<String> sources = Stream.of("Benchmark", "Timing", "FirstCell")
                .map(n -> "src/bench/" + n + ".java")
                .toList();
        String javac = JAVA_HOME.resolve("bin/javac").toString();
        execute(
                "javac",
                join(List.of(javac, "-encoding", "UTF-8", "-cp", CLASS_PATH, "-d", "target/benchmark"), sources));
        java("the benchmark", join(List.of("Benchmark", python("peers"), "target/report"), workloads));
    }

    /** The notebooks in a subfolder of the notebooks' folder, or in "" for that folder, as names relative to it. */
    private List<String> notebooks(String subfolder) throws IOException {
        Path folder = root.resolve("notebooks/" + subfolder);
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            return files.filter(file -> file.toString().endsWith(".ipynb") && Files.isRegularFile(file))
                    .map(file -> subfolder + stem(file.toString()))
                    .sorted()
                    .toList();
        }
    }

    /** The notebook at a path; or those whose name or released name is, or begins with, a name such as "11". */
    private List<String> pick(String wanted) throws IOException {
        Path file = Path.of(wanted).toAbsolutePath().normalize();
        Path folder = root.resolve("notebooks");
        List<String> all = join(notebooks(""), notebooks(SOLUTIONS));
        if (wanted.endsWith(".ipynb") && Files.isRegularFile(file)) {
            String name = (file.getParent().endsWith(SOLUTIONS) ? SOLUTIONS : "") + stem(wanted);
            boolean ours = all.contains(name) && Files.isSameFile(file, folder.resolve(name + ".ipynb"));
            return List.of(ours ? name : file.toString());
        }
        String path = file.startsWith(folder) ? folder.relativize(file).toString() : wanted;
        String name = path.replace('\\', '/').replaceAll("^notebooks/|(\\.ipynb|/)$", "");
        Properties released = new Properties();
        released.load(new StringReader(Files.readString(root.resolve("environment/released-names.properties"))));
        boolean exact = wanted.endsWith(".ipynb") && released.containsValue(name);
        String pattern = Pattern.quote(name) + (exact ? "" : "([-/].*)?");
        List<String> found = all.stream()
                .filter(n -> n.matches(pattern) || released.getProperty(n, n).matches(pattern))
                .toList();
        if (found.isEmpty()) {
            throw new Stop("there is no notebook \"" + wanted + "\"; give a path, or choose from "
                    + String.join(", ", notebooks("")));
        }
        return found;
    }

    /** Executes notebooks, and writes the audits of the papers that they belong to. */
    private void report(String mode, List<String> picked, boolean withIndex) throws IOException, InterruptedException {
        execute(
                "a notebook",
                join(List.of(python("venv"), "environment/execute.py", mode, "notebooks", "target/report"), picked));
        List<String> names = new ArrayList<>(picked);
        names.removeIf(name -> name.endsWith(".ipynb") || name.startsWith(SOLUTIONS));
        if (!names.isEmpty()) {
            System.out.println("Writing the audits");
            String index = withIndex ? "index.html" : "-";
            java("the audits", join(List.of("dev.lifelab.notebook.Report", "target/report", index), names));
        }
        String page = withIndex ? "index" : picked.get(0).endsWith(".ipynb") ? stem(picked.get(0)) : picked.get(0);
        System.out.println("Open " + Path.of("target", "report", page + ".html"));
    }

    /** Runs a class or a source file with the library on its class path. */
    private void java(String what, List<String> arguments) throws IOException, InterruptedException {
        build();
        execute(what, join(join(List.of(JAVA, "-cp", CLASS_PATH), jvmOptions()), arguments));
    }

    /** The kernel's options, which the benchmark shares. A JVM that is given two collectors does not start. */
    private static List<String> jvmOptions() {
        boolean chosen = Stream.of("JJAVA_JVM_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
                .anyMatch(name -> System.getenv().getOrDefault(name, "").matches("(?s).*-XX:\\+Use\\w+GC\\b.*"));
        String ours = "-Djava.awt.headless=true -Dfile.encoding=UTF-8 " + (chosen ? "" : "-XX:+UseSerialGC ");
        return List.of((ours + System.getenv().getOrDefault("JJAVA_JVM_OPTS", "")).split("\\s+", 0));
    }

    private void setUp() throws IOException, InterruptedException {
        environment("venv", "requirements.txt");
        build();
    }

    private void build() throws IOException, InterruptedException {
        once(lab.resolve("lib"), "Building the library", List.of("pom.xml", "src/main", "docs"), () -> {
            delete(lab.resolve("build"));
            maven("-q", "-Dnotebook", "-Dmaven.test.skip=true", "package");
        });
    }

    private void environment(String name, String requirements) throws IOException, InterruptedException {
        if (!Files.exists(Path.of(python(name)))) {
            // The interpreter that it was made from may have gone.
            Files.deleteIfExists(lab.resolve(name).resolve("stamp"));
        }
        String file = "environment/" + requirements;
        once(lab.resolve(name), "Installing " + file, List.of(file), () -> {
            List<String> python = findPython();
            findMaven();
            execute(
                    "making the Python environment",
                    join(python, List.of("-m", "venv", lab.resolve(name).toString())));
            execute(
                    "pip",
                    List.of(
                            python(name),
                            "-m",
                            "pip",
                            "install",
                            "--quiet",
                            "--disable-pip-version-check",
                            "-r",
                            file));
        });
    }

    /** Makes a folder afresh unless its stamp matches the inputs. The stamp is written last, so an interrupted step is redone. */
    private void once(Path folder, String message, List<String> inputs, Step step)
            throws IOException, InterruptedException {
        Files.createDirectories(lab);
        try (FileChannel lock =
                FileChannel.open(lab.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            // A second launcher waits here; closing the channel lets it go on.
            lock.lock();
            Path stamp = folder.resolve("stamp");
            String digest = digest(inputs);
            if (!Files.exists(stamp) || !Files.readString(stamp).equals(digest)) {
                System.out.println(message);
                Files.deleteIfExists(stamp);
                delete(folder);
                step.run();
                Files.writeString(stamp, digest);
            }
        }
    }

    /** Covers the project's place too, because a Python environment does not survive a move. */
    private String digest(List<String> inputs) throws IOException {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            for (String input :
                    inputs.stream().filter(i -> Files.exists(root.resolve(i))).toList()) {
                try (Stream<Path> files = Files.walk(root.resolve(input))) {
                    for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                        digest.update(file.toString().getBytes(StandardCharsets.UTF_8));
                        digest.update(Files.readAllBytes(file));
                    }
                }
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private void maven(String... arguments) throws IOException, InterruptedException {
        execute("Maven", join(List.of(findMaven(), "--batch-mode", "--no-transfer-progress"), List.of(arguments)));
    }

    private void execute(String what, List<String> command) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(root.toFile()).inheritIO();
        Map<String, String> variables = builder.environment();
        // The kernel starts whichever java is first on the path, so put this one there.
        String path = variables.keySet().stream()
                .filter("PATH"::equalsIgnoreCase)
                .findFirst()
                .orElse("PATH");
        variables.put(path, JAVA_HOME.resolve("bin") + File.pathSeparator + variables.getOrDefault(path, ""));
        variables.put("JAVA_HOME", JAVA_HOME.toString());
        variables.put("JJAVA_JVM_OPTS", String.join(" ", jvmOptions()));
        variables.put("PYTHONUTF8", "1");
        variables
                .keySet()
                .removeIf(name -> name.startsWith("JUPYTER") || name.equals("PYTHONPATH") || name.equals("PYTHONHOME"));
        variables.put("JUPYTER_CONFIG_PATH", root.resolve("environment").toString());
        for (String name : List.of("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")) {
            variables.put(
                    name,
                    Files.createDirectories(lab.resolve("jupyter").resolve(name))
                            .toString());
        }
        if (builder.start().waitFor() != 0) {
            throw new Stop(what + " failed; see the messages above");
        }
    }

    private String python(String environment) {
        return lab.resolve(environment)
                .resolve(WINDOWS ? "Scripts/python.exe" : "bin/python")
                .toString();
    }

    private static String findMaven() {
        return onPath(WINDOWS ? "mvn.cmd" : "mvn")
                .orElseThrow(() -> new Stop("install Maven 3.6.3 or newer, with mvn on the PATH"));
    }

    private static List<String> findPython() throws IOException, InterruptedException {
        for (String name : List.of(
                "python3", "python", "py", "python3.14", "python3.13", "python3.12", "python3.11", "python3.10")) {
            Optional<String> found = onPath(WINDOWS ? name + ".exe" : name);
            if (found.isPresent()
                    && new ProcessBuilder(
                                            found.get(),
                                            "-c",
                                            "import sys, ensurepip, venv; sys.exit(sys.version_info < (3, 10))")
                                    .redirectErrorStream(true)
                                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                                    .start()
                                    .waitFor()
                            == 0) {
                return List.of(found.get());
            }
        }
        throw new Stop(
                "install Python 3.10 or newer with its venv module (on Debian and Ubuntu, python3-venv), on the PATH");
    }

    private static Optional<String> onPath(String program) {
        return Stream.of(System.getenv()
                        .getOrDefault("PATH", System.getenv().getOrDefault("Path", ""))
                        .split(File.pathSeparator, -1))
                .map(folder -> new File(folder.replace("\"", ""), program))
                .filter(file -> file.canExecute() && !file.isDirectory())
                .map(File::getAbsolutePath)
                .findFirst();
    }

    private static Path findRoot() {
        Path source = Path.of(System.getProperty("jdk.launcher.sourcefile", "environment/Lab.java"));
        Path root = source.toAbsolutePath().normalize().getParent().getParent();
        if (root == null || !Files.exists(root.resolve("pom.xml"))) {
            throw new Stop("start it from the project's folder, as java environment/Lab.java");
        }
        return root;
    }

    /** Ends what this launcher started, and gives JupyterLab time to stop its kernels. */
    private static void stopChildren() {
        List<ProcessHandle> started = ProcessHandle.current().descendants().toList();
        ProcessHandle.current().children().toList().forEach(child -> {
            child.destroy();
            child.onExit().completeOnTimeout(child, 10, TimeUnit.SECONDS).join();
        });
        started.forEach(ProcessHandle::destroy);
    }

    private static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    if (!file.toFile().delete()) {
                        throw new Stop("cannot replace " + file + "; stop any running kernel and try again");
                    }
                }
            }
        }
    }

    private static String stem(String name) {
        return new File(name).getName().replaceFirst("\\.ipynb$", "");
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
