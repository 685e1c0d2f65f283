package org.qderive.answer;

import java.util.List;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;

/** Puts the value of a quantity such as {@code recurrence} or {@code reversible} into words. */
final class Words {
    private Words() {}

    /**
     * A word, or words by cases. For a truth that depends on symbols, the condition under which it holds.
     *
     * @param cases a whole number, or nested cases of whole numbers
     */
    static Expr of(Expr cases, Expr quantity) {
        if (cases instanceof Expr.Literal code) {
            return quantity.isCondition()
                    ? Expr.of(code.value().signum() == 0 ? Operator.FALSE : Operator.TRUE)
                    : new Expr.Literal(
                            code.value(),
                            quantity.words().get(code.value().numerator().intValue()));
        }
        if (!cases.is(Operator.IF)) {
            throw new UndecidedException(
                    ExprPrinter.print(quantity) + " depends on the symbols. Give them values with --set NAME=VALUE");
        }
        Expr test = cases.operand(0);
        Expr yes = of(cases.operand(1), quantity);
        Expr no = of(cases.operand(2), quantity);
        if (!quantity.isCondition()) {
            return Expr.of(Operator.IF, test, yes, no);
        }
        Expr opposite = Expr.of(
                Operator.comparing(((Expr.Operation) test).operator().sign().complement()),
                test.operand(0),
                test.operand(1));
        return Expr.joined(
                Operator.OR, Stream.concat(both(test, yes), both(opposite, no)).toList());
    }

    private static Stream<Expr> both(Expr test, Expr further) {
        return further.is(Operator.FALSE)
                ? Stream.of()
                : Stream.of(further.is(Operator.TRUE) ? test : Expr.joined(Operator.AND, List.of(test, further)));
    }
}
