package org.qderive.family.semimarkov;

import java.util.Set;
import java.util.function.Function;
import org.qderive.failure.NoResultException;
import org.qderive.family.chain.ChainModel;
import org.qderive.family.chain.ChainQuantities;
import org.qderive.family.chain.LongRun;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.markov.Rates;
import org.qderive.model.quantity.MeanQuantities;
import org.qderive.model.quantity.Model;
import org.qderive.model.quantity.QuantityTable;
import org.qderive.model.system.Labels;

/**
 * A process whose states follow a Markov chain, with holding times of any distributions. Only their means matter in the long run.
 *
 * @param jumps the probability of each transition, which may lead from a state to itself
 * @param holding the mean time in a state, given the transition that ends it
 */
public record SemiMarkovModel<T>(Labels labels, Matrix<T> jumps, Matrix<T> holding) implements Model<T> {
    /** The chain in continuous time that has the jump probabilities as its rates, and so the same stationary distribution. */
    public ChainModel<T> embedded() {
        return new ChainModel<>(labels, Rates.of(jumps));
    }

    public <S> SemiMarkovModel<S> map(Field<S> target, Function<T, S> function) {
        return new SemiMarkovModel<>(labels, jumps.map(target, function), holding.map(target, function));
    }

    /** The mean time in a state. */
    public T stay(int state) {
        return jumps.field().dot(jumps.row(state), holding.row(state));
    }

    /** The quantities, from the long run of {@link #embedded}. */
    public QuantityTable<LongRun<T>, T> table() {
        QuantityTable<LongRun<T>, T> table = new QuantityTable<>();
        Field<T> field = jumps.field();
        MeanQuantities.addTo(
                table,
                (chain, call) -> field.divide(
                        unique(chain).mean(state -> field.multiply(stay(state), ChainQuantities.in(state, call))),
                        meanStay(chain)));
        table.add(
                Signature.of("embedded(s)", "the long-run share of the transitions that lead to state s")
                        .written("pi", 1),
                (chain, call) -> unique(chain).probability(call.state(0)));
        table.add(
                Signature.of("p(s)", "the share of time in state s").written("p", 1),
                (chain, call) -> share(chain, call.state(0), stay(call.state(0))));
        table.add(
                Signature.of("fraction(i,j)", "the share of time in i on the way to j")
                        .written("Q", 2),
                (chain, call) -> share(
                        chain,
                        call.state(0),
                        field.multiply(
                                jumps.get(call.state(0), call.state(1)), holding.get(call.state(0), call.state(1)))));
        table.add(
                Signature.of("jump(i,j)", "the probability that the transition out of i leads to j")
                        .written("P", 2),
                (chain, call) -> jumps.get(call.state(0), call.state(1)));
        table.add(
                Signature.of("holding(s)", "the mean time of one stay in state s")
                        .written("U", 1),
                (chain, call) -> stay(call.state(0)));
        table.add(
                "transition_rate",
                "the mean number of transitions in a unit of time",
                (chain, call) -> field.divide(field.one(), meanStay(chain)));
        table.add("return_time(s)", "the mean time from one entry into s to the next", (chain, call) -> {
            if (!unique(chain).isRecurrent(call.state(0))) {
                throw new NoResultException(
                        "state " + labels.get(call.state(0)) + " has no mean return time: it is transient");
            }
            return field.divide(meanStay(chain), chain.probability(call.state(0)));
        });
        return table;
    }

    /**
     * The same long run, once it is checked that there is only one.
     *
     * @throws NoResultException if there are several
     */
    public LongRun<T> unique(LongRun<T> chain) {
        chain.requireOneClass("Add transitions between them, or model each by itself");
        return chain;
    }

    private T meanStay(LongRun<T> chain) {
        T mean = unique(chain).mean(this::stay);
        if (jumps.field().isZero(mean)) {
            throw new NoResultException("no time passes: every recurrent state has the mean holding time 0");
        }
        return mean;
    }

    private T share(LongRun<T> chain, int state, T time) {
        T mean = meanStay(chain);
        return jumps.field().divide(jumps.field().multiply(chain.probability(state), time), mean);
    }

    @Override
    public Set<String> variables() {
        return Set.of(STATE);
    }
}
