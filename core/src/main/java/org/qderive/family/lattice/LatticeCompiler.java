package org.qderive.family.lattice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.failure.QderiveException;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.MultivariatePolynomial;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.math.number.Sign;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.system.Rule;
import org.qderive.model.system.TransitionSystem;

/** Compiles rules to steps on a lattice: phase by phase, and polyhedron by polyhedron. */
public final class LatticeCompiler<T> {
    private static final int PHASE_LIMIT = 200;

    private final TransitionSystem rules;
    private final ModelReader<T> reading;
    private final List<String> coordinates;
    private final Splitter<T> splitter;
    private final List<List<Long>> phases = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final Polyhedron sizes;

    private LatticeCompiler(TransitionSystem rules, ModelReader<T> reading) {
        this.rules = rules;
        this.reading = reading;
        coordinates = rules.variables().stream()
                .filter(name -> !rules.bounded().contains(name))
                .toList();
        splitter = new Splitter<>(reading.evaluator(), reading.parameters()::definition, coordinates);
        sizes = sizes();
    }

    /**
     * The lattice of some rules, with their rates checked.
     *
     * @throws UndecidedException if a guard or a move is not linear, or a rate has no {@link Shape}
     */
    public static Lattice of(TransitionSystem rules, ModelReader<?> reading) {
        return new LatticeCompiler<>(rules, reading).compile();
    }

    /** The lattice of rules that have another reading too, so that it is no fault if they have none. */
    public static Optional<Lattice> ifPossible(TransitionSystem rules, ModelReader<?> reading) {
        try {
            return Optional.of(of(rules, reading));
        } catch (QderiveException unsuited) {
            return Optional.empty();
        }
    }

    /** Each whole symbol is positive, and meets the linear assumptions. */
    private Polyhedron sizes() {
        Polyhedron known = reading.parameters().symbolicCounts().stream()
                .map(Affine::of)
                .reduce(Polyhedron.ALL, splitter::withSigns, Polyhedron::and);
        for (Expr assumption : reading.assumptions()) {
            List<Splitter.Case> cases = Collections.disjoint(assumption.freeNames(), coordinates)
                            && reading.parameters().used().containsAll(assumption.freeNames())
                    ? splitter.split(assumption, known)
                            .filter(found -> !found.value().is(Operator.FALSE))
                            .toList()
                    : List.of();
            known = cases.size() == 1 ? cases.get(0).polyhedron() : known;
        }
        return known;
    }

    private Affine affine(Expr expression, Splitter<T> within) {
        return within.affine(expression)
                .orElseThrow(
                        () -> new UndecidedException(
                                Text.quote(ExprPrinter.print(expression))
                                        + " is no sum of whole multiples of the variables and sizes, and a model with several unbounded variables, symbolic sizes or jumps of unbounded size needs one"));
    }

    private Lattice compile() {
        Polyhedron space = sizes;
        Map<String, Affine> origin = new LinkedHashMap<>();
        for (TransitionSystem.Range range : rules.ranges()) {
            origin.put(range.name(), affine(range.initial(), splitter));
            if (coordinates.contains(range.name())) {
                Affine lowest = affine(range.lowest(), splitter);
                if (!sizes.implies(lowest)) {
                    throw new UndecidedException(
                            range.name()
                                    + " can be negative, which a variable with no numeric bound may not in such a model. Shift it so that it starts at 0, or bound its least value under 'assume'");
                }
                Affine value = Affine.of(range.name());
                space = space.and(value.minus(lowest));
                Polyhedron floored = space;
                space = range.highest()
                        .or(rules.counting()::capacity)
                        .filter(most ->
                                range.highest().isPresent() || rules.level().isPresent())
                        .map(most -> floored.and(affine(most, splitter).minus(value)))
                        .orElse(space);
            }
        }
        List<Affine> first = Vectors.map(rules.bounded(), origin::remove);
        if (!first.stream().allMatch(Affine::isConstant) || !sizes.isWithin(space.substitute(origin))) {
            throw new BadInputException(
                    "the initial state is not within the ranges for all sizes. Change 'initial', or say under 'assume' how large the sizes are");
        }
        phases.add(Vectors.map(first, Affine::constant));
        for (int phase = 0; phase < phases.size(); phase++) {
            for (Rule rule : rules.rules()) {
                add(phase, space, rule);
            }
        }
        return restricted(Invariant.of(steps, space, sizes, origin), origin);
    }

    private void add(int phase, Polyhedron space, Rule rule) {
        Expr guard = rule.family()
                .map(family -> Expr.of(Operator.AND, Splitter.inRange(family), rules.applies(rule, true)))
                .orElse(rules.applies(rule, true));
        List<Expr> parts = Stream.concat(
                        Stream.of(guard, rule.rate()),
                        rules.variables().stream().map(name -> rule.set().getOrDefault(name, Expr.name(name))))
                .map(part -> rules.in(phases.get(phase), part))
                .toList();
        Optional<String> index = rule.family().map(Rule.Family::index);
        rule.place()
                .blame(
                        () -> "",
                        () -> steps.addAll(rule.family()
                                .flatMap(family -> splitter.values(new Rule.Family(
                                        family.index(),
                                        rules.in(phases.get(phase), family.from()),
                                        rules.in(phases.get(phase), family.to()))))
                                .map(values -> values.stream()
                                        .flatMap(k -> stepsOf(
                                                rule,
                                                phase,
                                                space,
                                                Vectors.map(parts, part -> part.bind(index.orElseThrow(), k)),
                                                Optional.empty())))
                                .orElseGet(() -> stepsOf(rule, phase, space, parts, index))
                                .toList()));
    }

    /** @param parts the guard, the rate, and the new value of each variable */
    private Stream<Step> stepsOf(Rule rule, int phase, Polyhedron space, List<Expr> parts, Optional<String> index) {
        Splitter<T> within = index.map(splitter::with).orElse(splitter);
        return within.split(parts.get(0), space)
                .filter(guard -> !guard.value().is(Operator.FALSE))
                .flatMap(guard -> {
                    if (!guard.value().is(Operator.TRUE)) {
                        affine(guard.value(), within);
                    }
                    return within.splitAll(parts.subList(1, parts.size()), guard.polyhedron()).entrySet().stream();
                })
                .filter(found -> !within.isZero(found.getValue().get(0)))
                .flatMap(found -> {
                    Expr rate = found.getValue().get(0);
                    Map<String, Affine> target = new LinkedHashMap<>();
                    IntStream.range(0, rules.ranges().size())
                            .forEach(k -> target.put(
                                    rules.variables().get(k),
                                    affine(found.getValue().get(k + 1), within)));
                    List<Affine> next = Vectors.map(rules.bounded(), target::remove);
                    return withoutZeros(rate, found.getKey(), within)
                            .flatMap(polyhedron -> byPhase(polyhedron, next, List.of()).entrySet().stream())
                            .flatMap(end -> {
                                Function<Expr, Piece> piece =
                                        term -> new Piece(phase, end.getValue(), term, Optional.empty());
                                return index.map(k -> Splitter.summed(piece.apply(rate), k))
                                        .orElseGet(() -> termsOf(rate).map(piece))
                                        .map(part -> new Step(rule, part, position(end.getKey()), target));
                            });
                });
    }

    /** A sum with an exponential among its terms is a step for each, if nothing in it is subtracted. */
    private Stream<Expr> termsOf(Expr rate) {
        boolean parted = rate.is(Operator.ADD)
                && rate.operands().stream()
                        .anyMatch(term -> Damping.of(term, coordinates).isPresent())
                && rate.operands().stream()
                        .map(term ->
                                Damping.of(term, coordinates).map(Damping::rest).orElse(term))
                        .flatMap(Expr::nodes)
                        .noneMatch(node -> node.is(Operator.NEGATE));
        return parted ? rate.operands().stream() : Stream.of(rate);
    }

    /** A polyhedron without the points at which a linear factor of a rate vanishes. */
    private Stream<Polyhedron> withoutZeros(Expr rate, Polyhedron polyhedron, Splitter<T> within) {
        if (rate.is(Operator.MULTIPLY) || rate.is(Operator.DIVIDE) || rate.is(Operator.POWER)) {
            List<Polyhedron> parts = List.of(polyhedron);
            for (Expr factor : rate.is(Operator.MULTIPLY) ? rate.operands() : List.of(rate.operand(0))) {
                parts = parts.stream()
                        .flatMap(part -> withoutZeros(factor, part, within))
                        .toList();
            }
            return parts.stream();
        }
        return within.affine(rate)
                .map(form -> polyhedron.minus(Polyhedron.ALL.andZero(form)).stream())
                .orElse(Stream.of(polyhedron));
    }

    /** The phases that some forms can name in a polyhedron, each with the part in which they do. */
    private Map<List<Long>, Polyhedron> byPhase(Polyhedron polyhedron, List<Affine> forms, List<Long> chosen) {
        if (chosen.size() == forms.size()) {
            return polyhedron.isEmpty() ? Map.of() : Map.of(chosen, polyhedron);
        }
        Affine form = forms.get(chosen.size());
        Map<List<Long>, Polyhedron> found = new LinkedHashMap<>();
        for (Polyhedron rest = polyhedron; !rest.isEmpty(); ) {
            long least = rest.cones()
                    .mapToLong(cone -> form.substitute(cone.point()).constant())
                    .min()
                    .orElseThrow();
            found.putAll(byPhase(rest.andZero(form.plus(-least)), forms, Vectors.concat(chosen, List.of(least))));
            rest = rest.and(form.plus(-least - 1));
        }
        return found;
    }

    private int position(List<Long> phase) {
        if (!phases.contains(phase)) {
            phases.add(phase);
        }
        if (phases.size() > PHASE_LIMIT) {
            throw new TooLargeException("the bounded variables take more than the limit of " + PHASE_LIMIT
                    + " values together. Narrow their ranges");
        }
        return phases.indexOf(phase);
    }

    /** Only the phases and steps that can occur, in order. */
    private Lattice restricted(Map<Integer, Polyhedron> invariant, Map<String, Affine> origin) {
        List<Integer> kept = invariant.keySet().stream()
                .sorted(Comparator.comparing(phases::get, TransitionSystem.ORDER))
                .toList();
        List<Step> possible = steps.stream()
                .filter(step -> kept.contains(step.from()))
                .map(step -> new Step(
                        step.rule(),
                        step.rate()
                                .in(
                                        kept.indexOf(step.from()),
                                        step.polyhedron().and(requireNonNull(invariant.get(step.from())))),
                        kept.indexOf(step.to()),
                        step.target()))
                .filter(step -> !step.rate().withIndex().isEmpty())
                .toList();
        possible.forEach(step -> step.place().blame(() -> "", () -> check(step)));
        Lattice lattice = new Lattice(
                rules.with(Vectors.map(kept, phases::get)),
                coordinates,
                sizes,
                Vectors.map(kept, invariant::get),
                possible,
                kept.indexOf(0),
                origin,
                reading.parameters()::definition);
        if (rules.discrete()) {
            IntStream.range(0, kept.size())
                    .forEach(phase -> lattice.regions(phase, List.of()).stream()
                            .filter(region -> !lattice.in(phase, region).isEmpty())
                            .forEach(region -> checkTotal(lattice.in(phase, region), region)));
        }
        return lattice;
    }

    /** In discrete time, 1 less the sum of the probabilities has no negative coefficient on any cone. */
    private void checkTotal(List<Step> applying, Polyhedron region) {
        Domain<T> domain = reading.domain();
        List<String> names = Vectors.concat(coordinates, List.copyOf(sizes.names()));
        MultivariatePolynomial<T> rest = MultivariatePolynomial.constant(domain, domain.one());
        MultivariatePolynomial<T> common = rest;
        for (Step step : applying) {
            Shape<T> total = Shape.of(step.rate(), names, reading.evaluator())
                    .summed(step.rate().span(), domain);
            rest = rest.multiply(total.below())
                    .add(total.above().multiply(common).scale(domain.of(-1)));
            common = common.multiply(total.below());
        }
        MultivariatePolynomial<T> left = rest;
        region.cones()
                .flatMap(cone -> left.substitute(cone.point()).terms().values().stream())
                .forEach(coefficient -> {
                    if (domain.sign(coefficient) == Sign.NEGATIVE) {
                        throw applying.get(0)
                                .place()
                                .error(
                                        "the probabilities of the rules that apply together with this one are not shown to sum to at most 1");
                    }
                    reading.checkRate(coefficient, applying.get(0).place(), () -> "");
                });
    }

    /** On each cone the rate is positive at the apex, and has no negative coefficient. */
    private Shape<T> check(Step step) {
        step.damping().ifPresent(parts -> parts.check(coordinates, reading.evaluator()));
        Shape<T> shape =
                Shape.of(step.undamped(), Vectors.concat(coordinates, List.copyOf(sizes.names())), reading.evaluator());
        Domain<T> domain = reading.domain();
        step.rate()
                .withIndex()
                .cones()
                .forEach(cone -> Stream.of(shape.above(), shape.below())
                        .map(side -> side.substitute(cone.point()))
                        .forEach(side -> {
                            String state =
                                    String.join(", ", Vectors.map(coordinates, name -> name + " = " + cone.apex(name)));
                            reading.checkRate(
                                    side.coefficient(List.of()), step.place(), () -> " in the state " + state);
                            if (domain.isZero(side.coefficient(List.of()))
                                    || side.terms().values().stream().anyMatch(c -> domain.sign(c) == Sign.NEGATIVE)) {
                                throw new UndecidedException(
                                        "the rate is not shown to be positive from the state " + state
                                                + " on. Write it as a product of its factors, and give it a guard where it is zero or less");
                            }
                            side.terms()
                                    .values()
                                    .forEach(coefficient -> reading.checkRate(coefficient, step.place(), () -> ""));
                        }));
        reading.checkRate(shape.ratio(), step.place(), () -> ", from one index to the next,");
        if (step.rate().span().filter(span -> span.high().isEmpty()).isPresent()) {
            T spare = domain.subtract(domain.one(), shape.ratio());
            if (domain.sign(spare).implies(Sign.NON_POSITIVE)) {
                throw step.place()
                        .error(
                                "the rates of this family have an infinite sum. They must fall geometrically, as a^k does for a < 1");
            }
            reading.checkRate(spare, step.place(), () -> "");
        }
        return shape;
    }
}
