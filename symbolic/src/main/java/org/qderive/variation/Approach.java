package org.qderive.variation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.language.evaluation.UndefinedException;
import org.qderive.language.expression.Expr;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.language.taylor.Jet;
import org.qderive.language.taylor.Jets;
import org.qderive.math.algebra.PoleException;
import org.qderive.math.number.Sign;
import org.qderive.work.Allowance;

/**
 * A formula as its name comes to a point from one side, or grows for ever: by its form far out, or by its Taylor series.
 *
 * @param target empty for infinity
 * @param side 1 from above, and −1 from below
 */
record Approach(Freed freed, Optional<Formula> target, int side) {
    private FormulaField field() {
        return freed.field;
    }

    static UndecidedException unknown() {
        return new UndecidedException(
                "no limit was found. If it depends on how the symbols compare, say that under 'assume'");
    }

    /** The name is target + side/m, for large m. */
    private Germ<Formula> germ(Formula formula, Germs<Formula> germs) {
        Germ<Formula> place = target.map(
                        at -> germs.add(germs.constant(at), germs.divide(germs.of(side), germs.level())))
                .orElse(germs.level());
        return new Evaluator<>(germs, name -> germs.constant(freed.names().value(Expr.name(name))))
                .with(freed.symbol.name(), place)
                .value(field().write(formula));
    }

    /** The coefficient that gives a formula its sign on this side, unless it is zero. */
    Formula leadingCoefficient(Formula formula) {
        Germs<Formula> germs = new Germs<>(field());
        return germs.growth(germ(formula, germs)).orElseThrow(Approach::unknown).coefficient();
    }

    /**
     * The limit, with a case for each value of the other symbols at which a leading coefficient vanishes.
     *
     * @throws InfiniteException if it is infinite
     */
    Formula limit(Formula value) {
        Germs<Formula> germs = new Germs<>(field());
        Optional<Germ<Formula>> germ = field().allowance().attempt(Allowance.FULL, () -> germ(value, germs));
        if (germ.isPresent()) {
            Germ<Formula> below = new Germ<>(germ.get().below(), germs.one().below());
            Formula leading = germs.growth(below).orElseThrow(Approach::unknown).coefficient();
            return byCases(value, List.of(leading), () -> limit(germ.get(), germs));
        }
        List<Formula> divisors = new ArrayList<>();
        Expr written = field().write(withoutCases(value));
        Formula first = field().allowance()
                .within(
                        Allowance.FULL,
                        () -> Jets.coefficients(field(), 1, jets -> {
                                    Jet<Formula> line =
                                            jets.line(target.orElseThrow(Approach::unknown), field().of(side));
                                    Jet<Formula> series = jets.value(written, freed.symbol.name(), line, freed.names());
                                    divisors.addAll(jets.divisors());
                                    return series;
                                })
                                .get(0));
        return byCases(value, divisors, () -> first);
    }

    private Formula limit(Germ<Formula> germ, Germs<Formula> germs) {
        return germs.limit(germ).orElseThrow(() -> {
            boolean grows = germs.limit(germs.divide(germs.one(), germ))
                    .filter(field()::isZero)
                    .isPresent();
            return grows && germs.sign(germ).isStrict()
                    ? new InfiniteException("it grows without bound").times(germs.sign(germ))
                    : unknown();
        });
    }

    /** A limit that holds where some coefficients are not zero. Where one is, it is found anew. */
    private Formula byCases(Formula value, List<Formula> coefficients, Supplier<Formula> general) {
        List<Formula> doubtful = coefficients.stream()
                .filter(coefficient -> !coefficient.symbols().isEmpty())
                .flatMap(coefficient -> field().cheapFactors(coefficient.numerator()).powers().keySet().stream())
                .map(Formula::of)
                .filter(factor -> !field().sign(factor).implies(Sign.NON_ZERO))
                .distinct()
                .toList();
        Supplier<Formula> limit = general;
        for (Formula factor : doubtful) {
            Supplier<Formula> otherwise = limit;
            limit = () -> field().select(factor, Sign.ZERO, () -> whereZero(value, factor), otherwise);
        }
        return limit.get();
    }

    private Formula whereZero(Formula value, Formula factor) {
        Map.Entry<Atom, Formula> root = field().solveForSymbol(factor)
                .orElseThrow(() -> new UndecidedException("the limit may be another where " + field().describe(factor)
                        + " is 0. Rule that out under 'assume', or give the symbols values"));
        UnaryOperator<Formula> placed = formula -> field().replace(formula, root.getKey(), root.getValue());
        try {
            return new Approach(freed, target.map(placed), side).limit(placed.apply(value));
        } catch (PoleException pole) {
            throw new UndefinedException("the expression has no value there");
        }
    }

    /** A case at the point itself does not count. */
    private Formula withoutCases(Formula value) {
        Formula general = value;
        for (Atom atom : value.atoms()) {
            if (atom.meaning() instanceof Atom.Choice choice && freed.varies(choice.value())) {
                Germs<Formula> germs = new Germs<>(field());
                Sign sign = germs.sign(germ(choice.value(), germs));
                if (!sign.isStrict()) {
                    throw unknown();
                }
                general = field().inCase(general, atom, sign.implies(choice.wanted()));
            }
        }
        return general;
    }
}
