package org.qderive.language.syntax;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Vocabulary;

/** Quantities as people type them without LaTeX: L_q, W_q, and p_0 or pi_0 for the probability of a state. */
public record Shorthand(Vocabulary vocabulary) {
    /** Stands for the number of customers, until the model says what that is. */
    public static final String CUSTOMERS = "#customers";

    private static final Set<String> PROBABILITIES = Set.of("p", "P", "pi");

    /** Whether a word, with no arguments, would be read as a quantity if the model had no name like it. */
    public boolean wouldBeQuantity(String word) {
        return vocabulary.named(word).stream()
                        .anyMatch(signature -> signature.parameters().isEmpty())
                || new Shorthand(new Vocabulary(
                                vocabulary.quantities(), Set.of(), vocabulary.labels(), vocabulary.open()))
                        .isOne(word);
    }

    /** The quantity that P(…), Pr(…) or E[…] stands for, unless the model has such a name. */
    Optional<String> average(String word) {
        return Optional.ofNullable(
                        Map.of("P", "prob", "Pr", "prob", "E", "mean").get(word))
                .filter(quantity ->
                        !vocabulary.open() && !vocabulary.names().contains(word) && !has(word) && has(quantity));
    }

    /** Within those, W and Wq are the random times, and N is the number of customers unless it is compared with something random. */
    Expr random(Expr argument) {
        Expr timed = withTimes(argument);
        boolean counts = !vocabulary.names().contains("N")
                && has("level")
                && timed.equals(argument)
                && Collections.disjoint(argument.freeNames(), vocabulary.variables())
                && argument.nodes()
                        .noneMatch(node -> node instanceof Expr.Quantity call
                                && Set.of("wait", "sojourn", "busy", "hit").contains(call.name()));
        return counts ? argument.substitute(Map.of("N", Expr.name(CUSTOMERS))) : timed;
    }

    private Expr withTimes(Expr expression) {
        if (expression instanceof Expr.Quantity call) {
            return Optional.ofNullable(Map.of("W", "sojourn", "Wq", "wait").get(call.name()))
                    .filter(time ->
                            call.operands().isEmpty() && !vocabulary.named(time).isEmpty())
                    .map(Expr::quantity)
                    .orElse(expression);
        }
        return expression.map(this::withTimes);
    }

    boolean isOne(String word) {
        return !readings(word).isEmpty();
    }

    /** What a word can stand for. It is nothing if the model has that name, and several things if it is ambiguous. */
    List<Expr> readings(String word) {
        if (vocabulary.open() || vocabulary.knows(word)) {
            return List.of();
        }
        List<Expr> written = vocabulary.quantities().stream()
                .filter(signature -> signature.parameters().isEmpty()
                        && signature.notation().letter().equals(word))
                .map(signature -> signature.call())
                .toList();
        Name name = Name.of(word);
        boolean numbered = name.subscript().matches("0|[1-9][0-9]{0,8}");
        boolean family = vocabulary.names().stream()
                .map(Name::of)
                .anyMatch(own ->
                        own.stem().equals(name.stem()) && !own.subscript().isEmpty());
        if (!written.isEmpty()
                || family
                || !PROBABILITIES.contains(name.stem())
                || !(numbered
                        || name.subscript().matches("[kmn]")
                        || vocabulary.labels().contains(name.subscript()))) {
            return written;
        }
        Expr index = numbered ? Expr.of(Long.parseLong(name.subscript())) : Expr.name(name.subscript());
        return probabilities(name).stream()
                .map(quantity -> Expr.quantity(quantity, index))
                .toList();
    }

    private List<String> probabilities(Name name) {
        if (has("holding") && name.stem().equals("pi")) {
            return List.of("embedded"); // of a semi-Markov process, books keep π for the chain of its jumps
        }
        if (has("p") || !has("level")) {
            return has("p") ? List.of("p") : List.of();
        }
        // With phases one index may be the level or the phase.
        return vocabulary.labels().size() > 1 && vocabulary.labels().contains(name.subscript())
                ? List.of("level", "phase")
                : List.of("level");
    }

    private boolean has(String quantity) {
        return vocabulary.named(quantity).stream().anyMatch(signature -> signature.takes(1));
    }
}
