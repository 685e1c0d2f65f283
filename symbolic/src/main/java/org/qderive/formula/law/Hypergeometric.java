package org.qderive.formula.law;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** The functions ₁F₁ and ₂F₁, each as a list of its upper parameters, its lower one and its argument. */
record Hypergeometric(FormulaField field) {
    private static final int SHIFT_LIMIT = 40;

    private Optional<Integer> small(Formula value) {
        return value.rational()
                .filter(number -> number.isInteger() && number.abs().compareTo(Rational.of(SHIFT_LIMIT)) <= 0)
                .map(number -> number.numerator().intValue());
    }

    /** A polynomial, a power or an exponential where the parameters make it one, and else an atom. */
    Formula of(List<Formula> arguments) {
        Formula x = arguments.get(arguments.size() - 1);
        Formula lower = arguments.get(arguments.size() - 2);
        List<Formula> upper = new ArrayList<>(arguments.subList(0, arguments.size() - 2));
        upper.sort(Comparator.comparing((Formula a) -> a.rational().isEmpty()).thenComparing(field::describe));
        Optional<Integer> degree = upper.stream()
                .flatMap(a -> small(field.negate(a)).stream())
                .filter(n -> n >= 0)
                .min(Comparator.naturalOrder());
        if (degree.isPresent() || field.isZero(x)) {
            Formula sum = field.one();
            for (int k = degree.orElse(0) - 1; k >= 0; k--) {
                Formula index = field.of(k);
                sum = field.add(
                        field.one(),
                        field.divide(
                                upper.stream()
                                        .map(a -> field.add(a, index))
                                        .reduce(field.multiply(sum, x), field::multiply),
                                field.multiply(field.add(lower, index), field.of(k + 1L))));
            }
            return sum;
        }
        if (upper.remove(lower)) {
            return upper.isEmpty()
                    ? field.function(Operator.EXP, List.of(x))
                    : field.power(field.subtract(field.one(), x), field.negate(upper.get(0)));
        }
        return field.apply(
                upper.size() == 1 ? Operator.HYP1F1 : Operator.HYP2F1,
                Vectors.concat(upper, List.of(lower, x)).toArray(Formula[]::new));
    }

    /** A formula in which functions whose parameters differ by whole numbers are written through one of them and its derivative. */
    Formula inCommon(Formula formula) {
        Map<Atom, Formula> turned = new HashMap<>();
        formula.atoms().stream()
                .filter(atom -> atom.is(Operator.HYP1F1) && prefersMirror(atom.parts()))
                .forEach(atom -> turned.put(
                        atom,
                        field.multiply(
                                field.function(Operator.EXP, List.of(atom.argument(2))),
                                of(List.of(
                                        field.subtract(atom.argument(1), atom.argument(0)),
                                        atom.argument(1),
                                        field.negate(atom.argument(2)))))));
        Formula plain = field.substitute(formula, turned);
        List<Atom> all = plain.atoms().stream().filter(Atom::isHypergeometric).toList();
        Map<Atom, Formula> values = new HashMap<>();
        for (Atom atom : all) {
            List<List<Formula>> family = all.stream()
                    .map(Atom::parts)
                    .filter(other -> areContiguous(other, atom.parts()))
                    .toList();
            values.put(atom, fromBase(base(family), atom.parts()));
        }
        return field.substitute(plain, values);
    }

    /** Of the two sides of Kummer's transformation, that with a whole first parameter is taken, and else that with a positive leading term in its argument. */
    private boolean prefersMirror(List<Formula> parts) {
        boolean whole = small(parts.get(0)).isPresent();
        return whole == small(field.subtract(parts.get(1), parts.get(0))).isPresent()
                ? parts.get(2).numerator().leading().signum() < 0
                : !whole;
    }

    private boolean areContiguous(List<Formula> a, List<Formula> b) {
        return a.size() == b.size()
                && a.get(a.size() - 1).equals(b.get(b.size() - 1))
                && IntStream.range(0, a.size() - 1)
                        .allMatch(k -> small(field.subtract(a.get(k), b.get(k))).isPresent());
    }

    /** The least upper parameters and the greatest lower one. A whole upper one goes down to 1. */
    private List<Formula> base(List<List<Formula>> family) {
        int size = family.get(0).size();
        return Vectors.of(
                size,
                k -> k < size - 2 && small(family.get(0).get(k)).isPresent()
                        ? field.one()
                        : family.stream()
                                .map(member -> member.get(k))
                                .min(Comparator.comparingInt(value -> (k < size - 2 ? 1 : -1)
                                        * small(field.subtract(
                                                        value, family.get(0).get(k)))
                                                .orElseThrow()))
                                .orElseThrow());
    }

    /** With θ = x·d/dx, the operator 1 + θ/a raises a, and 1 + θ/(c − 1) lowers c. The differential equation removes θ². */
    private Formula fromBase(List<Formula> base, List<Formula> wanted) {
        int last = base.size() - 2;
        Atom x = field.fresh("#x", Sign.POSITIVE, false);
        Formula t = Formula.of(x);
        Formula c = field.subtract(base.get(last), field.one());
        boolean gauss = last == 2;
        Formula leading = gauss ? field.subtract(field.one(), t) : field.one();
        Formula ofValue = field.divide(base.subList(0, last).stream().reduce(t, field::multiply), leading);
        Formula ofSlope = field.divide(
                field.subtract(field.multiply(t, gauss ? field.add(base.get(0), base.get(1)) : field.one()), c),
                leading);
        List<Formula> divisors = IntStream.rangeClosed(0, last)
                .boxed()
                .flatMap(k -> IntStream.range(
                                0,
                                Math.abs(small(field.subtract(wanted.get(k), base.get(k)))
                                        .orElseThrow()))
                        .mapToObj(step ->
                                k < last ? field.add(base.get(k), field.of(step)) : field.subtract(c, field.of(step))))
                .toList();
        UnaryOperator<Formula> theta =
                coefficient -> field.multiply(t, field.calculus().derivative(coefficient, x));
        List<Formula> pair = List.of(field.one(), field.zero());
        for (Formula divisor : divisors) {
            List<Formula> change = List.of(
                    field.add(theta.apply(pair.get(0)), field.multiply(pair.get(1), ofValue)),
                    field.sum(List.of(pair.get(0), theta.apply(pair.get(1)), field.multiply(pair.get(1), ofSlope))));
            pair = Vectors.add(field, pair, Vectors.scale(field, change, field.quotient(field.one(), divisor)));
        }
        Formula value = of(base);
        // Where the first parameter is 1, the equation has a first integral.
        Formula slope = base.get(0).equals(field.one())
                ? field.divide(
                        field.add(
                                c,
                                field.multiply(
                                        value,
                                        field.subtract(field.multiply(t, gauss ? base.get(1) : field.one()), c))),
                        leading)
                : field.multiply(
                        field.divide(field.multiply(ofValue, leading), base.get(last)),
                        of(Vectors.of(base.size(), k -> k > last ? base.get(k) : field.add(base.get(k), field.one()))));
        return field.substitute(field.dot(pair, List.of(value, slope)), Map.of(x, base.get(last + 1)));
    }
}
