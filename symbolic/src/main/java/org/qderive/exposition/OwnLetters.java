package org.qderive.exposition;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.qderive.document.Typesetter;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.Labels;
import org.qderive.model.system.TransitionSystem;

/** The notation of a model that is written as rules: p and G carry its variables, in the order in which it declares them. */
public record OwnLetters(TransitionSystem rules, Labels phases) {
    private static final String PROBABILITY = "state_probability";
    private static final String TRANSFORM = "phase_transform";

    public List<Signature> symbols() {
        int bounded = rules.bounded().size();
        String indices = "i,".repeat(bounded);
        return List.of(
                Signature.of(
                                PROBABILITY + "(" + "i,".repeat(rules.ranges().size() - 1) + "n)",
                                "the probability of a state")
                        .written("p", rules.ranges().size()),
                Signature.of(TRANSFORM + "(" + indices + "z)", "the generating function of a phase")
                        .written("G", bounded));
    }

    public Expr level() {
        return Expr.name(rules.level().orElseThrow());
    }

    /** The bounded variables by name. */
    public List<Expr> anyPhase() {
        return Vectors.map(rules.bounded(), Expr::name);
    }

    public List<Expr> phase(int index) {
        return Vectors.map(rules.values().get(index), value -> Expr.of(value));
    }

    public Expr probability(Expr customers, List<Expr> phase) {
        return probability(name -> customers, phase);
    }

    /** The probability of a state, given the value of each variable that is not bounded by a number. */
    public Expr probability(Function<String, Expr> coordinates, List<Expr> phase) {
        return Expr.quantity(
                PROBABILITY, rules.inDeclaredOrder(coordinates, phase).toArray(Expr[]::new));
    }

    public Expr transform(List<Expr> phase, Expr argument) {
        return Expr.quantity(TRANSFORM, Vectors.concat(phase, List.of(argument)).toArray(Expr[]::new));
    }

    /** An expression with the quantities p(i,m), level(m) and G(i,z) in these letters. */
    public Expr translate(Expr expression) {
        if (expression instanceof Expr.Operation) {
            return expression.map(this::translate);
        }
        if (expression instanceof Expr.Quantity call
                && call.name().equals("level")
                && rules.customers().isPresent()) {
            return rules.customers().equals(rules.level().map(Expr::name))
                    ? probability(
                            name -> rules.level().equals(Optional.of(name)) ? call.operand(0) : Typesetter.ANY,
                            Vectors.map(rules.bounded(), any -> Typesetter.ANY))
                    : Expr.quantity(
                            "prob", Expr.of(Operator.EQUAL, rules.customers().orElseThrow(), call.operand(0)));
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
