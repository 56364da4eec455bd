package dev.lifelab.notebook;

import dev.lifelab.numeric.Check;
import dev.lifelab.study.Sweep;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;

/** A chart of named series, built up by methods that each return a new plot. Points that are not finite leave gaps. */
public final class Plot {
    private static final int CURVE_POINTS = 201;

    final String title;
    final String xLabel;
    final String yLabel;
    final List<Series> series;
    final boolean logX;
    final boolean logY;
    final List<String> cautions;

    enum Style {
        LINE,
        POINTS,
        /** An outline, filled faintly in the colour of the line of the same name. */
        BAND,
        /** A thick line in the colour of the line of the same name. */
        BAR,
        /** A named height, in place of the y axis's numbers. */
        TICK
    }

    /** {@code graph} is the function of a curve, which is sampled again for a logarithmic axis; or null. */
    @SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
    record Series(Style style, String name, double[] x, double[] y, DoubleUnaryOperator graph) {}

    private Plot(
            String title,
            String xLabel,
            String yLabel,
            List<Series> series,
            boolean logX,
            boolean logY,
            List<String> cautions) {
        this.title = Objects.requireNonNull(title, "title");
        this.xLabel = Check.text("xLabel", xLabel);
        this.yLabel = Check.text("yLabel", yLabel);
        this.series = series;
        this.logX = logX;
        this.logY = logY;
        this.cautions = cautions;
    }

    /** An empty plot. */
    public static Plot of(String title, String xLabel, String yLabel) {
        return new Plot(title, xLabel, yLabel, List.of(), false, false, List.of());
    }

    /** Adds a function's graph. On a logarithmic axis one that starts at 0 is drawn over three decades, or as far as the other series. */
    public Plot curve(String name, double from, double to, DoubleUnaryOperator f) {
        return with(sampled(Check.text("name", name), from, to, f, logX));
    }

    /** Adds a line through points. */
    public Plot line(String name, double[] x, double[] y) {
        return with(Style.LINE, name, x, y);
    }

    /** Adds points. */
    public Plot points(String name, double[] x, double[] y) {
        return with(Style.POINTS, name, x, y);
    }

    /** Adds a shaded band, in the colour of the line of the same name. An edge that no axis can show runs off the chart. */
    public Plot band(String name, double[] x, double[] lower, double[] upper) {
        checkLength(name, x, lower);
        checkLength(name, x, upper);
        Plot plot = this;
        for (int from = 0, to = 0; to <= x.length; to++) {
            if (to == x.length || Double.isNaN(lower[to]) || Double.isNaN(upper[to])) {
                plot = from == to
                        ? plot
                        : plot.with(
                                Style.BAND, name, thereAndBack(x, x, from, to), thereAndBack(lower, upper, from, to));
                from = to + 1;
            }
        }
        return plot;
    }

    /** Makes the x axis logarithmic. */
    public Plot logX() {
        List<Series> spaced = series.stream()
                .map(s -> s.graph() == null || logX
                        ? s
                        : sampled(s.name(), s.x()[0], s.x()[CURVE_POINTS - 1], s.graph(), true))
                .toList();
        return new Plot(title, xLabel, yLabel, spaced, true, logY, cautions);
    }

    /** Makes the y axis logarithmic. */
    public Plot logY() {
        return new Plot(title, xLabel, yLabel, series, logX, true, cautions);
    }

    /** The same plot under another title. */
    public Plot titled(String text) {
        return new Plot(text, xLabel, yLabel, series, logX, logY, cautions);
    }

    /** The same plot with other labels on its axes. */
    public Plot labelled(String x, String y) {
        return new Plot(title, x, y, series, logX, logY, cautions);
    }

    /** The same plot with doubts about its data, such as {@code data.cautions()}, written under it. */
    Plot cautioning(List<String> doubts) {
        List<String> all =
                Stream.concat(cautions.stream(), doubts.stream()).distinct().toList();
        return new Plot(title, xLabel, yLabel, series, logX, logY, all);
    }

    /** A new XChart chart of this plot, for any further styling. */
    public XYChart chart() {
        return ChartRenderer.of(this);
    }

    @Override
    public String toString() {
        return "Chart: " + (title.isEmpty() ? yLabel + " against " + xLabel : title)
                + cautions.stream().map(c -> "\nCaution: " + c).collect(Collectors.joining());
    }

    /** Adds a faint area from 0 up to a function's graph, in the colour of the line of the same name. */
    Plot shading(String name, double from, double to, DoubleUnaryOperator f) {
        double[] x = Sweep.linear(from, to, CURVE_POINTS);
        return band(name, x, new double[x.length], Arrays.stream(x).map(f).toArray());
    }

    Plot with(Style style, String name, double[] x, double[] y) {
        checkLength(name, x, y);
        return with(new Series(style, Check.text("name", name), x.clone(), y.clone(), null));
    }

    private Series sampled(String name, double from, double to, DoubleUnaryOperator f, boolean logarithmic) {
        double start = from > 0
                ? from
                : series.stream()
                        .filter(s -> s.graph() == null)
                        .flatMapToDouble(s -> Arrays.stream(s.x()))
                        .filter(x -> ChartRenderer.fits(x, true))
                        .reduce(to / 1000, Math::min);
        double[] x = logarithmic && to > 0
                ? Sweep.logarithmic(start, to, CURVE_POINTS)
                : Sweep.linear(from, to, CURVE_POINTS);
        return new Series(Style.LINE, name, x, Arrays.stream(x).map(f).toArray(), f);
    }

    private static void checkLength(String name, double[] x, double[] y) {
        if (x.length != y.length) {
            throw Check.refusal("the number of y values of \"" + name + "\"", y.length, x.length + ", as for x");
        }
    }

    private Plot with(Series added) {
        return new Plot(
                title,
                xLabel,
                yLabel,
                Stream.concat(series.stream(), Stream.of(added)).toList(),
                logX,
                logY,
                cautions);
    }

    private static double[] thereAndBack(double[] there, double[] back, int from, int to) {
        return DoubleStream.concat(
                        Arrays.stream(there, from, to),
                        IntStream.range(from, to).mapToDouble(i -> back[from + to - 1 - i]))
                .toArray();
    }
}
