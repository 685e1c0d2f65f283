package org.qderive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.qderive.Models.BREAKDOWN;
import static org.qderive.Models.PRODUCT_FORM;
import static org.qderive.Models.TWO_PHASE;
import static org.qderive.Models.dense;
import static org.qderive.Models.exact;
import static org.qderive.Models.modulated;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.failure.BadInputException;
import org.qderive.failure.NoResultException;
import org.qderive.failure.TooLargeException;

class BadInputTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " | ", quoteCharacter = '`', textBlock = """
            [1, 1] | [4, -2] | [[0, 1], [2, 0]] | line 3, column 14: the rate '-2' is negative
            [1, 1] | [4] | [[0, 1], [2, 0]] | line 3, column 10: this list has 1 entry, but needs 2
            [1, 1] | [4, 2] | [[0, 1], [2, 0, 1]] | line 4, column 21: this list has 3 entries
            [1, 1] | [4, 2] | [[-1, 1], [2, -3]] | the row sums to -1 and not to zero
            [1, 1] | [4, 2] | [[-a, b], [2, -2]] | the diagonal entry of row 1 is wrong
            [1, 2 +] | [4, 2] | [[0, 1], [2, 0]] | line 2, column 17: the expression ends
            [1, sqrt(-2)] | [4, 2] | [[0, 1], [2, 0]] | is not a real number
            [1, 1/0] | [4, 2] | [[0, 1], [2, 0]] | line 2, column 14: division by zero
            [1, 9^9^9^9] | [4, 2] | [[0, 1], [2, 0]] | limit
            [1, 1 | [4, 2] | [[0, 1], [2, 0]] | not valid YAML
            [1, [1]] | [4, 2] | [[0, 1], [2, 0]] | expected a rate, but found a list
            """)
    void aWrongRateIsNamedWithItsPlace(String arrival, String service, String switching, String message) {
        assertThatThrownBy(() -> modulated(arrival, service, switching).solve("L"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", quoteCharacter = '`', textBlock = """
            titel: x | line 5, column 1: unknown key 'titel'. Did you mean 'title'?
            Arrival: [1, 1] | given twice, here and on line 2
            parameters: {a: b, b: a} | circular: a needs b needs a
            parameters: {a_1: 1, a1: 2} | given twice
            format: 2 | reads format 1
            leave: [1, 1] | not both
            phases: [a, a] | given twice
            servers: 1.5 | whole number
            assume: [1 > 2] | cannot hold
            """)
    void aWrongKeyIsNamedWithItsPlace(String line, String message) {
        assertThatThrownBy(() ->
                        modulated("[1, 1]", "[4, 2]", "[[0, 1], [2, 0]]", line).solve("L"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", quoteCharacter = '`', textBlock = """
            p(3,0) | there is no phase '3'. Choose from: 1, 2
            p(i,0) | there is no phase 'i'
            p(1,-1) | a level is a whole number
            p(1,1/2) | a level is a whole number
            root(2) | from 1 to 1, not 2
            variance | is not a quantity
            1/(4 p(1,0) + 2 p(2,0) - 5/3) | division by zero
            """)
    void aWrongQuestionIsRefused(String expression, String message) {
        assertThatThrownBy(() -> TWO_PHASE.solve(expression))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            [4, 3] | [4, 2] | [[0, 1], [2, 0]] | unstable.*11/3.*10/3
            [0.1, 0.7] | [0.3, 0.3] | [[0, 1], [2, 0]] | exactly critical.*3/10
            [2 mu, 2 mu] | [mu, mu] | [[0, a], [b, 0]] | unstable
            [1, 1] | [2, 3] | [[0, 0], [0, 0]] | reducible.*\\{1\\} and \\{2\\}.*not unique
            [1, 1] | [2, 3] | [[0, 1], [0, 0]] | reducible.*ends in \\{2\\}
            [0, 0] | [0, 0] | [[0, 1], [1, 0]] | critical
            """)
    void aModelWithoutASteadyStateSaysWhy(String arrival, String service, String switching, String pattern) {
        assertThatThrownBy(() -> modulated(arrival, service, switching).solve("L"))
                .isInstanceOf(NoResultException.class)
                .hasMessageFindingMatch(pattern);
    }

    @Test
    void aSettingThatNothingUsesIsRefused() {
        assertThatThrownBy(() -> BREAKDOWN.set("lamda=1").solve("L")).hasMessageContaining("Did you mean 'lambda'?");
        assertThat(exact(PRODUCT_FORM.set("m=2"), "tail(m)")).isEqualTo("rho^2");
    }

    @Test
    void sixPhasesWithASymbolForEveryRateHaveADeterminant() {
        assertThat(exact(dense(6, i -> "lambda" + i), "det(z)"))
                .startsWith("(z - 1)*(lambda0*lambda1*lambda2*lambda3*lambda4*lambda5*z^11 - ");
    }

    @Test
    void aSymbolicModelTooLargeToExpandIsRefusedWithTheLimit() {
        assertThatThrownBy(() -> dense(8, i -> "lambda" + i).solve("Q(z)"))
                .isInstanceOf(TooLargeException.class)
                .hasMessageContainingAll("limit", "--set");
    }
}
