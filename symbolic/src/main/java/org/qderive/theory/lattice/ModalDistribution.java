package org.qderive.theory.lattice;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.family.lattice.Lattice;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Terms;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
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

    /**
     * The geometric rate at which the probability of m customers falls: the greatest base of a coordinate that has no bound. Where a
     * coordinate has several, the greatest may have the coefficient 0 for some values of the symbols.
     */
    Formula decay() {
        FormulaField field = symbols.field();
        Lattice lattice = symbols.lattice();
        Set<Expr> counted = lattice.rules().customers().stream()
                .flatMap(count -> count.is(Operator.ADD) ? count.operands().stream() : Stream.of(count))
                .collect(Collectors.toSet());
        Formula greatest = field.zero();
        for (String name :
                lattice.coordinates().stream().filter(lattice::isEndless).toList()) {
            List<Formula> ratios = ratiosOf(name);
            if (!counted.contains(Expr.name(name))
                    || ratios.size() != 1
                    || counted.stream().anyMatch(part -> !(part instanceof Expr.Variable))) {
                throw new UndecidedException(
                        "the distribution has several geometric terms, or the customers are not a sum of its variables");
            }
            greatest = field.isZero(greatest) ? ratios.get(0) : field.max(greatest, ratios.get(0));
        }
        return greatest;
    }

    /** The bases of the powers in one coordinate, in the regions where that has no bound. */
    private List<Formula> ratiosOf(String name) {
        FormulaField field = symbols.field();
        return parts.stream()
                .filter(part -> symbols.lattice().isEndless(part.polyhedron(), Affine.of(name)))
                .flatMap(part -> Terms.groupedBy(
                        field, part.value(), atom -> atom.isExponential() && symbols.dependsOnState(atom))
                        .keySet()
                        .stream())
                .map(power -> field.divide(
                        symbols.at(power, Map.of(name, Affine.of(name).plus(1))), power))
                .distinct()
                .toList();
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
