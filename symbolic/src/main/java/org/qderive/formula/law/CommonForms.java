package org.qderive.formula.law;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Integers;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** Rewrites a formula in fewer atoms, where some of its atoms are bound together by the laws of their functions. */
public final class CommonForms {
    private static final int MULTIPLE_LIMIT = 32;

    private final FormulaField field;

    public CommonForms(FormulaField field) {
        this.field = field;
    }

    public Formula of(Formula formula) {
        return withCommonExponents(withCommonAngles(withoutComplements(new Hypergeometric(field).inCommon(formula))));
    }

    /** Writes b^x and b^(x/2) as powers of one atom, and √b and b^(1/3) likewise. */
    private Formula withCommonExponents(Formula formula) {
        record Family(Optional<Formula> base, Formula direction) {}
        Map<Family, Map<Atom, BigInteger>> families = new LinkedHashMap<>();
        for (Atom atom : formula.atoms()) {
            boolean positiveBase = (atom.is(Operator.POWER) || atom.is(Operator.SQRT))
                    && field.sign(atom.argument(0)) == Sign.POSITIVE;
            if (positiveBase || atom.is(Operator.EXP)) {
                Formula exponent = atom.is(Operator.SQRT) ? field.of(Rational.HALF) : atom.exponent();
                BigInteger parts = exponent.denominator().obviousFactors().unit();
                Family family = new Family(
                        positiveBase ? Optional.of(atom.argument(0)) : Optional.empty(),
                        field.multiply(exponent, field.of(Rational.of(parts))));
                families.computeIfAbsent(family, key -> new LinkedHashMap<>()).put(atom, parts);
            }
        }
        Map<Atom, Formula> powers = new HashMap<>();
        families.forEach((family, members) -> {
            BigInteger finest = members.values().stream().reduce(BigInteger.ONE, Integers::lcm);
            if (members.size() > 1) {
                Formula step = field.divide(family.direction, field.of(Rational.of(finest)));
                Formula unit = family.base
                        .map(base -> field.apply(Operator.POWER, base, step))
                        .orElseGet(() -> field.apply(Operator.EXP, step));
                members.forEach((atom, parts) -> powers.put(atom, field.pow(unit, finest.divide(parts))));
            }
        });
        return field.substitute(formula, powers);
    }

    /** Beside binomial(n, k), writes (n − k)! in it and the other two factorials. That holds wherever it is defined. */
    private Formula withoutComplements(Formula formula) {
        Map<Atom, Formula> values = new HashMap<>();
        for (Atom binomial : formula.atoms()) {
            if (binomial.is(Operator.BINOMIAL)
                    && Stream.of(binomial.argument(0), binomial.argument(1))
                            .allMatch(count ->
                                    field.isWhole(count) && field.sign(count).implies(Sign.NON_NEGATIVE))) {
                Formula complement = field.subtract(binomial.argument(0), binomial.argument(1));
                formula.atoms().stream()
                        .filter(atom ->
                                atom.is(Operator.FACTORIAL) && atom.argument(0).equals(complement))
                        .forEach(atom -> values.put(
                                atom,
                                field.divide(
                                        field.factorialOfCount(binomial.argument(0)),
                                        field.multiply(
                                                Formula.of(binomial), field.factorialOfCount(binomial.argument(1))))));
            }
        }
        return field.substitute(formula, values);
    }

    /** Expands the sines and cosines of sums and multiples by the addition theorems. */
    private Formula withCommonAngles(Formula formula) {
        List<Atom> waves = formula.atoms().stream()
                .filter(atom -> atom.is(Operator.SIN) || atom.is(Operator.COS))
                .toList();
        Map<Formula, Rational> units = new HashMap<>();
        waves.forEach(wave -> multiples(wave.argument(0))
                .forEach((direction, multiple) -> units.merge(
                        direction,
                        multiple.abs(),
                        (a, b) -> Rational.of(
                                Integers.gcd(a.numerator(), b.numerator()),
                                Integers.lcm(a.denominator(), b.denominator())))));
        Map<Atom, Formula> values = new HashMap<>();
        for (Atom wave : waves) {
            List<Formula> point = List.of(field.one(), field.zero());
            for (Map.Entry<Formula, Rational> part : multiples(wave.argument(0)).entrySet()) {
                Rational unit = requireNonNull(units.get(part.getKey()));
                Rational turns = part.getValue().divide(unit).abs();
                if (turns.compareTo(Rational.of(MULTIPLE_LIMIT)) > 0) {
                    return formula;
                }
                List<Formula> angle = List.of(
                        field.multiply(part.getKey(), field.of(part.getValue().signum() < 0 ? unit.negate() : unit)));
                Formula sine = field.function(Operator.SIN, angle);
                Formula cosine = field.function(Operator.COS, angle);
                for (int k = 0; k < turns.numerator().intValue(); k++) {
                    point = List.of(
                            field.dot(point, List.of(cosine, field.negate(sine))),
                            field.dot(point, List.of(sine, cosine)));
                }
            }
            values.put(wave, point.get(wave.is(Operator.COS) ? 0 : 1));
        }
        return field.substitute(formula, values);
    }

    /** An angle as a sum of rational multiples of directions. */
    private Map<Formula, Rational> multiples(Formula angle) {
        BigInteger parts = angle.denominator().obviousFactors().unit();
        Formula below = field.divide(Formula.of(angle.denominator()), field.of(Rational.of(parts)));
        Map<Formula, Rational> multiples = new LinkedHashMap<>();
        angle.numerator()
                .terms()
                .forEach(term -> multiples.put(
                        field.divide(Formula.of(new AtomPolynomial.Term(BigInteger.ONE, term.powers())), below),
                        Rational.of(term.coefficient(), parts)));
        return multiples;
    }
}
