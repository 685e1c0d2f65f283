package org.qderive.formula;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.algebra.Polynomial;
import org.qderive.expression.Evaluator;
import org.qderive.expression.Operator;
import org.qderive.failure.BadInputException;
import org.qderive.failure.NoResultException;
import org.qderive.failure.UndecidedException;
import org.qderive.number.Sign;
import org.qderive.symja.Symja;

/**
 * Sums and products with symbolic or infinite bounds. Polynomials times geometric terms are summed here; Symja is asked
 * for the other finite ones, and believed only after a proof by induction. What is left becomes an atom.
 */
final class Series {
    private static final int PEEL_LIMIT = 64;
    private static final List<String> INDEX_NAMES = List.of("k", "j", "l", "n");

    private final FormulaField field;
    private final Set<Formula> insideUnitDisk = new HashSet<>();
    private final List<Atom> indices = new ArrayList<>();
    private int depth;

    Series(FormulaField field) {
        this.field = field;
    }

    void declareInsideUnitDisk(Formula ratio) {
        insideUnitDisk.add(ratio);
    }

    Formula of(Operator operator, UnaryOperator<Formula> term, Formula from, Optional<Formula> to) {
        if (!field.isWhole(from) || !to.map(field::isWhole).orElse(true)) {
            throw new BadInputException("the bounds of a sum or product must be whole numbers");
        }
        Atom index = index();
        depth++;
        try {
            UnaryOperator<Formula> nth = k -> term.apply(field.add(from, k));
            Optional<Formula> count = to.map(last -> field.add(field.subtract(last, from), field.one()));
            int peeled = peel(nth, index);
            Formula neutral = operator == Operator.SUM ? field.zero() : field.one();
            Formula result = ifMoreThan(
                    count,
                    peeled - 1,
                    neutral,
                    () -> regular(
                            operator,
                            k -> nth.apply(field.add(k, field.of(peeled))),
                            index,
                            count.map(n -> field.subtract(n, field.of(peeled)))));
            for (int k = 0; k < peeled; k++) {
                Formula position = field.of(k);
                Formula first = ifMoreThan(count, k, neutral, () -> nth.apply(position));
                result = operator == Operator.SUM ? field.add(result, first) : field.multiply(result, first);
            }
            return result;
        } finally {
            depth--;
        }
    }

    /** One index for each depth of nesting, so that equal sums become the same atom. */
    private Atom index() {
        if (depth == indices.size()) {
            Set<String> taken = new HashSet<>(field.symbolNames());
            indices.forEach(index -> taken.add(index.name()));
            String name = Stream.concat(
                            INDEX_NAMES.stream(), Stream.iterate(1, k -> k + 1).map(k -> "k" + k))
                    .filter(candidate -> !taken.contains(candidate))
                    .findFirst()
                    .orElseThrow();
            indices.add(field.fresh(name, Sign.NON_NEGATIVE, true));
        }
        return indices.get(depth);
    }

    private Formula ifMoreThan(Optional<Formula> count, int bound, Formula otherwise, Supplier<Formula> value) {
        return count.map(n -> field.select(field.subtract(n, field.of(bound)), Sign.POSITIVE, value, () -> otherwise))
                .orElseGet(value);
    }

    /** How many first terms to take by themselves, so that the others need no distinction of cases. */
    private int peel(UnaryOperator<Formula> nth, Atom index) {
        for (int count = 0; count <= PEEL_LIMIT; count = Math.max(1, 2 * count)) {
            if (nth.apply(field.add(Formula.of(index), field.of(count)))
                    .nestedAtoms()
                    .noneMatch(atom -> atom.meaning() instanceof Atom.Choice
                            && atom.symbols().contains(index))) {
                return count;
            }
        }
        return 0;
    }

    /** The terms from 0 to count − 1, where the count is not negative. */
    private Formula regular(Operator operator, UnaryOperator<Formula> nth, Atom index, Optional<Formula> count) {
        if (count.filter(field::isZero).isPresent()) {
            return field.of(operator == Operator.SUM ? 0 : 1);
        }
        Formula term = nth.apply(Formula.of(index));
        Optional<Formula> closed = operator == Operator.SUM
                ? geometric(term, index, count)
                : count.filter(n -> !term.symbols().contains(index)).map(n -> field.power(term, n));
        return closed.or(() -> count.flatMap(n -> byInduction(operator, term, index, n)))
                .orElseGet(() -> count.map(n -> asAtom(operator, nth, index, n))
                        .orElseGet(() -> field.apply(operator, term, Formula.of(index))));
    }

    /** The first n + 2 terms are the atom for the first n and two terms more, so that an induction can go through. */
    private Formula asAtom(Operator operator, UnaryOperator<Formula> nth, Atom index, Formula count) {
        Formula last = field.subtract(count, field.one());
        BigInteger extra = count.numerator().constantTerm();
        if (extra.signum() <= 0
                || extra.compareTo(BigInteger.valueOf(PEEL_LIMIT)) > 0
                || !field.sign(last).implies(Sign.NON_NEGATIVE)) {
            return field.apply(operator, nth.apply(Formula.of(index)), Formula.of(index), last);
        }
        Formula others = asAtom(operator, nth, index, last);
        return operator == Operator.SUM ? field.add(others, nth.apply(last)) : field.multiply(others, nth.apply(last));
    }

    /** The sum, if the term is a sum of polynomials in k times k-th powers. */
    private Optional<Formula> geometric(Formula term, Atom index, Optional<Formula> count) {
        Formula sum = field.zero();
        for (Map.Entry<Formula, Formula> part : Terms.groupedBy(
                        field,
                        term,
                        atom -> !atom.equals(index) && atom.symbols().contains(index))
                .entrySet()) {
            Formula weight = part.getValue();
            Optional<Formula> ratio = ratio(part.getKey(), index);
            if (ratio.isEmpty() || Formula.of(weight.denominator()).symbols().contains(index)) {
                return Optional.empty();
            }
            if (count.isEmpty() && !converges(ratio.get())) {
                throw new UndecidedException("an infinite sum is not proved to converge: its terms grow by the factor "
                        + field.describe(ratio.get())
                        + ", which must be less than 1 in modulus. Say so under 'assume' if it is");
            }
            Polynomial<Formula> anti = antidifference(
                    field.in(index, weight.numerator())
                            .scale(field.divide(field.one(), Formula.of(weight.denominator()))),
                    ratio.get());
            Formula end = count.map(n -> field.multiply(anti.at(n), field.power(ratio.get(), n)))
                    .orElse(field.zero());
            sum = field.add(sum, field.subtract(end, anti.coefficient(0)));
        }
        return Optional.of(sum);
    }

    /** The r for which a product of powers of atoms is r^k. */
    private Optional<Formula> ratio(Formula powers, Atom index) {
        Map<Atom, Formula> bases = new HashMap<>();
        for (Atom atom : powers.atoms()) {
            Formula step = atom.isExponential() ? field.divide(atom.exponent(), Formula.of(index)) : Formula.of(index);
            if (step.symbols().contains(index)
                    || (atom.is(Operator.POWER) && atom.argument(0).symbols().contains(index))) {
                return Optional.empty();
            }
            bases.put(
                    atom,
                    atom.is(Operator.EXP)
                            ? field.function(Operator.EXP, List.of(step))
                            : field.power(atom.argument(0), step));
        }
        return Optional.of(field.substitute(powers, bases));
    }

    private boolean converges(Formula ratio) {
        if (insideUnitDisk.contains(ratio)) {
            return true;
        }
        Formula square = field.squaredModulus(ratio).orElseGet(() -> field.multiply(ratio, ratio));
        Sign room = field.sign(field.subtract(field.one(), square));
        if (room.implies(Sign.NON_POSITIVE) && ratio.symbols().isEmpty()) {
            throw new NoResultException(
                    "an infinite sum diverges: its terms grow by the factor " + field.describe(ratio));
        }
        return room == Sign.POSITIVE;
    }

    /** The q for which r·q(k + 1) − q(k) is the given polynomial, found from its leading term down. */
    private Polynomial<Formula> antidifference(Polynomial<Formula> polynomial, Formula ratio) {
        Polynomial<Formula> next = Polynomial.vanishingAt(field, field.of(-1));
        int lift = ratio.equals(field.one()) ? 1 : 0;
        Polynomial<Formula> anti = Polynomial.constant(field, field.zero());
        for (Polynomial<Formula> rest = polynomial; !rest.isZero(); ) {
            Polynomial<Formula> power = Polynomial.constant(field, field.one()).shift(rest.degree() + lift);
            Polynomial<Formula> difference = power.compose(next).scale(ratio).subtract(power);
            Formula factor = field.divide(rest.leading(), difference.leading());
            anti = anti.add(power.scale(factor));
            rest = rest.subtract(difference.scale(factor));
        }
        return anti;
    }

    /** Symja's closed form F(n), if F(0) is the empty sum or product and each step to F(k + 1) takes in one term. */
    private Optional<Formula> byInduction(Operator operator, Formula term, Atom index, Formula count) {
        if (!term.nestedAtoms()
                .allMatch(
                        atom -> atom.meaning() instanceof Atom.Symbol || atom.meaning() instanceof Atom.Application)) {
            return Optional.empty();
        }
        Map<String, Formula> symbols =
                term.symbols().stream().collect(Collectors.toMap(Atom::name, Formula::of, (a, b) -> a));
        Evaluator<Formula> evaluator = new Evaluator<>(field, name -> Objects.requireNonNull(symbols.get(name)));
        try {
            return Symja.closedForm(operator, new FormulaWriter(field).write(term), index.name())
                    .flatMap(form -> {
                        UnaryOperator<Formula> upTo =
                                n -> evaluator.with(index.name(), n).value(form);
                        Formula before = upTo.apply(Formula.of(index));
                        Formula after = upTo.apply(field.add(Formula.of(index), field.one()));
                        boolean sum = operator == Operator.SUM;
                        Formula start = field.subtract(upTo.apply(field.zero()), field.of(sum ? 0 : 1));
                        Formula step =
                                field.subtract(after, sum ? field.add(before, term) : field.multiply(before, term));
                        boolean proved = field.relations().proveZero(start).isPresent()
                                && field.relations().proveZero(step).isPresent();
                        return proved ? Optional.of(upTo.apply(count)) : Optional.empty();
                    });
        } catch (BadInputException undefined) {
            return Optional.empty();
        }
    }
}
