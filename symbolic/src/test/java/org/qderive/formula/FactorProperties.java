package org.qderive.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.BeforeTry;
import org.qderive.formula.engine.FormulaEngine;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.math.algebra.Vectors;
import org.qderive.work.Allowance;

/** Multiplies irreducible polynomials, and asserts that they come back. */
class FactorProperties {
    private FormulaField field;

    @BeforeTry
    void renewTheAllowance() {
        field = new FormulaEngine(new Allowance());
    }

    @Provide
    Arbitrary<List<String>> irreducibles() {
        return Arbitraries.of(
                        "a + b + c",
                        "2 a b - 3 c + 1",
                        "a c - b",
                        "a^2 - 2 b^2 c^2",
                        "a^2 + b^2 + c^2",
                        "a b c + d",
                        "a^3 + b^3 c + c^3 + 1",
                        "1e100 a + 7",
                        "a^2 - 1e101",
                        "d",
                        "3 a - 2",
                        "5 a + 1",
                        "a^2 - 3",
                        "2 a^3 - 3")
                .list()
                .ofMinSize(1)
                .ofMaxSize(4);
    }

    private List<AtomPolynomial> read(List<String> texts) {
        return Vectors.map(
                texts,
                text -> new Evaluator<>(field, field::symbol)
                        .value(Parser.parse(Text.of(text), Vocabulary.ofModel(Set.of())))
                        .numerator()
                        .positive());
    }

    private static AtomPolynomial product(List<AtomPolynomial> factors) {
        return factors.stream().reduce(AtomPolynomial::multiply).orElseThrow();
    }

    @Property(seed = "1", tries = 150, shrinking = ShrinkingMode.OFF)
    void theFactorsComeBack(@ForAll("irreducibles") List<String> texts) {
        List<AtomPolynomial> factors = read(texts);
        Map<AtomPolynomial, Integer> powers =
                factors.stream().collect(Collectors.toMap(Function.identity(), factor -> 1, Integer::sum));
        assertThat(Factoriser.factors(product(factors)).powers()).isEqualTo(powers);
    }

    @Property(seed = "3", tries = 300)
    void aCubicSplitsAtItsRationalRoot(
            @ForAll @IntRange(min = -999, max = 999) int above,
            @ForAll @IntRange(min = 1, max = 999) int below,
            @ForAll @IntRange(min = -30, max = 30) int middle) {
        // The quadratic is irreducible by Eisenstein's criterion.
        List<AtomPolynomial> factors = read(List.of("a - (" + above + ")/" + below, "a^2 + 7 (" + middle + ") a - 7"));
        assertThat(Factoriser.factors(product(factors)).powers()).containsOnlyKeys(factors);
    }

    @Property(seed = "2", tries = 100, shrinking = ShrinkingMode.OFF)
    void aCommonFactorCancels(@ForAll("irreducibles") List<String> texts) {
        Formula common = Formula.of(product(read(texts)));
        List<Formula> others = Vectors.map(read(List.of("6 a + 1e90", "4 a^2 + 2")), Formula::of);
        assertThat(field.divide(field.multiply(common, others.get(0)), field.multiply(common, others.get(1))))
                .isEqualTo(field.divide(others.get(0), others.get(1)));
    }
}
