package org.qderive.independent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.qderive.Qderive;
import org.qderive.Solution;

class Mg1Properties {
    /** Erlang service is a chain on the customers and the stage. */
    @Property(seed = "1", tries = 20, shrinking = ShrinkingMode.OFF)
    void erlangServiceHasTheLawOfItsStages(
            @ForAll @IntRange(min = 1, max = 3) int stages,
            @ForAll @IntRange(min = 7, max = 12) int rate,
            @ForAll boolean limited,
            @ForAll boolean byTransform) {
        int highest = limited ? 4 : 170;
        StateSpace reference = new StateSpace(
                List.of(0, 0),
                s -> s.get(0) >= 0 && s.get(0) <= highest,
                s -> List.of(
                        new StateSpace.Jump("1", s.get(0) + 1, s.get(1)),
                        new StateSpace.Jump(
                                s.get(0) == 0 ? "0" : "" + rate,
                                s.get(0) - (s.get(1) + 1) / stages,
                                (s.get(1) + 1) % stages)));
        String service = byTransform ? "{transform: (r/(r + s))^" + stages + "}" : "'erlang(" + stages + ", r)'";
        Qderive model =
                Qderive.parse("{kind: mg1, arrival: 1, service: " + service + (limited ? ", capacity: 4}" : "}"));
        Map<String, Apfloat> values = Map.of(
                "L", reference.mean(s -> s.get(0)),
                "Lq", reference.mean(s -> Math.max(s.get(0) - 1, 0)),
                "moment(3)", reference.mean(s -> s.get(0) * s.get(0) * s.get(0)),
                "p(3)", reference.probability(s -> s.get(0) == 3),
                "tail(4)", reference.probability(s -> s.get(0) >= 4));
        Agreement.assertEncloses(model.set("r=" + rate), values);
        Agreement.assertFormulas(model, List.of("r=" + rate), values);
    }

    /** The classical sum for M/D/1 at the load 1/2, whose terms cancel to a part in 10^200. */
    @Test
    void aDeepProbabilityOfMD1IsThatOfTheAlternatingSum() {
        String sum =
                "sum((-1)^(200 - k) exp(k/2) ((k/2)^(200 - k)/(200 - k)! + (k/2)^(199 - k)/(199 - k)!), k, 1, 199)";
        Solution solution =
                Qderive.kendall("M/D/1").set("lambda=1").set("mu=2").solve("p(200)", "(exp(100) + " + sum + ")/2");
        assertThat(solution.results().get(0).decimal())
                .isEqualTo(solution.results().get(1).decimal());
    }
}
