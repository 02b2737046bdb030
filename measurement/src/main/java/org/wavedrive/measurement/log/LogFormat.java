package org.wavedrive.measurement.log;

import java.io.IOException;
import org.wavedrive.measurement.text.BadFileException;

/**
 * One format of measurement file. To add a format, implement this interface and list the class in {@link LogFormats}. If
 * the format is a text table with a special header, implement {@link DelimitedFormat} instead, which does the reading.
 *
 * <p>A format is recognised by a file's content, never by its name. An implementation keeps no state, so any thread may
 * call it.
 */
interface LogFormat {
    /** Returns the name by which users know the format. */
    String name();

    /**
     * Returns whether the file has this format. This method must not consume the input. A binary format looks at
     * {@link LogInput#startBytes}, and a text format looks at {@link LogInput#head}.
     *
     * @throws BadFileException if the start of the file cannot be read, so that no later format could read it either
     */
    boolean recognises(LogInput input) throws IOException, BadFileException;

    /**
     * Reads a whole file that this format has recognised. Everything that is stored must first be counted in
     * {@link LogInput#limits}, as a {@link LogBuilder} does. If the file has several tables, {@link LogInput#choice} says which
     * one to read.
     *
     * @throws BadFileException if the file is damaged, or could be read in two ways
     */
    Log read(LogInput input) throws IOException, BadFileException;
}
