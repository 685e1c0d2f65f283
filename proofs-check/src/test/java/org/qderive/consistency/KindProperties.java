package org.qderive.consistency;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.qderive.Qderive;
import org.qderive.Result;
import org.qderive.Solution;
import org.qderive.failure.NoResultException;
import org.qderive.failure.UndecidedException;
import org.qderive.independent.Agreement;
import org.qderive.math.algebra.Vectors;

/** One model has the same answers in every kind in which it can be written. */
class KindProperties {
    private static final List<String> RATES = List.of("1/2", "1", "3/2", "2", "3");

    /** A way to write the model, and how it spells a question. */
    private record Writing(String text, UnaryOperator<String> spelling) {
        Writing(String text) {
            this(text, UnaryOperator.identity());
        }
    }

    private static String pick(Random random, String... choices) {
        return RandomQueue.any(random, List.of(choices));
    }

    /** Each kind must answer as the first does: with the same digits, the same word, or that there is no such value. */
    private static void assertSameAnswers(List<Writing> kinds, String question, Random random) {
        Map<String, String> values = new TreeMap<>();
        Stream.of("a", "b", "g").forEach(name -> values.put(name, RandomQueue.any(random, RATES)));
        boolean symbolic = random.nextBoolean() && !question.contains("1/2)");
        List<String> answers = Vectors.map(kinds, kind -> answer(kind, question, values, symbolic));
        assertThat(Set.copyOf(answers))
                .as("%s of %s at %s, symbolic: %s, in order %s", question, kinds.get(0).text, values, symbolic, answers)
                .hasSize(1);
        Statistics.label("answered")
                .collect(!Set.of("none", "undecided").contains(answers.get(0)))
                .coverage(share -> share.check(true).percentage(p -> p > 50));
    }

    /** A formula in the symbol a is evaluated where its conditions hold, and the numbers are solved where they do not. */
    private static String answer(Writing kind, String question, Map<String, String> values, boolean symbolic) {
        Function<Boolean, Qderive> model = free -> Agreement.with(
                Qderive.parse(kind.text),
                values.keySet().stream()
                        .filter(name -> kind.text.matches("(?s).*\\b" + name + "\\b.*") && !(free && name.equals("a")))
                        .map(name -> name + "=" + values.get(name))
                        .toList());
        try {
            String asked = kind.spelling.apply(question);
            if (symbolic) {
                Solution formula = model.apply(true).solve(asked);
                if (formula.conditions().stream()
                        .allMatch(condition ->
                                value(model.apply(false), condition).equals("true"))) {
                    String exact = formula.results().get(0).exact().orElseThrow();
                    return question.equals("recurrence") ? exact : value(model.apply(false), exact);
                }
            }
            return value(model.apply(false), asked);
        } catch (NoResultException none) {
            return "none";
        } catch (UndecidedException refusal) {
            assertThat(refusal.getMessage()).doesNotContain("fault in");
            return "undecided";
        }
    }

    private static String value(Qderive model, String expression) {
        Result result = model.digits(16).solve(expression).results().get(0);
        return result.decimal()
                .map(digits -> new BigDecimal(digits, new MathContext(12))
                        .stripTrailingZeros()
                        .toString())
                .or(result::exact)
                .orElseThrow();
    }

    @Property(seed = "1", tries = 50, shrinking = ShrinkingMode.OFF)
    void aBirthAndDeathProcess(@ForAll long seed) {
        Random random = new Random(seed);
        String birth = pick(random, "a", "a/(X + 1)", "a + X*b/4");
        String death = pick(random, "2*b", "min(X, 2)*b", "X*b");
        BiFunction<String, String, String> with =
                (form, level) -> form.formatted(birth, death).replace("X", level);
        List<Writing> kinds = new ArrayList<>(List.of(
                new Writing(with.apply("{kind: birth-death, birth: '%s', death: '%s'}", "n")),
                new Writing(with.apply("{kind: modulated, arrival: '%s', service: '%s'}", "m")),
                new Writing(with.apply("{kind: qbd, up: [['%s']], local: [[0]], down: [['%s']]}", "m")),
                new Writing(
                        with.apply(
                                "{kind: rules, variables: {X: 0..inf}, transitions: [{rate: '%s', set: {X: X + 1}}, {rate: '%s', when: X >= 1, set: {X: X - 1}}]}",
                                "x"),
                        question -> question.replaceAll("\\bn\\b", "x"))));
        String question = pick(
                random,
                "mean(n)",
                "Var",
                "prob(n == 1)",
                "decay",
                "stability",
                "reversible",
                "passage(0,2)",
                "transition_rate",
                "return_time(1)",
                "embedded(0)",
                "jump(1,2)",
                "mean(hit(n >= 2))",
                "mean(n, 1/2)",
                "P(1,0,1/2)",
                "delay",
                "W");
        if (!birth.contains("/(") && death.equals("X*b") && !question.matches("W|mean\\(n, .*")) {
            kinds.add(new Writing(with.apply(
                    "{kind: population, initial: {n: 0}, transitions: [{rate: '%s', set: {n: n + 1}}, {rate: '%s', set: {n: n - 1}}]}",
                    "n")));
        }
        assertSameAnswers(kinds, question, random);
    }

    @Property(seed = "2", tries = 25, shrinking = ShrinkingMode.OFF)
    void aQueueWithPhases(@ForAll long seed) {
        Random random = new Random(seed);
        String service = pick(random, "2*b", "X*b");
        String capacity = pick(random, "", ", capacity: 2");
        BiFunction<String, String, String> with =
                (form, level) -> form.formatted(service, capacity).replace("X", level);
        List<Writing> kinds = List.of(
                new Writing(with.apply(
                        "{kind: modulated, arrival: a, service: ['%s', 0], switching: [[0, g], [2, 0]]%s}", "m")),
                new Writing(with.apply(
                        "{kind: qbd, up: [[a, 0], [0, a]], local: [[0, g], [2, 0]], down: [['%s', 0], [0, 0]]%s}",
                        "m")),
                new Writing(with.apply(
                        "{kind: rules, variables: {n: 0..inf, j: 1..2}, transitions: [{rate: a, set: {n: n + 1}},"
                                + " {rate: '%s', when: j == 1, set: {n: n - 1}}, {rate: g, set: {j: j + 1}}, {rate: 2, set: {j: j - 1}}]%s}",
                        "n")));
        assertSameAnswers(
                kinds,
                pick(
                        random,
                        "L",
                        "Wq",
                        "L*phase(2)",
                        "stability",
                        "transition_rate",
                        "delay",
                        "mean(hit(n == 2))",
                        "variance(n, 1/2)"),
                random);
    }

    @Property(seed = "3", tries = 25, shrinking = ShrinkingMode.OFF)
    void aFiniteChain(@ForAll long seed) {
        Random random = new Random(seed);
        UnaryOperator<String> inStates = question -> question.replaceAll("\\bn\\b", "state");
        List<Writing> kinds = List.of(
                new Writing("{kind: birth-death, birth: a, death: n*b, capacity: 2}"),
                new Writing("{kind: modulated, arrival: a, service: m*b, capacity: 2}"),
                new Writing(
                        "{kind: rules, variables: {n: 0..2}, transitions: [{rate: a, set: {n: n + 1}}, {rate: n*b, set: {n: n - 1}}]}"),
                new Writing(
                        "{kind: ctmc, states: [0, 1, 2], generator: [[0, a, 0], [b, 0, a], [0, 2*b, 0]]}", inStates),
                new Writing(
                        "ctmc\nconst double a;\nconst double b;\nmodule q\nn : [0..2];\n[] n < 2 -> a : (n' = n + 1);\n[] n > 0 -> n*b : (n' = n - 1);\nendmodule\n"));
        assertSameAnswers(
                kinds,
                pick(
                        random,
                        "mean(n^2)",
                        "p(1)",
                        "stability",
                        "recurrence",
                        "reversible",
                        "passage(0,2)",
                        "return_time(2)",
                        "embedded(1)",
                        "transition_rate",
                        "eigenvalue(1)",
                        "variance(n, 1/2)",
                        "P(2,0,1/2)"),
                random);
    }

    @Property(seed = "4", tries = 20, shrinking = ShrinkingMode.OFF)
    void twoQueuesInARow(@ForAll long seed) {
        Random random = new Random(seed);
        boolean closed = random.nextBoolean();
        String servers = pick(random, "1", "2");
        String moves = "{rate: 'min(n1, " + servers
                + ")*2*b', set: {n1: n1 - 1, n2: n2 + 1}}, {rate: 4*g, set: {n2: n2 - 1%s}}";
        List<Writing> kinds = closed
                ? List.of(
                        new Writing(
                                "{kind: network, population: 3, routing: [[0, 1], [1, 0]], nodes: [{service: 2*b, servers: "
                                        + servers + "}, {service: 4*a}]}"),
                        new Writing(
                                "{kind: rules, variables: {n1: 0..3, n2: 0..3}, initial: {n1: 3}, transitions: [%s]}"
                                        .formatted(
                                                moves.formatted(", n1: n1 + 1").replace("4*g", "4*a"))))
                : List.of(
                        new Writing(
                                "{kind: network, routing: [[0, 1], [0, 0]], nodes: [{service: 2*b, arrival: a/2, servers: "
                                        + servers + "}, {service: 4*g}]}"),
                        new Writing(
                                "{kind: rules, variables: {n1: 0..inf, n2: 0..inf}, transitions: [{rate: a/2, set: {n1: n1 + 1}}, %s]}"
                                        .formatted(moves.formatted(""))));
        assertSameAnswers(
                kinds,
                pick(random, "mean(n1*n2)", "mean(n1 - 2*n2)", "prob(n1 > n2)", "stability", "transition_rate"),
                random);
    }
}
