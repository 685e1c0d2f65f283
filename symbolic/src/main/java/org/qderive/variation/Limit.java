package org.qderive.variation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qderive.failure.NoResultException;
import org.qderive.failure.QderiveException;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Proviso;
import org.qderive.formula.Provisos;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.study.Study;
import org.qderive.work.OutOfAllowanceException;

/** The limit of a result. It is taken from each side on which the model has a steady state, and these must agree. */
final class Limit {
    private static final Expr INFINITY = Expr.of(Operator.INFINITY);

    private final Study study;
    private final Expr.Operation operation;
    private final Expr point;
    private final Freed freed;
    private final FormulaField field;

    Limit(Study study, Expr.Operation operation) {
        this.study = study;
        this.operation = operation;
        point = operation.operand(2);
        freed = new Freed(study, operation);
        field = freed.field;
    }

    Expr find() {
        if (point.is(Operator.INFINITY)) {
            return at(Optional.empty(), List.of());
        }
        Formula target = freed.names().value(point);
        Sign sign = field.sign(target);
        if (freed.symbol.isWholeSymbol()) {
            Expr value = field.write(freed.closed()).substitute(Map.of(freed.symbol.name(), point));
            return Freed.where(freed.fixedConditions(), value);
        }
        if (sign == Sign.POSITIVE) {
            return at(Optional.of(target), List.of());
        }
        if (sign == Sign.ZERO) {
            Expr fromAbove = at(Optional.of(target), List.of());
            warnOfOtherSide();
            return fromAbove;
        }
        if (canBeNegative()) {
            return shifted().find();
        }
        if (sign.implies(Sign.NON_POSITIVE)) {
            throw new NoResultException(
                    variable() + " stands for a positive number, and cannot come near " + field.describe(target));
        }
        return at(Optional.of(target), List.of(Expr.of(Operator.GREATER, point, Expr.of(0))));
    }

    private String variable() {
        return ExprPrinter.print(operation.operand(1));
    }

    private boolean canBeNegative() {
        return !study.isParameter(variable()) && operation.operand(0).nodes().noneMatch(node -> node.is(Operator.DIFF));
    }

    /** The same limit at 1, where a name that stands for a positive number has both sides. */
    private Limit shifted() {
        Expr name = operation.operand(1);
        Expr term = operation.operand(0).substitute(Map.of(variable(), Expr.sum(List.of(name, point, Expr.of(-1)))));
        return new Limit(study, new Expr.Operation(Operator.LIMIT, List.of(term, name, Expr.of(1))));
    }

    private void warnOfOtherSide() {
        if (!canBeNegative() || operation.operand(0).hasQuantity()) {
            return;
        }
        try {
            Limit both = shifted();
            if (!both.agree(both.oneSided(Optional.of(both.field.one()), new ArrayList<>()))) {
                study.warn(
                        variable()
                                + " stands for a positive number, so its limit at 0 is taken from above. From below it is not the same");
            }
        } catch (QderiveException | OutOfAllowanceException noOtherSide) {
            // The function need not have values below 0.
        }
    }

    private Expr at(Optional<Formula> target, List<Expr> given) {
        List<Expr> needed = new ArrayList<>(given);
        List<Provisos.Extended> limits = oneSided(target, needed);
        if (!agree(limits)) {
            throw new UndecidedException("the limit from below, " + ExprPrinter.print(written(limits.get(0)))
                    + ", is not shown to be that from above, " + ExprPrinter.print(written(limits.get(1)))
                    + ". For one side, write the name as the point plus or minus another that goes to 0");
        }
        limits.forEach(limit -> needed.addAll(Vectors.map(limit.value().provisos(), new FormulaWriter(field)::write)));
        return Freed.where(needed, written(limits.get(0)));
    }

    private boolean agree(List<Provisos.Extended> limits) {
        Provisos.Extended first = limits.get(0);
        Provisos.Extended last = limits.get(limits.size() - 1);
        Formula jump = field.subtract(first.value().value(), last.value().value());
        return first.isLike(last) && field.relations().proveZero(jump).isPresent();
    }

    /** The limit from each side that has a steady state. What the other symbols must meet for that is added to a list. */
    private List<Provisos.Extended> oneSided(Optional<Formula> target, List<Expr> needed) {
        Formula value = freed.closed();
        needed.addAll(freed.fixedConditions());
        boolean fromBelow = target.filter(at -> !field.isZero(at)).isPresent();
        List<Approach> sides = new ArrayList<>();
        for (int side : fromBelow ? List.of(-1, 1) : List.of(1)) {
            Approach approach = new Approach(freed, target, side);
            conditions(approach).ifPresent(own -> {
                needed.addAll(own);
                sides.add(approach);
            });
        }
        if (sides.isEmpty()) {
            throw new NoResultException("the model has no steady state near " + Text.quote(ExprPrinter.print(point)));
        }
        freed.confirmSteadyState(Vectors.map(sides, this::nearby));
        Optional<Formula> continuous = target.flatMap(at -> valueAt(value, at));
        return Vectors.map(
                sides, side -> field.provisos().evaluateExtended(() -> continuous.orElseGet(() -> side.limit(value))));
    }

    private Expr written(Provisos.Extended limit) {
        return limit.infinite()
                .map(infinite -> infinite.sign() == Sign.POSITIVE ? INFINITY : INFINITY.negated())
                .orElseGet(() -> field.write(limit.value().value()));
    }

    /** A point on the way, which is close unless the model has features on a finer scale. */
    private Formula nearby(Approach approach) {
        Formula step = field.of(Rational.of(approach.side(), 64));
        return approach.target()
                .map(at -> field.isZero(at) ? step : field.multiply(at, field.add(field.one(), step)))
                .orElse(field.of(64));
    }

    /** What the other symbols must meet for the conditions to hold on one side; empty if they cannot. */
    private Optional<List<Expr>> conditions(Approach approach) {
        List<Expr> needed = new ArrayList<>();
        for (Proviso proviso : freed.varyingConditions()) {
            List<Expr> ways = new ArrayList<>();
            for (Condition condition : proviso.alternatives()) {
                if (!freed.varies(condition.value())) {
                    ways.add(field.write(condition));
                } else if (condition.sign() == Sign.NON_ZERO) {
                    ways.add(Expr.of(Operator.TRUE));
                } else if (condition.isInequality()) {
                    Formula leading = approach.leadingCoefficient(condition.value());
                    if (!field.sign(leading).implies(Sign.NON_POSITIVE)) {
                        ways.add(Expr.of(Operator.GREATER, field.write(leading), Expr.of(0)));
                    }
                }
            }
            if (ways.isEmpty()) {
                return Optional.empty();
            }
            needed.add(Expr.joined(Operator.OR, ways));
        }
        return Optional.of(needed);
    }

    /** A quotient of polynomials and exponentials is its own limit, where its denominator is not zero. */
    private Optional<Formula> valueAt(Formula value, Formula target) {
        boolean smooth = value.nestedAtoms()
                .allMatch(atom -> !atom.symbols().contains(freed.symbol)
                        || atom.equals(freed.symbol)
                        || (atom.is(Operator.EXP)
                                && !freed.varies(Formula.of(atom.argument(0).denominator()))));
        boolean regular = smooth
                && target.rational().isPresent()
                && field.sign(field.replace(Formula.of(value.denominator()), freed.symbol, target))
                        .implies(Sign.NON_ZERO);
        return regular ? Optional.of(field.replace(value, freed.symbol, target)) : Optional.empty();
    }
}
