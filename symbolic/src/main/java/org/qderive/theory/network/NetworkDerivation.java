package org.qderive.theory.network;

import java.util.List;
import java.util.stream.IntStream;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.exposition.Statements;
import org.qderive.family.network.ClosedNetwork;
import org.qderive.family.network.Constants;
import org.qderive.family.network.NetworkModel;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.model.system.Labels;
import org.qderive.study.Request;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/** The derivation for a network: its traffic equations, the reversed network that confirms the product form, and its measures. */
final class NetworkDerivation {
    private static final int MATRIX_NODES = 8;
    private static final int LISTED_NODES = 20;
    private static final int LISTED_CONSTANTS = 6;
    private static final List<Signature> SYMBOLS = List.of(
            Signature.of("flow(i)", "a solution of the traffic equations").written("lambda", 1),
            Signature.of("route(i,j)", "a routing probability").written("Q", 2),
            Signature.of("service(i,n)", "a rate of service").written("mu", 1),
            Signature.of("weight(i,n)", "a weight").written("w", 1),
            Signature.of("constant(i,n)", "a partial normalising sum").written("G", 1),
            Signature.of("outside(i)", "an arrival rate").written("gamma", 1));

    private final FormulaField field;
    private final NetworkSolver solver;
    private final NetworkModel<Formula> model;
    private final Labels nodes;
    private final int k;
    private final boolean open;
    private final Author author;
    private final Statements statements;

    NetworkDerivation(Study study, NetworkSolver solver, Request request) {
        this.solver = solver;
        field = study.field();
        model = solver.model();
        nodes = model.labels();
        k = nodes.size();
        open = model.population().isEmpty();
        statements = new Statements(study, request, SYMBOLS);
        author = statements.author();
    }

    Document write() {
        solver.requireSteadyState();
        statements.values().abbreviate();
        model();
        Document.Reference traffic = traffic();
        productForm(traffic);
        if (open) {
            independentNodes();
        } else {
            convolution();
        }
        if (statements.isGeneral()) {
            results();
        }
        return statements.finish((open ? "An open" : "A closed") + " network of " + Statements.count(k, "node"));
    }

    private List<Expr> forEachNode(String quantity) {
        return Vectors.of(Math.min(k, LISTED_NODES), node -> Expr.quantity(quantity, nodes.argument(node)));
    }

    private void model() {
        author.section("The model");
        author.say(
                "Node $i$ serves at the total rate $service(i,n)$ when it holds $n >= 1$ jobs. A served job goes on to node $j$ with the probability $route(i,j)$"
                        + (open
                                ? ", and otherwise leaves, with the probability $route(i,0)$. Jobs arrive from outside at the rate $outside(i)$."
                                : ". The number of jobs is always {}."),
                model.population().orElse(Expr.of(0)));
        boolean visits = model.visits().isPresent();
        author.table(
                List.of(
                                author.math("i"),
                                author.math("service(i,n)"),
                                visits ? author.math("flow(i)") : author.math("outside(i)"))
                        .subList(0, open || visits ? 3 : 2),
                Vectors.of(
                        k,
                        i -> List.of(
                                        nodes.get(i),
                                        model.stations().get(i).service().expression(),
                                        statements.set(model.visits()
                                                .orElse(model.arrivals())
                                                .get(i)))
                                .subList(0, open || visits ? 3 : 2)));
        model.routing()
                .ifPresent(routing -> statements.matrix(
                        "The routing is", Box.bracketed(author.math("route(i,j)")), routing, MATRIX_NODES));
        statements.premises().sayWhatSymbolsAre();
    }

    private Document.Reference traffic() {
        author.section("Traffic equations");
        author.say(
                open
                        ? "In a steady state jobs leave each node at the rate $flow(j)$ at which they reach it:"
                        : "Up to a common factor, the rates $flow(j)$ at which jobs pass the nodes satisfy");
        Document.Reference traffic = author.display(
                "flow(j) = " + (open ? "outside(j) + " : "") + "sum(flow(i) route(i,j), i, 1, " + k + ")", ".");
        if (model.visits().isPresent()) {
            author.say(
                    "The model gives a solution, the numbers of visits, and nothing below needs more of the routing.");
            return traffic;
        }
        List<Box> solution = IntStream.range(0, Math.min(k, LISTED_NODES))
                .boxed()
                .flatMap(
                        i -> statements
                                .values()
                                .equality(
                                        Expr.quantity("flow", nodes.argument(i)),
                                        () -> solver.flows().get(i))
                                .stream())
                .toList();
        if (!solution.isEmpty()) {
            statements.display(
                    open
                            ? "Every job leaves in the end, so there is one solution:"
                            : "Counting the visits to one node as 1,",
                    solution);
        }
        return traffic;
    }

    private void productForm(Document.Reference traffic) {
        author.section("The reversed network");
        author.say(
                "Guess that backwards in time the process is a network with the same nodes, in which the flow from $i$ to $j$ is the forward flow from $j$ to $i$:");
        Document.Reference reversal = author.display("flow(i) reversed(i,j) = flow(j) route(j,i)", ".");
        if (open) {
            author.say(
                    "Jobs then enter at node $i$ at the rate $flow(i) route(i,0)$, and leave from it with the probability $outside(i)/flow(i)$.");
        }
        if (model.routing().isPresent()
                && k <= MATRIX_NODES
                && solver.flows().stream().noneMatch(field::isZero)) {
            field.allowance()
                    .attempt(Allowance.FULL / 4, solver::reversedRouting)
                    .ifPresent(matrix -> statements.matrix(
                            "Here", Box.bracketed(author.math("reversed(i,j)")), matrix, MATRIX_NODES));
        }
        author.say(
                "By {} the probabilities out of each node sum to 1 again"
                        + (open ? ", and as many jobs enter as before" : "")
                        + ", so each state is left at the same rate in both directions of time. Give the state with $m_i$ jobs at node $i$ the weight",
                traffic);
        Document.Reference form = author.display(
                Box.list(List.of(
                        author.math("product(weight(i,m_i), i, 1, " + k + ")"),
                        author.math("weight(i,m) = product(flow(i)/service(i,n), n, 1, m)"))),
                ".");
        author.say(
                "A move of one job from $i$ to $j$ multiplies the weight by $flow(j) service(i,m_i)/(flow(i) service(j,m_j + 1))$. So by {} the flow along that move equals the reversed flow back"
                        + (open ? ", and the same holds for arrivals and departures" : "")
                        + ". By Kelly's lemma the guess is right, and the steady state is proportional to {}.",
                reversal,
                form);
    }

    private void independentNodes() {
        author.section("The nodes");
        author.say(
                "The sum of the weights splits into one sum for each node. So the nodes are independent, and each has the steady state of a birth–death process with the birth rate $flow(i)$. Each of these must be stable.");
        statements.premises().sayConditions();
        Expr jobs = Expr.name(statements.freeName("m", "n", "j"));
        statements.tell(
                "The probabilities of {} jobs are",
                Vectors.of(Math.min(k, MATRIX_NODES), node -> Expr.quantity("marginal", nodes.argument(node), jobs)),
                jobs);
    }

    private void convolution() {
        author.section("The normalising constant");
        author.say(
                "Let $constant(i,n)$ be the sum of the weights of all ways to place $n$ jobs at the first $i$ nodes. Then $constant(1,n) = weight(1,n)$, and");
        author.display("constant(i,n) = sum(weight(i,m) constant(i-1,n-m), m, 0, n)", ".");
        author.say("Nothing is subtracted, so equal demands need no special care.");
        Constants<Formula> constants = ((ClosedNetwork<Formula>) solver.network()).constants();
        Expr population = model.population().orElseThrow();
        statements
                .formula(population)
                .rational()
                .filter(jobs -> jobs.compareTo(Rational.of(LISTED_CONSTANTS)) <= 0)
                .map(jobs -> IntStream.range(1, jobs.numerator().intValue())
                        .boxed()
                        .flatMap(count -> statements
                                .values()
                                .equality(
                                        Expr.quantity("constant", Expr.of(k), Expr.of(count)),
                                        () -> constants.total(field.of(count)))
                                .stream())
                        .toList())
                .filter(steps -> !steps.isEmpty())
                .ifPresent(steps -> statements.display("For all the nodes this gives", steps));
        statements.tell("For the whole population the constant is", List.of(Expr.quantity("normalizer")));
        author.say(
                "The marginal distribution of a node is its weight times the constant of the other nodes for the other jobs, over that. With $N$ jobs, they pass node $i$ at the rate $flow(i) constant("
                        + k + ",N-1)/constant(" + k + ",N)$.");
    }

    private void results() {
        author.section("Results");
        statements.premises().sayThatDigitsAreProved();
        if (!open) {
            statements.tell("The throughputs are", forEachNode("throughput"));
        }
        statements.tell(
                "A server is busy for the share of time",
                IntStream.range(0, Math.min(k, LISTED_NODES))
                        .filter(node -> model.stations().get(node).servers().isPresent())
                        .mapToObj(node -> Expr.quantity("utilization", nodes.argument(node)))
                        .toList());
        statements.tell("The mean numbers of jobs are", forEachNode("L"));
        statements.tell("By Little's law one visit takes", forEachNode("W"));
        statements.tell(
                open ? "For the whole network," : "One cycle takes",
                open ? List.of(Expr.quantity("L"), Expr.quantity("W")) : List.of(Expr.quantity("W")));
    }
}
