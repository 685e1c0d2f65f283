package org.qderive.consistency;

import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apfloat.Apfloat;
import org.qderive.Qderive;
import org.qderive.Result;
import org.qderive.independent.Agreement;
import org.qderive.model.system.Discipline;

/** Queues with general distributions, against the same queues in exponential stages, which other solvers take. */
class GeneralDistributionProperties {
    private static void assertAgree(Qderive general, Qderive inStages, String... expressions) {
        Agreement.assertEncloses(
                general,
                inStages.digits(50).solve(expressions).results().stream()
                        .collect(Collectors.toMap(
                                Result::quantity,
                                result -> new Apfloat(result.decimal().orElseThrow()))));
    }

    private static Qderive rules(String variables, String more, String... transitions) {
        return Qderive.parse("kind: rules\nvariables: {n: 0..inf, " + variables + "}\n" + more + "\ntransitions:\n  - "
                + String.join("\n  - ", transitions));
    }

    /** At the rate 2 for two servers and one stage, Takács's formula is 0/0. */
    @Property(seed = "1", tries = 12, shrinking = ShrinkingMode.OFF)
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

    @Property(seed = "2", tries = 6, shrinking = ShrinkingMode.OFF)
    void servicesInStagesWithAndWithoutVacations(@ForAll @IntRange(min = 2, max = 4) int stages, @ForAll boolean away) {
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
}
