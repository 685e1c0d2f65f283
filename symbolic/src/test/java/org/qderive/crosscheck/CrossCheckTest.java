package org.qderive.crosscheck;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.family.Kendall;
import org.qderive.formula.Conditional;
import org.qderive.language.expression.Text;
import org.qderive.study.Question;
import org.qderive.study.Study;
import org.qderive.theory.Methods;
import org.qderive.work.Work;

/** Hands the numerical cross-check formulas that are wrong only at one kind of landmark. */
class CrossCheckTest {
    private static void confirm(String model, String asked, String formula) {
        Study study = Methods.study(Kendall.source(model), new Work());
        study.requireSteadyState();
        Question wrong = study.ask(Text.of(formula));
        new CrossCheck(study, study.ask(Text.of(asked)))
                .confirm(study.formula(wrong, wrong.expression()), Optional.empty());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            M/M/1 | L | rho/(1 - rho) + 1e-20 | lambda =
            M/M/1 | sum((-1)^k binomial(m,k) k^2, k, 0, m) | 0 m! | m = 1
            M/M/1/K | level(m) | level(0) rho^m | m =
            M/M/1/K | L | if(K == 17, 0, L) | K = 17
            M/M/c | L | L + if(c == 1, 1, 0) | c = 1
            """)
    void findsAFormulaThatIsWrongAtALandmark(String model, String asked, String formula, String where) {
        assertThatThrownBy(() -> confirm(model, asked, formula))
                .isInstanceOf(SelfCheckException.class)
                .hasMessageContaining("fault in itself")
                .hasMessageContaining(where);
    }

    @Test
    void findsAPoleThatNoProvisoExcludes() {
        Study study = Methods.study(Kendall.source("M/M/1/K"), new Work());
        Question textbook = study.ask(Text.of("(1 - rho)/(1 - rho^(K + 1))"));
        Conditional formula = study.formula(textbook, textbook.expression());
        CrossCheck look = new CrossCheck(study, study.ask(Text.of("p(0)")));
        look.confirm(formula, Optional.empty());
        assertThatThrownBy(() -> look.confirm(Conditional.of(formula.value()), Optional.empty()))
                .hasMessageContaining("lambda = 1, mu = 1");
    }
}
