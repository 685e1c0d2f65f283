package org.qderive.shortform;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;

/** Changes of variables. Unlike a substitution they work nothing out anew: a sum stays a sum, and a case a case. */
record Rewriting(FormulaField field) {
    /** The value of an atom that makes a formula zero, if it occurs there linearly. */
    Optional<Formula> solve(Formula zero, Atom atom) {
        return Optional.of(zero.numerator())
                .filter(equation -> equation.degree(atom) == 1)
                .map(equation -> field.in(atom, equation))
                .map(line -> field.negate(field.multiply(line.coefficient(0), field.reciprocal(line.leading()))));
    }

    /** A formula with another value for a symbol, but not inside its powers, sums and functions. */
    Formula outside(Formula formula, Atom symbol, Formula value) {
        return inEachCase(formula, part -> field.substitute(part, Map.of(symbol, value)));
    }

    /** A formula with another value for a symbol everywhere. */
    Formula throughout(Formula formula, Atom symbol, Formula value) {
        return inEachCase(formula, part -> {
            Map<Atom, Formula> values = new HashMap<>(Map.of(symbol, value));
            for (Atom atom : part.atoms()) {
                if (atom.symbols().contains(symbol) && atom.meaning() instanceof Atom.Application application) {
                    List<Formula> arguments =
                            Vectors.map(application.arguments(), inner -> throughout(inner, symbol, value));
                    values.put(
                            atom,
                            atom.is(Operator.POWER)
                                    ? field.power(arguments.get(0), arguments.get(1))
                                    : field.atom(new Atom.Application(
                                            application.operator(), arguments, application.ratio())));
                }
            }
            return field.substitute(part, values);
        });
    }

    /** Changes a formula, and the tests and branches of its choices. */
    private Formula inEachCase(Formula formula, UnaryOperator<Formula> change) {
        Map<Atom, Formula> choices = new HashMap<>();
        for (Atom atom : formula.atoms()) {
            if (atom.meaning() instanceof Atom.Choice choice) {
                Formula changed = inEachCase(choice.value(), change);
                Formula yes = inEachCase(choice.yes(), change);
                Formula no = inEachCase(choice.no(), change);
                if (field.isReal(changed) && field.sign(Formula.of(changed.denominator())) == Sign.POSITIVE) {
                    Condition test = field.signs().condition(changed, choice.wanted());
                    choices.put(atom, field.atom(new Atom.Choice(test.value(), test.sign(), yes, no)));
                } else {
                    choices.put(atom, field.atom(new Atom.Choice(changed, choice.wanted(), yes, no)));
                }
            }
        }
        return field.substitute(change.apply(formula), choices);
    }

    /** A formula in which a name for a positive value takes the place of a sum that the value holds, case by case. */
    Formula withoutSum(Formula formula, Formula value, Formula name) {
        Optional<Atom> cases = Stream.concat(formula.atoms().stream(), value.atoms().stream())
                .filter(atom -> atom.meaning() instanceof Atom.Choice)
                .findFirst();
        if (cases.isPresent() && formula.nestedAtoms().anyMatch(Atom::isSeries)) {
            Atom.Choice choice = (Atom.Choice) cases.get().meaning();
            Function<Boolean, Formula> branch = holds -> withoutSum(
                    field.inCase(formula, cases.get(), holds), field.inCase(value, cases.get(), holds), name);
            Formula yes = branch.apply(true);
            Formula no = branch.apply(false);
            return yes.equals(no) ? yes : field.atom(new Atom.Choice(choice.value(), choice.wanted(), yes, no));
        }
        Formula nonZero = field.multiply(Formula.of(formula.denominator()), Formula.of(value.numerator()));
        return value.atoms().stream()
                .filter(atom -> atom.isSeries() && formula.atoms().contains(atom))
                .flatMap(sum -> solve(field.subtract(name, value), sum).stream()
                        .filter(solution -> hasPolesOnlyOf(solution, nonZero))
                        .map(solution -> field.substitute(formula, Map.of(sum, solution))))
                .findFirst()
                .orElse(formula);
    }

    /** Whether each factor of a formula's denominator is never zero, or is a factor of something else. */
    boolean hasPolesOnlyOf(Formula formula, Formula other) {
        return factorsBelow(formula)
                .allMatch(factor -> field.multiply(other, field.reciprocal(factor))
                                .denominator()
                                .atoms()
                                .isEmpty()
                        || field.sign(factor).implies(Sign.NON_ZERO));
    }

    Stream<Formula> factorsBelow(Formula formula) {
        return field.cheapFactors(formula.denominator()).powers().keySet().stream()
                .map(Formula::of);
    }
}
