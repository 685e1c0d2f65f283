package org.qderive.family.queue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qderive.failure.TooLargeException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.germ.Germ;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.file.Node;

/** Makes a generator of blocks that are written out for the first levels, and once for all the others. */
public final class WrittenLevels<T> {
    /**
     * The blocks of one level.
     *
     * @param cells the local block as it is written, if its diagonal is to be checked at this level
     */
    public record Row<T>(
            LevelRates<T>.Block up, LevelRates<T>.Block local, LevelRates<T>.Block down, List<List<Node>> cells) {
        public Row(LevelRates<T>.Block up, LevelRates<T>.Block local, LevelRates<T>.Block down) {
            this(up, local, down, List.of());
        }

        boolean varies() {
            return up.varies() || local.varies() || down.varies();
        }
    }

    private static final int LOOK_AHEAD = 1000;

    private final LevelRates<T> rates;
    private final Domain<T> domain;
    private final List<Row<T>> first;
    private final Row<T> others;
    private final boolean varies;

    public WrittenLevels(LevelRates<T> rates, List<Row<T>> first, Row<T> others) {
        this.rates = rates;
        this.first = first;
        this.others = others;
        domain = rates.reading().domain();
        varies = others.varies() || diagonal(others).stream().anyMatch(rates::varies);
    }

    private List<Node> diagonal(Row<T> row) {
        return Vectors.of(row.cells.size(), i -> row.cells.get(i).get(i));
    }

    /** The levels end at the capacity, or where rates that use the level let nobody in. */
    public Generator<T> generator(Optional<Integer> capacity) {
        Optional<Level<Germ<T>>> eventual = capacity.isEmpty() && varies ? Optional.of(eventual()) : Optional.empty();
        BigInteger last = capacity.map(BigInteger::valueOf)
                .orElseGet(() -> rates.germs().from().orElseThrow().max(BigInteger.valueOf(Math.max(1, first.size()))));
        List<Level<T>> levels = new ArrayList<>();
        for (int m = 0, states = 0; last.compareTo(BigInteger.valueOf(m)) >= 0; m++) {
            Level<T> level = level(m);
            states += level.size();
            if (states > Generator.STATE_LIMIT
                    || (!varies && last.longValue() * level.size() > 2L * Generator.STATE_LIMIT)) {
                throw new TooLargeException(
                        "up to level " + last + (capacity.isEmpty() ? ", from which its rates keep one form," : "")
                                + " the model has more than the limit of " + Generator.STATE_LIMIT + " states");
            }
            if (capacity.equals(Optional.of(m))
                    || (varies && level.blocks().up().isZero())) {
                warnOfLevelsApart(m, capacity.map(BigInteger::valueOf).orElse(last.add(BigInteger.ONE)));
                return Generator.finite(Vectors.concat(levels, List.of(full(level))));
            }
            levels.add(level);
        }
        return eventual.map(germs -> Generator.infinite(levels, this::level, germs))
                .orElseGet(() -> Generator.settled(levels, level(levels.size())));
    }

    /** Above a level that nobody rises from, one that nobody falls from begins another closed class. */
    private void warnOfLevelsApart(int top, BigInteger last) {
        IntStream.rangeClosed(
                        top + 1,
                        last.min(BigInteger.valueOf(top + (long) LOOK_AHEAD)).intValue())
                .filter(m -> row(m).down.isZeroAt(m))
                .findFirst()
                .ifPresent(m -> rates.reading()
                        .warn("level " + m + " is never reached from level 0, and never leads back to it."
                                + " The steady state is that of a queue that starts empty"));
    }

    private Row<T> row(int m) {
        return m < first.size() ? first.get(m) : others;
    }

    private Level<Germ<T>> eventual() {
        diagonal(others).forEach(rates::eventually);
        return Level.plain(0, new Blocks<>(others.up.eventual(), others.local.eventual(), others.down.eventual()));
    }

    private Level<T> level(int m) {
        Row<T> row = row(m);
        Matrix<T> local = row.local.at(m);
        Blocks<T> blocks =
                new Blocks<>(row.up.at(m), local, m == 0 ? Matrix.zero(domain, local.height(), 0) : row.down.at(m));
        if (!row.cells.isEmpty() && (m < first.size() || m == Math.max(1, first.size()) || (varies && m > 0))) {
            rates.reading()
                    .checkDiagonal(
                            row.cells,
                            Vectors.map(diagonal(row), node -> rates.number(node, m)),
                            blocks.leaving(),
                            m < first.size() || varies ? " at level " + m : "");
        }
        return Level.plain(m, blocks);
    }

    /** The highest level. An arrival is turned away, but changes the phase as it otherwise would, if the phases allow. */
    private Level<T> full(Level<T> level) {
        Blocks<T> blocks = level.blocks();
        Matrix<T> local = blocks.up().width() == level.size()
                ? blocks.local().add(blocks.up()).withoutDiagonal()
                : blocks.local();
        return new Level<>(
                level.first(),
                level.states(),
                new Blocks<>(Matrix.zero(domain, level.size(), 0), local, blocks.down()),
                level.refused(),
                level.admitted());
    }
}
