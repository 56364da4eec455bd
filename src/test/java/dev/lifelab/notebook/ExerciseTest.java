package dev.lifelab.notebook;

import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExerciseTest {
    @Test
    void acceptsThreeRightDigitsAtAnyMagnitudeAndRejectsAnErrorOfTwoPerCent() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            double answer = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
            double copied = Double.parseDouble(String.format(Locale.ROOT, "%.2e", answer));
            String key = Notebook.answerKey(answer, answer, answer, answer);
            assertThat(AnswerKey.mismatches(key, copied, answer * 1.02, answer * (1 - 1e-5), -answer))
                    .containsExactly(2, 4);
        }
    }

    @Test
    void acceptsEitherSideOfARoundingBoundaryAndSpecialValues() {
        String key = Notebook.answerKey(0.1225, 0.1225, 0, Double.POSITIVE_INFINITY, 1000);
        assertThat(AnswerKey.mismatches(key, 0.12249999, 0.12250001, -0.0, Double.POSITIVE_INFINITY, 999.9))
                .isEmpty();
    }

    @Test
    void aWrongAnswerFailsWithoutShowingTheRightOne() {
        String key = Notebook.answerKey(0.75, 42);
        Notebook.checkAnswer(key, Double.NaN, Double.NaN);
        Notebook.checkAnswer(key, 0.75, 42);
        assertThatIllegalStateException()
                .isThrownBy(() -> Notebook.checkAnswer(key, 0.75, Double.NaN))
                .withMessageContaining("no. 2")
                .withMessageNotContaining("42");
        assertRefused(() -> Notebook.checkAnswer(key, 0.75), "checks 2 value");
        assertRefused(() -> Notebook.checkAnswer("42", 42), "not a key");
        assertRefused(() -> Notebook.answerKey(Double.NaN), "NaN");
    }

    /** The solutions run with their keys, so this shows that every key in a lesson can be met. */
    @Test
    void eachSolutionHasTheKeysOfItsLessonAndAnswersThemAll() throws IOException {
        Path folder = Path.of("notebooks/solutions");
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            for (Path file : files.filter(f -> f.toString().endsWith(".ipynb")).toList()) {
                String solution = Files.readString(file);
                String name = file.getFileName().toString().replace(".ipynb", "");
                Path lesson = Path.of("notebooks", name + ".ipynb");
                if (Files.exists(lesson)) {
                    assertThat(keys(solution)).as(name).isEqualTo(keys(Files.readString(lesson)));
                    assertThat(solution.contains("\"lesson\": \"solutions/" + name + "\""))
                            .as("the mark of " + file)
                            .isTrue();
                    assertThat(solution.contains("Not answered yet"))
                            .as("a blank answer in " + file)
                            .isFalse();
                }
            }
        }
    }

    private static List<String> keys(String notebook) {
        return Pattern.compile("checkAnswer\\(\\\\\"([0-9a-f-]+)")
                .matcher(notebook)
                .results()
                .map(found -> found.group(1))
                .toList();
    }
}
