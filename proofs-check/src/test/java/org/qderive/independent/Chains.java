package org.qderive.independent;

import java.util.List;
import java.util.Random;
import org.qderive.Qderive;
import org.qderive.math.algebra.Vectors;

/** Random irreducible chains. */
public final class Chains {
    private Chains() {}

    /** A cycle through all states, and other rates that are often zero and may be far apart. */
    public static List<List<String>> rates(Random random, int n, boolean stiff) {
        return Vectors.of(
                n,
                i -> Vectors.of(
                        n,
                        j -> i == j || (j != (i + 1) % n && random.nextInt(n) > 1)
                                ? "0"
                                : (1 + random.nextInt(6)) + (stiff ? "e" + (random.nextInt(25) - 12) : "/2")));
    }

    public static Qderive of(List<List<String>> rates) {
        return Qderive.parse("{kind: ctmc, generator: " + rates + "}");
    }
}
