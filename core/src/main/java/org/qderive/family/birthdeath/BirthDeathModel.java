package org.qderive.family.birthdeath;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.model.quantity.Model;
import org.qderive.model.system.Discipline;
import org.qderive.model.system.Labels;
import org.qderive.model.system.Rule;
import org.qderive.model.system.TransitionSystem;

/**
 * A process on the levels 0, 1, 2, … that moves by one level at a time.
 *
 * @param level the name of the level in the rates
 * @param servers how many customers do not count as waiting; empty if none ever waits
 */
public record BirthDeathModel<T>(
        String level, Rate birth, Rate death, Optional<Expr> servers, Optional<Expr> capacity, Discipline discipline)
        implements Model<T> {
    /** The name of the level, unless a model's rules give it another. */
    public static final String LEVEL = "n";

    /** A rate, which may use the level, and the text that it came from. */
    public record Rate(Text text, Expr expression) {}

    @Override
    public Labels labels() {
        return Labels.of("state", List.of());
    }

    @Override
    public Set<String> variables() {
        return Set.of(level);
    }

    @Override
    public Optional<TransitionSystem> transitions() {
        List<Rule> rules = List.of(
                Rule.shifting(1, birth.expression, Optional.empty(), Map.of(level, 1L)),
                Rule.shifting(2, death.expression, Optional.empty(), Map.of(level, -1L)));
        return Optional.of(
                TransitionSystem.ofLevel(level, rules, 1).with(new TransitionSystem.Counting(servers, capacity)));
    }
}
