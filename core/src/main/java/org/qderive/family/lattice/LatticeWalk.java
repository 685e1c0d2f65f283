package org.qderive.family.lattice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.MultivariatePolynomial;
import org.qderive.math.number.Numeric;

/** A lattice whose rates are numbers, state by state. */
public final class LatticeWalk {
    /** A move, which may lead back to its own state. */
    public record Jump(Site to, Numeric rate) {}

    private final Lattice lattice;
    private final NumericDomain domain;
    private final Evaluator<Numeric> constants;
    private final List<List<Step>> steps;
    private final IdentityHashMap<Step, Shape<Numeric>> shapes = new IdentityHashMap<>();
    private final IdentityHashMap<Step, List<String>> arguments = new IdentityHashMap<>();
    private final IdentityHashMap<Step, Map<List<Long>, Numeric>> rates = new IdentityHashMap<>();

    /** @param names the values of the model's parameters */
    public LatticeWalk(Lattice lattice, NumericDomain domain, Function<String, Numeric> names) {
        this.lattice = lattice;
        this.domain = domain;
        constants = new Evaluator<>(domain, names);
        steps = Vectors.of(lattice.phases().size(), lattice::from);
        for (Step step : lattice.steps()) {
            shapes.put(step, Shape.of(step.undamped(), lattice.coordinates(), constants));
            arguments.put(
                    step,
                    step.rate().value().freeNames().stream()
                            .filter(name -> lattice.coordinates().contains(name)
                                    || step.rate()
                                            .span()
                                            .filter(span -> span.index().equals(name))
                                            .isPresent())
                            .toList());
            rates.put(step, new HashMap<>());
        }
    }

    public Lattice lattice() {
        return lattice;
    }

    public NumericDomain domain() {
        return domain;
    }

    /** The exponential factors of a step's rate, at some values of the coordinates. */
    public Numeric damping(Step step, ToLongFunction<String> point) {
        List<String> names = lattice.coordinates();
        return step.damping()
                .map(parts -> constants
                        .with(names, Vectors.map(names, point::applyAsLong))
                        .value(parts.exponential()))
                .orElse(domain.one());
    }

    /** The rate of a step, but for those factors. */
    public Shape<Numeric> shape(Step step) {
        return requireNonNull(shapes.get(step));
    }

    public Site origin() {
        return site(lattice.start(), lattice.origin(), name -> 0);
    }

    private Site site(int phase, Map<String, Affine> values, ToLongFunction<String> point) {
        return new Site(
                phase,
                Vectors.map(
                        lattice.coordinates(),
                        name -> requireNonNull(values.get(name)).at(point)));
    }

    /** The coordinates of a state by name, with one value for any other name, which is an index. */
    private ToLongFunction<String> point(Site site, long index) {
        return name -> {
            int position = lattice.coordinates().indexOf(name);
            return position < 0 ? index : site.values().get(position);
        };
    }

    public ToLongFunction<String> point(Site site) {
        return point(site, 0);
    }

    public Numeric at(MultivariatePolynomial<Numeric> polynomial, Site site) {
        return polynomial.at(name -> domain.of(point(site).applyAsLong(name)));
    }

    /** Whether a state lies in the polyhedron of its phase. */
    public boolean holds(Site site) {
        return site.phase() >= 0
                && site.phase() < steps.size()
                && lattice.phases().get(site.phase()).contains(point(site));
    }

    /** The states of those polyhedra up to a height. */
    public Stream<Site> upTo(long height) {
        return IntStream.range(0, steps.size())
                .boxed()
                .flatMap(phase -> lattice.phases()
                        .get(phase)
                        .and(lattice.height().negate().plus(height))
                        .cones()
                        .map(cone -> site(phase, cone.point(), name -> 0)));
    }

    private Numeric rate(Step step, ToLongFunction<String> point) {
        return requireNonNull(rates.get(step))
                .computeIfAbsent(Vectors.map(requireNonNull(arguments.get(step)), point::applyAsLong), values -> {
                    Shape<Numeric> shape = shape(step);
                    Function<String, Numeric> at = name -> domain.of(point.applyAsLong(name));
                    Numeric power = step.rate()
                            .span()
                            .map(span ->
                                    domain.power(shape.ratio().enclose(domain.precision()), at.apply(span.index())))
                            .orElseGet(() -> damping(step, point));
                    return domain.multiply(
                                    domain.divide(
                                            shape.above().at(at), shape.below().at(at)),
                                    power)
                            .enclose(domain.precision());
                });
    }

    /** How much higher a step leads for each unit of its index. */
    private long rise(Step step, Piece.Span span) {
        return lattice.height().substitute(step.target()).slope(span.index());
    }

    /** The last index of a span that is listed. */
    private long last(Step step, Piece.Span span, Site site, long reach) {
        long height = lattice.height().substitute(step.target()).at(point(site));
        return span.high()
                .map(high -> high.at(point(site)))
                .orElseGet(() ->
                        Math.max(span.low().at(point(site)) - 1, Math.floorDiv(reach - height, rise(step, span))));
    }

    private boolean isLumped(Step step, Piece.Span span) {
        return span.high().isEmpty() && rise(step, span) == 0;
    }

    /** The moves out of a state, but for those of an endless family that lead above a height. */
    public List<Jump> from(Site site, long reach) {
        List<Jump> jumps = new ArrayList<>();
        for (Step step : steps.get(site.phase())) {
            if (step.polyhedron().contains(point(site))) {
                Piece.Span span = step.rate().span().orElse(null);
                if (span != null && isLumped(step, span)) {
                    jumps.add(new Jump(
                            site(step.to(), step.target(), point(site)),
                            sumFrom(
                                    step,
                                    span,
                                    span.low().at(point(site)),
                                    site,
                                    MultivariatePolynomial.constant(domain, domain.one()))));
                } else {
                    (span == null
                                    ? LongStream.of(0)
                                    : LongStream.rangeClosed(span.low().at(point(site)), last(step, span, site, reach)))
                            .mapToObj(k -> point(site, k))
                            .forEach(point ->
                                    jumps.add(new Jump(site(step.to(), step.target(), point), rate(step, point))));
                }
            }
        }
        return jumps;
    }

    private Numeric sumFrom(Step step, Piece.Span span, long first, Site site, MultivariatePolynomial<Numeric> weight) {
        Shape<Numeric> shape = shape(step);
        return new Shape<>(shape.above(), shape.below(), (Numeric) shape.ratio().enclose(domain.precision()))
                .sumFrom(
                        domain,
                        span.index(),
                        first,
                        weight,
                        name -> domain.of(point(site).applyAsLong(name)));
    }

    /** Over the moves that {@link #from} leaves out, the sum of the rate times a polynomial of the state that is entered. */
    public Numeric beyond(Site site, long reach, IntFunction<MultivariatePolynomial<Numeric>> weight) {
        Numeric sum = domain.zero();
        for (Step step : steps.get(site.phase())) {
            Piece.Span span = step.rate().span().orElse(null);
            if (span != null
                    && span.high().isEmpty()
                    && !isLumped(step, span)
                    && step.polyhedron().contains(point(site))) {
                sum = domain.add(
                        sum,
                        sumFrom(
                                step,
                                span,
                                last(step, span, site, reach) + 1,
                                site,
                                weight.apply(step.to()).substitute(step.target())));
            }
        }
        return sum;
    }

    /** The total rate of the moves that {@link #from} leaves out. */
    public Numeric beyond(Site site, long reach) {
        return beyond(site, reach, phase -> MultivariatePolynomial.constant(domain, domain.one()));
    }
}
