package org.qderive.language.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.failure.BadInputException;
import org.qderive.family.queue.PhaseQuantities;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;

class ParserTest {
    private static final Vocabulary QUEUE = new Vocabulary(
            PhaseQuantities.table(Optional.empty()).signatures(),
            Set.of("rho", "lambda", "mu", "mu1", "W", "xi"),
            Set.of("on"),
            false);

    private static String read(String text) {
        return ExprPrinter.print(Parser.parse(Text.of(text), QUEUE));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            2 mu => 2*mu
            (1-rho) rho^m => (1 - rho)*rho^m
            rho(1-rho)^2 => rho*(1 - rho)^2
            p(1,0)^2 => p(1,0)^2
            -rho^2 => -rho^2
            2^-m => 2^(-m)
            2**3**m => 2^(3^m)
            m!/2 => factorial(m)/2
            1/2 mu => 1/2*mu
            λ/μ₁ − ρ² => lambda/mu1 - rho^2
            mu_1 + \\mu_{1} => mu1 + mu1
            0 < rho <= 1 => 0 < rho and rho <= 1
            p(on, 0) + p("R&D", 1) => p(on,0) + p("R&D",1)
            L(1-rho) => L*(1 - rho)
            $L = \\frac{\\lambda}{\\mu-\\lambda}$. => L == lambda/(mu - lambda)
            \\dfrac12\\,\\rho^{m+1} => 1/2*rho^(m + 1)
            \\left(1-\\rho\\right)\\cdot\\bigl[\\sqrt{\\xi}\\bigr] => (1 - rho)*sqrt(xi)
            \\sqrt[3]{\\rho} => rho^(1/3)
            p_{im} = p_i(1-\\rho)\\rho^m => p(i,m) == phase(i)*(1 - rho)*rho^m
            p_{1,m+1} + p_{10} + p_{\\cdot m} + p_{\\text{on},0} => p(1,m + 1) + p(1,0) + level(m) + p(on,0)
            G_2(z) z_1 L_q \\hat\\lambda => G(2,z)*root(1)*Lq*lambda_hat
            \\sum_{k=0}^{\\infty} k\\rho^k + 1 => sum(k*rho^k, k, 0, inf) + 1
            e^{-\\lambda t} \\le 1 => exp(-lambda*t) <= 1
            L \\approx 1.40 => L ~ 1.40
            \\begin{align} L &= \\rho \\\\ L_q &= \\xi \\\\ &\\quad + \\mu. \\end{align} => L == rho and Lq == xi + mu
            L = \\rho \\\\ (1 - \\xi) \\qquad (2.1) => L == rho*(1 - xi)
            L = x/(1 - x), \\quad \\text{where } x = \\lambda/\\mu => L == lambda/mu/(1 - lambda/mu)
            p_{1m} = \\rho^m \\quad m \\ge 1 => not m >= 1 or p(1,m) == rho^m
            p_{1m} = \\rho^m \\qquad (m = 1, 2, \\ldots) => not m >= 1 or p(1,m) == rho^m
            p(1,m) = 0, m = 2, 4 => not (m == 2 or m == 4) or p(1,m) == 0
            p_{1m} = \\begin{cases} 1, & m = 0, \\\\ \\xi & \\text{otherwise} \\end{cases} => p(1,0) == 1 and (not not m == 0 or p(1,m) == xi)
            L &= \\rho & L_q &= \\xi & (3) => L == rho and Lq == xi
            \\ln 2 \\ln \\rho => log(2)*log(rho)
            """)
    void reads(String text, String printed) {
        assertThat(read(text)).isEqualTo(printed);
        assertThat(read(printed)).isEqualTo(printed);
    }

    @Test
    void theModelsNameHidesAQuantityUnlessItIsCalled() {
        assertThat(Parser.parse(Text.of("W"), QUEUE)).isEqualTo(Expr.name("W"));
        assertThat(Parser.parse(Text.of("W()"), QUEUE)).isEqualTo(Expr.quantity("W"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            L + => column 4: the expression ends where
            (1 - rho => column 1: this '(' is never closed
            2,7 => decimal comma
            thruoghput => Did you mean 'throughput'?
            l => Did you mean 'L'?
            p(1) => write p(i,m)
            sqr(2) => Did you mean 'sqrt'?
            L @ 2 => column 3: the character '@'
            1 + (L > 2) => is a condition where a number belongs
            L ~ rho => a printed figure must follow
            1e999999999 => limit
            \\int \\rho => \\int is not one that qderive reads
            \\frac{1}{2 => never closed
            L = 1,5 => decimal comma
            p(1,m) = 0, m = 2, 4, ... => in steps of 1
            \\rho^x < 1, x = 1, 2, \\dots => must count a level
            L = 2 \\begin{cases} 1 & \\rho < 1 \\end{cases} => the whole right side
            L = \\begin{cases} 1 \\\\ 2 \\end{cases} => a case needs a value
            L = \\begin{pmatrix} 1 & 2 \\end{pmatrix} => the environment 'pmatrix'
            L = \\frac{d}{dz} G(z) => no derivatives
            \\cos \\lambda t => where the argument of cos ends
            """)
    void refuses(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesDeepNesting() {
        assertThatThrownBy(() -> read("(".repeat(5000) + "1" + ")".repeat(5000)))
                .hasMessageContaining("nested deeper");
        assertThatThrownBy(() -> read("{".repeat(5000) + "1" + "}".repeat(5000)))
                .hasMessageContaining("nested deeper");
    }

    @Provide
    Arbitrary<String> scraps() {
        return Arbitraries.of(
                        "L",
                        "p",
                        "rho",
                        "\\rho",
                        "1",
                        "0.5",
                        "e",
                        "(",
                        ")",
                        "{",
                        "}",
                        "[",
                        "]",
                        "_",
                        "^",
                        ",",
                        "+",
                        "-",
                        "/",
                        "!",
                        "=",
                        "~",
                        " ",
                        "\\frac",
                        "\\sqrt",
                        "\\sum",
                        "\\hat",
                        "\\text{",
                        "\\",
                        "$",
                        "sum",
                        "\\\\",
                        "&",
                        "\\quad",
                        "\\begin{cases}",
                        "\\end{cases}",
                        "for",
                        "...",
                        "otherwise",
                        "L = 1,",
                        "if",
                        "and",
                        "not",
                        "\"",
                        "λ",
                        "₁",
                        "inf",
                        "\\cdot",
                        "G",
                        "z")
                .list()
                .ofMaxSize(9)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "1", tries = 20_000)
    void anyTextGivesATreeOrAnErrorWithItsPlace(@ForAll("scraps") String text) {
        try {
            assertThat(read(text)).isNotEmpty();
        } catch (BadInputException refusal) {
            assertThat(refusal).hasMessageContaining("column");
        }
    }
}
