package org.qderive.math.lattice;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.qderive.failure.TooLargeException;
import org.qderive.math.algebra.Field;
import org.qderive.math.number.Integers;

/** A whole constant plus whole multiples of names. No slope is zero. */
public record Affine(NavigableMap<String, Long> slopes, long constant) {
    public static Affine of(long constant) {
        return new Affine(Collections.emptyNavigableMap(), constant);
    }

    public static Affine of(String name) {
        return new Affine(new TreeMap<>(Map.of(name, 1L)), 0);
    }

    public long slope(String name) {
        return slopes.getOrDefault(name, 0L);
    }

    public Set<String> names() {
        return slopes.keySet();
    }

    public boolean isConstant() {
        return slopes.isEmpty();
    }

    /** This form plus a multiple of another. */
    public Affine plus(long factor, Affine other) {
        try {
            NavigableMap<String, Long> sum = new TreeMap<>(slopes);
            other.slopes.forEach((name, slope) -> sum.merge(name, Math.multiplyExact(factor, slope), Math::addExact));
            sum.values().removeIf(slope -> slope == 0);
            return new Affine(sum, Math.addExact(constant, Math.multiplyExact(factor, other.constant)));
        } catch (ArithmeticException overflow) {
            throw new TooLargeException("a bound, threshold or jump is too large: the limit is about 10^18");
        }
    }

    public Affine plus(long number) {
        return plus(1, of(number));
    }

    public Affine minus(Affine other) {
        return plus(-1, other);
    }

    public Affine negate() {
        return of(0).minus(this);
    }

    /** The form that is not negative exactly where this one is negative. */
    public Affine denial() {
        return negate().plus(-1);
    }

    public Affine without(String name) {
        return plus(-slope(name), of(name));
    }

    /** This form with others in place of some names, all at once. */
    public Affine substitute(Map<String, Affine> values) {
        Affine result = of(constant);
        for (Map.Entry<String, Long> term : slopes.entrySet()) {
            result = result.plus(term.getValue(), values.getOrDefault(term.getKey(), of(term.getKey())));
        }
        return result;
    }

    /** Each of some forms with others in place of some names. */
    public static Map<String, Affine> substitute(Map<String, Affine> forms, Map<String, Affine> values) {
        Map<String, Affine> result = new LinkedHashMap<>();
        forms.forEach((name, form) -> result.put(name, form.substitute(values)));
        return result;
    }

    public long at(ToLongFunction<String> point) {
        long sum = constant;
        for (Map.Entry<String, Long> term : slopes.entrySet()) {
            sum += term.getValue() * point.applyAsLong(term.getKey());
        }
        return sum;
    }

    public <T> T in(Field<T> field, Function<String, T> names) {
        return slopes.entrySet().stream()
                .map(term -> field.multiply(field.of(term.getValue()), names.apply(term.getKey())))
                .reduce(field.of(constant), field::add);
    }

    /** The value of a name that makes this form zero, if its slope is 1 or −1. */
    public Optional<Affine> solvedFor(String name) {
        return Optional.of(of(0).plus(-slope(name), without(name))).filter(value -> Math.abs(slope(name)) == 1);
    }

    /** The form with coprime slopes that is not negative at the same points. */
    Affine tightened() {
        long common = slopes.values().stream().reduce(0L, (a, b) -> Integers.gcd(a, Math.abs(b)));
        if (common <= 1) {
            return this;
        }
        NavigableMap<String, Long> reduced = new TreeMap<>(slopes);
        reduced.replaceAll((name, slope) -> slope / common);
        return new Affine(reduced, Math.floorDiv(constant, common));
    }

    /** Whether this form and another have opposite slopes, and one of them is negative at every point. */
    boolean excludes(Affine other) {
        return constant < -other.constant
                && slopes.size() == other.slopes.size()
                && slopes.entrySet().stream().allMatch(term -> other.slope(term.getKey()) == -term.getValue());
    }
}
