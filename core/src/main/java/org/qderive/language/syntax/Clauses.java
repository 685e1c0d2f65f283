package org.qderive.language.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Guarded;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Vocabulary;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;

/**
 * Reads what follows a claim after commas: further claims, the conditions under which they are made, and definitions of
 * their names. A condition belongs to the claims since the one before it, and makes each of their links a {@link Guarded} one.
 */
final class Clauses {
    static final String FOR = "for";
    static final String DOTS = "...";

    private static final String OTHERWISE = "otherwise";

    /** Some claims, and the conditions that follow them. */
    private record Group(List<Expr> claims, List<Expr> conditions) {}

    private final Tokens tokens;
    private final Supplier<Expr> expression;
    private final Vocabulary vocabulary;
    private final List<Group> groups = new ArrayList<>();
    private final List<Map<String, Expr>> definitions = new ArrayList<>();

    /** @param expression reads one from the same tokens */
    Clauses(Tokens tokens, Vocabulary vocabulary, Supplier<Expr> expression) {
        this.tokens = tokens;
        this.expression = expression;
        this.vocabulary = vocabulary;
    }

    /** The first claim, together with the clauses that follow it. */
    Expr after(Expr first) {
        claim(first);
        while ((tokens.peek().is(",") && !tokens.atDecimalComma())
                || tokens.peek().is(FOR)) {
            tokens.accept(",");
            clause(tokens.accept(FOR));
        }
        Expr all =
                Expr.joined(Operator.AND, groups.stream().flatMap(this::links).toList());
        return definitions.stream().reduce(all, Expr::substitute, (a, b) -> b);
    }

    private Group current() {
        return groups.get(groups.size() - 1);
    }

    private void claim(Expr claim) {
        if (groups.isEmpty() || !current().conditions.isEmpty()) {
            groups.add(new Group(new ArrayList<>(), new ArrayList<>()));
        }
        current().claims.addAll(claim.is(Operator.AND) ? claim.operands() : List.of(claim));
    }

    private void clause(boolean announced) {
        if (tokens.accept(OTHERWISE)) {
            current().conditions.add(noneOfTheEarlier());
            return;
        }
        Token start = tokens.peek();
        boolean bracketed = start.is("(") && tokens.relationFollows() && tokens.accept("(");
        Expr clause = expression.get();
        if (!clause.isCondition()) {
            throw tokens.error(start, "after a claim and a comma comes another claim, or a condition such as n >= 1");
        }
        if (!announced && !isSideCondition(clause)) {
            claim(clause);
        } else if (isValueOfName(clause) && tokens.peek().is(",") && !tokens.relationFollows()) {
            current().conditions.add(enumeration(start, clause.operand(0), clause.operand(1)));
        } else if (isValueOfNewName(clause)
                && !counts(clause.operand(0))
                && !clause.operand(1).freeNames().isEmpty()) {
            definitions.add(Map.of(ExprPrinter.print(clause.operand(0)), clause.operand(1)));
        } else {
            current().conditions.add(clause);
        }
        if (bracketed) {
            tokens.close(start);
        }
    }

    /** Beside claims about the model, what does not speak of it is a condition. Beside others, only what bounds a name is. */
    private boolean isSideCondition(Expr clause) {
        return !clause.hasQuantity()
                && (claims().anyMatch(Expr::hasQuantity)
                        || clause.nodes()
                                .filter(Expr::isComparison)
                                .anyMatch(link -> link.operands().stream().anyMatch(Expr.Variable.class::isInstance)));
    }

    private Stream<Expr> claims() {
        return groups.stream().flatMap(group -> group.claims.stream());
    }

    private static boolean isValueOfName(Expr clause) {
        return clause.is(Operator.EQUAL) && clause.operand(0) instanceof Expr.Variable;
    }

    private boolean isValueOfNewName(Expr clause) {
        String name = ExprPrinter.print(clause.operands().isEmpty() ? clause : clause.operand(0));
        // A number for a customary name narrows the claim; a formula for it is the author's own definition.
        return isValueOfName(clause)
                && !vocabulary.knows(name)
                && !(vocabulary.conventions().contains(name)
                        && clause.operand(1).freeNames().isEmpty())
                && !clause.operand(1).freeNames().containsAll(clause.operand(0).freeNames());
    }

    /** Whether some claim has this name where a whole number or a state belongs. */
    private boolean counts(Expr name) {
        return claims().flatMap(Expr::nodes)
                .anyMatch(node -> IntStream.range(0, node.operands().size())
                        .anyMatch(k -> (vocabulary.takesWholeNumber(node, k) || vocabulary.takesState(node, k))
                                && node.operand(k).freeNames().containsAll(name.freeNames())));
    }

    /** A list such as n = 0, 1 or n = 1, 2, …, K. */
    private Expr enumeration(Token start, Expr name, Expr first) {
        List<Expr> listed = new ArrayList<>(List.of(first));
        List<Expr> last = new ArrayList<>();
        boolean dotted = false;
        while (tokens.peek().is(",") && !tokens.relationFollows()) {
            tokens.accept(",");
            if (tokens.accept(DOTS)) {
                dotted = true;
            } else {
                (dotted ? last : listed).add(number());
            }
        }
        if (!dotted) {
            return Expr.joined(Operator.OR, Vectors.map(listed, value -> Expr.of(Operator.EQUAL, name, value)));
        }
        if (!counts(name) || !IntStream.range(1, listed.size()).allMatch(k -> follows(first, k, listed.get(k)))) {
            throw tokens.error(
                    start, "a list with dots must count a level or a state in steps of 1. Write an inequality instead");
        }
        Expr from = Expr.of(Operator.GREATER_OR_EQUAL, name, first);
        return last.isEmpty()
                ? from
                : Expr.of(Operator.AND, from, Expr.of(Operator.LESS_OR_EQUAL, name, last.get(last.size() - 1)));
    }

    private Expr number() {
        Token start = tokens.peek();
        Expr value = expression.get();
        if (!value.words().isEmpty() || value.isCondition()) {
            throw tokens.error(start, "a list of values holds only numbers");
        }
        return value;
    }

    private static boolean follows(Expr first, int steps, Expr later) {
        if (first instanceof Expr.Literal from && later instanceof Expr.Literal to) {
            return to.value().subtract(from.value()).equals(Rational.of(steps));
        }
        return ExprPrinter.print(later).equals(ExprPrinter.print(first) + " + " + steps);
    }

    private Expr noneOfTheEarlier() {
        List<Expr> earlier = groups.stream()
                .filter(group -> !group.conditions.isEmpty())
                .map(group -> Expr.joined(Operator.AND, group.conditions))
                .toList();
        return earlier.isEmpty() ? Expr.of(Operator.TRUE) : Expr.of(Operator.NOT, Expr.joined(Operator.OR, earlier));
    }

    /** A condition that fixes a new name is met by putting its value in. */
    private Stream<Expr> links(Group group) {
        Map<String, Expr> values = new HashMap<>();
        List<Expr> others = new ArrayList<>();
        for (Expr condition : group.conditions) {
            if (isValueOfNewName(condition) && values.isEmpty()) {
                values.put(ExprPrinter.print(condition.operand(0)), condition.operand(1));
            } else {
                others.add(condition);
            }
        }
        return group.claims.stream()
                .map(link ->
                        others.isEmpty() ? link : new Guarded(Expr.joined(Operator.AND, others), link).expression())
                .map(link -> link.substitute(values));
    }
}
