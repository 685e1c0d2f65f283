package org.qderive.theory.system;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.qderive.formula.Atom;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Signature;
import org.qderive.math.number.Numeric;
import org.qderive.model.quantity.Model;
import org.qderive.plan.CertifiedSolver;
import org.qderive.plan.ExactSolver;
import org.qderive.study.Study;
import org.qderive.view.Catalogue;

/** The quantity {@code stability}: the verdict of whichever method decides whether there is a steady state. */
public record StabilitySolver(Model<Formula> model, Study study) implements ExactSolver, CertifiedSolver {
    @Override
    public List<Signature> quantities() {
        return List.of(Catalogue.STABILITY);
    }

    @Override
    public Evaluator.Quantities<Formula> exact() {
        return (call, names) -> withoutDenominators(study.planner().stability());
    }

    @Override
    public Evaluator.Quantities<Numeric> enclosed(int precision) {
        return (call, names) -> study.planner().stability().rational().orElseThrow();
    }

    /** The same cases, each test a comparison of polynomials. */
    private Formula withoutDenominators(Formula cases) {
        FormulaField field = study.field();
        Map<Atom, Formula> plain = new HashMap<>();
        for (Atom atom : cases.atoms()) {
            if (atom.meaning() instanceof Atom.Choice choice) {
                Condition test = field.signs().condition(choice.value(), choice.wanted());
                plain.put(
                        atom,
                        field.select(
                                test.value(),
                                test.sign(),
                                () -> withoutDenominators(choice.yes()),
                                () -> withoutDenominators(choice.no())));
            }
        }
        return field.substitute(cases, plain);
    }
}
