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
    /**
     * Returns whether the file has this format. This method must not consume the input. A binary format looks at
     * {@link LogInput#startsWith}, and a text format looks at {@link LogInput#head}.
     *
     * @throws BadFileException if the start of the file cannot be read, so that no later format could read it either
     */
    boolean recognises(LogInput input) throws IOException, BadFileException;

    /**
     * Reads a whole file that this format has recognised, from {@link LogInput#bytes} or {@link LogInput#nextLine}. Every row
     * must go through a {@link LogBuilder}, which enforces the size limits and records the rows that are left out.
     *
     * @throws BadFileException if the file is damaged, or could be read in two ways
     */
    Log read(LogInput input) throws IOException, BadFileException;
}
