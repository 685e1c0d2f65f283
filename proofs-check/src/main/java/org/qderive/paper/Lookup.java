package org.qderive.paper;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.Labels;
import org.qderive.paper.reading.FormulaReader;
import org.qderive.paper.reading.Mention;

/** Finds what a name stands for among the paper's definitions, the model's notation and the model's own names. */
record Lookup(Meaning meaning) {
    private static final int DEPTH_LIMIT = 40;

    /** One of the model's names, whose subscript may be an index. */
    Optional<Expr> own(Mention mention) {
        List<Expr> operands = mention.expression().operands();
        if (meaning.study.vocabulary().functions().contains(mention.stem())
                && operands.size() == 1
                && (mention.indices().isEmpty() || !meaning.study.isParameter(NotationConventions.nameOf(mention)))) {
            return Optional.of(Expr.of(Operator.CALL, Expr.name(mention.stem()), meaning.read(operands.get(0))));
        }
        String name = NotationConventions.nameOf(mention);
        if (!mention.arguments().isEmpty()) {
            return Optional.empty();
        }
        if (meaning.study.isParameter(name)
                && mention.run().filter(meaning.scope::containsKey).isEmpty()) {
            if (!meaning.study.vocabulary().names().contains(name)) {
                meaning.assume(
                        mention,
                        "the load",
                        !ExprPrinter.print(meaning.study.field().write(meaning.study.parameter(name)))
                                .equals("lambda/mu"));
            }
            return Optional.of(Expr.name(name));
        }
        List<Expr> family = meaning.family(mention);
        return Stream.of(mention.indices().size(), 2)
                .flatMap(count -> mention.with(count).stream())
                .filter(form -> !family.isEmpty()
                        && !form.indices().isEmpty()
                        && form.indices().stream().allMatch(meaning::canCount))
                .filter(form -> family.stream()
                        .anyMatch(number -> ExprPrinter.print(number).length()
                                == form.indices().size()))
                .map(form -> new Name(
                                form.stem(),
                                form.indices().stream()
                                        .map(index -> ExprPrinter.print(meaning.placed(
                                                meaning.read(index),
                                                form.indices().size() == 1
                                                        ? family
                                                        : Vectors.of(
                                                                meaning.study
                                                                        .model()
                                                                        .labels()
                                                                        .size(),
                                                                meaning.study
                                                                        .model()
                                                                        .labels()::argument))))
                                        .collect(Collectors.joining()))
                        .toString())
                .filter(meaning.study::isParameter)
                .map(Expr::name)
                .findFirst();
    }

    /** The definitions that may fit, as cases, up to the first that always does. */
    Optional<Expr> defined(Mention mention) {
        List<Expr> tests = new ArrayList<>();
        List<Expr> values = new ArrayList<>();
        List<Definitions.Definition> candidates = meaning.definitionsOf(mention);
        for (Definitions.Definition definition : candidates) {
            List<Expr> pattern = definition.head().expression().operands();
            List<Expr> given = mention.with(definition.head().indices().size())
                    .orElseThrow()
                    .expression()
                    .operands();
            Map<String, Expr> bound = new HashMap<>();
            List<Expr> needed = new ArrayList<>();
            if (IntStream.range(0, pattern.size())
                    .allMatch(k -> fits(definition, pattern.get(k), given.get(k), bound, needed, candidates))) {
                definition.conditions().forEach(test -> needed.add(meaning.of(test, bound)));
                if (needed.stream().noneMatch(meaning::fails)) {
                    needed.removeIf(test -> meaning.number(test).isPresent());
                    values.add(body(definition, bound));
                    if (needed.isEmpty()) {
                        break;
                    }
                    tests.add(Expr.joined(Operator.AND, needed));
                }
            }
        }
        Expr rest = values.size() > tests.size() ? values.get(values.size() - 1) : FormulaReader.UNDEFINED;
        for (int k = tests.size() - 1; k >= 0; k--) {
            rest = Expr.of(Operator.IF, tests.get(k), values.get(k), rest);
        }
        return Optional.of(rest).filter(any -> !values.isEmpty());
    }

    private boolean fits(
            Definitions.Definition definition,
            Expr pattern,
            Expr given,
            Map<String, Expr> bound,
            List<Expr> needed,
            List<Definitions.Definition> all) {
        boolean label = given instanceof Expr.Variable name
                && meaning.study.vocabulary().labels().contains(name.name())
                && !meaning.scope.containsKey(name.name());
        if (definition.isParameter(pattern)) {
            boolean counts = definition.head().arguments().contains(pattern) || meaning.canCount(given);
            return counts && bound.put(ExprPrinter.print(pattern), label ? given : meaning.read(given)) == null;
        }
        Labels labels = meaning.study.model().labels();
        if (pattern instanceof Expr.Variable name
                && labels.spellings().contains(name.name())
                && meaning.canCount(given)) {
            return meaning.customary.position(label ? given : meaning.read(given), meaning)
                    == meaning.customary.position(pattern, meaning);
        }
        if (!(pattern instanceof Expr.Literal) || !meaning.canCount(given) || label) {
            return pattern.equals(
                    given instanceof Expr.Variable name ? meaning.scope.getOrDefault(name.name(), given) : given);
        }
        boolean listed = all.stream()
                .allMatch(other -> other.head().indices().size() == 1
                        && other.head().indices().get(0) instanceof Expr.Literal);
        Expr index = listed
                ? meaning.placed(
                        meaning.read(given),
                        all.stream()
                                .map(other -> other.head().indices().get(0))
                                .distinct()
                                .toList())
                : meaning.read(given);
        needed.add(Expr.of(Operator.EQUAL, index, pattern));
        return true;
    }

    private Expr body(Definitions.Definition definition, Map<String, Expr> bound) {
        if (definition.isNotation()) {
            Expr body = definition.body().substitute(bound);
            body.nodes().forEach(this::place);
            return Derivatives.withPlainPowers(asNodes(body));
        }
        if (meaning.open.size() > DEPTH_LIMIT
                || meaning.open.stream().filter(definition::equals).count() > 2) {
            throw new BadInputException(
                    Text.quote(Mention.print(definition.head().expression())) + " is defined through itself");
        }
        meaning.open.push(definition);
        try {
            meaning.doubts.addAll(definition.doubts());
            if (definition.isValue()) {
                meaning.values.add(Expr.of(Operator.EQUAL, definition.head().expression(), definition.body()));
            } else if (definition.origin().manner() == Definitions.Manner.DISPLAYED) {
                meaning.notes.add(
                        definition.head().stem() + " is what an earlier display sets it equal to, which is not judged");
            }
            List<String> numbers = definition.head().arguments().stream()
                    .map(ExprPrinter::print)
                    .filter(name -> bound.get(name) instanceof Expr.Literal)
                    .toList();
            Map<String, Expr> general = new HashMap<>(bound);
            numbers.forEach(name -> general.put(
                    name, meaning.definitions.isWhole(name) ? requireNonNull(bound.get(name)) : meaning.fresh()));
            Expr body = meaning.of(definition.body(), general);
            for (String name : numbers) {
                body = general.get(name) instanceof Expr.Variable variable
                        ? Matrices.is(body)
                                ? body.substitute(Map.of(variable.name(), requireNonNull(bound.get(name))))
                                : Derivatives.at(body, variable.name(), requireNonNull(bound.get(name)), false)
                        : body;
            }
            return body;
        } finally {
            meaning.open.pop();
        }
    }

    /** In the model's language too, a letter in the place of a phase runs over the phases. */
    private void place(Expr node) {
        Labels labels = meaning.study.model().labels();
        for (int k = 0; k < node.operands().size(); k++) {
            Expr operand = node.operand(k);
            if (node instanceof Expr.Quantity call
                    && meaning.study.vocabulary().signatureOf(call).isPresent()
                    && meaning.study.vocabulary().takesState(node, k)) {
                meaning.placed(operand, Vectors.of(labels.size(), labels::argument));
            }
            meaning.space.axes().stream()
                    .filter(axis -> node.isComparison()
                            && node.operands().contains(Expr.name(axis.variable()))
                            && !operand.equals(Expr.name(axis.variable())))
                    .forEach(axis -> axis.values()
                            .ifPresentOrElse(
                                    values -> meaning.placed(operand, values), () -> meaning.counted(operand)));
        }
    }

    /** The steady-state means and probabilities in an expression of the model's language, as nodes. */
    private Expr asNodes(Expr expression) {
        if (!(expression instanceof Expr.Quantity call)
                || call.operands().size() != 1
                || !call.name().matches("mean|prob")
                || call.operand(0).hasQuantity()) {
            return expression instanceof Expr.Quantity ? expression : expression.map(this::asNodes);
        }
        Expr asked = call.operand(0);
        Map<Expr, Expr> fixed = (asked.is(Operator.AND) ? asked.operands() : List.of(asked))
                .stream()
                        .filter(test -> test.is(Operator.EQUAL)
                                && Collections.disjoint(
                                        test.operand(1).freeNames(),
                                        meaning.study.model().variables()))
                        .collect(Collectors.toMap(
                                test -> test.operand(0), test -> test.operand(1), (first, second) -> first));
        List<Expr> indices =
                Vectors.map(meaning.space.axes(), axis -> fixed.getOrDefault(Expr.name(axis.variable()), Mention.ANY));
        return indices.stream().filter(index -> !index.equals(Mention.ANY)).count()
                        == (asked.is(Operator.AND) ? asked.operands().size() : 1)
                ? StateSpace.probability(indices, Mention.ANY)
                : meaning.space.mean(asked.isCondition() ? Expr.of(Operator.IF, asked, Expr.of(1), Expr.of(0)) : asked);
    }

    /** An entry of a matrix that the paper has defined, and that has a row for each state. */
    Optional<Expr> entry(Mention mention) {
        return mention.with(2)
                .filter(pair ->
                        pair.arguments().isEmpty() && pair.indices().stream().allMatch(meaning::canCount))
                .flatMap(pair -> defined(Mention.of(Expr.name(pair.stem())).orElseThrow())
                        .filter(Matrices::is)
                        .map(Matrices::rows)
                        .filter(rows ->
                                rows.size() == meaning.study.model().labels().size()
                                        && rows.get(0).size() == rows.size())
                        .map(rows -> rows.get(meaning.customary.position(
                                        meaning.customary.labelled(
                                                pair.indices().get(0), meaning::read),
                                        meaning))
                                .get(meaning.customary.position(
                                        meaning.customary.labelled(
                                                pair.indices().get(1), meaning::read),
                                        meaning))));
    }
}
