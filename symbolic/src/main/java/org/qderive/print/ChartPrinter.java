package org.qderive.print;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.List;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.qderive.document.Plot;
import org.qderive.document.Point;
import org.qderive.failure.UndecidedException;
import org.qderive.number.Digits;
import org.w3c.dom.Element;

/** Draws a plot with JFreeChart, and writes it as SVG with Batik. */
public final class ChartPrinter {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 420;

    /** Okabe and Ito's colours, which the colour-blind can tell apart. */
    private static final List<Integer> COLOURS = List.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0);

    private ChartPrinter() {}

    public static String print(Plot plot) {
        try {
            return svg(chart(plot));
        } catch (LinkageError | InternalError noFonts) {
            throw new UndecidedException(
                    "this Java cannot measure text, which a plot in SVG needs. Install fontconfig and a font, or use --format pgfplots");
        } catch (IOException | ParserConfigurationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static Font font(int size) {
        return new Font(Font.SERIF, Font.PLAIN, size);
    }

    private static JFreeChart chart(Plot plot) {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, plot.isMarked());
        for (Plot.Curve curve : plot.curves()) {
            int index = data.getSeriesCount();
            renderer.setSeriesPaint(index, new Color(COLOURS.get(index % COLOURS.size())));
            renderer.setSeriesStroke(index, new BasicStroke(1.5f));
            data.addSeries(series(index, curve));
        }
        renderer.setLegendItemLabelGenerator(
                (dataset, index) -> TextMath.print(plot.curves().get(index).name()));
        renderer.setDefaultLegendTextFont(font(15));
        XYPlot frame = new XYPlot(data, axis(plot.x()), axis(plot.y()), renderer);
        JFreeChart chart =
                new JFreeChart(plot.title().map(TextPrinter::plain).orElse(null), font(18), frame, plot.hasLegend());
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(6, 4, 4, 14));
        return chart;
    }

    /** A point with no height breaks the line. It borrows the place of a neighbour, so that it stretches no axis. */
    private static XYSeries series(int index, Plot.Curve curve) {
        XYSeries series = new XYSeries(index, false);
        for (Optional<Point> point : curve.points()) {
            if (point.isPresent()) {
                series.add(point.get().x(), point.get().y());
            } else if (!series.isEmpty()) {
                series.add(series.getX(series.getItemCount() - 1), null);
            }
        }
        return series;
    }

    private static ValueAxis axis(Plot.Axis wanted) {
        ValueAxis axis = wanted.logarithmic() ? logarithmic() : linear();
        axis.setLabel(TextMath.print(wanted.label()));
        axis.setLabelFont(font(17));
        axis.setTickLabelFont(font(14));
        return axis;
    }

    private static ValueAxis linear() {
        NumberAxis axis = new NumberAxis();
        axis.setAutoRangeIncludesZero(false);
        axis.setAutoRangeMinimumSize(1e-300);
        axis.setStandardTickUnits(new NumberTickUnitSource(false, new Ticks(12)));
        return axis;
    }

    private static ValueAxis logarithmic() {
        LogAxis axis = new LogAxis();
        axis.setSmallestValue(1e-305);
        axis.setAutoRangeMinimumSize(1e-305);
        axis.setStandardTickUnits(new NumberTickUnitSource(true));
        axis.setNumberFormatOverride(new Ticks(3));
        return axis;
    }

    /** Writes the number at a tick as results are written, in any locale. */
    private static final class Ticks extends NumberFormat {
        private static final long serialVersionUID = 1;

        private final int digits;

        Ticks(int digits) {
            this.digits = digits;
        }

        @Override
        public StringBuffer format(double number, StringBuffer out, FieldPosition position) {
            BigDecimal figure =
                    new BigDecimal(Double.isFinite(number) ? number : 0, new MathContext(digits)).stripTrailingZeros();
            return out.append(
                    Digits.format(figure.scale() < 0 && Math.abs(number) < 1e6 ? figure.setScale(0) : figure));
        }

        @Override
        public StringBuffer format(long number, StringBuffer out, FieldPosition position) {
            return format((double) number, out, position);
        }

        @Override
        public Number parse(String source, ParsePosition position) {
            throw new UnsupportedOperationException("ticks are only written");
        }
    }

    private static String svg(JFreeChart chart) throws IOException, ParserConfigurationException {
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
        context.setComment(null);
        // Otherwise the label of the vertical axis is drawn as outlines, which no editor can change.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
        SVGGraphics2D canvas = new SVGGraphics2D(context, false);
        canvas.setSVGCanvasSize(new Dimension(WIDTH, HEIGHT));
        chart.draw(canvas, new Rectangle(WIDTH, HEIGHT));
        Element root = canvas.getRoot();
        root.setAttribute("viewBox", "0 0 " + WIDTH + " " + HEIGHT);
        StringWriter text = new StringWriter();
        canvas.stream(root, text, false, true);
        return text.toString().replaceFirst("(?s)<!DOCTYPE.*?>\\s*", "");
    }
}
