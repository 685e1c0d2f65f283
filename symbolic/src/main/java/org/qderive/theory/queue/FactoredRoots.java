package org.qderive.theory.queue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.math.roots.RootOrder;
import org.qderive.work.Allowance;

/**
 * The roots of Q(z), factor by factor, for a stable queue or one with numeric rates.
 *
 * <p>How many roots of a factor lie inside the unit circle is read off at one admissible point. While the queue is
 * stable no root can cross the circle, so the count holds throughout a connected region. If the region is not proved
 * connected, the counts must be proved from signs; the last follows from the total.
 */
public final class FactoredRoots {
    /** One root of one factor. */
    private record Place(Factor factor, int index) {}

    private final FormulaField field;
    private final boolean diagonal;
    private final List<Factor> factors = new ArrayList<>();

    FactoredRoots(Pencil pencil, boolean inOneRoot) {
        field = pencil.field();
        diagonal = pencil.isDiagonal();
        pencil.factored()
                .powers()
                .forEach((polynomial, power) ->
                        factors.add(new Factor(pencil, polynomial, power, this::name, inOneRoot)));
        if (factors.stream().filter(factor -> !factor.isNumeric()).count() > 1
                && !field.region().isConnected()
                && factors.stream().filter(factor -> !factor.hasProvedCounts()).count() > 1) {
            throw new UndecidedException(
                    "which roots of Q(z) lie inside the unit disk may depend on the symbols. Narrow their range"
                            + " under 'assume', or give them values with --set NAME=VALUE");
        }
    }

    public List<Factor> factors() {
        return Collections.unmodifiableList(factors);
    }

    /** The product of the factors that pass a test, with their multiplicities. */
    Polynomial<Formula> product(Predicate<Factor> chosen, Function<Factor, Polynomial<Formula>> part) {
        return factors.stream()
                .filter(chosen)
                .map(factor -> part.apply(factor).pow(factor.multiplicity()))
                .reduce(Polynomial.constant(field, field.one()), Polynomial::multiply);
    }

    int count(ToIntFunction<Factor> roots) {
        return factors.stream()
                .mapToInt(factor -> roots.applyAsInt(factor) * factor.multiplicity())
                .sum();
    }

    /** The root at a position in the order of the quantities root and pole, if that order is proved. */
    public Optional<Formula> root(boolean inside, int position) {
        return ordered(inside).map(places -> places.get(position)).map(place -> place.factor.root(place.index));
    }

    private Optional<List<Place>> ordered(boolean inside) {
        List<Place> places = new ArrayList<>();
        for (Factor factor : factors) {
            int first = inside ? 0 : factor.insideCount();
            IntStream.range(first, first + (inside ? factor.insideCount() : factor.outsideCount()))
                    .forEach(k -> places.add(new Place(factor, k)));
        }
        places.sort(Comparator.comparing(
                place -> place.factor.rootAtSample(place.index), RootOrder.BY_REAL_THEN_IMAGINARY_PART));
        for (int a = 0; a < places.size(); a++) {
            for (int b = a + 1; b < places.size(); b++) {
                if (!staysBefore(places.get(a), places.get(b))) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(places.stream()
                .flatMap(place -> Collections.nCopies(place.factor.multiplicity(), place).stream())
                .toList());
    }

    /** Whether an order that holds at the sample holds everywhere. Two real roots can change places only by meeting. */
    private boolean staysBefore(Place a, Place b) {
        if (a.factor.equals(b.factor)
                || (a.factor.isNumeric() && b.factor.isNumeric())
                || (diagonal && a.factor.isZeroRoot())) {
            return true;
        }
        return a.factor.isReal(a.index)
                && b.factor.isReal(b.index)
                && field.allowance()
                        .attempt(
                                Allowance.SMALL,
                                () -> field.sign(field.subtract(b.factor.root(b.index), a.factor.root(a.index)))
                                                .implies(Sign.NON_NEGATIVE)
                                        || (field.region().isConnected()
                                                && field.sign(a.factor
                                                                .polynomial()
                                                                .productAtRoots(b.factor.polynomial()))
                                                        .implies(Sign.NON_ZERO)))
                        .orElse(false);
    }

    /** root(j) or pole(j); or, where j varies, the sum of all roots inside less the others. */
    private Expr name(Factor factor, int index) {
        boolean inside = index < factor.insideCount();
        Optional<List<Place>> order = ordered(inside);
        if (order.isPresent()) {
            return Expr.quantity(inside ? "root" : "pole", Expr.of(order.get().indexOf(new Place(factor, index)) + 1L));
        }
        Polynomial<Formula> others =
                product(other -> !other.equals(factor) && other.insideCount() > 0, Factor::insidePart);
        Formula minusTrace = others.coefficient(others.degree() - 1);
        if (!inside
                || factor.insideCount() * factor.multiplicity() > 1
                || minusTrace.nestedAtoms().anyMatch(atom -> atom.meaning() instanceof Atom.Algebraic)) {
            throw new UndecidedException(
                    "the formula needs a root of Q(z) whose place among the roots depends on the symbols."
                            + " Narrow their range under 'assume', or give them values with --set NAME=VALUE");
        }
        List<Expr> all = Vectors.of(count(Factor::insideCount), k -> Expr.quantity("root", Expr.of(k + 1L)));
        return Expr.sum(Vectors.concat(all, List.of(new FormulaWriter(field).write(minusTrace))));
    }

    /** The number of distinct roots in (0, 1), where each factor has at most one root inside. */
    int inUnitInterval() {
        int count = 0;
        for (Factor factor : factors) {
            if (factor.insideCount() > 0 && !factor.isZeroRoot()) {
                Sign change = diagonal
                        ? Sign.NEGATIVE
                        : field.sign(field.multiply(
                                factor.polynomial().coefficient(0),
                                factor.polynomial().at(field.one())));
                if (factor.insideCount() > 1 || !(change == Sign.NEGATIVE || change == Sign.POSITIVE)) {
                    throw dependsOnValues("the number of real roots");
                }
                count += change == Sign.NEGATIVE ? 1 : 0;
            }
        }
        if (count > 1 && ordered(true).isEmpty()) {
            throw dependsOnValues("the number of distinct roots");
        }
        return count;
    }

    private static UndecidedException dependsOnValues(String what) {
        return new UndecidedException(what + " may depend on the symbols. Give them values with --set NAME=VALUE");
    }

    /** The reciprocal of the least root above 1. By Perron and Frobenius no outside root has a smaller modulus. */
    Formula decay() {
        List<Factor> outer =
                factors.stream().filter(factor -> factor.outsideCount() > 0).toList();
        if (outer.stream().allMatch(Factor::isNumeric)) {
            return outer.stream()
                    .flatMap(factor -> IntStream.range(
                                    factor.insideCount(), factor.polynomial().degree())
                            .mapToObj(k -> new Place(factor, k)))
                    .filter(place -> place.factor.rootAtSample(place.index).isPositive())
                    .min(Comparator.comparing(
                            place -> place.factor.rootAtSample(place.index), RootOrder.BY_REAL_THEN_IMAGINARY_PART))
                    .map(place -> reciprocal(place.factor.root(place.index)))
                    .orElse(field.zero());
        }
        return outer.stream()
                .map(factor -> largestReciprocal(factor, outer.size() == 1))
                .reduce(field::max)
                .orElseThrow();
    }

    private Formula largestReciprocal(Factor factor, boolean alone) {
        if (factor.outsideCount() == 1) {
            return reciprocal(factor.outsideRoots().get(0));
        }
        if (factor.outsideCount() == 2) {
            Polynomial<Formula> quadratic =
                    factor.polynomial().quotient(factor.insidePart()).reversed().monic();
            Formula centre = field.multiply(quadratic.coefficient(1), field.of(Rational.of(-1, 2)));
            Formula radicand = field.subtract(field.pow(centre, 2), quadratic.coefficient(0));
            if (alone || field.sign(radicand).implies(Sign.NON_NEGATIVE)) {
                return field.add(centre, field.sqrt(radicand));
            }
        }
        throw new UndecidedException(
                "the decay rate has no closed form: it is the reciprocal of the least root above 1 of Q(z)."
                        + " Give the symbols values with --set NAME=VALUE");
    }

    private Formula reciprocal(Formula root) {
        return field.divide(field.one(), root);
    }
}
