package org.qderive.model.prism;

import java.util.List;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;

/** Rules keep a truth value in a variable as 1 or 0, and test it as a condition. These convert between the two forms. */
final class Truths {
    static final Expr TRUE = Expr.of(Operator.TRUE);

    private Truths() {}

    static Expr condition(Expr value) {
        return value.isCondition() ? value : Expr.of(Operator.NOT_EQUAL, value, Expr.of(0));
    }

    static Expr number(Expr value) {
        if (value.is(Operator.TRUE) || value.is(Operator.FALSE)) {
            return Expr.of(value.is(Operator.TRUE) ? 1 : 0);
        }
        return value.isCondition() ? Expr.of(Operator.IF, value, Expr.of(1), Expr.of(0)) : value;
    }

    static Expr not(Expr value) {
        Expr test = condition(value);
        return test.is(Operator.NOT_EQUAL) || test.is(Operator.EQUAL)
                ? new Expr.Operation(test.is(Operator.EQUAL) ? Operator.NOT_EQUAL : Operator.EQUAL, test.operands())
                : Expr.of(Operator.NOT, test);
    }

    /** That all of some conditions hold. They are tested in their order. */
    static Expr all(List<Expr> conditions) {
        return conditions.isEmpty() ? TRUE : Expr.joined(Operator.AND, conditions);
    }

    /** A value where a condition holds, and elsewhere 0. */
    static Expr where(Expr condition, Expr value) {
        return condition.is(Operator.TRUE) ? value : Expr.of(Operator.IF, condition, value, Expr.of(0));
    }

    /** The comparison that PRISM writes with this sign. */
    static Operator relation(String sign) {
        return Operator.spelt(sign.equals("=") ? "==" : sign, Operator.Form.RELATION)
                .orElseThrow();
    }
}
