package org.qderive.independent;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.apfloat.Apint;

/**
 * The steady state of a quasi-birth-and-death process by logarithmic reduction (Latouche and Ramaswami 1993): matrix
 * iteration, with no determinant and no root. The boundary is solved as one dense system.
 */
final class LogarithmicReduction {
    /** The blocks of one level. The diagonal of the local one is ignored, and level 0 has no down block. */
    record Level(Floats up, Floats local, Floats down) {
        Floats generator(boolean withDown) {
            int n = local.height();
            Floats inner = Floats.of(n, n, (i, j) -> i.equals(j) ? Apfloat.ZERO : local.get(i, j));
            Floats sums = inner.times(Floats.ones(n)).plus(up.times(Floats.ones(up.width())));
            Floats leaving = withDown ? sums.plus(down.times(Floats.ones(down.width()))) : sums;
            return Floats.of(n, n, (i, j) -> i.equals(j) ? leaving.get(i, 0).negate() : local.get(i, j));
        }
    }

    final Floats firstPassage;
    final Floats rate;
    private final List<Floats> levels = new ArrayList<>();
    private final int top;

    /** @param boundary levels 0 to K, of which the last has the size and the up block of those that repeat */
    LogarithmicReduction(List<Level> boundary, Level repeating) {
        top = boundary.size() - 1;
        firstPassage = firstPassage(repeating);
        Floats identity = Floats.identity(firstPassage.height());
        rate = repeating
                .up
                .times(repeating
                        .generator(true)
                        .plus(repeating.up.times(firstPassage))
                        .inverse())
                .times(Floats.number("-1"));
        Floats weights = identity.minus(rate).inverse().times(Floats.ones(rate.height()));

        List<int[]> states = new ArrayList<>();
        for (int m = 0; m <= top; m++) {
            for (int i = 0; i < boundary.get(m).local.height(); i++) {
                states.add(new int[] {m, i});
            }
        }
        List<Floats> within = IntStream.rangeClosed(0, top)
                .mapToObj(m -> m < top
                        ? boundary.get(m).generator(m > 0)
                        : boundary.get(m).generator(m > 0).plus(rate.times(repeating.down)))
                .toList();
        List<Apfloat> solution = Floats.of(states.size(), states.size(), (from, to) -> {
                    int m = states.get(from)[0];
                    int i = states.get(from)[1];
                    int step = states.get(to)[0] - m;
                    if (to == 0) {
                        return m == top ? weights.get(i, 0) : Apfloat.ONE;
                    }
                    Floats block = step == 0 ? within.get(m) : step > 0 ? boundary.get(m).up : boundary.get(m).down;
                    return Math.abs(step) > 1 ? Apfloat.ZERO : block.get(i, states.get(to)[1]);
                })
                .inverse()
                .rows()
                .get(0);
        for (int m = 0, start = 0; m <= top; start += boundary.get(m++).local.height()) {
            levels.add(new Floats(List.of(
                    solution.subList(start, start + boundary.get(m).local.height()))));
        }
    }

    private static Floats firstPassage(Level level) {
        Floats step = level.generator(true).inverse().times(Floats.number("-1"));
        Floats up = step.times(level.up);
        Floats down = step.times(level.down);
        Floats passage = down;
        Floats reach = up;
        while (ApfloatMath.abs(reach.total()).compareTo(Floats.number("1e-110")) > 0) {
            Floats stay = Floats.identity(up.height())
                    .minus(up.times(down))
                    .minus(down.times(up))
                    .inverse();
            up = stay.times(up).times(up);
            down = stay.times(down).times(down);
            passage = passage.plus(reach.times(down));
            reach = reach.times(up);
        }
        return passage;
    }

    Floats level(int m) {
        while (levels.size() <= m) {
            levels.add(levels.get(levels.size() - 1).times(rate));
        }
        return levels.get(m);
    }

    /** The sum of z^m·p_m over the levels from {@code from} on, where {@code from} is at least K. */
    Floats series(int from, Apfloat z) {
        return level(from)
                .times(Floats.MATH.pow(z, from))
                .times(Floats.identity(rate.height()).minus(rate.times(z)).inverse());
    }

    Apfloat mean() {
        Floats tail = Floats.identity(rate.height()).minus(rate).inverse();
        Apfloat mean = level(top)
                .times(tail)
                .times(rate.times(tail).plus(Floats.identity(rate.height()).times(new Apint(top))))
                .total();
        for (int m = 1; m < top; m++) {
            mean = Floats.MATH.add(mean, level(m).times(new Apint(m)).total());
        }
        return mean;
    }
}
