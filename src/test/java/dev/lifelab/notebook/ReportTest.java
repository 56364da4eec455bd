package dev.lifelab.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.paper.Audit;
import dev.lifelab.paper.Paper;
import dev.lifelab.paper.Publication;
import dev.lifelab.paper.Reviews;
import dev.lifelab.paper.Verdict;
import dev.lifelab.study.Figure;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @Test
    void theIndexGivesTitlesClaimsAndTerms(@TempDir Path folder) throws IOException {
        Report.main(
                new String[] {folder.toString(), "index.html", "exponential-bayes", "exponential-five-methods", "a<b"});
        assertThat(Files.readString(folder.resolve("index.html")))
                .contains(Publication.named("exponential-bayes").title(), "What holds", "What does not hold")
                .contains(
                        "<b>Explained</b>",
                        "<td>0 of 7<td>128<td>0<td>127<td>1<td>2",
                        "fitted to the tables",
                        "our copy has no tables",
                        "lost times",
                        "a&lt;b.html")
                .doesNotContain("Fatima");
        assertThat(folder.resolve("exponential-bayes-map.png")).isNotEmptyFile();
        assertThat(Files.readAllLines(folder.resolve("exponential-bayes.csv")).get(0))
                .endsWith("slip,conflict");
    }

    @Test
    void everyReleasedPaperIsListed() {
        assertThat(Publication.ALL.stream().map(Publication::name))
                .doesNotHaveDuplicates()
                .containsAll(Arrays.stream(Paper.values()).map(Paper::toString).toList());
    }

    @Test
    void aMapShowsEveryCellInItsVerdictsColour(@TempDir Path folder) throws IOException {
        // No estimator, one place for all the cells, and more of them than fit a line.
        Audit bare =
                Audit.of(Audit.parse("printed\n" + "1.00\n1.00\n2.00\n".repeat(100)), 10, cell -> Figure.constant(1));
        for (Audit audit : List.of(bare, Reviews.audit(Paper.EXPONENTIAL_BAYES))) {
            BufferedImage image = ImageIO.read(
                    Export.save(VerdictMap.of(audit), folder.resolve("map.png").toString())
                            .toFile());
            // One more of each colour is in the legend. In both audits no column is reproduced.
            assertThat(tiles(image, Palette.colour(Verdict.REPRODUCED))).isEqualTo(1);
            assertThat(tiles(image, VerdictMap.PALE)).isEqualTo(audit.count(Verdict.REPRODUCED) + 1);
            for (Verdict verdict : List.of(Verdict.EXPLAINED, Verdict.NOT_REPRODUCED)) {
                assertThat(tiles(image, Palette.colour(verdict))).isEqualTo(audit.count(verdict) + 1);
            }
        }
        assertThat(Export.save(VerdictMap.of(bare), folder.resolve("map.svg").toString()))
                .content()
                .contains("300 printed");
    }

    @Test
    void theLargestMapFitsALaptopsScreen() {
        // JupyterLab shows about 560 pixels of a notebook in a window that is 720 high.
        assertThat(VerdictMap.of(Reviews.audit(Paper.STRESS_STRENGTH)).getHeight())
                .isLessThanOrEqualTo(560);
    }

    /** Counts top left corners, which have white above them and to their left. */
    private static int tiles(BufferedImage image, Color wanted) {
        int colour = wanted.getRGB();
        int count = 0;
        for (int x = 1; x < image.getWidth(); x++) {
            for (int y = 1; y < image.getHeight(); y++) {
                boolean corner = image.getRGB(x - 1, y) == -1 && image.getRGB(x, y - 1) == -1;
                count += corner && image.getRGB(x, y) == colour ? 1 : 0;
            }
        }
        return count;
    }
}
