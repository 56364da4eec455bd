package dev.lifelab.internal.grid;

import static dev.lifelab.Testing.assertRefused;
import static dev.lifelab.internal.grid.Books.number;
import static dev.lifelab.internal.grid.Books.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.internal.grid.Cell.Kind;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridTest {
    private static final Grid.Hints NO_HINTS = new Grid.Hints("", "", "", "", false, 0);

    @TempDir
    Path folder;

    private static String texts(Grid grid) {
        return grid.head().stream()
                .map(row -> row.cells().stream().map(Cell::text).collect(Collectors.joining("/")))
                .collect(Collectors.joining("~"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "n,MSE~10,0.0500|n/MSE~10/0.0500",
                "n;MSE~10;0,0500|n/MSE~10/0,0500",
                "n،MSE~١٠،٠٫٠٥|n/MSE~10/0.05",
                "sample size   mean error~10   0.5~20   0.25|sample size/mean error~10/0.5~20/0.25",
                "a b~10,5 1~20,5 0|a/b~10,5/1~20,5/0",
                "a b~35 F~80 S|a/b~35/F~80/S",
                "a b~100 200~0 100|a/b~100/200~0/100",
                "run time~35 h~80 h|run time~35 h~80 h",
                "x~12,5~1 340|x~12,5~1 340",
                "a\tb~1\t\t2~3\t4|a/b~1/2~3/4",
                "a\tb\tc~1\t\t2~3\t4\t5|a/b/c~1//2~3/4/5",
                "[ 1, 2 +, , 3, ]|1~2 +~~3"
            })
    void textIsSplitAndKeptAsPrinted(String text, String cells) {
        assertThat(texts(Grid.parse(text.replace('~', '\n'), NO_HINTS))).isEqualTo(cells);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,234|NUMBER|1234|1.234",
                "1.234,5|NUMBER|NaN|1234.5",
                "٨٠٫٥٠٠|NUMBER|80.5|80.5",
                "−2e3|NUMBER|-2000|-2000",
                "> 120 h|MARKED|120|120",
                "35:30|DURATION|35.5|35.5",
                "1:30:36|DURATION|1.51|1.51",
                "10³|TEXT|NaN|NaN",
                "#DIV/0!|ERROR|NaN|NaN",
                "1.2.2020|DATE|NaN|NaN"
            })
    void cellsAreTyped(String text, Kind kind, Double byPoint, Double byComma) {
        Cell cell = Cell.of(text);
        assertThat(List.of(cell.kind(), cell.byPoint(), cell.byComma())).isEqualTo(List.of(kind, byPoint, byComma));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"2021-03-02|false", "2/3/21|true", "3/2/2021|false", "2-Mar-2021|false", "March 2, 2021|true"})
    void datesAreCounted(String text, boolean dayFirst) {
        assertThat(Dates.days(Cell.of(text), dayFirst))
                .isEqualTo((double) LocalDate.of(2021, 3, 2).toEpochDay());
    }

    @ParameterizedTest
    @CsvSource({"windows-1256,الزمن", "windows-1251,Наработка", "windows-1252,Größe", "UTF-16LE,الزمن"})
    void anUndeclaredEncodingIsFound(String charset, String name) throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), name + "\n1", Charset.forName(charset));
        assertThat(texts(Grid.read(file, NO_HINTS))).isEqualTo(name + "~1");
    }

    @Test
    void aWorkbookIsReadAsItIsShown() throws IOException {
        Path book = Books.write(
                folder,
                List.of(
                        "0.000",
                        "[h]:mm:ss",
                        "[mm]",
                        "[ss].00",
                        "d/m/yy",
                        "0 \"km/day\"",
                        "\"Yes\";;\"No\"",
                        "0.0E+00"),
                row("<c t=\"s\"><v>0</v></c>", "<c r=\"C1\"><f>1+1</f></c>", "<c t=\"str\"><f>A9</f><v/></c>")
                        + row(number(0.5, 1), number(1.5, 2), number(0.125, 3), number(0.001, 4))
                        + row(number(44_257, 5), number(15, 6), number(0, 7), number(20, 8)),
                row(number(1, 0)));
        assertThat(texts(Grid.read(book, NO_HINTS)))
                .isEqualTo(
                        "hours//a formula with no stored value; recalculate and save~0.500/36 h/180 min/86.4 s~2021-03-02/15 km/day/No/20");
    }

    @Test
    void rowsThatWouldFillTheMemoryAreRefused() {
        assertRefused(
                () -> Grid.parse("a,b\n1,2\n3,4\n5,\"" + "x".repeat(5_000_000), NO_HINTS)
                        .head(),
                "row 4",
                "quotation");
        assertRefused(
                () -> Grid.parse("a,b\n1,2\n3,4\n" + "1,".repeat(20_000), NO_HINTS)
                        .head(),
                "16,384 columns");
    }
}
