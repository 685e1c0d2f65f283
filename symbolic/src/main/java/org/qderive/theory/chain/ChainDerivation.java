package org.qderive.theory.chain;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.exposition.RuleTable;
import org.qderive.exposition.Statements;
import org.qderive.family.chain.ChainQuantities;
import org.qderive.family.chain.Kolmogorov;
import org.qderive.family.chain.LongRun;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Classes;
import org.qderive.math.markov.Rates;
import org.qderive.math.number.Sign;
import org.qderive.model.system.Labels;
import org.qderive.study.Request;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/** The derivation for a finite chain: its classes, its steady state, the chains that go with it, and its transient distribution. */
final class ChainDerivation {
    private static final int MATRIX_STATES = 8;
    private static final int WRITTEN_OUT_STATES = 10;
    private static final int LISTED = 36;
    private static final List<Signature> SYMBOLS = List.of(
            Signature.of("rate(i,j)", "a rate").written("q", 2),
            Signature.of("leaving(i)", "a rate of leaving").written("nu", 1),
            Signature.of("step(i,j)", "the probability of a step").written("P", 2),
            Signature.of("chi(s)", "the characteristic polynomial"));

    private final ChainSolver solver;
    private final FormulaField field;
    private final LongRun<Formula> chain;
    private final Rates<Formula> rates;
    private final Labels states;
    private final int n;
    private final boolean discrete;
    private final Author author;
    private final Statements statements;

    ChainDerivation(Study study, ChainSolver solver, Request request) {
        this.solver = solver;
        field = study.field();
        chain = solver.longRun();
        rates = chain.model().rates();
        states = chain.model().labels();
        n = states.size();
        discrete = chain.model().isDiscrete();
        statements = new Statements(study, request, SYMBOLS);
        author = statements.author();
    }

    Document write() {
        statements.values().abbreviate();
        model();
        if (statements.wantsSteadyState()
                && (chain.classes().closed().size() == 1
                        || chain.model().initial().isPresent())) {
            steadyState(balanceEquations());
        }
        if (discrete) {
            return new StepSections(statements, chain).finish();
        }
        if (statements.wants("passage", "absorption")
                || (statements.isGeneral() && chain.classes().closed().size() > 1)) {
            passages();
        }
        if (statements.wants("jump", "embedded", "uniformized", "sampled")) {
            discreteChains();
        }
        if (statements.wants("reversible", "reversed")) {
            reversibility();
        }
        if (statements.wants("P", "eigenvalue")) {
            inTime();
        }
        return statements.finish("A Markov chain with " + Statements.count(n, "state"));
    }

    private Expr of(String quantity, int... positions) {
        return new Expr.Quantity(
                quantity, Arrays.stream(positions).mapToObj(states::argument).toList(), List.of());
    }

    private List<Expr> forEachState(String quantity) {
        return Vectors.of(Math.min(n, LISTED), state -> of(quantity, state));
    }

    private void model() {
        author.section("The model");
        chain.model().writtenRules().ifPresent(rules -> RuleTable.write(author, statements.premises(), rules));
        author.say(
                discrete
                        ? "The chain has {}. It steps from $i$ to $j$ with the probability $step(i,j)$."
                        : "The chain has {}. It jumps from $i$ to $j$ at the rate $rate(i,j)$, and leaves $i$ at the total rate $leaving(i)$.",
                Statements.count(n, "state"));
        boolean shown = n <= MATRIX_STATES
                && statements.matrix(
                        "With the states in the order {}, "
                                + (discrete ? "its matrix is" : "and $-leaving(i)$ on the diagonal, its generator is"),
                        discrete ? author.set(Expr.name("P")) : author.math("Q"),
                        discrete ? rates.generator().add(Matrix.identity(field, n)) : rates.generator(),
                        MATRIX_STATES,
                        String.join("; ", Vectors.of(n, states::get)));
        if (!shown
                && rates.count() <= 2 * LISTED
                && rates.count() > 0
                && chain.model().writtenRules().isEmpty()) {
            author.table(
                    List.of(author.math("i"), author.math("j"), author.math(discrete ? "step(i,j)" : "rate(i,j)")),
                    IntStream.range(0, n)
                            .boxed()
                            .flatMap(i -> rates.from(i).entrySet().stream()
                                    .map(move -> List.of(
                                            states.get(i), states.get(move.getKey()), statements.set(move.getValue()))))
                            .toList());
        }
        statements.premises().sayWhatSymbolsAre();
        Classes classes = chain.classes();
        if (classes.all().size() == 1) {
            author.say("Every state leads to every other, so there is one steady state.");
        } else {
            author.say(
                    "The communicating classes are {}. The chain ends in {}"
                            + (classes.closed().size() == 1
                                    ? ", so there is one steady state."
                                    : ", so its limit depends on where it starts."),
                    Classes.describe(classes.all(), states::get),
                    (classes.closed().size() == 1 ? "" : "one of ") + Classes.describe(classes.closed(), states::get));
        }
    }

    private Expr inflow(int state, IntFunction<Expr> probability) {
        Map<Expr, Formula> terms = new LinkedHashMap<>();
        IntStream.range(0, n).forEach(source -> terms.put(probability.apply(source), rates.get(source, state)));
        return statements.combination(terms);
    }

    private Document.Reference balanceEquations() {
        author.section("Balance equations");
        author.say(
                discrete
                        ? "A steady state is unchanged by a step. It gives the long-run share of the steps in each state, even if the chain is periodic:"
                        : "In a steady state the flow out of each state equals the flow into it:");
        Document.Reference balance = author.display(
                Box.list(List.of(
                        author.math((discrete ? "p(j) = sum(p(i) step(i,j)" : "leaving(j) p(j) = sum(p(i) rate(i,j)")
                                + ", i, " + states.bounds() + ")"),
                        author.math("sum(p(j), j, " + states.bounds() + ") = 1"))),
                ".");
        if (n <= WRITTEN_OUT_STATES) {
            statements.display(
                    discrete ? "With the steps that stay put taken from both sides, these read" : "Here these read",
                    Vectors.of(
                            n,
                            j -> author.equality(
                                    statements.combination(Map.of(of("p", j), rates.leaving(j))),
                                    inflow(j, i -> of("p", i)))));
        }
        return balance;
    }

    private void steadyState(Document.Reference balance) {
        author.section("The steady state");
        statements.premises().sayThatDigitsAreProved();
        if (chain.classes().closed().size() > 1) {
            author.say(
                    "Within each closed class {} has one solution, which is weighted by the chance that the chain, from its initial distribution, ends in that class.",
                    balance);
        }
        if (!statements.tell(
                "Eliminating the states from {} one by one gives" + (n > LISTED ? ", for the first of them," : ""),
                forEachState("p"),
                balance)) {
            author.say("The solution of {} is too long to print.", balance);
        }
        chain.model()
                .writtenRules()
                .ifPresent(rules -> statements.tell(
                        "The variables have the means",
                        Vectors.map(rules.bounded(), name -> Expr.quantity("mean", Expr.name(name)))));
        if (discrete) {
            return;
        }
        statements.tell(
                "The mean number of jumps in a unit of time is the sum of the $p(j) leaving(j)$:",
                List.of(Expr.quantity("transition_rate")));
        if (n <= WRITTEN_OUT_STATES && statements.wants("return_time")) {
            statements.tell(
                    "A recurrent state is entered at the rate $p(j) leaving(j)$, so the mean times between two entries are",
                    forEachState("return_time"));
        }
    }

    private void passages() {
        List<Integer> passing = IntStream.range(0, n)
                .filter(state -> !chain.isRecurrent(state))
                .boxed()
                .toList();
        if (passing.isEmpty() || n > LISTED) {
            return;
        }
        author.section("Absorption");
        author.say(
                "From a transient state $i$, the mean times $x_j$ spent in the transient states solve the balance equations with one unit of flow added in $i$. Their sum is the mean time to absorption, and the flow out of them is the chance of ending in each closed class.");
        int[] recurrent = IntStream.range(0, n).filter(chain::isRecurrent).toArray();
        List<Integer> starts = passing.subList(0, Math.min(passing.size(), WRITTEN_OUT_STATES));
        statements.tell(
                "Thus",
                Vectors.map(
                        starts,
                        start -> of(
                                "passage",
                                IntStream.concat(IntStream.of(start), Arrays.stream(recurrent))
                                        .toArray())));
        if (chain.classes().closed().size() > 1) {
            statements.tell(
                    "Naming each closed class by one of its states,",
                    starts.stream()
                            .flatMap(start -> chain.classes().closed().stream()
                                    .map(members -> of("absorption", start, members.get(0))))
                            .limit(LISTED)
                            .toList());
        }
    }

    private void discreteChains() {
        author.section("Chains in discrete time");
        author.say(
                "The embedded chain of the jumps steps from $i$ to $j$ with the probability $jump(i,j) = rate(i,j)/leaving(i)$.");
        matrixOf("Its matrix is", "jump");
        if (chain.classes().all().size() == 1 && n > 1) {
            author.say("Its stationary distribution $embedded(j)$ is proportional to $p(j) leaving(j)$. Conversely,");
            author.display(
                    "p(j) = (embedded(j)/leaving(j))/sum(embedded(k)/leaving(k), k, " + states.bounds() + ")", ".");
            statements.tell("Here", n <= WRITTEN_OUT_STATES ? forEachState("embedded") : List.of());
        }
        author.say(
                "The uniformized chain steps at the largest of the $leaving(i)$, called $nu$, with the matrix $I + Q/nu$. The sampled-time chain steps every $delta <= 1/nu$ units of time, with the matrix $I + delta Q$. Both have the steady states of the process itself.");
        if (statements.isCheap(() -> ChainQuantities.fastest(chain, field).isRationalInSymbols())) {
            matrixOf("The uniformized chain has", "uniformized");
        }
    }

    private void matrixOf(String sentence, String quantity) {
        if (n <= MATRIX_STATES) {
            field.allowance()
                    .attempt(
                            Allowance.FULL / 4,
                            () -> Matrix.of(field, n, n, (i, j) -> statements.formula(of(quantity, i, j))))
                    .ifPresent(matrix -> statements.matrix(
                            sentence, Box.bracketed(author.math(quantity + "(i,j)")), matrix, MATRIX_STATES));
        }
    }

    private void reversibility() {
        author.section("Reversibility");
        author.say(
                "By Kolmogorov's criterion the chain in its steady state is reversible exactly when the product of the rates around each cycle is the same in both directions.");
        Optional<Optional<Kolmogorov.Cycle<Formula>>> broken = field.allowance()
                .attempt(
                        Allowance.FULL / 4,
                        () -> ChainQuantities.doubtfulCycles(chain).findFirst());
        if (broken.isEmpty()) {
            author.say("The products are too large to compare here.");
        } else if (broken.get().isEmpty()) {
            author.say(
                    "That holds for every cycle that closes a spanning tree, and so for all. Hence $p(i) rate(i,j) = p(j) rate(j,i)$, and the reversed chain is the chain itself.");
        } else {
            Kolmogorov.Cycle<Formula> cycle = broken.get().get();
            boolean never = field.sign(field.subtract(cycle.forward(), cycle.backward()))
                    .implies(Sign.NON_ZERO);
            author.say(
                    "Around {} the product is {}, and in the other direction {}."
                            + (never
                                    ? " So the chain is not reversible."
                                    : " So the chain is not reversible unless these are equal."),
                    Vectors.concat(cycle.states(), cycle.states().subList(0, 1)).stream()
                            .map(states::get)
                            .collect(joining(" → ")),
                    statements.set(cycle.forward()),
                    statements.set(cycle.backward()));
            author.say("Backwards in time it has the rates $reversed(i,j) = p(j) rate(j,i)/p(i)$.");
            if (chain.classes().all().size() == 1) {
                matrixOf("Its generator is then", "reversed");
            }
        }
    }

    private void inTime() {
        author.section("The transient distribution");
        author.say(
                "Let $P(i,j,t)$ be the probability of state $j$ at time $t$, from a start in $i$. Conditioning on the last jump gives Kolmogorov's forward equations, and on the first his backward equations:");
        author.display(
                Box.related(
                        author.derivative(author.math("P(i,j,t)"), "t"),
                        "=",
                        author.math("sum(P(i,k,t) rate(k,j), k, " + states.bounds() + ") - P(i,j,t) leaving(j)")),
                ",");
        author.display(
                Box.related(
                        author.derivative(author.math("P(i,j,t)"), "t"),
                        "=",
                        author.math("sum(rate(i,k) P(k,j,t), k, " + states.bounds() + ") - leaving(i) P(i,j,t)")),
                ".");
        Expr time = Expr.name(statements.freeName("t", "tau", "u"));
        if (n <= WRITTEN_OUT_STATES) {
            statements.display(
                    "For this chain the forward equations are, for any $i$,",
                    kolmogorov(
                            k -> Expr.quantity("P", author.expression("i"), states.argument(k), time),
                            (own, other) -> rates.entry(other, own),
                            time));
            statements.display(
                    "The backward equations are, for any $j$,",
                    kolmogorov(
                            k -> Expr.quantity("P", states.argument(k), author.expression("j"), time),
                            rates::entry,
                            time));
        }
        author.say(
                "The solution of both is the matrix $exp(Q t)$. Its Laplace transform is the inverse of $s I - Q$, whose poles are the eigenvalues $eigenvalue(k)$ of $Q$.");
        if (n <= WRITTEN_OUT_STATES) {
            field.allowance()
                    .attempt(
                            Allowance.FULL / 4,
                            () -> statements
                                    .polynomials()
                                    .product(solver.exponential().factored(), "s"))
                    .filter(product -> product.width() < 300)
                    .ifPresent(product -> statements.display(
                            "They are the roots of", List.of(Box.related(author.math("chi(s)"), "=", product))));
            statements.tell("By falling real part,", Vectors.of(n, k -> Expr.quantity("eigenvalue", Expr.of(k + 1L))));
            int start = chain.model()
                    .initial()
                    .map(distribution -> Math.max(0, distribution.indexOf(field.one())))
                    .orElse(0);
            statements.tell(
                    "Partial fractions give",
                    IntStream.range(0, n)
                            .filter(i -> n <= 3 || i == start)
                            .boxed()
                            .flatMap(i -> IntStream.range(0, n)
                                    .mapToObj(j -> Expr.quantity("P", states.argument(i), states.argument(j), time)))
                            .toList());
        }
        author.say(
                "At a given time, digits come from the uniformized chain: $exp(Q t)$ is the mean of the powers of its matrix, with a Poisson number of steps of mean $nu t$.");
    }

    private List<Box> kolmogorov(IntFunction<Expr> probability, Matrix.Entries<Formula> coefficient, Expr time) {
        return Vectors.of(n, own -> {
            Map<Expr, Formula> terms = new LinkedHashMap<>();
            IntStream.range(0, n).forEach(other -> terms.put(probability.apply(other), coefficient.at(own, other)));
            return Box.related(
                    author.derivative(author.set(probability.apply(own)), ExprPrinter.print(time)),
                    "=",
                    author.set(statements.combination(terms)));
        });
    }
}
