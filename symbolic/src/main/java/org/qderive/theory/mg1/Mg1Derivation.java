package org.qderive.theory.mg1;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.exposition.Statements;
import org.qderive.family.mg1.Departures;
import org.qderive.family.mg1.Distribution;
import org.qderive.family.mg1.Mg1;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Vectors;
import org.qderive.study.Request;
import org.qderive.study.Study;

/** The derivation for an M/G/1 queue: the chain at departures, and the transform of Pollaczek and Khinchine. */
final class Mg1Derivation {
    private static final List<Signature> SYMBOLS = List.of(
            Signature.of("B(s)", "the transform of the service time"),
            Signature.of("A(z)", "the generating function of the arrivals in a service"),
            Signature.of("arrivals(k)", "the chance of k arrivals in a service").written("a", 1),
            Signature.of("left(n)", "the distribution that departures leave").written("pi", 1));

    private final FormulaField field;
    private final ExactMg1 queue;
    private final Departures<Formula> departures;
    private final Optional<Integer> capacity;
    private final Author author;
    private final Statements statements;

    Mg1Derivation(Study study, Mg1Solver solver, Request request) {
        field = study.field();
        queue = solver.queue();
        departures = queue.departures();
        capacity = departures.model().capacity();
        statements = new Statements(study, request, SYMBOLS);
        author = statements.author();
    }

    Document write() {
        model();
        if (!statements.wantsSteadyState()) {
            return statements.finish("An M/G/1 queue");
        }
        queue.requireSteadyState();
        Document.Reference balance = embeddedChain();
        capacity.ifPresentOrElse(most -> finiteRoom(balance, most), () -> transform(balance));
        if (statements.isGeneral()) {
            results();
        }
        return statements.finish("An M/G/1 queue");
    }

    private void model() {
        author.section("The model");
        Distribution service = departures.model().service();
        author.say(
                "Customers arrive in a Poisson stream at the rate {}, and one server takes them one at a time. The service time is {}; its Laplace transform is",
                departures.model().arrival(),
                service.name());
        author.display(author.equality(author.expression("B(s)"), service.transform()), ".");
        capacity.ifPresent(most -> author.say("There is room for {}.", Statements.count(most, "customer")));
        statements.premises().sayWhatSymbolsAre();
        if (service.form() instanceof Distribution.General) {
            author.say(
                    "The moments of the service time are {}, and so on.",
                    Box.series(service.letter()
                            .flatMap(letter -> Stream.of(letter + 1, letter + 2))
                            .map(Expr::name)
                            .map(author::set)
                            .toList()));
        } else {
            statements.tell(
                    "The derivatives at $s = 0$ give its moments:",
                    Vectors.of(2, k -> Expr.quantity("service_moment", Expr.of(k + 1L))));
        }
        statements
                .values()
                .equality(Expr.name(load()), departures::load)
                .ifPresent(value -> statements.display("The load is", List.of(value)));
    }

    private String load() {
        return statements.freeName("rho", "r");
    }

    private Document.Reference embeddedChain() {
        author.section("The chain at departures");
        Expr z = Expr.name("z");
        Expr rate = departures.model().arrival();
        author.say(
                "Given the length of a service, the number of arrivals during it is Poisson. Averaging over the length, the probabilities $arrivals(k)$ of $k$ arrivals have the generating function");
        author.display(
                author.equality(
                        author.expression("A(z)"),
                        Expr.quantity("B", Phrasing.times(rate, Expr.sum(List.of(Expr.of(1), z.negated()))))),
                ".");
        String count = statements.freeName("k", "j", "l");
        List<Box> chances = statements
                .values()
                .equality(
                        Expr.quantity("arrivals", Expr.name(count)),
                        () -> departures.arrivals(field.wholeSymbol(count)))
                .map(List::of)
                .orElseGet(() -> IntStream.range(0, 3)
                        .boxed()
                        .flatMap(k -> statements
                                .values()
                                .equality(Expr.quantity("arrivals", Expr.of(k)), () -> departures.arrivals(field.of(k)))
                                .stream())
                        .toList());
        if (!chances.isEmpty() && !(departures.model().service().form() instanceof Distribution.General)) {
            statements.display("Its coefficients are", chances);
        }
        author.say(
                "A departure leaves those that the one before left, less the customer who is served, and the arrivals during that service. So $jump(0,j) = arrivals(j)$, and $jump(i,j) = arrivals(j-i+1)$ for $i >= 1$. The balance equations are");
        return author.display("left(j) = left(0) arrivals(j) + sum(left(i) arrivals(j-i+1), i, 1, j + 1)", ".");
    }

    private void transform(Document.Reference balance) {
        String rho = load();
        author.section("The transform of Pollaczek and Khinchine");
        author.say(
                "Multiplying {} by $z^(j+1)$ and summing, the generating function $G(z)$ of the $left(j)$ satisfies $(z - A(z)) G(z) = left(0) (z - 1) A(z)$. Both sides vanish at $z = 1$, where $G(1) = 1$ and $A(z)$ has the slope $"
                        + rho + "$. So l'Hôpital's rule gives $left(0) = 1 - " + rho + "$, and",
                balance);
        Expr transform =
                Mg1.TRANSFORM.with(Map.of("idle", author.expression("1 - " + rho), "A", author.expression("A(z)")));
        author.display(author.equality(author.expression("G(z)"), transform), ".");
        author.say("A steady state exists exactly when $" + rho + " < 1$.");
        statements.premises().sayConditions();
        author.say(
                "Arrivals find what departures leave, and being Poisson they find the steady state, so $p(n) = left(n)$.");
        statements.tell(
                "For this distribution of service,",
                List.of(Expr.quantity("G", Expr.name(statements.freeName("z", "w")))));
    }

    private void finiteRoom(Document.Reference balance, int most) {
        String rho = load();
        author.section("The finite capacity");
        author.say(
                "A departure leaves at most {}. Below that {} still holds, and gives each $left(j)$ from those before it; their total is 1. Admitted arrivals find what departures leave, and the server is busy for the share of time $"
                        + rho + " (1 - p(" + most + "))$. Hence",
                Statements.count(most - 1, "customer"),
                balance);
        author.display(
                Box.list(List.of(
                        author.math("p(n) = left(n)/(left(0) + " + rho + ")"),
                        author.math("p(" + most + ") = 1 - 1/(left(0) + " + rho + ")"))),
                ".");
    }

    private void results() {
        author.section("Results");
        statements.premises().sayThatDigitsAreProved();
        statements.tell(
                "The first probabilities are",
                Vectors.of(Math.min(2, capacity.orElse(2)) + 1, n -> Expr.quantity("p", Expr.of(n))));
        statements.tell(
                capacity.isEmpty()
                        ? "The derivatives of $G(z)$ at $z = 1$ give the moments, and Little's law the mean times:"
                        : "The moments, and by Little's law the mean times, are",
                Stream.of("L", "Var", "Lq", "W", "Wq").map(Expr::quantity).toList());
        statements.tell(
                "Idle and busy periods alternate, and an idle one lasts until the next arrival. So the mean length of a busy one is",
                List.of(Expr.quantity("busy_period")));
    }
}
