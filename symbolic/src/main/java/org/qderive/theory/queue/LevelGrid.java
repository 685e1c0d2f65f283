package org.qderive.theory.queue;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.qderive.document.Box;
import org.qderive.document.Diagram;
import org.qderive.document.Point;
import org.qderive.document.Typesetter;
import org.qderive.exposition.Sketch;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.Level;
import org.qderive.family.queue.QueueModel;
import org.qderive.formula.Formula;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.quantity.Rulebook;

/** A queue with phases: a column for each number of customers, a row for each phase, and ellipses for the levels left out. */
final class LevelGrid {
    private static final int LISTED_LEVELS = 5;

    private final QueueModel<Formula> model;
    private final Generator<Formula> generator;
    private final Sketch sketch;
    private final List<Integer> shown;

    /** The column of each number of customers that is shown. The column after a run of them has the ellipses. */
    private final NavigableMap<Long, Integer> columns = new TreeMap<>();

    private final List<Integer> phases;

    LevelGrid(QueueModel<Formula> model, Sketch sketch) {
        this.model = model;
        this.sketch = sketch;
        generator = model.generator();
        int last = generator.isFinite()
                ? generator.top()
                : generator.stride() > 1 ? Math.max(1, generator.top()) : Math.max(2, generator.top() + 1);
        shown = last <= LISTED_LEVELS ? Vectors.of(last + 1, m -> m) : List.of(0, 1, 2, last - 1, last);
        int column = 0;
        for (int m : shown) {
            column += m == 0 || shown.contains(m - 1) ? 0 : 1;
            for (long count : level(m).states().stream()
                    .mapToLong(state -> customers(m, state))
                    .distinct()
                    .sorted()
                    .toArray()) {
                columns.put(count, column++);
            }
        }
        phases = withNeighbours()
                .flatMap(m -> level(m).states().stream())
                .map(Level.State::phase)
                .distinct()
                .sorted()
                .toList();
    }

    private Stream<Integer> withNeighbours() {
        return shown.stream()
                .flatMap(m -> Stream.of(m - 1, m, m + 1))
                .filter(this::exists)
                .distinct();
    }

    private boolean exists(int m) {
        return m >= 0 && (!generator.isFinite() || m <= generator.top());
    }

    private Level<Formula> level(int m) {
        return generator.level(BigInteger.valueOf(m));
    }

    private long customers(int m, Level.State state) {
        return generator.first(BigInteger.valueOf(m)).longValue() + state.offset();
    }

    Diagram draw() {
        shown.forEach(m -> level(m).states().forEach(state -> node(m, state)));
        withNeighbours().forEach(m -> {
            Blocks<Formula> blocks = level(m).blocks();
            connect(m, m + 1, blocks.up());
            connect(m, m, blocks.local());
            connect(m, m - 1, blocks.down());
        });
        String variables = model.rulebook()
                .map(rules -> String.join(", ", Vectors.map(rules.ranges(), Rulebook.Range::name)))
                .orElse((phases.size() > 1 ? "phase, " : "") + "customers");
        return sketch.finish("The states (" + variables + ") and the rates between them.");
    }

    private void connect(int from, int to, Matrix<Formula> rates) {
        if (!exists(to) || (!shown.contains(from) && !shown.contains(to))) {
            return;
        }
        List<Level.State> sources = level(from).states();
        List<Level.State> targets = level(to).states();
        for (int i = 0; i < sources.size(); i++) {
            for (int j = 0; j < targets.size(); j++) {
                // Of the jumps to and from an ellipsis, only those of its neighbours are drawn.
                boolean near = (shown.contains(from) && shown.contains(to))
                        || generator.stride() == 1
                        || Math.abs(customers(from, sources.get(i)) - customers(to, targets.get(j))) <= 1;
                if (near && !rates.field().isZero(rates.get(i, j))) {
                    sketch.arrow(node(from, sources.get(i)), node(to, targets.get(j)), rates.get(i, j));
                }
            }
        }
    }

    private int node(int m, Level.State state) {
        long count = customers(m, state);
        int column = Optional.ofNullable(columns.floorEntry(count))
                .map(Map.Entry::getValue)
                .orElse(-1);
        int row = phases.indexOf(state.phase());
        if (!shown.contains(m)) {
            return sketch.ellipsis(new Point(column + 1.0, row));
        }
        Box number = Typesetter.figure(Long.toString(count));
        return sketch.state(
                new Point(column, row),
                Sketch.tuple(model.rulebook()
                        .map(rules -> rules.inDeclaredOrder(
                                level -> number,
                                Vectors.map(
                                        rules.values().get(state.phase()),
                                        value -> Typesetter.figure(value.toString()))))
                        .orElse(
                                phases.size() > 1
                                        ? List.of(Sketch.name(model.labels().get(state.phase())), number)
                                        : List.of(number))));
    }
}
