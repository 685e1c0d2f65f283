package org.qderive.theory.population;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.math.roots.SignChanges;
import org.qderive.model.system.Rule;

/** Makes sure that no rate of a population is negative: in the states that it reaches, and up to the time that is asked for. */
final class Positivity {
    private static final int STATES = 400;
    private static final int TIMES = 64;

    /** A coefficient of a rate that depends on the time, and is not shown to stay zero or more. */
    private record Doubt(Rule rule, Formula coefficient) {}

    private final FormulaField field;
    private final Atom time;
    private final List<Doubt> doubts = new ArrayList<>();

    Positivity(FormulaField field, Atom time) {
        this.field = field;
        this.time = time;
    }

    static BadInputException negative(Rule rule, String where) {
        Text place = rule.place();
        return place.error("the rate " + Text.quote(place.content()) + " of transition " + rule.number()
                + " is negative" + where + ". A rate must be zero or more");
    }

    void doubt(Rule rule, Formula coefficient) {
        doubts.add(new Doubt(rule, coefficient));
    }

    /** Follows the transitions through the first states that they reach, and refuses a rate that is negative in one. */
    void requireInStates(Population population, List<Rule> rules) {
        Set<List<Formula>> seen = new HashSet<>(Set.of(population.initial()));
        for (Deque<List<Formula>> open = new ArrayDeque<>(seen); !open.isEmpty() && seen.size() < STATES; ) {
            List<Formula> state = open.removeFirst();
            for (int k = 0; k < rules.size(); k++) {
                Population.Transition transition = population.transitions().get(k);
                Formula rate = population.rate(transition, state);
                Sign sign = field.sign(rate);
                if (sign.implies(Sign.NON_POSITIVE) && !field.isZero(rate) && isFixed(rate)) {
                    throw negative(
                            rules.get(k),
                            " once the population is " + String.join(", ", Vectors.map(state, field::describe)));
                }
                List<Formula> next = Vectors.add(field, state, transition.jump());
                if (sign.implies(Sign.NON_NEGATIVE) && !field.isZero(rate) && isFixed(rate) && seen.add(next)) {
                    open.addLast(next);
                }
            }
        }
    }

    /** A whole symbol may be just where the rate is zero, and then the process stops there. */
    private static boolean isFixed(Formula rate) {
        return rate.symbols().stream().noneMatch(Atom::isWholeSymbol);
    }

    /**
     * Checks the rates from time 0 up to a time. If that has symbols, it becomes a proviso that they are not negative then,
     * which is all that it takes where they are linear in the time.
     */
    void requireUntil(Formula end) {
        for (Doubt doubt : field.sign(end) == Sign.NEGATIVE ? List.<Doubt>of() : doubts) {
            requireAt(
                    doubt,
                    Vectors.of(TIMES + 1, k -> field.multiply(end, field.of(Rational.of(k, TIMES)))).stream()
                            .filter(moment -> moment.symbols().isEmpty()));
            turns(doubt)
                    .filter(moment -> field.sign(field.subtract(end, moment)).implies(Sign.NON_NEGATIVE))
                    .forEach(moment -> requireAt(doubt, Stream.of(moment)));
            for (Formula moment : List.of(field.zero(), end)) {
                Formula rate = field.replace(doubt.coefficient, time, moment);
                if (!rate.symbols().isEmpty() && !field.definedWhere(rate, Sign.NON_NEGATIVE)) {
                    throw negative(doubt.rule, " at the time " + field.describe(moment));
                }
            }
            firstTurn(doubt)
                    .filter(moment -> !end.symbols().isEmpty())
                    .ifPresent(moment -> field.definedWhere(field.subtract(moment, end), Sign.POSITIVE));
        }
    }

    /** As {@link #requireUntil}, for all times. */
    void requireForEver() {
        for (Doubt doubt : doubts) {
            requireAt(doubt, turns(doubt));
            Sign last = doubt.coefficient.isRationalInSymbols()
                    ? field.sign(field.divide(
                            field.in(time, doubt.coefficient.numerator()).leading(),
                            field.in(time, doubt.coefficient.denominator()).leading()))
                    : Sign.UNKNOWN;
            if (last == Sign.NEGATIVE) {
                throw negative(doubt.rule, " at late times");
            }
        }
    }

    /** Times that between them show every sign of a coefficient that is a quotient of polynomials in the time alone; for any other, a grid. */
    private Stream<Formula> turns(Doubt doubt) {
        Formula both =
                field.multiply(Formula.of(doubt.coefficient.numerator()), Formula.of(doubt.coefficient.denominator()));
        return both.atoms().equals(Set.of(time))
                ? SignChanges.witnesses(both.numerator().inOneAtom(), false).stream()
                        .map(field::of)
                : IntStream.range(0, TIMES).mapToObj(k -> field.of(Rational.of((long) k * k, 16)));
    }

    /** A time at which a coefficient that may recover later is negative, in its first negative stretch. */
    private Optional<Formula> firstTurn(Doubt doubt) {
        List<Formula> later =
                turns(doubt).dropWhile(moment -> !isNegativeAt(doubt, moment)).toList();
        return later.stream().findFirst().filter(first -> later.size() > 1);
    }

    private boolean isNegativeAt(Doubt doubt, Formula moment) {
        return field.provisos()
                .evaluateIfRegular(() -> field.replace(doubt.coefficient, time, moment))
                .filter(rate -> field.sign(rate.value()) == Sign.NEGATIVE)
                .isPresent();
    }

    private void requireAt(Doubt doubt, Stream<Formula> moments) {
        moments.filter(moment -> isNegativeAt(doubt, moment)).findFirst().ifPresent(moment -> {
            throw negative(doubt.rule, " at the time " + field.describe(moment));
        });
    }
}
