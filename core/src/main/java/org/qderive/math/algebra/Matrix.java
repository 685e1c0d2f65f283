package org.qderive.math.algebra;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.qderive.math.number.ImpreciseException;

/** An immutable dense matrix over a field. */
public final class Matrix<T> {
    /** The entry in a row and a column, both counted from 0. */
    public interface Entries<T> {
        T at(int row, int column);
    }

    private final Field<T> field;
    private final List<List<T>> rows;
    private final int width;

    private Matrix(Field<T> field, List<List<T>> rows, int width) {
        this.field = field;
        this.rows = rows;
        this.width = width;
    }

    public static <T> Matrix<T> of(Field<T> field, int height, int width, Entries<T> entries) {
        return new Matrix<>(field, Vectors.of(height, i -> Vectors.of(width, j -> entries.at(i, j))), width);
    }

    public static <T> Matrix<T> ofRows(Field<T> field, List<List<T>> rows) {
        return of(
                field,
                rows.size(),
                rows.isEmpty() ? 0 : rows.get(0).size(),
                (i, j) -> rows.get(i).get(j));
    }

    public static <T> Matrix<T> zero(Field<T> field, int height, int width) {
        T zero = field.zero();
        return of(field, height, width, (i, j) -> zero);
    }

    public static <T> Matrix<T> diagonal(Field<T> field, List<T> entries) {
        T zero = field.zero();
        return of(field, entries.size(), entries.size(), (i, j) -> i == j ? entries.get(i) : zero);
    }

    public static <T> Matrix<T> identity(Field<T> field, int size) {
        return diagonal(field, Vectors.ones(field, size));
    }

    public Field<T> field() {
        return field;
    }

    public int height() {
        return rows.size();
    }

    public int width() {
        return width;
    }

    public T get(int row, int column) {
        return rows.get(row).get(column);
    }

    public List<List<T>> rows() {
        return rows;
    }

    public List<T> row(int row) {
        return rows.get(row);
    }

    public List<T> column(int column) {
        return Vectors.of(height(), i -> get(i, column));
    }

    public List<T> rowSums() {
        return Vectors.map(rows, field::sum);
    }

    public boolean isZero() {
        return rows.stream().allMatch(row -> row.stream().allMatch(field::isZero));
    }

    public <S> Matrix<S> map(Field<S> target, Function<T, S> function) {
        return of(target, height(), width, (i, j) -> function.apply(get(i, j)));
    }

    public Matrix<T> transpose() {
        return of(field, width, height(), (i, j) -> get(j, i));
    }

    public Matrix<T> withoutDiagonal() {
        return of(field, height(), width, (i, j) -> i == j ? field.zero() : get(i, j));
    }

    public Matrix<T> select(List<Integer> keptRows, List<Integer> keptColumns) {
        return of(field, keptRows.size(), keptColumns.size(), (i, j) -> get(keptRows.get(i), keptColumns.get(j)));
    }

    public Matrix<T> add(Matrix<T> other) {
        return combine(other, field::add);
    }

    public Matrix<T> subtract(Matrix<T> other) {
        return combine(other, field::subtract);
    }

    /** Entry by entry, for an operation in which a second operand of zero changes nothing. Most blocks are sparse. */
    private Matrix<T> combine(Matrix<T> other, BinaryOperator<T> operation) {
        return of(field, height(), width, (i, j) -> {
            T operand = other.get(i, j);
            return field.isZero(operand) ? get(i, j) : operation.apply(get(i, j), operand);
        });
    }

    public Matrix<T> scale(T factor) {
        return map(field, entry -> field.multiply(entry, factor));
    }

    public Matrix<T> multiply(Matrix<T> other) {
        Optional<Matrix<T>> fast = field instanceof MatrixField<T> own ? own.product(this, other) : Optional.empty();
        return fast.orElseGet(() -> new Matrix<>(field, Vectors.map(rows, other::timesOnLeft), other.width));
    }

    /** This matrix times a column vector. */
    public List<T> times(List<T> column) {
        return Vectors.map(rows, row -> field.dot(row, column));
    }

    /** A row vector times this matrix. */
    public List<T> timesOnLeft(List<T> row) {
        List<Integer> used = IntStream.range(0, row.size())
                .filter(i -> !field.isZero(row.get(i)))
                .boxed()
                .toList();
        if (used.size() == 1) {
            T factor = row.get(used.get(0));
            return Vectors.map(
                    row(used.get(0)), entry -> field.isZero(entry) ? field.zero() : field.multiply(factor, entry));
        }
        List<T> factors = Vectors.map(used, row::get);
        return Vectors.of(width, j -> field.dot(factors, Vectors.map(used, i -> get(i, j))));
    }

    /** A row vector times a power of this matrix. */
    public List<T> powerOnLeft(List<T> row, BigInteger exponent) {
        List<T> result = row;
        Matrix<T> square = this;
        BigInteger left = exponent;
        for (; left.compareTo(BigInteger.valueOf(2L * width)) > 0; left = left.shiftRight(1)) {
            result = left.testBit(0) ? square.timesOnLeft(result) : result;
            square = square.multiply(square);
        }
        for (int i = 0; i < left.intValue(); i++) {
            result = square.timesOnLeft(result);
        }
        return result;
    }

    /**
     * The X for which this matrix times X is {@code right}. There may be more rows than columns if the system is known
     * to be consistent.
     *
     * @throws ImpreciseException if the columns cannot be shown to be independent
     */
    public Matrix<T> solve(Matrix<T> right) {
        if (field instanceof MatrixField<T> own && height() == width) {
            return own.invert(this).times().apply(right);
        }
        Echelon<T> echelon = Echelon.of(field, width, Vectors.of(height(), i -> Vectors.concat(row(i), right.row(i))));
        if (!echelon.freeUnknowns().isEmpty()) {
            throw new ImpreciseException("show that a linear system has only one solution");
        }
        return of(field, width, right.width, echelon::constant);
    }

    public List<T> solve(List<T> right) {
        return solve(of(field, height(), 1, (i, j) -> right.get(i))).column(0);
    }

    public Matrix<T> inverse() {
        return solve(identity(field, height()));
    }
}
