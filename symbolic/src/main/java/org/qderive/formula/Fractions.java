package org.qderive.formula;

import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qderive.failure.TooLargeException;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Numbers;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.work.Allowance;

/** The arithmetic of formulas, with every atom taken as an indeterminate and every operation charged to an allowance. */
public abstract sealed class Fractions implements Field<Formula> permits FormulaField {
    private static final int DEGREE_LIMIT = 20_000;
    private static final int SMALL_POLYNOMIAL = 200;

    private final Allowance allowance;
    private final Map<AtomPolynomial, AtomPolynomial.Factors> factored = new HashMap<>();

    Fractions(Allowance allowance) {
        this.allowance = allowance;
    }

    public final Allowance allowance() {
        return allowance;
    }

    @Override
    public final Formula of(Rational value) {
        if (value.bitLength() > Numbers.EXACT_BITS) {
            throw new TooLargeException("a number is too large to hold exactly: the limit is about 78,000 digits");
        }
        return new Formula.Constant(value);
    }

    /** Henrici's method, which takes the gcds of small operands in place of one of the large result. */
    @Override
    public final Formula add(Formula a, Formula b) {
        if (a instanceof Formula.Constant x && b instanceof Formula.Constant y) {
            return charged(x.value().add(y.value()));
        }
        if (isZero(a) || isZero(b)) {
            return isZero(a) ? b : a;
        }
        AtomPolynomial common = gcd(a.denominator(), b.denominator());
        AtomPolynomial left = a.denominator().divideExactly(common);
        AtomPolynomial right = b.denominator().divideExactly(common);
        allowance.spend((double) a.size() + b.size());
        AtomPolynomial sum = times(a.numerator(), right).add(times(b.numerator(), left));
        AtomPolynomial cancelled = sum.isZero() ? common : gcd(sum, common);
        return Formula.ofCoprime(
                sum.divideExactly(cancelled), times(left, b.denominator().divideExactly(cancelled)));
    }

    @Override
    public final Formula negate(Formula a) {
        return a instanceof Formula.Constant x
                ? of(x.value().negate())
                : new Formula.Fraction(a.numerator().negate(), a.denominator());
    }

    @Override
    public Formula multiply(Formula a, Formula b) {
        if (a instanceof Formula.Constant x && b instanceof Formula.Constant y) {
            return charged(x.value().multiply(y.value()));
        }
        if (isZero(a) || isZero(b)) {
            return zero();
        }
        AtomPolynomial left = gcd(a.numerator(), b.denominator());
        AtomPolynomial right = gcd(b.numerator(), a.denominator());
        return Formula.ofCoprime(
                times(a.numerator().divideExactly(left), b.numerator().divideExactly(right)),
                times(a.denominator().divideExactly(right), b.denominator().divideExactly(left)));
    }

    @Override
    public Formula divide(Formula a, Formula b) {
        return multiply(a, reciprocal(b));
    }

    public final Formula reciprocal(Formula a) {
        if (isZero(a)) {
            throw Numbers.divisionByZero();
        }
        return a instanceof Formula.Constant x
                ? of(x.value().reciprocal())
                : Formula.ofCoprime(a.denominator(), a.numerator());
    }

    /** A power with any integer exponent. */
    @Override
    public final Formula pow(Formula base, BigInteger exponent) {
        if (exponent.signum() < 0) {
            return divide(one(), pow(base, exponent.negate()));
        }
        if (exponent.bitLength() > 4096) {
            throw new TooLargeException("an exponent is too large: the limit is about 10^1200");
        }
        Formula result = one();
        for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
            result = timesCoprime(result, result);
            result = exponent.testBit(bit) ? timesCoprime(result, base) : result;
        }
        return result;
    }

    private Formula timesCoprime(Formula a, Formula b) {
        return a instanceof Formula.Constant || a.atoms().stream().anyMatch(atom -> atom.is(Operator.SQRT))
                ? multiply(a, b)
                : Formula.ofCoprime(times(a.numerator(), b.numerator()), times(a.denominator(), b.denominator()));
    }

    @Override
    public final boolean isZero(Formula a) {
        return a instanceof Formula.Constant x && x.value().signum() == 0;
    }

    @Override
    public boolean isNonZero(Formula a) {
        return !isZero(a);
    }

    @Override
    public final long pivotWeight(Formula a) {
        if (a instanceof Formula.Constant x) {
            return -x.value().bitLength();
        }
        return -((a.isRationalInSymbols() ? 1L << 20 : 1L << 40) * a.size());
    }

    private Formula charged(Rational value) {
        allowance.spend(weight(value.bitLength()));
        return of(value);
    }

    private static double weight(int bits) {
        return 1 + Math.pow(bits / 512.0, 1.5);
    }

    private AtomPolynomial times(AtomPolynomial a, AtomPolynomial b) {
        if (a.isOne() || b.isOne()) {
            return a.multiply(b);
        }
        allowance.spend(4 + (double) a.size() * b.size() * weight(a.bitLength() + b.bitLength()));
        if (a.totalDegree() + b.totalDegree() > DEGREE_LIMIT) {
            throw new TooLargeException("a formula's degree is past the limit of " + DEGREE_LIMIT);
        }
        return a.multiply(b);
    }

    private AtomPolynomial gcd(AtomPolynomial a, AtomPolynomial b) {
        if (a.isOne() || b.isOne() || a.equals(b)) {
            return a.isOne() ? a : b.positive();
        }
        // A common factor has only atoms that both have, so it divides each coefficient of any other atom.
        for (AtomPolynomial wider : List.of(a, b)) {
            AtomPolynomial other = wider.equals(a) ? b : a;
            Optional<Atom> extra = wider.atoms().stream()
                    .filter(atom -> !other.atoms().contains(atom))
                    .max(Comparator.naturalOrder());
            if (extra.isPresent()
                    && other.size() > 1
                    && (wider.size() > SMALL_POLYNOMIAL || a.hasLongCoefficients(b))) {
                allowance.spend(wider.size());
                return wider.coefficients(extra.get()).stream()
                        .filter(part -> !part.isZero())
                        .sorted(Comparator.comparingInt(AtomPolynomial::size))
                        .reduce(other, this::gcd);
            }
        }
        double terms = (double) a.size() + b.size();
        double degree = Math.min(a.totalDegree(), b.totalDegree());
        boolean trivial = Math.min(a.size(), b.size()) == 1;
        allowance.spend((trivial ? terms : 40 + terms * (4 + degree)) * weight(Math.max(a.bitLength(), b.bitLength())));
        return a.gcd(b);
    }

    /** The greatest common divisor of the numerators. */
    public final Formula commonFactor(List<Formula> formulas) {
        return Formula.of(formulas.stream()
                .filter(formula -> !isZero(formula))
                .map(Formula::numerator)
                .reduce(this::gcd)
                .orElseThrow());
    }

    /** The irreducible factors. */
    public final AtomPolynomial.Factors factors(AtomPolynomial polynomial) {
        return factored.computeIfAbsent(polynomial, key -> {
            double degree = polynomial.size() == 1 ? 0 : polynomial.totalDegree();
            allowance.spend(polynomial.size()
                    * (20 + degree + degree * degree / 4)
                    * Math.pow(weight(polynomial.bitLength()), degree > 1 ? 2 : 1));
            return Factoriser.factors(polynomial);
        });
    }

    /** The irreducible factors if they come cheaply, and else the obvious ones. */
    public final AtomPolynomial.Factors cheapFactors(AtomPolynomial polynomial) {
        return allowance.attempt(Allowance.SMALL, () -> factors(polynomial)).orElseGet(polynomial::obviousFactors);
    }

    /** A polynomial as one in a single atom. */
    public final Polynomial<Formula> in(Atom atom, AtomPolynomial polynomial) {
        return Polynomial.of(this, Vectors.map(polynomial.coefficients(atom), Formula::of));
    }

    /** A formula with some atoms replaced, all at once. Atoms inside atoms stay as they are. */
    public final Formula substitute(Formula formula, Map<Atom, Formula> values) {
        if (Collections.disjoint(formula.atoms(), values.keySet())) {
            return formula;
        }
        return multiply(substitute(formula.numerator(), values), reciprocal(substitute(formula.denominator(), values)));
    }

    private Formula substitute(AtomPolynomial polynomial, Map<Atom, Formula> values) {
        for (Atom atom : polynomial.atoms()) {
            Formula value = values.get(atom);
            if (value != null) {
                return Polynomial.of(this, Vectors.map(polynomial.coefficients(atom), part -> substitute(part, values)))
                        .at(value);
            }
        }
        return Formula.of(polynomial);
    }

    /** (x + steps)!/x!. */
    public final Formula rise(Formula x, int steps) {
        return steps < 0
                ? divide(one(), rise(add(x, of(steps)), -steps))
                : IntStream.rangeClosed(1, steps).mapToObj(k -> add(x, of(k))).reduce(one(), this::multiply);
    }
}
