package org.qderive.closedform;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.qderive.algebra.Lazy;
import org.qderive.algebra.Polynomial;
import org.qderive.algebra.Ring;
import org.qderive.algebra.Vectors;
import org.qderive.expression.NumericDomain;
import org.qderive.expression.Operator;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.number.Rational;
import org.qderive.qbd.Boundary;
import org.qderive.queue.Generator;
import org.qderive.queue.LevelLaw;

/** The levels from K on as the rational function H(z), whose numerators follow from p_K by Cramer's rule. */
final class RationalTail implements Boundary.Tail<Formula> {
    private static final int STEP_LIMIT = 2000;

    private final FormulaField field;
    private final FactoredRoots roots;
    private final List<Factor> mixed;
    private final List<Factor> poles;
    private final int top;
    private final List<Polynomial<Formula>> numerators;
    private final Polynomial<Formula> denominator;

    /** The part of the denominator that divides the numerators, once the unknowns in them have their true values. */
    private final Lazy<Polynomial<Formula>> removable;

    /**
     * @param mixed the factors with roots on both sides of the unit circle that are not known to cancel whole
     * @throws IllegalStateException if the result fails the balance equations, which would be a fault of the engine
     */
    RationalTail(
            FormulaField field,
            Generator<Formula> generator,
            Pencil pencil,
            FactoredRoots roots,
            List<Factor> mixed,
            List<Polynomial<Formula>> rightSide) {
        this.field = field;
        this.roots = roots;
        this.mixed = List.copyOf(mixed);
        poles = roots.factors().stream()
                .filter(factor -> mixed.contains(factor) || (!factor.isMixed() && factor.outsideCount() > 0))
                .toList();
        top = generator.top();
        Ring<Polynomial<Formula>> ring = Polynomial.ring(field);
        boolean radicals = rightSide.stream()
                .flatMap(entry -> entry.coefficients().stream())
                .flatMap(Formula::nestedAtoms)
                .anyMatch(atom -> atom.is(Operator.SQRT));
        Predicate<Factor> split = factor -> radicals && factor.splitsByRadicals();
        denominator = roots.product(
                poles::contains,
                factor -> split.test(factor) ? factor.polynomial().quotient(factor.insidePart()) : factor.polynomial());
        removable = new Lazy<>(() -> roots.product(split.negate().and(this.mixed::contains), Factor::insidePart));
        Polynomial<Formula> cancelled =
                pencil.determinant().quotient(denominator).negate();
        numerators = Vectors.of(
                rightSide.size(), j -> ring.dot(rightSide, pencil.column(j)).quotient(cancelled));

        List<List<Polynomial<Formula>>> matrix = generator.repeating().blocks().pencil();
        for (int j = 0; j < numerators.size(); j++) {
            int column = j;
            Polynomial<Formula> residue = ring.dot(numerators, Vectors.map(matrix, row -> row.get(column)))
                    .add(rightSide.get(j).multiply(denominator));
            if (residue.coefficients().stream()
                    .anyMatch(coefficient ->
                            field.relations().proveZero(coefficient).isEmpty())) {
                throw new IllegalStateException("a closed form fails the balance equations");
            }
        }
    }

    /** Whether the factors with a root inside all divide every numerator, so that no root is needed. */
    boolean cancelsMixedFactors() {
        Polynomial<Formula> product = roots.product(mixed::contains, Factor::polynomial);
        return numerators.stream()
                .allMatch(numerator -> numerator.remainder(product).isZero());
    }

    @Override
    public List<Formula> level(BigInteger steps) {
        if (steps.compareTo(BigInteger.valueOf(STEP_LIMIT)) > 0) {
            return closedForm().level().apply(field.of(Rational.of(steps.add(BigInteger.valueOf(top)))));
        }
        return Vectors.map(
                numerators,
                numerator ->
                        numerator.seriesOver(denominator, steps.intValue() + 1).get(steps.intValue()));
    }

    @Override
    public List<Formula> generating(Formula z) {
        Formula below = denominator.at(z);
        if (!field.isNonZero(below)) {
            throw new UndecidedException("the closed form of the generating function is 0/0 or has a pole at this z");
        }
        return Vectors.map(numerators, numerator -> field.divide(numerator.at(z), below));
    }

    /** The tails have the generating function (H(1) − z·H(z))/(1 − z), with the same poles. */
    @Override
    public LevelLaw.InLevel<Formula> closedForm() {
        int excess = numerators.stream().mapToInt(Polynomial::degree).max().orElseThrow() - denominator.degree();
        Polynomial<Formula> oneMinusZ =
                Polynomial.vanishingAt(field, field.one()).negate();
        Supplier<List<Polynomial<Formula>>> tails = () -> Vectors.map(
                numerators,
                numerator -> denominator
                        .scale(field.divide(numerator.at(field.one()), denominator.at(field.one())))
                        .subtract(numerator.shift(1))
                        .quotient(oneMinusZ));
        return new LevelLaw.InLevel<>(
                top + Math.max(0, excess + 1),
                m -> Vectors.map(numerators, numerator -> coefficient(numerator, m)),
                m -> Vectors.map(tails.get(), numerator -> coefficient(numerator, m)));
    }

    /** The coefficient of z^(m − K) in numerator/denominator, by partial fractions over the roots outside. */
    private Formula coefficient(Polynomial<Formula> numerator, Formula level) {
        Formula steps = field.subtract(level, field.of(top));
        Formula sum = field.zero();
        for (Factor factor : poles) {
            for (Formula pole : factor.outsideRoots()) {
                sum = field.add(sum, contribution(numerator, pole, factor.multiplicity(), steps));
            }
        }
        return sum;
    }

    /** The coefficient of z^j in 1/(z − ζ)^s is C(j + s − 1, s − 1)·(−1/ζ)^s·ζ^(−j). */
    private Formula contribution(Polynomial<Formula> numerator, Formula pole, int order, Formula steps) {
        Polynomial<Formula> recentre = Polynomial.vanishingAt(field, field.negate(pole));
        Polynomial<Formula> rest = denominator
                .quotient(removable.get())
                .compose(recentre)
                .shift(-order)
                .map(field, field.relations()::reduce);
        List<Formula> principal = numerator
                .quotient(removable.get())
                .compose(recentre)
                .map(field, field.relations()::reduce)
                .seriesOver(rest, order);
        Formula ratio = field.divide(field.one(), pole);
        field.declareInsideUnitDisk(ratio);
        Formula weight = field.zero();
        for (int s = 1; s <= order; s++) {
            Formula ways = NumericDomain.binomial(field, field.add(steps, field.of(s - 1L)), s - 1);
            weight = field.add(
                    weight,
                    field.multiply(field.multiply(principal.get(order - s), ways), field.pow(field.negate(ratio), s)));
        }
        return field.multiply(weight, field.power(ratio, steps));
    }
}
