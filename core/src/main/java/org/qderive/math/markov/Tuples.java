package org.qderive.math.markov;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lists of whole numbers, numbered in the order in which they are first met. They are packed, so that millions fit. */
public final class Tuples extends AbstractList<List<Long>> implements RandomAccess {
    private long[] entries = new long[16];
    private int[] ends = new int[16];
    private int count;

    /** An open hash table of the numbers plus 1. */
    private int[] slots = new int[32];

    public static long[] packed(List<Long> tuple) {
        long[] packed = new long[tuple.size()];
        Arrays.setAll(packed, tuple::get);
        return packed;
    }

    /** The number of a tuple. A new one gets the next. */
    public int number(long[] tuple) {
        int slot = slot(tuple, 0, tuple.length);
        return slots[slot] > 0 ? slots[slot] - 1 : append(tuple, slot);
    }

    public int number(List<Long> tuple) {
        return number(packed(tuple));
    }

    private int append(long[] tuple, int slot) {
        int start = start(count);
        if (start + tuple.length > entries.length) {
            entries = Arrays.copyOf(entries, (start + tuple.length) / 2 * 3 + 2);
        }
        if (count == ends.length) {
            ends = Arrays.copyOf(ends, 2 * count);
        }
        System.arraycopy(tuple, 0, entries, start, tuple.length);
        ends[count++] = start + tuple.length;
        slots[slot] = count;
        if (2 * count > slots.length) {
            slots = new int[2 * slots.length];
            for (int k = 0; k < count; k++) {
                slots[slot(entries, start(k), ends[k])] = k + 1;
            }
        }
        return count - 1;
    }

    private int start(int number) {
        return number == 0 ? 0 : ends[number - 1];
    }

    private int slot(long[] tuple, int from, int to) {
        long hash = 0;
        for (int k = from; k < to; k++) {
            hash = (hash + tuple[k] + 1) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        int slot = (int) (hash >>> 32) & (slots.length - 1);
        while (slots[slot] > 0
                && !Arrays.equals(entries, start(slots[slot] - 1), ends[slots[slot] - 1], tuple, from, to)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    /** A copy of the tuple with some number. */
    public long[] at(int number) {
        return Arrays.copyOfRange(entries, start(Objects.checkIndex(number, count)), ends[number]);
    }

    @Override
    public List<Long> get(int number) {
        long[] tuple = at(number);
        Long[] boxed = new Long[tuple.length];
        Arrays.setAll(boxed, k -> tuple[k]);
        return List.of(boxed);
    }

    @Override
    public int indexOf(@Nullable Object other) {
        return other instanceof List<?> list && list.stream().allMatch(Long.class::isInstance)
                ? indexOf(list.stream().mapToLong(Long.class::cast).toArray())
                : -1;
    }

    /** The number of a tuple, or −1. */
    public int indexOf(long[] tuple) {
        return slots[slot(tuple, 0, tuple.length)] - 1;
    }

    /** Some distinct tuples, in their order. */
    public static Tuples of(List<List<Long>> tuples) {
        if (tuples instanceof Tuples same) {
            return same;
        }
        Tuples packed = new Tuples();
        tuples.forEach(packed::number);
        return packed;
    }

    @Override
    public int size() {
        return count;
    }

    /** The numbers, in the order of their tuples: the shorter first, and then as in a dictionary. */
    public List<Integer> order() {
        Comparator<Integer> byLength = Comparator.comparingInt(k -> ends[k] - start(k));
        return IntStream.range(0, count)
                .boxed()
                .sorted(byLength.thenComparing(
                        (a, b) -> Arrays.compare(entries, start(a), ends[a], entries, start(b), ends[b])))
                .toList();
    }

    /** Some of the tuples, numbered anew. */
    public Tuples among(List<Integer> numbers) {
        Tuples chosen = new Tuples();
        numbers.forEach(number -> chosen.number(at(number)));
        return chosen;
    }
}
