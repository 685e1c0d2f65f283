package org.qderive.family.lattice.solver;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.family.lattice.Piece;
import org.qderive.family.lattice.Shape;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.MultivariatePolynomial;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** That a function of the state is at most factor·(1 + height)^degree in absolute value. */
public record Majorant<T>(T factor, int degree) {
    /**
     * One for a sum of pieces.
     *
     * @throws UndecidedException if none is found
     */
    public static <T> Majorant<T> of(List<Piece> function, List<String> coordinates, Evaluator<T> evaluator) {
        return function.stream()
                .map(piece -> new Bounds<>(piece, coordinates, evaluator).whole())
                .reduce(new Majorant<>(evaluator.domain().zero(), 0), (a, b) -> a.plus(b, evaluator.domain()));
    }

    private Majorant<T> plus(Majorant<T> other, Domain<T> domain) {
        return new Majorant<>(domain.add(factor, other.factor), Math.max(degree, other.degree));
    }

    private Majorant<T> times(Majorant<T> other, Domain<T> domain) {
        return new Majorant<>(domain.multiply(factor, other.factor), degree + other.degree);
    }

    private record Bounds<T>(Piece piece, List<String> coordinates, Evaluator<T> evaluator) {
        private Domain<T> domain() {
            return evaluator.domain();
        }

        /** Since x² + 1 ≥ 2|x|, a bound needs no sign. */
        private Majorant<T> constant(T value) {
            Sign sign = domain().sign(value);
            return new Majorant<>(
                    sign.implies(Sign.NON_NEGATIVE)
                            ? value
                            : sign == Sign.NEGATIVE
                                    ? domain().negate(value)
                                    : domain().add(
                                                    domain().squaredModulus(value)
                                                            .orElseThrow(),
                                                    domain().one()),
                    0);
        }

        private UndecidedException unbounded(Expr part) {
            return new UndecidedException(Text.quote(ExprPrinter.print(part))
                    + " is not shown to grow at most like a power of the variables, so its mean has no proved digits");
        }

        private boolean isAtMostOne(T value) {
            return domain().sign(domain().subtract(domain().one(), constant(value).factor))
                    .implies(Sign.NON_NEGATIVE);
        }

        Majorant<T> whole() {
            return piece.span()
                    .map(span -> {
                        Shape<T> shape = Shape.of(piece, coordinates, evaluator);
                        if (!isAtMostOne(shape.ratio()) || !piece.polyhedron().implies(span.low())) {
                            throw unbounded(piece.value());
                        }
                        MultivariatePolynomial<T> tail = shape.above().tail(span.index(), shape.ratio());
                        return Stream.concat(Stream.of(span.low()), span.high().map(high -> high.plus(1)).stream())
                                .map(end -> polynomial(tail.substitute(Map.of(span.index(), end))))
                                .reduce((a, b) -> a.plus(b, domain()))
                                .orElseThrow()
                                .times(reciprocal(shape.below(), piece.value()), domain());
                    })
                    .orElseGet(() -> of(piece.value()));
        }

        private Majorant<T> polynomial(MultivariatePolynomial<T> polynomial) {
            return new Majorant<>(
                    domain().sum(polynomial.terms().values().stream()
                            .map(c -> constant(c).factor)
                            .toList()),
                    polynomial.degree());
        }

        /** The values of a polynomial at the apexes of the polyhedron's cones, if it does not fall from there. */
        private List<T> least(MultivariatePolynomial<T> polynomial, Expr part) {
            return piece.polyhedron()
                    .cones()
                    .map(cone -> polynomial.substitute(cone.point()))
                    .map(shifted -> {
                        if (shifted.terms().entrySet().stream()
                                .anyMatch(term -> !term.getKey().isEmpty()
                                        && !domain().sign(term.getValue()).implies(Sign.NON_NEGATIVE))) {
                            throw unbounded(part);
                        }
                        return shifted.coefficient(List.of());
                    })
                    .toList();
        }

        private Majorant<T> reciprocal(MultivariatePolynomial<T> divisor, Expr part) {
            List<T> least = least(divisor, part);
            if (least.stream().anyMatch(value -> domain().sign(value) != Sign.POSITIVE)) {
                throw unbounded(part);
            }
            return new Majorant<>(domain().sum(Vectors.map(least, value -> domain().divide(domain().one(), value))), 0);
        }

        private Shape<T> shape(Expr part) {
            return Shape.of(
                    new Piece(piece.phase(), piece.polyhedron(), part, Optional.empty()), coordinates, evaluator);
        }

        private boolean varies(Expr part) {
            return !Collections.disjoint(part.freeNames(), coordinates);
        }

        private Majorant<T> of(Expr part) {
            if (!varies(part)) {
                return constant(evaluator.value(part));
            }
            if (part.isCondition() || part instanceof Expr.Variable) {
                return new Majorant<>(domain().one(), part.isCondition() ? 0 : 1);
            }
            if (!(part instanceof Expr.Operation operation)) {
                throw unbounded(part);
            }
            return switch (operation.operator()) {
                case ADD, NEGATE, ABS, MIN, MAX, IF ->
                    part.operands().stream()
                            .map(this::of)
                            .reduce((a, b) -> a.plus(b, domain()))
                            .orElseThrow();
                case MULTIPLY ->
                    part.operands().stream()
                            .map(this::of)
                            .reduce((a, b) -> a.times(b, domain()))
                            .orElseThrow();
                case DIVIDE -> of(part.operand(0)).times(inverse(part.operand(1), part), domain());
                case SIN, COS -> constant(domain().one());
                case SQRT -> of(part.operand(0)).plus(constant(domain().one()), domain());
                case POWER ->
                    !varies(part.operand(1))
                            ? power(part)
                            : part.operand(1).is(Operator.NEGATE)
                                    ? inverse(
                                            Expr.of(
                                                    Operator.POWER,
                                                    part.operand(0),
                                                    part.operand(1).operand(0)),
                                            part)
                                    : falling(part, part.operand(0), part.operand(1));
                case EXP ->
                    falling(
                            part,
                            Expr.of(Operator.EXP, Expr.of(-1)),
                            part.operand(0).negated());
                default -> throw unbounded(part);
            };
        }

        private Majorant<T> inverse(Expr divisor, Expr part) {
            if (!varies(divisor)) {
                return of(Expr.of(Operator.DIVIDE, Expr.of(1), divisor));
            }
            if (divisor.is(Operator.POWER) && varies(divisor.operand(1))) {
                return falling(part, Expr.of(Operator.DIVIDE, Expr.of(1), divisor.operand(0)), divisor.operand(1));
            }
            return polynomial(shape(divisor).below())
                    .times(reciprocal(shape(divisor).above(), part), domain());
        }

        private Majorant<T> power(Expr part) {
            Rational exponent = domain().rational(evaluator.value(part.operand(1)))
                    .filter(e -> e.signum() >= 0 && e.ceiling().bitLength() < 8)
                    .orElseThrow(() -> unbounded(part));
            Majorant<T> base = exponent.isInteger()
                    ? of(part.operand(0))
                    : of(part.operand(0)).plus(constant(domain().one()), domain());
            return Collections.nCopies(exponent.ceiling().intValue(), base).stream()
                    .reduce(constant(domain().one()), (a, b) -> a.times(b, domain()));
        }

        /** A base of at most 1 in absolute value, to a power that does not fall. */
        private Majorant<T> falling(Expr part, Expr base, Expr exponent) {
            if (varies(base)
                    || !isAtMostOne(evaluator.value(base))
                    || shape(exponent).below().degree() > 0) {
                throw unbounded(part);
            }
            return new Majorant<>(
                    domain().sum(Vectors.map(
                            least(shape(exponent).above(), part),
                            low -> domain().sign(low).implies(Sign.NON_NEGATIVE)
                                    ? domain().one()
                                    : domain().power(constant(evaluator.value(base)).factor, low))),
                    0);
        }
    }
}
