package org.qderive.formula.linear;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.math.algebra.Minors;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.math.roots.Adjugate;

/** The determinant and adjugate of a matrix of polynomials: by minors for symbols, and by the modular method for numbers. */
public final class PolynomialMatrix {
    private final FormulaField field;
    private final List<List<Polynomial<Formula>>> rows;
    private final boolean numeric;
    private final Supplier<Polynomial<Formula>> determinant;
    private final Map<Integer, List<Polynomial<Formula>>> columns = new HashMap<>();

    public PolynomialMatrix(FormulaField field, List<List<Polynomial<Formula>>> rows) {
        this.field = field;
        this.rows = rows;
        numeric = rows.stream()
                .flatMap(List::stream)
                .flatMap(entry -> entry.coefficients().stream())
                .allMatch(c -> c.rational().isPresent());
        determinant = field.allowance()
                .once(() -> numeric
                        ? modular(List.of()).determinant().map(field, field::of)
                        : Minors.determinant(Polynomial.ring(field), rows));
    }

    private Adjugate modular(List<List<Rational>> constants) {
        field.allowance().spend(Math.pow(rows.size(), 5) / 500);
        return Adjugate.of(
                Vectors.map(
                        rows,
                        row -> Vectors.map(
                                row,
                                entry -> entry.map(
                                        RationalField.RATIONALS,
                                        c -> c.rational().orElseThrow()))),
                constants);
    }

    public Polynomial<Formula> determinant() {
        return determinant.get();
    }

    /** One column of the adjugate. */
    public List<Polynomial<Formula>> column(int index) {
        return columns.computeIfAbsent(
                index,
                j -> numeric
                        ? Vectors.map(
                                modular(List.of(Vectors.unit(RationalField.RATIONALS, rows.size(), j)))
                                        .columns()
                                        .get(0),
                                entry -> entry.map(field, field::of))
                        : Minors.cofactors(Polynomial.ring(field), rows, j));
    }

    /** The factors of a polynomial, such as the determinant. */
    public Factored factor(Polynomial<Formula> polynomial) {
        Atom z = field.fresh("z", Sign.UNKNOWN, false);
        Formula content = polynomial.leading();
        Map<Polynomial<Formula>, Integer> powers = new LinkedHashMap<>();
        for (Map.Entry<AtomPolynomial, Integer> power :
                field.factors(polynomial.at(Formula.of(z)).numerator()).powers().entrySet()) {
            Polynomial<Formula> factor = field.in(z, power.getKey());
            if (factor.degree() > 0) {
                powers.put(factor, power.getValue());
                content = field.divide(content, field.pow(factor.leading(), power.getValue()));
            }
        }
        return new Factored(content, powers);
    }
}
