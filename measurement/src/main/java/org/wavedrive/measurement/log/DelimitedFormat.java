package org.wavedrive.measurement.log;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.wavedrive.measurement.text.BadFileException;

/**
 * A format whose rows are lines of text with a separator between the cells. Such formats differ only in their headers, so
 * they share {@link TableLayout}, which finds the separator and the first row of numbers, and {@link TableReader}.
 */
interface DelimitedFormat extends LogFormat {
    /** Returns whether the lines above or beside the numbers show that the table has this format. */
    boolean recognises(TableLayout layout);

    /**
     * Returns the names and units of the columns of a table that this format has recognised.
     *
     * @param file the name of the file, for messages
     */
    TableHeader header(String file, TableLayout layout) throws BadFileException;

    /** Returns the log after any conversion that its values need, such as from a sample's number to its time. */
    default Log converted(Log log, TableLayout layout) throws BadFileException {
        return log;
    }

    /** Returns the time of the first row below a repeated header, in s, if the header gives it and the rows do not. */
    default Optional<Double> startTime(List<Cells> header) {
        return Optional.empty();
    }

    @Override
    default boolean recognises(LogInput input) throws IOException, BadFileException {
        return recognises(input.layout());
    }

    @Override
    default Log read(LogInput input) throws IOException, BadFileException {
        return Segments.read(input, this);
    }
}
