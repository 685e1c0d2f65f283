package org.qderive.theory.lattice;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Zone;
import org.qderive.math.number.Sign;

/**
 * A steady state that is a polynomial times powers in each of some regions. It meets the balance equations, converges absolutely and sums
 * to 1; the rates are bounded and there is one closed class, so it is the steady state.
 *
 * @param sizes those for which it holds
 */
record ModeLaw(Symbols symbols, Bases bases, List<Part> parts, Zone sizes) {
    /** This law, once its conditions are among those on the symbols. */
    ModeLaw assumed() {
        FormulaField field = symbols.field();
        sizes.boundsWithin(symbols.lattice().sizes())
                .forEach(bound -> field.restrict(symbols.of(bound), Sign.NON_NEGATIVE));
        bases.conditions().forEach(condition -> field.assume(condition, Sign.POSITIVE));
        Stream.concat(bases.roots().stream().map(Bases.Root::value), bases.guessed().values().stream())
                .forEach(field::declareInsideUnitDisk);
        return this;
    }

    /** The mean of a function, by cases where it depends on the whole symbols. */
    Formula mean(List<Part> function, Symbols asked) {
        FormulaField field = asked.field();
        List<Part> sums = function.stream()
                .flatMap(weight -> parts.stream()
                        .filter(part -> part.phase() == weight.phase()
                                && !part.zone().and(weight.zone()).isEmpty())
                        .flatMap(part -> asked.sum(
                                new Part(
                                        0,
                                        part.zone().and(weight.zone()),
                                        field.multiply(part.value(), weight.value())),
                                asked.lattice().coordinates(),
                                asked::requireInside)))
                .toList();
        List<String> names = Stream.concat(
                        sizes.names().stream(), sums.stream().flatMap(sum -> sum.zone().names().stream()))
                .distinct()
                .toList();
        Zone space = names.stream()
                .filter(name -> field.sign(asked.of(name)).implies(Sign.NON_NEGATIVE))
                .map(Affine::of)
                .reduce(sizes, Zone::and, Zone::and);
        List<Part> cases = space.cutBy(sums.stream().map(Part::zone).distinct().toList()).stream()
                .flatMap(region -> region.slices(names, 3))
                .map(region -> new Part(0, region, bases.tidy(asked.total(sums, 0, region))))
                .sorted(Comparator.comparingInt(
                        part -> part.zone().pinned(names).size()))
                .toList();
        return CaseTree.of(cases, names, asked, value -> field.isZero(bases.tidy(value)))
                .within(space);
    }
}
