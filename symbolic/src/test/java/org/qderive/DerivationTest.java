package org.qderive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.qderive.Models.BREAKDOWN;
import static org.qderive.Models.COMPLEX;
import static org.qderive.Models.PRODUCT_FORM;
import static org.qderive.Models.SYMBOLIC;
import static org.qderive.Models.TWO_PHASE;
import static org.qderive.Models.dense;
import static org.qderive.Models.modulated;
import static org.qderive.Models.result;

import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.qderive.math.algebra.Vectors;

class DerivationTest {
    private static String text(Qderive model) {
        return model.derive(Format.TEXT).replaceAll("\\s+", " ");
    }

    @Test
    void showsTheStepsWithTheModelsOwnFigures() {
        assertThat(text(TWO_PHASE))
                .containsSubsequence(
                        "p₁ = 2/3",
                        "λ̂ = 5/3",
                        "Q(z) = 3z³ − 22z² + 32z − 8",
                        "Sturm",
                        "Yechiali's theorem states",
                        "0.315482678906993",
                        "1.4334486799412139");
    }

    @Test
    void saysWhenTheRootTheoremFails() {
        assertThat(text(COMPLEX)).contains("does not hold for this model", "1 complex-conjugate pair");
    }

    @Test
    void namesWhatRecurs() {
        assertThat(text(PRODUCT_FORM)).contains("p_{i,m} = p_i (1 − ρ) ρ^m", "W = 1/(μ̂ − λ̂)");
    }

    static Stream<String> documents() {
        Random random = new Random(1);
        Qderive wide = modulated(
                Vectors.of(12, i -> random.nextInt(9)).toString(),
                Vectors.of(12, i -> 5 + random.nextInt(9)).toString(),
                Vectors.of(12, i -> Vectors.of(12, j -> i == j ? "0" : random.nextInt(999) + "/997"))
                        .toString());
        Qderive odd = modulated(
                "[1, 3]",
                "[4, 2]",
                "[[0, 1], [2, 0]]",
                "phases: ['R&D_1', '100% {é} 中']",
                "title: '50% \\input{x} #1 $_^~ <>| λ " + "w".repeat(90) + "'");
        return Stream.concat(
                Stream.of(TWO_PHASE, COMPLEX, SYMBOLIC, BREAKDOWN, PRODUCT_FORM, wide, odd, dense(3, i -> "lambda" + i))
                        .map(model -> model.derive(Format.LATEX)),
                Stream.of(TWO_PHASE.digits(1000).solve("L", "p(1,5000)"), SYMBOLIC.solve())
                        .map(solution -> solution.render(Format.LATEX)));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("documents")
    void compilesWithNothingOffThePage(String latex, @TempDir Path folder) throws Exception {
        Peers.assertCompiles(latex, folder);
    }

    @Test
    void formulasAreSetAsAnAuthorWould() {
        assertThat(result(modulated("lambda", "mu", "[[0]]"), "L").latex())
                .contains("\\frac{\\lambda}{\\mu - \\lambda}");
        assertThat(result(PRODUCT_FORM, "level(m)").latex()).contains("(1 - \\rho)\\rho^{m}");
    }
}
