package org.qderive.exposition;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Typesetter;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.linear.Factored;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;

/** Sets polynomials, and matrices and products of them, within the room that a page has. */
public record Polynomials(Author author, FormulaField field, FormulaWriter writer) {
    private static final int PENCIL_STATES = 5;
    private static final Box ELLIPSIS = new Box.Glyph(Box.Role.SIGN, "⋯");

    /** The entries of A(z), if they fit the page. */
    public Optional<Box> pencil(int n, Supplier<List<List<Polynomial<Formula>>>> transpose) {
        return Optional.of(transpose)
                .filter(small -> n <= PENCIL_STATES)
                .map(Supplier::get)
                .<Box>map(pencil -> new Box.Grid(Vectors.of(
                        n, i -> Vectors.of(n, j -> polynomial(pencil.get(j).get(i))))))
                .filter(matrix -> matrix.width() < Statements.MATRIX_WIDTH);
    }

    /** A polynomial as the product of its factors. */
    public Box product(Factored factored, String variable) {
        List<Box> factors = new ArrayList<>();
        factored.powers().forEach((factor, power) -> {
            Box base = field.isZero(factor.coefficient(0))
                    ? polynomial(factor, variable)
                    : Box.bracketed(polynomial(factor, variable));
            factors.add(power == 1 ? base : new Box.Scripts(base, Box.EMPTY, Typesetter.figure(power.toString())));
        });
        Expr content = writer.write(factored.content());
        Expr size = content.is(Operator.NEGATE) ? content.operand(0) : content;
        if (!size.equals(Expr.of(1))) {
            factors.add(0, size.is(Operator.ADD) ? Box.bracketed(author.set(size)) : author.set(size));
        }
        return Box.row(content.is(Operator.NEGATE) ? Typesetter.MINUS : Box.EMPTY, Box.join(factors, Typesetter.TIMES));
    }

    public Expr inZ(Polynomial<Formula> polynomial) {
        return writer.write(polynomial, Expr.name("z"));
    }

    /** A polynomial in z: whole if it fits, and else its outer terms around an ellipsis. */
    public Box polynomial(Polynomial<Formula> polynomial) {
        return polynomial(polynomial, "z");
    }

    private Box polynomial(Polynomial<Formula> polynomial, String variable) {
        Function<Polynomial<Formula>, Expr> written = part -> writer.write(part, Expr.name(variable));
        if (polynomial.coefficients().stream().mapToInt(Formula::size).sum() < Statements.PRINTED_LENGTH) {
            Expr whole = written.apply(polynomial);
            if (Phrasing.length(whole) <= Statements.PRINTED_LENGTH) {
                return author.set(whole);
            }
        }
        Box top = author.set(
                written.apply(Polynomial.constant(field, polynomial.leading()).shift(polynomial.degree())));
        int lowest = IntStream.range(0, polynomial.degree())
                .filter(k -> !field.isZero(polynomial.coefficient(k)))
                .findFirst()
                .orElse(0);
        Expr bottom = written.apply(
                Polynomial.constant(field, polynomial.coefficient(lowest)).shift(lowest));
        boolean negative = bottom.is(Operator.NEGATE);
        return Box.row(
                top,
                Box.operator("+"),
                ELLIPSIS,
                Box.operator(negative ? "−" : "+"),
                author.set(negative ? bottom.operand(0) : bottom));
    }
}
