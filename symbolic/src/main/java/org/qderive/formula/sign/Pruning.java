package org.qderive.formula.sign;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.qderive.formula.Atom;
import org.qderive.formula.Condition;
import org.qderive.formula.Conditional;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.math.number.Sign;
import org.qderive.work.Allowance;

/** Takes out of a formula the cases that cannot occur, given its provisos and the cases that enclose them. */
public record Pruning(FormulaField field) {
    /** The same value with no such case, if that comes cheaply. */
    public Conditional of(Conditional value) {
        if (value.value().nestedAtoms().noneMatch(atom -> atom.meaning() instanceof Atom.Choice)) {
            return value;
        }
        List<Condition> given = Definedness.needed(value.provisos(), field).stream()
                .filter(proviso -> proviso.alternatives().size() == 1)
                .map(proviso -> proviso.alternatives().get(0))
                .toList();
        return field.allowance()
                .search(
                        Allowance.FULL / 4,
                        () -> field.provisos()
                                .evaluateIfRegular(() -> field.region().where(given, () -> of(value.value()))))
                .flatMap(Function.identity())
                .map(pruned -> value.with(pruned.value()))
                .orElse(value);
    }

    private Formula of(Formula formula) {
        Map<Atom, Formula> pruned = new HashMap<>();
        for (Atom atom : formula.atoms()) {
            if (atom.meaning() instanceof Atom.Choice choice && field.isReal(choice.value())) {
                pruned.put(atom, of(choice));
            }
        }
        return field.substitute(formula, pruned);
    }

    private Formula of(Atom.Choice choice) {
        Formula test = of(choice.value());
        Sign sign = field.sign(test);
        if (sign.implies(choice.wanted()) || sign.excludes(choice.wanted())) {
            return of(choice.branch(sign));
        }
        Formula yes = field.region().where(test, choice.wanted(), () -> of(choice.yes()));
        Formula no = field.region().where(test, choice.wanted().complement(), () -> of(choice.no()));
        return yes.equals(no) ? yes : field.atom(new Atom.Choice(test, choice.wanted(), yes, no));
    }
}
