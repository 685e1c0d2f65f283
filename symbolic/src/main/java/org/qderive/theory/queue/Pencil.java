package org.qderive.theory.queue;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.solver.Spectrum;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.linear.Factored;
import org.qderive.formula.linear.PolynomialMatrix;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.roots.IntegerPolynomial;
import org.qderive.math.roots.RootSet;

/** |A(z)|, its factors and its adjugate, as formulas. */
public final class Pencil {

    private final FormulaField field;
    private final Blocks<Formula> blocks;
    private final Optional<Supplier<Spectrum>> numeric;
    private final Lazy<Polynomial<Formula>> determinant = new Lazy<>(this::expand);
    private final Lazy<PolynomialMatrix> matrix;
    private final Lazy<Factored> factored;

    Pencil(FormulaField field, Blocks<Formula> blocks, Optional<Supplier<Spectrum>> numeric) {
        this.field = field;
        this.blocks = blocks;
        this.numeric = numeric;
        matrix = new Lazy<>(() -> new PolynomialMatrix(field, blocks.pencil()));
        factored = new Lazy<>(() -> matrix.get().factor(reduced()));
    }

    FormulaField field() {
        return field;
    }

    /** Whether the up and down blocks are diagonal. Then, by Gershgorin, every root but 0 has a positive real part. */
    boolean isDiagonal() {
        return blocks.up().withoutDiagonal().isZero()
                && blocks.down().withoutDiagonal().isZero();
    }

    public Polynomial<Formula> determinant() {
        return determinant.get();
    }

    private Polynomial<Formula> expand() {
        return numeric.map(spectrum -> spectrum.get().determinant().map(field, field::of))
                .orElseGet(() -> matrix.get().determinant());
    }

    public Polynomial<Formula> reduced() {
        return determinant().quotient(Polynomial.vanishingAt(field, field.one()));
    }

    /** Q in a variable with its products left standing, if it is too long to multiply out. */
    Optional<Expr> nested(Expr variable) {
        return NestedDeterminant.of(field, blocks.pencil(), variable);
    }

    public Factored factored() {
        return factored.get();
    }

    /** The roots of a factor of Q, which the certified solver has isolated already if it is Q itself. */
    RootSet rootsOf(IntegerPolynomial factor, boolean constant) {
        return numeric.filter(spectrum -> factor.degree() == determinant().degree() - 1)
                .map(spectrum -> spectrum.get().roots())
                .orElseGet(() -> new RootSet(factor, constant ? blocks.size() : 0));
    }

    /** One column of the adjugate of A(z)ᵀ. */
    public List<Polynomial<Formula>> column(int index) {
        return matrix.get().column(index);
    }
}
