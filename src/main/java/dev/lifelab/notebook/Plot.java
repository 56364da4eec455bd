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

    @SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
    record Series(Style style, String name, double[] x, double[] y) {}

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

    /** Adds a function's graph. */
    public Plot curve(String name, double from, double to, DoubleUnaryOperator f) {
        double[] x = logX ? Sweep.logarithmic(from, to, CURVE_POINTS) : Sweep.linear(from, to, CURVE_POINTS);
        return line(name, x, Arrays.stream(x).map(f).toArray());
    }

    /** Adds a line through points. */
    public Plot line(String name, double[] x, double[] y) {
        return with(Style.LINE, name, x, y);
    }

    /** Adds points. */
    public Plot points(String name, double[] x, double[] y) {
        return with(Style.POINTS, name, x, y);
    }

    /** Adds a shaded band, in the colour of the line of the same name. */
    public Plot band(String name, double[] x, double[] lower, double[] upper) {
        return with(Style.BAND, name, thereAndBack(x, x), thereAndBack(lower, upper));
    }

    /** Makes the x axis logarithmic. */
    public Plot logX() {
        return new Plot(title, xLabel, yLabel, series, true, logY, cautions);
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
    public Plot cautioning(List<String> doubts) {
        List<String> all =
                Stream.concat(cautions.stream(), doubts.stream()).distinct().toList();
        return new Plot(title, xLabel, yLabel, series, logX, logY, all);
    }

    /** A new XChart chart of this plot, for any further styling. */
    public XYChart chart() {
        return Drawing.of(this);
    }

    @Override
    public String toString() {
        return "Chart: " + (title.isEmpty() ? yLabel + " against " + xLabel : title)
                + cautions.stream().map(c -> "\nCaution: " + c).collect(Collectors.joining());
    }

    Plot with(Style style, String name, double[] x, double[] y) {
        if (x.length != y.length) {
            throw Check.refusal("the number of y values of \"" + name + "\"", y.length, x.length + ", as for x");
        }
        Series added = new Series(style, Check.text("name", name), x.clone(), y.clone());
        return new Plot(
                title,
                xLabel,
                yLabel,
                Stream.concat(series.stream(), Stream.of(added)).toList(),
                logX,
                logY,
                cautions);
    }

    private static double[] thereAndBack(double[] there, double[] back) {
        return DoubleStream.concat(
                        Arrays.stream(there),
                        IntStream.range(0, back.length).mapToDouble(i -> back[back.length - 1 - i]))
                .toArray();
    }
}
