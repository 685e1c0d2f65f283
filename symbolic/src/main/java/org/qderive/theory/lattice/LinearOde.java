package org.qderive.theory.lattice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Terms;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;

/**
 * The equation Σ coefficient_k(z)·y^(k) = right(z), with polynomials in z.
 *
 * <p>If the powers of z − c shift the exponents by two neighbouring amounts only, the Taylor coefficients at c have a rational ratio, and
 * the series is hypergeometric. A generating function is analytic at 0. At 1 it has a finite slope, which rules out every other solution
 * if the exponents there are below 1.
 */
record LinearOde(FormulaField field, Atom z, List<Polynomial<Formula>> coefficients, Polynomial<Formula> right) {
    /** The equation that a form in some derivatives is zero. */
    static LinearOde of(FormulaField field, Atom z, Formula form, List<Atom> derivatives) {
        Map<Formula, Formula> terms = Terms.groupedBy(field, form, derivatives::contains);
        Function<Formula, Polynomial<Formula>> coefficient =
                key -> field.in(z, terms.getOrDefault(key, field.zero()).numerator());
        return new LinearOde(
                field,
                z,
                Vectors.map(derivatives, derivative -> coefficient.apply(Formula.of(derivative))),
                coefficient.apply(field.one()).negate());
    }

    /** The generating function that has a given value at 1, or else at 0, if it has a closed form. */
    Optional<Formula> solution(boolean atOne, Formula value) {
        Polynomial<Formula> shift = Polynomial.vanishingAt(field, field.of(atOne ? -1 : 0));
        Formula v = field.subtract(Formula.of(z), field.of(atOne ? 1 : 0));
        NavigableMap<Integer, Polynomial<Formula>> byShift = new TreeMap<>();
        Polynomial<Formula> falling = Polynomial.constant(field, field.one());
        for (int order = 0; order < coefficients.size(); order++) {
            Polynomial<Formula> local = coefficients.get(order).compose(shift);
            for (int power = 0; power <= local.degree(); power++) {
                byShift.merge(power - order, falling.scale(local.coefficient(power)), Polynomial::add);
            }
            falling = falling.multiply(Polynomial.vanishingAt(field, field.of(order)));
        }
        byShift.values().removeIf(Polynomial::isZero);
        int lowest = byShift.firstKey();
        Polynomial<Formula> indicial = byShift.firstEntry().getValue();
        if (byShift.lastKey() > lowest + 1
                || indicial.degree() < coefficients.size() - 1
                || !indicial.compose(Polynomial.vanishingAt(field, field.of(-1))).monic().coefficients().stream()
                        .allMatch(c -> field.sign(c) == Sign.POSITIVE)) {
            return exponential().filter(any -> atOne).map(growth -> field.multiply(value, growth));
        }
        Polynomial<Formula> next = byShift.getOrDefault(lowest + 1, Polynomial.of(field, List.of()));
        Polynomial<Formula> source = right.compose(shift);
        int first = source.isZero() ? 0 : Math.max(0, source.degree() - lowest);
        List<Formula> taylor = new ArrayList<>(List.of(value));
        for (int k = 1; k <= first; k++) {
            taylor.add(field.divide(
                    field.subtract(
                            source.coefficient(k + lowest),
                            field.multiply(next.at(field.of(k - 1L)), taylor.get(k - 1))),
                    indicial.at(field.of(k))));
        }
        return series(
                        next.negate().compose(Polynomial.vanishingAt(field, field.of(-first))),
                        indicial.compose(Polynomial.vanishingAt(field, field.of(-first - 1L))),
                        v,
                        atOne)
                .map(rest -> Polynomial.of(
                                field,
                                Vectors.concat(
                                        taylor.subList(0, first), List.of(field.multiply(taylor.get(first), rest))))
                        .at(v));
    }

    /** For y′ = p(z)·y with a polynomial p, the solution that is 1 at 1. */
    private Optional<Formula> exponential() {
        return Optional.of(this)
                .filter(plain -> coefficients.size() == 2
                        && right.isZero()
                        && coefficients.get(1).degree() == 0)
                .map(plain -> {
                    Polynomial<Formula> slope = coefficients.get(0).negate().quotient(coefficients.get(1));
                    Polynomial<Formula> exponent = Polynomial.of(
                                    field,
                                    Vectors.of(
                                            slope.degree() + 1,
                                            k -> field.divide(slope.coefficient(k), field.of(k + 1L))))
                            .shift(1);
                    return field.function(
                            Operator.EXP,
                            List.of(field.subtract(exponent.at(Formula.of(z)), exponent.at(field.one()))));
                });
    }

    /** The series in v that starts at 1, and whose term j + 1 is above(j)/below(j) times v times the one before. It may have no singularity from z = 0 to 1. */
    private Optional<Formula> series(Polynomial<Formula> above, Polynomial<Formula> below, Formula v, boolean atOne) {
        if (above.isZero()) {
            return Optional.of(field.one());
        }
        List<Formula> upper = new ArrayList<>(parameters(above));
        List<Formula> lower = new ArrayList<>(parameters(below));
        if (!lower.remove(field.one())) {
            upper.add(field.one());
        }
        List.copyOf(upper).stream().filter(lower::remove).forEach(upper::remove);
        Formula scale = field.divide(above.leading(), below.leading());
        Formula x = field.multiply(scale, v);
        Formula clearance = field.add(field.one(), atOne ? scale : field.negate(scale));
        if (lower.size() > 1
                || upper.size() < lower.size()
                || upper.size() > lower.size() + 1
                || !upper.stream().allMatch(field::isReal)
                || (upper.size() > lower.size() && !field.assume(clearance, Sign.POSITIVE))) {
            return Optional.empty();
        }
        List<Formula> arguments =
                Stream.of(upper, lower, List.of(x)).flatMap(List::stream).toList();
        return Optional.of(
                switch (arguments.size()) {
                    case 1 -> field.function(Operator.EXP, arguments);
                    case 2 -> field.power(field.subtract(field.one(), x), field.negate(upper.get(0)));
                    default -> field.function(arguments.size() == 3 ? Operator.HYP1F1 : Operator.HYP2F1, arguments);
                });
    }

    /** The a for which j + a is a factor. */
    private List<Formula> parameters(Polynomial<Formula> polynomial) {
        return polynomial.degree() < 1
                ? List.of()
                : field.factors(polynomial.at(Formula.of(z)).numerator()).powers().entrySet().stream()
                        .flatMap(factor ->
                                Collections.nCopies(
                                        factor.getValue(),
                                        field.roots(field.in(z, factor.getKey()).monic()))
                                        .stream())
                        .flatMap(List::stream)
                        .map(field::negate)
                        .toList();
    }
}
