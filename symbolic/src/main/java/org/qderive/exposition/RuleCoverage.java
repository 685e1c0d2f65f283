package org.qderive.exposition;

import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.qderive.document.Box;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.Interpreter;
import org.qderive.model.system.Rule;
import org.qderive.model.system.TransitionSystem;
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
        Optional<List<Rule>> omitted = field().allowance()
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

    private boolean isDrawn(Rule rule) {
        TransitionSystem confined = rules.withinCapacity();
        double cost = (double) rules.applies(rule, true).nodes().count();
        for (List<Long> source : sources) {
            Interpreter<Formula> interpreter =
                    Interpreter.at(confined, sketch.study().names(), source);
            List<Interpreter.Firing<Formula>> firings = interpreter.fire(rule);
            field().allowance().spend(cost * Math.max(1, firings.size()));
            for (Interpreter.Firing<Formula> firing : firings) {
                if (firing.outOfRange().isEmpty()
                        && !field().isZero(interpreter.rate(firing))
                        && hasArrow.test(
                                source, Vectors.map(rules.variables(), name -> interpreter.target(firing, name)))) {
                    return true;
                }
            }
        }
        return false;
    }
}
