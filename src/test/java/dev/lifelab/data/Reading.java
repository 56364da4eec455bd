package dev.lifelab.data;

import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Assertions on one source, as it is read with some options. */
record Reading(Function<LifeDataReader, LifeData> source, LifeDataReader reader) {
    static Reading file(Path file) {
        return new Reading(reader -> reader.read(file), LifeData.reader());
    }

    static Reading fixture(String name) {
        return file(Path.of("src/test/resources/reader", name));
    }

    static Reading text(String... lines) {
        return new Reading(reader -> reader.parse(String.join("\n", lines)), LifeData.reader());
    }

    Reading with(UnaryOperator<LifeDataReader> options) {
        return new Reading(source, options.apply(reader));
    }

    /** The source gives these units, with no caution. */
    void gives(Units expected) {
        holds(expected).cautions();
    }

    /** The source gives these units, whatever its cautions. */
    Reading holds(Units expected) {
        assertThat(source.apply(reader).sorted()).isEqualTo(expected.data());
        return this;
    }

    /** There is one caution on each subject, in this order, and no other. */
    Reading cautions(String... subjects) {
        List<String> cautions = source.apply(reader).cautions();
        assertThat(cautions).hasSameSizeAs(subjects);
        for (int i = 0; i < subjects.length; i++) {
            assertThat(cautions.get(i)).contains(subjects[i]);
        }
        return this;
    }

    Reading isRefused(String... parts) {
        assertRefused(() -> source.apply(reader), parts);
        return this;
    }

    /** Checks that the refusal or the first caution gives this advice, and takes it. */
    Reading follow(String advice, UnaryOperator<LifeDataReader> options) {
        String message;
        try {
            message = source.apply(reader).cautions().get(0);
        } catch (IllegalArgumentException refusal) {
            message = refusal.getMessage();
        }
        assertThat(message).contains(advice);
        return with(options);
    }
}
