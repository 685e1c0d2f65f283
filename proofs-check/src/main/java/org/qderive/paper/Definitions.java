package org.qderive.paper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.model.file.Node;
import org.qderive.model.system.TransitionSystem;
import org.qderive.paper.reading.FormulaReader;
import org.qderive.paper.reading.Mention;
import org.qderive.paper.tex.Layout;
import org.qderive.paper.tex.Tex;
import org.qderive.study.Study;

/** The names that a paper introduces, and those that the model's {@code notation} gives it. */
final class Definitions {
    private static final String INDEX_LETTERS = "[ijklmn]";

    /** How a paper comes to a definition. */
    enum Manner {
        /** In words or signs that say so, or in the running text. */
        INTRODUCED,
        /** By a display that does not say whether it defines or claims. */
        DISPLAYED,
        /** By a number for a letter, in the running text. */
        VALUE
    }

    /**
     * Where a definition holds. It reaches forward to the next one, and back only within its sentence.
     *
     * @param from the position of the first formula in which it prevails
     * @param earliest that of the first in which it holds, if no other does
     * @param end that of the first in which it no longer holds
     */
    record Origin(Manner manner, int from, int earliest, int end) {
        static final Origin NOTATION = new Origin(Manner.INTRODUCED, -1, -1, Integer.MAX_VALUE);
    }

    /**
     * What a name stands for.
     *
     * @param head with a letter for each index or argument that is among the parameters
     */
    record Definition(
            Mention head,
            Set<String> parameters,
            List<Expr> conditions,
            Expr body,
            Origin origin,
            List<String> doubts) {
        /** Whether it is the model's own, whose body is in its language. */
        boolean isNotation() {
            return origin.from < 0;
        }

        /** Whether the running text gives a letter a number, which holds for one case and is no definition for good. */
        boolean isValue() {
            return origin.manner == Manner.VALUE;
        }

        boolean isParameter(Expr index) {
            return index instanceof Expr.Variable letter && parameters.contains(letter.name());
        }

        /** Whether it covers every value of its indices and arguments. */
        boolean isGeneral() {
            return conditions.isEmpty() && head.expression().operands().stream().allMatch(this::isParameter);
        }
    }

    private final Study study;
    private final Set<String> running = new HashSet<>(Set.of("z", "t"));
    private final List<Definition> all = new ArrayList<>();

    /** Starts with the model's notation, and finds the letters that run in some formulas. */
    Definitions(Study study, List<Expr> formulas) {
        this.study = study;
        formulas.stream()
                .flatMap(Expr::nodes)
                .flatMap(node -> Mention.of(node).stream())
                .forEach(mention -> {
                    mention.indices().stream()
                            .flatMap(index -> index.freeNames().stream())
                            .flatMap(run -> run.matches("[ijklmn0-9]+") ? Stream.of(run.split("")) : Stream.of())
                            .filter(letter -> letter.matches(INDEX_LETTERS))
                            .forEach(running::add);
                    mention.arguments().stream()
                            .filter(argument -> argument instanceof Expr.Variable variable
                                    && variable.name().matches("[ijklmnsuvwxy]"))
                            .forEach(argument -> running.addAll(argument.freeNames()));
                });
        Set<String> defined = formulas.stream()
                .filter(link -> link.is(Operator.EQUAL)
                        && link.operand(0) instanceof Expr.Variable
                        && !link.operand(1).freeNames().isEmpty())
                .map(link -> ExprPrinter.print(link.operand(0)))
                .collect(Collectors.toSet());
        formulas.stream()
                .flatMap(Expr::nodes)
                .filter(node -> node.is(Operator.SUM) || node.is(Operator.PRODUCT))
                .flatMap(series -> series.operands().stream().skip(2))
                .flatMap(bound -> bound.freeNames().stream())
                .filter(letter -> letter.matches(INDEX_LETTERS) && !defined.contains(letter))
                .forEach(running::add);
        running.addAll(
                study.model().writtenRules().map(TransitionSystem::variables).orElse(List.of()));
        running.removeIf(study::isParameter);
        study.file().notation().forEach(this::note);
    }

    private void note(Node.Entry entry) {
        Mention head = entry.key()
                .blame(() -> Mention.of(FormulaReader.expression(Layout.clean(Tex.of(entry.key()))))
                        .filter(Definitions::isHead)
                        .orElseThrow(() -> new BadInputException(
                                "under notation a key is a name as the paper writes it, such as Q_{j}(k)")));
        Definition definition = of(
                head,
                List.of(),
                study.ask(entry.value().scalar("an expression")).expression(),
                Origin.NOTATION,
                List.of());
        definition.parameters.stream()
                .filter(study.vocabulary().variablesIn(definition.body)::contains)
                .filter(definition.body.freeNames()::contains)
                .findFirst()
                .ifPresent(name -> {
                    throw entry.key()
                            .error(
                                    name
                                            + " is a variable of the state. Give the index another letter, as in P_k: prob(n == k)");
                });
        all.add(definition);
    }

    /** Whether a letter stands for any level, phase or argument, and so is never given a value. */
    boolean isRunning(String letter) {
        return running.contains(letter);
    }

    /** Whether a running letter takes whole values. */
    boolean isWhole(String letter) {
        return letter.matches(INDEX_LETTERS) || study.model().variables().contains(letter);
    }

    /** Whether a name could be introduced in this form: with nothing but letters and numbers for indices, and letters for arguments. */
    static boolean isHead(Mention mention) {
        return mention.primes() == 0
                && !mention.stem().equals(Mention.MATRIX)
                && mention.indices().stream().allMatch(index -> index.operands().isEmpty())
                && mention.arguments().stream().allMatch(Expr.Variable.class::isInstance);
    }

    /** A definition. An index is a parameter if it is a running letter or occurs in the body, and else part of the name. */
    Definition of(Mention written, List<Expr> conditions, Expr body, Origin origin, List<String> doubts) {
        Mention head = written.run()
                .filter(run ->
                        run.matches(INDEX_LETTERS + "{2,3}|[0-9]" + INDEX_LETTERS + "|" + INDEX_LETTERS + "[0-9]"))
                .flatMap(run -> written.with(run.length()))
                .orElse(written);
        Set<String> parameters = new HashSet<>();
        head.arguments().stream()
                .flatMap(argument -> argument.freeNames().stream())
                .filter(name ->
                        Character.isLowerCase(name.charAt(0)) && !head.stem().matches("E|Var"))
                .forEach(parameters::add);
        head.indices().stream()
                .flatMap(index -> index.freeNames().stream())
                .filter(name -> (isRunning(name)
                                && (study.model().variables().size() < 2
                                        || !study.model().variables().contains(name)))
                        || ((name.length() == 1 || isRunning(name))
                                && !study.isParameter(name)
                                && !defines(name)
                                && body.nodes()
                                        .anyMatch(node -> node instanceof Expr.Variable own
                                                && (own.name().equals(name)
                                                        || (own.name().matches("[i-n0-9]{2,3}")
                                                                && own.name().contains(name))))))
                .forEach(parameters::add);
        return new Definition(
                head,
                parameters,
                conditions.stream()
                        .filter(test -> !Collections.disjoint(test.freeNames(), parameters))
                        .toList(),
                body,
                origin,
                doubts);
    }

    private boolean defines(String name) {
        return all.stream().anyMatch(definition -> definition.head.expression().equals(Expr.name(name)));
    }

    void add(Definition definition) {
        all.add(definition);
    }

    /** The definitions of a name of this shape: the notation, then those in force with the special and the latest first, and then those that follow in the same sentence. */
    List<Definition> of(Mention mention, int position) {
        return all.stream()
                .filter(definition -> definition.origin.earliest <= position && position < definition.origin.end)
                .filter(definition -> definition.head.stem().equals(mention.stem())
                        && definition.head.arguments().size()
                                == mention.arguments().size()
                        && mention.arguments().stream().noneMatch(Expr::isCondition)
                        && mention.with(definition.head.indices().size()).isPresent())
                .sorted(Comparator.comparingLong(definition -> definition.isNotation()
                        ? Long.MIN_VALUE
                        : definition.origin.from > position
                                ? definition.origin.from
                                : -definition.origin.from - (definition.isGeneral() ? 1L : 1L << Integer.SIZE)))
                .toList();
    }

    /** Whether a definition in force covers a name as it is written. */
    boolean covers(Definition name, int position) {
        return of(name.head, position).stream()
                .anyMatch(earlier -> earlier.origin.from <= position
                        && (earlier.conditions.isEmpty()
                                || name.conditions.isEmpty()
                                || earlier.conditions.equals(name.conditions))
                        && (earlier.head.arguments().stream().allMatch(earlier::isParameter)
                                || earlier.head.arguments().equals(name.head.arguments()))
                        && IntStream.range(0, earlier.head.indices().size())
                                .allMatch(k -> earlier.isParameter(
                                                earlier.head.indices().get(k))
                                        || earlier.head
                                                .indices()
                                                .get(k)
                                                .equals(name.head
                                                        .with(earlier.head
                                                                .indices()
                                                                .size())
                                                        .orElseThrow()
                                                        .indices()
                                                        .get(k))));
    }
}
