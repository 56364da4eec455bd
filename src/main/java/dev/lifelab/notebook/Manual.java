package dev.lifelab.notebook;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The pages of the manual, which the build puts into the jar. */
final class Manual {
    private Manual() {}

    /** A page under its file's name, without the ending. */
    record Page(String name, String markdown) {
        /** The paragraphs, items and table rows, without code blocks and without the marks of links and emphasis. */
        Stream<Passage> passages() {
            List<Passage> passages = new ArrayList<>();
            for (String line : markdown.replaceAll("(?s)```.*?```", "").lines().toList()) {
                String text = line.replaceAll("\\[([^]]*)]\\([^)]*\\)", "$1")
                        .replaceAll("^[|-] | \\|$|\\*\\*", "")
                        .replace(" | ", ": ");
                if (!line.isBlank() && !line.startsWith("#") && !line.startsWith("|-")) {
                    passages.add(new Passage(name, text));
                }
            }
            return passages.stream();
        }
    }

    record Passage(String page, String text) {}

    static List<Page> pages() {
        return Stream.of(resource("manual.txt").split("\f", -1))
                .filter(page -> !page.isEmpty())
                .map(page -> page.split("\n", 2))
                .map(parts -> new Page(parts[0], parts[1]))
                .toList();
    }

    static String resource(String name) {
        try (InputStream in = Manual.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException("this build has no help; Maven's build adds it");
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
