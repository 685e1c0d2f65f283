package org.qderive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qderive.math.algebra.Vectors;

/** A formula is right wherever its conditions hold, and what it leaves open is said. */
class ConditionsTest {
    private static final Qderive QUEUE = Qderive.kendall("M/M/1");

    private static Qderive room(String birth, String death) {
        return Qderive.parse("{kind: birth-death, birth: '%s', death: '%s', capacity: K}".formatted(birth, death));
    }

    private static Qderive population(String... transitions) {
        return Qderive.parse(
                "{kind: population, initial: {n: 1}, transitions: [" + String.join(", ", transitions) + "]}");
    }

    /** A model's formula, evaluated by itself at a point. */
    private static String formulaAt(Qderive model, String expression, String point) {
        Qderive calculator = QUEUE;
        String formula = Models.exact(model, expression);
        for (String setting : point.split(" ", -1)) {
            calculator = calculator.set(setting);
            formula += " + 0*" + setting.split("=", -1)[0];
        }
        return Models.exact(calculator, formula);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            sum((-1)^k binomial(m,k) k^2, k, 0, m) | m=1 | -1
            sum((-1)^k binomial(m,k) k^2, k, 0, m) | m=2 | 2
            sum((-1)^k binomial(m,k), k, 0, m) | m=0 | 1
            sum(m^k, k, 0, n) + 0 m! | m=1 n=4 | 5
            sum(binomial(2 k - 1, k)/2^k, k, 0, n) | n=2 | 9/4
            sum((m + k)!/((k + 2)! 2^k), k, 0, n) | m=0 n=1 | 7/12
            product((k + m)/(k + m + 1), k, 0, n - 1) + 0 m! | m=0 n=0 | 1
            """)
    void aSeriesHasACaseWhereItsClosedFormDividesByZero(String series, String point, String value) {
        assertThat(formulaAt(QUEUE, series, point)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            1 | if(n > 3, 2, 0) | L | K=1 | 1
            1 | if(n > 3, 2, 0) | L | K=4 | 10/3
            1 | if(n < 3, 1, 0) | level(m) | K=2 m=1 | 1/3
            1 | if(n < 3, 1, 0) | level(m) | K=5 m=5 | 1
            if(n < 2, 1, 0) | 2 | L | K=1 | 1/3
            if(n < 2, 1, 0) | 2 | L | K=9 | 4/7
            if(n == 1, 2, 1) x | if(n < 3, y, 0) | level(m) | K=1 m=0 x=1 y=1 | 1/2
            1 | 2 | level(m) | K=2 m=3 | 0
            1 | 2 | tail(m) | K=2 m=7 | 0
            1 | 2 | return_time(m) | K=4 m=2 | 31/12
            """)
    void aFormulaHoldsForEveryCapacity(String birth, String death, String quantity, String point, String value) {
        assertThat(formulaAt(room(birth, death), quantity, point)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            sum(x^k, k, 0, n) | x != 1
            (x^2 - 1)/(x - 1) | x != 1
            if(x > 2, 1, log(0)) | x > 2
            if(x > 2, 1, 1/(y - 1)) | y != 1 or x > 2
            sum(1/(k - 1)!, k, m, m + n) | m >= 1
            """)
    void whatCanVanishIsListed(String expression, String condition) {
        assertThat(QUEUE.solve(expression).conditions()).containsExactly(condition);
    }

    @Test
    void whatCannotVanishIsNotListed() {
        assertThat(QUEUE.solve("if(m > 0, level(m - 1), 0)").conditions()).containsExactly("lambda < mu");
        assertThat(Qderive.kendall("M/M/c/K").solve().conditions()).containsExactly("c <= K");
    }

    @Test
    void aRemovableSingularityOfAModelIsListed() {
        assertThat(population("{rate: lambda n, set: {n: n + 1}}", "{rate: mu n, set: {n: n - 1}}")
                        .solve("variance(n,t)")
                        .conditions())
                .containsExactly("mu != lambda");
    }

    @Test
    void aClosedNetworkTakesASymbolForItsServers() {
        Qderive network = Qderive.parse(
                "{kind: network, population: 3, nodes: [{service: 1, servers: c}, {service: 1}], visits: [1, 1]}");
        assertThat(Vectors.of(3, c -> formulaAt(network, "L(1)", "c=" + (c + 1))))
                .containsExactly("3/2", "1", "15/16");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Wq(t)", "L(5)", "L(1/2)", "W_q(t)", "p_0(t)", "level(2)(t)", "W_{q}(t)"})
    void aQuantityIsNoFunction(String expression) {
        assertThatThrownBy(() -> QUEUE.solve(expression)).hasMessageContaining("is a number, not a function of");
    }

    @ParameterizedTest
    @ValueSource(strings = {"L", "Wq", "L_q", "p_0"})
    void aSettingHidesNoQuantity(String name) {
        assertThatThrownBy(() -> QUEUE.set(name + "=99").solve(name))
                .hasMessageContaining("is a quantity of the model");
    }

    @Test
    void aModelsOwnNamesWin() {
        assertThat(Models.exact(
                        Qderive.parse("{kind: birth-death, birth: W, death: 2}").set("W=1"), "L + W"))
                .isEqualTo("2");
        assertThat(Models.exact(Qderive.kendall("M/M/2").set("lambda=rho*mu").set("rho=1"), "L"))
                .isEqualTo("4/3");
        assertThat(Models.exact(Qderive.kendall("M/M/2").set("rho=lambda/mu"), "rho"))
                .isEqualTo("lambda/mu");
    }

    @Test
    void theLoadSetsARateAndSaysSo() {
        Qderive loaded = Qderive.kendall("M/M/2").set("rho=0.8");
        assertThat(loaded.solve("L").render(Format.TEXT)).contains("L = 40/9", "where lambda = 2*rho*mu");
        assertThat(Models.exact(loaded.set("lambda=8"), "mu")).isEqualTo("5");
        assertThat(Qderive.kendall("M/M/c").solve("rho").render(Format.TEXT)).contains("where rho = lambda/(c*mu)");
        assertThatThrownBy(() -> loaded.set("lambda=1").set("mu=1").solve("L"))
                .hasMessageContaining("Remove one setting");
        assertThat(QUEUE.digits(2).table(List.of("rho=0.5,0.8"), "L").rows())
                .containsExactly(List.of("0.5", "1.0"), List.of("0.8", "4.0"));
    }

    @Test
    void anIndexThatMayBeALevelOrAPhaseIsRefused() {
        assertThat(Models.exact(Models.PRODUCT_FORM, "p_0")).isEqualTo("1 - rho");
        assertThatThrownBy(() -> Models.PRODUCT_FORM.solve("p_1")).hasMessageContaining("level(1) or phase(1)");
    }

    @Test
    void aRateThatTurnsNegativeEndsThePopulation() {
        Qderive fading = population("{rate: n (1 - t), set: {n: n + 1}}");
        assertThat(Models.exact(fading, "p(1,1)")).isEqualTo("exp(-1/2)");
        assertThat(fading.solve("mean(n,t)").conditions()).containsExactly("t <= 1");
        assertThatThrownBy(() -> fading.solve("p(1,3)")).hasMessageContaining("is negative at the time");
        assertThatThrownBy(() -> population("{rate: n (t - 1) (t - 1.01), set: {n: n + 1}}")
                        .solve("mean(n,30)"))
                .hasMessageContaining("is negative at the time");
        assertThatThrownBy(() -> population("{rate: n sin(t), set: {n: n - 1}}").solve("extinction"))
                .hasMessageContaining("is negative at the time");
        assertThatThrownBy(() -> population("{rate: 5/2 - n, set: {n: n + 1}}").solve("variance(n,9)"))
                .hasMessageContaining("is negative once the population is 3");
    }

    @Test
    void aSecondClosedClassIsNamed() {
        assertThat(Models.modulated("if(m == 1, 0, 1)", "if(m == 2, 0, 3)", "[[0]]", "capacity: 4")
                        .solve("L")
                        .warnings())
                .singleElement()
                .asString()
                .contains("never reached from level 0");
        assertThat(Qderive.parse("{kind: birth-death, birth: 'if(n == 1, 0, 1)', death: 'if(n == 2, 0, 3)'}")
                        .warnings())
                .singleElement()
                .asString()
                .contains("level 2 is never reached");
        assertThat(Qderive.parse("{kind: qbd, up: [[1, 0], [0, 1]], local: [[0, 0], [0, 0]], down: [[2, 0], [0, 2]], "
                                + "boundary: [{up: [[1, 0]], local: [[0]]}, {down: [[2], [0]]}]}")
                        .solve("L")
                        .warnings())
                .singleElement()
                .asString()
                .contains("(2; 1)", "never reached from level 0");
        assertThat(Models.TWO_PHASE.warnings()).isEmpty();
    }

    @Test
    void aMeanTimeSaysWhomItLeavesOut() {
        Qderive retrials = Qderive.read(Path.of("../examples/retrials.yaml"));
        assertThat(retrials.solve("W").render(Format.JSON)).contains("count orbit alone");
        assertThat(retrials.solve("mean(orbit)").warnings()).isEmpty();
        assertThat(retrials.derive(Format.TEXT)).containsPattern("count\\s+orbit\\s+alone");
    }

    @Test
    void aDerivationStatesItsValuesRangesAndConditions() {
        String room = Qderive.parse("{kind: rules, parameters: {a: 2}, variables: {n: 0..N}, transitions: "
                        + "[{rate: a, set: {n: n + 1}}, {rate: mu, set: {n: n - 1}}]}")
                .set("N=3")
                .derive(Format.TEXT);
        assertThat(room).contains("a = 2", "N = 3", "0 ≤ n ≤ 3");
        assertThat(Qderive.kendall("M/M/c/K").derive(Format.TEXT)).contains("c ≤ K");
        assertThat(room("1", "if(n > 3, 2, 0)").derive(Format.TEXT)).contains("K ≥ 4");
    }

    @Test
    void namesBetweenQuotesAreNotJoined() {
        Qderive chain = Qderive.parse(
                "{\"kind\": \"ctmc\", \"states\": [\"(0,1]\", \"[1,2)\"], \"generator\": [[0, 1], [3, 0]]}");
        assertThat(Models.exact(chain, "p('[1,2)')")).isEqualTo("1/4");
    }
}
