package org.qderive.math.roots;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.qderive.math.algebra.Minors;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** Builds polynomials from known roots, and asserts that the roots come back. */
class RootProperties {
    /** The root re + im·i, with its conjugate, so many times. */
    record Known(Rational re, Rational im, int multiplicity) {
        Polynomial<Rational> factor() {
            List<Rational> quadratic =
                    List.of(re.pow(2).add(im.pow(2)), re.add(re).negate(), Rational.ONE);
            RationalField field = RationalField.RATIONALS;
            return (im.signum() == 0 ? Polynomial.vanishingAt(field, re) : Polynomial.of(field, quadratic))
                    .pow(multiplicity);
        }

        boolean isInside() {
            return re.pow(2).add(im.pow(2)).compareTo(Rational.ONE) < 0;
        }
    }

    @Provide
    Arbitrary<List<Known>> roots() {
        Arbitrary<Rational> re = Combinators.combine(
                        Arbitraries.integers().between(-20, 20), Arbitraries.of(0, 0, 1, -1))
                .as((k, nudge) -> Rational.of(k, 11)
                        .add(Rational.of(nudge).multiply(Rational.of(10).pow(-30))));
        Arbitrary<Rational> im = Arbitraries.of(0, 0, 0, 1, 2, 9).map(k -> Rational.of(k, 7));
        return Combinators.combine(re, im, Arbitraries.of(1, 1, 1, 2, 3))
                .as(Known::new)
                .filter(root -> !root.re.abs().equals(Rational.ONE))
                .list()
                .uniqueElements(root -> List.of(root.re, root.im))
                .ofMinSize(1)
                .ofMaxSize(4);
    }

    private static IntegerPolynomial product(List<Known> roots) {
        return IntegerPolynomial.primitive(
                roots.stream().map(Known::factor).reduce(Polynomial::multiply).orElseThrow());
    }

    @Property(seed = "7", tries = 100)
    void theGcdHasTheCommonRoots(@ForAll("roots") List<Known> roots, @ForAll @IntRange(min = 1, max = 4) int cut) {
        int shared = Math.min(cut, roots.size());
        List<Known> other = Vectors.concat(
                roots.subList(0, shared), List.of(new Known(Rational.of(10).pow(40), Rational.ZERO, 2)));
        assertThat(product(roots).gcd(product(other).negate())).isEqualTo(product(roots.subList(0, shared)));
    }

    @Property(seed = "1", tries = 120)
    void isolationFindsEveryRootInsideInOrder(@ForAll("roots") List<Known> roots) {
        List<List<Rational>> expected = roots.stream()
                .filter(Known::isInside)
                .flatMap(root -> Stream.of(root.im, root.im.negate())
                        .distinct()
                        .flatMap(im -> Collections.nCopies(root.multiplicity, List.of(root.re, im)).stream()))
                .sorted(Comparator.<List<Rational>, Rational>comparing(z -> z.get(0))
                        .thenComparing(z -> z.get(1)))
                .toList();
        Assume.that(expected.stream().map(z -> z.get(0)).distinct().count()
                == roots.stream().filter(Known::isInside).count());
        List<Root> found = RootSet.inOrder(new RootSet(product(roots), 2).inside());
        assertThat(found).hasSameSizeAs(expected);
        for (int k = 0; k < found.size(); k++) {
            ComplexBall ball = found.get(k).enclose(400);
            assertThat(ball.re().contains(expected.get(k).get(0))
                            && ball.im().contains(expected.get(k).get(1)))
                    .isTrue();
            assertThat(ball.re().upper().subtract(ball.re().lower()))
                    .isLessThan(Rational.of(2).pow(-390));
            assertThat(found.get(k).isReal()).isEqualTo(expected.get(k).get(1).signum() == 0);
        }
    }

    @Property(seed = "2", tries = 200)
    void sturmIsolatesTheRealRootsOfTheUnitInterval(@ForAll("roots") List<Known> roots) {
        List<Rational> expected = roots.stream()
                .filter(root -> root.im.signum() == 0 && root.re.signum() > 0 && root.isInside())
                .map(Known::re)
                .sorted()
                .toList();
        List<RealRoot> found =
                new SturmSequence(SquareFree.partOf(product(roots))).isolate(Rational.ZERO, Rational.ONE);
        assertThat(found).hasSameSizeAs(expected);
        for (int k = 0; k < found.size(); k++) {
            assertThat(expected.get(k))
                    .isStrictlyBetween(found.get(k).low(), found.get(k).high());
            assertThat(found.get(k).enclose(500).re()).matches(ball -> ball.accuracy() > 490);
            assertThat(found.get(k).enclose(500).re().contains(expected.get(k))).isTrue();
        }
    }

    @Property(seed = "3", tries = 100)
    void theModularAdjugateEqualsTheOneByMinors(@ForAll @IntRange(min = 1, max = 5) int n, @ForAll long seed) {
        Random random = new Random(seed);
        RationalField field = RationalField.RATIONALS;
        List<List<Polynomial<Rational>>> matrix = Vectors.of(
                n,
                i -> Vectors.of(
                        n,
                        j -> Polynomial.of(
                                field,
                                Vectors.of(
                                        3,
                                        k -> Rational.of(
                                                random.nextInt(3) == 0 ? 0 : random.nextInt(),
                                                1 + random.nextInt(4))))));
        Polynomial<Rational> determinant = Minors.determinant(Polynomial.ring(field), matrix);
        Assume.that(!determinant.isZero());
        Adjugate adjugate = Adjugate.of(matrix, List.of(Vectors.unit(field, n, n - 1)));
        assertThat(adjugate.determinant().coefficients()).isEqualTo(determinant.coefficients());
        assertThat(Vectors.map(adjugate.columns().get(0), Polynomial::coefficients))
                .isEqualTo(
                        Vectors.map(Minors.cofactors(Polynomial.ring(field), matrix, n - 1), Polynomial::coefficients));
    }

    @Test
    void aRealRootAndAPairWithTheSameRealPartAreOrderedByTheImaginaryPart() {
        IntegerPolynomial polynomial = product(List.of(
                new Known(Rational.of(1, 3), Rational.ZERO, 1), new Known(Rational.of(1, 3), Rational.HALF, 1)));
        assertThat(RootSet.inOrder(new RootSet(polynomial, 1).inside()))
                .map(root -> root.enclose(64).im().sign())
                .containsExactly(Sign.NEGATIVE, Sign.ZERO, Sign.POSITIVE);
    }

    @Test
    void rootsOfUnityAreNeitherInsideNorOutside() {
        RootSet roots = new RootSet(IntegerPolynomial.of(-1, 1, 1, 2), 3);
        assertThat(roots.onCircle()).isEqualTo(IntegerPolynomial.of(1, 1, 1));
        assertThat(List.of(roots.inside().size(), roots.outside().size())).containsExactly(1, 0);
    }
}
