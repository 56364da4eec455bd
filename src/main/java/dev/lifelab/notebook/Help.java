package dev.lifelab.notebook;

import dev.lifelab.internal.jupyter.HtmlText;
import dev.lifelab.internal.jupyter.KernelBridge.Output;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One page of help, written as text and as HTML from the index that the build makes of the Javadoc. */
final class Help {
    private static final List<String> GROUPS =
            List.of("distribution", "data", "model", "estimate", "bayes", "system", "study", "paper", "notebook");

    private final List<Entry> entries = read();
    private final StringBuilder text = new StringBuilder();
    private final StringBuilder html = new StringBuilder();

    /** A call with its signature and return type; or, with no name, a type with its package and supertypes. */
    private record Entry(String type, String name, String heading, String related, String doc, String example) {
        boolean isType() {
            return name.isEmpty();
        }

        /** The first sentence, unless a later one warns against use. */
        String sentence() {
            return doc.contains("not for use")
                    ? doc
                    : doc.replaceFirst("(?<=\\.)(?<!\\beq\\.|[A-Z][a-z]{3,12} [A-Z]\\.) [^a-z0-9].*", "");
        }

        /** What a reader may call it. */
        Stream<String> names() {
            return isType() ? Stream.of(type, type.replaceFirst(".*\\.", "")) : Stream.of(name, type + "." + name);
        }
    }

    private Help() {}

    static Output topics() {
        Help page = new Help();
        page.paragraph("Ask for a type, as in help(\"Study\"), or for one call, as in help(\"Study.simulate\").");
        String manual = System.getenv("LIFELAB_MANUAL");
        if (manual != null) {
            Path start = Path.of("").toAbsolutePath().relativize(Path.of(manual, "README.md"));
            page.html.append("<p>The <a href=\"%s\">manual</a> explains how they work together.</p>"
                    .formatted(start.toString().replace('\\', '/')));
        }
        for (String group : GROUPS) {
            page.heading(group);
            page.table(page.entries.stream()
                    .filter(e -> e.isType() && e.heading.equals(group) && !e.type.contains("."))
                    .map(e -> List.of(e.type, e.sentence())));
        }
        return page.output();
    }

    static Output about(String topic) {
        Help page = new Help();
        String wanted =
                topic.strip().replaceFirst("^dev\\.lifelab\\.\\w+\\.", "").replaceFirst("\\(.*", "");
        List<Entry> found = page.entries.stream()
                .filter(e -> e.names().anyMatch(wanted::equalsIgnoreCase))
                .sorted(Comparator.comparing(e -> !e.isType()))
                .toList();
        if (found.isEmpty()) {
            String nearest = page.entries.stream()
                    .sorted(Comparator.comparing(e -> !e.isType()))
                    .flatMap(Entry::names)
                    .min(Comparator.comparingInt(name -> distance(wanted, name)))
                    .orElseThrow();
            return Output.note("There is no help on \"%s\". Did you mean \"%s\"? help() lists the topics."
                    .formatted(topic, nearest));
        }
        if (found.get(0).isType()) {
            page.type(found.get(0));
        } else {
            found.stream().map(Entry::type).distinct().forEach(type -> {
                page.heading(type);
                page.table(found.stream().filter(e -> e.type.equals(type)).map(e -> List.of(signature(e), e.doc)));
            });
            page.entries.stream()
                    .filter(e -> e.type.equals(found.get(0).type) && e.example.contains(found.get(0).name))
                    .forEach(page::example);
        }
        return page.output();
    }

    private void type(Entry type) {
        heading(type.type);
        paragraph(type.doc);
        example(type);
        calls(type);
    }

    /** A type's own calls, and then those that it inherits. */
    private void calls(Entry type) {
        table(entries.stream()
                .filter(e -> !e.isType() && e.type.equals(type.type))
                .map(e -> List.of(signature(e), e.sentence())));
        List<String> parents = List.of(type.related.split(" "));
        entries.stream().filter(e -> e.isType() && parents.contains(e.type)).forEach(parent -> {
            heading("From " + parent.type);
            calls(parent);
        });
    }

    private void example(Entry type) {
        if (!type.example.isEmpty()) {
            text.append("Example:\n").append(type.example.indent(4)).append('\n');
            html.append("<p>Example:</p><pre>")
                    .append(HtmlText.escape(type.example))
                    .append("</pre>");
        }
    }

    private void heading(String words) {
        text.append(words).append('\n');
        html.append("<h4>").append(HtmlText.escape(words)).append("</h4>");
    }

    private void paragraph(String words) {
        text.append(words).append("\n\n");
        html.append("<p>").append(prose(words)).append("</p>");
    }

    private void table(Stream<List<String>> rows) {
        html.append("<table style=\"margin:0;width:100%\">");
        rows.forEach(row -> {
            text.append("  ").append(String.join("   ", row)).append('\n');
            html.append(
                    "<tr><td style=\"text-align:left;width:40%%;font-family:monospace\">%s<td style=\"text-align:left\">%s"
                            .formatted(HtmlText.escape(row.get(0)), prose(row.get(1))));
        });
        html.append("</table>");
    }

    private Output output() {
        return Output.of(text.toString(), "text/html", "<div>" + html + "</div>");
    }

    private static String prose(String words) {
        return HtmlText.escape(words)
                .replaceAll("`([^`]*)`", "<code>$1</code>")
                .replaceAll("\\^(?:\\{([^}]*)}|([^&<]))", "<sup>$1$2</sup>")
                .replaceAll("_\\{([^}]*)}", "<sub>$1</sub>");
    }

    private static String signature(Entry call) {
        return call.heading + (call.related.isEmpty() ? "" : " → " + call.related);
    }

    /** The fewest letters to insert, delete, replace or swap with a neighbour, whatever their case. */
    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[][] d = new int[a.length() + 1][];
        for (int i = 0; i <= a.length(); i++) {
            d[i] = IntStream.rangeClosed(i, i + b.length()).toArray();
            for (int j = 1; i > 0 && j <= b.length(); j++) {
                int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }

    private static List<Entry> read() {
        try (InputStream index = Help.class.getResourceAsStream("help.tsv")) {
            if (index == null) {
                throw new IllegalStateException("this build has no help; Maven's build adds it");
            }
            return new String(index.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split("\t", -1))
                    .map(f -> new Entry(f[0], f[1], f[2], f[3], f[4], f[5].replace('\f', '\n')))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
