package org.qderive.family.queue;

import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Polynomial;

/** |A(z)|, and the roots of Q(z) = |A(z)|/(z − 1). */
public interface Determinant<T> {
    Polynomial<T> polynomial();

    /** The number of roots of Q in |z| &lt; 1, or else in |z| &gt; 1, with multiplicity. */
    int count(boolean inside);

    /** One of those roots, counted from 0 by real and then imaginary part. */
    T root(boolean inside, int index);

    /** The number of distinct roots of Q in (0, 1). */
    int countInUnitInterval();

    /** Q(z). */
    default Polynomial<T> reduced() {
        Field<T> field = polynomial().field();
        return polynomial().quotient(Polynomial.vanishingAt(field, field.one()));
    }
}
