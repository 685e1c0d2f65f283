package org.qderive.theory.lattice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.qderive.document.Box;
import org.qderive.document.Diagram;
import org.qderive.document.Point;
import org.qderive.exposition.Excerpt;
import org.qderive.exposition.Sketch;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.Piece;
import org.qderive.family.lattice.Step;
import org.qderive.formula.Formula;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.model.system.TransitionSystem;
import org.qderive.theory.lattice.Window.Cell;

/** A walk on a lattice: its lowest states if they lie in a plane, and otherwise one general state with its transitions. */
final class LatticeDiagram {
    /** A step from one cell to another, and the states and indices for which it leads there. */
    private record Move(Cell from, Step step, Cell to, Polyhedron polyhedron) {}

    private final Symbols symbols;
    private final Sketch sketch;
    private final Lattice lattice;
    private final TransitionSystem rules;
    private final Map<String, Affine> sizes;

    LatticeDiagram(Symbols symbols, Sketch sketch) {
        this.symbols = symbols;
        this.sketch = sketch;
        lattice = symbols.lattice();
        rules = lattice.rules();
        sizes = new SizeRanges(lattice).example();
    }

    Diagram draw() {
        int dimension = lattice.coordinates().size();
        if (dimension != 1 && (dimension != 2 || lattice.phases().size() > 1)) {
            return general();
        }
        List<Cell> cells = new Window(lattice, sizes).cells();
        List<Move> moves = reachableMoves(cells).stream()
                .filter(move -> move.from().isState() || move.to().isState())
                .toList();
        if (moves.isEmpty()) {
            return general();
        }
        Set<Cell> ends = new HashSet<>();
        moves.forEach(move -> ends.addAll(List.of(move.from(), move.to())));
        cells.stream().filter(ends::contains).forEach(this::node);
        Excerpt excerpt = new Excerpt(sketch);
        for (Move move : moves) {
            rates(move).forEach(rate -> excerpt.move(node(move.from()), node(move.to()), rate));
        }
        lattice.steps().forEach(step -> excerpt.expect(symbols.of(step.rate())));
        noteSizes();
        noteOmissions(moves);
        return excerpt.finish("The lowest states (" + String.join(", ", rules.variables()) + ")", rules.discrete());
    }

    /** The moves between different cells, by a search from the cell of the initial state. */
    private List<Move> reachableMoves(List<Cell> cells) {
        Map<String, Affine> origin = Affine.substitute(lattice.origin(), sizes);
        Map<Integer, List<Cell>> byPhase = cells.stream().collect(Collectors.groupingBy(Cell::phase));
        Deque<Cell> open = requireNonNull(byPhase.get(lattice.start())).stream()
                .filter(cell -> !cell.polyhedron().substitute(origin).isEmpty())
                .collect(Collectors.toCollection(ArrayDeque::new));
        Set<Cell> reached = new HashSet<>(open);
        List<Move> moves = new ArrayList<>();
        while (!open.isEmpty()) {
            Cell from = open.removeFirst();
            for (Step step : lattice.from(from.phase())) {
                Polyhedron applies =
                        from.polyhedron().and(step.rate().withIndex().substitute(sizes));
                Map<String, Affine> target = Affine.substitute(step.target(), sizes);
                for (Cell to : byPhase.getOrDefault(step.to(), List.of())) {
                    Polyhedron polyhedron = applies.and(to.polyhedron().substitute(target));
                    if (!to.equals(from) && !polyhedron.substitute(from.fixed()).isEmpty()) {
                        moves.add(new Move(from, step, to, polyhedron));
                        if (reached.add(to)) {
                            open.addLast(to);
                        }
                    }
                }
            }
        }
        return moves;
    }

    /** The rates that a move stands for. */
    private List<Formula> rates(Move move) {
        Formula rate = symbols.at(symbols.of(move.step().rate()), sizes);
        List<String> index =
                move.step().rate().span().map(Piece.Span::index).stream().toList();
        return move.from().isState() ? outOfState(move, rate, index) : outOfStrip(move, rate, index);
    }

    /** Of a family, the first member and the total of the others. */
    private List<Formula> outOfState(Move move, Formula rate, List<String> index) {
        Formula there = symbols.at(rate, move.from().fixed());
        if (index.isEmpty()) {
            return List.of(there);
        }
        Polyhedron members = move.polyhedron().substitute(move.from().fixed());
        String k = index.get(0);
        long first = members.cones().findFirst().orElseThrow().apex(k);
        Polyhedron others = members.and(Affine.of(k).plus(-first - 1));
        return Vectors.concat(
                List.of(symbols.at(there, Map.of(k, Affine.of(first)))),
                others.isEmpty() ? List.of() : sum(move, others, there, index));
    }

    /** The rate may depend on the state that is left. The members of a family add up only if they all lead to one state. */
    private List<Formula> outOfStrip(Move move, Formula rate, List<String> index) {
        boolean oneTarget =
                move.step().target().values().stream().allMatch(value -> Collections.disjoint(value.names(), index));
        Map<String, Affine> known = move.polyhedron()
                .pinned(oneTarget ? lattice.coordinates() : Vectors.concat(lattice.coordinates(), index));
        Formula there = symbols.at(rate, known);
        return oneTarget ? sum(move, move.polyhedron().substitute(known), there, index) : List.of(there);
    }

    private List<Formula> sum(Move move, Polyhedron polyhedron, Formula rate, List<String> index) {
        return symbols.sum(new Term(move.from().phase(), polyhedron, rate), index, ratio -> {})
                .map(Term::value)
                .toList();
    }

    private int node(Cell cell) {
        List<Integer> offsets = cell.place();
        Point place = new Point(offsets.get(0), offsets.size() > 1 ? offsets.get(1) : cell.phase());
        if (!cell.isState()) {
            return sketch.ellipsis(place);
        }
        List<Long> values = rules.inDeclaredOrder(
                name -> requireNonNull(cell.fixed().get(name)).constant(),
                rules.values().get(cell.phase()));
        return sketch.state(place, Sketch.figures(values));
    }

    private void noteSizes() {
        List<Box> values = new ArrayList<>();
        sizes.forEach((name, value) ->
                values.add(Box.related(sketch.set(Expr.name(name)), "=", sketch.set(Expr.of(value.constant())))));
        if (!values.isEmpty()) {
            sketch.note(Box.row(Box.text("For "), Box.series(values)));
        }
    }

    private void noteOmissions(List<Move> moves) {
        Set<Text> drawn = moves.stream().map(move -> move.step().place()).collect(Collectors.toSet());
        sketch.omit(rules.rules().stream()
                .filter(rule -> !drawn.contains(rule.place()))
                .toList());
    }

    private Diagram general() {
        return sketch.star(
                rules.variables(),
                rules.rules(),
                "A general state, and the " + (rules.discrete() ? "probabilities" : "rates")
                        + " of the transitions out of it. A move out of range does not happen.");
    }
}
