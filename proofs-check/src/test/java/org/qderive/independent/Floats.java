package org.qderive.independent;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.apfloat.FixedPrecisionApfloatHelper;

/** Dense matrices of floating-point numbers with 120 digits. Nothing here bounds its error. */
record Floats(List<List<Apfloat>> rows) {
    static final int DIGITS = 120;
    static final FixedPrecisionApfloatHelper MATH = new FixedPrecisionApfloatHelper(DIGITS);

    private static final Map<String, Apfloat> NUMBERS = new HashMap<>();

    static Floats of(int height, int width, BiFunction<Integer, Integer, Apfloat> entry) {
        return new Floats(IntStream.range(0, height)
                .mapToObj(i -> IntStream.range(0, width)
                        .mapToObj(j -> entry.apply(i, j))
                        .toList())
                .toList());
    }

    static Apfloat number(String text) {
        return NUMBERS.computeIfAbsent(text, fraction -> {
            String[] parts = (fraction + "/1").split("/", -1);
            return MATH.divide(new Apfloat(parts[0], DIGITS), new Apfloat(parts[1], DIGITS));
        });
    }

    static Floats identity(int n) {
        return of(n, n, (i, j) -> i.equals(j) ? Apfloat.ONE : Apfloat.ZERO);
    }

    static Floats ones(int n) {
        return of(n, 1, (i, j) -> Apfloat.ONE);
    }

    int height() {
        return rows.size();
    }

    int width() {
        return rows.get(0).size();
    }

    Apfloat get(int i, int j) {
        return rows.get(i).get(j);
    }

    Apfloat total() {
        return rows.stream().flatMap(List::stream).reduce(Apfloat.ZERO, MATH::add);
    }

    Floats plus(Floats other) {
        return of(height(), width(), (i, j) -> MATH.add(get(i, j), other.get(i, j)));
    }

    Floats minus(Floats other) {
        return plus(other.times(number("-1")));
    }

    Floats times(Apfloat factor) {
        return of(height(), width(), (i, j) -> MATH.multiply(get(i, j), factor));
    }

    Floats times(Floats other) {
        return of(
                height(),
                other.width(),
                (i, j) -> IntStream.range(0, width())
                        .mapToObj(k -> MATH.multiply(get(i, k), other.get(k, j)))
                        .reduce(Apfloat.ZERO, MATH::add));
    }

    /** Gauss–Jordan elimination with partial pivoting. */
    Floats inverse() {
        int n = height();
        List<List<Apfloat>> work =
                new ArrayList<>(of(n, 2 * n, (i, j) -> j < n ? get(i, j) : j - n == i ? Apfloat.ONE : Apfloat.ZERO)
                        .rows);
        for (int k = 0; k < n; k++) {
            int column = k;
            Collections.swap(
                    work,
                    k,
                    IntStream.range(k, n)
                            .boxed()
                            .max(Comparator.comparing(
                                    i -> ApfloatMath.abs(work.get(i).get(column))))
                            .orElseThrow());
            Apfloat scale = MATH.divide(Apfloat.ONE, work.get(k).get(k));
            List<Apfloat> pivot = work.get(k).stream()
                    .map(entry -> MATH.multiply(entry, scale))
                    .toList();
            work.replaceAll(row -> row.get(column).signum() == 0
                    ? row
                    : IntStream.range(0, 2 * n)
                            .mapToObj(j -> MATH.subtract(row.get(j), MATH.multiply(row.get(column), pivot.get(j))))
                            .toList());
            work.set(k, pivot);
        }
        return of(n, n, (i, j) -> work.get(i).get(n + j));
    }
}
