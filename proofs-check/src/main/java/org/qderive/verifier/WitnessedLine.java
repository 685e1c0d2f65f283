package org.qderive.verifier;

import java.util.List;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.birthdeath.Line;
import org.qderive.family.birthdeath.Stationary;
import org.qderive.family.queue.PhasedOccupancy;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.model.system.TransitionSystem;

/** A birth–death process, by way of the queue with one phase that it is. */
final class WitnessedLine extends PhasedOccupancy<Interval> implements Stationary<Interval> {
    private final Line<Interval> line;

    WitnessedLine(Line<Interval> line, WitnessedQueue queue) {
        super(queue, line.domain());
        this.line = line;
    }

    @Override
    public Line<Interval> line() {
        return line;
    }

    @Override
    public Interval mean(Expr expression, Interval from, boolean belowCapacity) {
        Expr counted = Expr.of(
                Operator.GREATER_OR_EQUAL,
                Line.LEVEL,
                Expr.of(line.domain().rational(from).orElseThrow()));
        Expr where = line.model()
                .capacity()
                .filter(most -> belowCapacity)
                .map(most -> Expr.of(Operator.AND, counted, Expr.of(Operator.LESS, Line.LEVEL, most)))
                .orElse(counted);
        return mean(
                TransitionSystem.ofLevel(BirthDeathModel.LEVEL, List.of(), 1),
                Expr.of(Operator.IF, where, expression, Expr.of(0)),
                line.evaluator());
    }
}
