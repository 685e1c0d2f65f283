package org.qderive.formula.sign;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.Condition;
import org.qderive.formula.Conditional;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Proviso;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Sign;
import org.qderive.work.Allowance;

/** Proves the sign of a value by cases: each branch of an if, min or max in the part of the region where it is taken. */
public final class Cases {
    private static final int DEPTH = 8;

    private final FormulaField field;
    private final BiPredicate<Formula, Sign> argument;
    private boolean split;

    /** @param argument proves a sign in the region as it then is, without distinguishing cases */
    public Cases(FormulaField field, BiPredicate<Formula, Sign> argument) {
        this.field = field;
        this.argument = argument;
    }

    /** With no argument but the signs of factors and coefficients. */
    public static Cases bySigns(FormulaField field) {
        return new Cases(field, (value, wanted) -> field.sign(value).implies(wanted));
    }

    /** Whether some proof so far has needed more than one case. */
    public boolean hasSplit() {
        return split;
    }

    /** Whether a value is proved to have a sign wherever its provisos hold. */
    public boolean prove(Conditional value, Sign wanted) {
        return argument.test(value.value(), wanted) || assuming(value, 0, wanted);
    }

    /** Narrows the region by each proviso that is a single condition. */
    private boolean assuming(Conditional value, int next, Sign wanted) {
        if (next == value.provisos().size()) {
            return holds(value, wanted, DEPTH);
        }
        List<Condition> alternatives = value.provisos().get(next).alternatives();
        BooleanSupplier rest = () -> assuming(value, next + 1, wanted);
        return alternatives.size() == 1
                ? where(value, alternatives.get(0).value(), alternatives.get(0).sign(), rest)
                : rest.getAsBoolean();
    }

    private boolean where(Conditional value, Formula test, Sign sign, BooleanSupplier proof) {
        Sign known = field.sign(test);
        if (known.excludes(sign)) {
            return true;
        }
        if (known.implies(sign) || !field.isReal(test)) {
            return proof.getAsBoolean();
        }
        // The solver keeps what it derives, so its unknowns must be solved for before the region is narrowed.
        value.value()
                .nestedAtoms()
                .forEach(atom -> field.allowance()
                        .attempt(Allowance.SMALL, () -> field.relations().expand(Formula.of(atom), 0)));
        return field.region().where(test, sign, proof::getAsBoolean);
    }

    private boolean holds(Conditional value, Sign wanted, int depth) {
        if (value.provisos().stream().anyMatch(this::fails) || argument.test(value.value(), wanted)) {
            return true;
        }
        boolean proved = depth > 0
                && value.value().atoms().stream()
                        .filter(atom -> atom.meaning() instanceof Atom.Choice)
                        .max(Comparator.naturalOrder())
                        .map(atom -> byBranches(value, atom, wanted, depth - 1)
                                || byWholeSteps(value, ((Atom.Choice) atom.meaning()).value(), wanted, depth - 1))
                        .orElseGet(() -> byOrderOfBases(value, wanted, depth - 1) || atZero(value, wanted, depth - 1));
        split |= proved;
        return proved;
    }

    private boolean fails(Proviso proviso) {
        return proviso.alternatives().stream()
                .allMatch(condition -> field.sign(condition.value()).excludes(condition.sign()));
    }

    private boolean byBranches(Conditional value, Atom atom, Sign wanted, int depth) {
        Atom.Choice choice = (Atom.Choice) atom.meaning();
        return Stream.of(choice.wanted(), choice.wanted().complement())
                .allMatch(sign -> where(value, choice.value(), sign, () -> {
                    boolean taken = sign == choice.wanted();
                    return value.provisos().stream().anyMatch(this::fails)
                            || (!field.isZero(field.inCase(
                                            Formula.of(value.value().denominator()), atom, taken))
                                    && holds(value.with(field.inCase(value.value(), atom, taken)), wanted, depth));
                }));
    }

    /** Where a case has made something zero, one symbol is a function of the others. */
    private boolean atZero(Conditional value, Sign wanted, int depth) {
        return field.region().conditions().stream()
                .filter(condition -> condition.sign() == Sign.ZERO)
                .flatMap(condition -> field.solveForSymbol(condition.value()).stream())
                .filter(root -> value.value().symbols().contains(root.getKey()))
                .limit(1)
                .anyMatch(root -> holdsWith(value, root, wanted, depth));
    }

    /** The sign of λ^K − μ^K follows that of λ − μ. */
    private boolean byOrderOfBases(Conditional value, Sign wanted, int depth) {
        List<Formula> bases = value.value().atoms().stream()
                .filter(atom -> atom.is(Operator.POWER) && atom.isExponential())
                .map(atom -> atom.argument(0))
                .distinct()
                .toList();
        if (wanted == Sign.ZERO || bases.isEmpty() || bases.size() > 2) {
            return false;
        }
        Formula gap = field.subtract(bases.get(0), bases.size() > 1 ? bases.get(1) : field.one());
        return field.isReal(gap)
                && Sign.NON_ZERO.implies(field.sign(gap))
                && Stream.of(Sign.POSITIVE, Sign.NEGATIVE, Sign.ZERO)
                        .allMatch(sign -> where(value, gap, sign, () -> holds(value, wanted, Math.min(depth, 1))));
    }

    /** A test between whole symbols, such as n − c, is 0, or 1 + j, or −1 − j. Each of these fixes one of its symbols. */
    private boolean byWholeSteps(Conditional value, Formula test, Sign wanted, int depth) {
        if (!field.isWhole(test)) {
            return false;
        }
        Formula steps = field.add(Formula.of(field.fresh("#step" + depth, Sign.NON_NEGATIVE, true)), field.one());
        List<Optional<Map.Entry<Atom, Formula>>> cases = Stream.of(field.zero(), steps, field.negate(steps))
                .map(level -> field.subtract(test, level))
                .filter(gap -> !field.sign(gap).implies(Sign.NON_ZERO))
                .map(gap -> wholeSolution(gap, test.symbols()))
                .toList();
        return cases.stream().allMatch(Optional::isPresent)
                && cases.stream().flatMap(Optional::stream).allMatch(root -> holdsWith(value, root, wanted, depth));
    }

    /** One of some symbols, and the whole value from 0 up that it has wherever a formula is zero. */
    private Optional<Map.Entry<Atom, Formula>> wholeSolution(Formula formula, Set<Atom> symbols) {
        return symbols.stream()
                .flatMap(symbol -> Stream.of(field.in(symbol, formula.numerator()))
                        .filter(linear -> linear.degree() == 1
                                && linear.leading().rational().isPresent())
                        .map(linear -> Map.entry(symbol, linear.linearRoot())))
                .filter(root -> field.isWhole(root.getValue())
                        && field.sign(root.getValue()).implies(Sign.NON_NEGATIVE))
                .findFirst();
    }

    /** With a value for one symbol. A formula that is then 0/0, in whole or in part, proves nothing there. */
    private boolean holdsWith(Conditional value, Map.Entry<Atom, Formula> root, Sign wanted, int depth) {
        if (value.value().nestedAtoms().anyMatch(atom -> atom.range().isPresent())) {
            return false;
        }
        UnaryOperator<Formula> put = formula -> field.replace(formula, root.getKey(), root.getValue());
        List<Proviso> provisos = value.provisos().stream()
                .flatMap(proviso -> placed(proviso, put).stream())
                .toList();
        return provisos.stream().anyMatch(this::fails)
                || field.provisos()
                        .evaluateIfRegular(() -> put.apply(value.value()))
                        .filter(placed -> placed.provisos().stream().allMatch(proviso -> isMet(proviso, provisos)))
                        .filter(placed -> holds(new Conditional(placed.value(), provisos), wanted, depth))
                        .isPresent();
    }

    /** A proviso after a substitution; nothing if that cannot be made, which only weakens what may be assumed. */
    private Optional<Proviso> placed(Proviso proviso, UnaryOperator<Formula> put) {
        List<Condition> alternatives = proviso.alternatives().stream()
                .filter(condition -> condition
                        .value()
                        .nestedAtoms()
                        .noneMatch(atom -> atom.range().isPresent()))
                .flatMap(condition -> field.provisos().evaluateIfRegular(() -> put.apply(condition.value())).stream()
                        .map(placed -> field.signs().condition(placed.value(), condition.sign())))
                .toList();
        return Optional.of(new Proviso(alternatives))
                .filter(whole -> alternatives.size() == proviso.alternatives().size());
    }

    private boolean isMet(Proviso proviso, List<Proviso> given) {
        return given.contains(proviso)
                || proviso.alternatives().stream()
                        .anyMatch(condition -> field.sign(condition.value()).implies(condition.sign()));
    }
}
