package org.qderive.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Condition;
import org.qderive.formula.Conditional;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Proviso;
import org.qderive.formula.sign.Pruning;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.shortform.ShortForm;
import org.qderive.work.Allowance;

/** An expression as a function of one name. That may be a parameter of the model, which is therefore solved anew with a symbol for it. */
final class Freed {
    private static final Expr UNDEFINED = Expr.of(Operator.DIVIDE, Expr.of(1), Expr.of(0));

    final Study study;
    final FormulaField field;
    final Question question;
    final Expr name;
    final Atom symbol;
    private final List<Proviso> provisos = new ArrayList<>();

    Freed(Study outer, Expr.Operation operation) {
        String variable = ExprPrinter.print(operation.operand(1));
        String fresh = Stream.iterate(9, k -> k + 1)
                .map(k -> "u" + k)
                .filter(spare ->
                        !outer.vocabulary().knows(spare) && operation.nodes().noneMatch(Expr.name(spare)::equals))
                .findFirst()
                .orElseThrow();
        boolean own = outer.isParameter(variable);
        name = Expr.name(fresh);
        study = outer.with(own ? Map.of(variable, name) : Map.of());
        field = study.field();
        question = study.ask(own ? operation.operand(0) : operation.operand(0).substitute(Map.of(variable, name)));
        symbol = names().value(name).atoms().first();
    }

    Evaluator<Formula> names() {
        return study.exact(question);
    }

    /** The value of some work, whose provisos are kept. */
    Formula evaluate(Supplier<Formula> work) {
        Conditional found = field.allowance()
                .within(
                        Allowance.FULL,
                        () -> new Pruning(field).of(field.provisos().evaluate(work)));
        provisos.addAll(found.provisos());
        return found.value();
    }

    /** The formula, which may hold the model's roots by their numbers. */
    Formula value() {
        return evaluate(() -> field.relations().expand(names().value(question.expression()), Double.POSITIVE_INFINITY));
    }

    /** The formula with no quantity in it, so that it means the same at every value of the name. */
    Formula closed() {
        Formula value = value();
        boolean elementary = value.nestedAtoms()
                .allMatch(atom -> atom.symbols().contains(atom) || atom.is(Operator.EXP) || atom.is(Operator.POWER));
        if (elementary || !field.write(value).hasQuantity()) {
            return value;
        }
        Expr form = new Answers(study, 1)
                .to(question)
                .shortForm()
                .map(ShortForm::defined)
                .filter(found -> !found.hasQuantity())
                .orElseThrow(
                        () -> new UndecidedException(
                                "as a function of its parameter this needs several roots, and only its derivatives are found. A table shows its values"));
        return evaluate(() -> names().value(form));
    }

    /** What the symbols must meet, without cases. */
    List<Condition> conditions() {
        return Vectors.concat(
                field.region().conditions(),
                provisos.stream()
                        .filter(proviso -> proviso.alternatives().size() == 1)
                        .map(proviso -> proviso.alternatives().get(0))
                        .toList());
    }

    boolean varies(Formula formula) {
        return formula.symbols().contains(symbol);
    }

    /** The conditions that do not speak of the name. */
    List<Expr> fixedConditions() {
        return conditions().stream()
                .filter(condition -> !varies(condition.value()))
                .map(field::write)
                .toList();
    }

    List<Expr> writtenProvisos() {
        return Vectors.map(provisos, new FormulaWriter(field)::write);
    }

    /** A value that is defined only under some conditions. */
    static Expr where(List<Expr> conditions, Expr value) {
        return conditions.isEmpty()
                ? value
                : Expr.of(Operator.IF, Expr.joined(Operator.AND, conditions), value, UNDEFINED);
    }
}
