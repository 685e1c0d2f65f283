package org.qderive.model.prism;

import org.qderive.language.expression.Expr;

/** A translated expression with its type. A bool may be a condition, or a number that is 1 or 0. */
record Typed(Expr expression, Type type) {
    Expr condition() {
        return Truths.condition(expression);
    }

    Expr number() {
        return Truths.number(expression);
    }
}
