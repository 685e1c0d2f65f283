package org.qderive.theory.queue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Valuation;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.math.roots.ComplexRoot;
import org.qderive.math.roots.IntegerPolynomial;
import org.qderive.math.roots.Root;
import org.qderive.math.roots.RootSet;
import org.qderive.shortform.Ratio;

/**
 * An irreducible factor of Q(z), and its roots on either side of the unit circle.
 *
 * <p>Roots are split off one at a time. Each is explicit if the factor is linear or quadratic, and otherwise an atom
 * that satisfies what is left of the factor when the earlier ones are divided out.
 */
public final class Factor {
    /** Gives a root its place in the question's vocabulary. */
    interface Namer {
        Expr name(Factor factor, int index);
    }

    private final FormulaField field;
    private final Polynomial<Formula> polynomial;
    private final int multiplicity;
    private final Pencil pencil;
    private final Namer namer;
    private final boolean inOneRoot;
    private final Set<Atom> symbols = new TreeSet<>();
    private final Map<Map<String, Rational>, RootSet> specialised = new HashMap<>();
    private final Lazy<RootSet> atSample;
    private final Lazy<Split> split = new Lazy<>(this::split);
    private final Lazy<List<Formula>> secondGroup = new Lazy<>(this::splitRest);

    /** The roots of the group that is split off first, and the monic polynomial that is left. */
    private record Split(List<Formula> roots, Polynomial<Formula> rest) {}

    Factor(Pencil pencil, Polynomial<Formula> polynomial, int multiplicity, Namer namer, boolean inOneRoot) {
        this.inOneRoot = inOneRoot;
        this.pencil = pencil;
        field = pencil.field();
        this.polynomial = polynomial;
        this.multiplicity = multiplicity;

        this.namer = namer;
        polynomial.coefficients().forEach(coefficient -> symbols.addAll(coefficient.symbols()));
        atSample = new Lazy<>(() -> rootsAt(sample()));
    }

    public Polynomial<Formula> polynomial() {
        return polynomial;
    }

    public int multiplicity() {
        return multiplicity;
    }

    boolean isNumeric() {
        return symbols.isEmpty();
    }

    public boolean isZeroRoot() {
        return field.isZero(polynomial.coefficient(0));
    }

    /** Whether its roots are roots of unity. */
    public boolean isOnCircle() {
        return atSample.get().onCircle().degree() > 0;
    }

    public int insideCount() {
        return RootSet.count(atSample.get().inside());
    }

    public int outsideCount() {
        return isOnCircle() ? 0 : polynomial.degree() - insideCount();
    }

    public boolean isMixed() {
        return insideCount() > 0 && outsideCount() > 0;
    }

    /** Whether signs alone show that the counts are the same throughout the region. */
    boolean hasProvedCounts() {
        Formula ends = field.multiply(polynomial.at(field.one()), polynomial.at(field.of(-1)));
        Formula spread = field.subtract(field.pow(polynomial.leading(), 2), field.pow(polynomial.coefficient(0), 2));
        // The Schur-Cohn test, for degrees 1 and 2.
        return isNumeric()
                || (polynomial.degree() <= 2
                        && (field.sign(ends) == Sign.NEGATIVE
                                || (field.sign(ends) == Sign.POSITIVE
                                        && Set.of(Sign.POSITIVE, Sign.NEGATIVE).contains(field.sign(spread)))));
    }

    private Valuation sample() {
        return new Valuation(isNumeric() ? Map.of() : field.region().sample(), 64);
    }

    private RootSet rootsAt(Valuation point) {
        return specialised.computeIfAbsent(point.pointOf(symbols), key -> {
            IntegerPolynomial numeric = IntegerPolynomial.primitive(polynomial.map(
                    RationalField.RATIONALS, c -> Rational.required(point.of(c), "a formula in the roots")));
            if (numeric.degree() < polynomial.degree()) {
                throw new UndecidedException("a factor of Q(z) loses its degree at " + key);
            }
            return pencil.rootsOf(numeric, isNumeric());
        });
    }

    /** The roots inside and then those outside, each group by real and then imaginary part. */
    private Root rootAt(Valuation point, int index) {
        RootSet roots = rootsAt(point);
        return index < insideCount()
                ? RootSet.inOrder(roots.inside()).get(index)
                : RootSet.inOrder(roots.outside()).get(index - insideCount());
    }

    Root rootAtSample(int index) {
        return rootAt(sample(), index);
    }

    /** Many roots inside and one outside are best described by that one. */
    private boolean outsideFirst() {
        return insideCount() == 0 || (outsideCount() == 1 && insideCount() > (inOneRoot ? 1 : 2));
    }

    /** The reciprocal of a root that is alone outside the unit circle, and a root that is alone inside. */
    Stream<Ratio> ratios(int span) {
        Stream.Builder<Ratio> ratios = Stream.builder();
        if (isMixed() && outsideCount() == 1 && (outsideFirst() || polynomial.degree() == 2)) {
            ratios.add(new Ratio(field.reciprocal(outsideRoots().get(0)), polynomial.reversed(), span, true));
        }
        if (isMixed() && insideCount() == 1) {
            ratios.add(new Ratio(insideRoots().get(0), polynomial, span, false));
        }
        return ratios.build();
    }

    /** A bound on the degree of the field in which {@link #insidePart} has its coefficients. */
    double fieldDegree() {
        int steps = !isMixed() ? 0 : outsideFirst() ? 1 : insideCount();
        return IntStream.range(0, steps)
                .mapToDouble(k -> polynomial.degree() - k)
                .reduce(1, (a, b) -> a * b);
    }

    boolean splitsByRadicals() {
        return polynomial.degree() == 2
                && insideRoots().stream()
                        .flatMap(Formula::nestedAtoms)
                        .noneMatch(atom -> atom.meaning() instanceof Atom.Algebraic);
    }

    /** The monic polynomial of the roots that H(z) must cancel: those inside the unit circle, or on it. */
    public Polynomial<Formula> insidePart() {
        if (!isMixed()) {
            return outsideCount() == 0 ? polynomial.monic() : Polynomial.constant(field, field.one());
        }
        return outsideFirst() ? split.get().rest : withRoots(split.get().roots);
    }

    Polynomial<Formula> withRoots(List<Formula> roots) {
        return roots.stream()
                .map(root -> Polynomial.vanishingAt(field, root))
                .reduce(Polynomial.constant(field, field.one()), Polynomial::multiply);
    }

    public List<Formula> insideRoots() {
        return insideCount() == 0 ? List.of() : outsideFirst() ? secondGroup.get() : split.get().roots;
    }

    public List<Formula> outsideRoots() {
        return outsideCount() == 0 ? List.of() : outsideFirst() ? split.get().roots : secondGroup.get();
    }

    Formula root(int index) {
        return index < insideCount() ? insideRoots().get(index) : outsideRoots().get(index - insideCount());
    }

    private Split split() {
        Polynomial<Formula> monic = polynomial.monic();
        int first = outsideFirst() ? insideCount() : 0;
        int count = outsideFirst() ? outsideCount() : insideCount();
        if (monic.degree() == 2 && count == 1) {
            // The root nearer to 0 is the one in which the radical opposes the other term.
            Sign trace = field.sign(monic.coefficient(1));
            if (trace == Sign.POSITIVE || trace == Sign.NEGATIVE) {
                List<Formula> roots = field.roots(monic);
                int inside = trace == Sign.NEGATIVE ? 0 : 1;
                return new Split(List.of(roots.get(inside)), Polynomial.vanishingAt(field, roots.get(1 - inside)));
            }
        }
        return peel(monic, first, count, count == monic.degree());
    }

    private List<Formula> splitRest() {
        Split first = split.get();
        boolean explicit = first.roots.size() == 1 && !outsideFirst() && !(isNumeric() && polynomial.degree() > 2);
        return peel(first.rest, outsideFirst() ? 0 : insideCount(), first.rest.degree(), explicit).roots;
    }

    private Split peel(Polynomial<Formula> monic, int first, int count, boolean explicit) {
        if (explicit && monic.degree() <= 2) {
            return new Split(field.roots(monic), Polynomial.constant(field, field.one()));
        }
        List<Formula> roots = new ArrayList<>();
        Polynomial<Formula> rest = monic;
        for (int index = first; index < first + count; index++) {
            Formula root = atom(index, rest);
            roots.add(root);
            rest = rest.quotient(Polynomial.vanishingAt(field, root));
        }
        return new Split(roots, rest);
    }

    private Formula atom(int index, Polynomial<Formula> relation) {
        return field.atom(new Atom.Algebraic(
                new Lazy<>(() -> namer.name(this, index)),
                relation,
                polynomial,
                range(index),
                () -> conjugate(index),
                point -> rootAt(point, index).enclose(point.domain().precision())));
    }

    /** A root that is alone on its side of the circle is its own conjugate. */
    boolean isReal(int index) {
        return (index < insideCount() ? insideCount() : outsideCount()) == 1
                || (isNumeric() && rootAtSample(index).isReal());
    }

    private Atom.Range range(int index) {
        if (!isReal(index)) {
            return Atom.Range.COMPLEX;
        }
        boolean inside = index < insideCount();
        boolean positive = (pencil.isDiagonal() && inside)
                || (isNumeric() && rootAtSample(index).isPositive());
        return !positive ? Atom.Range.REAL : inside ? Atom.Range.BETWEEN_ZERO_AND_ONE : Atom.Range.ABOVE_ONE;
    }

    private Optional<Formula> conjugate(int index) {
        return IntStream.range(0, isNumeric() ? polynomial.degree() : 0)
                .filter(other ->
                        rootAtSample(index) instanceof ComplexRoot root && root.isConjugateOf(rootAtSample(other)))
                .mapToObj(this::root)
                .findFirst();
    }
}
