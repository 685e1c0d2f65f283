package org.qderive.independent;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apfloat.Apfloat;
import org.qderive.Qderive;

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

    /** Pollaczek's series: the mean queue is the sum over k of E(Poisson(k·a) − k·c)⁺/k, times a. */
    @Property(seed = "4", tries = 4, shrinking = ShrinkingMode.OFF)
    void constantServicesTakeTheValuesOfPollaczeksSeries(@ForAll @IntRange(min = 1, max = 4) int servers) {
        Apfloat sum = Apfloat.ZERO;
        for (int k = 1; k * servers <= 80; k++) {
            Apfloat mean = Floats.number(k * servers + "/10");
            Apfloat chance = Floats.MATH.exp(mean.negate());
            for (int count = 1; count <= k * servers + 90; count++) {
                chance = Floats.MATH.divide(Floats.MATH.multiply(chance, mean), Floats.number("" + count));
                sum = Floats.MATH.add(
                        sum, Floats.MATH.multiply(chance, Floats.number(Math.max(0, count - k * servers) + "/" + k)));
            }
        }
        Apfloat wait = Floats.MATH.divide(sum, Floats.number(servers + "/10"));

        Agreement.assertEncloses(
                Qderive.kendall("M/D/" + servers).set("mu=1").set("rho=1/10"), Map.of("Wq", wait, "mean(wait)", wait));
    }

    /** Erlang times between the arrivals are a chain on the customers and the stage. */
    @Property(seed = "2", tries = 15, shrinking = ShrinkingMode.OFF)
    void erlangArrivalsHaveTheLawOfTheirStages(
            @ForAll @IntRange(min = 1, max = 3) int stages,
            @ForAll @IntRange(min = 1, max = 3) int servers,
            @ForAll @IntRange(min = 1, max = 5) int tenths) {
        String rate = stages * servers * tenths + "/10";
        StateSpace reference = new StateSpace(
                List.of(0, 0),
                s -> s.get(0) <= 170,
                s -> List.of(
                        new StateSpace.Jump(rate, s.get(0) + (s.get(1) + 1) / stages, (s.get(1) + 1) % stages),
                        new StateSpace.Jump("" + Math.min(s.get(0), servers), s.get(0) - 1, s.get(1))));

        Agreement.assertEncloses(
                Qderive.parse("{kind: gm1, interarrival: 'erlang(%d, %s)', service: 1, servers: %d}"
                        .formatted(stages, rate, servers)),
                Map.of(
                        "L",
                        reference.mean(s -> s.get(0)),
                        "level(2)",
                        reference.probability(s -> s.get(0) == 2),
                        "arriving(n == 1)",
                        reference.mean(s -> s.equals(List.of(1, stages - 1)) ? stages : 0)));
    }
}
