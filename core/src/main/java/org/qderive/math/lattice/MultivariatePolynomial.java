package org.qderive.math.lattice;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.qderive.math.algebra.Field;
import org.qderive.math.number.Rational;

/** A polynomial in names. A monomial is the sorted list of its factors, and no coefficient is plainly zero. */
public record MultivariatePolynomial<T>(Field<T> field, Map<List<String>, T> terms) {
    public static <T> MultivariatePolynomial<T> constant(Field<T> field, T value) {
        return monomial(field, List.of(), value);
    }

    public static <T> MultivariatePolynomial<T> monomial(Field<T> field, List<String> factors, T coefficient) {
        return new MultivariatePolynomial<>(field, field.isZero(coefficient) ? Map.of() : Map.of(factors, coefficient));
    }

    public static <T> MultivariatePolynomial<T> of(Field<T> field, Affine form) {
        return form.slopes().entrySet().stream()
                .map(term -> monomial(field, List.of(term.getKey()), field.of(term.getValue())))
                .reduce(constant(field, field.of(form.constant())), MultivariatePolynomial::add);
    }

    /** The monomials in some names up to a degree, the lower degrees first. */
    public static List<List<String>> monomials(Collection<String> names, int degree) {
        Set<List<String>> all = new LinkedHashSet<>(List.of(List.of()));
        for (int round = 0; round < degree; round++) {
            List.copyOf(all).forEach(lower -> names.forEach(name -> all.add(product(lower, List.of(name)))));
        }
        return List.copyOf(all);
    }

    private static List<String> product(List<String> a, List<String> b) {
        return Stream.concat(a.stream(), b.stream()).sorted().toList();
    }

    public <S> MultivariatePolynomial<S> map(Field<S> target, Function<T, S> function) {
        Map<List<String>, S> mapped = new LinkedHashMap<>();
        terms.forEach((monomial, coefficient) -> mapped.put(monomial, function.apply(coefficient)));
        mapped.values().removeIf(target::isZero);
        return new MultivariatePolynomial<>(target, mapped);
    }

    public boolean isZero() {
        return terms.isEmpty();
    }

    public int degree() {
        return terms.keySet().stream().mapToInt(List::size).max().orElse(0);
    }

    public T coefficient(List<String> monomial) {
        return terms.getOrDefault(monomial, field.zero());
    }

    private MultivariatePolynomial<T> collect(Stream<Map.Entry<List<String>, T>> parts) {
        Map<List<String>, T> sum = new LinkedHashMap<>();
        parts.forEach(part -> sum.merge(part.getKey(), part.getValue(), field::add));
        sum.values().removeIf(field::isZero);
        return new MultivariatePolynomial<>(field, sum);
    }

    public MultivariatePolynomial<T> add(MultivariatePolynomial<T> other) {
        return collect(Stream.concat(terms.entrySet().stream(), other.terms.entrySet().stream()));
    }

    public MultivariatePolynomial<T> subtract(MultivariatePolynomial<T> other) {
        return add(other.scale(field.of(-1)));
    }

    public MultivariatePolynomial<T> scale(T factor) {
        return multiply(constant(field, factor));
    }

    public MultivariatePolynomial<T> multiply(MultivariatePolynomial<T> other) {
        return collect(terms.entrySet().stream()
                .flatMap(left -> other.terms.entrySet().stream()
                        .map(right -> Map.entry(
                                product(left.getKey(), right.getKey()),
                                field.multiply(left.getValue(), right.getValue())))));
    }

    public MultivariatePolynomial<T> pow(int exponent) {
        return Collections.nCopies(exponent, this).stream()
                .reduce(constant(field, field.one()), MultivariatePolynomial::multiply);
    }

    /** This polynomial with forms in place of some names, all at once. */
    public MultivariatePolynomial<T> substitute(Map<String, Affine> values) {
        return collect(terms.entrySet().stream()
                .flatMap(term -> term.getKey().stream()
                        .map(name -> of(field, values.getOrDefault(name, Affine.of(name))))
                        .reduce(constant(field, term.getValue()), MultivariatePolynomial::multiply)
                        .terms
                        .entrySet()
                        .stream()));
    }

    public T at(Function<String, T> point) {
        T sum = field.zero();
        for (Map.Entry<List<String>, T> term : terms.entrySet()) {
            T product = field.one();
            for (String name : term.getKey()) {
                product = field.multiply(product, point.apply(name));
            }
            sum = field.add(sum, field.multiply(product, term.getValue()));
        }
        return sum;
    }

    /** The R with R(k) − ratio·R(k + 1) equal to this polynomial: the terms ratio^k times this, from l up to just below h, sum to ratio^l·R(l) − ratio^h·R(h). */
    public MultivariatePolynomial<T> tail(String index, T ratio) {
        T spare = field.subtract(field.one(), ratio);
        Map<String, Affine> next = Map.of(index, Affine.of(index).plus(1));
        ToIntFunction<List<String>> order = monomial -> Collections.frequency(monomial, index);
        MultivariatePolynomial<T> sum = constant(field, field.zero());
        MultivariatePolynomial<T> rest = this;
        for (int power = terms.keySet().stream().mapToInt(order).max().orElse(-1); power >= 0; power--) {
            int highest = power;
            MultivariatePolynomial<T> top =
                    collect(rest.terms.entrySet().stream().filter(term -> order.applyAsInt(term.getKey()) == highest));
            MultivariatePolynomial<T> part = field.isZero(spare)
                    ? top.multiply(monomial(field, List.of(index), field.of(Rational.of(-1, power + 1L))))
                    : top.scale(field.divide(field.one(), spare));
            sum = sum.add(part);
            rest = rest.subtract(part).add(part.substitute(next).scale(ratio));
        }
        return sum;
    }
}
