package org.qderive.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.Format;
import org.qderive.Qderive;
import org.qderive.failure.NoResultException;

class ReportTest {
    static final Qderive PRODUCT_FORM = Qderive.parse(
            "{kind: modulated, arrival: [rho mu1, rho mu2], service: [mu1, mu2], switching: [[0, a], [b, 0]]}");
    static final Qderive TWO_PHASE =
            Qderive.parse("{kind: modulated, arrival: [1, 3], service: [4, 2], switching: [[0, 1], [2, 0]]}");
    static final Qderive SYMBOLIC =
            Qderive.parse("{kind: modulated, arrival: [x, 3], service: [mu, 2], switching: [[0, 1], [2, 0]]}");

    static Verdict verdict(Qderive model, String claim) {
        return Report.check(model, claim).verdicts().get(0);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            p(i,m) = phase(i) (1 - rho) rho^m => further generators. This holds for every phase
            \\sum_{i=1}^{2} \\mu_i p_{i0} = \\hat\\mu - \\hat\\lambda => normal form
            p(1,m) = rho p(1,m - 1) => where it is defined: m >= 1
            level(m + 1) < level(m) => sign
            Var > L => sign
            rho exp(-rho) < 1 - exp(-rho) => signs of its derivatives
            level(m) = if(m < 40, 0, (1 - rho) rho^m), m >= 40 => only where its condition holds
            L < 1 for rho < 1/2 => only where its condition holds
            phase(i) = b/(a + b), i < 2 => only where its condition holds
            (a - b)^2 + a b > 0 => sign
            sqrt(rho)^m = rho^(m/2) => normal form
            if(m < 3, m (m - 1) (m - 2), 0) tail(m) = 0 => each case
            max(a, b) + min(a, b) = a + b => each case
            max(a, b) >= a => each case
            sum(1/(k (k + 1)), k, 1, n) = n/(n + 1) => normal form
            sum(log((k + 1)/k), k, 1, n) = log(n + 1) => induction
            sqrt(2) sqrt(3) = sqrt(6) => Liouville
            """)
    void provesAndNamesTheArgument(String claim, String argument) {
        assertThat(verdict(PRODUCT_FORM, claim))
                .isInstanceOf(Verdict.Proved.class)
                .satisfies(proved -> assertThat(proved.reason()).containsIgnoringCase(argument));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            L = rho/(1 - rho) + 1e-200 => rho => 1/2
            level(m) = (1 - rho) rho^m (1 + product(m - k, k, 0, 39)/1e90) => m => 40
            tail(m) = rho^m + if(m == 1000, 1e-900, 0) => m => 1000
            level(m) = rho^m, m >= 40 => m => 40
            phase(i) = b/(a + b), i = 1, 2 => i => 2
            L <= 1000 => rho => 9991/10000
            (rho - 17/100)^2 > 0 => rho => 17/100
            L = L + if(rho > 0.9 and a > 100, 1, 0) => a => 200
            sqrt((a - 1)^2) = a - 1 => a => 1/2
            p(i,0) = (1 - rho) b/(a + b) + 0 a^2 => i => 2
            sum(k, k, 2, n) = n (n + 1)/2 - 1 => n => 0
            """)
    void refutesWithASimpleCounterexample(String claim, String name, String value) {
        assertThat(verdict(PRODUCT_FORM, claim))
                .isInstanceOfSatisfying(
                        Verdict.Refuted.class,
                        refuted -> assertThat(refuted.counterexample()).containsEntry(name, value));
    }

    @Test
    void saysHowAFormulaIsOffAndGivesTheRightOne() {
        assertThat(verdict(PRODUCT_FORM, "L = 2 rho/(1 - rho)").reason())
                .contains("off by the factor 1/2", "The right form is L = rho/(1 - rho)");
        assertThat(verdict(PRODUCT_FORM, "L = rho/(1 - rho) + 1e-200").reason()).contains("off by the term -1e-200");
        assertThat(verdict(TWO_PHASE, "L ~ 1.4337").reason()).contains("L ~ 1.4334");
        assertThat(verdict(PRODUCT_FORM, "N = rho").reason()).doesNotContain("right form");
    }

    @Test
    void eachCaseIsReportedWithItsCondition() {
        Report report =
                Report.check(PRODUCT_FORM, "tail(m) = \\begin{cases} 1 & m < 2 \\\\ \\rho^m & m \\ge 2 \\end{cases}");
        assertThat(report.links(0)).hasExactlyElementsOfTypes(Verdict.Refuted.class, Verdict.Proved.class);
        assertThat(report.links(0).get(1).claim()).isEqualTo("tail(m) = rho^m for m >= 2");
        assertThat(report.render(Format.LATEX)).contains("\\text{ for }");
    }

    @Test
    void aClaimWhoseConditionNeverHoldsIsNotProved() {
        assertThat(verdict(PRODUCT_FORM, "L = 7, rho > 3")).isInstanceOf(Verdict.Undecided.class);
        assertThat(verdict(PRODUCT_FORM, "phase(i) = 7, i > 3")).isInstanceOf(Verdict.Undecided.class);
    }

    @Test
    void aChainShowsTheStepThatBreaks() {
        Report report = Report.check(PRODUCT_FORM, "L = sum(m level(m), m, 0, inf) = rho/(1 - rho) = rho + rho^2");
        assertThat(report.links(0))
                .hasExactlyElementsOfTypes(Verdict.Proved.class, Verdict.Proved.class, Verdict.Refuted.class);
        assertThat(report.verdicts().get(0).reason()).startsWith("Link 3 of 3");
        assertThat(report.render(Format.LATEX)).contains("Statement (4) is false at");
    }

    @Test
    void decidesEqualitiesBetweenAlgebraicNumbers() {
        assertThat(verdict(TWO_PHASE, "15 L = 6 root(1)^2 - 32 root(1) + 31").reason())
                .contains("reduces to zero");
        assertThat(verdict(TWO_PHASE, "15 L = 6 root(1)^2 - 32 root(1) + 31 + 1e-3000"))
                .isInstanceOf(Verdict.Refuted.class);
        assertThat(verdict(SYMBOLIC, "Q(root(1)) = 1e-300")).isInstanceOf(Verdict.Refuted.class);
        assertThat(verdict(SYMBOLIC, "tail(m) - tail(m + 1) = level(m)")).isInstanceOf(Verdict.Proved.class);
    }

    @Test
    void agreementAtPointsIsNoProof() {
        assertThat(verdict(TWO_PHASE, "sum(binomial(n, k)^2, k, 0, n) = binomial(2 n, n)"))
                .isInstanceOf(Verdict.Undecided.class)
                .satisfies(open -> assertThat(open.reason())
                        .containsPattern("agree to at least 60 digits at [0-9]+ admissible points"));
    }

    @Test
    void anAssumptionNarrowsWhatMustBeProved() {
        String model = "{kind: modulated, arrival: lambda, service: mu, assume: [%s]}";
        assertThat(verdict(Qderive.parse(model.formatted("2 lambda < mu")), "L < 1"))
                .isInstanceOf(Verdict.Proved.class);
        assertThat(verdict(Qderive.parse(model.formatted("2 lambda <= mu")), "L < 1"))
                .isInstanceOf(Verdict.Refuted.class);
        assertThat(verdict(Qderive.parse(model.formatted("m >= 1")), "tail(m) < 1"))
                .isNotInstanceOf(Verdict.Refuted.class);
    }

    @Test
    void aClaimWithNoMeaningIsNeverProved() {
        assertThatThrownBy(() -> verdict(SYMBOLIC, "Q(root(1))/Q(root(1)) = 1"))
                .hasMessageContaining("division by zero");
        assertThatThrownBy(() -> verdict(TWO_PHASE, "L")).hasMessageContaining("needs a relation");
        assertThatThrownBy(() -> verdict(SYMBOLIC.set("x=9").set("mu=1"), "L = L"))
                .isInstanceOf(NoResultException.class);
        assertThat(verdict(PRODUCT_FORM, "sum(a^k, k, 0, inf) = 1/(1 - a)")).isNotInstanceOf(Verdict.Proved.class);
    }
}
