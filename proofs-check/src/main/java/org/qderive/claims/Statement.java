package org.qderive.claims;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.qderive.language.expression.Binding;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Guarded;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Sign;
import org.qderive.model.system.Labels;
import org.qderive.study.Question;

/**
 * One link of a claim for one choice of phases, as the requirement that a value has a sign.
 *
 * @param states the phase or state that each such free name was given, by position from 0
 */
record Statement(Question question, Map<String, Integer> states) {
    /** The statements that a link makes: one for every choice of the states that it leaves free. */
    static List<Statement> allOf(Question link, Labels labels) {
        List<Statement> statements = List.of(new Statement(link, Map.of()));
        for (Map.Entry<String, Question.Range> free : link.free().entrySet()) {
            if (free.getValue() == Question.Range.STATE) {
                statements = statements.stream()
                        .flatMap(statement -> IntStream.range(0, labels.size())
                                .mapToObj(k -> statement.with(free.getKey(), k, labels)))
                        .toList();
            }
        }
        return statements;
    }

    private Statement with(String name, int position, Labels labels) {
        Expr number = labels.number(position);
        Map<String, Expr> values = new HashMap<>(Map.of(name, number));
        question.expression().freeNames().stream()
                .filter(other -> Name.of(other).subscript().equals(name))
                .forEach(other -> values.put(
                        other, Expr.name(new Name(Name.of(other).stem(), ExprPrinter.print(number)).toString())));
        Map<String, Integer> more = new TreeMap<>(states);
        more.put(name, position);
        return new Statement(question.about(question.expression().substitute(values)), more);
    }

    /** What is claimed, without its guard. */
    Expr condition() {
        return Guarded.of(question.expression()).map(Guarded::claim).orElse(question.expression());
    }

    /** Where the claim is made, if not everywhere. */
    Optional<Expr> guard() {
        return Guarded.of(question.expression()).map(Guarded::guard);
    }

    /**
     * Left minus right for a comparison; for any other condition, 1 where it holds and 0 where not. Where the guard fails
     * it is a number of the wanted sign.
     */
    Expr value() {
        Expr value = condition().isComparison()
                ? Expr.of(
                        Operator.ADD,
                        condition().operand(0),
                        condition().operand(1).negated())
                : condition();
        int harmless = Sign.ZERO.implies(wanted()) ? 0 : Sign.POSITIVE.implies(wanted()) ? 1 : -1;
        return guard().map(guard -> Expr.of(Operator.IF, guard, value, Expr.of(harmless)))
                .orElse(value);
    }

    Sign wanted() {
        return condition().isComparison()
                ? ((Expr.Operation) condition()).operator().sign()
                : Sign.POSITIVE;
    }

    /** The two sides of a relation; for any other condition, itself and the truth. */
    List<Expr> sides() {
        return Binding.of(condition()) == Binding.RELATION
                ? condition().operands()
                : List.of(condition(), Expr.of(Operator.TRUE));
    }
}
