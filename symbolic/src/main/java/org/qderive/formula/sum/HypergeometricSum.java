package org.qderive.formula.sum;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.qderive.failure.NoResultException;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Sums;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * Sums of weight(k)·h(k), where the weight is a polynomial and h(k + 1)/h(k) = x·A(k)/B(k).
 *
 * <p>For any polynomial q, the differences of q(k)·B(k − 1)·h(k) are such terms, and they telescope. Taking them away leaves
 * a weight of a degree below that of A or B (Gosper 1978; Chen, Huang, Kauers and Li 2015). So all the moments of one distribution
 * come down to the same few sums. Those are exponential, binomial or logarithmic series, or else they stay as atoms.
 */
final class HypergeometricSum {
    private static final int SHIFT_LIMIT = 200;
    private static final int PART_LIMIT = 4;

    private final FormulaField field;
    private final Atom index;
    private final Divisors divisors;

    /** The sequence h is taken from as early an index as it goes back to, and is 1 there. The terms begin at this one. */
    private final Formula start;

    private final TermRatio ratio;
    private final Polynomial<Formula> above;
    private final Polynomial<Formula> below;
    private final int weightDegree;
    private Polynomial<Formula> telescoping;
    private Polynomial<Formula> remainder;

    private HypergeometricSum(
            FormulaField field, Atom index, TermRatio given, Polynomial<Formula> weight, Divisors divisors) {
        this.field = field;
        this.divisors = divisors;
        this.index = index;
        start = earlierSteps(given);
        ratio = given.shifted(field.negate(start));
        above = ratio.product(ratio.above());
        below = ratio.product(ratio.below());
        weightDegree = weight.degree();
        Formula first = term(start);
        divisors.note(Formula.of(first.denominator()));
        remainder = TermRatio.shifted(weight, field.negate(start)).scale(divisors.divide(field.one(), first));
        telescoping = Polynomial.of(field, List.of());
        reduce();
    }

    /** The sum of a product of powers of atoms times a rational function, if that is hypergeometric from index 0 on. */
    static Optional<HypergeometricSum> of(
            FormulaField field, Atom index, Formula powers, Formula rational, Divisors divisors) {
        Formula divisor = Formula.of(rational.denominator());
        if (divisor.atoms().stream()
                .anyMatch(atom -> !atom.equals(index) && atom.symbols().contains(index))) {
            return Optional.empty();
        }
        Polynomial<Formula> below = field.in(index, rational.denominator());
        Formula k = Formula.of(index);
        return TermRatio.ofAtoms(field, powers, index)
                .filter(ratio -> TermRatio.hasNoRoot(field, Formula.of(ratio.denominator()), index)
                        && TermRatio.hasNoRoot(field, divisor, index))
                .map(ratio -> {
                    TermRatio.Normal normal = TermRatio.of(
                                    field,
                                    field.multiply(ratio, field.divide(divisor, below.at(field.add(k, field.one())))),
                                    index,
                                    divisors)
                            .normal();

                    Formula first = divisors.divide(
                            field.replace(powers, index, field.zero()),
                            field.multiply(below.coefficient(0), normal.part().coefficient(0)));
                    return new HypergeometricSum(
                            field,
                            index,
                            normal.rest(),
                            field.in(index, rational.numerator())
                                    .multiply(normal.part())
                                    .scale(first),
                            divisors);
                });
    }

    /** How far the sequence goes back before a factor k + a becomes zero, where that gives it a plainer form. */
    private Formula earlierSteps(TermRatio given) {
        List<Polynomial<Formula>> factors = Vectors.concat(given.above(), given.below());
        List<Formula> steps = factors.stream()
                .filter(factor -> factor.degree() == 1)
                .flatMap(factor -> wholePart(field.subtract(factor.coefficient(0), field.one())).stream())
                .toList();
        Optional<Rational> least =
                steps.stream().flatMap(back -> back.rational().stream()).min(Comparator.naturalOrder());
        if (least.isPresent()) {
            return least.filter(back -> back.compareTo(Rational.of(SHIFT_LIMIT)) <= 0
                            && LongStream.rangeClosed(1, back.numerator().longValue())
                                    .allMatch(k -> factors.stream()
                                            .noneMatch(factor -> field.isZero(factor.at(field.of(-k))))))
                    .map(field::of)
                    .orElse(field.zero());
        }
        return steps.stream()
                .filter(back -> factors.stream()
                        .allMatch(factor ->
                                field.sign(factor.at(field.subtract(Formula.of(index), back))) == Sign.POSITIVE))
                .findFirst()
                .orElse(field.zero());
    }

    /** A number that is whole, or the whole number that is added to a positive one in symbols. */
    private Optional<Formula> wholePart(Formula value) {
        if (field.isWhole(value) || value.symbols().isEmpty()) {
            return Optional.of(value)
                    .filter(whole -> field.isWhole(whole) && field.sign(whole).implies(Sign.NON_NEGATIVE));
        }
        return LongStream.rangeClosed(1, PART_LIMIT)
                .mapToObj(field::of)
                .takeWhile(part -> field.sign(field.subtract(value, part)).implies(Sign.NON_NEGATIVE))
                .reduce((smaller, greater) -> greater);
    }

    private Formula term(Formula at) {
        return new Products(field, index, divisors).of(ratio, at);
    }

    /** Whether the terms fall or grow like a power of the index. */
    private boolean isBalanced() {
        return above.degree() == below.degree() && ratio.factor().equals(field.one());
    }

    private void reduce() {
        Polynomial<Formula> earlier = TermRatio.shifted(below, field.of(-1));
        int lift = Math.max(above.degree(), below.degree()) - (isBalanced() ? 1 : 0);
        for (int degree = remainder.degree(); degree >= Math.max(0, lift); degree--) {
            Polynomial<Formula> power = Polynomial.constant(field, field.one()).shift(degree - lift);
            Polynomial<Formula> difference = TermRatio.shifted(power, field.one())
                    .multiply(above)
                    .scale(ratio.factor())
                    .subtract(power.multiply(earlier));
            if (!field.isZero(remainder.coefficient(degree)) && field.isNonZero(difference.coefficient(degree))) {
                Formula multiple = divisors.divide(remainder.coefficient(degree), difference.coefficient(degree));
                telescoping = telescoping.add(power.multiply(earlier).scale(multiple));
                remainder = remainder.subtract(difference.scale(multiple));
            }
        }
    }

    /** The index from which every term is zero, if there is one. */
    private Optional<Formula> end() {
        return ratio.above().stream()
                .filter(factor -> factor.degree() == 1)
                .map(factor -> field.negate(factor.coefficient(0)))
                .filter(root -> field.isWhole(root) && field.sign(root).implies(Sign.NON_NEGATIVE))
                .findFirst()
                .map(root -> field.add(root, field.one()));
    }

    /** The sum of so many terms. */
    Formula first(Formula count) {
        Formula stop = field.add(start, count);
        if (end().filter(end -> field.sign(field.subtract(stop, end)).implies(Sign.NON_NEGATIVE))
                .isPresent()) {
            return complete();
        }
        return field.subtract(upTo(stop), upTo(start));
    }

    /**
     * The sum of all terms.
     *
     * @param restricting whether it may be read only where it converges
     * @param alone whether no other terms could cancel these
     */
    Formula all(boolean restricting, boolean alone) {
        Formula margin = margin();
        Sign sign = field.sign(margin);
        if (end().isPresent() || weightDegree < 0 || sign == Sign.POSITIVE) {
            return complete();
        }
        if (sign.implies(Sign.NON_POSITIVE) && alone && (margin.symbols().isEmpty() || sign == Sign.NEGATIVE)) {
            throw new NoResultException("an infinite sum diverges: "
                    + (above.degree() == below.degree() && !isBalanced()
                            ? "its terms grow by the factor " + field.describe(ratio.factor())
                            : "its terms do not fall fast enough"));
        }
        if (!restricting || margin.symbols().isEmpty() || !field.definedWhere(margin, Sign.POSITIVE)) {
            throw new UndecidedException("an infinite sum is not proved to converge: that needs "
                    + field.describe(margin) + " to be positive. Say so under 'assume' if it is");
        }
        return complete();
    }

    /** Positive where the sum converges, by the tests of d'Alembert, Gauss and Leibniz. The telescoping terms then tend to 0. */
    private Formula margin() {
        Formula x = ratio.factor();
        if (above.degree() != below.degree() || field.sums().isInsideUnitDisk(x)) {
            return field.of(above.degree() > below.degree() ? -1 : 1);
        }
        if (isBalanced() || x.equals(field.of(-1))) {
            Formula fall = field.subtract(below.coefficient(below.degree() - 1), above.coefficient(above.degree() - 1));
            return field.subtract(fall, field.of(weightDegree + (isBalanced() ? 1L : 0L)));
        }
        if (field.sign(x).implies(Sign.NON_NEGATIVE)) {
            return field.subtract(field.one(), x);
        }
        return field.subtract(
                field.one(),
                field.squaredModulus(x)
                        .or(() -> Optional.of(field.multiply(x, x)).filter(square -> field.isReal(x)))
                        .orElseThrow(() -> new UndecidedException(
                                "an infinite sum is not proved to converge: its terms grow by a complex factor")));
    }

    private Formula complete() {
        Formula whole = field.sum(Vectors.of(
                remainder.degree() + 1,
                power -> field.isZero(remainder.coefficient(power))
                        ? field.zero()
                        : field.multiply(
                                remainder.coefficient(power),
                                Optional.of(power)
                                        .filter(zero -> power == 0)
                                        .flatMap(zero -> named())
                                        .orElseGet(() -> plain(power, end())))));
        return field.subtract(whole, upTo(start));
    }

    /** The sum of the terms before an index, up to a constant that is the same for every index. */
    private Formula upTo(Formula stop) {
        Formula boundary =
                field.isZero(telescoping.at(stop)) ? field.zero() : field.multiply(telescoping.at(stop), term(stop));
        return field.add(
                boundary,
                field.sum(Vectors.of(
                        remainder.degree() + 1,
                        power -> field.isZero(remainder.coefficient(power))
                                ? field.zero()
                                : field.multiply(remainder.coefficient(power), plain(power, Optional.of(stop))))));
    }

    /** The sum of k^power·h(k) over the first terms, or over all. */
    private Formula plain(int power, Optional<Formula> count) {
        Formula k = Formula.of(index);
        Optional<Rational> writtenOut = count.flatMap(Formula::rational)
                .filter(n -> n.compareTo(Rational.of(Sums.WRITTEN_OUT)) <= 0
                        || ratio.at(k).symbols().stream().allMatch(index::equals));
        if (writtenOut.isEmpty()) {
            Optional<Formula> step = Optional.of(field.multiply(
                            ratio.at(k), field.pow(field.divide(field.add(k, field.one()), k), power)))
                    .filter(infinite -> count.isEmpty());
            return field.sums().atom(Operator.SUM, field.multiply(field.pow(k, power), term(k)), index, count, step);
        }
        field.allowance().requireRoom(20 * writtenOut.get().numerator().doubleValue());
        Formula sum = field.zero();
        for (int j = writtenOut.get().numerator().intValue() - 1; j >= 0; j--) {
            sum = field.add(
                    field.pow(field.of(j), power),
                    field.isZero(sum) ? sum : field.multiply(sum, ratio.at(field.of(j))));
        }
        return sum;
    }

    /** The sum of all h(k), if it is an exponential, a binomial or a logarithmic series, or else a ₁F₁ or ₂F₁ with the first parameter 1. */
    private Optional<Formula> named() {
        Formula x = ratio.factor();
        Polynomial<Formula> next = Polynomial.vanishingAt(field, field.of(-1));
        if (below.equals(next) && above.degree() <= 1) {
            return Optional.of(
                    above.degree() == 0
                            ? field.function(Operator.EXP, List.of(x))
                            : field.power(field.subtract(field.one(), x), field.negate(above.coefficient(0))));
        }
        return below.coefficient(0)
                .rational()
                .filter(b -> above.equals(next)
                        && below.degree() == 1
                        && b.isInteger()
                        && b.compareTo(Rational.of(SHIFT_LIMIT)) <= 0)
                .map(b -> logarithmic(x, b.numerator().intValue() - 1))
                .or(() -> Optional.of(x)
                        .filter(any -> below.degree() == 1 && above.degree() <= 1 && end().isEmpty() && !isBalanced())
                        .map(any -> above.degree() == 0
                                ? field.function(Operator.HYP1F1, List.of(field.one(), below.coefficient(0), x))
                                : field.function(
                                        Operator.HYP2F1,
                                        List.of(field.one(), above.coefficient(0), below.coefficient(0), x))));
    }

    /** The sum of m!·x^k/((k + 1)…(k + m)), by partial fractions. */
    private Formula logarithmic(Formula x, int m) {
        Formula rest = field.negate(field.function(Operator.LOG, List.of(field.subtract(field.one(), x))));
        Formula sum = field.zero();
        for (int i = 1; i <= m; i++) {
            Formula coefficient =
                    field.multiply(field.of(i % 2 == 1 ? i : -i), NumericDomain.binomial(field, field.of(m), i));
            sum = field.add(sum, field.multiply(coefficient, divisors.divide(rest, field.pow(x, i))));
            rest = field.subtract(rest, field.divide(field.pow(x, i), field.of(i)));
        }
        return sum;
    }
}
