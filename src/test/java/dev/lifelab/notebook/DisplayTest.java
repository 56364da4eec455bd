package dev.lifelab.notebook;

import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lifelab.Testing;
import dev.lifelab.data.LifeData;
import dev.lifelab.data.Sheet;
import dev.lifelab.distribution.Lifetime;
import dev.lifelab.distribution.Weibull;
import dev.lifelab.estimate.Family;
import dev.lifelab.estimate.Fit;
import dev.lifelab.estimate.Prior;
import dev.lifelab.estimate.Quantity;
import dev.lifelab.estimate.Sample;
import dev.lifelab.paper.GammaReliability;
import dev.lifelab.paper.Thesis;
import dev.lifelab.study.Results;
import dev.lifelab.system.Normal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DisplayTest {
    private static final Results RESULTS = GammaReliability.study(1).simulate(100, 1);

    @TempDir
    Path folder;

    @Test
    void textStaysTextInEveryFormat() throws IOException {
        String nasty = "=1+<b>$x$|\\input{a}_50%&\"q\", z";
        Sheet sheet =
                Sheet.of(nasty, nasty, "x").row(nasty, -1.5).row("[a]\nb", 2.0).noting(nasty);
        assertThat(Export.html(sheet)).doesNotContain("<b>$", "$x$", "\\input").contains("&lt;b&gt;", "&amp;&quot;q");
        assertThat(Export.markdown(sheet)).contains("\\<b\\>\\$x\\$\\|\\\\input", "\\[a\\] b");
        assertThat(Export.latex(sheet))
                .doesNotContain("\\input", "\n[")
                .contains("\\$x\\$\\textbar{}\\textbackslash{}input\\{a\\}\\_50\\%\\&");
        List<CSVRecord> rows =
                CSVParser.parse(Export.csv(sheet), CSVFormat.DEFAULT).getRecords();
        assertThat(rows.get(0).get(0)).isEqualTo("'" + nasty);
        assertThat(rows.get(1).toList()).containsExactly("'" + nasty, "-1.5");
        assertThat(Export.csv(Sheet.of("", "a")
                        .row("@x")
                        .row("+y")
                        .row("-z")
                        .row("-0.50")
                        .row("x;=1")))
                .contains("'@x", "'+y", "'-z", "\n-0.50", "x;'=1");
    }

    @Test
    void theBestIsMarkedAndLongTablesAreCutWithANote() {
        assertThat(Export.html(RESULTS)).contains("<b><u>", "±");
        assertThat(Export.latex(RESULTS)).contains("\\textbf{", "\\ensuremath{\\pm}");
        assertThat(Sheet.of(GammaReliability.printed()).first(100).note())
                .isEqualTo("Showing the first 100 of 1798 rows.");
    }

    @Test
    void csvKeepsEveryDigitInAnyLocale() {
        String plain = Export.csv(RESULTS) + Export.html(RESULTS) + RESULTS.comparisons();
        Locale before = Locale.getDefault();
        try {
            for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(Export.csv(RESULTS) + Export.html(RESULTS) + RESULTS.comparisons())
                        .isEqualTo(plain);
                assertThat(LifeData.parse("TIME,FAILED\n1.5,FAILED").totalTime())
                        .isEqualTo(1.5);
            }
        } finally {
            Locale.setDefault(before);
        }
        Map<String, String> first = Testing.rows(
                        Export.save(RESULTS, folder.resolve("new/a.csv").toString()))
                .get(0);
        assertThat(Double.parseDouble(first.get("value")))
                .isEqualTo(RESULTS.where("n", 30).value("MLE", "IMSE"));
    }

    @Test
    void everyChartIsSavedAsPngAndSvg() throws Exception {
        Fit fit = Fit.of(Family.WEIBULL, Testing.data("genfan"));
        List<Plot> plots = List.of(
                Charts.risk(RESULTS, "IMSE", "n").titled("a < b & \"c\""),
                FitCharts.probabilityPaper(fit),
                FitCharts.reliability(fit),
                FitCharts.hazard(fit),
                FitCharts.kaplanMeier(fit.data().scaledBy(1e-15)),
                Plot.of("flat", "x", "y").curve("c", 1, 1e9, x -> 1 + 1e-25 * x).logX(),
                Charts.overlap(Thesis.law(5), Thesis.law(1)),
                Charts.overlap(Normal.of(5, 1), Normal.of(-1, 2)),
                Charts.posterior(Prior.jeffreys().update(Sample.exponential(1, 2, 3)), Quantity.SCALE, 0.9),
                Charts.laws("hazard", Lifetime::hazard, 2, List.of(Weibull.of(0.5, 1))),
                FitCharts.probabilityPaper(Fit.of(Family.EXPONENTIAL, LifeData.parse("5, 9+"))));
        for (Plot plot : plots) {
            assertThat(ImageIO.read(Export.save(plot, folder.resolve("a.png").toString())
                                    .toFile())
                            .getWidth())
                    .isGreaterThanOrEqualTo(820);
            DocumentBuilderFactory xml = DocumentBuilderFactory.newInstance();
            xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            assertThat(xml.newDocumentBuilder()
                            .parse(Export.save(plot, folder.resolve("a.svg").toString())
                                    .toFile())
                            .getElementsByTagName("path")
                            .getLength())
                    .isPositive();
        }
    }

    @Test
    void aFailedSaveLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("a.png"), "old");
        assertRefused(() -> Export.save(Plot.of("empty", "x", "y"), file.toString()), "no finite point");
        assertRefused(() -> Export.save(RESULTS, file.toString()), ".csv or .md");
        assertThat(file).hasContent("old");
    }

    @Test
    void coloursDependOnlyOnTheNamesInAChart() {
        Map<String, Integer> first = Palette.assign(List.of("MLE", "Pitman", "my own"));
        Map<String, Integer> second = Palette.assign(List.of("my own", "SB", "MixI", "Pitman", "MLE"));
        assertThat(second).containsEntry("MLE", first.get("MLE")).containsEntry("Pitman", first.get("Pitman"));
        assertThat(second.values()).doesNotHaveDuplicates();
        assertThat(Palette.assign(List.of("MLE", "Pitman", "my own"))).isEqualTo(first);
    }

    @Test
    void aFalseClaimStopsTheNotebook() {
        Notebook.install();
        assertThatThrownBy(() -> Notebook.check("it rains", false)).hasMessageContaining("it rains");
        assertThatThrownBy(() -> Notebook.checkEqual("both ways", 1, Double.NaN))
                .hasMessageContaining("both ways");
    }
}
