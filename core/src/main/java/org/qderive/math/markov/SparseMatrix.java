package org.qderive.math.markov;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A square matrix of doubles in compressed rows, which are added one by one. */
public final class SparseMatrix {
    private final int[] first;
    private int[] columns;
    private double[] values;
    private int rows;
    private int count;

    /** @param room the entries that are expected */
    SparseMatrix(int size, int room) {
        first = new int[size + 1];
        columns = new int[room + 1];
        values = new double[room + 1];
    }

    public static SparseMatrix of(List<Map<Integer, Double>> rows) {
        SparseMatrix matrix = new SparseMatrix(rows.size(), rows.size());
        for (Map<Integer, Double> row : rows) {
            row.forEach(matrix::add);
            matrix.next();
        }
        return matrix;
    }

    /** An entry of the diagonal, given the rate at which its state moves to others. */
    interface Leaving {
        double of(int state, double moving);
    }

    /** Minus the generator, with some diagonal, given the rate of each kind. */
    static SparseMatrix ofRates(Rates<?> rates, double[] values, Leaving leaving) {
        Graph graph = rates.graph();
        SparseMatrix matrix = new SparseMatrix(rates.size(), (int) rates.count() + rates.size());
        for (int state = 0; state < rates.size(); state++) {
            double moving = 0;
            for (int edge = graph.first(state); edge < graph.first(state + 1); edge++) {
                matrix.add(graph.target(edge), -values[rates.kind(edge)]);
                moving += values[rates.kind(edge)];
            }
            matrix.add(state, leaving.of(state, moving));
            matrix.next();
        }
        return matrix;
    }

    void add(int column, double value) {
        if (count == columns.length) {
            columns = Arrays.copyOf(columns, count + count / 2 + 1);
            values = Arrays.copyOf(values, columns.length);
        }
        columns[count] = column;
        values[count++] = value;
    }

    /** Ends a row. */
    void next() {
        first[++rows] = count;
    }

    int size() {
        return first.length - 1;
    }

    int count() {
        return count;
    }

    /** The entries of a row run from its first up to that of the next row. */
    int first(int row) {
        return first[row];
    }

    int column(int entry) {
        return columns[entry];
    }

    double value(int entry) {
        return values[entry];
    }

    SparseMatrix transpose() {
        SparseMatrix result = new SparseMatrix(size(), count);
        for (int entry = 0; entry < count; entry++) {
            result.first[columns[entry] + 1]++;
        }
        for (int row = 0; row < size(); row++) {
            result.first[row + 1] += result.first[row];
        }
        int[] free = result.first.clone();
        for (int row = 0; row < size(); row++) {
            for (int entry = first[row]; entry < first[row + 1]; entry++) {
                int place = free[columns[entry]]++;
                result.columns[place] = row;
                result.values[place] = values[entry];
            }
        }
        result.rows = rows;
        result.count = count;
        return result;
    }

    double times(int row, double[] x) {
        double sum = 0;
        for (int entry = first[row]; entry < first[row + 1]; entry++) {
            sum += values[entry] * x[columns[entry]];
        }
        return sum;
    }

    void times(double[] x, double[] product) {
        for (int row = 0; row < product.length; row++) {
            product[row] = times(row, x);
        }
    }
}
