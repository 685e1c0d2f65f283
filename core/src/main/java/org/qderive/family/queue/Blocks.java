package org.qderive.family.queue;

import java.util.List;
import java.util.function.Function;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;

/** The rates out of one level: to the level above, within the level (zero on the diagonal), and to the one below. */
public record Blocks<T>(Matrix<T> up, Matrix<T> local, Matrix<T> down) {
    public Field<T> field() {
        return local.field();
    }

    public int size() {
        return local.height();
    }

    /** The total rate of leaving each state. */
    public List<T> leaving() {
        return Vectors.add(field(), Vectors.add(field(), up.rowSums(), down.rowSums()), local.rowSums());
    }

    /** The local block as it stands in the generator, with minus the rates of leaving on its diagonal. */
    public Matrix<T> localWithDiagonal() {
        return local.subtract(Matrix.diagonal(field(), leaving()));
    }

    /** The rates at which the phase changes, whatever the level does, for a level between two like it. */
    public Matrix<T> phaseRates() {
        return up.add(local).add(down).withoutDiagonal();
    }

    /** −(z²·up + z·local + down), the transpose of Yechiali's A(z). */
    public List<List<Polynomial<T>>> pencil() {
        Matrix<T> middle = localWithDiagonal();
        return Vectors.of(
                size(),
                i -> Vectors.of(
                        size(),
                        j -> Polynomial.of(field(), List.of(down.get(i, j), middle.get(i, j), up.get(i, j)))
                                .negate()));
    }

    public <S> Blocks<S> map(Field<S> target, Function<T, S> function) {
        return new Blocks<>(up.map(target, function), local.map(target, function), down.map(target, function));
    }
}
