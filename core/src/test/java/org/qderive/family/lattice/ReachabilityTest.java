package org.qderive.family.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.qderive.family.Kinds;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.number.Numeric;
import org.qderive.model.file.Source;
import org.qderive.model.reading.ModelFile;
import org.qderive.model.reading.ModelReader;

/** What the steps of a lattice are shown to lead to. */
class ReachabilityTest {
    private static Lattice lattice(String rules) {
        String text = "{kind: rules, variables: {x: 0..inf, y: 0..inf, j: 0..1}, transitions: [%s]}".formatted(rules);
        ModelFile file = Kinds.parse(new Source(text, "a model", List.of()));
        return ((LatticeModel<Numeric>) file.kind().read(file.fields(), new ModelReader<>(file, new NumericDomain(64))))
                .lattice();
    }

    @Test
    void aTandemHasOneClosedClassAndItsFirstQueueCanAlwaysGrow() {
        Lattice tandem =
                lattice("{rate: 1, set: {x: x + 1}}, {rate: 2, set: {x: x - 1, y: y + 1}}, {rate: 3, set: {y: y - 1}}");

        assertThat(Descent.hasOneClass(tandem)).isTrue();
        assertThat(Ascent.raisesForEver(tandem, List.of("x"))).isTrue();
        assertThat(Ascent.raisesForEver(tandem, List.of("y"))).isFalse();
    }

    @Test
    void twoStatesThatAreNeverLeftAreNotOneClass() {
        assertThat(Descent.hasOneClass(
                        lattice("{rate: 1, when: x + y == 0, set: {x: 1}}, {rate: 1, when: x + y == 0, set: {y: 1}}")))
                .isFalse();
    }

    @Test
    void aRiseMayGoThroughAnotherPhaseButNotEndInOne() {
        String rising = "{rate: 1, when: j == 0, set: {x: x + 1}}, {rate: 1, when: j == 0, set: {j: 1}}";

        assertThat(Ascent.raisesForEver(lattice(rising + ", {rate: 1, when: j == 1, set: {j: 0}}"), List.of("x")))
                .isTrue();
        assertThat(Ascent.raisesForEver(lattice(rising), List.of("x"))).isFalse();
    }
}
