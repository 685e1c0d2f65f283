package org.qderive.advice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.failure.QderiveException;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.model.system.CustomerFlows;
import org.qderive.model.system.Discipline;
import org.qderive.model.system.Rule;
import org.qderive.model.system.TransitionSystem;
import org.qderive.model.times.RuleMoves;
import org.qderive.model.times.Walker;
import org.qderive.study.Question;
import org.qderive.study.Request;
import org.qderive.study.Study;
import org.qderive.work.Allowance;
import org.qderive.work.OutOfAllowanceException;

/**
 * Warns where a queue's measure rests on a convention that its model does not seem to follow, and names the key that changes it. The
 * evidence is the first few states that the rules reach, so a warning may be missing or needless; no value rests on one.
 */
public final class Conventions {
    private static final int STATES_SEEN = 60;

    /** The members of an endless family that are looked at. */
    private static final int MEMBERS_SEEN = 3;

    private static final Set<String> OF_WAITING = Set.of("Lq", "Wq", "wait", "delay");
    private static final Set<String> OF_LOSSES = Set.of("blocking", "delay", "arriving");
    private static final Set<String> OF_ARRIVALS =
            Set.of("W", "Wq", "throughput", "blocking", "delay", "wait", "sojourn", "arriving");

    private final Study study;

    /** The quantities that are asked for; with no question, the usual ones. */
    private final Set<String> asked;

    private final boolean orderMatters;

    /** What the model's author may not have meant, and where the answers to these questions, or to any, may mislead. */
    public static List<String> allWarnings(Study study, List<Question> questions) {
        return Stream.of(
                        study.warnings(),
                        study.presenter().warnings(questions),
                        new Conventions(study, questions).warnings())
                .flatMap(List::stream)
                .toList();
    }

    private Conventions(Study study, List<Question> questions) {
        this.study = study;
        boolean usual = questions.isEmpty()
                && rules(study).isPresent()
                && study.discipline().filter(Discipline::startsAtOnce).isEmpty();
        asked = new Request(1, usual ? Vectors.map(study.presenter().usualMeasures(), study::ask) : questions, false)
                .quantities();
        orderMatters = questions.stream().anyMatch(question -> dependsOnOrder(question.expression()));
    }

    /** A customer's mean time is the same in any order of service, but nothing else about it is. */
    private static boolean dependsOnOrder(Expr expression) {
        if (expression instanceof Expr.Quantity call) {
            boolean mean = call.name().equals("mean") && call.operand(0) instanceof Expr.Quantity;
            if (mean || call.name().matches("wait|sojourn|delay")) {
                return !mean;
            }
        }
        return expression.operands().stream().anyMatch(Conventions::dependsOnOrder);
    }

    private boolean asks(Set<String> quantities) {
        return !Collections.disjoint(asked, quantities);
    }

    private boolean says(String key) {
        return study.file().fields().optional(key).isPresent();
    }

    List<String> warnings() {
        Stream<Optional<String>> ofRules = rules(study).stream()
                .flatMap(rules -> Stream.of(
                        hiddenArrivals(rules),
                        order(rules),
                        asks(OF_WAITING) ? sampled(this::service) : Optional.<String>empty(),
                        asks(OF_LOSSES) ? sampled(this::absorbedArrivals) : Optional.<String>empty(),
                        asked.contains("blocking")
                                ? sampled(states -> refusals(states).or(() -> overflow(states)))
                                : Optional.<String>empty()));
        return Stream.concat(Stream.of(preemption()), ofRules)
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<TransitionSystem> rules(Study study) {
        return study.model().transitions().filter(own -> own.customers().isPresent());
    }

    private Optional<String> preemption() {
        return study.discipline()
                .filter(order -> order.startsAtOnce() && asks(Set.of("Lq", "Wq")))
                .map(
                        order -> order == Discipline.PS
                                ? "under the discipline ps every customer is in service, so Lq and Wq are 0. The time that sharing costs is W minus the mean service"
                                : "under the discipline " + order
                                        + " a service starts on arrival, so wait and delay are 0. Lq and Wq count the customers whose service is interrupted");
    }

    private Optional<String> hiddenArrivals(TransitionSystem rules) {
        boolean hidden = rules.discrete()
                && asks(OF_ARRIVALS)
                && rules.rules().stream().allMatch(rule -> rule.arrives().isEmpty());
        return Optional.of(
                        "W, throughput and the like count an arrival only where the number of customers rises, so one that comes in the step of a departure is missed."
                                + " If that can happen, give such a step a rule of its own, with 'arrives: 1'")
                .filter(any -> hidden);
    }

    private Optional<String> order(TransitionSystem rules) {
        boolean several = rules.customers().orElseThrow().freeNames().stream()
                        .filter(rules.variables()::contains)
                        .count()
                > 1;
        return Optional.of(
                        "a customer's time is found as if all were served in the order of their arrival, but these rules keep them in several places, where one may overtake another."
                                + " Only the means hold in any order. If there is no overtaking, say 'discipline: fcfs'")
                .filter(any -> several && orderMatters && !says(Discipline.KEY));
    }

    /** A state that the rules reach, and the moves out of it. */
    private record Seen(RuleMoves<Formula> rules, List<Long> state, List<Walker.Move<Formula>> moves) {
        long customers() {
            return rules.customers(state);
        }

        long inService(List<Long> there) {
            return Math.min(rules.customers(there), rules.serving(there));
        }

        long leaving(Walker.Move<Formula> move) {
            return customers() + move.arrivals() - rules.customers(move.to());
        }

        Formula departures() {
            return rules.names()
                    .domain()
                    .sum(moves.stream()
                            .filter(move -> leaving(move) > 0)
                            .map(Walker.Move::rate)
                            .toList());
        }

        boolean has(Expr rate) {
            return !rules.names()
                    .domain()
                    .isZero(rules.names().with(rules.rules().variables(), state).value(rate));
        }

        @Override
        public String toString() {
            List<String> variables = rules.rules().variables();
            return String.join(", ", Vectors.of(state.size(), k -> variables.get(k) + " = " + state.get(k)));
        }
    }

    /** What the first states show, for ordinary values of the sizes that are symbols. */
    private Optional<String> sampled(Function<List<Seen>, Optional<String>> evidence) {
        try {
            return study.field().allowance().within(Allowance.FULL, () -> evidence.apply(firstStates()));
        } catch (QderiveException | OutOfAllowanceException unseen) {
            return Optional.empty();
        }
    }

    private List<Seen> firstStates() {
        Map<String, Rational> sizes = new HashMap<>();
        Map<String, Rational> sample = study.field().region().sample();
        study.symbols().stream()
                .filter(Atom::isWholeSymbol)
                .forEach(size -> sizes.put(size.name(), sample.getOrDefault(size.name(), Rational.of(3))));
        Study sized = study.at(sizes);
        RuleMoves<Formula> rules =
                new RuleMoves<>(rules(sized).orElseThrow().withFamiliesCut(MEMBERS_SEEN), sized.names());
        Walker<Formula> walker = rules.walker();
        List<List<Long>> states = new ArrayList<>(walker.start().keySet());
        List<Seen> seen = new ArrayList<>();
        while (seen.size() < Math.min(states.size(), STATES_SEEN)) {
            List<Long> state = states.get(seen.size());
            List<Walker.Move<Formula>> moves = walker.moves().apply(state);
            seen.add(new Seen(rules, state, moves));
            moves.stream()
                    .map(Walker.Move::to)
                    .distinct()
                    .filter(Predicate.not(states::contains))
                    .forEachOrdered(states::add);
        }
        return seen;
    }

    private Optional<String> service(List<Seen> states) {
        if (says("serving")) {
            return interruption(states);
        }
        if (states.get(0).rules.rules().counting().servers().isEmpty()) {
            return Optional.empty();
        }
        Optional<Seen> pause = states.stream()
                .filter(seen -> seen.customers() > 0 && seen.moves.stream().allMatch(move -> seen.leaving(move) <= 0))
                .findFirst()
                .filter(any -> study.model().writtenRules().isPresent());
        return pause.map(seen ->
                        "Lq, Wq, wait and delay take a customer to be in service whenever one is there, although nobody can leave where "
                                + seen + ". Say how many are in service in each state under 'serving'")
                .or(() -> secondServer(states));
    }

    private Optional<String> secondServer(List<Seen> states) {
        Set<Formula> doubled = multiples(states, 2);
        Set<Formula> linear = new HashSet<>(doubled);
        linear.addAll(multiples(states, 3));
        boolean twice = states.stream().anyMatch(seen -> seen.customers() == 2 && doubled.contains(seen.departures()));
        boolean thereafter = states.stream()
                .filter(seen -> seen.customers() == 3)
                .anyMatch(seen -> linear.contains(seen.departures()));
        return Optional.of(
                        "Lq, Wq, wait and delay take only one customer to be in service, although two leave twice as fast as one."
                                + " Say how many can be in service under 'servers'")
                .filter(any -> twice
                        && !says("servers")
                        && (thereafter || states.stream().noneMatch(seen -> seen.customers() == 3)));
    }

    /** The rates at which a customer leaves who is alone, times a number. */
    private static Set<Formula> multiples(List<Seen> states, int factor) {
        return states.stream()
                .filter(seen -> seen.customers() == 1
                        && seen.departures()
                                .rational()
                                .filter(Rational.ZERO::equals)
                                .isEmpty())
                .map(seen -> seen.rules.names().domain().sum(Collections.nCopies(factor, seen.departures())))
                .collect(Collectors.toSet());
    }

    private Optional<String> interruption(List<Seen> states) {
        return states.stream()
                .filter(seen -> seen.moves.stream()
                        .anyMatch(move -> seen.inService(move.to())
                                < seen.inService(seen.state) - Math.max(0, seen.leaving(move))))
                .findFirst()
                .filter(any -> asked.contains("wait"))
                .map(seen -> "by 'serving', a service can be interrupted, as where " + seen
                        + ". wait ends when it first starts, but Lq and Wq count the interruptions too");
    }

    private Optional<String> refusals(List<Seen> states) {
        TransitionSystem rules = states.get(0).rules.rules();
        CustomerFlows flows = new CustomerFlows(rules);
        boolean guarded = study.model().writtenRules().isPresent()
                && rules.rules().stream()
                        .anyMatch(rule -> rule.when().isPresent()
                                && rule.set().keySet().stream().anyMatch(name -> rule.step(name) > 0));
        return states.stream()
                .filter(seen -> guarded && !seen.has(flows.arrivals(true)) && !seen.has(flows.arrivals(false)))
                .findFirst()
                .map(
                        seen -> "blocking counts the arrivals that would pass a range or the capacity. Where " + seen
                                + " no rule brings any, so none is turned away. To count them, let a range or 'capacity' stop the rule, and not 'when'");
    }

    /** A rule that brings customers in one state and changes nothing in another, as with min(n + 1, K), probably loses them there. */
    private Optional<String> absorbedArrivals(List<Seen> states) {
        TransitionSystem rules = states.get(0).rules.rules();
        CustomerFlows flows = new CustomerFlows(rules);
        for (Rule rule : rules.rules()) {
            Expr brought = rules.flow(true, own -> own.equals(rule) ? flows.arriving(rule) : Expr.of(0));
            Expr idle = rules.flow(
                    true,
                    own -> own.equals(rule)
                            ? Expr.joined(
                                    Operator.AND,
                                    rule.set().entrySet().stream()
                                            .map(set ->
                                                    Expr.of(Operator.EQUAL, Expr.name(set.getKey()), set.getValue()))
                                            .toList())
                            : Expr.of(0));
            Optional<Seen> full = states.stream()
                    .filter(seen -> seen.has(idle) && !seen.has(brought))
                    .findFirst();
            if (full.isPresent() && states.stream().anyMatch(seen -> seen.has(brought))) {
                return Optional.of("where " + full.get()
                        + " a rule that brings customers elsewhere changes nothing, so nobody arrives by it or is turned away."
                        + " To count them, let the rule add to the variable, and a range or 'capacity' stop it");
            }
        }
        return Optional.empty();
    }

    private static Optional<String> overflow(List<Seen> states) {
        Expr overflow = new CustomerFlows(states.get(0).rules.rules()).overflow();
        return states.stream()
                .filter(seen -> seen.has(overflow))
                .findFirst()
                .map(seen -> "where " + seen
                        + ", one rule finds no room and another has the same rate, so blocking takes the arrival to be passed on to that one."
                        + " If they are two streams, give their rates names of their own under 'parameters'");
    }
}
