package org.qderive.math.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.qderive.math.algebra.RationalField.RATIONALS;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.qderive.failure.TooLargeException;
import org.qderive.math.number.Rational;

/** Affine forms, and polynomials in them, against their values at points. */
class AffineProperties {
    @Provide
    Arbitrary<Affine> forms() {
        return Box.forms();
    }

    @Provide
    Arbitrary<Box.Point> points() {
        return Arbitraries.of(Box.POINTS);
    }

    private static MultivariatePolynomial<Rational> polynomial(Affine form) {
        return MultivariatePolynomial.of(RATIONALS, form);
    }

    private static Rational at(MultivariatePolynomial<Rational> polynomial, Box.Point point) {
        return polynomial.at(name -> Rational.of(point.get(name)));
    }

    @Property(seed = "1", tries = 60)
    void aCombinationOfFormsHasTheCombinationOfTheirValuesAndNoZeroSlope(
            @ForAll("forms") Affine a,
            @ForAll("forms") Affine b,
            @ForAll @IntRange(min = -2, max = 2) int factor,
            @ForAll("points") Box.Point point) {
        Affine sum = a.plus(factor, b);
        assertThat(sum.at(point::get)).isEqualTo(point.value(a) + factor * point.value(b));
        assertThat(sum.slopes()).doesNotContainValue(0L);
    }

    @Property(seed = "2", tries = 40)
    void aDenialHoldsExactlyWhereItsBoundFails(@ForAll("forms") Affine form) {
        Affine denial = form.denial();
        assertThat(Box.POINTS).allMatch(point -> (point.value(denial) >= 0) == (point.value(form) < 0));
    }

    @Property(seed = "3", tries = 60)
    void aSubstitutionReplacesAllItsNamesAtOnce(
            @ForAll("forms") Affine form,
            @ForAll("forms") Affine x,
            @ForAll("forms") Affine y,
            @ForAll("points") Box.Point point) {
        long expected = new Box.Point(point.value(x), point.value(y), point.z()).value(form);
        Map<String, Affine> values = Map.of("x", x, "y", y);
        assertThat(point.value(form.substitute(values))).isEqualTo(expected);
        assertThat(at(polynomial(form).pow(2).substitute(values), point)).isEqualTo(Rational.of(expected * expected));
    }

    @Test
    void tighteningRoundsTheConstantDown() {
        assertThat(Box.form(4, -6, 0, 3).tightened()).isEqualTo(Box.form(2, -3, 0, 1));
        assertThat(Box.form(4, -6, 0, -3).tightened()).isEqualTo(Box.form(2, -3, 0, -2));
    }

    @Test
    void aFormIsSolvedOnlyForANameWithAUnitSlope() {
        Affine form = Box.form(-1, 2, 0, 3);
        assertThat(form.solvedFor("x")).contains(Box.form(0, 2, 0, 3));
        assertThat(form.solvedFor("y")).isEmpty();
        assertThat(form.solvedFor("z")).isEmpty();
    }

    @Test
    void anOverflowIsRefused() {
        assertThatThrownBy(() -> Affine.of(Long.MAX_VALUE).plus(1)).isInstanceOf(TooLargeException.class);
        assertThatThrownBy(() -> Affine.of(0).plus(Long.MAX_VALUE, Box.form(2, 0, 0, 0)))
                .isInstanceOf(TooLargeException.class);
    }

    @Property(seed = "4", tries = 60)
    void theArithmeticOfPolynomialsIsThatOfTheirValues(
            @ForAll("forms") Affine a, @ForAll("forms") Affine b, @ForAll("points") Box.Point point) {
        long u = point.value(a);
        long v = point.value(b);
        assertThat(at(
                        polynomial(a)
                                .pow(2)
                                .multiply(polynomial(b))
                                .subtract(polynomial(b).scale(Rational.HALF)),
                        point))
                .isEqualTo(Rational.of(2 * u * u * v - v, 2));
    }

    @Test
    void termsThatCancelLeaveNoMonomial() {
        assertThat(polynomial(Box.form(1, 1, 0, 0))
                        .multiply(polynomial(Box.form(1, -1, 0, 0)))
                        .terms())
                .isEqualTo(Map.of(List.of("x", "x"), Rational.ONE, List.of("y", "y"), Rational.of(-1)));
    }

    @Test
    void eachMonomialIsListedOnceWithTheLowerDegreesFirst() {
        assertThat(MultivariatePolynomial.monomials(List.of("x", "y"), 2))
                .map(factors -> String.join("", factors))
                .containsExactly("", "x", "y", "xx", "xy", "yy");
    }

    @Property(seed = "5", tries = 60)
    void aTailTelescopesToTheSumOfTheTerms(
            @ForAll("forms") Affine form,
            @ForAll @IntRange(max = 3) int degree,
            @ForAll @IntRange(min = -1, max = 3) int halves) {
        Rational ratio = Rational.of(halves, 2);
        Rational sum = IntStream.range(1, 6)
                .mapToObj(k -> ratio.pow(k)
                        .multiply(
                                Rational.of(new Box.Point(k, 2, -3).value(form)).pow(degree)))
                .reduce(Rational.ZERO, Rational::add);
        MultivariatePolynomial<Rational> tail = polynomial(form).pow(degree).tail("x", ratio);
        assertThat(ratio.multiply(at(tail, new Box.Point(1, 2, -3)))
                        .subtract(ratio.pow(6).multiply(at(tail, new Box.Point(6, 2, -3)))))
                .isEqualTo(sum);
    }
}
