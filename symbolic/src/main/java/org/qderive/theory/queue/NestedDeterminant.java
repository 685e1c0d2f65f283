package org.qderive.theory.queue;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Minors;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Ring;
import org.qderive.math.algebra.Vectors;
import org.qderive.work.Allowance;

/**
 * Q(z) in powers of z, with the sums of products in its coefficients left as the expansion by minors gives them. Multiplied out, six
 * phases with a symbol for every rate have 212,992 terms.
 *
 * <p>Every row of the pencil sums to a multiple of z − 1. So Q is the determinant in which those quotients replace the first column.
 */
final class NestedDeterminant {
    /** Up to about so many terms, the expanded form comes quickly, and may factor. */
    private static final int EXPANDED_TERMS = 5000;

    /** What it costs to print a product and take a numerical cross-check at it, in operations on terms. */
    private static final int PRODUCT_COST = 50;

    private final FormulaField field;
    private final List<List<Polynomial<Formula>>> rows;

    private NestedDeterminant(FormulaField field, List<List<Polynomial<Formula>>> pencil) {
        this.field = field;
        Polynomial<Formula> atOne = Polynomial.vanishingAt(field, field.one());
        rows = Vectors.map(
                pencil,
                row -> Vectors.concat(
                        List.of(Polynomial.ring(field).sum(row).quotient(atOne)), row.subList(1, row.size())));
    }

    /** Q in a variable, where that should be shorter than a long expansion, and the allowance covers it. */
    static Optional<Expr> of(FormulaField field, List<List<Polynomial<Formula>>> pencil, Expr variable) {
        return field.allowance()
                .attempt(
                        Allowance.FULL,
                        () -> Optional.of(new NestedDeterminant(field, pencil))
                                .filter(NestedDeterminant::pays)
                                .map(nested -> nested.in(variable)))
                .flatMap(Function.identity());
    }

    private boolean pays() {
        double terms = monomials();
        if (terms <= EXPANDED_TERMS) {
            return false;
        }
        double products = products(coefficient -> 1);
        field.allowance().requireRoom(PRODUCT_COST * products);
        return Math.min(terms, products(coefficient -> coefficient.numerator().size()))
                > Math.max(EXPANDED_TERMS, products);
    }

    /** How many monomials the degrees of the entries leave room for, in all the coefficients together. */
    private double monomials() {
        Set<Atom> atoms = new HashSet<>();
        int degree = 0;
        for (List<Polynomial<Formula>> row : rows) {
            List<Formula> coefficients =
                    row.stream().flatMap(entry -> entry.coefficients().stream()).toList();
            coefficients.forEach(coefficient -> atoms.addAll(coefficient.atoms()));
            degree += coefficients.stream()
                    .mapToInt(coefficient -> coefficient.numerator().totalDegree()
                            + coefficient.denominator().totalDegree())
                    .max()
                    .orElse(0);
        }
        double count = 2.0 * rows.size();
        for (int k = 1; k <= atoms.size(); k++) {
            count *= (double) (degree + k) / k;
        }
        return count;
    }

    /** The number of products in the expansion, where a coefficient that is not zero counts as so many. */
    private double products(ToDoubleFunction<Formula> count) {
        return determinant(
                new Counts(),
                entry -> entry.coefficients().stream()
                        .filter(coefficient -> !field.isZero(coefficient))
                        .mapToDouble(count)
                        .sum());
    }

    private Expr in(Expr variable) {
        FormulaWriter writer = new FormulaWriter(field);
        NavigableMap<Integer, Expr> coefficients = determinant(new WrittenPolynomials(), entry -> {
            NavigableMap<Integer, Expr> written = new TreeMap<>();
            for (int k = 0; k <= entry.degree(); k++) {
                if (!field.isZero(entry.coefficient(k))) {
                    written.put(k, writer.write(entry.coefficient(k)));
                }
            }
            return written;
        });
        return Expr.sum(coefficients.descendingMap().entrySet().stream()
                .map(term -> term.getKey() == 0
                        ? term.getValue()
                        : Phrasing.times(term.getValue(), variable.raisedTo(term.getKey())))
                .toList());
    }

    private <T> T determinant(Ring<T> ring, Function<Polynomial<Formula>, T> entry) {
        return Minors.determinant(ring, Vectors.map(rows, row -> Vectors.map(row, entry)));
    }

    /** Numbers of terms, which no sign cancels. */
    private static final class Counts implements Ring<Double> {
        @Override
        public Double zero() {
            return 0.0;
        }

        @Override
        public Double one() {
            return 1.0;
        }

        @Override
        public Double add(Double a, Double b) {
            return a + b;
        }

        @Override
        public Double negate(Double a) {
            return a;
        }

        @Override
        public Double multiply(Double a, Double b) {
            return a * b;
        }

        @Override
        public boolean isZero(Double a) {
            return a == 0;
        }
    }

    /** Polynomials as the coefficient of each power. Their sums and products are written down, and not worked out. */
    private static final class WrittenPolynomials implements Ring<NavigableMap<Integer, Expr>> {
        @Override
        public NavigableMap<Integer, Expr> zero() {
            return new TreeMap<>();
        }

        @Override
        public NavigableMap<Integer, Expr> one() {
            return new TreeMap<>(Map.of(0, Expr.of(1)));
        }

        @Override
        public NavigableMap<Integer, Expr> add(NavigableMap<Integer, Expr> a, NavigableMap<Integer, Expr> b) {
            NavigableMap<Integer, Expr> sum = new TreeMap<>(a);
            b.forEach((power, term) -> sum.merge(power, term, WrittenPolynomials::plus));
            return sum;
        }

        @Override
        public NavigableMap<Integer, Expr> negate(NavigableMap<Integer, Expr> a) {
            NavigableMap<Integer, Expr> negative = new TreeMap<>(a);
            negative.replaceAll((power, term) -> term.negated());
            return negative;
        }

        @Override
        public NavigableMap<Integer, Expr> multiply(NavigableMap<Integer, Expr> a, NavigableMap<Integer, Expr> b) {
            NavigableMap<Integer, Expr> product = new TreeMap<>();
            a.forEach((i, x) ->
                    b.forEach((j, y) -> product.merge(i + j, Phrasing.times(x, y), WrittenPolynomials::plus)));
            return product;
        }

        @Override
        public boolean isZero(NavigableMap<Integer, Expr> a) {
            return a.isEmpty();
        }

        private static Expr plus(Expr a, Expr b) {
            return a.is(Operator.NEGATE) && b.is(Operator.NEGATE)
                    ? plus(a.negated(), b.negated()).negated()
                    : Phrasing.positivesFirst(List.of(a, b));
        }
    }
}
