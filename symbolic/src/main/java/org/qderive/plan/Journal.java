package org.qderive.plan;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.qderive.language.expression.Expr;

/** The attempts that were made for the quantities of one expression, and for those that these are defined by. */
public final class Journal {
    private Set<Expr> asked = Set.of();
    private final Set<Attempt> attempts = new LinkedHashSet<>();

    /** How many goals are open that the expression has led to. */
    private int depth;

    Journal() {}

    /** Starts afresh. Other quantities, such as those that a short form is tried with, are passed over. */
    public void follow(Expr expression) {
        asked = expression.nodes().filter(Expr.Quantity.class::isInstance).collect(Collectors.toSet());
        attempts.clear();
    }

    public List<Attempt> attempts() {
        return List.copyOf(attempts);
    }

    boolean enter(Goal goal) {
        boolean noted = depth > 0
                || (!asked.isEmpty() && goal.call().filter(asked::contains).isPresent());
        depth += noted ? 1 : 0;
        return noted;
    }

    void leave(boolean noted) {
        depth -= noted ? 1 : 0;
    }

    void note(Goal goal, Candidate candidate, Attempt.Outcome outcome, String reason) {
        if (depth > 0) {
            attempts.add(new Attempt(goal.toString(), candidate.name(), outcome, reason));
        }
    }
}
