package org.qderive.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Proviso;
import org.qderive.formula.sign.Definedness;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.number.Sign;
import org.qderive.shortform.Ratio;
import org.qderive.shortform.ShortForm;
import org.qderive.study.Question;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/**
 * Finds the conditions of the form "is not 0" that a formula does not need. A divisor that holds a root may vanish only for the root's
 * conjugate; and rationalising such a divisor makes a pole that the short form does not have.
 */
record RemovablePoles(Study study, Question question) {
    private FormulaField field() {
        return study.field();
    }

    /** The provisos without those that a root's place in the unit disk implies. */
    List<Proviso> ofExactForm(List<Proviso> provisos) {
        return provisos.stream()
                .filter(proviso -> !isPole(proviso)
                        || !cheaply(
                                () -> isNonZero(proviso.alternatives().get(0).value())))
                .toList();
    }

    /**
     * The provisos of a short form. If none of its divisors can vanish, it is continuous where the exact form has a pole, and so is the
     * quantity itself.
     *
     * @param own those that the evaluation has met, which every form needs
     */
    List<Proviso> ofShortForm(ShortForm form, List<Proviso> provisos, List<Proviso> own) {
        boolean regular = provisos.stream().anyMatch(RemovablePoles::isPole)
                && cheaply(() -> divisors(form.speltOut())
                        .allMatch(divisor ->
                                isNonZero(study.formula(question, divisor).value())));
        if (!regular) {
            return provisos;
        }
        List<Proviso> needed = ofExactForm(Definedness.needed(own, field()));
        return provisos.stream()
                .filter(proviso -> !isPole(proviso) || needed.contains(proviso))
                .toList();
    }

    private boolean cheaply(Supplier<Boolean> proof) {
        return !study.ratios().isEmpty()
                && field().allowance().search(Allowance.FULL / 4, proof).orElse(false);
    }

    private static boolean isPole(Proviso proviso) {
        return proviso.alternatives().size() == 1
                && proviso.alternatives().get(0).sign() == Sign.NON_ZERO;
    }

    /** The factors of what an expression divides by, or raises to a power that may be negative. */
    private static Stream<Expr> divisors(Expr expression) {
        return expression
                .nodes()
                .filter(node -> node.is(Operator.DIVIDE)
                        || (node.is(Operator.POWER)
                                && !(node.operand(1) instanceof Expr.Literal power
                                        && power.value().signum() > 0)))
                .flatMap(node -> factors(node.operand(node.is(Operator.DIVIDE) ? 1 : 0)))
                .distinct();
    }

    private static Stream<Expr> factors(Expr product) {
        if (product.is(Operator.POWER)) {
            return factors(product.operand(0));
        }
        return product.is(Operator.MULTIPLY)
                ? product.operands().stream().flatMap(RemovablePoles::factors)
                : Stream.of(product);
    }

    private boolean isNonZero(Formula value) {
        return field().sign(value).implies(Sign.NON_ZERO)
                || field().cheapFactors(value.numerator()).powers().keySet().stream()
                        .map(Formula::of)
                        .allMatch(factor -> field().sign(factor).implies(Sign.NON_ZERO)
                                || study.ratios().stream().anyMatch(root -> missesRoot(factor, root)));
    }

    /** A factor that is linear in a root vanishes only if the root has one value. That must lie in the unit disk, and solve the root's equation. */
    private boolean missesRoot(Formula factor, Ratio root) {
        FormulaField field = field();
        Optional<Atom> atom = root.atom().filter(own -> factor.numerator().degree(own) == 1);
        if (atom.isEmpty()) {
            return false;
        }
        Polynomial<Formula> linear = field.in(atom.get(), factor.numerator());
        Formula zero = linear.linearRoot();
        if (!zero.isRationalInSymbols()
                || !field.sign(linear.leading()).implies(Sign.NON_ZERO)
                || root.value().denominator().degree(atom.get()) > 0) {
            return false;
        }
        Formula value = field.substitute(root.value(), Map.of(atom.get(), zero));
        List<Condition> inside = new ArrayList<>();
        for (Formula room : List.of(field.subtract(field.one(), value), field.add(field.one(), value))) {
            if (field.sign(room).implies(Sign.NON_POSITIVE)) {
                return true;
            }
            if (field.sign(room) != Sign.POSITIVE) {
                inside.add(field.signs().condition(room, Sign.POSITIVE));
            }
        }
        Formula residual = root.polynomial().at(value);
        return field.region().where(inside, () -> field.sign(residual)).implies(Sign.NON_ZERO);
    }
}
