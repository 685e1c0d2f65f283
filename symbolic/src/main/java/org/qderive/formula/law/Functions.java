package org.qderive.formula.law;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Laws;
import org.qderive.formula.Valuation;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Numbers;
import org.qderive.math.algebra.PoleException;
import org.qderive.math.number.Integers;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * Powers and functions of formulas. Each is split into atoms as far as its laws allow, so that equal values tend to
 * have equal forms: (λ/μ)^(m+1) becomes λ·λ^m/(μ·μ^m), and log(a·b) becomes log a + log b.
 */
public final class Functions implements Laws {
    private static final int TRIAL_DIVISION_LIMIT = 10_000;
    private static final int SPLIT_LIMIT = 1000;

    private final FormulaField field;

    public Functions(FormulaField field) {
        this.field = field;
    }

    @Override
    public Formula apply(Operator function, List<Formula> arguments) {
        Formula x = arguments.get(0);
        return switch (function) {
            case SQRT -> sqrt(x);
            case EXP -> byTerms(x, this::exponential);
            case LOG -> log(x);
            case SIN, COS -> wave(function, x);
            case FACTORIAL -> factorial(x);
            case BINOMIAL ->
                arguments
                        .get(1)
                        .rational()
                        .map(k -> NumericDomain.binomial(
                                field, x, new NumericDomain(64).count(k, "the second argument of binomial")))
                        .orElseGet(() -> binomial(x, arguments.get(1)));
            case FLOOR -> floor(x);
            case CALL ->
                soleAtom(x)
                                .filter(name -> name.meaning() instanceof Atom.Symbol)
                                .isPresent()
                        ? field.apply(function, x, arguments.get(1))
                        : x;
            case HYP1F1, HYP2F1 -> new Hypergeometric(field).of(arguments);
            case BESSELI -> field.apply(function, x, arguments.get(1));
            case LAMBERTW -> field.isZero(x) ? x : field.apply(function, x);
            default -> throw new IllegalArgumentException(function + " is no function");
        };
    }

    @Override
    public Formula power(Formula base, Formula exponent) {
        Optional<Rational> number = exponent.rational();
        if (number.filter(Rational::isInteger).isPresent()) {
            return field.pow(base, number.get().numerator());
        }
        if (field.isZero(base)) {
            if (!field.definedWhere(exponent, Sign.NON_NEGATIVE)) {
                throw Numbers.divisionByZero();
            }
            return field.select(exponent, Sign.ZERO, field::one, field::zero);
        }
        if (number.filter(value -> value.denominator().equals(BigInteger.TWO)).isPresent()) {
            return field.pow(sqrt(base), number.get().numerator());
        }
        boolean whole = field.isWhole(exponent);
        if (!whole && field.sign(base) == Sign.NEGATIVE && number.isPresent()) {
            throw new BadInputException(
                    "a power with an exponent that is not whole needs a positive base, not " + field.describe(base));
        }
        Optional<Map<Formula, Integer>> factors = whole ? Optional.of(oriented(base)) : positiveFactors(base);
        if (factors.isEmpty()) {
            return field.apply(Operator.POWER, base, exponent);
        }
        Formula product = field.one();
        for (Map.Entry<Formula, Integer> factor : factors.get().entrySet()) {
            Formula scaled = field.multiply(exponent, field.of(factor.getValue()));
            product = field.multiply(product, powerOfFactor(factor.getKey(), scaled));
        }
        return product;
    }

    private Formula powerOfFactor(Formula factor, Formula exponent) {
        Atom atom = soleAtom(factor)
                .filter(sole -> field.signs().of(sole) == Sign.POSITIVE)
                .orElse(null);
        if (atom != null && atom.is(Operator.EXP)) {
            return byTerms(field.multiply(atom.argument(0), exponent), this::exponential);
        }
        if (atom != null && (atom.is(Operator.POWER) || atom.is(Operator.SQRT))) {
            Formula product =
                    field.multiply(atom.is(Operator.SQRT) ? field.of(Rational.HALF) : atom.argument(1), exponent);
            return power(atom.argument(0), product);
        }
        return byTerms(exponent, unit -> {
            if (unit.equals(field.one())) {
                return factor;
            }
            return unit.equals(field.of(Rational.HALF)) ? sqrt(factor) : field.apply(Operator.POWER, factor, unit);
        });
    }

    private static Optional<Atom> soleAtom(Formula formula) {
        return formula.atoms().stream()
                .findFirst()
                .filter(atom -> Formula.of(atom).equals(formula));
    }

    /** f(x) for a function that turns sums into products: the product of f(unit)^c over the terms c·unit of x. */
    private Formula byTerms(Formula exponent, UnaryOperator<Formula> function) {
        Formula product = field.one();
        for (AtomPolynomial.Term term : exponent.numerator().terms()) {
            Formula part = field.divide(Formula.of(term), Formula.of(exponent.denominator()));
            BigInteger count = part.numerator().leading();
            if (count.abs().compareTo(BigInteger.valueOf(SPLIT_LIMIT)) > 0
                    && !part.rational().filter(Rational::isInteger).isPresent()) {
                count = BigInteger.valueOf(count.signum());
            }
            product = field.multiply(
                    product, field.pow(function.apply(field.divide(part, field.of(Rational.of(count)))), count));
        }
        return product;
    }

    private Formula exponential(Formula unit) {
        for (Atom atom : unit.numerator().atoms()) {
            if (atom.is(Operator.LOG)) {
                return power(atom.argument(0), field.divide(unit, Formula.of(atom)));
            }
        }
        return field.apply(Operator.EXP, unit);
    }

    /** Primes and irreducible polynomials with their exponents, each made positive where its sign is known. */
    private Map<Formula, Integer> oriented(Formula value) {
        Map<Formula, Integer> factors = new LinkedHashMap<>();
        boolean negative = false;
        for (int side : new int[] {1, -1}) {
            AtomPolynomial.Factors found = field.cheapFactors(side > 0 ? value.numerator() : value.denominator());
            negative ^= found.unit().signum() < 0;
            primes(found.unit().abs())
                    .forEach((prime, power) -> factors.put(field.of(Rational.of(prime)), side * power));
            for (Map.Entry<AtomPolynomial, Integer> power : found.powers().entrySet()) {
                Formula factor = Formula.of(power.getKey());
                boolean flipped = field.sign(factor).implies(Sign.NON_POSITIVE);
                negative ^= flipped && power.getValue() % 2 == 1;
                factors.put(flipped ? field.negate(factor) : factor, side * power.getValue());
            }
        }
        if (negative) {
            factors.put(field.of(-1), 1);
        }
        return factors;
    }

    private Optional<Map<Formula, Integer>> positiveFactors(Formula value) {
        return Optional.of(oriented(value))
                .filter(factors -> factors.keySet().stream().allMatch(factor -> field.sign(factor) == Sign.POSITIVE));
    }

    /** The small primes, and what is left as one more factor or its square. */
    private static Map<BigInteger, Integer> primes(BigInteger number) {
        Map<BigInteger, Integer> powers = new TreeMap<>();
        BigInteger rest = number;
        for (long trial = 2;
                trial < TRIAL_DIVISION_LIMIT && rest.compareTo(BigInteger.valueOf(trial * trial)) >= 0;
                trial++) {
            BigInteger prime = BigInteger.valueOf(trial);
            while (rest.mod(prime).signum() == 0) {
                powers.merge(prime, 1, Integer::sum);
                rest = rest.divide(prime);
            }
        }
        if (!rest.equals(BigInteger.ONE)) {
            Optional<BigInteger> root = Integers.exactRoot(rest, 2);
            powers.merge(root.orElse(rest), root.isPresent() ? 2 : 1, Integer::sum);
        }
        return powers;
    }

    @Override
    public Formula sqrt(Formula radicand) {
        if (field.isZero(radicand)) {
            return radicand;
        }
        return new Radicals(field).denest(radicand).orElseGet(() -> withoutSquares(radicand));
    }

    private Formula withoutSquares(Formula radicand) {
        Formula outside = field.one();
        Formula inside = field.one();
        for (Map.Entry<Formula, Integer> factor : oriented(radicand).entrySet()) {
            Formula base = factor.getKey();
            int pairs = field.sign(base).implies(Sign.NON_NEGATIVE) ? Math.floorDiv(factor.getValue(), 2) : 0;
            if (pairs == 0 && factor.getValue() % 2 == 0 && field.isReal(base)) {
                pairs = factor.getValue() / 2;
                base = field.max(base, field.negate(base));
            }
            outside = field.multiply(outside, field.pow(base, pairs));
            inside = field.multiply(inside, field.pow(base, factor.getValue() - 2 * pairs));
        }
        return inside.equals(field.one()) ? outside : field.multiply(outside, field.apply(Operator.SQRT, inside));
    }

    private Formula log(Formula x) {
        if (field.sign(x).implies(Sign.NON_POSITIVE)) {
            throw new PoleException("log needs a positive argument, not " + field.describe(x));
        }
        return positiveFactors(x)
                .map(factors -> field.sum(factors.entrySet().stream()
                        .map(factor -> field.multiply(field.of(factor.getValue()), logOfFactor(factor.getKey())))
                        .toList()))
                .orElseGet(() -> Formula.of(x.numerator()).rational().isPresent()
                                && x.rational().isEmpty()
                        ? field.negate(log(field.divide(field.one(), x)))
                        : field.apply(Operator.LOG, x));
    }

    private Formula logOfFactor(Formula factor) {
        Atom atom = soleAtom(factor).orElse(null);
        if (atom != null && atom.is(Operator.EXP)) {
            return atom.argument(0);
        }
        if (atom != null && (atom.is(Operator.POWER) || atom.is(Operator.SQRT))) {
            return field.multiply(
                    atom.is(Operator.SQRT) ? field.of(Rational.HALF) : atom.argument(1), log(atom.argument(0)));
        }
        return field.apply(Operator.LOG, factor);
    }

    /** The sine is made first, so that the cosine can be reduced by cos² = 1 − sin². */
    private Formula wave(Operator function, Formula x) {
        if (field.isZero(x)) {
            return field.of(function == Operator.COS ? 1 : 0);
        }
        boolean mirrored = x.numerator().leading().signum() < 0;
        Formula angle = mirrored ? field.negate(x) : x;
        Formula sine = field.apply(Operator.SIN, angle);
        return function == Operator.COS ? field.apply(Operator.COS, angle) : mirrored ? field.negate(sine) : sine;
    }

    /** binomial(x, k + c) is binomial(x, k) times a few linear factors, provided that k itself is never negative. */
    private Formula binomial(Formula x, Formula chosen) {
        if (x.equals(chosen) && field.isWhole(x) && field.sign(x).implies(Sign.NON_NEGATIVE)) {
            return field.one();
        }
        if (field.isWhole(chosen) && !field.definedWhere(chosen, Sign.NON_NEGATIVE)) {
            throw new PoleException(
                    "the second argument of binomial needs a whole number from 0 up, not " + field.describe(chosen));
        }
        int shift = field.isWhole(chosen) ? Math.max(0, shift(chosen)) : 0;
        Formula base = field.subtract(chosen, field.of(shift));
        return field.multiply(
                field.apply(Operator.BINOMIAL, x, base),
                field.divide(field.rise(field.subtract(x, chosen), shift), field.rise(base, shift)));
    }

    /** The constant term of a whole number, if it is small and the rest is never negative; else 0. */
    private int shift(Formula whole) {
        BigInteger shift = whole.denominator().atoms().isEmpty()
                ? whole.numerator().constantTerm().divide(whole.denominator().leading())
                : Stream.of(BigInteger.ONE)
                        .filter(one -> field.sign(field.subtract(whole, field.one())) == Sign.POSITIVE)
                        .findFirst()
                        .orElse(BigInteger.ZERO);
        return shift.abs().compareTo(BigInteger.valueOf(SPLIT_LIMIT)) <= 0
                        && field.sign(field.subtract(whole, field.of(Rational.of(shift))))
                                .implies(Sign.NON_NEGATIVE)
                ? shift.intValue()
                : 0;
    }

    private Formula floor(Formula x) {
        Formula atom = field.isWhole(x) ? x : field.apply(Operator.FLOOR, x);
        return x.symbols().isEmpty()
                ? field.of((Rational) Precision.raise(64, 4096, bits -> new Valuation(Map.of(), bits).of(atom)))
                : atom;
    }

    /** A number that is not whole is brought between 0 and 1; a formula must exceed −1, where the factorial is positive. */
    private Formula factorial(Formula x) {
        Optional<Rational> fraction = x.rational().filter(number -> !number.isInteger());
        if (fraction.isPresent()) {
            BigInteger whole = fraction.get().floor();
            Formula base = field.subtract(x, field.of(Rational.of(whole)));
            return field.multiply(
                    field.apply(Operator.FACTORIAL, base),
                    field.rise(
                            base, whole.signum() * new NumericDomain(64).count(Rational.of(whole.abs()), "factorial")));
        }
        if (x.rational().isEmpty()
                && !(field.isWhole(x)
                        ? field.definedWhere(x, Sign.NON_NEGATIVE)
                        : field.definedWhere(field.add(x, field.one()), Sign.POSITIVE))) {
            throw new PoleException(
                    "factorial needs " + (field.isWhole(x) ? "a whole number from 0 up" : "a formula that exceeds -1")
                            + ", not " + field.describe(x));
        }
        return factorialOfCount(x);
    }

    @Override
    public Formula factorialOfCount(Formula x) {
        Optional<Rational> number = x.rational();
        if (number.isPresent()) {
            return field.of(Rational.of(Integers.product(1, new NumericDomain(64).count(number.get(), "factorial"))));
        }
        int shift = shift(x);
        Formula base = field.subtract(x, field.of(shift));
        return field.multiply(field.apply(Operator.FACTORIAL, base), field.rise(base, shift));
    }

    @Override
    public Formula withPlainRadicals(Formula product) {
        return new Radicals(field).reduce(product);
    }

    @Override
    public Formula reciprocal(Formula value) {
        return new Radicals(field).reciprocal(value);
    }

    @Override
    public Formula replace(Formula formula, Atom symbol, Formula value) {
        return new Substitution(field, Map.of(symbol, value), true).in(formula);
    }

    @Override
    public Formula replace(Formula formula, Map<Atom, Formula> values) {
        return new Substitution(field, values, true).in(formula);
    }

    @Override
    public Formula rename(Formula formula, Atom symbol, Atom other) {
        return new Substitution(field, Map.of(symbol, Formula.of(other)), false).in(formula);
    }
}
