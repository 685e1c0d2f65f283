package org.qderive.theory.lattice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.family.lattice.Piece;
import org.qderive.family.lattice.Step;
import org.qderive.formula.Formula;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;

/**
 * The states from which a step enters those of a polyhedron.
 *
 * @param source each coordinate that is left, and the step's index, in the coordinates that are entered and the indices of the sums
 * @param sums from the outermost in
 */
record Inflow(Step step, Polyhedron polyhedron, Map<String, Affine> source, List<Piece.Span> sums) {
    /** The ways in which a step comes from a part of its polyhedron. */
    static List<Inflow> of(Step step, Polyhedron from) {
        List<String> free = new ArrayList<>(step.target().keySet());
        step.rate().span().ifPresent(span -> free.add(span.index()));
        Map<String, Affine> source = new LinkedHashMap<>();
        free.forEach(name -> source.put(name, Affine.of(name + Symbols.SOURCE)));
        free.replaceAll(name -> name + Symbols.SOURCE);
        Polyhedron entered = Polyhedron.ALL;
        for (Map.Entry<String, Affine> target : step.target().entrySet()) {
            Affine equation = target.getValue().substitute(source).minus(Affine.of(target.getKey()));
            Optional<String> name = free.stream()
                    .filter(candidate -> Math.abs(equation.slope(candidate)) == 1)
                    .findFirst();
            if (name.isPresent()) {
                Map<String, Affine> solved =
                        Map.of(name.get(), equation.solvedFor(name.get()).orElseThrow());
                source.putAll(Affine.substitute(source, solved));
                entered = entered.substitute(solved);
                free.remove(name.get());
            } else {
                entered = entered.andZero(equation);
            }
        }
        Polyhedron whole = step.rate().withIndex().and(from).substitute(source).and(entered);
        return whole.isEmpty()
                ? List.of()
                : new Inflow(step, whole, source, List.of()).summed(free).toList();
    }

    private Stream<Inflow> summed(List<String> names) {
        if (names.isEmpty()) {
            return Stream.of(this);
        }
        String name = names.get(0);
        return polyhedron.fibres(name).stream()
                .map(fibre -> {
                    Map<String, Affine> only = Map.of(name, fibre.low());
                    return fibre.high().equals(Optional.of(fibre.low()))
                            ? new Inflow(
                                    step,
                                    fibre.shadow(),
                                    Affine.substitute(source, only),
                                    Vectors.map(sums, span -> span.substitute(only)))
                            : new Inflow(
                                    step,
                                    fibre.shadow(),
                                    source,
                                    Vectors.concat(List.of(new Piece.Span(name, fibre.low(), fibre.high())), sums));
                })
                .flatMap(inflow -> inflow.summed(names.subList(1, names.size())));
    }

    /** The flow, for a distribution that is a polynomial times powers on the states that are left. */
    Term flow(Symbols symbols, Formula distribution) {
        Formula flow = symbols.at(symbols.field().multiply(symbols.of(step.rate()), distribution), source);
        for (int k = sums.size() - 1; k >= 0; k--) {
            flow = symbols.sum(flow, sums.get(k), ratio -> {});
        }
        return new Term(step.to(), polyhedron, flow);
    }
}
