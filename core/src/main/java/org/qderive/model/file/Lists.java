package org.qderive.model.file;

import java.util.List;
import java.util.stream.IntStream;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;

/** The lists and matrices of a model file, checked for their sizes. */
public final class Lists {
    private Lists() {}

    /** A list of so many entries. {@code why} says where the count comes from, as in "one for each phase". */
    public static List<Node> entries(Node node, int count, String why) {
        List<Node> items = node instanceof Node.Scalar && count == 1
                ? List.of(node)
                : node.sequence("a list of " + count + " entries, " + why);
        if (items.size() == 1 && count > 1 && items.get(0) instanceof Node.Scalar row) {
            List<String> spaced = PastedMatrix.matlabRow(row.text().content());
            items = Vectors.map(spaced, entry -> new Node.Scalar(row.text().withContent(entry)));
        }
        if (items.size() != count) {
            throw node.text()
                    .error("this list has " + items.size() + (items.size() == 1 ? " entry" : " entries")
                            + ", but needs " + count + ", " + why
                            + (hasDecimalComma(items)
                                    ? ". If a comma there is a decimal comma, write a point instead"
                                    : ""));
        }
        return items;
    }

    /** Whether two whole numbers of a list have only a comma between them. */
    public static boolean hasDecimalComma(List<Node> items) {
        return IntStream.range(1, items.size()).anyMatch(k -> {
            Text before = items.get(k - 1).text();
            Text after = items.get(k).text();
            return (before.content() + "," + after.content()).matches(".*[0-9],[0-9].*")
                    && after.column() <= before.column() + before.content().length() + 1;
        });
    }

    /** The entries of a matrix. {@code noun} is what its rows and columns stand for. */
    public static List<List<Node>> cells(Node node, int height, int width, String noun) {
        return Vectors.map(
                entries(node, height, "a row for each " + noun), row -> entries(row, width, "one for each " + noun));
    }
}
