package org.qderive.family.birthdeath;

import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.qderive.family.chain.ChainQuantities;
import org.qderive.family.queue.QueueQuantities;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;
import org.qderive.model.quantity.Arguments;
import org.qderive.model.quantity.MeanQuantities;
import org.qderive.model.quantity.QuantityTable;
import org.qderive.model.quantity.TimeWords;

/** The quantities of a birth–death process, each defined once for every domain. */
public final class LineQuantities {
    public static final Signature EMBEDDED_RECURRENCE = Signature.of(
                    "embedded_recurrence", "the same of its chain of jumps")
            .among(Classification.WORDS);
    public static final Signature REGULAR = Signature.of(
                    "regular", "whether it surely makes only finitely many jumps in a finite time")
            .truth();

    public static final Signature TRANSITION = Signature.of(
                    "P(m,n,t)", "the probability of level n at time t, from a start at m")
            .written("P", 2);
    public static final Signature PASSAGE =
            Signature.of("passage(m,n,…)", "the mean time from level m until any of the levels n, …");

    /** The quantities that have a value without a steady state. */
    public static final Set<String> UNSTEADY =
            Set.of("recurrence", "embedded_recurrence", "regular", "jump", "P", "passage", "embedded");

    /** Those that name the level to start from, and so do not depend on where the model starts. */
    public static final Set<String> BETWEEN_STATES =
            Set.of("jump", "P", "passage", "absorption", "uniformized", "sampled", "eigenvalue");

    /** Those that have the same value for a chain in discrete time whose probabilities are the rates. */
    public static final Set<String> SAME_IN_STEPS = Set.of(
            "mean",
            "prob",
            "L",
            "Var",
            "moment",
            "level",
            "tail",
            "G",
            "decay",
            "p",
            "recurrence",
            "embedded_recurrence",
            "reversible",
            "passage",
            "embedded",
            "jump",
            "transition_rate");

    private LineQuantities() {}

    /** Whether a quantity takes the level for the number of customers. */
    public static boolean isOfCustomers(String quantity) {
        return Set.of("p", "delay", "poisson_departures").contains(quantity)
                || Stream.concat(QueueQuantities.table().signatures().stream(), TimeWords.ofCustomers().stream())
                        .anyMatch(own -> own.name().equals(quantity) && !own.equals(TimeWords.QUANTILE));
    }

    public static <T> QuantityTable<BirthDeath<T>, T> table() {
        QuantityTable<BirthDeath<T>, T> table = new QuantityTable<>();
        table.include(StationaryQuantities.table(), (process, call) -> process);
        MeanQuantities.addTo(
                table,
                (process, call) ->
                        process.mean(process.line().function(call.call().operand(0), call.evaluator())));
        table.add(
                ChainQuantities.RECURRENCE,
                (process, call) -> process.irreducible().ofProcess());
        table.add(EMBEDDED_RECURRENCE, (process, call) -> process.irreducible().ofJumps());
        table.add(
                REGULAR,
                (process, call) ->
                        process.classification(process.absorbsAtZero() ? 1 : 0).regular());
        table.add(
                Signature.of("poisson_departures", "whether the departures in the steady state are a Poisson stream")
                        .truth(),
                (process, call) -> process.poissonDepartures());
        table.add(ChainQuantities.REVERSIBLE, (process, call) -> {
            process.requireSteadyState();
            return call.domain().one(); // a line has no cycle that could break Kolmogorov's criterion
        });
        table.add(
                Signature.of("reversed(m,n)", "the rate from m to n when time runs backwards")
                        .written("q_star", 2),
                (process, call) -> {
                    process.requireSteadyState();
                    return byStep(
                            process,
                            call,
                            UnaryOperator.identity(),
                            call.domain().negate(process.line().leaving(call.level(0))));
                });
        table.add(StationaryQuantities.JUMP, (process, call) -> {
            process.span(0);
            T leaving = process.line().leaving(StationaryQuantities.state(process.line(), call, 0));
            boolean stuck = call.domain().isZero(leaving);
            return byStep(
                    process,
                    call,
                    rate -> stuck
                            ? rate
                            : call.domain().byCases(call.domain().divide(rate, leaving), UnaryOperator.identity()),
                    call.domain().of(stuck ? 1 : 0));
        });
        addTimes(table);
        return table;
    }

    private static <T> void addTimes(QuantityTable<BirthDeath<T>, T> table) {
        table.add(
                TRANSITION,
                (process, call) -> new Passages<>(process)
                        .transition(StationaryQuantities.state(process.line(), call, 0), call.level(1), call.time(2)));
        table.add(
                PASSAGE,
                (process, call) -> new Passages<>(process)
                        .mean(
                                StationaryQuantities.state(process.line(), call, 0),
                                Vectors.of(
                                        call.count() - 1,
                                        k -> StationaryQuantities.state(process.line(), call, k + 1))));
        Stream.of(
                        Signature.of(
                                "absorption(m,n)",
                                "with a capacity, the probability of ending, from m, in the closed class of n"),
                        Signature.of("eigenvalue(k)", "with a capacity, the k-th eigenvalue of the generator")
                                .written("theta", 1),
                        Signature.of("uniformized(m,n)", "with a capacity, a step of the uniformized chain")
                                .written("P_star", 2),
                        Signature.of("sampled(m,n,delta)", "with a capacity, a step of the sampled-time chain")
                                .written("W", 2))
                .forEach(signature ->
                        table.add(signature, (process, call) -> new Passages<>(process).ofFiniteChain(call)));
    }

    /** A function of the rate between two neighbours; another value for a level and itself; and else zero. */
    private static <T> T byStep(BirthDeath<T> process, Arguments<T> call, UnaryOperator<T> ofRate, T staying) {
        Domain<T> domain = call.domain();
        T from = StationaryQuantities.state(process.line(), call, 0);
        T step = domain.subtract(StationaryQuantities.state(process.line(), call, 1), from);
        return domain.select(
                domain.subtract(step, domain.one()),
                Sign.ZERO,
                () -> ofRate.apply(process.line().up(from)),
                () -> domain.select(
                        domain.add(step, domain.one()),
                        Sign.ZERO,
                        () -> ofRate.apply(process.line().down(from)),
                        () -> domain.select(step, Sign.ZERO, () -> staying, domain::zero)));
    }
}
