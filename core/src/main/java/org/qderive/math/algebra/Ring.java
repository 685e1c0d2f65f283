package org.qderive.math.algebra;

import java.math.BigInteger;
import java.util.List;

/** A commutative ring whose elements are immutable. */
public interface Ring<T> {
    T zero();

    T one();

    T add(T a, T b);

    T negate(T a);

    T multiply(T a, T b);

    /** Yes only when {@code a} is plainly zero. A no proves nothing. */
    boolean isZero(T a);

    default T subtract(T a, T b) {
        return add(a, negate(b));
    }

    default T sum(List<T> terms) {
        T sum = zero();
        for (T term : terms) {
            sum = isZero(term) ? sum : add(sum, term);
        }
        return sum;
    }

    default T dot(List<T> a, List<T> b) {
        T sum = zero();
        for (int i = 0; i < a.size(); i++) {
            if (!isZero(a.get(i)) && !isZero(b.get(i))) {
                sum = add(sum, multiply(a.get(i), b.get(i)));
            }
        }
        return sum;
    }

    /** A power with a non-negative exponent, by squaring. */
    default T pow(T base, BigInteger exponent) {
        T result = one();
        for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
            result = multiply(result, result);
            result = exponent.testBit(bit) ? multiply(result, base) : result;
        }
        return result;
    }

    default T pow(T base, int exponent) {
        return pow(base, BigInteger.valueOf(exponent));
    }
}
