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
import org.qderive.math.lattice.Zone;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * Seeks a law that is a polynomial times powers in each region, by undetermined coefficients. It is sought for sizes that are large and
 * far apart, where no two thresholds meet, and then tried for as many other sizes as it suits.
 */
final class ModeSearch {
    private static final int UNKNOWN_LIMIT = 120;

    private final Symbols symbols;
    private final FormulaField field;
    private final Lattice lattice;
    private final Bases bases;
    private final List<String> sizes;
    private final Zone general;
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
    static Optional<ModeLaw> of(Symbols symbols, Supplier<Map<String, Rational>> stable) {
        Lattice lattice = symbols.lattice();
        boolean constant = lattice.steps().stream()
                .allMatch(step -> Collections.disjoint(step.rate().value().freeNames(), lattice.coordinates()));
        return Optional.of(lattice)
                .filter(any -> constant
                        && lattice.coordinates().stream()
                                        .filter(name -> !lattice.isEndless(name))
                                        .count()
                                <= 1)
                .flatMap(any -> new ModeSearch(symbols, new Bases(symbols, stable.get())).find());
    }

    private Optional<ModeLaw> find() {
        List<Part> regions = regions();
        Map<List<Object>, Map<Formula, Integer>> modes = new HashMap<>();
        for (Part region : regions) {
            for (String name :
                    region.zone().pinned(lattice.coordinates()).isEmpty() ? lattice.coordinates() : List.<String>of()) {
                bases.of(region.zone(), name)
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
        List<Part> trial =
                Vectors.map(regions, region -> new Part(region.phase(), region.zone(), trial(region, modes)));
        Equations equations = new Equations(field, unknowns::contains, bases::tidy);
        if (unknowns.size() > UNKNOWN_LIMIT || !requirements(trial, general).allMatch(equations::add)) {
            return Optional.empty();
        }
        List<Part> law =
                merged(Vectors.map(trial, part -> new Part(part.phase(), part.zone(), value(part.value(), equations))));
        return new SizeRanges(lattice)
                .narrowing()
                .flatMap(range -> extended(law, range)
                        .filter(wider -> requirements(wider, range).allMatch(rest -> field.isZero(bases.tidy(rest))))
                        .map(wider -> new ModeLaw(symbols, bases, wider, range))
                        .stream())
                .findFirst()
                .filter(found -> Descent.hasOneClass(lattice))
                .map(ModeLaw::assumed);
    }

    /** The regions of the balance equations, cut again where a jump by a size lands from the edge of one. */
    private List<Part> regions() {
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
                        .filter(zone -> !zone.isEmpty())
                        .flatMap(zone -> zone
                                .cutBy(landings.stream()
                                        .filter(inflow -> inflow.step().to() == balance.phase())
                                        .map(Inflow::zone)
                                        .toList())
                                .stream())
                        .flatMap(zone -> zone.slices(lattice.coordinates(), Unknowns.THIN))
                        .map(zone -> new Part(balance.phase(), zone, field.zero())))
                .toList();
    }

    private List<Object> key(Part region, String name) {
        return List.of(name, lattice.isEndless(region.zone(), Affine.of(name)));
    }

    private Formula trial(Part region, Map<List<Object>, Map<Formula, Integer>> modes) {
        List<Formula> products = List.of(field.one());
        for (String name : lattice.coordinates()) {
            if (!region.zone().pinned(lattice.coordinates()).containsKey(name)) {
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

    /** What must be zero if a law is to meet the balance equations, and sum to 1, for some sizes. */
    private Stream<Formula> requirements(List<Part> law, Zone range) {
        List<Part> flows = new ArrayList<>();
        for (Part part : law) {
            for (Step step : lattice.from(part.phase())) {
                Inflow.of(step, part.zone()).forEach(inflow -> flows.add(inflow.flow(symbols, part.value())));
                if (!part.zone().and(step.zone()).isEmpty()) {
                    flows.add(new Part(
                            part.phase(),
                            part.zone().and(step.zone()),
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
                                Stream.of(new Part(0, range, field.of(-1))),
                                law.stream()
                                        .flatMap(part -> symbols.sum(
                                                new Part(0, part.zone(), part.value()),
                                                lattice.coordinates(),
                                                ratio -> {})))
                        .toList(),
                0,
                range);
        return Stream.concat(balance, Stream.of(total).flatMap(Supplier::get));
    }

    private Stream<Formula> onRegions(List<Part> parts, int phase, Zone space) {
        List<String> names = Vectors.concat(sizes, lattice.coordinates());
        return space
                .cutBy(parts.stream()
                        .filter(part -> part.phase() == phase)
                        .map(Part::zone)
                        .distinct()
                        .toList())
                .stream()
                .flatMap(region -> region.slices(names, Unknowns.THIN))
                .flatMap(region -> symbols
                        .modes(symbols.at(bases.tidy(symbols.total(parts, phase, region)), region.pinned(names)))
                        .values()
                        .stream());
    }

    /** The law with neighbouring regions joined, wherever the formula of one serves for both. */
    private List<Part> merged(List<Part> law) {
        for (Part wide : law) {
            for (Part other : law) {
                Optional<Zone> both = wide.phase() == other.phase()
                                && !wide.equals(other)
                                && field.isZero(bases.tidy(symbols.at(
                                        field.subtract(wide.value(), other.value()),
                                        other.zone().pinned(lattice.coordinates()))))
                        ? wide.zone().union(other.zone())
                        : Optional.empty();
                if (both.isPresent()) {
                    return merged(law.stream()
                            .filter(part -> !part.equals(other))
                            .map(part -> part.equals(wide) ? new Part(wide.phase(), both.get(), wide.value()) : part)
                            .toList());
                }
            }
        }
        return law;
    }

    /** The same regions for other sizes, if they still hold every state. Where they overlap the earlier one wins. */
    private Optional<List<Part>> extended(List<Part> law, Zone range) {
        List<Part> wider = new ArrayList<>();
        for (int phase = 0; phase < lattice.phases().size(); phase++) {
            Zone space = lattice.phases().get(phase);
            List<Zone> rest = List.of(space.and(range));
            for (Part part : law) {
                if (part.phase() == phase) {
                    Zone own = new Zone(part.zone().boundsWithin(space.and(general)));
                    rest.stream()
                            .map(own::and)
                            .filter(zone -> !zone.isEmpty())
                            .forEach(zone -> wider.add(new Part(part.phase(), zone, part.value())));
                    rest = rest.stream()
                            .flatMap(zone -> zone.minus(own).stream())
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
