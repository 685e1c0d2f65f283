package org.qderive.formula.law;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Relations;
import org.qderive.formula.Valuation;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.math.roots.IntegerPolynomial;
import org.qderive.work.Allowance;

/** Reduces formulas modulo the polynomials of their roots, and bounds algebraic numbers away from zero. */
public final class AtomRelations implements Relations {
    private static final int ROOT_DEGREE_LIMIT = 64;
    private static final int SEPARATION_BITS_LIMIT = 1 << 18;
    private static final double UNKNOWN_DEGREE_LIMIT = 4000;

    private final FormulaField field;

    public AtomRelations(FormulaField field) {
        this.field = field;
    }

    @Override
    public Optional<Polynomial<Formula>> relation(Atom atom) {
        if (atom.meaning() instanceof Atom.Algebraic root) {
            return Optional.of(root.relation());
        }
        if (atom.is(Operator.SQRT)) {
            return Optional.of(rootOf(atom.argument(0), 2));
        }
        if (atom.is(Operator.COS)) {
            return Optional.of(rootOf(
                    field.subtract(field.one(), field.pow(field.apply(Operator.SIN, atom.argument(0)), 2)), 2));
        }
        if (!atom.is(Operator.POWER)) {
            return Optional.empty();
        }
        if (atom.argument(0).equals(field.of(-1)) && field.isWhole(atom.argument(1))) {
            return Optional.of(rootOf(field.one(), 2));
        }
        return atom.argument(1)
                .rational()
                .map(Rational::reciprocal)
                .filter(degree -> degree.isInteger() && degree.compareTo(Rational.of(ROOT_DEGREE_LIMIT)) <= 0)
                .map(degree -> rootOf(atom.argument(0), degree.numerator().intValue()));
    }

    private Polynomial<Formula> rootOf(Formula radicand, int degree) {
        return Polynomial.constant(field, field.one()).shift(degree).subtract(Polynomial.constant(field, radicand));
    }

    @Override
    public boolean mayHideZero(Formula formula) {
        return !formula.isRationalInSymbols()
                && formula.numerator().size() + formula.numerator().atoms().size() > 2
                && formula.numerator().atoms().stream()
                        .anyMatch(atom ->
                                atom.range().isPresent() || relation(atom).isPresent());
    }

    @Override
    public Optional<Proof> proveZero(Formula formula) {
        if (formula.isRationalInSymbols()) {
            return field.isZero(formula) ? Optional.of(Proof.NORMAL_FORM) : Optional.empty();
        }
        return field.allowance()
                .attempt(Allowance.FULL, () -> {
                    Formula numerator = Formula.of(new CommonForms(field)
                            .of(Formula.of(formula.numerator()))
                            .numerator());
                    if (field.isZero(numerator)) {
                        return Optional.of(Proof.NORMAL_FORM);
                    }
                    Formula reduced = reduce(
                            Formula.of(expand(numerator, UNKNOWN_DEGREE_LIMIT).numerator()));
                    if (field.isZero(reduced)) {
                        return Optional.of(Proof.REDUCTION);
                    }
                    return Optional.of(Proof.SEPARATION).filter(proof -> isBelowSeparationBound(reduced.numerator()));
                })
                .flatMap(Function.identity());
    }

    @Override
    public Formula expand(Formula formula, double degreeLimit) {
        Map<Atom, Formula> definitions = new HashMap<>();
        for (Atom atom : formula.atoms()) {
            if (atom.meaning() instanceof Atom.Unknown unknown
                    && unknown.definition().isPresent()) {
                if (atom.symbols().isEmpty() && unknown.degree() > degreeLimit) {
                    throw new UndecidedException(
                            ExprPrinter.print(unknown.name()) + " is an algebraic number of too high a degree");
                }
                definitions.put(atom, unknown.definition().get().get());
            }
        }
        return field.substitute(formula, definitions);
    }

    @Override
    public Formula reduce(Formula formula) {
        Formula reduced = formula;
        for (Optional<Atom> next = newest(reduced, atom -> true); next.isPresent(); ) {
            Atom atom = next.get();
            Polynomial<Formula> relation = relation(atom).orElseThrow();
            reduced = field.multiply(
                    field.in(atom, reduced.numerator()).remainder(relation).at(Formula.of(atom)),
                    field.reciprocal(field.in(atom, reduced.denominator())
                            .remainder(relation)
                            .at(Formula.of(atom))));
            next = newest(reduced, other -> other.compareTo(atom) < 0);
        }
        return reduced;
    }

    private Optional<Atom> newest(Formula formula, Predicate<Atom> eligible) {
        return formula.atoms().stream()
                .filter(eligible)
                .filter(atom -> relation(atom).isPresent())
                .max(Comparator.naturalOrder());
    }

    @Override
    public Formula rationalise(Formula formula, Predicate<Atom> chosen) {
        Formula result = reduce(formula);
        Predicate<Atom> eligible = chosen;
        while (result instanceof Formula.Fraction) {
            Atom atom = newest(Formula.of(result.denominator()), eligible).orElse(null);
            if (atom == null) {
                break;
            }
            Formula multiplier = cofactor(field.in(atom, result.denominator()), atom);
            Formula norm = reduce(field.multiply(Formula.of(result.denominator()), multiplier));
            if (field.isNonZero(norm)) {
                result = field.multiply(
                        reduce(field.multiply(Formula.of(result.numerator()), multiplier)), field.reciprocal(norm));
            }
            eligible = chosen.and(other -> other.compareTo(atom) < 0);
        }
        return result;
    }

    /**
     * The product of a polynomial's values at the other roots of an atom's relation, up to sign. With it the polynomial
     * multiplies to its norm, which is free of the atom. The recurrence of Faddeev and Le Verrier divides only by integers,
     * so every step can be reduced and no gcd is needed.
     */
    private Formula cofactor(Polynomial<Formula> polynomial, Atom atom) {
        Polynomial<Formula> relation = relation(atom).orElseThrow();
        List<Formula> powerSums = relation.derivative().reversed().seriesOver(relation.reversed(), relation.degree());
        Polynomial<Formula> cofactor = Polynomial.constant(field, field.one());
        for (int k = 1; k < relation.degree(); k++) {
            Polynomial<Formula> product =
                    cofactor.multiply(polynomial).remainder(relation).map(field, this::reduce);
            Formula trace = reduce(field.dot(powerSums, Vectors.of(relation.degree(), product::coefficient)));
            cofactor = product.subtract(Polynomial.constant(field, field.divide(trace, field.of(k))));
        }
        return cofactor.at(Formula.of(atom));
    }

    @Override
    public Optional<Formula> conjugate(Formula formula) {
        Map<Atom, Formula> conjugates = new HashMap<>();
        for (Atom atom : formula.atoms()) {
            Optional<Formula> conjugate =
                    Optional.of(Formula.of(atom)).filter(same -> field.signs().isReal(atom));
            if (conjugate.isEmpty() && atom.meaning() instanceof Atom.Algebraic root) {
                conjugate = root.conjugate().get();
            } else if (conjugate.isEmpty() && atom.is(Operator.SQRT) && field.sign(atom.argument(0)) == Sign.NEGATIVE) {
                conjugate = Optional.of(field.negate(Formula.of(atom)));
            }
            if (conjugate.isEmpty() && atom.is(Operator.EXP)) {
                conjugate =
                        conjugate(atom.argument(0)).map(argument -> field.function(Operator.EXP, List.of(argument)));
            }
            if (conjugate.isEmpty()) {
                return conjugate;
            }
            conjugates.put(atom, conjugate.get());
        }
        return Optional.of(field.substitute(formula, conjugates));
    }

    /** Liouville's inequality: an algebraic number of degree d and height h that is not zero is at least 2^(−d·h). */
    private boolean isBelowSeparationBound(AtomPolynomial polynomial) {
        Formula number = Formula.of(polynomial);
        if (!number.symbols().isEmpty() || Valuation.signAt(Map.of(), number).implies(Sign.NON_ZERO)) {
            return false;
        }
        double bits = degree(number, new HashSet<>()) * height(polynomial) + 2;
        return bits <= SEPARATION_BITS_LIMIT
                && Precision.raise((int) bits + 256, 4 * SEPARATION_BITS_LIMIT, precision -> {
                    ComplexBall value =
                            new Valuation(Map.of(), precision).of(number).enclose(precision);
                    if (value.containsZero() && value.magnitude() > -bits) {
                        throw new ImpreciseException("tell a number from zero");
                    }
                    return value.containsZero();
                });
    }

    /** A bound on the degree of the field that the atoms generate, counting none that was seen before. */
    private double degree(Formula number, Set<Atom> seen) {
        double degree = 1;
        for (Atom atom : number.atoms()) {
            if (seen.add(atom)) {
                Polynomial<Formula> relation = relation(atom)
                        .orElseThrow(() -> new UndecidedException("a number is not known to be algebraic"));
                degree *= relation.degree();
                for (Formula coefficient : relation.coefficients()) {
                    degree *= degree(coefficient, seen);
                }
            }
        }
        return degree;
    }

    /** A bound on the absolute logarithmic height, in bits: h(P(x, y, …)) ≤ log ‖P‖₁ + deg_x P·h(x) + …. */
    private double height(AtomPolynomial polynomial) {
        double height = polynomial.terms().stream()
                .map(term -> term.coefficient().abs())
                .reduce(BigInteger.ZERO, BigInteger::add)
                .bitLength();
        for (Atom atom : polynomial.atoms()) {
            // A root's height is at most log 2 plus the heights of its monic polynomial's coefficients.
            Polynomial<Formula> satisfied = atom.meaning() instanceof Atom.Algebraic root
                    ? root.origin()
                    : relation(atom).orElseThrow();
            double own =
                    satisfied.coefficients().stream().allMatch(c -> c.rational().isPresent())
                            ? IntegerPolynomial.primitive(satisfied.map(
                                                    RationalField.RATIONALS,
                                                    c -> c.rational().orElseThrow()))
                                            .height()
                                    + Math.log(satisfied.degree() + 1.0) / Math.log(2)
                            : 1
                                    + satisfied.monic().coefficients().stream()
                                            .mapToDouble(c -> height(c.numerator()) + height(c.denominator()))
                                            .sum();
            height += polynomial.degree(atom) * own;
        }
        return height;
    }
}
