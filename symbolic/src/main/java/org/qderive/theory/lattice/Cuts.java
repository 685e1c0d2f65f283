package org.qderive.theory.lattice;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.qderive.document.Author;
import org.qderive.exposition.Statements;
import org.qderive.failure.UndecidedException;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.birthdeath.Line;
import org.qderive.family.lattice.Lattice;
import org.qderive.formula.Formula;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.model.quantity.Rulebook;
import org.qderive.study.Study;
import org.qderive.theory.birthdeath.BirthDeathSolver;
import org.qderive.work.Allowance;

/** A walk on one line by steps of 1. The flows across each cut balance, so its law is that of a birth–death process. */
record Cuts(Rulebook rules, BirthDeathModel<Formula> model, BirthDeathSolver solver) {
    /** The quantities that mean the same for the rules and for the process, if the level counts the customers. */
    private static final Set<String> SHARED =
            Set.of("L", "Lq", "W", "Wq", "Var", "moment", "throughput", "blocking", "level", "tail");

    static Optional<Cuts> of(Study study, Lattice lattice) {
        Rulebook rules = lattice.rules();
        Rulebook.Range range = rules.ranges().get(0);
        String level = range.name();
        boolean suits = rules.ranges().size() == 1
                && rules.bounded().isEmpty()
                && Stream.of(range.lowest(), range.initial()).allMatch(Expr.of(0)::equals)
                && (level.equals(BirthDeathModel.LEVEL) || !study.vocabulary().knows(BirthDeathModel.LEVEL))
                && rules.rules().stream().allMatch(rule -> rule.family().isEmpty())
                && lattice.steps().stream()
                        .map(step -> step.shift(level))
                        .allMatch(shift -> shift.isConstant() && Math.abs(shift.constant()) <= 1);
        return Optional.of(rules)
                .filter(any -> suits)
                .map(any -> new BirthDeathModel<Formula>(
                        rate(lattice, 1),
                        rate(lattice, -1),
                        rules.counting().servers(),
                        range.highest().or(rules.counting()::capacity),
                        () -> {
                            throw new UndecidedException("a certificate speaks of the rules themselves");
                        }))
                .flatMap(model -> study.field()
                        .allowance()
                        .attempt(Allowance.FULL, () -> new Cuts(rules, model, new BirthDeathSolver(model, study))));
    }

    private static BirthDeathModel.Rate rate(Lattice lattice, int step) {
        String level = lattice.coordinates().get(0);
        List<Expr> rates = lattice.rules().rules().stream()
                .filter(rule -> lattice.steps().stream()
                        .anyMatch(own -> own.place().equals(rule.place())
                                && own.shift(level).constant() == step))
                .map(rule -> {
                    Expr target = requireNonNull(rule.set().get(level));
                    List<Expr> tests = Stream.concat(
                                    rule.when().stream(),
                                    Stream.of(Expr.of(
                                                    Operator.EQUAL,
                                                    target,
                                                    Expr.sum(List.of(Expr.name(level), Expr.of(step)))))
                                            .filter(test -> rule.step(level) == 0))
                            .filter(test -> step > 0
                                    || !Set.of(level + " > 0", level + " >= 1").contains(ExprPrinter.print(test)))
                            .toList();
                    return tests.isEmpty()
                            ? rule.rate()
                            : Expr.of(Operator.IF, Expr.joined(Operator.AND, tests), rule.rate(), Expr.of(0));
                })
                .toList();
        return new BirthDeathModel.Rate(
                lattice.rules().rules().get(0).place(), Expr.sum(rates).substitute(Map.of(level, Line.LEVEL)));
    }

    /** The value of a quantity of the rules, if the process has it too. */
    Optional<Formula> value(Expr.Quantity call, Evaluator<Formula> names) {
        String level = rules.variables().get(0);
        boolean counted = rules.rules().stream().allMatch(rule -> rule.arrives().isEmpty())
                && rules.customers().equals(Optional.of(Expr.name(level)));
        return Optional.of(call)
                .filter(any ->
                        Set.of("mean", "prob").contains(call.name()) || (counted && SHARED.contains(call.name())))
                .map(any -> solver.exact().value((Expr.Quantity) call.substitute(Map.of(level, Line.LEVEL)), names));
    }

    void write(Statements statements, Phrases phrases) {
        Author author = statements.author();
        Expr n = Expr.name(rules.variables().get(0));
        Expr next = Expr.sum(List.of(n, Expr.of(1)));
        author.section("The law");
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
