package dev.lifelab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs every Java example in the manual, with the notebooks' imports. */
class ManualTest {
    static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(page))
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    /** Without its mark, a notebook would be taken for a user's and go untested. */
    @Test
    void everyNotebookThatIsLinkedToIsMarkedAsALesson() throws IOException {
        String links =
                Files.readString(Path.of("README.md")) + Files.readString(Path.of("notebooks/00-start-here.ipynb"));
        List<String> names = Pattern.compile("[(/]([\\w-]+)\\.ipynb\\)")
                .matcher(links)
                .results()
                .map(link -> link.group(1))
                .toList();
        assertThat(names).hasSizeGreaterThan(8);
        for (String name : names) {
            String notebook = Files.readString(Path.of("notebooks", name + ".ipynb"));
            assertThat(notebook.contains("\"lesson\": \"" + name + "\""))
                    .as(name)
                    .isTrue();
        }
    }

    @Test
    void everyExampleRuns(@TempDir Path folder) throws Exception {
        List<String> examples = new ArrayList<>(blocks(Path.of("README.md"), "java"));
        try (Stream<Path> pages = Files.list(Path.of("docs"))) {
            for (Path page :
                    pages.filter(file -> file.toString().endsWith(".md")).toList()) {
                examples.addAll(blocks(page, "java"));
            }
        }
        assertThat(examples).hasSizeGreaterThan(10);
        String imports = Files.readString(Path.of("notebooks/setup.jsh"))
                .lines()
                .filter(line -> line.startsWith("import "))
                .collect(Collectors.joining("\n"));
        Path source = Files.writeString(
                folder.resolve("Manual.java"),
                imports
                        + "import java.util.*; class Manual { public static void main(String[] arguments) throws Exception {{\n"
                        + String.join("}{\n", examples) + "}}}");
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, errors, errors, "-encoding", "UTF-8", "-cp", classPath, source.toString()))
                .as(errors::toString)
                .isZero();
        Testing.Run run = Testing.run(
                Path.of("notebooks"), Map.of(), Testing.JAVA, "-cp", classPath + File.pathSeparator + folder, "Manual");
        assertThat(run.exit())
                .as(run.output().replaceFirst("(?s).*?(?=Exception in thread)", ""))
                .isZero();
    }
}
