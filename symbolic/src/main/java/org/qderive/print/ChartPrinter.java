package org.qderive.print;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Rectangle;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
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
import org.qderive.document.Box;
import org.qderive.document.Plot;
import org.qderive.document.Point;
import org.qderive.failure.UndecidedException;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Digits;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Draws a plot with JFreeChart, and writes it as SVG with Batik. */
public final class ChartPrinter {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 420;

    /** Okabe and Ito's colours, which the colour-blind can tell apart. */
    private static final List<Integer> COLOURS = List.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0);

    /** Marks the text that stands in for a formula while the chart is laid out. It is a character of no width. */
    private static final String MARK = "\u200c";

    /** The formulas of the labels, by the text that stands in for each. */
    private final Map<String, Box> formulas = new HashMap<>();

    private ChartPrinter() {}

    public static String print(Plot plot) {
        requireFonts();
        ChartPrinter printer = new ChartPrinter();
        try {
            return printer.svg(printer.chart(plot));
        } catch (IOException | ParserConfigurationException | SAXException | TransformerException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** Each version of Java fails in a way of its own where there is no font. */
    private static void requireFonts() {
        try {
            font(10).getStringBounds("0", new FontRenderContext(null, true, true));
        } catch (LinkageError | InternalError | RuntimeException noFonts) {
            throw new UndecidedException(
                    "this Java cannot measure text, which a plot in SVG needs. Install fontconfig and a font, or use --format pgfplots");
        }
    }

    /** Plain text of about the width of a formula, which no other label has. */
    private String standIn(Box formula) {
        String text = TextMath.print(formula).replaceAll("[_^{}]", "") + MARK.repeat(formulas.size() + 1);
        formulas.put(text, formula);
        return text;
    }

    private static Font font(int size) {
        return new Font(Font.SERIF, Font.PLAIN, size);
    }

    private JFreeChart chart(Plot plot) {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, plot.isMarked());
        for (Plot.Curve curve : plot.curves()) {
            int index = data.getSeriesCount();
            renderer.setSeriesPaint(index, new Color(COLOURS.get(index % COLOURS.size())));
            renderer.setSeriesStroke(index, new BasicStroke(1.5f));
            data.addSeries(series(index, curve));
        }
        List<String> names = Vectors.map(plot.curves(), curve -> standIn(curve.name()));
        renderer.setLegendItemLabelGenerator((dataset, index) -> names.get(index));
        renderer.setDefaultLegendTextFont(font(15));
        XYPlot frame = new XYPlot(data, axis(plot.x()), axis(plot.y()), renderer);
        JFreeChart chart = new JFreeChart(
                plot.title().map(TextPrinter::plain).map(Markup::allowed).orElse(null),
                font(18),
                frame,
                plot.hasLegend());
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

    private ValueAxis axis(Plot.Axis wanted) {
        ValueAxis axis = wanted.logarithmic() ? logarithmic() : linear();
        axis.setLabel(standIn(wanted.label()));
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

    private String svg(JFreeChart chart)
            throws IOException, ParserConfigurationException, SAXException, TransformerException {
        DocumentBuilder builder = DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder();
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(builder.newDocument());
        context.setComment(null);
        // Otherwise the label of the vertical axis is drawn as outlines, which no editor can change.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
        SVGGraphics2D canvas = new SVGGraphics2D(context, false);
        canvas.setSVGCanvasSize(new Dimension(WIDTH, HEIGHT));
        chart.draw(canvas, new Rectangle(WIDTH, HEIGHT));
        Element root = canvas.getRoot();
        root.setAttribute("viewBox", "0 0 " + WIDTH + " " + HEIGHT);
        NodeList labels = root.getElementsByTagName("text");
        for (int k = 0; k < labels.getLength(); k++) {
            Node label = labels.item(k);
            Box formula = formulas.get(label.getTextContent());
            if (formula != null) {
                String spans =
                        "<tspan xmlns=\"" + root.getNamespaceURI() + "\">" + SvgPrinter.text(formula) + "</tspan>";
                Node parsed =
                        builder.parse(new InputSource(new StringReader(spans))).getDocumentElement();
                label.setTextContent("");
                label.appendChild(label.getOwnerDocument().importNode(parsed, true));
            }
        }
        // Batik's own writer splits a character beyond U+FFFF into two that XML forbids.
        StringWriter text = new StringWriter();
        TransformerFactory.newDefaultInstance().newTransformer().transform(new DOMSource(root), new StreamResult(text));
        return text + "\n";
    }
}
