package org.qderive.consistency;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.qderive.Qderive;
import org.qderive.Result;
import org.qderive.Solution;
import org.qderive.failure.NoResultException;
import org.qderive.failure.QderiveException;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.math.algebra.Vectors;

/** One question has one answer, however the model and the question are put. These need no reference to be held against. */
class WordingProperties {
    private static final List<String> QUESTIONS = List.of(
            "L",
            "Lq",
            "W",
            "Wq",
            "throughput",
            "blocking",
            "delay",
            "prob(n == 1)",
            "mean(n^2)",
            "mean(hit(n >= 2))",
            "mean(hit(n == 3))",
            "reach(n == 3)",
            "reward(if(n == 1, 1, 0), n == 3)",
            "mean(busy)");

    private static final List<List<String>> EQUIVALENTS = List.of(
            List.of("Wq", "mean(wait)", "Lq/throughput"),
            List.of("W", "mean(sojourn)", "L/throughput"),
            List.of("delay", "prob(wait > 0)*(1 - blocking)"),
            List.of("L", "mean(n)"),
            List.of("mean(n^2) - L^2", "mean((n - L)^2)"),
            List.of("prob(n == 0)", "1 - prob(n > 0)", "mean(if(n < 1, 1, 0))"),
            List.of("throughput", "mean(BATCH*lambda)*(1 - blocking)"),
            List.of("mean(hit(n >= 2))", "reward(1, n >= 2)"));

    /** The value to twenty digits, or else "inf", or "none" if it is shown to have none. Empty if the engine does not decide. */
    private static Optional<String> answer(Qderive model, String question) {
        try {
            Result result = model.solve(question).results().get(0);
            return Optional.of(result.decimal()
                    .map(digits -> new BigDecimal(digits, new MathContext(20))
                            .stripTrailingZeros()
                            .toString())
                    .or(result::exact)
                    .orElseThrow());
        } catch (NoResultException none) {
            return Optional.of("none");
        } catch (UndecidedException | TooLargeException refusal) {
            assertThat(refusal.getMessage()).doesNotContain("fault in itself");
            return Optional.empty();
        }
    }

    /** Agreement is worth little unless most comparisons are between values. */
    private static void assertAgree(List<Optional<String>> answers, Object context) {
        List<String> decided = answers.stream().flatMap(Optional::stream).toList();
        assertThat(Set.copyOf(decided)).as("%s", context).hasSizeLessThan(2);
        Statistics.label("compared")
                .collect(decided.size() > 1 && !decided.contains("none"))
                .coverage(share -> share.check(true).percentage(p -> p > 50));
    }

    @Property(seed = "1", tries = 120, shrinking = ShrinkingMode.OFF)
    void namesAndOrderChangeNothing(@ForAll long seed) {
        Random random = new Random(seed);
        RandomQueue queue = RandomQueue.of(random);
        String question = RandomQueue.any(random, QUESTIONS);
        UnaryOperator<String> renaming = RandomQueue.renaming(random);
        Qderive other = queue.written(renaming, parts -> Collections.shuffle(parts, random), List.of());

        assertAgree(
                List.of(answer(queue.without(List.of()), question), answer(other, renaming.apply(question))),
                List.of(queue, question, renaming.apply("n j K lambda mu theta")));
    }

    @Property(seed = "2", tries = 80, shrinking = ShrinkingMode.OFF)
    void aFormulaAgreesWithTheNumbersWhereItsConditionsHold(@ForAll long seed) {
        Random random = new Random(seed);
        RandomQueue queue = RandomQueue.of(random);
        String question = RandomQueue.any(random, QUESTIONS);
        String symbol = RandomQueue.any(random, List.copyOf(queue.values().keySet()));
        Qderive numbers = queue.without(List.of());

        Optional<Solution> solution = formula(queue.without(List.of(symbol)), question)
                .filter(found -> found.conditions().stream()
                        .allMatch(condition -> answer(numbers, condition).equals(Optional.of("true"))));

        assertAgree(
                List.of(
                        solution.flatMap(found -> found.results().get(0).exact())
                                .flatMap(text -> text.equals("inf") ? Optional.of(text) : answer(numbers, text)),
                        answer(numbers, question)),
                List.of(queue, question, symbol));
    }

    private static Optional<Solution> formula(Qderive model, String question) {
        try {
            return Optional.of(model.solve(question));
        } catch (QderiveException refusal) {
            assertThat(refusal.getMessage()).doesNotContain("fault in itself");
            return Optional.empty();
        }
    }

    @Property(seed = "3", tries = 100, shrinking = ShrinkingMode.OFF)
    void equivalentQuantitiesAgree(@ForAll long seed) {
        Random random = new Random(seed);
        RandomQueue queue = RandomQueue.of(random);
        List<String> questions = RandomQueue.any(random, EQUIVALENTS);
        Qderive model = queue.without(List.of());

        assertAgree(
                Vectors.map(questions, question -> answer(model, question.replace("BATCH", "" + queue.batch()))),
                List.of(queue, questions));
    }
}
