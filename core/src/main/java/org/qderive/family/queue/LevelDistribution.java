package org.qderive.family.queue;

import java.math.BigInteger;
import java.util.List;
import org.qderive.failure.UndecidedException;

/** A stationary distribution, as one vector p_m for each level m. From the top of the boundary on, the vectors are alike. */
public interface LevelDistribution<T> {
    List<T> level(BigInteger level);

    /** For k from 0 to {@code order}, the sum over j of C(j, k)·p_{from+j}, where {@code from} is not below the top. */
    List<List<T>> binomialMoments(BigInteger from, int order);

    /** The sum over j of z^j·p_{top+j}, for a z at which it converges. */
    List<T> generating(T z);

    /** The distribution of the high levels as a formula in the level. Only a domain with symbols asks for it. */
    default InLevel<T> closedForm() {
        throw new UndecidedException("a level that is not a number needs a closed form");
    }
}
