package dev.lifelab.notebook;

import dev.lifelab.data.Sheet;
import dev.lifelab.internal.jupyter.HtmlText;
import dev.lifelab.paper.Audit;
import dev.lifelab.paper.Conclusions;
import dev.lifelab.paper.Paper;
import dev.lifelab.paper.Publication;
import dev.lifelab.paper.Referee;
import dev.lifelab.paper.Verdict;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import tech.tablesaw.api.StringColumn;

/** Writes each paper's audit as CSV, and an index page. The launcher's {@code run} verb calls it. */
final class Report {
    private static final String INTRODUCTION = """
            <h1>Lifelab: what the papers' own methods give</h1>
            <p>Each paper below compares estimators by simulation. We computed what its stated method gives on average,
            and set that beside each number in our copy of its tables. We have not seen the authors' programs, and our
            copies are text taken from the printed pages, so a stray digit may be the copy's fault. We report what the
            numbers show, and draw no conclusion about the people who made them.</p>
            """;

    private static final String TERMS = """
            <h2>What the words mean</h2><dl>
            <dt><b>Reproduced</b><dd>An <i>entry</i>, or printed number, is as near the stated method's average as chance allows: within
            four standard errors of a run of the paper's size, and one unit of its last digit.
            <dt><b>Explained</b><dd>It is not that near, but it is consistent with a <i>hypothesis</i> of ours: another
            calculation for whole columns, which must fit 95% of the entries that it covers. The audit files call it a
            <i>slip</i>. Another hypothesis might fit as well.
            <dt><b>Not reproduced</b><dd>Neither is so. We do not know how the number arose, and the cause may lie in our
            reading of the paper.
            <dt><b>Column</b><dd>All that a paper prints for one estimator of one quantity, its means and its errors
            together. It has the best verdict that 95% of its entries reach. A column of true values counts as one.
            An entry can agree by chance in a column that does not, so the table above gives each entry the worse of
            its own verdict and its column's. The audit files give each entry its own.
            <dt><b>In conflict</b><dd>Whatever its verdict, the number cannot come from the study as it is described, or has
            a chance under one in a million of doing so. Examples are an MSE below the squared bias of the same run,
            a mixture's mean outside the two means that it averages, and an MSE far below the <i>minimum risk</i>,
            which is the least that is possible when an estimate of a parameter rescales with the data, and any
            reliability follows from it by formula. We take a mean and an MSE of one setting to come from one run. If two
            numbers contradict each other, both are marked, though one may be right.
            <dt><b>In the central 99%</b><dd>We simulated many runs of the paper's size by one calculation, and the printed number
            is not among the highest or the lowest half per cent. This is a sharper test than the tolerance.
            <dt><b>Case</b><dd>One comparison, at one choice of the true parameters and the sample size.
            <dt><b>MSE, IMSE and IMAPE</b><dd>The mean squared error of an estimate; the same for the reliability R(t),
            averaged over several times t; and the like average of its absolute relative error. Lower is better.
            </dl>
            """;

    private Report() {}

    /** Takes the report's folder, the name of the index page to write or "-" for none, and the notebooks' names. */
    public static void main(String[] arguments) {
        Path folder = Path.of(arguments[0]);
        boolean indexed = !arguments[1].equals("-");
        List<String> others = new ArrayList<>(List.of(arguments).subList(2, arguments.length));
        StringBuilder rows = new StringBuilder();
        StringBuilder sections = new StringBuilder();
        for (Publication paper : Publication.ALL) {
            List<String> own = others.stream()
                    .filter(name -> name.contains(paper.name()))
                    .sorted()
                    .toList();
            if (own.isEmpty()) {
                continue;
            }
            others.removeAll(own);
            Paper.Review review = paper.review().get();
            String stem = folder.resolve(paper.name()).toString();
            review.audit().ifPresent(audit -> Export.save(audit, stem + ".csv"));
            if (indexed) {
                review.audit().ifPresent(audit -> Export.save(VerdictMap.of(audit), stem + "-map.png"));
                rows.append(row(paper, review));
                sections.append(section(paper, own, review));
            }
        }
        if (indexed) {
            String body = INTRODUCTION + "<table><tr><th" + HtmlWriter.LEFT
                    + ">paper<th>columns reproduced<th>entries<th>reproduced<th>explained"
                    + "<th>not reproduced<th>in conflict" + rows + "</table>"
                    + (others.isEmpty() ? "" : "<p>Lessons on using Lifelab: " + links(others) + ".</p>") + TERMS
                    + sections;
            Export.write(
                    folder.resolve(arguments[1]).toString(),
                    HtmlWriter.page("Lifelab report", body).getBytes(StandardCharsets.UTF_8));
        }
    }

    private static String row(Publication paper, Paper.Review review) {
        String counts = review.audit()
                .map(audit -> "<td>" + reproducedColumns(audit) + "<td>"
                        + audit.findings().size()
                        + Arrays.stream(Verdict.values())
                                .map(v -> "<td>" + audit.countWithColumns(v))
                                .collect(Collectors.joining())
                        + "<td>" + audit.referee().cellsInConflict())
                .orElse("<td colspan=\"6\">our copy has no tables");
        boolean read = review.audit().filter(a -> !a.readings().isEmpty()).isPresent();
        return "<tr><td" + HtmlWriter.LEFT + "><a href=\"#" + paper + "\"><bdi>" + HtmlText.escape(paper.title())
                + "</bdi></a>"
                + "<br><small>" + paper + (read ? ". These counts rest in part on our reading of its text." : "")
                + "</small>" + counts
                + "\n";
    }

    private static String reproducedColumns(Audit audit) {
        StringColumn verdicts = audit.columns().table().stringColumn("verdict");
        return verdicts.countOccurrences(Verdict.REPRODUCED.toString()) + " of " + verdicts.size();
    }

    private static String section(Publication paper, List<String> notebooks, Paper.Review review) {
        List<Conclusions.Claim> claims = review.conclusions().claims();
        String whose =
                review.audit().isPresent() ? "its claims (in our words)" : "our own statements about its estimators";
        return "<hr><h2 id=\"" + paper + "\"><bdi>" + HtmlText.escape(paper.title()) + "</bdi></h2>"
                + paragraph(paper.source()) + paragraph(paper.subject())
                + "<p>Its notebooks derive the estimators and give the detail: " + links(notebooks) + ".</p>"
                + claims("What holds among " + whose, claims, true)
                + claims("What does not hold among " + whose, claims, false)
                + review.audit().map(audit -> tables(paper, audit)).orElse("")
                + paper.more().get().stream().map(HtmlWriter::of).collect(Collectors.joining("<br>"));
    }

    private static String claims(String heading, List<Conclusions.Claim> claims, boolean holds) {
        String items = claims.stream()
                .filter(claim -> claim.holds() == holds)
                .map(claim -> "<li>" + HtmlText.escape(claim.statement()) + ". <i>With the methods as stated: "
                        + HtmlText.escape(claim.evidence()) + ".</i>")
                .collect(Collectors.joining());
        return items.isEmpty() ? "" : "<h3>" + heading + "</h3><ul>" + items + "</ul>";
    }

    private static String tables(Publication paper, Audit audit) {
        List<Sheet> sheets = new ArrayList<>(
                List.of(audit.columns(), audit.ranks(), audit.referee().sheet()));
        if (!audit.evidence().isEmpty()) {
            sheets.add(1, audit.slips());
        }
        return "<h3>The printed tables</h3>"
                + audit.readings().stream().map(Report::paragraph).collect(Collectors.joining())
                + "<p><img src=\"" + paper + "-map.png\" style=\"max-width:100%\" alt=\"A map of the verdicts\"><br>"
                + "Each tile is one entry. <a href=\"" + paper + ".csv\">" + paper
                + ".csv</a> gives its expected value and its verdict, with any hypothesis or conflict.</p>"
                + sheets.stream().map(sheet -> HtmlWriter.of(sheet) + "<br>").collect(Collectors.joining())
                + examples(audit.referee().conflicts());
    }

    /** The first conflict of each kind, so that a reader can test it against the paper. */
    private static String examples(List<Referee.Flag> conflicts) {
        Set<String> seen = new HashSet<>();
        return conflicts.stream()
                .filter(flag -> seen.add(flag.check()))
                .map(flag -> paragraph("An example of a conflict: " + flag))
                .collect(Collectors.joining());
    }

    private static String paragraph(String text) {
        return "<p>" + HtmlText.escape(text) + "</p>";
    }

    private static String links(List<String> notebooks) {
        return notebooks.stream()
                .map(HtmlText::escape)
                .map(name -> "<a href=\"" + name + ".html\">" + name + "</a>")
                .collect(Collectors.joining(", "));
    }
}
