package org.qderive.print;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.qderive.document.Plot;

/** Writes a plot as a {@code tikzpicture} for pgfplots. */
public final class PgfplotsPrinter {
    private PgfplotsPrinter() {}

    public static String print(Plot plot) {
        List<String> options =
                new ArrayList<>(List.of("grid=major", "unbounded coords=jump", "legend pos=outer north east"));
        plot.title().ifPresent(title -> options.add("title={" + LatexText.escape(title) + "}"));
        options.addAll(axis("x", plot.x()));
        options.addAll(axis("y", plot.y()));
        options.addAll(plot.isMarked() ? List.of() : List.of("no markers"));
        StringBuilder out =
                new StringBuilder("% Needs \\usepackage{amsmath,pgfplots}.\n\\begin{tikzpicture}\n\\begin{axis}[\n  "
                        + String.join(",\n  ", options) + "]\n");
        for (Plot.Curve curve : plot.curves()) {
            if (curve.points().stream().anyMatch(Optional::isPresent)) {
                out.append(curve.points().stream()
                        .map(point -> point.map(known -> "(" + known.x() + "," + known.y() + ")")
                                .orElse("(nan,nan)"))
                        .collect(joining("\n  ", "\\addplot coordinates {\n  ", "\n};\n")));
                out.append(plot.hasLegend() ? "\\addlegendentry{$" + LatexMath.print(curve.name()) + "$}\n" : "");
            }
        }
        return out.append("\\end{axis}\n\\end{tikzpicture}\n").toString();
    }

    private static List<String> axis(String name, Plot.Axis axis) {
        return List.of(
                name + "label={$" + LatexMath.print(axis.label()) + "$}",
                name + "mode=" + (axis.logarithmic() ? "log" : "linear"));
    }
}
