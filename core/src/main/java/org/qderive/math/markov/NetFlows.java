package org.qderive.math.markov;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntFunction;
import org.qderive.math.algebra.Vectors;

/** The exact flow into each state less that out of it, for whole rates and weights. It takes no long number for each move. */
final class NetFlows {
    /** A piece of a rate, times a weight of 62 bits, summed over all the moves of a state, stays within 128 bits. */
    private static final int PIECE = 40;

    private final long[] lows;
    private final long[] highs;

    private NetFlows(Rates<?> rates, long[] pieces, long[] weights) {
        lows = new long[rates.size()];
        highs = new long[rates.size()];
        Graph graph = rates.graph();
        for (int from = 0; from < rates.size(); from++) {
            for (int edge = graph.first(from); edge < graph.first(from + 1); edge++) {
                add(graph.target(edge), weights[from], pieces[rates.kind(edge)]);
                add(from, -weights[from], pieces[rates.kind(edge)]);
            }
        }
    }

    /**
     * The flows, by state.
     *
     * @param values the rate of each kind
     */
    static IntFunction<BigInteger> of(Rates<?> rates, List<BigInteger> values, long[] weights) {
        int length = values.stream().mapToInt(BigInteger::bitLength).max().orElse(0);
        List<NetFlows> parts = Vectors.of(
                length / PIECE + 1,
                k -> new NetFlows(
                        rates,
                        values.stream()
                                .mapToLong(value -> value.shiftRight(k * PIECE).longValue() & ((1L << PIECE) - 1))
                                .toArray(),
                        weights));
        return state -> {
            BigInteger flow = BigInteger.ZERO;
            for (int k = parts.size() - 1; k >= 0; k--) {
                flow = flow.shiftLeft(PIECE).add(parts.get(k).at(state));
            }
            return flow;
        };
    }

    private void add(int state, long a, long b) {
        long low = a * b;
        lows[state] += low;
        highs[state] += Math.multiplyHigh(a, b) + (Long.compareUnsigned(lows[state], low) < 0 ? 1 : 0);
    }

    private BigInteger at(int state) {
        return highs[state] == lows[state] >> (Long.SIZE - 1)
                ? BigInteger.valueOf(lows[state])
                : new BigInteger(ByteBuffer.allocate(2 * Long.BYTES)
                        .putLong(highs[state])
                        .putLong(lows[state])
                        .array());
    }
}
