package org.qderive.independent;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.qderive.Qderive;

class PopulationProperties {
    /** The rates are per hundred, so a time of 1 all but never makes 45 individuals. */
    private static StateSpace splitting(int birth, int death, int immigration, int start) {
        return new StateSpace(
                List.of(start),
                s -> s.get(0) <= 45,
                s -> List.of(
                        new StateSpace.Jump(birth * s.get(0) + immigration + "/100", s.get(0) + 1),
                        new StateSpace.Jump(death * s.get(0) + "/100", s.get(0) - 1)));
    }

    @Property(seed = "1", tries = 12, shrinking = ShrinkingMode.OFF)
    void kendallsSolutionIsTheLawOfTheChain(
            @ForAll @IntRange(min = 1, max = 3) int a,
            @ForAll @IntRange(min = 1, max = 3) int b,
            @ForAll @IntRange(min = 1, max = 3) int start) {
        StateSpace reference = splitting(a, b, 0, start);
        List<Apfloat> distribution = reference.lawAt("1");
        Map<String, Apfloat> values = Map.of(
                "p(0,1)", reference.mean(distribution, s -> s.get(0) == 0 ? 1 : 0),
                "p(4,1)", reference.mean(distribution, s -> s.get(0) == 4 ? 1 : 0),
                "G(1/2,1)", reference.mean(distribution, s -> "1/" + (1L << s.get(0))),
                "variance(n,1) + mean(n,1)^2", reference.mean(distribution, s -> s.get(0) * s.get(0)));
        // Each factor of time has the integral 1 over (0, 1), and only changes the clock.
        for (String clock : List.of("1", "2 t", "2 t exp(t^2)/(exp(1) - 1)")) {
            Agreement.assertEncloses(Qderive.parse("""
                kind: population
                parameters: {clock: %s}
                initial: {n: %d}
                transitions:
                  - {rate: %d n clock/100, set: {n: n + 1}}
                  - {rate: %d n clock/100, set: {n: n - 1}}
                """.formatted(clock, start, a, b)), values);
        }
    }

    @Property(seed = "4", tries = 12, shrinking = ShrinkingMode.OFF)
    void theLawWithImmigrantsIsThatOfTheChain(
            @ForAll @IntRange(min = 0, max = 2) int a,
            @ForAll @IntRange(min = 1, max = 3) int b,
            @ForAll @IntRange(min = 0, max = 2) int start) {
        StateSpace reference = splitting(a, b, 3, start);
        List<Apfloat> distribution = reference.lawAt("1");
        Map<String, Apfloat> values = Map.of(
                "p(0,1)", reference.mean(distribution, s -> s.get(0) == 0 ? 1 : 0),
                "p(3,1)", reference.mean(distribution, s -> s.get(0) == 3 ? 1 : 0),
                "G(1/2,1)", reference.mean(distribution, s -> "1/" + (1L << s.get(0))));
        Function<String, Qderive> onClock = clock -> Qderive.parse("""
            kind: population
            parameters: {clock: %s}
            initial: {n: %d}
            transitions:
              - {rate: (%d n + nu) clock/100, set: {n: n + 1}}
              - {rate: %d n clock/100, set: {n: n - 1}}
            """.formatted(clock, start, a, b));
        Agreement.assertEncloses(onClock.apply("2 t").set("nu=3"), values);
        Agreement.assertFormulas(onClock.apply("1"), List.of("nu=3"), values);
        Agreement.assertFormulas(onClock.apply("1"), List.of("nu=3", "k=3"), Map.of("p(k,1)", values.get("p(3,1)")));
    }

    @Property(seed = "2", tries = 10, shrinking = ShrinkingMode.OFF)
    void momentsOfTwoTypesAreThoseOfTheChain(
            @ForAll @IntRange(min = 1, max = 3) int rate, @ForAll @IntRange(min = 1, max = 3) int k) {
        StateSpace reference = new StateSpace(
                List.of(3, 1),
                s -> true,
                s -> List.of(
                        new StateSpace.Jump("" + rate * s.get(0), s.get(0) - 1, s.get(1) + k),
                        new StateSpace.Jump("" + s.get(0), s.get(0) - 1, s.get(1)),
                        new StateSpace.Jump(s.get(1) + "/2", s.get(0), s.get(1) - 1)));
        List<Apfloat> distribution = reference.lawAt("1/2");
        Qderive model = Qderive.parse("""
            kind: population
            initial: {a: 3, b: 1}
            transitions:
              - {rate: lambda a, set: {a: a - 1, b: b + k}}
              - {rate: a, set: {a: a - 1}}
              - {rate: b/2, set: {b: b - 1}}
            """);
        Map<String, Apfloat> values = Map.of(
                "mean(b,1/2)", reference.mean(distribution, s -> s.get(1)),
                "variance(b,1/2) + mean(b,1/2)^2", reference.mean(distribution, s -> s.get(1) * s.get(1)),
                "covariance(a,b,1/2) + mean(a,1/2) mean(b,1/2)",
                        reference.mean(distribution, s -> s.get(0) * s.get(1)));
        List<String> settings = List.of("lambda=" + rate, "k=" + k);
        Agreement.assertEncloses(Agreement.with(model, settings), values);
        Agreement.assertFormulas(model, settings, values);
    }

    /** The exponent is the integral of exp(−t²), which has no closed form here; Apfloat has the error function. */
    @Property(seed = "3", tries = 6, shrinking = ShrinkingMode.OFF)
    void anIntegralWithNoClosedFormIsEnclosed(@ForAll @IntRange(min = 1, max = 6) int time) {
        Apfloat area = ApfloatMath.erf(new Apfloat(time, 80))
                .multiply(ApfloatMath.sqrt(ApfloatMath.pi(80)))
                .divide(new Apfloat(2));
        Agreement.assertEncloses(
                Qderive.parse(
                        "{kind: population, initial: {n: 1}, transitions: [{rate: n exp(-t^2), set: {n: n + 1}}]}"),
                Map.of("mean(n," + time + ")", ApfloatMath.exp(area)));
    }
}
