package org.qderive.theory.chain;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qderive.failure.UndecidedException;
import org.qderive.family.birthdeath.LevelFunction;
import org.qderive.family.birthdeath.Line;
import org.qderive.family.birthdeath.Weights;
import org.qderive.family.chain.ChainMethods;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Operator;
import org.qderive.math.markov.Rates;

/** The weights of a birth–death process and their sums, as formulas. */
public final class ExactWeights implements Weights<Formula> {
    private static final int CHAIN_LEVELS = 64;

    private final FormulaField field;
    private final Line<Formula> line;
    private final Map<List<?>, Supplier<Formula>> known = new HashMap<>();
    private final Map<Rates<Formula>, ExactChain> chains = new HashMap<>();

    public ExactWeights(FormulaField field, Line<Formula> line) {
        this.field = field;
        this.line = line;
    }

    @Override
    public Formula product(Formula origin, Formula level) {
        return field.series(Operator.PRODUCT, this::ratio, origin, Optional.of(field.subtract(level, field.one())));
    }

    /** A sum is worked out once, and one that is too large is not tried again for each quantity. */
    @Override
    public Formula sum(LevelFunction<Formula> factor, Formula z, Formula origin, Formula from, Optional<Formula> last) {
        UnaryOperator<Formula> term = n -> field.multiply(
                field.multiply(factor.at(n), z.equals(field.one()) ? z : field.power(z, n)), product(origin, n));
        Supplier<Formula> sum = () ->
                last.isPresent() ? field.series(Operator.SUM, term, from, last) : field.sumWhereConvergent(term, from);
        return known.computeIfAbsent(
                        List.of(factor.key(), z, origin, from, last),
                        key -> field.provisos().once(sum))
                .get();
    }

    @Override
    public ChainMethods<Formula> methodsFor(Rates<Formula> rates) {
        return chains.computeIfAbsent(rates, key -> new ExactChain(field, rates, ExactChain.eigenvalues(false)));
    }

    @Override
    public Formula transition(long from, long to, Formula time, Optional<Long> ceiling) {
        long highest = ceiling.filter(most -> most < CHAIN_LEVELS)
                .orElseThrow(
                        () -> new UndecidedException(
                                "P(t) has no closed form on so many levels. Give the symbols and the time values, to get proved digits"));
        // The eigenvalues go by name only if they are those of the whole model.
        Rates<Formula> rates = line.window(0, highest, false, false);
        return (line.capacity().equals(Optional.of(field.of(highest)))
                        ? methodsFor(rates)
                        : new ExactChain(field, rates, Optional.empty()))
                .transition((int) from, (int) to, time);
    }

    /** A level that cannot be left downwards lies outside every span whose weights are asked for, so any ratio will do for it. */
    private Formula ratio(Formula level) {
        Formula birth = line.at(line.birth(), level);
        return field.byCases(
                line.at(line.death(), field.add(level, field.one())),
                death -> field.isZero(death) ? death : field.divide(birth, death));
    }
}
