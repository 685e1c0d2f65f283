package org.qderive.theory.lattice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.qderive.formula.Formula;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.math.number.Sign;

/** A formula by cases, with as few tests as a greedy choice finds. */
record CaseTree(Symbols symbols, List<String> names, List<Case> cases) {
    /** A polyhedron, and the formulas that are right in it, the most general first. */
    record Case(Polyhedron polyhedron, List<Formula> serving) {}

    /** A thin case may take the formula of a wider one. */
    static CaseTree of(List<Term> widestFirst, List<String> names, Symbols symbols, Predicate<Formula> isZero) {
        List<Formula> formulas =
                widestFirst.stream().map(Term::value).distinct().toList();
        return new CaseTree(
                symbols,
                names,
                Vectors.map(
                        widestFirst,
                        part -> new Case(
                                part.polyhedron(),
                                formulas.stream()
                                        .filter(formula -> isZero.test(symbols.at(
                                                symbols.field().subtract(formula, part.value()),
                                                part.polyhedron().pinned(names))))
                                        .toList())));
    }

    /** Some formulas, of which one serves for each case in a polyhedron. */
    private List<Formula> needed(Polyhedron space) {
        List<Formula> needed = new ArrayList<>();
        cases.stream()
                .filter(own -> !own.polyhedron.and(space).isEmpty())
                .sorted(Comparator.comparingInt(own -> own.serving.size()))
                .filter(own -> Collections.disjoint(own.serving, needed))
                .forEachOrdered(own -> needed.add(own.serving.get(0)));
        return needed;
    }

    Formula within(Polyhedron space) {
        List<Formula> needed = needed(space);
        if (needed.size() == 1) {
            return symbols.at(needed.get(0), space.pinned(names));
        }
        Affine test = cases.stream()
                .flatMap(own -> own.polyhedron.bounds().stream())
                .distinct()
                .filter(bound -> !space.and(bound).isEmpty() && !space.implies(bound))
                .min(Comparator.comparingInt(bound -> needed(space.and(bound)).size()
                        + needed(space.and(bound.denial())).size()))
                .orElseThrow();
        return symbols.field()
                .select(
                        symbols.of(test),
                        Sign.NON_NEGATIVE,
                        () -> within(space.and(test)),
                        () -> within(space.and(test.denial())));
    }
}
