package dev.lifelab.notebook;

import dev.lifelab.numeric.Digits;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Annotation;
import org.knowm.xchart.style.XYStyler;

/**
 * Axis labels and grid lines at round numbers. XChart's own follow the data's spacing, label only the decades of a log
 * axis, and never finish on a very small range.
 */
final class AxisTicks extends Annotation {
    private static final Color GRID = new Color(0, 0, 0, 28);

    private final XYChart drawn;
    private final Map<Double, String> named;

    /** Ticks for whatever limits a chart has when it is painted. Any {@code named} heights replace the y axis's numbers. */
    AxisTicks(XYChart drawn, Map<Double, String> named) {
        super(false);
        this.drawn = drawn;
        this.named = named;
    }

    /** A few round values from {@code min} to {@code max}, with their labels. */
    private static Map<Double, String> round(double min, double max, boolean logarithmic) {
        DoubleStream values;
        if (logarithmic && max > 8 * min) {
            int decades = (int) Math.ceil(Math.log10(max) - Math.log10(min));
            values = IntStream.rangeClosed((int) Math.floor(Math.log10(min)), (int) Math.ceil(Math.log10(max)))
                    .filter(power -> power % (1 + decades / 10) == 0)
                    .mapToDouble(power -> Math.pow(10, power))
                    .flatMap(decade ->
                            decades > 3 ? DoubleStream.of(decade) : DoubleStream.of(decade, 2 * decade, 5 * decade));
        } else if (max - min > 1e-12 * Math.abs(max)) {
            double rough = (max - min) / 8;
            double decade = Math.pow(10, Math.floor(Math.log10(rough)));
            double step = DoubleStream.of(1, 2, 5, 10)
                    .map(m -> m * decade)
                    .filter(s -> s >= rough)
                    .findFirst()
                    .orElse(10 * decade);
            values = IntStream.rangeClosed(0, 10).mapToDouble(i -> (Math.floor(min / step) + i) * step);
        } else {
            return Map.of(min, Digits.brief(min));
        }
        double slack = 0.02 * (max - min);
        Map<Double, String> ticks = new TreeMap<>();
        values.filter(v -> v >= (logarithmic ? min / 1.001 : min - slack)
                        && v <= (logarithmic ? max * 1.001 : max + slack))
                .forEach(v -> ticks.put(v, label(v)));
        return ticks;
    }

    @Override
    public void paint(Graphics2D g) {
        g.setFont(chart.getStyler().getAnnotationTextFont());
        g.setStroke(new BasicStroke(1));
        FontMetrics font = g.getFontMetrics();
        int left = getXAxisScreenValueForMin();
        int bottom = getYAxisScreenValueForMax();
        XYStyler style = drawn.getStyler();
        Map<Double, String> x =
                between(style.getXAxisMin(), style.getXAxisMax(), XYSeries::getXData, style.isXAxisLogarithmic());
        Map<Double, String> y = named.isEmpty()
                ? between(
                        style.getYAxisMin(0) != null ? style.getYAxisMin(0) : style.getYAxisMin(),
                        style.getYAxisMax(0) != null ? style.getYAxisMax(0) : style.getYAxisMax(),
                        XYSeries::getYData,
                        style.isYAxisLogarithmic())
                : named;
        x.forEach((value, label) -> {
            int at = getXAxisScreenValue(value);
            g.setColor(GRID);
            g.drawLine(at, getYAxisScreenValueForMin(), at, bottom);
            g.setColor(Color.BLACK);
            g.drawString(label, at - font.stringWidth(label) / 2, bottom + 18);
        });
        y.forEach((value, label) -> {
            int at = getYAxisScreenValue(value);
            if (at > bottom || at < getYAxisScreenValueForMin()) {
                return;
            }
            g.setColor(GRID);
            g.drawLine(left, at, getXAxisScreenValueForMax(), at);
            g.setColor(Color.BLACK);
            g.drawString(label, left - 6 - font.stringWidth(label), at + 4);
        });
    }

    /** The ticks between the limits that were set, or else those of the data. */
    private Map<Double, String> between(
            Double min, Double max, Function<XYSeries, double[]> axis, boolean logarithmic) {
        DoubleSummaryStatistics range = drawn.getSeriesMap().values().stream()
                .filter(XYSeries::isEnabled)
                .flatMapToDouble(s -> Arrays.stream(axis.apply(s)))
                .filter(Double::isFinite)
                .summaryStatistics();
        return round(min == null ? range.getMin() : min, max == null ? range.getMax() : max, logarithmic);
    }

    /** The shorter of 0.00002 and 2e-5, so that it fits beside the axis. */
    private static String label(double value) {
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(12)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        String plain = rounded.toPlainString();
        String scientific = rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
        return plain.length() <= Math.max(6, scientific.length()) ? plain : scientific;
    }
}
