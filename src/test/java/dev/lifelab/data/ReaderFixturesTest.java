package dev.lifelab.data;

import static dev.lifelab.data.Reading.fixture;
import static dev.lifelab.data.Reading.text;
import static dev.lifelab.data.Units.NONE;
import static dev.lifelab.data.Units.failedAt;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The outcome of each file in src/test/resources/reader, and of following the advice of its caution or refusal. */
class ReaderFixturesTest {
    private static final Units ONE_SURVIVOR = failedAt(35, 80).survivedTo(120);
    private static final Units TWO_SURVIVORS = failedAt(35, 80).survivedTo(120, 150);
    private static final Units TIED_SURVIVORS = failedAt(35, 80).survivors(2, 120);
    private static final Units GROUPED = NONE.failures(3, 35).failures(4, 80).survivors(50, 120);
    private static final Units PATIENTS = failedAt(92, 310).survivedTo(455);
    private static final Units FATIGUE = failedAt(52_000, 110_000, 480_000);
    private static final Units LATE = failedAt(29, 33).survivedTo(41).enteredAt(18, 20, 25);
    private static final Units INSPECTED =
            NONE.failuresBetween(2, 0, 100).failuresBetween(3, 100, 200).survivors(11, 300);

    @Test
    void everyFixtureIsNamedHere() throws IOException {
        String tests = Files.readString(Path.of("src/test/java/dev/lifelab/data/ReaderFixturesTest.java"));
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/reader"))) {
            assertThat(files).allMatch(file -> tests.contains("\"" + file.getFileName() + "\""));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "arabic.csv",
                "condition.csv",
                "legend-in-the-name.csv",
                "result-pass-fail.csv",
                "right-as-a-word.csv",
                "serials-and-remarks.csv"
            })
    void clearStatusesNeedNoCaution(String file) {
        fixture(file).gives(ONE_SURVIVOR);
    }

    @Test
    void clearFilesNeedNoCaution() {
        fixture("aligned-with-tabs.txt").gives(failedAt(35, 80).survivors(3, 120));
        fixture("arabic-digits.csv").gives(failedAt(35, 80.5, 120));
        fixture("dates-in-and-out.csv").gives(failedAt(320, 410).survivedTo(654));
        fixture("entry.csv").gives(LATE);
        fixture("failures-and-suspensions.csv")
                .gives(failedAt(100, 200).survivors(2, 200).survivors(14, 300));
        fixture("frequency-in-hertz.csv").gives(FATIGUE);
        fixture("german.csv").gives(failedAt(35.5, 80).survivedTo(120));
        fixture("greater-than.csv").gives(TIED_SURVIVORS);
        fixture("last-inspected.csv").gives(INSPECTED.failuresBetween(4, 200, 300));
        fixture("lower-and-upper.csv").gives(INSPECTED.failures(1, 250));
        fixture("number-of-events.csv").gives(GROUPED);
        fixture("serial-number.csv").gives(failedAt(35, 80, 120));
        fixture("si-or-no-as-letters.csv").gives(TWO_SURVIVORS);
        fixture("spanish.csv").gives(failedAt(35.5, 80).survivedTo(120));
        fixture("start-and-end.csv").gives(INSPECTED.failuresBetween(4, 200, 300));
        fixture("two-lists.csv").gives(TWO_SURVIVORS.failures(1, 95));
        fixture("unit-in-each-cell.csv").gives(failedAt(35, 80, 120));
        fixture("units-row.csv").gives(failedAt(120, 560).survivedTo(340));
    }

    @Test
    void clearWorkbooksNeedNoCaution() {
        fixture("iso-dates.xlsx").gives(failedAt(10).survivedTo(20));
        fixture("no-styles.xlsx").gives(failedAt(10, 30, 40).survivedTo(20));
        fixture("rows-not-numbered.xlsx").gives(failedAt(10, 20, 30, 40));
        fixture("unit-in-the-format.xlsx").gives(failedAt(1500, 2250));
    }

    @Test
    void aFaultyCellIsRefusedByItsRow() {
        fixture("date-in-the-first-row.xlsx").isRefused("row 2", "a date");
        fixture("east-asian-dates.xlsx").isRefused("row 2", "a date");
        fixture("flag-with-na.csv")
                .isRefused("\"E\"")
                .follow(".status(\"E\")", r -> r.status("E"))
                .isRefused("row 3", "NA");
        fixture("formula-with-no-value.xlsx").isRefused("row 3", "no stored value");
        fixture("typo-in-the-first-value.txt").isRefused("row 1", "l20");
    }

    @Test
    void aLayoutThatWasAssumedIsCautioned() {
        Units lifeTable = failedAt(3).failures(3, 6).failures(2, 9).survivors(14, 9);
        fixture("at-risk.csv")
                .holds(lifeTable)
                .cautions("life table")
                .follow(".atRisk(\"units at risk\")", r -> r.atRisk("units at risk"))
                .gives(lifeTable);
        Units progressive = failedAt(19, 78, 96, 131, 278).survivors(3, 96).survivors(5, 278);
        fixture("removals.csv")
                .holds(progressive)
                .cautions("were removed")
                .follow(".survivorCount(\"removed\")", r -> r.survivorCount("removed"))
                .gives(progressive);
        Units durations = failedAt(35.5, 80.25).survivedTo(120);
        fixture("hours-and-minutes.csv")
                .holds(durations)
                .cautions("35:30")
                .follow(".unit(\"hours\")", r -> r.unit("hours"))
                .gives(durations);
        fixture("starred.csv")
                .holds(TIED_SURVIVORS)
                .cautions("120*")
                .follow(".survivorWhen(\"*\")", r -> r.survivorWhen("*"))
                .gives(TIED_SURVIVORS);
        fixture("start-stop-event.csv")
                .holds(LATE)
                .cautions("entered and left")
                .follow(
                        ".entry(\"start\").time(\"stop time\")",
                        r -> r.entry("start").time("stop time"))
                .gives(LATE);
        fixture("stress-and-cycles.csv")
                .holds(FATIGUE)
                .cautions("read as the time", "stress")
                .follow(".time(\"N\")", r -> r.time("N"))
                .follow(".pooling(\"stress\")", r -> r.pooling("stress"))
                .gives(FATIGUE);
        fixture("total-in-french.csv")
                .cautions("the mean")
                .follow(".lastRow(4)", r -> r.lastRow(4))
                .gives(ONE_SURVIVOR);
    }

    @Test
    void aStatusOfUncertainSenseIsCautioned() {
        fixture("legend-in-a-comment.csv")
                .holds(ONE_SURVIVOR)
                .cautions("0 = failed")
                .follow(".censored(\"status\")", r -> r.censored("status"))
                .gives(ONE_SURVIVOR);
        for (String file : new String[] {"legend-in-a-cell-comment.xlsx", "legend-on-another-sheet.xlsx"}) {
            Units two = failedAt(5).survivedTo(9);
            fixture(file)
                    .holds(two)
                    .cautions("0 = failed")
                    .follow(".censored(\"status\")", r -> r.censored("status"))
                    .gives(two);
        }
        fixture("legend-in-a-side-column.csv")
                .cautions("0 is a failure", "key")
                .follow(".censored(\"status\")", r -> r.censored("status"))
                .follow(".ignoring(\"key\")", r -> r.ignoring("key"))
                .gives(ONE_SURVIVOR);
        fixture("legend-in-dutch-title.csv")
                .cautions("read as a failure")
                .follow(".censored(\"status\")", r -> r.censored("status"))
                .gives(ONE_SURVIVOR);
        fixture("negated-name.csv")
                .holds(ONE_SURVIVOR)
                .cautions("its name")
                .follow(".censored(\"not failed\")", r -> r.censored("not failed"))
                .gives(ONE_SURVIVOR);
        fixture("two-header-rows.csv")
                .cautions("event flag")
                .follow(".censored(\"event flag\")", r -> r.censored("event flag"))
                .gives(failedAt(120, 560).survivedTo(340));
        fixture("status-is-one-for-working.csv")
                .cautions("wrong way round")
                .follow(".censored(\"status\")", r -> r.censored("status"))
                .gives(TWO_SURVIVORS);
        fixture("mode-or-censored.csv")
                .holds(ONE_SURVIVOR)
                .cautions("modes")
                .follow(".pooling(\"mode\")", r -> r.pooling("mode"))
                .gives(ONE_SURVIVOR);
        fixture("mode-or-none.csv")
                .holds(ONE_SURVIVOR)
                .cautions("modes")
                .follow(".failureMode(\"failure mode\", \"wear\")", r -> r.failureMode("failure mode", "wear"))
                .gives(failedAt(35).survivedTo(80, 120));
    }

    @Test
    void anUnusedColumnThatCouldMarkSurvivorsIsCautioned() {
        String codes = ".survivorWhen(the codes of survivors)";
        fixture("mark-in-a-column.csv")
                .cautions("column 2")
                .follow(codes, r -> r.status("column 2").survivorWhen("*"))
                .gives(TIED_SURVIVORS);
        fixture("runout-in-notes.csv")
                .cautions("runout")
                .follow(codes, r -> r.status("notes").survivorWhen("runout"))
                .gives(ONE_SURVIVOR);
        fixture("turkish-status.csv")
                .cautions("Sonuç")
                .follow(codes, r -> r.status("Sonuç").survivorWhen("sağlam"))
                .gives(ONE_SURVIVOR);
        fixture("distinct-words-for-survivors.csv")
                .cautions("fate")
                .follow(codes, r -> r.status("fate").survivorWhen("sold", "returned"))
                .follow(".pooling(\"fate\")", r -> r.pooling("fate"))
                .gives(TWO_SURVIVORS);
        fixture("polish-remarks.csv")
                .cautions("uwagi")
                .follow(codes, r -> r.status("uwagi").survivorWhen("próba przerwana bez awarii"))
                .follow(".pooling(\"uwagi\")", r -> r.pooling("uwagi"))
                .gives(failedAt(35, 80, 95).survivedTo(110));
    }

    @Test
    void anUnusedColumnThatCouldHaveAnotherRoleIsCautioned() {
        fixture("age-is-a-covariate.csv")
                .holds(PATIENTS)
                .cautions("age")
                .follow(".ignoring(\"age\")", r -> r.ignoring("age"))
                .gives(PATIENTS);
        Units deaths = failedAt(1.4, 5.2, 12).survivedTo(3.7, 23.3);
        fixture("wrong-time.csv")
                .holds(deaths)
                .cautions("age")
                .follow(".ignoring(\"age\")", r -> r.ignoring("age"))
                .gives(deaths);
        fixture("time-beside-age.csv")
                .holds(PATIENTS)
                .cautions("age")
                .follow(".ignoring(\"age\")", r -> r.ignoring("age"))
                .gives(PATIENTS);
        Units cars = failedAt(84_000, 99_000).survivedTo(61_000);
        fixture("model-year.csv")
                .holds(cars)
                .cautions("model year")
                .follow(".ignoring(\"model year\")", r -> r.ignoring("model year"))
                .gives(cars);
        Units batches = failedAt(35, 80, 95, 120);
        fixture("two-batches.csv")
                .holds(batches)
                .cautions("batch")
                .follow(".pooling(\"batch\")", r -> r.pooling("batch"))
                .gives(batches);
        fixture("weight.csv")
                .cautions("weight")
                .follow(".count(\"weight\")", r -> r.count("weight"))
                .gives(GROUPED);
        fixture("constant-count.csv")
                .cautions("adet")
                .follow(".count(\"adet\")", r -> r.count("adet"))
                .gives(NONE.failures(10, 35).failures(10, 80).survivors(10, 120));
        fixture("counts-that-run-on.csv")
                .cautions("pcs")
                .follow(".count(\"pcs\")", r -> r.count("pcs"))
                .gives(NONE.failures(2, 35).failures(3, 80).survivors(4, 120));
        fixture("readings-in-and-out.csv")
                .cautions("removal")
                .follow(".between(\"km at fitting\", \"removal\")", r -> r.between("km at fitting", "removal"))
                .gives(failedAt(35_000, 80_000).survivedTo(120_000));
        fixture("interval-T.csv")
                .cautions("\"L\"")
                .follow(".interval(\"L\", \"U\")", r -> r.interval("L", "U"))
                .follow(".ignoring(\"T\")", r -> r.ignoring("T"))
                .gives(NONE.failuresBetween(1, 9, 15)
                        .failuresBetween(1, 12, 18)
                        .failuresBetween(1, 25, 31)
                        .survivedTo(20, 30));
    }

    @Test
    void oneCautionListsTheUnusedColumns() {
        fixture("many-cautions.csv")
                .cautions("roughness")
                .follow(
                        ".ignoring(\"mass\", \"width\", \"hardness\", \"roughness\")",
                        r -> r.ignoring("mass", "width", "hardness", "roughness"))
                .cautions();
    }

    /** No option gives the data that these files mean, so the caution must say what to look at. */
    @Test
    void aFileThatMustBeRewrittenIsCautioned() {
        fixture("blank-row-between-lists.csv").cautions("blank above row 7");
        fixture("cumulative-failures.csv").cautions("running total");
        fixture("each-unit-logged-often.csv").cautions("more than once");
        fixture("excel-date-serials.csv").cautions("look like dates");
        fixture("hours-point-minutes.csv").cautions("a clock");
        fixture("log-of-the-life.csv").cautions("a logarithm");
        fixture("one-line-with-statuses.txt").cautions("every second entry");
        fixture("two-tables-side-by-side.csv").cautions("horas");
    }

    @Test
    void strayQuotationMarksSwallowNoRows() {
        fixture("stray-quote.csv").isRefused("quotation mark in row 2");
        fixture("ditto-marks.csv").isRefused("quotation mark in row 3");
        text("cycles;remark;status", "410;\";F", "655;\";S").isRefused("quotation mark in row 2");
        text("cycles,status,remark", "410,F,\"pitting,", "then wear\"", "655,S,")
                .gives(failedAt(410).survivedTo(655));
    }

    @Test
    void severalNumbersOnALineAreNotJoinedInSilence() {
        fixture("numbered.txt")
                .cautions("1 512")
                .follow(
                        ".delimiter(' ').time(\"column 2\")",
                        r -> r.delimiter(' ').time("column 2"))
                .gives(failedAt(512, 498, 530, 476, 505));
        fixture("block.txt")
                .cautions("512 498")
                .follow(".headerRow(1).asList()", r -> r.headerRow(1).asList())
                .gives(failedAt(512, 498, 530, 476, 505, 611));
        text("Lives", "512 498 300", "530 476 410", "505")
                .cautions("512 498 300")
                .follow(".headerRow(1).asList()", r -> r.headerRow(1).asList())
                .gives(failedAt(512, 498, 300, 530, 476, 410, 505));
        text("hours", "1 340", "2 500")
                .cautions("1 340")
                .follow(".decimal('.')", r -> r.decimal('.'))
                .gives(failedAt(1340, 2500));
        text("hours", "850", "1 340", "2 500").gives(failedAt(850, 1340, 2500));
    }

    @Test
    void aWorkbookIsReadAsItsFormatsShowIt() {
        Units eight = failedAt(35, 80, 120, 200, 260).survivedTo(95, 150, 300);
        fixture("format-with-conditions.xlsx").gives(eight);
        fixture("escaped-line-ends.xlsx").gives(eight);
        fixture("days-and-hours.xlsx").with(r -> r.unit("hours")).gives(eight);
        fixture("format-marks-runouts.xlsx")
                .gives(failedAt(35, 80, 95, 120, 150, 200, 260).survivedTo(300));
        fixture("formulas-never-computed.xlsx").isRefused("row 2", "recalculate");
    }

    @Test
    void textFromPapersAndFromRIsRead() {
        fixture("markdown.txt").gives(failedAt(120, 210).survivedTo(300));
        text("hours | status", ":-- | --:", "120 | F", "300 | S")
                .gives(failedAt(120).survivedTo(300));
        fixture("row-names.txt").gives(failedAt(95, 120, 410).survivedTo(340));
        text("  hours status", "3   120      1", "7   340      0")
                .gives(failedAt(120).survivedTo(340));
        text("\"hours\",\"status\"", "\"a\",120,1", "\"b\",340,0")
                .gives(failedAt(120).survivedTo(340));
        fixture("sentence.txt").gives(failedAt(1.1, 1.4, 1.3, 1.7, 1.9, 2.2, 2.7));
        text("12, 30, and 55+.").gives(failedAt(12, 30).survivedTo(55));
        text("c(1.5,2,30)").gives(failedAt(1.5, 2, 30));
        text("x <- c(1.5, 12,", "       30)", "").gives(failedAt(1.5, 12, 30));
        fixture("decimal-interval.csv")
                .gives(NONE.failuresBetween(1, 0, 2.5)
                        .failuresBetween(3, 2.5, 5)
                        .failuresBetween(6, 5, 7.5)
                        .failuresBetween(4, 7.5, 10)
                        .failuresBetween(2, 10, 12.5)
                        .survivors(5, 12.5));
    }

    @Test
    void theAdviceOfARefusedLayoutGivesTheData() {
        fixture("times-across.csv")
                .isRefused("ambiguous")
                .follow(".transposed()", r -> r.transposed())
                .gives(ONE_SURVIVOR);
        fixture("scheme-in-rows.txt")
                .isRefused("ambiguous")
                .follow(".transposed()", r -> r.transposed())
                .follow(".survivorCount(\"R_i\")", r -> r.survivorCount("R_i"))
                .gives(failedAt(0.31, 0.84, 1.52, 2.95, 4.4)
                        .survivors(2, 0.84)
                        .survivors(3, 2.95)
                        .survivors(1, 4.4));
        fixture("group-as-status.csv")
                .isRefused("graft", "relapse")
                .follow(".status(\"relapse\")", r -> r.status("relapse"))
                .follow(".ignoring(\"graft\")", r -> r.ignoring("graft"))
                .gives(failedAt(28, 33, 51).survivedTo(40, 90));
        fixture("event-counts.csv")
                .isRefused("31")
                .follow(".failureCount(\"event\")", r -> r.failureCount("event"))
                .gives(NONE.failures(31, 5).failures(24, 10).failures(19, 15));
    }
}
