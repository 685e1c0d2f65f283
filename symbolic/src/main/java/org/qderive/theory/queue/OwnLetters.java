package org.qderive.theory.queue;

import java.util.List;
import java.util.Set;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.quantity.Labels;
import org.qderive.model.quantity.Rulebook;

/** The notation of a model that is written as rules: p and G carry its variables, in the order in which it declares them. */
record OwnLetters(Rulebook rules, Labels phases) {
    private static final String PROBABILITY = "state_probability";
    private static final String TRANSFORM = "phase_transform";

    List<Signature> symbols() {
        int bounded = rules.bounded().size();
        String indices = "i,".repeat(bounded);
        return List.of(
                Signature.of(PROBABILITY + "(" + indices + "n)", "the probability of a state")
                        .written("p", bounded + 1),
                Signature.of(TRANSFORM + "(" + indices + "z)", "the generating function of a phase")
                        .written("G", bounded));
    }

    Expr level() {
        return Expr.name(rules.level().orElseThrow());
    }

    /** The bounded variables by name. */
    List<Expr> anyPhase() {
        return Vectors.map(rules.bounded(), Expr::name);
    }

    List<Expr> phase(int index) {
        return Vectors.map(rules.values().get(index), value -> Expr.of(value));
    }

    Expr probability(Expr customers, List<Expr> phase) {
        return Expr.quantity(
                PROBABILITY, rules.inDeclaredOrder(customers, phase).toArray(Expr[]::new));
    }

    Expr transform(List<Expr> phase, Expr argument) {
        return Expr.quantity(TRANSFORM, Vectors.concat(phase, List.of(argument)).toArray(Expr[]::new));
    }

    /** An expression with the quantities p(i,m) and G(i,z) in these letters. */
    Expr translate(Expr expression) {
        if (expression instanceof Expr.Operation operation) {
            return new Expr.Operation(operation.operator(), Vectors.map(operation.operands(), this::translate));
        }
        if (expression instanceof Expr.Quantity call
                && call.operands().size() == 2
                && Set.of("p", "G").contains(call.name())) {
            int index = Vectors.of(phases.size(), phases::argument).indexOf(call.operand(0));
            if (index >= 0) {
                return call.name().equals("p")
                        ? probability(call.operand(1), phase(index))
                        : transform(phase(index), call.operand(1));
            }
        }
        return expression;
    }
}
