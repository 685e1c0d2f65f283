package org.qderive.formula.sum;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.formula.Atom;
import org.qderive.formula.Calculus;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Sums;
import org.qderive.formula.Terms;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * Sums and products with symbolic or infinite bounds. The range is split where the term changes its form; each piece goes
 * to {@link HypergeometricSum} or {@link Products}; and what has no closed form becomes an atom.
 */
public final class Series implements Sums {
    private static final int PEEL_LIMIT = 64;

    private final FormulaField field;
    private final Set<Formula> insideUnitDisk = new HashSet<>();
    private final Map<String, Atom> boundIndices = new HashMap<>();

    public Series(FormulaField field) {
        this.field = field;
    }

    @Override
    public void declareInsideUnitDisk(Formula ratio) {
        insideUnitDisk.add(ratio);
    }

    @Override
    public boolean isInsideUnitDisk(Formula ratio) {
        return insideUnitDisk.contains(ratio)
                || ratio.atoms().stream()
                        .anyMatch(atom -> ratio.equals(Formula.of(atom))
                                && atom.range().equals(Optional.of(Atom.Range.BETWEEN_ZERO_AND_ONE)));
    }

    @Override
    public Formula of(
            Operator operator, UnaryOperator<Formula> term, Formula from, Optional<Formula> to, boolean restricting) {
        if (!field.isWhole(from) || !to.map(field::isWhole).orElse(true)) {
            throw new BadInputException("the bounds of a sum or product must be whole numbers");
        }
        Summation summation = new Summation(operator, workingVariable(true), restricting);
        Optional<Formula> count = to.map(last -> field.add(field.subtract(last, from), field.one()));
        Optional<Integer> few = count.flatMap(Series::few);
        if (few.isPresent()) {
            return summation.termByTerm(k -> term.apply(field.add(from, field.of(k))), few.get());
        }
        Supplier<Formula> value = () -> summation.inPieces(
                field.provisos()
                        .ofTerm(() -> term.apply(field.add(from, Formula.of(summation.index))), summation.index, count),
                count);
        return count.map(n -> field.select(n, Sign.NON_NEGATIVE, value, summation::neutral))
                .orElseGet(value);
    }

    @Override
    public Atom workingVariable(boolean whole) {
        return field.fresh(WORKING, Sign.NON_NEGATIVE, whole);
    }

    private static Optional<Integer> few(Formula count) {
        return count.rational()
                .filter(n -> n.compareTo(Rational.of(WRITTEN_OUT)) <= 0)
                .map(n -> n.max(Rational.ZERO).numerator().intValue());
    }

    @Override
    public Formula atom(Operator operator, Formula term, Atom index, Optional<Formula> count, Optional<Formula> ratio) {
        Optional<Formula> last = count.map(n -> field.subtract(n, field.one()));
        if (count.isPresent()
                && count.get().rational().isEmpty()
                && field.sign(last.orElseThrow()).implies(Sign.NON_NEGATIVE)) {
            BigInteger extra = count.get().numerator().constantTerm();
            if (extra.signum() > 0 && extra.compareTo(BigInteger.valueOf(PEEL_LIMIT)) <= 0) {
                return new Summation(operator, index, false)
                        .join(atom(operator, term, index, last, ratio), field.replace(term, index, last.get()));
            }
        }
        return bound(operator, term, index, last, ratio);
    }

    @Override
    public Formula bound(Operator operator, Formula term, Atom index, Optional<Formula> last, Optional<Formula> ratio) {
        Atom bound = boundIndex(height(term), index.isWholeSymbol());
        UnaryOperator<Formula> renamed = formula -> field.laws().rename(formula, index, bound);
        return field.atom(new Atom.Application(
                operator,
                Vectors.concat(
                        List.of(renamed.apply(term), Formula.of(bound)),
                        last.stream().toList()),
                ratio.map(renamed)));
    }

    /** One index for each depth of the series inside, so that equal series are the same atom and no index is captured. */
    private Atom boundIndex(int height, boolean whole) {
        return boundIndices.computeIfAbsent(
                WORKING + height + (whole ? "" : "."), name -> field.fresh(name, Sign.NON_NEGATIVE, whole));
    }

    private static int height(Formula formula) {
        return formula.nestedAtoms()
                .filter(Atom::bindsIndex)
                .mapToInt(atom -> height(atom.argument(0)) + 1)
                .max()
                .orElse(0);
    }

    /** The work on one series, whose index runs from 0. Every count here is known not to be negative. */
    private final class Summation {
        private final Operator operator;
        private final Atom index;
        private final boolean restricting;

        Summation(Operator operator, Atom index, boolean restricting) {
            this.operator = operator;
            this.index = index;
            this.restricting = restricting;
        }

        Formula neutral() {
            return field.of(operator == Operator.SUM ? 0 : 1);
        }

        Formula join(Formula a, Formula b) {
            return operator == Operator.SUM ? field.add(a, b) : field.multiply(a, b);
        }

        Formula termByTerm(IntFunction<Formula> term, int count) {
            return IntStream.range(0, count).mapToObj(term).reduce(neutral(), this::join);
        }

        private Formula shifted(Formula term, Formula steps) {
            return field.replace(term, index, field.add(Formula.of(index), steps));
        }

        Formula inPieces(Formula term, Optional<Formula> count) {
            Optional<Integer> few = count.flatMap(Series::few);
            if (few.isPresent()) {
                return termByTerm(k -> field.replace(term, index, field.of(k)), few.get());
            }
            Optional<Atom> outer = cases(term)
                    .filter(atom ->
                            !((Atom.Choice) atom.meaning()).value().symbols().contains(index))
                    .findFirst();
            if (outer.isPresent()) {
                Atom.Choice choice = (Atom.Choice) outer.get().meaning();
                Function<Formula, Formula> inCase = branch -> inPieces(field.replace(term, outer.get(), branch), count);
                return field.select(
                        choice.value(),
                        choice.wanted(),
                        () -> inCase.apply(choice.yes()),
                        () -> inCase.apply(choice.no()));
            }
            Optional<Calculus.Turn> breakpoint = field.calculus()
                    .turns(term, index)
                    .flatMap(turn -> inWholeSteps(turn).stream())
                    .findFirst();
            if (breakpoint.isPresent()) {
                Calculus.Turn turn = breakpoint.get();
                return split(
                        field.replace(term, turn.choice(), turn.earlier()),
                        turn.at(),
                        field.replace(term, turn.choice(), turn.later()),
                        count);
            }
            for (int steps = 1; steps <= WRITTEN_OUT && cases(term).findAny().isPresent() && count.isEmpty(); steps++) {
                if (cases(shifted(term, field.of(steps))).findAny().isEmpty()) {
                    return split(term, field.of(steps), term, count);
                }
            }
            return whole(term, count);
        }

        /** The turn at the first index at which its choice comes out otherwise than before. */
        private Optional<Calculus.Turn> inWholeSteps(Calculus.Turn turn) {
            Formula root = turn.at();
            if (!field.isWhole(root)) {
                return root.rational()
                        .map(between -> new Calculus.Turn(
                                turn.choice(), field.of(Rational.of(between.ceiling())), turn.earlier(), turn.later()));
            }
            Formula tie = ((Atom.Choice) turn.choice().meaning()).branch(Sign.ZERO);
            if (tie.equals(turn.earlier()) || tie.equals(turn.later())) {
                return Optional.of(new Calculus.Turn(
                        turn.choice(),
                        tie.equals(turn.later()) ? root : field.add(root, field.one()),
                        turn.earlier(),
                        turn.later()));
            }
            // One index is special. From it on, the choice is one that has its own turn just after it.
            return Optional.of(new Calculus.Turn(
                    turn.choice(),
                    root,
                    turn.earlier(),
                    field.atom(new Atom.Choice(
                            field.subtract(root, Formula.of(index)), Sign.NON_NEGATIVE, tie, turn.later()))));
        }

        private Stream<Atom> cases(Formula term) {
            return term.nestedAtoms()
                    .filter(atom -> atom.meaning() instanceof Atom.Choice
                            && atom.symbols().contains(index))
                    .sorted();
        }

        /** One term holds before an index, and another from there on. At a tie either case is right, so signs need not be strict. */
        private Formula split(Formula before, Formula at, Formula after, Optional<Formula> count) {
            Supplier<Formula> both = () -> join(
                    inPieces(before, Optional.of(at)),
                    inPieces(shifted(after, at), count.map(n -> field.subtract(n, at))));
            Supplier<Formula> begun =
                    () -> count.map(n -> either(field.subtract(at, n), () -> inPieces(before, count), both))
                            .orElseGet(both);
            return either(field.negate(at), () -> inPieces(after, count), begun);
        }

        private Formula either(Formula value, Supplier<Formula> notNegative, Supplier<Formula> notPositive) {
            return field.sign(value) == Sign.NON_POSITIVE
                    ? notPositive.get()
                    : field.select(value, Sign.NON_NEGATIVE, notNegative, notPositive);
        }

        private Formula whole(Formula term, Optional<Formula> count) {
            Divisors divisors = new Divisors(field);
            Formula value = inGeneral(term, count, divisors);
            for (Formula divisor : divisors.thatMayVanish()) {
                Formula otherwise = value;
                value = field.select(divisor, Sign.ZERO, () -> whereZero(divisor, term, count), () -> otherwise);
            }
            return value;
        }

        /** Where something that the closed form divides by is zero, the series is worked out anew, or else left as it is. */
        private Formula whereZero(Formula divisor, Formula term, Optional<Formula> count) {
            return field.solveForSymbol(divisor)
                    .filter(root -> root.getValue().rational().isPresent()
                            || !field.sign(root.getValue()).implies(Sign.NON_POSITIVE))
                    .flatMap(root -> {
                        UnaryOperator<Formula> put = formula -> field.replace(formula, root.getKey(), root.getValue());
                        // The term of an empty sum need have no value.
                        return field.provisos().evaluateIfRegular(() -> inPieces(put.apply(term), count.map(put)));
                    })
                    .map(field.provisos()::use)
                    .orElseGet(() -> atom(operator, term, index, count, Optional.empty()));
        }

        private Formula inGeneral(Formula term, Optional<Formula> count, Divisors divisors) {
            if (operator == Operator.PRODUCT) {
                return count.map(n -> new Products(field, index, divisors).of(term, n))
                        .orElseGet(() ->
                                term.equals(field.one()) ? term : atom(operator, term, index, count, Optional.empty()));
            }
            Map<Formula, Formula> parts = Terms.groupedBy(
                    field, term, atom -> !atom.equals(index) && atom.symbols().contains(index));
            List<HypergeometricSum> sums = parts.entrySet().stream()
                    .flatMap(part ->
                            HypergeometricSum.of(field, index, part.getKey(), part.getValue(), divisors).stream())
                    .toList();
            if (sums.size() == parts.size()) {
                return field.sum(Vectors.map(
                        sums, sum -> count.map(sum::first).orElseGet(() -> sum.all(restricting, sums.size() == 1))));
            }
            divisors.forget();
            return count.flatMap(Formula::rational)
                    .map(n -> {
                        field.allowance().requireRoom(20 * n.numerator().doubleValue());
                        return termByTerm(
                                k -> field.replace(term, index, field.of(k)),
                                n.numerator().intValue());
                    })
                    .orElseGet(() -> atom(operator, term, index, count, Optional.empty()));
        }
    }
}
