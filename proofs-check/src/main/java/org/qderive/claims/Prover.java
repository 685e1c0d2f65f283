package org.qderive.claims;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.algebra.Polynomial;
import org.qderive.expression.Evaluator;
import org.qderive.expression.Expr;
import org.qderive.expression.Operator;
import org.qderive.failure.BadInputException;
import org.qderive.failure.TooLargeException;
import org.qderive.formula.Atom;
import org.qderive.formula.Budget;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Monotony;
import org.qderive.formula.Relations;
import org.qderive.number.Sign;
import org.qderive.study.Question;
import org.qderive.study.Study;

/** Looks for an exact argument that a statement holds throughout the region. It never looks at sample points. */
final class Prover {
    private static final int SHIFT_LIMIT = 128;
    private static final int SPLIT_DEPTH = 6;

    /** The arguments that a proof may rest on. */
    enum Argument {
        NORMAL_FORM("the two sides have the same normal form as rational functions"),
        GENERATORS("powers, exponentials and other functions count as further generators"),
        REDUCTION("the difference reduces to zero modulo the polynomials that its roots satisfy"),
        SEPARATION("the difference is an algebraic number below Liouville's bound, and so is zero"),
        SIGN("the difference has that sign wherever the conditions hold, by the signs of its factors and coefficients"),
        DERIVATIVES(
                "the sign of the difference follows from its value where a symbol is 0 and from the signs of its derivatives"),
        CASES("each case was proved by itself"),
        INDUCTION("a sum or product was carried along by induction"),
        NUMBERS("exact arithmetic and proved enclosures of both sides decide it");

        final String words;

        Argument(String words) {
            this.words = words;
        }
    }

    private final FormulaField field;
    private final Statement statement;
    private final Evaluator<Formula> root;
    private final List<String> wholeNames;
    private final Set<Argument> used = EnumSet.noneOf(Argument.class);

    Prover(Study study, Statement statement) {
        this.statement = statement;
        field = study.field();
        root = study.exact(statement.question());
        wholeNames = statement.question().free().entrySet().stream()
                .filter(free -> free.getValue() == Question.Range.WHOLE_NUMBER)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The arguments of a proof, if one is found. */
    Optional<Set<Argument>> prove() {
        return field.budget()
                .attempt(Budget.FULL, () -> holds(root, wholeNames))
                .filter(proved -> proved)
                .map(proved -> used);
    }

    /** With values for some whole names, tries the formula as it is, and then low values by themselves or induction. */
    private boolean holds(Evaluator<Formula> evaluator, List<String> open) {
        Formula value = evaluator.value(statement.value());
        if (attempt(() -> hasSign(value, SPLIT_DEPTH))) {
            return true;
        }
        return open.stream().anyMatch(name -> {
            List<String> others =
                    open.stream().filter(other -> !other.equals(name)).toList();
            return attempt(() -> byLowValues(evaluator, name, value, others))
                    || attempt(() -> byInduction(evaluator, name, value, others));
        });
    }

    /** Keeps the arguments of an attempt only if it succeeds. */
    private boolean attempt(BooleanSupplier proof) {
        Set<Argument> before = Set.copyOf(used);
        boolean proved = proof.getAsBoolean();
        if (!proved) {
            used.retainAll(before);
        }
        return proved;
    }

    private boolean hasSign(Formula value, int depth) {
        Sign wanted = statement.wanted();
        if (Sign.ZERO.implies(wanted) && isZero(value)) {
            return true;
        }
        if (Stream.of(
                        value,
                        field.budget()
                                .attempt(Budget.SMALL, () -> field.relations().expand(value, 0))
                                .orElse(value))
                .anyMatch(form -> field.sign(form).implies(wanted))) {
            used.add(Argument.SIGN);
            return true;
        }
        if (wanted != Sign.ZERO
                && field.budget()
                        .attempt(Budget.SMALL, () -> new Monotony(field).sign(value))
                        .filter(sign -> sign.implies(wanted))
                        .isPresent()) {
            used.add(Argument.DERIVATIVES);
            return true;
        }
        return depth > 0
                && value.atoms().stream()
                        .filter(atom -> atom.meaning() instanceof Atom.Choice)
                        .max(Comparator.naturalOrder())
                        .filter(atom ->
                                attempt(() -> byWholeSteps(value, ((Atom.Choice) atom.meaning()).value(), depth - 1))
                                        || byBranches(value, atom, depth - 1))
                        .isPresent();
    }

    /** A test between whole symbols, such as n − c, is 0, or 1 + j, or −1 − j. Each of these fixes one of its symbols. */
    private boolean byWholeSteps(Formula value, Formula test, int depth) {
        if (!field.isWhole(test)
                || value.nestedAtoms()
                        .anyMatch(atom ->
                                atom.meaning() instanceof Atom.Algebraic || atom.meaning() instanceof Atom.Unknown)) {
            return false;
        }
        used.add(Argument.CASES);
        Formula steps = field.add(Formula.of(field.fresh("#step" + depth, Sign.NON_NEGATIVE, true)), field.one());
        List<Optional<Map.Entry<Atom, Formula>>> cases = Stream.of(field.zero(), steps, field.negate(steps))
                .map(level -> field.subtract(test, level))
                .filter(gap -> !field.sign(gap).implies(Sign.NON_ZERO))
                .map(gap -> wholeSolution(gap, test.symbols()))
                .toList();
        return cases.stream().allMatch(Optional::isPresent)
                && cases.stream()
                        .flatMap(Optional::stream)
                        .allMatch(root -> !field.isUndefinedAt(value, root.getKey(), root.getValue())
                                && hasSign(field.replace(value, root.getKey(), root.getValue()), depth));
    }

    /** One of some symbols, and the whole value from 0 up that it has wherever a formula is zero. */
    private Optional<Map.Entry<Atom, Formula>> wholeSolution(Formula formula, Set<Atom> symbols) {
        return symbols.stream()
                .flatMap(symbol -> Stream.of(field.in(symbol, formula.numerator()))
                        .filter(linear -> linear.degree() == 1
                                && linear.leading().rational().isPresent())
                        .map(linear ->
                                Map.entry(symbol, field.negate(field.divide(linear.coefficient(0), linear.leading())))))
                .filter(root -> field.isWhole(root.getValue())
                        && field.sign(root.getValue()).implies(Sign.NON_NEGATIVE))
                .findFirst();
    }

    private boolean isZero(Formula value) {
        Optional<Relations.Proof> proof = field.relations().proveZero(value);
        proof.ifPresent(kind -> used.add(
                switch (kind) {
                    case NORMAL_FORM -> Argument.NORMAL_FORM;
                    case REDUCTION -> Argument.REDUCTION;
                    case SEPARATION -> Argument.SEPARATION;
                }));
        return proof.isPresent();
    }

    /** Each branch of an if, min or max, in the part of the region where it is taken. */
    private boolean byBranches(Formula value, Atom atom, int depth) {
        Atom.Choice choice = (Atom.Choice) atom.meaning();
        used.add(Argument.CASES);
        // The solver keeps what it derives, so its unknowns must be solved for before the region is narrowed.
        value.nestedAtoms().forEach(inner -> field.relations().expand(Formula.of(inner), Double.POSITIVE_INFINITY));
        return Stream.of(choice.wanted(), choice.wanted().complement())
                .allMatch(sign -> field.sign(choice.value()).excludes(sign)
                        || (field.isReal(choice.value())
                                && field.region().where(choice.value(), sign, () -> {
                                    boolean holds = sign == choice.wanted();
                                    return !field.isZero(field.inCase(Formula.of(value.denominator()), atom, holds))
                                            && hasSignInCase(
                                                    field.inCase(value, atom, holds), choice.value(), sign, depth);
                                })));
    }

    /** Where a test is zero, one symbol is a function of the others. The statement says nothing where it is then undefined. */
    private boolean hasSignInCase(Formula value, Formula test, Sign sign, int depth) {
        return attempt(() -> hasSign(value, depth))
                || (sign == Sign.ZERO
                        && value.nestedAtoms()
                                .noneMatch(atom -> atom.meaning() instanceof Atom.Algebraic
                                        || atom.meaning() instanceof Atom.Unknown)
                        && field.solveForSymbol(test)
                                .filter(root -> (!root.getKey().isWholeSymbol()
                                                && root.getValue().symbols().stream()
                                                        .noneMatch(other -> wholeNames.contains(other.name()))
                                                && dividesByZero(root.getKey(), root.getValue()))
                                        || (!field.isUndefinedAt(value, root.getKey(), root.getValue())
                                                && hasSign(
                                                        field.replace(value, root.getKey(), root.getValue()), depth)))
                                .isPresent());
    }

    /** Whether the claim itself, outside all its own cases, has a divisor that is zero where a symbol has this value. */
    private boolean dividesByZero(Atom symbol, Formula value) {
        return divisors(statement.value())
                .filter(divisor -> !divisor.hasQuantity())
                .map(root::value)
                .anyMatch(divisor -> !field.isUndefinedAt(divisor, symbol, value)
                        && field.isZero(field.replace(divisor, symbol, value)));
    }

    private static Stream<Expr> divisors(Expr expression) {
        boolean guarded = expression.is(Operator.IF)
                || expression.is(Operator.SUM)
                || expression.is(Operator.PRODUCT)
                || expression.isCondition();
        return guarded
                ? Stream.of()
                : Stream.concat(
                        expression.is(Operator.DIVIDE) ? Stream.of(expression.operand(1)) : Stream.of(),
                        expression.operands().stream().flatMap(Prover::divisors));
    }

    /** The values below some c one by one, and then m + c for every m, where c leaves no distinction of cases. */
    private boolean byLowValues(Evaluator<Formula> evaluator, String name, Formula value, List<String> others) {
        Formula symbol = field.wholeSymbol(name);
        if (!Collections.disjoint(symbol.atoms(), field.region().symbols())) {
            return false; // a condition on m would be misread as one on m + c
        }
        used.add(Argument.CASES);
        Predicate<Formula> hasCases = formula -> formula.nestedAtoms()
                .anyMatch(atom ->
                        atom.meaning() instanceof Atom.Choice && atom.symbols().containsAll(symbol.atoms()));
        for (int shift = 1; shift <= (hasCases.test(value) ? SHIFT_LIMIT : 2); shift *= 2) {
            Evaluator<Formula> shifted = evaluator.with(name, field.add(symbol, field.of(shift)));
            if (!hasCases.test(shifted.value(statement.value())) && holds(shifted, others)) {
                return IntStream.range(0, shift)
                        .allMatch(low -> holdsOrIsUndefined(evaluator.with(name, field.of(low)), others));
            }
        }
        return false;
    }

    /** A statement says nothing where it is undefined, as one about p(i, m − 1) is at m = 0. */
    private boolean holdsOrIsUndefined(Evaluator<Formula> evaluator, List<String> others) {
        try {
            return holds(evaluator, others);
        } catch (BadInputException failure) {
            return !(failure instanceof TooLargeException);
        }
    }

    /** An equation that is linear in one sum fixes that sum at n, which must then satisfy the equation at n + 1. */
    private boolean byInduction(Evaluator<Formula> evaluator, String name, Formula value, List<String> others) {
        Formula symbol = field.wholeSymbol(name);
        List<Atom> series =
                value.numerator().atoms().stream().filter(Atom::isSeries).toList();
        if (statement.wanted() != Sign.ZERO
                || series.size() != 1
                || !Collections.disjoint(symbol.atoms(), field.region().symbols())) {
            return false;
        }
        Polynomial<Formula> linear = field.in(series.get(0), value.numerator());
        if (linear.degree() != 1
                || !field.sign(linear.leading()).implies(Sign.NON_ZERO)
                || !field.sign(Formula.of(value.denominator())).implies(Sign.NON_ZERO)) {
            return false;
        }
        used.add(Argument.INDUCTION);
        Formula next = evaluator.with(name, field.add(symbol, field.one())).value(statement.value());
        Formula hypothesis = field.negate(field.divide(linear.coefficient(0), linear.leading()));
        return isZero(field.substitute(Formula.of(next.numerator()), Map.of(series.get(0), hypothesis)))
                && holds(evaluator.with(name, field.zero()), others);
    }
}
