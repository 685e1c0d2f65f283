package org.qderive.formula.linear;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;

/**
 * Finds conditions on the symbols under which some homogeneous linear inequalities have a solution, by the elimination of Fourier and
 * Motzkin. The conditions always suffice. They are needed too, unless the sign of a coefficient had to be guessed.
 */
public final class Inequalities {
    private static final int ROW_LIMIT = 400;
    private static final int GUESS_LIMIT = 5;

    /** That the sum of the coefficients times the unknowns is positive, or else not negative. */
    public record Row(List<Formula> coefficients, boolean strict) {}

    private final FormulaField field;

    /** The signs that are taken for granted in the case at hand. */
    private final Map<Formula, Sign> guesses;

    private Inequalities(FormulaField field, Map<Formula, Sign> guesses) {
        this.field = field;
        this.guesses = guesses;
    }

    /**
     * Values whose being positive lets the rows hold. With none they hold throughout the region; an empty result says nothing.
     *
     * @throws UndecidedException if the elimination grows too large
     */
    public static Optional<List<Formula>> solvable(FormulaField field, List<Row> rows) {
        Inequalities unguessed = new Inequalities(field, Map.of());
        return unguessed.solve(rows).map(unguessed::independent);
    }

    private Sign sign(Formula value) {
        Sign guessed = guesses.get(value);
        return guessed != null ? guessed : field.sign(value);
    }

    private Optional<List<Formula>> solve(List<Row> given) {
        List<Row> rows = given;
        while (true) {
            if (rows.stream().anyMatch(row -> row.strict && isEmpty(row))) {
                return Optional.empty();
            }
            rows = rows.stream()
                    .filter(row -> !isEmpty(row))
                    .map(this::normalised)
                    .distinct()
                    .toList();
            if (rows.isEmpty()) {
                return Optional.of(List.of());
            }
            if (rows.size() > ROW_LIMIT) {
                throw new UndecidedException("there are too many inequalities");
            }
            Optional<Column> next =
                    columns(rows).filter(Column::isDecided).min(Comparator.comparingInt(Column::growth));
            if (next.isEmpty()) {
                return byCases(rows);
            }
            rows = eliminate(next.get());
        }
    }

    private boolean isEmpty(Row row) {
        return row.coefficients.stream().allMatch(field::isZero);
    }

    /** With 1 or −1 for its first coefficient whose sign is known, so that equal rows look so. */
    private Row normalised(Row row) {
        return row.coefficients.stream()
                .filter(coefficient -> sign(coefficient).isStrict())
                .findFirst()
                .map(first -> field.reciprocal(sign(first) == Sign.POSITIVE ? first : field.negate(first)))
                .filter(factor -> guesses.keySet().stream().noneMatch(row.coefficients::contains))
                .map(factor -> new Row(Vectors.scale(field, row.coefficients, factor), row.strict))
                .orElse(row);
    }

    /**
     * The rows by what they do to one unknown.
     *
     * @param weak those in which its coefficient is not negative, but may be zero
     * @param open those in which less is known of it
     */
    private record Column(
            int unknown, List<Row> free, List<Row> lower, List<Row> weak, List<Row> upper, List<Row> open) {
        boolean isDecided() {
            return open.isEmpty();
        }

        int growth() {
            int below = lower.size() + weak.size();
            return below * upper.size() - below - upper.size();
        }
    }

    private Stream<Column> columns(List<Row> rows) {
        return IntStream.range(0, rows.get(0).coefficients.size())
                .mapToObj(unknown -> column(rows, unknown))
                .filter(column -> column.free.size() < rows.size());
    }

    private Column column(List<Row> rows, int unknown) {
        Map<Sign, List<Row>> bySign = new EnumMap<>(Sign.class);
        Set<Sign> usable = Set.of(Sign.ZERO, Sign.POSITIVE, Sign.NON_NEGATIVE, Sign.NEGATIVE);
        for (Row row : rows) {
            Sign sign = sign(row.coefficients.get(unknown));
            bySign.computeIfAbsent(usable.contains(sign) ? sign : Sign.UNKNOWN, any -> new ArrayList<>())
                    .add(row);
        }
        Function<Sign, List<Row>> with = sign -> bySign.getOrDefault(sign, List.of());
        return new Column(
                unknown,
                with.apply(Sign.ZERO),
                with.apply(Sign.POSITIVE),
                with.apply(Sign.NON_NEGATIVE),
                with.apply(Sign.NEGATIVE),
                with.apply(Sign.UNKNOWN));
    }

    /** Each lower bound must lie below each upper one. With no upper bound the unknown can be large, which helps no row whose coefficient may be zero. */
    private List<Row> eliminate(Column column) {
        int unknown = column.unknown;
        List<Row> rest = new ArrayList<>();
        column.free.forEach(row -> rest.add(without(row, unknown)));
        if (column.upper.isEmpty()) {
            column.weak.forEach(row -> rest.add(without(row, unknown)));
        }
        for (Row below : Vectors.concat(column.lower, column.weak)) {
            for (Row above : column.upper) {
                List<Formula> sum = Vectors.add(
                        field,
                        Vectors.scale(field, below.coefficients, field.negate(above.coefficients.get(unknown))),
                        Vectors.scale(field, above.coefficients, below.coefficients.get(unknown)));
                rest.add(new Row(sum, below.strict || above.strict));
            }
        }
        return rest;
    }

    private Row without(Row row, int unknown) {
        return new Row(
                Vectors.of(row.coefficients.size(), k -> k == unknown ? field.zero() : row.coefficients.get(k)),
                row.strict);
    }

    /** Conditions that serve whichever sign a coefficient has; or else one sign, and those that serve with it. */
    private Optional<List<Formula>> byCases(List<Row> rows) {
        if (guesses.size() >= GUESS_LIMIT) {
            throw new UndecidedException("too many signs depend on the symbols");
        }
        Column column = columns(rows)
                .min(Comparator.comparingInt(own -> own.open.size()))
                .orElseThrow();
        Formula coefficient = column.open.get(0).coefficients.get(column.unknown);
        Optional<List<Formula>> negative = supposing(coefficient, Sign.NEGATIVE, rows);
        Optional<List<Formula>> otherwise = supposing(coefficient, Sign.NON_NEGATIVE, rows);
        if (negative.isPresent()) {
            return Optional.of(Vectors.concat(negative.get(), otherwise.orElse(List.of(field.negate(coefficient)))));
        }
        return supposing(coefficient, Sign.POSITIVE, rows).map(others -> Vectors.concat(others, List.of(coefficient)));
    }

    private Optional<List<Formula>> supposing(Formula value, Sign sign, List<Row> rows) {
        if (field.sign(value).excludes(sign)) {
            return Optional.empty();
        }
        Map<Formula, Sign> more = new HashMap<>(guesses);
        more.put(value, sign);
        return field.region()
                .where(
                        value,
                        sign,
                        () -> new Inequalities(field, more).solve(rows).map(this::independent));
    }

    /** Without the values that are positive where the others are. */
    private List<Formula> independent(List<Formula> margins) {
        List<Formula> kept = new ArrayList<>(margins.stream().distinct().toList());
        for (Formula margin : List.copyOf(kept)) {
            kept.remove(margin);
            List<Condition> others = Vectors.map(kept, other -> field.signs().condition(other, Sign.POSITIVE));
            Condition own = field.signs().condition(margin, Sign.POSITIVE);
            if (others.stream().noneMatch(other -> outweighs(own, other))
                    && field.region().where(others, () -> field.sign(margin)) != Sign.POSITIVE) {
                kept.add(margin);
            }
        }
        return kept;
    }

    /** Whether a positive multiple of one polynomial, by which two of their terms cancel, is not below another. */
    private boolean outweighs(Condition larger, Condition smaller) {
        if (larger.sign() != Sign.POSITIVE || smaller.sign() != Sign.POSITIVE) {
            return false;
        }
        return larger.side(1).terms().stream()
                .anyMatch(own -> smaller.side(1).terms().stream()
                        .map(other -> field.divide(Formula.of(other), Formula.of(own)))
                        .anyMatch(factor -> field.sign(factor) == Sign.POSITIVE
                                && field.sign(field.subtract(field.multiply(factor, larger.value()), smaller.value()))
                                        .implies(Sign.NON_NEGATIVE)));
    }
}
