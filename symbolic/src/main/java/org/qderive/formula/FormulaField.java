package org.qderive.formula;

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
import org.qderive.expression.Domain;
import org.qderive.expression.ExprPrinter;
import org.qderive.expression.Name;
import org.qderive.expression.NumericDomain;
import org.qderive.expression.Operator;
import org.qderive.failure.BadInputException;
import org.qderive.failure.UndecidedException;
import org.qderive.number.Precision;
import org.qderive.number.Rational;
import org.qderive.number.Sign;

/** Formulas as a domain for the expression language: the atoms made so far, and the region in which symbols range. */
public final class FormulaField extends Fractions implements Domain<Formula> {
    private final Map<Atom.Meaning, Atom> atoms = new HashMap<>();
    private final Region region = new Region(this);
    private final Relations relations = new Relations(this);
    private final Radicals radicals = new Radicals(this);
    private final SignProver signs = new SignProver(this);
    private final Functions functions = new Functions(this);
    private final Series series = new Series(this);
    private final Set<Condition> definedOn = new LinkedHashSet<>();
    private int made;

    public Region region() {
        return region;
    }

    public Relations relations() {
        return relations;
    }

    SignProver signs() {
        return signs;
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

    Formula apply(Operator operator, Formula... arguments) {
        return atom(new Atom.Application(operator, List.of(arguments)));
    }

    /** A symbol that is like no other. */
    public Atom fresh(String name, Sign sign, boolean whole) {
        return new Atom(made++, new Atom.Symbol(name, sign, whole));
    }

    @Override
    public Formula symbol(String name) {
        return atom(new Atom.Symbol(name, Sign.POSITIVE, false));
    }

    /** A symbol that counts something. */
    public Formula wholeSymbol(String name) {
        return atom(new Atom.Symbol(name, Sign.NON_NEGATIVE, true));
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
        if (relations.mayHideZero(b) && !isNonZero(b) && relations.proveZero(b).isPresent()) {
            throw NumericDomain.divisionByZero();
        }
        return multiply(a, radicals.reciprocal(b));
    }

    @Override
    public Formula multiply(Formula a, Formula b) {
        return radicals.reduce(super.multiply(a, b));
    }

    /** A formula in algebraic atoms may be zero without looking so. One point at which it is not settles that. */
    @Override
    public boolean isNonZero(Formula a) {
        return !isZero(a)
                && (!relations.mayHideZero(a)
                        || region.signAtSample(Formula.of(a.numerator())).implies(Sign.NON_ZERO));
    }

    @Override
    public Sign sign(Formula value) {
        return value instanceof Formula.Constant constant
                ? Sign.of(constant.value().signum())
                : signs.of(value);
    }

    /** Whether the value is proved to be real. */
    public boolean isReal(Formula value) {
        return signs.isReal(value);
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
    public boolean isRationalInSymbols(Formula value) {
        return value.isRationalInSymbols();
    }

    @Override
    public Formula power(Formula base, Formula exponent) {
        return functions.power(base, exponent);
    }

    public Formula sqrt(Formula radicand) {
        return functions.sqrt(radicand);
    }

    @Override
    public Formula function(Operator function, List<Formula> arguments) {
        return functions.apply(function, arguments);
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
        Formula ifSo = yes.get();
        Formula ifNot = no.get();
        return ifSo.equals(ifNot) ? ifSo : atom(new Atom.Choice(value, wanted, ifSo, ifNot));
    }

    @Override
    public Formula series(Operator operator, UnaryOperator<Formula> term, Formula from, Optional<Formula> to) {
        return series.of(operator, term, from, to);
    }

    /** Records that a formula is proved to be less than 1 in modulus, so that its powers can be summed. */
    public void declareInsideUnitDisk(Formula ratio) {
        series.declareInsideUnitDisk(ratio);
    }

    @Override
    public Optional<Formula> squaredModulus(Formula value) {
        return value.symbols().isEmpty()
                ? relations.conjugate(value).map(conjugate -> multiply(value, conjugate))
                : Optional.empty();
    }

    @Override
    public boolean assume(Formula value, Sign wanted) {
        return impose(value, wanted, condition -> region.add(condition, true));
    }

    /** As {@link #assume}, for a condition that the user chose and the model does not need. */
    public boolean suppose(Formula value, Sign wanted) {
        return impose(value, wanted, condition -> region.add(condition, false));
    }

    @Override
    public boolean definedWhere(Formula value, Sign wanted) {
        return impose(value, wanted, definedOn::add);
    }

    /** What {@link #definedWhere} has noted since this was last called. */
    public List<Condition> takeDomainOfDefinition() {
        List<Condition> noted = List.copyOf(definedOn);
        definedOn.clear();
        return noted;
    }

    private boolean impose(Formula value, Sign wanted, Consumer<Condition> record) {
        Sign sign = sign(value);
        if (!sign.implies(wanted) && !sign.excludes(wanted)) {
            if (value.symbols().isEmpty()) {
                throw new UndecidedException("could not tell the sign of " + describe(value));
            }
            record.accept(signs.condition(value, wanted));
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
        String text = ExprPrinter.print(new FormulaWriter(this).write(value));
        return text.length() > 200 ? text.substring(0, 200) + "…" : text;
    }
}
