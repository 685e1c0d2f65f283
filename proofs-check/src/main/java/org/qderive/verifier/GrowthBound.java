package org.qderive.verifier;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.family.lattice.Piece;
import org.qderive.family.lattice.Shape;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Text;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.MultivariatePolynomial;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** That a function of the state is at most factor·(1 + the sum of the coordinates)^degree in absolute value. */
record GrowthBound(Interval factor, int degree) {
    private static final int POWER_LIMIT = 127;

    /** Works out such bounds on the polyhedron of one piece. No coordinate is negative there. */
    record On(Piece piece, List<String> coordinates, Evaluator<Interval> names, Intervals field) {
        private static Rejection unbounded(Expr part) {
            return Intervals.unsupported("the mean of " + Text.quote(ExprPrinter.print(part)));
        }

        private GrowthBound constant(Interval value) {
            return new GrowthBound(
                    Interval.at(value.low().abs().max(value.high().abs())), 0);
        }

        private GrowthBound sum(Stream<GrowthBound> terms) {
            return terms.reduce(
                    constant(field.zero()),
                    (a, b) -> new GrowthBound(field.add(a.factor, b.factor), Math.max(a.degree, b.degree)));
        }

        private GrowthBound product(Stream<GrowthBound> factors) {
            return factors.reduce(
                    constant(field.one()),
                    (a, b) -> new GrowthBound(field.multiply(a.factor, b.factor), a.degree + b.degree));
        }

        private GrowthBound of(MultivariatePolynomial<Interval> polynomial) {
            return sum(polynomial.terms().entrySet().stream()
                    .map(term -> new GrowthBound(
                            constant(term.getValue()).factor, term.getKey().size())));
        }

        /** A sum over an index is the difference of two tails, each a polynomial times a power that is at most 1. */
        GrowthBound whole() {
            if (piece.span().isEmpty()) {
                return of(piece.value());
            }
            Piece.Span span = piece.span().get();
            Shape<Interval> term = Shape.of(piece, coordinates, names);
            if (!isAtMostOne(term.ratio()) || !piece.polyhedron().implies(span.low())) {
                throw unbounded(piece.value());
            }
            MultivariatePolynomial<Interval> tail = term.above().tail(span.index(), term.ratio());
            Stream<Affine> ends =
                    Stream.concat(Stream.of(span.low()), span.high().stream().map(last -> last.plus(1)));
            return product(Stream.of(
                    sum(ends.map(end -> of(tail.substitute(Map.of(span.index(), end))))),
                    reciprocal(term.below(), piece.value())));
        }

        private boolean isAtMostOne(Interval value) {
            return constant(value).factor.high().compareTo(BigDecimal.ONE) <= 0;
        }

        private boolean varies(Expr part) {
            return !Collections.disjoint(part.freeNames(), coordinates);
        }

        private Shape<Interval> quotient(Expr part) {
            return Shape.of(new Piece(piece.phase(), piece.polyhedron(), part, Optional.empty()), coordinates, names);
        }

        private GrowthBound of(Expr part) {
            if (!varies(part)) {
                return constant(names.value(part));
            }
            if (!(part instanceof Expr.Operation operation) || part.isCondition()) {
                if (part instanceof Expr.Quantity) {
                    throw unbounded(part);
                }
                return new GrowthBound(field.one(), part.isCondition() ? 0 : 1);
            }
            Stream<GrowthBound> operands = part.operands().stream().map(this::of);
            return switch (operation.operator()) {
                case ADD, NEGATE, ABS, MIN, MAX, IF -> sum(operands);
                case MULTIPLY -> product(operands);
                case SQRT -> sum(Stream.concat(operands, Stream.of(constant(field.one()))));
                case DIVIDE -> product(Stream.of(of(part.operand(0)), inverse(part.operand(1))));
                case POWER -> varies(part.operand(1)) ? geometric(part) : power(part);
                default -> throw unbounded(part);
            };
        }

        private GrowthBound inverse(Expr divisor) {
            if (!varies(divisor)) {
                return constant(field.divide(field.one(), names.value(divisor)));
            }
            return product(Stream.of(
                    of(quotient(divisor).below()), reciprocal(quotient(divisor).above(), divisor)));
        }

        /** A number that a polynomial is not below, if it falls along no edge of a cone. */
        private BigDecimal least(MultivariatePolynomial<Interval> polynomial, Expr part) {
            return piece.polyhedron()
                    .cones()
                    .map(cone -> {
                        Map<List<String>, Interval> terms = new HashMap<>(
                                polynomial.substitute(cone.point()).terms());
                        Interval atApex = Objects.requireNonNullElse(terms.remove(List.<String>of()), field.zero());
                        if (!Interval.all(List.copyOf(terms.values()), Sign.NON_NEGATIVE)) {
                            throw unbounded(part);
                        }
                        return atApex.low();
                    })
                    .min(Comparator.naturalOrder())
                    .orElse(BigDecimal.ONE);
        }

        private GrowthBound reciprocal(MultivariatePolynomial<Interval> divisor, Expr part) {
            BigDecimal least = least(divisor, part);
            if (least.signum() <= 0) {
                throw unbounded(part);
            }
            return constant(field.divide(field.one(), Interval.at(least)));
        }

        /** As x^a ≤ (1 + x)^⌈a⌉. */
        private GrowthBound power(Expr part) {
            Rational exponent = field.rational(names.value(part.operand(1)))
                    .filter(value -> value.signum() >= 0 && value.compareTo(Rational.of(POWER_LIMIT)) <= 0)
                    .orElseThrow(() -> unbounded(part));
            GrowthBound base = sum(Stream.of(of(part.operand(0)), constant(field.of(exponent.isInteger() ? 0 : 1))));
            return product(Collections.nCopies(exponent.ceiling().intValue(), base).stream());
        }

        /** A base of at most 1 in absolute value, to a power that has a lower bound. */
        private GrowthBound geometric(Expr part) {
            if (varies(part.operand(0))
                    || !isAtMostOne(names.value(part.operand(0)))
                    || !quotient(part.operand(1)).isPolynomial()) {
                throw unbounded(part);
            }
            BigDecimal least = least(quotient(part.operand(1)).above(), part).setScale(0, RoundingMode.FLOOR);
            return constant(field.power(
                    constant(names.value(part.operand(0))).factor, Interval.at(least.min(BigDecimal.ZERO))));
        }
    }
}
