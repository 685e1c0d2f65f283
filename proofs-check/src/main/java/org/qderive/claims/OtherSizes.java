package org.qderive.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.qderive.formula.Atom;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.number.Sign;
import org.qderive.study.Study;

/**
 * The sizes that a method has left out, as where a formula holds from N = 2 on. A claim speaks of them too, so each is a model of
 * its own.
 *
 * @param cases each gives one size a value, in the others
 * @param complete whether these are all
 */
record OtherSizes(List<Map<String, Expr>> cases, boolean complete) {
    private static final int CASE_LIMIT = 8;

    static OtherSizes of(Study study) {
        List<Map<String, Expr>> cases = new ArrayList<>();
        boolean complete = true;
        for (Condition restriction : study.field().restrictions()) {
            complete &=
                    collect(study.with(Map.of()), study.field().write(restriction.value()), restriction.sign(), cases);
        }
        return new OtherSizes(cases.stream().distinct().toList(), complete);
    }

    /** Adds the ways in which a whole number can lack a sign, and tells whether those are all. */
    private static boolean collect(Study unrestricted, Expr written, Sign wanted, List<Map<String, Expr>> cases) {
        FormulaField field = unrestricted.field();
        Formula value = unrestricted.names().value(written);
        if (!field.isWhole(value)) {
            return false;
        }
        if (wanted == Sign.NON_ZERO) {
            return solve(value, field, cases);
        }
        for (int deficit = wanted == Sign.POSITIVE ? 0 : 1; deficit <= CASE_LIMIT; deficit++) {
            Formula gap = field.add(value, field.of(deficit));
            if (field.sign(gap) == Sign.POSITIVE) {
                return true;
            }
            if (!solve(gap, field, cases)) {
                return false;
            }
        }
        return false;
    }

    /** Adds the case in which a formula is zero, if that makes one size a whole number from 1 up. */
    private static boolean solve(Formula gap, FormulaField field, List<Map<String, Expr>> cases) {
        if (field.sign(gap).implies(Sign.NON_ZERO)) {
            return true;
        }
        for (Atom size : gap.atoms()) {
            Polynomial<Formula> line = field.in(size, gap.numerator());
            Formula root = line.linearRoot();
            if (line.degree() == 1 && field.isWhole(root) && field.sign(root) == Sign.POSITIVE) {
                return cases.add(Map.of(size.name(), field.write(root)));
            }
        }
        return false;
    }
}
