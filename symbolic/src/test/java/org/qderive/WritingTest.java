package org.qderive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Results and derivations as an author writes them. */
class WritingTest {
    private static Result result(Qderive model, String question) {
        return model.solve(question).results().get(0);
    }

    @Test
    void bulkServiceIsGeometricInOneRoot() {
        Result distribution = result(ShortFormProperties.bulk(3), "level(m)");
        assertThat(distribution.shortForm()).hasValue("(1 - r)*r^m");
        assertThat(distribution.where().get("r")).startsWith("zero(").endsWith(", r, 0, 1)");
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
    void theLevelIsNotCalledTheCustomersWhereTheyAreMore() {
        Qderive model = Qderive.parse("""
                kind: rules
                variables: {n: 0..inf, a: 0..1}
                customers: n + a
                transitions:
                  - {rate: 1, set: {n: n + a, a: 1}}
                  - {rate: 2, when: a == 1, set: {n: max(n - 1, 0), a: min(n, 1)}}
                """);
        assertThat(model.derive(Format.TEXT).replaceAll("\\s+", " "))
                .contains("We call n the level")
                .doesNotContain("n the number of customers");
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
                .contains("Let M(m,n) be the mean time from level m until", "M(2,0) = 2/(μ − λ)")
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
        Qderive model =
                Qderive.parse("{kind: birth-death, birth: 1, death: 'min(n, c) + max(n - 2, 0)/3', servers: c}");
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
        assertThat(Qderive.kendall("M/M/1/K").derive(Format.TEXT)).contains("W = L/Λ", "W_q = L_q/Λ");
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

    @Test
    void threeSymbolicPhasesExcludeThePolesOfTheirProbabilities() {
        Solution solution = Models.dense(3, i -> "lambda" + i).solve("L");
        assertThat(solution.results().get(0).exact()).isPresent();
        assertThat(solution.conditions())
                .anyMatch(condition -> condition.contains("root(2)") && condition.contains("!="));
    }

    @Test
    void fourSymbolicPhasesHaveTheirMeanInUnknowns() {
        Result mean = result(Models.dense(4, i -> "lambda" + i), "L");
        assertThat(mean.exact()).isEmpty();
        assertThat(mean.shortForm().orElseThrow()).contains("w3*(mu2*p3_0 + (lambda2 - mu2)*m3))/delta");
        assertThat(mean.where()).containsOnlyKeys("w1, w2, w3, delta", "p1_0, p2_0, p3_0, p4_0, m1, m2, m3, m4");
    }

    /** The matrix is triangular, so its root in phase 1 is that of a quadratic, and its column follows by back substitution. */
    @Test
    void theUnknownsOfSetUpTimesMeetTheirEquations() {
        Qderive model = Qderive.parse("""
                kind: rules
                variables: {n: 0..inf, i: 0..3}
                transitions:
                  - {rate: lambda, set: {n: n + 1}}
                  - {rate: 'min(n - i, 3 - i)*alpha', when: n > i, set: {i: i + 1}}
                  - {rate: i*mu, when: n > i, set: {n: n - 1}}
                  - {rate: i*mu, when: n == i, set: {n: n - 1, i: i - 1}}
                """);
        String system = List.copyOf(result(model, "L").where().values()).get(1);
        List<String> equations = List.of(system.replaceAll("^the solution of | at each z.*", "")
                .replace("and ", "")
                .split("; "));
        assertThat(equations).hasSize(12);
        Qderive numeric = model.set("lambda=2").set("mu=1").set("alpha=1/2");
        String root = "((2 - sqrt(2))/2)";
        for (String equation : equations) {
            String difference = "("
                    + equation.replace("==", ") - (")
                            .replaceAll("p(\\d)_(\\d)", "p($2,$1)")
                            .replaceAll("q(\\d)", "prob(i == $1 and n >= 3)")
                            .replace("v0", "(3*alpha/(3*alpha + lambda - lambda*z))")
                            .replace("v1", "1")
                            .replaceAll("v[23]", "0")
                            .replace("z", root)
                    + ")";
            assertThat(result(numeric, "abs(" + difference + ") + 1").decimal())
                    .as(equation)
                    .hasValue("1." + "0".repeat(29));
        }
    }

    @Test
    void aZeroCanBeAskedFor() {
        Qderive model = Qderive.kendall("M/M/1");
        assertThat(result(model, "zero(x^3 + x - 1, x, 0, 1)").decimal()).hasValue("0.682327803828019327369483739711");
        assertThat(result(model, "zero(cos(x) - x, x, 0, 2)").decimal()).hasValue("0.739085133215160641655312087674");
        assertThat(result(model, "zero(x^2 - 2, x, 0, 2)").exact()).hasValue("sqrt(2)");
        assertThatThrownBy(() -> model.set("rho=1/2").set("mu=1").solve("zero(sin(x), x, 0, 7)"))
                .hasMessageContaining("has 2 zeros strictly between 0 and 7");
    }

    @Test
    void aModelMayStillCallSomethingZero() {
        assertThat(result(Qderive.parse("{kind: birth-death, birth: zero, death: 1}"), "p(0)")
                        .exact())
                .hasValue("1 - zero");
    }

    @Test
    void aDerivationGivesUpTheLettersThatItsModelUses() {
        assertThat(Models.example("loss-system").derive(Format.TEXT))
                .contains("ω_j p_j", "p_{0,0} = 6/C", "Ω = ")
                .doesNotContain("ν_j", "transition rate =");
    }

    @Test
    void aQuantityGetsALetterThatIsExplained() {
        assertThat(Models.example("set-up-times").derive(Format.TEXT))
                .contains("Let Λ be the rate at which customers are admitted.", "Λ = λ", "L = λ/(μ − λ) + λ/θ")
                .doesNotContain("throughput", "decay");
    }
}
