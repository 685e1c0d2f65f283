package org.qderive.crosscheck;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Proviso;
import org.qderive.formula.Region;
import org.qderive.formula.Valuation;
import org.qderive.math.algebra.PoleException;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * The few admissible points at which a derivation is most likely to be wrong: the least values of the whole symbols, the
 * edges of each case and condition, equal rates, and one ordinary point.
 */
public final class Landmarks {
    private static final int LIMIT = 20;
    private static final int LEAST_VALUES = 3;

    /** Solving the model with a larger whole number may take longer than its formula did. */
    private static final Rational LARGEST_COUNT = Rational.of(64);

    private final FormulaField field;
    private final Set<Atom> symbols;
    private final List<Proviso> provisos;

    private Landmarks(FormulaField field, Set<Atom> symbols, List<Proviso> provisos) {
        this.field = field;
        this.symbols = symbols;
        this.provisos = provisos;
    }

    /** Points that give these symbols values, and meet the region's conditions and the provisos. */
    public static List<Map<String, Rational>> of(
            List<Formula> formulas, List<Proviso> provisos, Set<Atom> symbols, FormulaField field) {
        Landmarks search = new Landmarks(field, symbols, provisos);
        Map<String, Rational> base = search.base();
        return Stream.of(Stream.of(base), search.least(base), search.equalRates(base), search.edges(formulas, base))
                .flatMap(Function.identity())
                .distinct()
                .filter(search::admits)
                .limit(LIMIT)
                .toList();
    }

    /** For each of some provisos, a few admissible points at which it just fails. */
    public static List<Map<String, Rational>> outside(List<Proviso> provisos, Set<Atom> symbols, FormulaField field) {
        return provisos.stream()
                .distinct()
                .flatMap(proviso -> {
                    Landmarks search = new Landmarks(
                            field,
                            symbols,
                            Vectors.map(proviso.alternatives(), condition -> Proviso.of(condition.negated())));
                    Map<String, Rational> base = search.base();
                    Stream<Formula> tests = proviso.alternatives().stream().map(Condition::value);
                    return Stream.concat(search.zeros(tests, base), Stream.of(base))
                            .filter(search::admits)
                            .limit(2);
                })
                .limit(LIMIT)
                .toList();
    }

    /** An ordinary point. */
    private Map<String, Rational> base() {
        Map<String, Rational> sample = field.region().sample();
        Iterator<Integer> odd = Stream.iterate(3, k -> k + 2).iterator();
        Map<String, Rational> ordinary = Region.pointFrom(
                symbols,
                symbol -> sample.getOrDefault(
                        symbol.name(), symbol.isWholeSymbol() ? Rational.of(odd.next()) : Rational.of(odd.next(), 4)));
        return near(ordinary, Set.of()).orElse(ordinary);
    }

    private boolean admits(Map<String, Rational> point) {
        return symbols.stream().allMatch(symbol -> {
                    Rational value = requireNonNull(point.get(symbol.name()));
                    return symbol.admits(value) && (!symbol.isWholeSymbol() || value.compareTo(LARGEST_COUNT) <= 0);
                })
                && field.region().admits(point)
                && provisos.stream().allMatch(proviso -> proviso.holdsAt(point));
    }

    /** This point if it is admissible, or else one that is and differs from it in one symbol that is not fixed. */
    private Optional<Map<String, Rational>> near(Map<String, Rational> point, Set<Atom> fixed) {
        Stream<Map<String, Rational>> others = symbols.stream()
                .filter(symbol -> !fixed.contains(symbol))
                .flatMap(symbol -> (symbol.isWholeSymbol()
                                ? Stream.of(Rational.ONE, Rational.of(12))
                                : Stream.of(Rational.of(1, 16), Rational.of(16))
                                        .map(requireNonNull(point.get(symbol.name()))::multiply))
                        .map(value -> Region.moved(point, symbol, value)));
        return Stream.concat(Stream.of(point), others).filter(this::admits).findFirst();
    }

    /** All the whole symbols as low as they go together, and then each at its first few values. */
    private Stream<Map<String, Rational>> least(Map<String, Rational> base) {
        List<Atom> whole = symbols.stream().filter(Atom::isWholeSymbol).toList();
        Map<String, Rational> lowest = base;
        for (Atom symbol : Vectors.concat(whole, whole)) {
            lowest = firstValues(lowest, symbol).findFirst().orElse(lowest);
        }
        return Stream.concat(
                Stream.of(lowest),
                whole.stream().flatMap(symbol -> firstValues(base, symbol).limit(LEAST_VALUES)));
    }

    private Stream<Map<String, Rational>> firstValues(Map<String, Rational> base, Atom symbol) {
        return IntStream.range(0, 8)
                .mapToObj(Rational::of)
                .filter(symbol::admits)
                .flatMap(value -> near(Region.moved(base, symbol, value), Set.of(symbol)).stream());
    }

    private Stream<Map<String, Rational>> equalRates(Map<String, Rational> base) {
        Map<String, Rational> equal = Region.pointFrom(
                symbols, symbol -> symbol.isWholeSymbol() ? requireNonNull(base.get(symbol.name())) : Rational.ONE);
        return near(equal, Set.of()).stream();
    }

    /** The edges of the cases of some formulas, and of the conditions that have theirs within them. */
    private Stream<Map<String, Rational>> edges(List<Formula> formulas, Map<String, Rational> base) {
        Stream<Formula> tests = formulas.stream()
                .flatMap(Formula::nestedAtoms)
                .flatMap(
                        atom -> atom.meaning() instanceof Atom.Choice choice ? Stream.of(choice.value()) : Stream.of());
        Stream<Formula> bounds = Stream.concat(
                        provisos.stream().flatMap(proviso -> proviso.alternatives().stream()),
                        field.region().conditions().stream())
                .filter(condition -> condition.sign() == Sign.NON_NEGATIVE)
                .map(Condition::value);
        return zeros(Stream.concat(tests, bounds), base);
    }

    /** Where a test that is linear in some symbol is zero; for a whole symbol, on both sides of that too. */
    private Stream<Map<String, Rational>> zeros(Stream<Formula> tests, Map<String, Rational> base) {
        return tests.distinct()
                .filter(test -> symbols.containsAll(test.symbols()))
                .flatMap(test -> field.solveForSymbol(test).stream())
                .flatMap(root -> valueAt(root.getValue(), base).stream()
                        .flatMap(edge -> (root.getKey().isWholeSymbol() ? Stream.of(0, -1, 1) : Stream.of(0))
                                .map(step -> Region.moved(base, root.getKey(), edge.add(Rational.of(step)))))
                        .flatMap(point -> near(point, Set.of(root.getKey())).stream()));
    }

    private static Optional<Rational> valueAt(Formula formula, Map<String, Rational> point) {
        try {
            Valuation valuation = new Valuation(point, 64);
            return valuation.domain().rational(valuation.of(formula));
        } catch (PoleException pole) {
            return Optional.empty();
        }
    }
}
