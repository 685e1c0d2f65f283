package org.qderive.family.birthdeath;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.qderive.family.queue.QueueModel;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Signature;
import org.qderive.language.expression.Text;
import org.qderive.model.quantity.Discipline;
import org.qderive.model.quantity.Labels;
import org.qderive.model.quantity.Model;
import org.qderive.model.quantity.TimeWords;
import org.qderive.model.quantity.TransitionSystem;

/**
 * A process on the levels 0, 1, 2, … that moves by one level at a time.
 *
 * @param servers how many customers do not count as waiting; empty if none ever waits
 * @param asQueue the same process as a queue with one phase, which is what a certificate speaks of
 */
public record BirthDeathModel<T>(
        Rate birth,
        Rate death,
        Optional<Expr> servers,
        Optional<Expr> capacity,
        Discipline discipline,
        Supplier<QueueModel<T>> asQueue)
        implements Model<T> {
    /** The name of the level in the rates. */
    public static final String LEVEL = "n";

    /** A rate, which may use the level, and the text that it came from. */
    public record Rate(Text text, Expr expression) {}

    @Override
    public Labels labels() {
        return Labels.of("state", List.of());
    }

    @Override
    public List<Signature> quantities() {
        return TimeWords.after(LineQuantities.<T>table().signatures(), true, Optional.of(false));
    }

    @Override
    public Set<String> variables() {
        return Set.of(LEVEL);
    }

    /** The same process as two rules. */
    @Override
    public Optional<TransitionSystem> asRules() {
        TransitionSystem open = TransitionSystem.ofLevel(LEVEL, List.of(rule(birth, 1), rule(death, -1)), 1);
        return Optional.of(new TransitionSystem(
                open.level(),
                open.bounded(),
                open.ranges(),
                open.starts(),
                open.rules(),
                new TransitionSystem.Counting(servers, capacity),
                false,
                open.values()));
    }

    private static TransitionSystem.Rule rule(Rate rate, int step) {
        Map<String, Expr> set = Map.of(LEVEL, Expr.sum(List.of(Expr.name(LEVEL), Expr.of(step))));
        return new TransitionSystem.Rule(
                Text.of(ExprPrinter.print(rate.expression)),
                Optional.empty(),
                rate.expression,
                Optional.empty(),
                set,
                Optional.empty());
    }
}
