package org.qderive.theory.lattice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.family.lattice.Descent;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.Step;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.linear.Equations;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * Seeks a distribution that is a polynomial times powers in each region, by undetermined coefficients. It is sought for sizes that are large and
 * far apart, where no two thresholds meet, and then tried for as many other sizes as it suits.
 */
final class ModeSearch {
    private static final int UNKNOWN_LIMIT = 120;

    private final Symbols symbols;
    private final FormulaField field;
    private final Lattice lattice;
    private final Bases bases;
    private final List<String> sizes;
    private final Polyhedron general;
    private final Set<Atom> unknowns = new HashSet<>();

    private ModeSearch(Symbols symbols, Bases bases) {
        this.symbols = symbols;
        this.bases = bases;
        field = symbols.field();
        lattice = symbols.lattice();
        sizes = new SizeRanges(lattice).names();
        general = new SizeRanges(lattice).general();
    }

    /** The steady state, if it has this form. Its conditions on the symbols are then assumed. */
    static Optional<ModalDistribution> of(Symbols symbols, Supplier<Map<String, Rational>> stable) {
        Lattice lattice = symbols.lattice();
        boolean constant = lattice.steps().stream()
                .allMatch(step -> lattice.coordinates().stream()
                        .filter(step.rate().value().freeNames()::contains)
                        .allMatch(name -> step.polyhedron().pinned(List.of(name)).values().stream()
                                .anyMatch(Affine::isConstant)));
        return Optional.of(lattice)
                .filter(any -> constant
                        && lattice.coordinates().stream()
                                        .filter(name -> !lattice.isEndless(name))
                                        .count()
                                <= 1)
                .flatMap(any -> new ModeSearch(symbols, new Bases(symbols, stable.get())).find());
    }

    private Optional<ModalDistribution> find() {
        List<Term> regions = regions();
        Map<List<Object>, Map<Formula, Integer>> modes = new HashMap<>();
        for (Term region : regions) {
            for (String name : region.polyhedron().pinned(lattice.coordinates()).isEmpty()
                    ? lattice.coordinates()
                    : List.<String>of()) {
                bases.of(region.polyhedron(), name)
                        .forEach(
                                (base, count) -> modes.computeIfAbsent(key(region, name), none -> new LinkedHashMap<>())
                                        .merge(base, count, Math::max));
            }
        }
        // What holds far out is handed down to the bounded regions by long jumps.
        lattice.coordinates()
                .forEach(name -> modes.getOrDefault(List.of(name, true), Map.of())
                        .forEach((base, count) -> modes.computeIfAbsent(
                                        List.of(name, false), none -> new LinkedHashMap<>())
                                .merge(base, count, Math::max)));
        List<Term> trial =
                Vectors.map(regions, region -> new Term(region.phase(), region.polyhedron(), trial(region, modes)));
        Equations equations = new Equations(field, unknowns::contains, bases::tidy);
        if (unknowns.size() > UNKNOWN_LIMIT || !requirements(trial, general).allMatch(equations::add)) {
            return Optional.empty();
        }
        List<Term> distribution = merged(Vectors.map(
                trial, part -> new Term(part.phase(), part.polyhedron(), value(part.value(), equations))));
        return new SizeRanges(lattice)
                .narrowing()
                .flatMap(range -> extended(distribution, range)
                        .filter(wider -> requirements(wider, range).allMatch(rest -> field.isZero(bases.tidy(rest))))
                        .map(wider -> new ModalDistribution(symbols, bases, wider, range))
                        .stream())
                .findFirst()
                .filter(found -> Descent.hasOneClass(lattice))
                .map(ModalDistribution::assumed);
    }

    /** The regions of the balance equations, cut again where a jump by a size lands from the edge of one. */
    private List<Term> regions() {
        List<Balance> balances = Balance.of(lattice);
        List<Inflow> landings = balances.stream()
                .flatMap(balance -> balance.leaving().stream()
                        .filter(step -> lattice.coordinates().stream()
                                .anyMatch(name ->
                                        !Collections.disjoint(step.shift(name).names(), sizes)))
                        .flatMap(step -> Inflow.of(step, balance.region()).stream()))
                .toList();
        return balances.stream()
                .flatMap(balance -> Stream.of(balance.region().and(general))
                        .filter(polyhedron -> !polyhedron.isEmpty())
                        .flatMap(polyhedron -> polyhedron
                                .cutBy(landings.stream()
                                        .filter(inflow -> inflow.step().to() == balance.phase())
                                        .map(Inflow::polyhedron)
                                        .toList())
                                .stream())
                        .flatMap(polyhedron -> polyhedron.slices(lattice.coordinates(), Unknowns.THIN))
                        .map(polyhedron -> new Term(balance.phase(), polyhedron, field.zero())))
                .toList();
    }

    private List<Object> key(Term region, String name) {
        return List.of(name, lattice.isEndless(region.polyhedron(), Affine.of(name)));
    }

    private Formula trial(Term region, Map<List<Object>, Map<Formula, Integer>> modes) {
        List<Formula> products = List.of(field.one());
        for (String name : lattice.coordinates()) {
            if (!region.polyhedron().pinned(lattice.coordinates()).containsKey(name)) {
                Formula x = symbols.of(name);
                List<Formula> factors = modes.getOrDefault(key(region, name), Map.of()).entrySet().stream()
                        .flatMap(mode -> IntStream.range(0, mode.getValue())
                                .mapToObj(power -> field.multiply(field.pow(x, power), field.power(mode.getKey(), x))))
                        .toList();
                products = products.stream()
                        .flatMap(product -> factors.stream().map(factor -> field.multiply(product, factor)))
                        .toList();
            }
        }
        return field.sum(Vectors.map(products, product -> {
            Atom coefficient = field.fresh("#coefficient" + unknowns.size(), Sign.POSITIVE, false);
            unknowns.add(coefficient);
            return field.multiply(Formula.of(coefficient), product);
        }));
    }

    private Formula value(Formula trial, Equations equations) {
        return field.sum(symbols.modes(trial).entrySet().stream()
                .map(mode -> field.multiply(mode.getKey(), equations.particular(mode.getValue())))
                .toList());
    }

    /** What must be zero if a distribution is to meet the balance equations, and sum to 1, for some sizes. */
    private Stream<Formula> requirements(List<Term> distribution, Polyhedron range) {
        List<Term> flows = new ArrayList<>();
        for (Term part : distribution) {
            for (Step step : lattice.from(part.phase())) {
                Inflow.of(step, part.polyhedron()).forEach(inflow -> flows.add(inflow.flow(symbols, part.value())));
                if (!part.polyhedron().and(step.polyhedron()).isEmpty()) {
                    flows.add(new Term(
                            part.phase(),
                            part.polyhedron().and(step.polyhedron()),
                            field.negate(field.multiply(
                                    part.value(), symbols.part(step.rate()).value()))));
                }
            }
        }
        Stream<Formula> balance = IntStream.range(0, lattice.phases().size())
                .boxed()
                .flatMap(phase ->
                        onRegions(flows, phase, lattice.phases().get(phase).and(range)));
        Supplier<Stream<Formula>> total = () -> onRegions(
                Stream.concat(
                                Stream.of(new Term(0, range, field.of(-1))),
                                distribution.stream()
                                        .flatMap(part -> symbols.sum(
                                                new Term(0, part.polyhedron(), part.value()),
                                                lattice.coordinates(),
                                                ratio -> {})))
                        .toList(),
                0,
                range);
        return Stream.concat(balance, Stream.of(total).flatMap(Supplier::get));
    }

    private Stream<Formula> onRegions(List<Term> parts, int phase, Polyhedron space) {
        List<String> names = Vectors.concat(sizes, lattice.coordinates());
        return space
                .cutBy(parts.stream()
                        .filter(part -> part.phase() == phase)
                        .map(Term::polyhedron)
                        .distinct()
                        .toList())
                .stream()
                .flatMap(region -> region.slices(names, Unknowns.THIN))
                .flatMap(region -> symbols
                        .modes(symbols.at(bases.tidy(symbols.total(parts, phase, region)), region.pinned(names)))
                        .values()
                        .stream());
    }

    /** The distribution with neighbouring regions joined, wherever the formula of one serves for both. */
    private List<Term> merged(List<Term> distribution) {
        for (Term wide : distribution) {
            for (Term other : distribution) {
                Optional<Polyhedron> both = wide.phase() == other.phase()
                                && !wide.equals(other)
                                && field.isZero(bases.tidy(symbols.at(
                                        field.subtract(wide.value(), other.value()),
                                        other.polyhedron().pinned(lattice.coordinates()))))
                        ? wide.polyhedron().union(other.polyhedron())
                        : Optional.empty();
                if (both.isPresent()) {
                    return merged(distribution.stream()
                            .filter(part -> !part.equals(other))
                            .map(part -> part.equals(wide) ? new Term(wide.phase(), both.get(), wide.value()) : part)
                            .toList());
                }
            }
        }
        return distribution;
    }

    /** The same regions for other sizes, if they still hold every state. Where they overlap the earlier one wins. */
    private Optional<List<Term>> extended(List<Term> distribution, Polyhedron range) {
        List<Term> wider = new ArrayList<>();
        for (int phase = 0; phase < lattice.phases().size(); phase++) {
            Polyhedron space = lattice.phases().get(phase);
            List<Polyhedron> rest = List.of(space.and(range));
            for (Term part : distribution) {
                if (part.phase() == phase) {
                    Polyhedron own = new Polyhedron(part.polyhedron().boundsWithin(space.and(general)));
                    rest.stream()
                            .map(own::and)
                            .filter(polyhedron -> !polyhedron.isEmpty())
                            .forEach(polyhedron -> wider.add(new Term(part.phase(), polyhedron, part.value())));
                    rest = rest.stream()
                            .flatMap(polyhedron -> polyhedron.minus(own).stream())
                            .toList();
                }
            }
            if (!rest.isEmpty()) {
                return Optional.empty();
            }
        }
        return Optional.of(wider);
    }
}
