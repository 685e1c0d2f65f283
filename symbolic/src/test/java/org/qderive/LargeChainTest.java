package org.qderive;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two queues that never meet fill in as a grid does, and each alone is a line, which is solved by other means. */
class LargeChainTest {
    private static final String FIRST = "{rate: a, set: {x: x + 1}}, {rate: 3, set: {x: x - 1}}";

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            2;       mean(x)
            9;       mean(x)
            sqrt(5); mean(x)
            1/9;     prob(x == 59)
            3;       mean(hit(x == 59)^2)
            1/2;     mean(hit(x == 59))
            3;       reward(x, x == 59)
            2;       mean(x, 2)
            """)
    void aGridAgreesWithItsLine(String arrival, String question) {
        String head = "kind: rules\nparameters: {a: " + arrival + "}\n";
        Qderive line = Qderive.parse(head + "variables: {x: 0..59}\ntransitions: [" + FIRST + "]");
        Qderive grid = Qderive.parse(head + "variables: {x: 0..59, y: 0..59}\ntransitions: [" + FIRST
                + ", {rate: 1, set: {y: y + 1}}, {rate: 2, set: {y: y - 1}}]");

        assertThat(grid.solve(question).results().get(0).decimal())
                .isPresent()
                .isEqualTo(line.solve(question).results().get(0).decimal());
    }
}
