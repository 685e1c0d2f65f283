package org.qderive.theory.queue;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.qderive.failure.UndecidedException;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.InLevel;
import org.qderive.family.queue.solver.Boundary;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Ring;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;

/** The levels from K on as the rational function H(z), whose numerators follow from p_K by Cramer's rule. */
final class RationalTail implements Boundary.Tail<Formula> {
    private static final int STEP_LIMIT = 2000;

    private record Pole(Formula root, int order, InLevel.Mode<Formula> mode) {}

    private final FormulaField field;
    private final FactoredRoots roots;
    private final List<Factor> mixed;
    private final List<Factor> poles;
    private final Generator<Formula> generator;
    private final Pencil pencil;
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
        this.generator = generator;
        this.pencil = pencil;
        this.roots = roots;
        this.mixed = List.copyOf(mixed);
        poles = roots.factors().stream()
                .filter(factor -> mixed.contains(factor) || (!factor.isMixed() && factor.outsideCount() > 0))
                .toList();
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
            List<InLevel.Mode<Formula>> modes = closedForm().byLevel();
            return Vectors.of(
                    numerators.size(),
                    state -> field.sum(Vectors.map(
                            modes,
                            mode -> mode.at(
                                    field,
                                    Vectors.unit(field, numerators.size(), state),
                                    field.of(Rational.of(steps))))));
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

    /** By partial fractions, with one mode for each root outside. */
    @Override
    public InLevel<Formula> closedForm() {
        int excess = numerators.stream().mapToInt(Polynomial::degree).max().orElseThrow() - denominator.degree();
        int from = generator.top() + Math.max(0, excess + 1);
        List<Pole> all = poles.stream()
                .flatMap(factor -> factor.outsideRoots().stream().map(root -> pole(root, factor.multiplicity())))
                .filter(pole -> !pole.mode.weights().stream().allMatch(Polynomial::isZero))
                .toList();
        List<InLevel.Mode<Formula>> modes = Vectors.map(all, Pole::mode);
        if (generator.stride() == 1) {
            return InLevel.ungrouped(from, modes);
        }
        Ungrouping ungrouping = new Ungrouping(field, generator.repeating().states(), generator.stride());
        return new InLevel<>(from, modes, () -> Vectors.map(all, pole -> ungrouping.of(pole.mode, shape(pole))));
    }

    /** The coefficient of z^j in 1/(z − ζ)^s is C(j + s − 1, s − 1)·(−1/ζ)^s·ζ^(−j). */
    private Pole pole(Formula root, int order) {
        Polynomial<Formula> recentre = Polynomial.vanishingAt(field, field.negate(root));
        Polynomial<Formula> rest = denominator
                .quotient(removable.get())
                .compose(recentre)
                .shift(-order)
                .map(field, field.relations()::reduce);
        Formula ratio = field.divideByNonZero(field.one(), root);
        field.declareInsideUnitDisk(ratio);
        return new Pole(root, order, new InLevel.Mode<>(ratio, Vectors.map(numerators, numerator -> {
            List<Formula> principal = numerator
                    .quotient(removable.get())
                    .compose(recentre)
                    .map(field, field.relations()::reduce)
                    .seriesOver(rest, order);
            Polynomial<Formula> weight = Polynomial.of(field, List.of());
            Polynomial<Formula> coefficient = Polynomial.constant(field, field.negate(ratio));
            for (int s = 1; s <= order; s++) {
                weight = weight.add(coefficient.scale(principal.get(order - s)));
                coefficient = coefficient
                        .multiply(Polynomial.vanishingAt(field, field.of(-s)))
                        .scale(field.divide(ratio, field.of(-s)));
            }
            return weight;
        })));
    }

    /** At a simple root the adjugate has rank one, so the weights are a multiple of any row of it that is not zero. */
    private List<Polynomial<Formula>> shape(Pole pole) {
        return IntStream.range(0, pole.order == 1 ? numerators.size() : 0)
                .mapToObj(row -> Vectors.of(
                        numerators.size(),
                        j -> field.relations().reduce(pencil.column(j).get(row).at(pole.root))))
                .filter(row -> row.stream().anyMatch(field::isNonZero))
                .findFirst()
                .map(row -> Vectors.map(row, entry -> Polynomial.constant(field, entry)))
                .orElse(pole.mode.weights());
    }
}
