package org.qderive.theory.lattice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qderive.family.lattice.Lattice;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.linear.Equations;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.math.number.Sign;

/** A symbol for the mean of each function over each region, so that the mean of any parts is a linear form. */
final class Unknowns {
    /** A polyhedron that is thinner than this is taken slice by slice. */
    static final int THIN = 24;

    /** The mean of a function over one region of one phase, in the coordinates that the region leaves free. */
    record Unknown(int phase, Polyhedron region, Formula function) {}

    private final Symbols symbols;
    private final FormulaField field;
    private final List<List<Polyhedron>> regions;
    private final Map<String, Affine> fixed;
    private final Map<Unknown, Atom> atoms = new LinkedHashMap<>();
    private final Map<Atom, Unknown> meanings = new HashMap<>();

    /**
     * Unknowns for some regions.
     *
     * @param regions for each phase
     * @param fixed names that have one value in them all
     */
    Unknowns(Symbols symbols, List<List<Polyhedron>> regions, Map<String, Affine> fixed) {
        this.symbols = symbols;
        this.regions = regions;
        this.fixed = fixed;
        field = symbols.field();
    }

    /** The regions of a phase that lie inside or outside the polyhedron of each step and each of some parts. */
    static List<Polyhedron> cut(Lattice lattice, List<Term> parts, int phase) {
        return lattice
                .regions(
                        phase,
                        parts.stream()
                                .filter(part -> part.phase() == phase)
                                .map(Term::polyhedron)
                                .distinct()
                                .toList())
                .stream()
                .flatMap(region -> region.slices(lattice.coordinates(), THIN))
                .toList();
    }

    List<Polyhedron> regions(int phase) {
        return regions.get(phase);
    }

    /** No equations yet, in these unknowns. */
    Equations equations() {
        return new Equations(field, meanings::containsKey, field.relations()::reduce);
    }

    Optional<Unknown> meaning(Atom atom) {
        return Optional.ofNullable(meanings.get(atom));
    }

    /** The mean of some parts. Their polyhedra must be among those that cut the regions. */
    Formula mean(List<Term> parts) {
        List<Formula> terms = new ArrayList<>();
        for (int phase = 0; phase < regions.size(); phase++) {
            for (Polyhedron region : regions.get(phase)) {
                Formula value = symbols.total(parts, phase, region);
                Formula there = field.isZero(value)
                        ? value
                        : symbols.at(
                                symbols.at(
                                        value, region.pinned(symbols.lattice().coordinates())),
                                fixed);
                for (Map.Entry<Formula, Formula> mode : symbols.modes(there).entrySet()) {
                    terms.add(field.multiply(mode.getValue(), unknown(new Unknown(phase, region, mode.getKey()))));
                }
            }
        }
        return field.sum(terms);
    }

    /** The mean of parts that are single states, which need no regions. Each must exist for all the values in a range, or for none. */
    Formula meanOfPoints(List<Term> parts, Polyhedron range) {
        return field.sum(parts.stream()
                .filter(part -> !part.polyhedron().and(range).isEmpty())
                .map(part -> {
                    Map<String, Affine> point = Affine.substitute(
                            part.polyhedron().pinned(symbols.lattice().coordinates()), fixed);
                    Polyhedron state = symbols.lattice().coordinates().stream()
                            .map(name -> requireNonNull(point.get(name)).minus(Affine.of(name)))
                            .reduce(Polyhedron.ALL, Polyhedron::andZero, Polyhedron::and);
                    return field.multiply(
                            symbols.at(symbols.at(part.value(), point), fixed),
                            unknown(new Unknown(part.phase(), state, field.one())));
                })
                .toList());
    }

    private Formula unknown(Unknown meaning) {
        Atom atom =
                atoms.computeIfAbsent(meaning, key -> field.fresh("#mean" + atoms.size(), Sign.NON_NEGATIVE, false));
        meanings.put(atom, meaning);
        return Formula.of(atom);
    }
}
