package org.qderive.study;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.math.number.Sign;

/**
 * The levels of a queue without phases, each of which recurs from its floor to its ceiling.
 *
 * @param at the state that a level is
 */
public record LineStates(
        FormulaField field,
        Formula floor,
        Optional<Formula> ceiling,
        Optional<Formula> servers,
        Function<Formula, State> at)
        implements States {
    private Formula above(Formula level) {
        return field.add(level, field.one());
    }

    @Override
    public List<Stratum> cover() {
        Formula between = above(field.add(floor, Formula.of(field.fresh("#level", Sign.NON_NEGATIVE, true))));
        Formula room = ceiling.map(most -> field.subtract(most, above(between))).orElse(field.zero());
        return Stream.concat(
                        Stream.concat(Stream.of(floor), ceiling.stream())
                                .map(end -> new Stratum(field.zero(), () -> at.apply(end))),
                        Stream.of(new Stratum(room, () -> at.apply(between))))
                .toList();
    }

    @Override
    public Stream<State> recurrent(List<Formula> customers) {
        Predicate<Formula> notNegative = gap -> field.sign(gap).implies(Sign.NON_NEGATIVE);
        return Stream.of(Stream.of(floor), ceiling.stream(), servers.stream(), customers.stream())
                .flatMap(Function.identity())
                .flatMap(level -> Stream.of(level, above(level)))
                .distinct()
                .filter(level -> notNegative.test(field.subtract(level, floor))
                        && ceiling.stream().allMatch(most -> notNegative.test(field.subtract(most, level))))
                .map(at);
    }
}
