package org.qderive.formula.linear;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Terms;

/** Linear equations in some atoms, each solved for one of them as it comes. */
public final class Equations {
    private final FormulaField field;
    private final Predicate<Atom> unknown;
    private final UnaryOperator<Formula> tidy;

    /** The value of each unknown that has been solved for, by the unknowns that have not and by 1. */
    private final Map<Formula, Map<Formula, Formula>> solved = new LinkedHashMap<>();

    private final List<Formula> pivots = new ArrayList<>();

    /** @param tidy gives a coefficient a form that is plainly zero if it is zero */
    public Equations(FormulaField field, Predicate<Atom> unknown, UnaryOperator<Formula> tidy) {
        this.field = field;
        this.unknown = unknown;
        this.tidy = tidy;
    }

    private Map<Formula, Formula> terms(Formula form) {
        Map<Formula, Formula> terms = new LinkedHashMap<>();
        Terms.groupedBy(field, form, unknown)
                .forEach((key, coefficient) ->
                        add(terms, solved.getOrDefault(key, Map.of(key, field.one())), coefficient));
        return terms;
    }

    private void add(Map<Formula, Formula> sum, Map<Formula, Formula> terms, Formula factor) {
        terms.forEach((key, coefficient) -> sum.put(
                key, tidy.apply(field.add(sum.getOrDefault(key, field.zero()), field.multiply(factor, coefficient)))));
        sum.values().removeIf(field::isZero);
    }

    /** Takes it that a form is zero, and tells whether that can be. */
    public boolean add(Formula form) {
        Map<Formula, Formula> terms = terms(form);
        Optional<Formula> chosen = terms.entrySet().stream()
                .filter(term -> !term.getKey().equals(field.one()))
                .sorted(Comparator.comparing((Map.Entry<Formula, Formula> term) -> !field.signs()
                                .termwise(term.getValue().numerator())
                                .isStrict())
                        .thenComparing(term -> -field.pivotWeight(term.getValue()))
                        .thenComparing(term -> term.getKey().atoms().first(), Comparator.reverseOrder()))
                .filter(term -> field.isNonZero(term.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
        chosen.ifPresent(key -> {
            Formula pivot = requireNonNull(terms.remove(key));
            Map<Formula, Formula> value = new LinkedHashMap<>();
            add(value, terms, field.divide(field.of(-1), pivot));
            solved.values()
                    .forEach(earlier ->
                            Optional.ofNullable(earlier.remove(key)).ifPresent(factor -> add(earlier, value, factor)));
            solved.put(key, value);
            pivots.add(pivot);
        });
        return chosen.isPresent() || terms.isEmpty();
    }

    /** A form in the unknowns that are still free. */
    public Formula reduce(Formula form) {
        return tidy.apply(field.sum(terms(form).entrySet().stream()
                .map(term -> field.multiply(term.getKey(), term.getValue()))
                .toList()));
    }

    /** The value of a form, if the equations fix it. */
    public Optional<Formula> value(Formula form) {
        Map<Formula, Formula> terms = terms(form);
        return Optional.of(terms.getOrDefault(field.one(), field.zero()))
                .filter(constant -> Set.of(field.one()).containsAll(terms.keySet()));
    }

    /** The value of a form where every free unknown is zero. */
    public Formula particular(Formula form) {
        return terms(form).getOrDefault(field.one(), field.zero());
    }

    /** What has been divided by. */
    public List<Formula> pivots() {
        return Collections.unmodifiableList(pivots);
    }
}
