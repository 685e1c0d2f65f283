package org.qderive.theory.lattice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qderive.family.lattice.Lattice;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Cone;
import org.qderive.math.lattice.Polyhedron;

/** Divides the states of a lattice, for given sizes, into finitely many cells: the lowest one by one, and the others in strips. */
record Window(Lattice lattice, Map<String, Affine> sizes) {
    /** How many values of a coordinate are told apart on a line, and in a plane. */
    private static final int ON_A_LINE = 5;

    private static final int IN_A_PLANE = 3;

    /** Fewer on a line with resets or families of jumps, where a state may have an arrow to every other. */
    private static final int WITH_LONG_JUMPS = 3;

    /** A coordinate that has at most so many more values is shown whole. */
    private static final int SPARE = 1;

    /**
     * One state, or a strip of states that are left out.
     *
     * @param place for each coordinate, how far it lies above its least value; in a strip, at least
     * @param fixed the coordinates that have one value in the cell
     */
    record Cell(int phase, Polyhedron polyhedron, List<Integer> place, Map<String, Affine> fixed) {
        boolean isState() {
            return fixed.size() == place.size();
        }

        private Cell at(String coordinate, long least, int offset) {
            Map<String, Affine> more = new LinkedHashMap<>(fixed);
            more.put(coordinate, Affine.of(least + offset));
            Polyhedron part = polyhedron.andZero(Affine.of(coordinate).plus(-least - offset));
            return new Cell(phase, part, Vectors.concat(place, List.of(offset)), more);
        }

        private Cell from(String coordinate, long least, int offset) {
            Polyhedron part = polyhedron.and(Affine.of(coordinate).plus(-least - offset));
            return new Cell(phase, part, Vectors.concat(place, List.of(offset)), fixed);
        }
    }

    List<Cell> cells() {
        List<Polyhedron> polyhedra = Vectors.map(lattice.phases(), polyhedron -> polyhedron.substitute(sizes));
        List<Cell> cells =
                Vectors.of(polyhedra.size(), phase -> new Cell(phase, polyhedra.get(phase), List.of(), Map.of()));
        for (String coordinate : lattice.coordinates()) {
            long least = least(coordinate, polyhedra);
            int width = width(Affine.of(coordinate).plus(-least), polyhedra);
            List<Cell> parts = new ArrayList<>();
            for (Cell cell : cells) {
                parts.addAll(Vectors.of(width, offset -> cell.at(coordinate, least, offset)));
                parts.add(cell.from(coordinate, least, width));
            }
            cells = parts.stream().filter(cell -> !cell.polyhedron().isEmpty()).toList();
        }
        return cells;
    }

    /** A polyhedron with a high bound has very many cones, so this asks only for one at a time that lies lower. */
    private static long least(String coordinate, List<Polyhedron> polyhedra) {
        long least = Long.MAX_VALUE;
        for (Polyhedron polyhedron : polyhedra) {
            Optional<Cone> lower = polyhedron.cones().findFirst();
            while (lower.isPresent()) {
                least = Math.min(least, lower.get().apex(coordinate));
                lower = polyhedron
                        .and(Affine.of(least - 1).minus(Affine.of(coordinate)))
                        .cones()
                        .findFirst();
            }
        }
        return least;
    }

    /** How many values of a form that runs from 0 up get cells of their own. */
    private int width(Affine offset, List<Polyhedron> polyhedra) {
        boolean longJumps = lattice.hasLongJumps()
                || lattice.rules().rules().stream()
                        .anyMatch(rule -> rule.family().isPresent());
        int usual = lattice.coordinates().size() > 1 ? IN_A_PLANE : longJumps ? WITH_LONG_JUMPS : ON_A_LINE;
        boolean endsSoon = polyhedra.stream()
                .allMatch(polyhedron ->
                        polyhedron.and(offset.plus(-usual - SPARE)).isEmpty());
        return endsSoon ? usual + SPARE : usual;
    }
}
