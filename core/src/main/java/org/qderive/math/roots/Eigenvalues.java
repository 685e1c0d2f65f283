package org.qderive.math.roots;

import java.util.List;
import java.util.function.IntFunction;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.Rational;

/** The roots of a characteristic polynomial, by falling real part and then rising imaginary part. */
public final class Eigenvalues {
    private Eigenvalues() {}

    /** s·I − matrix. */
    public static <T> List<List<Polynomial<T>>> pencil(Matrix<T> matrix) {
        Field<T> field = matrix.field();
        return Vectors.of(
                matrix.height(),
                i -> Vectors.of(
                        matrix.width(),
                        j -> Polynomial.of(field, List.of(field.negate(matrix.get(i, j)), field.of(i == j ? 1 : 0)))));
    }

    /** The negatives of the roots, each as often as it is one. In that form their order is {@link RootOrder}'s, conjugated. */
    private static List<Root> mirrored(Polynomial<Rational> polynomial) {
        Polynomial<Rational> minus =
                Polynomial.vanishingAt(RationalField.RATIONALS, Rational.ZERO).negate();
        return RootSet.inOrder(SquareFree.decompose(IntegerPolynomial.primitive(polynomial.compose(minus))).stream()
                .flatMap(part -> ComplexIsolation.rootsOf(part.factor()).stream()
                        .map(root -> new RootSet.Repeated(root, part.multiplicity())))
                .toList());
    }

    /** For each root in order, its enclosure to any precision. */
    public static List<IntFunction<ComplexBall>> of(Polynomial<Rational> polynomial) {
        return Vectors.map(
                mirrored(polynomial),
                root -> precision -> root.enclose(precision).negate().conjugate());
    }
}
