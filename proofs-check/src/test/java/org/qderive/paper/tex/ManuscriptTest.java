package org.qderive.paper.tex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.failure.BadInputException;
import org.qderive.failure.TooLargeException;
import org.qderive.model.file.Source;

/** From a document, with its macros and files, to formulas and tables in their places. */
class ManuscriptTest {
    private static Manuscript read(String text) {
        return new Manuscript(new Source(text, "paper.tex", List.of()), Optional.empty());
    }

    private static Manuscript read(Path file) {
        return new Manuscript(Source.read(file), Optional.of(file));
    }

    private static List<String> formulas(Manuscript paper) {
        return paper.formulas().stream().map(maths -> Tex.join(maths.tokens())).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            \\newcommand{\\s}[2]{#2-#1} $\\s{a}b$ => b-a
            \\newcommand{\\p}[2][n]{#1+#2} $\\p{a}=\\p[m]{b}$ => n+a=m+b
            \\def\\r{a}\\providecommand{\\r}{b} $\\r$ => a
            \\def\\r{a}\\let\\old\\r\\renewcommand{\\r}{b} $\\old+\\r$ => a+b
            \\let\\old=\\rho\\def\\rho{x} $\\old+\\rho$ => \\rho+x
            \\def\\r#1;{#1} $\\r$ => \\r
            \\renewcommand{\\frac}[2]{#1} $\\frac{a}{b}$ => \\frac{a}{b}
            \\newenvironment{eq}{\\[}{\\]} \\begin{eq}a=b\\end{eq} => a=b
            \\iffalse $a$ \\ifx\\x\\y $b$ \\else $c$ \\fi \\else $d$ \\fi => d
            \\documentclass{book}\\title{$a$}\\begin{document}$b$\\end{document}$c$ => b
            """)
    void macrosAreExpandedAsTexWould(String text, String formula) {
        assertThat(formulas(read(text))).containsExactly(formula);
    }

    @Test
    void aMacroThatCallsItselfIsBlamedOnTheLineOfItsUse() {
        assertThatThrownBy(() -> read("\\def\\a#1{\\a{#1#1}}\n$\\a x$"))
                .isInstanceOf(TooLargeException.class)
                .hasMessageContainingAll("paper.tex, line 2", "\\a");
    }

    @Test
    void aFormulaKnowsItsLineLabelSectionAndTheWordsBeforeIt() {
        Manuscript paper = read("""
                Let $a$ be given. Then
                \\begin{equation}\\label{first} b=c. \\end{equation}
                \\section{More}
                $$d=e$$
                """);
        List<Manuscript.Place> places =
                paper.formulas().stream().map(Manuscript.Maths::place).toList();

        assertThat(paper.formulas()).map(Manuscript.Maths::displayed).containsExactly(false, true, true);
        assertThat(places).map(Manuscript.Place::line).containsExactly(1, 2, 4);
        assertThat(places).map(place -> place.label().orElse("")).containsExactly("", "first", "");
        assertThat(places).map(Manuscript.Place::section).containsExactly(0, 0, 1);
        assertThat(places.get(1).lead()).isEqualTo("be given. then");
        assertThat(paper.precedes(places.get(0), places.get(1))).isTrue();
        assertThat(paper.precedes(places.get(0), places.get(2))).isFalse();
    }

    @Test
    void aTableLosesItsRulesAndFontsAndKeepsItsColumns() {
        Manuscript.Grid table = read("""
                $x$ \\begin{table}\\caption{For $a=1$.}\\begin{tabular}{l|rr}\\toprule
                n & \\multicolumn{2}{c}{L} \\\\[2pt] \\hline
                1 & \\textbf{2.5} & 3 \\\\ \\bottomrule
                \\end{tabular}\\end{table}
                """).tables().get(0);

        assertThat(table.rows())
                .map(row -> row.stream().map(Tex::join).toList())
                .containsExactly(List.of("n", "L", "L"), List.of("1", "2.5", "3"));
        assertThat(table.caption()).map(Tex::join).containsExactly("a=1");
        assertThat(table.position()).isOne();
    }

    @Test
    void anIncludedFileIsReadInItsPlaceAndAMissingOneOfMacrosIsAWarning(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("part.tex"), "\n$b$");
        Manuscript paper = read(Files.writeString(
                folder.resolve("main.tex"),
                "\\documentclass{book}\\input{macros}\\begin{document}$a$ \\input{part} $c$\\end{document}"));

        assertThat(formulas(paper)).containsExactly("a", "b", "c");
        assertThat(paper.formulas().get(1).place().file()).endsWith("part.tex");
        assertThat(paper.formulas().get(1).place().line()).isEqualTo(2);
        assertThat(paper.warnings()).singleElement().asString().contains("macros");
    }

    @ParameterizedTest
    @CsvSource({"../other, outside the paper's folder", "main, may include itself"})
    void aFileOutsideTheFolderOrWithinItselfIsRefused(String name, String cause, @TempDir Path folder)
            throws IOException {
        Files.writeString(folder.resolve("other.tex"), "$a$");
        Path main = Files.createDirectory(folder.resolve("paper")).resolve("main.tex");
        Files.writeString(main, "\\input{" + name + "}");

        assertThatThrownBy(() -> read(main))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
