package org.qderive.theory.lattice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.exposition.OwnLetters;
import org.qderive.family.lattice.Lattice;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.math.number.Sign;

/** Regions, probabilities and linear forms of a walk, in its model's own letters. */
record Phrases(Symbols symbols, OwnLetters letters) {
    private Lattice lattice() {
        return symbols.lattice();
    }

    Expr write(Affine form) {
        return symbols.field().write(symbols.of(form));
    }

    /** The probability of a state. A coordinate that is not given stands for itself. */
    Expr probability(int phase, Map<String, Affine> coordinates) {
        return letters.probability(name -> write(Affine.of(name).substitute(coordinates)), letters.phase(phase));
    }

    /** What a polyhedron asks of the coordinates that it leaves free, beyond what holds in a larger one. */
    List<Expr> range(Polyhedron polyhedron, Polyhedron space) {
        List<Affine> bounds = new ArrayList<>(polyhedron
                .substitute(polyhedron.pinned(lattice().coordinates()))
                .boundsWithin(space));
        List<Expr> conditions = new ArrayList<>();
        for (String name : lattice().coordinates()) {
            for (int side : new int[] {1, -1}) {
                for (Affine bound :
                        bounds.stream().filter(own -> own.slope(name) == side).toList()) {
                    Expr end = write(bound.solvedFor(name).orElseThrow());
                    boolean both = side > 0 && bounds.stream().anyMatch(other -> other.slope(name) == -1);
                    conditions.add(
                            side < 0
                                    ? Expr.of(Operator.LESS_OR_EQUAL, Expr.name(name), end)
                                    : both
                                            ? Expr.of(Operator.LESS_OR_EQUAL, end, Expr.name(name))
                                            : Expr.of(Operator.GREATER_OR_EQUAL, Expr.name(name), end));
                    bounds.remove(bound);
                }
            }
        }
        bounds.forEach(bound -> conditions.add(
                symbols.field().write(new Condition(symbols.of(bound).numerator(), Sign.NON_NEGATIVE))));
        return conditions;
    }

    /** That the state has one phase. */
    List<Expr> inPhase(int phase) {
        return Vectors.of(
                lattice().rules().bounded().size(),
                k -> Expr.of(
                        Operator.EQUAL,
                        letters.anyPhase().get(k),
                        letters.phase(phase).get(k)));
    }

    /** That the state lies in a polyhedron of a phase. */
    List<Expr> event(int phase, Polyhedron polyhedron) {
        Polyhedron space = lattice().phases().get(phase);
        Stream<Expr> fixed = polyhedron.pinned(lattice().coordinates()).entrySet().stream()
                .map(value -> Expr.of(Operator.EQUAL, Expr.name(value.getKey()), write(value.getValue())));
        return Stream.of(fixed, range(polyhedron, space).stream(), inPhase(phase).stream())
                .flatMap(Function.identity())
                .toList();
    }

    /** That a sum of terms with coefficients is zero, with no minus in front of any term. */
    Expr vanishing(Map<Expr, Formula> terms) {
        Map<Boolean, List<Expr>> sides = terms.entrySet().stream()
                .filter(term -> !symbols.field().isZero(term.getValue()))
                .map(term -> Phrasing.times(symbols.field().write(term.getValue()), term.getKey()))
                .collect(Collectors.partitioningBy(term -> term.is(Operator.NEGATE)));
        List<Expr> positive = requireNonNull(sides.get(false));
        List<Expr> negative = Vectors.map(requireNonNull(sides.get(true)), Expr::negated);
        return Expr.of(
                Operator.EQUAL,
                Expr.sum(positive.isEmpty() ? negative : positive),
                Expr.sum(positive.isEmpty() ? positive : negative));
    }
}
