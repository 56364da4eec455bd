package dev.lifelab.notebook;

import dev.lifelab.data.Sheet;
import dev.lifelab.data.Tabular;
import dev.lifelab.notebook.Kernel.Output;
import dev.lifelab.numeric.Digits;
import dev.lifelab.numeric.Workers;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/** What a notebook calls: {@link #install} once, and then the checks that keep its prose honest. */
public final class Notebook {
    private static volatile Optional<Kernel> kernel = Optional.empty();

    private Notebook() {}

    /** Has the running kernel show tables, results, charts and progress. Outside a kernel it does nothing. */
    public static synchronized void install() {
        if (kernel.isPresent()) {
            return;
        }
        kernel = Kernel.find();
        kernel.ifPresent(found -> {
            // A stale DISPLAY would otherwise stop the first chart.
            System.setProperty("java.awt.headless", "true");
            found.register(Output.class, output -> output);
            found.register(Tabular.class, result -> output(result.sheet()));
            found.register(
                    Table.class,
                    table -> output(Sheet.of(table.first(Html.ROWS))
                            .noting(table.rowCount() > Html.ROWS ? Sheet.cutNote(Html.ROWS, table.rowCount()) : "")));
            found.register(Folded.class, folded -> Output.of(folded.toString(), "text/html", Html.of(folded)));
            found.register(Plot.class, plot -> image(plot.toString(), plot::chart));
            found.register(Chart.class, chart -> image("Chart: " + chart.getTitle(), () -> (Chart<?, ?>) chart));
            found.register(
                    double[].class,
                    values -> Output.text(Arrays.stream(values)
                            .limit(Html.ROWS)
                            .mapToObj(Digits::brief)
                            .collect(Collectors.joining(
                                    ", ",
                                    "[",
                                    values.length > Html.ROWS ? ", … " + values.length + " in all]" : "]"))));
            Workers.watch(() -> new ProgressBar(found));
        });
    }

    /** Shows a value at once, from anywhere in a cell; outside a kernel it prints it. */
    public static void show(Object value) {
        kernel.ifPresentOrElse(found -> found.show(value), () -> System.out.println(value));
    }

    /** Shows that a claim holds, or stops the notebook if it does not. */
    public static void check(String claim, boolean holds) {
        if (!holds) {
            throw new IllegalStateException("this claim does not hold: " + claim);
        }
        show("✓ " + claim);
    }

    /** Checks that two ways to a number agree to a relative 1e-7, and shows the number. */
    public static void checkEqual(String claim, double first, double second) {
        boolean equal =
                first == second || Math.abs(first - second) <= 1e-7 * Math.min(Math.abs(first), Math.abs(second));
        check(claim + ": " + (equal ? Digits.brief(first) : first + " against " + second), equal);
    }

    private static Output output(Sheet whole) {
        Sheet sheet = whole.first(Html.ROWS);
        return Output.of(whole.toString(), "text/html", Html.of(sheet));
    }

    private static Output image(String text, Supplier<? extends Chart<?, ?>> chart) {
        return Output.of(text, "image/png", Base64.getEncoder().encodeToString(Export.image(chart, "png")));
    }
}
