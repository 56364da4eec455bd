package dev.lifelab.data;

import static dev.lifelab.Testing.assertRefused;
import static dev.lifelab.data.Readings.rows;
import static dev.lifelab.internal.grid.Books.number;
import static dev.lifelab.internal.grid.Books.row;
import static dev.lifelab.internal.grid.Books.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lifelab.internal.grid.Books;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class LayoutsTest {
    @TempDir
    Path folder;

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/reader.csv", numLinesToSkip = 1)
    void everyFileHasItsOutcome(String file, String outcome, String units, String failures, String mean, String rows) {
        Readings.assertOutcome(outcome, rows, reader -> reader.read("src/test/resources/reader/" + file));
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/fooling.csv", numLinesToSkip = 1)
    void filesWrittenToFoolTheReaderDoNot(String file, String outcome, String rows) {
        Readings.assertOutcome(outcome, rows, reader -> reader.read("src/test/resources/fooling/" + file));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t,mode~5,wear~7,crack~9,censored|.failureMode(\"mode\", \"Crack\")|5+ 7 9+",
                "t,failed,cause~5,1,A~7,1,C~9,0,|.failureMode(\"cause\", \"C\")|5+ 7 9+",
                "t,cause~5,1~7,2~9,0|.failureMode(\"cause\", \"2\")|5+ 7 9+",
                "t,mode~5,wear~7,crack~9,|.status(\"mode\").survivorWhen(\"\").pooling(\"mode\")|5 7 9+",
                "t,notes~5,~7,noisy~9,runout|.status(\"notes\").survivorWhen(\"runout\")|5 7 9+",
                "t,~5,~9,x|.status(\"column 2\").failedWhen(\"\")|5 9+",
                "t,rig~5,2~7,3~9,2|.where(\"rig\", \"2\")|5 9",
                "```~t,remarks~5,checked~9,checked~```||5 9",
                "Failure No.,hours~1,35~2,80~3,95||35 80 95",
                "t,batch~5,A~7,B~9,A|.where(\"batch\", \"a\")|5 9",
                "hours,failed~5,1~9,0~# rig two~# checked||5 9+",
                "t~5 F~9 S|.survivorWhen(\"s\")|5 9+",
                "Tested by,t~JK,5~MM,9~JK,7||5 7 9",
                "t,failed,Prüfer~5,1,Weber~9,0,Roth~7,1,Weber||5 7 9+",
                "t,failure date~5,2024-01-15~9,|.status(\"failure date\").survivorWhen(\"\").pooling(\"failure date\")|5 9+",
                "time,failed,count~20240101,1,50~20240102,1,50||20240101*50 20240102*50",
                "t~5~9 s|.survivorWhen(\"s\")|5 9+",
                "a,b~100,135~20,100|.between(\"a\", \"b\")|35 80",
                "in,out~01/02/2020,03/02/2020~01/02/2020,|.dayFirst(true).asOf(\"2020-03-01\")|2 29+",
                "in,out~2020-01-01 08:00,2020-01-02 09:30|.unit(\"hours\").allFailed()|25.5",
                "life~90 min~2 h~1 d|.unit(\"hours\")|1.5 2 24",
                "week,failures~1,2~2,0~3,4|.inspected(true).failureCount(\"failures\")|0..1*2 2..3*4",
                "t,d,left~3,1,19~6,3,14|.time(\"t\").failureCount(\"d\").remaining(\"left\")|3 3+*2 6*3 6+*14",
                "hours,count~0-100,2~100-200,3~>200,9~<50,1||0..100*2 100..200*3 200+*9 0..50",
                "hours,unit~2,d~30,h||48 30",
                "hours,unit~2-3,d~30,h||48..72 30",
                "Lower Upper Event Count~1 1 Left 1~1 2 Interval 2~3 3 Right 95||0..1 1..2*2 3+*95",
                "Hours\tEvent\tCount~450.000\tFail\t1.000~1150.000\tCensored\t2.000||450 1150+*2"
            })
    void optionsAndLayoutsLeaveNoDoubt(String text, String options, String rows) {
        LifeData data = Readings.reader(options == null ? "" : options).parse(text.replace('~', '\n'));
        assertThat(data.sorted()).isEqualTo(rows(rows));
        assertThat(data.cautions()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "hours,status,remarks~5,0,~9,1,still running|remarks",
                "hours,status,remarks~5,0,broken~9,1,|remarks",
                "hours,repair cost~5,120.5~7,340~9,|repair cost",
                "hours,checked by~5,JK~7,MM~9,|checked by",
                "hours,operator~5,=~7,=~9,>|operator",
                "hours,Unit~100,4~200,15~300,9~400,2|Unit"
            })
    void aColumnWithAHarmlessNameIsStillJudgedByItsContents(String text, String column) {
        assertThat(LifeData.parse(text.replace('~', '\n')).cautions())
                .singleElement()
                .asString()
                .contains(".ignoring(\"" + column + "\")");
        Readings.assertCleared(reader -> reader.parse(text.replace('~', '\n')));
    }

    @Test
    void anEmptyStatusColumnDoesNotPassForFailures() {
        String text = "Laufzeit;Zustand\n35,5;\n80;\n120;";
        assertThat(LifeData.parse(text).cautions()).singleElement().asString().contains("Zustand", "empty");
        Readings.assertCleared(reader -> reader.parse(text));
    }

    @Test
    void aRangeWithoutAUnitIsDoubtedAsANumberIs() {
        assertThat(LifeData.parse("life\n2 d\n30 h\n100-200").cautions())
                .singleElement()
                .asString()
                .contains("100-200", "no unit");
    }

    @Test
    void survivorsAreListedOnlyBesideFailureTimes() {
        assertRefused(() -> LifeData.reader().survivorTimes("x").parse("lower,upper,x\n5,9,12"), "survivors", ".time(");
    }

    @Test
    void aLegendIsHeededWhereverItStands() {
        Stream.of(
                        LifeData.reader().lastRow(3).parse("hours,status\n5,0\n9,1\n\n0 = failed"),
                        LifeData.read("src/test/resources/legend-in-a-cell-comment.xlsx"),
                        LifeData.read("src/test/resources/legend-on-another-sheet.xlsx"))
                .forEach(data -> {
                    assertThat(data.sorted()).isEqualTo(rows("5 9+"));
                    assertThat(data.cautions()).singleElement().asString().contains("0 = failed");
                });
    }

    @Test
    void aFileIsSplitByAColumn() {
        String text = "hours,event,Celsius,Kelvin\n50,Failed,80,353\n900,Censored,40,313\n70,Failed,80.0,353";
        Map<String, LifeData> groups = LifeData.reader().splitBy("celsius").parse(text);
        assertThat(groups).containsExactly(Map.entry("80", rows("50 70")), Map.entry("40", rows("900+")));
        assertThat(groups.get("80").cautions()).isEmpty();
        assertThat(LifeData.parse(text).cautions())
                .hasSize(2)
                .first()
                .asString()
                .contains(".splitBy(\"Celsius\")");
        assertRefused(() -> LifeData.reader().where("Celsius", "60").parse(text), "60");
        assertRefused(() -> LifeData.reader().failureMode("event", "Worn").parse(text), "worn", "failed");
    }

    @Test
    void cautionsLeadTheSummaryAndStayWithTheData() {
        LifeData data = LifeData.parse("hours,batch\n35,A\n80,B\n95,A");
        assertThat(data.sheet().text(0, 1)).isEqualTo(data.cautions().get(0));
        assertThat(data.withSurvivors(2, 100).scaledBy(2).sorted().cautions()).isEqualTo(data.cautions());
    }

    @Test
    void theShippedDataGiveNoCaution() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("notebooks/data"))) {
            assertThat(files.filter(
                            file -> file.toString().matches(".*(aarset|aircondit9|bearings|carbon_.0mm|genfan)\\.csv")))
                    .hasSize(6)
                    .allMatch(file -> LifeData.read(file).cautions().isEmpty());
        }
    }

    @Test
    void aTablesNamesCountAsAHeader() {
        assertRefused(
                () -> LifeData.of(Table.create(DoubleColumn.create("time", 5, 9), DoubleColumn.create("cens", 1, 0))),
                "cens");
    }

    @Test
    void aMissingStatusIsNeverASurvivor() {
        LifeDataReader reader = LifeData.reader().failedWhen("x");
        for (String missing : List.of("", "NA", "#N/A", "?")) {
            assertRefused(() -> reader.parse("time,status\n5,x\n7,o\n9," + missing), "row 4", "missing");
        }
        assertRefused(
                () -> reader.read(
                        Table.create(DoubleColumn.create("time", 5, 9), StringColumn.create("status", "x", ""))),
                "row 2");
    }

    @ParameterizedTest
    @CsvSource({"[h]:mm:ss,36", "[mm],2160", "[ss].00,129600"})
    void durationsAreInTheUnitThatIsShown(String format, String shown) throws IOException {
        Path book = Books.write(folder, List.of(format), row(text("life")) + row(number(1.5, 1)));
        Readings.assertOutcome("quiet", shown, reader -> reader.read(book));
    }

    @Test
    void whatAWorkbookHidesOrOnlyShowsIsMentioned() throws IOException {
        String start = row(text("hours")) + row(number(10, 0));
        Path hidden = Books.write(folder, List.of(), start + "<row hidden=\"1\">" + number(20, 0) + "</row>", start);
        assertThat(LifeData.read(hidden).cautions()).singleElement().asString().contains("Row 3");
        assertThat(LifeData.read(hidden).toString()).contains("hidden sheets not read");
        assertThat(LifeData.reader().hiddenRows(false).read(hidden)).isEqualTo(rows("10"));
        Readings.assertOutcome("read", "10 20", reader -> reader.read(hidden));
        Path marked = Books.write(folder, List.of("0\"+\""), start + row(number(20, 1)));
        Readings.assertOutcome("quiet", "10 20+", reader -> reader.read(marked));
        Path coloured = Books.write(folder, List.of("red"), start + row(number(20, 1)));
        Readings.assertOutcome("either", "10 20+", reader -> reader.read(coloured));
    }
}
