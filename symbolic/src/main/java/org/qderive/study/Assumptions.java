package org.qderive.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.qderive.failure.BadInputException;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.number.Sign;
import org.qderive.model.reading.ModelFile;
import org.qderive.model.reading.ModelReader;

/** Puts a model's {@code assume} list, and the need for its rates to be positive, into the region of its symbols. */
final class Assumptions {
    private record Assumption(Text text, Expr condition) {}

    private final FormulaField field;
    private final Set<String> known;
    private final List<Assumption> waiting = new ArrayList<>();
    private final Map<Condition, Expr> asWritten = new HashMap<>();

    Assumptions(ModelFile file, ModelReader<Formula> reading, FormulaField field, Set<String> known) {
        this.field = field;
        this.known = known;
        for (Formula rate : reading.provisos()) {
            if (!field.assume(rate, Sign.POSITIVE)) {
                throw new BadInputException("the rate " + field.describe(rate)
                                + " cannot be positive when the others are. A rate must be zero or more")
                        .at(file.source().origin());
            }
        }
        for (Text text : file.assumptions()) {
            Expr condition = reading.parameters().parse(text);
            if (!condition.isCondition()) {
                throw text.error("an assumption is a condition, such as 'rho < 1'");
            }
            (condition.is(Operator.AND) ? condition.operands() : List.of(condition))
                    .forEach(part -> waiting.add(new Assumption(text, part)));
        }
        applyTo(Set.of(), reading.evaluator());
        field.region().sample();
    }

    /** Takes up the assumptions that speak only of the model's names and these further ones. */
    void applyTo(Set<String> further, Evaluator<Formula> evaluator) {
        for (Assumption assumption : waiting) {
            if (assumption.condition.freeNames().stream()
                    .allMatch(name -> known.contains(name) || further.contains(name))) {
                assumption.text.blame(() -> suppose(assumption.condition, evaluator));
            }
        }
        waiting.removeIf(assumption -> known.containsAll(assumption.condition.freeNames()));
    }

    private Expr suppose(Expr condition, Evaluator<Formula> evaluator) {
        Operator operator = ((Expr.Operation) condition).operator();
        boolean comparison = condition.isComparison();
        Formula value = comparison
                ? field.subtract(evaluator.value(condition.operand(0)), evaluator.value(condition.operand(1)))
                : evaluator.value(condition);
        if (operator == Operator.EQUAL && !value.symbols().isEmpty()) {
            throw new BadInputException(
                    "an equation cannot be assumed. Solve it for one name, and define that under 'parameters'");
        }
        List<Condition> before = field.region().conditions();
        if (!field.suppose(value, comparison ? operator.sign() : Sign.POSITIVE)) {
            String figures = condition.freeNames().stream()
                    .filter(name -> evaluator.value(Expr.name(name)).symbols().isEmpty())
                    .map(name -> " " + name + " is " + field.describe(evaluator.value(Expr.name(name))) + ".")
                    .collect(Collectors.joining());
            throw new BadInputException("the assumption " + Text.quote(ExprPrinter.print(condition)) + " cannot hold."
                    + figures + " Change the values or the assumption");
        }
        field.region().conditions().stream()
                .filter(added -> !before.contains(added))
                .forEach(added -> asWritten.put(added, condition));
        return condition;
    }

    List<Expr> written() {
        FormulaWriter writer = new FormulaWriter(field);
        return field.region().conditions().stream()
                .map(condition -> asWritten.containsKey(condition) ? asWritten.get(condition) : writer.write(condition))
                .distinct()
                .toList();
    }
}
