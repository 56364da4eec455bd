package dev.lifelab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher on a copy of the project in a path with spaces, with scripts in place of Maven and Python. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the stand-ins are shell scripts")
class LauncherTest {
    private static final String PYTHON = """
            [ "$2" = venv ] && /bin/mkdir -p "$3/bin" && /bin/cp "$0" "$3/bin/python"
            [ "$2" = pip ] && [ -e broken ] && exit 1
            [ "$2" = jupyterlab ] && echo "$* $JUPYTER_CONFIG_DIR"
            [ "$1" = environment/kernel.py ] && echo "$*"
            [ "$1" = environment/execute.py ] && echo "[$*]" && [ "$2" = check ] && exit 1
            exit 0""";

    @Test
    void setsUpOnceRedoesWhatChangedAndNamesWhatIsMissing(@TempDir Path folder) throws Exception {
        Path root = folder.toRealPath().resolve("my lab");
        for (String file : List.of(
                "pom.xml",
                "environment/Lab.java",
                "environment/requirements.txt",
                "environment/released-names.properties",
                "notebooks/00-start-here.ipynb")) {
            Files.createDirectories(root.resolve(file).getParent());
            Files.copy(Path.of(file), root.resolve(file));
        }
        Path source = Files.writeString(
                Files.createDirectories(root.resolve("src/main")).resolve("A.java"), "one");
        assertThat(launch(root, 1)).contains("install Python 3.10", "install Maven", " maven\n");
        script(root, "python3", PYTHON);
        script(root, "mvn", "echo Apache Maven 3.6.0");
        assertThat(launch(root, 1)).contains("install Maven").doesNotContain("install Python");
        script(root, "mvn", "/bin/mkdir -p .lab/lib");

        Files.createFile(root.resolve("broken"));
        assertThat(launch(root, 1)).contains("pip failed");
        Files.delete(root.resolve("broken"));
        assertThat(launch(root, 0))
                .contains(
                        "Installing",
                        "Building",
                        "--ip=127.0.0.1",
                        root.resolve(".lab/jupyter").toString())
                .doesNotContain("token");
        assertThat(launch(root, 0)).doesNotContain("Installing", "Building");
        assertThat(launch(root, 0, "--ip=localhost")).contains("--ip=localhost").doesNotContain("127.0.0.1");
        assertThat(launch(root, 0, "install-kernel", "--prefix", "here")).contains("kernel.py " + root.resolve("here"));
        assertThat(launch(root, 1, "install-kernel", "--prefix")).contains("Usage");

        // A step that fails leaves the environment that worked.
        Path requirements = root.resolve("environment/requirements.txt");
        String pinned = Files.readString(requirements);
        Files.writeString(requirements, "other");
        Files.createFile(root.resolve("broken"));
        assertThat(launch(root, 1)).contains("pip failed");
        Files.delete(root.resolve("broken"));
        Files.writeString(requirements, pinned);
        assertThat(launch(root, 0)).doesNotContain("Installing");

        Files.writeString(source, "two");
        assertThat(launch(root, 0)).contains("Building").doesNotContain("Installing");

        assertThat(launch(root, 1, "run", "nothing")).contains("no notebook \"nothing\"", "start-here");
        assertThat(launch(root, 1, "jump")).contains("Usage");

        Path elsewhere = Files.writeString(folder.toRealPath().resolve("mine.ipynb"), "{}");
        assertThat(launch(root, 0, "run", "../mine.ipynb")).contains("target/report " + elsewhere + "]", "mine.html");
        assertThat(launch(root, 1, "run", "../start-here.ipynb")).contains("no notebook");

        Files.copy(root.resolve("notebooks/00-start-here.ipynb"), root.resolve("notebooks/00-start-here-Copy1.ipynb"));
        Files.write(root.resolve("notebooks/mine.ipynb"), new byte[] {-1});
        assertThat(launch(root, 1, "test")).contains("check notebooks target/report 00-start-here]");

        Path solution =
                Files.createDirectories(root.resolve("notebooks/solutions")).resolve("00-start-here.ipynb");
        Files.writeString(solution, "{\"lesson\": \"solutions/00-start-here\"}");
        assertThat(launch(root, 1, "test")).contains("target/report 00-start-here solutions/00-start-here]");
        assertThat(launch(root, 0, "run", "solutions", "solutions/00", solution.toString()))
                .contains("target/report" + " solutions/00-start-here".repeat(3) + "]");
    }

    @Test
    void aJdkThatIsTooOldCanStillRunTheLauncher(@TempDir Path folder) {
        String[] arguments = {"--release", "11", "-d", folder.toString(), "environment/Lab.java"};
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .isZero();
    }

    @Test
    void runTakesEveryReleasedNameAndPath(@TempDir Path folder) throws Exception {
        Path root = folder.toRealPath();
        try (Stream<Path> lessons = Files.list(Path.of("notebooks"))) {
            for (Path file : Stream.concat(
                            Stream.of("pom.xml", "environment/Lab.java", "environment/released-names.properties")
                                    .map(Path::of),
                            lessons)
                    .filter(Files::isRegularFile)
                    .toList()) {
                Files.createDirectories(root.resolve(file).getParent());
                Files.copy(file, root.resolve(file));
            }
        }
        // A stand-in that fails ends the run once the chosen notebooks are printed.
        script(root, "python3", PYTHON.replace("= check", "= run"));
        script(root, "mvn", "/bin/mkdir -p .lab/lib");
        String[] released = """
                start-here gamma-reliability gamma-reliability-2-tables exponential-bayes exponential-bayes-2-tables
                gamma-parameters gamma-parameters-2-tables exponential-five-methods exponential-five-methods-2-tables
                stress-strength-1-theory stress-strength-1b-estimators stress-strength-2-tables stress-strength-2b-slips
                stress-strength-3-inference stress-strength-3b-models your-data what-if your-paper referee""".split("\\s+", 0);
        assertThat(numbers(root, Stream.of(released).map(name -> "notebooks/" + name + ".ipynb")))
                .isEqualTo("00 11 12 21 22 31 32 41 42 51 52 53 54 55 56 61 62 63 64");
        assertThat(numbers(root, Stream.of("gamma-reliability", "stress-strength", "stress-strength-2", "referee")))
                .isEqualTo("11 12 51 52 53 54 55 56 53 64");
        assertThat(numbers(root, Stream.of("21", "61-your-data", root + "/notebooks/what-if.ipynb")))
                .isEqualTo("21 61 62");
    }

    /** The numbers of the lessons that {@code run} chooses. */
    private static String numbers(Path root, Stream<String> names) throws Exception {
        String output = launch(root, 1, Stream.concat(Stream.of("run"), names).toArray(String[]::new));
        return output.replaceAll("(?s).*target/report (.*)].*", "$1").replaceAll("-\\S+", "");
    }

    private static void script(Path root, String name, String body) throws IOException {
        Path file = Files.createDirectories(root.resolve("bin")).resolve(name);
        assertThat(Files.writeString(file, "#!/bin/sh\n" + body + "\n").toFile().setExecutable(true))
                .isTrue();
    }

    private static String launch(Path root, int exit, String... arguments) throws Exception {
        Testing.Run run = Testing.run(
                root,
                Map.of("PATH", root.resolve("bin").toString()),
                Stream.concat(Stream.of(Testing.JAVA, "environment/Lab.java"), Stream.of(arguments))
                        .toArray(String[]::new));
        assertThat(run.exit()).as(run.output()).isEqualTo(exit);
        return run.output();
    }
}
