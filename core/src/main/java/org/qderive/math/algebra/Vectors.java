package org.qderive.math.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.qderive.work.Work;

/** Vectors are immutable lists. */
public final class Vectors {
    private Vectors() {}

    public static <T> List<T> of(int size, IntFunction<T> entry) {
        Work.checkpoint();
        List<T> vector = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            vector.add(entry.apply(i));
        }
        return Collections.unmodifiableList(vector);
    }

    public static <S, T> List<T> map(List<S> vector, Function<S, T> function) {
        return of(vector.size(), i -> function.apply(vector.get(i)));
    }

    public static <T> List<T> ones(Ring<T> ring, int size) {
        return Collections.nCopies(size, ring.one());
    }

    public static <T> List<T> unit(Ring<T> ring, int size, int position) {
        return of(size, i -> i == position ? ring.one() : ring.zero());
    }

    public static <T> List<T> add(Ring<T> ring, List<T> a, List<T> b) {
        return of(a.size(), i -> ring.add(a.get(i), b.get(i)));
    }

    public static <T> List<T> subtract(Ring<T> ring, List<T> a, List<T> b) {
        return of(a.size(), i -> ring.subtract(a.get(i), b.get(i)));
    }

    public static <T> List<T> scale(Ring<T> ring, List<T> vector, T factor) {
        return map(vector, entry -> ring.multiply(entry, factor));
    }

    public static <T> List<T> concat(List<T> a, List<T> b) {
        return of(a.size() + b.size(), i -> i < a.size() ? a.get(i) : b.get(i - a.size()));
    }
}
