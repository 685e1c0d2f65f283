package org.qderive.formula;

import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.PolynomialFactorDecomposition;
import cc.redberry.rings.poly.PolynomialMethods;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MonomialOrder;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Integers;
import org.qderive.math.roots.IntegerPolynomial;

/** An immutable polynomial in atoms, with integer coefficients. This is the only class that touches Rings. */
public final class AtomPolynomial {
    /** A coefficient times powers of atoms. */
    public record Term(java.math.BigInteger coefficient, NavigableMap<Atom, Integer> powers) {
        public int power(Atom atom) {
            return powers.getOrDefault(atom, 0);
        }

        public int degree() {
            int degree = 0;
            for (int power : powers.values()) {
                degree += power;
            }
            return degree;
        }
    }

    /** An integer times powers of polynomials, each primitive and with a positive leading coefficient. */
    public record Factors(java.math.BigInteger unit, Map<AtomPolynomial, Integer> powers) {}

    private static final int LONG_COEFFICIENT_BITS = 256;

    private final List<Atom> atoms;
    private final MultivariatePolynomial<BigInteger> body;

    /** The atoms are in order and all occur. Rings wants at least one variable, so a constant has an idle one. */
    private AtomPolynomial(List<Atom> atoms, MultivariatePolynomial<BigInteger> body) {
        this.atoms = atoms;
        this.body = body;
    }

    public static AtomPolynomial of(java.math.BigInteger constant) {
        return new AtomPolynomial(List.of(), zero(0).createConstant(new BigInteger(constant)));
    }

    public static AtomPolynomial of(Atom atom) {
        return new AtomPolynomial(List.of(atom), zero(1).createMonomial(0, 1));
    }

    static AtomPolynomial of(IntegerPolynomial polynomial, Atom atom) {
        MultivariatePolynomial<BigInteger> body = zero(1);
        for (int k = 0; k <= polynomial.degree(); k++) {
            body.add(new Monomial<>(new int[] {k}, new BigInteger(polynomial.coefficient(k))));
        }
        return trimmed(List.of(atom), body);
    }

    public static AtomPolynomial of(Collection<Term> terms) {
        List<Atom> atoms = terms.stream()
                .flatMap(term -> term.powers.keySet().stream())
                .distinct()
                .sorted()
                .toList();
        MultivariatePolynomial<BigInteger> body = zero(atoms.size());
        for (Term term : terms) {
            int[] exponents = new int[body.nVariables];
            term.powers.forEach((atom, power) -> exponents[Collections.binarySearch(atoms, atom)] = power);
            body.add(new Monomial<>(exponents, new BigInteger(term.coefficient)));
        }
        return trimmed(atoms, body);
    }

    private static MultivariatePolynomial<BigInteger> zero(int variables) {
        return MultivariatePolynomial.zero(Math.max(1, variables), Rings.Z, MonomialOrder.LEX);
    }

    private static AtomPolynomial trimmed(List<Atom> atoms, MultivariatePolynomial<BigInteger> body) {
        int[] degrees = body.degrees();
        List<Atom> used = IntStream.range(0, atoms.size())
                .filter(k -> degrees[k] > 0)
                .mapToObj(atoms::get)
                .toList();
        AtomPolynomial whole = new AtomPolynomial(atoms, body);
        return used.size() == atoms.size() ? whole : new AtomPolynomial(used, whole.over(used));
    }

    /** A copy of the body with these atoms as its variables. Rings overwrites its operands, so it gets only copies. */
    private MultivariatePolynomial<BigInteger> over(List<Atom> variables) {
        if (variables.equals(atoms)) {
            return body.copy();
        }
        int[] positions = atoms.stream()
                .mapToInt(atom -> Collections.binarySearch(variables, atom))
                .toArray();
        MultivariatePolynomial<BigInteger> copy = zero(variables.size());
        for (Monomial<BigInteger> term : body) {
            int[] exponents = new int[copy.nVariables];
            for (int k = 0; k < positions.length; k++) {
                if (positions[k] >= 0) {
                    exponents[positions[k]] = term.exponents[k];
                }
            }
            copy.add(new Monomial<>(exponents, term.totalDegree, term.coefficient));
        }
        return copy;
    }

    private AtomPolynomial combine(AtomPolynomial other, BinaryOperator<MultivariatePolynomial<BigInteger>> operation) {
        List<Atom> both = atoms.equals(other.atoms)
                ? atoms
                : Stream.concat(atoms.stream(), other.atoms.stream())
                        .distinct()
                        .sorted()
                        .toList();
        return trimmed(both, operation.apply(over(both), other.over(both)));
    }

    private static java.math.BigInteger plain(BigInteger value) {
        return value.isLong()
                ? java.math.BigInteger.valueOf(value.longValue())
                : new java.math.BigInteger(value.toByteArray());
    }

    /** The atoms that occur, oldest first. */
    public List<Atom> atoms() {
        return atoms;
    }

    /** The number of terms. */
    public int size() {
        return body.size();
    }

    /** The length of the longest coefficient. */
    int bitLength() {
        int longest = 0;
        for (Monomial<BigInteger> term : body) {
            longest = Math.max(longest, term.coefficient.bitLength());
        }
        return longest;
    }

    public boolean isZero() {
        return body.isZero();
    }

    public boolean isOne() {
        return body.isOne();
    }

    public java.math.BigInteger leading() {
        return plain(body.lc());
    }

    public java.math.BigInteger constantTerm() {
        return plain(body.cc());
    }

    public int degree(Atom atom) {
        return atoms.contains(atom) ? body.degree(atoms.indexOf(atom)) : 0;
    }

    public int totalDegree() {
        return body.degree();
    }

    public List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        for (Monomial<BigInteger> term : body) {
            NavigableMap<Atom, Integer> powers = new TreeMap<>();
            for (int k = 0; k < atoms.size(); k++) {
                if (term.exponents[k] > 0) {
                    powers.put(atoms.get(k), term.exponents[k]);
                }
            }
            terms.add(new Term(plain(term.coefficient), powers));
        }
        return terms;
    }

    /** The coefficient of each power of an atom, from the constant term upwards. */
    public List<AtomPolynomial> coefficients(Atom atom) {
        int variable = atoms.indexOf(atom);
        if (variable < 0) {
            return List.of(this);
        }
        List<MultivariatePolynomial<BigInteger>> parts = Vectors.of(degree(atom) + 1, k -> body.createZero());
        body.forEach(term -> parts.get(term.exponents[variable]).add(term.setZero(variable)));
        return Vectors.map(parts, part -> trimmed(atoms, part));
    }

    public AtomPolynomial negate() {
        return new AtomPolynomial(atoms, body.copy().negate());
    }

    /** The derivative in an atom that occurs. */
    AtomPolynomial derivative(Atom atom) {
        return trimmed(atoms, body.derivative(atoms.indexOf(atom)));
    }

    public AtomPolynomial add(AtomPolynomial other) {
        return combine(other, MultivariatePolynomial::add);
    }

    AtomPolynomial multiply(AtomPolynomial other) {
        return isOne() ? other : other.isOne() ? this : combine(other, MultivariatePolynomial::multiply);
    }

    AtomPolynomial divideExactly(AtomPolynomial divisor) {
        return divisor.isOne() ? this : combine(divisor, PolynomialMethods::divideExact);
    }

    AtomPolynomial gcd(AtomPolynomial other) {
        if (atoms.isEmpty() || other.atoms.isEmpty()) {
            return commonContent(other);
        }
        if (atoms.size() == 1 && atoms.equals(other.atoms)) {
            return of(inOneAtom().gcd(other.inOneAtom()), atoms.get(0)).multiply(commonContent(other));
        }
        return combine(other, PolynomialMethods::PolynomialGCD).positive();
    }

    /** The shorter polynomial goes first: a small number soon brings the divisor down to 1. */
    private AtomPolynomial commonContent(AtomPolynomial other) {
        java.math.BigInteger common = java.math.BigInteger.ZERO;
        for (AtomPolynomial polynomial : size() <= other.size() ? List.of(this, other) : List.of(other, this)) {
            for (Monomial<BigInteger> term : polynomial.body) {
                common = Integers.gcd(common, plain(term.coefficient));
                if (common.equals(java.math.BigInteger.ONE)) {
                    return of(common);
                }
            }
        }
        return of(common);
    }

    /** Before each gcd in one variable Rings takes an integer square root, at a cost in the cube of its length. */
    boolean hasLongCoefficients(AtomPolynomial other) {
        return Math.max(bitLength(), other.bitLength()) > LONG_COEFFICIENT_BITS;
    }

    /** This polynomial, which has just one atom. */
    public IntegerPolynomial inOneAtom() {
        return new IntegerPolynomial(Vectors.map(coefficients(atoms.get(0)), AtomPolynomial::leading));
    }

    /** Takes out the content and the atoms that divide every term, and nothing more. */
    public Factors obviousFactors() {
        java.math.BigInteger unit = plain(body.content())
                .abs()
                .multiply(java.math.BigInteger.valueOf(leading().signum()));
        Map<AtomPolynomial, Integer> powers = new LinkedHashMap<>();
        int[] common = body.monomialContent().exponents;
        IntStream.range(0, atoms.size())
                .filter(k -> common[k] > 0)
                .forEach(k -> powers.put(of(atoms.get(k)), common[k]));
        AtomPolynomial rest = trimmed(atoms, body.copy().divideOrNull(new Monomial<>(common, new BigInteger(unit))));
        if (!rest.isOne()) {
            powers.put(rest, 1);
        }
        return new Factors(unit, powers);
    }

    /** This polynomial with every atom but one replaced by a number. */
    AtomPolynomial specialise(Atom kept, IntUnaryOperator value) {
        MultivariatePolynomial<BigInteger> image = zero(1);
        int variable = atoms.indexOf(kept);
        for (Monomial<BigInteger> term : body) {
            BigInteger coefficient = term.coefficient;
            for (int k = 0; k < atoms.size(); k++) {
                if (k != variable && term.exponents[k] > 0) {
                    coefficient = coefficient.multiply(
                            Rings.Z.valueOf(value.applyAsInt(k)).pow(term.exponents[k]));
                }
            }
            image.add(new Monomial<>(new int[] {term.exponents[variable]}, coefficient));
        }
        return trimmed(List.of(kept), image);
    }

    /** What Rings takes for the irreducible factors, each as often as it divides, when it sees the atoms rotated. */
    List<AtomPolynomial> factorsByRings(int rotation) {
        int[] forth = IntStream.range(0, atoms.size())
                .map(k -> (k + rotation) % atoms.size())
                .toArray();
        int[] back = IntStream.range(0, atoms.size())
                .map(k -> Math.floorMod(k - rotation, atoms.size()))
                .toArray();
        PolynomialFactorDecomposition<MultivariatePolynomial<BigInteger>> found =
                PolynomialMethods.Factor(body.mapVariables(forth));
        return IntStream.range(0, found.size())
                .boxed()
                .flatMap(
                        k -> Collections.nCopies(
                                found.getExponent(k),
                                found.get(k).mapVariables(back).setOrdering(MonomialOrder.LEX))
                                .stream())
                .sorted()
                .map(factor -> trimmed(atoms, factor).positive())
                .filter(factor -> !factor.atoms.isEmpty())
                .toList();
    }

    /** This polynomial or its negative, whichever has a positive leading coefficient. */
    AtomPolynomial positive() {
        return leading().signum() < 0 ? negate() : this;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AtomPolynomial that && atoms.equals(that.atoms) && body.equals(that.body);
    }

    @Override
    public int hashCode() {
        return 31 * atoms.hashCode() + body.hashCode();
    }

    @Override
    public String toString() {
        return atoms.isEmpty()
                ? body.toString()
                : body.toString(atoms.stream().map(Atom::toString).toArray(String[]::new));
    }
}
