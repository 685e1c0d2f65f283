package org.qderive.theory.general;

import java.util.List;
import java.util.Map;
import org.qderive.document.Author;
import org.qderive.document.Document;
import org.qderive.exposition.Statements;
import org.qderive.family.general.GeneralModel;
import org.qderive.family.mg1.Distribution;
import org.qderive.family.mg1.RandomTime;
import org.qderive.formula.Formula;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Vectors;
import org.qderive.study.Request;
import org.qderive.study.Study;

/** The derivation for a queue with a general distribution: from its embedded chain, or the equation for its transform. */
final class GeneralDerivation {
    private static final List<Signature> SYMBOLS = List.of(
            Signature.of("B(s)", "the transform of the service time"),
            Signature.of("V(s)", "the transform of a vacation"),
            Signature.of("A(s)", "the transform of the time between arrivals"),
            Signature.of("found(n)", "the distribution that arrivals find").written("pi", 1));

    private final Study study;
    private final GeneralModel<Formula> model;
    private final Statements statements;
    private final Author author;
    private final Expr servers;

    GeneralDerivation(Study study, GeneralModel<Formula> model, Request request) {
        this.study = study;
        this.model = model;
        statements = new Statements(study, request, SYMBOLS);
        author = statements.author();
        servers = model.servers().orElse(Expr.of(Operator.INFINITY));
    }

    Document write() {
        study.requireSteadyState();
        statements.values().abbreviate();
        model();
        switch (model.shape()) {
            case VACATIONS -> vacations();
            case SYMMETRIC -> symmetric();
            case FIXED -> fixed();
            case RENEWAL -> renewal();
        }
        if (statements.isGeneral()) {
            author.section("Results");
            statements.premises().sayThatDigitsAreProved();
            statements.headline(
                    "With Little's law for the mean times,",
                    Vectors.concat(
                            List.of(Expr.quantity("p", Expr.of(0))),
                            study.presenter().usualMeasures()));
        }
        return statements.finish("A queue with a general distribution");
    }

    private Expr mean(Distribution distribution) {
        return statements.write(new RandomTime<>(distribution, study.names()).moment(1));
    }

    private void transform(String sentence, String letter, Distribution distribution) {
        author.say(
                sentence + " is {}, with the mean {} and the Laplace transform",
                distribution.name(),
                mean(distribution));
        author.display(author.equality(author.expression(letter + "(s)"), distribution.transform()), ".");
    }

    private void model() {
        author.section("The model");
        if (model.shape() == GeneralModel.Shape.RENEWAL) {
            author.say(
                    "The number of servers is {}, and each service is exponential with the rate {}. The times between arrivals are independent.",
                    servers,
                    model.rate());
            transform("Each", "A", model.distribution());
        } else {
            author.say(
                    "Customers arrive in a Poisson stream at the rate {}, and the number of servers is {}.",
                    model.rate(),
                    servers);
            transform("The service time", "B", model.distribution());
        }
        model.vacation()
                .ifPresent(distribution ->
                        transform("Whenever the queue is empty the server takes a vacation. That", "V", distribution));
        model.capacity().ifPresent(most -> author.say("An arrival who finds {} customers is lost.", most));
        study.discipline().ifPresent(order -> author.say("Customers are served " + order.words + "."));
        statements.premises().sayWhatSymbolsAre();
    }

    /** An equation in which x stands for the rate, x1 for the mean time and x3 for its reciprocal, and x2 for the mean vacation or else the servers. */
    private void display(String equation, String mark) {
        author.display(
                author.set(author.expression(equation)
                        .substitute(Map.of(
                                ExprPrinter.print(author.expression("x")),
                                model.rate(),
                                ExprPrinter.print(author.expression("x1")),
                                mean(model.distribution()),
                                ExprPrinter.print(author.expression("x3")),
                                statements.write(study.field()
                                        .reciprocal(new RandomTime<>(model.distribution(), study.names()).moment(1))),
                                ExprPrinter.print(author.expression("x2")),
                                model.vacation().map(this::mean).orElse(servers)))),
                mark);
    }

    private void vacations() {
        author.section("The chain at departures");
        author.say(
                "A departure leaves those that the one before left, less one, and the arrivals during a service. If the one before left nobody, the service begins instead with those who came in the first vacation that had any."
                        + " Summing the balance equations of this chain with the weights $z^n$, and using $G(1) = 1$, gives the transform of Pollaczek and Khinchine times one more factor:");
        display("G(z) = (1 - x x1) (1 - z) B(x (1 - z))/(B(x (1 - z)) - z) * ((1 - V(x (1 - z)))/(x x2 (1 - z)))", ".");
        author.say(
                "That factor generates the arrivals in the part of a vacation that has passed. Poisson arrivals find what departures leave, so this is the steady state. It exists exactly when the work that arrives in a unit of time is less than 1.");
        statements.premises().sayConditions();
    }

    private void symmetric() {
        author.section("Insensitivity");
        author.say(
                "Every service starts on arrival. Add to the state the work that each customer has left. Backwards in time the process is then the same queue, with the work that has been done in its place."
                        + " So the balance equations hold if these amounts are independent, each with the density of the rest of a service, and if");
        display(servers.equals(Expr.of(1)) ? "p(n) = p(0) (x x1)^n" : "p(n) = p(0) (x x1)^n/n!", ".");
        author.say("Only the mean of the service time is left in this, and the probabilities need a finite sum.");
        statements.premises().sayConditions();
    }

    private void fixed() {
        author.section("One service time on");
        author.say(
                "After one service time all who were in service have left, all who were waiting are still there, and a Poisson number have come. The distribution is the same as before, so");
        display("G(z) = sum(p(n) (z^x2 - z^n), n, 0, x2 - 1)/(z^x2 exp(x x1 (1 - z)) - 1)", ".");
        author.say("A steady state exists exactly when the servers can do more work than arrives.");
        statements.premises().sayConditions();
        author.say(
                "By Rouché's theorem the denominator then has as many roots in the closed unit disk as there are servers. One is 1, and the others are the $z_j$ with");
        display("z_j = omega^j exp(x x1 (z_j - 1)/x2)", ",");
        author.say(
                "where $omega$ is a primitive root of unity of that order. The numerator has the same degree and must vanish at them all, so with $G(1) = 1$,");
        display(
                "G(z) = (x2 - x x1) (z - 1)/(z^x2 exp(x x1 (1 - z)) - 1) * product((z - z_j)/(1 - z_j), j, 1, x2 - 1)",
                ".");
    }

    private void renewal() {
        author.section("The chain at arrivals");
        author.say(
                "Let $found(n)$ be the probability that an arrival finds $n$ customers. While all servers are busy the departures are Poisson, so at those levels the balance equations of this chain have constant coefficients."
                        + " A power $sigma^n$ solves them if");
        author.display(
                author.equality(
                        author.expression("sigma"),
                        Expr.quantity(
                                "A",
                                Phrasing.times(Phrasing.times(servers, model.rate()), author.expression("1 - sigma")))),
                ".");
        author.say(
                "The right side is convex, and is 1 at 1. So there is a root between 0 and 1, and only one, exactly when customers come more slowly than the servers can work.");
        statements.premises().sayConditions();
        if (servers.equals(Expr.of(1))) {
            author.say("The powers meet the equation of level 0 too, so");
            author.display("found(n) = (1 - sigma) sigma^n", ".");
        } else {
            author.say(
                    "From one customer less than the servers on, the distribution is thus geometric. Below that each customer is still there at the next arrival independently of the others, which gives a recurrence for the binomial moments of the lower levels; the total probability fixes the one constant that is left.");
        }
        author.say(
                "Arrivals that find $n - 1$ are as frequent as departures from $n$. That gives the time averages, for $n >= 1$:");
        display(servers.equals(Expr.of(1)) ? "p(n) = x3 found(n - 1)/x" : "p(n) = x3 found(n - 1)/(min(n, x2) x)", ".");
    }
}
