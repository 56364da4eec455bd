package dev.lifelab.notebook;

import dev.lifelab.notebook.Plot.Series;
import dev.lifelab.notebook.Plot.Style;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Turns a plot into an XChart chart, in the house style. */
final class ChartRenderer {
    /** XChart starts the dashes afresh at every point, so a line of many points cannot have them. */
    private static final int MOST_DASHED_POINTS = 45;

    private ChartRenderer() {}

    static XYChart of(Plot plot) {
        int longestName =
                plot.series.stream().mapToInt(s -> s.name().length()).max().orElse(0);
        XYChart chart = new CautionedChart(Math.max(820, 660 + 7 * Math.min(70, longestName)), 440, plot.cautions);
        chart.setTitle(plot.title);
        chart.setXAxisTitle(plot.xLabel);
        chart.setYAxisTitle(plot.yLabel);
        style(chart.getStyler(), plot);
        Map<Double, String> ownTicks = new TreeMap<>();
        plot.series.stream().filter(s -> s.style() == Style.TICK).forEach(s -> ownTicks.put(s.y()[0], s.name()));
        List<Series> all =
                plot.series.stream().filter(s -> s.style() != Style.TICK).toList();
        Map<String, Integer> slots =
                Palette.assign(all.stream().map(Series::name).distinct().toList());
        Set<String> listed = new HashSet<>();
        DoubleSummaryStatistics range = all.stream()
                .flatMapToDouble(s -> IntStream.range(0, s.x().length)
                        .filter(i -> fits(s.x()[i], plot.logX))
                        .mapToDouble(i -> s.y()[i]))
                .filter(y -> fits(y, plot.logY))
                .summaryStatistics();
        for (Series series : all) {
            // XChart leaves a gap at a NaN in y, but needs every x.
            int[] kept = IntStream.range(0, series.x().length)
                    .filter(i -> fits(series.x()[i], plot.logX))
                    .toArray();
            double[] x = Arrays.stream(kept).mapToDouble(i -> series.x()[i]).toArray();
            double[] y = Arrays.stream(kept)
                    .mapToDouble(i -> fits(series.y()[i], plot.logY)
                            ? series.y()[i]
                            : series.style() == Style.BAND ? beyond(range, series.y()[i] > 1, plot.logY) : Double.NaN)
                    .toArray();
            if (Arrays.stream(y).anyMatch(height -> height < range.getMin() || height > range.getMax())) {
                chart.getStyler().setYAxisMin(range.getMin()).setYAxisMax(range.getMax());
            }
            if (Arrays.stream(y).anyMatch(Double::isFinite)) {
                XYSeries drawn =
                        chart.addSeries(Integer.toString(chart.getSeriesMap().size()), x, y);
                drawn.setLabel(series.name());
                drawn.setShowInLegend(
                        (series.style() == Style.LINE || series.style() == Style.POINTS) && listed.add(series.name()));
                paint(drawn, series, slots.get(series.name()));
            }
        }
        if (listed.isEmpty()) {
            throw new IllegalArgumentException("the plot \"" + plot.title + "\" has no finite point to draw");
        }
        chart.addAnnotation(new AxisTicks(chart, ownTicks));
        return chart;
    }

    /** Whether an axis can show a value. The tiniest doubles only stand for "just above 0". */
    static boolean fits(double value, boolean logarithmic) {
        return Double.isFinite(value) && (!logarithmic || value >= Double.MIN_NORMAL);
    }

    /** A height well off the chart. XChart closes a polygon at a gap, which would shade the outside of a band. */
    private static double beyond(DoubleSummaryStatistics range, boolean above, boolean logarithmic) {
        double ratio = Math.min(1e30, Math.pow(range.getMax() / range.getMin(), 3));
        double span = 3 * (range.getMax() - range.getMin());
        if (logarithmic) {
            return above
                    ? Math.min(Double.MAX_VALUE, range.getMax() * ratio)
                    : Math.max(Double.MIN_VALUE, range.getMin() / ratio);
        }
        return above ? range.getMax() + span : range.getMin() - span;
    }

    private static void paint(XYSeries drawn, Series series, int slot) {
        drawn.setMarker(SeriesMarkers.NONE)
                .setLineColor(Palette.colour(slot, 255))
                .setLineStyle(series.x().length > MOST_DASHED_POINTS ? new BasicStroke(2) : Palette.stroke(slot));
        if (series.style() == Style.POINTS) {
            drawn.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter);
            drawn.setMarker(List.of(SeriesMarkers.CIRCLE, SeriesMarkers.DIAMOND, SeriesMarkers.TRIANGLE_UP)
                            .get(slot % 3))
                    .setMarkerColor(Palette.colour(slot, 200));
        } else if (series.style() == Style.BAND) {
            drawn.setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea);
            drawn.setLineColor(Palette.colour(slot, 0)).setFillColor(Palette.colour(slot, 45));
        } else if (series.style() == Style.BAR) {
            drawn.setLineStyle(new BasicStroke(10, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
        }
    }

    private static void style(XYStyler style, Plot plot) {
        Font text = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
        style.setChartBackgroundColor(Color.WHITE)
                .setPlotBorderColor(Color.GRAY)
                .setLegendBorderColor(Color.WHITE);
        style.setChartTitleFont(text.deriveFont(Font.BOLD, 14f))
                .setLegendFont(text)
                .setLegendSeriesLineLength(32);
        // A few points mark places on a curve, and must stand out from it.
        int points = plot.series.stream()
                .filter(s -> s.style() == Style.POINTS)
                .mapToInt(s -> s.x().length)
                .sum();
        style.setAnnotationTextFont(text.deriveFont(12f)).setMarkerSize(points <= 10 ? 12 : 7);
        style.setAxisTitleFont(text).setAxisTitlePadding(46);
        style.setXAxisLogarithmic(plot.logX).setYAxisLogarithmic(plot.logY);
        // With equal labels at both ends XChart makes no ticks, which leaves the axes to Ticks.
        style.setPlotGridLinesVisible(false).setAxisTicksMarksVisible(false).setAxisTicksLineVisible(false);
        style.setxAxisTickLabelsFormattingFunction(value -> " ").setyAxisTickLabelsFormattingFunction(value -> " ");
    }
}
