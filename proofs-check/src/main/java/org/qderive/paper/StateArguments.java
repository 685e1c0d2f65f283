package org.qderive.paper;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.paper.reading.Clause;
import org.qderive.paper.reading.Mention;
import org.qderive.paper.tex.Manuscript;
import org.qderive.study.Study;

/** Some authors write a state's probability as p(n), and not as p_n. It is a quantity all the same, and no name for them to define. */
record StateArguments(Study study, StateSpace space, Manuscript paper) {
    /** The clauses of each formula, with such arguments as indices. */
    List<List<Clause>> asIndices(List<List<Clause>> formulas) {
        Set<String> stems = new HashSet<>(Set.of("p", "P", "pi"));
        stems.removeIf(study::isParameter);
        study.file()
                .notation()
                .forEach(entry -> stems.remove(entry.key().content().replaceAll("^\\\\|\\(.*", "")));
        for (int position = 0; position < formulas.size(); position++) {
            for (Clause clause : formulas.get(position)) {
                Assertion assertion = new Assertion(
                        clause, List.of(), List.of(), paper.formulas().get(position), position);
                clause.links().stream()
                        .flatMap(Review::mentions)
                        .filter(this::isOtherFunction)
                        .forEach(other -> stems.remove(other.stem()));
                ownFunction(assertion).ifPresent(stems::remove);
            }
        }
        return Vectors.map(
                formulas,
                clauses -> Vectors.map(
                        clauses,
                        clause -> new Clause(
                                clause.source(),
                                Vectors.map(clause.links(), link -> asIndices(link, stems)),
                                clause.defining(),
                                clause.lead(),
                                clause.doubts())));
    }

    /** A function of z or t, such as a generating function, may well be taken at 0 or 1. */
    private boolean isOtherFunction(Mention mention) {
        return mention.indices().isEmpty()
                && mention.arguments().stream()
                        .anyMatch(argument -> argument instanceof Expr.Variable letter
                                && letter.name().matches("[stuxz]")
                                && !isWhole(letter.name()));
    }

    /** The letter of a function that the paper introduces in so many words, as something else than a probability of the state. */
    private Optional<String> ownFunction(Assertion assertion) {
        return assertion.links().stream()
                .limit(1)
                .filter(link -> link.is(Operator.EQUAL) && Prose.introduces(assertion))
                .filter(link -> Review.mentions(link.operand(1))
                        .noneMatch(other -> other.stem().matches("P|Pr|Prob")))
                .flatMap(link -> Mention.of(link.operand(0)).filter(this::isState).stream())
                .map(Mention::stem)
                .findFirst();
    }

    private boolean isWhole(String name) {
        return name.matches("[i-n]") || study.model().variables().contains(name) || study.isCount(name);
    }

    private boolean isState(Mention mention) {
        return mention.indices().isEmpty()
                && mention.primes() == 0
                && !mention.arguments().isEmpty()
                && mention.arguments().size() == space.axes().size()
                && mention.arguments().stream()
                        .allMatch(argument -> !Mention.unbracketed(argument).isCondition()
                                && !argument.hasQuantity()
                                && argument.freeNames().stream().allMatch(this::isWhole));
    }

    private Expr asIndices(Expr expression, Set<String> stems) {
        Expr inner = expression.map(operand -> asIndices(operand, stems));
        return Mention.of(inner)
                .filter(mention -> stems.contains(mention.stem()) && isState(mention))
                .map(mention -> new Mention(mention.stem(), mention.arguments(), 0, List.of()).expression())
                .orElse(inner);
    }
}
