package org.qderive.model.times;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.qderive.failure.NoResultException;
import org.qderive.language.evaluation.Domain;
import org.qderive.math.algebra.Vectors;

/**
 * The chain of one customer in a queue that serves in the order of arrival. Its state is that of the queue, followed by the customer's
 * rank: the number of those who must leave, the customer included. Each departure lowers it.
 */
public final class TaggedCustomer<T> {
    /**
     * The states of a queue that have to be looked at.
     *
     * @param states all of them; or those up to the second level from which the moves repeat
     * @param level the place in a state of the variable that counts, and the distance after which its moves repeat; 0 if there is none
     */
    public record States<T>(
            Walker<T> walker, ToLongFunction<List<Long>> customers, List<List<Long>> states, int level, int stride) {
        /** A state with so many strides more customers. */
        public List<Long> raised(List<Long> state, long strides) {
            return Vectors.of(state.size(), k -> state.get(k) + (k == level ? strides * stride : 0));
        }
    }

    private final States<T> room;
    private final Domain<T> domain;

    private final ToLongFunction<List<Long>> serving;
    private final boolean served;

    /** The most customers that are ever in service, and whether fewer may be while others wait. */
    private final long servers;

    private final boolean pauses;
    private final Map<List<Long>, List<Walker.Move<T>>> known = new HashMap<>();

    /** From so many customers on, a stride more changes nothing for those who are there already. */
    private final long regular;

    /**
     * @param serving how many customers can be in service in a state
     * @param served whether the time includes the service
     * @param ordered whether the model itself says that departures are in the order of arrival
     */
    public TaggedCustomer(States<T> room, ToLongFunction<List<Long>> serving, boolean served, boolean ordered) {
        this.room = room;
        this.serving = serving;
        this.served = served;
        domain = room.walker.domain();
        servers = Math.max(1, room.states.stream().mapToLong(serving).max().orElseThrow());
        pauses = room.states.stream().anyMatch(state -> serving.applyAsLong(state) < Math.min(count(state), servers));
        regular = room.stride == 0 ? Long.MAX_VALUE / 2 : Math.max(firstRegular(), pauses ? servers + 1 : 0);
        if (served && servers > 1 && pauses) {
            throw Times.notFixed("it does not say which of the customers in service does");
        }
        if (!ordered) {
            requireAlike(
                    state -> count(state) >= servers,
                    state -> List.of(departures(state)),
                    "the rate of departures changes with the number who wait, as it does where some give up. If they leave in the order of arrival, say 'discipline: fcfs'");
        }
        if (served && servers > 1) {
            requireAlike(
                    state -> count(state) >= 1, this::share, "it does not say which of the customers in service does");
        }
    }

    private long firstRegular() {
        Set<List<Long>> listed = new HashSet<>(room.states);
        long highest = room.states.stream().mapToLong(room.customers).max().orElseThrow();
        long irregular = room.states.stream()
                .filter(state -> !listed.contains(room.raised(state, -1)))
                .mapToLong(state -> count(state) - room.stride)
                .max()
                .orElse(0);
        for (List<Long> state : room.states) {
            List<Long> higher = room.raised(state, 1);
            if (count(state) + room.stride <= highest
                    && (!listed.contains(higher)
                            || !felt(state).equals(felt(higher))
                            || serving.applyAsLong(state) != serving.applyAsLong(higher))) {
                irregular = Math.max(irregular, count(state));
            }
        }
        return irregular + 1;
    }

    public long regular() {
        return regular;
    }

    /** The least rank at which a customer moves as those behind do. */
    public long waiting() {
        return (served ? servers == 1 : pauses) ? 1 : servers + 1;
    }

    private long count(List<Long> state) {
        return room.customers.applyAsLong(state);
    }

    private List<Walker.Move<T>> moves(List<Long> state) {
        return known.computeIfAbsent(state, room.walker.moves());
    }

    private long leaving(List<Long> state, Walker.Move<T> move) {
        return count(state) + move.arrivals() - count(move.to());
    }

    private List<Long> phase(List<Long> state) {
        return room.stride == 0 ? List.of() : room.raised(state, -Math.floorDiv(state.get(room.level), room.stride));
    }

    /** The moves that a customer notices, by their departures and the phase that they lead to. */
    private Map<List<?>, T> felt(List<Long> state) {
        return moves(state).stream()
                .filter(move -> leaving(state, move) != 0 || !phase(move.to()).equals(phase(state)))
                .collect(Collectors.toMap(
                        move -> List.of(leaving(state, move), phase(move.to())), Walker.Move::rate, domain::add));
    }

    private T departures(List<Long> state) {
        return domain.sum(moves(state).stream()
                .filter(move -> leaving(state, move) > 0)
                .map(Walker.Move::rate)
                .toList());
    }

    /** The rate of one server, and the changes of phase, none of which may go with a departure. */
    private List<?> share(List<Long> state) {
        return List.of(
                domain.divide(departures(state), domain.of(Math.min(count(state), servers))),
                felt(state).entrySet().stream()
                        .filter(move -> !move.getKey().equals(List.of(1L, phase(state))))
                        .map(move -> move.getKey().get(0).equals(0L) ? move : state)
                        .collect(Collectors.toSet()));
    }

    private void requireAlike(Predicate<List<Long>> among, Function<List<Long>, List<?>> property, String otherwise) {
        Map<List<Long>, List<?>> first = new HashMap<>();
        for (List<Long> state : room.states.stream().filter(among).toList()) {
            List<?> own = property.apply(state);
            List<Long> key = Vectors.of(state.size(), k -> k == room.level ? 0 : state.get(k));
            if (!first.computeIfAbsent(key, any -> own).equals(own)) {
                throw Times.notFixed(otherwise);
            }
        }
    }

    public static long rank(List<Long> tag) {
        return tag.get(tag.size() - 1);
    }

    /** A customer's state with so many strides more customers ahead. */
    public List<Long> raised(List<Long> tag, long strides) {
        return Vectors.concat(
                room.raised(tag.subList(0, tag.size() - 1), strides), List.of(rank(tag) + strides * room.stride));
    }

    /** Customers who come later are forgotten as far as they cannot matter. One of several in service has the rank 1, and the others stay. */
    private List<Long> tag(List<Long> state, long rank) {
        if (rank <= (served ? 0 : serving.applyAsLong(state))) {
            return Walker.END;
        }
        long behind = count(state) - rank;
        long spare = rank < waiting()
                ? count(state) - Math.max(regular, servers)
                : behind - Math.max(0, regular - waiting());
        return Vectors.concat(
                room.stride == 0 || spare < 0 ? state : room.raised(state, -(spare / room.stride)),
                List.of(rank < waiting() ? 1 : rank));
    }

    /** The rates at which customers start in each of their states, out of one state of the queue. */
    public Map<List<Long>, T> arrivals(List<Long> state) {
        Map<List<Long>, T> rates = new LinkedHashMap<>();
        for (Walker.Move<T> move : moves(state)) {
            for (long later = 0; later < move.arrivals(); later++) {
                rates.merge(tag(move.to(), count(move.to()) - later), move.rate(), domain::add);
            }
        }
        return rates;
    }

    public List<Walker.Move<T>> from(List<Long> tag) {
        if (tag.equals(Walker.END)) {
            return List.of();
        }
        List<Long> state = tag.subList(0, tag.size() - 1);
        return Vectors.map(moves(state), move -> {
            long leaving = leaving(state, move);
            return rank(tag) < waiting() && leaving > 0
                    ? new Walker.Move<>(
                            Walker.END, domain.divide(move.rate(), domain.of(Math.min(count(state), servers))), 0)
                    : new Walker.Move<>(tag(move.to(), rank(tag) - leaving), move.rate(), 0);
        });
    }

    /** The distribution of the time, for a queue whose states have these probabilities. */
    public TimeDistribution<T> distribution(Map<List<Long>, T> chances, TransientSolver<T> transients) {
        Map<List<Long>, T> start = new LinkedHashMap<>();
        chances.forEach((state, chance) ->
                arrivals(state).forEach((tag, rate) -> start.merge(tag, domain.multiply(chance, rate), domain::add)));
        start.values().removeIf(domain::isZero);
        if (start.isEmpty()) {
            throw new NoResultException("no customer ever arrives");
        }
        T total = domain.sum(List.copyOf(start.values()));
        start.replaceAll((tag, flow) -> domain.divideByNonZero(flow, total));
        return FinitePassage.distributionOf(
                new Walker<>(
                        room.walker.names(), List.of(), start, this::from, room.walker.discrete(), Optional.empty()),
                transients);
    }
}
