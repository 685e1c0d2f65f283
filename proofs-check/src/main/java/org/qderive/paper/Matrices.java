package org.qderive.paper;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.paper.reading.Mention;

/** Sums, products and determinants of matrices that are written out, entry by entry. */
final class Matrices {
    private static final int DETERMINANT_LIMIT = 6;

    private Matrices() {}

    static boolean is(Expr expression) {
        return Mention.of(expression)
                .filter(mention -> mention.stem().equals(Mention.MATRIX)
                        && !mention.arguments().isEmpty())
                .isPresent();
    }

    static List<List<Expr>> rows(Expr matrix) {
        int width = ((Expr.Literal) matrix.operand(0)).value().numerator().intValue();
        return Vectors.of(
                (matrix.operands().size() - 1) / width,
                i -> matrix.operands().subList(1 + i * width, 1 + (i + 1) * width));
    }

    private static Expr of(int height, int width, BiFunction<Integer, Integer, Expr> entry) {
        return new Mention(
                        Mention.MATRIX,
                        List.of(Expr.of(width)),
                        0,
                        Vectors.of(height * width, k -> entry.apply(k / width, k % width)))
                .expression();
    }

    private static Expr map(Expr matrix, UnaryOperator<Expr> change) {
        List<List<Expr>> rows = rows(matrix);
        return of(
                rows.size(),
                rows.get(0).size(),
                (i, j) -> change.apply(rows.get(i).get(j)));
    }

    static Expr transposed(Expr matrix) {
        List<List<Expr>> rows = rows(matrix);
        return of(rows.get(0).size(), rows.size(), (i, j) -> rows.get(j).get(i));
    }

    /** An operation, worked out if a matrix is among its operands. An equation becomes those of the entries. */
    static Expr apply(Operator operator, List<Expr> operands) {
        if (operands.stream().noneMatch(Matrices::is)) {
            return operator == Operator.ADD || operator == Operator.MULTIPLY
                    ? Expr.joined(operator, operands)
                    : new Expr.Operation(operator, operands);
        }
        Expr first = operands.get(0);
        return switch (operator) {
            case ADD ->
                operands.stream()
                        .reduce((a, b) -> entrywise(Operator.ADD, a, b))
                        .orElseThrow();
            case NEGATE -> map(first, Expr::negated);
            case MULTIPLY -> operands.stream().reduce(Matrices::times).orElseThrow();
            case ABS -> determinant(rows(first));
            case EQUAL -> {
                Expr equations = entrywise(
                        operator,
                        first,
                        operands.get(1).equals(Expr.of(0)) ? map(first, entry -> Expr.of(0)) : operands.get(1));
                yield Expr.joined(
                        Operator.AND,
                        equations.operands().subList(1, equations.operands().size()));
            }
            default -> {
                if (operator != Operator.DIVIDE || is(operands.get(1))) {
                    throw new BadInputException("matrices are only added, multiplied and transposed");
                }
                yield map(first, entry -> Expr.of(operator, entry, operands.get(1)));
            }
        };
    }

    private static BadInputException misfit() {
        return new BadInputException("the sizes of its matrices do not fit");
    }

    private static Expr entrywise(Operator operator, Expr a, Expr b) {
        if (!is(a)
                || !is(b)
                || a.operands().size() != b.operands().size()
                || !a.operand(0).equals(b.operand(0))) {
            throw misfit();
        }
        return of(
                rows(a).size(),
                rows(a).get(0).size(),
                (i, j) ->
                        Expr.of(operator, rows(a).get(i).get(j), rows(b).get(i).get(j)));
    }

    private static Expr times(Expr a, Expr b) {
        if (!is(a) || !is(b)) {
            return is(a)
                    ? times(b, a)
                    : is(b) ? map(b, entry -> Expr.product(List.of(a, entry))) : Expr.product(List.of(a, b));
        }
        List<List<Expr>> left = rows(a);
        List<List<Expr>> right = rows(b);
        if (left.get(0).size() != right.size()) {
            throw misfit();
        }
        Expr product = of(
                left.size(),
                right.get(0).size(),
                (i, j) -> Expr.sum(Vectors.of(
                        right.size(),
                        k -> Expr.product(
                                List.of(left.get(i).get(k), right.get(k).get(j))))));
        return product.operands().size() == 2 ? product.operand(1) : product;
    }

    private static Expr determinant(List<List<Expr>> rows) {
        if (rows.size() > DETERMINANT_LIMIT
                || (!rows.isEmpty() && rows.size() != rows.get(0).size())) {
            throw new BadInputException(
                    "a determinant needs a square matrix of at most " + DETERMINANT_LIMIT + " rows");
        }
        return rows.isEmpty()
                ? Expr.of(1)
                : Expr.sum(Vectors.of(
                        rows.size(),
                        j -> LinearTerm.product(List.of(
                                Expr.of(j % 2 == 0 ? 1 : -1),
                                rows.get(0).get(j),
                                determinant(Vectors.map(
                                        rows.subList(1, rows.size()),
                                        row -> Vectors.concat(row.subList(0, j), row.subList(j + 1, row.size()))))))));
    }
}
