package org.qderive.math.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.qderive.math.algebra.RationalField.RATIONALS;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.qderive.math.number.Rational;

/** Polynomials against their values at points, and against the roots that they were built from. */
class PolynomialProperties {
    @Provide
    Arbitrary<Polynomial<Rational>> polynomials() {
        return Arbitraries.integers()
                .between(-9, 9)
                .map(k -> Rational.of(k, 2))
                .list()
                .ofMaxSize(5)
                .map(all -> Polynomial.of(RATIONALS, all));
    }

    @Provide
    Arbitrary<List<Rational>> roots() {
        return Arbitraries.integers()
                .between(-4, 4)
                .map(k -> Rational.of(k, 3))
                .list()
                .ofMinSize(1)
                .ofMaxSize(4);
    }

    private static Polynomial<Rational> of(long... coefficients) {
        return Polynomial.of(
                RATIONALS, Arrays.stream(coefficients).mapToObj(Rational::of).toList());
    }

    private static Polynomial<Rational> withRoots(List<Rational> roots) {
        return roots.stream()
                .map(root -> Polynomial.vanishingAt(RATIONALS, root))
                .reduce(of(1), Polynomial::multiply);
    }

    private static Rational value(Polynomial<Rational> polynomial, Rational x) {
        return IntStream.rangeClosed(0, polynomial.degree())
                .mapToObj(k -> polynomial.coefficient(k).multiply(x.pow(k)))
                .reduce(Rational.ZERO, Rational::add);
    }

    @Property(seed = "1", tries = 60)
    void theArithmeticIsThatOfTheValues(
            @ForAll("polynomials") Polynomial<Rational> p, @ForAll("polynomials") Polynomial<Rational> q) {
        Rational x = Rational.of(-7, 5);
        assertThat(p.subtract(q).at(x)).isEqualTo(value(p, x).subtract(value(q, x)));
        assertThat(p.multiply(q).at(x)).isEqualTo(value(p, x).multiply(value(q, x)));
        assertThat(p.pow(3).at(x)).isEqualTo(value(p, x).pow(3));
        assertThat(p.compose(q).at(x)).isEqualTo(value(p, value(q, x)));
    }

    @Property(seed = "2", tries = 60)
    void aDivisionRecoversTheQuotientAndTheRemainder(
            @ForAll("polynomials") Polynomial<Rational> quotient,
            @ForAll("polynomials") Polynomial<Rational> remainder) {
        Polynomial<Rational> divisor = of(1, 0, -2, 5, 1, -3);
        assertThat(quotient.multiply(divisor).add(remainder).divide(divisor))
                .isEqualTo(new Polynomial.Division<>(quotient, remainder));
    }

    @Property(seed = "3", tries = 80)
    void theProductAtTheRootsIsThatOfTheValuesThere(
            @ForAll("roots") List<Rational> roots, @ForAll("polynomials") Polynomial<Rational> other) {
        assertThat(withRoots(roots).scale(Rational.of(-3)).productAtRoots(other))
                .isEqualTo(roots.stream().map(root -> value(other, root)).reduce(Rational.ONE, Rational::multiply));
    }

    @Property(seed = "4", tries = 80)
    void anInverseModuloExistsExactlyIfNoRootIsShared(
            @ForAll("roots") List<Rational> own, @ForAll("roots") List<Rational> others) {
        Polynomial<Rational> modulus = withRoots(others);
        assertThat(withRoots(own)
                        .inverseModulo(modulus)
                        .map(inverse -> inverse.multiply(withRoots(own)).remainder(modulus)))
                .isEqualTo(Collections.disjoint(own, others) ? Optional.of(of(1)) : Optional.empty());
    }

    @Test
    void aGeneratingFunctionExpandsToItsSequence() {
        assertThat(of(0, 2).seriesOver(of(2, -2, -2), 8))
                .map(Rational::toString)
                .containsExactly("0", "1", "1", "2", "3", "5", "8", "13");
    }

    @Test
    void theCoefficientsMoveAsEachOperationSays() {
        Polynomial<Rational> p = of(0, 6, -4, 2, 0);
        assertThat(p.degree()).isEqualTo(3);
        assertThat(p.derivative()).isEqualTo(of(6, -8, 6));
        assertThat(p.reversed()).isEqualTo(of(2, -4, 6));
        assertThat(p.monic()).isEqualTo(of(0, 3, -2, 1));
        assertThat(p.shift(-2)).isEqualTo(of(-4, 2));
    }
}
