package org.qderive.print;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import org.qderive.document.Drawing;
import org.qderive.document.Point;

/** Writes a drawing as a {@code tikzpicture} that needs no library of TikZ. Its nodes have names, so it can be edited. */
public final class TikzPrinter {
    private TikzPrinter() {}

    public static String print(Drawing drawing) {
        List<Drawing.Element> parts = drawing.parts();
        Function<Drawing.Element, String> name = part -> "(n" + parts.indexOf(part) + ")";
        return parts.stream()
                .map(part -> "  " + part(part, name) + ";\n")
                .collect(joining(
                        "", "\\begin{tikzpicture}[x=1em, y=-1em, >=stealth, inner sep=0pt]\n", "\\end{tikzpicture}\n"));
    }

    private static String at(Point point) {
        return "(" + Markup.number(point.x()) + "," + Markup.number(point.y()) + ")";
    }

    private static String part(Drawing.Element part, Function<Drawing.Element, String> name) {
        if (part instanceof Drawing.Label label) {
            return "\\node[" + (label.small() ? "font=\\footnotesize]" : style(label) + "] " + name.apply(label))
                    + " at " + at(label.centre()) + " {$" + LatexMath.print(label.text()) + "$}";
        }
        if (part instanceof Drawing.Arrow arrow) {
            return "\\draw[->, overlay] " + name.apply(arrow.from()) + " .. controls " + at(arrow.first()) + " and "
                    + at(arrow.second()) + " .. " + name.apply(arrow.to()) + "; \\path "
                    + at(arrow.extent().get(arrow.extent().size() / 2));
        }
        if (part instanceof Drawing.Circle circle) {
            return (circle.filled() ? "\\fill " : "\\draw ") + at(circle.centre()) + " circle ("
                    + Markup.number(circle.radius()) + "em)";
        }
        Drawing.Axis axis = (Drawing.Axis) part;
        return "\\draw[gray] " + at(axis.from()) + " -- " + at(axis.to());
    }

    private static String style(Drawing.Label node) {
        String width = "minimum width=" + Markup.number(2 * node.half().x()) + "em, minimum height="
                + Markup.number(2 * node.half().y()) + "em";
        return switch (node.outline()) {
            case NONE -> width;
            case SQUARE -> "draw, " + width;
            case ROUND ->
                (node.half().x() == node.half().y() ? "draw, circle, " : "draw, rounded corners=0.9em, ") + width;
        };
    }
}
