package dev.lifelab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lifelab.data.LifeData;
import dev.lifelab.distribution.ExponentiatedWeibull;
import dev.lifelab.distribution.Gamma;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Lognormal;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.estimate.NoEstimateException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** What the tests share. */
public final class Testing {
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private Testing() {}

    public static void assertClose(double actual, double expected, double relative) {
        assertThat(actual).isCloseTo(expected, within(Double.isFinite(expected) ? relative * Math.abs(expected) : 0));
    }

    public static void assertRefused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(IllegalArgumentException.class).hasMessageContainingAll(words);
    }

    public static void assertNoEstimate(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(NoEstimateException.class).hasMessageContainingAll(words);
    }

    public static List<Map<String, String>> reference(String name) {
        return rows(Path.of("src/test/resources/reference", name + ".csv"));
    }

    public static List<Map<String, String>> rows(Path file) {
        try (CSVParser parser = CSVParser.parse(
                file,
                StandardCharsets.UTF_8,
                CSVFormat.DEFAULT.builder().setHeader().get())) {
            return parser.stream().map(CSVRecord::toMap).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static LifeData data(String name) {
        return LifeData.read("notebooks/data/" + name + ".csv");
    }

    /** A distribution as the reference files write it. */
    public static Lifetime distribution(String family, String parameters) {
        double[] p = Arrays.stream(parameters.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return switch (family) {
            case "gamma" -> Gamma.of(p[0], p[1]);
            case "weibull" -> Weibull.of(p[0], p[1]);
            case "lognormal" -> Lognormal.of(p[0], p[1]);
            default -> ExponentiatedWeibull.of(p[0], p[1], p[2]);
        };
    }

    /** A process's exit code and all that it printed. */
    public record Run(int exit, String output) {}

    public static Run run(Path folder, Map<String, String> variables, String... command) throws Exception {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().putAll(variables);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Run(process.waitFor(), output);
    }
}
