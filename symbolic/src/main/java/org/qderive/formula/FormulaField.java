package org.qderive.formula;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Numbers;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.work.Allowance;

/**
 * Formulas as a domain for the expression language. A sign may need a sum and a sum a sign, so each package above this one
 * reaches the others only through the interfaces that are declared here.
 */
public abstract non-sealed class FormulaField extends Fractions implements Domain<Formula> {
    private static final int PLAIN_TERMS = 200;

    private final Map<Atom.Meaning, Atom> atoms = new HashMap<>();
    private final Provisos provisos = new Provisos(this);
    private final Set<Condition> restrictions = new LinkedHashSet<>();
    private int made;

    protected FormulaField(Allowance allowance) {
        super(allowance);
    }

    public abstract Region region();

    public abstract Signs signs();

    public abstract Relations relations();

    public abstract Laws laws();

    public abstract Sums sums();

    public abstract Calculus calculus();

    /** A formula as a textbook would write it. */
    public abstract Expr write(Formula formula);

    public abstract Expr write(Condition condition);

    public Provisos provisos() {
        return provisos;
    }

    /** The atom with this meaning, which is the same atom each time. */
    public Formula atom(Atom.Meaning meaning) {
        Atom atom = atoms.get(meaning);
        if (atom == null) {
            atom = new Atom(made++, meaning);
            atoms.put(meaning, atom);
        }
        return Formula.of(atom);
    }

    public Formula apply(Operator operator, Formula... arguments) {
        return atom(new Atom.Application(operator, List.of(arguments), Optional.empty()));
    }

    /** A symbol that is like no other. */
    public Atom fresh(String name, Sign sign, boolean whole) {
        return new Atom(made++, new Atom.Symbol(name, sign, whole));
    }

    @Override
    public Formula symbol(String name) {
        return atom(new Atom.Symbol(name, Sign.POSITIVE, false));
    }

    @Override
    public Formula count(String name) {
        return atom(new Atom.Symbol(name, Sign.POSITIVE, true));
    }

    /** A symbol that counts something, from 0 up. */
    public Formula wholeSymbol(String name) {
        return atom(new Atom.Symbol(name, Sign.NON_NEGATIVE, true));
    }

    /** Whether a symbol of this name has been made, and ranges over the positive numbers. */
    public boolean isRealSymbol(String name) {
        return atoms.containsKey(new Atom.Symbol(name, Sign.POSITIVE, false));
    }

    /** The names of the symbols made so far. */
    public Set<String> symbolNames() {
        return atoms.values().stream()
                .filter(atom -> atom.meaning() instanceof Atom.Symbol)
                .map(Atom::name)
                .collect(Collectors.toCollection(() -> new TreeSet<>(Name.ORDER)));
    }

    @Override
    public Formula divide(Formula a, Formula b) {
        if (relations().mayHideZero(b)
                && !isNonZero(b)
                && relations().proveZero(b).isPresent()) {
            throw Numbers.divisionByZero();
        }
        return multiply(a, laws().reciprocal(b));
    }

    /** A case in which such a divisor is zero cannot occur, so any value will do for it. */
    @Override
    public Formula divideByNonZero(Formula dividend, Formula divisor) {
        return isZero(divisor)
                ? divide(dividend, divisor)
                : byCases(divisor, branch -> {
                    provisos.declareNonZero(branch);
                    return isZero(branch) ? branch : divide(dividend, branch);
                });
    }

    /** A closed form may be 0/0 where its true value is not zero, so only a divisor that cannot be makes a proviso. */
    @Override
    public Formula quotient(Formula dividend, Formula divisor) {

        if (!divisor.symbols().isEmpty()
                && divisor.numerator().size() <= PLAIN_TERMS
                && divisor.nestedAtoms()
                        .noneMatch(atom -> atom.range().isPresent() || atom.meaning() instanceof Atom.Choice)
                && (divisor.isRationalInSymbols()
                        || signs().termwise(divisor.denominator()).isStrict())) {
            provisos.require(Proviso.of(new Condition(divisor.numerator(), Sign.NON_ZERO)));
        }
        return divide(dividend, divisor);
    }

    @Override
    public Formula multiply(Formula a, Formula b) {
        return laws().withPlainRadicals(super.multiply(a, b));
    }

    /** A formula in algebraic atoms may be zero without looking so. One point at which it is not settles that. */
    @Override
    public boolean isNonZero(Formula a) {
        return !isZero(a)
                && (!relations().mayHideZero(a)
                        || region().signAtSample(Formula.of(a.numerator())).implies(Sign.NON_ZERO));
    }

    @Override
    public Sign sign(Formula value) {
        return value instanceof Formula.Constant constant
                ? Sign.of(constant.value().signum())
                : signs().of(value);
    }

    /** Whether the value is proved to be real. */
    public boolean isReal(Formula value) {
        return signs().isReal(value);
    }

    @Override
    public Optional<Rational> rational(Formula value) {
        return value.rational();
    }

    @Override
    public boolean isWhole(Formula value) {
        return value.rational()
                .map(Rational::isInteger)
                .orElseGet(() ->
                        value.denominator().isOne() && value.atoms().stream().allMatch(Atom::isWholeSymbol));
    }

    @Override
    public boolean canBeRate(Formula value) {
        return value.isRationalInSymbols()
                || (isReal(value)
                        && value.atoms().stream()
                                .allMatch(atom -> atom.meaning() instanceof Atom.Symbol
                                        || atom.symbols().isEmpty()
                                        || atom.is(Operator.CALL)));
    }

    @Override
    public Formula power(Formula base, Formula exponent) {
        return laws().power(base, exponent);
    }

    public Formula sqrt(Formula radicand) {
        return laws().sqrt(radicand);
    }

    @Override
    public Formula function(Operator function, List<Formula> arguments) {
        return laws().apply(function, arguments);
    }

    @Override
    public Formula undecided(Formula value, Sign wanted, Supplier<Formula> yes, Supplier<Formula> no) {
        if (value.symbols().isEmpty()
                && wanted != Sign.ZERO
                && wanted != Sign.NON_ZERO
                && sign(value) == Sign.NON_ZERO) {
            throw new BadInputException(
                    "a complex number, " + describe(value) + ", is neither less nor greater than another");
        }
        return provisos.inCases(value, wanted, yes, no);
    }

    @Override
    public Formula series(Operator operator, UnaryOperator<Formula> term, Formula from, Optional<Formula> to) {
        return switch (operator) {
            case INTEGRAL -> calculus().integral(term, from, to.orElseThrow());
            case ZERO -> calculus().zero(term, from, to.orElseThrow());
            default -> sums().of(operator, term, from, to, false);
        };
    }

    @Override
    public Formula sumWhereConvergent(UnaryOperator<Formula> term, Formula from) {
        return sums().of(Operator.SUM, term, from, Optional.empty(), true);
    }

    /** 1 where all of some values are positive, and 0 elsewhere. */
    public Formula wherePositive(List<Formula> values) {
        return values.isEmpty()
                ? one()
                : select(
                        values.get(0),
                        Sign.POSITIVE,
                        () -> wherePositive(values.subList(1, values.size())),
                        this::zero);
    }

    /** The factorial of a whole number that is known not to be negative wherever it is used. */
    public Formula factorialOfCount(Formula count) {
        return laws().factorialOfCount(count);
    }

    /** A formula with another value for a symbol or a choice, wherever that occurs. */
    public Formula replace(Formula formula, Atom symbol, Formula value) {
        return laws().replace(formula, symbol, value);
    }

    /** The roots of a monic polynomial of degree 2 at most, by real and then imaginary part, since the square root is the principal one. */
    public List<Formula> roots(Polynomial<Formula> monic) {
        if (monic.degree() < 2) {
            return monic.degree() < 1 ? List.of() : List.of(negate(monic.coefficient(0)));
        }
        Formula centre = multiply(monic.coefficient(1), of(Rational.of(-1, 2)));
        Formula offset = sqrt(negate(monic.at(centre)));
        return List.of(subtract(centre, offset), add(centre, offset));
    }

    /** Whether a formula has no value, or none in some of its cases, where a symbol has this one. */
    public boolean isUndefinedAt(Formula formula, Atom symbol, Formula value) {
        return provisos.evaluateIfRegular(() -> replace(formula, symbol, value))
                .filter(placed -> placed.provisos().isEmpty())
                .isEmpty();
    }

    /** A symbol, and a value of it in the others, that make a formula zero wherever it is. A whole symbol gets a whole value. */
    public Optional<Map.Entry<Atom, Formula>> solveForSymbol(Formula formula) {
        return formula.numerator().atoms().stream()
                .filter(atom ->
                        formula.isRationalInSymbols() && formula.numerator().degree(atom) == 1)
                .sorted(Comparator.comparing(Atom::isWholeSymbol))
                .flatMap(symbol -> {
                    Polynomial<Formula> linear = in(symbol, formula.numerator());
                    return Stream.of(linear)
                            .filter(line -> sign(line.leading()).implies(Sign.NON_ZERO))
                            .map(Polynomial::linearRoot)
                            .filter(root -> !symbol.isWholeSymbol() || isWhole(root))
                            .map(root -> Map.entry(symbol, root));
                })
                .findFirst();
    }

    @Override
    public Formula byCases(Formula value, UnaryOperator<Formula> function) {
        return value.atoms().stream()
                .filter(atom -> atom.meaning() instanceof Atom.Choice)
                .max(Comparator.naturalOrder())
                .map(atom -> {
                    Atom.Choice choice = (Atom.Choice) atom.meaning();
                    return undecided(
                            choice.value(),
                            choice.wanted(),
                            () -> byCases(inCase(value, atom, true), function),
                            () -> byCases(inCase(value, atom, false), function));
                })
                .orElseGet(() -> function.apply(value));
    }

    /** A formula in one of the two cases of a choice, with every choice on the same test decided alike. */
    public Formula inCase(Formula formula, Atom atom, boolean holds) {
        Atom.Choice decided = (Atom.Choice) atom.meaning();
        Map<Atom, Formula> branches = new HashMap<>();
        for (Atom other : formula.atoms()) {
            if (other.meaning() instanceof Atom.Choice choice
                    && choice.wanted() == decided.wanted()
                    && choice.value().equals(decided.value())) {
                branches.put(other, inCase(holds ? choice.yes() : choice.no(), atom, holds));
            }
        }
        return substitute(formula, branches);
    }

    /** Records that a formula is proved to be less than 1 in modulus, so that its powers can be summed. */
    public void declareInsideUnitDisk(Formula ratio) {
        sums().declareInsideUnitDisk(ratio);
    }

    @Override
    public Optional<Formula> squaredModulus(Formula value) {
        return value.symbols().isEmpty()
                ? relations().conjugate(value).map(conjugate -> multiply(value, conjugate))
                : Optional.empty();
    }

    @Override
    public Formula abs(Formula value) {
        return isReal(value)
                ? Domain.super.abs(value)
                : function(
                        Operator.SQRT,
                        List.of(
                                squaredModulus(value)
                                        .orElseThrow(
                                                () -> new UndecidedException(
                                                        "the modulus of a formula that may be complex has no closed form here. Give the symbols values with --set NAME=VALUE"))));
    }

    @Override
    public boolean assume(Formula value, Sign wanted) {
        return impose(value, wanted, condition -> region().add(condition, true));
    }

    /** As {@link #assume}, for a condition on the sizes that only a method needs. The model has a meaning without it. */
    public boolean restrict(Formula value, Sign wanted) {
        return impose(value, wanted, condition -> {
            restrictions.add(condition);
            region().add(condition, false);
        });
    }

    /** The conditions that {@link #restrict} has put on the region. */
    public List<Condition> restrictions() {
        return List.copyOf(restrictions);
    }

    /** As {@link #assume}, for a condition that the user chose and the model does not need. */
    public boolean suppose(Formula value, Sign wanted) {
        return impose(value, wanted, condition -> region().add(condition, false));
    }

    @Override
    public boolean definedWhere(Formula value, Sign wanted) {
        return impose(value, wanted, condition -> provisos.require(Proviso.of(condition)));
    }

    private boolean impose(Formula value, Sign wanted, Consumer<Condition> record) {
        Sign sign = sign(value);
        if (!sign.implies(wanted) && !sign.excludes(wanted)) {
            if (value.symbols().isEmpty()) {
                throw new UndecidedException("could not tell the sign of " + describe(value));
            }
            record.accept(signs().condition(value, wanted));
        }
        return !sign.excludes(wanted);
    }

    @Override
    public String describe(Formula value) {
        if (value instanceof Formula.Constant constant) {
            return constant.value().describe();
        }
        if (value.symbols().isEmpty()) {
            return new NumericDomain(64)
                    .describe(Precision.raise(64, 4096, bits -> new Valuation(Map.of(), bits).of(value)));
        }
        String text = ExprPrinter.print(write(value));
        return text.length() > 200 ? text.substring(0, 200) + "…" : text;
    }
}
