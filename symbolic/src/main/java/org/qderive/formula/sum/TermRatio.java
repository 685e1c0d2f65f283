package org.qderive.formula.sum;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * The ratio of each term of a hypergeometric sequence to the one before: factor·above(k)/below(k), with the two
 * polynomials as lists of monic irreducible factors.
 */
public record TermRatio(
        FormulaField field, Formula factor, List<Polynomial<Formula>> above, List<Polynomial<Formula>> below) {
    private static final int SHIFT_LIMIT = 64;

    /** A polynomial C, and the ratio that is left when the sequence is divided by it. */
    record Normal(Polynomial<Formula> part, TermRatio rest) {}

    /** Factors a formula that is rational in the index. */
    static TermRatio of(FormulaField field, Formula ratio, Atom index, Divisors divisors) {
        Formula leading = field.in(index, ratio.numerator()).leading();
        Formula factor =
                divisors.divide(leading, field.in(index, ratio.denominator()).leading());
        Function<AtomPolynomial, List<Polynomial<Formula>>> factors = polynomial -> polynomial.degree(index) == 0
                ? List.of()
                : field.factors(polynomial).powers().entrySet().stream()
                        .filter(power -> power.getKey().degree(index) > 0)
                        .flatMap(power -> {
                            Polynomial<Formula> part = field.in(index, power.getKey());
                            divisors.note(part.leading());
                            return Collections.nCopies(power.getValue(), part.monic()).stream();
                        })
                        .toList();
        return new TermRatio(field, factor, factors.apply(ratio.numerator()), factors.apply(ratio.denominator()));
    }

    /** The ratio of a product of powers of atoms, if it is rational in the index and holds from index 0 on. */
    static Optional<Formula> ofAtoms(FormulaField field, Formula powers, Atom index) {
        Map<Atom, Formula> ratios = new HashMap<>();
        for (Atom atom : powers.atoms()) {
            Optional<Formula> ratio = ofAtom(
                            field, atom, index, powers.denominator().degree(atom) > 0)
                    .filter(found -> found.atoms().stream()
                            .allMatch(part ->
                                    part.equals(index) || !part.symbols().contains(index)));
            if (ratio.isEmpty()) {
                return ratio;
            }
            ratios.put(atom, ratio.get());
        }
        return Optional.of(field.substitute(powers, ratios));
    }

    /** Whether a polynomial is shown not to vanish at any index, or else to vanish at all of them alike. */
    static boolean hasNoRoot(FormulaField field, Formula polynomial, Atom index) {
        return polynomial.rational().isPresent()
                || field.factors(polynomial.numerator()).powers().keySet().stream()
                        .allMatch(factor -> factor.degree(index) == 0
                                || field.sign(Formula.of(factor)).implies(Sign.NON_ZERO));
    }

    /** @param dividing whether the term is divided by the atom, which is then never zero */
    private static Optional<Formula> ofAtom(FormulaField field, Atom atom, Atom index, boolean dividing) {
        UnaryOperator<Formula> step =
                value -> field.subtract(field.replace(value, index, field.add(Formula.of(index), field.one())), value);
        if (atom.isExponential()) {
            return Optional.of(step.apply(atom.exponent()))
                    .filter(change ->
                            atom.is(Operator.EXP) || !atom.argument(0).symbols().contains(index))
                    .map(change -> atom.is(Operator.EXP)
                            ? field.function(Operator.EXP, List.of(change))
                            : field.power(atom.argument(0), change));
        }
        Function<Formula, Optional<Formula>> ofFactorial = value -> step.apply(value)
                .rational()
                .filter(change -> change.isInteger() && change.numerator().bitLength() < 6)
                .map(change -> field.rise(value, change.numerator().intValue()));
        if (atom.is(Operator.FACTORIAL)) {
            return ofFactorial.apply(atom.argument(0));
        }
        if (atom.is(Operator.BINOMIAL)) {
            List<Formula> parts = Stream.of(
                            atom.argument(0), atom.argument(1), field.subtract(atom.argument(0), atom.argument(1)))
                    .flatMap(part -> ofFactorial.apply(part).stream())
                    .toList();
            // A coefficient that is zero says nothing of the next, so a root must be seen before it can cancel.
            return Optional.of(parts)
                    .filter(all -> all.size() == 3
                            && Stream.of(
                                            all.get(0).denominator(),
                                            all.get(1).numerator(),
                                            all.get(2).numerator())
                                    .allMatch(divisor -> dividing || hasNoRoot(field, Formula.of(divisor), index)))
                    .map(all -> field.divide(all.get(0), field.multiply(all.get(1), all.get(2))));
        }
        return atom.last()
                .filter(last -> atom.is(Operator.PRODUCT)
                        && !atom.argument(0).symbols().contains(index)
                        && step.apply(last).equals(field.one()))
                .map(last -> field.add(last, field.one()))
                .filter(count -> field.sign(count).implies(Sign.NON_NEGATIVE))
                .map(count -> field.replace(atom.argument(0), atom.index(), count));
    }

    Polynomial<Formula> product(List<Polynomial<Formula>> factors) {
        return factors.stream().reduce(Polynomial.constant(field, field.one()), Polynomial::multiply);
    }

    Formula at(Formula index) {
        return field.divide(
                field.multiply(factor, product(above).at(index)), product(below).at(index));
    }

    TermRatio reciprocal() {
        return new TermRatio(field, field.divide(field.one(), factor), below, above);
    }

    /** The polynomial k ↦ p(k + steps). */
    static Polynomial<Formula> shifted(Polynomial<Formula> polynomial, Formula steps) {
        return polynomial.compose(
                Polynomial.vanishingAt(polynomial.field(), polynomial.field().negate(steps)));
    }

    TermRatio shifted(Formula steps) {
        return new TermRatio(
                field,
                factor,
                Vectors.map(above, part -> shifted(part, steps)),
                Vectors.map(below, part -> shifted(part, steps)));
    }

    /** Gosper's form (1978): no factor above is a factor below at a later index. */
    Normal normal() {
        List<Polynomial<Formula>> upper = new ArrayList<>(above);
        List<Polynomial<Formula>> lower = new ArrayList<>(below);
        List<Polynomial<Formula>> part = new ArrayList<>();
        for (Polynomial<Formula> divisor : below) {
            upper.stream()
                    .flatMap(other -> distance(divisor, other).stream())
                    .min(Comparator.naturalOrder())
                    .ifPresent(steps -> {
                        upper.remove(shifted(divisor, field.of(steps)));
                        lower.remove(divisor);
                        part.addAll(Vectors.of(steps, k -> shifted(divisor, field.of(k))));
                    });
        }
        return new Normal(product(part), new TermRatio(field, factor, List.copyOf(upper), List.copyOf(lower)));
    }

    /** The few steps by which one polynomial must be shifted to become another. */
    private Optional<Integer> distance(Polynomial<Formula> from, Polynomial<Formula> to) {
        int degree = from.degree();
        return field.divide(field.subtract(to.coefficient(degree - 1), from.coefficient(degree - 1)), field.of(degree))
                .rational()
                .filter(steps -> steps.isInteger()
                        && steps.signum() > 0
                        && steps.compareTo(Rational.of(SHIFT_LIMIT)) <= 0
                        && shifted(from, field.of(steps)).equals(to))
                .map(steps -> steps.numerator().intValue());
    }
}
