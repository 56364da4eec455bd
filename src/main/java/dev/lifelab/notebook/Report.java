package dev.lifelab.notebook;

import dev.lifelab.paper.Conclusions;
import dev.lifelab.paper.Paper;
import dev.lifelab.paper.Verdict;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Writes each paper's audit as CSV, and an index page. The launcher's {@code run} verb calls it. */
final class Report {
    private Report() {}

    /** Takes the report's folder, the name of the index page to write or "-" for none, and the notebooks' names. */
    public static void main(String[] arguments) {
        Path folder = Path.of(arguments[0]);
        List<String> notebooks = List.of(arguments).subList(2, arguments.length);
        List<String> others = new ArrayList<>(notebooks);
        StringBuilder rows = new StringBuilder();
        for (Paper paper : Paper.values()) {
            List<String> own = notebooks.stream()
                    .filter(name -> name.contains(paper.toString()))
                    .toList();
            if (!own.isEmpty()) {
                Paper.Review review = paper.review();
                review.audit()
                        .ifPresent(audit -> Export.save(
                                audit, folder.resolve(paper + ".csv").toString()));
                rows.append(row(paper, own, review));
                others.removeAll(own);
            }
        }
        if (!arguments[1].equals("-")) {
            String body =
                    "<h1>Lifelab</h1><p>Each printed cell is judged against the expected value of the procedure that its paper states.</p>"
                            + "<table><tr><th style=\"text-align:left\">paper<th>cells<th>reproduced<th>explained<th>not reproduced<th style=\"text-align:left\">main conclusion"
                            + rows + "</table><p>Tutorials: " + links(others, ", ") + "</p>";
            Export.write(
                    folder.resolve(arguments[1]).toString(),
                    Html.page("Lifelab report", body).getBytes(StandardCharsets.UTF_8));
        }
    }

    private static String row(Paper paper, List<String> notebooks, Paper.Review review) {
        String counts = review.audit()
                .map(audit ->
                        "<td><a href=\"" + paper + ".csv\">" + audit.findings().size() + "</a>"
                                + Arrays.stream(Verdict.values())
                                        .map(v -> "<td>" + audit.count(v))
                                        .collect(Collectors.joining()))
                .orElse("<td colspan=\"4\">its tables are lost");
        Conclusions.Claim main = review.conclusions().claims().get(0);
        return "<tr><td style=\"text-align:left;white-space:nowrap\">" + links(notebooks, "<br>") + counts
                + "<td style=\"text-align:left\">" + Html.escape(main.statement()) + ". <b>"
                + (main.holds() ? "Holds" : "Does not hold") + ":</b> " + Html.escape(main.evidence()) + ".\n";
    }

    private static String links(List<String> notebooks, String between) {
        return notebooks.stream()
                .map(Html::escape)
                .map(name -> "<a href=\"" + name + ".html\">" + name + "</a>")
                .collect(Collectors.joining(between));
    }
}
