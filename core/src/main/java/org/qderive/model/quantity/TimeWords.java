package org.qderive.model.quantity;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;

/** The words for random times and for the transient distribution. They mean the same in every model that has them. */
public final class TimeWords {
    public static final Signature WAIT =
            Signature.of("wait", "a customer's time before service, for use in mean, prob and quantile");
    public static final Signature SOJOURN = Signature.of("sojourn", "a customer's time in the system, likewise");
    public static final Signature BUSY = Signature.of("busy", "the length of a busy period, likewise");
    public static final Signature QUANTILE =
            Signature.of("quantile(time,q)", "the least value that a random time keeps to with the probability q");

    private static final Set<String> TIMES = Set.of("wait", "sojourn", "busy", "hit");

    private TimeWords() {}

    /** The random times that an expression is a function of. */
    public static Stream<Expr.Quantity> within(Expr expression) {
        if (expression instanceof Expr.Quantity call
                && (TIMES.contains(call.name())
                        || Set.of("mean", "prob", "quantile", "given").contains(call.name()))) {
            return Stream.of(call).filter(time -> TIMES.contains(time.name()));
        }
        return expression.operands().stream().flatMap(TimeWords::within);
    }

    /** Those of a queue. */
    public static List<Signature> ofCustomers() {
        return List.of(
                WAIT,
                SOJOURN,
                BUSY,
                QUANTILE,
                Signature.of("arriving(condition)", "the probability that an arrival finds a condition"));
    }

    /** Those of a network. */
    public static List<Signature> ofJourney() {
        return List.of(
                Signature.of("sojourn", "a job's time in the network, for use in mean, prob and quantile"), QUANTILE);
    }

    /** Those of a Markov chain, from its start. */
    public static List<Signature> ofTransient(boolean discrete) {
        String time = discrete ? "n" : "t";
        String when = discrete ? "after n steps" : "at time t";
        return List.of(
                Signature.of("mean(expression," + time + ")", "the mean of an expression " + when)
                        .written("E", 0),
                Signature.of("prob(condition," + time + ")", "the probability of a condition " + when)
                        .written("Pr", 0),
                Signature.of(
                        "hit(condition)", "the time until a condition first holds, for use in mean, prob and quantile"),
                Signature.of("hit(condition,until)", "the same, which is infinite if another fails before"),
                QUANTILE,
                Signature.of(
                        "accrued(expression," + time + ")",
                        "the mean "
                                + (discrete
                                        ? "sum of an expression over n steps"
                                        : "integral of an expression up to time t")),
                Signature.of(
                        "cost(expression,condition)", "as reward, but infinite whenever the condition may never hold"),
                Signature.of("reach(condition)", "the probability that a condition ever holds"),
                Signature.of("reach(condition,until)", "the same, with another holding until then"),
                Signature.of(
                        "reward(expression,condition)",
                        "the mean " + (discrete ? "sum" : "integral")
                                + " of an expression until a condition first holds"));
    }

    /** A structure's own quantities, and after them these. */
    public static List<Signature> after(List<Signature> own, boolean customers, Optional<Boolean> discrete) {
        return Stream.of(
                        own,
                        customers ? ofCustomers() : List.<Signature>of(),
                        discrete.map(TimeWords::ofTransient).orElse(List.of()))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** Whether a call speaks of a random time or of the chain at some time, and not just of the steady state. */
    public static boolean isTimed(Expr.Quantity call) {
        return TIMES.contains(call.name())
                || Set.of("quantile", "arriving").contains(call.name())
                || isFromStart(call)
                || (Set.of("mean", "prob").contains(call.name())
                        && within(call.operand(0)).findAny().isPresent());
    }

    /** Whether a call speaks of a customer's wait or sojourn. */
    public static boolean followsCustomer(Expr.Quantity call) {
        return call.nodes()
                .anyMatch(node -> node instanceof Expr.Quantity time && (WAIT.matches(time) || SOJOURN.matches(time)));
    }

    /** Whether a call speaks of the chain from its start, and so needs no steady state. */
    public static boolean isFromStart(Expr.Quantity call) {
        return switch (call.name()) {
            case "hit", "reach", "reward", "cost", "accrued" -> true;
            case "mean", "prob", "quantile" ->
                within(call.operand(0))
                        .findAny()
                        .map(TimeWords::isFromStart)
                        .orElse(call.operands().size() == 2);
            default -> false;
        };
    }
}
