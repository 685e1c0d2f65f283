package org.qderive.formula.sign;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Condition;
import org.qderive.formula.Conditional;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Proviso;
import org.qderive.formula.Sums;
import org.qderive.language.evaluation.UndefinedException;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;
import org.qderive.work.Allowance;

/** What must be said beside a formula: those of its provisos that can fail, and that no denominator in it vanishes. */
public final class Definedness {
    /** A formula that has been found is not to be lost for the cost of its provisos. */
    private static final long ALLOWANCE = 50 * Allowance.FULL;

    private final FormulaField field;
    private final Set<Proviso> found = new LinkedHashSet<>();

    private Definedness(FormulaField field) {
        this.field = field;
    }

    /** The provisos under which a formula can be evaluated as it stands, and is right. */
    public static List<Proviso> of(Conditional value, FormulaField field) {
        return of(value, List.of(), field);
    }

    /** As {@link #of(Conditional, FormulaField)}, for a formula that is printed together with some of its parts. */
    public static List<Proviso> of(Conditional value, List<Formula> parts, FormulaField field) {
        List<Proviso> poles = field.allowance()
                .within(
                        ALLOWANCE,
                        () -> Stream.concat(Stream.of(value.value()), parts.stream())
                                .flatMap(formula -> new Definedness(field).poles(formula).stream())
                                .toList());
        return needed(Vectors.concat(value.provisos(), poles), field);
    }

    /** The provisos that are not shown to hold by themselves or by the ones before, each as plain as it can be made. */
    public static List<Proviso> needed(List<Proviso> provisos, FormulaField field) {
        Definedness search = new Definedness(field);
        return field.allowance().within(ALLOWANCE, () -> {
            provisos.stream()
                    .flatMap(search::byFactors)
                    .distinct()
                    .sorted(Comparator.comparingInt(
                                    (Proviso proviso) -> proviso.alternatives().size())
                            .thenComparing(
                                    proviso -> !proviso.alternatives().get(0).isInequality()))
                    .forEach(search::keepIfNeeded);
            return List.copyOf(search.found);
        });
    }

    /** That no denominator vanishes, each in the cases that lead to it. */
    private Set<Proviso> poles(Formula formula) {
        Set<Proviso> poles = new LinkedHashSet<>();
        if (formula instanceof Formula.Fraction) {
            nonZero(formula.denominator(), Set.of()).map(Proviso::of).forEach(poles::add);
        }
        for (Atom atom : formula.atoms()) {
            if (atom.meaning() instanceof Atom.Choice choice) {
                Condition test = field.signs().condition(choice.value(), choice.wanted());
                Set<Proviso> yes = poles(choice.yes());
                Set<Proviso> no = poles(choice.no());
                poles.addAll(poles(choice.value()));
                yes.forEach(pole -> poles.add(no.contains(pole) ? pole : pole.onlyWhere(test)));
                no.forEach(pole -> poles.add(yes.contains(pole) ? pole : pole.onlyWhere(test.negated())));
            } else if (atom.meaning() instanceof Atom.Application application) {
                application.arguments().forEach(argument -> poles.addAll(poles(argument)));
            }
        }
        return poles;
    }

    /**
     * Plain conditions under which a polynomial is not zero: on its factors, and on the bases of powers and roots.
     *
     * @param traced the factors that have been traced back to this polynomial
     */
    private Stream<Condition> nonZero(AtomPolynomial polynomial, Set<AtomPolynomial> traced) {
        if (field.signs().termwise(polynomial).isStrict()) {
            return Stream.of();
        }
        return field.cheapFactors(polynomial).powers().keySet().stream().flatMap(factor -> {
            Atom first = factor.atoms().get(0);
            if (factor.size() == 1 && (first.is(Operator.POWER) || first.is(Operator.SQRT))) {
                return nonZero(first.argument(0).numerator(), traced);
            }
            Comparator<List<Condition>> shorter = Comparator.comparingInt(conditions -> conditions.stream()
                    .mapToInt(condition -> condition.polynomial().size())
                    .sum());
            List<Condition> plain = List.of(new Condition(factor, Sign.NON_ZERO));
            return Optional.of(factor)
                    .filter(fresh -> !traced.contains(fresh))
                    .flatMap(field.provisos()::witnessFor)
                    .map(witness -> nonZero(
                                    witness,
                                    Stream.concat(traced.stream(), Stream.of(factor))
                                            .collect(Collectors.toSet()))
                            .toList())
                    .filter(others -> shorter.compare(others, plain) < 0)
                    .orElse(plain)
                    .stream();
        });
    }

    /** What speaks of the index of a series is no condition on the symbols. */
    private Stream<Proviso> byFactors(Proviso proviso) {
        Condition first = proviso.alternatives().get(0);
        List<Condition> guards =
                proviso.alternatives().subList(1, proviso.alternatives().size());
        Stream<Condition> parts =
                first.sign() != Sign.NON_ZERO || first.polynomial().isZero()
                        ? Stream.of(first)
                        : field.cheapFactors(first.polynomial()).powers().keySet().stream()
                                .map(factor -> new Condition(factor, Sign.NON_ZERO));
        return parts.map(part -> new Proviso(Vectors.concat(List.of(part), guards)))
                .filter(whole ->
                        whole.alternatives().stream().noneMatch(condition -> Sums.hasIndex(condition.value())));
    }

    private void keepIfNeeded(Proviso proviso) {
        List<Condition> alternatives = proviso.alternatives();
        if (found.stream().noneMatch(earlier -> alternatives.containsAll(earlier.alternatives()))
                && !field.allowance()
                        .search(2 * Allowance.SMALL, () -> holds(alternatives))
                        .orElse(false)) {
            List<Condition> possible = alternatives.stream()
                    .filter(condition -> !field.sign(condition.value()).excludes(condition.sign()))
                    .map(condition -> field.signs().condition(condition.value(), condition.sign()))
                    .distinct()
                    .toList();
            if (possible.isEmpty()) {
                throw new UndefinedException("the expression has no value anywhere: it needs "
                        + alternatives.stream()
                                .map(field::write)
                                .map(ExprPrinter::print)
                                .collect(Collectors.joining(" or ")));
            }
            found.add(new Proviso(possible));
        }
    }

    /** The first alternative must hold where the others fail and the provisos so far hold. */
    private boolean holds(List<Condition> alternatives) {
        Condition first = alternatives.get(0);
        Stream<Proviso> guards = alternatives.stream().skip(1).map(other -> Proviso.of(other.negated()));
        return Cases.bySigns(field)
                .prove(
                        new Conditional(
                                first.value(),
                                Stream.concat(found.stream(), guards).toList()),
                        first.sign());
    }
}
