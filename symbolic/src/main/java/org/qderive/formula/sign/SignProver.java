package org.qderive.formula.sign;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Signs;
import org.qderive.formula.Valuation;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.math.roots.IntegerPolynomial;
import org.qderive.math.roots.SignChanges;
import org.qderive.work.Allowance;

/**
 * Proves signs throughout the region. Each argument is sound and none is complete, so the answer may be {@link
 * Sign#UNKNOWN}. Any answer but that and {@link Sign#NON_ZERO} also says that the value is real.
 */
public final class SignProver implements Signs {
    private static final int NUMBER_PRECISION_LIMIT = 1 << 13;
    private static final int STURM_BITS_LIMIT = 2048;
    private static final int QUADRATIC_DEPTH = 3;

    private final FormulaField field;
    private final AtomSigns atoms;
    private final Map<Formula, Sign> known = new HashMap<>();
    private final Map<List<Condition>, Optional<OrthantCoordinates>> charts = new HashMap<>();

    public SignProver(FormulaField field) {
        this.field = field;
        atoms = new AtomSigns(field);
    }

    /** The region has shrunk, so more may now be provable. */
    public void forget() {
        known.clear();
    }

    @Override
    public Sign of(Formula value) {
        Sign sign = known.get(value);
        if (sign == null) {
            sign = value.symbols().isEmpty() ? ofNumber(value) : ofFormula(value);
            known.put(value, sign);
        }
        return sign;
    }

    private Sign ofNumber(Formula value) {
        Sign enclosed = Valuation.signAt(Map.of(), value);
        if (enclosed != Sign.UNKNOWN && enclosed != Sign.NON_ZERO) {
            return enclosed;
        }
        if (enclosed == Sign.UNKNOWN && field.relations().proveZero(value).isPresent()) {
            return Sign.ZERO;
        }
        boolean real = isReal(value);
        return field.allowance()
                .attempt(
                        Allowance.SMALL,
                        () -> Precision.raise(128, NUMBER_PRECISION_LIMIT, bits -> {
                            ComplexBall ball =
                                    new Valuation(Map.of(), bits).of(value).enclose(bits);
                            if (real ? ball.re().containsZero() : ball.containsZero()) {
                                throw new ImpreciseException("tell a number from zero");
                            }
                            return real ? ball.re().sign() : Sign.NON_ZERO;
                        }))
                .orElse(Sign.UNKNOWN);
    }

    private Sign ofFormula(Formula value) {
        if (!isReal(value)) {
            return Sign.UNKNOWN;
        }
        Sign below = factored(value.denominator(), QUADRATIC_DEPTH);
        return below == Sign.UNKNOWN
                ? below
                : factored(value.numerator(), QUADRATIC_DEPTH).times(withoutZero(below));
    }

    private static Sign withoutZero(Sign sign) {
        return sign == Sign.NON_NEGATIVE ? Sign.POSITIVE : sign == Sign.NON_POSITIVE ? Sign.NEGATIVE : sign;
    }

    @Override
    public boolean isReal(Formula value) {
        return value.atoms().stream().allMatch(atoms::isReal)
                || (value.symbols().isEmpty()
                        && field.relations()
                                .conjugate(value)
                                .flatMap(conjugate -> field.relations().proveZero(field.subtract(value, conjugate)))
                                .isPresent());
    }

    @Override
    public Condition condition(Formula value, Sign wanted) {
        if (value instanceof Formula.Constant) {
            return new Condition(value.numerator(), wanted);
        }
        Formula kept = field.one();
        Sign dropped = Sign.POSITIVE;
        for (AtomPolynomial part : List.of(value.numerator(), value.denominator())) {
            AtomPolynomial.Factors factors = termwise(part).isStrict()
                    ? new AtomPolynomial.Factors(BigInteger.ONE, Map.of(part, 1))
                    : field.cheapFactors(part);
            dropped = dropped.times(Sign.of(factors.unit().signum()));
            for (Map.Entry<AtomPolynomial, Integer> power : factors.powers().entrySet()) {
                Sign sign = field.sign(Formula.of(power.getKey()));
                if (sign.isStrict()) {
                    dropped = dropped.times(sign.pow(power.getValue()));
                } else {
                    kept = field.multiply(kept, field.pow(Formula.of(power.getKey()), power.getValue()));
                }
            }
        }
        Sign needed = wanted.times(dropped);
        Sign plain = termwise(kept.numerator());
        return new Condition(
                kept.numerator(),
                needed == Sign.NON_ZERO && isOneSided(plain) && plain != Sign.ZERO ? plain.and(needed) : needed);
    }

    private static boolean isOneSided(Sign sign) {
        return sign.implies(Sign.NON_NEGATIVE) || sign.implies(Sign.NON_POSITIVE);
    }

    @Override
    public Sign termwise(AtomPolynomial polynomial) {
        if (!polynomial.atoms().stream().allMatch(atoms::isReal)) {
            return Sign.UNKNOWN;
        }
        Map<Atom, Sign> signs = new HashMap<>();
        Sign sum = Sign.ZERO;
        for (AtomPolynomial.Term term : polynomial.terms()) {
            Sign product = Sign.of(term.coefficient().signum());
            for (Map.Entry<Atom, Integer> power : term.powers().entrySet()) {
                product = product.times(
                        signs.computeIfAbsent(power.getKey(), atoms::of).pow(power.getValue()));
            }
            sum = sum.plus(product);
            if (sum == Sign.UNKNOWN) {
                break;
            }
        }
        return sum;
    }

    private Sign factored(AtomPolynomial polynomial, int depth) {
        Sign plain = termwise(polynomial);
        if (plain != Sign.UNKNOWN && !Sign.ZERO.implies(plain)) {
            return plain;
        }
        AtomPolynomial.Factors factors = field.cheapFactors(polynomial);
        Sign product = Sign.of(factors.unit().signum());
        for (Map.Entry<AtomPolynomial, Integer> power : factors.powers().entrySet()) {
            product = product.times(irreducible(power.getKey(), depth).pow(power.getValue()));
        }
        return plain.with(product.with(product.isStrict() ? product : univariate(polynomial)));
    }

    private Sign irreducible(AtomPolynomial polynomial, int depth) {
        Sign sign = termwise(polynomial).with(asAssumed(polynomial));
        List<Supplier<Sign>> arguments = List.of(
                () -> Formula.of(polynomial).symbols().isEmpty() ? ofNumber(Formula.of(polynomial)) : Sign.UNKNOWN,
                () -> inCharts(polynomial, relevantConditions(polynomial)),
                () -> fromOne(polynomial),
                () -> onEquation(polynomial),
                () -> byAmplitude(polynomial),
                () -> byRadical(polynomial),
                () -> depth > 0 ? byDiscriminant(polynomial, depth - 1) : Sign.UNKNOWN);
        for (int k = 0; k < arguments.size() && !sign.isStrict(); k++) {
            sign = sign.with(
                    field.allowance().attempt(Allowance.SMALL, arguments.get(k)).orElse(Sign.UNKNOWN));
        }
        return sign;
    }

    /** What the region's conditions say of this very polynomial. */
    private Sign asAssumed(AtomPolynomial polynomial) {
        AtomPolynomial opposite = polynomial.negate();
        return field.region().conditions().stream()
                .map(condition -> condition.polynomial().equals(polynomial)
                        ? condition.sign()
                        : condition.polynomial().equals(opposite)
                                ? condition.sign().negate()
                                : Sign.UNKNOWN)
                .reduce(Sign.UNKNOWN, Sign::with);
    }

    /** In a case that makes something zero, one symbol is a function of the others. */
    private Sign onEquation(AtomPolynomial polynomial) {
        return field.region().conditions().stream()
                .filter(condition -> condition.sign() == Sign.ZERO)
                .flatMap(condition -> Optional.of(condition.polynomial())
                        .filter(linear ->
                                linear.totalDegree() == 1 && condition.value().isRationalInSymbols())
                        .stream())
                .flatMap(linear -> linear.atoms().stream()
                        .filter(polynomial.atoms()::contains)
                        .map(symbol -> {
                            Polynomial<Formula> line = field.in(symbol, linear);
                            Formula root = line.linearRoot();
                            return termwise(field.substitute(Formula.of(polynomial), Map.of(symbol, root))
                                    .numerator());
                        }))
                .reduce(Sign.UNKNOWN, Sign::with);
    }

    /** What is linear in a sine or a cosine lies between its values at 1 and at −1. */
    private Sign byAmplitude(AtomPolynomial polynomial) {
        return polynomial.atoms().stream()
                .filter(atom -> (atom.is(Operator.SIN) || atom.is(Operator.COS)) && polynomial.degree(atom) == 1)
                .findFirst()
                .map(wave -> field.in(wave, polynomial))
                .map(linear -> field.sign(linear.at(field.one())).or(field.sign(linear.at(field.of(-1)))))
                .filter(SignProver::isOneSided)
                .orElse(Sign.UNKNOWN);
    }

    /** A symbol that counts from 1 is 1 more than one that counts from 0. */
    private Sign fromOne(AtomPolynomial polynomial) {
        Map<Atom, Formula> moved = new HashMap<>();
        polynomial.atoms().stream()
                .filter(atom -> atom.isWholeSymbol() && atoms.of(atom) == Sign.POSITIVE)
                .forEach(atom ->
                        moved.put(atom, field.add(Formula.of(field.fresh("", Sign.NON_NEGATIVE, true)), field.one())));
        return moved.isEmpty()
                ? Sign.UNKNOWN
                : inCharts(
                        field.substitute(Formula.of(polynomial), moved).numerator(),
                        Vectors.map(
                                relevantConditions(polynomial),
                                condition -> new Condition(
                                        field.substitute(condition.value(), moved)
                                                .numerator(),
                                        condition.sign())));
    }

    /** The region's inequalities, and those that the atoms of a polynomial meet by their nature. */
    private List<Condition> relevantConditions(AtomPolynomial polynomial) {
        List<Condition> conditions = new ArrayList<>(Vectors.map(field.region().conditions(), this::sharpened));
        BiConsumer<Formula, Sign> note = (value, sign) -> {
            if (isOneSided(sign) && sign != Sign.ZERO) {
                conditions.add(new Condition(value.numerator(), sign));
            }
        };
        for (Atom atom : polynomial.atoms()) {
            Formula excess = field.subtract(Formula.of(atom), field.one());
            atom.range()
                    .ifPresent(range -> note.accept(
                            excess,
                            range == Atom.Range.ABOVE_ONE
                                    ? Sign.POSITIVE
                                    : range == Atom.Range.BETWEEN_ZERO_AND_ONE ? Sign.NEGATIVE : Sign.UNKNOWN));
            if (atom.isExponential() && atoms.of(atom) == Sign.POSITIVE) {
                Sign exponent = field.sign(atom.exponent());
                note.accept(
                        excess,
                        exponent.times(
                                atom.is(Operator.EXP)
                                        ? Sign.POSITIVE
                                        : field.sign(field.subtract(atom.argument(0), field.one()))));
                for (Atom other : polynomial.atoms()) {
                    if (other.compareTo(atom) < 0
                            && atom.is(Operator.POWER)
                            && other.is(Operator.POWER)
                            && other.exponent().equals(atom.exponent())
                            && atoms.of(other) == Sign.POSITIVE) {
                        note.accept(
                                field.subtract(Formula.of(atom), Formula.of(other)),
                                exponent.times(field.sign(field.subtract(atom.argument(0), other.argument(0)))));
                    }
                }
            }
        }
        return conditions;
    }

    /** A whole number that is positive is 1 or more. */
    private Condition sharpened(Condition condition) {
        return condition.sign() == Sign.POSITIVE && field.isWhole(condition.value())
                ? new Condition(field.subtract(condition.value(), field.one()).numerator(), Sign.NON_NEGATIVE)
                : condition;
    }

    /** Absorbs the conditions into the coordinates, in every order, until the terms have a common sign. */
    private Sign inCharts(AtomPolynomial polynomial, List<Condition> conditions) {
        field.allowance().spend(4.0 * polynomial.size() * (1 + conditions.size()));
        Sign sign = termwise(polynomial);
        sign = sign.isStrict() ? sign : sign.with(univariate(polynomial));
        for (Condition condition : conditions) {
            if (sign.isStrict()
                    || !condition.isInequality()
                    || Collections.disjoint(condition.polynomial().atoms(), polynomial.atoms())) {
                continue;
            }
            sign = sign.with(
                    termwise(polynomial.add(condition.polynomial().negate())).plus(condition.sign()));
            sign = sign.with(termwise(polynomial.add(condition.polynomial()))
                    .plus(condition.sign().negate()));
            for (Map<Atom, Formula> way : OrthantCoordinates.absorbing(condition, field)) {
                if (!sign.isStrict()) {
                    AtomPolynomial moved =
                            field.substitute(Formula.of(polynomial), way).numerator();
                    sign = sign.with(inCharts(moved, remaining(conditions, condition, way)));
                }
            }
        }
        return sign;
    }

    /** The other conditions in new coordinates, whose denominators are positive. */
    private List<Condition> remaining(List<Condition> conditions, Condition absorbed, Map<Atom, Formula> way) {
        return conditions.stream()
                .filter(other -> !other.equals(absorbed))
                .map(other -> new Condition(field.substitute(other.value(), way).numerator(), other.sign()))
                .filter(other -> !termwise(other.polynomial()).implies(other.sign()))
                .toList();
    }

    /** A chart that absorbs all of these conditions on symbols. */
    public Optional<OrthantCoordinates> chartOf(List<Condition> conditions) {
        return charts.computeIfAbsent(
                List.copyOf(conditions),
                key -> key.stream().allMatch(condition -> condition.value().isRationalInSymbols())
                        ? field.allowance()
                                .attempt(Allowance.SMALL, () -> searchChart(key))
                                .flatMap(Function.identity())
                        : Optional.empty());
    }

    private Optional<OrthantCoordinates> searchChart(List<Condition> conditions) {
        for (Condition condition : conditions) {
            for (Map<Atom, Formula> way : OrthantCoordinates.absorbing(condition, field)) {
                Optional<OrthantCoordinates> rest = searchChart(remaining(conditions, condition, way));
                if (rest.isPresent()) {
                    return Optional.of(new OrthantCoordinates(
                            Vectors.concat(List.of(way), rest.get().steps())));
                }
            }
        }
        return conditions.isEmpty() ? Optional.of(new OrthantCoordinates(List.of())) : Optional.empty();
    }

    /** For one atom that is not negative: the signs at and between the roots, which Sturm's theorem finds. */
    private Sign univariate(AtomPolynomial polynomial) {
        if (polynomial.atoms().size() != 1
                || polynomial.totalDegree() > 100
                || !atoms.of(polynomial.atoms().get(0)).implies(Sign.NON_NEGATIVE)) {
            return Sign.UNKNOWN;
        }
        Atom atom = polynomial.atoms().get(0);
        IntegerPolynomial plain = polynomial.inOneAtom();
        if (plain.height() > STURM_BITS_LIMIT) {
            return Sign.UNKNOWN;
        }
        Sign sign = Sign.of(plain.leading().signum());
        for (Rational point : SignChanges.witnesses(plain, atom.isWholeSymbol())) {
            sign = sign.or(Sign.of(plain.signAt(point)));
        }
        boolean touches = !atom.isWholeSymbol() && SignChanges.hasPositiveRoot(plain);
        return touches || (atoms.of(atom) != Sign.POSITIVE && plain.signAt(Rational.ZERO) == 0)
                ? sign.or(Sign.ZERO)
                : sign;
    }

    /** a + b·√d has the sign of its larger term, and a² − b²·d tells which that is. */
    private Sign byRadical(AtomPolynomial polynomial) {
        Atom radical = polynomial.atoms().stream()
                .filter(atom -> atom.is(Operator.SQRT))
                .max(Comparator.naturalOrder())
                .orElse(null);
        if (radical == null) {
            return Sign.UNKNOWN;
        }
        Polynomial<Formula> linear = field.in(radical, polynomial)
                .remainder(field.relations().relation(radical).orElseThrow());
        Sign rational = field.sign(linear.coefficient(0));
        Sign irrational = field.sign(linear.coefficient(1)).times(atoms.of(radical));
        if (rational.plus(irrational) != Sign.UNKNOWN) {
            return rational.plus(irrational);
        }
        Sign excess = field.sign(field.subtract(
                field.pow(linear.coefficient(0), 2),
                field.multiply(field.pow(linear.coefficient(1), 2), radical.argument(0))));
        Sign larger = excess.implies(Sign.NON_NEGATIVE)
                ? rational
                : excess.implies(Sign.NON_POSITIVE) ? irrational : Sign.UNKNOWN;
        if (rational.isStrict() && irrational.isStrict()) {
            return excess.times(rational);
        }
        return excess.isStrict() ? larger : larger.or(Sign.ZERO);
    }

    /** A quadratic with no real root, or a double one, has the sign of its leading coefficient. */
    private Sign byDiscriminant(AtomPolynomial polynomial, int depth) {
        Sign sign = Sign.UNKNOWN;
        for (Atom atom : polynomial.atoms()) {
            if (!sign.isStrict() && polynomial.degree(atom) == 2) {
                Polynomial<Formula> quadratic = field.in(atom, polynomial);
                Sign leading = termwise(quadratic.leading().numerator());
                Formula room = field.subtract(
                        field.multiply(field.of(4), field.multiply(quadratic.coefficient(0), quadratic.coefficient(2))),
                        field.pow(quadratic.coefficient(1), 2));
                if (leading.isStrict()) {
                    sign = sign.with(leading.times(Sign.NON_NEGATIVE.plus(
                            field.isZero(room) ? Sign.ZERO : factored(room.numerator(), depth))));
                }
            }
        }
        return sign;
    }

    @Override
    public Sign of(Atom atom) {
        return atoms.of(atom);
    }

    @Override
    public boolean isReal(Atom atom) {
        return atoms.isReal(atom);
    }
}
