package org.qderive.theory.birthdeath;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.document.Diagram;
import org.qderive.document.Point;
import org.qderive.exposition.Sketch;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.germ.Germs;
import org.qderive.math.algebra.Vectors;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/** The levels of a birth–death process, on a line. */
record BirthDeathDiagram(Study study, Sketch sketch) {
    private static final int LISTED_STATES = 7;
    private static final int FIRST_STATES = 3;

    /** A short line whole. Otherwise its first states, a general one if the rates vary, and the last if there is one. */
    Diagram of(BirthDeathModel<Formula> model) {
        FormulaField field = study.field();
        Optional<Formula> capacity = model.capacity().map(study.names()::value);
        Optional<Integer> last = IntStream.range(0, LISTED_STATES)
                .boxed()
                .filter(k -> capacity.filter(field.of(k)::equals).isPresent()
                        || (k > 0 && rate(model.birth(), field.of(k)).equals(Expr.of(0))))
                .findFirst();
        List<Optional<Formula>> states =
                new ArrayList<>(Vectors.of(last.map(k -> k + 1).orElse(FIRST_STATES), k -> Optional.of(field.of(k))));
        if (last.isEmpty()) {
            states.add(Optional.empty());
            if (Stream.of(model.birth(), model.death())
                    .anyMatch(rate -> rate.expression().freeNames().contains(BirthDeathModel.LEVEL))) {
                states.addAll(List.of(Optional.of(field.wholeSymbol(BirthDeathModel.LEVEL)), Optional.empty()));
            }
            capacity.ifPresent(top -> states.add(Optional.of(top)));
        }
        List<Integer> nodes = Vectors.of(
                states.size(),
                k -> states.get(k)
                        .map(level -> sketch.state(new Point(k, 0), sketch.set(sketch.write(level))))
                        .orElseGet(() -> sketch.ellipsis(new Point(k, 0))));
        for (int k = 0; k + 1 < states.size(); k++) {
            Optional<Formula> next = states.get(k + 1);
            Formula lower = states.get(k).orElseGet(() -> field.subtract(next.orElseThrow(), field.one()));
            arrow(nodes.get(k), nodes.get(k + 1), rate(model.birth(), lower));
            arrow(nodes.get(k + 1), nodes.get(k), rate(model.death(), field.add(lower, field.one())));
        }
        return sketch.finish("The states and the rates between them.");
    }

    private void arrow(int from, int to, Expr rate) {
        if (!rate.equals(Expr.of(0))) {
            sketch.arrow(from, to, sketch.set(rate));
        }
    }

    /** A rate at a level: worked out, unless that leaves cases open, which read better as they were written. */
    private Expr rate(BirthDeathModel.Rate rate, Formula level) {
        Evaluator<Formula> there = study.names().with(BirthDeathModel.LEVEL, level);
        return rate.text().blame(() -> {
            Expr value = sketch.write(there.value(rate.expression()));
            return hasCases(value)
                    ? atHighLevels(rate, level)
                            .orElseGet(() -> simplified(rate.expression(), there, sketch.write(level)))
                    : value;
        });
    }

    /** The general state stands after an ellipsis, so it may lie past every level at which a rate changes its form. */
    private Optional<Expr> atHighLevels(BirthDeathModel.Rate rate, Formula level) {
        FormulaField field = study.field();
        Germs<Formula> germs = new Germs<>(field);
        return field.allowance()
                .attempt(
                        Allowance.SMALL,
                        () -> new Evaluator<>(germs, name -> germs.constant(study.parameter(name)))
                                .with(BirthDeathModel.LEVEL, germs.level())
                                .value(rate.expression()))
                .filter(germ -> germs.from().isPresent()
                        && level.symbols()
                                .equals(field.wholeSymbol(BirthDeathModel.LEVEL).symbols()))
                .map(germ -> sketch.write(germ.at(field, level)));
    }

    private static boolean hasCases(Expr value) {
        return value.nodes().anyMatch(node -> node.is(Operator.IF) || node.is(Operator.MAX));
    }

    private Expr simplified(Expr part, Evaluator<Formula> there, Expr level) {
        Optional<Expr> value = part.isCondition()
                ? Optional.empty()
                : study.field()
                        .provisos()
                        .evaluateIfRegular(() -> there.value(part))
                        .map(found -> sketch.write(found.value()))
                        .filter(written -> !hasCases(written));
        return value.orElseGet(() -> part instanceof Expr.Operation operation && !part.bindsName()
                ? new Expr.Operation(
                        operation.operator(),
                        Vectors.map(part.operands(), operand -> simplified(operand, there, level)))
                : part.substitute(Map.of(BirthDeathModel.LEVEL, level)));
    }
}
