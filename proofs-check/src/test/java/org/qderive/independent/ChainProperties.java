package org.qderive.independent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apfloat.Apfloat;
import org.qderive.Qderive;
import org.qderive.check.Report;
import org.qderive.check.Verdict;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.CertifiedStay;
import org.qderive.math.markov.Lifting;
import org.qderive.math.markov.Rates;
import org.qderive.math.markov.Sojourn;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;

class ChainProperties {
    /** A cycle through all states, and other rates that are often zero and may be far apart. */
    private static List<List<String>> rates(Random random, int n, boolean stiff) {
        return Vectors.of(
                n,
                i -> Vectors.of(
                        n,
                        j -> i == j || (j != (i + 1) % n && random.nextInt(n) > 1)
                                ? "0"
                                : (1 + random.nextInt(6)) + (stiff ? "e" + (random.nextInt(25) - 12) : "/2")));
    }

    private static StateSpace reference(List<List<String>> rates) {
        return new StateSpace(
                List.of(0),
                s -> true,
                s -> Vectors.of(
                        rates.size(),
                        j -> new StateSpace.Jump(rates.get(s.get(0)).get(j), j)));
    }

    private static Qderive chain(List<List<String>> rates) {
        return Qderive.parse("{kind: ctmc, generator: " + rates + "}");
    }

    @Property(seed = "1", tries = 40, shrinking = ShrinkingMode.OFF)
    void theLongRunIsThatOfStateReduction(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 30) int n, @ForAll boolean stiff) throws IOException {
        List<List<String>> rates = rates(new Random(seed), n, stiff);
        StateSpace reference = reference(rates);
        Map<String, Apfloat> values = new HashMap<>(Map.of(
                "p(1)",
                reference.probability(s -> s.get(0) == 0),
                "p(" + n + ")",
                reference.probability(s -> s.get(0) == n - 1)));
        if (!stiff) {
            values.put("passage(1," + n + ")", reference.passage(s -> s.get(0) == n - 1));
        }
        Agreement.assertEncloses(chain(rates), values);
        Agreement.assertCertifies(chain(rates), "p(1)", "embedded(2)", "passage(1,2)", "return_time(1)");
    }

    /** The engine takes its digits from the exact solution where it has one, so the balls are held against that directly. */
    @Property(seed = "2", tries = 60, shrinking = ShrinkingMode.OFF)
    void floatingPointEnclosesWhatLiftingFindsExactly(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 40) int n, @ForAll boolean stiff) {
        List<List<String>> rates = rates(new Random(seed), n, stiff);
        NumericDomain domain = new NumericDomain(40);
        Rates<Numeric> chain = Rates.of(Matrix.of(
                domain,
                n,
                n,
                (i, j) -> new Evaluator<>(domain, domain::symbol)
                        .value(Parser.parse(Text.of(rates.get(i).get(j)), Vocabulary.ofModel(Set.of())))));
        Sojourn<Numeric> stay =
                Sojourn.among("a stay", chain, Vectors.of(n - 1, i -> i), state -> domain.of(state == 0 ? 1 : 0));
        List<Rational> exact = Lifting.solve(stay.map(RationalField.RATIONALS, Rational.class::cast));
        assertThat(stay.residual(List.copyOf(exact))).allMatch(domain::isZero);
        List<Numeric> balls = CertifiedStay.times(stay, domain.precision());
        IntStream.range(0, n - 1)
                .forEach(i -> assertThat(domain.real(balls.get(i)).contains(exact.get(i)))
                        .isTrue());
    }

    @Property(seed = "3", tries = 30, shrinking = ShrinkingMode.OFF)
    void transitionProbabilitiesAreThoseOfTheTaylorSeries(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int n) {
        List<List<String>> rates = rates(new Random(seed), n, false);
        StateSpace reference = reference(rates);
        Apfloat value = reference.mean(reference.lawAt("3/2"), s -> s.get(0) == n - 1 ? 1 : 0);
        Agreement.assertEncloses(
                chain(rates),
                Map.of("P(1," + n + ",3/2)", value, "P(2,1,1e9)", reference.probability(s -> s.get(0) == 0)));
        Agreement.assertFormulas(chain(rates), List.of("t=3/2"), Map.of("P(1," + n + ",t)", value));
    }

    @Property(seed = "4", tries = 12, shrinking = ShrinkingMode.OFF)
    void chapmanAndKolmogorovsEquationIsProved(@ForAll long seed) {
        assertThat(Report.check(
                                chain(rates(new Random(seed), 3, false)),
                                "P(1,2,s + t) = sum(P(1,k,s) P(k,2,t), k, 1, 3)")
                        .verdicts()
                        .get(0))
                .isInstanceOf(Verdict.Proved.class);
    }

    @Property(seed = "5", tries = 25, shrinking = ShrinkingMode.OFF)
    void reversingTwiceChangesNothing(@ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int n) {
        UnaryOperator<List<List<String>>> reversed = rates -> Vectors.of(
                n,
                i -> Vectors.map(
                        chain(rates)
                                .solve(Vectors.of(n, j -> i == j ? "0" : "reversed(" + (i + 1) + "," + (j + 1) + ")")
                                        .toArray(String[]::new))
                                .results(),
                        result -> result.exact().orElseThrow()));
        List<List<String>> rates =
                Vectors.map(rates(new Random(seed), n, false), row -> Vectors.map(row, rate -> rate.replace("/2", "")));
        assertThat(reversed.apply(reversed.apply(rates))).isEqualTo(rates);
        assertThat(chain(rates).solve("reversible").results().get(0).exact())
                .contains(Boolean.toString(reversed.apply(rates).equals(rates)));
    }

    @Property(seed = "6", tries = 20, shrinking = ShrinkingMode.OFF)
    void formulasInASymbolTakeTheIndependentValues(@ForAll long seed, @ForAll @IntRange(min = 2, max = 11) int n) {
        List<List<String>> rates = rates(new Random(seed), n, false);
        List<List<String>> symbolic = Vectors.of(
                n, i -> Vectors.of(n, j -> i == 0 && j == 1 ? "x" : rates.get(i).get(j)));
        Agreement.assertFormulas(
                chain(symbolic),
                List.of("x=" + rates.get(0).get(1)),
                Map.of(
                        "p(2)",
                        reference(rates).probability(s -> s.get(0) == 1),
                        "passage(1," + n + ")",
                        reference(rates).passage(s -> s.get(0) == n - 1)));
    }

    /** Two queues that never meet: the law of the pair, on too many states for balls, is the product of their own. */
    @Property(seed = "21", tries = 3, shrinking = ShrinkingMode.OFF)
    void transitionsOfALargeChainAreThoseOfItsParts(@ForAll long seed) {
        Random random = new Random(seed);
        String moves = "{rate: " + random.nextInt(1, 5) + ", set: {x: x + 1}}, {rate: 3, set: {x: x - 1}}";
        Qderive one = Qderive.parse("{kind: rules, variables: {x: 0..399}, transitions: [" + moves + "]}");
        Qderive pair = Qderive.parse("{kind: rules, variables: {x: 0..399, y: 0..399}, transitions: [" + moves + ", "
                + moves.replace('x', 'y') + "]}");
        int to = random.nextInt(25);

        assertThat(pair.solve("P(\"1,2\", \"0," + to + "\", 3/2)")
                        .results()
                        .get(0)
                        .decimal())
                .isPresent()
                .isEqualTo(one.solve("P(1, 0, 3/2)*P(2, " + to + ", 3/2)")
                        .results()
                        .get(0)
                        .decimal());
    }
}
