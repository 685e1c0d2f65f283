package org.qderive.independent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apfloat.Apfloat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qderive.Qderive;
import org.qderive.Result;
import org.qderive.model.quantity.Discipline;

/** Queues with general laws, against the same queues in exponential stages, which other solvers take; and against classical series. */
class GeneralLawProperties {
    private static void assertAgree(Qderive general, Qderive inStages, String... expressions) {
        Agreement.assertEncloses(
                general,
                inStages.digits(50).solve(expressions).results().stream()
                        .collect(Collectors.toMap(
                                Result::quantity,
                                result -> Floats.number(result.decimal().orElseThrow()))));
    }

    private static Qderive rules(String variables, String more, String... transitions) {
        return Qderive.parse("kind: rules\nvariables: {n: 0..inf, " + variables + "}\n" + more + "\ntransitions:\n  - "
                + String.join("\n  - ", transitions));
    }

    /** At the rate 2 for two servers and one stage, Takács's formula is 0/0. */
    @Property(seed = "1", tries = 6, shrinking = ShrinkingMode.OFF)
    void renewalArrivals(
            @ForAll @IntRange(min = 1, max = 3) int stages,
            @ForAll @IntRange(min = 1, max = 3) int servers,
            @ForAll @IntRange(min = 2, max = 4) int halves) {
        String rate = stages * servers + "*2/" + (halves + 2);

        assertAgree(
                Qderive.parse("{kind: gm1, interarrival: 'erlang(%d, %s)', service: 1, servers: %d}"
                        .formatted(stages, rate, servers)),
                rules(
                        "a: 1.." + stages,
                        "servers: " + servers,
                        "{rate: " + rate + ", when: a == " + stages + ", set: {n: n + 1, a: 1}}",
                        "{rate: " + rate + ", set: {a: 'min(a + 1, " + stages + ")'}}",
                        "{rate: 'min(n, " + servers + ")', set: {n: n - 1}}"),
                "L",
                "level(0)",
                "level(2)",
                "arriving(n == 1)",
                "prob(wait > 1)",
                "mean(wait^2)",
                "mean(busy)");
    }

    @Property(seed = "2", tries = 4, shrinking = ShrinkingMode.OFF)
    void servicesInStagesWithAndWithoutVacations(@ForAll @IntRange(min = 2, max = 3) int stages, @ForAll boolean away) {
        Qderive general = Qderive.parse("kind: mg1\narrival: 1\nservice: erlang(" + stages + ", 7)\n"
                + (away ? "vacation: exponential(3)" : ""));
        Qderive inStages = rules(
                "s: 0.." + stages,
                away ? "" : "initial: {s: 1}",
                "{rate: 1, set: {n: n + 1}}",
                "{rate: 3, when: s == 0 and n > 0, set: {s: 1}}",
                "{rate: 7, when: n > 0 and s > 0, set: {s: s + 1}}",
                "{rate: 7, when: s == " + stages + ", set: {n: n - 1, s: 'if(n > 1, 1, " + (away ? 0 : 1) + ")'}}");

        assertAgree(
                general,
                inStages,
                "Var",
                "level(2)",
                "mean((n - 1)*min(n, 2))",
                "prob(sojourn > 1)",
                "mean(sojourn^3)",
                "mean(exp(-sojourn))",
                "mean(busy)");
        if (!away) {
            assertAgree(general, inStages, "mean(busy^3)", "prob(busy > 1)", "mean(n, 1)", "prob(wait > 1)");
        }
    }

    @Property(seed = "3", tries = 4, shrinking = ShrinkingMode.OFF)
    void aGeneralLawHasTheFormulasOfAnyOther(@ForAll Discipline discipline) {
        Qderive general =
                Qderive.parse("{kind: mg1, arrival: 1/4, service: general(b), discipline: " + discipline + "}");
        String[] asked = discipline == Discipline.PS ? new String[] {"L"} : new String[] {"L", "mean(sojourn^2)"};

        assertAgree(
                Agreement.with(general, List.of("b1=1", "b2=2", "b3=6")),
                Qderive.parse("{kind: birth-death, birth: 1/4, death: 1, discipline: " + discipline + "}"),
                asked);
    }

    /** Pollaczek's series: the mean queue is the sum over k of E(Poisson(k·a) − k·c)⁺/k, times a. */
    @Property(seed = "4", tries = 3, shrinking = ShrinkingMode.OFF)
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

    /** The tail of a time integrates to its mean, here by the trapezoidal rule. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "service: 'uniform(0, 1)'",
                "service: 'uniform(1/4, 1)'",
                "service: deterministic(1/2)",
                "service: deterministic(1), servers: 2",
                "service: 'erlang(2, 8)', discipline: lcfs"
            })
    void aTailIntegratesToTheMean(String service) {
        Qderive queue =
                Qderive.parse("{kind: mg1, arrival: 1/4, " + service + "}").digits(5);
        List<Result> results = queue.solve("(sum(prob(wait > k/8), k, 0, 20) - prob(wait > 0)/2)/8", "Wq")
                .results();

        assertThat(Double.parseDouble(results.get(0).decimal().orElseThrow())
                        / Double.parseDouble(results.get(1).decimal().orElseThrow()))
                .isBetween(0.98, 1.03);
    }
}
