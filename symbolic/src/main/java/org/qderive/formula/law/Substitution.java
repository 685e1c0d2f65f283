package org.qderive.formula.law;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;

/** Replaces atoms throughout a formula, inside other atoms too. Roots and unknowns stay as they are. */
public final class Substitution {
    private final FormulaField field;
    private final Map<Atom, Formula> values;
    private final Set<Atom> replaced;
    private final boolean simplifying;

    /** @param simplifying whether changed atoms are worked out again, or only made anew around their changed parts */
    public Substitution(FormulaField field, Map<Atom, Formula> values, boolean simplifying) {
        this.field = field;
        this.values = new HashMap<>(values);
        this.simplifying = simplifying;
        replaced = Set.copyOf(values.keySet());
    }

    public Formula in(Formula formula) {
        Map<Atom, Formula> changed = new HashMap<>();
        for (Atom atom : formula.atoms()) {
            if (!values.containsKey(atom) && mentionsReplaced(atom)) {
                values.put(atom, rebuilt(atom));
            }
            Optional.ofNullable(values.get(atom)).ifPresent(value -> changed.put(atom, value));
        }
        return field.substitute(formula, changed);
    }

    private boolean mentionsReplaced(Atom atom) {
        if (atom.range().isPresent()) {
            if (!Collections.disjoint(atom.symbols(), replaced)) {
                throw new UndecidedException("a root or a named probability cannot be given another argument");
            }
            return false;
        }
        return replaced.stream()
                .anyMatch(other -> other.meaning() instanceof Atom.Symbol
                        ? atom.symbols().contains(other)
                        : Formula.of(atom).nestedAtoms().anyMatch(other::equals));
    }

    private Formula rebuilt(Atom atom) {
        if (atom.meaning() instanceof Atom.Choice choice) {
            return simplifying
                    ? field.select(in(choice.value()), choice.wanted(), () -> in(choice.yes()), () -> in(choice.no()))
                    : field.atom(
                            new Atom.Choice(in(choice.value()), choice.wanted(), in(choice.yes()), in(choice.no())));
        }
        Atom.Application application = (Atom.Application) atom.meaning();
        if (!simplifying) {
            return field.atom(new Atom.Application(
                    application.operator(),
                    Vectors.map(application.arguments(), this::in),
                    application.ratio().map(this::in)));
        }
        if (atom.bindsIndex()) {
            UnaryOperator<Formula> term = index -> {
                Map<Atom, Formula> inner = new HashMap<>(Map.of(atom.index(), index));
                replaced.forEach(other -> inner.put(other, requireNonNull(values.get(other))));
                return new Substitution(field, inner, true).in(atom.argument(0));
            };
            return atom.last()
                    .map(last -> field.series(application.operator(), term, field.zero(), Optional.of(in(last))))
                    .orElseGet(() -> atom.is(Operator.SUM)
                            ? field.sumWhereConvergent(term, field.zero())
                            : field.series(application.operator(), term, field.zero(), Optional.empty()));
        }
        List<Formula> arguments = Vectors.map(application.arguments(), this::in);
        return atom.is(Operator.POWER)
                ? field.power(arguments.get(0), arguments.get(1))
                : field.function(application.operator(), arguments);
    }
}
