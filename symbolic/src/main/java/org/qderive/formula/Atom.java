package org.qderive.formula;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** An indeterminate of the formulas. Atoms are ordered by age, and each is defined in terms of older ones only. */
public final class Atom implements Comparable<Atom> {
    /** The variable of generating functions, in whose powers a polynomial is always collected. */
    public static final String VARIABLE = "z";

    /** What an atom stands for. */
    public sealed interface Meaning {}

    /** A free variable: a positive real, or a whole number from 0 up. */
    public record Symbol(String name, Sign sign, boolean whole) implements Meaning {}

    /**
     * A function of formulas. A sum or product has the arguments term, index and last index, and starts at 0.
     *
     * @param ratio for an infinite sum that converges, of each term from the third on to the one before, in that one's index
     */
    public record Application(Operator operator, List<Formula> arguments, Optional<Formula> ratio) implements Meaning {}

    /** {@code yes} where the value has the wanted sign, and {@code no} elsewhere. */
    public record Choice(Formula value, Sign wanted, Formula yes, Formula no) implements Meaning {
        /** What it is where the value has a definite sign. */
        public Formula branch(Sign sign) {
            return sign.implies(wanted) ? yes : no;
        }
    }

    /**
     * A root of a polynomial.
     *
     * @param relation a monic polynomial in older atoms that it satisfies
     * @param origin the polynomial without algebraic atoms that it is a root of
     * @param conjugate its complex conjugate, where that is known
     */
    public record Algebraic(
            Supplier<Expr> name,
            Polynomial<Formula> relation,
            Polynomial<Formula> origin,
            Range range,
            Supplier<Optional<Formula>> conjugate,
            Function<Valuation, Numeric> value)
            implements Meaning {}

    /**
     * A quantity that is carried by name, because its formula is long or out of reach.
     *
     * @param definition its formula, if it has one; it may well be too large to find
     * @param degree a bound on its degree as an algebraic number
     */
    public record Unknown(
            Expr name,
            Set<Atom> symbols,
            Range range,
            Optional<Supplier<Formula>> definition,
            double degree,
            Function<Valuation, Numeric> value)
            implements Meaning {}

    /** Where a root or an unknown is known to lie. */
    public enum Range {
        COMPLEX,
        REAL,
        BETWEEN_ZERO_AND_ONE,
        ABOVE_ONE
    }

    private final int age;
    private final Meaning meaning;
    private final Set<Atom> symbols;

    Atom(int age, Meaning meaning) {
        this.age = age;
        this.meaning = meaning;
        SortedSet<Atom> found = new TreeSet<>(meaning instanceof Unknown unknown ? unknown.symbols : Set.of());
        parts().forEach(part -> found.addAll(part.symbols()));
        if (meaning instanceof Symbol) {
            found.add(this);
        } else if (bindsIndex()) {
            found.remove(index());
        }
        symbols = Collections.unmodifiableSet(found);
    }

    public Meaning meaning() {
        return meaning;
    }

    /** The formulas that the atom is made of. */
    public List<Formula> parts() {
        if (meaning instanceof Application application) {
            return application.arguments;
        }
        if (meaning instanceof Choice choice) {
            return List.of(choice.value, choice.yes, choice.no);
        }
        return meaning instanceof Algebraic root ? root.origin.coefficients() : List.of();
    }

    /** The symbols that its value depends on. */
    public Set<Atom> symbols() {
        return symbols;
    }

    public boolean is(Operator operator) {
        return meaning instanceof Application application && application.operator == operator;
    }

    public Formula argument(int index) {
        return parts().get(index);
    }

    /** Whether this is a sum or a product. */
    public boolean isSeries() {
        return is(Operator.SUM) || is(Operator.PRODUCT);
    }

    /** Whether this is a ₁F₁ or a ₂F₁. */
    public boolean isHypergeometric() {
        return is(Operator.HYP1F1) || is(Operator.HYP2F1);
    }

    /** Whether this is a sum, a product or an integral. */
    public boolean bindsIndex() {
        return isSeries() || is(Operator.INTEGRAL);
    }

    /** The index of a sum or product, or the variable of an integral. */
    public Atom index() {
        return argument(1).atoms().first();
    }

    /** The last index, if this is a finite sum or product; the upper bound, if it is an integral. */
    public Optional<Formula> last() {
        return bindsIndex() && parts().size() > 2 ? Optional.of(argument(2)) : Optional.empty();
    }

    public boolean isWholeSymbol() {
        return meaning instanceof Symbol symbol && symbol.whole;
    }

    /** Whether this is the variable of generating functions. */
    public boolean isVariable() {
        return meaning instanceof Symbol symbol && symbol.name.equals(VARIABLE);
    }

    /** Whether a symbol can have this value. */
    public boolean admits(Rational value) {
        return meaning instanceof Symbol symbol
                && (value.isInteger() || !symbol.whole)
                && Sign.of(value.signum()).implies(symbol.sign);
    }

    /** Whether this is exp(x), or a power with a symbol in its exponent. */
    public boolean isExponential() {
        return is(Operator.EXP) || (is(Operator.POWER) && argument(1).rational().isEmpty());
    }

    /** The exponent of an exponential atom. */
    public Formula exponent() {
        return argument(is(Operator.EXP) ? 0 : 1);
    }

    public Optional<Range> range() {
        if (meaning instanceof Algebraic root) {
            return Optional.of(root.range);
        }
        return meaning instanceof Unknown unknown ? Optional.of(unknown.range) : Optional.empty();
    }

    /** The name of a symbol. */
    public String name() {
        return ((Symbol) meaning).name;
    }

    @Override
    public int compareTo(Atom other) {
        return Integer.compare(age, other.age);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return age;
    }

    @Override
    public String toString() {
        return meaning instanceof Symbol symbol ? symbol.name : "#" + age;
    }
}
