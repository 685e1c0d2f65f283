package org.qderive.print;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.qderive.document.Diagram;
import org.qderive.math.algebra.Vectors;

/** Writes a diagram for Graphviz. The nodes of a column share a rank; the rest of the layout is left to it. */
public final class DotPrinter {
    private DotPrinter() {}

    public static String print(Diagram diagram) {
        StringBuilder out =
                new StringBuilder("digraph {\n  rankdir=LR;\n  tooltip=" + quoted(diagram.caption()) + ";\n");
        if (!diagram.notes().isEmpty()) {
            List<String> lines = Vectors.map(diagram.notes(), note -> escaped(TextMath.print(note)));
            out.append("  label=\"" + String.join("\\n", lines) + "\";\n");
        }
        Map<Double, List<String>> columns = new TreeMap<>();
        for (int k = 0; k < diagram.nodes().size(); k++) {
            Diagram.Node node = diagram.nodes().get(k);
            String shape =
                    switch (node.outline()) {
                        case ROUND -> "ellipse";
                        case SQUARE -> "box";
                        case NONE -> "plaintext";
                    };
            out.append("  n" + k + " [label=" + quoted(TextMath.print(node.label())) + ", shape=" + shape + "];\n");
            columns.computeIfAbsent(node.place().x(), x -> new ArrayList<>()).add("n" + k);
        }
        columns.values().stream()
                .filter(column -> column.size() > 1)
                .forEach(column -> out.append("  {rank=same; " + String.join("; ", column) + "}\n"));
        diagram.arrows()
                .forEach(arrow -> out.append("  n" + arrow.from() + " -> n" + arrow.to() + " [label="
                        + quoted(TextMath.print(arrow.label())) + "];\n"));
        return out.append("}\n").toString();
    }

    private static String quoted(String text) {
        return '"' + escaped(text) + '"';
    }

    /** Graphviz reads backslashes and HTML entities inside quotes. */
    private static String escaped(String text) {
        return TextPrinter.plain(text)
                .replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("&", "&amp;");
    }
}
