package org.qderive.theory.queue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.document.Box;
import org.qderive.document.Diagram;
import org.qderive.document.Point;
import org.qderive.document.Typesetter;
import org.qderive.exposition.Excerpt;
import org.qderive.exposition.RuleCoverage;
import org.qderive.exposition.Sketch;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.QueueModel;
import org.qderive.formula.Formula;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.TransitionSystem;

/** A queue with phases: a column for each number of customers, a row for each phase, and ellipses for the levels left out. */
final class LevelGrid {
    private static final int LISTED_LEVELS = 5;

    /** A state, with its level. */
    private record State(int level, long customers, int phase) {}

    private record Move(State from, State to, Formula rate) {
        /** What the moves that look alike in a picture share. */
        List<Long> pattern() {
            return List.of((long) from.phase, (long) to.phase, to.customers - from.customers);
        }
    }

    private final QueueModel<Formula> model;
    private final Generator<Formula> generator;
    private final Sketch sketch;
    private final int last;
    private final List<Integer> shown;

    /** The column of each number of customers that is shown. The column after a run of them has the ellipses. */
    private final NavigableMap<Long, Integer> columns = new TreeMap<>();

    private final List<Integer> phases;

    LevelGrid(QueueModel<Formula> model, Sketch sketch) {
        this.model = model;
        this.sketch = sketch;
        generator = model.generator();
        last = generator.isFinite()
                ? generator.top()
                : generator.stride() > 1 ? Math.max(1, generator.top()) : Math.max(2, generator.top() + 1);
        shown = last <= LISTED_LEVELS ? Vectors.of(last + 1, m -> m) : List.of(0, 1, 2, last - 1, last);
        int column = 0;
        for (int m : shown) {
            column += m == 0 || shown.contains(m - 1) ? 0 : 1;
            for (long count : states(m).stream()
                    .mapToLong(State::customers)
                    .distinct()
                    .sorted()
                    .toArray()) {
                columns.put(count, column++);
            }
        }
        phases = withNeighbours()
                .flatMap(m -> states(m).stream())
                .map(State::phase)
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

    private List<State> states(int m) {
        BigInteger level = BigInteger.valueOf(m);
        long first = generator.first(level).longValue();
        return Vectors.map(generator.states(level), state -> new State(m, first + state.offset(), state.phase()));
    }

    Diagram draw() {
        shown.forEach(m -> states(m).forEach(this::node));
        Excerpt excerpt = new Excerpt(sketch);
        Set<List<Long>> patterns = new HashSet<>();
        Map<List<Long>, Move> hidden = new LinkedHashMap<>();
        // Above the level after the last that is shown, the rates keep their form.
        for (int m = 0; m <= last + 1 && exists(m); m++) {
            for (Move move : movesFrom(m)) {
                if (isShown(move.from()) || isShown(move.to())) {
                    excerpt.move(node(move.from()), node(move.to()), move.rate());
                    patterns.add(move.pattern());
                } else {
                    excerpt.expect(move.rate());
                    hidden.putIfAbsent(move.pattern(), move);
                }
            }
        }
        hidden.keySet().removeAll(patterns);
        model.writtenRules().ifPresentOrElse(this::noteOmittedRules, () -> noteOmittedMoves(hidden.values()));
        String variables = model.writtenRules()
                .map(rules -> String.join(", ", rules.variables()))
                .orElse((model.labels().size() > 1 ? "phase, " : "") + "customers");
        return excerpt.finish("The states (" + variables + ")", model.isDiscrete());
    }

    private boolean isShown(State state) {
        return shown.contains(state.level());
    }

    private List<Move> movesFrom(int m) {
        Blocks<Formula> blocks = generator.level(BigInteger.valueOf(m)).blocks();
        List<Move> moves = new ArrayList<>(moves(m, m + 1, blocks.up()));
        moves.addAll(moves(m, m, blocks.local()));
        moves.addAll(moves(m, m - 1, blocks.down()));
        return moves;
    }

    private List<Move> moves(int from, int to, Matrix<Formula> rates) {
        List<Move> moves = new ArrayList<>();
        if (exists(to)) {
            List<State> sources = states(from);
            List<State> targets = states(to);
            Sketch.forEachEntry(rates, (i, j) -> moves.add(new Move(sources.get(i), targets.get(j), rates.get(i, j))));
        }
        return moves;
    }

    private void noteOmittedRules(TransitionSystem rules) {
        List<State> near = withNeighbours().flatMap(m -> states(m).stream()).toList();
        Set<List<Long>> drawn = near.stream()
                .filter(this::isShown)
                .map(state -> values(rules, state))
                .collect(Collectors.toSet());
        new RuleCoverage(
                        sketch,
                        rules,
                        Vectors.map(near, state -> values(rules, state)),
                        (from, to) -> !from.equals(to) && (drawn.contains(from) || drawn.contains(to)))
                .noteOmissions();
    }

    /** A model in blocks has no rules to name, so the lowest move of each pattern that has no arrow stands for one. */
    private void noteOmittedMoves(Collection<Move> moves) {
        List<Box> examples = new ArrayList<>();
        for (Move move : moves) {
            Box ends = Box.related(label(move.from()), "→", label(move.to()));
            examples.add(Box.row(sketch.set(sketch.write(move.rate())), Box.text(" ("), ends, Box.text(")")));
        }
        if (!examples.isEmpty()) {
            sketch.omit(Box.row(Box.text("moves such as "), Box.series(examples)));
        }
    }

    private int node(State state) {
        int column = Optional.ofNullable(columns.floorEntry(state.customers()))
                .map(Map.Entry::getValue)
                .orElse(-1);
        int row = phases.indexOf(state.phase());
        return isShown(state)
                ? sketch.state(new Point(column, row), label(state))
                : sketch.ellipsis(new Point(column + 1.0, row));
    }

    private Box label(State state) {
        if (model.writtenRules().isPresent()) {
            return Sketch.figures(values(model.writtenRules().get(), state));
        }
        Box number = Typesetter.figure(Long.toString(state.customers()));
        return model.labels().size() > 1
                ? Sketch.tuple(List.of(Sketch.name(model.labels().get(state.phase())), number))
                : number;
    }

    private static List<Long> values(TransitionSystem rules, State state) {
        return rules.inDeclaredOrder(level -> state.customers(), rules.values().get(state.phase()));
    }
}
