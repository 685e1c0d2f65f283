package org.qderive.math.lattice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.math.algebra.Vectors;

/** The whole-number points at which some forms are not negative.  */
public record Polyhedron(List<Affine> bounds) {
    public static final Polyhedron ALL = new Polyhedron(List.of());

    /** The points of a polyhedron over one point of its shadow: a name runs from one bound to another, or for ever. */
    public record Fibre(Polyhedron shadow, Affine low, Optional<Affine> high) {}

    /** Of parallel bounds only the tightest is kept. */
    public Polyhedron and(Affine bound) {
        Affine tight = bound.tightened();
        if ((tight.isConstant() && tight.constant() >= 0)
                || bounds.stream()
                        .anyMatch(other ->
                                other.slopes().equals(tight.slopes()) && other.constant() <= tight.constant())) {
            return this;
        }
        return new Polyhedron(Stream.concat(
                        bounds.stream().filter(other -> !other.slopes().equals(tight.slopes())), Stream.of(tight))
                .toList());
    }

    public Polyhedron and(Polyhedron other) {
        return other.bounds.stream().reduce(this, Polyhedron::and, Polyhedron::and);
    }

    public Polyhedron andZero(Affine form) {
        return and(form).and(form.negate());
    }

    /** The points that a map takes into this polyhedron. */
    public Polyhedron substitute(Map<String, Affine> values) {
        return ALL.and(new Polyhedron(Vectors.map(bounds, bound -> bound.substitute(values))));
    }

    public Set<String> names() {
        return bounds.stream().flatMap(bound -> bound.names().stream()).collect(Collectors.toCollection(TreeSet::new));
    }

    public boolean contains(ToLongFunction<String> point) {
        for (Affine bound : bounds) {
            if (bound.at(point) < 0) {
                return false;
            }
        }
        return true;
    }

    /** Cones that hold each point once. */
    public Stream<Cone> cones() {
        return Cone.partition(this);
    }

    public boolean isEmpty() {
        // Two bounds that face each other settle most cases at once.
        for (int i = 0; i < bounds.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (bounds.get(i).excludes(bounds.get(j))) {
                    return true;
                }
            }
        }
        return cones().findFirst().isEmpty();
    }

    public boolean implies(Affine bound) {
        return and(bound.denial()).isEmpty();
    }

    public boolean isWithin(Polyhedron other) {
        return other.bounds.stream().allMatch(this::implies);
    }

    /** Whether a form has an upper bound here. */
    public boolean limits(Affine form) {
        return cones().allMatch(cone ->
                form.substitute(cone.point()).slopes().values().stream().allMatch(slope -> slope < 0));
    }

    /** The rest of this polyhedron, in pieces that do not overlap and are not empty. */
    public List<Polyhedron> minus(Polyhedron other) {
        if (and(other).isEmpty()) {
            return isEmpty() ? List.of() : List.of(this);
        }
        return IntStream.range(0, other.bounds.size())
                .mapToObj(k -> and(new Polyhedron(other.bounds.subList(0, k)))
                        .and(other.bounds.get(k).denial()))
                .filter(piece -> !piece.isEmpty())
                .toList();
    }

    /** This polyhedron in pieces, each of which lies inside or outside each of some others. */
    public List<Polyhedron> cutBy(Collection<Polyhedron> others) {
        List<Polyhedron> pieces = List.of(this);
        for (Polyhedron other : others) {
            pieces = pieces.stream()
                    .flatMap(piece -> Stream.concat(
                            piece.minus(other).stream(),
                            Stream.of(piece.and(other)).filter(inside -> !inside.isEmpty())))
                    .toList();
        }
        return pieces;
    }

    /** The two together, if that is a polyhedron. */
    public Optional<Polyhedron> union(Polyhedron other) {
        Polyhedron hull = ALL.and(new Polyhedron(Stream.concat(
                        bounds.stream().filter(other::implies),
                        other.bounds.stream().filter(this::implies))
                .toList()));
        return Optional.of(hull).filter(both -> both.minus(this).stream().allMatch(rest -> rest.isWithin(other)));
    }

    /** The bounds that do not follow from the others within a larger polyhedron. */
    public List<Affine> boundsWithin(Polyhedron space) {
        List<Affine> kept = new ArrayList<>(bounds);
        for (Affine bound : bounds) {
            kept.remove(bound);
            if (!space.and(new Polyhedron(kept)).implies(bound)) {
                kept.add(bound);
            }
        }
        return kept;
    }

    /** Those of some names that the equalities of this polyhedron fix, in terms of the other names. The last are fixed first. */
    public Map<String, Affine> pinned(List<String> names) {
        Map<String, Affine> values = Map.of();
        for (Affine bound : bounds) {
            Affine zero = bound.substitute(values);
            Optional<String> name = names.stream()
                    .filter(candidate -> Math.abs(zero.slope(candidate)) == 1)
                    .reduce((first, later) -> later);
            if (name.isPresent() && implies(bound.negate())) {
                Map<String, Affine> solved =
                        Map.of(name.get(), zero.solvedFor(name.get()).orElseThrow());
                values = Affine.substitute(values, solved);
                values.putAll(solved);
            }
        }
        return values;
    }

    /** This polyhedron cut into slices wherever it is thinner than a width, across a bound on one of some names. */
    public Stream<Polyhedron> slices(Collection<String> names, int width) {
        return bounds.stream()
                .filter(bound -> !Collections.disjoint(bound.names(), names)
                        && implies(bound.negate().plus(width))
                        && !implies(bound.negate()))
                .findFirst()
                .map(bound -> Stream.of(and(bound.negate()), and(bound.plus(-1)))
                        .filter(part -> !part.isEmpty())
                        .flatMap(part -> part.slices(names, width)))
                .orElse(Stream.of(this));
    }

    /**
     * This polyhedron as ranges of one name over polyhedra in the others. A range may be empty, but then its ends are just one apart.
     *
     * @throws UndecidedException if a bound has a multiple of the name
     */
    public List<Fibre> fibres(String name) {
        Polyhedron rest = new Polyhedron(
                bounds.stream().filter(bound -> bound.slope(name) == 0).toList());
        List<Affine> own = boundsWithin(rest);
        IntFunction<List<Affine>> ends = side -> own.stream()
                .filter(bound -> Long.signum(bound.slope(name)) == side)
                .map(bound -> bound.solvedFor(name)
                        .orElseThrow(() -> new UndecidedException(
                                "a sum over states would run over every second value, or the like")))
                .toList();
        List<Fibre> fibres = new ArrayList<>();
        for (Affine low : ends.apply(1)) {
            Polyhedron from = greatest(rest, low, ends.apply(1));
            if (ends.apply(-1).isEmpty()) {
                fibres.add(new Fibre(from, low, Optional.empty()));
            }
            for (Affine high : ends.apply(-1)) {
                Polyhedron both = greatest(from, high.negate(), Vectors.map(ends.apply(-1), Affine::negate));
                fibres.add(new Fibre(
                        both.implies(high.minus(low).plus(1)) ? both : both.and(high.minus(low)),
                        low,
                        Optional.of(high)));
            }
        }
        return fibres.stream().filter(fibre -> !fibre.shadow.isEmpty()).toList();
    }

    /** The part of a polyhedron in which a form is the first among the greatest of some. */
    private static Polyhedron greatest(Polyhedron polyhedron, Affine form, List<Affine> all) {
        return polyhedron.and(new Polyhedron(Vectors.of(
                all.size(), k -> form.minus(all.get(k)).plus(k < all.indexOf(form) ? -1 : 0))));
    }
}
