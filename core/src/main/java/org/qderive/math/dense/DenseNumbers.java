package org.qderive.math.dense;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qderive.math.algebra.Inverse;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.MatrixField;
import org.qderive.math.algebra.Numbers;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.work.Work;

/** Numbers whose real matrices are multiplied and inverted as {@link BallMatrix} does it. */
public record DenseNumbers(Numbers plain) implements MatrixField<Numeric> {
    /** A matrix with no complex entry, as one ball. */
    public BallMatrix pack(Matrix<Numeric> matrix) {
        return BallMatrix.of(
                matrix.height(), matrix.width(), (i, j) -> plain.real(matrix.get(i, j)), plain.precision());
    }

    private Matrix<Numeric> unpack(BallMatrix matrix) {
        return Matrix.of(
                this,
                matrix.height(),
                matrix.width(),
                (i, j) -> ComplexBall.of(matrix.get(i, j).round(plain.precision())));
    }

    /** Whether a matrix is real, and has so many entries that packing it pays. */
    private boolean suits(Matrix<Numeric> matrix, int entries) {
        int count = 0;
        for (List<Numeric> row : matrix.rows()) {
            for (Numeric entry : row) {
                if (entry instanceof ComplexBall ball && !ball.isReal()) {
                    return false;
                }
                count += isZero(entry) ? 0 : 1;
            }
        }
        return count > entries;
    }

    @Override
    public Optional<Matrix<Numeric>> product(Matrix<Numeric> a, Matrix<Numeric> b) {
        int sparse = 4 * a.width();
        return suits(a, sparse) && suits(b, sparse)
                ? Optional.of(unpack(pack(a).times(pack(b), plain.precision())))
                : Optional.empty();
    }

    @Override
    public Inverse<Numeric> invert(Matrix<Numeric> matrix) {
        UnaryOperator<Matrix<Numeric>> transposed = solver(matrix.transpose());
        return new Inverse<>(
                solver(matrix), left -> transposed.apply(left.transpose()).transpose());
    }

    /** Elimination in balls takes over where doubles fail. */
    private UnaryOperator<Matrix<Numeric>> solver(Matrix<Numeric> matrix) {
        Lazy<ValidatedSystem> system = new Lazy<>(() -> new ValidatedSystem(pack(matrix)));
        Supplier<Matrix<Numeric>> eliminated =
                new Lazy<>(() -> matrix.map(plain, entry -> entry).inverse());
        return right -> {
            try {
                if (suits(matrix, 0) && suits(right, 0)) {
                    return unpack(system.get().solve(pack(right), plain.precision()));
                }
            } catch (IllConditionedException tooCoarse) {
                Work.report("eliminating");
            }
            return eliminated.get().multiply(right).map(this, entry -> entry);
        };
    }

    @Override
    public Numeric of(Rational value) {
        return plain.of(value);
    }

    @Override
    public Numeric add(Numeric a, Numeric b) {
        return plain.add(a, b);
    }

    @Override
    public Numeric negate(Numeric a) {
        return plain.negate(a);
    }

    @Override
    public Numeric multiply(Numeric a, Numeric b) {
        return plain.multiply(a, b);
    }

    @Override
    public Numeric divide(Numeric a, Numeric b) {
        return plain.divide(a, b);
    }

    @Override
    public Numeric dot(List<Numeric> a, List<Numeric> b) {
        return plain.dot(a, b);
    }

    @Override
    public boolean isZero(Numeric a) {
        return plain.isZero(a);
    }

    @Override
    public boolean isNonZero(Numeric a) {
        return plain.isNonZero(a);
    }

    @Override
    public long pivotWeight(Numeric a) {
        return plain.pivotWeight(a);
    }
}
