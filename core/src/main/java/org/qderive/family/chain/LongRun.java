package org.qderive.family.chain;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.qderive.failure.NoResultException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Classes;
import org.qderive.math.markov.Rates;
import org.qderive.math.markov.Sojourn;

/** Where a finite chain ends up, and how long it takes to get there. */
public final class LongRun<T> {
    /** A multiple of the stationary distribution of a closed class, on its members. */
    private record Weights<T>(List<T> each, T total, Map<Integer, T> probabilities) {}

    private final ChainModel<T> model;
    private final Domain<T> domain;
    private final ChainMethods<T> methods;
    private final Rates<T> rates;
    private final Classes classes;

    private final Map<Integer, Weights<T>> distributions = new HashMap<>();
    private final Map<Integer, List<T>> endings = new HashMap<>();
    private final Lazy<List<T>> shares = new Lazy<>(this::sharesOfClasses);

    public LongRun(ChainModel<T> model, Domain<T> domain, ChainMethods<T> methods) {
        this.model = model;
        this.domain = domain;
        this.methods = methods;
        rates = model.rates();
        classes = rates.classes();
    }

    public ChainModel<T> model() {
        return model;
    }

    public Classes classes() {
        return classes;
    }

    ChainMethods<T> methods() {
        return methods;
    }

    public boolean isRecurrent(int state) {
        return classes.closedClassOf(state) >= 0;
    }

    /**
     * Checks that the limit does not depend on a start that is not given.
     *
     * @throws NoResultException if it does
     */
    public void requireUnique() {
        if (model.initial().isEmpty()) {
            requireOneClass("Say where it starts under 'initial'");
        }
    }

    /**
     * Checks that there is only one closed class.
     *
     * @throws NoResultException with this advice, if there are more
     */
    public void requireOneClass(String advice) {
        if (classes.closed().size() > 1) {
            throw new NoResultException("the steady state is not unique: there are "
                    + classes.closed().size() + " closed classes, "
                    + Classes.describe(classes.closed(), model.labels()::get) + ". " + advice);
        }
    }

    private List<T> sharesOfClasses() {
        requireUnique();
        return classes.closed().size() == 1
                ? List.of(domain.one())
                : ending("start", model.initial().orElseThrow());
    }

    /** The chance of ending in each closed class. */
    private List<T> ending(String name, List<T> start) {
        BitSet reachable = classes.reachableFrom(IntStream.range(0, rates.size())
                .filter(state -> !domain.isZero(start.get(state)))
                .boxed()
                .toList());
        List<Integer> passing =
                reachable.stream().filter(state -> !isRecurrent(state)).boxed().toList();
        List<T> times = methods.times(Sojourn.among(name, rates, passing, start::get));
        List<T> weights = new ArrayList<>(Collections.nCopies(rates.size(), domain.zero()));
        IntStream.range(0, passing.size()).forEach(k -> weights.set(passing.get(k), times.get(k)));
        List<T> entering = Vectors.add(domain, start, rates.inflow(weights));
        return Vectors.map(classes.closed(), members -> domain.sum(Vectors.map(members, entering::get)));
    }

    private Weights<T> weights(int closedClass) {
        return distributions.computeIfAbsent(closedClass, index -> {
            List<Integer> members = classes.closed().get(index);
            List<T> weights = methods.balance("class of " + (members.get(0) + 1), rates.among(members));
            return new Weights<>(weights, domain.sum(weights), new HashMap<>());
        });
    }

    /** The probability of a recurrent state, given that the chain is in its class. */
    T withinClass(int state) {
        int index = classes.closedClassOf(state);
        Weights<T> weights = weights(index);
        return weights.probabilities.computeIfAbsent(
                Collections.binarySearch(classes.closed().get(index), state),
                k -> domain.divideByNonZero(weights.each.get(k), weights.total));
    }

    /** The chance of ending in the class of a state; zero if the state is transient. */
    private T share(int state) {
        List<T> all = shares.get();
        return isRecurrent(state) ? all.get(classes.closedClassOf(state)) : domain.zero();
    }

    /** Whether the chain can end in the class of a state. */
    boolean lasts(int state) {
        return !domain.isZero(share(state));
    }

    /** The limit of the probability of a state. */
    public T probability(int state) {
        return lasts(state) ? domain.multiply(share(state), withinClass(state)) : domain.zero();
    }

    /** The steady-state mean of a function of the state, which is evaluated only where the chain can end. */
    public T mean(IntFunction<T> function) {
        return domain.sum(IntStream.range(0, classes.closed().size())
                .filter(index -> !domain.isZero(shares.get().get(index)))
                .mapToObj(index -> domain.multiply(shares.get().get(index), meanWithin(index, function)))
                .toList());
    }

    /** The weights of the states with the same value are summed first. */
    private T meanWithin(int closedClass, IntFunction<T> function) {
        List<Integer> members = classes.closed().get(closedClass);
        Map<T, List<T>> byValue = new LinkedHashMap<>();
        for (int k = 0; k < members.size(); k++) {
            T value = function.apply(members.get(k));
            if (!domain.isZero(value)) {
                byValue.computeIfAbsent(value, any -> new ArrayList<>())
                        .add(weights(closedClass).each.get(k));
            }
        }
        return byValue.isEmpty()
                ? domain.zero()
                : domain.divideByNonZero(
                        domain.sum(byValue.entrySet().stream()
                                .map(group -> domain.multiply(group.getKey(), domain.sum(group.getValue())))
                                .toList()),
                        weights(closedClass).total);
    }

    /** The long-run share of the steps of a chain that steps out of each state at some rate. */
    public T shareOfSteps(int state, IntFunction<T> pace) {
        if (!lasts(state)) {
            return domain.zero();
        }
        List<Integer> members = classes.closed().get(classes.closedClassOf(state));
        T part = members.size() == 1
                ? domain.one()
                : domain.divide(
                        domain.multiply(withinClass(state), pace.apply(state)),
                        domain.dot(Vectors.map(members, this::withinClass), Vectors.map(members, pace::apply)));
        return domain.multiply(share(state), part);
    }

    /** The chance of ending in the closed class of a state. */
    T absorption(int from, int to) {
        BitSet reachable = classes.reachableFrom(List.of(from));
        if (!isRecurrent(to) || !reachable.get(to)) {
            return domain.zero();
        }
        return classes.closed().stream()
                                .filter(members -> reachable.get(members.get(0)))
                                .count()
                        == 1
                ? domain.one()
                : endings.computeIfAbsent(
                                from, start -> ending("from " + (start + 1), Vectors.unit(domain, rates.size(), start)))
                        .get(classes.closedClassOf(to));
    }

    /**
     * The mean time until the chain is first in one of some states.
     *
     * @throws NoResultException if it may never be
     */
    public T passage(int from, Set<Integer> targets) {
        Classes ends = rates.stoppedAt(targets::contains).classes();
        BitSet reachable = ends.reachableFrom(List.of(from));
        List<List<Integer>> traps = ends.closed().stream()
                .filter(members -> reachable.get(members.get(0)) && !targets.contains(members.get(0)))
                .toList();
        if (!traps.isEmpty()) {
            throw InfiniteException.unprinted("the mean passage time is infinite: from "
                    + model.labels().get(from) + " the chain may end in " + Classes.describe(traps, model.labels()::get)
                    + " and never arrive. Add such states to the targets, or ask for absorption(i,j)");
        }
        String name = "from " + (from + 1) + " to "
                + targets.stream()
                        .sorted()
                        .map(state -> Integer.toString(state + 1))
                        .collect(joining(" "));
        return domain.sum(methods.times(Sojourn.among(
                name,
                rates,
                reachable.stream()
                        .filter(state -> !targets.contains(state))
                        .boxed()
                        .toList(),
                state -> domain.of(state == from ? 1 : 0))));
    }
}
