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
import org.qderive.model.system.Rule;
import org.qderive.model.system.TransitionSystem;

/** Tells whether the guards and ranges of a transition system say no more than its rates do. */
public final class Guards {
    /** A set of states is tried slice by slice if it is no thicker than this. */
    private static final int THIN = 2;

    private Guards() {}

    /** Whether each rule's rate is shown to be zero wherever its guard fails, or its move would leave a range. */
    public static <T> boolean areRedundant(TransitionSystem system, ModelReader<T> reading) {
        List<String> variables = system.variables();
        Splitter<T> splitter = new Splitter<>(reading.evaluator(), reading.parameters()::definition, variables);
        Polyhedron space = reading.parameters().symbolicCounts().stream()
                .map(Affine::of)
                .reduce(Polyhedron.ALL, splitter::withSigns, Polyhedron::and);
        for (TransitionSystem.Range range : system.withinCapacity().ranges()) {
            Affine value = Affine.of(range.name());
            List<Affine> bounds = Stream.concat(
                            splitter.affine(range.lowest()).map(value::minus).stream(),
                            range.highest().flatMap(splitter::affine).map(most -> most.minus(value)).stream())
                    .toList();
            space = space.and(new Polyhedron(bounds));
        }
        for (Rule rule : system.rules()) {
            boolean vanishes = rule.family().isEmpty()
                    && splitter.split(system.applies(rule, true), space)
                            .filter(found -> !found.value().is(Operator.TRUE))
                            .flatMap(found -> found.polyhedron().slices(variables, THIN))
                            .allMatch(states -> isZero(rule.rate(), variables, states.pinned(variables), reading));
            if (!vanishes) {
                return false;
            }
        }
        return true;
    }

    private static <T> boolean isZero(
            Expr rate, List<String> variables, Map<String, Affine> pinned, ModelReader<T> reading) {
        Domain<T> domain = reading.domain();
        Function<String, T> free = name -> variables.contains(name)
                ? domain.count("#" + name)
                : reading.evaluator().value(Expr.name(name));
        Evaluator<T> state = reading.evaluator();
        for (String name : variables) {
            state = state.with(name, pinned.getOrDefault(name, Affine.of(name)).in(domain, free));
        }
        return domain.isZero(state.value(rate));
    }
}
