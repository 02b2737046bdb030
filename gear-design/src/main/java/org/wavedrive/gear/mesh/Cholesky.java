package org.wavedrive.gear.mesh;

import java.util.ArrayList;
import java.util.List;

/**
 * The Cholesky factor {@code L} of a symmetric positive definite matrix. Rows can be added and removed without
 * factoring the matrix again.
 */
final class Cholesky {
    private final List<double[]> rows = new ArrayList<>();

    int size() {
        return rows.size();
    }

    void clear() {
        rows.clear();
    }

    /**
     * Adds a row, which is given up to its diagonal element, and takes ownership of the array. Returns false if the
     * matrix would not be positive definite.
     */
    boolean add(double[] row) {
        int last = size();
        forward(row);
        double pivot = row[last] - dot(row, row, last);
        if (!(pivot > 0)) {
            return false;
        }
        row[last] = Math.sqrt(pivot);
        rows.add(row);
        return true;
    }

    /**
     * Removes a row and its column. The later rows then extend one column past the diagonal, which Givens rotations
     * correct.
     */
    void remove(int index) {
        rows.remove(index);
        for (int column = index; column < size(); column++) {
            double[] own = rows.get(column);
            double length = Math.sqrt(own[column] * own[column] + own[column + 1] * own[column + 1]);
            double cos = own[column] / length;
            double sin = own[column + 1] / length;
            for (int i = column; i < size(); i++) {
                double[] row = rows.get(i);
                double left = row[column];
                row[column] = cos * left + sin * row[column + 1];
                row[column + 1] = cos * row[column + 1] - sin * left;
            }
        }
    }

    /** Replaces a vector b by {@code L^-1 b}. */
    void forward(double[] vector) {
        for (int i = 0; i < size(); i++) {
            double[] row = rows.get(i);
            vector[i] = (vector[i] - dot(row, vector, i)) / row[i];
        }
    }

    /** Replaces a right-hand side by the solution. */
    void solve(double[] vector) {
        forward(vector);
        for (int i = size() - 1; i >= 0; i--) {
            double[] row = rows.get(i);
            vector[i] /= row[i];
            addTo(vector, -vector[i], row, i);
        }
    }

    /**
     * Returns a dot product. It keeps four partial sums for speed, because the compiler may not reorder a
     * floating-point sum.
     */
    static double dot(double[] a, double[] b, int length) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < length; i++) {
            first += a[i] * b[i];
        }
        return first + second + third + fourth;
    }

    static void addTo(double[] sum, double factor, double[] values, int length) {
        for (int i = 0; i < length; i++) {
            sum[i] += factor * values[i];
        }
    }
}
