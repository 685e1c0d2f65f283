package org.qderive.paper;

import java.util.List;
import org.qderive.language.expression.Expr;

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
