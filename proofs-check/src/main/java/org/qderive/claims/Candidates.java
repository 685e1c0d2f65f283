package org.qderive.claims;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.QderiveException;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Region;
import org.qderive.formula.Valuation;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.roots.IntegerPolynomial;
import org.qderive.math.roots.SignChanges;
import org.qderive.work.Allowance;
import org.qderive.work.OutOfAllowanceException;

/** Points at which to try a statement: simple ones, extreme ones, and those that the algebra of its formula singles out. */
final class Candidates {
    private static final int DRAWS = 300;
    private static final int DEGREE_LIMIT = 200;
    private static final List<Rational> SIMPLE_REALS = Stream.of(
                    "1/1", "2/1", "1/2", "3/1", "1/3", "4/1", "2/3", "3/2", "5/1", "1/4", "3/4", "10/1", "1/10", "9/10")
            .map(text -> Rational.of(
                    Long.parseLong(text.replaceFirst("/.*", "")), Long.parseLong(text.replaceFirst(".*/", ""))))
            .toList();

    private final FormulaField field;
    private final Region region;

    private final SortedSet<Atom> symbols;
    private final SplittableRandom random = new SplittableRandom(1);

    Candidates(FormulaField field, SortedSet<Atom> symbols) {
        this.field = field;
        this.symbols = symbols;
        region = field.region();
    }

    Set<Atom> symbols() {
        return symbols;
    }

    /** The simple values of a symbol, the simplest first. */
    static List<Rational> simpleValues(Atom symbol) {
        return symbol.isWholeSymbol() ? Vectors.of(SIMPLE_REALS.size(), Rational::of) : SIMPLE_REALS;
    }

    /** Whether a point gives each symbol a value in its range, and meets the conditions. */
    boolean admits(Map<String, Rational> point) {
        return symbols.stream().allMatch(symbol -> symbol.admits(Objects.requireNonNull(point.get(symbol.name()))))
                && region.admits(point);
    }

    /** Admissible points made of simple values, and after them some that the region's chart gives. */
    Stream<Map<String, Rational>> simple() {
        Stream<Map<String, Rational>> plain = IntStream.range(0, DRAWS)
                .mapToObj(draw -> Region.pointFrom(symbols, symbol -> pick(simpleValues(symbol), 2 + draw / 2)));
        Stream<Map<String, Rational>> charted = IntStream.range(0, DRAWS / 10)
                .boxed()
                .flatMap(draw -> region.throughChart(symbols, atom -> pick(simpleValues(atom), 2 + draw)).stream());
        return Stream.concat(plain, charted).distinct().filter(this::admits);
    }

    /** An admissible point with no pattern in it, since at the simple ones two sides may agree by chance. */
    Optional<Map<String, Rational>> ordinary() {
        return region.throughChart(
                        symbols,
                        atom -> atom.isWholeSymbol()
                                ? Rational.of(3)
                                : Rational.of(7 + 2L * symbols.headSet(atom).size(), 5))
                .filter(this::admits);
    }

    /** Admissible points with very large and very small values, and points close to the edge of the region. */
    Stream<Map<String, Rational>> extreme() {
        return IntStream.range(0, DRAWS)
                .boxed()
                .flatMap(draw -> {
                    int reach = 1 + draw / 20;
                    Function<Atom, Rational> coordinate = atom -> atom.isWholeSymbol()
                            ? Rational.of(random.nextInt(8 * reach))
                            : Rational.of(10).pow(random.nextInt(3) == 0 ? 0 : random.nextInt(-reach, reach + 1));
                    return draw % 2 == 0
                            ? Stream.of(Region.pointFrom(symbols, coordinate))
                            : region.throughChart(symbols, coordinate).stream();
                })
                .distinct()
                .filter(this::admits);
    }

    /** From each base point, one symbol moved to each of its telling values; and then all moved at once. */
    Stream<Map<String, Rational>> guidedBy(Formula formula, List<Map<String, Rational>> bases) {
        List<AtomPolynomial> pieces = pieces(formula);
        return bases.stream()
                .flatMap(base -> {
                    Map<Atom, List<Rational>> values = new TreeMap<>();
                    symbols.forEach(symbol -> values.put(symbol, tellingValues(symbol, pieces, base)));
                    return Stream.concat(
                            values.entrySet().stream()
                                    .flatMap(line -> line.getValue().stream()
                                            .map(value -> Region.moved(base, line.getKey(), value))),
                            Stream.generate(() -> Region.pointFrom(
                                            symbols,
                                            symbol -> pick(
                                                    Objects.requireNonNull(values.get(symbol)), Integer.MAX_VALUE)))
                                    .limit(DRAWS / 3));
                })
                .distinct()
                .filter(this::admits);
    }

    /** The polynomials whose signs decide the formula's: its factors, the tests of its cases, and the conditions. */
    private List<AtomPolynomial> pieces(Formula formula) {
        Stream<Formula> tests = formula.nestedAtoms()
                .flatMap(atom -> atom.meaning() instanceof Atom.Choice choice
                        ? Stream.of(choice.value(), choice.yes(), choice.no())
                        : Stream.of());
        return Stream.of(Stream.of(formula), tests, region.conditions().stream().map(Condition::value))
                .flatMap(Function.identity())
                .flatMap(part -> Stream.of(part.numerator(), part.denominator()))
                .filter(part -> !part.isZero())
                .flatMap(part -> field.cheapFactors(part).powers().keySet().stream())
                .distinct()
                .toList();
    }

    /** Along one symbol's axis: a value between any two roots of the pieces, the rational roots, and the vertices. */
    private List<Rational> tellingValues(Atom symbol, List<AtomPolynomial> pieces, Map<String, Rational> base) {
        Set<Rational> values = new LinkedHashSet<>(List.of(Objects.requireNonNull(base.get(symbol.name()))));
        Polynomial<Rational> product = Polynomial.constant(RationalField.RATIONALS, Rational.ONE);
        for (AtomPolynomial piece : pieces) {
            Polynomial<Rational> line =
                    piece.degree(symbol) == 0 ? product.shift(-DEGREE_LIMIT - 1) : along(symbol, piece, base);
            if (line.degree() == 1 || line.degree() == 2) {
                Polynomial<Rational> linear = line.degree() == 1 ? line : line.derivative();
                Rational root = linear.coefficient(0).divide(linear.leading()).negate();
                values.addAll(
                        symbol.isWholeSymbol()
                                ? Vectors.of(3, k -> Rational.of(root.floor()).add(Rational.of(k - 1L)))
                                : List.of(root));
            }
            boolean settled = symbol.isWholeSymbol() && line.degree() == 1;
            product = line.degree() < 1 || settled || product.degree() + line.degree() > DEGREE_LIMIT
                    ? product
                    : product.multiply(line);
        }
        IntegerPolynomial whole = IntegerPolynomial.primitive(product);
        values.addAll(field.allowance()
                .attempt(Allowance.SMALL, () -> SignChanges.witnesses(whole, symbol.isWholeSymbol()))
                .orElse(List.of()));
        return values.stream()
                .filter(value -> value.signum() >= 0)
                .sorted(Comparator.comparingInt(Rational::bitLength))
                .toList();
    }

    /** A polynomial with the other atoms frozen at the base point. It only guides the search, so it may be rounded. */
    private Polynomial<Rational> along(Atom symbol, AtomPolynomial piece, Map<String, Rational> base) {
        try {
            Valuation valuation = new Valuation(base, 256);
            return field.in(symbol, piece).map(RationalField.RATIONALS, coefficient -> {
                Numeric value = valuation.of(coefficient);
                return value instanceof Rational exact
                        ? exact
                        : value.enclose(256).re().midpoint().lower();
            });
        } catch (QderiveException | OutOfAllowanceException | ImpreciseException | ArithmeticException noValue) {
            return Polynomial.of(RationalField.RATIONALS, List.of());
        }
    }

    private Rational pick(List<Rational> values, int amongFirst) {
        return values.get(random.nextInt(Math.min(values.size(), amongFirst)));
    }
}
