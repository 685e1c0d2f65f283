package org.qderive.theory.chain;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.linear.MatrixExponential;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Rates;
import org.qderive.math.markov.Sojourn;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.model.times.TimeDistribution;
import org.qderive.model.times.TransientSolver;
import org.qderive.model.times.Walker;

/**
 * The transient distribution of a chain in formulas.
 *
 * @param chains the solver for some rates, which may know their eigenvalues by name
 */
public record ExactTransient(FormulaField domain, Function<Rates<Formula>, ExactChain> chains)
        implements TransientSolver<Formula> {
    private static final int STEP_LIMIT = 200;

    public ExactTransient(FormulaField field) {
        this(field, rates -> new ExactChain(field, rates, Optional.empty()));
    }

    @Override
    public List<Formula> times(Sojourn<Formula> stay) {
        return ExactChain.solve(stay, domain);
    }

    @Override
    public UnaryOperator<Formula> mean(Walker.Finite<Formula> chain, List<Formula> values, boolean discrete) {
        ExactChain solver = chains.apply(chain.rates());
        return time -> solver.mean(chain.start(), values, time, discrete);
    }

    /** A few steps lead to only finitely many states. */
    @Override
    public UnaryOperator<Formula> mean(
            Walker<Formula> walker, Function<List<Long>, Formula> function, Expr size, Evaluator<Formula> names) {
        return time -> {
            int steps = time.rational()
                    .filter(count ->
                            (walker.discrete() || count.signum() == 0) && count.compareTo(Rational.of(STEP_LIMIT)) <= 0)
                    .orElseThrow(
                            () -> new UndecidedException(
                                    "the transient distribution has no closed form on so many states. Give the symbols and the time values with --set NAME=VALUE, to get proved digits"))
                    .numerator()
                    .intValue();
            Map<List<Long>, Formula> distribution = walker.start();
            for (int step = 0; step < steps; step++) {
                Map<List<Long>, Formula> next = new HashMap<>(distribution);
                distribution.forEach((state, chance) -> walker.moves()
                        .apply(state)
                        .forEach(move -> {
                            Formula flow = domain.multiply(chance, move.rate());
                            next.merge(state, domain.negate(flow), domain::add);
                            next.merge(move.to(), flow, domain::add);
                        }));
                next.values().removeIf(domain::isZero);
                distribution = next;
            }
            return domain.sum(distribution.entrySet().stream()
                    .map(entry -> domain.multiply(entry.getValue(), function.apply(entry.getKey())))
                    .toList());
        };
    }

    @Override
    public UnaryOperator<Formula> survival(Linear<Formula> distribution) {
        domain.allowance().requireRoom(Math.pow(distribution.start().size(), 5));
        if (distribution.matrix().rows().stream()
                        .flatMap(List::stream)
                        .flatMap(Formula::nestedAtoms)
                        .anyMatch(atom -> atom.range().isPresent())
                && distribution.start().size() > 2) {
            throw new UndecidedException(
                    "the tail has no closed form in these roots. Give the symbols and the time values with --set NAME=VALUE, to get proved digits");
        }
        MatrixExponential exponential = new MatrixExponential(domain, distribution.matrix(), Optional.empty());
        return time -> exponential.between(distribution.start(), distribution.weights(), time, distribution.discrete());
    }

    /** A tail C·e^(−θt) has a logarithm for its quantile. */
    @Override
    public Formula quantile(TimeDistribution<Formula> distribution, Formula level) {
        Atom time = domain.fresh("#time", Sign.POSITIVE, false);
        Formula tail = distribution.tail(Formula.of(time));
        if (domain.isZero(tail)) {
            return tail;
        }
        Formula decay = domain.negate(domain.divide(domain.calculus().derivative(tail, time), tail));
        if (decay.symbols().contains(time) || domain.isZero(decay)) {
            throw new UndecidedException(
                    "a quantile has a formula only where the tail is one exponential. Give the symbols values with --set NAME=VALUE, to get proved digits");
        }
        Formula first = distribution.tail(domain.zero());
        return domain.select(
                domain.subtract(first, level),
                Sign.POSITIVE,
                () -> domain.divide(domain.function(Operator.LOG, List.of(domain.divide(first, level))), decay),
                domain::zero);
    }

    @Override
    public Formula accrued(Walker<Formula> walker, Function<List<Long>, Formula> function, Formula time) {
        Walker.Finite<Formula> chain = walker.explore(STATE_LIMIT)
                .orElseThrow(
                        () -> new UndecidedException("a reward up to a time needs at most " + STATE_LIMIT + " states"));
        UnaryOperator<Formula> mean = mean(chain, Vectors.map(chain.states(), function), walker.discrete());
        return walker.discrete()
                ? Evaluator.sum(domain, mean, domain.zero(), domain.subtract(time, domain.one()))
                : domain.series(Operator.INTEGRAL, mean, domain.zero(), Optional.of(time));
    }
}
