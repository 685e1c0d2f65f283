package org.qderive.paper;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.qderive.failure.BadInputException;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.math.algebra.Polynomial;
import org.qderive.paper.reading.Mention;
import org.qderive.study.Study;

/** A model with the values that a caption or a sentence gives to its names, and to the paper's names for expressions in those. */
final class Setting {
    private Setting() {}

    /** Whether an equation gives a value to one of the model's names that is no formula in the others. */
    static boolean isDirect(Study study, Expr equation) {
        return equation.operand(0) instanceof Expr.Variable name
                && study.vocabulary().names().contains(name.name())
                && study.definitions().stream()
                        .noneMatch(given -> given.operand(0).equals(name)
                                && !given.operand(1).freeNames().isEmpty());
    }

    /** The model in which some equations hold. One such as λ/μ = 0.8 is solved for a symbol that is still free. */
    static Study of(Study study, List<Expr> equations) {
        Map<String, Expr> values = new LinkedHashMap<>();
        equations.stream()
                .filter(equation -> isDirect(study, equation))
                .forEach(equation -> values.put(ExprPrinter.print(equation.operand(0)), equation.operand(1)));
        Study set = values.isEmpty() ? study : study.with(values);
        for (Expr equation : equations.stream()
                .filter(equation -> !isDirect(study, equation))
                .toList()) {
            FormulaField field = set.field();
            Formula gap = field.subtract(
                    set.names().value(equation.operand(0)), set.names().value(equation.operand(1)));
            if (!field.isZero(gap)) {
                Atom symbol = gap.symbols().stream()
                        .filter(atom -> !atom.isWholeSymbol()
                                && gap.isRationalInSymbols()
                                && field.in(atom, gap.numerator()).degree() == 1)
                        .min(Comparator.comparing((Atom atom) -> !atom.name().startsWith("lambda"))
                                .thenComparing(Atom::name))
                        .orElseThrow(() -> new BadInputException(
                                "no symbol of the model is free to make " + Mention.print(equation)));
                Polynomial<Formula> line = field.in(symbol, gap.numerator());
                set = set.with(Map.of(symbol.name(), field.write(line.linearRoot())));
            }
        }
        return set;
    }
}
