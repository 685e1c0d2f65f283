package org.qderive.family.rules;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Node;
import org.qderive.model.reading.ModelReader;

/**
 * A variable of the state, and its range of whole numbers.
 *
 * @param lowest its least value, or 0 if that is a symbol
 * @param highest its greatest value, if that is a number
 * @param bound its greatest value, if it has one
 */
public record Variable(String name, long lowest, Optional<Long> highest, Expr floor, Optional<Expr> bound) {
    private static final int BOUND_LIMIT = 1_000_000_000;
    private static final String RANGE = "a range such as 0..3 or 0..inf";

    /** The entries under {@code variables}, by name. */
    public static Map<String, Node.Entry> declarations(Fields fields) {
        Node node = fields.required("variables", "{n: 0..inf, on: 0..1}");
        Map<String, Node.Entry> entries = Fields.named(node.mapping("names and ranges, as in {n: 0..inf}"));
        if (entries.isEmpty()) {
            throw node.text().error("there is no variable. Add one, as in {n: 0..inf}");
        }
        return entries;
    }

    /** The two sides of a range. */
    static List<Text> ends(Text range) {
        int dots = range.content().indexOf("..");
        if (dots < 1
                || range.content().substring(dots + 2).isBlank()
                || range.content().contains("...")) {
            throw range.error("expected " + RANGE + ", but found " + Text.quote(range.content()));
        }
        return List.of(
                range.withContent(range.content().substring(0, dots)),
                new Text(range.content().substring(dots + 2), range.origin(), range.line(), range.column() + dots + 2));
    }

    static Variable read(String name, Node.Entry entry, ModelReader<?> reading) {
        List<Text> ends = ends(entry.value().scalar(RANGE));
        if (reading.parameters().isDefined(name)) {
            throw entry.key()
                    .error(
                            Text.quote(name)
                                    + " is a variable, so it cannot be given a value as a parameter too. Use 'initial' for its first value");
        }
        Node bottom = new Node.Scalar(ends.get(0));
        Optional<Expr> floor = reading.symbolicCount(bottom);
        int lowest =
                floor.isPresent() ? 0 : reading.whole(bottom, "the least value of " + name, -BOUND_LIMIT, BOUND_LIMIT);
        Node top = new Node.Scalar(ends.get(1));
        Optional<Expr> size = reading.symbolicCount(top);
        Optional<Long> highest = size.isPresent()
                ? Optional.empty()
                : reading.wholeOrInfinite(top, "the greatest value of " + name, lowest, BOUND_LIMIT)
                        .map(Long::valueOf);
        return new Variable(
                name,
                lowest,
                highest.filter(any -> floor.isEmpty()),
                floor.orElse(Expr.of(lowest)),
                size.or(() -> highest.map(Expr::of)));
    }
}
