package org.qderive.independent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apfloat.Apcomplex;
import org.apfloat.ApcomplexMath;
import org.apfloat.Apfloat;
import org.qderive.Qderive;
import org.qderive.Result;
import org.qderive.math.algebra.Vectors;

class ModulatedProperties {
    @Provide
    Arbitrary<Queues.Queue> queues() {
        return Queues.upTo(6);
    }

    @Provide
    Arbitrary<Queues.Queue> smallQueues() {
        return Queues.upTo(3);
    }

    @Property(seed = "1", tries = 90, shrinking = ShrinkingMode.OFF)
    void enclosuresHoldTheIndependentValues(@ForAll("queues") Queues.Queue queue) {
        LogarithmicReduction reference = queue.reference();
        int n = queue.size();
        Apfloat z = Floats.number("2/3");
        Agreement.assertEncloses(
                Qderive.parse(queue.yaml()),
                Map.of(
                        "L",
                        reference.mean(),
                        "p(1,0)",
                        reference.level(0).get(0, 0),
                        "p(" + n + ",9)",
                        reference.level(9).get(0, n - 1),
                        "tail(4)",
                        reference.series(4, Apfloat.ONE).total(),
                        "G(" + n + ",2/3)",
                        reference.series(0, z).get(0, n - 1),
                        "phase(1)",
                        reference.series(0, Apfloat.ONE).get(0, 0),
                        "R(1," + n + ")",
                        reference.rate.get(0, n - 1)));
    }

    /** The roots inside and 1 are the eigenvalues of G, so their power sums are the traces of its powers. */
    @Property(seed = "2", tries = 60, shrinking = ShrinkingMode.OFF)
    void theRootsAreTheEigenvaluesOfTheFirstPassageMatrix(@ForAll("queues") Queues.Queue queue) {
        int n = queue.size();
        List<Result> roots = Qderive.parse(queue.yaml())
                .digits(40)
                .solve(IntStream.range(0, n)
                        .mapToObj(j -> j == 0 ? "roots_inside" : "root(" + j + ")")
                        .toArray(String[]::new))
                .results();
        assertThat(roots.get(0).exact()).contains(Integer.toString(n - 1));
        Floats passage = queue.reference().firstPassage;
        Floats power = passage;
        for (int k = 1; k < n; k++, power = power.times(passage)) {
            Apcomplex rest = Apcomplex.ONE.negate();
            for (int i = 0; i < n; i++) {
                rest = rest.add(power.get(i, i));
            }
            for (Result root : roots.subList(1, n)) {
                Apcomplex z = new Apcomplex(
                        Floats.number(root.decimal().orElseThrow()),
                        Floats.number(root.imag().orElse("0")));
                rest = rest.subtract(ApcomplexMath.pow(z, k));
            }
            assertThat(ApcomplexMath.abs(rest).doubleValue()).isLessThan(1e-37);
        }
    }

    /** Solves with one rate left as a symbol, and evaluates the formulas where it has its value. */
    @Property(seed = "3", tries = 40, shrinking = ShrinkingMode.OFF)
    void closedFormsTakeTheIndependentValues(@ForAll("smallQueues") Queues.Queue queue) {
        List<String> service = Vectors.concat(List.of("x"), queue.service().subList(1, queue.size()));
        Qderive symbolic = Qderive.parse(new Queues.Queue(queue.arrival(), service, queue.switching()).yaml());
        LogarithmicReduction reference = queue.reference();
        Map<String, Apfloat> values = Map.of(
                "L",
                reference.mean(),
                "p(1,0)",
                reference.level(0).get(0, 0),
                "level(2)",
                reference.level(2).total());
        for (Result formula :
                symbolic.solve(values.keySet().toArray(String[]::new)).results()) {
            Agreement.assertEncloses(
                    symbolic.set("x=" + queue.service().get(0)),
                    Map.of(formula.exact().orElseThrow(), values.get(formula.quantity())));
        }
    }

    @Property(seed = "4", tries = 25, shrinking = ShrinkingMode.OFF)
    void theFormulaInTheLevelTakesTheIndependentValues(
            @ForAll Queues.Shape shape, @ForAll long seed, @ForAll @IntRange(max = 12) int level) {
        Queues.Queue queue = Queues.of(shape, 2, seed);
        Qderive model = Qderive.parse(queue.yaml());
        List<Result> formulas = model.solve("p(2,m)", "tail(m)").results();
        LogarithmicReduction reference = queue.reference();
        Agreement.assertEncloses(
                model.set("m=" + level),
                Map.of(
                        formulas.get(0).exact().orElseThrow(),
                                reference.level(level).get(0, 1),
                        formulas.get(1).exact().orElseThrow(),
                                reference.series(level, Apfloat.ONE).total()));
    }

    /** With numbers the determinant comes from the modular method, which has nothing in common with the minors. */
    @Property(seed = "9", tries = 6, shrinking = ShrinkingMode.OFF)
    void aNestedDeterminantHasTheValuesOfTheNumericOne(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> symbols = new ArrayList<>();
        Supplier<String> rate = () -> {
            symbols.add("r" + symbols.size());
            return List.of("", "2*", "1/").get(random.nextInt(3)) + symbols.get(symbols.size() - 1);
        };
        List<List<String>> switching = Vectors.of(
                5, i -> Vectors.of(5, j -> i == j || (j != (i + 1) % 5 && random.nextInt(5) == 0) ? "0" : rate.get()));
        Qderive model = Qderive.parse("{kind: modulated, arrival: " + Vectors.of(5, i -> rate.get()) + ", service: "
                + Vectors.of(5, i -> rate.get()) + ", switching: " + switching + "}");
        String quantity = random.nextBoolean() ? "det(x)" : "Q(x)";
        String nested = model.solve(quantity).results().get(0).exact().orElseThrow();

        Qderive numeric = model.set("x=" + random.nextInt(2, 9) + "/11");
        for (String symbol : symbols) {
            numeric = numeric.set(symbol + "=" + random.nextInt(1, 50));
        }
        List<Result> values = numeric.solve(quantity, nested).results();
        assertThat(values.get(1).exact()).isPresent().isEqualTo(values.get(0).exact());
        assertThat(nested).contains("x^9").hasSizeLessThan(60_000);
    }
}
