package org.qderive.formula;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.qderive.math.number.Rational;

/** A quotient of polynomials in atoms, in lowest terms. Numbers are kept apart, so that they never load Rings. */
public sealed interface Formula {
    record Constant(Rational value) implements Formula {
        @Override
        public AtomPolynomial numerator() {
            return AtomPolynomial.of(value.numerator());
        }

        @Override
        public AtomPolynomial denominator() {
            return AtomPolynomial.of(value.denominator());
        }
    }

    /** Has at least one atom, and a denominator with a positive leading coefficient. */
    record Fraction(AtomPolynomial numerator, AtomPolynomial denominator) implements Formula {}

    AtomPolynomial numerator();

    AtomPolynomial denominator();

    static Formula of(Atom atom) {
        return of(AtomPolynomial.of(atom));
    }

    static Formula of(AtomPolynomial polynomial) {
        return ofCoprime(polynomial, AtomPolynomial.of(BigInteger.ONE));
    }

    static Formula of(AtomPolynomial.Term term) {
        return of(AtomPolynomial.of(List.of(term)));
    }

    /** The quotient of two polynomials that have no common factor. */
    static Formula ofCoprime(AtomPolynomial numerator, AtomPolynomial denominator) {
        if (numerator.isZero()) {
            return new Constant(Rational.ZERO);
        }
        if (numerator.atoms().isEmpty() && denominator.atoms().isEmpty()) {
            return new Constant(Rational.of(numerator.leading(), denominator.leading()));
        }
        return denominator.leading().signum() < 0
                ? new Fraction(numerator.negate(), denominator.negate())
                : new Fraction(numerator, denominator);
    }

    default Optional<Rational> rational() {
        return this instanceof Constant constant ? Optional.of(constant.value) : Optional.empty();
    }

    /** The number of terms above and below the line. */
    default int size() {
        return this instanceof Fraction ? numerator().size() + denominator().size() : 2;
    }

    /** The atoms that occur, oldest first. */
    default SortedSet<Atom> atoms() {
        SortedSet<Atom> atoms = new TreeSet<>();
        if (this instanceof Fraction) {
            atoms.addAll(numerator().atoms());
            atoms.addAll(denominator().atoms());
        }
        return atoms;
    }

    /** The atoms that occur, and those inside them. */
    default Stream<Atom> nestedAtoms() {
        return atoms().stream()
                .flatMap(atom ->
                        Stream.concat(Stream.of(atom), atom.parts().stream().flatMap(Formula::nestedAtoms)));
    }

    /** The symbols that the value depends on. With none, it is a number. */
    default SortedSet<Atom> symbols() {
        SortedSet<Atom> symbols = new TreeSet<>();
        atoms().forEach(atom -> symbols.addAll(atom.symbols()));
        return symbols;
    }

    /** Whether every atom is a symbol. */
    default boolean isRationalInSymbols() {
        return atoms().stream().allMatch(atom -> atom.meaning() instanceof Atom.Symbol);
    }
}
