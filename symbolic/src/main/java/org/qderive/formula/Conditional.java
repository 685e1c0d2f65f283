package org.qderive.formula;

import java.util.List;

/** A formula that is the value of some expression wherever its provisos hold. Elsewhere the expression is given none. */
public record Conditional(Formula value, List<Proviso> provisos) {
    /** A formula that needs no proviso. */
    public static Conditional of(Formula value) {
        return new Conditional(value, List.of());
    }

    /** Another formula under the same provisos. */
    public Conditional with(Formula other) {
        return new Conditional(other, provisos);
    }
}
