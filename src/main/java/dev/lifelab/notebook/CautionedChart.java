package dev.lifelab.notebook;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.font.LineBreakMeasurer;
import java.awt.font.TextAttribute;
import java.text.AttributedString;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.XYChart;

/** A chart with the cautions about its data painted under it, so that they stay with a saved picture. */
final class CautionedChart extends XYChart {
    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    private static final Color INK = new Color(140, 60, 0);
    private static final int LINE = 17;
    private static final int MARGIN = 12;

    private final List<String> cautions;

    /** The height is the chart's own, and the cautions add to it. */
    CautionedChart(int width, int height, List<String> cautions) {
        super(width, height + LINE * lines(cautions, width).size());
        this.cautions = cautions;
    }

    @Override
    public void paint(Graphics2D g, int width, int height) {
        List<String> lines = lines(cautions, width);
        int top = height - LINE * lines.size();
        // Otherwise each short segment of a curve is snapped to the pixel grid, and the curve looks jagged.
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        super.paint(g, width, top);
        setHeight(height); // XChart keeps the height that it last painted at.
        if (!lines.isEmpty()) {
            g.setColor(getStyler().getChartBackgroundColor());
            g.fillRect(0, top, width, height - top);
            g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            g.setColor(INK);
            g.setFont(FONT);
            for (int i = 0; i < lines.size(); i++) {
                g.drawString(lines.get(i), MARGIN, top + LINE * i + FONT.getSize());
            }
        }
    }

    private static List<String> lines(List<String> cautions, int width) {
        List<String> lines = new ArrayList<>();
        for (String caution : cautions) {
            String text = "Caution: " + caution;
            LineBreakMeasurer breaks = new LineBreakMeasurer(
                    new AttributedString(text, Map.of(TextAttribute.FONT, FONT)).getIterator(),
                    new FontRenderContext(null, true, false));
            while (breaks.getPosition() < text.length()) {
                int end = breaks.nextOffset(width - 2f * MARGIN);
                lines.add(text.substring(breaks.getPosition(), end));
                breaks.setPosition(end);
            }
        }
        return lines;
    }
}
