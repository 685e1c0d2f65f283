package org.qderive.family.network;

import java.util.List;
import org.qderive.family.birthdeath.LevelFunction;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;

/**
 * Means over a network that need only the distribution of each node by itself: of sums, and in an open network of products, whose
 * parts each speak of one node.
 *
 * @param counts the variable that counts the jobs at each node
 * @param independent whether the nodes are so in the steady state
 */
public record SeparableMeans(List<String> counts, boolean independent) {
    private List<String> countsIn(Expr expression) {
        return counts.stream().filter(expression.freeNames()::contains).toList();
    }

    public boolean suits(Expr expression) {
        int nodes = countsIn(expression).size();
        boolean linear = expression.is(Operator.ADD) || expression.is(Operator.NEGATE);
        boolean product = expression.is(Operator.MULTIPLY) || expression.is(Operator.AND);
        List<Integer> sizes = expression.operands().stream()
                .map(part -> countsIn(part).size())
                .filter(size -> size > 0)
                .toList();
        boolean factors = product
                && (sizes.size() == 1
                        || (independent && sizes.stream().mapToInt(size -> size).sum() == nodes));
        return nodes <= 1
                || ((linear || factors) && expression.operands().stream().allMatch(this::suits));
    }

    /** The mean of an expression that {@link #suits}. */
    public <T> T of(Expr expression, Network<T> network, Evaluator<T> names) {
        List<String> used = countsIn(expression);
        if (used.size() <= 1) {
            return used.isEmpty()
                    ? names.value(expression)
                    : network.mean(counts.indexOf(used.get(0)), new LevelFunction<>(expression, used.get(0), names));
        }
        Domain<T> domain = names.domain();
        List<T> parts = Vectors.map(expression.operands(), part -> of(part, network, names));
        if (expression.is(Operator.NEGATE)) {
            return domain.negate(parts.get(0));
        }
        return expression.is(Operator.ADD) ? domain.sum(parts) : parts.stream().reduce(domain.one(), domain::multiply);
    }
}
