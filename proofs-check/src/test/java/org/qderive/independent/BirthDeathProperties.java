package org.qderive.independent;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apfloat.Apfloat;
import org.qderive.Qderive;
import org.qderive.math.algebra.Vectors;

class BirthDeathProperties {
    private static final int HIGH = 260;

    /** The rates as they are typed, and again in Java, for c = 3, lambda = a and mu = b. */
    enum Family {
        SERVERS("lambda", "min(n, c)*mu", "servers: c", (n, a) -> "" + a, (n, b) -> Math.min(n, 3) * b),
        ROOM(
                "lambda",
                "min(n, c)*mu",
                "servers: c\ncapacity: c + 4",
                (n, a) -> n < 7 ? "" + a : "0",
                (n, b) -> Math.min(n, 3) * b),
        POISSON("lambda/(n + 1)", "mu + 0*c", "", (n, a) -> a + "/" + (n + 1), (n, b) -> b),
        BINOMIAL("(c - n)*lambda", "n*mu", "capacity: c", (n, a) -> "" + (3 - n) * a, (n, b) -> n * b),
        NEGATIVE_BINOMIAL("(n + c/2)*lambda", "n*mu", "", (n, a) -> (2 * n + 3) * a + "/2", (n, b) -> n * b),
        LOGARITHMIC("max(n, 1)*lambda", "n*mu + 0*c", "", (n, a) -> "" + Math.max(n, 1) * a, (n, b) -> n * b),
        IMPATIENT(
                "lambda",
                "min(n, c)*mu + max(n - c, 0)",
                "servers: c",
                (n, a) -> "" + a,
                (n, b) -> Math.min(n, 3) * b + Math.max(n - 3, 0)),
        BESSEL("lambda", "n*(n + c)*mu", "", (n, a) -> "" + a, (n, b) -> n * (n + 3) * b);

        @SuppressWarnings("ImmutableEnumChecker")
        final Qderive model;

        @SuppressWarnings("ImmutableEnumChecker")
        final BiFunction<Integer, Integer, String> birth;

        @SuppressWarnings("ImmutableEnumChecker")
        final BinaryOperator<Integer> death;

        Family(
                String written,
                String dying,
                String more,
                BiFunction<Integer, Integer, String> birth,
                BinaryOperator<Integer> death) {
            model = Qderive.parse("kind: birth-death\nbirth: " + written + "\ndeath: " + dying + "\n" + more);
            this.birth = birth;
            this.death = death;
        }

        StateSpace from(int start, int a, int b, int highest) {
            return new StateSpace(
                    List.of(start),
                    s -> s.get(0) >= 0 && s.get(0) <= highest,
                    s -> List.of(
                            new StateSpace.Jump(birth.apply(s.get(0), a), s.get(0) + 1),
                            new StateSpace.Jump("" + death.apply(s.get(0), b), s.get(0) - 1)));
        }
    }

    private static List<String> settings(int a, int b) {
        return List.of("c=3", "lambda=" + a, "mu=" + b);
    }

    @Property(seed = "1", tries = 32, shrinking = ShrinkingMode.OFF)
    void digitsAndFormulasAreThoseOfTheWholeChain(
            @ForAll Family family, @ForAll @IntRange(min = 1, max = 3) int a, @ForAll @IntRange(min = 6, max = 9) int b)
            throws IOException {
        StateSpace reference = family.from(0, a, b, HIGH);
        Map<String, Apfloat> values = Map.of(
                "p(0)",
                reference.probability(s -> s.get(0) == 0),
                "L",
                reference.mean(s -> s.get(0)),
                "moment(2)",
                reference.mean(s -> s.get(0) * s.get(0)),
                "throughput",
                reference.mean(s -> family.birth.apply(s.get(0), a)),
                "passage(0,3)",
                family.from(0, a, b, 3).passage(s -> s.get(0) == 3));
        Qderive model = Agreement.with(family.model, settings(a, b));
        Agreement.assertEncloses(model, values);
        Agreement.assertCertifies(model, "L", "Wq", "p(1)", "delay", "embedded(1)", "return_time(2)");
        Map<String, Apfloat> formulas = new HashMap<>(values);
        formulas.putAll(Map.of(
                "p(m)",
                reference.probability(s -> s.get(0) == 2),
                "tail(m)",
                reference.probability(s -> s.get(0) >= 2)));
        formulas.remove("passage(0,3)");
        Agreement.assertFormulas(family.model, Vectors.concat(settings(a, b), List.of("m=2")), formulas);
    }

    @Property(seed = "2", tries = 12, shrinking = ShrinkingMode.OFF)
    void theCourseInTimeIsThatOfTheTaylorSeries(
            @ForAll @IntRange(min = 1, max = 9) int a,
            @ForAll @IntRange(min = 1, max = 3) int b,
            @ForAll @IntRange(max = 5) int start) {
        StateSpace reference = Family.SERVERS.from(start, a, b, 90);
        Agreement.assertEncloses(
                Agreement.with(Qderive.kendall("M/M/c"), settings(a, b)),
                Map.of("P(" + start + ",2,1)", reference.mean(reference.lawAt("1"), s -> s.get(0) == 2 ? 1 : 0)));
    }
}
