package org.qderive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Results and derivations as an author writes them. */
class WritingTest {
    private static Result result(Qderive model, String question) {
        return model.solve(question).results().get(0);
    }

    @Test
    void bulkServiceIsGeometricInOneRoot() {
        Result law = result(ShortFormProperties.bulk(3), "level(m)");
        assertThat(law.shortForm()).hasValue("(1 - r)*r^m");
        assertThat(law.where().get("r")).startsWith("zero(").endsWith(", r, 0, 1)");
    }

    @Test
    void erlangsFormulaComesInItsUsualParts() {
        Result waiting = result(Qderive.kendall("M/M/c"), "Lq");
        assertThat(waiting.shortForm()).hasValue("rho*p0*a^c/(factorial(c)*(1 - rho)^2)");
        assertThat(waiting.where()).containsOnlyKeys("a", "rho", "p0").containsEntry("a", "lambda/mu");
        assertThat(waiting.exact().orElseThrow()).doesNotContain("p0", "rho");
    }

    @Test
    void aLetterOfTheModelIsNeverGivenASecondMeaning() {
        Qderive model = Qderive.parse(
                ShortFormProperties.bulk(3).text().replace("lambda", "r").replace("mu", "rho"));
        assertThat(result(model, "level(m)").where()).containsKey("s").doesNotContainKeys("r", "rho");
    }

    @Test
    void theModelsOwnNameComesFirst() {
        Qderive model = Qderive.parse("{kind: birth-death, birth: lambda, death: mu, parameters: {u: lambda/mu}}");
        assertThat(result(model, "p(m)").shortForm()).hasValue("(1 - u)*u^m");
    }

    @Test
    void aConditionThatFixesTheLevelIsThatLevelsProbability() {
        Qderive model = ShortFormProperties.vacations(1, 1);
        assertThat(result(model, "prob(n == m and j == 0)").shortForm())
                .hasValue("(1 - r)*(mu - lambda)*r^m/(mu - nu*r)");
    }

    @Test
    void rulesAreDerivedInTheirOwnLetters() {
        assertThat(ShortFormProperties.vacations(1, 1).derive(Format.TEXT))
                .contains("λ p_{0,0} = ν p_{1,0} + μ p_{1,1}")
                .contains("(λ + μ) p_{n,1} = λ p_{n−1,1} + θ p_{n,0} + μ p_{n+1,1},   n ≥ 2")
                .contains("G₁(z) − θ z G₀(z) = −θ z p_{0,0} − μ z p_{1,1}", "W = L/λ")
                .doesNotContain("x_{k");
    }

    @Test
    void batchesHaveTheirOwnKernel() {
        assertThat(ShortFormProperties.bulk(3).derive(Format.TEXT))
                .contains(
                        "(λ + μ) p_n = λ p_{n−1} + μ p_{n+3},   n ≥ 1", "Q(z) = −λ z³ + μ z² + μ z + μ", "has 2 roots")
                .doesNotContain("grouped", "z₁");
    }

    @Test
    void aDerivationHasTheStepsThatAreAskedFor() {
        Qderive queue = Qderive.kendall("M/M/1");
        assertThat(queue.derive(Format.TEXT))
                .contains("W = 1/(μ − λ)")
                .doesNotContain("The embedded chain", "Kolmogorov");
        assertThat(queue.derive(Format.TEXT, List.of("passage(2,0)"), false))
                .contains("passage(2,0) = 2/(μ − λ)")
                .doesNotContain("Little", "The embedded chain");
        assertThat(queue.derive(Format.TEXT, List.of(), true))
                .contains("W = 1/(μ − λ)", "The embedded chain", "Kolmogorov");
    }

    @Test
    void casesAreABraceWithTheGeneralOneFirst() {
        assertThat(Qderive.kendall("M/M/1/K").solve("L").render(Format.LATEX))
                .containsSubsequence("\\begin{cases}", "\\rho \\ne 1", "\\frac{K}{2}", "\\rho = 1", "\\end{cases}");
    }

    @Test
    void aTableNamesItsFixedValuesAndLinesUpItsPoints() {
        assertThat(Qderive.kendall("M/M/1")
                        .set("mu=3")
                        .digits(2)
                        .table(List.of("lambda=1,2.9,4"), "L")
                        .render(Format.LATEX))
                .contains("Values for $\\mu = 3$.", "$\\phantom{2}0.50$", "$29\\phantom{.50}$", "\\text{--}");
    }

    @Test
    void aDiagramsLabelsAreSimplifiedWithinTheirCases() {
        Qderive model = Qderive.parse("{kind: birth-death, birth: 1, death: 'min(n, 2) + max(n - 2, 0)/3'}");
        assertThat(model.diagram(Format.TIKZ)).contains("\\max(n - 1,0)").doesNotContain("+ 1 - 2");
    }

    @Test
    void aCaseHasNoIdleBound() {
        Qderive model = Qderive.parse("{kind: birth-death, birth: 5, death: '2 min(n, 2) + 0.3 max(n - 2, 0)'}");
        assertThat(model.derive(Format.TEXT)).contains("if n ≤ 1;").doesNotContain("n ≤ 2 and n ≤ 1");
        assertThat(Qderive.kendall("M/M/1").derive(Format.TEXT))
                .contains("positive-recurrent if λ < μ; null-recurrent if λ = μ");
    }

    @Test
    void aMeanTimeInCasesFollowsFromLittlesLaw() {
        assertThat(Qderive.kendall("M/M/1/K").derive(Format.TEXT)).contains("W = L/throughput", "W_q = L_q/throughput");
    }

    @Test
    void aRootIsDefinedByItsFixedPointEquationWhereThatIsShorter() {
        assertThat(result(ShortFormProperties.stages(3), "Wq").where())
                .containsEntry("r", "zero(r*(1 + 3*rho - r)^3 - 27*rho^3, r, 0, 1)");
    }

    @Test
    void aLawInCasesIsWrittenThroughItsRoot() {
        Qderive model = Qderive.parse("""
            kind: rules
            variables: {n: 0..inf}
            transitions:
              - {rate: lambda, set: {n: n + 1}}
              - {rate: mu, set: {n: n - 1}}
              - {rate: g, set: {n: n - 2}}
            """);
        assertThat(result(model, "level(m)").shortForm().orElseThrow())
                .startsWith("if(")
                .contains("r^m")
                .doesNotContain("sqrt");
    }
}
