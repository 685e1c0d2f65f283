package org.qderive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.qderive.Models.BREAKDOWN;
import static org.qderive.Models.COMPLEX;
import static org.qderive.Models.PRODUCT_FORM;
import static org.qderive.Models.SYMBOLIC;
import static org.qderive.Models.TWO_PHASE;
import static org.qderive.Models.decimal;
import static org.qderive.Models.dense;
import static org.qderive.Models.exact;
import static org.qderive.Models.modulated;
import static org.qderive.Models.result;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.failure.NoResultException;

class ClosedFormTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            p(1,m) => b*c*(1 - rho)*rho^m/(a*b + a*c + b*c)
            tail(m + 1) => rho^(m + 1)
            Var => rho/(1 - rho)^2
            G(z) => (1 - rho)/(1 - rho*z)
            sum(m level(m), m, 0, inf) => rho/(1 - rho)
            sum(level(k), k, 0, n) => 1 - rho^(n + 1)
            """)
    void equalLoadsGiveTheProductForm(String expression, String form) {
        assertThat(exact(PRODUCT_FORM, expression)).isEqualTo(form);
    }

    @Test
    void theProductFormNeedsNoDeterminant() {
        Solution solution = dense(9, i -> "rho mu" + i).solve("L", "p(1,m)");
        assertThat(solution.results())
                .map(result -> result.exact().orElseThrow())
                .containsExactly("rho/(1 - rho)", "phase(1)*(1 - rho)*rho^m");
        assertThat(solution.conditions()).containsExactly("rho < 1");
    }

    @Test
    void aServerWithBreakdownsIsExplicit() {
        Solution solution = BREAKDOWN.solve("L", "root(1)");
        assertThat(solution.results().get(0).exact())
                .contains("lambda*((eta + xi)^2 + mu*xi)/((eta + xi)*(eta*mu - lambda*(eta + xi)))");
        assertThat(solution.results().get(1).exact()).contains("0");
        assertThat(solution.conditions()).containsExactly("lambda*(eta + xi) < eta*mu");
    }

    @Test
    void twoSymbolicPhasesGiveTheFormulaOfYechialiAndNaor() {
        assertThat(exact(SYMBOLIC, "p(1,0)"))
                .isEqualTo(
                        "eta2*root(1)*(eta2*(mu1 - lambda1) + eta1*(mu2 - lambda2))/(mu1*(1 - root(1))*(eta1 + eta2)*(mu2 - lambda2*root(1)))");
    }

    /** Writing this formula factors a polynomial on which Rings throws. */
    @Test
    void theUsualMeasuresOfTwoSymbolicPhasesAreAllFound() {
        assertThat(SYMBOLIC.solve().results()).map(Result::quantity).contains("L", "Var", "Wq", "decay", "p(2,0)");
    }

    @Test
    void numbersGetFractionsAndRadicals() {
        Qderive interrupted = modulated("[2, 0]", "[3, 3]", "[[0, 1], [2, 0]]");
        assertThat(exact(interrupted, "L")).isEqualTo("4*(1 + sqrt(6))/15");
        assertThat(exact(interrupted, "p(1,m)")).isEqualTo("2*(sqrt(6) - 1)*((4 - sqrt(6))/3)^m/9");
        assertThat(exact(modulated("[1, 2, 1]", "[9, 0, 0]", "[[0, 1, 1], [2, 0, 1], [3, 1, 0]]"), "L"))
                .isEqualTo("143/185");
    }

    @Test
    void zeroIsPrintedOnlyWithAProof() {
        assertThat(decimal(TWO_PHASE, "4 p(1,0) + 2 p(2,0) - 5/3")).isEqualTo("0");
        assertThat(decimal(TWO_PHASE, "Q(root(1))")).isEqualTo("0");
        assertThat(decimal(TWO_PHASE, "sqrt(2) sqrt(3) - sqrt(6)")).isEqualTo("0");
        assertThat(decimal(TWO_PHASE, "4 p(1,0) + 2 p(2,0) - 5/3 + 1e-900")).isEqualTo("1.0000000000000000000e-900");
    }

    @Test
    void aSymmetryMakesProbabilitiesEqualAlthoughTheRootsAreDefective() {
        Qderive model = modulated(
                "[1, 1, 1, 3, 3, 3]",
                "[4, 4, 4, 2, 2, 2]",
                "[[0,1,0,1,0,0], [0,0,1,0,1,0], [4,0,0,0,0,1], [2,0,0,0,1,0], [0,2,0,0,0,1], [0,0,2,4,0,0]]");
        assertThat(decimal(model, "p(1,0) - p(2,0)")).isEqualTo("0");
        assertThat(decimal(model, "L")).isEqualTo(decimal(TWO_PHASE, "L"));
    }

    @Test
    void complexRootsHaveImaginaryPartsAndTheirProductHasNone() {
        assertThat(result(COMPLEX.digits(4), "root(1)")).hasToString("root(1) ≈ 0.3121 - 0.09500i");
        assertThat(result(COMPLEX, "root(1) root(2)").imag()).isEmpty();
        assertThat(exact(COMPLEX, "roots_in_01")).isEqualTo("0");
    }

    @Test
    void aDeepTailKeepsItsDigits() {
        assertThat(decimal(TWO_PHASE, "p(1,5000)")).isEqualTo("3.3915199367509470172e-945");
    }

    @Test
    void theGeneratingFunctionIsDefinedAtARootButNotPastItsRadius() {
        assertThat(decimal(TWO_PHASE, "G(root(1)) - sum(level(m) root(1)^m, m, 0, 40)"))
                .matches("[1-9]\\.[0-9]+e-29");
        assertThatThrownBy(() -> TWO_PHASE.solve("G(2)"))
                .isInstanceOf(NoResultException.class)
                .hasMessageContaining("1.54426");
    }

    @Test
    void aQueueWithoutArrivalsIsEmptyAndHasNoWaitingTime() {
        Qderive idle = modulated("[0, 0]", "[1, 2]", "[[0, 1], [2, 0]]");
        assertThat(exact(idle, "L + tail(1) + decay")).isEqualTo("0");
        assertThatThrownBy(() -> idle.solve("W")).isInstanceOf(NoResultException.class);
    }

    @Test
    void aRateThatCouldBeNegativeBecomesACondition() {
        assertThat(modulated("[q lambda, (1 - q) lambda]", "[mu, 0]", "[[0, 1], [2, 0]]")
                        .solve("L")
                        .conditions())
                .containsExactly("q < 1", "lambda*(1 + q) < 2*mu");
    }

    @Test
    void symjasSumIsUsedOnceItIsProved() {
        assertThat(exact(TWO_PHASE, "product(k, k, 1, n)")).isEqualTo("factorial(n)");
    }
}
