package org.qderive.theory.mg1;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.qderive.failure.UndecidedException;
import org.qderive.family.mg1.Departures;
import org.qderive.family.mg1.Mg1;
import org.qderive.family.mg1.Mg1Model;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;

/** An M/G/1 queue in formulas. Where its generating function is rational, partial fractions give a formula in the level. */
public final class ExactMg1 extends Mg1<Formula> {
    private final FormulaField field;

    public ExactMg1(Mg1Model<Formula> model, Evaluator<Formula> names, FormulaField field) {
        super(new Departures<>(model, names, UnaryOperator.identity()));
        this.field = field;
    }

    /** G(z) as a quotient of polynomials, and its poles. */
    private record Quotient(Polynomial<Formula> above, Polynomial<Formula> below, List<Formula> poles) {}

    private Quotient quotient() {
        Atom z = field.fresh("#z", Sign.UNKNOWN, false);
        Formula generating = generating(Formula.of(z));
        List<Formula> poles = new ArrayList<>();
        field.factors(generating.denominator()).powers().forEach((factor, multiplicity) -> {
            Polynomial<Formula> monic = field.in(z, factor).monic();
            if (!generating.isRationalInSymbols() || monic.degree() > 2 || (monic.degree() > 0 && multiplicity > 1)) {
                throw new UndecidedException(
                        "the decay rate and a formula in the level need a G(z) that is rational, with simple poles from linear or quadratic factors. Give the symbols values with --set NAME=VALUE, and ask for a level that is a number");
            }
            poles.addAll(field.roots(monic));
        });
        return new Quotient(field.in(z, generating.numerator()), field.in(z, generating.denominator()), poles);
    }

    @Override
    protected Formula inClosedForm(Formula customers, boolean orMore) {
        Quotient quotient = quotient();
        if (quotient.above.degree() >= quotient.below.degree()) {
            throw new UndecidedException(
                    "some service times are zero, so no one formula holds at every level. Ask for a level that is a number");
        }
        return field.sum(Vectors.map(quotient.poles, pole -> {
            Formula ratio = field.divideByNonZero(field.one(), pole);
            field.declareInsideUnitDisk(ratio);
            Formula weight = field.negate(field.divide(
                    field.multiply(quotient.above.at(pole), ratio),
                    quotient.below.derivative().at(pole)));
            return field.multiply(
                    orMore ? field.divide(weight, field.subtract(field.one(), ratio)) : weight,
                    field.power(ratio, customers));
        }));
    }

    /** By Pringsheim's theorem the pole of least modulus is real and positive. */
    @Override
    protected Formula geometricRate() {
        List<Formula> poles = quotient().poles;
        if (poles.size() == 2) {
            return field.roots(quotient().below.reversed().monic()).get(1);
        }
        return poles.stream()
                .filter(field::isReal)
                .map(pole -> field.divide(field.one(), pole))
                .reduce(field::max)
                .filter(largest -> poles.stream().allMatch(field::isReal))
                .orElseThrow(() -> new UndecidedException(
                        "the decay rate has no closed form. Give the symbols values with --set NAME=VALUE"));
    }
}
