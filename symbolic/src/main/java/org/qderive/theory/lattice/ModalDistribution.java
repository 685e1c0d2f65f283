package org.qderive.theory.lattice;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.math.number.Sign;

/**
 * A steady state that is a polynomial times powers in each of some regions. It meets the balance equations, converges absolutely and sums
 * to 1; the rates are bounded and there is one closed class, so it is the steady state.
 *
 * @param sizes those for which it holds
 */
record ModalDistribution(Symbols symbols, Bases bases, List<Term> parts, Polyhedron sizes) {
    /** This distribution, once its conditions are among those on the symbols. */
    ModalDistribution assumed() {
        FormulaField field = symbols.field();
        sizes.boundsWithin(symbols.lattice().sizes())
                .forEach(bound -> field.restrict(symbols.of(bound), Sign.NON_NEGATIVE));
        bases.conditions().forEach(condition -> field.assume(condition, Sign.POSITIVE));
        Stream.concat(bases.roots().stream().map(Bases.Root::value), bases.guessed().values().stream())
                .forEach(field::declareInsideUnitDisk);
        return this;
    }

    /** The mean of a function, by cases where it depends on the whole symbols. */
    Formula mean(List<Term> function, Symbols asked) {
        FormulaField field = asked.field();
        List<Term> sums = function.stream()
                .flatMap(weight -> parts.stream()
                        .filter(part -> part.phase() == weight.phase()
                                && !part.polyhedron().and(weight.polyhedron()).isEmpty())
                        .flatMap(part -> asked.sum(
                                new Term(
                                        0,
                                        part.polyhedron().and(weight.polyhedron()),
                                        field.multiply(part.value(), weight.value())),
                                asked.lattice().coordinates(),
                                asked::requireInside)))
                .toList();
        List<String> names = Stream.concat(
                        sizes.names().stream(), sums.stream().flatMap(sum -> sum.polyhedron().names().stream()))
                .distinct()
                .toList();
        Polyhedron space = names.stream()
                .filter(name -> field.sign(asked.of(name)).implies(Sign.NON_NEGATIVE))
                .map(Affine::of)
                .reduce(sizes, Polyhedron::and, Polyhedron::and);
        List<Term> cases = space
                .cutBy(sums.stream().map(Term::polyhedron).distinct().toList())
                .stream()
                .flatMap(region -> region.slices(names, 3))
                .map(region -> new Term(0, region, bases.tidy(asked.total(sums, 0, region))))
                .sorted(Comparator.comparingInt(
                        part -> part.polyhedron().pinned(names).size()))
                .toList();
        return CaseTree.of(cases, names, asked, value -> field.isZero(bases.tidy(value)))
                .within(space);
    }
}
