package org.qderive.paper;

import org.qderive.language.expression.Expr;
import java.util.List;
/** A letter stands where a phase belongs, so the formula has to be read once for each of its values. */
final class Unplaced extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final String letter;
    final transient List<Expr> values;

    Unplaced(String letter, List<Expr> values) {
        super(letter, null, false, false);
        this.letter = letter;
        this.values = values;
    }
}
