package org.qderive.theory.birthdeath;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.document.Box;
import org.qderive.document.Diagram;
import org.qderive.document.Point;
import org.qderive.exposition.Sketch;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.birthdeath.LevelFunction;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.math.algebra.Vectors;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/** The levels of a birth–death process, on a line. */
record BirthDeathDiagram(Study study, Sketch sketch) {
    private static final int LISTED_STATES = 7;
    private static final int FIRST_STATES = 3;

    /** How far the search goes for a level at which nothing is born. */
    private static final int SEARCHED_LEVELS = 10_000;

    /** A short line whole. Otherwise its first states, a general one if the rates vary, and the last if there is one. */
    Diagram of(BirthDeathModel<Formula> model) {
        FormulaField field = study.field();
        Optional<Formula> top = top(model);
        Optional<Integer> last = IntStream.range(0, LISTED_STATES)
                .boxed()
                .filter(k -> top.filter(field.of(k)::equals).isPresent())
                .findFirst();
        List<Optional<Formula>> states =
                new ArrayList<>(Vectors.of(last.map(k -> k + 1).orElse(FIRST_STATES), k -> Optional.of(field.of(k))));
        if (last.isEmpty()) {
            states.add(Optional.empty());
            if (Stream.of(model.birth(), model.death())
                    .anyMatch(rate -> rate.expression().freeNames().contains(BirthDeathModel.LEVEL))) {
                states.addAll(List.of(Optional.of(field.wholeSymbol(BirthDeathModel.LEVEL)), Optional.empty()));
            }
            top.ifPresent(level -> states.add(Optional.of(level)));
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

    /** The highest level: the first from 1 up at which nothing is born, or else the capacity. */
    private Optional<Formula> top(BirthDeathModel<Formula> model) {
        FormulaField field = study.field();
        Optional<Formula> capacity = model.capacity().map(study.names()::value);
        long searched = Math.max(LISTED_STATES, signSettles(model.birth()));
        for (int k = 0; k <= searched && !capacity.equals(Optional.of(field.of(k))); k++) {
            Formula level = field.of(k);
            if (k > 0 && field.isZero(value(model.birth(), level))) {
                capacity.filter(most -> most.rational().isEmpty())
                        .map(most -> Box.related(sketch.set(sketch.write(most)), "≥", sketch.set(sketch.write(level))))
                        .ifPresent(enough -> sketch.note(Box.row(Box.text("For "), enough)));
                return Optional.of(level);
            }
        }
        return capacity;
    }

    /** A level from which a rate keeps its sign, or 0 if none is found within the search. */
    private long signSettles(BirthDeathModel.Rate rate) {
        Germs<Formula> germs = new Germs<>(study.field());
        return eventually(rate, germs)
                .flatMap(germ -> study.field().allowance().attempt(Allowance.SMALL, () -> germs.sign(germ)))
                .flatMap(sign -> germs.from())
                .filter(from -> from.compareTo(BigInteger.valueOf(SEARCHED_LEVELS)) <= 0)
                .map(BigInteger::longValue)
                .orElse(0L);
    }

    private Optional<Germ<Formula>> eventually(BirthDeathModel.Rate rate, Germs<Formula> germs) {
        LevelFunction<Formula> function = new LevelFunction<>(rate.expression(), BirthDeathModel.LEVEL, study.names());
        return rate.text()
                .blame(() -> study.field().allowance().attempt(Allowance.SMALL, () -> function.eventually(germs)));
    }

    private Formula value(BirthDeathModel.Rate rate, Formula level) {
        return rate.text()
                .blame(() -> new LevelFunction<>(rate.expression(), BirthDeathModel.LEVEL, study.names()).at(level));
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

    /** The form that a rate has at high levels serves the general state, if it holds at all the levels that are left out. */
    private Optional<Expr> atHighLevels(BirthDeathModel.Rate rate, Formula level) {
        FormulaField field = study.field();
        if (!level.symbols().equals(field.wholeSymbol(BirthDeathModel.LEVEL).symbols())) {
            return Optional.empty();
        }
        Germs<Formula> germs = new Germs<>(field);
        return eventually(rate, germs)
                .filter(form ->
                        germs.from().isPresent() && holdsBelow(germs.from().get(), form, rate))
                .map(form -> sketch.write(form.at(field, level)));
    }

    /** Whether a form that a rate has from a low level on also gives it between the first states and that level. */
    private boolean holdsBelow(BigInteger from, Germ<Formula> form, BirthDeathModel.Rate rate) {
        FormulaField field = study.field();
        return from.compareTo(BigInteger.valueOf(LISTED_STATES)) <= 0
                && IntStream.range(FIRST_STATES, from.intValue())
                        .mapToObj(field::of)
                        .allMatch(level -> field.provisos()
                                .evaluateIfRegular(() -> form.at(field, level))
                                .filter(found -> found.value().equals(value(rate, level)))
                                .isPresent());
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
