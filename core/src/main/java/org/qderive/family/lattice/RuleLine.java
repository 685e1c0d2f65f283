package org.qderive.family.lattice;

import static java.util.Objects.requireNonNull;

import java.util.List;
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
import org.qderive.model.system.Discipline;
import org.qderive.model.system.TransitionSystem;
import org.qderive.model.times.Passage;

/** Rules that move one variable by steps of 1, as a birth–death process. */
public record RuleLine(Lattice lattice, BirthDeathModel.Rate birth, BirthDeathModel.Rate death) {
    /**
     * The line of a lattice with one coordinate and no phases.
     *
     * @throws UndecidedException with the reason, if it makes none
     */
    public static RuleLine of(Lattice lattice) {
        TransitionSystem.Range range = lattice.rules().ranges().get(0);
        if (!range.lowest().equals(Expr.of(0))) {
            throw new UndecidedException(range.name() + " does not run from 0");
        }
        for (Step step : lattice.steps()) {
            Affine shift = step.shift(range.name());
            if (step.rule().family().isPresent() || !shift.isConstant() || Math.abs(shift.constant()) > 1) {
                throw new UndecidedException(
                        "rule " + step.rule().number() + " can change " + range.name() + " by more than 1");
            }
        }
        return new RuleLine(lattice, rate(lattice, 1, false), rate(lattice, -1, false));
    }

    /** @param inner whether the rate is asked for only in states that have such a step, so that a guard which holds in them all can go */
    private static BirthDeathModel.Rate rate(Lattice lattice, int step, boolean inner) {
        String level = lattice.coordinates().get(0);
        List<Expr> rates = lattice.rules().rules().stream()
                .filter(rule -> lattice.steps().stream()
                        .anyMatch(own ->
                                own.rule().equals(rule) && own.shift(level).constant() == step))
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
                                                    own -> own.rule().equals(rule)
                                                            && own.shift(level).constant() == step)
                                            .isEmpty());
                    return tests.isEmpty() || always
                            ? rule.rate()
                            : Expr.of(Operator.IF, Expr.joined(Operator.AND, tests), rule.rate(), Expr.of(0));
                })
                .toList();
        return new BirthDeathModel.Rate(lattice.rules().rules().get(0).place(), Expr.sum(rates));
    }

    private TransitionSystem.Range range() {
        return lattice.rules().ranges().get(0);
    }

    /** Whether no part of the range is shown to be out of reach. The lattice has no steps in such a part, so the line may lack rules there. */
    public <T> boolean coversRange(Evaluator<T> names) {
        Affine level = Affine.of(range().name());
        Polyhedron whole = lattice.sizes().and(level);
        return model().capacity()
                .flatMap(new Splitter<>(names, lattice.definitions(), lattice.coordinates())::affine)
                .map(most -> whole.and(most.minus(level)))
                .orElse(whole)
                .isWithin(lattice.phases().get(0));
    }

    public <T> BirthDeathModel<T> model() {
        return model(birth, death);
    }

    private <T> BirthDeathModel<T> model(BirthDeathModel.Rate birth, BirthDeathModel.Rate death) {
        return new BirthDeathModel<>(
                range().name(),
                birth,
                death,
                lattice.rules().counting().servers(),
                range().highest().or(lattice.rules().counting()::capacity),
                lattice.rules().counting().discipline().orElse(Discipline.FCFS));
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
                goal);
    }
}
