package org.qderive;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A model's diagram, read back from its DOT. Nodes are known by their labels. */
record Graph(List<String> nodes, List<Arrow> arrows, String notes) {
    static final String DOTS = "⋯";

    private static final Pattern NODE = Pattern.compile("(?m)^  (n\\d+) \\[label=\"(.*)\", shape");
    private static final Pattern ARROW = Pattern.compile("(n\\d+) -> (n\\d+) \\[label=\"(.*)\"");
    private static final Pattern NOTES = Pattern.compile("(?m)^  label=\"(.*)\"");

    record Arrow(String from, String label, String to) {}

    static Graph of(Qderive model) {
        String dot = model.diagram(Format.DOT);
        Map<String, String> names =
                NODE.matcher(dot).results().collect(Collectors.toMap(node -> node.group(1), node -> node.group(2)));
        List<Arrow> arrows = ARROW.matcher(dot)
                .results()
                .map(arrow -> new Arrow(
                        requireNonNull(names.get(arrow.group(1))),
                        arrow.group(3),
                        requireNonNull(names.get(arrow.group(2)))))
                .toList();
        String notes = NOTES.matcher(dot).results().map(line -> line.group(1)).collect(Collectors.joining());
        return new Graph(List.copyOf(names.values()), arrows, notes.replace("\\n", " "));
    }

    /** The arrows as "from [label] to". */
    List<String> written() {
        return arrows.stream()
                .map(arrow -> arrow.from + " [" + arrow.label + "] " + arrow.to)
                .toList();
    }
}
