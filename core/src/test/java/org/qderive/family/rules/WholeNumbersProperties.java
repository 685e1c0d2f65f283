package org.qderive.family.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.PoleException;
import org.qderive.math.markov.Tuples;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;

class WholeNumbersProperties {
    private static final List<Operator> ARITHMETIC =
            List.of(Operator.ADD, Operator.MULTIPLY, Operator.DIVIDE, Operator.MIN, Operator.MAX, Operator.MOD);
    private static final List<Operator> COMPARISONS = List.of(
            Operator.LESS,
            Operator.LESS_OR_EQUAL,
            Operator.EQUAL,
            Operator.NOT_EQUAL,
            Operator.GREATER_OR_EQUAL,
            Operator.GREATER);
    private static final List<String> NAMES = List.of("x", "y");

    private static Expr number(int depth, Random random) {
        return switch (random.nextInt(depth == 0 ? 3 : 9)) {
            case 0, 1 -> Expr.name(NAMES.get(random.nextInt(2)));
            case 2 -> Expr.of(random.nextInt(6) == 0 ? 2_000_000_000L : random.nextInt(5));
            case 3 -> Expr.of(Operator.NEGATE, number(depth - 1, random));
            case 5 ->
                Expr.of(Operator.FLOOR, Expr.of(Operator.DIVIDE, number(depth - 1, random), number(depth - 1, random)));
            case 4 ->
                Expr.of(
                        Operator.IF,
                        condition(depth - 1, random),
                        number(depth - 1, random),
                        number(depth - 1, random));
            default ->
                Expr.of(
                        ARITHMETIC.get(random.nextInt(ARITHMETIC.size())),
                        number(depth - 1, random),
                        number(depth - 1, random));
        };
    }

    private static Expr condition(int depth, Random random) {
        return switch (random.nextInt(depth == 0 ? 2 : 4)) {
            case 0, 1 ->
                Expr.of(
                        COMPARISONS.get(random.nextInt(COMPARISONS.size())),
                        number(depth, random),
                        number(depth, random));
            case 2 -> Expr.of(Operator.NOT, condition(depth - 1, random));
            default ->
                Expr.of(
                        random.nextBoolean() ? Operator.AND : Operator.OR,
                        condition(depth - 1, random),
                        condition(depth - 1, random));
        };
    }

    @Property(seed = "1", tries = 500)
    void aCompiledExpressionAgreesWithTheEvaluator(@ForAll long seed) {
        Random random = new Random(seed);
        Expr expression = random.nextBoolean() ? number(3, random) : condition(2, random);
        NumericDomain domain = new NumericDomain(64);
        Evaluator<Numeric> evaluator = new Evaluator<>(domain, domain::symbol);
        WholeNumbers.Compiled compiled = new WholeNumbers<>(NAMES, 2, evaluator).of(expression);
        for (int trial = 0; trial < 20; trial++) {
            List<Long> state = random.longs(2, -3, 4).boxed().toList();
            long expected;
            try {
                Rational value = (Rational) evaluator.with(NAMES, state).value(expression);
                expected = value.isInteger() && value.abs().compareTo(Rational.of(Integer.MAX_VALUE)) <= 0
                        ? value.numerator().longValue()
                        : WholeNumbers.NONE;
            } catch (PoleException pole) {
                expected = WholeNumbers.NONE;
            }

            assertThat(compiled.at(Tuples.packed(state)))
                    .as("%s at %s", ExprPrinter.print(expression), state)
                    .isEqualTo(expected);
        }
    }

    /** The second variable is an index here, so it changes within one array. */
    @Property(seed = "2", tries = 300)
    void statesHaveOneIdentityExactlyIfTheyHaveOneValue(@ForAll long seed) {
        Random random = new Random(seed);
        Expr expression = number(3, random);
        NumericDomain domain = new NumericDomain(64);
        Evaluator<Numeric> evaluator = new Evaluator<>(domain, domain::symbol);
        WholeNumbers.Compiled identity = new Identities<>(new WholeNumbers<>(NAMES, 1, evaluator)).of(expression);
        Map<Long, Numeric> values = new HashMap<>();
        for (long x = -2; x <= 2; x++) {
            for (long[] state = {x, -2}; state[1] <= 2; state[1]++) {
                long found = identity.at(state);
                try {
                    Numeric value = evaluator.with(NAMES, List.of(x, state[1])).value(expression);
                    assertThat(found).isNotEqualTo(WholeNumbers.NONE);
                    assertThat(values.computeIfAbsent(found, first -> value)).isEqualTo(value);
                } catch (PoleException pole) {
                    assertThat(found).isEqualTo(WholeNumbers.NONE);
                }
            }
        }
        assertThat(values.values()).doesNotHaveDuplicates();
    }
}
