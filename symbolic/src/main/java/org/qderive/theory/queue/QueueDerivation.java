package org.qderive.theory.queue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.exposition.Statements;
import org.qderive.family.queue.Blocks;
import org.qderive.formula.Formula;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.Labels;
import org.qderive.study.Request;
import org.qderive.study.Study;

/** Yechiali's argument (Operations Research 21, 1973), carried out for one modulated queue. */
final class QueueDerivation {
    private static final int WRITTEN_OUT_PHASES = 3;

    private static final int LISTED_PHASES = 20;
    private static final List<Signature> SYMBOLS = Vectors.concat(
            RootSections.SYMBOLS,
            List.of(
                    Signature.of("g(z)", "the vector of generating functions"),
                    Signature.of("f(i,z)", "a diagonal entry of A").written("f", 1)));

    private final Study study;
    private final QueueSolver solver;
    private final ExactQueue queue;

    private final Blocks<Formula> rates;
    private final Labels phases;
    private final int n;
    private final Author author;
    private final Statements statements;

    QueueDerivation(Study study, QueueSolver solver, Request request) {
        this.study = study;
        this.solver = solver;
        queue = solver.queue();

        rates = queue.model().generator().repeating().blocks();
        phases = queue.model().labels();
        n = phases.size();
        statements = new Statements(study, request, SYMBOLS);
        author = statements.author();
    }

    Document write() {
        String title = "A Markov-modulated queue with " + Statements.count(n, "phase");
        model();
        if (!statements.wantsSteadyState()) {
            return statements.finish(title);
        }
        queue.requireSteadyState();
        Document.Reference balance = balanceEquations();
        phaseProbabilities(balance);
        Document.Reference capacity = stability(balance);
        Document.Reference system = generatingFunctions(balance);
        RootSections roots = new RootSections(
                author,
                statements,
                study,
                solver,
                LevelSections.names(queue.model().generator(), phases, 0));
        if (roots.determinant()) {
            roots.roots();
            roots.boundaryEquations(system, capacity);
        }
        if (statements.isGeneral()) {
            new ResultSection(author, statements, study, queue).write(balance, system);
        }
        return statements.finish(title);
    }

    private void model() {
        author.section("The model");
        author.say(
                "A Markov chain on {} controls a queue. In phase $i$ customers arrive at rate $lambda_i$ and are served at"
                        + " rate $mu_i$; the phase changes to $j$ at rate $eta_ij$, and $eta_i$ is the sum of these rates.",
                Statements.count(n, "phase"));
        List<Formula> leaving = rates.local().rowSums();
        author.table(
                List.of(author.math("i"), author.math("lambda_i"), author.math("mu_i"), author.math("eta_i")),
                Vectors.of(
                        n,
                        i -> List.of(
                                phases.get(i),
                                statements.set(rates.up().get(i, i)),
                                statements.set(rates.down().get(i, i)),
                                statements.set(leaving.get(i)))));
        statements.matrix(
                "The switching rates are",
                Box.bracketed(author.math("eta_ij")),
                rates.local(),
                n > 1 ? LISTED_PHASES : 0);
        statements.premises().sayWhatSymbolsAre();
    }

    private Document.Reference balanceEquations() {
        author.section("Balance equations");
        author.say(
                "Let $p(i,m)$ be the steady-state probability of phase $i$ with $m$ customers present. The flow out of each"
                        + " state equals the flow into it:");
        author.display("(lambda_i + eta_i) p(i,0) = mu_i p(i,1) + " + sum("eta_ji p(j,0)", "j"), ",");
        Box general = author.math(
                "(lambda_i + mu_i + eta_i) p(i,m) = lambda_i p(i,m-1) + mu_i p(i,m+1) + " + sum("eta_ji p(j,m)", "j"));
        Document.Reference balance = author.display(Box.list(List.of(general, author.math("m >= 1"))), ".");
        if (n <= WRITTEN_OUT_PHASES) {
            author.say("With the rates of this model, {} reads", balance);
            author.displayAll(Vectors.of(n, this::balanceOf));
        }
        return balance;
    }

    private Box balanceOf(int i) {
        Map<Expr, Formula> inflow = new LinkedHashMap<>();
        inflow.put(state(i, "m-1"), rates.up().get(i, i));
        inflow.put(state(i, "m+1"), rates.down().get(i, i));
        IntStream.range(0, n)
                .forEach(j -> inflow.put(state(j, "m"), rates.local().get(j, i)));
        return author.equality(
                statements.combination(Map.of(state(i, "m"), rates.leaving().get(i))), statements.combination(inflow));
    }

    private Expr state(int phase, String level) {
        return Expr.quantity("p", phases.argument(phase), author.expression(level));
    }

    private String sum(String term, String index) {
        return "sum(" + term + ", " + index + ", 1, " + n + ")";
    }

    private void phaseProbabilities(Document.Reference balance) {
        author.section("Phase probabilities");
        author.say(
                "Summing {} over all levels leaves the balance equations of the phases alone, for $phase(i) = sum(p(i,m), m, 0, inf)$:",
                balance);
        author.display(
                Box.list(List.of(
                        author.math("eta_i phase(i) = " + sum("eta_ji phase(j)", "j")),
                        author.math(sum("phase(i)", "i") + " = 1"))),
                ".");
        List<Expr> names = Vectors.of(Math.min(n, LISTED_PHASES), i -> Expr.quantity("phase", phases.argument(i)));
        author.say("The phase process is irreducible, so they have one solution.");
        if (statements.tell(n > LISTED_PHASES ? "It begins" : "It is", names)) {
            IntStream.range(0, names.size())
                    .forEach(i -> statements.define(names.get(i), queue.phases().get(i)));
        }
    }

    private Document.Reference stability(Document.Reference balance) {
        author.section("Stability");
        author.say("Let $lambda_hat = " + sum("lambda_i phase(i)", "i") + "$ and $mu_hat = " + sum("mu_i phase(i)", "i")
                + "$ be the mean arrival rate and the mean service capacity.");
        if (statements.tell("Here", List.of(author.expression("lambda_hat"), author.expression("mu_hat")))) {
            statements.define(author.expression("lambda_hat"), queue.meanFlows().arrival());
            statements.define(author.expression("mu_hat - lambda_hat"), queue.spareCapacity());
        }
        author.say(
                "By {}, the flow up across each level equals the flow down. Summing over the levels, the capacity that lies"
                        + " idle is",
                balance);
        Document.Reference capacity = author.display(sum("mu_i p(i,0)", "i") + " = mu_hat - lambda_hat", ".");
        author.say("A steady state exists exactly when $lambda_hat < mu_hat$.");
        statements.premises().sayConditions();
        return capacity;
    }

    private Document.Reference generatingFunctions(Document.Reference balance) {
        author.section("Generating functions");
        author.say(
                "Put $G(i,z) = sum(p(i,m) z^m, m, 0, inf)$. Multiplying {} by $z^(m+1)$ and summing over $m$ gives",
                balance);
        author.display("f(i,z) G(i,z) - z " + sum("eta_ji G(j,z)", "j") + " = (z - 1) mu_i p(i,0)", ",");
        author.say(
                "where $f(i,z) = lambda_i z (1 - z) - mu_i (1 - z) + eta_i z$. With the column $g(z)$ of the $G(i,z)$ and the"
                        + " column $b$ of the $mu_i p(i,0)$, this is");
        Document.Reference system = author.display("A(z) g(z) = (z - 1) b", ",");
        List<List<Polynomial<Formula>>> pencil = rates.pencil();
        Optional<Box> matrix = statements.polynomials().pencil(n, () -> pencil);
        if (matrix.isPresent()) {
            author.say("where");
            author.display(Box.related(author.math("A(z)"), "=", matrix.get()), ".");
            return system;
        }
        author.say("where $A(z)$ has $-eta_ji z$ in row $i$ and column $j$, and on its diagonal"
                + (n > LISTED_PHASES ? " the $f(i,z)$." : ""));
        if (n <= LISTED_PHASES) {
            author.displayAll(Vectors.of(
                    n,
                    i -> author.equality(
                            Expr.quantity("f", phases.argument(i), Expr.name("z")),
                            statements.polynomials().inZ(pencil.get(i).get(i)))));
        }
        return system;
    }
}
