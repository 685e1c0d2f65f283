package org.qderive.paper.tex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qderive.failure.BadInputException;

/** From characters to tokens, arguments and equations. */
class TexTest {
    private static List<Tex> scan(String text) {
        return Tex.scan(text, "paper.tex");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            \\alpha2\\,x#1 => \\alpha|2|\\,|x|#1
            5\\%x% and a comment => 5|\\%|x
            λ≤μ−x′ => \\lambda|\\le|\\mu|-|x|'
            1,...,n => 1|,|\\dots|,|n
            a\\verb+$%+b\\url{x%y}c => a|b|c
            a\\begin{verbatim}$x$\\end{verbatim}b => a|b
            """)
    void textIsCutIntoTokensWithoutWhatTexWouldNotRead(String text, String tokens) {
        assertThat(scan(text)).map(Tex::text).containsExactly(tokens.split("\\|"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void aTokenKnowsItsLineAndABlankLineEndsAParagraph(String newline) {
        assertThat(scan("a% comment\n  b\nc\n\nd".replace("\n", newline)))
                .map(token -> token.text() + ":" + token.line())
                .containsExactly("a:1", "b:2", " :2", "c:3", "\\par:3", "d:5");
    }

    @Test
    void joiningKeepsACommandApartFromTheLetterAfterIt() {
        assertThat(Tex.join(Layout.clean(scan("\\mu x + \\mu 2")))).isEqualTo("\\mu x+\\mu2");
    }

    @Test
    void anArgumentIsABalancedGroupOrOneToken() {
        Input input = new Input(scan(" [a{]}] {b{c}d} \\mu e"));
        assertThat(input.option().map(Tex::join)).contains("a{]}");
        assertThat(input.option()).isEmpty();
        assertThat(List.of(input.word(), input.word(), input.word())).containsExactly("b{c}d", "\\mu", "e");
        assertThatThrownBy(input::argument).isInstanceOf(BadInputException.class);
    }

    @Test
    void anUnclosedBraceIsBlamedOnTheLineWhereItOpens() {
        assertThatThrownBy(new Input(scan("\n{a\n{b}\n"))::argument)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("paper.tex, line 2", "never closed");
    }

    @Test
    void anEnvironmentEndsAtItsOwnEnd() {
        Input input = new Input(scan("{a\\begin{x}b\\end{x}\\end{xy}\\end{x}c"));
        assertThat(Tex.join(input.environment(input.take(), "x"))).isEqualTo("a\\begin{x}b\\end{x}\\end{xy}");
        assertThat(input.peek()).isEqualTo("c");
    }

    @Test
    void aSeparatorInsideBracesOrAnEnvironmentSplitsNothing() {
        assertThat(Input.split(scan("a&{b&c}&&\\begin{x}d&e\\end{x}"), "&"))
                .map(Tex::join)
                .containsExactly("a", "{b&c}", "", "\\begin{x}d&e\\end{x}");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            \\displaystyle \\left( a \\,+\\; b \\Bigr) \\label{e} \\nonumber => (a+b)
            \\left. \\dfrac{a}{b} \\right\\vert \\leqslant \\ln 2 => \\frac{a}{b}|\\le\\log2
            a := 1 => a\\equiv1
            a \\stackrel{\\rm def}{=} 1 \\overset{(3)}{=} 2 => a\\equiv1=2
            a \\hspace{-1em} b \\hspace*{1em} 2 => ab\\quad2
            a \\text{ for $n \\geq 1$} => a"forn\\ge1
            """)
    void cleaningLeavesOneSpellingAndNoLayout(String written, String clean) {
        assertThat(Tex.join(Layout.clean(scan(written)))).isEqualTo(clean);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            a &= b \\\\[2pt] c &= d => a=b ; c=d
            a &= b \\\\ &= c => a=b=c
            a &= b + \\\\ &+ c => a=b+c
            a &= (b \\\\ c) => a=(bc)
            a &= b \\\\ & - c => a=b-c
            a &= b \\\\ -c &= d => a=b ; -c=d
            a &= b \\\\ n > 0 => a=b,n>0
            a &= b & c &= d => a=b,c=d
            \\left\\{\\begin{array}{l} a = b \\\\ c = d \\end{array}\\right. => a=b ; c=d
            """)
    void aRowThatCannotStandAloneJoinsItsNeighbour(String display, String equations) {
        assertThat(Layout.equations(scan(display)))
                .map(equation -> Tex.join(equation.tokens()))
                .containsExactly(equations.split(" ; "));
    }

    @Test
    void anEquationTakesTheLabelOfAnyOfItsRows() {
        assertThat(Layout.equations(scan("a &= b \\\\ &= c \\label{one} \\\\ d &= e")))
                .map(Layout.Equation::label)
                .containsExactly(Optional.of("one"), Optional.empty());
    }
}
