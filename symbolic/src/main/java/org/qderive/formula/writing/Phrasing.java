package org.qderive.formula.writing;

import java.util.Comparator;
import java.util.List;
import org.qderive.formula.Atom;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;

/** Small choices in how an expression is written, none of which changes its value. */
public final class Phrasing {
    private Phrasing() {}

    public static int length(Expr expression) {
        if (expression instanceof Expr.Literal literal) {
            return literal.text().length();
        }
        if (!(expression instanceof Expr.Operation)) {
            return 2;
        }
        int brackets = expression.is(Operator.ADD)
                ? 0
                : (int) expression.operands().stream()
                        .filter(operand -> operand.is(Operator.ADD))
                        .count();
        return expression.operands().stream().mapToInt(Phrasing::length).sum()
                + expression.operands().size()
                - 1
                + 2 * brackets;
    }

    /** The shorter of two ways to write one thing; the first if they tie. */
    public static Expr shorter(Expr first, Expr second) {
        return length(second) < length(first) ? second : first;
    }

    /** A product with any minus in front and any fraction bar outermost. */
    public static Expr times(Expr a, Expr b) {
        if (a.is(Operator.NEGATE) || b.is(Operator.NEGATE)) {
            return (a.is(Operator.NEGATE) ? times(a.operand(0), b) : times(a, b.operand(0))).negated();
        }
        if (a.is(Operator.DIVIDE) && b.is(Operator.DIVIDE)) {
            return Expr.of(Operator.DIVIDE, times(a.operand(0), b.operand(0)), times(a.operand(1), b.operand(1)));
        }
        if (a.is(Operator.DIVIDE)) {
            return Expr.of(Operator.DIVIDE, times(a.operand(0), b), a.operand(1));
        }
        if (b.is(Operator.DIVIDE)) {
            return Expr.of(Operator.DIVIDE, times(a, b.operand(0)), b.operand(1));
        }
        return a.equals(Expr.of(1)) ? b : b.equals(Expr.of(1)) ? a : numberFirst(Expr.product(List.of(a, b)));
    }

    private static Expr numberFirst(Expr product) {
        return Expr.product(product.operands().stream()
                .sorted(Comparator.comparing(factor -> !(factor instanceof Expr.Literal)))
                .toList());
    }

    public static Expr positivesFirst(List<Expr> terms) {
        Expr flat = Expr.sum(terms);
        return flat.is(Operator.ADD)
                ? Expr.sum(flat.operands().stream()
                        .sorted(Comparator.comparing(term -> term.is(Operator.NEGATE)))
                        .toList())
                : flat;
    }

    /** The terms of a polynomial, in the opposite order if that spares a leading minus. */
    static Expr leadingPositive(List<Expr> terms) {
        boolean better =
                terms.get(0).is(Operator.NEGATE) && !terms.get(terms.size() - 1).is(Operator.NEGATE);
        return Expr.sum(better ? Vectors.of(terms.size(), k -> terms.get(terms.size() - 1 - k)) : terms);
    }

    /** Takes a minus into a polynomial in z or into a lone difference, and tells whether there was one. */
    static boolean absorbMinus(List<Expr> factors, boolean noDenominator) {
        for (int k = 0; k < factors.size(); k++) {
            Expr factor = factors.get(k);
            if (factor.is(Operator.ADD) && factor.operands().stream().anyMatch(term -> term.is(Operator.NEGATE))) {
                List<Expr> terms = Vectors.map(factor.operands(), Expr::negated);
                boolean inZ = factor.freeNames().contains(Atom.VARIABLE);
                if (inZ || (noDenominator && factors.size() == 1)) {
                    factors.set(k, inZ ? leadingPositive(terms) : positivesFirst(terms));
                    return true;
                }
            }
        }
        return false;
    }
}
