package org.qderive.independent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.apfloat.Aprational;
import org.qderive.Format;
import org.qderive.Qderive;
import org.qderive.Solution;
import org.qderive.check.Report;
import org.qderive.check.Verdict;
import org.qderive.failure.QderiveException;
import org.qderive.family.birthdeath.LineQuantities;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;

/** Whatever is printed or proved holds at every small admissible point, by an evaluation that shares only the parser with the engine. */
class TrustProperties {
    private static final Vocabulary QUEUE =
            new Vocabulary(LineQuantities.<Object>table().signatures(), Set.of("lambda", "mu", "K"), Set.of(), false);
    private static final List<String> COUNTS = List.of("0", "1", "2", "3", "5");
    private static final List<String> REALS = List.of("1/2", "1", "2");

    /** A birth–death process with the capacity K, solved level by level. */
    record Room(String birth, String death) {
        Qderive model() {
            return Qderive.parse("{kind: birth-death, birth: '%s', death: '%s', capacity: K}".formatted(birth, death));
        }

        private static Aprational rate(String rate, long level, Plain point) {
            return point.with("n", Plain.number(level)).value(parse(rate));
        }

        private List<Aprational> distribution(Plain point) {
            long capacity = point.count(Expr.name("K"));
            List<Aprational> weights = new ArrayList<>(List.of(Plain.number(1)));
            for (int n = 0; n < capacity && rate(birth, n, point).signum() > 0; n++) {
                if (rate(death, n + 1, point).signum() == 0) {
                    Collections.fill(weights, Plain.number(0));
                    weights.add(Plain.number(1));
                } else {
                    weights.add(weights.get(n).multiply(rate(birth, n, point)).divide(rate(death, n + 1, point)));
                }
            }
            Aprational total = weights.stream().reduce(Aprational::add).orElseThrow();
            return weights.stream().map(weight -> weight.divide(total)).toList();
        }

        Aprational quantity(Expr.Quantity call, Plain point) {
            List<Aprational> distribution = distribution(point);
            long capacity = point.count(Expr.name("K"));
            Function<IntFunction<Aprational>, Aprational> mean = of -> IntStream.range(0, distribution.size())
                    .mapToObj(n -> distribution.get(n).multiply(of.apply(n)))
                    .reduce(Plain.number(0), Aprational::add);
            Aprational admitted = mean.apply(n -> n < capacity ? rate(birth, n, point) : Plain.number(0));
            Aprational offered = mean.apply(n -> rate(birth, n, point));
            return switch (call.name()) {
                case "L" -> mean.apply(Plain::number);
                case "Lq" -> mean.apply(n -> Plain.number(Math.max(0, n - 1)));
                case "W" -> mean.apply(Plain::number).divide(admitted);
                case "throughput" -> admitted;
                case "blocking" -> offered.subtract(admitted).divide(offered);
                case "level" -> mean.apply(n -> Plain.number(n == point.count(call.operand(0)) ? 1 : 0));
                case "tail" -> mean.apply(n -> Plain.number(n >= point.count(call.operand(0)) ? 1 : 0));
                default -> throw new IllegalArgumentException(call.name());
            };
        }
    }

    private static final Room PLAIN = new Room("lambda", "mu");

    private static final Map<String, Expr> PARSED = new HashMap<>();

    private static Expr parse(String text) {
        return PARSED.computeIfAbsent(
                text, any -> Parser.parse(Text.of(text.length() == 1 ? "1*" + text : text), QUEUE));
    }

    /** Every combination of small values of some names. */
    private static List<Plain> grid(Room room, Set<String> names) {
        List<Plain> points = List.of(new Plain(Map.of(), room::quantity));
        for (String name : names) {
            List<String> values = name.equals("K")
                    ? COUNTS.subList(1, COUNTS.size())
                    : name.matches("[mn]") ? COUNTS : name.equals("mu") ? List.of("1") : REALS;
            points = points.stream()
                    .flatMap(point -> values.stream().map(value -> point.with(name, Plain.number(value))))
                    .toList();
        }
        return points;
    }

    private static Set<String> namesOf(Expr expression) {
        Set<String> names = new TreeSet<>(expression.freeNames());
        names.addAll(expression.hasQuantity() ? QUEUE.names() : Set.of());
        return names;
    }

    /** A refusal is no fault, unless it is the engine's numerical cross-check that refuses. */
    private static <T> Optional<T> unlessRefused(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (QderiveException refusal) {
            assertThat(refusal.getMessage()).doesNotContain("fault in itself");
            return Optional.empty();
        }
    }

    private static void assertFormulaHolds(Room room, String question) {
        Optional<Solution> solution = unlessRefused(() -> room.model().solve(question));
        Statistics.label("answered")
                .collect(solution.isPresent())
                .coverage(share -> share.check(true).percentage(p -> p > 70));
        solution.ifPresent(found -> {
            Expr formula = parse(found.results().get(0).exact().orElseThrow());
            List<Expr> conditions =
                    found.conditions().stream().map(TrustProperties::parse).toList();
            for (Plain point : grid(room, namesOf(parse(question)))) {
                Optional<Aprational> truth = point.valueIfAny(parse(question));
                if (truth.isPresent()
                        && conditions.stream()
                                .allMatch(condition -> point.valueIfAny(condition)
                                        .filter(holds -> holds.signum() != 0)
                                        .isPresent())) {
                    assertThat(point.valueIfAny(formula))
                            .as(() -> found.render(Format.TEXT) + " at " + point.names())
                            .isEqualTo(truth);
                }
            }
        });
    }

    @Provide
    Arbitrary<String> series() {
        Arbitrary<String> factor = Arbitraries.of(
                "k",
                "k^2",
                "(k - m)",
                "(m k + 1)",
                "(-1)^k",
                "2^k",
                "x^k",
                "(-x)^k",
                "m^k",
                "(m - 1)^k",
                "(n - m)^k",
                "binomial(m, k)",
                "binomial(n, k)",
                "binomial(k + m, k)",
                "binomial(2 k - 1, k)",
                "binomial(k, m)",
                "binomial(m - 2, k)",
                "1/(k + 1)",
                "1/((k + 1) (k + 2))",
                "1/((k + m + 1) (k + m + 2))",
                "1/k!",
                "k!",
                "(k + m)!/(k + 2)!",
                "(k + m)/(k + m + 2)",
                "if(k < m, 1, 2)",
                "if(k == 2, 0, 1)",
                "min(k, m)",
                "max(k - 2, 0)");
        return Combinators.combine(
                        Arbitraries.of("sum", "sum", "sum", "product"),
                        factor.list().ofMinSize(1).ofMaxSize(3),
                        Arbitraries.of("0", "0", "1", "2", "m"),
                        Arbitraries.of("m", "m", "n", "m - 1", "n + 1"))
                .as((kind, factors, from, to) ->
                        "%s(%s, k, %s, %s)".formatted(kind, String.join("*", factors), from, to))
                .filter(series -> series.startsWith("sum") || !series.contains("^k"))
                // Only a name that counts something ranges over the whole numbers.
                .map(series -> series + " + 0*m!*n!");
    }

    @Provide
    Arbitrary<Room> rooms() {
        return Combinators.combine(
                        Arbitraries.of(
                                "lambda",
                                "lambda",
                                "if(n < 3, lambda, 0)",
                                "max(2 - n, 0)*lambda",
                                "lambda/(n + 1)",
                                "if(n == 1, 2, 1)*lambda"),
                        Arbitraries.of(
                                "mu",
                                "mu",
                                "if(n > 2, mu, 0)",
                                "if(n == 2, 0, mu)",
                                "n*mu",
                                "min(n, 2)*mu",
                                "if(n < 3, mu, 0)"))
                .as(Room::new);
    }

    @Provide
    Arbitrary<String> measures() {
        return Arbitraries.of(
                "L",
                "Lq",
                "W",
                "throughput",
                "blocking",
                "level(m)",
                "tail(m)",
                "level(0)",
                "level(3)",
                "level(K)",
                "level(m + 1)",
                "tail(K + 1)",
                "if(m > 0, level(m - 1), 0)");
    }

    @Provide
    Arbitrary<String> claims() {
        Arbitrary<String> bound = Arbitraries.of(
                "0",
                "1",
                "K",
                "mu",
                "lambda",
                "1/mu",
                "level(0)*(lambda/mu)^m",
                "level(m)*lambda/mu",
                "1 - level(0)",
                "if(x > 1, if(m == 0, 1, 0), 0/m)*0*m!",
                "if(x > 1, if(m! == 1, 1, 0), 0/m)",
                "if(m > K, 0, 1)",
                "level(m - 1)",
                "tail(m) - tail(m + 1)");
        return Combinators.combine(
                        measures(),
                        Arbitraries.of("=", "<", "<=", ">", ">=", "!="),
                        Arbitraries.oneOf(Arbitraries.of("0", "1", "K"), bound, measures()),
                        Arbitraries.of("", "", "", ", K >= 3", ", lambda < mu"))
                .as((left, relation, right, guard) -> left + " " + relation + " " + right + guard);
    }

    @Property(tries = 30, seed = "11")
    void aClosedFormIsTheSeriesAtEverySmallPoint(@ForAll("series") String series) {
        assertFormulaHolds(PLAIN, series);
    }

    @Property(tries = 20, seed = "2")
    void aFormulaInTheCapacityHoldsForEverySmallOne(@ForAll("rooms") Room room, @ForAll("measures") String measure) {
        assertFormulaHolds(room, measure);
    }

    @Property(tries = 40, seed = "13")
    void whatIsProvedHoldsAtEverySmallPoint(@ForAll("rooms") Room room, @ForAll("claims") String claim) {
        boolean proved = unlessRefused(
                        () -> Report.check(room.model(), claim).verdicts().get(0))
                .filter(Verdict.Proved.class::isInstance)
                .isPresent();
        Statistics.label("proved")
                .collect(proved)
                .coverage(share -> share.check(true).percentage(p -> p > 8));
        for (Plain point : proved ? grid(room, namesOf(parse(claim))) : List.<Plain>of()) {
            point.valueIfAny(parse(claim))
                    .ifPresent(truth -> assertThat(truth.signum())
                            .as("at %s", point.names())
                            .isOne());
        }
    }
}
