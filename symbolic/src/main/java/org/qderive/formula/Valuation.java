package org.qderive.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.QderiveException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.language.germ.Tails;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.work.OutOfAllowanceException;

/** The values of formulas at one point, to one precision. */
public final class Valuation {
    private final Map<String, Rational> point;
    private final NumericDomain domain;
    private final Map<Atom, Numeric> values = new HashMap<>();

    /** @param point the values of symbols, by name; any other gets a small value with no pattern */
    public Valuation(Map<String, Rational> point, int precision) {
        this.point = point;
        domain = new NumericDomain(precision);
    }

    public NumericDomain domain() {
        return domain;
    }

    /** The values of these symbols, by name. */
    public Map<String, Rational> pointOf(Set<Atom> symbols) {
        Map<String, Rational> values = new TreeMap<>(Name.ORDER);
        symbols.forEach(symbol -> values.put(symbol.name(), symbolValue(symbol)));
        return values;
    }

    private Rational symbolValue(Atom symbol) {
        int arbitrary = 11 + Math.floorMod(symbol.name().hashCode(), 17);
        return point.getOrDefault(
                symbol.name(), symbol.isWholeSymbol() ? Rational.of(arbitrary) : Rational.of(arbitrary, 1009));
    }

    public Numeric of(Formula formula) {
        return formula instanceof Formula.Constant constant
                ? constant.value()
                : domain.divide(of(formula.numerator()), of(formula.denominator()));
    }

    private Numeric of(AtomPolynomial polynomial) {
        Numeric sum = domain.zero();
        for (AtomPolynomial.Term term : polynomial.terms()) {
            Numeric product = Rational.of(term.coefficient());
            for (Map.Entry<Atom, Integer> power : term.powers().entrySet()) {
                Numeric base = of(power.getKey());
                product = domain.multiply(product, power.getValue() == 1 ? base : domain.pow(base, power.getValue()));
            }
            sum = domain.add(sum, product);
        }
        return sum;
    }

    private Numeric of(Atom atom) {
        Numeric value = values.get(atom);
        if (value == null) {
            value = evaluate(atom);
            values.put(atom, value);
        }
        return value;
    }

    private Numeric evaluate(Atom atom) {
        if (atom.meaning() instanceof Atom.Application application) {
            if (atom.is(Operator.INTEGRAL)) {
                throw new UndecidedException("an integral in a formula has no proved value here");
            }
            if (atom.isSeries()) {
                return atom.last()
                        .map(last -> finite(atom, last))
                        .or(() -> application.ratio().map(ratio -> infinite(atom, ratio)))
                        .orElseGet(() -> domain.series(
                                application.operator(), UnaryOperator.identity(), domain.zero(), Optional.empty()));
            }
            List<Numeric> arguments = Vectors.map(application.arguments(), this::of);
            // A high power of a fraction takes long to keep exact, and gains nothing by it.
            return atom.is(Operator.POWER)
                    ? domain.power(
                            arguments.get(0) instanceof Rational base
                                            && base.bitLength() > 1
                                            && arguments.get(1) instanceof Rational exponent
                                            && exponent.abs().compareTo(Rational.of(200)) > 0
                                    ? base.enclose(domain.precision())
                                    : arguments.get(0),
                            arguments.get(1))
                    : domain.function(application.operator(), arguments);
        }
        if (atom.meaning() instanceof Atom.Choice choice) {
            return domain.select(of(choice.value()), choice.wanted(), () -> of(choice.yes()), () -> of(choice.no()));
        }
        if (atom.meaning() instanceof Atom.Algebraic root) {
            return root.value().apply(this);
        }
        return atom.meaning() instanceof Atom.Unknown unknown ? unknown.value().apply(this) : symbolValue(atom);
    }

    private Numeric term(Atom series, long index) {
        Map<String, Rational> within = new HashMap<>(point);
        within.put(series.index().name(), Rational.of(index));
        return new Valuation(within, domain.precision()).of(series.argument(0));
    }

    private Numeric finite(Atom series, Formula last) {
        int count = domain.count(domain.max(domain.add(of(last), domain.one()), domain.zero()), "the number of terms");
        Stream<Numeric> terms = IntStream.range(0, count)
                .mapToObj(
                        k -> count > Sums.WRITTEN_OUT ? term(series, k).enclose(domain.precision()) : term(series, k));
        return series.is(Operator.SUM)
                ? terms.reduce(domain.zero(), domain::add)
                : terms.reduce(domain.one(), domain::multiply);
    }

    private Numeric infinite(Atom series, Formula ratio) {
        Germs<Numeric> germs = new Germs<>(domain);
        Function<AtomPolynomial, Germ<Numeric>> inIndex = polynomial -> Polynomial.of(
                        germs, Vectors.map(polynomial.coefficients(series.index()), c -> germs.constant(of(c))))
                .at(germs.level());
        Germ<Numeric> step = germs.divide(inIndex.apply(ratio.numerator()), inIndex.apply(ratio.denominator()));
        return domain.add(term(series, 0), Tails.from(domain, 1, term(series, 1), step, germs.one()));
    }

    /** What a few precisions show of the sign at a point. It is unknown where the formula is not defined. */
    public static Sign signAt(Map<String, Rational> point, Formula formula) {
        try {
            return Precision.raise(96, 1536, precision -> {
                Valuation valuation = new Valuation(point, precision);
                Sign sign = valuation.domain.sign(valuation.of(formula));
                if (sign == Sign.UNKNOWN) {
                    throw new ImpreciseException("tell a value from zero");
                }
                return sign;
            });
        } catch (QderiveException | OutOfAllowanceException undefinedOrTooSmall) {
            return Sign.UNKNOWN;
        }
    }
}
