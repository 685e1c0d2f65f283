package org.qderive.exposition;

import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.qderive.document.Box;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.quantity.TransitionSystem;
import org.qderive.work.Allowance;

/**
 * Finds the rules that have no arrow in a diagram. A generator no longer knows which rule gave which rate, so the rules are fired
 * again. A state is the values of the variables, in the order in which they were declared.
 *
 * @param sources the states that an arrow may leave
 * @param hasArrow whether the diagram shows a move from one state to another
 */
public record RuleCoverage(
        Sketch sketch, TransitionSystem rules, List<List<Long>> sources, BiPredicate<List<Long>, List<Long>> hasArrow) {

    /** Names those rules in a note. If there are too many states to try, the note says which rules they would be. */
    public void noteOmissions() {
        Optional<List<TransitionSystem.Rule>> omitted = field().allowance()
                .attempt(
                        Allowance.FULL / 4,
                        () -> rules.rules().stream()
                                .filter(rule -> !isDrawn(rule))
                                .toList());
        omitted.ifPresentOrElse(
                sketch::omit, () -> sketch.omit(Box.text("any rule that neither enters nor leaves a drawn state")));
    }

    private FormulaField field() {
        return sketch.study().field();
    }

    private boolean isDrawn(TransitionSystem.Rule rule) {
        Expr applies = rules.applies(rule, true);
        long cost = applies.nodes().count();
        return sources.stream()
                .anyMatch(source -> members(rule, source).anyMatch(member -> {
                    field().allowance().spend((double) cost);
                    return !field().isZero(member.value(applies))
                            && !field().isZero(member.value(rule.rate()))
                            && hasArrow.test(source, target(rule, member));
                }));
    }

    /** The names in a state, once for each value of the rule's index. */
    private Stream<Evaluator<Formula>> members(TransitionSystem.Rule rule, List<Long> state) {
        Evaluator<Formula> there = sketch.study().names().with(rules.variables(), state);
        if (rule.family().isEmpty()) {
            return Stream.of(there);
        }
        TransitionSystem.Family family = rule.family().get();
        return LongStream.rangeClosed(whole(family.from(), there), whole(family.to(), there))
                .mapToObj(k -> there.with(family.index(), field().of(k)));
    }

    private List<Long> target(TransitionSystem.Rule rule, Evaluator<Formula> there) {
        return Vectors.map(rules.variables(), name -> whole(rule.set().getOrDefault(name, Expr.name(name)), there));
    }

    private static long whole(Expr expression, Evaluator<Formula> there) {
        return there.value(expression).rational().orElseThrow().numerator().longValueExact();
    }
}
