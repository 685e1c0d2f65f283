package org.qderive.language.expression;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.qderive.math.number.Sign;

/** The operators and functions of the language. */
public enum Operator {
    ADD("+", Form.INFIX, 0),
    NEGATE("-", Form.INFIX, 1),
    MULTIPLY("*", Form.INFIX, 0),
    DIVIDE("/", Form.INFIX, 2),
    POWER("^", Form.INFIX, 2),
    SQRT("sqrt", Form.FUNCTION, 1),
    EXP("exp", Form.FUNCTION, 1),
    LOG("log", Form.FUNCTION, 1),
    SIN("sin", Form.FUNCTION, 1),
    COS("cos", Form.FUNCTION, 1),
    ABS("abs", Form.FUNCTION, 1),
    FACTORIAL("factorial", Form.FUNCTION, 1),
    BINOMIAL("binomial", Form.FUNCTION, 2),
    FLOOR("floor", Form.FUNCTION, 1),
    MOD("mod", Form.FUNCTION, 2),
    HYP1F1("hyp1f1", Form.FUNCTION, 3),
    HYP2F1("hyp2f1", Form.FUNCTION, 4),
    BESSELI("besseli", Form.FUNCTION, 2),
    LAMBERTW("lambertw", Form.FUNCTION, 1),
    MIN("min", Form.FUNCTION, 0),
    MAX("max", Form.FUNCTION, 0),
    IF("if", Form.FUNCTION, 3),
    SUM("sum", Form.FUNCTION, 4),
    PRODUCT("product", Form.FUNCTION, 4),
    INTEGRAL("integral", Form.FUNCTION, 4),
    /** The only zero of a term strictly between two bounds. */
    ZERO("zero", Form.FUNCTION, 4),
    /** A term, a name, and the order of the derivative. */
    DIFF("diff", Form.FUNCTION, 3),
    LIMIT("limit", Form.FUNCTION, 3),
    /** Where between two bounds a term is greatest. */
    ARGMAX("argmax", Form.FUNCTION, 4),
    ARGMIN("argmin", Form.FUNCTION, 4),
    /** One of a model's {@code functions}: its name, and its argument. */
    CALL("", Form.INFIX, 2),
    INFINITY("inf", Form.CONSTANT, 0),
    LESS("<", Form.RELATION, 2),
    LESS_OR_EQUAL("<=", Form.RELATION, 2),
    EQUAL("==", Form.RELATION, 2),
    NOT_EQUAL("!=", Form.RELATION, 2),
    GREATER_OR_EQUAL(">=", Form.RELATION, 2),
    GREATER(">", Form.RELATION, 2),
    /** The right side is a printed figure, right to within one unit of its last digit. */
    PRINTS_AS("~", Form.RELATION, 2),
    AND("and", Form.LOGIC, 0),
    OR("or", Form.LOGIC, 0),
    NOT("not", Form.LOGIC, 1),
    TRUE("true", Form.LOGIC, 0),
    FALSE("false", Form.LOGIC, 0);

    /** How an operator is written, and whether it gives a number or a truth. */
    public enum Form {
        INFIX,
        FUNCTION,
        CONSTANT,
        RELATION,
        LOGIC
    }

    private final String spelling;
    private final Form form;
    private final int arity;

    Operator(String spelling, Form form, int arity) {
        this.spelling = spelling;
        this.form = form;
        this.arity = arity;
    }

    public static Optional<Operator> spelt(String spelling, Form form) {
        for (Operator operator : values()) {
            if (operator.form == form && operator.spelling.equals(spelling)) {
                return Optional.of(operator);
            }
        }
        return Optional.empty();
    }

    /** Whether a model may use the spelling for a name of its own, so that only a call can mean this function. */
    public boolean yieldsItsName() {
        return Set.of(ZERO, DIFF, LIMIT, ARGMAX, ARGMIN, FLOOR, MOD, HYP1F1, HYP2F1, BESSELI, LAMBERTW)
                .contains(this);
    }

    public String spelling() {
        return spelling;
    }

    public Form form() {
        return form;
    }

    /** The number of operands; 0 where it is not fixed. */
    public int arity() {
        return arity;
    }

    /** For a comparison: the sign that left minus right has when it holds. */
    public Sign sign() {
        return switch (this) {
            case LESS -> Sign.NEGATIVE;
            case LESS_OR_EQUAL -> Sign.NON_POSITIVE;
            case EQUAL -> Sign.ZERO;
            case NOT_EQUAL -> Sign.NON_ZERO;
            case GREATER_OR_EQUAL -> Sign.NON_NEGATIVE;
            case GREATER -> Sign.POSITIVE;
            default -> throw new IllegalStateException(this + " is no comparison");
        };
    }

    /** The comparison that holds when left minus right has this sign. */
    public static Operator comparing(Sign sign) {
        return Stream.of(LESS, LESS_OR_EQUAL, EQUAL, NOT_EQUAL, GREATER_OR_EQUAL, GREATER)
                .filter(operator -> operator.sign() == sign)
                .findFirst()
                .orElseThrow();
    }
}
