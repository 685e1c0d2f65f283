package org.qderive.family.queue.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Determinant;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.roots.Adjugate;
import org.qderive.math.roots.IntegerPolynomial;
import org.qderive.math.roots.RealRoot;
import org.qderive.math.roots.Root;
import org.qderive.math.roots.RootOrder;
import org.qderive.math.roots.RootSet;
import org.qderive.math.roots.SquareFree;
import org.qderive.math.roots.SturmSequence;

/** |A(z)| for rational rates, its adjugate, and the roots of Q(z) = |A(z)|/(z − 1). All of it is exact. */
public final class Spectrum {
    /** Beyond this degree the coefficients of a Sturm sequence cost more than isolating every complex root does. */
    private static final int STURM_DEGREE = 15;

    /** The degree squared times the coefficients' length in bits, at which a Sturm sequence takes a few seconds. */
    private static final long STURM_SIZE = 2_000_000;

    private final List<List<Polynomial<Rational>>> pencil;
    private final Polynomial<Rational> determinant;
    private final IntegerPolynomial reduced;
    private final List<List<Polynomial<Rational>>> columns;
    private final Lazy<SturmSequence> sturm;
    private final Lazy<List<RealRoot>> inUnitInterval;
    private final Lazy<RootSet> roots;

    public Spectrum(Blocks<Rational> repeating) {
        pencil = repeating.pencil();
        Adjugate adjugate = Adjugate.of(pencil, List.of(probe(0)));
        determinant = adjugate.determinant();
        columns = new ArrayList<>(adjugate.columns());
        reduced = IntegerPolynomial.primitive(
                determinant.quotient(Polynomial.vanishingAt(RationalField.RATIONALS, Rational.ONE)));
        sturm = new Lazy<>(() -> new SturmSequence(
                SquareFree.partOf(reduced).without(Rational.ZERO).without(Rational.ONE)));
        inUnitInterval = new Lazy<>(() -> sturm.get().isolate(Rational.ZERO, Rational.ONE));
        roots = new Lazy<>(() -> new RootSet(reduced, pencil.size()));
    }

    /** A fixed vector with no pattern, so that adj M times it is unlikely to miss a null vector. */
    private List<Rational> probe(int index) {
        SplittableRandom random = new SplittableRandom(index);
        return Vectors.of(pencil.size(), i -> Rational.of(random.nextInt(1, 1000)));
    }

    public Polynomial<Rational> determinant() {
        return determinant;
    }

    /** The determinant, and its roots in balls. */
    public Determinant<Numeric> in(NumericDomain domain) {
        return new Determinant<>() {
            @Override
            public Polynomial<Numeric> polynomial() {
                return determinant.map(domain, domain::of);
            }

            @Override
            public int count(boolean inside) {
                return RootSet.count(inside ? roots().inside() : roots().outside());
            }

            @Override
            public Numeric root(boolean inside, int index) {
                return RootSet.inOrder(inside ? roots().inside() : roots().outside())
                        .get(index)
                        .enclose(domain.precision());
            }

            @Override
            public int countInUnitInterval() {
                return Spectrum.this.countInUnitInterval();
            }
        };
    }

    /** So many columns of the form adj M(z)·c. A root needs as many as it has null vectors. */
    public List<List<Polynomial<Rational>>> columns(int count) {
        int known = columns.size();
        if (count > known) {
            columns.addAll(Adjugate.of(pencil, Vectors.of(count - known, k -> probe(known + k)))
                    .columns());
        }
        return List.copyOf(columns.subList(0, count));
    }

    /** The Sturm sequence of Q, without its repeated factors and its roots at 0 and 1. */
    public SturmSequence sturm() {
        return sturm.get();
    }

    public List<RealRoot> inUnitInterval() {
        return inUnitInterval.get();
    }

    /** Whether the Sturm sequence is short enough to be worth computing at all. */
    public boolean hasAffordableSturmSequence() {
        return (long) reduced.degree() * reduced.degree() * reduced.height() <= STURM_SIZE;
    }

    /** The number of distinct roots in (0, 1): by Sturm's theorem, or for a large Q from its isolated roots. */
    public int countInUnitInterval() {
        return hasAffordableSturmSequence()
                ? inUnitInterval().size()
                : (int) roots().inside().stream()
                        .map(RootSet.Repeated::root)
                        .filter(Root::isPositive)
                        .count();
    }

    public RootSet roots() {
        return roots.get();
    }

    /** For a stable queue, whose Q has n − 1 roots in the closed unit disk: whether Sturm's method finds them all. */
    public boolean isRealAndDistinct() {
        return countInUnitInterval() == pencil.size() - 1;
    }

    /** For a stable queue, the roots of Q in the open unit disk. */
    public List<RootSet.Repeated> inside() {
        return settledBySturm()
                ? Vectors.map(inUnitInterval(), root -> new RootSet.Repeated(root, 1))
                : roots().inside();
    }

    /** For a stable queue, the factor of Q whose roots lie in the closed unit disk, other than at 1. */
    Polynomial<Numeric> cancelled(NumericDomain domain) {
        IntegerPolynomial onCircle =
                settledBySturm() ? IntegerPolynomial.ONE : roots().onCircle().withoutRoot(Rational.ONE);
        Polynomial<Numeric> product = onCircle.over(domain);
        for (RootSet.Repeated repeated : inside()) {
            if (repeated.root().isReal() || repeated.root().isAboveRealAxis()) {
                product = product.multiply(realFactor(repeated, domain));
            }
        }
        return product;
    }

    /** The factor with real coefficients that a root makes, together with its conjugate. */
    static Polynomial<Numeric> realFactor(RootSet.Repeated repeated, NumericDomain domain) {
        ComplexBall z = repeated.root().enclose(domain.precision());
        Numeric norm = ComplexBall.of(z.normSquared(domain.precision()));
        Numeric minusTrace = ComplexBall.of(z.re().timesPowerOfTwo(1).negate());
        return (repeated.root().isReal()
                        ? Polynomial.vanishingAt(domain, z)
                        : Polynomial.of(domain, List.of(norm, minusTrace, domain.one())))
                .pow(repeated.multiplicity());
    }

    private boolean settledBySturm() {
        return reduced.degree() <= STURM_DEGREE && hasAffordableSturmSequence() && isRealAndDistinct();
    }

    /** The least root of Q above 1, which by Perron and Frobenius is the outside root of least modulus. */
    public Optional<Root> dominantPole() {
        return roots().outside().stream()
                .map(RootSet.Repeated::root)
                .filter(Root::isPositive)
                .min(RootOrder.BY_REAL_THEN_IMAGINARY_PART);
    }
}
