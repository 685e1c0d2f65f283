package org.qderive.family.lattice;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Field;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.MultivariatePolynomial;
import org.qderive.math.number.Rational;

/** A rate, or another function of whole numbers, as a quotient of polynomials times ratio^index. */
public record Shape<T>(MultivariatePolynomial<T> above, MultivariatePolynomial<T> below, T ratio) {
    private static final int DEGREE_LIMIT = 64;

    /**
     * The shape of a piece in some names, and in its index.
     *
     * @throws UndecidedException if it has none
     */
    public static <T> Shape<T> of(Piece piece, Collection<String> names, Evaluator<T> constants) {
        Optional<String> index = piece.span().map(Piece.Span::index);
        Shape<T> shape = new Reader<>(
                        Stream.concat(names.stream(), index.stream()).collect(Collectors.toSet()), index, constants)
                .read(piece.value());
        if (index.filter(k -> shape.below.terms().keySet().stream().anyMatch(monomial -> monomial.contains(k)))
                .isPresent()) {
            throw unusual(piece.value());
        }
        return shape;
    }

    public boolean isPolynomial() {
        return below.degree() <= 0;
    }

    private static UndecidedException unusual(Expr part) {
        return new UndecidedException(
                Text.quote(ExprPrinter.print(part))
                        + " is no quotient of polynomials in the variables, nor a polynomial in an index k times a power a^k,"
                        + " and a model with several unbounded variables, symbolic sizes or jumps of unbounded size needs one. Bound the variables, or give the sizes values");
    }

    private Shape<T> times(Shape<T> other) {
        return new Shape<>(
                        above.multiply(other.above),
                        below.multiply(other.below),
                        above.field().multiply(ratio, other.ratio))
                .plain();
    }

    private Shape<T> reciprocal() {
        return new Shape<>(below, above, above.field().divide(above.field().one(), ratio)).plain();
    }

    /** The sum over a span, as a function of the other names. */
    Shape<T> summed(Optional<Piece.Span> span, Domain<T> domain) {
        return span.map(range -> {
                    MultivariatePolynomial<T> tail = above.tail(range.index(), ratio);
                    Function<Affine, MultivariatePolynomial<T>> from = first -> {
                        if (!first.isConstant() && !ratio.equals(domain.one())) {
                            throw new UndecidedException(
                                    "the probabilities of a geometric family that ends with the state are not shown to sum to at most 1");
                        }
                        return tail.substitute(Map.of(range.index(), first))
                                .scale(domain.power(ratio, domain.of(first.constant())));
                    };
                    return new Shape<>(
                            range.high()
                                    .map(high -> from.apply(range.low())
                                            .add(from.apply(high.plus(1)).scale(domain.of(-1))))
                                    .orElseGet(() -> from.apply(range.low())),
                            below,
                            domain.one());
                })
                .orElse(this);
    }

    /** With 1 for a constant denominator. */
    private Shape<T> plain() {
        Field<T> field = above.field();
        return below.degree() > 0
                ? this
                : new Shape<>(
                        above.scale(field.divide(field.one(), below.coefficient(List.of()))),
                        MultivariatePolynomial.constant(field, field.one()),
                        ratio);
    }

    /** The sum, over the index from one value on, of this function times a polynomial. Two such sums differ by the terms between them even where they diverge. */
    public T sumFrom(
            Domain<T> domain, String index, long first, MultivariatePolynomial<T> weight, Function<String, T> point) {
        T sum = above.multiply(weight)
                .tail(index, ratio)
                .at(name -> name.equals(index) ? domain.of(first) : point.apply(name));
        return domain.divide(domain.multiply(sum, domain.power(ratio, domain.of(first))), below.at(point));
    }

    private record Reader<T>(Set<String> names, Optional<String> index, Evaluator<T> constants) {
        private Shape<T> of(MultivariatePolynomial<T> polynomial, T ratio) {
            return new Shape<>(
                    polynomial,
                    MultivariatePolynomial.constant(
                            constants.domain(), constants.domain().one()),
                    ratio);
        }

        private boolean varies(Expr part) {
            return !Collections.disjoint(part.freeNames(), names);
        }

        Shape<T> read(Expr part) {
            Domain<T> domain = constants.domain();
            if (!varies(part)) {
                return of(MultivariatePolynomial.constant(domain, constants.value(part)), domain.one());
            }
            if (part instanceof Expr.Variable name) {
                return of(MultivariatePolynomial.of(domain, Affine.of(name.name())), domain.one());
            }
            if (!(part instanceof Expr.Operation operation)) {
                throw unusual(part);
            }
            return switch (operation.operator()) {
                case NEGATE -> read(part.operand(0)).times(read(Expr.of(-1)));
                case MULTIPLY ->
                    part.operands().stream()
                            .map(this::read)
                            .reduce(Shape::times)
                            .orElseThrow();
                case DIVIDE -> read(part.operand(0)).times(read(part.operand(1)).reciprocal());
                case ADD ->
                    part.operands().stream()
                            .map(this::read)
                            .reduce((a, b) -> sum(a, b, part))
                            .orElseThrow();
                case POWER -> varies(part.operand(1)) ? geometric(part) : power(part);
                default -> throw unusual(part);
            };
        }

        private Shape<T> sum(Shape<T> a, Shape<T> b, Expr part) {
            if (!a.ratio.equals(b.ratio)) {
                throw unusual(part);
            }
            return a.below.equals(b.below)
                    ? new Shape<>(a.above.add(b.above), a.below, a.ratio)
                    : new Shape<>(
                            a.above.multiply(b.below).add(b.above.multiply(a.below)),
                            a.below.multiply(b.below),
                            a.ratio);
        }

        private Shape<T> power(Expr part) {
            int exponent = constants
                    .domain()
                    .rational(constants.value(part.operand(1)))
                    .filter(e -> e.isInteger() && e.abs().compareTo(Rational.of(DEGREE_LIMIT)) <= 0)
                    .orElseThrow(() -> unusual(part))
                    .numerator()
                    .intValue();
            Shape<T> base = read(part.operand(0));
            return Collections.nCopies(Math.abs(exponent), exponent < 0 ? base.reciprocal() : base).stream()
                    .reduce(read(Expr.of(1)), Shape::times);
        }

        private Shape<T> geometric(Expr part) {
            Shape<T> exponent = read(part.operand(1));
            List<String> k = index.stream().toList();
            if (varies(part.operand(0))
                    || k.isEmpty()
                    || exponent.below.degree() > 0
                    || !exponent.ratio.equals(constants.domain().one())
                    || !List.of(k, List.of()).containsAll(exponent.above.terms().keySet())) {
                throw unusual(part);
            }
            Domain<T> domain = constants.domain();
            T base = constants.value(part.operand(0));
            return of(
                    MultivariatePolynomial.constant(domain, domain.power(base, exponent.above.coefficient(List.of()))),
                    domain.power(base, exponent.above.coefficient(k)));
        }
    }
}
