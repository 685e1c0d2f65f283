package org.qderive.family.chain;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.NoResultException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.language.expression.Signature;
import org.qderive.math.markov.Rates;
import org.qderive.math.markov.Sojourn;
import org.qderive.math.number.Rational;
import org.qderive.model.quantity.Arguments;
import org.qderive.model.quantity.QuantityTable;

/** The quantities that differ in discrete time. The others follow from P − I as they do from a generator. */
final class StepQuantities {
    private StepQuantities() {}

    static <T> void adapt(QuantityTable<LongRun<T>, T> table) {
        Stream.of("P", "eigenvalue", "reversed", "return_time", "uniformized", "sampled", "transition_rate")
                .forEach(table::remove);
        table.add(
                Signature.of("P(i,j,n)", "the probability of state j after n steps, from a start in i")
                        .written("P", 2),
                (chain, call) -> chain.methods().steps(call.state(0), call.state(1), call.steps(2)));
        table.add(
                Signature.of(
                                "eigenvalue(k)",
                                "the k-th eigenvalue of the matrix, by falling real and then rising imaginary part")
                        .written("theta", 1),
                (chain, call) -> call.domain()
                        .add(
                                call.domain().one(),
                                chain.methods()
                                        .eigenvalue(
                                                call.whole(0, 1, call.labels().size()) - 1)));
        table.add(
                Signature.of("reversed(i,j)", "the probability of a step from i to j when time runs backwards")
                        .written("P_star", 2),
                (chain, call) -> call.domain().add(identity(call), ChainQuantities.reversed(chain, call)));
        table.add("return_time(s)", "the mean number of steps from one visit to s until the next", (chain, call) -> {
            if (!chain.isRecurrent(call.state(0))) {
                throw new InfiniteException("state " + call.labels().get(call.state(0)) + " is transient");
            }
            return call.domain().divideByNonZero(call.domain().one(), chain.withinClass(call.state(0)));
        });
        table.add(
                "transition_rate",
                "the long-run share of the steps that change the state",
                (chain, call) -> chain.mean(chain.model().rates()::leaving));
        table.add(
                "period(s)",
                "the greatest common divisor of the numbers of steps that can lead back to s",
                StepQuantities::period);
        table.add(
                Signature.of(
                                "fundamental(i,j)",
                                "an entry of the inverse of I - Q on the transient states, or else of I - P + 1p")
                        .written("Z", 2),
                StepQuantities::fundamental);
    }

    private static <T> T identity(Arguments<T> call) {
        return call.domain().of(call.state(0) == call.state(1) ? 1 : 0);
    }

    /** Each step within the class differs by a multiple of the period from a step to the next distance. */
    private static <T> T period(LongRun<T> chain, Arguments<T> call) {
        Rates<T> rates = chain.model().rates();
        int origin = call.state(0);
        Set<Integer> members = Set.copyOf(chain.classes().all().stream()
                .filter(own -> own.contains(origin))
                .findFirst()
                .orElseThrow());
        Map<Integer, Integer> distances = new HashMap<>(Map.of(origin, 0));
        BigInteger period = BigInteger.ZERO;
        for (Deque<Integer> open = new ArrayDeque<>(List.of(origin)); !open.isEmpty(); ) {
            int state = open.removeFirst();
            int further = requireNonNull(distances.get(state)) + 1;
            period = call.domain().isZero(call.domain().subtract(call.domain().one(), rates.leaving(state)))
                    ? period
                    : BigInteger.ONE;
            for (int next : rates.from(state).keySet().stream()
                    .filter(members::contains)
                    .toList()) {
                if (distances.putIfAbsent(next, further) == null) {
                    open.addLast(next);
                }
                period = period.gcd(BigInteger.valueOf((long) further - requireNonNull(distances.get(next))));
            }
        }
        if (period.signum() == 0) {
            throw new NoResultException(
                    "state " + call.labels().get(origin) + " has no period: no steps lead back to it");
        }
        return call.domain().of(Rational.of(period));
    }

    /** In an irreducible chain Z(i,j) = p(j)·(1 + the mean time to j from the steady state − that from i). */
    private static <T> T fundamental(LongRun<T> chain, Arguments<T> call) {
        Domain<T> domain = call.domain();
        Rates<T> rates = chain.model().rates();
        int from = call.state(0);
        int to = call.state(1);
        if (chain.classes().all().size() == 1) {
            List<Integer> others = IntStream.range(0, rates.size())
                    .filter(state -> state != to)
                    .boxed()
                    .toList();
            T steady = domain.sum(chain.methods()
                    .times(Sojourn.among("from the steady state to " + (to + 1), rates, others, chain::probability)));
            return domain.multiply(
                    chain.probability(to),
                    domain.subtract(domain.add(domain.one(), steady), chain.passage(from, Set.of(to))));
        }
        if (chain.isRecurrent(from) || chain.isRecurrent(to)) {
            throw new NoResultException(
                    "the chain is reducible, so its fundamental matrix counts the visits to the transient states, and state "
                            + call.labels().get(chain.isRecurrent(from) ? from : to) + " is none");
        }
        List<Integer> passing = chain.classes().reachableFrom(List.of(from)).stream()
                .filter(state -> !chain.isRecurrent(state))
                .boxed()
                .toList();
        return !passing.contains(to)
                ? domain.zero()
                : chain.methods()
                        .times(Sojourn.among(
                                "from " + (from + 1), rates, passing, state -> domain.of(state == from ? 1 : 0)))
                        .get(passing.indexOf(to));
    }
}
