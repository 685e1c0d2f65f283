package org.qderive.family.lattice;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.birthdeath.Line;
import org.qderive.family.birthdeath.LinePassage;
import org.qderive.family.birthdeath.Weights;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.model.quantity.Discipline;
import org.qderive.model.quantity.TransitionSystem;
import org.qderive.model.times.Passage;

/** Rules that move one variable by steps of 1, as a birth–death process. */
public record RuleLine(Lattice lattice, BirthDeathModel.Rate birth, BirthDeathModel.Rate death) {
    /** The line, if the rules make one. The model may have taken the name of a birth–death process's level for itself. */
    public static Optional<RuleLine> of(Lattice lattice, boolean taken) {
        TransitionSystem rules = lattice.rules();
        TransitionSystem.Range range = rules.ranges().get(0);
        boolean suits = rules.ranges().size() == 1
                && rules.bounded().isEmpty()
                && range.lowest().equals(Expr.of(0))
                && (range.name().equals(BirthDeathModel.LEVEL) || !taken)
                && rules.rules().stream().allMatch(rule -> rule.family().isEmpty())
                && lattice.steps().stream()
                        .map(step -> step.shift(range.name()))
                        .allMatch(shift -> shift.isConstant() && Math.abs(shift.constant()) <= 1);
        return Optional.of(lattice)
                .filter(any -> suits)
                .map(any -> new RuleLine(lattice, rate(lattice, 1, false), rate(lattice, -1, false)));
    }

    /** @param inner whether the rate is asked for only in states that have such a step, so that a guard which holds in them all can go */
    private static BirthDeathModel.Rate rate(Lattice lattice, int step, boolean inner) {
        String level = lattice.coordinates().get(0);
        List<Expr> rates = lattice.rules().rules().stream()
                .filter(rule -> lattice.steps().stream()
                        .anyMatch(own -> own.place().equals(rule.place())
                                && own.shift(level).constant() == step))
                .map(rule -> {
                    Expr moving = Expr.of(
                            Operator.EQUAL,
                            requireNonNull(rule.set().get(level)),
                            Expr.sum(List.of(Expr.name(level), Expr.of(step))));
                    List<Expr> tests = Stream.concat(
                                    rule.when().stream(), Stream.of(moving).filter(test -> rule.step(level) == 0))
                            .filter(test -> step > 0
                                    || !Set.of(level + " > 0", level + " >= 1").contains(ExprPrinter.print(test)))
                            .toList();
                    boolean always = inner
                            && lattice.steps().stream()
                                    .filter(other -> other.shift(level).constant() == step)
                                    .allMatch(other -> without(
                                                    lattice,
                                                    other.polyhedron(),
                                                    own -> own.place().equals(rule.place())
                                                            && own.shift(level).constant() == step)
                                            .isEmpty());
                    return tests.isEmpty() || always
                            ? rule.rate()
                            : Expr.of(Operator.IF, Expr.joined(Operator.AND, tests), rule.rate(), Expr.of(0));
                })
                .toList();
        return new BirthDeathModel.Rate(
                lattice.rules().rules().get(0).place(), Expr.sum(rates).substitute(Map.of(level, Line.LEVEL)));
    }

    private TransitionSystem.Range range() {
        return lattice.rules().ranges().get(0);
    }

    public boolean startsEmpty() {
        return range().initial().equals(Expr.of(0));
    }

    /** An expression with the level under the name that a birth–death process has for it. */
    public Expr translate(Expr expression) {
        return expression.substitute(Map.of(range().name(), Line.LEVEL));
    }

    public <T> BirthDeathModel<T> model() {
        return model(birth, death);
    }

    private <T> BirthDeathModel<T> model(BirthDeathModel.Rate birth, BirthDeathModel.Rate death) {
        return new BirthDeathModel<>(
                birth,
                death,
                lattice.rules().counting().servers(),
                range().highest().or(lattice.rules().counting()::capacity),
                lattice.rules().counting().discipline().orElse(Discipline.FCFS),
                () -> {
                    throw new UndecidedException("these rules have no levels that repeat");
                });
    }

    /** The states that have no step in one direction. */
    private List<Polyhedron> without(int step) {
        return without(
                lattice,
                lattice.phases().get(0),
                own -> own.shift(range().name()).constant() == step);
    }

    private static List<Polyhedron> without(Lattice lattice, Polyhedron states, Predicate<Step> steps) {
        List<Polyhedron> rest = List.of(states);
        for (Step own : lattice.steps().stream().filter(steps).toList()) {
            rest = rest.stream()
                    .flatMap(polyhedron -> polyhedron.minus(own.polyhedron()).stream())
                    .toList();
        }
        return rest;
    }

    /** A passage, if only the ends of the line lack a step. */
    public <T> Optional<Passage<T>> passage(
            Evaluator<T> names, Function<Line<T>, Weights<T>> weights, Passage.Goal<T> goal, T start) {
        Line<T> line = new Line<>(model(rate(lattice, 1, true), rate(lattice, -1, true)), names);
        Affine level = Affine.of(range().name());
        Polyhedron bottom = Polyhedron.ALL.andZero(level);
        Optional<Polyhedron> top = line.model()
                .capacity()
                .flatMap(new Splitter<>(names, lattice.definitions(), lattice.coordinates())::affine)
                .map(most -> Polyhedron.ALL.andZero(most.minus(level)));
        List<Polyhedron> inner = Stream.concat(without(1).stream(), without(-1).stream())
                .flatMap(polyhedron -> polyhedron.minus(bottom).stream())
                .flatMap(polyhedron -> top.map(polyhedron::minus).orElse(List.of(polyhedron)).stream())
                .toList();
        BiPredicate<Integer, Polyhedron> lacks = (step, end) -> without(step).stream()
                .anyMatch(polyhedron -> !polyhedron.and(end).isEmpty());
        if (!inner.isEmpty()) {
            return Optional.empty();
        }
        return LinePassage.of(
                        line,
                        weights.apply(line),
                        new LinePassage.Ends<>(
                                lacks.test(1, bottom),
                                line.capacity(),
                                top.filter(end -> lacks.test(-1, end)).isPresent()),
                        start,
                        new Passage.Goal<>(translate(goal.condition()), translate(goal.until()), goal.names()))
                .map((Passage<T> passage) -> new Passage<T>() {
                    @Override
                    public T reach() {
                        return passage.reach();
                    }

                    @Override
                    public void requireCertain() {
                        passage.requireCertain();
                    }

                    @Override
                    public T reward(Expr rate) {
                        return passage.reward(translate(rate));
                    }

                    @Override
                    public T weighted(int order, T s) {
                        return passage.weighted(order, s);
                    }
                });
    }
}
