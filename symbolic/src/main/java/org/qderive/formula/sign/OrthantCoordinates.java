package org.qderive.formula.sign;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Region;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * Coordinates in which some inequalities hold by themselves, so that every coordinate ranges freely over the positive
 * numbers. Under λ &lt; μ, for one, μ = λ + t. In such coordinates a polynomial is positive if its coefficients are.
 *
 * @param steps the substitutions, in the order in which they are made
 */
public record OrthantCoordinates(List<Map<Atom, Formula>> steps) {
    /**
     * The ways to absorb one inequality small &lt; large, whose atoms are not negative. If one side is a linear form in
     * some atoms that the other side lacks, scaling those atoms by a common factor sets that side to any value: to
     * small + t, or to large/(1 + t). Each substitution maps the positive orthant onto the points that meet it.
     */
    static List<Map<Atom, Formula>> absorbing(Condition condition, FormulaField field) {
        AtomPolynomial small = condition.side(-1);
        AtomPolynomial large = condition.side(1);
        List<Map<Atom, Formula>> ways = new ArrayList<>();
        if (!condition.isInequality()
                || small.isZero()
                || large.isZero()
                || !condition.polynomial().atoms().stream()
                        .allMatch(atom -> new AtomSigns(field).of(atom).implies(Sign.NON_NEGATIVE))
                || field.signs().termwise(small) != Sign.POSITIVE) {
            return ways;
        }
        Formula slack = Formula.of(field.fresh("", condition.sign(), false));
        scalingAtoms(large.terms(), Set.of(), Set.copyOf(small.atoms()))
                .ifPresent(atoms -> ways.add(scaled(atoms, field.add(Formula.of(small), slack), large, field)));
        scalingAtoms(small.terms(), Set.of(), Set.copyOf(large.atoms()))
                .ifPresent(atoms -> ways.add(
                        scaled(atoms, field.divide(Formula.of(large), field.add(field.one(), slack)), small, field)));
        return ways;
    }

    private static Map<Atom, Formula> scaled(Set<Atom> atoms, Formula target, AtomPolynomial side, FormulaField field) {
        Formula factor = field.multiply(target, field.reciprocal(Formula.of(side)));
        return atoms.stream().collect(Collectors.toMap(atom -> atom, atom -> field.multiply(Formula.of(atom), factor)));
    }

    /** Atoms of which every term has exactly one, to the first power. */
    private static Optional<Set<Atom>> scalingAtoms(
            List<AtomPolynomial.Term> terms, Set<Atom> chosen, Set<Atom> barred) {
        AtomPolynomial.Term open = terms.stream()
                .filter(term -> Collections.disjoint(term.powers().keySet(), chosen))
                .findFirst()
                .orElse(null);
        if (open == null) {
            return Optional.of(chosen);
        }
        for (Atom atom : open.powers().keySet()) {
            List<AtomPolynomial.Term> covered = terms.stream()
                    .filter(term -> term.powers().containsKey(atom))
                    .toList();
            if (!barred.contains(atom) && covered.stream().allMatch(term -> term.power(atom) == 1)) {
                Set<Atom> moreChosen = new HashSet<>(chosen);
                moreChosen.add(atom);
                Set<Atom> moreBarred = new HashSet<>(barred);
                covered.forEach(term -> moreBarred.addAll(term.powers().keySet()));
                Optional<Set<Atom>> found = scalingAtoms(terms, moreChosen, moreBarred);
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    /** The values of the symbols at these coordinates; empty if that makes a whole symbol a fraction. */
    public Optional<Map<String, Rational>> pointAt(Set<Atom> symbols, Function<Atom, Rational> coordinate) {
        Map<Atom, Rational> values = new HashMap<>();
        Function<Atom, Rational> value = atom -> values.computeIfAbsent(atom, coordinate);
        for (int k = steps.size() - 1; k >= 0; k--) {
            Map<Atom, Rational> before = new HashMap<>();
            new TreeMap<>(steps.get(k))
                    .forEach((atom, formula) ->
                            before.put(atom, at(formula.numerator(), value).divide(at(formula.denominator(), value))));
            values.putAll(before);
        }
        boolean whole = symbols.stream()
                .allMatch(
                        symbol -> !symbol.isWholeSymbol() || value.apply(symbol).isInteger());
        return whole ? Optional.of(Region.pointFrom(symbols, value)) : Optional.empty();
    }

    private static Rational at(AtomPolynomial polynomial, Function<Atom, Rational> value) {
        return RationalField.RATIONALS.sum(Vectors.map(
                polynomial.terms(),
                term -> term.powers().entrySet().stream()
                        .map(power -> value.apply(power.getKey()).pow(power.getValue()))
                        .reduce(Rational.of(term.coefficient()), Rational::multiply)));
    }
}
