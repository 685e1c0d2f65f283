package org.qderive.paper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.family.queue.QueueModel;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.quantity.Model;
import org.qderive.model.system.Labels;
import org.qderive.model.system.TransitionSystem;
import org.qderive.paper.reading.Mention;
import org.qderive.study.Study;

/**
 * The states of a model as a paper indexes them. A probability is first a node of its own, which sums can gather into a mean;
 * only then is it written in the model's quantities.
 */
final class StateSpace {
    /** Has a weight, a time or {@link Mention#ANY} for the steady state, and an index or that dot for each axis. */
    private static final String NODE = "#state";

    private static final int LISTED = 200;
    private static final Expr ONE = Expr.of(1);
    private static final Expr ZERO = Expr.of(0);

    /** A variable of the state, with its values if they are few. */
    record Axis(String variable, Optional<List<Expr>> values) {}

    final Traits traits;
    private final Study study;
    private final Labels labels;
    private final Optional<TransitionSystem> rules;
    private final List<Axis> axes;

    StateSpace(Study study) {
        this.study = study;
        traits = Traits.of(study);
        labels = study.model().labels();
        rules = study.model().writtenRules();
        Axis labelled = new Axis(QueueModel.PHASE, Optional.of(Vectors.of(labels.size(), labels::argument)));
        Axis level = new Axis(QueueModel.CUSTOMERS, Optional.empty());
        axes = rules.map(book -> Vectors.map(book.variables(), name -> new Axis(name, values(book, name))))
                .orElseGet(() -> traits.is(Traits.Fact.PHASED)
                        ? List.of(labelled, level)
                        : has("level", 1)
                                ? List.of(level)
                                : has("marginal", 2)
                                        ? Vectors.of(labels.size(), k -> new Axis("#" + k, Optional.empty()))
                                        : has("p", 1) ? List.of(labelled) : List.of());
    }

    private static Optional<List<Expr>> values(TransitionSystem book, String name) {
        int place = book.bounded().indexOf(name);
        return Optional.of(book.values().stream()
                        .filter(any -> place >= 0)
                        .map(phase -> phase.get(place))
                        .distinct()
                        .sorted()
                        .map(value -> Expr.of(value))
                        .toList())
                .filter(values -> !values.isEmpty() && values.size() <= LISTED);
    }

    boolean has(String quantity, int arguments) {
        return study.vocabulary().named(quantity).stream().anyMatch(signature -> signature.takes(arguments));
    }

    List<Axis> axes() {
        return axes;
    }

    /** The axis that counts customers, if just one does. */
    Optional<Integer> level() {
        List<Integer> endless = IntStream.range(0, axes.size())
                .filter(k -> axes.get(k).values.isEmpty())
                .boxed()
                .toList();
        return endless.size() == 1 ? Optional.of(endless.get(0)) : Optional.empty();
    }

    /** The number of customers, in the variables. */
    Expr customers() {
        return rules.flatMap(TransitionSystem::customers)
                .orElse(Expr.name(axes.size() == 1 && rules.isPresent() ? axes.get(0).variable : QueueModel.CUSTOMERS));
    }

    static Expr probability(List<Expr> indices, Expr time) {
        return node(ONE, time, indices);
    }

    private static Expr node(Expr weight, Expr time, List<Expr> indices) {
        return new Expr.Quantity(NODE, Vectors.concat(List.of(weight, time), indices), List.of());
    }

    Expr mean(Expr weight) {
        return node(weight, Mention.ANY, Collections.nCopies(axes.size(), Mention.ANY));
    }

    static boolean isNode(Expr expression) {
        return expression instanceof Expr.Quantity call && call.name().equals(NODE);
    }

    static boolean isTimed(Expr node) {
        return !node.operand(1).equals(Mention.ANY);
    }

    static List<Expr> indices(Expr node) {
        return node.operands().subList(2, node.operands().size());
    }

    /** A node with another weight. */
    static Expr weighted(Expr node, Expr weight) {
        return node(weight, node.operand(1), indices(node));
    }

    /** An expression with its sums of probabilities as means: all of them, or only the endless ones. */
    Expr gather(Expr expression, boolean all) {
        Expr sum = expression.map(operand -> gather(operand, all));
        if (!sum.is(Operator.SUM)
                || !(all || sum.operand(3).is(Operator.INFINITY))
                || !has("mean", 1)
                || sum.nodes().noneMatch(StateSpace::isNode)) {
            return sum;
        }
        List<Optional<Expr>> terms = LinearTerm.of(sum.operand(0), StateSpace::isNode)
                .map(parts -> Vectors.map(parts, part -> part.node().flatMap(node -> summed(part.factor(), node, sum))))
                .orElse(List.of(Optional.empty()));
        return terms.contains(Optional.<Expr>empty()) ? sum : Expr.sum(Vectors.map(terms, Optional::orElseThrow));
    }

    private Optional<Expr> summed(Expr factor, Expr node, Expr sum) {
        String index = ((Expr.Variable) sum.operand(1)).name();
        List<Expr> indices = indices(node);
        return IntStream.range(0, axes.size())
                .boxed()
                .flatMap(axis -> solved(indices.get(axis), index, Expr.name(axes.get(axis).variable)).stream()
                        .map(value -> {
                            List<Expr> tests = new ArrayList<>();
                            if (!sum.operand(2).equals(ZERO) || !(value instanceof Expr.Variable)) {
                                tests.add(Expr.of(Operator.GREATER_OR_EQUAL, value, sum.operand(2)));
                            }
                            if (!sum.operand(3).is(Operator.INFINITY)) {
                                tests.add(Expr.of(Operator.LESS_OR_EQUAL, value, sum.operand(3)));
                            }
                            IntStream.range(0, axes.size())
                                    .filter(k -> k != axis
                                            && indices.get(k).freeNames().contains(index))
                                    .forEach(k -> tests.add(test(k, indices.get(k))));
                            return node(
                                    where(tests, LinearTerm.product(List.of(factor, node.operand(0))))
                                            .substitute(Map.of(index, value)),
                                    node.operand(1),
                                    Vectors.map(indices, own -> own.freeNames().contains(index) ? Mention.ANY : own));
                        }))
                .findFirst();
    }

    /** The value of a name for which an index, which adds or subtracts it once, has some value. */
    private static Optional<Expr> solved(Expr index, String name, Expr value) {
        if (index.equals(Expr.name(name))) {
            return Optional.of(value);
        }
        List<Expr> holding = index.operands().stream()
                .filter(term -> term.freeNames().contains(name))
                .toList();
        return holding.size() != 1 || !(index.is(Operator.ADD) || index.is(Operator.NEGATE))
                ? Optional.empty()
                : solved(
                        holding.get(0),
                        name,
                        index.is(Operator.NEGATE)
                                ? value.negated()
                                : Expr.sum(Stream.concat(
                                                Stream.of(value),
                                                index.operands().stream()
                                                        .filter(term -> !holding.contains(term))
                                                        .map(Expr::negated))
                                        .toList()));
    }

    private static Expr where(List<Expr> tests, Expr value) {
        return tests.isEmpty() ? value : Expr.of(Operator.IF, Expr.joined(Operator.AND, tests), value, ZERO);
    }

    private Expr test(int axis, Expr index) {
        String variable = axes.get(axis).variable;
        return Expr.of(
                Operator.EQUAL,
                Expr.name(variable),
                variable.equals(QueueModel.PHASE) ? Expr.of(labels.positionOf(index, study.names())) : index);
    }

    private List<Expr> tests(Expr node) {
        return IntStream.range(0, axes.size())
                .filter(k -> !indices(node).get(k).equals(Mention.ANY))
                .mapToObj(k -> test(k, indices(node).get(k)))
                .toList();
    }

    /** The function of the state whose mean a node is. */
    Expr function(Expr node) {
        return where(tests(node), node.operand(0));
    }

    /** An expression in the model's quantities. A state with a negative index has the probability 0. */
    Expr quantities(Expr expression) {
        Expr node = expression.map(this::quantities);
        if (!isNode(node)) {
            return node;
        }
        List<Expr> given = indices(node).stream()
                .filter(index -> !index.equals(Mention.ANY))
                .toList();
        boolean plain = node.operand(0).equals(ONE);
        if (plain && rules.isEmpty() && !isTimed(node) && !given.isEmpty()) {
            String name = given.size() == axes.size() && !(axes.size() == 1 && has("level", 1))
                    ? "p"
                    : has("marginal", 2)
                            ? ""
                            : level().filter(axis -> given.get(0)
                                                    == indices(node).get(axis))
                                            .isPresent()
                                    ? "level"
                                    : "phase";
            if (!has(name, given.size())) {
                throw new BadInputException("this model has no such sum of probabilities");
            }
            return where(nonNegative(node), new Expr.Quantity(name, given, List.of()));
        }
        List<Expr> time = isTimed(node) ? List.of(node.operand(1)) : List.of();
        if (!has("mean", 1 + time.size())) {
            throw new BadInputException("this model has no such mean");
        }
        if (axes.size() == 1 && axes.get(0).variable.equals(QueueModel.PHASE) && !given.isEmpty()) {
            return new Expr.Quantity(
                    "prob",
                    Vectors.concat(List.of(Expr.of(Operator.EQUAL, Expr.name(Model.STATE), given.get(0))), time),
                    List.of());
        }
        return generatingFunction(node, given)
                .orElseGet(() -> plain && !given.isEmpty()
                        ? new Expr.Quantity(
                                "prob",
                                Vectors.concat(List.of(Expr.joined(Operator.AND, tests(node))), time),
                                List.of())
                        : new Expr.Quantity("mean", Vectors.concat(List.of(function(node)), time), List.of()));
    }

    /** That those indices of a node which subtract something are not negative. */
    List<Expr> nonNegative(Expr node) {
        return indices(node).stream()
                .filter(index -> index.nodes().anyMatch(part -> part.is(Operator.NEGATE)))
                .map(index -> Expr.of(Operator.GREATER_OR_EQUAL, index, ZERO))
                .toList();
    }

    /** The model's own G, which has a closed form more often than the same mean. */
    private Optional<Expr> generatingFunction(Expr node, List<Expr> phase) {
        Expr weight = node.operand(0);
        if (isTimed(node)
                || !weight.is(Operator.POWER)
                || !weight.operand(1).equals(customers())
                || !weight.operand(0).nodes().noneMatch(customers()::equals)
                || level().filter(axis -> indices(node).get(axis).equals(Mention.ANY))
                        .isEmpty()
                || !Collections.disjoint(weight.operand(0).freeNames(), Vectors.map(axes, Axis::variable))
                || traits.is(Traits.Fact.VARYING)) {
            return Optional.empty();
        }
        Optional<Expr> label = rules.isEmpty()
                ? phase.stream().findFirst()
                : IntStream.range(0, labels.size())
                        .filter(k -> Vectors.map(rules.get().values().get(k), value -> Expr.of(value))
                                .equals(phase))
                        .mapToObj(labels::argument)
                        .findFirst();
        return phase.isEmpty()
                ? Optional.of(Expr.quantity("G", weight.operand(0))).filter(any -> has("G", 1))
                : label.filter(any -> has("G", 2)).map(own -> Expr.quantity("G", own, weight.operand(0)));
    }
}
