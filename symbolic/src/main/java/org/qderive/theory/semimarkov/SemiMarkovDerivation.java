package org.qderive.theory.semimarkov;

import java.util.List;
import java.util.stream.IntStream;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.exposition.Statements;
import org.qderive.family.semimarkov.SemiMarkovModel;
import org.qderive.formula.Formula;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.Labels;
import org.qderive.study.Request;
import org.qderive.study.Study;

/** The derivation for a semi-Markov process: its embedded chain, and the shares of time by renewal and reward. */
final class SemiMarkovDerivation {
    private static final int MATRIX_STATES = 8;
    private static final int LISTED = 36;

    private final Study study;
    private final SemiMarkovSolver solver;
    private final SemiMarkovModel<Formula> model;
    private final Labels states;
    private final int n;
    private final Author author;
    private final Statements statements;

    SemiMarkovDerivation(Study study, SemiMarkovSolver solver, Request request) {
        this.study = study;
        this.solver = solver;
        model = solver.model();
        states = model.labels();
        n = states.size();
        statements = new Statements(
                study,
                request,
                List.of(Signature.of("stay(i,j)", "a mean holding time").written("U", 2)));
        author = statements.author();
    }

    private List<Expr> forEachState(String quantity) {
        return Vectors.of(Math.min(n, LISTED), state -> Expr.quantity(quantity, states.argument(state)));
    }

    Document write() {
        solver.requireSteadyState();
        statements.values().abbreviate();
        model();
        embeddedChain();
        shares();
        return statements.finish("A semi-Markov process with " + Statements.count(n, "state"));
    }

    private void model() {
        author.section("The model");
        author.say(
                "The process has {}. From $i$ it goes to $j$ with the probability $jump(i,j)$, and given that, after the mean time $stay(i,j)$.",
                Statements.count(n, "state"));
        statements.matrix(
                "The probabilities are", Box.bracketed(author.math("jump(i,j)")), model.jumps(), MATRIX_STATES);
        statements.matrix(
                "The mean times are", Box.bracketed(author.math("stay(i,j)")), model.holding(), MATRIX_STATES);
        statements.premises().sayWhatSymbolsAre();
        statements.tell(
                "One stay in state $i$ takes the mean time $holding(i) = sum(jump(i,j) stay(i,j), j, " + states.bounds()
                        + ")$:",
                forEachState("holding"));
    }

    private void embeddedChain() {
        author.section("The embedded chain");
        author.say(
                "The long-run shares $embedded(j)$ of the transitions that lead to each state solve the balance equations");
        author.display(
                Box.list(List.of(
                        author.math("embedded(j) = sum(embedded(i) jump(i,j), i, " + states.bounds() + ")"),
                        author.math("sum(embedded(j), j, " + states.bounds() + ") = 1"))),
                ".");
        statements.premises().sayThatDigitsAreProved();
        statements.tell("There is one closed class, and so one solution:", forEachState("embedded"));
    }

    private void shares() {
        author.section("Shares of time");
        statements.tell(
                "A transition takes the mean time $sum(embedded(k) holding(k), k, " + states.bounds()
                        + ")$, whose reciprocal is",
                List.of(Expr.quantity("transition_rate")));
        statements.tell(
                "The entries into a state are renewals, with $1/embedded(j)$ transitions between two of them on average. So",
                forEachState("return_time"));
        author.say(
                "Each such cycle holds one stay in $j$, so by the renewal-reward theorem the share of time in $j$ is");
        author.display("p(j) = embedded(j) holding(j)/sum(embedded(k) holding(k), k, " + states.bounds() + ")", ".");
        statements.tell("Here", forEachState("p"));
        statements.tell(
                "The share of time in $i$ on the way to $j$ is $fraction(i,j) = p(i) jump(i,j) stay(i,j)/holding(i)$:",
                IntStream.range(0, n)
                        .boxed()
                        .flatMap(i -> IntStream.range(0, n)
                                .filter(j -> !study.field().isZero(model.jumps().get(i, j)))
                                .mapToObj(j -> Expr.quantity("fraction", states.argument(i), states.argument(j))))
                        .limit(LISTED)
                        .toList());
    }
}
