package org.qderive.variation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qderive.answer.Answers;
import org.qderive.failure.NoResultException;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Condition;
import org.qderive.formula.Conditional;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Proviso;
import org.qderive.formula.Provisos;
import org.qderive.formula.sign.Pruning;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Sign;
import org.qderive.shortform.ShortForm;
import org.qderive.study.Question;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/** An expression as a function of one name. That may be a parameter of the model, which is therefore solved anew with a symbol for it. */
final class Freed {

    final Study study;
    final FormulaField field;
    final Question question;
    final Expr name;
    final Atom symbol;
    private final Study outer;
    private final Expr.Operation operation;
    private final List<Proviso> provisos = new ArrayList<>();

    Freed(Study outer, Expr.Operation operation) {
        this.outer = outer;
        this.operation = operation;
        String variable = variable();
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

    private String variable() {
        return ExprPrinter.print(operation.operand(1));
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

    /** What the symbols must meet: for the model's sake, and for the expression to have a finite value. */
    private Stream<Proviso> conditions() {
        return Stream.concat(field.region().conditions().stream().map(Proviso::of), provisos.stream());
    }

    private boolean varies(Proviso proviso) {
        return proviso.alternatives().stream().anyMatch(condition -> varies(condition.value()));
    }

    List<Proviso> varyingConditions() {
        return conditions().filter(this::varies).toList();
    }

    /** Whether a condition is the model's own, such as stability, and not one of the expression's. */
    boolean isOfModel(Condition condition) {
        return field.region().conditions().contains(condition);
    }

    /**
     * Some formulas only take a steady state for given, and their conditions may not suffice for one. The result then takes it for
     * given too, unless the model with numbers is not shown to have one at some values of the name.
     */
    void confirmSteadyState(List<Formula> values) {
        List<Expr> assumed = study.assumed();
        if (assumed.isEmpty() || !outer.isParameter(variable())) {
            return;
        }
        for (Formula value : values) {
            Study there = outer.with(Map.of(variable(), field.write(value)));
            try {
                there.requireSteadyState();
            } catch (NoResultException unstable) {
                throw new UndecidedException(
                        "the values of " + variable() + " that give a steady state are not known, and "
                                + ExprPrinter.print(field.write(value)) + " is none. Keep to values that do");
            }
        }
        outer.assume(assumed);
        outer.warn("the values of " + variable()
                + " that give a steady state with finite moments are not known in general. "
                + operation.operator().spelling() + " takes it that all those which it needs do");
    }

    /** The value of the expression where the name has a value, which may be infinite. */
    Provisos.Extended at(Formula value) {
        Map<String, Expr> placed = Map.of(variable(), field.write(value));
        boolean own = outer.isParameter(variable());
        Study there = outer.with(own ? placed : Map.of());
        Question asked =
                there.ask(own ? operation.operand(0) : operation.operand(0).substitute(placed));
        return there.field()
                .provisos()
                .evaluateExtended(() -> there.exact(asked).value(asked.expression()));
    }

    boolean varies(Formula formula) {
        return formula.symbols().contains(symbol);
    }

    /** The conditions that do not speak of the name. */
    List<Expr> fixedConditions() {
        return conditions()
                .filter(proviso -> !varies(proviso))
                .map(new FormulaWriter(field)::write)
                .toList();
    }

    /** All that must hold for the formula to. */
    List<Expr> allConditions() {
        Stream<Expr> range = Stream.of(Expr.of(Operator.GREATER, name, Expr.of(0)))
                .filter(any -> field.sign(Formula.of(symbol)) == Sign.POSITIVE);
        return Stream.concat(range, conditions().map(new FormulaWriter(field)::write))
                .toList();
    }

    /** Where the formula holds, with the edges of the model's own conditions, to which it extends by continuity. */
    List<Expr> domain() {
        Stream<Proviso> closed = field.region().conditions().stream()
                .filter(Condition::isInequality)
                .map(condition -> Proviso.of(new Condition(condition.polynomial(), Sign.NON_NEGATIVE)));
        return Stream.concat(closed, provisos.stream())
                .map(new FormulaWriter(field)::write)
                .toList();
    }

    /** A value that is defined only under some conditions. */
    static Expr where(List<Expr> conditions, Expr value) {
        return conditions.isEmpty()
                ? value
                : Expr.of(Operator.IF, Expr.joined(Operator.AND, conditions), value, Evaluator.UNDEFINED);
    }
}
