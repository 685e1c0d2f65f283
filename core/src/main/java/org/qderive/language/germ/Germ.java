package org.qderive.language.germ;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Function;
import org.qderive.language.evaluation.Domain;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;

/** A function of the level m, as it is from some level on: a quotient of sums of terms p(m)·b^m. */
public record Germ<T>(ExponentialPolynomial<T> above, ExponentialPolynomial<T> below) {
    static <T> Germ<T> of(Polynomial<T> polynomial) {
        Field<T> field = polynomial.field();
        return new Germ<>(
                ExponentialPolynomial.of(polynomial),
                ExponentialPolynomial.of(Polynomial.constant(field, field.one())));
    }

    /** The quotient, with a denominator of 1 if the division plainly comes out. */
    static <T> Germ<T> quotient(ExponentialPolynomial<T> above, ExponentialPolynomial<T> below) {
        Field<T> field = above.field();
        ExponentialPolynomial.Term<T> divisor = below.terms().get(0);
        Germ<T> one = of(Polynomial.constant(field, field.one()));
        if (above.isZero() || below.equals(one.below)) {
            return new Germ<>(above, one.below);
        }
        if (below.terms().size() == 1
                && above.terms().stream()
                        .allMatch(term ->
                                term.factor().remainder(divisor.factor()).isZero())) {
            return new Germ<>(
                    ExponentialPolynomial.of(
                            field,
                            Vectors.map(
                                    above.terms(),
                                    term -> new ExponentialPolynomial.Term<>(
                                            field.divide(term.base(), divisor.base()),
                                            term.factor().quotient(divisor.factor())))),
                    one.below);
        }
        return above.terms().stream()
                .map(term ->
                        field.divide(term.factor().leading(), divisor.factor().leading()))
                .filter(ratio -> above.add(below.scale(field.negate(ratio))).isZero())
                .findFirst()
                .map(ratio -> of(Polynomial.constant(field, ratio)))
                .orElseGet(() -> new Germ<>(above, below));
    }

    public Optional<Polynomial<T>> polynomial() {
        return below.polynomial()
                .filter(divisor -> divisor.degree() == 0)
                .flatMap(divisor -> above.polynomial().map(dividend -> dividend.quotient(divisor)));
    }

    /** The value at which the function settles, if it does. */
    public Optional<T> constant() {
        return polynomial().filter(polynomial -> polynomial.degree() < 1).map(polynomial -> polynomial.coefficient(0));
    }

    /** The function m ↦ f(m + 1). */
    public Germ<T> next() {
        return new Germ<>(above.shift(BigInteger.ONE), below.shift(BigInteger.ONE));
    }

    public T at(BigInteger level) {
        return above.field().divide(above.at(level), below.at(level));
    }

    /** The function as a formula, at a level that may be a symbol. */
    public T at(Domain<T> domain, T level) {
        Function<ExponentialPolynomial<T>, T> value = sum -> domain.sum(Vectors.map(
                sum.terms(), term -> domain.multiply(term.factor().at(level), domain.power(term.base(), level))));
        return domain.divide(value.apply(above), value.apply(below));
    }

    public <S> Germ<S> map(Field<S> target, Function<T, S> function) {
        return new Germ<>(above.map(target, function), below.map(target, function));
    }
}
