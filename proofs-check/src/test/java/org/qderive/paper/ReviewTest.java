package org.qderive.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.model.file.Source;
import org.qderive.paper.tex.Manuscript;
import org.qderive.study.Study;
import org.qderive.theory.Methods;
import org.qderive.work.Work;

/** The parts of a review that need a model: its states, the values that a text gives it, and what prose does to a step. */
class ReviewTest {
    private final Study study = Methods.study(new Source("""
                    kind: rules
                    variables: {n: 0..inf}
                    transitions:
                      - {rate: lambda, set: {n: n + 1}}
                      - {rate: mu, when: n > 0, set: {n: n - 1}}
                    """, "model", List.of()), new Work());

    private static Expr parse(String text) {
        return Parser.parse(Text.of(text), Vocabulary.ofModel(Set.of()));
    }

    private PaperStep.Ruling last(String text) {
        List<PaperStep> steps =
                Review.of(study, new Manuscript(new Source(text, "paper.tex", List.of()), Optional.empty()));
        return steps.get(steps.size() - 1).ruling();
    }

    @Test
    void theAxesOfTheStatesAreTheModelsVariables() {
        StateSpace space = new StateSpace(study);

        assertThat(space.axes()).containsExactly(new StateSpace.Axis("n", Optional.empty()));
        assertThat(space.level()).contains(0);
    }

    @Test
    void aSettingOfARatioIsSolvedForASymbolThatIsStillFree() {
        Study set = Setting.of(
                study,
                Stream.of("lambda/mu == 4/5", "mu == 10").map(ReviewTest::parse).toList());

        assertThat(ExprPrinter.print(set.field().write(set.names().value(parse("lambda")))))
                .isEqualTo("8");
        assertThatThrownBy(() -> Setting.of(set, List.of(parse("lambda/mu == 1/2"))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no symbol of the model is free");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            If $\\mu = 2\\lambda$, then \\[ p_0 = 1/2. \\] => PROVED
            We have \\[ p_0 = 1/2 \\] whenever $\\mu = 2\\lambda$. => PROVED
            The case $\\mu = 2\\lambda$ is easy. Now \\[ p_0 = 1/2. \\] => SKIPPED
            Let $\\mu = 2\\lambda$. \\section{Later} Now \\[ p_0 = 1/2. \\] => REFUTED
            If $\\mu = 3\\lambda$, then \\[ p_0 = 1/2. \\] => REFUTED
            """)
    void proseProvesAStepOnlyUnderAConditionThatGovernsIt(String text, PaperStep.Kind verdict) {
        PaperStep.Ruling ruling = last(text);

        assertThat(ruling.kind()).isEqualTo(verdict);
        if (verdict == PaperStep.Kind.PROVED) {
            assertThat(PaperStep.print(ruling.range())).isEqualTo("mu = 2*lambda");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            Put \\[ u = \\lambda/\\mu. \\] => DEFINED
            Put $u = \\lambda/\\mu$. Then \\[ p_0 = 1 - u. \\] => PROVED
            Put $u = \\mu/\\lambda$. Then \\[ p_0 = 1 - u. \\] => REFUTED
            Put \\[ p_0 = \\lambda/\\mu. \\] => REFUTED
            Then \\[ p_0 = 1 - w. \\] => SKIPPED
            """)
    void aPaperDefinesItsOwnNamesButNotTheModelsProbabilities(String text, PaperStep.Kind verdict) {
        assertThat(last(text).kind()).isEqualTo(verdict);
    }
}
