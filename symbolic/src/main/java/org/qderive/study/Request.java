package org.qderive.study;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.language.expression.Expr;

/**
 * What a derivation is to show.
 *
 * @param asked with none, the headline measures
 * @param all whether to add all else that can be derived
 */
public record Request(int digits, List<Question> asked, boolean all) {
    /** The names of the quantities that are asked for. */
    public Set<String> quantities() {
        return asked.stream()
                .flatMap(question -> question.expression().nodes())
                .flatMap(node -> node instanceof Expr.Quantity call ? Stream.of(call.name()) : Stream.empty())
                .collect(Collectors.toSet());
    }
}
