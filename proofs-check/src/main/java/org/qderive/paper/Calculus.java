package org.qderive.paper;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.paper.reading.FormulaReader;
import org.qderive.paper.reading.Mention;

/** The meaning of sums, derivatives and limits, which bind a letter. */
record Calculus(Meaning meaning) {
    private static final int WRITTEN_OUT = 200;
    private static final int ORDER_LIMIT = 6;

    /** A derivative of a term in a letter, at a value; or the term's limit there. */
    Expr around(Expr term, Expr letter, Expr value, long order, boolean limit) {
        String name = ExprPrinter.print(letter);
        if (meaning.study.isParameter(name) && !meaning.scope.containsKey(name)) {
            return limit
                    ? Expr.of(Operator.LIMIT, meaning.read(term), letter, value)
                    : Expr.of(Operator.DIFF, meaning.read(term), letter, Expr.of(order));
        }
        if (!meaning.definitions
                        .of(Mention.of(letter).orElseThrow(), meaning.position)
                        .isEmpty()
                && !meaning.scope.containsKey(name)) {
            throw new BadInputException(name + " varies here, but the paper has defined it");
        }
        Expr variable = meaning.fresh();
        return differentiated(meaning.within(Map.of(name, variable), term), variable, order, value, limit);
    }

    private static Expr differentiated(Expr term, Expr variable, long order, Expr value, boolean limit) {
        if (order > ORDER_LIMIT || Matrices.is(term)) {
            throw new BadInputException("only derivatives of numbers are read, up to the order " + ORDER_LIMIT);
        }
        String name = ((Expr.Variable) variable).name();
        Expr derivative = term;
        for (int k = 0; k < order; k++) {
            derivative = Derivatives.of(derivative, name);
            if (derivative.nodes().limit(Meaning.SIZE_LIMIT + 1).count() > Meaning.SIZE_LIMIT) {
                throw Meaning.tooLarge();
            }
        }
        return Derivatives.at(derivative, name, value, limit);
    }

    Expr primed(Mention mention) {
        if (mention.arguments().size() != 1) {
            throw new BadInputException("the prime in " + Text.quote(Mention.print(mention.expression()))
                    + " is a derivative only before one argument");
        }
        Expr variable = meaning.fresh();
        Expr function = meaning.within(
                Map.of("t", variable),
                new Mention(mention.stem(), mention.indices(), 0, List.of(Expr.name("t"))).expression());
        if (meaning.isProduct(new Mention(mention.stem(), mention.indices(), 0, List.of(Expr.name("t"))))) {
            throw meaning.unknown(mention);
        }
        return differentiated(
                function,
                variable,
                mention.primes(),
                meaning.read(mention.arguments().get(0)),
                false);
    }

    Expr series(Expr.Operation written) {
        Expr term = written.operand(0);
        List<String> unbound = term.nodes()
                .flatMap(node -> Mention.of(node).stream())
                .filter(meaning.customary::isState)
                .flatMap(state -> state.with(meaning.space.axes().size()).orElseThrow().indices().stream())
                .flatMap(index -> index.freeNames().stream())
                .filter(name -> meaning.definitions.isRunning(name) && !meaning.scope.containsKey(name))
                .distinct()
                .toList();
        if (written.operand(1).equals(FormulaReader.UNSTATED) && unbound.size() != 1) {
            throw new BadInputException("it is not clear what a sum runs over");
        }
        String index = written.operand(1).equals(FormulaReader.UNSTATED)
                ? unbound.get(0)
                : ExprPrinter.print(written.operand(1));
        Expr from = written.operand(2).equals(FormulaReader.UNSTATED)
                ? Expr.of(0)
                : meaning.counted(meaning.read(written.operand(2)));
        Expr to = written.operand(3).equals(FormulaReader.UNSTATED)
                ? Expr.of(Operator.INFINITY)
                : meaning.counted(meaning.read(written.operand(3)));
        Optional<Long> low = meaning.number(from);
        Optional<Long> high = meaning.number(to)
                .filter(end -> low.filter(start -> end - start < WRITTEN_OUT).isPresent());
        List<Expr> values;
        Expr variable = meaning.fresh();
        try {
            if (high.isEmpty()) {
                if (written.operand(2).equals(FormulaReader.UNSTATED) && !unbound.contains(index)) {
                    Expr body = meaning.within(Map.of(index, variable), term);
                    meaning.doubts.add("a sum with no bounds is taken from 0 up");
                    return Expr.of(written.operator(), body, variable, from, to);
                }
                return Expr.of(written.operator(), meaning.within(Map.of(index, variable), term), variable, from, to);
            }
            values = LongStream.rangeClosed(low.orElseThrow(), high.get())
                    .mapToObj(Expr::of)
                    .toList();
        } catch (Unplaced phase) {
            if (!Expr.name(phase.letter).equals(variable)) {
                throw phase;
            }
            if (low.isEmpty() || !to.is(Operator.INFINITY)) {
                throw new Unplaced(
                        Stream.of(from, to)
                                .flatMap(end -> end.freeNames().stream())
                                .filter(name -> name.contains(Meaning.MARK))
                                .findFirst()
                                .orElseThrow(() ->
                                        new BadInputException("a sum over the phases needs numbers for its bounds")),
                        phase.values);
            }
            values = phase.values.stream()
                    .filter(value -> written.operand(2).equals(FormulaReader.UNSTATED)
                            || meaning.number(value).filter(k -> k >= low.get()).isPresent())
                    .toList();
        }
        List<Expr> terms = Vectors.map(values, value -> meaning.within(Map.of(index, value), term));
        boolean sum = written.is(Operator.SUM);
        return terms.isEmpty() ? Expr.of(sum ? 0 : 1) : Meaning.applied(sum ? Operator.ADD : Operator.MULTIPLY, terms);
    }
}
