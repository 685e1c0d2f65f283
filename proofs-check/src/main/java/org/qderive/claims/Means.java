package org.qderive.claims;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.family.queue.Occupancy;
import org.qderive.family.queue.QueueQuantities;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Conditional;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Proviso;
import org.qderive.formula.sign.Cases;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.math.number.Sign;
import org.qderive.model.quantity.Arguments;
import org.qderive.model.quantity.MeanQuantities;
import org.qderive.model.quantity.QuantityTable;
import org.qderive.model.system.Discipline;
import org.qderive.model.system.TransitionSystem;
import org.qderive.study.States;
import org.qderive.study.Study;

/**
 * A queue's quantities as means of functions of its state, with the probabilities left unknown. A linear combination of
 * means is the mean of that combination, so it has the sign that the combination has in every state; strictly so if that is
 * strict in one state that recurs. This needs no closed form.
 */
final class Means implements Occupancy<Formula> {
    private final FormulaField field;
    private final Study study;
    private final States states;
    private final List<States.Stratum> cover;
    private final Map<Atom, Function<States.State, Formula>> integrands = new LinkedHashMap<>();
    private final Map<List<?>, Formula> made = new HashMap<>();
    private final List<Formula> levels = new ArrayList<>();

    Means(Study study, States states) {
        this.study = study;
        this.states = states;
        field = study.field();
        cover = states.cover();
    }

    /** The quantities that are made of means, and the solver's formulas for the others. */
    Evaluator.Quantities<Formula> quantities() {
        QuantityTable<Means, Formula> table = new QuantityTable<>();
        table.add("Var", "", (means, call) -> variance());
        table.include(QueueQuantities.table(), (means, call) -> means);
        table.add("p(n)", "", (means, call) -> probability(call.level(0)));
        table.add("p(i,m)", "", (means, call) -> inPhase(call.state(0), Optional.of(call.level(1))));
        table.add("phase(i)", "", (means, call) -> inPhase(call.state(0), Optional.empty()));
        table.add(
                "delay", "", (means, call) -> QueueQuantities.per(call, delayed(), field.add(throughput(), refused())));
        study.model()
                .writtenRules()
                .ifPresent(rules -> MeanQuantities.addTo(table, (means, call) -> written(rules, call)));
        Set<String> others = new HashSet<>(Set.of("G", "decay"));
        study.model()
                .writtenRules()
                .ifPresent(rules -> others.addAll(
                        rules.counting().serving().isPresent() ? Set.of("delay", "Lq", "Wq") : Set.of("delay")));
        if (study.discipline().filter(Discipline::startsAtOnce).isPresent()) {
            others.add("delay");
        }
        return (call, evaluator) -> (!others.contains(call.name())
                                && table.signatures().stream().anyMatch(signature -> signature.matches(call))
                        ? table.of(this, study.model().labels())
                        : study.planner().exact())
                .value(call, evaluator);
    }

    /** A divisor made of means is the claim's own, and its being zero need not be put into symbols. */
    static boolean speaksOfNoMean(Proviso proviso) {
        return proviso.alternatives().stream()
                .flatMap(condition -> condition.value().symbols().stream())
                .noneMatch(symbol -> symbol.name().startsWith("#"));
    }

    /** The mean of a function, as a symbol with whatever sign can be proved of it. */
    private Formula mean(List<?> key, Function<States.State, Formula> integrand) {
        Formula mean = made.get(key);
        if (mean == null) {
            Sign sign = signOfMean(integrand);
            mean = sign == Sign.ZERO ? field.zero() : Formula.of(field.fresh("#mean" + made.size(), sign, false));
            mean.atoms().forEach(atom -> integrands.put(atom, integrand));
            made.put(key, mean);
        }
        return mean;
    }

    private Formula where(Formula value, Sign sign, Formula weight) {
        return field.select(value, sign, () -> weight, field::zero);
    }

    private Formula ofLevels(Formula customers, Sign excess) {
        levels.add(customers);
        return mean(
                List.of(excess, customers),
                state -> where(field.subtract(state.customers(), customers), excess, field.one()));
    }

    @Override
    public Formula probability(Formula customers) {
        return ofLevels(customers, Sign.ZERO);
    }

    @Override
    public Formula tail(Formula customers) {
        return ofLevels(customers, Sign.NON_NEGATIVE);
    }

    private Formula inPhase(int phase, Optional<Formula> customers) {
        customers.ifPresent(levels::add);
        return mean(
                List.of(phase, customers),
                state -> where(
                        customers
                                .map(count -> field.subtract(state.customers(), count))
                                .orElse(field.zero()),
                        Sign.ZERO,
                        field.of(state.phase() == phase ? 1 : 0)));
    }

    @Override
    public Formula moment(int order) {
        return mean(List.of(order), state -> field.pow(state.customers(), order));
    }

    /** A variance is positive if the number of customers takes two values. */
    private Formula variance() {
        return made.computeIfAbsent(List.of("variance"), key -> {
            List<Formula> counts =
                    states.recurrent(List.of()).map(States.State::customers).toList();
            boolean varies = counts.stream()
                    .anyMatch(count ->
                            field.sign(field.subtract(count, counts.get(0))).implies(Sign.NON_ZERO));
            return Formula.of(field.fresh("#variance", varies ? Sign.POSITIVE : Sign.NON_NEGATIVE, false));
        });
    }

    @Override
    public Formula waiting() {
        return beyondServers("waiting", (excess, state) -> excess);
    }

    private Formula delayed() {
        return beyondServers("delayed", (excess, state) -> state.admitted());
    }

    private Formula beyondServers(String name, BiFunction<Formula, States.State, Formula> weight) {
        return states.servers()
                .map(servers -> mean(List.of(name), state -> {
                    Formula excess = field.subtract(state.customers(), servers);
                    return where(excess, Sign.NON_NEGATIVE, weight.apply(excess, state));
                }))
                .orElse(field.zero());
    }

    @Override
    public Formula throughput() {
        return mean(List.of("admitted"), States.State::admitted);
    }

    @Override
    public Formula refused() {
        return mean(List.of("refused"), States.State::refused);
    }

    private Formula written(TransitionSystem rules, Arguments<Formula> call) {
        return mean(
                List.of(call.call(), call.evaluator()),
                state -> rules.in(state.phase(), call.evaluator())
                        .with(rules.level().orElseThrow(), state.customers())
                        .value(call.call().operand(0)));
    }

    @Override
    public Formula generating(Formula z) {
        throw new IllegalStateException("G(z) is left to the solver");
    }

    @Override
    public Formula decay() {
        throw new IllegalStateException("the decay rate is left to the solver");
    }

    /** What is proved of the sign of a formula in these means, factor by factor. */
    Sign sign(Formula value) {
        return field.isZero(value) || !field.isReal(value) || Collections.disjoint(value.symbols(), integrands.keySet())
                ? field.sign(value)
                : sign(value.numerator()).times(sign(value.denominator()));
    }

    private Sign sign(AtomPolynomial polynomial) {
        AtomPolynomial.Factors factors = field.cheapFactors(polynomial);
        Sign product = Sign.of(factors.unit().signum());
        for (Map.Entry<AtomPolynomial, Integer> power : factors.powers().entrySet()) {
            Sign plain = field.sign(Formula.of(power.getKey()));
            product = product.times(
                    (plain.isStrict() ? plain : plain.with(ofLinear(power.getKey()))).pow(power.getValue()));
        }
        return product;
    }

    /** The drift has the mean 0, so any multiple of it may be added: none, or one that cancels the function somewhere. */
    private Sign ofLinear(AtomPolynomial polynomial) {
        List<Atom> means =
                polynomial.atoms().stream().filter(integrands::containsKey).toList();
        if (means.isEmpty()
                || polynomial.terms().stream()
                        .anyMatch(term -> means.stream()
                                        .mapToInt(mean -> term.powers().getOrDefault(mean, 0))
                                        .sum()
                                > 1)) {
            return Sign.UNKNOWN;
        }
        Function<States.State, Formula> combined = state -> field.substitute(
                Formula.of(polynomial),
                means.stream()
                        .collect(Collectors.toMap(
                                mean -> mean,
                                mean -> requireNonNull(integrands.get(mean)).apply(state))));
        Stream<Formula> cancelling = states.recurrent(List.of())
                .limit(4)
                .filter(state -> field.sign(state.drift()).isStrict())
                .map(state -> field.negate(field.divide(combined.apply(state), state.drift())));
        Stream<Formula> departing = Stream.ofNullable(made.get(List.of("admitted")))
                .flatMap(admitted -> admitted.atoms().stream())
                .map(admitted -> field.negate(field.in(admitted, polynomial).coefficient(1)));
        Sign sign = Sign.UNKNOWN;
        for (Formula multiple : Stream.of(Stream.of(field.zero()), departing, cancelling)
                .flatMap(Function.identity())
                .distinct()
                .toList()) {
            if (!sign.isStrict() && sign != Sign.ZERO) {
                sign = sign.with(
                        signOfMean(state -> field.add(combined.apply(state), field.multiply(multiple, state.drift()))));
            }
        }
        return sign;
    }

    private Sign signOfMean(Function<States.State, Formula> integrand) {
        Sign sign = Sign.UNKNOWN;
        for (Sign strict : List.of(Sign.POSITIVE, Sign.NEGATIVE)) {
            Sign weak = strict.or(Sign.ZERO);
            if (!sign.isStrict() && cover.stream().allMatch(stratum -> holdsThroughout(stratum, integrand, weak))) {
                // Which state makes it strict may depend on the symbols, and then their sum shows that one does.
                List<Formula> values =
                        states.recurrent(List.copyOf(levels)).map(integrand).toList();
                boolean somewhere = values.stream().anyMatch(value -> holds(value, strict))
                        || holds(field.sum(values.subList(0, Math.min(2, values.size()))), strict);
                sign = sign.with(somewhere ? strict : weak);
            }
        }
        return sign;
    }

    private boolean holdsThroughout(States.Stratum stratum, Function<States.State, Formula> integrand, Sign wanted) {
        BooleanSupplier proof = () -> holds(integrand.apply(stratum.state().get()), wanted);
        Sign room = field.sign(stratum.room());
        return room == Sign.NEGATIVE
                || (room.implies(Sign.NON_NEGATIVE)
                        ? proof.getAsBoolean()
                        : field.region().where(stratum.room(), Sign.NON_NEGATIVE, proof::getAsBoolean));
    }

    private boolean holds(Formula value, Sign wanted) {
        return Cases.bySigns(field).prove(Conditional.of(value), wanted);
    }
}
