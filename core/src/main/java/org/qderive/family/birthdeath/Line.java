package org.qderive.family.birthdeath;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.failure.TooLargeException;
import org.qderive.family.queue.Generator;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.math.markov.Rates;
import org.qderive.math.number.Sign;

/** The rates of a birth–death process in a domain. */
public record Line<T>(BirthDeathModel<?> model, Evaluator<T> evaluator) {
    /** The level of a model that does not choose its name. */
    public static final Expr LEVEL = Expr.name(BirthDeathModel.LEVEL);

    public Expr level() {
        return Expr.name(model.level());
    }

    public Domain<T> domain() {
        return evaluator.domain();
    }

    /** Whether a rate is a function of which nothing is known, so that no series in the weights can be tested. */
    public boolean isOpaque() {
        return Stream.of(birth(), death()).flatMap(Expr::nodes).anyMatch(node -> node.is(Operator.CALL));
    }

    public Optional<T> capacity() {
        return model.capacity().map(evaluator::value);
    }

    public LevelFunction<T> function(Expr expression) {
        return function(expression, evaluator);
    }

    /** An expression in the level, and in names beyond the model's. */
    public LevelFunction<T> function(Expr expression, Evaluator<T> names) {
        return new LevelFunction<>(expression, model.level(), names);
    }

    /** An expression in the level, at one level. */
    public T at(Expr expression, T level) {
        return function(expression).at(level);
    }

    /** An expression in the level, at high levels. */
    public Germ<T> eventually(Expr expression, Germs<T> germs) {
        return new Evaluator<>(germs, name -> germs.constant(evaluator.value(Expr.name(name))))
                .with(model.level(), germs.level())
                .value(expression);
    }

    /** The birth rate as it is written, whatever the capacity. */
    public Expr birth() {
        return model.birth().expression();
    }

    /** The death rate as it is written, which does not hold at level 0. */
    public Expr death() {
        return model.death().expression();
    }

    /** w(n + 1)/w(n), as an expression in the level. */
    public Expr ratio() {
        return Expr.of(
                Operator.DIVIDE,
                birth(),
                death().substitute(Map.of(model.level(), Expr.sum(List.of(level(), Expr.of(1))))));
    }

    /** The true rate upwards from a level. */
    public T up(T level) {
        return capacity()
                .map(most -> unless(domain().subtract(most, level), birth(), level, most))
                .orElseGet(() -> at(birth(), level));
    }

    /** The true rate downwards from a level. */
    public T down(T level) {
        return unless(level, death(), level, domain().zero());
    }

    public T leaving(T level) {
        return domain().add(up(level), down(level));
    }

    /** A rate that is zero at one end of the line, whatever is written. */
    private T unless(T distance, Expr rate, T level, T end) {
        return domain().rational(distance).isEmpty() && vanishesAt(rate, end)
                ? at(rate, level)
                : domain().select(distance, Sign.POSITIVE, () -> at(rate, level), domain()::zero);
    }

    private boolean vanishesAt(Expr rate, T level) {
        try {
            return domain().isZero(at(rate, level));
        } catch (BadInputException undefined) {
            return false;
        }
    }

    /** The chain on some levels, in which the two ends absorb if they are said to. */
    public Rates<T> window(long lowest, long highest, boolean absorbsBelow, boolean absorbsAbove) {
        if (highest - lowest >= Generator.STATE_LIMIT) {
            throw new TooLargeException("this quantity needs the chain on " + (highest - lowest + 1)
                    + " levels, past the limit of " + Generator.STATE_LIMIT);
        }
        int last = (int) (highest - lowest);
        return Rates.of(
                domain(),
                last + 1,
                k -> (k == 0 && absorbsBelow) || (k == last && absorbsAbove)
                        ? Stream.of()
                        : Stream.of(
                                Map.entry(k - 1, down(domain().of(lowest + k))),
                                Map.entry(k + 1, up(domain().of(lowest + k)))));
    }
}
