package org.qderive.formula.sign;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Valuation;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Sign;

/** What the kind of an atom, and the signs of its parts, say of its own sign. */
public record AtomSigns(FormulaField field) {

    public boolean isReal(Atom atom) {
        if (atom.is(Operator.SQRT)) {
            return field.sign(atom.argument(0)).implies(Sign.NON_NEGATIVE);
        }
        if (atom.is(Operator.POWER)
                && !field.isWhole(atom.argument(1))
                && field.sign(atom.argument(0)) != Sign.POSITIVE) {
            return false;
        }
        return atom.range()
                .map(range -> range != Atom.Range.COMPLEX)
                .orElseGet(() -> atom.parts().stream().allMatch(field::isReal));
    }

    /** The sign of an atom by its kind alone. */
    public Sign of(Atom atom) {
        if (atom.meaning() instanceof Atom.Symbol symbol) {
            return symbol.sign();
        }
        if (!isReal(atom)) {
            return Sign.UNKNOWN;
        }
        if (atom.meaning() instanceof Atom.Choice choice) {
            return ofBranch(choice.yes(), choice.value(), choice.wanted())
                    .or(ofBranch(choice.no(), choice.value(), choice.wanted().complement()));
        }
        if (atom.meaning() instanceof Atom.Application application) {
            return switch (application.operator()) {
                case EXP, FACTORIAL, CALL -> Sign.POSITIVE;
                case SQRT -> field.sign(atom.argument(0));
                case POWER -> field.sign(atom.argument(0)) == Sign.POSITIVE ? Sign.POSITIVE : Sign.UNKNOWN;
                case LOG -> field.sign(field.subtract(atom.argument(0), field.one()));
                case SUM ->
                    field.sign(atom.argument(0))
                            .or(
                                    atom.last()
                                                    .map(last ->
                                                            field.sign(last).implies(Sign.NON_NEGATIVE))
                                                    .orElse(true)
                                            ? field.sign(atom.argument(0))
                                            : Sign.ZERO);
                case INTEGRAL ->
                    field.sign(atom.argument(0))
                            .times(field.sign(atom.argument(2)))
                            .or(Sign.ZERO);
                case PRODUCT ->
                    atom.last().isPresent() && field.sign(atom.argument(0)) == Sign.POSITIVE
                            ? Sign.POSITIVE
                            : Sign.UNKNOWN;
                case BINOMIAL ->
                    field.isWhole(atom.argument(0))
                                    && field.sign(atom.argument(0)).implies(Sign.NON_NEGATIVE)
                            ? Sign.NON_NEGATIVE
                            : Sign.UNKNOWN;
                case HYP1F1, HYP2F1 -> isPositiveSeries(atom) ? Sign.POSITIVE : Sign.UNKNOWN;
                case BESSELI ->
                    field.sign(atom.argument(0)).implies(Sign.NON_NEGATIVE)
                                    && field.sign(atom.argument(1)) == Sign.POSITIVE
                            ? Sign.POSITIVE
                            : Sign.UNKNOWN;
                case LAMBERTW -> field.sign(atom.argument(0));
                case FLOOR ->
                    field.sign(atom.argument(0)).implies(Sign.NON_NEGATIVE) ? Sign.NON_NEGATIVE : Sign.UNKNOWN;
                default -> Sign.UNKNOWN;
            };
        }
        if (atom.range()
                .filter(range -> range == Atom.Range.BETWEEN_ZERO_AND_ONE || range == Atom.Range.ABOVE_ONE)
                .isPresent()) {
            return Sign.POSITIVE;
        }
        return atom.symbols().isEmpty() ? Valuation.signAt(Map.of(), Formula.of(atom)) : Sign.UNKNOWN;
    }

    /** All its terms are positive; or else it is Euler's integral of a positive function, for which c > a > 0. */
    private boolean isPositiveSeries(Atom atom) {
        List<Formula> parts = atom.parts();
        Formula lower = parts.get(parts.size() - 2);
        Predicate<Formula> positive = value -> field.sign(value) == Sign.POSITIVE;
        return parts.stream().allMatch(positive)
                || parts.subList(0, parts.size() - 2).stream()
                        .anyMatch(a -> positive.test(a) && positive.test(field.subtract(lower, a)));
    }

    /** The sign of a branch where it is taken, which is plain if it is a multiple of the test, as in max(x, 0). */
    private Sign ofBranch(Formula branch, Formula test, Sign taken) {
        Sign sign = field.sign(branch);
        return sign.isStrict() || sign == Sign.ZERO
                ? sign
                : sign.with(field.divide(branch, test)
                        .rational()
                        .map(multiple -> taken.times(Sign.of(multiple.signum())))
                        .orElse(Sign.UNKNOWN));
    }
}
