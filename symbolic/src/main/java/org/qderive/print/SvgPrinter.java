package org.qderive.print;

import static java.util.stream.Collectors.joining;

import org.qderive.document.Box;
import org.qderive.document.Diagram;
import org.qderive.document.Document;
import org.qderive.document.Drawing;
import org.qderive.document.Point;

/** Writes a drawing as SVG whose labels are text. It uses no ids, so that several can share a page. */
public final class SvgPrinter {
    private static final double EM = 16;
    private static final double MARGIN = 0.5;
    private static final double HEAD = 0.5;

    private SvgPrinter() {}

    public static String print(Document.Figure figure) {
        Drawing drawing = figure.drawing();
        Point size = drawing.size().plus(2 * MARGIN, new Point(1, 1));
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"%s\" height=\"%s\" viewBox=\"%s %s\""
                        .formatted(
                                length(size.x()),
                                length(size.y()),
                                at(drawing.corner().plus(-MARGIN, new Point(1, 1))),
                                at(size))
                + " font-family=\"'Latin Modern Roman', 'Times New Roman', 'Liberation Serif', serif\" text-anchor=\"middle\" fill=\"currentColor\">\n"
                + Markup.element("title", Markup.escape(figure.caption())) + "\n"
                + drawing.parts().stream().map(part -> part(part) + "\n").collect(joining()) + "</svg>\n";
    }

    private static String length(double ems) {
        return Markup.number(EM * ems);
    }

    private static String at(Point point) {
        return length(point.x()) + " " + length(point.y());
    }

    private static String stroked(String element) {
        return "<" + element + " fill=\"none\" stroke=\"currentColor\"/>";
    }

    private static String part(Drawing.Element part) {
        if (part instanceof Drawing.Label label) {
            return label(label);
        }
        if (part instanceof Drawing.Arrow arrow) {
            Point way = arrow.end().minus(arrow.second()).unit();
            Point back = arrow.end().plus(-HEAD, way);
            return stroked("path d=\"M%s C%s %s %s\""
                            .formatted(
                                    at(arrow.start()),
                                    at(arrow.first()),
                                    at(arrow.second()),
                                    at(arrow.end().plus(-HEAD / 2, way))))
                    + "<path d=\"M%s L%s L%s Z\"/>"
                            .formatted(
                                    at(arrow.end()),
                                    at(back.plus(HEAD / 3, way.left())),
                                    at(back.plus(-HEAD / 3, way.left())));
        }
        if (part instanceof Drawing.Circle circle) {
            String shape = "circle cx=\"%s\" cy=\"%s\" r=\"%s\""
                    .formatted(
                            length(circle.centre().x()), length(circle.centre().y()), length(circle.radius()));
            return circle.filled() ? "<" + shape + "/>" : stroked(shape);
        }
        Drawing.Axis axis = (Drawing.Axis) part;
        return stroked("path d=\"M%s L%s\" opacity=\"0.35\"".formatted(at(axis.from()), at(axis.to())));
    }

    private static String label(Drawing.Label label) {
        Point corner = label.centre().minus(label.half());
        String outline = label.outline() == Diagram.Outline.NONE
                ? ""
                : stroked("rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" rx=\"%s\""
                        .formatted(
                                length(corner.x()),
                                length(corner.y()),
                                length(2 * label.half().x()),
                                length(2 * label.half().y()),
                                length(
                                        label.outline() == Diagram.Outline.ROUND
                                                ? label.half().y()
                                                : 0)));
        double size = label.small() ? Drawing.SMALL : 1;
        return outline
                + "<text x=\"%s\" y=\"%s\" font-size=\"%s\">%s</text>"
                        .formatted(
                                length(label.centre().x()),
                                length(label.centre().y() + 0.3 * size),
                                length(size),
                                text(label.text()));
    }

    /** Letters are italic and scripts are shifted. Whatever else is not a row is written as plain text is. */
    static String text(Box box) {
        if (box instanceof Box.Glyph glyph) {
            return switch (glyph.role()) {
                case LETTER -> "<tspan font-style=\"italic\">" + Markup.escape(glyph.text()) + "</tspan>";
                case TIMES -> "\u200a";
                default -> Markup.escape(TextMath.print(glyph)).replace(' ', '\u2005');
            };
        }
        if (box instanceof Box.Scripts scripts) {
            return text(scripts.base()) + script(scripts.below(), 0.22) + script(scripts.above(), -0.4);
        }
        if (box instanceof Box.Fence fence) {
            return fence.open() + text(fence.body()) + fence.close();
        }
        return box instanceof Box.Row row
                ? row.items().stream().map(SvgPrinter::text).collect(joining())
                : Markup.escape(TextMath.print(box));
    }

    /** An empty span after the script brings the baseline back. */
    private static String script(Box script, double drop) {
        return script.equals(Box.EMPTY)
                ? ""
                : "<tspan dy=\"%s\" font-size=\"72%%\">%s</tspan><tspan dy=\"%s\">\u200b</tspan>"
                        .formatted(length(drop), text(script), length(-drop));
    }
}
