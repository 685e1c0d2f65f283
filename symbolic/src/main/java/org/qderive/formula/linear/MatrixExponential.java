package org.qderive.formula.linear;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Valuation;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.math.roots.Eigenvalues;

/**
 * The entries of e^(M·t) and of (I + M)^n, from the partial fractions of (s·I − M)⁻¹. A repeated eigenvalue gives powers of t, a complex
 * pair gives a sine and a cosine, and a factor of higher degree gives a sum over its roots.
 */
public final class MatrixExponential {
    private static final int WRITTEN_OUT_STEPS = 256;

    /** A time, or a number of steps. */
    private record When(Formula time, boolean discrete) {}

    private final FormulaField field;
    private final Matrix<Formula> matrix;
    private final PolynomialMatrix resolvent;
    private final Optional<IntFunction<Expr>> names;
    private final Supplier<Map<Polynomial<Formula>, Integer>> factors;
    private final Map<Polynomial<Formula>, List<Formula>> roots = new HashMap<>();
    private final Map<Map<String, Rational>, List<IntFunction<ComplexBall>>> values = new HashMap<>();
    private final Set<Atom> symbols = new TreeSet<>();

    /** @param names of the eigenvalues, counted from 0 in the order of {@link Eigenvalues}, if they have any */
    public MatrixExponential(FormulaField field, Matrix<Formula> matrix, Optional<IntFunction<Expr>> names) {
        this.field = field;
        this.names = names;
        this.matrix = matrix;
        matrix.rows().forEach(row -> row.forEach(entry -> symbols.addAll(entry.symbols())));
        resolvent = new PolynomialMatrix(field, Eigenvalues.pencil(matrix));
        factors = field.allowance()
                .once(() -> resolvent.factor(resolvent.determinant()).powers());
    }

    /** |s·I − M|. */
    public Polynomial<Formula> characteristic() {
        return resolvent.determinant();
    }

    public Factored factored() {
        return resolvent.factor(characteristic());
    }

    /** The entry in one row of e^(M·t) times a column vector. */
    public Formula times(int row, List<Formula> column, Formula time) {
        return between(Vectors.unit(field, column.size(), row), column, time, false);
    }

    /** A row times e^(M·time), or else (I + M)^time, times a column. */
    public Formula between(List<Formula> row, List<Formula> column, Formula span, boolean discrete) {
        Optional<Rational> few =
                span.rational().filter(count -> discrete && count.compareTo(Rational.of(WRITTEN_OUT_STEPS)) <= 0);
        if (few.isPresent()) {
            return field.dot(
                    matrix.add(Matrix.identity(field, row.size()))
                            .powerOnLeft(row, few.get().numerator()),
                    column);
        }
        When time = new When(span, discrete);
        Polynomial<Formula> numerator = Polynomial.of(field, List.of());
        for (int j = 0; j < column.size(); j++) {
            for (int i = 0; i < row.size() && !field.isZero(column.get(j)); i++) {
                numerator = numerator.add(resolvent.column(j).get(i).scale(field.multiply(row.get(i), column.get(j))));
            }
        }
        Polynomial<Formula> denominator = characteristic();
        Map<Polynomial<Formula>, Integer> poles = new LinkedHashMap<>(numerator.isZero() ? Map.of() : factors.get());
        for (Map.Entry<Polynomial<Formula>, Integer> pole : poles.entrySet()) {
            for (;
                    pole.getValue() > 0 && numerator.remainder(pole.getKey()).isZero();
                    pole.setValue(pole.getValue() - 1)) {
                numerator = numerator.quotient(pole.getKey());
                denominator = denominator.quotient(pole.getKey());
            }
        }
        poles.values().removeIf(order -> order == 0);
        if (!symbols.isEmpty() && poles.keySet().stream().anyMatch(factor -> factor.degree() > 2)) {
            return overAllRoots(numerator, denominator, poles, time);
        }
        Formula sum = field.zero();
        for (Map.Entry<Polynomial<Formula>, Integer> pole : poles.entrySet()) {
            sum = field.add(
                    sum,
                    overRoots(
                            pole.getKey().monic(),
                            residue(numerator, denominator, pole.getKey().monic(), pole.getValue(), time),
                            time));
        }
        return field.byCases(sum, UnaryOperator.identity());
    }

    /** The r for which the residue of e^(s·t)·numerator/denominator at each root x of a factor is r(x)·e^(x·t). */
    private Polynomial<Formula> residue(
            Polynomial<Formula> numerator,
            Polynomial<Formula> denominator,
            Polynomial<Formula> factor,
            int order,
            When time) {
        List<Polynomial<Formula>> above = taylor(numerator, factor, order);
        List<Polynomial<Formula>> below = taylor(denominator, factor, 2 * order).subList(order, 2 * order);
        // With radicals in the matrix, factors that look different may have a root in common.
        Polynomial<Formula> inverse = below.get(0).inverseModulo(factor).orElseThrow(MatrixExponential::noClosedForm);
        List<Polynomial<Formula>> quotient = new ArrayList<>();
        Polynomial<Formula> residue = Polynomial.of(field, List.of());
        for (int k = 0; k < order; k++) {
            Polynomial<Formula> rest = above.get(k);
            for (int j = 1; j <= k; j++) {
                rest = rest.subtract(below.get(j).multiply(quotient.get(k - j)));
            }
            quotient.add(rest.multiply(inverse).remainder(factor));
            residue = residue.add(quotient.get(k).multiply(derivative(order - 1 - k, factor, time)))
                    .remainder(factor);
        }
        return residue;
    }

    /** A Taylor coefficient of e^(s·t) or (1 + s)^n at a root of a factor, over the value there. That of 0^n is taken as 1. */
    private Polynomial<Formula> derivative(int order, Polynomial<Formula> factor, When when) {
        if (!when.discrete) {
            return Polynomial.constant(
                    field, field.divide(field.pow(when.time, order), field.factorialOfCount(field.of(order))));
        }
        return Polynomial.vanishingAt(field, field.of(-1))
                .inverseModulo(factor)
                .map(inverse -> inverse.pow(order).scale(NumericDomain.binomial(field, when.time, order)))
                .orElseGet(() -> Polynomial.constant(
                        field,
                        field.select(field.subtract(when.time, field.of(order)), Sign.ZERO, field::one, field::zero)));
    }

    /** The first Taylor coefficients at a root of a factor, as polynomials in that root. */
    private List<Polynomial<Formula>> taylor(Polynomial<Formula> polynomial, Polynomial<Formula> factor, int count) {
        List<Polynomial<Formula>> coefficients = new ArrayList<>();
        for (Polynomial<Formula> next = polynomial;
                coefficients.size() < count;
                next = next.derivative().scale(field.of(Rational.of(1, coefficients.size())))) {
            coefficients.add(next.remainder(factor));
        }
        return coefficients;
    }

    private Formula overRoots(Polynomial<Formula> factor, Polynomial<Formula> residue, When time) {
        Supplier<Formula> plain = () ->
                field.sum(Vectors.map(rootsOf(factor), root -> field.multiply(residue.at(root), exp(root, time))));
        if (factor.degree() != 2 || time.discrete) {
            return plain.get();
        }
        Formula centre = centre(factor);
        Formula spread = field.negate(factor.at(centre));
        return field.select(spread, Sign.NON_NEGATIVE, plain, () -> {
            Formula frequency = field.sqrt(field.negate(spread));
            List<Formula> angle = List.of(field.multiply(frequency, time.time));
            Formula waves = field.subtract(
                    field.multiply(residue.at(centre), field.function(Operator.COS, angle)),
                    field.multiply(
                            field.multiply(residue.coefficient(1), frequency), field.function(Operator.SIN, angle)));
            return field.multiply(field.multiply(field.of(2), exp(centre, time)), waves);
        });
    }

    /** With symbols it is not known which eigenvalue belongs to which factor, so the sum runs over all that are not 0. */
    private Formula overAllRoots(
            Polynomial<Formula> numerator,
            Polynomial<Formula> denominator,
            Map<Polynomial<Formula>, Integer> poles,
            When time) {
        Polynomial<Formula> zero = Polynomial.vanishingAt(field, field.zero());
        int zeros = zeros();
        if (factors.get().entrySet().stream()
                .anyMatch(factor ->
                        factor.getValue() > 1 && !field.isZero(factor.getKey().coefficient(0)))) {
            throw noClosedForm();
        }
        Polynomial<Formula> all = characteristic().shift(-zeros);
        Polynomial<Formula> above = numerator.multiply(characteristic().quotient(denominator));
        Polynomial<Formula> slope = characteristic().derivative();
        int order = poles.entrySet().stream()
                .filter(pole -> field.isZero(pole.getKey().coefficient(0)))
                .mapToInt(Map.Entry::getValue)
                .sum();
        Formula limit = order == 0
                ? field.zero()
                : residue(numerator, denominator, zero, order, time).coefficient(0);
        List<Formula> others = roots.computeIfAbsent(all, key -> atoms(all, Vectors.of(all.degree(), k -> zeros + k)));
        return field.add(
                limit,
                field.sum(Vectors.map(
                        others,
                        root -> field.multiply(field.divide(above.at(root), slope.at(root)), exp(root, time)))));
    }

    private int zeros() {
        return (int) characteristic().coefficients().stream()
                .takeWhile(field::isZero)
                .count();
    }

    private Formula exp(Formula rate, When when) {
        Formula base = field.add(field.one(), rate);
        return !when.discrete
                ? field.function(Operator.EXP, List.of(field.multiply(rate, when.time)))
                : field.isZero(base) ? field.one() : field.power(base, when.time);
    }

    private Formula centre(Polynomial<Formula> quadratic) {
        return field.multiply(quadratic.coefficient(1), field.of(Rational.of(-1, 2)));
    }

    /** The roots of a monic factor. One of a higher degree than 2 is numeric. */
    private List<Formula> rootsOf(Polynomial<Formula> factor) {
        if (factor.degree() <= 2) {
            return field.roots(factor);
        }
        Polynomial<Formula> key = factors.get().keySet().stream()
                .filter(known -> known.monic().equals(factor))
                .findFirst()
                .orElseThrow();
        return roots.computeIfAbsent(
                key,
                known -> atoms(
                        factor, positions(factor, requireNonNull(factors.get().get(known)))));
    }

    /** The first place of each root of a numeric factor among the eigenvalues: where the factor cannot be told from zero. */
    private List<Integer> positions(Polynomial<Formula> factor, int multiplicity) {
        return Precision.raise(64, 1 << 16, bits -> {
            Valuation point = new Valuation(Map.of(), bits);
            Polynomial<Numeric> numeric = factor.map(point.domain(), point::of);
            List<Integer> places = IntStream.range(0, characteristic().degree())
                    .filter(k -> !point.domain().isNonZero(numeric.at(value(k, point))))
                    .boxed()
                    .toList();
            if (places.size() != factor.degree() * multiplicity) {
                throw new ImpreciseException("tell the eigenvalues apart");
            }
            return Vectors.of(factor.degree(), k -> places.get(k * multiplicity));
        });
    }

    private List<Formula> atoms(Polynomial<Formula> monic, List<Integer> positions) {
        IntFunction<Expr> name = names.orElseThrow(MatrixExponential::noClosedForm);
        List<Formula> atoms = new ArrayList<>();
        Polynomial<Formula> rest = monic;
        for (int position : positions) {
            Atom.Range range = symbols.isEmpty()
                            && value(position, new Valuation(Map.of(), 64)).isReal()
                    ? Atom.Range.REAL
                    : Atom.Range.COMPLEX;
            atoms.add(field.atom(new Atom.Algebraic(
                    () -> name.apply(position),
                    rest,
                    monic,
                    range,
                    () -> conjugate(position, positions).map(atoms::get),
                    point -> value(position, point))));
            rest = rest.quotient(Polynomial.vanishingAt(field, atoms.get(atoms.size() - 1)));
        }
        return atoms;
    }

    /** Where among the roots of a numeric factor the conjugate of one is. */
    private Optional<Integer> conjugate(int position, List<Integer> positions) {
        return !symbols.isEmpty()
                ? Optional.empty()
                : Optional.of(theOnly(
                        Vectors.of(positions.size(), k -> k),
                        (k, point) -> point.domain()
                                .subtract(
                                        value(positions.get(k), point),
                                        value(position, point).conjugate())));
    }

    /** The one candidate whose distance from some number is zero, which is found when all the others are seen not to be. */
    private static <C> C theOnly(List<C> candidates, BiFunction<C, Valuation, Numeric> distance) {
        return Precision.raise(64, 1 << 16, bits -> {
            Valuation point = new Valuation(Map.of(), bits);
            List<C> near = candidates.stream()
                    .distinct()
                    .filter(candidate -> !point.domain().isNonZero(distance.apply(candidate, point)))
                    .toList();
            if (near.size() > 1) {
                throw new ImpreciseException("tell the eigenvalues apart");
            }
            return near.get(0);
        });
    }

    private ComplexBall value(int position, Valuation point) {
        return values.computeIfAbsent(
                        point.pointOf(symbols),
                        key -> Eigenvalues.of(characteristic()
                                .map(RationalField.RATIONALS, c -> Rational.required(point.of(c), "the eigenvalues"))))
                .get(position)
                .apply(point.domain().precision());
    }

    /** The eigenvalues with their multiplicities, in no particular order, if all have formulas. */
    public List<Formula> eigenvalues() {
        if (!symbols.isEmpty() && factors.get().keySet().stream().anyMatch(factor -> factor.degree() > 2)) {
            throw noClosedForm();
        }
        return factors.get().entrySet().stream()
                .flatMap(factor -> rootsOf(factor.getKey().monic()).stream()
                        .flatMap(root -> Collections.nCopies(factor.getValue(), root).stream()))
                .toList();
    }

    /** One eigenvalue of a generator, whose first ones are 0, in the order of {@link Eigenvalues}. */
    public Formula eigenvalue(int position) {
        if (position < zeros()) {
            return field.zero();
        }
        List<Formula> all = eigenvalues();
        if (symbols.isEmpty()) {
            return theOnly(all, (root, point) -> point.domain().subtract(point.of(root), value(position, point)));
        }
        if (!all.stream().allMatch(field::isReal)) {
            return byRealParts().get(position);
        }
        List<Formula> sorted =
                new ArrayList<>(all.stream().filter(root -> !field.isZero(root)).toList());
        for (int done = 0; done <= position - zeros(); done++) {
            for (int k = done + 1; k < sorted.size(); k++) {
                sorted.set(k, field.min(sorted.get(k), sorted.set(done, field.max(sorted.get(done), sorted.get(k)))));
            }
        }
        return sorted.get(position - zeros());
    }

    /** The eigenvalues in order, if it is proved which are complex and how their real parts lie. */
    private List<Formula> byRealParts() {
        List<List<Formula>> parts = new ArrayList<>();
        factors.get().forEach((factor, multiplicity) -> {
            List<Formula> pair = rootsOf(factor.monic());
            boolean complex =
                    factor.degree() == 2 && field.sign(factor.monic().at(centre(factor.monic()))) == Sign.POSITIVE;
            for (int k = 0; k < pair.size(); k++) {
                parts.addAll(Collections.nCopies(
                        multiplicity, List.of(complex ? centre(factor.monic()) : pair.get(k), pair.get(k))));
            }
        });
        parts.sort((a, b) -> {
            Sign order = field.sign(field.subtract(b.get(0), a.get(0)));
            boolean conjugates = order == Sign.ZERO
                    && (a.equals(b) || field.add(a.get(1), b.get(1)).equals(field.add(a.get(0), b.get(0))));
            if (!conjugates && order != Sign.POSITIVE && order != Sign.NEGATIVE) {
                throw noClosedForm();
            }
            return conjugates ? 0 : order == Sign.POSITIVE ? 1 : -1;
        });
        return Vectors.map(parts, part -> part.get(1));
    }

    private static UndecidedException noClosedForm() {
        return new UndecidedException(
                "the eigenvalues have no closed form here. Give the symbols values with --set NAME=VALUE, and the time too, to get proved digits");
    }
}
