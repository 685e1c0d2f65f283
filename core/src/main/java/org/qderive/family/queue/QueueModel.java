package org.qderive.family.queue;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.expression.Expr;
import org.qderive.model.quantity.Model;
import org.qderive.model.system.Labels;
import org.qderive.model.system.TransitionSystem;

/**
 * A queue with phases, whichever way it was written.
 *
 * @param servers how many customers do not count as waiting; empty if none ever waits
 */
public record QueueModel<T>(Labels labels, Optional<Integer> servers, Generator<T> generator, Origin origin)
        implements Model<T> {
    /** The name of the number of customers in a mean, unless there are rules. */
    public static final String CUSTOMERS = "n";

    /** The position of the phase in a mean, unless there are rules. No text can spell this name. */
    public static final String PHASE = "#phase";

    /** How a queue was written. */
    public sealed interface Origin {}

    /** The phases run on by themselves, and set these rates, which may use the level {@code m}. */
    public record Modulated(List<Expr> arrival, List<Expr> service) implements Origin {}

    public record InBlocks() implements Origin {}

    public record ByRules(TransitionSystem writtenRules) implements Origin {}

    public boolean isModulated() {
        return origin instanceof Modulated;
    }

    @Override
    public Optional<TransitionSystem> writtenRules() {
        return origin instanceof ByRules rules ? Optional.of(rules.writtenRules) : Optional.empty();
    }

    public <S> QueueModel<S> map(Domain<S> target, Function<T, S> function) {
        return new QueueModel<>(labels, servers, generator.map(target, function), origin);
    }

    @Override
    public Set<String> variables() {
        return writtenRules().isPresent() ? Model.super.variables() : Set.of(CUSTOMERS);
    }
}
