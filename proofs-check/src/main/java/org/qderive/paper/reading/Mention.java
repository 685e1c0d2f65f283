package org.qderive.paper.reading;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;

/**
 * A name as an author writes it, such as G_j'(z). Within an expression it is a quantity of a name that no model has, and a bare
 * letter is a variable.
 *
 * @param stem the letter, with its accents as in {@code lambda_hat}
 * @param indices a run of letters and digits, as in P_{n0}, is one index until something is known to take more
 */
public record Mention(String stem, List<Expr> indices, int primes, List<Expr> arguments) {
    /** A matrix has its number of columns for an index, and its entries for arguments. */
    public static final String MATRIX = "matrix";

    /** The dot in p_{·m}. */
    public static final Expr ANY = Expr.name("·");

    public static Optional<Mention> of(Expr expression) {
        if (expression instanceof Expr.Variable variable) {
            return Optional.of(new Mention(variable.name(), List.of(), 0, List.of()));
        }
        if (!(expression instanceof Expr.Quantity call) || !call.name().contains("/")) {
            return Optional.empty();
        }
        List<String> parts = List.of(call.name().split("/", -1));
        int count = Integer.parseInt(parts.get(1));
        return Optional.of(new Mention(
                parts.get(0),
                call.operands().subList(0, count),
                Integer.parseInt(parts.get(2)),
                call.operands().subList(count, call.operands().size())));
    }

    public Expr expression() {
        return indices.isEmpty() && primes == 0 && arguments.isEmpty()
                ? Expr.name(stem)
                : new Expr.Quantity(
                        stem + "/" + indices.size() + "/" + primes, Vectors.concat(indices, arguments), List.of());
    }

    /** The name alone, with its indices. */
    public Mention head() {
        return new Mention(stem, indices, 0, List.of());
    }

    /** The subscript, if it is one run of letters and digits. */
    public Optional<String> run() {
        return indices.size() != 1
                ? Optional.empty()
                : indices.get(0) instanceof Expr.Variable variable
                        ? Optional.of(variable.name())
                        : indices.get(0) instanceof Expr.Literal literal
                                ? Optional.of(literal.text())
                                : Optional.empty();
    }

    /** This name with so many indices, if it can be read so: P_{n0} has two, and P_{n+1j} none that is sure. */
    public Optional<Mention> with(int count) {
        return indices.size() == count
                ? Optional.of(this)
                : run().filter(run -> run.length() == count && run.matches("[A-Za-z0-9]+"))
                        .map(run -> new Mention(
                                stem, Vectors.of(count, k -> index(run.substring(k, k + 1))), primes, arguments));
    }

    static Expr index(String run) {
        return run.matches("[0-9]{1,18}") ? new Expr.Literal(Rational.of(Long.parseLong(run)), run) : Expr.name(run);
    }

    /** An expression without the brackets that the reader keeps as sums of one term. */
    public static Expr unbracketed(Expr expression) {
        return expression.is(Operator.ADD) && expression.operands().size() == 1
                ? unbracketed(expression.operand(0))
                : expression.map(Mention::unbracketed);
    }

    /** An expression in the author's names, with every product and bracket written out. */
    public static String print(Expr expression) {
        return ExprPrinter.print(spelt(unbracketed(expression)))
                .replace(" == ", " = ")
                .replace("\"", "")
                .replace("()", "");
    }

    private static Expr spelt(Expr expression) {
        return of(expression)
                .filter(mention -> expression instanceof Expr.Quantity)
                .<Expr>map(mention -> {
                    String below = mention.indices.stream()
                            .map(Mention::print)
                            .collect(Collectors.joining(","))
                            .replace(" ", "");
                    return new Expr.Quantity(
                            mention.stem
                                    + (below.isEmpty() ? "" : below.length() == 1 ? "_" + below : "_{" + below + "}")
                                    + "'".repeat(mention.primes),
                            Vectors.map(mention.arguments, Mention::spelt),
                            List.of());
                })
                .orElseGet(() -> expression.map(Mention::spelt));
    }
}
