package org.qderive.formula.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Formulas;
import org.qderive.formula.Valuation;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** Fourier and Motzkin's elimination against a search through a grid of solutions. */
class InequalitiesProperties {
    private static final int REACH = 20;

    /** Two rows of entries up to 2 meet in a direction with entries up to 2, so the grid holds a solution if there is one. */
    private static boolean isSolvable(List<long[]> rows, List<Boolean> strict) {
        for (long x = -REACH; x <= REACH; x++) {
            for (long y = -REACH; y <= REACH; y++) {
                long[] point = {x, y};
                if (IntStream.range(0, rows.size())
                        .allMatch(k ->
                                rows.get(k)[0] * point[0] + rows.get(k)[1] * point[1] >= (strict.get(k) ? 1 : 0))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static List<long[]> rows(Random random) {
        return Vectors.of(random.nextInt(1, 5), k -> random.longs(2, -2, 3).toArray());
    }

    @Property(seed = "1", tries = 300)
    void withNumbersItDecides(@ForAll long seed) {
        Random random = new Random(seed);
        FormulaField field = new Formulas().field;
        List<long[]> rows = rows(random);
        List<Boolean> strict = Vectors.of(rows.size(), k -> random.nextBoolean());

        Optional<List<Formula>> found = Inequalities.solvable(
                field,
                Vectors.of(
                        rows.size(),
                        k -> new Inequalities.Row(
                                List.of(field.of(rows.get(k)[0]), field.of(rows.get(k)[1])), strict.get(k))));

        assertThat(found).isEqualTo(isSolvable(rows, strict) ? Optional.of(List.of()) : Optional.empty());
    }

    /** One entry is s − 3, for a positive symbol s. */
    @Property(seed = "2", tries = 300)
    void withASymbolItsConditionsSuffice(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int value) {
        Random random = new Random(seed);
        FormulaField field = new Formulas().field;
        List<long[]> rows = rows(random);
        List<Boolean> strict = Vectors.of(rows.size(), k -> random.nextBoolean());
        Formula entry = field.subtract(field.symbol("s"), field.of(3));
        rows.get(0)[0] = value - 3L;

        boolean claimed = Inequalities.solvable(
                        field,
                        Vectors.of(
                                rows.size(),
                                k -> new Inequalities.Row(
                                        List.of(k == 0 ? entry : field.of(rows.get(k)[0]), field.of(rows.get(k)[1])),
                                        strict.get(k))))
                .filter(margins -> margins.stream()
                        .allMatch(margin -> Valuation.signAt(Map.of("s", Rational.of(value)), margin) == Sign.POSITIVE))
                .isPresent();

        Statistics.collect(claimed);
        Statistics.coverage(share -> share.check(true).percentage(p -> p > 30));
        assertThat(!claimed || isSolvable(rows, strict)).isTrue();
    }
}
