package dev.lifelab.paper;

import static dev.lifelab.Testing.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.data.Sheet;
import dev.lifelab.notebook.Export;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WideTableTest {
    private static final List<String> FOUR = List.of(
            "n 10, MLE, bias: -0.1010", "n 10, MLE, MSE: 1.20E-3", "n 20, MLE, bias: 0.05", "n 20, MLE, MSE: 0.0030");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "n MLE\n10 -0.1010 (1.20E-3)\n20 0.05 (0.0030)",
                "Table 2. Biases\nn\tMLE\n10\t−0.1010(1.20×10⁻³)\n20\t0.05* [0.0030]\nNote: the best is starred",
                "n,MLE\r\n10,-0.1010\r\n,(1.20E-3)\r\n20,0.05\r\n,(0.0030)\r\n",
                "n   MLE\n10  -0.1010\n    (1.20E-3)\n20  0.05\n    (0.0030)",
                "Table 2: Biases, and MSEs at θ = 1\nn    MLE\n10   -0.1010 (1.20E-3)\n20   0.05 (0.0030)",
                "n & MLE \\\n10 & -0.1010 (1.20E-3) \\ \n20 & 0.05 (0.0030)",
                "Sample size;MLE\n10;-0,1010 (1,20E-3)\n20;0,05 (0,0030)",
                "| n | MLE |\n|--:|:--|\n| 10 | -0.1010 (1.20E-3) |\n| 20 | **0.05** (0.0030) |",
                "$n$ & MLE \\\\ \\hline 10 & $-0.1010$ ($1.20 \\times 10^{-3}$) \\\\[2pt] 20 & \\makecell{\\textbf{0.05} \\\\ (0.0030)}"
            })
    void everyDigitIsKept(String text) {
        assertThat(cells(WideTable.parse(text).measures("bias", "MSE"))).isEqualTo(FOUR);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "n,MLE,\n,bias,MSE\n10,-0.1010,1.20E-3\n20,0.05,0.0030",
                ",bias,MSE\nn,MLE,MLE\n10,-0.1010,1.20E-3\n20,0.05,0.0030",
                "n\t\tMLE\n10\tbias\t-0.1010\n\tMSE\t1.20E-3\n20\tbias\t0.05\n\tMSE\t0.0030",
                "n Method bias MSE\n10 MLE -0.1010 1.20E-3\n20 MLE 0.05 0.0030",
                "n,MLE bias,MSE(MLE)\n10,-0.1010,1.20E-3\n20,0.05,0.0030",
                "n,MLE\n,bias (MSE)\n10,-0.1010 (1.20E-3)\n20,0.05 (0.0030)"
            })
    void aTableMayNameItsOwnMeasures(String text) {
        assertThat(cells(WideTable.parse(text))).isEqualTo(FOUR);
    }

    @Test
    void aWholeLatexTableIsRead() {
        String latex = """
                \\begin{table}\\caption{Bias \\& MSE} % a & comment \\\\
                \\begin{tabular}{@{}l*{5}{r}@{}} \\toprule
                & & \\multicolumn{2}{c}{$\\hat{\\theta}_{ML}$} & \\multicolumn{2}{c}{Bayes I} \\\\ \\cmidrule(lr){3-4}
                $\\theta$ & $n$ & Bias & MSE & Bias & MSE \\\\ \\midrule
                \\multicolumn{6}{l}{$p = 3$, $c = 1$} \\\\
                \\multirow{2}{*}{0.5} & 10 & .10 & 0.020 & -- & {\\bf 0.010} \\\\
                 & 25 & \\phantom{-}0.05$^{*}$ & 0.009 & 0.01 & 0.008 \\\\ \\bottomrule
                \\end{tabular}\\end{table}""";
        assertThat(cells(WideTable.parse(latex)))
                .hasSize(7)
                .startsWith("p 3, c 1, θ 0.5, n 10, θ̂_ML, Bias: .10")
                .contains("p 3, c 1, θ 0.5, n 10, Bayes I, MSE: 0.010", "p 3, c 1, θ 0.5, n 25, θ̂_ML, Bias: 0.05");
    }

    @Test
    void sizesMayGoAcrossAndErrorsBeLeftOut() {
        List<String> two = List.of("n 10, MLE, MSE: 0.10", "n 50, MLE, MSE: 0.020");
        assertThat(cells(WideTable.parse("Estimator 10 50\nMLE 0.10 0.020")
                        .across("n")
                        .measure("MSE")))
                .isEqualTo(two);
        assertThat(cells(WideTable.parse("Method,n = 10,n = 50\nMLE,0.10 ± 0.01,0.020 (0.001)")
                        .measure("MSE")
                        .ignoringBrackets()))
                .isEqualTo(two);
    }

    @Test
    void aShippedTableSurvivesTheRoundTrip() {
        List<PrintedCell> table = PrintedCell.allOf(GammaParameters.printed()).stream()
                .filter(c -> c.is("table", 13, 14))
                .toList();
        StringBuilder text = new StringBuilder("r n MM ML BayesI BayesII Mix");
        for (PrintedCell cell : table) {
            text.append(cell.is("estimator", "MM") ? "\n" + cell.text("r") + " " + cell.text("n") : "")
                    .append(" " + cell.text("printed"));
        }
        assertThat(WideTable.parse(text.toString())
                        .measure("MSE")
                        .table()
                        .stringColumn("printed")
                        .asList())
                .isEqualTo(table.stream().map(c -> c.text("printed")).toList());
    }

    @Test
    void filesAreRead(@TempDir Path folder) throws IOException {
        Path csv = Files.writeString(folder.resolve("t.csv"), "n,MLE\n10,-0.1010 (1.20E-3)\n20,0.05 (0.0030)\n");
        assertThat(cells(WideTable.read(csv.toString()).measures("bias", "MSE")))
                .isEqualTo(FOUR);
        Sheet ours =
                Sheet.of("MSE & more", "n", "MLE").row(10, "-0.1010 (1.20E-3)").row(20, "0.05 (0.0030)");
        Path tex = Export.save(ours, folder.resolve("t.tex").toString());
        assertThat(cells(WideTable.read(tex.toString()).measures("bias", "MSE")))
                .isEqualTo(FOUR);
        Path xlsx = folder.resolve("t.xlsx");
        try (OutputStream out = Files.newOutputStream(xlsx);
                Workbook book = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("MSE");
            sheet.value(1, 1, "n");
            sheet.value(1, 2, "MLE");
            sheet.value(2, 1, 10);
            sheet.value(2, 2, 0.101);
            sheet.style(2, 2).format("0.0000").set();
            book.newWorksheet("Bias").value(0, 0, 10);
        }
        assertRefused(() -> WideTable.read(xlsx.toString()), "[MSE, Bias]", "read(file, sheet)");
        assertThat(cells(WideTable.read(xlsx.toString(), "MSE").measure("MSE")))
                .containsExactly("n 10, MLE, MSE: 0.1010");
    }

    @Test
    void whatIsAmbiguousIsRefusedWithItsPlace() {
        refused("n A B\n10 0.1 0.2\n20 0.3", "row 3, column 3", "2 cells");
        refused("n,A\n10,0.1,0.2", "row 2, column 3");
        refused("θ n A\n1 10 0.1\n  20 0.3", "row 3", "write out each setting");
        refused("n,A,B\n10,0.1,O.2", "row 2, column 3 (B)", "O.2");
        refused("n,A\n10,0.1\n20,<0.001", "row 3, column 2", "<0.001");
        refused("n,A\n10,0.1\n20,5%", "row 3, column 2");
        refused("n,A\n10,0.1 (0.2)", "row 2, column 2", "ignoringBrackets");
        refused("n;A\n10;1,234", "row 2, column 2", "thousands");
        refused("n;A;B\n10;0,5;0.5", "row 2, column 2", "thousands");
        refused("n,A,A\n10,0.1,0.2", "row 2, column 3", "row 2, column 2");
        refused("n,censoring,A\n10,0.1,0.2\n10,0.3,0.4", "row 3", "settings(…)");
        refused("n,A\n,0.1\n10,0.2", "row 2, column 1", "blank");
        refused("10,0.1,0.2\n20,0.3,0.4", "row 1, column 1");
        refused("n,10,20\n1,0.3,0.4", "row 1, column 2", "across");
        refused("n,,B\n10,0.1,0.2", "row 1, column 2", "no heading");
        refused("n & A \\\\ 10 & 0.1 \\\\ 20 & \\sqrt{0.1}", "row 3, column 2");
        refused("MLE Bayes\nn Bias MSE Bias MSE\n10 0.1 0.2 0.3 0.4", "row 1, column");
        refused("n,A", "rows of numbers");
        assertRefused(() -> WideTable.parse("n,A\n10,0.1").table(), "row 2, column 2", "measure(");
        assertThat(cells(WideTable.parse("n,censoring,A\n10,0.1,0.2\n10,0.3,0.4")
                        .settings("n", "censoring")
                        .measure("MSE")))
                .endsWith("n 10, censoring 0.3, A, MSE: 0.4");
    }

    private static void refused(String text, String... words) {
        assertRefused(() -> WideTable.parse(text).measure("MSE").table(), words);
    }

    private static List<String> cells(WideTable table) {
        return PrintedCell.allOf(table.table()).stream()
                .map(cell -> cell.place() + ": " + cell.text("printed"))
                .toList();
    }
}
