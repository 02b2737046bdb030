package org.wavedrive.measurement.log;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.text.BadFileException;

/** The sample files in {@code src/test/resources/logs}, and short ways to state what a log holds. */
final class LogSamples {
    private LogSamples() {}

    static Path sample(String name) {
        return Path.of(System.getProperty("wavedrive.root"), "measurement/src/test/resources/logs", name);
    }

    /** Returns the options that choose a table, or none for empty text. */
    static LogOptions choosing(String table) {
        return table.isEmpty() ? LogOptions.NONE : LogOptions.NONE.withTable(table);
    }

    /** Reads text in which {@code ~} stands for a line break and {@code ¦} for a tab. */
    static Log lines(String text, String table) throws BadFileException {
        return Log.read("log", text.replace('~', '\n').replace('¦', '\t'), choosing(table));
    }

    /** Returns each column as its name, its unit and its first and last value: {@code t [s] 0..1; x 5..7}. */
    static String summary(Log log) {
        return log.columns().stream()
                .map(column -> heading(column) + cell(column, 0) + ".." + cell(column, log.rows() - 1))
                .collect(Collectors.joining("; "));
    }

    /** Returns each column with all its values, and {@code -} where one is missing: {@code t [s] 0 1; x 5 -}. */
    static String values(Log log) {
        return log.columns().stream()
                .map(column -> IntStream.range(0, log.rows())
                        .mapToObj(row -> cell(column, row))
                        .collect(Collectors.joining(" ", heading(column), "")))
                .collect(Collectors.joining("; "));
    }

    private static String heading(Column column) {
        return (column.name().isEmpty() ? "" : column.name() + " ")
                + (column.unit().isEmpty() ? "" : "[" + column.unit() + "] ");
    }

    private static String cell(Column column, int row) {
        return Double.isNaN(column.get(row))
                ? "-"
                : column.isText() ? column.text(row) : Words.number(column.get(row), 9);
    }
}
