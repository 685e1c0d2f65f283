package org.qderive.family.lattice;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.system.TransitionSystem;

/** Tells whether the guards and ranges of a transition system say no more than its rates do. */
public final class Guards {
    /** A set of states is tried slice by slice if it is no thicker than this. */
    private static final int THIN = 2;

    /** Cutting states apart takes a time that grows fast with the variables, so a test on more than so many is not examined. */
    private static final int VARIABLE_LIMIT = 2;

    private Guards() {}

    /** Whether each rule's rate is shown to be zero wherever its guard fails, or its move would leave a range. */
    public static <T> boolean areRedundant(TransitionSystem system, ModelReader<T> reading) {
        return system.rules().stream()
                .allMatch(rule -> rule.family().isEmpty()
                        && conjuncts(system.applies(rule, true))
                                .allMatch(test -> isZeroUnless(test, rule.rate(), system, reading)));
    }

    private static Stream<Expr> conjuncts(Expr condition) {
        return condition.is(Operator.AND)
                ? condition.operands().stream().flatMap(Guards::conjuncts)
                : Stream.of(condition);
    }

    private static <T> boolean isZeroUnless(Expr test, Expr rate, TransitionSystem system, ModelReader<T> reading) {
        List<TransitionSystem.Range> tested = system.withinCapacity().ranges().stream()
                .filter(range -> test.freeNames().contains(range.name()))
                .toList();
        if (tested.size() > VARIABLE_LIMIT) {
            return false;
        }
        List<String> variables = system.variables();
        Splitter<T> splitter = new Splitter<>(reading.evaluator(), reading.parameters()::definition, variables);
        Polyhedron space = reading.parameters().symbolicCounts().stream()
                .map(Affine::of)
                .reduce(Polyhedron.ALL, splitter::withSigns, Polyhedron::and);
        for (TransitionSystem.Range range : tested) {
            Affine value = Affine.of(range.name());
            space = space.and(new Polyhedron(Stream.concat(
                            splitter.affine(range.lowest()).map(value::minus).stream(),
                            range.highest().flatMap(splitter::affine).map(most -> most.minus(value)).stream())
                    .toList()));
        }
        return splitter.split(test, space)
                .filter(found -> !found.value().is(Operator.TRUE))
                .flatMap(found -> found.polyhedron().slices(variables, THIN))
                .allMatch(states -> isZero(rate, variables, states.pinned(variables), reading));
    }

    private static <T> boolean isZero(
            Expr rate, List<String> variables, Map<String, Affine> pinned, ModelReader<T> reading) {
        Domain<T> domain = reading.domain();
        Function<String, T> free = name -> variables.contains(name)
                ? domain.subtract(domain.count("#" + name), domain.one())
                : reading.evaluator().value(Expr.name(name));
        Evaluator<T> state = reading.evaluator();
        for (String name : variables) {
            state = state.with(name, pinned.getOrDefault(name, Affine.of(name)).in(domain, free));
        }
        return domain.isZero(state.value(rate));
    }
}
