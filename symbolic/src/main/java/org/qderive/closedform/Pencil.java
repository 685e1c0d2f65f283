package org.qderive.closedform;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.qderive.algebra.Lazy;
import org.qderive.algebra.Minors;
import org.qderive.algebra.Polynomial;
import org.qderive.algebra.RationalField;
import org.qderive.algebra.Vectors;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Multinomial;
import org.qderive.number.Sign;
import org.qderive.qbd.Spectrum;
import org.qderive.queue.Blocks;
import org.qderive.roots.Adjugate;
import org.qderive.roots.IntegerPolynomial;
import org.qderive.roots.RootSet;

/** |A(z)|, its factors and its adjugate, as formulas: by minors for symbols, and by the modular method for numbers. */
public final class Pencil {
    /** Q(z) as a content, free of z, times powers of irreducible polynomials. */
    public record Factored(Formula content, Map<Polynomial<Formula>, Integer> powers) {}

    private final FormulaField field;
    private final Blocks<Formula> blocks;
    private final Optional<Supplier<Spectrum>> numeric;
    private final Lazy<Polynomial<Formula>> determinant = new Lazy<>(this::expand);
    private final Lazy<Factored> factored = new Lazy<>(this::factor);
    private final Map<Integer, List<Polynomial<Formula>>> columns = new HashMap<>();

    Pencil(FormulaField field, Blocks<Formula> blocks, Optional<Supplier<Spectrum>> numeric) {
        this.field = field;
        this.blocks = blocks;
        this.numeric = numeric;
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
                .orElseGet(() -> Minors.determinant(Polynomial.ring(field), blocks.pencil()));
    }

    public Polynomial<Formula> reduced() {
        return determinant().quotient(Polynomial.vanishingAt(field, field.one()));
    }

    public Factored factored() {
        return factored.get();
    }

    private Factored factor() {
        Atom z = field.fresh("z", Sign.UNKNOWN, false);
        Polynomial<Formula> reduced = reduced();
        Formula content = reduced.leading();
        Map<Polynomial<Formula>, Integer> powers = new LinkedHashMap<>();
        for (Map.Entry<Multinomial, Integer> power :
                field.factors(reduced.at(Formula.of(z)).numerator()).powers().entrySet()) {
            Polynomial<Formula> factor = field.in(z, power.getKey());
            if (factor.degree() > 0) {
                powers.put(factor, power.getValue());
                content = field.divide(content, field.pow(factor.leading(), power.getValue()));
            }
        }
        return new Factored(content, powers);
    }

    /** The roots of a factor of Q, which the certified solver has isolated already if it is Q itself. */
    RootSet rootsOf(IntegerPolynomial factor, boolean constant) {
        return numeric.filter(spectrum -> factor.degree() == determinant().degree() - 1)
                .map(spectrum -> spectrum.get().roots())
                .orElseGet(() -> new RootSet(factor, constant ? blocks.size() : 0));
    }

    /** One column of the adjugate of A(z)ᵀ. */
    public List<Polynomial<Formula>> column(int index) {
        return columns.computeIfAbsent(index, j -> {
            if (numeric.isEmpty()) {
                return Minors.cofactors(Polynomial.ring(field), blocks.pencil(), j);
            }
            RationalField rationals = RationalField.RATIONALS;
            field.budget().spend(Math.pow(blocks.size(), 5) / 500);
            Adjugate adjugate = Adjugate.of(
                    blocks.map(rationals, rate -> rate.rational().orElseThrow()).pencil(),
                    List.of(Vectors.unit(rationals, blocks.size(), j)));
            return Vectors.map(adjugate.columns().get(0), entry -> entry.map(field, field::of));
        });
    }
}
