package org.qderive.language.expression;

/** How tightly an expression holds together when it is written out, from loosest to tightest. */
public enum Binding {
    OR,
    AND,
    NOT,
    RELATION,
    SUM,
    NEGATION,
    PRODUCT,
    POWER,
    ATOM;

    public static Binding of(Expr expression) {
        if (!(expression instanceof Expr.Operation operation)) {
            return ATOM;
        }
        return switch (operation.operator()) {
            case OR -> OR;
            case AND -> AND;
            case NOT -> NOT;
            case ADD -> SUM;
            case NEGATE -> NEGATION;
            case MULTIPLY, DIVIDE -> PRODUCT;
            case POWER -> POWER;
            default -> operation.operator().form() == Operator.Form.RELATION ? RELATION : ATOM;
        };
    }

    /** Whether an expression needs brackets in a place that asks for this binding. */
    public boolean needsBrackets(Expr expression) {
        return of(expression).compareTo(this) < 0;
    }
}
