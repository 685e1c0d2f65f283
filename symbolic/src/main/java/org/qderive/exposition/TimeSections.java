package org.qderive.exposition;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.model.system.Discipline;
import org.qderive.study.Request;
import org.qderive.study.Service;
import org.qderive.study.Study;

/** The steps from a model or its steady state to what is asked of its random times, its transient distribution, and its parameters. */
record TimeSections(Study study, Author author, Request request) {
    static final List<Signature> SYMBOLS = List.of(
            Signature.of("transform_of_wait(s)", "the transform of the wait").written("omega", 0),
            Signature.of("transform_of_busy(s)", "the transform of a busy period")
                    .written("gamma", 0),
            Signature.of("transform_of_rest(s)", "the transform of the rest of a service")
                    .written("B_e", 0),
            Signature.of("from_state(i)", "a mean from a state").written("f", 1),
            Signature.of("move(i,j)", "a rate").written("q", 2));

    private Stream<Expr> nodes() {
        return request.asked().stream()
                .flatMap(question -> question.expression().nodes());
    }

    private boolean asks(String... names) {
        return Stream.of(names).anyMatch(request.quantities()::contains);
    }

    private boolean discrete() {
        return study.model().isDiscrete();
    }

    void write() {
        if (asks("arriving")) {
            author.section("What arrivals find");
            author.say(
                    "An arrival finds each state with a chance in proportion to its probability times the rate of arrivals in it, whether it is admitted or not.");
        }
        if (asks("wait", "sojourn")) {
            customer();
        }
        if (asks("hit", "reach", "reward") || (asks("busy") && study.presenter().service() != Service.TRANSFORM)) {
            passage();
        } else if (asks("busy")) {
            author.section("The busy period");
            busyTransform();
        }
        if (!study.vocabulary().named("hit").isEmpty()
                && nodes().anyMatch(node -> node instanceof Expr.Quantity call
                        && Set.of("mean", "prob").contains(call.name())
                        && call.operands().size() == 2)) {
            transients();
        }
        if (asks("quantile")) {
            author.say(
                    "A tail never rises, so a quantile is the first time at which it has come down to the given level.");
        }
        variation();
    }

    private void customer() {
        Discipline discipline = study.discipline().orElse(Discipline.FCFS);
        author.section("A customer's time");
        author.say("Customers are served " + discipline.words + ".");
        switch (study.presenter().service()) {
            case TAGGED_CUSTOMER ->
                author.say(
                        "Follow one customer from the arrival on. The state of the queue, together with the number of those who must leave before this customer has been served, is a Markov chain:"
                                + " each departure lowers that number, and arrivals leave it as it is. The chain starts in the states that arrivals lead to, each weighted by its flow in the steady state."
                                + " The wait ends when a server is free for the customer, and the sojourn with the customer's departure. Each is thus a time to absorption, whose moments solve linear equations and whose tail is an exponential of a matrix."
                                + " Where the levels repeat, the probabilities of the high ranks stay matrix-geometric at all times, which leaves finitely many unknowns.");
            case LEVELS -> levels(discipline);
            case TRANSFORM -> transform(discipline);
            case LEFT_BEHIND ->
                author.say(
                        "All services take the same time, so nobody overtakes, and a departure leaves those who came during that customer's time."
                                + " The transform of that time at $s$ is therefore the generating function of the level, at 1 less $s$ over the arrival rate."
                                + " A customer waits no longer than $t$ exactly when those ahead fit into the whole services that end by then, which gives the tail as a finite sum.");
            case ALONE -> author.say("Nobody waits, so a customer's time in the system is the service time itself.");
            case NODES ->
                author.say(
                        "No job can overtake another on its way, so its times at the nodes that it passes are independent, and each is that of the node with Poisson arrivals."
                                + " A stay at one server is exponential, with the rate of service less that of the arrivals. The whole time is the sum of these stays.");
        }
    }

    private void levels(Discipline discipline) {
        author.say(
                "An admitted customer finds $n$ others with a chance in proportion to the flow from $n$ to $n + 1$.");
        author.say(
                switch (discipline) {
                    case FCFS ->
                        "If that leaves no server free, the customer waits for one departure, and one more for each who is waiting. These times are exponential with the rate of all the servers together, so the wait is a mixture of Erlang distributions;"
                                + " a geometric mixture is one exponential distribution, with that rate less the birth rate. The service that follows is independent of the wait.";
                    case LCFS ->
                        "If that leaves no server free, all later arrivals go first, and the wait lasts until the level has come back to $n$. The service that follows is independent of the wait.";
                    case LCFS_PREEMPTIVE ->
                        "All later arrivals go first, so the customer leaves when the level has come back to $n$.";
                    case PS ->
                        "Among $n$ customers a departure is this one's with the chance $1/n$. The time in the system is that to absorption of the chain that has these moves.";
                });
    }

    private void busyTransform() {
        author.say(
                "A busy period is one service, and a busy period of its own for each arrival during it. With the arrival rate $lambda$, its transform is therefore the least positive solution of");
        author.display("transform_of_busy(s) = B(s + lambda (1 - transform_of_busy(s)))", ".");
        author.say("Its derivatives at 0 follow one from another, and give the moments.");
    }

    private void transform(Discipline discipline) {
        if (discipline == Discipline.PS) {
            author.say("Little's law gives the mean time.");
            return;
        }
        if (discipline != Discipline.FCFS) {
            busyTransform();
        }
        if (discipline == Discipline.LCFS_PREEMPTIVE) {
            author.say("All later arrivals go first, so a customer's time is such a busy period.");
            return;
        }
        author.say(
                "Let $transform_of_rest(s)$ be the transform of the rest of a service that is under way: $1 - B(s)$, over $s$ times the mean service time. Let $rho$ be the load.");
        if (discipline == Discipline.FCFS) {
            author.say(
                    "A departure leaves those who came during the customer's time, so the transform of that time follows from the generating function. Without the service it is");
            author.display("transform_of_wait(s) = (1 - rho)/(1 - rho transform_of_rest(s))", ".");
        } else {
            author.say(
                    "A customer who finds the server busy waits for that rest, and for a busy period for each arrival during it:");
            author.display(
                    "transform_of_wait(s) = 1 - rho + rho transform_of_rest(s + lambda (1 - transform_of_busy(s)))",
                    ".");
        }
        if (study.file().fields().optional("vacation").isPresent()) {
            author.say(
                    "With vacations the term $1 - rho$ is multiplied by the transform of the rest of a vacation, at the same argument.");
        }
        author.say("The moments are its derivatives at 0, and the sojourn adds an independent service.");
    }

    private void passage() {
        author.section("The way to a condition");
        if (asks("busy")) {
            author.say(
                    "A busy period begins with an arrival at an empty system in the steady state, and ends when the system is empty again.");
        }
        author.say("Let $move(i,j)$ be the " + (discrete() ? "probability of a step" : "rate")
                + " from $i$ to $j$, and $from_state(i)$ the mean " + (discrete() ? "sum" : "integral")
                + " of a reward $r_i$ from state $i$ until the condition first holds. Conditioning on the first "
                + (discrete() ? "step" : "jump") + " gives, wherever it does not hold yet,");
        author.display(
                Box.related(
                        Box.row(
                                new Box.Scripts(new Box.Glyph(Box.Role.BIG, "∑"), author.math("j"), Box.EMPTY),
                                author.math("move(i,j) (from_state(i) - from_state(j))")),
                        "=",
                        author.math("r_i")),
                ",");
        author.say(
                "and $from_state(i) = 0$ where it does; the mean is the least solution that is not negative. The reward 1 gives the mean time, each further moment has the ones before it for its reward,"
                        + " and the flow into the condition gives the probability of reaching it. The tail is the probability that the chain, stopped there, is still on its way.");
    }

    private void transients() {
        author.section("The transient distribution");
        author.say(
                discrete()
                        ? "The distribution after $n$ steps is the initial distribution times the $n$-th power of the matrix of steps. Partial fractions of its generating function give it as a sum of powers of the eigenvalues."
                        : "The distribution at time $t$ is the initial distribution times $exp(Q t)$, for the generator $Q$. That is the mean of the powers of the uniformized chain, over a Poisson number of steps.");
        if (study.isNumeric()) {
            author.say(
                    "States that have too little probability are left out, and what is lost that way is part of the bound on the error.");
        }
    }

    private void variation() {
        Predicate<Operator> used = operator -> nodes().anyMatch(node -> node.is(operator));
        if (Stream.of(Operator.DIFF, Operator.LIMIT, Operator.ARGMAX, Operator.ARGMIN)
                .anyMatch(used)) {
            author.section("The parameter");
            author.say(
                    "The steps above hold with a symbol for the parameter that varies, and give the result as a function of it.");
        }
        if (used.test(Operator.DIFF)) {
            author.say("A root in it is differentiated through its equation.");
        }
        if (used.test(Operator.LIMIT)) {
            author.say(
                    "Its limit is taken from each side on which there is a steady state, by the leading terms there.");
        }
        if (used.test(Operator.ARGMAX) || used.test(Operator.ARGMIN)) {
            author.say(
                    "Over whole numbers the optimum is found by comparing them all. Over an interval it lies at an end or where the derivative changes its sign, and all such points are compared.");
        }
    }
}
