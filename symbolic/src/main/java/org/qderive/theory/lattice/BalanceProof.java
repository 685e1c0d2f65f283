package org.qderive.theory.lattice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.family.lattice.Lattice;
import org.qderive.formula.Atom;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Terms;
import org.qderive.formula.linear.Equations;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.MultivariatePolynomial;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.math.number.Sign;
import org.qderive.study.Question;
import org.qderive.study.Study;

/**
 * Proves from the rates alone that a function of the state has the mean 0, by writing it as a combination of drifts Qg. For the
 * indicator of a state that is its balance equation, and for z^n in one phase an equation between generating functions.
 */
public final class BalanceProof {
    /**
     * The values of the whole letters for which the function is not plainly zero, by whether the proof succeeds.
     *
     * @param wide the conditions of those ranges in which it does, and that hold more than one point
     */
    public record Outcome(boolean everywhere, List<Expr> wide) {}

    public static final Outcome NOWHERE = new Outcome(false, List.of());

    /** The most polyhedra by which the states of a phase are cut. */
    private static final int ZONE_LIMIT = 60;

    private final Symbols symbols;
    private final FormulaField field;
    private final Lattice lattice;
    private final Set<Formula> small;
    private final boolean finiteMoments;

    /**
     * A prover for one question.
     *
     * @param small the free names that lie between 0 and 1
     * @param finiteMoments whether every moment of the steady state may be taken to be finite
     */
    public BalanceProof(Study study, Lattice lattice, Question question, Set<String> small, boolean finiteMoments) {
        field = study.field();
        symbols = new Symbols(field, lattice, study.exact(question));
        this.lattice = lattice;
        this.small = small.stream().map(symbols::of).collect(Collectors.toSet());
        this.finiteMoments = finiteMoments;
    }

    /** Whether the mean of the sum of some functions is zero in every steady state. */
    public Outcome inSteadyState(List<Expr> functions) {
        List<Term> asked = parts(functions);
        List<Term> own = asked.stream()
                .filter(this::isPoint)
                .map(part -> new Term(part.phase(), only(part.polyhedron().pinned(lattice.coordinates())), field.one()))
                .distinct()
                .toList();
        boolean pointwise = asked.stream().allMatch(this::isPoint);
        Outcome first = pointwise ? prove(asked, own) : NOWHERE;
        Outcome second = first.everywhere || (pointwise && lattice.coordinates().size() > 1)
                ? first
                : prove(
                        asked,
                        Stream.concat(ofPoints(asked), ofPowers(asked))
                                .distinct()
                                .toList());
        return second.equals(NOWHERE) ? first : second;
    }

    /** Whether at every time the mean of some functions and the derivatives of the means of others add up to zero. */
    public Outcome inTime(List<Expr> functions, List<Expr> differentiated) {
        List<Term> changing = parts(differentiated);
        return changing.stream()
                        .allMatch(part -> !isEndless(part.polyhedron())
                                || symbols.modes(part.value()).keySet().stream()
                                        .allMatch(mode -> isTame(part.polyhedron(), mode)))
                ? prove(
                        Stream.concat(
                                        parts(functions).stream(),
                                        changing.stream().flatMap(part -> symbols.drift(unconfined(part)).stream()))
                                .toList(),
                        List.of())
                : NOWHERE;
    }

    /** A part without the bounds that every state of its phase meets. */
    private Term unconfined(Term part) {
        return new Term(
                part.phase(),
                new Polyhedron(part.polyhedron().boundsWithin(lattice.phases().get(part.phase()))),
                part.value());
    }

    private List<Term> parts(List<Expr> functions) {
        return functions.stream()
                .flatMap(function -> lattice.pieces(function, symbols.names()).stream())
                .map(symbols::part)
                .toList();
    }

    private Stream<Term> inEachPhase(Polyhedron polyhedron, Formula value) {
        return IntStream.range(0, lattice.phases().size()).mapToObj(phase -> new Term(phase, polyhedron, value));
    }

    /** The indicators of the states that are named, and on a line those of all the states up to one. */
    private Stream<Term> ofPoints(List<Term> asked) {
        List<String> names = lattice.coordinates();
        return asked.stream()
                .flatMap(part -> part.polyhedron().slices(names, Unknowns.THIN))
                .map(polyhedron -> polyhedron.pinned(names))
                .filter(point -> point.size() == names.size())
                .distinct()
                .flatMap(point -> {
                    List<Affine> gaps = Vectors.map(
                            names, name -> requireNonNull(point.get(name)).minus(Affine.of(name)));
                    return Stream.concat(
                            Stream.of(gaps.stream().reduce(Polyhedron.ALL, Polyhedron::andZero, Polyhedron::and)),
                            gaps.stream().filter(gap -> gaps.size() == 1).map(Polyhedron.ALL::and));
                })
                .flatMap(polyhedron -> inEachPhase(polyhedron, field.one()));
    }

    /** Where a function has a sum over all states: its powers times monomials, in each phase and on each edge. */
    private Stream<Term> ofPowers(List<Term> asked) {
        List<Formula> modes = asked.stream()
                .filter(part -> isEndless(part.polyhedron()))
                .flatMap(part -> symbols.modes(part.value()).keySet().stream())
                .distinct()
                .toList();
        int order = 1
                + modes.stream()
                        .mapToInt(mode -> lattice.coordinates().stream()
                                .mapToInt(
                                        name -> mode.numerator().terms().get(0).power(symbols.atom(name)))
                                .sum())
                        .max()
                        .orElse(0);
        Stream<Polyhedron> edges = IntStream.range(0, lattice.phases().size())
                .boxed()
                .flatMap(phase -> Unknowns.cut(lattice, asked, phase).stream())
                .map(region -> region.pinned(lattice.coordinates()))
                .map(BalanceProof::only);
        List<Formula> tests = modes.stream()
                .map(this::powersIn)
                .distinct()
                .flatMap(power ->
                        MultivariatePolynomial.monomials(
                                        lattice.coordinates(), power.equals(field.one()) ? order : order - 1)
                                .stream()
                                .map(monomial -> field.multiply(power, symbols.monomial(monomial))))
                .toList();
        boolean moments = lattice.coordinates().size() > 1
                && modes.stream().map(this::powersIn).allMatch(field.one()::equals);
        return Stream.concat(Stream.of(Polyhedron.ALL), moments ? Stream.of() : edges)
                .distinct()
                .flatMap(polyhedron -> tests.stream()
                        .map(test -> symbols.at(test, polyhedron.pinned(lattice.coordinates())))
                        .map(test -> symbols.dependsOnState(test) ? test : field.one())
                        .filter(test ->
                                symbols.modes(test).keySet().stream().allMatch(mode -> isTame(polyhedron, mode)))
                        .flatMap(test -> inEachPhase(polyhedron, test)));
    }

    private boolean isEndless(Polyhedron polyhedron) {
        return lattice.coordinates().stream()
                .anyMatch(name -> !polyhedron.pinned(lattice.coordinates()).containsKey(name)
                        && lattice.isEndless(name)
                        && !isCapped(polyhedron, name));
    }

    private boolean isCapped(Polyhedron polyhedron, String name) {
        return polyhedron.bounds().stream()
                .anyMatch(bound -> bound.slope(name) < 0
                        && lattice.coordinates().stream().allMatch(other -> bound.slope(other) <= 0));
    }

    /** A product of coordinates and powers, without the coordinates. */
    private Formula powersIn(Formula mode) {
        return mode.atoms().stream()
                .filter(Atom::isWholeSymbol)
                .reduce(
                        mode,
                        (rest, atom) -> field.substitute(rest, Map.of(atom, field.one())),
                        (first, second) -> second);
    }

    /** Whether the flows that a function weights have finite sums: it falls geometrically, or it and the rates are bounded. */
    private boolean isTame(Polyhedron polyhedron, Formula mode) {
        Formula powers = powersIn(mode);
        return lattice.coordinates().stream().allMatch(name -> {
            Formula ratio =
                    field.divide(symbols.at(powers, Map.of(name, Affine.of(name).plus(1))), powers);
            return !lattice.isEndless(name)
                    || isCapped(polyhedron, name)
                    || small.contains(ratio)
                    || (ratio.equals(field.one())
                            && (finiteMoments
                                    || (!mode.symbols().contains(symbols.atom(name))
                                            && lattice.steps().stream()
                                                    .noneMatch(step -> step.rate()
                                                            .value()
                                                            .freeNames()
                                                            .contains(name)))));
        });
    }

    /** The letters are cut into ranges, in each of which the same regions hold states. */
    private Outcome prove(List<Term> asked, List<Term> tests) {
        List<List<Term>> drifts = Vectors.map(tests, symbols::drift);
        List<Term> all = Stream.concat(asked.stream(), drifts.stream().flatMap(List::stream))
                .toList();
        boolean pointwise = all.stream().allMatch(this::isPoint);
        if (!pointwise
                && all.stream()
                        .collect(Collectors.groupingBy(
                                Term::phase, Collectors.mapping(Term::polyhedron, Collectors.toSet())))
                        .values()
                        .stream()
                        .anyMatch(polyhedra -> polyhedra.size()
                                > ZONE_LIMIT / lattice.coordinates().size())) {
            return NOWHERE;
        }
        List<List<Polyhedron>> regions = Vectors.of(
                lattice.phases().size(),
                phase -> pointwise
                        ? all.stream()
                                .filter(part -> part.phase() == phase)
                                .map(Term::polyhedron)
                                .distinct()
                                .toList()
                        : Unknowns.cut(lattice, all, phase));
        List<String> letters = all.stream()
                .flatMap(part -> part.polyhedron().names().stream())
                .filter(name -> !lattice.coordinates().contains(name))
                .distinct()
                .toList();
        Polyhedron space = letters.stream().map(Affine::of).reduce(lattice.sizes(), Polyhedron::and, Polyhedron::and);
        List<Polyhedron> holding = new ArrayList<>();
        boolean everywhere = true;
        List<Polyhedron> cuts = regions.stream()
                .flatMap(List::stream)
                .flatMap(region -> shadows(region, 0))
                .distinct()
                .toList();
        List<Polyhedron> claimed = asked.stream()
                .flatMap(part -> shadows(part.polyhedron(), 0))
                .distinct()
                .toList();
        for (Polyhedron range : space.cutBy(claimed).stream()
                .filter(piece ->
                        claimed.stream().anyMatch(own -> !own.and(piece).isEmpty()))
                .flatMap(piece -> piece.cutBy(cuts).stream())
                .toList()) {
            if (asked.stream().anyMatch(part -> !part.polyhedron().and(range).isEmpty())) {
                Unknowns unknowns = new Unknowns(
                        symbols,
                        Vectors.map(
                                regions,
                                own -> own.stream()
                                        .filter(any -> !pointwise)
                                        .map(region -> region.and(range))
                                        .filter(region -> !region.isEmpty())
                                        .toList()),
                        range.pinned(letters));
                Function<List<Term>, Formula> mean =
                        parts -> pointwise ? unknowns.meanOfPoints(parts, range) : unknowns.mean(parts);
                Equations equations = unknowns.equations();
                drifts.forEach(drift -> equations.add(mean.apply(drift)));
                boolean holds = field.isZero(equations.reduce(mean.apply(asked)))
                        && equations.pivots().stream().allMatch(pivot -> isSafe(pivot, range));
                everywhere &= holds;
                if (holds) {
                    merge(holding, range);
                }
            }
        }
        List<String> free = letters.stream()
                .filter(name -> !lattice.sizes().names().contains(name))
                .toList();
        return new Outcome(
                everywhere,
                holding.stream()
                        .filter(range -> range.pinned(free).size() < free.size()
                                && !range.boundsWithin(space).isEmpty())
                        .map(range -> Expr.joined(
                                Operator.AND, Vectors.map(range.boundsWithin(space), bound -> write(bound, free))))
                        .toList());
    }

    private Expr write(Affine bound, List<String> letters) {
        return letters.stream()
                .filter(name -> Math.abs(bound.slope(name)) == 1)
                .findFirst()
                .map(name -> Expr.of(
                        bound.slope(name) > 0 ? Operator.GREATER_OR_EQUAL : Operator.LESS_OR_EQUAL,
                        Expr.name(name),
                        field.write(symbols.of(bound.solvedFor(name).orElseThrow()))))
                .orElseGet(() -> field.write(new Condition(symbols.of(bound).numerator(), Sign.NON_NEGATIVE)));
    }

    private static void merge(List<Polyhedron> polyhedra, Polyhedron next) {
        for (Polyhedron polyhedron : polyhedra) {
            Optional<Polyhedron> both = polyhedron.union(next);
            if (both.isPresent()) {
                polyhedra.remove(polyhedron);
                merge(polyhedra, both.get());
                return;
            }
        }
        polyhedra.add(next);
    }

    /** The values of the letters for which a region holds a state. */
    private Stream<Polyhedron> shadows(Polyhedron region, int coordinate) {
        return coordinate == lattice.coordinates().size()
                ? Stream.of(region)
                : region.fibres(lattice.coordinates().get(coordinate)).stream()
                        .map(fibre -> fibre.high()
                                .map(high -> fibre.shadow().and(high.minus(fibre.low())))
                                .orElse(fibre.shadow()))
                        .flatMap(shadow -> shadows(shadow, coordinate + 1));
    }

    /** A divisor does no harm if at each whole point some real symbol can move it off zero. */
    private boolean isSafe(Formula pivot, Polyhedron range) {
        Map<String, Affine> zero = range.names().stream().collect(Collectors.toMap(name -> name, name -> Affine.of(0)));
        return Terms.groupedBy(field, Formula.of(pivot.numerator()), atom -> !atom.isWholeSymbol()).entrySet().stream()
                .anyMatch(term -> field.sign(term.getValue()).isStrict()
                        || range.cones().allMatch(cone -> {
                            Formula there = symbols.at(term.getValue(), cone.point());
                            return field.signs().termwise(there.numerator()) != Sign.UNKNOWN
                                    && symbols.at(there, zero)
                                            .rational()
                                            .filter(apex -> apex.signum() != 0)
                                            .isPresent();
                        }));
    }

    private boolean isPoint(Term part) {
        return part.polyhedron().pinned(lattice.coordinates()).size()
                == lattice.coordinates().size();
    }

    /** The polyhedron in which some names have some values. */
    private static Polyhedron only(Map<String, Affine> values) {
        return values.entrySet().stream()
                .map(value -> value.getValue().minus(Affine.of(value.getKey())))
                .reduce(Polyhedron.ALL, Polyhedron::andZero, Polyhedron::and);
    }
}
