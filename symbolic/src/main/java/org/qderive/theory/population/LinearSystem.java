package org.qderive.theory.population;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Classes;

/**
 * y′ = matrix·y from a given start at time 0.
 *
 * @param time the symbol that the entries may depend on
 */
public record LinearSystem(Matrix<Formula> matrix, List<Formula> start, Atom time) {
    /** For each component, those that its derivative depends on. */
    Classes dependencies() {
        return Classes.of(matrix);
    }

    /** The components that one depends on, itself among them, without those that are always zero. */
    List<Integer> sourcesOf(int component) {
        BitSet sources = dependencies().reachableFrom(List.of(component));
        sources.and(Classes.of(matrix.transpose())
                .reachableFrom(IntStream.range(0, start.size())
                        .filter(k -> !matrix.field().isZero(start.get(k)))
                        .boxed()
                        .toList()));
        return sources.stream().boxed().toList();
    }

    LinearSystem restrictedTo(List<Integer> components) {
        return new LinearSystem(matrix.select(components, components), Vectors.map(components, start::get), time);
    }

    boolean isConstant() {
        return matrix.rows().stream()
                .flatMap(List::stream)
                .noneMatch(entry -> entry.symbols().contains(time));
    }
}
