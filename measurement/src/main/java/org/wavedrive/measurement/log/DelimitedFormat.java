package org.wavedrive.measurement.log;

import java.io.IOException;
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

    @Override
    default boolean recognises(LogInput input) throws IOException, BadFileException {
        return recognises(input.layout());
    }

    @Override
    default Log read(LogInput input) throws IOException, BadFileException {
        return TableReader.read(input, header(input.name(), input.layout()));
    }
}
