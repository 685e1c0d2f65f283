package org.qderive.theory.population;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.family.population.PopulationModel;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Text;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;
import org.qderive.model.system.Rule;

/** A population's transitions, taken apart into their affine rates and fixed jumps, and the equations that they give. */
public final class Population {
    /** The rate is the constant plus the slopes times the counts. */
    public record Transition(Formula constant, List<Formula> slopes, List<Formula> jump) {}

    /**
     * The rates at which each individual of the one type splits and dies, and at which others come from outside.
     *
     * @param system Kendall's equations for u, J and I
     */
    public record Splitting(Formula birth, Formula death, Formula immigration, LinearSystem system) {}

    private final FormulaField field;
    private final int types;
    private final Atom time;
    private final List<Atom> counts;
    private final List<Formula> initial;
    private final Positivity positivity;
    private final List<Transition> transitions = new ArrayList<>();
    private final Lazy<LinearSystem> moments = new Lazy<>(this::momentEquations);

    /** @param warn takes what the model's author may not have meant */
    public Population(
            PopulationModel<Formula> model,
            Evaluator<Formula> names,
            FormulaField field,
            BiConsumer<Text, String> warn) {
        this.field = field;
        types = model.types().size();
        time = field.fresh(PopulationModel.TIME, Sign.NON_NEGATIVE, false);
        positivity = new Positivity(field, time);
        counts = Vectors.map(model.types(), name -> field.fresh(name, Sign.NON_NEGATIVE, true));
        initial = Vectors.map(model.initial(), names::value);
        Evaluator<Formula> state = Vectors.concat(counts, List.of(time)).stream()
                .reduce(names, (bound, atom) -> bound.with(atom.name(), Formula.of(atom)), (a, b) -> b);
        for (Rule rule : model.rules()) {
            Transition transition = read(rule, state);
            requireNotNegative(rule, transition, warn);
            IntStream.range(0, types)
                    .filter(type -> canPassZero(transition, type))
                    .findFirst()
                    .ifPresent(
                            type -> warn.accept(
                                    rule.place(),
                                    "transition " + rule.number() + " can take "
                                            + model.types().get(type)
                                            + " below zero. The model is solved as it is written: as a free walk, not as a queue. For a floor at zero use the kind birth-death or rules"));
            transitions.add(transition);
        }
        if (canPassZero()
                || transitions.stream()
                        .flatMap(
                                transition -> Stream.concat(Stream.of(transition.constant), transition.slopes.stream()))
                        .anyMatch(coefficient -> field.sign(coefficient) == Sign.NEGATIVE)) {
            positivity.requireInStates(this, model.rules());
        }
    }

    /**
     * Checks that no rate is negative up to a time, or with none at any time.
     *
     * @throws BadInputException if one is
     */
    public void requireRatesUntil(Optional<Formula> end) {
        end.ifPresentOrElse(positivity::requireUntil, positivity::requireForEver);
    }

    private boolean isFree(Formula formula) {
        return Collections.disjoint(formula.symbols(), counts);
    }

    private Transition read(Rule rule, Evaluator<Formula> state) {
        Text place = rule.place();
        Formula rate = place.blame(() -> state.value(rule.rate()));
        List<Formula> slopes = Vectors.map(
                counts,
                count ->
                        field.divide(field.in(count, rate.numerator()).coefficient(1), Formula.of(rate.denominator())));
        Formula constant = field.subtract(rate, field.dot(slopes, Vectors.map(counts, Formula::of)));
        if (!isFree(constant) || !slopes.stream().allMatch(this::isFree)) {
            throw place.error(
                    "the rate " + Text.quote(place.content()) + " of transition " + rule.number()
                            + " is not a constant plus multiples of the counts. For other rates use the kind rules or birth-death");
        }
        return new Transition(
                constant,
                slopes,
                Vectors.map(
                        counts,
                        count -> Optional.ofNullable(rule.set().get(count.name()))
                                .map(part -> {
                                    Formula jump = field.subtract(
                                            rule.places().of(count.name()).blame(() -> state.value(part)),
                                            Formula.of(count));
                                    if (!isFree(jump) || !field.isWhole(jump)) {
                                        throw rule.places()
                                                .of(count.name())
                                                .error("transition " + rule.number() + " must change " + count.name()
                                                        + " by a fixed whole number, as in " + count.name()
                                                        + " + 1, but changes it by " + field.describe(jump));
                                    }
                                    return jump;
                                })
                                .orElse(field.zero())));
    }

    /** A slope may be negative beside a positive constant, as in N − n. */
    private void requireNotNegative(Rule rule, Transition transition, BiConsumer<Text, String> warn) {
        Text place = rule.place();
        Formula first = field.add(transition.constant, field.dot(transition.slopes, initial));
        if (field.sign(field.replace(first, time, field.zero())) == Sign.NEGATIVE
                || Stream.concat(Stream.of(transition.constant), transition.slopes.stream())
                        .map(field::sign)
                        .reduce(Sign::or)
                        .filter(sign -> sign != Sign.ZERO && sign.implies(Sign.NON_POSITIVE))
                        .isPresent()) {
            throw Positivity.negative(rule, "");
        }
        for (Formula coefficient : Vectors.concat(List.of(transition.constant), transition.slopes)) {
            if (!field.sign(coefficient).implies(Sign.NON_NEGATIVE)
                    && (coefficient.symbols().contains(time) || !field.assume(coefficient, Sign.POSITIVE))) {
                if (coefficient.symbols().contains(time) && isSole(transition, coefficient)) {
                    positivity.doubt(rule, coefficient);
                } else if (coefficient.symbols().contains(time)) {
                    positivity.doubt(rule, first);
                }
                warn.accept(
                        place,
                        "the rate of transition " + rule.number()
                                + " is not shown to stay zero or more. The results hold for as long as it does");
            }
        }
    }

    /** Whether a rate has no other coefficient. If it has, its value in the first state is what surely counts. */
    private boolean isSole(Transition transition, Formula coefficient) {
        return Stream.concat(Stream.of(transition.constant), transition.slopes.stream())
                .allMatch(other -> field.isZero(other) || other.equals(coefficient));
    }

    /** Whether some count can become negative. */
    public boolean canPassZero() {
        return transitions.stream()
                .anyMatch(transition -> IntStream.range(0, types).anyMatch(type -> canPassZero(transition, type)));
    }

    /** Only a step of −1, at a rate that is a multiple of that count, stops at zero. */
    private boolean canPassZero(Transition transition, int type) {
        Formula jump = transition.jump.get(type);
        Formula atZero = field.replace(rate(transition, counts()), counts.get(type), field.zero());
        return !field.sign(jump).implies(Sign.NON_NEGATIVE)
                && !field.isZero(rate(transition, counts()))
                && !(jump.equals(field.of(-1)) && field.isZero(atZero));
    }

    public Formula rate(Transition transition, List<Formula> state) {
        return field.add(transition.constant, field.dot(transition.slopes, state));
    }

    public List<Transition> transitions() {
        return Collections.unmodifiableList(transitions);
    }

    public List<Formula> counts() {
        return Vectors.map(counts, Formula::of);
    }

    public List<Formula> initial() {
        return initial;
    }

    public Atom time() {
        return time;
    }

    /** The equations for 1, the means, and the covariances, in this order. */
    public LinearSystem moments() {
        return moments.get();
    }

    public int meanIndex(int type) {
        return 1 + type;
    }

    public int covarianceIndex(int type, int other) {
        int later = Math.max(type, other);
        return 1 + types + later * (later + 1) / 2 + Math.min(type, other);
    }

    /** A transition adds its jump times its mean rate to m′; and to C′ its jump times the covariance with its rate, both ways round, and the square of its jump times its mean rate. */
    private LinearSystem momentEquations() {
        int size = covarianceIndex(types - 1, types - 1) + 1;
        Map<List<Integer>, Formula> entries = new HashMap<>();
        for (Transition transition : transitions) {
            List<Formula> rate = Vectors.concat(List.of(transition.constant), transition.slopes);
            for (int i = 0; i < types; i++) {
                for (int k = 0; k <= types; k++) {
                    Formula drift = field.multiply(transition.jump.get(i), rate.get(k));
                    entries.merge(List.of(meanIndex(i), k), drift, field::add);
                    for (int j = 0; j < types && !field.isZero(drift); j++) {
                        entries.merge(
                                List.of(covarianceIndex(i, j), k),
                                j <= i ? field.multiply(drift, transition.jump.get(j)) : field.zero(),
                                field::add);
                        if (k > 0) {
                            entries.merge(
                                    List.of(covarianceIndex(i, j), covarianceIndex(k - 1, j)),
                                    i == j ? field.add(drift, drift) : drift,
                                    field::add);
                        }
                    }
                }
            }
        }
        Formula zero = field.zero();
        return new LinearSystem(
                Matrix.of(field, size, size, (i, j) -> entries.getOrDefault(List.of(i, j), zero)),
                Vectors.of(size, k -> k == 0 ? field.one() : k <= types ? initial.get(k - 1) : zero),
                time);
    }

    /** Those rates, if there is one type, and nothing else happens to it. A count that only gains immigrants is a walk. */
    public Optional<Splitting> splitting() {
        Map<Formula, Formula> rates = new HashMap<>();
        transitions.forEach(transition -> rates.merge(transition.jump.get(0), transition.slopes.get(0), field::add));
        List<Transition> inflows = transitions.stream()
                .filter(transition -> !field.isZero(transition.constant))
                .toList();
        if (types > 1
                || !Set.of(field.one(), field.zero(), field.of(-1)).containsAll(rates.keySet())
                || !inflows.stream().allMatch(this::isImmigration)
                || (!inflows.isEmpty() && walk().isPresent())) {
            return Optional.empty();
        }
        Formula birth = rates.getOrDefault(field.one(), field.zero());
        Formula death = rates.getOrDefault(field.of(-1), field.zero());
        List<Formula> growth = List.of(field.subtract(death, birth), death, birth);
        return Optional.of(new Splitting(
                birth,
                death,
                field.sum(Vectors.map(inflows, Transition::constant)),
                new LinearSystem(
                        Matrix.of(field, 3, 3, (i, j) -> j == 0 ? growth.get(i) : field.zero()),
                        Vectors.unit(field, 3, 0),
                        time)));
    }

    private boolean isImmigration(Transition transition) {
        return transition.jump.get(0).equals(field.one())
                && field.sign(transition.slopes.get(0)).implies(Sign.NON_NEGATIVE)
                && field.sign(transition.constant).implies(Sign.NON_NEGATIVE);
    }

    /** The k for which immigrants come at k times the rate of splitting, if that is the same at all times. */
    public Optional<Formula> multiple(Splitting rates) {
        return Optional.of(rates.birth)
                .filter(field::isNonZero)
                .map(birth -> field.divide(rates.immigration, birth))
                .filter(ratio -> !ratio.symbols().contains(time));
    }

    /** The equations for 1 and the mean number of immigrants who are alive, where none splits. */
    LinearSystem survivors(Splitting rates) {
        List<Formula> change = List.of(rates.immigration, field.negate(rates.death));
        return new LinearSystem(
                Matrix.of(field, 2, 2, (i, j) -> i == 0 ? field.zero() : change.get(j)),
                Vectors.unit(field, 2, 0),
                time);
    }

    /** For each size of jump, the equations for 1 and the mean number of such jumps, if there is one type and no rate depends on it. */
    public Optional<Map<Formula, LinearSystem>> walk() {
        Map<Formula, Formula> rates = new LinkedHashMap<>();
        transitions.forEach(transition -> rates.merge(transition.jump.get(0), transition.constant, field::add));
        Map<Formula, LinearSystem> systems = new LinkedHashMap<>();
        rates.forEach((jump, rate) -> systems.put(
                jump,
                new LinearSystem(
                        Matrix.of(field, 2, 2, (i, j) -> i > j ? rate : field.zero()),
                        Vectors.unit(field, 2, 0),
                        time)));
        return Optional.of(systems)
                .filter(all -> types == 1
                        && transitions.stream().allMatch(transition -> field.isZero(transition.slopes.get(0))));
    }

    /** A formula in the time, at late times. */
    Germ<Formula> eventually(Formula formula, Germs<Formula> germs) {
        Map<String, Formula> symbols = formula.symbols().stream().collect(Collectors.toMap(Atom::name, Formula::of));
        return new Evaluator<>(germs, name -> germs.constant(requireNonNull(symbols.get(name))))
                .with(time.name(), germs.level())
                .value(new FormulaWriter(field).write(formula));
    }

    /**
     * The equation of the generating function G in these variables: the coefficient of its derivative in each, and last that of G
     * itself, in its derivative in the time. A transition multiplies G by z^jump − 1, and a count in its rate is z·∂/∂z.
     */
    public List<Formula> generatingEquation(List<Formula> z) {
        List<Formula> coefficients = Collections.nCopies(types + 1, field.zero());
        for (Transition transition : transitions) {
            Formula power = IntStream.range(0, types)
                    .mapToObj(k -> field.power(z.get(k), transition.jump.get(k)))
                    .reduce(field.one(), field::multiply);
            List<Formula> rate = Vectors.of(
                    types + 1,
                    k -> k == types ? transition.constant : field.multiply(transition.slopes.get(k), z.get(k)));
            coefficients =
                    Vectors.add(field, coefficients, Vectors.scale(field, rate, field.subtract(power, field.one())));
        }
        return coefficients;
    }

    /** The states that lead to a general one, each with the rate at which it does. */
    public Map<List<Formula>, Formula> inflows() {
        Map<List<Formula>, Formula> inflows = new LinkedHashMap<>();
        for (Transition transition : transitions) {
            List<Formula> source = Vectors.subtract(field, counts(), transition.jump);
            inflows.merge(source, rate(transition, source), field::add);
        }
        return inflows;
    }

    /** The total rate of leaving a general state. */
    public Formula leaving() {
        return field.sum(Vectors.map(transitions, transition -> rate(transition, counts())));
    }
}
