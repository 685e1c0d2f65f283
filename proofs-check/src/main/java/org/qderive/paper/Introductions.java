package org.qderive.paper;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.paper.reading.Mention;
import org.qderive.paper.tex.Manuscript;

/** Tells which assertions introduce a name, and what they make it mean. */
record Introductions(Review review) {
    /** Letters under a bar, which books keep for the means of a queue. */
    private static final String MEASURES = "[LNQTWn]_bar";

    /** What an assertion would define, if its name were new. A matrix may define its entries, as in (a_ij) = …. */
    List<Definitions.Definition> proposed(Assertion assertion) {
        if (assertion.links().isEmpty() || !assertion.links().get(0).is(Operator.EQUAL)) {
            return List.of();
        }
        Optional<Definitions.Definition> root = root(assertion);
        if (root.isPresent()) {
            return List.of(root.get());
        }
        Expr first = assertion.links().get(0);
        boolean reversed = Mention.of(Mention.unbracketed(first.operand(0))).isEmpty()
                && !(first.operand(0) instanceof Expr.Literal)
                && assertion.links().size() == 1
                && first.operand(1) instanceof Expr.Variable
                && !review.speaksOfStates(first);
        Expr body = first.operand(reversed ? 0 : 1);
        Expr left = first.operand(reversed ? 1 : 0);
        Definitions.Origin from = origin(assertion, left, body);
        List<String> doubts = body.is(Operator.DIVIDE) ? List.of() : assertion.doubts();
        Optional<Mention> entry = Mention.of(Mention.unbracketed(left))
                .flatMap(name -> name.with(2))
                .filter(name -> name.arguments().isEmpty()
                        && name.indices().stream()
                                .allMatch(index -> ExprPrinter.print(index).matches("[i-n]"))
                        && Matrices.is(Mention.unbracketed(body)));
        if (entry.isPresent()) {
            List<List<Expr>> rows = Matrices.rows(Mention.unbracketed(body));
            IntFunction<Expr> number =
                    k -> rows.size() == review.study.model().labels().size()
                            ? review.study.model().labels().argument(k)
                            : Expr.of(k + 1L);
            return IntStream.range(0, rows.size())
                    .boxed()
                    .flatMap(i -> IntStream.range(0, rows.get(i).size())
                            .mapToObj(j -> review.definitions.of(
                                    new Mention(
                                            entry.get().stem(),
                                            List.of(number.apply(i), number.apply(Math.min(j, rows.size() - 1))),
                                            0,
                                            List.of()),
                                    List.of(),
                                    rows.get(i).get(j),
                                    from,
                                    doubts)))
                    .filter(any -> rows.size() == rows.get(0).size())
                    .toList();
        }
        return Mention.of(left)
                .filter(Definitions::isHead)
                .filter(head -> !(left instanceof Expr.Variable && review.definitions.isRunning(head.stem())))
                .filter(head -> head.indices().stream()
                                .flatMap(index -> index.freeNames().stream())
                                .noneMatch(review.definitions::isRunning)
                        || Review.mentions(body)
                                .noneMatch(other -> other.stem().equals(head.stem())
                                        && other.indices().size()
                                                == head.indices().size()
                                        && other.arguments().size()
                                                == head.arguments().size()
                                        && other.indices().stream()
                                                .anyMatch(index ->
                                                        !index.freeNames().isEmpty())))
                .map(head -> review.definitions.of(head, assertion.conditions(), body, from, doubts))
                .stream()
                .toList();
    }

    private Definitions.Origin origin(Assertion assertion, Expr name, Expr body) {
        List<Manuscript.Maths> formulas = review.paper.formulas();
        boolean back = assertion.looksBack()
                && assertion.position() > 0
                && assertion.clause().lead().isEmpty();
        int from = assertion.position() - (back ? 1 : 0);
        int earliest = review.paper.firstInSentence(from);
        if (!assertion.formula().displayed()
                && !assertion.clause().defining()
                && name instanceof Expr.Variable
                && isNumber(body)) {
            int end = assertion.position();
            while (end < formulas.size()
                    && formulas.get(end).place().section() == assertion.place().section()) {
                end++;
            }
            return new Definitions.Origin(
                    Definitions.Manner.VALUE, from, earliest, end == formulas.size() ? Integer.MAX_VALUE : end);
        }
        boolean bare = assertion.formula().displayed() && !Prose.introduces(assertion) && !review.speaksOfStates(body);
        return new Definitions.Origin(
                bare ? Definitions.Manner.DISPLAYED : Definitions.Manner.INTRODUCED, from, earliest, Integer.MAX_VALUE);
    }

    private static boolean isNumber(Expr expression) {
        return !expression.hasQuantity() && expression.freeNames().isEmpty();
    }

    /** A new letter that an equation fixes, as its only solution in an interval. Where the text speaks of a root, that is from 0 to 1. */
    private Optional<Definitions.Definition> root(Assertion assertion) {
        Expr equation = assertion.links().get(0);
        Meaning meaning = review.meaning(assertion.position());
        List<String> unknown = meaning.settled(equation)
                .nodes()
                .flatMap(node -> Mention.of(node).stream())
                .filter(name -> name.indices().isEmpty()
                        && Name.of(name.stem()).isLetter()
                        && name.stem().equals(name.stem().toLowerCase(Locale.ROOT))
                        && name.arguments().isEmpty())
                .filter(name -> equation.freeNames().contains(name.stem())
                        && !review.definitions.isRunning(name.stem())
                        && !review.isModels(name)
                        && !meaning.isPapers(name)
                        && !name.stem().matches("e|q"))
                .map(Mention::stem)
                .distinct()
                .toList();
        if (unknown.size() != 1
                || review.speaksOfStates(equation)
                || (equation.operand(0).equals(Expr.name(unknown.get(0)))
                        && !equation.operand(1).freeNames().contains(unknown.get(0)))) {
            return Optional.empty();
        }
        Expr letter = Expr.name(unknown.get(0));
        Function<Integer, Optional<Expr>> bound = side -> assertion.conditions().stream()
                .filter(test -> test.is(Operator.LESS) && test.operand(1 - side).equals(letter))
                .map(test -> test.operand(side))
                .findFirst();
        boolean bounded = bound.apply(0).isPresent() && bound.apply(1).isPresent();
        return Optional.of(review.definitions.of(
                        Mention.of(letter).orElseThrow(),
                        List.of(),
                        Expr.of(
                                Operator.ZERO,
                                Expr.of(
                                        Operator.ADD,
                                        equation.operand(0),
                                        equation.operand(1).negated()),
                                letter,
                                bound.apply(0).orElse(Expr.of(0)),
                                bound.apply(1).orElse(Expr.of(1))),
                        origin(assertion, equation.operand(0), letter),
                        bounded ? List.of() : List.of(unknown.get(0) + " is taken for the root between 0 and 1")))
                .filter(any -> bounded
                        || equation.operand(0).equals(letter)
                        || Judge.OF_ROOTS
                                .matcher(review.paper.sentence(assertion.place()))
                                .find());
    }

    /** A name that looks like a quantity, with a right side in the rates alone, is claimed to have that value, unless words introduce it. */
    boolean isClaim(Definitions.Definition definition, Assertion assertion) {
        Mention head = definition.head();
        boolean measure = review.customary.knows(head)
                || head.stem().matches(MEASURES)
                || NotationConventions.nameOf(head).matches("[NT]_[qsQS]")
                || (head.stem().equals("pi") && !head.indices().isEmpty());
        return measure && !review.speaksOfStates(definition.body()) && !Prose.introduces(assertion);
    }

    /** A name with a usual meaning is new if the paper spells that meaning out, or introduces another. */
    boolean isNew(Definitions.Definition definition, Assertion assertion) {
        Mention head = definition.head();
        List<Definitions.Definition> earlier = review.definitions.of(head, assertion.position());
        if (review.isModels(head)
                || (review.customary.isState(head) && review.customary.knows(head))
                || earlier.stream().anyMatch(Definitions.Definition::isNotation)) {
            return false;
        }
        if (assertion.clause().defining()) {
            return true;
        }
        if (definition.isValue()) {
            // A number for a parameter, or for the paper's name of some, is a premise on them.
            return !review.study.isParameter(NotationConventions.nameOf(head))
                    && !review.customary.knows(head)
                    && earlier.stream().allMatch(Definitions.Definition::isValue);
        }
        if (review.definitions.covers(definition, assertion.position())) {
            // A second formula for a name in the running text opens a new scope. It is no equation between the two.
            return !assertion.formula().displayed()
                    && !Prose.supposes(assertion)
                    && !isNumber(definition.body())
                    && definition.body().nodes().noneMatch(head.expression()::equals)
                    && !review.customary.knows(head)
                    && earlier.stream().noneMatch(first -> review.speaksOfStates(first.body()));
        }
        if (isClaim(definition, assertion)) {
            return false;
        }
        boolean spelt = review.speaksOfStates(definition.body())
                && definition.body().nodes().noneMatch(head.expression()::equals);
        return !review.customary.knows(head)
                || (!review.customary.isMeasure(head)
                        && !head.stem().matches("E|Var")
                        && (spelt || !assertion.formula().displayed()));
    }
}
