package org.qderive.theory.lattice;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.qderive.document.Author;
import org.qderive.exposition.Statements;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.RuleLine;
import org.qderive.formula.Formula;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.model.quantity.TransitionSystem;
import org.qderive.study.Study;
import org.qderive.theory.birthdeath.BirthDeathSolver;
import org.qderive.work.Allowance;

/** A walk on one line by steps of 1. The flows across each cut balance, so its distribution is that of a birth–death process. */
record Cuts(TransitionSystem rules, RuleLine line, BirthDeathModel<Formula> model, BirthDeathSolver solver) {

    private static final Set<String> SHARED =
            Set.of("L", "Lq", "W", "Wq", "Var", "moment", "throughput", "blocking", "level", "tail");

    static Optional<Cuts> of(Study study, Lattice lattice) {
        return RuleLine.of(lattice, study.vocabulary().knows(BirthDeathModel.LEVEL))
                .filter(RuleLine::startsEmpty)
                .flatMap(line -> study.field()
                        .allowance()
                        .attempt(
                                Allowance.FULL,
                                () -> new Cuts(
                                        lattice.rules(),
                                        line,
                                        line.model(),
                                        new BirthDeathSolver(line.model(), study))));
    }

    /** Whether the level counts the customers, so that a queue's quantities mean the same for the process. */
    boolean counts() {
        return !rules.discrete()
                && rules.counting().serving().isEmpty()
                && rules.rules().stream().allMatch(rule -> rule.arrives().isEmpty())
                && rules.customers()
                        .equals(Optional.of(Expr.name(rules.variables().get(0))));
    }

    /** The value of a quantity of the rules, if the process has it too. */
    Optional<Formula> value(Expr.Quantity call, Evaluator<Formula> names) {
        return Optional.of(call)
                .filter(any ->
                        Set.of("mean", "prob").contains(call.name()) || (counts() && SHARED.contains(call.name())))
                .map(any -> solver.exact().value((Expr.Quantity) line.translate(call), names));
    }

    void write(Statements statements, Phrases phrases) {
        Author author = statements.author();
        Expr n = Expr.name(rules.variables().get(0));
        Expr next = Expr.sum(List.of(n, Expr.of(1)));
        author.section("The distribution");
        statements.display(
                "The state moves by one step at a time. So the balance equations up to any state add up to the balance of the flows across the cut above it:",
                List.of(author.equality(
                        Phrasing.times(
                                model.birth().expression().substitute(Map.of(BirthDeathModel.LEVEL, n)),
                                phrases.letters().probability(n, List.of())),
                        Phrasing.times(
                                model.death().expression().substitute(Map.of(BirthDeathModel.LEVEL, next)),
                                phrases.letters().probability(next, List.of())))));
        author.say(
                "Each probability is thus the one before it times a known ratio, and the total probability fixes the first.");
    }
}
