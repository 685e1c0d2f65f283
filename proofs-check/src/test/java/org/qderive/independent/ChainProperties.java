package org.qderive.independent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apfloat.Apfloat;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.CertifiedOccupation;
import org.qderive.math.markov.Lifting;
import org.qderive.math.markov.Rates;
import org.qderive.math.markov.Sojourn;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;

class ChainProperties {

    private static StateSpace reference(List<List<String>> rates) {
        return new StateSpace(
                List.of(0),
                s -> true,
                s -> Vectors.of(
                        rates.size(),
                        j -> new StateSpace.Jump(rates.get(s.get(0)).get(j), j)));
    }

    @Property(seed = "1", tries = 40, shrinking = ShrinkingMode.OFF)
    void theLongRunIsThatOfStateReduction(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 30) int n, @ForAll boolean stiff) throws IOException {
        List<List<String>> rates = Chains.rates(new Random(seed), n, stiff);
        StateSpace reference = reference(rates);
        Map<String, Apfloat> values = new HashMap<>(Map.of(
                "p(1)",
                reference.probability(s -> s.get(0) == 0),
                "p(" + n + ")",
                reference.probability(s -> s.get(0) == n - 1)));
        if (!stiff) {
            values.put("passage(1," + n + ")", reference.passage(s -> s.get(0) == n - 1));
        }
        Agreement.assertEncloses(Chains.of(rates), values);
        Agreement.assertCertifies(Chains.of(rates), "p(1)", "embedded(2)", "passage(1,2)", "return_time(1)");
    }

    /** The engine takes its digits from the exact solution where it has one, so the balls are held against that directly. */
    @Property(seed = "2", tries = 60, shrinking = ShrinkingMode.OFF)
    void floatingPointEnclosesWhatLiftingFindsExactly(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 40) int n, @ForAll boolean stiff) {
        List<List<String>> rates = Chains.rates(new Random(seed), n, stiff);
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
        List<Numeric> balls = CertifiedOccupation.times(stay, domain.precision());
        IntStream.range(0, n - 1)
                .forEach(i -> assertThat(domain.real(balls.get(i)).contains(exact.get(i)))
                        .isTrue());
    }

    @Property(seed = "3", tries = 30, shrinking = ShrinkingMode.OFF)
    void transitionProbabilitiesAreThoseOfTheTaylorSeries(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int n) {
        List<List<String>> rates = Chains.rates(new Random(seed), n, false);
        StateSpace reference = reference(rates);
        Apfloat value = reference.mean(reference.lawAt("3/2"), s -> s.get(0) == n - 1 ? 1 : 0);
        Agreement.assertEncloses(
                Chains.of(rates),
                Map.of("P(1," + n + ",3/2)", value, "P(2,1,1e9)", reference.probability(s -> s.get(0) == 0)));
        Agreement.assertFormulas(Chains.of(rates), List.of("t=3/2"), Map.of("P(1," + n + ",t)", value));
    }

    @Property(seed = "6", tries = 20, shrinking = ShrinkingMode.OFF)
    void formulasInASymbolTakeTheIndependentValues(@ForAll long seed, @ForAll @IntRange(min = 2, max = 11) int n) {
        List<List<String>> rates = Chains.rates(new Random(seed), n, false);
        List<List<String>> symbolic = Vectors.of(
                n, i -> Vectors.of(n, j -> i == 0 && j == 1 ? "x" : rates.get(i).get(j)));
        Agreement.assertFormulas(
                Chains.of(symbolic),
                List.of("x=" + rates.get(0).get(1)),
                Map.of(
                        "p(2)",
                        reference(rates).probability(s -> s.get(0) == 1),
                        "passage(1," + n + ")",
                        reference(rates).passage(s -> s.get(0) == n - 1)));
    }
}
