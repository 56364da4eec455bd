package dev.lifelab.notebook;

import dev.lifelab.notebook.Plot.Series;
import dev.lifelab.notebook.Plot.Style;
import dev.lifelab.numeric.Digits;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Turns a plot into an XChart chart, in the house style. */
final class Drawing {
    private static final Color GRID = new Color(0xE2E2E2);

    private Drawing() {}

    static XYChart of(Plot plot) {
        XYChart chart = new XYChart(820, 420);
        chart.setTitle(plot.title);
        chart.setXAxisTitle(plot.xLabel);
        chart.setYAxisTitle(plot.yLabel);
        style(chart.getStyler(), plot);
        Map<String, Integer> slots = Palette.assign(plot.series.stream()
                .filter(s -> s.style() != Style.RULE)
                .map(Series::name)
                .distinct()
                .toList());
        Set<String> listed = new HashSet<>();
        for (Series series : plot.series) {
            // XChart leaves a gap at a NaN in y, but needs every x.
            int[] kept = IntStream.range(0, series.x().length)
                    .filter(i -> fits(series.x()[i], plot.logX))
                    .toArray();
            double[] x = Arrays.stream(kept).mapToDouble(i -> series.x()[i]).toArray();
            double[] y = Arrays.stream(kept)
                    .mapToDouble(i -> fits(series.y()[i], plot.logY) ? series.y()[i] : Double.NaN)
                    .toArray();
            if (Arrays.stream(y).anyMatch(Double::isFinite)) {
                XYSeries drawn =
                        chart.addSeries(Integer.toString(chart.getSeriesMap().size()), x, y);
                drawn.setLabel(series.name());
                drawn.setShowInLegend(
                        (series.style() == Style.LINE || series.style() == Style.POINTS) && listed.add(series.name()));
                paint(chart, drawn, series, slots.getOrDefault(series.name(), 0));
            }
        }
        if (listed.isEmpty()) {
            throw new IllegalArgumentException("the plot \"" + plot.title + "\" has no finite point to draw");
        }
        return chart;
    }

    private static boolean fits(double value, boolean logarithmic) {
        return Double.isFinite(value) && (!logarithmic || value > 0);
    }

    private static void paint(XYChart chart, XYSeries drawn, Series series, int slot) {
        drawn.setMarker(SeriesMarkers.NONE)
                .setLineColor(Palette.colour(slot, 255))
                .setLineStyle(Palette.stroke(slot));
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
        } else if (series.style() == Style.RULE) {
            drawn.setLineColor(GRID).setLineStyle(new BasicStroke(1));
            chart.getStyler().setYAxisTicksVisible(false).setPlotGridHorizontalLinesVisible(false);
            chart.addAnnotation(new AnnotationText(series.name(), series.x()[0], series.y()[0], false));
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
        style.setAnnotationTextFont(text.deriveFont(12f)).setMarkerSize(7);
        style.setAxisTitleFont(text).setAxisTickLabelsFont(text.deriveFont(12f)).setLocale(Locale.ROOT);
        style.setPlotGridLinesColor(GRID).setPlotGridLinesStroke(new BasicStroke(1));
        style.setXAxisLogarithmic(plot.logX).setYAxisLogarithmic(plot.logY);
        style.setXAxisLogarithmicDecadeOnly(false).setYAxisLogarithmicDecadeOnly(false);
        style.setxAxisTickLabelsFormattingFunction(ticks(plot, Series::x, plot.logX));
        style.setyAxisTickLabelsFormattingFunction(ticks(plot, Series::y, plot.logY));
    }

    /** A log axis has a tick at every multiple, of which only a few can be labelled. */
    private static Function<Double, String> ticks(Plot plot, Function<Series, double[]> axis, boolean logarithmic) {
        DoubleSummaryStatistics range = plot.series.stream()
                .flatMapToDouble(s -> Arrays.stream(axis.apply(s)))
                .filter(v -> fits(v, logarithmic))
                .summaryStatistics();
        double ratio = range.getMax() / range.getMin();
        String labelled = !logarithmic || ratio < 8 ? ".*" : ratio < 2000 ? "[0.]*[125]0*(e.*)?" : "[0.]*10*(e.*)?";
        return value -> {
            String text = Digits.brief(
                    !logarithmic && Math.abs(value) < 1e-12 * (range.getMax() - range.getMin()) ? 0 : value);
            return text.matches(labelled) ? text : " ";
        };
    }
}
