package org.qderive.theory.chain;

import java.util.List;
import org.qderive.document.Author;
import org.qderive.document.Document;
import org.qderive.exposition.Statements;
import org.qderive.family.chain.ChainQuantities;
import org.qderive.family.chain.LongRun;
import org.qderive.formula.Formula;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.Labels;

/** What a derivation says of a chain in discrete time, beyond its steady state. */
record StepSections(Statements statements, LongRun<Formula> chain) {
    private static final int LISTED = 8;
    private static final int WRITTEN_OUT = 3;

    private Labels states() {
        return chain.model().labels();
    }

    private Expr of(String quantity, Expr... arguments) {
        return Expr.quantity(quantity, arguments);
    }

    Document finish() {
        Author author = statements.author();
        List<Expr> firsts = chain.classes().closed().stream()
                .limit(LISTED)
                .map(members -> states().argument(members.get(0)))
                .toList();
        if (statements.isGeneral() || statements.wants("period", "return_time")) {
            author.section("Returns");
            statements.tell(
                    "The period of a closed class is the greatest common divisor of the lengths of its cycles. The distribution after $n$ steps has a limit only where that is 1. Here",
                    Vectors.map(firsts, state -> of("period", state)));
            statements.tell(
                    "The mean number of steps between two visits is the reciprocal of the share within the class, so",
                    Vectors.map(firsts, state -> of("return_time", state)));
        }
        if (statements.wants("fundamental", "passage", "absorption")) {
            author.section("The fundamental matrix");
            author.say(
                    chain.classes().all().size() == 1
                            ? "Summed over all steps, the excess of $P(i,j,n)$ over $p(j)$ is $fundamental(i,j) - p(j)$, where that matrix is the inverse of {} with the steady state added to each row. The mean number of steps from $i$ to $j$ is $(fundamental(j,j) - fundamental(i,j))/p(j)$."
                            : "Let $Q$ be the part of the matrix that belongs to the transient states. The mean number of visits $fundamental(i,j)$ to $j$, from a start in $i$, is an entry of the sum of the powers of $Q$, which is the inverse of $I - Q$."
                                    + " Its rows sum to the mean times to absorption, and the flow out of them is the chance of ending in each closed class.",
                    less(Expr.name("I")));
            Expr first = states().argument(0);
            statements.tell("For example,", List.of(of("fundamental", first, first)));
        }
        if (statements.wants("P", "eigenvalue")) {
            author.section("The distribution after some steps");
            author.say("Conditioning on the last step gives the equations of Chapman and Kolmogorov:");
            author.display("P(i,j,n + 1) = sum(P(i,k,n) step(k,j), k, " + states().bounds() + ")", ".");
            author.say(
                    "So $P(i,j,n)$ is an entry of the $n$-th power of the matrix. Partial fractions of the inverse of {} write it in powers of the eigenvalues.",
                    less(Expr.product(List.of(Expr.name("z"), Expr.name("I")))));
            statements.tell(
                    "Those are", Vectors.of(Math.min(LISTED, states().size()), k -> of("eigenvalue", Expr.of(k + 1L))));
            if (states().size() <= WRITTEN_OUT) {
                statements.tell(
                        "So",
                        Vectors.of(
                                states().size(),
                                j -> of(
                                        "P",
                                        states().argument(0),
                                        states().argument(j),
                                        Expr.name(statements.freeName("n", "k")))));
            }
        }
        if (statements.wants("reversible", "reversed")) {
            author.section("Reversibility");
            author.say(
                    "Backwards in time the chain steps with the probabilities $reversed(i,j) = p(j) step(j,i)/p(i)$. By Kolmogorov's criterion these are its own exactly when the product around each cycle is the same in both directions. Here that is {}.",
                    statements.values().word(ChainQuantities.REVERSIBLE.call()));
        }
        return statements.finish("A Markov chain in discrete time with " + Statements.count(states().size(), "state"));
    }

    /** Something less the matrix of steps. */
    private static Expr less(Expr matrix) {
        return Expr.sum(List.of(matrix, Expr.name("P").negated()));
    }
}
