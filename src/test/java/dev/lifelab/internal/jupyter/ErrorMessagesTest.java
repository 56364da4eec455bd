package dev.lifelab.internal.jupyter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import jdk.jshell.JShell;
import jdk.jshell.SnippetEvent;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mistakes in a real JShell. The browser test covers the hooks that bring these messages to a notebook. */
class ErrorMessagesTest {
    private static JShell shell;

    @BeforeAll
    static void start() {
        shell = JShell.builder().executionEngine("local").build();
        shell.addToClasspath(System.getProperty("java.class.path"));
        List.of(
                        "import dev.lifelab.data.*;",
                        "import dev.lifelab.estimate.*;",
                        "var data = LifeData.of(1, 2, 4);",
                        "LifeData lost;",
                        "double f(double rate) { return 2 * rat; }",
                        "int size(LifeDate x) { return 1; }",
                        "int inverse(int n) {\nreturn 1 / n;\n}")
                .forEach(shell::eval);
    }

    @AfterAll
    static void stop() {
        shell.close();
    }

    private static List<String> error(String code) {
        SnippetEvent event = shell.eval(code).get(0);
        ErrorMessages messages = new ErrorMessages(shell);
        return event.exception() == null ? messages.ofRejected(event.snippet()) : messages.ofThrown(event.exception());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Family.WEIBUL                  | Did you mean "WEIBULL"?
            data.longesttime()             | Did you mean "longestTime"?
            Famly.WEIBULL                  | Did you mean "Family"?
            f(1)                           | "rat" in f is not known. Did you mean "rate"?
            size(data)                     | "LifeDate" in size is not known
            data.failures                  | needs brackets
            data.longestTime               | needs brackets
            count <- 3                     | var count =
            2.0 ^ 3                        | pow(x, y)
            LifeData.read('fans.csv')      | double quotation marks
            LifeData.of("1")               | no suitable method
            Quantity.quantile(10)          | for 10%, write 0.1
            Fit.of(Family.WEIBULL, lost)   | LifeData is null
            lost.size()                    | variable lost is null
            """)
    void theFirstLineSaysWhatIsWrongAndNoStackFollows(String code, String message) {
        List<String> lines = error(code);
        assertThat(lines.get(0)).contains(message);
        assertThat(lines).noneMatch(line -> line.contains("dev.lifelab"));
    }

    @Test
    void anExceptionIsTracedThroughTheUsersOwnLines() {
        assertThat(error("1 + inverse(0)"))
                .containsExactly("ArithmeticException: / by zero", "|   return 1 / n;", "|   1 + inverse(0)");
    }
}
