package org.qderive.formula.sum;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** Products over the first values of an index, factor by factor: powers, factorials, binomials, and else atoms. */
final class Products {
    private final FormulaField field;
    private final Atom index;
    private final Divisors divisors;

    Products(FormulaField field, Atom index, Divisors divisors) {
        this.divisors = divisors;
        this.field = field;
        this.index = index;
    }

    Formula of(Formula term, Formula count) {
        if (!term.symbols().contains(index)) {
            return field.power(term, count);
        }
        // A function of which nothing is known stays together with whatever it is divided by.
        if (term.atoms().stream()
                .anyMatch(atom -> atom.is(Operator.CALL) && atom.symbols().contains(index))) {
            return asAtom(term, count);
        }
        Formula rational = term;
        Formula product = field.one();
        for (int side : new int[] {1, -1}) {
            for (Map.Entry<AtomPolynomial, Integer> power : field.factors(
                            side > 0 ? term.numerator() : term.denominator())
                    .powers()
                    .entrySet()) {
                Formula factor = Formula.of(power.getKey());
                if (factor.atoms().stream()
                        .anyMatch(atom -> !atom.equals(index) && atom.symbols().contains(index))) {
                    rational = field.divide(rational, field.pow(factor, side * power.getValue()));
                    product = field.multiply(product, field.pow(ofOther(factor, count), side * power.getValue()));
                }
            }
        }
        return field.multiply(product, of(TermRatio.of(field, rational, index, divisors), count));
    }

    /** b^k gives b^(n(n − 1)/2). */
    private Formula ofOther(Formula factor, Formula count) {
        Formula pairs =
                field.multiply(field.multiply(count, field.subtract(count, field.one())), field.of(Rational.HALF));
        return Optional.of(factor)
                .filter(single -> single.size() == 2)
                .flatMap(single -> TermRatio.ofAtoms(field, single, index))
                .filter(ratio -> !ratio.symbols().contains(index) && field.sign(ratio) == Sign.POSITIVE)
                .map(ratio -> field.multiply(
                        field.power(field.replace(factor, index, field.zero()), count), field.power(ratio, pairs)))
                .orElseGet(() -> asAtom(factor, count));
    }

    /** The term of a hypergeometric sequence that starts at 1. Factors that are shifts of each other telescope. */
    Formula of(TermRatio ratio, Formula count) {
        TermRatio.Normal rising = ratio.normal();
        TermRatio.Normal falling = rising.rest().reciprocal().normal();
        TermRatio rest = falling.rest().reciprocal();

        if (field.isZero(rising.part().coefficient(0))
                || field.isZero(falling.part().coefficient(0))) {
            return byFactors(ratio, count);
        }
        // Where the product is defined, a part can vanish at the count only if it vanishes at 0 too.
        divisors.note(falling.part().coefficient(0));
        return field.multiply(
                field.multiply(
                        divisors.divide(rising.part().at(count), rising.part().coefficient(0)),
                        field.divide(
                                falling.part().coefficient(0), falling.part().at(count))),
                byFactors(rest, count));
    }

    private Formula byFactors(TermRatio ratio, Formula count) {
        Formula base = ratio.factor();
        Formula product = field.one();
        for (int side : new int[] {1, -1}) {
            for (Polynomial<Formula> monic : side > 0 ? ratio.above() : ratio.below()) {
                Formula scale = scale(monic);
                base = field.divide(base, field.pow(scale, side));
                product = field.multiply(product, field.pow(ofFactor(monic, scale, count), side));
            }
        }
        return field.multiply(field.power(base, count), product);
    }

    /** What turns a monic factor into one without fractions that starts out positive. */
    private Formula scale(Polynomial<Formula> monic) {
        Formula common = Formula.of(monic.at(Formula.of(index)).denominator());
        return field.sign(field.multiply(common, monic.coefficient(0))).implies(Sign.NON_POSITIVE)
                ? field.negate(common)
                : common;
    }

    private Formula ofFactor(Polynomial<Formula> monic, Formula scale, Formula count) {
        Formula start = monic.coefficient(0);
        if (monic.degree() == 1 && field.isWhole(start) && field.sign(start) == Sign.POSITIVE) {
            Formula before = field.subtract(start, field.one());
            return field.divide(field.factorialOfCount(field.add(before, count)), field.factorialOfCount(before));
        }
        if (monic.degree() == 1 && field.isWhole(start) && field.sign(start).implies(Sign.NON_POSITIVE)) {
            return field.multiply(
                    field.function(Operator.BINOMIAL, List.of(field.negate(start), count)),
                    field.factorialOfCount(count));
        }
        return asAtom(monic.scale(scale).at(Formula.of(index)), count);
    }

    private Formula asAtom(Formula factor, Formula count) {
        return count.rational()
                .map(n -> {
                    field.allowance().requireRoom(20 * n.numerator().doubleValue());
                    return IntStream.range(0, n.numerator().intValue())
                            .mapToObj(k -> field.replace(factor, index, field.of(k)))
                            .reduce(field.one(), field::multiply);
                })
                .orElseGet(
                        () -> field.sums().atom(Operator.PRODUCT, factor, index, Optional.of(count), Optional.empty()));
    }
}
