package org.qderive.claims;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.failure.NoResultException;
import org.qderive.formula.Atom;
import org.qderive.formula.Condition;
import org.qderive.formula.Conditional;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Proviso;
import org.qderive.formula.sign.Cases;
import org.qderive.formula.sign.Definedness;
import org.qderive.formula.sign.Monotony;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.number.Sign;
import org.qderive.shortform.Shortener;
import org.qderive.study.Question;
import org.qderive.study.RootForms;
import org.qderive.study.States;
import org.qderive.study.Study;
import org.qderive.theory.lattice.ClaimedDistribution;
import org.qderive.work.Allowance;

/** Looks for an exact argument that a statement holds throughout the region. It never looks at sample points. */
final class Prover {
    private static final int SHIFT_LIMIT = 128;

    private final Study study;
    private final FormulaField field;
    private final Statement statement;
    private final Evaluator<Formula> root;
    private final Set<Argument> used = EnumSet.noneOf(Argument.class);
    private final List<Proviso> provisos = new ArrayList<>();

    Prover(Study study, Statement statement) {
        this.study = study;
        this.statement = statement;
        field = study.field();
        root = study.exact(statement.question());
    }

    /** A proof from the statement's formula, or else from what its quantities are means of. */
    Optional<Proof> prove(Optional<Conditional> value) {
        List<String> wholeNames = statement.question().namesThatAre(Question.Range.WHOLE_NUMBER);
        boolean proved = value.filter(known -> attempt(2 * Allowance.FULL, () -> {
                            provisos.addAll(known.provisos());
                            return holds(root, known, wholeNames);
                        }))
                        .isPresent()
                || attempt(Allowance.FULL, this::byZeros)
                || attempt(2 * Allowance.FULL, this::bySubstitution)
                || attempt(Allowance.FULL, this::byMeans);
        return proved ? Optional.of(new Proof(used, provisos)) : Optional.empty();
    }

    private boolean attempt(long allowance, BooleanSupplier proof) {
        return attempt(
                () -> field.allowance().search(allowance, proof::getAsBoolean).orElse(false));
    }

    /** Keeps the arguments and provisos of an attempt only if it succeeds. */
    private boolean attempt(BooleanSupplier proof) {
        Set<Argument> before = Set.copyOf(used);
        int noted = provisos.size();
        boolean proved = proof.getAsBoolean();
        if (!proved) {
            used.retainAll(before);
            provisos.subList(noted, provisos.size()).clear();
        }
        return proved;
    }

    private Conditional valueIn(Evaluator<Formula> evaluator) {
        return field.provisos().evaluate(() -> evaluator.value(statement.value()));
    }

    /** With values for some whole names, tries the formula as it is, and then low values by themselves or induction. */
    private boolean holds(Evaluator<Formula> evaluator, Conditional value, List<String> open) {
        return byCases(value, this::hasSign)
                || open.stream().anyMatch(name -> {
                    List<String> others =
                            open.stream().filter(other -> !other.equals(name)).toList();
                    return attempt(() -> byLowValues(evaluator, name, value.value(), others))
                            || attempt(() -> byInduction(name, value.value()));
                });
    }

    private boolean byCases(Conditional value, BiPredicate<Formula, Sign> argument) {
        return attempt(() -> {
            Cases cases = new Cases(field, argument);
            return cases.prove(value, statement.wanted()) && (!cases.hasSplit() || by(Argument.CASES));
        });
    }

    private boolean by(Argument argument) {
        used.add(argument);
        return true;
    }

    private boolean hasSign(Formula value, Sign wanted) {
        Predicate<Supplier<Sign>> proves = sign -> field.allowance()
                .attempt(Allowance.SMALL, sign)
                .filter(found -> found.implies(wanted))
                .isPresent();
        Monotony monotony = new Monotony(field);
        return (Sign.ZERO.implies(wanted) && isZero(value))
                || ((field.sign(value).implies(wanted)
                                || proves.test(
                                        () -> field.sign(field.relations().expand(value, 0))))
                        && by(Argument.SIGN))
                || (wanted != Sign.ZERO
                        && ((proves.test(() -> monotony.sign(value)) && by(Argument.DERIVATIVES))
                                || (proves.test(() -> monotony.signInSteps(value)) && by(Argument.DIFFERENCES))));
    }

    private boolean isZero(Formula value) {
        return field.relations()
                .proveZero(value)
                .filter(kind -> by(
                        switch (kind) {
                            case NORMAL_FORM -> Argument.NORMAL_FORM;
                            case REDUCTION -> Argument.REDUCTION;
                            case SEPARATION -> Argument.SEPARATION;
                        }))
                .isPresent();
    }

    /** A root that is alone in the unit disk is any zero of its polynomial that the claim places there. */
    private boolean byZeros() {
        return statement.value().nodes().anyMatch(node -> node.is(Operator.ZERO))
                && Stream.concat(
                                Stream.of(root),
                                study.roots().flatMap(RootForms::exactInOneRoot).map(root::with).stream())
                        .map(this::valueIn)
                        .anyMatch(value -> {
                            provisos.addAll(value.provisos());
                            return byCases(
                                    value,
                                    (form, wanted) -> hasSign(
                                            Shortener.throughZeros(
                                                    field.relations().expand(form, Double.POSITIVE_INFINITY),
                                                    study.ratios(),
                                                    field),
                                            wanted));
                        });
    }

    private boolean bySubstitution() {
        List<Expr> sides = statement.sides();
        return statement.wanted() == Sign.ZERO
                && sides.size() == 2
                && IntStream.range(0, 2)
                        .boxed()
                        .flatMap(first ->
                                ClaimedDistribution.prove(
                                        study, statement.question(), sides.get(first), sides.get(1 - first))
                                        .stream())
                        .findFirst()
                        .map(needed -> {
                            provisos.addAll(needed);
                            return by(Argument.SUBSTITUTION);
                        })
                        .orElse(false);
    }

    private boolean byMeans() {
        // Means make stability a condition, which would narrow a claim that does without it.
        if (!study.needsSteadyState(statement.value())
                || statement.value().nodes().anyMatch(node -> node.bindsName() && node.hasQuantity())) {
            return false; // a mean that varies with the index of a sum is no one symbol
        }
        try {
            return Optional.of(study.presenter())
                    .filter(States.Source.class::isInstance)
                    .map(States.Source.class::cast)
                    .flatMap(States.Source::states)
                    .map(states -> new Means(study, states))
                    .filter(means -> {
                        Conditional value = valueIn(root.with(means.quantities()));
                        provisos.addAll(value.provisos().stream()
                                .filter(Means::speaksOfNoMean)
                                .toList());
                        return byCases(value, (form, wanted) -> means.sign(form).implies(wanted)) && by(Argument.MEANS);
                    })
                    .isPresent();
        } catch (BadInputException | NoResultException notInEveryState) {
            return false;
        }
    }

    /** The values below some c one by one, and then m + c for every m, where c leaves no distinction of cases. */
    private boolean byLowValues(Evaluator<Formula> evaluator, String name, Formula value, List<String> others) {
        Formula symbol = field.wholeSymbol(name);
        if (!Collections.disjoint(symbol.atoms(), field.region().symbols())) {
            return false; // a condition on m would be misread as one on m + c
        }
        Predicate<Formula> hasCases = formula -> formula.nestedAtoms()
                .anyMatch(atom ->
                        atom.meaning() instanceof Atom.Choice && atom.symbols().containsAll(symbol.atoms()));
        for (int shift = 1; shift <= (hasCases.test(value) ? SHIFT_LIMIT : 2); shift *= 2) {
            Evaluator<Formula> shifted = evaluator.with(name, field.add(symbol, field.of(shift)));
            if (field.provisos()
                    .evaluateIfRegular(() -> shifted.value(statement.value()))
                    .filter(later -> !hasCases.test(later.value()) && holds(shifted, later, others))
                    .isPresent()) {
                return IntStream.range(0, shift).allMatch(low -> holdsAt(evaluator, name, low, others))
                        && by(Argument.CASES);
            }
        }
        return false;
    }

    /** A statement says nothing where it is undefined in all its cases, as one about p(i, m − 1) is at m = 0. The proof says so. */
    private boolean holdsAt(Evaluator<Formula> evaluator, String name, int low, List<String> others) {
        Evaluator<Formula> placed = evaluator.with(name, field.of(low));
        Optional<Conditional> value;
        try {
            value = field.provisos().evaluateIfDefined(() -> placed.value(statement.value()));
        } catch (BadInputException unread) {
            return false;
        }
        if (value.isEmpty()) {
            Formula gap = field.subtract(field.wholeSymbol(name), field.of(low));
            provisos.add(Proviso.of(new Condition(gap.numerator(), Sign.NON_ZERO)));
        }
        return value.map(known -> holds(placed, known, others)).orElse(true);
    }

    /** An equation that is linear in one sum fixes that sum at n, which must then satisfy the equation at n + 1. */
    private boolean byInduction(String name, Formula value) {
        Formula symbol = field.wholeSymbol(name);
        List<Atom> series =
                value.numerator().atoms().stream().filter(Atom::isSeries).toList();
        if (statement.wanted() != Sign.ZERO
                || series.size() != 1
                || !Collections.disjoint(symbol.atoms(), field.region().symbols())
                || !Definedness.of(Conditional.of(value), field).isEmpty()) {
            return false;
        }
        Polynomial<Formula> linear = field.in(series.get(0), value.numerator());
        if (linear.degree() != 1 || !field.sign(linear.leading()).implies(Sign.NON_ZERO)) {
            return false;
        }
        Function<Formula, Optional<Formula>> at = place -> field.provisos()
                .evaluateIfRegular(() -> field.replace(value, symbol.atoms().first(), place))
                .filter(placed -> Definedness.needed(placed.provisos(), field).isEmpty())
                .map(Conditional::value);
        Formula hypothesis = linear.linearRoot();
        return at.apply(field.add(symbol, field.one()))
                        .filter(next -> isZero(
                                field.substitute(Formula.of(next.numerator()), Map.of(series.get(0), hypothesis))))
                        .isPresent()
                && at.apply(field.zero())
                        .filter(first -> byCases(Conditional.of(first), this::hasSign))
                        .isPresent()
                && by(Argument.INDUCTION);
    }
}
