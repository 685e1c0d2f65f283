package org.qderive.language.germ;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.qderive.failure.UndecidedException;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;

/** A sum of terms p(m)·b^m, with distinct positive bases b. */
public record ExponentialPolynomial<T>(Field<T> field, List<Term<T>> terms) {
    private static final int SIZE_LIMIT = 400;

    /** The function m ↦ factor(m)·base^m. */
    public record Term<T>(T base, Polynomial<T> factor) {}

    static <T> ExponentialPolynomial<T> of(Polynomial<T> polynomial) {
        return of(polynomial.field(), List.of(new Term<>(polynomial.field().one(), polynomial)));
    }

    /** Collects the terms that have the same base. */
    static <T> ExponentialPolynomial<T> of(Field<T> field, List<Term<T>> terms) {
        List<Term<T>> collected = new ArrayList<>();
        for (Term<T> term : terms) {
            Polynomial<T> factor = term.factor;
            for (Iterator<Term<T>> others = collected.iterator(); others.hasNext(); ) {
                Term<T> other = others.next();
                if (field.isZero(field.subtract(other.base, term.base))) {
                    factor = factor.add(other.factor);
                    others.remove();
                }
            }
            if (!factor.isZero()) {
                collected.add(new Term<>(term.base, factor));
            }
        }
        if (collected.stream().mapToInt(term -> term.factor.degree() + 1).sum() > SIZE_LIMIT) {
            throw new UndecidedException("it has more than " + SIZE_LIMIT + " terms in the level");
        }
        return new ExponentialPolynomial<>(field, List.copyOf(collected));
    }

    boolean isZero() {
        return terms.isEmpty();
    }

    public Optional<Polynomial<T>> polynomial() {
        if (isZero()) {
            return Optional.of(Polynomial.of(field, List.of()));
        }
        return Optional.of(terms.get(0))
                .filter(term -> terms.size() == 1 && field.isZero(field.subtract(term.base, field.one())))
                .map(Term::factor);
    }

    ExponentialPolynomial<T> add(ExponentialPolynomial<T> other) {
        return of(field, Vectors.concat(terms, other.terms));
    }

    ExponentialPolynomial<T> scale(T factor) {
        return of(field, Vectors.map(terms, term -> new Term<>(term.base, term.factor.scale(factor))));
    }

    ExponentialPolynomial<T> multiply(ExponentialPolynomial<T> other) {
        return of(
                field,
                terms.stream()
                        .flatMap(a -> other.terms.stream()
                                .map(b -> new Term<>(field.multiply(a.base, b.base), a.factor.multiply(b.factor))))
                        .toList());
    }

    /** The function m ↦ f(m + steps). */
    ExponentialPolynomial<T> shift(BigInteger steps) {
        Polynomial<T> moved = Polynomial.vanishingAt(field, field.of(Rational.of(steps.negate())));
        return of(
                field,
                Vectors.map(
                        terms,
                        term -> new Term<>(term.base, term.factor.compose(moved).scale(field.pow(term.base, steps)))));
    }

    T at(BigInteger level) {
        return field.sum(Vectors.map(
                terms,
                term -> field.multiply(term.factor.at(field.of(Rational.of(level))), field.pow(term.base, level))));
    }

    <S> ExponentialPolynomial<S> map(Field<S> target, Function<T, S> function) {
        return new ExponentialPolynomial<>(
                target,
                Vectors.map(terms, term -> new Term<>(function.apply(term.base), term.factor.map(target, function))));
    }
}
