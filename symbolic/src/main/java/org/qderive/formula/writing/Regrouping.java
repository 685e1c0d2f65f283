package org.qderive.formula.writing;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Terms;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.work.Allowance;

/**
 * Ways to write a formula that its normal form hides: logarithms joined into one, and a denominator such as
 * 1 − ρ^(K + 1) or a normalising sum kept as it would be in a book.
 */
final class Regrouping {
    private static final int SIZE_LIMIT = 300;
    private static final int GROUP_LIMIT = 4;

    private final FormulaField field;
    private final FormulaWriter writer;

    Regrouping(FormulaField field, FormulaWriter writer) {
        this.field = field;
        this.writer = writer;
    }

    Stream<Expr> of(Formula formula) {
        return formula.size() > SIZE_LIMIT || formula.isRationalInSymbols()
                ? Stream.of()
                : field
                        .allowance()
                        .attempt(
                                Allowance.SMALL,
                                () -> Stream.concat(withOneLogarithm(formula).stream(), overPlainDenominator(formula))
                                        .toList())
                        .orElse(List.of())
                        .stream();
    }

    private Formula named(Expr name) {
        Atom atom = field.fresh("", Sign.POSITIVE, false);
        writer.naming(atom, name);
        return Formula.of(atom);
    }

    /** a·log x − a·log y is a·log(x/y), if the formula is then left with that one logarithm. */
    private Optional<Expr> withOneLogarithm(Formula formula) {
        List<Atom> logs = formula.atoms().stream()
                .filter(atom -> atom.is(Operator.LOG))
                .sorted(Comparator.comparingInt(atom -> -atom.argument(0).size()))
                .toList();
        AtomPolynomial side = logs.isEmpty() || formula.numerator().degree(logs.get(0)) > 0
                ? formula.numerator()
                : formula.denominator();
        if (logs.size() < 2 || side.degree(logs.get(0)) != 1) {
            return Optional.empty();
        }
        Formula unit = field.in(logs.get(0), side).coefficient(1);
        Formula argument = logs.get(0).argument(0);
        Formula others = field.zero();
        for (Atom log : logs.subList(1, logs.size())) {
            Optional<Rational> power = field.divide(field.in(log, side).coefficient(1), unit)
                    .rational()
                    .filter(ratio -> ratio.isInteger() && ratio.bitLength() < 8);
            if (power.isEmpty()) {
                return Optional.empty();
            }
            argument = field.multiply(
                    argument, field.pow(log.argument(0), power.get().numerator()));
            others = field.add(others, field.multiply(field.of(power.get()), Formula.of(log)));
        }
        Formula rest = field.subtract(field.one(), argument);
        Expr inside = Phrasing.shorter(
                field.sign(rest) == Sign.POSITIVE
                        ? Expr.sum(List.of(Expr.of(1), writer.write(rest).negated()))
                        : writer.write(argument),
                writer.write(argument));
        Formula log = named(Expr.of(Operator.LOG, inside));
        return Optional.of(field.substitute(formula, Map.of(logs.get(0), field.subtract(log, others))))
                .filter(one -> Collections.disjoint(one.atoms(), logs))
                .map(one -> Phrasing.shorter(
                        writer.write(one),
                        Phrasing.positivesFirst(
                                Terms.groupedBy(
                                                field,
                                                one,
                                                atom -> Formula.of(atom).equals(log))
                                        .entrySet()
                                        .stream()
                                        .map(part -> Phrasing.times(
                                                writer.write(part.getValue()), writer.write(part.getKey())))
                                        .toList())));
    }

    private static boolean isSpecial(Atom atom) {
        return atom.isExponential() || atom.isSeries() || atom.is(Operator.FACTORIAL) || atom.is(Operator.BINOMIAL);
    }

    /** The factor of the denominator that has powers or sums in it, divided by one of its terms. */
    private Stream<Expr> overPlainDenominator(Formula formula) {
        List<Map.Entry<AtomPolynomial, Integer>> special =
                field.cheapFactors(formula.denominator()).powers().entrySet().stream()
                        .filter(power -> power.getKey().size() > 1
                                && power.getKey().atoms().stream()
                                        .anyMatch(atom ->
                                                atom.is(Operator.POWER) ? atom.isExponential() : atom.is(Operator.SUM)))
                        .toList();
        if (special.size() != 1) {
            return Stream.of();
        }
        Formula factor = Formula.of(special.get(0).getKey());
        Map<Formula, Formula> groups = Terms.groupedBy(field, factor, Regrouping::isSpecial);
        Optional<Atom> sum = factor.atoms().stream()
                .filter(atom -> atom.is(Operator.SUM) && factor.numerator().degree(atom) == 1)
                .findFirst();
        Formula divisor = sum.map(atom -> field.in(atom, factor.numerator()).leading())
                .orElseGet(() -> groups.entrySet().stream()
                        .max(Comparator.comparing(
                                group -> group.getKey().symbols().stream()
                                        .filter(symbol -> !symbol.isWholeSymbol())
                                        .map(Atom::name)
                                        .max(Name.ORDER)
                                        .orElse(""),
                                Name.ORDER))
                        .map(group -> field.multiply(group.getKey(), group.getValue()))
                        .orElseThrow());
        return groups.size() > GROUP_LIMIT || !addsNoPole(field, divisor, formula)
                ? Stream.of()
                : Stream.of(over(
                        formula, field.divide(factor, divisor), special.get(0).getValue(), sum));
    }

    /** A sum and the term after its last, as the one sum that they are. */
    private Optional<Expr> rejoined(Formula denominator, Atom sum) {
        return sum.last()
                .map(last -> field.add(last, field.one()))
                .filter(next -> denominator.equals(
                        field.add(Formula.of(sum), field.replace(sum.argument(0), sum.index(), next))))
                .map(next -> {
                    Expr shorter = writer.write(Formula.of(sum));
                    return Expr.of(
                            Operator.SUM,
                            shorter.operand(0),
                            shorter.operand(1),
                            shorter.operand(2),
                            writer.write(next));
                });
    }

    private Expr over(Formula formula, Formula denominator, int power, Optional<Atom> sum) {
        Formula name = writer.reciprocalOf(denominator)
                .map(known -> field.reciprocal(named(known)))
                .orElseGet(() ->
                        named(sum.flatMap(atom -> rejoined(denominator, atom)).orElseGet(() -> apart(denominator))));
        Formula rewritten = sum.map(atom -> field.substitute(
                        formula, Map.of(atom, field.subtract(name, field.subtract(denominator, Formula.of(atom))))))
                .orElseGet(() -> field.multiply(formula, field.pow(field.divide(denominator, name), power)));
        return Phrasing.positivesFirst(
                Terms.groupedBy(field, rewritten, atom -> name.atoms().contains(atom)).entrySet().stream()
                        .map(part -> Phrasing.times(writer.write(part.getValue()), writer.write(part.getKey())))
                        .toList());
    }

    /** A sum with a term for each product of special atoms, the plainest first. */
    private Expr apart(Formula formula) {
        return Phrasing.positivesFirst(Terms.groupedBy(field, formula, Regrouping::isSpecial).entrySet().stream()
                .map(part -> writer.write(field.multiply(part.getKey(), part.getValue())))
                .sorted(Comparator.comparing((Expr term) -> term.is(Operator.SUM))
                        .thenComparingInt(Phrasing::length))
                .toList());
    }

    /** Whether a formula may be written with a division by something: it is not zero, or only where the formula is 0/0 already. */
    static boolean addsNoPole(FormulaField field, Formula divisor, Formula formula) {
        return !field.isZero(divisor)
                && field.cheapFactors(divisor.numerator()).powers().keySet().stream()
                        .map(Formula::of)
                        .allMatch(factor -> field.sign(factor).implies(Sign.NON_ZERO)
                                || field.commonFactor(List.of(factor, Formula.of(formula.denominator())))
                                        .equals(factor)
                                || (formula.nestedAtoms()
                                                .noneMatch(atom -> atom.range().isPresent())
                                        && field.solveForSymbol(factor)
                                                .filter(root ->
                                                        field.isUndefinedAt(formula, root.getKey(), root.getValue()))
                                                .isPresent()));
    }
}
