package org.qderive.shortform;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Terms;
import org.qderive.formula.writing.Exponentials;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.number.Sign;
import org.qderive.work.Allowance;

/**
 * A root r between 0 and 1, and the ways to write a formula through it.
 *
 * <p>The ratio is the only root of its polynomial C in the unit disk, so C(x^span) has at most one root between 0 and 1. A factor
 * that changes sign there has that root, and r^span is the ratio.
 *
 * @param atom the radical or root that r replaces
 * @param inRoot that atom as a function of r
 */
record NamedRoot(FormulaField field, Ratio ratio, Atom symbol, Formula polynomial, Atom atom, Formula inRoot) {
    /** Gives a rational function of r an equal form, unless that might have a new pole. */
    private interface EqualForm {
        Optional<Formula> rewrite(Formula part);
    }

    static Optional<NamedRoot> of(Ratio ratio, Letters letters, FormulaField field) {
        Atom symbol = letters.symbolFor(ratio.value(), ratio.span(), "r", "s", "sigma");
        Formula power = field.pow(Formula.of(symbol), ratio.span());
        return field.factors(ratio.polynomial().at(power).numerator()).powers().keySet().stream()
                .map(factor -> field.in(symbol, factor))
                .filter(factor ->
                        field.sign(field.multiply(factor.coefficient(0), factor.at(field.one()))) == Sign.NEGATIVE)
                .map(factor -> (field.sign(factor.leading()) == Sign.NEGATIVE ? factor.negate() : factor)
                        .at(Formula.of(symbol)))
                .findFirst()
                .flatMap(polynomial -> ratio.atom()
                        .flatMap(atom -> new Rewriting(field)
                                .solve(field.subtract(power, ratio.value()), atom)
                                .map(inRoot -> new NamedRoot(field, ratio, symbol, polynomial, atom, inRoot))))
                .filter(root -> root.hasNoPole(root.inRoot));
    }

    /** Whether the root has a formula of its own. */
    boolean isExplicit() {
        return ratio.span() == 1 && atom.is(Operator.SQRT);
    }

    /**
     * Formulas in r with the value of a given one.
     *
     * @param defined whether the given one is known to have no pole
     */
    Stream<Formula> forms(Formula formula, boolean defined) {
        Rewriting rewriting = new Rewriting(field);
        Stream<EqualForm> eliminations = polynomial.atoms().stream()
                .filter(other ->
                        !other.equals(symbol) && other.meaning() instanceof Atom.Symbol && !other.isWholeSymbol())
                .flatMap(other -> rewriting.solve(polynomial, other).filter(this::hasNoPole).stream()
                        .map(value -> part -> Optional.of(field.substitute(part, Map.of(other, value)))
                                .filter(changed -> defined || hasNoPole(changed))));
        return Stream.concat(
                        eliminations,
                        Stream.<EqualForm>of(this::lowest, part -> defined ? Optional.of(part) : Optional.empty()))
                .flatMap(way -> field
                        .allowance()
                        .attempt(Allowance.FULL / 8, () -> caseByCase(formula, way))
                        .flatMap(form -> form)
                        .stream());
    }

    private Optional<Formula> caseByCase(Formula formula, EqualForm way) {
        for (Atom cases : formula.atoms()) {
            if (cases.meaning() instanceof Atom.Choice choice && choice.value().isRationalInSymbols()) {
                return caseByCase(field.inCase(formula, cases, true), way)
                        .flatMap(yes -> caseByCase(field.inCase(formula, cases, false), way)
                                .map(no -> field.atom(new Atom.Choice(choice.value(), choice.wanted(), yes, no))));
            }
        }
        return termByTerm(formula, way);
    }

    /** Rewrites the coefficient and the bases of each product of powers. */
    private Optional<Formula> termByTerm(Formula formula, EqualForm way) {
        Function<Formula, Optional<Formula>> rewritten =
                part -> way.rewrite(field.substitute(part, Map.of(atom, inRoot)));
        Optional<Formula> sum = Optional.of(field.zero());
        for (Map.Entry<Formula, Formula> part :
                Terms.groupedBy(field, formula, Atom::isExponential).entrySet()) {
            Exponentials key = Exponentials.of(part.getKey(), field);
            Optional<Formula> term = rewritten
                    .apply(field.multiply(key.rest(), part.getValue()))
                    .filter(found -> field.isZero(key.natural()));
            for (Exponentials.Power power : key.powers()) {
                Optional<Formula> base =
                        power.base().atoms().contains(atom) ? rewritten.apply(power.base()) : Optional.of(power.base());
                term = term.filter(found -> field.isWhole(power.exponent()))
                        .flatMap(found ->
                                base.map(plain -> field.multiply(found, field.power(plain, power.exponent()))));
            }
            Optional<Formula> next = term;
            sum = sum.flatMap(found -> next.map(more -> field.add(found, more)));
        }
        return sum.filter(found -> found.nestedAtoms().noneMatch(atom::equals));
    }

    /** Of the quotients of polynomials in r that equal a formula, which Euclid's algorithm lists, the smallest. */
    private Optional<Formula> lowest(Formula formula) {
        Polynomial<Formula> modulus = field.in(symbol, polynomial.numerator());
        Optional<Polynomial<Formula>> inverse =
                field.in(symbol, formula.denominator()).inverseModulo(modulus);
        if (inverse.isEmpty()) {
            return Optional.empty();
        }
        Polynomial<Formula> earlier = modulus;
        Polynomial<Formula> above =
                field.in(symbol, formula.numerator()).multiply(inverse.get()).remainder(modulus);
        Polynomial<Formula> earlierBelow = Polynomial.constant(field, field.zero());
        Polynomial<Formula> below = Polynomial.constant(field, field.one());
        List<Formula> quotients = new ArrayList<>();
        while (!above.isZero()) {
            quotients.add(field.multiply(above.at(Formula.of(symbol)), field.reciprocal(below.at(Formula.of(symbol)))));
            Polynomial.Division<Formula> step = earlier.divide(above);
            Polynomial<Formula> nextBelow =
                    earlierBelow.subtract(step.quotient().multiply(below));
            earlier = above;
            above = step.remainder();
            earlierBelow = below;
            below = nextBelow;
        }
        return quotients.stream()
                .sorted(Comparator.comparingInt(Formula::size))
                .filter(this::hasNoPole)
                .findFirst();
    }

    /** As t runs through the positive numbers, 1/(1 + t) runs from 0 to 1. */
    private boolean hasNoPole(Formula formula) {
        Formula between = field.reciprocal(field.add(field.one(), Formula.of(symbol)));
        return new Rewriting(field)
                .factorsBelow(formula)
                .allMatch(factor -> field.sign(field.substitute(factor, Map.of(symbol, between)))
                        .implies(Sign.NON_ZERO));
    }
}
