package dev.lifelab.data;

import static dev.lifelab.Testing.assertRefused;
import static dev.lifelab.data.Reading.file;
import static dev.lifelab.data.Reading.text;
import static dev.lifelab.data.Units.NONE;
import static dev.lifelab.data.Units.failedAt;
import static dev.lifelab.internal.grid.Books.number;
import static dev.lifelab.internal.grid.Books.row;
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
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class LayoutsTest {
    @TempDir
    Path folder;

    @Test
    void optionsLeaveNoDoubt() {
        text("t,mode", "5,wear", "7,crack", "9,censored")
                .with(r -> r.failureMode("mode", "Crack"))
                .gives(failedAt(7).survivedTo(5, 9));
        text("t,failed,cause", "5,1,A", "7,1,C", "9,0,")
                .with(r -> r.failureMode("cause", "C"))
                .gives(failedAt(7).survivedTo(5, 9));
        text("t,cause", "5,1", "7,2", "9,0")
                .with(r -> r.failureMode("cause", "2"))
                .gives(failedAt(7).survivedTo(5, 9));
        text("t,mode", "5,wear", "7,crack", "9,")
                .with(r -> r.status("mode").survivorWhen("").pooling("mode"))
                .gives(failedAt(5, 7).survivedTo(9));
        text("t,notes", "5,", "7,noisy", "9,runout")
                .with(r -> r.status("notes").survivorWhen("runout"))
                .gives(failedAt(5, 7).survivedTo(9));
        text("t,", "5,", "9,x")
                .with(r -> r.status("column 2").failedWhen(""))
                .gives(failedAt(5).survivedTo(9));
        text("t,rig", "5,2", "7,3", "9,2").with(r -> r.where("rig", "2")).gives(failedAt(5, 9));
        text("t,batch", "5,A", "7,B", "9,A").with(r -> r.where("batch", "a")).gives(failedAt(5, 9));
        text("t", "5 F", "9 S").with(r -> r.survivorWhen("s")).gives(failedAt(5).survivedTo(9));
        text("t,failure date", "5,2024-01-15", "9,")
                .with(r -> r.status("failure date").survivorWhen("").pooling("failure date"))
                .gives(failedAt(5).survivedTo(9));
        text("t", "5", "9 s").with(r -> r.survivorWhen("s")).gives(failedAt(5).survivedTo(9));
        text("a,b", "100,135", "20,100").with(r -> r.between("a", "b")).gives(failedAt(35, 80));
        text("in,out", "01/02/2020,03/02/2020", "01/02/2020,")
                .with(r -> r.dayFirst(true).asOf("2020-03-01"))
                .gives(failedAt(2).survivedTo(29));
        text("in,out", "2020-01-01 08:00,2020-01-02 09:30")
                .with(r -> r.unit("hours").allFailed())
                .gives(failedAt(25.5));
        text("life", "90 min", "2 h", "1 d").with(r -> r.unit("hours")).gives(failedAt(1.5, 2, 24));
        text("week,failures", "1,2", "2,0", "3,4")
                .with(r -> r.inspected(true).failureCount("failures"))
                .gives(NONE.failuresBetween(2, 0, 1).failuresBetween(4, 2, 3));
        text("t,d,left", "3,1,19", "6,3,14")
                .with(r -> r.time("t").failureCount("d").remaining("left"))
                .gives(failedAt(3).survivors(2, 3).failures(3, 6).survivors(14, 6));
    }

    @Test
    void plainLayoutsLeaveNoDoubt() {
        text("```", "t,remarks", "5,checked", "9,checked", "```").gives(failedAt(5, 9));
        text("Failure No.,hours", "1,35", "2,80", "3,95").gives(failedAt(35, 80, 95));
        text("hours,failed", "5,1", "9,0", "# rig two", "# checked")
                .gives(failedAt(5).survivedTo(9));
        text("Tested by,t", "JK,5", "MM,9", "JK,7").gives(failedAt(5, 7, 9));
        text("t,failed,Prüfer", "5,1,Weber", "9,0,Roth", "7,1,Weber")
                .gives(failedAt(5, 7).survivedTo(9));
        text("time,failed,count", "20240101,1,50", "20240102,1,50")
                .gives(NONE.failures(50, 20240101).failures(50, 20240102));
        text("hours,count", "0-100,2", "100-200,3", ">200,9", "<50,1")
                .gives(NONE.failuresBetween(2, 0, 100)
                        .failuresBetween(3, 100, 200)
                        .survivors(9, 200)
                        .failuresBetween(1, 0, 50));
        text("hours,unit", "2,d", "30,h").gives(failedAt(48, 30));
        text("hours,unit", "2-3,d", "30,h").gives(failedAt(30).failuresBetween(1, 48, 72));
        text("Lower Upper Event Count", "1 1 Left 1", "1 2 Interval 2", "3 3 Right 95")
                .gives(NONE.failuresBetween(1, 0, 1).failuresBetween(2, 1, 2).survivors(95, 3));
        text("Hours\tEvent\tCount", "450.000\tFail\t1.000", "1150.000\tCensored\t2.000")
                .gives(failedAt(450).survivors(2, 1150));
    }

    @Test
    void aColumnWithAHarmlessNameIsStillJudgedByItsContents() {
        text("hours,status,remarks", "5,0,", "9,1,still running")
                .cautions("remarks")
                .follow(".ignoring(\"remarks\")", r -> r.ignoring("remarks"))
                .gives(failedAt(9).survivedTo(5));
        text("hours,status,remarks", "5,0,broken", "9,1,")
                .cautions("remarks")
                .follow(".ignoring(\"remarks\")", r -> r.ignoring("remarks"))
                .gives(failedAt(9).survivedTo(5));
        text("hours,repair cost", "5,120.5", "7,340", "9,")
                .cautions("repair cost")
                .follow(
                        ".status(\"repair cost\").survivorWhen(\"\").pooling(\"repair cost\")",
                        r -> r.status("repair cost").survivorWhen("").pooling("repair cost"))
                .gives(failedAt(5, 7).survivedTo(9));
        text("hours,checked by", "5,JK", "7,MM", "9,")
                .cautions("checked by")
                .follow(".ignoring(\"checked by\")", r -> r.ignoring("checked by"))
                .gives(failedAt(5, 7, 9));
        text("hours,Unit", "100,4", "200,15", "300,9", "400,2")
                .cautions("Unit")
                .follow(".count(\"Unit\")", r -> r.count("Unit"))
                .gives(NONE.failures(4, 100).failures(15, 200).failures(9, 300).failures(2, 400));
        text("hours,operator", "5,=", "7,=", "9,>")
                .cautions("operator")
                .follow(".status(\"operator\")", r -> r.status("operator").survivorWhen(">"))
                .gives(failedAt(5, 7).survivedTo(9));
    }

    @Test
    void anEmptyStatusColumnDoesNotPassForFailures() {
        text("Laufzeit;Zustand", "35,5;", "80;", "120;")
                .cautions("\"Zustand\", which could say so, is empty")
                .follow(".allFailed()", r -> r.allFailed())
                .gives(failedAt(35.5, 80, 120));
    }

    @Test
    void aRangeWithoutAUnitIsDoubtedAsANumberIs() {
        text("life", "2 d", "12 h", "100-200")
                .cautions("has no unit")
                .follow(".unit(\"d\")", r -> r.unit("d"))
                .gives(failedAt(0.5, 2).failuresBetween(1, 100, 200));
    }

    @Test
    void survivorsAreListedOnlyBesideFailureTimes() {
        assertRefused(() -> LifeData.reader().survivorTimes("x").parse("lower,upper,x\n5,9,12"), "survivors", ".time(");
    }

    @Test
    void aLegendUnderTheDataIsHeeded() {
        Units two = failedAt(5).survivedTo(9);
        text("hours,status", "5,0", "9,1", "", "0 = failed")
                .with(r -> r.lastRow(3))
                .holds(two)
                .cautions("0 = failed")
                .follow(".censored(\"status\")", r -> r.censored("status"))
                .gives(two);
    }

    @Test
    void aFileIsSplitByAColumn() {
        String text = "hours,event,Celsius,Kelvin\n50,Failed,80,353\n900,Censored,40,313\n70,Failed,80.0,353";
        Map<String, LifeData> groups = LifeData.reader().splitBy("celsius").parse(text);
        assertThat(groups)
                .containsExactly(
                        Map.entry("80", failedAt(50, 70).data()),
                        Map.entry("40", NONE.survivedTo(900).data()));
        assertThat(groups.get("80").cautions()).isEmpty();
        assertThat(LifeData.parse(text).cautions()).singleElement().asString().contains(".splitBy(\"Celsius\")");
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
    void durationsAreInTheUnitThatIsShown(String format, double shown) throws IOException {
        Path book = Books.write(folder, List.of(format), row(Books.text("life")) + row(number(1.5, 1)));
        file(book).gives(failedAt(shown));
    }

    @Test
    void whatAWorkbookHidesOrOnlyShowsIsMentioned() throws IOException {
        String start = row(Books.text("hours")) + row(number(10, 0));
        Path hidden = Books.write(folder, List.of(), start + "<row hidden=\"1\">" + number(20, 0) + "</row>", start);
        assertThat(LifeData.read(hidden).cautions()).singleElement().asString().contains("Row 3");
        assertThat(LifeData.read(hidden).toString()).contains("hidden sheets not read");
        assertThat(LifeData.reader().hiddenRows(false).read(hidden))
                .isEqualTo(failedAt(10).data());
        file(hidden)
                .holds(failedAt(10, 20))
                .follow(".hiddenRows(true)", r -> r.hiddenRows(true))
                .gives(failedAt(10, 20));
        Path marked = Books.write(folder, List.of("0\"+\""), start + row(number(20, 1)));
        file(marked).gives(failedAt(10).survivedTo(20));
        Path coloured = Books.write(folder, List.of("red"), start + row(number(20, 1)));
        file(coloured)
                .cautions("font or colour")
                .follow(".allFailed()", r -> r.allFailed())
                .gives(failedAt(10, 20));
    }
}
