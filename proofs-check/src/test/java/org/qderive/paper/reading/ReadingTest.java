package org.qderive.paper.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.paper.tex.Layout;
import org.qderive.paper.tex.Tex;

class ReadingTest {
    private static List<Tex> tokens(String text) {
        return Layout.clean(Tex.of(Text.of(text)));
    }

    private static String read(String text) {
        return Mention.print(FormulaReader.expression(tokens(text)));
    }

    private static Mention mention(String text) {
        return Mention.of(FormulaReader.expression(tokens(text))).orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            a - 2bc^2 => a - 2*b*c^2
            -x^2 => -x^2
            x^23 => x^2*3
            \\frac12 x => 1/2*x
            {a + b \\over c} => (a + b)/c
            {a + b}^2 => (a + b)^2
            {n \\choose k} k! => binomial(n, k)*factorial(k)
            \\sqrt[3]{x} => x^(1/3)
            (n - c)^+ => max(n - c, 0)
            |a - b| |c| => abs(a - b)*abs(c)
            \\lceil x \\rceil => -floor(-x)
            1.5 \\times 10^{-3} => 1.5e-3
            \\rho^n (1 - \\rho) => rho^n*(1 - rho)
            G^2(z) => G(z)^2
            {}_1F_1(a; b; x) => hyp1f1(a, b, x)
            """)
    void arithmeticIsReadAsTexShowsIt(String written, String meaning) {
        assertThat(read(written)).isEqualTo(meaning);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            \\sum_{k=0}^{\\infty} k x^k + 1 => sum(k*x^k, k, 0, inf) + 1
            \\sum_{k > n} x^k => sum(x^k, k, n + 1, inf)
            \\prod_{1 \\le k \\le n} k => product(k, k, 1, n)
            \\int_0^t a u \\, \\mathrm{d}u => integral(a*u, u, 0, t)
            \\frac{d^2}{dz^2} G(z) => diff(G(z), z, 2)
            \\lim_{z \\to 1^-} G(z) => limit(G(z), z, 1)
            \\left. G(z) \\right|_{z=1} => limit(G(z), z, 1)
            \\begin{cases} a, & n = 0 \\\\ b & \\text{otherwise} \\end{cases} => if(n = 0, a, b)
            \\begin{cases} a & n > 0 \\end{cases} => if(n > 0, a, 1/0)
            """)
    void aConstructGetsItsTermAndItsRange(String written, String meaning) {
        assertThat(read(written)).isEqualTo(meaning);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            (a + b => ends too early
            (a] => is not read in this place
            1.2.3 => is no number
            \\int x dx => both its bounds
            x^{(n)} => may be no power
            \\begin{pmatrix} 1 & 2 \\\\ 3 \\end{pmatrix} => differ in length
            """)
    void whatCannotBeReadIsRefusedWithItsReason(String written, String reason) {
        assertThatThrownBy(() -> read(written))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void deepNestingIsRefusedBeforeTheStackOverflows() {
        assertThatThrownBy(() -> read("(".repeat(5000) + "x" + ")".repeat(5000)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("nested deeper");
    }

    @Test
    void aNameIsTakenApartIntoItsStemIndicesPrimesAndArguments() {
        assertThat(mention("\\hat{G}_{j,2}''(z)"))
                .isEqualTo(new Mention("G_hat", List.of(Expr.name("j"), Expr.of(2)), 2, List.of(Expr.name("z"))));
    }

    @Test
    void aRunOfIndicesSplitsOnlyIntoAsManyAsItHasCharacters() {
        assertThat(mention("P_{n0}").with(2).map(Mention::indices)).contains(List.of(Expr.name("n"), Expr.of(0)));
        assertThat(mention("P_{n0}").with(3)).isEmpty();
        assertThat(mention("P_{n+1j}").with(2)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            a = b \\le c => [[a = b, b <= c]]
            a = b, \\quad c = d. => [[a = b], [c = d]]
            a = b \\quad (n \\ge 1) => [[a = b], [n >= 1]]
            a = b, n = 1, 2, \\ldots => [[a = b], [n >= 1]]
            n = 0, 1, \\dots, c => [[n >= 0 and n <= c]]
            n \\in \\{1, 3\\} => [[n = 1 or n = 3]]
            i, j \\ge 0 => [[j >= 0, i >= 0]]
            n \\ge 1: a = b => [[a = b], [n >= 1]]
            a = b, n = 1, 3, \\dots => [[a = b], []]
            """)
    void aFormulaIsCutIntoClausesAndTheirLinks(String written, String clauses) {
        assertThat(Vectors.map(Clause.of(tokens(written)), clause -> Vectors.map(clause.links(), Mention::print)))
                .hasToString(clauses);
    }

    @Test
    void aClauseKnowsTheWordBeforeItAndWhetherItDefines() {
        List<Clause> clauses = Clause.of(tokens("a := b \\text{ for all } n > 0 \\implies c = d"));
        assertThat(clauses).map(Clause::lead).containsExactly("", "for", "implies");
        assertThat(clauses).map(Clause::defining).containsExactly(true, false, false);
        assertThat(clauses).map(Clause::follows).containsExactly(false, false, true);
    }

    @ParameterizedTest
    @CsvSource({"x = a/bc, 1", "x = a/(bc), 0", "x = a/b(1 - c), 1", "x = \\log ab, 1", "x = \\log a + b, 0"})
    void anOperandWhoseEndIsUnclearRaisesADoubt(String written, int doubts) {
        Clause clause = Clause.of(tokens(written)).get(0);
        assertThat(clause.links()).hasSize(1);
        assertThat(clause.doubts()).hasSize(doubts);
    }
}
