package org.qderive.independent;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Map;
import org.apfloat.Apfloat;
import org.qderive.Qderive;
import org.qderive.Result;

/** Holds the engine's enclosures against independent values. */
final class Agreement {
    static final int DIGITS = 30;

    private Agreement() {}

    /** Asserts that each expression's bounds hold its reference value, up to the reference's own rounding. */
    static void assertEncloses(Qderive model, Map<String, Apfloat> references) {
        for (Result result : model.digits(DIGITS)
                .solve(references.keySet().toArray(String[]::new))
                .results()) {
            assertEncloses(result, references.get(result.quantity()));
        }
    }

    static void assertEncloses(Result result, Apfloat reference) {
        BigDecimal value = new BigDecimal(reference.toString());
        BigDecimal slack = value.abs().movePointLeft(DIGITS + 10).add(BigDecimal.ONE.movePointLeft(100));
        BigDecimal lower = new BigDecimal(result.lower().orElseThrow());
        BigDecimal upper = new BigDecimal(result.upper().orElseThrow());
        assertThat(value).as(result.quantity()).isBetween(lower.subtract(slack), upper.add(slack));
        assertThat(upper.subtract(lower)).isLessThanOrEqualTo(upper.abs().movePointLeft(DIGITS));
    }
}
