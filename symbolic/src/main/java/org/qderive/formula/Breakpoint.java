package org.qderive.formula;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.qderive.algebra.Polynomial;
import org.qderive.number.Rational;
import org.qderive.number.Sign;

/**
 * The first index at which a distinction of cases, whose test is linear in the index, comes out otherwise than before.
 *
 * @param earlier what the choice is before that index
 * @param later what it is from there on
 */
record Breakpoint(FormulaField field, Atom choice, Formula at, Formula earlier, Formula later) {
    static Optional<Breakpoint> of(FormulaField field, Atom atom, Atom index) {
        Atom.Choice choice = (Atom.Choice) atom.meaning();
        Polynomial<Formula> test = field.in(index, choice.value().numerator());
        if (test.degree() != 1
                || test.coefficients().stream().anyMatch(c -> c.symbols().contains(index))) {
            return Optional.empty();
        }
        Sign slope = field.sign(test.leading())
                .times(field.sign(Formula.of(choice.value().denominator())));
        Formula root = field.negate(field.divide(test.coefficient(0), test.leading()));
        if ((slope != Sign.POSITIVE && slope != Sign.NEGATIVE)
                || (root.rational().isEmpty() && !field.isWhole(root))) {
            return Optional.empty();
        }
        Function<Sign, Formula> branch = sign -> sign.implies(choice.wanted()) ? choice.yes() : choice.no();
        Formula earlier = branch.apply(slope.negate());
        Formula later = branch.apply(slope);
        if (!field.isWhole(root)) {
            return Optional.of(new Breakpoint(
                    field,
                    atom,
                    field.of(Rational.of(root.rational().orElseThrow().ceiling())),
                    earlier,
                    later));
        }
        Formula tie = branch.apply(Sign.ZERO);
        if (tie.equals(earlier) || tie.equals(later)) {
            return Optional.of(new Breakpoint(
                    field, atom, tie.equals(later) ? root : field.add(root, field.one()), earlier, later));
        }
        // One index is special. From it on, the choice is one that has its own breakpoint just after it.
        return Optional.of(new Breakpoint(
                field,
                atom,
                root,
                earlier,
                field.atom(new Atom.Choice(field.subtract(root, Formula.of(index)), Sign.NON_NEGATIVE, tie, later))));
    }

    Formula before(Formula term) {
        return new Substitution(field, Map.of(choice, earlier), true).in(term);
    }

    Formula after(Formula term) {
        return new Substitution(field, Map.of(choice, later), true).in(term);
    }
}
