package dev.lifelab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The library outside its checkout, as docs/setup.md describes. The launcher's test verb supplies the kernel. */
@EnabledIfSystemProperty(named = "lifelab.python", matches = ".+")
class InstalledTest {
    private static final Path SETUP = Path.of("docs/setup.md");
    private static final String MAVEN = File.separatorChar == '/' ? "mvn" : "mvn.cmd";
    /** A repository of the test's own, so that the user's gets no build that they did not ask for. */
    private static final Path REPOSITORY = Path.of(".lab/maven").toAbsolutePath();

    @BeforeAll
    static void installFromAClone(@TempDir Path folder) throws Exception {
        Path origin = Files.createDirectories(folder.resolve("origin"));
        try (Stream<Path> files = Stream.concat(Stream.of(Path.of("pom.xml")), Files.walk(Path.of("src/main")))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.createDirectories(origin.resolve(file).getParent());
                Files.copy(file, origin.resolve(file));
            }
        }
        succeed(origin, "git", "init", "--quiet");
        succeed(origin, "git", "add", ".");
        succeed(
                origin,
                "git",
                "-c",
                "user.name=test",
                "-c",
                "user.email=test@example.invalid",
                "-c",
                "commit.gpgsign=false",
                "commit",
                "--quiet",
                "-m",
                "Test");
        succeed(folder, "git", "clone", "--quiet", origin.toUri().toString(), "a clone");
        succeed(
                folder.resolve("a clone"),
                MAVEN,
                "--batch-mode",
                "--quiet",
                "-Dmaven.repo.local=" + REPOSITORY,
                "install");
        assertThat(folder.resolve("a clone/target"))
                .isDirectoryContaining("glob:**-sources.jar")
                .isDirectoryContaining("glob:**-javadoc.jar");
    }

    @Test
    void anotherProjectReproducesAnAudit(@TempDir Path project) throws Exception {
        Files.writeString(
                project.resolve("pom.xml"),
                "<project><modelVersion>4.0.0</modelVersion><groupId>example</groupId><artifactId>user</artifactId><version>1</version><dependencies>"
                        + ManualTest.blocks(SETUP, "xml").get(0) + "</dependencies></project>");
        Files.writeString(project.resolve("User.java"), """
                import dev.lifelab.notebook.*;
                import dev.lifelab.paper.*;
                class User {
                    public static void main(String[] arguments) {
                        System.out.println(GammaReliability.audit());
                        Export.save(Charts.audit(ExponentialBayes.audit()), "audit.png");
                    }
                }""");
        succeed(
                project,
                MAVEN,
                "--batch-mode",
                "--quiet",
                "-Dmaven.repo.local=" + REPOSITORY,
                "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies");
        assertThat(succeed(
                        project, Testing.JAVA, "-Djava.awt.headless=true", "-cp", "target/dependency/*", "User.java"))
                .containsPattern("1798 +1490 +308 +0");
        assertThat(project.resolve("audit.png")).isNotEmptyFile();
    }

    @Test
    void aNotebookInAnyFolderLoadsTheLibraryAndItsFaultsAreCaught(@TempDir Path folder) throws Exception {
        notebook(
                folder.resolve("mine.ipynb"),
                ManualTest.blocks(SETUP, "text").get(0),
                "Study.of(Gamma.of(2, 1.5)).sampleSizes(5).compare(MLE).measure(mse()).exact()",
                "FitCharts.kaplanMeier(LifeData.of(1, 2, 3))",
                "Study.class.getProtectionDomain().getCodeSource().getLocation()");
        Testing.Run saved = execute(folder, "save", "mine");
        assertThat(saved.exit()).as(saved.output()).isZero();
        String stored = Files.readString(folder.resolve("mine.ipynb"));
        assertThat(stored)
                .contains("<td>0.22500</td>", "image/png", ".lab/maven/dev/lifelab")
                .doesNotContain("stderr");

        Files.writeString(folder.resolve("stale.ipynb"), stored.replace("0.22500", "0.22600"));
        notebook(folder.resolve("failing.ipynb"), "Integer.parseInt(\"x\")");
        Testing.Run checked = execute(folder, "check", "mine", "stale", "failing");
        assertThat(checked.exit()).isEqualTo(1);
        assertThat(checked.output())
                .contains("mine: ok", "stale: FAILED", "stale output", "failing: FAILED", "NumberFormatException");
    }

    @Test
    void anyJavaNotebookRunsFromItsOwnFolderAndStopsAtAFalseClaim(@TempDir Path folder) throws Exception {
        Path own = Files.createDirectories(folder.resolve("my work"));
        Files.writeString(own.resolve("lives.csv"), "time\n3\n4\n");
        notebook(
                own.resolve("mine.ipynb"),
                "pow(LifeData.read(\"lives.csv\").totalTime(), 3)",
                "explore(Slider.of(\"t\", 1, 3), t -> FitCharts.kaplanMeier(LifeData.of(t)));",
                "check(\"it rains\", false);");
        Files.writeString(own.resolve("snake.ipynb"), """
                {"nbformat":4,"nbformat_minor":4,"cells":[],
                 "metadata":{"kernelspec":{"name":"python3","display_name":"Python 3","language":"python"}}}""");
        Files.writeString(own.resolve("torn.ipynb"), "{");
        Testing.Run run = execute(folder, "run", "my work/snake.ipynb", "my work/torn.ipynb", "my work/mine.ipynb");
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.output())
                .contains("snake.ipynb is a python notebook", "torn.ipynb cannot be read", "does not hold: it rains")
                .doesNotContain("Traceback");
        assertThat(folder.resolve("report/mine.ipynb"))
                .content()
                .contains("343.0", "image/png")
                .doesNotContain("widget");
    }

    @Test
    void theInstalledKernelHasTheLibraryInAnyFolder(@TempDir Path folder) throws Exception {
        succeed(
                Path.of("").toAbsolutePath(),
                Testing.JAVA,
                "environment/Lab.java",
                "install-kernel",
                "--prefix",
                folder.toString());
        notebook(folder.resolve("mine.ipynb"), "LifeData.read(dataFile(\"genfan.csv\")).size() * 1000 + 7");
        Testing.Run run = Testing.run(
                folder,
                Map.of("JUPYTER_PATH", folder.resolve("share/jupyter").toString()),
                System.getProperty("lifelab.python"),
                "-m",
                "nbconvert",
                "--execute",
                "--ExecutePreprocessor.kernel_name=lifelab",
                "--to=markdown",
                "--stdout",
                "mine.ipynb");
        assertThat(run.output()).contains("70007");
    }

    private static Testing.Run execute(Path folder, String mode, String... names) throws Exception {
        Stream<String> command = Stream.of(
                System.getProperty("lifelab.python"),
                Path.of("environment/execute.py").toAbsolutePath().toString(),
                mode,
                ".",
                "report");
        // The kernel splits its own options at spaces, which the repository's path may have.
        Map<String, String> variables = Map.of(
                "JDK_JAVA_OPTIONS",
                "\"-Dmaven.repo.local=" + REPOSITORY.toString().replace('\\', '/') + "\"");
        return Testing.run(
                folder, variables, Stream.concat(command, Stream.of(names)).toArray(String[]::new));
    }

    private static void notebook(Path file, String... sources) throws IOException {
        String cell =
                "{\"cell_type\":\"code\",\"metadata\":{},\"outputs\":[],\"execution_count\":null,\"source\":\"%s\"}";
        Files.writeString(
                file,
                Stream.of(sources)
                        .map(source ->
                                cell.formatted(source.replace("\"", "\\\"").replace("\n", "\\n")))
                        .collect(Collectors.joining(
                                ",", "{\"nbformat\":4,\"nbformat_minor\":4,\"metadata\":{},\"cells\":[", "]}")));
    }

    private static String succeed(Path folder, String... command) throws Exception {
        Testing.Run run = Testing.run(folder, Map.of(), command);
        assertThat(run.exit()).as(run.output()).isZero();
        return run.output();
    }
}
