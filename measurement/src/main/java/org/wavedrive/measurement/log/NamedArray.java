package org.wavedrive.measurement.log;

import java.io.IOException;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wavedrive.measurement.text.BadFileException;

/**
 * A vector, a matrix or a table of records within a file that may hold many of them.
 *
 * @param path the names that lead to it, joined with points
 * @param width the number of columns
 * @param content loads the columns. A vector's column has an empty name, and a matrix's columns are named 1, 2 and so on.
 */
record NamedArray(String path, int rows, int width, Content content) {
    /** Loads the columns of an array, so that only the chosen arrays take memory. */
    @FunctionalInterface
    interface Content {
        List<Column> columns() throws IOException, BadFileException;
    }

    /** Loads the values of a MATLAB array, and returns them by their index in column-major order. */
    @FunctionalInterface
    interface Values {
        IntToDoubleFunction load() throws IOException, BadFileException;
    }

    static NamedArray of(String path, int rows, List<Column> columns) {
        return new NamedArray(path, rows, columns.size(), () -> columns);
    }

    /**
     * Returns a matrix with the samples along its longer side. Simulink's To File block writes each signal as a row, and
     * most scripts write it as a column.
     */
    static NamedArray ofMatrix(String path, int height, int length, Values values) {
        boolean transposed = length > height;
        int rows = Math.max(height, length);
        int width = Math.min(height, length);
        return new NamedArray(path, rows, width, () -> {
            IntToDoubleFunction value = values.load();
            return IntStream.range(0, width)
                    .mapToObj(column -> new Column(
                            column + 1,
                            Heading.of(width == 1 ? "" : Integer.toString(column + 1), ""),
                            IntStream.range(0, rows)
                                    .mapToDouble(row -> value.applyAsDouble(
                                            transposed ? row * height + column : column * height + row))
                                    .map(number -> Double.isFinite(number) ? number : Double.NaN)
                                    .toArray(),
                            List.of()))
                    .toList();
        });
    }

    static String child(String path, String name) {
        return path.isEmpty() ? name : path + "." + name;
    }

    /** Returns the path of the structure that holds the array, with a point at its end, or empty text. */
    String parent() {
        return path.substring(0, path.lastIndexOf('.') + 1);
    }

    boolean isClock() {
        return width == 1
                && Heading.parse(path.substring(parent().length()), "").isClock();
    }
}
