package org.qderive.independent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apfloat.Apfloat;
import org.apfloat.FixedPrecisionApfloatHelper;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qderive.Qderive;
import org.qderive.Result;

/** The proved bounds of the special functions, against Apfloat's values. */
class SpecialFunctionProperties {
    private static final FixedPrecisionApfloatHelper MATH = new FixedPrecisionApfloatHelper(60);
    private static final Qderive ANY = Qderive.parse("{kind: birth-death, birth: 1, death: 2}");

    @Property(seed = "1", tries = 12, shrinking = ShrinkingMode.OFF)
    void theBoundsHoldApfloatsValues(
            @ForAll @IntRange(min = 1, max = 40) int first,
            @ForAll @IntRange(min = 1, max = 40) int second,
            @ForAll @IntRange(min = -90, max = 9) int tenths) {
        String a = first + "/7";
        String b = second + "/3";
        String x = (2 * tenths - 1) + "/20";
        Map<String, Apfloat> values = Map.of(
                "hyp1f1(%s, %s, %s)".formatted(a, b, x),
                        MATH.hypergeometric1F1(Floats.number(a), Floats.number(b), Floats.number(x)),
                "hyp2f1(1/5, %s, %s, %s)".formatted(a, b, x),
                        MATH.hypergeometric2F1(
                                Floats.number("1/5"), Floats.number(a), Floats.number(b), Floats.number(x)),
                "besseli(%s, %s)".formatted(a, b), MATH.besselI(Floats.number(a), Floats.number(b)),
                "lambertw(%s)".formatted(a), MATH.w(Floats.number(a)),
                "factorial(%s - 1)".formatted(a), MATH.gamma(Floats.number(a)));

        Agreement.assertEncloses(ANY, values);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hyp1f1(1/3, 3/2, 2)",
                "hyp2f1(1/3, 1/2, 2, 1/4)",
                "besseli(1, 3)",
                "lambertw(2)",
                "factorial(1/2)"
            })
    void theLatexReadsBack(String function) {
        Result result = ANY.solve(function).results().get(0);

        assertThat(ANY.solve(result.latex().orElseThrow()).results().get(0).decimal())
                .isEqualTo(result.decimal());
    }
}
