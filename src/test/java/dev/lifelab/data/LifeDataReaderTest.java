package dev.lifelab.data;

import static dev.lifelab.Testing.assertRefused;
import static dev.lifelab.data.Reading.text;
import static dev.lifelab.data.Units.failedAt;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.internal.grid.Grid;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class LifeDataReaderTest {
    private static final LifeData CLEAN = LifeData.of(new double[] {12.5, 1340, 55}, new boolean[] {true, false, true});

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,failed\n12.5,1\n1340,0\n55,1\n",
                "time,failed\r12.5,1\r1340,0\r55,1",
                "TIME (h);Status\r\n12,5;F\r\n1.340;S\r\n55;F\r\n",
                "Hours\tState\n12.5\tFailed\n1,340\tsuspended\n55\tfailed",
                "sep=;\ntime;failed\n12.5;TRUE\n1'340;FALSE\n55;TRUE",
                "Fan test, March\nUnits tested,3\n\n,time,failed,note\n0,12.5,yes,\"a, b\"\n\n1,\"1,340.0\",no,\n2,55,yes,x\n,,,\n",
                "unit,time_to_failure,censored\nA,12.5,0\nB,1340,1\nC,55,0",
                "time,failed\n12.5,T\n1340,F\n55,T",
                "time,status (0=failed)\n12.5,0\n1340,1\n55,0",
                "time\n12,5\n1 340+\n55",
                "12.5\n1340+\n55\n",
                "12.5, 1340+, 55",
                "[12.5 1340 + 55]",
                "12,5; 1340+; 55",
                "12.5,1\n1340,0\n55,1",
                "time failed\n12.5   1\n1340   0\n55     1",
                "# fans\nn,Laufzeit,event\n1,1.25e1,1.0\n2,1340,0.0\n# pause\n3,55,1.0",
                "date,Failure time,failure mode,F/S\n2020-01-02,12.5,wear,F\n2020-01-03,1340,,S\n2020-01-04,55,wear,F",
                "time|failed|count\n12.5|1|1\n1340|0|1\n7|1|0\n55|1|1"
            })
    void everySpellingGivesTheSameData(String text) {
        assertThat(LifeData.parse(text)).isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "windows-1252,false",
        "windows-1250,false"
    })
    void everyEncodingGivesTheSameData(String charset, boolean mark) throws IOException {
        Path file = Files.writeString(
                folder.resolve("data.txt"),
                (mark ? "\ufeff" : "") + "Prüfung\nTime (µs);failed\n12,5;1\n1\u00a0340;0\n55;1",
                Charset.forName(charset));
        assertThat(LifeData.read(file)).isEqualTo(CLEAN);
    }

    @Test
    void aColumnSettlesItsOwnMarks() {
        assertThat(LifeData.parse("time\n450\n1,150\n2,070").values()).containsExactly(450, 1150, 2070);
        assertThat(LifeData.parse("time;failed\n450;1\n1.150;1\n2.070;1").values())
                .containsExactly(450, 1150, 2070);
        assertThat(LifeData.parse("time;failed\n1,901;1\n2,350;1").values()).containsExactly(1.901, 2.35);
        assertThat(LifeData.parse("time\n1.901\n2.350").values()).containsExactly(1.901, 2.35);
        assertThat(LifeData.parse("time,failed,count\n5,0,\"1,200\"\n7,1,2").size())
                .isEqualTo(1202);
    }

    @Test
    void theAdviceOfARefusalGivesTheData() {
        text("time", "1,234")
                .isRefused("1,234")
                .follow(".decimal(',')", r -> r.decimal(','))
                .gives(failedAt(1.234));
        text("1,234")
                .isRefused("ambiguous")
                .follow(".decimal('.')", r -> r.decimal('.'))
                .gives(failedAt(1234));
        text("time,status", "5,1", "6,2")
                .isRefused("1/2")
                .follow(".failedWhen(\"2\")", r -> r.failedWhen("2"))
                .gives(failedAt(6).survivedTo(5));
        text("hours,cycles", "5,7", "9,12")
                .isRefused("\"hours\" or \"cycles\"")
                .follow(".time(", r -> r.time("cycles"))
                .follow(".ignoring(\"hours\")", r -> r.ignoring("hours"))
                .gives(failedAt(7, 12));
        text("time,cens", "5,1", "6,0")
                .isRefused("\"cens\"")
                .follow(".censored(\"cens\")", r -> r.censored("cens"))
                .gives(failedAt(6).survivedTo(5));
        text("time,Merkmal", "5,1", "6,0")
                .isRefused("Merkmal")
                .follow(".status(\"Merkmal\")", r -> r.status("Merkmal"))
                .gives(failedAt(5).survivedTo(6));
        text("12,1", "15,0")
                .isRefused("ambiguous")
                .follow(".delimiter(',')", r -> r.delimiter(','))
                .follow(".status(\"column 2\")", r -> r.status("column 2"))
                .gives(failedAt(12).survivedTo(15));
        text("unit,time", "a,5", "Total,5")
                .isRefused("row 3")
                .follow(".lastRow(2)", r -> r.lastRow(2))
                .gives(failedAt(5));
    }

    @Test
    void faultsAreNamedWithTheirRow() {
        text("time,failed", "5,1", ",0").isRefused("row 3", "empty");
        text("time", "5", "abc", "7").isRefused("row 3", "abc");
        text("12O", "13", "14").isRefused("row 1", "12O");
        text("0, 2, 3, 7, 11").isRefused("row 1", "0");
        text("2, , 7").isRefused("row 2", "empty");
        text("time", "5", "-3").isRefused("row 3", "-3");
        text("time", "5", "1e999").isRefused("row 3", "positive");
        text("time,failed", "5,1", "6,").isRefused("row 3", "status");
        text("time,failed", "5,1", "6,maybe").isRefused("row 3", "maybe");
        text("time,failed", "5+,1").isRefused("row 2", "plus");
        text("time,failed", "5,1", "6,5,1").isRefused("row 3", "3 cells");
        text("time,count", "5,1", "6,2.5").isRefused("row 3", "count");
        text("time;x", "1.5;a", "2,5;b").isRefused("row 2", "row 3");
        text("time,failed").isRefused("empty", "time");
        text("time,note", "5,\"open", "6,x").isRefused("quotation", "closed");
    }

    @Test
    void optionsSettleWhatIsAmbiguous() {
        LifeDataReader reader = LifeData.reader();
        assertThat(reader.decimal(',').parse("time\n1,234").values()).containsExactly(1.234);
        assertThat(reader.decimal('.').parse("1,234").values()).containsExactly(1234);
        assertThat(reader.failedWhen("2").parse("time,status\n12.5,2\n1340,1\n55,2"))
                .isEqualTo(CLEAN);
        assertThat(reader.time("cycles")
                        .censored("cens")
                        .lastRow(4)
                        .parse("hours,Cycles (k),cens\n1,12.5,0\n5,1340,1\n9,55,0\nsee note"))
                .isEqualTo(CLEAN);
        assertThat(reader.asList().parse("12.5, 1340+,\n55")).isEqualTo(CLEAN);
        assertThat(reader.allFailed().parse("time,line\n5,1\n6,0").failures()).isEqualTo(2);
        assertThat(reader.time("column 2")
                        .count("column 1")
                        .delimiter(',')
                        .parse("3,5\n4,6")
                        .totalTime())
                .isEqualTo(39);
        assertRefused(() -> reader.time("hrs").parse("time\n1"), "hrs", "[time]");
    }

    @Test
    void theSummarySaysHowTheFileWasRead() {
        assertThat(LifeData.parse("Title\nid;Time (h);censored\na;12,5;0\nb;7;1")
                        .toString())
                .contains("semicolon", "comma", "row 2", "\"Time (h)\"", "0 = failed, 1 = still running", "\"id\"");
    }

    @Test
    void tablesAreReadAsFilesAre() {
        assertThat(LifeData.of(CLEAN.table())).isEqualTo(CLEAN);
        assertThat(LifeData.of(Table.create(
                        DoubleColumn.create("life", 12.5, 1340, 55),
                        BooleanColumn.create("censored", new boolean[] {false, true, false}))))
                .isEqualTo(CLEAN);
        assertRefused(() -> LifeData.of(Table.create(DoubleColumn.create("time", 1, Double.NaN))), "row 2");
    }

    @Test
    void workbooksAreReadAndDatesAreNotTimes() throws IOException {
        assertThat(LifeData.read(workbook(sheet -> {}))).isEqualTo(CLEAN);
        assertRefused(
                () -> LifeData.read(
                        workbook(sheet -> sheet.style(4, 1).format("yyyy-mm-dd").set())),
                "row 5",
                "date");
        Path two = workbook(sheet -> sheet.getWorkbook().newWorksheet("More").value(0, 0, 7));
        assertRefused(() -> LifeData.read(two), "[Fans, More]", ".sheet(");
        assertRefused(() -> LifeData.reader().sheet("Pumps").read(two), "Pumps", "[Notes, Fans, More]");
        assertThat(LifeData.reader().sheet("fans").read(two)).isEqualTo(CLEAN);
    }

    @Test
    void limitsAreRefusedBeforeTheWork() throws IOException {
        Path huge = folder.resolve("huge.csv");
        try (RandomAccessFile file = new RandomAccessFile(huge.toFile(), "rw")) {
            file.setLength(Grid.MAX_BYTES + 1);
        }
        assertRefused(() -> LifeData.read(huge), "512 MiB");
        assertRefused(() -> LifeData.parse("1\n".repeat(10_001_000)), "10 million rows");
        Path packed = folder.resolve("packed.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(packed))) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
            byte[] zeros = new byte[1 << 20];
            for (int i = 0; i < 513; i++) {
                zip.write(zeros);
            }
        }
        assertRefused(() -> LifeData.read(packed), "unpacked", "512 MiB");
        assertRefused(() -> LifeData.read(folder.resolve("absent.csv")), "no file", "\"huge.csv\", \"packed.xlsx\"");
    }

    @Test
    void wholeNumbersListsAndColumnsAreSamples() {
        LifeData expected = LifeData.of(3, 1, 2);
        assertThat(LifeData.of(new int[] {3, 1, 2})).isEqualTo(expected);
        assertThat(LifeData.of(List.of(3, 1L, 2.0))).isEqualTo(expected);
        assertThat(LifeData.of(DoubleColumn.create("status", 3, 1, 2))).isEqualTo(expected);
        assertRefused(() -> LifeData.of(DoubleColumn.create("x", 3, Double.NaN)), "row 2");
    }

    @Test
    void arraysAreCheckedAndCopied() {
        double[] times = {3, 1, 3};
        LifeData data = LifeData.of(times).withSurvivors(4, 3);
        times[0] = 99;
        assertThat(data.sorted())
                .isEqualTo(LifeData.of(new double[] {1, 3, 3}, new boolean[] {true, true, false}, new int[] {1, 2, 4}));
        assertRefused(() -> LifeData.of(2, 0, 3), "row 2 is 0");
        assertRefused(() -> LifeData.of(), "empty");
        assertRefused(() -> LifeData.of(times, new boolean[2]), "3 times, 2 statuses");
    }

    private Path workbook(Consumer<Worksheet> change) throws IOException {
        Path file = Files.createTempFile(folder, "book", ".xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Read me");
            Worksheet sheet = book.newWorksheet("Fans");
            sheet.value(0, 0, "Fan test");
            sheet.value(2, 1, "Time (h)");
            sheet.value(2, 2, "Failed");
            for (int i = 0; i < CLEAN.rows(); i++) {
                sheet.value(3 + i, 1, CLEAN.time(i));
                sheet.value(3 + i, 2, CLEAN.failed(i));
            }
            change.accept(sheet);
        }
        return file;
    }
}
