package org.qderive.family.queue;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.qderive.failure.TooLargeException;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;

/** Where the repeating levels can lead, whatever their rates are. Sets of states within a level are bit sets. */
public final class Reach {
    /** Sets that follow each other level by level, and that repeat for ever from the one at {@code cycle} on. */
    public record Orbit(List<BitSet> sets, int cycle) {
        public int period() {
            return sets.size() - cycle;
        }

        public BitSet at(BigInteger steps) {
            BigInteger beyond = steps.subtract(BigInteger.valueOf(cycle));
            return sets.get(
                    beyond.signum() < 0
                            ? steps.intValue()
                            : cycle + beyond.mod(BigInteger.valueOf(period())).intValue());
        }

        /** The union of the sets from one on. */
        public BitSet from(BigInteger steps) {
            BitSet union = new BitSet();
            sets.subList(steps.min(BigInteger.valueOf(cycle)).intValue(), sets.size())
                    .forEach(union::or);
            return union;
        }
    }

    private final List<BitSet> up;
    private final List<BitSet> local;
    private final List<BitSet> passage;
    private final List<BitSet> returns;

    /** The arguments list, for each state, the states of the level above, its own and the one below that it can jump to. */
    public Reach(List<BitSet> up, List<BitSet> local, List<BitSet> down) {
        this.up = up;
        this.local = local;
        passage = Vectors.map(down, targets -> (BitSet) targets.clone());
        returns = Vectors.of(up.size(), i -> new BitSet());
        for (boolean grown = true; grown; ) {
            grown = false;
            for (int i = 0; i < up.size(); i++) {
                int before = passage.get(i).cardinality();
                returns.get(i).or(image(up.get(i), passage));
                passage.get(i).or(image(local.get(i), passage));
                passage.get(i).or(image(returns.get(i), passage));
                grown |= passage.get(i).cardinality() > before;
            }
        }
    }

    public static <T> Reach of(Blocks<T> repeating) {
        Function<Matrix<T>, List<BitSet>> pattern = block -> Vectors.map(
                block.rows(),
                row -> IntStream.range(0, row.size())
                        .filter(j -> !block.field().isZero(row.get(j)))
                        .collect(BitSet::new, BitSet::set, BitSet::or));
        return new Reach(
                pattern.apply(repeating.up()), pattern.apply(repeating.local()), pattern.apply(repeating.down()));
    }

    private static BitSet image(BitSet states, List<BitSet> relation) {
        BitSet image = new BitSet();
        states.stream().forEach(state -> image.or(relation.get(state)));
        return image;
    }

    /** The states in which the level can first come down by one, from any of these. */
    public BitSet landings(BitSet states) {
        return image(states, passage);
    }

    public boolean canLand(int from, int to) {
        return passage.get(from).get(to);
    }

    /** The states of the next level that a step up from this state leads to before the level comes down again. */
    public BitSet risings(int state) {
        return closure(up.get(state));
    }

    /** The states in which an excursion upwards from this one can end. */
    IntStream returns(int state) {
        return returns.get(state).stream();
    }

    /** These states of one level, and then those of each higher level that they lead to. */
    public Orbit orbit(BitSet start) {
        Map<BitSet, Integer> seen = new LinkedHashMap<>();
        BitSet set = start;
        for (; !seen.containsKey(set); set = closure(image(set, up))) {
            seen.put(set, seen.size());
            if (seen.size() > Generator.STATE_LIMIT) {
                throw new TooLargeException(
                        "the reachable states do not repeat within the limit of " + Generator.STATE_LIMIT + " levels");
            }
        }
        return new Orbit(List.copyOf(seen.keySet()), seen.get(set));
    }

    /** The states of a level that these lead to before the level is left downwards. */
    public BitSet closure(BitSet start) {
        BitSet closure = new BitSet();
        for (BitSet fresh = (BitSet) start.clone(); !fresh.isEmpty(); fresh.andNot(closure)) {
            closure.or(fresh);
            BitSet targets = image(fresh, local);
            targets.or(image(fresh, returns));
            fresh = targets;
        }
        return closure;
    }
}
