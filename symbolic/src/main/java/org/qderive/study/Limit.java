package org.qderive.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.failure.NoResultException;
import org.qderive.failure.QderiveException;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.language.taylor.Jets;
import org.qderive.math.number.Sign;
import org.qderive.work.Allowance;

/** The limit of a result, from each side on which the model has a steady state: by its form far out, or by its Taylor series. */
record Limit(Freed freed) {
    Expr at(Expr point) {
        FormulaField field = freed.field;
        Formula value = freed.closed();
        Optional<Formula> target = point.is(Operator.INFINITY)
                ? Optional.empty()
                : Optional.of(freed.names().value(point));
        if (freed.symbol.isWholeSymbol() && target.isPresent()) {
            return Freed.where(
                    freed.fixedConditions(), field.write(value).substitute(Map.of(freed.symbol.name(), point)));
        }
        Optional<Formula> continuous = target.flatMap(at -> valueAt(value, at));
        if (continuous.isPresent()) {
            return Freed.where(freed.fixedConditions(), field.write(continuous.get()));
        }
        List<Expr> needed = new ArrayList<>(freed.fixedConditions());
        List<Formula> limits = Stream.of(1, -1)
                .filter(side -> side > 0
                        || target.filter(at -> field.sign(at) == Sign.POSITIVE).isPresent())
                .filter(side -> conditions(target, side).map(needed::addAll).isPresent())
                .map(side -> from(value, target, side))
                .toList();
        if (limits.isEmpty()) {
            throw new NoResultException("the model has no steady state near " + Text.quote(ExprPrinter.print(point)));
        }
        if (field.relations()
                .proveZero(field.subtract(limits.get(0), limits.get(limits.size() - 1)))
                .isEmpty()) {
            throw new UndecidedException("the limits from the two sides are not shown to agree");
        }
        return Freed.where(needed, field.write(limits.get(0)));
    }

    private Germ<Formula> near(Formula formula, Optional<Formula> target, int side, Germs<Formula> germs) {
        return new Evaluator<>(germs, name -> germs.constant(freed.names().value(Expr.name(name))))
                .with(
                        freed.symbol.name(),
                        target.map(at -> germs.add(germs.constant(at), germs.divide(germs.of(side), germs.level())))
                                .orElse(germs.level()))
                .value(freed.field.write(formula));
    }

    /** What the other symbols must meet for the conditions to hold on one side; empty if they cannot. */
    private Optional<List<Expr>> conditions(Optional<Formula> target, int side) {
        FormulaField field = freed.field;
        Germs<Formula> germs = new Germs<>(field);
        List<Formula> leading = freed.conditions().stream()
                .filter(condition -> condition.isInequality() && freed.varies(condition.value()))
                .map(condition -> germs.growth(near(condition.value(), target, side, germs))
                        .orElseThrow(Limit::unknown)
                        .coefficient())
                .toList();
        return Optional.of(leading)
                .filter(all -> all.stream()
                        .noneMatch(coefficient -> field.sign(coefficient).implies(Sign.NON_POSITIVE)))
                .map(all -> all.stream()
                        .map(coefficient -> Expr.of(Operator.GREATER, field.write(coefficient), Expr.of(0)))
                        .toList());
    }

    private static UndecidedException unknown() {
        return new UndecidedException(
                "no limit was found. If it depends on how the symbols compare, say that under 'assume'");
    }

    /** The limit from one side. */
    Formula from(Formula value, Optional<Formula> target, int side) {
        FormulaField field = freed.field;
        Germs<Formula> germs = new Germs<>(field);
        Optional<Germ<Formula>> germ =
                field.allowance().attempt(Allowance.FULL, () -> near(value, target, side, germs));
        if (germ.isPresent()) {
            return germs.limit(germ.get())
                    .orElseThrow(() -> germs.limit(germs.divide(germs.one(), germ.get()))
                            .filter(field::isZero)
                            .<QderiveException>map(zero -> germs.sign(germ.get()) == Sign.POSITIVE
                                    ? new InfiniteException("it grows without bound")
                                    : new NoResultException("the limit is not finite"))
                            .orElseGet(Limit::unknown));
        }
        // A case at the point itself does not count.
        Formula general = value.atoms().stream()
                .filter(atom -> atom.meaning() instanceof Atom.Choice choice && freed.varies(choice.value()))
                .reduce(
                        value,
                        (formula, atom) ->
                                field.inCase(formula, atom, holds((Atom.Choice) atom.meaning(), target, side)),
                        (first, second) -> second);
        return field.allowance()
                .within(
                        Allowance.FULL,
                        () -> Jets.coefficients(
                                        field,
                                        1,
                                        jets -> jets.value(
                                                field.write(general),
                                                freed.symbol.name(),
                                                jets.line(target.orElseThrow(Limit::unknown), field.of(side)),
                                                freed.names()))
                                .get(0));
    }

    private boolean holds(Atom.Choice choice, Optional<Formula> target, int side) {
        Germs<Formula> germs = new Germs<>(freed.field);
        Sign sign = germs.sign(near(choice.value(), target, side, germs));
        if (!sign.isStrict()) {
            throw unknown();
        }
        return sign.implies(choice.wanted());
    }

    /** A quotient of polynomials and exponentials is its own limit, where its denominator is not zero. */
    private Optional<Formula> valueAt(Formula value, Formula target) {
        FormulaField field = freed.field;
        boolean smooth = value.nestedAtoms()
                        .allMatch(atom -> !atom.symbols().contains(freed.symbol)
                                || atom.equals(freed.symbol)
                                || (atom.is(Operator.EXP)
                                        && !freed.varies(
                                                Formula.of(atom.argument(0).denominator()))))
                && freed.conditions().stream().noneMatch(condition -> freed.varies(condition.value()));
        return Optional.of(value)
                .filter(any -> smooth
                        && target.rational().isPresent()
                        && field.sign(target) == Sign.POSITIVE
                        && field.sign(field.replace(Formula.of(value.denominator()), freed.symbol, target))
                                .implies(Sign.NON_ZERO))
                .map(any -> field.replace(value, freed.symbol, target));
    }
}
