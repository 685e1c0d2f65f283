package org.qderive.verifier;

import java.math.BigDecimal;
import java.util.List;
import org.qderive.math.number.Sign;

/** The real numbers between two exact decimal fractions. */
public record Interval(BigDecimal low, BigDecimal high) {
    static Interval at(BigDecimal point) {
        return new Interval(point, point);
    }

    static boolean all(List<Interval> values, Sign sign) {
        return values.stream().allMatch(value -> value.sign().implies(sign));
    }

    Sign sign() {
        Sign ends = Sign.of(low.signum()).or(Sign.of(high.signum()));
        return ends == Sign.NON_ZERO ? Sign.UNKNOWN : ends;
    }
}
