package org.qderive.math.lattice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.failure.TooLargeException;
import org.qderive.math.algebra.Vectors;

/**
 * The points that some names take as their parameters run from 0 up, each point once. A polynomial whose coefficients in the
 * parameters are not negative is not negative on the cone.
 *
 * @param point each name in the parameters, which have the names of the coordinates that they began as
 */
public record Cone(Map<String, Affine> point) {
    private static final int STEP_LIMIT = 200_000;

    /** A cone, and the bounds in its parameters that are yet to be met. */
    private record Task(Map<String, Affine> point, List<Affine> open) {
        Task with(String parameter, Affine value) {
            Map<String, Affine> change = Map.of(parameter, value);
            return new Task(
                    Affine.substitute(point, change),
                    Vectors.map(open, bound -> bound.substitute(change).tightened()));
        }
    }

    /** The parameters that the points depend on. */
    public Set<String> parameters() {
        return point.values().stream()
                .flatMap(form -> form.names().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The value of a name where every parameter is 0. */
    public long apex(String name) {
        return requireNonNull(point.get(name)).constant();
    }

    /** Elliott's reduction (1903): split on which of two parameters is the greater, until each bound has slopes of one sign. */
    static Stream<Cone> partition(Polyhedron polyhedron) {
        Map<String, Affine> identity = new TreeMap<>();
        polyhedron.names().forEach(name -> identity.put(name, Affine.of(name)));
        List<Task> starts = List.of(new Task(identity, polyhedron.bounds()));
        for (String name : polyhedron.names()) {
            Affine parameter = Affine.of(name);
            List<Affine> rays = polyhedron.bounds().stream()
                    .filter(bound -> bound.slopes().equals(parameter.slopes()))
                    .findFirst()
                    .map(least -> List.of(parameter.plus(-least.constant())))
                    .orElse(List.of(parameter, parameter.denial()));
            starts = starts.stream()
                    .flatMap(start -> rays.stream().map(ray -> start.with(name, ray)))
                    .toList();
        }
        Deque<Task> tasks = new ArrayDeque<>(starts);
        int[] steps = {0};
        return Stream.generate(() -> next(tasks, steps))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow);
    }

    private static Optional<Cone> next(Deque<Task> tasks, int[] steps) {
        while (!tasks.isEmpty()) {
            if (++steps[0] > STEP_LIMIT) {
                throw new TooLargeException("the guards cut the states into more than the limit of " + STEP_LIMIT
                        + " pieces. Lower their thresholds");
            }
            Task task = tasks.removeFirst();
            List<Affine> open = task.open.stream()
                    .filter(bound -> bound.constant() < 0 || has(bound, -1))
                    .toList();
            if (open.isEmpty()) {
                return Optional.of(new Cone(task.point));
            }
            if (open.stream().noneMatch(bound -> bound.constant() < 0 && !has(bound, 1))) {
                List<Task> parts = split(
                        new Task(task.point, open),
                        Collections.min(
                                open,
                                Comparator.comparing((Affine bound) ->
                                                has(bound, -1) || bound.slopes().size() > 1)
                                        .thenComparing(bound -> !has(bound, 1))));
                for (int k = parts.size() - 1; k >= 0; k--) {
                    tasks.addFirst(parts.get(k));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean has(Affine bound, int sign) {
        return bound.slopes().values().stream().anyMatch(slope -> Long.signum(slope) == sign);
    }

    private static List<Task> split(Task task, Affine bound) {
        String up = Collections.max(bound.slopes().entrySet(), Map.Entry.comparingByValue())
                .getKey();
        String down = Collections.min(bound.slopes().entrySet(), Map.Entry.comparingByValue())
                .getKey();
        if (has(bound, 1) && has(bound, -1)) {
            return List.of(
                    task.with(up, Affine.of(up).plus(1, Affine.of(down))),
                    task.with(down, Affine.of(down).plus(1, Affine.of(up)).plus(1)));
        }
        return bound.slopes().equals(Map.of(up, 1L))
                ? List.of(task.with(up, Affine.of(up).plus(-bound.constant())))
                : List.of(
                        task.with(up, Affine.of(0)), task.with(up, Affine.of(up).plus(1)));
    }
}
