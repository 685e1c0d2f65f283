package org.qderive;

import java.nio.file.Path;
import java.util.function.IntFunction;
import org.qderive.math.algebra.Vectors;

/** Small models that several tests share. */
final class Models {
    static final Qderive TWO_PHASE = modulated("[1, 3]", "[4, 2]", "[[0, 1], [2, 0]]");
    static final Qderive COMPLEX = modulated("[1, 2, 1]", "[3, 4, 2]", "[[0, 3, 0], [0, 0, 3], [3, 0, 0]]");
    static final Qderive SYMBOLIC = modulated("[lambda1, lambda2]", "[mu1, mu2]", "[[0, eta1], [eta2, 0]]");
    static final Qderive BREAKDOWN = modulated("lambda", "[mu, 0]", "[[0, xi], [eta, 0]]", "phases: [on, off]");
    static final Qderive PRODUCT_FORM =
            modulated("[rho mu1, rho mu2, rho mu3]", "[mu1, mu2, mu3]", "[[0, a, 0], [0, 0, b], [c, 0, 0]]");

    private Models() {}

    static Qderive modulated(String arrival, String service, String switching, String... more) {
        return Qderive.parse("kind: modulated\narrival: " + arrival + "\nservice: " + service + "\nswitching: "
                + switching + "\n" + String.join("\n", more));
    }

    /** Every phase switches to every other at a rate of its own symbol. */
    static Qderive dense(int n, IntFunction<String> arrival) {
        return modulated(
                Vectors.of(n, arrival).toString(),
                Vectors.of(n, i -> "mu" + i).toString(),
                Vectors.of(n, i -> Vectors.of(n, j -> i == j ? "0" : "q" + i + "_" + j))
                        .toString());
    }

    static Result result(Qderive model, String expression) {
        return model.solve(expression).results().get(0);
    }

    static String exact(Qderive model, String expression) {
        return result(model, expression).exact().orElseThrow();
    }

    static String decimal(Qderive model, String expression) {
        return result(model.digits(20), expression).decimal().orElseThrow();
    }

    static Qderive example(String name) {
        return Qderive.read(Path.of("../examples", name + ".yaml"));
    }
}
