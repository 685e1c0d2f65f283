package org.qderive.family.queue;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.qderive.failure.NoResultException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;

/**
 * The generator of a queue, level by level. Above the boundary there is nothing, or every level is like the next, or
 * the levels have the same states and moves but rates that vary for ever.
 *
 * @param boundary levels 0 to K, which may differ in size
 * @param next level K + 1. Level K has its states, and its moves up.
 */
public record Generator<T>(List<Level<T>> boundary, Optional<Level<T>> next, Optional<Variation<T>> variation) {
    /** The most states that a model may have; for an infinite one, before its levels become alike. */
    public static final int STATE_LIMIT = 100_000;

    /** The most states of one level. */
    public static final int PHASE_LIMIT = 1000;

    /**
     * Level-dependent rates.
     *
     * @param eventual each rate from level K on, as a function of the number of customers in the state that it leaves
     */
    public record Variation<T>(IntFunction<Level<T>> level, Level<Germ<T>> eventual) {}

    public static <T> Generator<T> finite(List<Level<T>> levels) {
        return new Generator<>(List.copyOf(levels), Optional.empty(), Optional.empty());
    }

    /** An infinite generator whose rates are proved to be the eventual ones from the last of the given levels on. */
    public static <T> Generator<T> infinite(
            List<Level<T>> levels, IntFunction<Level<T>> higher, Level<Germ<T>> eventual) {
        Level<T> next = higher.apply(levels.size());
        boolean settles = Stream.of(
                        eventual.blocks().up(),
                        eventual.blocks().local(),
                        eventual.blocks().down())
                .flatMap(block -> block.rows().stream())
                .flatMap(List::stream)
                .allMatch(rate -> rate.constant().isPresent());
        return settles
                ? settled(levels, next)
                : new Generator<>(
                        List.copyOf(levels), Optional.of(next), Optional.of(new Variation<>(higher, eventual)));
    }

    /** A generator whose levels are all like {@code next} from there on, with as short a boundary as that allows. */
    public static <T> Generator<T> settled(List<Level<T>> levels, Level<T> next) {
        int top = levels.size() - 1;
        long stride = next.first() - levels.get(top).first();
        Level<T> above = next;
        while (top > 0
                && levels.get(top).isLike(next)
                && levels.get(top - 1).risesLike(next)
                && levels.get(top).first() - levels.get(top - 1).first() == stride) {
            above = levels.get(top--);
        }
        return new Generator<>(List.copyOf(levels.subList(0, top + 1)), Optional.of(above), Optional.empty());
    }

    /** K, the highest level of the boundary. */
    public int top() {
        return boundary.size() - 1;
    }

    public boolean isFinite() {
        return next.isEmpty();
    }

    public boolean settles() {
        return next.isPresent() && variation.isEmpty();
    }

    /** How many numbers of customers each level from K on spans. */
    public int stride() {
        Level<T> last = boundary.get(top());
        return next.map(level -> (int) (level.first() - last.first()))
                .orElseGet(() -> 1
                        + last.states().stream()
                                .mapToInt(Level.State::offset)
                                .max()
                                .orElse(0));
    }

    /** The states and rates of a level that exists. Its number of customers is {@link #first}. */
    public Level<T> level(BigInteger level) {
        return level.compareTo(BigInteger.valueOf(top())) <= 0
                ? boundary.get(level.intValue())
                : variation
                        .map(rates -> rates.level.apply(level.intValueExact()))
                        .or(() -> next)
                        .orElseThrow();
    }

    /** The states of a level, without the work of finding its rates. */
    public List<Level.State> states(BigInteger level) {
        return boundary.get(level.min(BigInteger.valueOf(top())).intValue()).states();
    }

    /** The least number of customers that belongs to a level. */
    public BigInteger first(BigInteger level) {
        BigInteger listed = level.min(BigInteger.valueOf(top()));
        return BigInteger.valueOf(boundary.get(listed.intValue()).first())
                .add(level.subtract(listed).multiply(BigInteger.valueOf(stride())));
    }

    /** The level that a number of customers belongs to; level 0 if it is below them all. */
    public BigInteger levelOf(BigInteger customers) {
        BigInteger excess =
                customers.subtract(BigInteger.valueOf(boundary.get(top()).first()));
        if (excess.signum() >= 0) {
            return excess.divide(BigInteger.valueOf(stride())).add(BigInteger.valueOf(top()));
        }
        int found = Collections.binarySearch(Vectors.map(boundary, Level::first), customers.longValue());
        return BigInteger.valueOf(found >= 0 ? found : Math.max(0, -found - 2));
    }

    /** The lowest level from K on that has no state with fewer than so many customers. */
    public BigInteger levelFrom(BigInteger customers) {
        return levelOf(customers.add(BigInteger.valueOf(stride() - 1L))).max(BigInteger.valueOf(top()));
    }

    /**
     * The level that repeats above the boundary.
     *
     * @throws NoResultException if there is none
     */
    public Level<T> repeating() {
        return next.filter(level -> settles())
                .orElseThrow(() -> new NoResultException("this quantity belongs to levels that repeat for ever, but "
                        + (isFinite()
                                ? "this model has finitely many states"
                                : "the rates of this model are level-dependent")));
    }

    /** Blocks whose phase process is that of the high levels. A modulated queue has the same one at every level. */
    public Blocks<T> phaseBlocks(boolean modulated) {
        if (!modulated || settles()) {
            return repeating().blocks();
        }
        Matrix<T> switching = boundary.get(0).blocks().local();
        Matrix<T> none = Matrix.zero(switching.field(), switching.height(), switching.width());
        return new Blocks<>(none, switching, none);
    }

    /** The mean rates at which customers come and go. */
    public record Flows<T>(T arrival, T service) {
        /**
         * Checks λ̂ &lt; μ̂, or makes it a condition on the symbols.
         *
         * @throws NoResultException if it fails
         */
        public void requireStable(Domain<T> domain) {
            T spare = domain.subtract(service, arrival);
            if (!domain.assume(spare, Sign.POSITIVE)) {
                boolean critical = domain.isZero(spare);
                throw new NoResultException(
                        "there is no steady state: the queue is " + (critical ? "exactly critical" : "unstable")
                                + ". The mean arrival rate, " + domain.describe(arrival)
                                + (critical ? ", equals" : ", is not below") + " the mean service rate, "
                                + domain.describe(service) + ". Stability needs it to be strictly less");
            }
        }
    }

    /** λ̂ and μ̂, for a stationary distribution of the states of the level that repeats. */
    public Flows<T> meanFlows(List<T> distribution) {
        Level<T> level = repeating();
        Field<T> field = level.blocks().field();
        T arrival = field.dot(distribution, level.admitted());
        T fall = field.dot(
                distribution,
                Vectors.subtract(
                        field,
                        level.blocks().down().rowSums(),
                        level.blocks().up().rowSums()));
        return new Flows<>(arrival, field.add(arrival, field.multiply(fall, field.of(stride()))));
    }

    /** The blocks of the levels 0 to K. */
    public List<Blocks<T>> blocks() {
        return Vectors.map(boundary, Level::blocks);
    }

    public <S> Generator<S> map(Domain<S> target, Function<T, S> function) {
        return new Generator<>(
                Vectors.map(boundary, level -> level.map(target, function)),
                next.map(level -> level.map(target, function)),
                variation.map(rates -> new Variation<>(
                        level -> rates.level.apply(level).map(target, function),
                        rates.eventual.map(new Germs<>(target), rate -> rate.map(target, function)))));
    }
}
