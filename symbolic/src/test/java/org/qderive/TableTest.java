package org.qderive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.failure.BadInputException;
import org.qderive.table.Sweep;

class TableTest {
    static final Qderive SINGLE = Qderive.kendall("M/M/1").set("mu=1").digits(4);

    @Test
    void sweepsExactlyAndMarksWhatDoesNotExist() {
        Table table = SINGLE.table(List.of("λ=0.7:1.1:0.1"), "L", "recurrence");
        assertThat(table.render(Format.CSV)).isEqualTo("""
            lambda,L,recurrence
            0.7,2.333,positive-recurrent
            0.8,4.000,positive-recurrent
            0.9,9.000,positive-recurrent
            1,no-result,null-recurrent
            1.1,no-result,transient
            """);
        assertThat(table.warnings()).singleElement().asString().contains("at lambda = 1: there is no steady state");
    }

    @Test
    void theSecondParameterChangesFastest() {
        assertThat(Qderive.kendall("M/M/c/c")
                        .set("mu=1")
                        .digits(4)
                        .table(List.of("lambda=1/3,min(1, 2)", "c=2:1:-1"), "blocking")
                        .rows())
                .containsExactly(
                        List.of("0.3333", "2", "0.04000"),
                        List.of("0.3333", "1", "0.2500"),
                        List.of("1", "2", "0.2000"),
                        List.of("1", "1", "0.5000"));
    }

    @Test
    void aHeaderStaysText() {
        assertThat(SINGLE.table(List.of("lambda=0.5"), "-L", "min(L, 2)").render(Format.CSV))
                .startsWith("lambda,'-L,\"min(L, 2)\"\n");
    }

    @Test
    void jsonHasTheExactPointAndTheBounds() {
        assertThat(SINGLE.table(List.of("lambda=0.7"), "L").render(Format.JSON).replaceAll("\\s", ""))
                .contains("\"point\":{\"lambda\":\"7/10\"}", "\"lower\":\"2.33333\",\"upper\":\"2.33334\"");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", quoteCharacter = '`', textBlock = """
        lambda | write NAME=FROM:TO:STEP
        lambda=1:2 | write NAME=FROM:TO:STEP
        lambda=0:1:0 | never leads
        lambda=1:0:0.1 | never leads from 1 to 0. The order is FROM:TO:STEP, with the step last: write lambda=1:0:-0.1
        lambda=0:1:5 | longer than the whole range from 0 to 1, so only the first value would come out. The order is FROM:TO:STEP
        lambda=0:1:5 | to go from 0 to 5 in steps of 1, write lambda=0:5:1
        lambda=0:0.1:1 | write lambda=0:1:0.1
        lambda=2:1/2:4 | write lambda=2:4:1/2
        lambda=10:-1:0 | write lambda=10:0:-1
        lambda=10:11:5 | take a step such as 1, or write lambda=10 for one value
        lambda=1:1:0 | write lambda=1 for one value
        lambda=0:1:1e-9 | limit of 100000 points
        lambda=sqrt(2) | is not a fraction
        lambda=mu | is not a fraction
        lamda=0.5 | --vary: the model has no name 'lamda'
        lambda=0.5,-1 | at lambda = -1
        mu=1,2 | 'mu' is given twice, by --set and by --vary
        """)
    void refusesAWrongSweep(String sweep, String message) {
        assertThatThrownBy(() -> SINGLE.table(List.of(sweep), "L"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
        k=1:1:1 | [1] | none
        k=5:5:1 | [5] | none
        k=0:1:1 | [0, 1] | none
        k=0:5:2 | [0, 2, 4] | none
        k=-2:2:2 | [-2, 0, 2] | none
        k=-9:2:10 | [-9, 1] | none
        k=1:1:5 | [1] | write k=1:5:1
        k=-10:2:10 | [-10, 0] | write k=-10:10:2
        """)
    void aValidRangeKeepsItsMeaningAndIsDoubtedIfItSuitsTheOtherOrder(String range, String values, String mend) {
        Sweep sweep = Sweep.parse(range);
        assertThat(sweep.values()).hasToString(values);
        assertThat(sweep.warning()
                        .map(warning -> warning.substring(warning.indexOf("write")))
                        .orElse("none"))
                .isEqualTo(mend);
    }

    @Test
    void aTableWarnsOfADoubtfulRange() {
        assertThat(SINGLE.table(List.of("lambda=0.1:0.1:0.9"), "L").warnings())
                .anyMatch(warning -> warning.endsWith("write lambda=0.1:0.9:0.1"));
    }

    @Test
    void aPlotBreaksWhereAValueIsMissing() {
        assertThat(SINGLE.table(List.of("lambda=1,0.5"), "L").render(Format.PGFPLOTS))
                .containsSubsequence("xlabel={$\\lambda$}", "(0.5,1.0)", "(nan,nan)");
    }

    @Test
    void aLogarithmicAxisRefusesZero() {
        assertThatThrownBy(() -> SINGLE.table(List.of("lambda=0,0.5"), "L")
                        .logarithmic(false, true)
                        .render(Format.PGFPLOTS))
                .hasMessageContaining("cannot show the value '0'");
    }
}
