package org.qderive;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Small random rules, each with a letter of its own for its rate, against their diagrams. */
class DiagramProperties {
    private static final int ENDLESS = Integer.MAX_VALUE;

    /** How high the search for reachable states goes. */
    private static final int HORIZON = 16;

    private record State(int n, int j) {
        String label() {
            return n + "," + j;
        }
    }

    private record Bound(String written, int value) {}

    private record Guard(String written, Predicate<State> holds) {}

    /** The new value of a variable: a multiple of the old one, plus a constant. */
    private record Change(int factor, int constant) {
        int of(int value) {
            return factor * value + constant;
        }

        String written(String name) {
            return factor == 0 ? "" + constant : name + (constant < 0 ? " - " : " + ") + Math.abs(constant);
        }
    }

    private record Rule(String rate, Guard guard, Change n, Change j) {
        String written() {
            return "{rate: %s, when: %s, set: {n: %s, j: %s}}"
                    .formatted(rate, guard.written, n.written("n"), j.written("j"));
        }
    }

    private record Move(String rate, State to) {}

    private record Model(Bound n, Bound j, List<Rule> rules) {
        String written() {
            return "{kind: rules, variables: {n: 0..%s, j: 0..%s}, transitions: [%s]}"
                    .formatted(
                            n.written,
                            j.written,
                            rules.stream().map(Rule::written).collect(joining(", ")));
        }

        List<Move> movesFrom(State from) {
            List<Move> moves = new ArrayList<>();
            for (Rule rule : rules) {
                State to = new State(rule.n.of(from.n), rule.j.of(from.j));
                boolean inRange = to.n >= 0 && to.n <= n.value && to.j >= 0 && to.j <= j.value;
                if (rule.guard.holds.test(from) && inRange && !to.equals(from)) {
                    moves.add(new Move(rule.rate, to));
                }
            }
            return moves;
        }

        Set<State> reachable() {
            List<State> open = new ArrayList<>(List.of(new State(0, 0)));
            Set<State> found = new LinkedHashSet<>(open);
            while (!open.isEmpty()) {
                for (Move move : movesFrom(open.remove(open.size() - 1))) {
                    if (Math.max(move.to.n, move.to.j) <= HORIZON && found.add(move.to)) {
                        open.add(move.to);
                    }
                }
            }
            return found;
        }
    }

    private static final Bound NONE = new Bound("inf", ENDLESS);
    private static final List<Bound> BOUNDS_OF_N = List.of(NONE, NONE, NONE, new Bound("3", 3));

    /** A diagram takes 3 for a size that is a symbol. */
    private static final List<Bound> BOUNDS_OF_J =
            List.of(new Bound("1", 1), new Bound("1", 1), NONE, new Bound("N", 3));

    private static final Guard ALWAYS = new Guard("n >= 0", state -> true);
    private static final List<Guard> GUARDS = List.of(
            ALWAYS,
            ALWAYS,
            new Guard("j == 0", state -> state.j == 0),
            new Guard("n > 1", state -> state.n > 1),
            new Guard("n == 5", state -> state.n == 5),
            new Guard("n > 9", state -> state.n > 9));

    private static final Change SAME = new Change(1, 0);
    private static final Change UP = new Change(1, 1);
    private static final Change DOWN = new Change(1, -1);
    private static final List<Change> CHANGES_OF_N =
            List.of(SAME, SAME, UP, DOWN, DOWN, new Change(1, 3), new Change(1, -2), new Change(0, 0));
    private static final List<Change> CHANGES_OF_J = List.of(SAME, SAME, UP, DOWN, new Change(0, 0));

    private static <T> T any(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static Model model(Random random) {
        List<Rule> rules = new ArrayList<>(List.of(new Rule("A", ALWAYS, UP, SAME)));
        for (String rate : List.of("B", "C", "D")) {
            rules.add(new Rule(rate, any(GUARDS, random), any(CHANGES_OF_N, random), any(CHANGES_OF_J, random)));
        }
        return new Model(any(BOUNDS_OF_N, random), any(BOUNDS_OF_J, random), rules);
    }

    @Property(tries = 60, shrinking = ShrinkingMode.OFF, seed = "1")
    void aDiagramShowsEveryRuleAndEveryMoveOfItsStates(@ForAll Random random) {
        Model model = model(random);
        Graph graph = Graph.of(Qderive.parse(model.written()));
        List<String> drawn = new ArrayList<>();
        for (Graph.Arrow arrow : graph.arrows()) {
            for (String rate : arrow.label().split(", | \\+ ", -1)) {
                drawn.add(arrow.from() + " " + rate + " " + arrow.to());
            }
        }

        for (Rule rule : model.rules) {
            boolean hasArrow = drawn.stream().anyMatch(move -> move.contains(rule.rate));
            assertThat(graph.notes().contains(rule.rate + " ("))
                    .as("whether a note names %s in %s", rule.rate, model.written())
                    .isEqualTo(!hasArrow);
        }
        for (State state : model.reachable()) {
            String from = node(state, graph);
            List<String> moves = model.movesFrom(state).stream()
                    .map(move -> from + " " + move.rate + " " + node(move.to, graph))
                    .filter(move -> !(move.startsWith(Graph.DOTS) && move.endsWith(Graph.DOTS)))
                    .toList();
            if (from.equals(Graph.DOTS)) {
                assertThat(moves).as(model.written()).isSubsetOf(drawn);
            } else {
                assertThat(drawn)
                        .as(model.written())
                        .filteredOn(move -> move.startsWith(from + " "))
                        .containsExactlyInAnyOrderElementsOf(moves);
            }
        }
    }

    private static String node(State state, Graph graph) {
        return graph.nodes().contains(state.label()) ? state.label() : Graph.DOTS;
    }
}
