package org.qderive.theory.lattice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.family.lattice.Lattice;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.linear.Equations;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.MultivariatePolynomial;
import org.qderive.math.lattice.Polyhedron;

/**
 * The identities E[Qf] = 0, for f a monomial in one phase. They are linear equations in the means of monomials over regions, and
 * often fix a mean although the distribution is unknown.
 */
final class Moments {

    /** Which functions give identities. */
    enum Scope {
        /** The monomials in each phase. */
        PHASES,
        /** Those, and the monomials on each slice at a boundary. */
        BOUNDARIES
    }

    /** A function, and its mean drift in the unknowns. */
    record Identity(Term function, Formula drift) {}

    private final Symbols symbols;
    private final FormulaField field;
    private final Unknowns unknowns;
    private final List<Identity> identities;
    private final Equations equations;

    /**
     * The identities up to an order.
     *
     *
     * @param asked functions whose means will be wanted
     */
    Moments(Symbols symbols, int order, Scope scope, List<Term> asked) {
        this.symbols = symbols;
        field = symbols.field();
        Lattice lattice = symbols.lattice();
        int phases = lattice.phases().size();
        List<Term> tests = new ArrayList<>();
        for (int phase = 0; phase < phases; phase++) {
            tests.addAll(monomials(phase, Polyhedron.ALL, lattice.coordinates(), order));
        }
        for (int phase = 0; phase < phases && scope == Scope.BOUNDARIES; phase++) {
            for (Polyhedron slice : Unknowns.cut(lattice, asked, phase)) {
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
        List<List<Term>> drifts = Vectors.map(tests, symbols::drift);
        List<Term> all = Stream.concat(asked.stream(), drifts.stream().flatMap(List::stream))
                .toList();
        unknowns = new Unknowns(symbols, Vectors.of(phases, phase -> Unknowns.cut(lattice, all, phase)), Map.of());
        equations = unknowns.equations();
        identities = Vectors.of(tests.size(), k -> new Identity(tests.get(k), mean(drifts.get(k))));
        equations.add(field.subtract(
                mean(Vectors.of(phases, phase -> new Term(phase, Polyhedron.ALL, field.one()))), field.one()));
        identities.forEach(identity -> equations.add(identity.drift));
    }

    /** How some terms cut the states of a lattice further. Terms that cut them alike are served by the same identities. */
    static Set<Map.Entry<Integer, Polyhedron>> cutsOf(Lattice lattice, List<Term> terms) {
        return terms.stream()
                .filter(term -> !term.polyhedron().equals(lattice.phases().get(term.phase())))
                .map(term -> Map.entry(term.phase(), term.polyhedron()))
                .collect(Collectors.toSet());
    }

    private List<Term> monomials(int phase, Polyhedron polyhedron, List<String> names, int order) {
        return Vectors.map(
                MultivariatePolynomial.monomials(names, order),
                monomial -> new Term(phase, polyhedron, symbols.monomial(monomial)));
    }

    List<Polyhedron> regions(int phase) {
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

    /** The mean of some parts, in the unknowns. Their polyhedra must be among those that cut the regions. */
    Formula mean(List<Term> parts) {
        return unknowns.mean(parts);
    }
}
