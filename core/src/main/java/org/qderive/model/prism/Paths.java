package org.qderive.model.prism;

import static org.qderive.model.prism.Truths.TRUE;
import static org.qderive.model.prism.Truths.not;

import java.util.List;
import java.util.Optional;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;

/** Gives the probability of what stands within P[ ], in the quantities of rules. */
final class Paths {
    private static final Expr ZERO = Expr.of(0);

    /** An end of an interval of time, which does not belong to it if it is strict. */
    private record End(Expr time, boolean strict) {}

    /** The times at which a goal counts. */
    private record Interval(Optional<End> from, Optional<End> to) {}

    private final TypedModel model;
    private final Constants constants;
    private final Translator translator;

    Paths(TypedModel model, Translator translator) {
        this.model = model;
        this.translator = translator;
        constants = model.scope.constants();
    }

    static BadInputException withinPath(Text operator) {
        return operator.error("a path within a path is not read. Write one of X a, F a, G a, a U b, a W b and a R b,"
                + " where a and b may hold another P");
    }

    /** The probability of a path, which may be negated. */
    Expr probability(Term path) {
        if (path instanceof Term.Prefix prefix && prefix.token().content().equals("!")) {
            return complement(probability(prefix.operand()));
        }
        if (!(path instanceof Term.Temporal temporal)) {
            return Expr.quantity("prob", translator.condition(path, "a path"), ZERO);
        }
        Text operator = temporal.token();
        Interval interval = interval(temporal.bounds());
        List<Expr> operands = Vectors.map(
                temporal.operands(), operand -> translator.condition(operand, "an operand of " + operator.content()));
        Expr left = operands.get(0);
        Expr right = operands.get(operands.size() - 1);
        return switch (operator.content()) {
            case "X" -> {
                if (!temporal.bounds().isEmpty()) {
                    throw operator.error("X takes no time bound. Remove it");
                }
                yield next(operator, right);
            }
            case "F" -> until(TRUE, interval, right);
            case "G" -> complement(until(TRUE, interval, not(right)));
            case "U" -> until(left, interval, right);
            case "R" -> complement(until(not(left), interval, not(right)));
            default -> {
                if (interval.from.isPresent()) {
                    throw operator.error("W is read with a latest time only. Write the path with U or R");
                }
                yield complement(until(not(right), interval, Expr.of(Operator.AND, not(left), not(right))));
            }
        };
    }

    private static Expr complement(Expr probability) {
        return Expr.sum(List.of(Expr.of(1), probability.negated()));
    }

    /** A time, which in a dtmc is a number of steps. */
    Expr time(Term term) {
        Expr time = model.discrete
                ? translator.constant(term, Type.INT, "a time in a dtmc")
                : translator.constant(term, Type.DOUBLE, "a time");
        if (constants.proves(time, Operator.LESS, ZERO)) {
            throw term.token().error("this time is negative. It must be zero or more");
        }
        return time;
    }

    private Interval interval(List<Term.Bound> bounds) {
        Optional<End> from = Optional.empty();
        Optional<End> to = Optional.empty();
        for (Term.Bound bound : bounds) {
            End end = new End(time(bound.value()), !bound.sign().endsWith("="));
            if (bound.sign().startsWith(">")) {
                from = Optional.of(end);
            } else if (from.isPresent() && constants.proves(end.time, Operator.LESS, from.get().time)) {
                throw bound.value().token().error("the interval ends before it begins. Exchange its ends");
            } else {
                to = Optional.of(end);
            }
        }
        return new Interval(from, to);
    }

    /** In continuous time nothing happens at a given moment, so it matters only at 0 whether an end is strict. */
    private Expr until(Expr kept, Interval interval, Expr goal) {
        Expr earliest = interval.from.map(from -> included(from, 1)).orElse(ZERO);
        Expr fromThen = Expr.quantity("reach", goal, kept);
        if (interval.to.isPresent()) {
            End to = interval.to.get();
            Expr duration = Expr.sum(List.of(included(to, -1), earliest.negated()));
            Expr inTime =
                    Expr.quantity("prob", Expr.of(Operator.LESS_OR_EQUAL, Expr.quantity("hit", goal, kept), duration));
            fromThen = to.strict ? ifZero(to.time, ZERO, inTime) : inTime;
        }
        if (interval.from.isEmpty()) {
            return fromThen;
        }
        if (kept.equals(TRUE)) {
            return interval.from.equals(interval.to)
                    ? Expr.quantity("prob", goal, earliest)
                    : Expr.quantity("mean", Expr.quantity("given", fromThen), earliest);
        }
        // The start is before every time after 0, so it must be kept even if it is a goal.
        Expr fromZero = interval.from.get().strict
                ? Expr.quantity("mean", Truths.where(kept, Expr.quantity("given", fromThen)), ZERO)
                : fromThen;
        return ifZero(earliest, fromZero, after(earliest, kept, fromThen));
    }

    /** The time of an end; in discrete time, if that is left out, the next one in some direction. */
    private Expr included(End end, int direction) {
        return model.discrete && end.strict ? Expr.sum(List.of(end.time, Expr.of(direction))) : end.time;
    }

    private Expr ifZero(Expr time, Expr then, Expr otherwise) {
        Expr isZero = Expr.of(Operator.EQUAL, time, ZERO);
        if (constants.proves(isZero)) {
            return then;
        }
        return constants.proves(not(isZero)) ? otherwise : Expr.of(Operator.IF, isZero, then, otherwise);
    }

    /** The probability that a condition holds before a positive time, and that what has some probability happens from then on. */
    private Expr after(Expr time, Expr condition, Expr probability) {
        Expr then = Expr.quantity("given", probability);
        Expr kept = model.discrete
                ? Expr.quantity(
                        "mean",
                        Truths.where(condition, Expr.quantity("given", Expr.quantity("mean", then, Expr.of(1)))),
                        Expr.sum(List.of(time, Expr.of(-1))))
                : Expr.quantity("mean", Truths.where(condition, then), time);
        return Expr.quantity("frozen", kept, not(condition));
    }

    /** A move that changes nothing is a move too, and a state with none has one to itself. */
    private Expr next(Text operator, Expr goal) {
        if (model.discrete) {
            return Expr.quantity("prob", goal, Expr.of(1));
        }
        if (goal.hasQuantity()) {
            throw operator.error("in a ctmc, X is read only with no operator within it");
        }
        List<Action.Move> moves = model.moves();
        Expr all = Expr.sum(Vectors.map(moves, move -> Truths.where(move.guard(), move.rate())));
        Expr some = Expr.sum(Vectors.map(
                moves, move -> Truths.where(Expr.of(Operator.AND, move.guard(), move.before(goal)), move.rate())));
        return Expr.quantity(
                "mean",
                Expr.of(
                        Operator.IF,
                        Expr.of(Operator.EQUAL, all, ZERO),
                        Truths.number(goal),
                        Expr.of(Operator.DIVIDE, some, all)),
                ZERO);
    }
}
