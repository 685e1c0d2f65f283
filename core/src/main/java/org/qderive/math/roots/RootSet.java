package org.qderive.math.roots;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.qderive.work.Work;

/**
 * The roots of an integer polynomial, with multiplicity, by their side of the unit circle. Any that lie on the circle
 * must be roots of unity, as Perron and Frobenius assure for the polynomials of a Markov chain.
 */
public final class RootSet {
    /** A root, and how often it is one. */
    public record Repeated(Root root, int multiplicity) {}

    private final IntegerPolynomial onCircle;
    private final List<Repeated> inside = new ArrayList<>();
    private final List<Repeated> outside = new ArrayList<>();

    /** @param highestOrder a bound on the order of the roots of unity */
    public RootSet(IntegerPolynomial polynomial, int highestOrder) {
        IntegerPolynomial rest = polynomial;
        for (int order = 1; order <= highestOrder; order++) {
            long[] coefficients = new long[order + 1];
            coefficients[0] = -1;
            coefficients[order] = 1;
            IntegerPolynomial unity = IntegerPolynomial.of(coefficients);
            for (IntegerPolynomial common = rest.gcd(unity); common.degree() > 0; common = rest.gcd(unity)) {
                rest = rest.divideExactly(common).orElseThrow();
            }
        }
        onCircle = polynomial.divideExactly(rest).orElseThrow();
        for (SquareFree.Factor part : SquareFree.decompose(rest)) {
            Work.report("isolating the roots");
            for (Root root : ComplexIsolation.rootsOf(part.factor())) {
                (root.isInsideUnitDisk() ? inside : outside).add(new Repeated(root, part.multiplicity()));
            }
        }
    }

    /** The monic factor that holds the roots on the unit circle. */
    public IntegerPolynomial onCircle() {
        return onCircle;
    }

    public List<Repeated> inside() {
        return Collections.unmodifiableList(inside);
    }

    public List<Repeated> outside() {
        return Collections.unmodifiableList(outside);
    }

    public static int count(List<Repeated> roots) {
        return roots.stream().mapToInt(Repeated::multiplicity).sum();
    }

    /** The roots by real and then imaginary part, each as often as it is a root. */
    public static List<Root> inOrder(List<Repeated> roots) {
        return roots.stream()
                .sorted(Comparator.comparing(Repeated::root, RootOrder.BY_REAL_THEN_IMAGINARY_PART))
                .flatMap(repeated -> Collections.nCopies(repeated.multiplicity, repeated.root).stream())
                .toList();
    }
}
