package org.qderive.formula;

import java.util.List;
import java.util.Map;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;

/** That at least one of some conditions holds. All but the first say that the case which needs the first is not taken. */
public record Proviso(List<Condition> alternatives) {
    public static Proviso of(Condition condition) {
        return new Proviso(List.of(condition));
    }

    /** This proviso, for a case that is taken only where a test holds. */
    public Proviso onlyWhere(Condition test) {
        return new Proviso(Vectors.concat(alternatives, List.of(test.negated())));
    }

    /** Whether it is proved to hold at a point. */
    public boolean holdsAt(Map<String, Rational> point) {
        return alternatives.stream()
                .anyMatch(
                        condition -> Valuation.signAt(point, condition.value()).implies(condition.sign()));
    }
}
