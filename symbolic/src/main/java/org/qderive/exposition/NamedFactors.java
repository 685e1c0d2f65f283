package org.qderive.exposition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Terms;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;

/** Writes formulas through the factors that a derivation has given names. The latest name is tried first. */
final class NamedFactors {
    private record Named(Expr name, Formula value) {}

    private final FormulaField field;
    private final FormulaWriter writer;
    private final Deque<Named> names = new ArrayDeque<>();

    NamedFactors(FormulaField field, FormulaWriter writer) {
        this.field = field;
        this.writer = writer;
    }

    /** Takes a name, unless its value is too plain to be worth one. */
    void define(Expr name, Formula value) {
        if (!value.symbols().isEmpty() && degree(value) + value.size() > 3) {
            names.addFirst(new Named(name, value));
        }
    }

    Expr write(Formula formula) {
        List<Expr> terms = new ArrayList<>();
        Terms.groupedBy(field, formula, atom -> atom.isExponential() || atom.meaning() instanceof Atom.Unknown)
                .forEach((key, coefficient) -> terms.add(Phrasing.times(abbreviated(coefficient), writer.write(key))));
        return terms.size() < 2
                ? abbreviated(formula)
                : Phrasing.shorter(Phrasing.positivesFirst(terms), abbreviated(formula));
    }

    private Expr abbreviated(Formula formula) {
        Expr before = Expr.of(1);
        Expr after = Expr.of(1);
        Formula rest = formula;
        for (Named named : names) {
            for (int power : new int[] {-2, -1, 1}) {
                Formula factor = field.pow(named.value, power);
                Formula candidate = field.divide(rest, factor);
                // A difference such as μ̂ − λ̂ is worth naming even if that leaves its denominator behind.
                int saved = named.name.is(Operator.ADD)
                        ? named.value.numerator().totalDegree()
                                - named.value.denominator().totalDegree()
                        : degree(named.value);
                if (saved > 0 && degree(rest) - degree(candidate) >= saved * Math.abs(power)) {
                    Expr taken =
                            power > 0 ? named.name : Expr.of(Operator.DIVIDE, Expr.of(1), named.name.raisedTo(-power));
                    before = named.name.is(Operator.ADD) ? before : Phrasing.times(taken, before);
                    after = named.name.is(Operator.ADD) ? Phrasing.times(after, taken) : after;
                    rest = candidate;
                    break;
                }
            }
        }
        return Phrasing.shorter(
                writer.write(formula), Phrasing.times(Phrasing.times(before, writer.write(rest)), after));
    }

    private static int degree(Formula formula) {
        return formula.numerator().totalDegree() + formula.denominator().totalDegree();
    }

    FormulaWriter writer() {
        return writer;
    }
}
