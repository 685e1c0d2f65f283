package org.qderive.theory.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.MathContext;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.qderive.formula.Formula;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Text;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.model.file.Source;
import org.qderive.study.Study;
import org.qderive.theory.Methods;
import org.qderive.work.Work;

class ScalarBalanceProperties {
    private static final Rational Z = Rational.of(2, 3);

    /** The equations are worked out from single states, and the values that are put into them from blocks of levels. */
    @Property(tries = 15, seed = "3", shrinking = ShrinkingMode.OFF)
    void theSolutionSatisfiesTheEquationsAndTheirTransform(@ForAll Random random) {
        String model =
                """
            kind: rules
            variables: {n: 0..inf, j: 0..1}
            transitions:
              - {rate: 1 + j, set: {n: n + %d}}
              - {rate: %d, when: j == 0 and n >= %d, set: {j: 1}}
              - {rate: 1, when: j == 1, set: {j: 0}}
              - {rate: 'min(n, 2)*(5 + j)', set: {n: 'max(n - %d, 0)'}}
              - {rate: 1, when: j == 1, set: {n: n - 1}}
            """.formatted(1 + random.nextInt(2), 1 + random.nextInt(4), random.nextInt(3), 1 + random.nextInt(2));
        Study study = Methods.study(new Source(model, "model", List.of()), new Work());
        ExactQueue queue = ((QueueSolver) study.presenter()).queue();
        ScalarBalance balance =
                ScalarBalance.of(queue.support().generator(), study.field()).orElseThrow();
        Evaluator<Numeric> values = study.enclosed(200);
        ToDoubleFunction<String> value =
                text -> approximately(values.value(study.ask(Text.of(text)).expression()));
        ToDoubleBiFunction<Long, Integer> p = (n, j) -> value.applyAsDouble("p(" + j + ", " + n + ")");
        for (ScalarBalance.Region region : balance.regions()) {
            for (long n : List.of(region.first(), region.last().orElse(region.first() + 5))) {
                double inflow = region.equation().inflow().entrySet().stream()
                        .mapToDouble(in -> number(in.getValue())
                                * p.applyAsDouble(
                                        n + in.getKey().customers(), in.getKey().phase()))
                        .sum();
                assertThat(number(region.equation().leaving()) * p.applyAsDouble(n, region.phase()))
                        .isCloseTo(inflow, within(1e-12));
            }
        }
        Formula z = study.field().of(Z);
        for (int row : List.of(0, 1)) {
            double left = IntStream.of(0, 1)
                    .mapToDouble(
                            j -> number(balance.kernel(row, j).at(z)) * value.applyAsDouble("G(" + j + ", " + Z + ")"))
                    .sum();
            double right = balance.boundary(row).entrySet().stream()
                    .mapToDouble(term -> number(term.getValue().at(z))
                            * p.applyAsDouble(
                                    term.getKey().customers(), term.getKey().phase()))
                    .sum();
            assertThat(left).isNotZero().isCloseTo(right, within(1e-12));
        }
    }

    private static double number(Formula formula) {
        return approximately(formula.rational().orElseThrow());
    }

    private static double approximately(Numeric value) {
        return new NumericDomain(200)
                .real(value)
                .lower()
                .round(MathContext.DECIMAL64)
                .doubleValue();
    }
}
