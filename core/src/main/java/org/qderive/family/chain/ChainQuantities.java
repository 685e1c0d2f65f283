package org.qderive.family.chain;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.NoResultException;
import org.qderive.family.queue.Customers;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Rates;
import org.qderive.math.number.Sign;
import org.qderive.model.quantity.Arguments;
import org.qderive.model.quantity.MeanQuantities;
import org.qderive.model.quantity.Model;
import org.qderive.model.quantity.QuantityTable;

/** The quantities of a finite chain, each defined once for every domain. */
public final class ChainQuantities {
    public static final Signature REVERSIBLE = Signature.of(
                    "reversible", "whether the chain in its steady state looks the same backwards in time")
            .truth();

    public static final Signature RECURRENCE = Signature.of(
                    "recurrence", "whether the process is positive-recurrent, null-recurrent or transient")
            .among(List.of("transient", "null-recurrent", "positive-recurrent"));

    private ChainQuantities() {}

    public static <T> QuantityTable<LongRun<T>, T> table(ChainModel<?> model) {
        QuantityTable<LongRun<T>, T> table = new QuantityTable<>();
        MeanQuantities.addTo(
                table,
                (chain, call) -> chain.mean(state -> model.writtenRules()
                        .map(rules -> rules.in(state, call.evaluator())
                                .value(call.call().operand(0)))
                        .orElseGet(() -> in(state, call))));
        model.writtenRules()
                .filter(rules -> rules.customers().isPresent())
                .ifPresent(rules -> Customers.addTo(
                        table,
                        rules,
                        chain -> (expression, evaluator) ->
                                chain.mean(state -> rules.in(state, evaluator).value(expression))));
        addLongRun(table);
        addSteps(table);
        addTimes(table);
        if (model.isDiscrete()) {
            StepQuantities.adapt(table);
        }
        return table;
    }

    /** The argument of a mean, in a state of a chain that has no rules. */
    public static <T> T in(int state, Arguments<T> call) {
        return call.withLabels()
                .with(Model.STATE, call.evaluator().value(call.labels().number(state)))
                .value(call.call().operand(0));
    }

    private static <T> void addLongRun(QuantityTable<LongRun<T>, T> table) {
        table.add(
                Signature.of("p(s)", "the steady-state probability of state s").written("p", 1),
                (chain, call) -> chain.probability(call.state(0)));
        table.add(
                Signature.of("embedded(s)", "the long-run share of the jumps that lead to state s")
                        .written("pi", 1),
                (chain, call) -> chain.shareOfSteps(call.state(0), rates(chain)::leaving));
        table.add(
                "transition_rate",
                "the mean number of jumps in a unit of time",
                (chain, call) -> chain.mean(rates(chain)::leaving));
        table.add(REVERSIBLE, (chain, call) -> reversible(chain, call.domain()));
        table.add(RECURRENCE, (chain, call) -> {
            if (chain.classes().all().size() > 1) {
                throw new NoResultException(
                        "the chain is reducible, so its states are not all of one kind. Ask for absorption(i,j)");
            }
            return call.domain().of(RECURRENCE.words().indexOf("positive-recurrent"));
        });
        table.add(
                Signature.of("reversed(i,j)", "the rate from i to j when time runs backwards")
                        .written("q_star", 2),
                ChainQuantities::reversed);
    }

    private static <T> void addSteps(QuantityTable<LongRun<T>, T> table) {
        table.add(
                Signature.of("jump(i,j)", "the probability that the jump out of i leads to j")
                        .written("P", 2),
                (chain, call) -> {
                    T leaving = rates(chain).leaving(call.state(0));
                    return call.domain().isZero(leaving)
                            ? identity(call)
                            : call.domain().divide(rates(chain).get(call.state(0), call.state(1)), leaving);
                });
        table.add(
                Signature.of(
                                "uniformized(i,j)",
                                "the probability of a step from i to j, with steps at the fastest rate of leaving")
                        .written("P_star", 2),
                (chain, call) -> {
                    T fastest = fastest(chain, call.domain());
                    return call.domain().isZero(fastest)
                            ? identity(call)
                            : step(
                                    chain,
                                    call,
                                    call.domain().divide(call.domain().one(), fastest));
                });
        table.add(
                Signature.of(
                                "sampled(i,j,delta)",
                                "the probability of a step from i to j in the sampled-time chain with increment delta")
                        .written("W", 2),
                (chain, call) -> {
                    Domain<T> domain = call.domain();
                    T delta = call.time(2);
                    for (int state = 0; state < rates(chain).size(); state++) {
                        if (!domain.definedWhere(
                                domain.subtract(
                                        domain.one(),
                                        domain.multiply(delta, rates(chain).leaving(state))),
                                Sign.NON_NEGATIVE)) {
                            throw new NoResultException(
                                    "there is no sampled-time chain with the increment " + domain.describe(delta)
                                            + ": state " + call.labels().get(state) + " is left at the rate "
                                            + domain.describe(rates(chain).leaving(state))
                                            + ", and their product must not pass 1");
                        }
                    }
                    return step(chain, call, delta);
                });
    }

    private static <T> void addTimes(QuantityTable<LongRun<T>, T> table) {
        table.add(
                Signature.of("P(i,j,t)", "the probability of state j at time t, from a start in i")
                        .written("P", 2),
                (chain, call) -> chain.methods().transition(call.state(0), call.state(1), call.time(2)));
        table.add(
                Signature.of(
                                "eigenvalue(k)",
                                "the k-th eigenvalue of the generator, by falling real and then rising imaginary part")
                        .written("theta", 1),
                (chain, call) ->
                        chain.methods().eigenvalue(call.whole(0, 1, rates(chain).size()) - 1));
        table.add(
                "passage(i,j,…)",
                "the mean time from i until the chain is in any of j, …",
                (chain, call) -> chain.passage(
                        call.state(0),
                        IntStream.range(1, call.count()).mapToObj(call::state).collect(Collectors.toSet())));
        table.add(
                "absorption(i,j)",
                "the probability of ending, from i, in the closed class of j",
                (chain, call) -> chain.absorption(call.state(0), call.state(1)));
        table.add("return_time(s)", "the mean time from one entry into s to the next", (chain, call) -> {
            int state = call.state(0);
            T leaving = rates(chain).leaving(state);
            if (!chain.isRecurrent(state) || call.domain().isZero(leaving)) {
                throw new NoResultException("state " + call.labels().get(state) + " has no mean return time: it is "
                        + (chain.isRecurrent(state) ? "never left" : "transient"));
            }
            return call.domain().divide(call.domain().one(), call.domain().multiply(chain.withinClass(state), leaving));
        });
    }

    private static <T> Rates<T> rates(LongRun<T> chain) {
        return chain.model().rates();
    }

    private static <T> T identity(Arguments<T> call) {
        return call.domain().of(call.state(0) == call.state(1) ? 1 : 0);
    }

    /** An entry of I + length·Q. */
    private static <T> T step(LongRun<T> chain, Arguments<T> call, T length) {
        return call.domain()
                .add(identity(call), call.domain().multiply(length, rates(chain).entry(call.state(0), call.state(1))));
    }

    public static <T> T fastest(LongRun<T> chain, Domain<T> domain) {
        return IntStream.range(0, rates(chain).size())
                .mapToObj(rates(chain)::leaving)
                .distinct()
                .reduce(domain::max)
                .orElseThrow();
    }

    static <T> T reversed(LongRun<T> chain, Arguments<T> call) {
        int from = call.state(0);
        int to = call.state(1);
        if (!chain.isRecurrent(from)) {
            throw new NoResultException("the reversed chain has no rates out of state "
                    + call.labels().get(from) + ", which is transient");
        }
        T rate = rates(chain).entry(to, from);
        if (from == to || call.domain().isZero(rate)) {
            return rate;
        }
        return chain.isRecurrent(to)
                ? call.domain().multiply(rate, call.domain().divide(chain.withinClass(to), chain.withinClass(from)))
                : call.domain().zero();
    }

    /** The cycles that may break Kolmogorov's criterion, in the closed classes that the chain can end in. */
    public static <T> Stream<Kolmogorov.Cycle<T>> doubtfulCycles(LongRun<T> chain) {
        return chain.classes().closed().stream()
                .filter(members -> chain.model().initial().isEmpty() || chain.lasts(members.get(0)))
                .flatMap(members -> new Kolmogorov<>(rates(chain).among(members))
                        .doubtful()
                        .map(cycle -> new Kolmogorov.Cycle<>(
                                Vectors.map(cycle.states(), members::get), cycle.forward(), cycle.backward())));
    }

    private static <T> T reversible(LongRun<T> chain, Domain<T> domain) {
        if (doubtfulCycles(chain)
                .anyMatch(cycle -> domain.sign(domain.subtract(cycle.forward(), cycle.backward()))
                        .implies(Sign.NON_ZERO))) {
            return domain.zero();
        }
        T holds = domain.one();
        for (T gap : doubtfulCycles(chain)
                .map(cycle -> domain.subtract(cycle.forward(), cycle.backward()))
                .distinct()
                .toList()) {
            T others = holds;
            holds = domain.select(gap, Sign.ZERO, () -> others, domain::zero);
        }
        return holds;
    }
}
