package org.qderive.language.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Sign;

/** Arithmetic on operands that may be infinite. An infinite result is thrown, and ∞ − ∞ and 0·∞ have no result at all. */
public final class ExtendedReals<T> {
    private final Domain<T> domain;
    private final List<T> finite = new ArrayList<>();
    private final NavigableMap<Integer, InfiniteException> infinite = new TreeMap<>();

    /** Evaluates so many operands, by their positions. */
    public ExtendedReals(Domain<T> domain, int count, IntFunction<T> operand) {
        this.domain = domain;
        for (int position = 0; position < count; position++) {
            try {
                finite.add(operand.apply(position));
            } catch (InfiniteException value) {
                infinite.put(position, value);
            }
        }
    }

    /** The value of an operation, given how it acts on finite values. */
    public T apply(Operator operator, Function<List<T>, T> ordinary) {
        if (infinite.isEmpty()) {
            return ordinary.apply(finite);
        }
        InfiniteException first = infinite.firstEntry().getValue();
        boolean firstAlone = infinite.keySet().equals(Set.of(0));
        if (operator == Operator.DIVIDE && !infinite.containsKey(0)) {
            return domain.zero();
        }
        if (operator == Operator.MIN || operator == Operator.MAX) {
            Optional<InfiniteException> prevailing = towards(operator == Operator.MAX ? Sign.POSITIVE : Sign.NEGATIVE);
            if (prevailing.isEmpty() && !finite.isEmpty()) {
                return ordinary.apply(finite);
            }
            throw prevailing.orElse(first);
        }
        throw switch (operator) {
            case ADD -> towards(first.sign().negate()).isEmpty() ? first : first.withoutValue();
            case NEGATE -> first.times(Sign.NEGATIVE);
            case ABS -> first.times(first.sign());
            case MULTIPLY -> first.times(signOfProduct().times(first.sign()));
            case DIVIDE -> first.times(firstAlone ? domain.sign(finite.get(0)) : Sign.UNKNOWN);
            case POWER ->
                firstAlone && first.sign() == Sign.POSITIVE && domain.sign(finite.get(0)) == Sign.POSITIVE
                        ? first
                        : first.withoutValue();
            default -> first.withoutValue();
        };
    }

    /** A value with the sign of the first of two operands minus the second. Two infinities of one sign are equal. */
    public T comparison() {
        return infinite.isEmpty() ? domain.subtract(finite.get(0), finite.get(1)) : domain.of(rank(0) - rank(1));
    }

    private long rank(int position) {
        InfiniteException value = infinite.get(position);
        return value == null ? 0 : value.sign() == Sign.POSITIVE ? 1 : -1;
    }

    private Optional<InfiniteException> towards(Sign sign) {
        return infinite.values().stream().filter(value -> value.sign() == sign).findFirst();
    }

    private Sign signOfProduct() {
        return Stream.concat(
                        finite.stream().map(domain::sign),
                        infinite.values().stream().map(InfiniteException::sign))
                .reduce(Sign.POSITIVE, Sign::times);
    }
}
