package org.qderive.theory.lattice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.family.lattice.Lattice;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.linear.Equations;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Multinomial;
import org.qderive.math.lattice.Zone;

/**
 * The identities E[Qf] = 0, for f a monomial in one phase. They are linear equations in the means of monomials over regions, and
 * often fix a mean although the law is unknown.
 */
final class Moments {

    /** A function, and its mean drift in the unknowns. */
    record Identity(Part function, Formula drift) {}

    private final Symbols symbols;
    private final FormulaField field;
    private final Unknowns unknowns;
    private final List<Identity> identities;
    private final Equations equations;

    /**
     * The identities up to an order.
     *
     * @param local whether each slice at a boundary has monomials of its own too
     * @param asked functions whose means will be wanted
     */
    Moments(Symbols symbols, int order, boolean local, List<Part> asked) {
        this.symbols = symbols;
        field = symbols.field();
        Lattice lattice = symbols.lattice();
        int phases = lattice.phases().size();
        List<Part> tests = new ArrayList<>();
        for (int phase = 0; phase < phases; phase++) {
            tests.addAll(monomials(phase, Zone.ALL, lattice.coordinates(), order));
        }
        for (int phase = 0; phase < phases && local; phase++) {
            for (Zone slice : Unknowns.cut(lattice, asked, phase)) {
                List<String> free = lattice.coordinates().stream()
                        .filter(name -> !slice.pinned(lattice.coordinates()).containsKey(name))
                        .toList();
                tests.addAll(
                        free.size() < lattice.coordinates().size()
                                ? monomials(phase, slice, free, order - 1)
                                : List.of());
            }
        }
        tests.sort(Comparator.comparingInt(test -> test.value().numerator().totalDegree()));
        List<List<Part>> drifts = Vectors.map(tests, symbols::drift);
        List<Part> all = Stream.concat(asked.stream(), drifts.stream().flatMap(List::stream))
                .toList();
        unknowns = new Unknowns(symbols, Vectors.of(phases, phase -> Unknowns.cut(lattice, all, phase)), Map.of());
        equations = unknowns.equations();
        identities = Vectors.of(tests.size(), k -> new Identity(tests.get(k), mean(drifts.get(k))));
        equations.add(field.subtract(
                mean(Vectors.of(phases, phase -> new Part(phase, Zone.ALL, field.one()))), field.one()));
        identities.forEach(identity -> equations.add(identity.drift));
    }

    private List<Part> monomials(int phase, Zone zone, List<String> names, int order) {
        return Vectors.map(
                Multinomial.monomials(names, order), monomial -> new Part(phase, zone, symbols.monomial(monomial)));
    }

    List<Zone> regions(int phase) {
        return unknowns.regions(phase);
    }

    List<Identity> identities() {
        return identities;
    }

    Equations equations() {
        return equations;
    }

    Optional<Unknowns.Unknown> meaning(Atom atom) {
        return unknowns.meaning(atom);
    }

    /** The mean of some parts, in the unknowns. Their zones must be among those that cut the regions. */
    Formula mean(List<Part> parts) {
        return unknowns.mean(parts);
    }
}
