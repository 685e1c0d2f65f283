package org.qderive.formula.writing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Relations;
import org.qderive.formula.Terms;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.work.Allowance;

/**
 * A formula in its plainest form, with no unknown left that has a definition.
 *
 * @param value equal in value to the formula that it was made from
 */
public record ClosedForm(Formula value, Expr expression) {
    /** Numbers of higher algebraic degree than this have no closed form that anyone would read. */
    private static final int READABLE_DEGREE = 24;

    /**
     * The shortest of the forms that come cheaply.
     *
     * @throws QderiveException if an unknown's definition is out of reach
     */
    public static ClosedForm of(Formula formula, FormulaField field) {
        if (formula.isRationalInSymbols()) {
            return asItStands(formula, field);
        }
        Relations relations = field.relations();
        List<Formula> forms = new ArrayList<>();
        field.allowance()
                .attempt(Allowance.SMALL, () -> relations.expand(formula, READABLE_DEGREE))
                .ifPresent(expanded -> {
                    Predicate<Atom> radicals =
                            atom -> atom.is(Operator.SQRT) || atom.symbols().isEmpty();
                    field.allowance()
                            .attempt(Allowance.SMALL, () -> relations.rationalise(expanded, radicals))
                            .ifPresent(forms::add);
                    forms.add(expanded);
                });
        if (!forms.isEmpty() && isQuadraticInOneRoot(forms.get(0))) {
            return asItStands(forms.get(0), field);
        }

        FormulaWriter nesting = new FormulaWriter(field, inner -> of(inner, field).expression);
        List<Atom> unknowns = formula.atoms().stream()
                .filter(atom -> atom.meaning() instanceof Atom.Unknown unknown
                        && unknown.definition().isPresent())
                .toList();
        for (Atom unknown : unknowns) {
            nesting.naming(unknown, of(relations.expand(Formula.of(unknown), READABLE_DEGREE), field).expression);
        }
        Stream<ClosedForm> candidates =
                forms.stream().distinct().map(form -> new ClosedForm(form, nesting.write(form)));
        Stream<ClosedForm> termwise = unknowns.isEmpty() && !forms.isEmpty()
                ? Stream.of()
                : Stream.of(new ClosedForm(formula, termByTerm(formula, field, nesting)));
        return Stream.concat(candidates, termwise)
                .min(Comparator.comparingDouble(ClosedForm::cost))
                .orElseThrow();
    }

    /** Such a number has three terms at most, and no other form of it is worth seeking. */
    private static boolean isQuadraticInOneRoot(Formula form) {
        return form.symbols().isEmpty()
                && form.denominator().atoms().isEmpty()
                && form.numerator().totalDegree() <= 2
                && form.atoms().size() == 1
                && form.atoms().stream().allMatch(atom -> atom.meaning() instanceof Atom.Algebraic);
    }

    /** A sum over the products of unknowns, in which each term is put over one denominator only if that is cheap. */
    private static Expr termByTerm(Formula formula, FormulaField field, FormulaWriter nesting) {
        List<Expr> terms = new ArrayList<>();
        Terms.groupedBy(field, formula, atom -> atom.meaning() instanceof Atom.Unknown)
                .forEach((unknowns, coefficient) -> {
                    Formula term = field.multiply(unknowns, coefficient);
                    terms.add(field.allowance()
                            .attempt(
                                    Allowance.SMALL,
                                    () -> Phrasing.shorter(
                                            nesting.write(field.relations().expand(term, READABLE_DEGREE)),
                                            nesting.write(term)))
                            .orElseGet(() -> nesting.write(term)));
                });
        return Phrasing.positivesFirst(terms);
    }

    /** The formula just as it is. */
    public static ClosedForm asItStands(Formula formula, FormulaField field) {
        return new ClosedForm(formula, new FormulaWriter(field).write(formula));
    }

    /** The length, with a bias against roots by name. */
    private double cost() {
        return Phrasing.length(expression) * (expression.hasQuantity() ? 1000.0 : 1.0);
    }
}
